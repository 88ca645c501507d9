<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="rule_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.rule</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-info" role="status" invisible="company_id">
                    This rule comes with the addon and is updated with it. A rule of your own for the same accounts wins over it.
                    <button name="action_override" type="object" string="Make my own" class="btn-link p-0 align-baseline"
                        groups="l10n_co_exogena.group_manager" />
                </div>
                <div class="alert alert-info" role="status" invisible="not lacks_concept_list">
                    The addon has no concept list for this format. Enter the codes from DIAN's resolution as new concepts.
                </div>
                <sheet>
                    <widget name="l10n_co_exogena_issue" />
                    <widget name="web_ribbon" title="Archived" bg_color="text-bg-danger" invisible="active" />
                    <group>
                        <group string="Journal items">
                            <field name="account_prefix" readonly="not company_id" invisible="account_role" />
                            <field name="account_names" invisible="not account_prefix" />
                            <field name="is_exact" invisible="not company_id or not account_prefix" />
                            <field name="account_role" readonly="not company_id" invisible="account_prefix" />
                            <field name="document_kind" readonly="not company_id" />
                            <field name="side" readonly="not company_id" />
                            <field name="tax_id" readonly="not company_id" options="{'no_create': True}" />
                            <field name="partner_id" readonly="not company_id" />
                            <field name="year_from" readonly="not company_id" invisible="not company_id and not year_from" widget="l10n_co_exogena_year" />
                            <field name="year_to" readonly="not company_id" invisible="not company_id and not year_to" widget="l10n_co_exogena_year" />
                        </group>
                        <group string="Where they go">
                            <field name="format_code" readonly="not company_id" required="is_reported" />
                            <field name="is_reported" readonly="not company_id" />
                            <field name="reason" readonly="not company_id" invisible="is_reported" required="not is_reported" />
                            <field name="concept_id" readonly="not company_id" invisible="not is_reported or not has_concept"
                                required="is_reported and has_concept" context="{'default_format_code': format_code}"
                                options="{'no_quick_create': True}" />
                            <field name="column_id" readonly="not company_id" invisible="not is_reported" required="is_reported"
                                options="{'no_create': True, 'no_open': True}" />
                            <field name="nature" readonly="not company_id" invisible="not is_reported" required="is_reported" />
                            <field name="deductible_percent" readonly="not company_id"
                                invisible="not is_reported or format_code not in ('1001', '1011')" />
                            <field name="party_mode" readonly="not company_id" invisible="not is_reported or not has_party" />
                            <field name="party_id" readonly="not company_id"
                                invisible="not is_reported or party_mode not in ('named', 'item_or_named')"
                                required="company_id and is_reported and party_mode in ('named', 'item_or_named')" />
                            <field name="balance_group" readonly="not company_id" invisible="not is_reported or format_code not in ('1008', '1009', '1012')" />
                            <field name="yields" invisible="not yields" />
                            <field name="note" readonly="not company_id" required="not is_reported and reason == 'other'" />
                            <field name="company_id" readonly="1" force_save="1" invisible="not company_id" options="{'no_open': True}" />
                        </group>
                    </group>
                </sheet>
            </form>
        </field>
    </record>

    <record id="rule_party_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.rule</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <field name="format_code" invisible="1" />
                    <label for="party_id" string="Bank" invisible="format_code != '1012'" />
                    <label for="party_id" string="Third party" invisible="format_code == '1012'" />
                    <field name="party_id" nolabel="1" required="1" default_focus="1" placeholder="Search by name or NIT"
                        context="{'default_is_company': True}" />
                </group>
            </form>
        </field>
    </record>

    <record id="rule_destination_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.rule</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <div class="alert alert-info" role="status" invisible="not lacks_concept_list">
                    The addon has no concept list for this format. Enter the codes from DIAN's resolution as new concepts.
                </div>
                <group>
                    <field name="is_reported" widget="boolean_toggle" options="{'autosave': False}" />
                    <field name="format_code" required="is_reported" invisible="not is_reported" />
                    <field name="concept_id" invisible="not is_reported or not has_concept" required="is_reported and has_concept"
                        context="{'default_format_code': format_code}" options="{'no_quick_create': True}" />
                    <field name="column_id" invisible="not is_reported" required="is_reported" options="{'no_create': True, 'no_open': True}" />
                    <field name="reason" invisible="is_reported" required="not is_reported" />
                    <field name="note" invisible="is_reported" required="not is_reported and reason == 'other'" />
                </group>
            </form>
        </field>
    </record>

    <record id="rule_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.rule</field>
        <field name="arch" type="xml">
            <list decoration-bf="company_id" decoration-muted="not is_reported">
                <field name="format_code" width="70px" />
                <field name="account_prefix" string="Accounts" width="90px" />
                <field name="account_names" class="o_exogena_message" width="230px" />
                <field name="account_role" optional="hide" />
                <field name="document_kind" class="o_exogena_message" width="150px" />
                <field name="side" optional="hide" />
                <field name="tax_id" optional="hide" />
                <field name="partner_id" optional="hide" />
                <field name="is_reported" column_invisible="1" />
                <field name="concept_id" class="o_exogena_message" />
                <field name="column_id" class="o_exogena_message" />
                <field name="year_from" optional="show" widget="l10n_co_exogena_year" />
                <field name="year_to" optional="show" widget="l10n_co_exogena_year" />
                <field name="party_mode" optional="hide" />
                <field name="reason" invisible="is_reported" class="o_exogena_message" width="170px" />
                <field name="company_id" optional="show" width="120px" />
            </list>
        </field>
    </record>

    <record id="rule_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.rule</field>
        <field name="arch" type="xml">
            <search>
                <field name="account_names" string="Account" />
                <field name="concept_id" />
                <filter name="own" string="The company's own" domain="[('company_id', '!=', False)]" />
                <filter name="shipped" string="Shipped with the addon" domain="[('company_id', '=', False)]" />
                <separator />
                <filter name="archived" string="Archived" domain="[('active', '=', False)]" />
                <group>
                    <filter name="by_format" string="Format" context="{'group_by': 'format_title'}" />
                </group>
            </search>
        </field>
    </record>

    <record id="rule_action" model="ir.actions.act_window">
        <field name="name">Rules</field>
        <field name="res_model">l10n_co_exogena.rule</field>
        <field name="view_mode">list,form</field>
        <field name="context">{'search_default_by_format': 1}</field>
    </record>
</odoo>
