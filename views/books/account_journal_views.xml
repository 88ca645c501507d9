<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="account_journal_form" model="ir.ui.view">
        <field name="model">account.journal</field>
        <field name="inherit_id" ref="account.view_account_journal_form" />
        <field name="arch" type="xml">
            <page name="advanced_settings" position="after">
                <page name="l10n_co_exogena" string="Exógena" groups="l10n_co_exogena.group_user" invisible="not l10n_co_exogena_applies">
                    <group>
                        <field name="l10n_co_exogena_partner_id" invisible="type not in ('bank', 'credit')" />
                        <field name="l10n_co_exogena_left_out" />
                    </group>
                </page>
            </page>
        </field>
    </record>

    <record id="account_journal_fix_form" model="ir.ui.view">
        <field name="model">account.journal</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <field name="name" string="Journal" readonly="1" />
                    <field name="l10n_co_exogena_partner_id" context="{'default_is_company': True}" />
                </group>
            </form>
        </field>
    </record>
</odoo>
