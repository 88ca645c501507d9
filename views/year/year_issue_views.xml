<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="year_issue_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.year.issue</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_year_results" create="0" edit="0" delete="0" action="action_open" type="object" expand="1" limit="20"
                default_order="rank, amount desc" decoration-muted="status in ('accepted', 'answered')">
                <header>
                    <button name="action_continue" type="object" string="Continue" class="btn-primary" display="always" />
                    <button name="action_accept" type="object" string="Accept" />
                    <button name="action_reopen" type="object" string="Reopen" />
                </header>
                <field name="rank" column_invisible="1" />
                <field name="status" widget="l10n_co_exogena_severity" width="100px" decoration-danger="status == 'error'" decoration-warning="status == 'warning'"
                    decoration-info="status == 'question'" />
                <field name="message" class="o_exogena_message" />
                <field name="formats" class="o_exogena_message" width="120px" />
                <field name="amount" width="125px" invisible="not amount" sum="Total" digits="[24, 0]" />
                <field name="acceptance_note" class="o_exogena_message" width="150px" optional="show" />
                <button name="action_open" type="object" string="Open" class="btn-link" invisible="status == 'question'" />
                <button name="action_open" type="object" string="Answer it" class="btn-link" invisible="status != 'question'" />
                <button name="action_accept" type="object" string="Accept" class="btn-link" invisible="status != 'warning'" />
                <button name="action_reopen" type="object" string="Reopen" class="btn-link" invisible="status != 'accepted'" />
            </list>
        </field>
    </record>

    <record id="year_issue_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.year.issue</field>
        <field name="arch" type="xml">
            <search>
                <field name="message" />
                <field name="partner_id" />
                <field name="formats" />
                <filter name="pending" string="Pending" domain="[('status', '!=', 'accepted')]" />
                <filter name="errors" string="Errors" domain="[('status', '=', 'error')]" />
                <filter name="questions" string="Questions" domain="[('status', '=', 'question')]" />
                <filter name="accepted" string="Accepted" domain="[('status', '=', 'accepted')]" />
                <group>
                    <filter name="by_cause" string="Cause" context="{'group_by': 'cause'}" />
                    <filter name="by_partner" string="Contact" context="{'group_by': 'partner_id'}" />
                </group>
            </search>
        </field>
    </record>
</odoo>
