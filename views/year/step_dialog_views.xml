<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="filing_company_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-danger" role="alert" invisible="not company_problem"><field name="company_problem" class="mb-0" /></div>
                <div class="alert alert-warning" role="alert" invisible="not lacking_formats">
                    The addon lacks this year's version of these formats: <field name="lacking_formats" class="d-inline" />
                </div>
                <group>
                    <group>
                        <field name="company_id" options="{'no_open': True}" />
                        <field name="company_vat" />
                        <field name="company_address" />
                        <field name="responsible_id" options="{'no_create': True, 'no_open': True}" />
                    </group>
                    <group>
                        <field name="is_large_taxpayer" />
                        <field name="deadline" options="{'numeric': True}" />
                        <field name="deadline_source" decoration-warning="deadline_source in ('worked_out', 'unknown')" />
                        <field name="countdown" invisible="not deadline" />
                    </group>
                </group>
                <group>
                    <field name="yearly_format_ids" widget="many2many_tags" readonly="not can_configure" options="{'no_create': True}"
                        context="{'l10n_co_exogena_any_version': True}" />
                </group>
                <div class="alert alert-warning" role="status" invisible="not unchosen_formats">
                    The books call for formats that are not chosen: <field name="unchosen_formats" class="d-inline" />
                    <button name="action_add_proposed_formats" type="object" string="Add them" class="btn-link py-0" invisible="not can_configure" />
                </div>
                <field name="obligation" />
                <p class="text-muted">Filing late costs 0.5% of the amounts, up to 7,500 UVT (Estatuto Tributario, article 651).</p>
                <footer>
                    <button name="action_confirm_company" type="object" string="Confirm" class="btn-primary" invisible="company_problem" />
                    <button name="action_fix_company" type="object" string="Correct the NIT or address" class="btn-primary" invisible="not company_problem" />
                    <button name="action_fix_company" type="object" string="Correct the NIT or address" invisible="company_problem" />
                    <button name="%(settings_action)d" type="action" string="Settings" groups="l10n_co_exogena.group_manager" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="report_proposal_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-warning" role="alert">
                    These are book values. DIAN asks for those of the tax return: adjust them with manual lines if need be, and confirm them.
                </div>
                <field name="total_ids">
                    <list no_open="1" limit="200" default_order="id">
                        <field name="concept_name" class="o_exogena_message" />
                        <field name="total" widget="l10n_co_exogena_figure" width="140px" />
                        <field name="previous_total" width="140px" />
                    </list>
                </field>
                <footer>
                    <button name="action_confirm_proposal" type="object" string="Confirm these values" class="btn-primary" />
                    <button name="action_open_manual_lines" type="object" string="Adjust" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="filing_sheet_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form>
                <p invisible="request_ids">No files are waiting to be uploaded.</p>
                <p invisible="not request_ids">Make one request in MUISCA for each row, in this order.</p>
                <field name="request_ids" widget="l10n_co_exogena_rows" invisible="not request_ids"
                    context="{'list_view_ref': 'l10n_co_exogena.upload_sheet_list'}" />
                <footer>
                    <button name="action_download_unsent" type="object" string="Download files" class="btn-primary" invisible="not request_ids"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_ask_filed" type="object" string="Mark as filed" invisible="not request_ids" />
                    <button special="cancel" string="Close" />
                </footer>
            </form>
        </field>
    </record>

    <record id="report_list_filed" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="inherit_id" ref="report_list" />
        <field name="arch" type="xml">
            <header position="inside">
                <button name="action_ask_filed" type="object" string="Mark as filed" />
            </header>
        </field>
    </record>

    <record id="report_mark_filed_inputs_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="inherit_id" ref="report_mark_filed_form" />
        <field name="arch" type="xml">
            <field name="request_ids" position="attributes">
                <attribute name="widget">l10n_co_exogena_open_rows</attribute>
            </field>
            <!-- The first field takes the focus, and a date would open its calendar over the rest. -->
            <field name="reference" position="after">
                <field name="filed_on" position="move" />
            </field>
            <field name="filed_on" position="attributes">
                <attribute name="class">o_exogena_input</attribute>
            </field>
            <field name="reference" position="attributes">
                <attribute name="class">o_exogena_input</attribute>
                <attribute name="placeholder">As MUISCA shows it</attribute>
            </field>
        </field>
    </record>
</odoo>
