<?xml version="1.0" encoding="utf-8"?>
<odoo noupdate="1">
    <record id="cron_queue" model="ir.cron">
        <field name="name">Exógena: work through queued reports</field>
        <field name="model_id" ref="model_l10n_co_exogena_report" />
        <field name="state">code</field>
        <field name="code">model._cron_work_queue()</field>
        <field name="interval_number">1</field>
        <field name="interval_type">hours</field>
    </record>
    <record id="cron_check_filed" model="ir.cron">
        <field name="name">Exógena: check filed reports against the books</field>
        <field name="model_id" ref="model_l10n_co_exogena_report" />
        <field name="state">code</field>
        <field name="code">env["l10n_co_exogena.verdict"]._cron_check()</field>
        <field name="interval_number">1</field>
        <field name="interval_type">hours</field>
    </record>
    <record id="cron_papers" model="ir.cron">
        <field name="name">Exógena: write long working papers</field>
        <field name="model_id" ref="model_l10n_co_exogena_paper" />
        <field name="state">code</field>
        <field name="code">model._cron_write()</field>
        <field name="interval_number">1</field>
        <field name="interval_type">hours</field>
    </record>
    <record id="cron_imports" model="ir.cron">
        <field name="name">Exógena: work through queued imports</field>
        <field name="model_id" ref="model_l10n_co_exogena_import" />
        <field name="state">code</field>
        <field name="code">model._cron_work_queue()</field>
        <field name="interval_number">1</field>
        <field name="interval_type">hours</field>
    </record>
    <record id="cron_prepare_due" model="ir.cron">
        <field name="name">Exógena: prepare what is due</field>
        <field name="model_id" ref="model_l10n_co_exogena_report" />
        <field name="state">code</field>
        <field name="code">model._cron_prepare_due()</field>
        <field name="interval_number">1</field>
        <field name="interval_type">days</field>
    </record>
    <record id="activity_review" model="mail.activity.type">
        <field name="name">Review exógena report</field>
        <field name="icon">fa-file-code-o</field>
        <field name="res_model">l10n_co_exogena.report</field>
    </record>
</odoo>
