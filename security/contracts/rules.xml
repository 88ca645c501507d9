<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="contract_rule" model="ir.rule">
        <field name="name">Collaboration contract: the user's companies and their parents</field>
        <field name="model_id" ref="model_l10n_co_exogena_contract" />
        <field name="domain_force">[('company_id', 'parent_of', company_ids)]</field>
    </record>
    <record id="participant_rule" model="ir.rule">
        <field name="name">Contract's participant: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_contract_participant" />
        <field name="domain_force">[('contract_id.company_id', 'in', company_ids)]</field>
    </record>
</odoo>
