<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="take_back_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.take.back.wizard</field>
        <field name="arch" type="xml">
            <form>
                <p>
                    Do this only if MUISCA has not accepted the files. To correct what DIAN already has, send a replacement.
                </p>
                <p class="text-muted">The files and their send numbers stay, and a copy of them is kept in the report's history.</p>
                <group>
                    <field name="report_id" force_save="1" options="{'no_open': True}" />
                    <field name="reason" placeholder="Marked by mistake: it has not been uploaded yet" />
                </group>
                <footer>
                    <button name="action_confirm" type="object" string="Mark as not filed" class="btn-primary" data-hotkey="q" />
                    <button special="cancel" string="Cancel" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
