<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="replacement_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.replacement.wizard</field>
        <field name="arch" type="xml">
            <form>
                <p>First correct the books, contacts or manual lines. You will see what differs before any file is written.</p>
                <group>
                    <field name="report_id" force_save="1" options="{'no_open': True}" />
                    <field name="scope" widget="radio" />
                </group>
                <div invisible="scope != 'partial'">
                    <p class="text-muted">
                        A partial replacement adds no record and withdraws none. If MUISCA accepted a record whose identification or concept was wrong, send a total one.
                    </p>
                    <group>
                        <field name="file_id" options="{'no_create': True, 'no_open': True}" />
                        <field name="positions" placeholder="3, 17, 40-45" />
                        <field name="were_rejected" />
                    </group>
                    <button name="action_add_positions" type="object" string="Add these positions" class="btn-secondary mb-3" invisible="not positions" />
                    <field name="record_ids">
                        <list no_open="1">
                            <field name="place_in_file" width="340px" />
                            <field name="concept" width="80px" />
                            <field name="number" width="110px" />
                            <field name="name" />
                            <field name="total" width="115px" />
                        </list>
                    </field>
                </div>
                <footer>
                    <button name="action_create" type="object" string="Prepare the replacement" class="btn-primary" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>
</odoo>
