<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="account_tax_form" model="ir.ui.view">
        <field name="model">account.tax</field>
        <field name="inherit_id" ref="account.view_tax_form" />
        <field name="arch" type="xml">
            <field name="tax_group_id" position="after">
                <field name="l10n_co_exogena_kind" placeholder="Going by its group or account" groups="l10n_co_exogena.group_user"
                    invisible="not l10n_co_exogena_applies or amount_type == 'group'" />
            </field>
        </field>
    </record>

    <record id="account_tax_fix_form" model="ir.ui.view">
        <field name="model">account.tax</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <field name="name" string="Tax" readonly="1" />
                    <field name="l10n_co_exogena_kind" widget="radio" />
                </group>
            </form>
        </field>
    </record>
</odoo>
