<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.wizard</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-warning" role="alert" invisible="not notice"><field name="notice" /></div>
                <h3><label for="year" class="fs-3 me-2 opacity-100" /><field name="year" class="d-inline" /></h3>
                <group>
                    <group>
                        <field name="company_id" options="{'no_create': True, 'no_open': True}" domain="[('id', 'in', allowed_company_ids)]" />
                        <field name="date_from" options="{'numeric': True}" />
                        <field name="date_to" options="{'numeric': True}" />
                    </group>
                    <group>
                        <field name="send_concept" widget="radio" />
                        <field name="next_number" options="{'enable_formatting': False}" />
                        <field name="later_numbers" invisible="not later_numbers" />
                        <field name="offered_number" invisible="1" />
                        <field name="lacking_codes" invisible="1" />
                    </group>
                </group>
                <group>
                    <field name="selection" string="Formats" widget="radio" options="{'horizontal': True}" />
                    <field name="format_ids" string="To generate" placeholder="Type a format's number" widget="many2many_tags" required="1" options="{'no_create': True}"
                        domain="[('code', 'not in', hidden_codes)]" />
                </group>
                <footer>
                    <button name="action_generate" type="object" string="Generate" class="btn-primary" data-hotkey="q"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button special="cancel" string="Cancel" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>

    <record id="wizard_action" model="ir.actions.act_window">
        <field name="name">Generate exógena</field>
        <field name="res_model">l10n_co_exogena.wizard</field>
        <field name="view_mode">form</field>
        <field name="target">new</field>
    </record>
</odoo>
