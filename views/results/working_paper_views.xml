<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="report_form_working_paper" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="inherit_id" ref="report_form" />
        <field name="arch" type="xml">
            <xpath expr="//header" position="inside">
                <button name="action_download_working_paper" type="object" string="Working paper" context="{'l10n_co_exogena_asks': True}" invisible="not computed_on"
                    help="The records, the reconciliation and the issues, in Excel." />
            </xpath>
        </field>
    </record>

    <record id="filing_form_working_paper" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="inherit_id" ref="filing_form" />
        <field name="arch" type="xml">
            <xpath expr="//header" position="inside">
                <button name="action_download_working_paper" type="object" string="Working paper" context="{'l10n_co_exogena_asks': True}" invisible="not report_ids"
                    help="The records, the reconciliation and the issues of every format, in Excel." />
            </xpath>
        </field>
    </record>
</odoo>
