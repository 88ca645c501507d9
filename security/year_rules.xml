<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="working_year_own_rule" model="ir.rule">
        <field name="name">Exógena working year: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_working_year" />
        <field name="domain_force">[('user_id', '=', user.id), ('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="year_issue_company_rule" model="ir.rule">
        <field name="name">Exógena year issue: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_year_issue" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="acceptance_company_rule" model="ir.rule">
        <field name="name">Exógena acceptance: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_acceptance" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="comparison_company_rule" model="ir.rule">
        <field name="name">Exógena comparison: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_comparison" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="acceptance_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena acceptance wizard: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_acceptance_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="filed_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena filed wizard: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_filed_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="filed_wizard_line_own_rule" model="ir.rule">
        <field name="name">Exógena filed wizard line: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_filed_wizard_line" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
</odoo>
