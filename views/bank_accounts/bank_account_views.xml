<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="bank_account_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.bank.account</field>
        <field name="arch" type="xml">
            <form duplicate="0">
                <header invisible="not id">
                    <button name="action_withdraw" type="object" string="Withdraw" invisible="not id or state != 'enrolled'"
                        confirm="The account's exclusion will be reported this month." />
                    <button name="action_enrol" type="object" string="Enrol again" invisible="not id or state == 'enrolled'" />
                    <field name="state" widget="statusbar" statusbar_visible="enrolled,withdrawn" invisible="not id" />
                </header>
                <sheet>
                    <group>
                        <group>
                            <field name="acc_number" required="1" />
                            <field name="account_type" widget="radio" options="{'horizontal': True}" />
                            <field name="enrolled_on" placeholder="Today" />
                        </group>
                        <group>
                            <field name="partner_id" required="1" options="{'no_quick_create': True}" />
                            <field name="principal_id" options="{'no_quick_create': True}" placeholder="Only if the holder is an agent" />
                            <field name="company_id" readonly="id" groups="base.group_multi_company" options="{'no_create': True}" />
                        </group>
                    </group>
                    <field name="event_ids" readonly="1" invisible="not id">
                        <list action="action_open" type="object">
                            <field name="bogota_time" />
                            <field name="event_type" />
                            <field name="acc_number" />
                            <field name="account_type" />
                            <field name="holder_party_id" string="Holder" />
                            <field name="principal_party_id" string="Principal" />
                            <field name="is_locked" />
                        </list>
                    </field>
                </sheet>
            </form>
        </field>
    </record>

    <record id="bank_account_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.bank.account</field>
        <field name="arch" type="xml">
            <list duplicate="0" decoration-muted="state != 'enrolled'">
                <header>
                    <button name="action_withdraw" type="object" string="Withdraw"
                        confirm="The accounts' exclusion will be reported this month." />
                    <button name="action_enrol" type="object" string="Enrol again" />
                </header>
                <field name="acc_number" />
                <field name="account_type" />
                <field name="partner_id" />
                <field name="principal_id" optional="show" />
                <field name="enrolled_on" />
                <field name="state" widget="badge" decoration-success="state == 'enrolled'" />
                <field name="company_id" groups="base.group_multi_company" optional="hide" />
            </list>
        </field>
    </record>

    <record id="bank_account_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.bank.account</field>
        <field name="arch" type="xml">
            <search>
                <field name="acc_number" />
                <field name="partner_id" />
                <field name="principal_id" />
                <filter name="enrolled" string="Enrolled" domain="[('state', '=', 'enrolled')]" />
                <filter name="withdrawn" string="Withdrawn" domain="[('state', '=', 'withdrawn')]" />
            </search>
        </field>
    </record>

    <record id="bank_account_action" model="ir.actions.act_window">
        <field name="name">Enrolled accounts</field>
        <field name="res_model">l10n_co_exogena.bank.account</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">Enrol the accounts that format 1775 reports.</p>
            <p>To import them, keep the account numbers as text in the spreadsheet: as numbers they lose zeros and digits.</p>
        </field>
    </record>

    <record id="res_partner_bank_form" model="ir.ui.view">
        <field name="model">res.partner.bank</field>
        <field name="inherit_id" ref="base.view_partner_bank_form" />
        <field name="arch" type="xml">
            <field name="bank_id" position="after">
                <label for="l10n_co_exogena_state" invisible="not id or not l10n_co_exogena_uses_1775"
                    groups="l10n_co_exogena.group_user" />
                <div class="d-flex gap-2 align-items-baseline" invisible="not id or not l10n_co_exogena_uses_1775"
                    groups="l10n_co_exogena.group_user">
                    <field name="l10n_co_exogena_state" class="w-auto" invisible="not l10n_co_exogena_state" />
                    <button name="action_l10n_co_exogena_enrol" type="object" string="Enrol" class="btn-link p-0"
                        invisible="l10n_co_exogena_state" />
                    <button name="action_l10n_co_exogena_enrol" type="object" string="Open" class="btn-link p-0"
                        invisible="not l10n_co_exogena_state" />
                </div>
            </field>
        </field>
    </record>
</odoo>
