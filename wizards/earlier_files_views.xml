<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="earlier_files_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.file.check</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form>
                <p>Add the XML files that DIAN accepted for this company, from any program, or a zip that holds them. Only their figures are kept.</p>
                <field name="filing_id" invisible="1" />
                <field name="attachment_ids" widget="many2many_binary" string="Add files" options="{'accepted_file_extensions': '.xml,.zip'}" />
                <div class="text-muted"><field name="limits_note" /></div>
                <footer>
                    <button name="action_load_last_year" type="object" string="Load" class="btn-primary" data-hotkey="q" />
                    <button special="cancel" string="Cancel" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
