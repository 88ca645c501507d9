<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="tax_return_company_rule" model="ir.rule">
        <field name="name">Exógena tax return: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_tax_return" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="earlier_file_company_rule" model="ir.rule">
        <field name="name">Exógena file of last year: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_earlier_file" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="total_change_company_rule" model="ir.rule">
        <field name="name">Exógena total of two years: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_total_change" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="party_change_company_rule" model="ir.rule">
        <field name="name">Exógena third party of two years: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_party_change" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
</odoo>
