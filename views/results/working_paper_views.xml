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

    <record id="paper_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.paper</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0" duplicate="0">
                <header>
                    <button name="action_download" type="object" string="Download" class="btn-primary"
                        context="{'l10n_co_exogena_asks': True}" invisible="state != 'done'" />
                    <button name="action_restart" type="object" string="Ask for it again" invisible="state == 'queued'" />
                </header>
                <div class="alert alert-info" role="status" invisible="state != 'queued'">
                    <field name="queue_mark" widget="l10n_co_exogena_queue" class="d-inline" />
                    <span>It is long, so it is written in the background. You can leave, and come back with the same button.</span>
                    <field name="progress" widget="progressbar" class="ms-2" />
                </div>
                <div class="alert alert-danger" role="alert" invisible="state != 'failed'">
                    It could not be finished: a report was computed again, or the server stopped it.
                </div>
                <sheet>
                    <p>It is a zip of workbooks. The first has the reconciliation, and the others the records and issues, in order.</p>
                    <group>
                        <field name="report_ids" widget="many2many_tags" />
                    </group>
                </sheet>
            </form>
        </field>
    </record>
</odoo>
