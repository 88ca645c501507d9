<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="certificate_rule" model="ir.rule">
        <field name="name">Withholding certificate: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_certificate" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="certificate_line_rule" model="ir.rule">
        <field name="name">Withholding certificate's rows: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_certificate_line" />
        <field name="domain_force">[('certificate_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="certificate_wizard_rule" model="ir.rule">
        <field name="name">Issuing certificates: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_certificate_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="certificate_draft_rule" model="ir.rule">
        <field name="name">Who gets a certificate: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_certificate_draft" />
        <field name="domain_force">[('wizard_id.create_uid', '=', user.id), ('wizard_id.company_id', 'in', user.company_ids.ids)]</field>
    </record>
    <record id="certificate_delivery_rule" model="ir.rule">
        <field name="name">Delivery of certificates: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_certificate_delivery" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="statement_rule" model="ir.rule">
        <field name="name">Exógena statement: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_statement" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="survey_rule" model="ir.rule">
        <field name="name">Exógena figures for certificates: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_survey" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="ica_footer_rule" model="ir.rule">
        <field name="name">Footer of ICA certificates: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_ica_footer" />
        <field name="domain_force">[('settings_id.company_id', 'in', company_ids)]</field>
    </record>
</odoo>
