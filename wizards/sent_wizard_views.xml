<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="sent_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.sent.wizard</field>
        <field name="arch" type="xml">
            <form>
                <p>These files may have been downloaded, and are not marked as filed. Going on discards them, and their send numbers are used again.</p>
                <p>If you sent them, mark them as filed, and correct them with a replacement. If you did not, a copy stays in the year's history.</p>
                <field name="file_ids">
                    <list no_open="1" limit="20">
                        <field name="report_id" />
                        <field name="name" width="320px" />
                        <field name="generated_on" width="110px" options="{'numeric': True}" />
                    </list>
                </field>
                <footer>
                    <button name="action_sent" type="object" string="Yes, mark them as filed" class="btn-primary" />
                    <button name="action_not_sent" type="object" string="No, discard them and go on" />
                    <button name="action_back" type="object" string="Cancel" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
