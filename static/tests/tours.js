import { rpc } from "@web/core/network/rpc";
import { registry } from "@web/core/registry";

const click = (trigger) => ({ trigger, run: "click" });
const see = (trigger) => ({ trigger });
// A form disables its buttons while it talks to the server, and a click on one is then lost.
const button = (name) => click(`button[name=${name}]:visible:enabled`);
const dialogButton = (name) => click(`.modal button[name=${name}]:enabled`);
const noDialog = () => see("body:not(:has(.modal))");
const type = (field, text) => ({ trigger: `${field} input`, run: `edit ${text}` });
// A dropdown opens on its first records and searches a moment later. Choosing in between would be undone.
const searched = { trigger: "body", run: () => new Promise((resolve) => setTimeout(resolve, 800)) };
const choose = (field, text) => [
    type(field, text),
    searched,
    click(`.o-autocomplete--dropdown-item:contains("${text}"):first`),
    see("body:not(:has(.o-autocomplete--dropdown-menu))"),
];
const report = (code) => `[name=report_ids] .o_data_row:contains("${code} v")`;

const menu = (name) => [
    click("[data-menu-xmlid='l10n_co_exogena.menu_root']"),
    click(`[data-menu-xmlid='l10n_co_exogena.${name}']`),
];

const upload = (field, name, content) => ({
    trigger: `${field} input[type=file]:not(:visible)`,
    run() {
        const files = new DataTransfer();
        files.items.add(new File([content], name));
        this.anchor.files = files.files;
        this.anchor.dispatchEvent(new Event("change"));
    },
});

/** Some steps wait for a year to be computed, which on a busy machine outlasts the usual ten seconds. */
const tour = (name, steps) =>
    registry.category("web_tour.tours").add(name, { steps: () => steps.map((step) => ({ timeout: 60000, ...step })) });

tour("l10n_co_exogena_error_to_download", [
    ...menu("menu_wizard"),
    click(".modal [name=selection] input[data-value=chosen]"),
    see(".modal [name=format_ids]:not(:has(.o_tag))"),
    ...choose(".modal [name=format_ids]", "1001 v10"),
    see(".modal [name=format_ids] .o_tag"),
    dialogButton("action_generate"),
    click("[name=listed_issue_ids] .o_data_row td:contains('901555101-2')"),
    see(".modal .alert:contains('901555101-6')"),
    type(".modal [name=vat]", "901555101-6"),
    click(".modal button[special=save]"),
    noDialog(),
    see("[name=freshness_note]:contains('a reported contact')"),
    button("action_request_run"),
    see(".o_statusbar_status .o_arrow_button_current[data-value=generated]"),
    click("a[name=files]"),
    see("[name=request_ids] .o_data_row:contains('Dmuisca_010100110')"),
    click("[name=file_ids] button[name=action_download]"),
    click(".o_statusbar_buttons button[name=action_download]"),
    see(".o_statusbar_buttons button[name=action_download]:enabled"),
]);

