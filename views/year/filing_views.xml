<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="filing_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0">
                <header>
                    <button name="action_refresh" type="object" string="Refresh" class="btn-primary"
                        invisible="not queued_count and not formats_to_review" />
                    <button name="action_download" type="object" string="Download all files" class="btn-primary"
                        invisible="not file_count or queued_count" />
                    <button name="action_run_pending" type="object" string="Compute and generate what is pending"
                        invisible="not report_ids or queued_count"
                        confirm="Files that are out of date will be generated anew. If you already sent some, mark them as filed first." />
                    <button name="action_open_wizard" type="object" string="Choose formats" />
                </header>
                <div class="alert alert-info" role="status" invisible="not queue_mark">
                    <field name="queue_mark" widget="l10n_co_exogena_queue" class="d-inline" />
                    The ledger is large, so the work goes on in the background. You will be told when it is done.
                    <div invisible="not formats_to_review">
                        Formats left to review: <field name="formats_to_review" class="d-inline" />
                    </div>
                </div>
                <div class="alert alert-danger" role="alert" invisible="not unreviewed_formats">
                    The last review of third parties could not read these formats: <field name="unreviewed_formats" class="d-inline" />
                </div>
                <div class="alert alert-danger" role="alert" invisible="not error_count">
                    Formats with errors are waiting, and have taken no send number.
                    <button name="action_open_issues" type="object" string="See the issues" class="btn-link p-0 align-baseline" />
                </div>
                <div class="alert alert-warning" role="alert" invisible="not uncovered_count">
                    Some accounts moved in the year and no rule covers them.
                    <button name="action_open_coverage" type="object" string="See the accounts" class="btn-link p-0 align-baseline" />
                </div>
                <div class="alert alert-warning" role="alert" invisible="not free_numbers">
                    MUISCA takes send numbers in order, and these are unused: <field name="free_numbers" class="d-inline" />.
                    Type the first as the next send number, or generate the unsent formats anew.
                </div>
                <sheet>
                    <div class="oe_button_box" name="button_box">
                        <button name="action_review_parties" type="object" class="oe_stat_button" icon="fa-users" string="Third parties to fix" />
                        <button name="action_open_orphan_items" type="object" class="oe_stat_button" icon="fa-user-times" string="Items with no third party" />
                        <button name="action_open_issues" type="object" class="oe_stat_button" icon="fa-exclamation-triangle" string="Issues" />
                        <button name="action_open_coverage" type="object" class="oe_stat_button" icon="fa-check-square-o" string="Coverage" />
                    </div>
                    <h1><field name="display_name" /></h1>
                    <field name="company_id" class="text-muted" options="{'no_open': True}" />
                    <notebook>
                        <page name="reports" string="Formats">
                            <field name="report_ids" widget="l10n_co_exogena_rows">
                                <list limit="80" decoration-muted="state == 'replaced' or (state == 'computed' and not record_count and not error_count)">
                                    <field name="format_id" />
                                    <field name="date_to" optional="hide" options="{'numeric': True}" />
                                    <field name="send_concept" width="100px" />
                                    <field name="record_count" />
                                    <field name="total" width="130px" />
                                    <field name="error_count" decoration-danger="error_count" decoration-bf="error_count" />
                                    <field name="warning_count" width="110px" column_invisible="parent.queued_count" />
                                    <field name="send_numbers" width="120px" class="text-end" />
                                    <field name="file_count" />
                                    <field name="status" width="170px" widget="badge" decoration-info="status == 'generated'"
                                        decoration-success="status == 'filed'" decoration-danger="status in ('errors', 'failed')"
                                        decoration-warning="status in ('outdated', 'renumber', 'moved')" />
                                    <field name="progress" widget="progressbar" width="110px" column_invisible="not parent.queued_count" />
                                    <field name="state" column_invisible="1" />
                                </list>
                            </field>
                        </page>
                        <page name="tax_figures" string="Compare with the tax returns" invisible="not tax_figure_ids">
                            <field name="tax_figure_ids">
                                <list no_open="1" limit="200">
                                    <field name="tax_return_figure" />
                                    <field name="report_id" width="130px" />
                                    <field name="concept_name" />
                                    <field name="column_name" />
                                    <field name="total" widget="l10n_co_exogena_figure" width="140px" />
                                </list>
                            </field>
                        </page>
                    </notebook>
                </sheet>
            </form>
        </field>
    </record>

    <record id="filing_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="arch" type="xml">
            <list create="0" delete="0">
                <header>
                    <button name="%(wizard_action)d" type="action" string="Generate" class="btn-primary" display="always" />
                </header>
                <field name="display_name" string="Tax year" />
                <field name="company_id" />
                <field name="error_count" decoration-danger="error_count" />
                <field name="file_count" />
            </list>
        </field>
    </record>

    <record id="filing_action" model="ir.actions.act_window">
        <field name="name">Year overview</field>
        <field name="res_model">l10n_co_exogena.filing</field>
        <field name="path">exogena</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">No reports yet. Press Generate to make the first.</p>
        </field>
    </record>

    <record id="coverage_line_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.coverage.line</field>
        <field name="arch" type="xml">
            <list create="0" edit="0" delete="0" limit="500" action="action_open_items" type="object">
                <field name="code" width="90px" />
                <field name="account_id" />
                <field name="amount" widget="l10n_co_exogena_figure" width="150px" />
                <field name="status" widget="badge" decoration-success="status == 'reported'" decoration-warning="status == 'uncovered'" />
                <field name="outcome" />
                <button name="action_add_rule" type="object" string="Add a rule" class="btn-link" invisible="status != 'uncovered'"
                    groups="l10n_co_exogena.group_manager" />
            </list>
        </field>
    </record>
</odoo>
