<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="res_partner_form_payments" model="ir.ui.view">
        <field name="model">res.partner</field>
        <field name="inherit_id" ref="res_partner_form" />
        <field name="arch" type="xml">
            <page name="l10n_co_exogena" position="inside">
                <group>
                    <group string="Payments">
                        <field name="l10n_co_exogena_concept_id" placeholder="That of each account" options="{'no_create': True}" />
                        <field name="l10n_co_exogena_labour" placeholder="Going by its withholding" invisible="not l10n_co_exogena_is_person" />
                    </group>
                    <group string="As a worker" invisible="not l10n_co_exogena_is_person">
                        <field name="l10n_co_exogena_health_fund_id" context="{'default_is_company': True}" />
                        <field name="l10n_co_exogena_pension_fund_id" context="{'default_is_company': True}" />
                        <field name="l10n_co_exogena_dependant_type" />
                        <field name="l10n_co_exogena_dependant_number" required="l10n_co_exogena_dependant_type" />
                    </group>
                </group>
            </page>
            <!-- A worker's contact often hangs under the company, and is reported as itself. -->
            <page name="l10n_co_exogena" position="attributes">
                <attribute name="invisible">not l10n_co_exogena_applies or (parent_id and not is_company and not l10n_co_exogena_is_staff)</attribute>
            </page>
        </field>
    </record>

    <record id="res_partner_concept_form" model="ir.ui.view">
        <field name="model">res.partner</field>
        <field name="priority">901</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <field name="name" string="Contact" readonly="1" />
                    <field name="l10n_co_exogena_concept_id" options="{'no_create': True, 'no_open': True}" />
                </group>
            </form>
        </field>
    </record>

    <record id="res_partner_funds_form" model="ir.ui.view">
        <field name="model">res.partner</field>
        <field name="priority">902</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <field name="name" string="Worker" readonly="1" />
                    <field name="l10n_co_exogena_health_fund_id" context="{'default_is_company': True}" />
                    <field name="l10n_co_exogena_pension_fund_id" context="{'default_is_company': True}" />
                </group>
            </form>
        </field>
    </record>

    <record id="res_partner_funds_list" model="ir.ui.view">
        <field name="model">res.partner</field>
        <field name="priority">902</field>
        <field name="arch" type="xml">
            <list editable="bottom" multi_edit="1" create="0" delete="0" duplicate="0">
                <field name="name" string="Worker" readonly="1" />
                <field name="l10n_co_exogena_health_fund_id" context="{'default_is_company': True}" />
                <field name="l10n_co_exogena_pension_fund_id" context="{'default_is_company': True}" />
            </list>
        </field>
    </record>
</odoo>
