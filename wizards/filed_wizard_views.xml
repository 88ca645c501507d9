<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="filed_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filed.wizard</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-warning" role="alert" invisible="not has_outdated">
                    Some files are out of date, and are not ticked. Tick them only if you already sent them.
                </div>
                <p>
                    Leave ticked only what MUISCA has accepted. Those reports can then no longer be changed, only replaced.
                    The request number and the receipt can also be added later.
                </p>
                <field name="line_ids">
                    <list editable="bottom" create="0" delete="0" limit="200" decoration-muted="not is_accepted">
                        <field name="is_accepted" widget="boolean_toggle" options="{'autosave': False}" width="90px" />
                        <field name="format_label" width="90px" />
                        <field name="first_file_name" width="310px" />
                        <field name="report_status" widget="badge" width="130px" decoration-warning="report_status != 'generated'" />
                        <field name="reference" class="o_exogena_input" />
                        <field name="receipt_name" column_invisible="1" />
                        <field name="receipt" widget="binary" filename="receipt_name" />
                    </list>
                </field>
                <footer>
                    <button name="action_mark_filed" type="object" string="Mark as filed" class="btn-primary" />
                    <button special="cancel" string="Cancel" />
                    <!-- As the dialog's first field it would take the focus, and open its calendar over the list. -->
                    <div class="d-flex align-items-baseline gap-2 ms-auto">
                        <label for="filed_on" class="text-nowrap" />
                        <field name="filed_on" class="mb-0" options="{'numeric': True}" />
                    </div>
                </footer>
            </form>
        </field>
    </record>
</odoo>
