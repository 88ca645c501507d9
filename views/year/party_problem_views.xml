<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="party_problem_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.party.problem</field>
        <field name="arch" type="xml">
            <list create="0" delete="0" editable="bottom" multi_edit="1" decoration-muted="status == 'fixed'">
                <header>
                    <button name="action_review_again" type="object" string="Recompute" class="btn-primary" display="always" />
                    <button name="action_confirm_names" type="object" string="Confirm names" />
                    <button name="action_apply_suggestion" type="object" string="Apply suggestions" />
                </header>
                <button name="action_open_contact" type="object" title="Open the contact" icon="fa-external-link" />
                <field name="status" widget="badge" width="90px" decoration-danger="status == 'error'"
                    decoration-warning="status == 'warning'" decoration-success="status == 'fixed'" />
                <field name="name" width="170px" />
                <field name="amount" width="115px" />
                <field name="message" class="o_exogena_message" width="280px" />
                <field name="suggestion" width="110px" />
                <field name="suggested_values" column_invisible="1" />
                <button name="action_apply_suggestion" type="object" string="Apply" class="btn-link" invisible="not suggested_values" />
                <field name="identification_type_id" width="110px" optional="hide" options="{'no_create': True}" />
                <field name="vat" width="120px" />
                <field name="street" width="160px" />
                <field name="city" width="110px" optional="hide" />
                <field name="municipality_id" width="170px" options="{'no_create': True}" />
                <field name="reported_as" class="o_exogena_message" width="220px" optional="show" />
                <field name="country_id" width="100px" optional="show" options="{'no_create': True}" />
                <field name="is_company" optional="show" />
                <field name="first_name" width="100px" optional="show" />
                <field name="other_names" width="100px" optional="show" />
                <field name="first_surname" width="110px" optional="show" />
                <field name="second_surname" width="110px" optional="show" />
                <field name="format_ids" widget="many2many_tags" optional="hide" />
            </list>
        </field>
    </record>

    <record id="party_problem_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.party.problem</field>
        <field name="arch" type="xml">
            <search>
                <field name="partner_id" />
                <field name="format_ids" />
                <filter name="errors" string="Errors" domain="[('severity', '=', 'error')]" />
                <filter name="warnings" string="Warnings" domain="[('severity', '=', 'warning')]" />
            </search>
        </field>
    </record>
</odoo>
