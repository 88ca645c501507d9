<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="account_move_form" model="ir.ui.view">
        <field name="model">account.move</field>
        <field name="inherit_id" ref="account.view_move_form" />
        <field name="arch" type="xml">
            <xpath expr="//field[@name='invoice_line_ids']/list/field[@name='account_id']" position="after">
                <field name="l10n_co_exogena_beneficiary_id" optional="show" column_invisible="not parent.l10n_co_exogena_uses_1647" />
                <field name="l10n_co_exogena_partner_id" optional="hide" column_invisible="not parent.l10n_co_exogena_applies" />
                <field name="l10n_co_exogena_concept_id" optional="hide" column_invisible="not parent.l10n_co_exogena_applies"
                    options="{'no_create': True}" />
            </xpath>
            <xpath expr="//field[@name='line_ids']/list/field[@name='partner_id']" position="after">
                <field name="l10n_co_exogena_beneficiary_id" optional="show" column_invisible="not parent.l10n_co_exogena_uses_1647" />
                <field name="l10n_co_exogena_partner_id" optional="hide" column_invisible="not parent.l10n_co_exogena_applies" />
            </xpath>
            <div name="button_box" position="inside">
                <button name="action_l10n_co_exogena_items" type="object" class="oe_stat_button" icon="fa-file-code-o" string="Exógena"
                    groups="l10n_co_exogena.group_user" invisible="not l10n_co_exogena_applies or state != 'posted'" />
            </div>
            <group name="accounting_info_group" position="inside">
                <field name="l10n_co_exogena_left_out" groups="l10n_co_exogena.group_user" invisible="not l10n_co_exogena_applies" />
            </group>
            <group name="misc_group" position="inside">
                <field name="l10n_co_exogena_left_out" groups="l10n_co_exogena.group_user" invisible="not l10n_co_exogena_applies" />
            </group>
        </field>
    </record>
</odoo>
