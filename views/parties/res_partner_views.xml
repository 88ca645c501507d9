<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="res_partner_form" model="ir.ui.view">
        <field name="model">res.partner</field>
        <field name="inherit_id" ref="base.view_partner_form" />
        <field name="arch" type="xml">
            <xpath expr="//sheet/notebook" position="inside">
                <page name="l10n_co_exogena" string="Exógena" groups="l10n_co_exogena.group_user"
                    invisible="not l10n_co_exogena_applies or (parent_id and not is_company)">
                    <p class="text-muted">As it will be reported to DIAN. What you change here stays as you leave it.</p>
                    <group>
                        <group>
                            <field name="l10n_co_exogena_document_type" />
                            <field name="l10n_co_exogena_number" />
                            <field name="l10n_co_exogena_municipality_id" placeholder="Choose the municipality" options="{'no_create': True}" />
                        </group>
                        <group invisible="not l10n_co_exogena_is_person">
                            <field name="l10n_co_exogena_first_name" string="First name" />
                            <field name="l10n_co_exogena_other_names" string="Other names" />
                            <field name="l10n_co_exogena_first_surname" string="First surname" />
                            <field name="l10n_co_exogena_second_surname" string="Second surname" />
                        </group>
                    </group>
                    <button name="action_l10n_co_exogena_confirm" type="object" string="Confirm the guessed names"
                        class="btn-secondary me-2" invisible="not l10n_co_exogena_is_guess" />
                    <button name="action_l10n_co_exogena_reset" type="object" string="Forget what was set by hand"
                        class="btn-secondary" invisible="not l10n_co_exogena_is_edited" />
                </page>
            </xpath>
        </field>
    </record>

    <record id="res_partner_fix_form" model="ir.ui.view">
        <field name="model">res.partner</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group>
                    <group string="Contact">
                        <field name="name" required="1" />
                        <field name="is_company" string="Legal person" />
                        <field name="l10n_latam_identification_type_id" options="{'no_create': True, 'no_open': True}" />
                        <field name="vat" string="Identification" />
                        <field name="street" string="Address" />
                        <field name="city" />
                        <field name="state_id" string="Department" options="{'no_create': True, 'no_open': True}" />
                        <field name="country_id" options="{'no_create': True, 'no_open': True}" />
                        <field name="email" />
                    </group>
                    <group string="As it will be reported">
                        <field name="l10n_co_exogena_document_type" />
                        <field name="l10n_co_exogena_number" />
                        <field name="l10n_co_exogena_first_name" string="First name" invisible="not l10n_co_exogena_is_person" />
                        <field name="l10n_co_exogena_other_names" string="Other names" invisible="not l10n_co_exogena_is_person" />
                        <field name="l10n_co_exogena_first_surname" string="First surname" invisible="not l10n_co_exogena_is_person" />
                        <field name="l10n_co_exogena_second_surname" string="Second surname" invisible="not l10n_co_exogena_is_person" />
                        <field name="l10n_co_exogena_municipality_id" placeholder="Choose the municipality" options="{'no_create': True}" />
                    </group>
                </group>
                <footer>
                    <button special="save" string="Save" class="btn-primary" />
                    <button name="action_l10n_co_exogena_confirm" type="object" string="Save and confirm"
                        invisible="not l10n_co_exogena_is_guess and not l10n_co_exogena_is_edited" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
