<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="party_fix_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.party.fix</field>
        <field name="arch" type="xml">
            <form class="o_exogena_fix">
                <div invisible="state != 'draft'">
                    <p>Choose the list that you downloaded here, once it is filled in. Only the cells that were edited are read, and you will see the changes before they are made.</p>
                    <field name="file_name" invisible="1" />
                    <field name="file" filename="file_name" required="state == 'draft'" />
                </div>
                <div class="alert alert-info" role="status" invisible="state != 'preview' or not note">
                    <field name="note" class="mb-0" />
                </div>
                <p invisible="state != 'applied'">These contacts go back to what they were before. One whose data was edited since is left as it is.</p>
                <field name="line_ids" invisible="not line_ids" readonly="state != 'preview'">
                    <list create="0" delete="0" editable="bottom" limit="200" no_open="1" decoration-muted="not is_chosen">
                        <field name="can_be_made" column_invisible="1" />
                        <field name="is_chosen" widget="boolean_toggle" options="{'autosave': False}" width="55px"
                            invisible="not can_be_made" column_invisible="parent.state != 'preview'" />
                        <field name="name" class="o_exogena_message" width="240px" />
                        <field name="old_text" class="o_exogena_message" width="215px" />
                        <field name="new_text" class="o_exogena_message" width="240px" />
                        <field name="note" class="o_exogena_message" column_invisible="parent.state != 'preview'" />
                    </list>
                </field>
                <footer>
                    <button name="action_preview" type="object" string="See the changes" class="btn-primary" invisible="state != 'draft'" />
                    <button name="action_apply" type="object" string="Apply" class="btn-primary"
                        invisible="state != 'preview' or not has_changes" />
                    <button name="action_undo" type="object" string="Undo" class="btn-primary" invisible="state != 'applied'" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
