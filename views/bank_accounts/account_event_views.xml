<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="account_event_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.account.event</field>
        <field name="arch" type="xml">
            <form duplicate="0">
                <header>
                    <button name="action_take_current_data" type="object" string="Take the contact's current data"
                        invisible="not id or is_locked"
                        confirm="The holder and principal will be as their contacts are today. A modification that is then left with nothing to report is deleted." />
                </header>
                <div class="alert alert-info" role="status" invisible="not is_locked">
                    Filed in <field name="locking_report_id" class="oe_inline" />. To correct it, start a replacement of that report.
                </div>
                <sheet>
                    <p class="text-muted" invisible="not id or is_locked">
                        An event keeps the data of its moment, so editing the contact does not change it.
                        Correct it here, or correct the contact and then take its current data.
                    </p>
                    <group>
                        <group>
                            <field name="account_id" readonly="id" options="{'no_create': True}" />
                            <field name="event_type" readonly="is_locked" />
                            <field name="moment" readonly="is_locked" />
                            <field name="bogota_time" />
                        </group>
                        <group>
                            <field name="acc_number" readonly="is_locked" />
                            <field name="account_type" readonly="is_locked" />
                            <field name="partner_id" readonly="is_locked" options="{'no_quick_create': True}" />
                            <field name="principal_id" readonly="is_locked" options="{'no_quick_create': True}" />
                        </group>
                        <group string="Holder at that moment" invisible="not id or not holder_party_id">
                            <field name="holder_document_type" string="Document type" readonly="is_locked" />
                            <field name="holder_number" string="NIT" readonly="is_locked" />
                            <field name="holder_is_company" string="Legal person" readonly="is_locked" />
                            <field name="holder_name" string="Name" readonly="is_locked" invisible="not holder_is_company and (holder_first_name or holder_first_surname)" />
                            <field name="holder_first_name" string="First name" placeholder="Split from the name" readonly="is_locked" invisible="holder_is_company" />
                            <field name="holder_other_names" string="Other names" readonly="is_locked" invisible="holder_is_company" />
                            <field name="holder_first_surname" string="First surname" placeholder="Split from the name" readonly="is_locked" invisible="holder_is_company" />
                            <field name="holder_second_surname" string="Second surname" readonly="is_locked" invisible="holder_is_company" />
                            <field name="holder_street" string="Address" readonly="is_locked" />
                            <field name="holder_municipality_id" string="Municipality" readonly="is_locked" options="{'no_create': True, 'no_open': True}" />
                            <field name="holder_country_id" string="Country" readonly="is_locked" options="{'no_create': True, 'no_open': True}" />
                        </group>
                        <group string="Principal at that moment" invisible="not id or not principal_party_id">
                            <field name="principal_document_type" string="Document type" readonly="is_locked" />
                            <field name="principal_number" string="NIT" readonly="is_locked" />
                            <field name="principal_is_company" string="Legal person" readonly="is_locked" />
                            <field name="principal_name" string="Name" readonly="is_locked" invisible="not principal_is_company and (principal_first_name or principal_first_surname)" />
                            <field name="principal_first_name" string="First name" placeholder="Split from the name" readonly="is_locked" invisible="principal_is_company" />
                            <field name="principal_other_names" string="Other names" readonly="is_locked" invisible="principal_is_company" />
                            <field name="principal_first_surname" string="First surname" placeholder="Split from the name" readonly="is_locked" invisible="principal_is_company" />
                            <field name="principal_second_surname" string="Second surname" readonly="is_locked" invisible="principal_is_company" />
                            <field name="principal_street" string="Address" readonly="is_locked" />
                            <field name="principal_municipality_id" string="Municipality" readonly="is_locked" options="{'no_create': True, 'no_open': True}" />
                            <field name="principal_country_id" string="Country" readonly="is_locked" options="{'no_create': True, 'no_open': True}" />
                        </group>
                    </group>
                </sheet>
            </form>
        </field>
    </record>

    <record id="account_event_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.account.event</field>
        <field name="arch" type="xml">
            <list duplicate="0">
                <header>
                    <button name="action_take_current_data" type="object" string="Take the contacts' current data"
                        confirm="The holder and principal will be as their contacts are today. A modification that is then left with nothing to report is deleted." />
                </header>
                <field name="moment" optional="hide" />
                <field name="bogota_time" width="160px" />
                <field name="event_type" widget="badge" width="140px" decoration-success="event_type == 'registration'"
                    decoration-info="event_type == 'modification'" decoration-warning="event_type == 'exclusion'" />
                <field name="acc_number" />
                <field name="account_type" />
                <field name="holder_party_id" string="Holder" />
                <field name="principal_party_id" string="Principal" optional="show" />
                <field name="is_locked" optional="show" />
                <field name="create_uid" string="By" optional="hide" />
                <field name="company_id" groups="base.group_multi_company" optional="hide" />
            </list>
        </field>
    </record>

    <record id="account_event_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.account.event</field>
        <field name="arch" type="xml">
            <search>
                <field name="acc_number" filter_domain="['|', ('acc_number', 'ilike', self), ('account_id.acc_number', 'ilike', self)]" />
                <field name="partner_id" />
                <field name="principal_id" />
                <filter name="moment" string="Date" date="moment" />
                <group>
                    <filter name="by_month" string="Month" context="{'group_by': 'moment:month'}" />
                    <filter name="by_type" string="Event type" context="{'group_by': 'event_type'}" />
                </group>
            </search>
        </field>
    </record>

    <record id="account_event_action" model="ir.actions.act_window">
        <field name="name">Account events</field>
        <field name="res_model">l10n_co_exogena.account.event</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">Events record themselves when an account is enrolled, changed or withdrawn.</p>
            <p>Earlier ones can be entered here, or imported.</p>
        </field>
    </record>
</odoo>
