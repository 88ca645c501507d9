<?xml version="1.0" encoding="utf-8"?>
<odoo noupdate="1">
    <record id="cron_queue" model="ir.cron">
        <field name="name">Exógena: background work</field>
        <field name="model_id" ref="model_l10n_co_exogena_job" />
        <field name="state">code</field>
        <field name="code">model._cron_run()</field>
        <field name="interval_number">1</field>
        <field name="interval_type">hours</field>
        <!-- First in a worker's pass, whose limits all its scheduled actions share. -->
        <field name="priority">0</field>
    </record>
    <record id="activity_review" model="mail.activity.type">
        <field name="name">Review exógena report</field>
        <field name="icon">fa-file-code-o</field>
        <field name="res_model">l10n_co_exogena.report</field>
    </record>
</odoo>
