<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="outdated_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.outdated.wizard</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-warning" role="alert"><field name="notice" readonly="1" /></div>
                <field name="report_ids" invisible="1" />
                <field name="url" invisible="1" />
                <footer>
                    <button name="action_generate" type="object" string="Generate anew" class="btn-primary" data-hotkey="q"
                        invisible="only_renumbers" context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_generate" type="object" string="Renumber" class="btn-primary" data-hotkey="q"
                        invisible="not only_renumbers" context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_download" type="object" string="Download as it is" />
                    <button special="cancel" string="Cancel" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
