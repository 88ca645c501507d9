<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="privilege" model="res.groups.privilege">
        <field name="name">Exógena</field>
        <field name="category_id" ref="base.module_category_accounting" />
        <field name="sequence">60</field>
    </record>
    <record id="group_user" model="res.groups">
        <field name="name">User</field>
        <field name="comment">Prepares, generates and files reports, and fixes contacts and journal items for them.</field>
        <field name="privilege_id" ref="privilege" />
        <field name="sequence">10</field>
        <field
            name="implied_ids"
            eval="[Command.link(ref('account.group_account_invoice')), Command.link(ref('base.group_partner_manager'))]"
        />
    </record>
    <record id="group_manager" model="res.groups">
        <field name="name">Manager</field>
        <field name="comment">Also changes the rules, catalogs and settings.</field>
        <field name="privilege_id" ref="privilege" />
        <field name="sequence">20</field>
        <field name="implied_ids" eval="[Command.link(ref('group_user'))]" />
        <field name="implied_by_ids" eval="[Command.link(ref('account.group_account_manager'))]" />
    </record>
</odoo>
