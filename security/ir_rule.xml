<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="settings_company_rule" model="ir.rule">
        <field name="name">Exógena settings: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_settings" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="foreign_number_company_rule" model="ir.rule">
        <field name="name">Exógena foreign number: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_foreign_number" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="report_company_rule" model="ir.rule">
        <field name="name">Exógena report: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_report" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="verdict_company_rule" model="ir.rule">
        <field name="name">Exógena check of a filed report: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_verdict" />
        <field name="domain_force">[('filed_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="paper_own_rule" model="ir.rule">
        <field name="name">Exógena long working paper: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_paper" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="outdated_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena outdated download: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_outdated_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="sent_wizard_rule" model="ir.rule">
        <field name="name">Exógena question about sent files: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_sent_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="take_back_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena taking back: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_take_back_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="manual_line_company_rule" model="ir.rule">
        <field name="name">Exógena manual line: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_manual_line" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
        <field name="perm_read" eval="False" />
    </record>
    <record id="manual_line_filer_rule" model="ir.rule">
        <field name="name">Exógena manual line: the filer also reads its branches'</field>
        <field name="model_id" ref="model_l10n_co_exogena_manual_line" />
        <field name="domain_force">['|', ('company_id', 'in', company_ids), ('filer_id', 'in', company_ids)]</field>
    </record>
    <record id="import_company_rule" model="ir.rule">
        <field name="name">Exógena import: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_import" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="import_problem_company_rule" model="ir.rule">
        <field name="name">Exógena import problem: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_import_problem" />
        <field name="domain_force">[('import_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="import_total_company_rule" model="ir.rule">
        <field name="name">Exógena import total: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_import_total" />
        <field name="domain_force">[('import_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="import_row_company_rule" model="ir.rule">
        <field name="name">Exógena import row: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_import_row" />
        <field name="domain_force">[('import_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="import_column_company_rule" model="ir.rule">
        <field name="name">Exógena import column: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_import_column" />
        <field name="domain_force">[('import_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="import_target_company_rule" model="ir.rule">
        <field name="name">Exógena import target: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_import_target" />
        <field name="domain_force">[('import_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="import_figure_company_rule" model="ir.rule">
        <field name="name">Exógena import figure: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_import_figure" />
        <field name="domain_force">[('import_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="file_check_own_rule" model="ir.rule">
        <field name="name">Exógena file check: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_file_check" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="file_check_problem_own_rule" model="ir.rule">
        <field name="name">Exógena file check problem: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_file_check_problem" />
        <field name="domain_force">[('check_id.create_uid', '=', user.id)]</field>
    </record>
    <record id="party_company_rule" model="ir.rule">
        <field name="name">Exógena party: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_party" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="bank_account_company_rule" model="ir.rule">
        <field name="name">Exógena bank account: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_bank_account" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="account_event_company_rule" model="ir.rule">
        <field name="name">Exógena account event: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_account_event" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="project_company_rule" model="ir.rule">
        <field name="name">Exógena project: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_project" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="project_unit_company_rule" model="ir.rule">
        <field name="name">Exógena project unit: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_project_unit" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="file_company_rule" model="ir.rule">
        <field name="name">Exógena file: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_file" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="filing_company_rule" model="ir.rule">
        <field name="name">Exógena filing: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_filing" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="record_company_rule" model="ir.rule">
        <field name="name">Exógena record: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_record" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="issue_company_rule" model="ir.rule">
        <field name="name">Exógena issue: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_issue" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="total_company_rule" model="ir.rule">
        <field name="name">Exógena total: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_total" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="pooled_party_company_rule" model="ir.rule">
        <field name="name">Exógena pooled party: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_pooled_party" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="reconciliation_line_company_rule" model="ir.rule">
        <field name="name">Exógena reconciliation line: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_reconciliation_line" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="left_out_company_rule" model="ir.rule">
        <field name="name">Exógena left out: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_left_out" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="difference_company_rule" model="ir.rule">
        <field name="name">Exógena difference: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_difference" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="request_company_rule" model="ir.rule">
        <field name="name">Exógena request: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_request" />
        <field name="domain_force">[('report_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="coverage_line_company_rule" model="ir.rule">
        <field name="name">Exógena coverage line: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_coverage_line" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="party_problem_company_rule" model="ir.rule">
        <field name="name">Exógena party problem: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_party_problem" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="party_group_company_rule" model="ir.rule">
        <field name="name">Exógena party group: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_party_group" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="party_fix_own_rule" model="ir.rule">
        <field name="name">Exógena party fix: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_party_fix" />
        <field name="domain_force">[('create_uid', '=', user.id), ('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="party_fix_line_own_rule" model="ir.rule">
        <field name="name">Exógena party fix line: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_party_fix_line" />
        <field name="domain_force">[('fix_id.create_uid', '=', user.id), ('fix_id.filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="wizard_own_rule" model="ir.rule">
        <field name="name">Exógena wizard: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="replacement_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena replacement wizard: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_replacement_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="review_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena review wizard: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_review_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="rule_company_rule" model="ir.rule">
        <field name="name">Exógena rule: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_rule" />
        <field name="domain_force">[('company_id', 'in', company_ids + [False])]</field>
    </record>
    <!-- An update rewrites the shipped rules, so an edit to one would be lost. -->
    <record id="rule_shipped_rule" model="ir.rule">
        <field name="name">Exógena rule: shipped ones are read-only</field>
        <field name="model_id" ref="model_l10n_co_exogena_rule" />
        <field name="domain_force">[('company_id', '!=', False)]</field>
        <field name="perm_read" eval="False" />
    </record>
</odoo>
