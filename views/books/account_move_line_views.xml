<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="account_move_line_list" model="ir.ui.view">
        <field name="model">account.move.line</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_results" class="o_exogena_titles" create="0" delete="0" duplicate="0" multi_edit="1" decoration-muted="l10n_co_exogena_left_out">
                <field name="date" readonly="1" options="{'numeric': True}" />
                <field name="move_id" string="Entry" widget="many2one" readonly="1" width="152px" />
                <field name="account_code" string="Code" width="65px" />
                <field name="account_id" readonly="1" optional="hide" />
                <field name="partner_id" string="Contact" readonly="1" class="o_exogena_message" />
                <field name="name" readonly="1" optional="show" width="90px" class="o_exogena_message" />
                <field name="company_currency_id" column_invisible="1" />
                <field name="debit" readonly="1" sum="Total" column_invisible="context.get('l10n_co_exogena_figure')" />
                <field name="credit" readonly="1" sum="Total" column_invisible="context.get('l10n_co_exogena_figure')" />
                <field name="balance" readonly="1" optional="hide" column_invisible="not context.get('l10n_co_exogena_figure')" />
                <field name="l10n_co_exogena_share" sum="Total" decoration-bf="1" width="130px"
                    column_invisible="not context.get('l10n_co_exogena_figure')" />
                <field name="l10n_co_exogena_reading" optional="show" width="120px" />
                <field name="l10n_co_exogena_partner_id" optional="show" />
                <field name="l10n_co_exogena_beneficiary_id" column_invisible="not context.get('l10n_co_exogena_uses_1647')" />
                <field name="l10n_co_exogena_contract_id" column_invisible="not context.get('l10n_co_exogena_has_contracts')" options="{'no_create': True}" />
                <field name="l10n_co_exogena_concept_id" optional="show" options="{'no_create': True}" />
                <field name="l10n_co_exogena_non_deductible" optional="show" width="70px" />
                <field name="l10n_co_exogena_left_out" optional="show" width="70px" />
                <field name="l10n_co_exogena_base" optional="hide" />
                <field name="company_id" readonly="1" optional="hide" groups="base.group_multi_company" />
            </list>
        </field>
    </record>

    <!-- For a long drill-down. In the order of entry, its first page needs no other item read. -->
    <record id="account_move_line_long_list" model="ir.ui.view">
        <field name="model">account.move.line</field>
        <field name="priority">901</field>
        <field name="inherit_id" ref="account_move_line_list" />
        <field name="mode">primary</field>
        <field name="arch" type="xml">
            <list position="attributes">
                <attribute name="default_order">id</attribute>
            </list>
        </field>
    </record>

    <!-- For naming the items that a reclassification takes. -->
    <record id="account_move_line_choice_list" model="ir.ui.view">
        <field name="model">account.move.line</field>
        <field name="priority">902</field>
        <field name="arch" type="xml">
            <list class="o_exogena_titles" create="0" limit="40">
                <field name="date" options="{'numeric': True}" />
                <field name="move_name" string="Entry" width="152px" />
                <field name="account_code" string="Code" width="60px" />
                <field name="partner_id" string="Contact" width="100px" />
                <field name="name" />
                <field name="company_currency_id" column_invisible="1" />
                <field name="balance" width="135px" />
                <field name="tax_ids" widget="many2many_tags" width="130px" />
                <field name="l10n_co_exogena_non_deductible" width="70px" />
            </list>
        </field>
    </record>

    <record id="account_move_line_form" model="ir.ui.view">
        <field name="model">account.move.line</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form create="0" delete="0" duplicate="0">
                <sheet>
                    <widget name="l10n_co_exogena_issue" />
                    <group>
                        <group string="In the books">
                            <field name="move_id" string="Entry" readonly="1" />
                            <field name="date" readonly="1" options="{'numeric': True}" />
                            <field name="account_code" string="Code" />
                            <field name="account_id" readonly="1" options="{'no_open': True}" />
                            <field name="partner_id" string="Contact" readonly="1" />
                            <field name="name" readonly="1" />
                            <field name="company_currency_id" invisible="1" />
                            <field name="debit" readonly="1" invisible="not debit" />
                            <field name="credit" readonly="1" invisible="not credit" />
                        </group>
                        <group string="In exógena">
                            <field name="l10n_co_exogena_reading" />
                            <field name="l10n_co_exogena_partner_id" />
                            <field name="l10n_co_exogena_beneficiary_id"
                                invisible="not l10n_co_exogena_uses_1647 and not context.get('l10n_co_exogena_uses_1647')" />
                            <field name="l10n_co_exogena_concept_id" options="{'no_create': True}" />
                            <field name="l10n_co_exogena_contract_id" invisible="not l10n_co_exogena_has_contracts" options="{'no_create': True}" />
                            <field name="l10n_co_exogena_non_deductible" />
                            <field name="l10n_co_exogena_left_out" />
                            <field name="l10n_co_exogena_base" />
                        </group>
                    </group>
                    <p class="text-muted">These fields do not change the books, and can be set in a locked period.</p>
                </sheet>
            </form>
        </field>
    </record>

    <record id="account_move_line_search" model="ir.ui.view">
        <field name="model">account.move.line</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <search>
                <field name="move_name" string="Entry" />
                <field name="account_id" />
                <field name="partner_id" string="Contact" />
                <field name="name" />
                <filter name="no_party" string="No third party"
                    domain="[('partner_id', '=', False), ('l10n_co_exogena_partner_id', '=', False)]" />
                <filter name="edited" string="Changed for exógena"
                    domain="['|', '|', '|', ('l10n_co_exogena_partner_id', '!=', False), ('l10n_co_exogena_concept_id', '!=', False), ('l10n_co_exogena_non_deductible', '=', True), ('l10n_co_exogena_left_out', '=', True)]" />
                <separator />
                <filter name="date" string="Date" date="date" />
                <group>
                    <filter name="by_account" string="Account" context="{'group_by': 'account_id'}" />
                    <filter name="by_partner" string="Contact" context="{'group_by': 'partner_id'}" />
                    <filter name="by_journal" string="Journal" context="{'group_by': 'journal_id'}" />
                    <filter name="by_month" string="Month" context="{'group_by': 'date:month'}" />
                </group>
            </search>
        </field>
    </record>

    <record id="account_move_line_action" model="ir.actions.server">
        <field name="name">Journal items</field>
        <field name="model_id" ref="account.model_account_move_line" />
        <field name="group_ids" eval="[Command.link(ref('group_user'))]" />
        <field name="state">code</field>
        <field name="code">action = model.action_l10n_co_exogena_items()</field>
    </record>
</odoo>
