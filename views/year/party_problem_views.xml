<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="party_problem_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.party.problem</field>
        <field name="arch" type="xml">
            <list class="o_exogena_parties" create="0" delete="0" editable="bottom" multi_edit="1"
                default_group_by="group_id" js_class="l10n_co_exogena_third_parties">
                <header>
                    <button name="action_open_year" type="object" string="Continue" class="btn-primary" display="always" />
                    <button name="action_review_again" type="object" string="Recompute" display="always" />
                    <button name="action_undo" type="object" string="Undo" display="always" />
                    <button name="action_download" type="object" string="Download" display="always" />
                    <button name="action_load" type="object" string="Load" display="always" />
                    <button name="action_preview_suggestions" type="object" string="Apply suggestions" />
                    <button name="action_confirm_names" type="object" string="Confirm names" />
                </header>
                <groupby name="group_id">
                    <field name="has_suggestions" />
                    <button name="action_preview" type="object" string="Review and apply" class="btn-primary btn-sm"
                        invisible="not has_suggestions" />
                </groupby>
                <button name="action_open_contact" type="object" title="Open the contact" icon="fa-external-link" width="20px" />
                <field name="name" class="o_exogena_message" width="245px" required="1" />
                <field name="status" widget="badge" width="90px" optional="hide" decoration-danger="status == 'error'"
                    decoration-warning="status == 'warning'" decoration-success="status == 'fixed'" />
                <field name="summary" class="o_exogena_message" decoration-danger="status == 'error'"
                    decoration-success="status == 'fixed'" />
                <field name="message" class="o_exogena_message" width="280px" optional="hide" />
                <field name="suggestion" class="o_exogena_message" width="105px" />
                <field name="group_id" column_invisible="1" />
                <field name="suggested_values" column_invisible="1" />
                <button name="action_apply_suggestion" type="object" string="Apply" class="btn-link" width="60px"
                    invisible="not suggested_values" />
                <field name="identification_type_id" width="110px" optional="hide" options="{'no_create': True}" />
                <field name="vat" width="105px" />
                <field name="street" width="125px" />
                <field name="city" width="110px" optional="hide" />
                <field name="municipality_id" width="125px" options="{'no_create': True, 'no_open': True}" />
                <field name="country_id" width="75px" optional="show" options="{'no_create': True, 'no_open': True}" />
                <field name="is_company" width="110px" optional="hide" />
                <field name="first_name" width="100px" optional="hide" />
                <field name="other_names" width="100px" optional="hide" />
                <field name="first_surname" width="110px" optional="hide" />
                <field name="second_surname" width="110px" optional="hide" />
                <field name="reported_as" class="o_exogena_message" width="220px" optional="hide" />
                <field name="format_ids" widget="many2many_tags" optional="hide" />
                <field name="amount" width="105px" optional="show" />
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
                <separator />
                <filter name="numbers" string="Numbers to check"
                    domain="[('group_id.kind', 'in', ['cut_number', 'check_digit', 'whole_number', 'number'])]" />
                <filter name="missing" string="Data to fill in" domain="[('group_id.kind', 'in', ['country', 'missing'])]" />
                <filter name="cities" string="Cities to confirm" domain="[('group_id.kind', '=', 'city')]" />
                <filter name="names" string="Names to confirm" domain="[('group_id.kind', 'in', ['names', 'company'])]" />
                <filter name="others" string="Other problems" domain="[('group_id.kind', 'in', ['other', 'repeated'])]" />
            </search>
        </field>
    </record>

    <template id="party_problem_help">
        <p class="o_view_nocontent_smiling_face">No third party to fix</p>
    </template>
</odoo>
