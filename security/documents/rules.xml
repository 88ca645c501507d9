<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="document_upload_rule" model="ir.rule">
        <field name="name">DIAN's list: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_document_upload" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="document_rule" model="ir.rule">
        <field name="name">Electronic document: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_document" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="document_check_rule" model="ir.rule">
        <field name="name">Electronic documents of a year: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_document_check" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="document_match_rule" model="ir.rule">
        <field name="name">Match with DIAN's list: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_document_match" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="document_note_rule" model="ir.rule">
        <field name="name">Explanation of a difference: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_document_note" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="document_link_rule" model="ir.rule">
        <field name="name">Match by hand: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_document_link" />
        <field name="domain_force">[('create_uid', '=', user.id), ('filing_id.company_id', 'in', company_ids)]</field>
    </record>
</odoo>