tour("l10n_co_exogena_whole_year", [
    // Run the year: formats with errors wait.
    ...menu("menu_wizard"),
    dialogButton("action_generate"),
    click("a[name=reports]"),
    see(`${report(1001)}:contains("has errors")`),
    see(`${report(1007)}:contains("Ready to send")`),

    // Fix the parties.
    button("action_show_parties"),
    click(".o_data_row:contains('Papelería') button[name=action_apply_suggestion]"),
    see(".o_data_row:contains('Papelería'):contains('Fixed')"),
    click(".o_data_row:contains('Ferretería') td[name=municipality_id]"),
    ...choose(".o_selected_row [name=municipality_id]", "La Unión, Nariño"),
    click(".o_list_button_save"),
    see(".o_data_row:contains('Ferretería'):contains('Fixed')"),
    click(".o_data_row:contains('Luis Mora') .o_list_record_selector input"),
    button("action_confirm_names"),
    see(".o_data_row:contains('Luis Mora'):contains('Fixed')"),
    button("action_review_again"),
    see(".o_list_view:not(:has(.o_data_row))"),
    click(".o_control_panel .btn-primary:visible:contains('Continue')"),
    button("action_open_orphan_items"),
    click("thead .o_list_record_selector input"),
    click(".o_data_row:first td[name=l10n_co_exogena_partner_id]"),
    ...choose(".o_selected_row [name=l10n_co_exogena_partner_id]", "Ferretería La Unión SAS"),
    click(".modal .btn-primary"),
    see(".o_data_row:last td[name=l10n_co_exogena_partner_id]:contains('Ferretería')"),

    // Import the payroll.
    ...menu("menu_imports"),
    click(".o_list_button_add"),
    ...choose("[name=format_id]", "2276 v4"),
    see("[name=template_url] a"),
    type("[name=reason]", "Nómina"),
    click("[name=mode] input[data-value=replace]"),
    upload(
        "[name=file]",
        "nomina.csv",
        "tdocb;nitb;pap;pno;dir;dpto;mun;pais;pasa\n13;1020999001;Rojas;Marta;Calle 45 # 12-30;5;1;169;$ 24.000.000,00\n"
    ),
    see("[name=file] input:value('nomina.csv')"),
    click(".o_form_button_save"),
    see(".o_form_saved"),
    button("action_preview"),
    button("action_import"),
    see(".o_statusbar_status .o_arrow_button_current[data-value=done]"),

    // Generate.
    ...menu("menu_filings"),
    button("action_run_pending"),
    click("a[name=reports]"),
    see(`${report(2276)}:contains("24,000,000"):contains("Ready to send")`),
    click(`${report(1001)}:contains("Ready to send") td:first`),

    // Drill down: two clicks from the report.
    button("action_open_records"),
    click(".o_data_row:contains('Luis Mora') [name=dian_retp] a"),
    see(".o_data_row:contains('236515') td[name=l10n_co_exogena_share]:contains('400,000.00')"),
    click(".breadcrumb-item a:contains('1001 v10'):first"),

    // Mark as filed.
    button("action_ask_filing_details"),
    type(".modal [name=reference]", "100066543210"),
    dialogButton("action_mark_filed"),
    see(".o_statusbar_status .o_arrow_button_current[data-value=filed]"),
    see(".o_statusbar_buttons .btn-primary:contains('Back to the year')"),

    // Correct an amount, and replace.
    button("action_open_manual_lines"),
    click(".o_list_button_add"),
    ...choose("[name=concept_id]", "5002"),
    ...choose("[name=partner_id]", "Luis Mora Vega"),
    type("[name=amount]", "500000"),
    type("[name=reason]", "Cuenta de cobro sin contabilizar"),
    click(".o_form_button_save"),
    see(".o_form_saved"),
    ...menu("menu_reports"),
    click(".o_data_row td:contains('1001 v10')"),
    button("action_replace"),
    // The dialog is opened anew on adding positions, and still asks before it drops them.
    click(".modal [name=scope] input[data-value=partial]"),
    type(".modal [name=positions]", "1"),
    click(".modal-title"),
    dialogButton("action_add_positions"),
    see(".modal [name=record_ids] .o_data_row"),
    click(".modal .btn-close"),
    click(".modal:contains('has not been saved') button:contains('Keep editing')"),
    click("body:not(:contains('has not been saved')) .modal [name=scope] input[data-value=total]"),
    dialogButton("action_create"),
    see("[name=difference_ids] .o_data_row:contains('Changed'):contains('4,500,000')"),
    button("action_request_generate"),
    see(".o_statusbar_status .o_arrow_button_current[data-value=generated]"),
    click(".o_statusbar_buttons .btn-primary:enabled:contains('Continue')"),
    see(".o_exogena_year [name=request_ids] .o_data_row:contains('Total replacement'):contains('100066543210')"),
]);

// Another connection ends the wait, and the form has to notice by itself.
const leaveQueue = {
    trigger: "body",
    async run() {
        const call = (method, args) =>
            rpc("/web/dataset/call_kw", { model: "l10n_co_exogena.report", method, args, kwargs: {} });
        await call("action_leave_queue", [await call("search", [[["state", "=", "queued"]]])]);
    },
};

tour("l10n_co_exogena_follow_queue", [
    ...menu("menu_wizard"),
    dialogButton("action_generate"),
    see(`${report(1001)}:contains("In progress") [name=progress]`),
    leaveQueue,
    click(`${report(1001)}:contains("Not computed") td:first`),
    button("action_request_run"),
    see("[name=queue_step]:contains('Waiting for its turn')"),
    leaveQueue,
    see("button[name=action_request_run]:visible"),
]);
