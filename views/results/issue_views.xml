<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="issue_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.issue</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_results" create="0" edit="0" delete="0" action="action_open" type="object" decoration-muted="acceptance_note">
                <field name="severity" widget="l10n_co_exogena_severity" width="100px" decoration-danger="severity == 'error'"
                    decoration-warning="severity == 'warning'" />
                <field name="message" class="o_exogena_message" />
                <field name="amount" width="125px" invisible="not amount" />
                <field name="acceptance_note" class="o_exogena_message" width="200px" optional="show" />
                <field name="res_model" column_invisible="1" />
                <button name="action_open" type="object" string="Open" class="btn-link" invisible="not res_model" />
            </list>
        </field>
    </record>

    <record id="issue_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.issue</field>
        <field name="arch" type="xml">
            <search>
                <field name="message" />
                <field name="partner_id" />
                <filter name="errors" string="Errors" domain="[('severity', '=', 'error')]" />
                <filter name="warnings" string="Warnings" domain="[('severity', '=', 'warning')]" />
                <group>
                    <filter name="by_subject" string="About" context="{'group_by': 'subject'}" />
                </group>
            </search>
        </field>
    </record>
</odoo>
