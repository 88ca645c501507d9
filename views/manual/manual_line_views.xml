<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="manual_line_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.manual.line</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-info" role="status" invisible="not lacks_concept_list">
                    The addon has no concept list for this format. Enter the codes from DIAN's resolution as new concepts.
                </div>
                <sheet>
                    <h1 invisible="not tax_year">Tax year <field name="tax_year" class="w-auto" /></h1>
                    <group>
                        <group>
                            <field name="format_code" />
                            <field name="date" />
                            <field name="concept_id" invisible="not has_concept" required="has_concept"
                                context="{'default_format_code': format_code}" options="{'no_quick_create': True}" />
                            <field name="column_id" options="{'no_create': True, 'no_open': True}" />
                            <field name="amount" />
                            <field name="reason" />
                        </group>
                        <group>
                            <field name="partner_id" invisible="not has_party or party_id" />
                            <field name="party_id" invisible="not has_party or partner_id" options="{'no_quick_create': True}" />
                            <field name="beneficiary_id" invisible="format_code != '1647' or beneficiary_party_id" />
                            <field name="beneficiary_party_id" invisible="format_code != '1647' or beneficiary_id" options="{'no_quick_create': True}" />
                            <field name="unit_id" invisible="format_code != '2625'" required="format_code == '2625'" options="{'no_create': True}" />
                            <field name="contract_id" invisible="not takes_contract" required="takes_contract and format_code != '2276'" options="{'no_create': True}" />
                            <field name="participant_id" invisible="not contract_id" placeholder="Shared among all" options="{'no_create': True, 'no_open': True}" />
                            <field name="trust_subtype" invisible="format_code != '1014'" required="format_code == '1014'" />
                            <field name="trust_number" invisible="format_code != '1014'" required="format_code == '1014'" />
                            <field name="dependant_document_type" invisible="format_code != '2276'" required="dependant_number" />
                            <field name="dependant_number" invisible="format_code != '2276'" required="dependant_document_type" />
                            <field name="company_id" groups="base.group_multi_company" options="{'no_create': True}" />
                            <field name="import_id" invisible="not import_id" />
                            <field name="import_row" invisible="not import_id" />
                            <field name="create_uid" invisible="not id" options="{'no_open': True}" />
                        </group>
                    </group>
                </sheet>
            </form>
        </field>
    </record>

    <record id="manual_line_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.manual.line</field>
        <field name="arch" type="xml">
            <list import="0">
                <header>
                    <button name="action_new_import" type="object" string="Import from a file" display="always" />
                </header>
                <field name="date" width="90px" options="{'numeric': True}" />
                <field name="format_code" width="150px" class="o_exogena_message" />
                <field name="concept_id" class="o_exogena_message" />
                <field name="party_name" width="200px" class="o_exogena_message" />
                <field name="column_id" class="o_exogena_message" />
                <field name="amount" sum="Total" width="150px" />
                <field name="reason" class="o_exogena_message" />
                <field name="import_id" optional="hide" />
                <field name="create_uid" optional="hide" />
                <field name="company_id" groups="base.group_multi_company" optional="hide" />
            </list>
        </field>
    </record>

    <record id="manual_line_old_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.manual.line</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form create="0">
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <field name="party_name" />
                    <field name="concept_id" readonly="1" invisible="not concept_id" options="{'no_open': True}" />
                    <field name="column_id" readonly="1" options="{'no_open': True}" />
                    <field name="amount" readonly="1" />
                    <field name="reason" readonly="1" />
                </group>
                <footer>
                    <button name="action_remove" type="object" string="Remove" class="btn-primary" />
                    <button name="action_keep" type="object" string="Keep" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="manual_line_old_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.manual.line</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <list create="0" import="0" decoration-muted="not predates_reading">
                <header>
                    <button name="action_remove" type="object" string="Remove" class="btn-primary" />
                    <button name="action_keep" type="object" string="Keep" />
                </header>
                <field name="concept_id" class="o_exogena_message" />
                <field name="party_name" class="o_exogena_message" />
                <field name="column_id" class="o_exogena_message" />
                <field name="amount" sum="Total" width="150px" />
                <field name="reason" class="o_exogena_message" />
            </list>
        </field>
    </record>

    <record id="manual_line_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.manual.line</field>
        <field name="arch" type="xml">
            <search>
                <field name="partner_id" string="Third party" filter_domain="['|', ('partner_id', 'ilike', self), ('party_id', 'ilike', self)]" />
                <field name="reason" />
                <field name="concept_id" />
                <filter name="date" string="Date" date="date" />
                <group>
                    <filter name="by_format" string="Format" context="{'group_by': 'format_code'}" />
                    <filter name="by_column" string="Column" context="{'group_by': 'column_id'}" />
                    <filter name="by_import" string="Imported from" context="{'group_by': 'import_id'}" />
                </group>
            </search>
        </field>
    </record>

    <record id="manual_line_action" model="ir.actions.act_window">
        <field name="name">Manual lines</field>
        <field name="res_model">l10n_co_exogena.manual.line</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">Add an amount that the books do not hold, or take one off.</p>
        </field>
    </record>

    <record id="party_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.party</field>
        <field name="arch" type="xml">
            <form>
                <sheet>
                    <group>
                        <group>
                            <field name="document_type" />
                            <field name="number" />
                            <field name="is_company" />
                            <field name="name" />
                            <field name="first_name" invisible="is_company" />
                            <field name="other_names" invisible="is_company" />
                            <field name="first_surname" invisible="is_company" />
                            <field name="second_surname" invisible="is_company" />
                        </group>
                        <group>
                            <field name="street" />
                            <field name="municipality_id" options="{'no_create': True}" />
                            <field name="city" invisible="municipality_id or not city" />
                            <field name="department" invisible="municipality_id or not department" />
                            <field name="country_id" options="{'no_create': True}" />
                            <field name="email" />
                        </group>
                    </group>
                </sheet>
            </form>
        </field>
    </record>
</odoo>
