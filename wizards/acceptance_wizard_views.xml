<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="acceptance_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.acceptance.wizard</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-warning" role="status"><field name="summary" class="mb-0" /></div>
                <p>Accepting changes no figure. Your name and reason are kept, and a warning comes back if its facts change or its amount grows.</p>
                <group>
                    <field name="note" required="1" default_focus="1" placeholder="For example: checked against the RUT" />
                </group>
                <footer>
                    <button name="action_accept" type="object" string="Accept" class="btn-primary" data-hotkey="q" />
                    <button special="cancel" string="Cancel" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
