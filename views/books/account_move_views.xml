<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="account_move_form" model="ir.ui.view">
        <field name="model">account.move</field>
        <field name="inherit_id" ref="account.view_move_form" />
        <field name="arch" type="xml">
            <xpath expr="//field[@name='invoice_line_ids']/list/field[@name='account_id']" position="after">
                <field name="l10n_co_exogena_beneficiary_id" optional="show" column_invisible="not parent.l10n_co_exogena_uses_1647" />
                <field name="l10n_co_exogena_contract_id" optional="hide" column_invisible="not parent.l10n_co_exogena_has_contracts" options="{'no_create': True}" />
                <field name="l10n_co_exogena_partner_id" optional="hide" column_invisible="not parent.l10n_co_exogena_applies" />
                <field name="l10n_co_exogena_concept_id" optional="hide" column_invisible="not parent.l10n_co_exogena_applies"
                    options="{'no_create': True}" />
            </xpath>
            <xpath expr="//field[@name='line_ids']/list/field[@name='partner_id']" position="after">
                <field name="l10n_co_exogena_beneficiary_id" optional="show" column_invisible="not parent.l10n_co_exogena_uses_1647" />
                <field name="l10n_co_exogena_contract_id" optional="hide" column_invisible="not parent.l10n_co_exogena_has_contracts" options="{'no_create': True}" />
                <field name="l10n_co_exogena_partner_id" optional="hide" column_invisible="not parent.l10n_co_exogena_applies" />
            </xpath>
            <group id="header_left_group" position="inside">
                <field name="l10n_co_exogena_contract_id" invisible="not l10n_co_exogena_has_contracts" options="{'no_create': True}" />
            </group>
            <div name="button_box" position="inside">
                <button name="action_l10n_co_exogena_items" type="object" class="oe_stat_button" icon="fa-file-code-o" string="Exógena"
                    groups="l10n_co_exogena.group_user" invisible="not l10n_co_exogena_applies or state != 'posted'" />
            </div>
            <page id="other_tab_entry" position="after">
                <page name="l10n_co_exogena" string="Exógena" groups="l10n_co_exogena.group_user" invisible="not l10n_co_exogena_applies">
                    <group>
                        <field name="l10n_co_exogena_reading" invisible="state != 'posted'" />
                        <field name="l10n_co_exogena_operation" placeholder="Whatever its lines say" />
                        <field name="l10n_co_exogena_left_out" />
                    </group>
                    <field name="l10n_co_exogena_reclassified_domain" invisible="1" />
                    <label for="l10n_co_exogena_reclassified_ids" invisible="move_type != 'entry'" class="fw-bold" />
                    <field name="l10n_co_exogena_reclassified_ids" invisible="move_type != 'entry'" domain="l10n_co_exogena_reclassified_domain"
                        class="o_exogena_short"
                        context="{'list_view_ref': 'l10n_co_exogena.account_move_line_choice_list', 'search_view_ref': 'l10n_co_exogena.account_move_line_search'}" />
                </page>
            </page>
        </field>
    </record>

    <record id="account_move_fix_form" model="ir.ui.view">
        <field name="model">account.move</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form create="0" delete="0" duplicate="0">
                <sheet>
                    <widget name="l10n_co_exogena_issue" />
                    <group>
                        <group string="In the books">
                            <field name="name" string="Entry" readonly="1" />
                            <field name="date" readonly="1" options="{'numeric': True}" />
                            <field name="ref" readonly="1" invisible="not ref" />
                        </group>
                        <group string="In exógena">
                            <field name="l10n_co_exogena_reading" />
                            <field name="l10n_co_exogena_operation" placeholder="Whatever its lines say" />
                            <field name="l10n_co_exogena_left_out" />
                            <field name="l10n_co_exogena_contract_id" invisible="not l10n_co_exogena_has_contracts" options="{'no_create': True}" />
                        </group>
                    </group>
                    <field name="line_ids" readonly="1" class="o_exogena_short">
                        <list no_open="1">
                            <field name="account_id" />
                            <field name="partner_id" string="Contact" />
                            <field name="company_currency_id" column_invisible="1" />
                            <field name="debit" width="135px" />
                            <field name="credit" width="135px" />
                            <field name="l10n_co_exogena_reading" />
                        </list>
                    </field>
                    <field name="l10n_co_exogena_reclassified_domain" invisible="1" />
                    <label for="l10n_co_exogena_reclassified_ids" invisible="move_type != 'entry'" class="fw-bold" />
                    <field name="l10n_co_exogena_reclassified_ids" invisible="move_type != 'entry'" domain="l10n_co_exogena_reclassified_domain"
                        class="o_exogena_short"
                        context="{'list_view_ref': 'l10n_co_exogena.account_move_line_choice_list', 'search_view_ref': 'l10n_co_exogena.account_move_line_search'}" />
                    <button name="action_l10n_co_exogena_items" type="object" class="btn-link px-0" icon="fa-pencil"
                        string="Set a third party or concept on its items" />
                    <p class="text-muted">These fields do not change the books, and can be set in a locked period.</p>
                </sheet>
            </form>
        </field>
    </record>

    <record id="account_move_list" model="ir.ui.view">
        <field name="model">account.move</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <list create="0" delete="0" duplicate="0" multi_edit="1" decoration-muted="l10n_co_exogena_left_out">
                <field name="date" readonly="1" options="{'numeric': True}" />
                <field name="name" string="Entry" readonly="1" />
                <field name="ref" readonly="1" optional="show" />
                <field name="company_currency_id" column_invisible="1" />
                <field name="amount_total_signed" string="Total" readonly="1" />
                <field name="l10n_co_exogena_reading" />
                <field name="l10n_co_exogena_operation" />
                <field name="l10n_co_exogena_left_out" width="90px" />
            </list>
        </field>
    </record>
</odoo>
