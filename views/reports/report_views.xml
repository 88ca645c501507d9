<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="report_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="arch" type="xml">
            <form create="0" duplicate="0" delete="0">
                <header>
                    <button name="action_request_run" type="object" string="Compute and generate" class="btn-primary"
                        invisible="state != 'draft' and not (state == 'computed' and (error_count and not needs_total or is_outdated))"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_make_total" type="object" string="Make it a total replacement" class="btn-primary"
                        invisible="not needs_total or is_outdated" />
                    <button name="action_confirm_rejected" type="object" string="MUISCA rejected these records"
                        invisible="not needs_total or picks_were_rejected" />
                    <button name="action_mark_withdrawn" type="object" string="Mark as withdrawn" class="btn-primary"
                        invisible="not withdraws_all or is_outdated"
                        confirm="Do this once DIAN has annulled what you filed. Attach its answer to this report." />
                    <button name="action_request_generate" type="object" string="Generate files" class="btn-primary"
                        invisible="state != 'computed' or error_count or is_outdated or not record_count or awaits_confirmation" />
                    <button name="action_confirm_proposal" type="object" string="Confirm these values" class="btn-primary"
                        invisible="status != 'unconfirmed'" />
                    <button name="action_open_manual_lines" type="object" string="Adjust" invisible="status != 'unconfirmed'" />
                    <button name="action_propose" type="object" string="Propose from the books" groups="l10n_co_exogena.group_manager"
                        invisible="format_code != '1011' or proposed_digest or state != 'computed'"
                        confirm="The book values will be added to your manual lines. Remove the lines that they repeat." />
                    <button name="action_renumber" type="object" string="Renumber" class="btn-primary"
                        invisible="not needs_renumbering or is_outdated"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_request_run" type="object" string="Generate anew" class="btn-primary"
                        invisible="state != 'generated' or not is_outdated"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_download" type="object" string="Download files" class="btn-primary" context="{'l10n_co_exogena_asks': True}"
                        invisible="status != 'generated' or send_concept == 'replace' or is_downloaded" />
                    <!-- The year leads through downloading and filing it, and on to the next format that differs. -->
                    <button name="action_open_filing" type="object" string="Continue" class="btn-primary"
                        invisible="status != 'generated' or send_concept != 'replace' and not is_downloaded" />
                    <button name="action_show_differences" type="object" string="See the differences and replace" class="btn-primary"
                        invisible="status != 'moved'" />
                    <button name="action_open_filing" type="object" string="Back to the year" class="btn-primary"
                        invisible="status not in ('filed', 'replaced', 'empty') or needs_total or withdraws_all" />
                    <button name="action_check_filed" type="object" string="Check now" invisible="status != 'checking'" />
                    <button name="action_download" type="object" string="Download files" context="{'l10n_co_exogena_asks': True}"
                        invisible="not file_count or status == 'generated' and send_concept != 'replace' and not is_downloaded" />
                    <button name="action_ask_filing_details" type="object" string="Mark as filed"
                        invisible="state != 'generated'" />
                    <button name="action_request_compute" type="object" string="Compute"
                        invisible="state not in ('draft', 'computed')" context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_discard" type="object" string="Discard files" invisible="state != 'generated'"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_delete" type="object" string="Delete" context="{'l10n_co_exogena_asks': True}"
                        confirm="The report and its results will be deleted. Your books and manual lines stay."
                        invisible="is_filed or state == 'queued'" />
                    <button name="action_replace" type="object" string="Replace" invisible="state != 'filed'" />
                    <button name="action_ask_take_back" type="object" string="Mark as not filed" invisible="state != 'filed'"
                        groups="l10n_co_exogena.group_manager" />
                    <button name="action_run_now" type="object" string="Do it now" class="btn-primary" invisible="not is_queue_stopped" />
                    <button name="action_refresh" type="object" string="Refresh" class="btn-primary"
                        invisible="state != 'queued' or is_queue_stopped" />
                    <button name="action_leave_queue" type="object" string="Cancel" invisible="state != 'queued'" />
                    <field name="state" widget="statusbar" statusbar_visible="computed,generated,filed" />
                </header>
                <div class="alert alert-info" role="status" invisible="not is_unchecked">
                    <field name="is_unchecked" widget="l10n_co_exogena_check" class="d-inline" />
                    <span>Checking whether the books have changed…</span>
                </div>
                <div class="alert alert-warning" role="alert" invisible="not is_queue_stopped">
                    Exógena's scheduled action is switched off, as it is in a test copy of a database, so this would wait for ever.
                </div>
                <div class="alert alert-info" role="status" invisible="not queue_mark or is_queue_stopped">
                    <field name="queue_mark" widget="l10n_co_exogena_queue" class="d-inline" />
                    The ledger is large, so the work goes on in the background. You will be told when it is done.
                </div>
                <div class="alert alert-danger" role="alert" invisible="not failure">
                    <strong>It could not be finished.</strong> <field name="failure" />
                </div>
                <div class="alert alert-warning" role="alert" invisible="not freshness_note">
                    <field name="freshness_note" class="mb-0" />
                    <strong invisible="not is_outdated or not file_count">Do not send these files to DIAN. Generate them again first.</strong>
                </div>
                <div class="alert alert-danger" role="alert" invisible="state != 'computed' or not error_count or is_outdated or needs_total">
                    Errors block the files. Open each one below, put it right, and compute again.
                </div>
                <div class="alert alert-info" role="status" invisible="state != 'computed' or record_count or error_count or needs_total or withdraws_all">
                    There is nothing to report in this period, so no file is written.
                </div>
                <div class="alert alert-danger" role="alert" invisible="not needs_total or is_outdated">
                    A partial replacement cannot withdraw a record, such as one whose identification was corrected. Only a total one does.
                </div>
                <div class="alert alert-warning" role="alert" invisible="not withdraws_all or is_outdated">
                    The books no longer give any record, and DIAN takes no empty file. Ask DIAN to annul what you filed, and then mark it as withdrawn.
                </div>
                <div class="alert alert-info" role="status" invisible="not is_filed or file_count">
                    What was filed for this format is marked as withdrawn.
                </div>
                <div class="alert alert-warning" role="alert" invisible="status != 'unconfirmed'">
                    These are book values. DIAN asks for those of the tax return: adjust them with manual lines if need be, and confirm them.
                </div>
                <div class="alert alert-warning" role="alert" invisible="not needs_renumbering">
                    These files were numbered in another year, and MUISCA will refuse them. Renumber them before sending.
                </div>
                <sheet>
                    <div class="oe_button_box" name="button_box">
                        <button name="action_open_records" type="object" class="oe_stat_button" icon="fa-list" invisible="not record_count">
                            <field name="record_count" widget="statinfo" />
                        </button>
                        <button name="action_open_issues" type="object" class="oe_stat_button" icon="fa-exclamation-triangle"
                            string="Issues" invisible="not error_count and not warning_count" />
                        <button name="action_compare_years" type="object" class="oe_stat_button" icon="fa-bar-chart"
                            string="Compare years" invisible="not record_count or not total" />
                        <button name="action_open_manual_lines" type="object" class="oe_stat_button" icon="fa-pencil"
                            string="Manual lines" invisible="format_code == '1775'" />
                        <button name="action_open_filing" type="object" class="oe_stat_button" icon="fa-calendar" string="Year overview" />
                    </div>
                    <widget name="web_ribbon" title="Out of date" bg_color="text-bg-warning" invisible="not is_outdated" />
                    <h1><field name="format_id" readonly="1" options="{'no_open': True}" /></h1>
                    <group>
                        <group>
                            <field name="company_id" readonly="1" groups="base.group_multi_company" options="{'no_open': True}" />
                            <field name="date_from" readonly="1" options="{'numeric': True}" />
                            <field name="date_to" readonly="1" options="{'numeric': True}" />
                            <field name="send_concept" readonly="1" />
                            <field name="replacement_scope" readonly="1" invisible="send_concept != 'replace'" />
                            <field name="picks_were_rejected" readonly="1" invisible="not picks_were_rejected" />
                            <field name="replaces_id" readonly="1" invisible="not replaces_id" />
                        </group>
                        <group invisible="state != 'queued'">
                            <field name="queue_step" />
                            <field name="progress" widget="progressbar" />
                            <field name="requested_by_id" options="{'no_open': True}" />
                        </group>
                        <group invisible="state in ('draft', 'queued')">
                            <field name="total" invisible="format_code == '1775'" />
                            <field name="manual_total" invisible="not manual_total" />
                            <field name="error_count" decoration-danger="error_count" />
                            <field name="warning_count" />
                            <field name="computed_on" />
                        </group>
                    </group>
                    <notebook invisible="not computed_on">
                        <page name="files" string="Files" invisible="not file_count">
                            <field name="file_ids" class="o_exogena_short">
                                <list no_open="1">
                                    <field name="name" width="300px" />
                                    <field name="status" widget="badge" decoration-warning="True" width="130px" column_invisible="not parent.is_outdated" />
                                    <field name="number" width="125px" options="{'enable_formatting': False}" />
                                    <field name="record_count" />
                                    <field name="control_total" width="125px" />
                                    <field name="control_note" />
                                    <button name="action_download" type="object" string="Download" icon="fa-download" class="btn-link"
                                        context="{'l10n_co_exogena_asks': True}" />
                                </list>
                            </field>
                            <separator string="What to type in MUISCA, one request a row" />
                            <field name="request_ids" readonly="is_unchecked">
                                <list editable="bottom" create="0" delete="0">
                                    <field name="first_file_name" width="330px" />
                                    <field name="status" widget="badge" decoration-warning="True" width="130px" column_invisible="not parent.is_outdated" />
                                    <field name="send_concept" column_invisible="parent.send_concept != 'replace'" />
                                    <field name="replaced_requests" column_invisible="parent.send_concept != 'replace' or parent.is_filed" />
                                    <field name="file_count" width="170px" />
                                    <field name="record_count" width="170px" options="{'enable_formatting': False}" />
                                    <field name="filed_on" column_invisible="not parent.is_filed" />
                                    <field name="reference" column_invisible="not parent.is_filed" />
                                    <field name="receipt_name" column_invisible="1" />
                                    <field name="receipt" widget="binary" filename="receipt_name" column_invisible="not parent.is_filed" />
                                </list>
                            </field>
                        </page>
                        <page name="differences" string="Differences" invisible="not difference_ids or error_count and not needs_total">
                            <p class="text-muted" invisible="not picks_were_rejected">
                                The files do not withdraw a record that MUISCA rejected: DIAN never had it. If MUISCA did accept it, send a total replacement instead.
                            </p>
                            <field name="difference_ids">
                                <list no_open="1" limit="40">
                                    <field name="kind" widget="badge" width="170px" decoration-success="kind == 'added'"
                                        decoration-warning="kind == 'changed'" decoration-danger="kind in ('removed', 'stays')" />
                                    <field name="concept" width="80px" />
                                    <field name="number" width="110px" />
                                    <field name="name" width="220px" />
                                    <field name="filed_total" width="135px" invisible="not filed_total and not total or kind == 'added'" />
                                    <field name="total" width="115px" invisible="not filed_total and not total or kind not in ('added', 'changed')" />
                                    <field name="description" class="o_exogena_message" invisible="kind == 'stays'" />
                                </list>
                            </field>
                        </page>
                        <page name="issues" string="Issues" invisible="not error_count and not warning_count">
                            <p class="text-muted" invisible="not has_more_issues">
                                These are the most serious.
                                <button name="action_open_issues" type="object" string="See all the issues" class="btn-link p-0 align-baseline" />
                            </p>
                            <field name="listed_issue_ids" widget="l10n_co_exogena_rows">
                                <list limit="40">
                                    <field name="severity" widget="l10n_co_exogena_severity" width="100px" decoration-danger="severity == 'error'"
                                        decoration-warning="severity == 'warning'" />
                                    <field name="message" class="o_exogena_message" />
                                    <field name="amount" width="125px" invisible="not amount" />
                                    <field name="res_model" column_invisible="1" />
                                    <button name="action_open" type="object" string="Open" class="btn-link" invisible="not res_model" />
                                </list>
                            </field>
                        </page>
                        <page name="totals" string="Totals" invisible="not total_ids">
                            <field name="total_ids">
                                <list no_open="1" limit="80" default_order="id">
                                    <field name="concept_name" />
                                    <field name="column_name" />
                                    <field name="total" widget="l10n_co_exogena_figure" width="140px" />
                                    <field name="previous_total" width="140px" />
                                </list>
                            </field>
                        </page>
                        <page name="reconciliation" string="Reconciliation" invisible="not reconciliation_ids">
                            <p class="text-muted">
                                Ledger + manual lines = reported by name + minor amounts + left out + rounding.
                                Click a figure to see its journal items, before rounding.
                            </p>
                            <p class="text-muted">Income and expenses are shown before the closing entry, as in the trial balance.</p>
                            <field name="reconciliation_ids">
                                <list no_open="1" limit="200" decoration-danger="difference">
                                    <field name="display_name" string="Account" />
                                    <field name="ledger_before_closing" string="Ledger" widget="l10n_co_exogena_figure" sum="Total" width="135px" />
                                    <field name="manual" widget="l10n_co_exogena_figure" sum="Total" width="135px" />
                                    <field name="named" widget="l10n_co_exogena_figure" sum="Total" width="175px" />
                                    <field name="pooled" widget="l10n_co_exogena_figure" sum="Total" width="135px" />
                                    <field name="left_out_before_closing" string="Left out" widget="l10n_co_exogena_figure" sum="Total" width="135px" />
                                    <field name="rounding" sum="Total" />
                                    <field name="difference" sum="Total" />
                                </list>
                            </field>
                            <separator string="Left out, by reason" invisible="not left_out_before_closing_ids" />
                            <field name="left_out_before_closing_ids" invisible="not left_out_before_closing_ids">
                                <list no_open="1" limit="200">
                                    <field name="display_name" string="Account" />
                                    <field name="reason" />
                                    <field name="total" widget="l10n_co_exogena_figure" sum="Total" width="150px" />
                                </list>
                            </field>
                        </page>
                    </notebook>
                    <!-- Inside the sheet it stays below, and leaves the width to the tables. -->
                    <chatter />
                </sheet>
            </form>
        </field>
    </record>

    <record id="report_mark_filed_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-warning" role="alert" invisible="not is_outdated">
                    These files are out of date. Mark them as filed only if you already sent them.
                </div>
                <div class="alert alert-warning" role="alert" invisible="not needs_renumbering">
                    These files were numbered in another year. Renumber them first or, if you sent them that year, type that date.
                </div>
                <p>
                    Do this once MUISCA has accepted the files. The report can then no longer be changed, only replaced.
                    The request number and the receipt can also be added later.
                </p>
                <field name="request_ids">
                    <list editable="bottom" create="0" delete="0">
                        <field name="first_file_name" width="330px" />
                        <field name="filed_on" placeholder="Today" />
                        <field name="reference" />
                        <field name="receipt_name" column_invisible="1" />
                        <field name="receipt" widget="binary" filename="receipt_name" />
                    </list>
                </field>
                <footer>
                    <button name="action_mark_filed" type="object" string="Mark as filed" class="btn-primary" context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_renumber" type="object" string="Renumber" invisible="not needs_renumbering or is_outdated"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="report_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="arch" type="xml">
            <list create="0" duplicate="0" delete="0" decoration-muted="state == 'replaced'">
                <header>
                    <button name="%(wizard_action)d" type="action" string="Generate" class="btn-primary" display="always" />
                    <button name="action_download" type="object" string="Download files" context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_run_outdated" type="object" string="Generate anew"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_delete" type="object" string="Delete" context="{'l10n_co_exogena_asks': True}"
                        confirm="The report and its results will be deleted. Your books and manual lines stay." />
                </header>
                <field name="format_id" />
                <field name="company_id" groups="base.group_multi_company" optional="show" />
                <field name="date_from" optional="show" options="{'numeric': True}" />
                <field name="date_to" options="{'numeric': True}" />
                <field name="send_concept" width="110px" />
                <field name="record_count" />
                <field name="total" width="130px" />
                <field name="error_count" decoration-danger="error_count" />
                <field name="warning_count" optional="show" width="105px" />
                <field name="send_numbers" width="140px" />
                <field name="needs_renumbering" optional="hide" />
                <field name="activity_ids" widget="list_activity" optional="hide" />
                <field name="state" optional="hide" />
                <field name="is_unchecked" column_invisible="1" />
                <field name="status" width="200px" widget="badge" decoration-info="status == 'generated'"
                    decoration-success="status == 'filed'" decoration-danger="status in ('errors', 'failed')"
                    decoration-warning="status in ('outdated', 'renumber', 'moved', 'checking', 'unconfirmed')" />
            </list>
        </field>
    </record>

    <record id="report_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.report</field>
        <field name="arch" type="xml">
            <search>
                <field name="format_id" />
                <filter name="with_errors" string="With errors" domain="[('error_count', '>', 0)]" />
                <filter name="to_send" string="Ready to send" domain="[('status', '=', 'generated')]" />
                <filter name="outdated" string="Out of date" domain="[('status', 'in', ('outdated', 'moved'))]" />
                <filter name="filed" string="Filed" domain="[('state', '=', 'filed')]" />
                <group>
                    <filter name="by_year" string="Tax year" context="{'group_by': 'date_to:year'}" />
                    <filter name="by_format" string="Format" context="{'group_by': 'format_id'}" />
                    <filter name="by_state" string="State" context="{'group_by': 'state'}" />
                </group>
            </search>
        </field>
    </record>

    <record id="report_action" model="ir.actions.act_window">
        <field name="name">Reports</field>
        <field name="res_model">l10n_co_exogena.report</field>
        <field name="path">exogena-reports</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">No reports yet. Press Generate to make the first.</p>
        </field>
    </record>
</odoo>
