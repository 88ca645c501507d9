<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="settings_form_trace" model="ir.ui.view">
        <field name="model">l10n_co_exogena.settings</field>
        <field name="inherit_id" ref="settings_form" />
        <field name="arch" type="xml">
            <xpath expr="/form/sheet" position="inside"><chatter /></xpath>
        </field>
    </record>

    <record id="rule_form_trace" model="ir.ui.view">
        <field name="model">l10n_co_exogena.rule</field>
        <field name="inherit_id" ref="rule_form" />
        <field name="arch" type="xml">
            <xpath expr="/form/sheet" position="inside"><div invisible="not company_id"><chatter /></div></xpath>
        </field>
    </record>

    <record id="manual_line_form_trace" model="ir.ui.view">
        <field name="model">l10n_co_exogena.manual.line</field>
        <field name="inherit_id" ref="manual_line_form" />
        <field name="arch" type="xml">
            <xpath expr="/form/sheet" position="inside"><chatter /></xpath>
        </field>
    </record>
</odoo>
