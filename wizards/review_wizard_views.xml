<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="review_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.review.wizard</field>
        <field name="arch" type="xml">
            <form>
                <p>Reads the year's books as all its formats will, and lists what to fix. It makes no report and takes no number.</p>
                <group>
                    <field name="company_id" options="{'no_create': True, 'no_open': True}" domain="[('id', 'in', allowed_company_ids)]" />
                    <field name="year" options="{'enable_formatting': False}" />
                </group>
                <footer>
                    <button name="action_review_parties" type="object" string="Third parties to fix" class="btn-primary" />
                    <button name="action_open_orphan_items" type="object" string="Items with no third party" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="review_wizard_action" model="ir.actions.act_window">
        <field name="name">Review third parties</field>
        <field name="res_model">l10n_co_exogena.review.wizard</field>
        <field name="view_mode">form</field>
        <field name="target">new</field>
    </record>

    <record id="year_choice_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.review.wizard</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form>
                <group>
                    <field name="company_id" options="{'no_create': True, 'no_open': True}" domain="[('id', 'in', allowed_company_ids)]" />
                    <field name="year" options="{'enable_formatting': False}" default_focus="1" />
                </group>
                <footer>
                    <button name="action_open_year" type="object" string="Open" class="btn-primary" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="year_choice_action" model="ir.actions.act_window">
        <field name="name">Another year</field>
        <field name="res_model">l10n_co_exogena.review.wizard</field>
        <field name="view_mode">form</field>
        <field name="view_id" ref="year_choice_form" />
        <field name="target">new</field>
        <!-- No dialog_size: the year that it opens would hand that size on to each of its own dialogs. -->
        <field name="context">{}</field>
    </record>
</odoo>
