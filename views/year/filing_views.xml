<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="upload_sheet_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.request</field>
        <field name="arch" type="xml">
            <list class="o_exogena_titles" create="0" edit="0" delete="0" limit="200">
                <field name="send_numbers" width="80px" />
                <field name="format_label" width="90px" />
                <field name="send_concept" width="140px" />
                <field name="replaced_requests" width="130px" />
                <field name="first_file_name" widget="CopyClipboardChar" options="{'string': ''}" />
                <field name="file_count" width="100px" />
                <field name="record_count" width="100px" options="{'enable_formatting': False}" />
                <field name="report_status" widget="badge" width="130px" decoration-info="report_status == 'generated'"
                    decoration-warning="report_status != 'generated'" />
            </list>
        </field>
    </record>

    <record id="filing_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="arch" type="xml">
            <form class="o_exogena_year" create="0" edit="0" delete="0">
                <header>
                    <button name="action_refresh" type="object" string="Refresh" class="btn-primary" invisible="next_action != 'wait'" />
                    <button name="action_refresh" type="object" string="Refresh" class="btn-primary" invisible="next_action != 'checking'" />
                    <button name="action_open_company" type="object" string="Confirm the company" class="btn-primary" invisible="next_action != 'company'" />
                    <button name="action_open_coverage" type="object" string="Review the accounts" class="btn-primary" invisible="next_action != 'accounts'" />
                    <button name="action_check_parties" type="object" string="Review the third parties" class="btn-primary" invisible="next_action != 'review'" />
                    <button name="action_open_parties" type="object" string="Fix the third parties" class="btn-primary" invisible="next_action != 'parties'" />
                    <button name="action_compute_year" type="object" string="Compute the reports" class="btn-primary" invisible="next_action != 'compute'" />
                    <button name="action_compute_year" type="object" string="Compute again" class="btn-primary" invisible="next_action != 'recompute'"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_compute_year" type="object" string="Check the formats that were empty" class="btn-primary" invisible="next_action != 'recheck'" />
                    <button name="action_open_year_issues" type="object" string="Fix the errors" class="btn-primary" invisible="next_action != 'errors'" />
                    <button name="action_open_proposal" type="object" string="Confirm format 1011" class="btn-primary" invisible="next_action != 'proposal'" />
                    <button name="action_ask_questions" type="object" string="Answer the questions" class="btn-primary" invisible="next_action != 'questions'" />
                    <button name="action_open_year_issues" type="object" string="Review the warnings" class="btn-primary" invisible="next_action != 'warnings'" />
                    <button name="action_open_comparison" type="object" string="Compare with the tax returns" class="btn-primary" invisible="next_action != 'compare'" />
                    <button name="action_generate_ready" type="object" string="Renumber" class="btn-primary" invisible="next_action != 'renumber'"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_generate_ready" type="object" string="Generate files" class="btn-primary" invisible="next_action != 'generate'" />
                    <button name="action_download_unsent" type="object" string="Download files" class="btn-primary" invisible="next_action != 'download'"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_ask_filed" type="object" string="Mark as filed" class="btn-primary" invisible="next_action != 'mark'" />
                    <button name="action_open_changed" type="object" string="See what changed" class="btn-primary" invisible="next_action != 'changed'" />
                    <button name="action_open_company" type="object" string="Confirm the company" class="btn-primary" invisible="next_action != 'nothing'" />
                    <button name="action_download" type="object" string="Download all files" class="btn-primary" invisible="next_action != 'done'" />
                    <button name="action_run_pending" type="object" string="Compute and generate what is pending"
                        invisible="not report_ids or queued_count or next_action in ('recheck', 'download', 'mark', 'changed', 'nothing', 'done')"
                        context="{'l10n_co_exogena_asks': True}" />
                    <button name="action_download" type="object" string="Download all files" context="{'l10n_co_exogena_asks': True}"
                        invisible="not file_count or queued_count or next_action in ('download', 'done')" />
                    <button name="action_open_patterns" type="object" string="How the entries were read" />
                    <button name="action_open_wizard" type="object" string="Choose formats" />
                    <button name="%(year_choice_action)d" type="action" string="Another year" />
                </header>
                <div class="alert alert-info" role="status" invisible="not is_unchecked">
                    <field name="is_unchecked" widget="l10n_co_exogena_check" class="d-inline" />
                    <span>Checking whether the books have changed…</span>
                </div>
                <div class="alert alert-info" role="status" invisible="not queue_mark">
                    <field name="queue_mark" widget="l10n_co_exogena_queue" class="d-inline" />
                    The ledger is large, so the work goes on in the background. You will be told when it is done.
                    <div invisible="not formats_to_review">
                        Formats left to review: <field name="formats_to_review" class="d-inline" />
                    </div>
                </div>
                <div class="alert alert-info" role="status" invisible="next_action in ('wait', 'checking', 'recompute', 'renumber', 'changed', 'done')">
                    <div invisible="next_action != 'company'">
                        Start by checking the company's data, its formats and its deadline.
                    </div>
                    <div invisible="next_action != 'accounts'">
                        See where each account goes. It is already filled in: guesses and accounts with no rule come first.
                    </div>
                    <div invisible="next_action != 'review'">
                        Check the identification, name and address of everyone who will be reported.
                    </div>
                    <div invisible="next_action != 'parties'">
                        Some third parties have errors that DIAN would refuse.
                    </div>
                    <div invisible="next_action != 'compute'">
                        Compute the reports from the books as they are now. This takes no send number.
                    </div>
                    <div invisible="next_action != 'recheck'">
                        Something has changed since some formats were found to have nothing to report. Check that it is still so.
                    </div>
                    <div invisible="next_action != 'errors'">
                        Formats with errors are waiting, and have taken no send number.
                    </div>
                    <div invisible="next_action != 'proposal'">
                        Format 1011 is proposed from the books, and DIAN asks for the values of the tax return.
                    </div>
                    <div invisible="next_action != 'questions'">
                        The books leave some things in doubt. Each is asked once, the largest first.
                    </div>
                    <div invisible="next_action != 'warnings'">
                        Put each warning right, or accept it and say why.
                    </div>
                    <div invisible="next_action != 'compare'">
                        DIAN checks the exógena against the tax returns. Compare them before you file.
                    </div>
                    <div invisible="next_action != 'generate'">
                        The next send number is <field name="next_number" class="d-inline fw-bold" options="{'enable_formatting': False}" />
                        <div>If MUISCA expects another, type it in Choose formats.</div>
                    </div>
                    <div invisible="next_action != 'download'">
                        Download the files, and upload them to MUISCA in the order below. The zip has the same sheet.
                    </div>
                    <div invisible="next_action != 'mark'">
                        Upload the files to MUISCA in the order below. When it accepts them, mark them as filed.
                    </div>
                    <div invisible="next_action != 'nothing'">
                        No format has anything to report. Check the year and the company's formats.
                    </div>
                </div>
                <div class="alert alert-warning" role="alert" invisible="next_action != 'recompute'">
                    Some files are out of date. Do not upload them: compute again and generate them anew.
                </div>
                <div class="alert alert-warning" role="alert" invisible="next_action != 'renumber'">
                    These files were numbered in another year, and MUISCA will refuse them. Renumber them before sending.
                </div>
                <div class="alert alert-warning" role="alert" invisible="next_action != 'changed'">
                    Something changed after filing, so DIAN may no longer have what the books say. You may need a replacement.
                </div>
                <div class="alert alert-success" role="status" invisible="next_action != 'done'">
                    The year is filed, and nothing has changed since. Keep the working paper with the receipts.
                </div>
                <div class="alert alert-danger" role="alert" invisible="not unreviewed_formats">
                    The last review of third parties could not read these formats: <field name="unreviewed_formats" class="d-inline" />
                </div>
                <div class="alert alert-warning" role="alert" invisible="not free_numbers or not request_ids">
                    MUISCA takes send numbers in order, and these are unused: <field name="free_numbers" class="d-inline" />.
                    Type the first as the next send number, or generate the unsent formats anew.
                </div>
                <sheet>
                    <widget name="l10n_co_exogena_working_year" />
                    <div class="d-flex flex-wrap justify-content-between align-items-baseline gap-2">
                        <div class="d-flex align-items-baseline gap-3">
                            <h2 class="mb-0 text-nowrap"><field name="display_name" class="mb-0" /></h2>
                            <field name="company_id" class="text-muted w-auto mb-0" options="{'no_open': True}" />
                            <span class="badge rounded-pill text-bg-warning" invisible="not is_year_open">The year has not ended</span>
                        </div>
                        <div name="deadline" class="d-flex align-items-baseline gap-2" invisible="next_action in ('done', 'changed')">
                            <field name="countdown" class="fw-bold w-auto mb-0 me-3" invisible="not deadline"
                                decoration-danger="days_left &lt;= 7" decoration-warning="days_left > 7 and days_left &lt;= 30" />
                            <label for="deadline" class="text-muted" />
                            <field name="deadline" class="w-auto mb-0" options="{'numeric': True}" invisible="not deadline" readonly="is_unchecked" />
                            <field name="deadline_source" class="text-muted fst-italic w-auto mb-0" />
                        </div>
                    </div>
                    <div class="o_exogena_steps">
                        <button name="action_open_company" type="object" class="o_exogena_step o_exogena_step_company">
                            <span class="fw-bold fs-4">1. Company</span>
                            <field name="company_state" widget="l10n_co_exogena_step" />
                            <field name="company_summary" class="text-muted" />
                        </button>
                        <button name="action_open_coverage" type="object" class="o_exogena_step o_exogena_step_accounts">
                            <span class="fw-bold fs-4">2. Accounts</span>
                            <field name="accounts_state" widget="l10n_co_exogena_step" />
                            <field name="accounts_summary" class="text-muted" />
                        </button>
                        <button name="action_show_parties" type="object" class="o_exogena_step o_exogena_step_parties">
                            <span class="fw-bold fs-4">3. Third parties</span>
                            <field name="parties_state" widget="l10n_co_exogena_step" />
                            <field name="parties_summary" class="text-muted" />
                        </button>
                        <button name="action_open_year_issues" type="object" class="o_exogena_step o_exogena_step_issues">
                            <span class="fw-bold fs-4">4. Issues</span>
                            <field name="issues_state" widget="l10n_co_exogena_step" />
                            <field name="issues_summary" class="text-muted" />
                        </button>
                        <button name="action_open_comparison" type="object" class="o_exogena_step o_exogena_step_compare">
                            <span class="fw-bold fs-4">5. Compare</span>
                            <field name="compare_state" widget="l10n_co_exogena_step" />
                            <field name="compare_summary" class="text-muted" />
                        </button>
                        <button name="action_open_sheet" type="object" class="o_exogena_step o_exogena_step_file">
                            <span class="fw-bold fs-4">6. File</span>
                            <field name="file_state" widget="l10n_co_exogena_step" />
                            <field name="file_summary" class="text-muted" />
                        </button>
                    </div>
                    <div name="certificates" class="d-flex flex-wrap align-items-baseline gap-2 mb-2">
                        <label for="certificate_deadline" class="text-muted" />
                        <field name="certificate_deadline" class="w-auto mb-0 me-3" options="{'numeric': True}" />
                        <widget name="l10n_co_exogena_certificate_counts" />
                        <button name="action_issue_certificates" type="object" string="Issue certificates" class="btn-link py-0" />
                        <button name="action_open_certificates" type="object" string="See those issued" class="btn-link py-0" />
                    </div>
                    <notebook>
                        <page name="upload" string="What to type in MUISCA, one request a row" autofocus="autofocus" invisible="not request_ids">
                            <field name="request_ids" widget="l10n_co_exogena_rows" context="{'list_view_ref': 'l10n_co_exogena.upload_sheet_list'}" />
                        </page>
                        <page name="reports" string="Formats" invisible="not report_ids">
                            <field name="report_ids" widget="l10n_co_exogena_rows">
                                <list limit="80" decoration-muted="state == 'replaced' or status == 'empty'">
                                    <field name="format_id" />
                                    <field name="scope_name" class="o_exogena_message" width="170px" />
                                    <field name="record_count" />
                                    <field name="total" width="130px" />
                                    <field name="error_count" decoration-danger="error_count" decoration-bf="error_count" />
                                    <field name="warning_count" width="110px" optional="hide" />
                                    <field name="send_numbers" width="140px" class="text-end" />
                                    <field name="file_count" />
                                    <field name="status" width="200px" widget="badge" decoration-info="status == 'generated'"
                                        decoration-success="status == 'filed'" decoration-danger="status in ('errors', 'failed')"
                                        decoration-warning="status in ('outdated', 'renumber', 'unconfirmed') or (state == 'filed' and status != 'filed')" />
                                    <field name="progress" widget="progressbar" width="110px" column_invisible="not parent.queued_count" />
                                    <field name="state" column_invisible="1" />
                                </list>
                            </field>
                        </page>
                    </notebook>
                    <div>
                        <button name="action_open_orphan_items" type="object" string="Items with no third party" icon="fa-user-times" class="btn-link" />
                        <button name="%(trial_balance_action)d" type="action" string="Months kept in another program" icon="fa-upload" class="btn-link" />
                        <button name="action_propose" type="object" string="Propose format 1011 from the books" icon="fa-magic" class="btn-link"
                            groups="l10n_co_exogena.group_manager" invisible="not can_propose"
                            confirm="The book values will be added to your manual lines. Remove the lines that they repeat." />
                    </div>
                    <!-- Inside the sheet it stays below, and leaves the width to the steps. -->
                    <chatter />
                </sheet>
            </form>
        </field>
    </record>

    <record id="filing_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="arch" type="xml">
            <list create="0" delete="0">
                <header>
                    <button name="%(year_choice_action)d" type="action" string="Open a year" class="btn-primary" display="always" />
                    <button name="%(wizard_action)d" type="action" string="Generate" display="always" />
                </header>
                <field name="display_name" string="Tax year" />
                <field name="company_id" />
                <field name="deadline" options="{'numeric': True}" />
                <field name="responsible_id" />
                <field name="error_count" decoration-danger="error_count" />
                <field name="file_count" />
            </list>
        </field>
    </record>

    <record id="filing_action" model="ir.actions.act_window">
        <field name="name">All years</field>
        <field name="res_model">l10n_co_exogena.filing</field>
        <field name="path">exogena</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">No year has been started. Open one, and it will guide you.</p>
        </field>
    </record>

    <record id="current_filing_action" model="ir.actions.server">
        <field name="name">Year overview</field>
        <field name="model_id" ref="model_l10n_co_exogena_filing" />
        <field name="path">exogena-year</field>
        <field name="group_ids" eval="[Command.link(ref('group_user'))]" />
        <field name="state">code</field>
        <field name="code">action = model.action_open_working()</field>
    </record>
</odoo>
