<?xml version="1.0" encoding="utf-8"?>
<odoo noupdate="1">
    <record id="cron_remind" model="ir.cron">
        <field name="name">Exógena: remind of the deadline</field>
        <field name="model_id" ref="model_l10n_co_exogena_filing" />
        <field name="state">code</field>
        <field name="code">model._cron_remind()</field>
        <field name="interval_number">1</field>
        <field name="interval_type">days</field>
    </record>
    <record id="activity_deadline" model="mail.activity.type">
        <field name="name">File the exógena</field>
        <field name="icon">fa-calendar</field>
        <field name="res_model">l10n_co_exogena.filing</field>
    </record>
</odoo>
