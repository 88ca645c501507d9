<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="trial_balance_rule" model="ir.rule">
        <field name="name">Trial balance: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_trial_balance" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="trial_account_rule" model="ir.rule">
        <field name="name">Trial balance's accounts: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_trial_account" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="trial_row_rule" model="ir.rule">
        <field name="name">Trial balance's rows: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_trial_row" />
        <field name="domain_force">[('balance_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="trial_column_rule" model="ir.rule">
        <field name="name">Trial balance's columns: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_trial_column" />
        <field name="domain_force">[('balance_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="trial_layout_rule" model="ir.rule">
        <field name="name">Trial balance's layouts: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_trial_layout" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="figure_sources_rule" model="ir.rule">
        <field name="name">Sources of a figure: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_figure_sources" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
</odoo>
