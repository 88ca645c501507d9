<?xml version="1.0" encoding="utf-8"?>
<odoo noupdate="1">
    <!-- Archived, so that it is in no company's contacts. A company's own DIAN contact is merged with it by NIT. -->
    <record id="partner_dian" model="res.partner">
        <field name="active" eval="False" />
        <field name="name">U.A.E. Dirección de Impuestos y Aduanas Nacionales</field>
        <field name="is_company" eval="True" />
        <field name="l10n_latam_identification_type_id" ref="l10n_co.rut" />
        <field name="vat">800197268-4</field>
        <field name="street">Carrera 8 # 6C-38</field>
        <field name="city">Bogotá</field>
        <field name="state_id" ref="base.state_co_03" />
        <field name="country_id" ref="base.co" />
    </record>
</odoo>
