<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="account_account_form" model="ir.ui.view">
        <field name="model">account.account</field>
        <field name="inherit_id" ref="account.view_account_form" />
        <field name="arch" type="xml">
            <field name="tax_ids" position="after">
                <field name="l10n_co_exogena_vat_use" placeholder="Going by the taxes that post here"
                    groups="l10n_co_exogena.group_user" invisible="not l10n_co_exogena_is_vat" />
                <field name="l10n_co_exogena_transaction_tax" placeholder="Yes, going by its name" groups="l10n_co_exogena.group_user"
                    invisible="not l10n_co_exogena_is_transaction_tax" />
                <field name="l10n_co_exogena_transaction_tax" placeholder="No" groups="l10n_co_exogena.group_user"
                    invisible="l10n_co_exogena_is_transaction_tax or internal_group != 'expense'" />
            </field>
        </field>
    </record>

    <record id="account_account_fix_form" model="ir.ui.view">
        <field name="model">account.account</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <field name="display_name" string="Account" />
                    <field name="l10n_co_exogena_vat_use" widget="radio" />
                </group>
            </form>
        </field>
    </record>
</odoo>
