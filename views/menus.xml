<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <menuitem id="menu_root" name="Exógena" parent="account.menu_finance" groups="group_user" sequence="25">
        <menuitem id="menu_filings" action="current_filing_action" sequence="5" />
        <menuitem id="menu_wizard" action="wizard_action" sequence="10" />
        <menuitem id="menu_years" action="filing_action" sequence="20" />
        <menuitem id="menu_reports" action="report_action" sequence="30" />
        <menuitem id="menu_certificates" name="Certificates" sequence="35">
            <menuitem id="menu_issue_certificates" action="certificate_wizard_action" sequence="10" />
            <menuitem id="menu_issued_certificates" action="certificate_action" sequence="20" />
        </menuitem>
        <menuitem id="menu_data" name="Data" sequence="40">
            <menuitem id="menu_review" action="review_wizard_action" sequence="10" />
            <menuitem id="menu_items" action="account_move_line_action" sequence="20" />
            <menuitem id="menu_answers" action="answer_action" sequence="25" />
            <menuitem id="menu_manual_lines" action="manual_line_action" sequence="30" />
            <menuitem id="menu_imports" action="import_action" sequence="40" />
            <menuitem id="menu_trial_balances" action="trial_balance_action" sequence="50" />
            <menuitem id="menu_file_check" action="file_check_action" sequence="90" />
            <menuitem id="menu_contracts" action="contract_action" sequence="70" />
            <menuitem id="menu_projects" action="project_action" sequence="80" />
        </menuitem>
        <menuitem id="menu_1775" name="Bank accounts (1775)" sequence="50">
            <menuitem id="menu_bank_accounts" action="bank_account_action" sequence="10" />
            <menuitem id="menu_account_events" action="account_event_action" sequence="20" />
        </menuitem>
        <menuitem id="menu_configuration" name="Configuration" groups="group_manager" sequence="90">
            <menuitem id="menu_settings" action="settings_action" sequence="10" />
            <menuitem id="menu_rules" action="rule_action" sequence="20" />
            <menuitem id="menu_concepts" action="concept_action" sequence="30" />
            <menuitem id="menu_formats" action="format_action" sequence="40" />
            <menuitem id="menu_uvt" action="uvt_action" sequence="50" />
            <menuitem id="menu_municipalities" action="municipality_action" sequence="60" />
            <menuitem id="menu_countries" action="country_action" sequence="70" />
            <menuitem id="menu_document_types" action="identification_type_action" sequence="80" />
        </menuitem>
    </menuitem>
    <function model="ir.ui.menu" name="_l10n_co_exogena_follow_accounting" />
</odoo>
