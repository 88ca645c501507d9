import { registry } from "@web/core/registry";

const click = (trigger) => ({ trigger, run: "click" });
const see = (trigger) => ({ trigger });
/** Types as a user does who has not left the input yet, so that the text is not in the record. */
const type = (trigger, text) => ({
    trigger,
    run() {
        this.anchor.focus();
        this.anchor.value = text;
        this.anchor.dispatchEvent(new Event("input", { bubbles: true }));
    },
});
const escape = (trigger) => ({ trigger, run: "press Escape" });
const back = (trigger) => ({ trigger, run: () => history.back() });
const components = (node) => [node.component, ...Object.values(node.children).flatMap(components)];
/** The event is handed to the dialog's form alone: on the window it would also end the tour. */
const closingTheTabAsks = (trigger, expected) => ({
    trigger,
    run() {
        const event = new Event("beforeunload", { cancelable: true });
        components(odoo.__WOWL_DEBUG__.root.__owl__)
            .find((component) => component.env.inDialog && component.beforeUnload)
            .beforeUnload(event);
        if (event.defaultPrevented !== expected) {
            throw new Error(`Closing the tab ${expected ? "does not ask" : "asks"}`);
        }
    },
});
const FRONT = ".o_dialog:not(.o_inactive_modal)";
const cross = click(`${FRONT} .btn-close`);
const answer = (label) => click(`${FRONT}:contains('has not been saved') button:contains('${label}')`);
const onYear = (step) => click(`body:not(:has(.modal)) .o_exogena_step_${step}:enabled`);
const box = (row) => `.o_exogena_comparison .o_data_row:contains('${row}')`;
const typeBox = (row, text) => [click(`${box(row)} td[name=declared]`), type(`${box(row)} [name=declared] input`, text)];
const toYear = click(".breadcrumb-item a:contains('Exógena 2025')");
const openGrid = click("body:not(:has(.modal)) button:contains('Form 350'):enabled");
const cell = (name) => `.modal [data-cell='${name}']`;

const comparison = [
    onYear("compare"),
    ...typeBox("Total gross income", "0"),
    toYear,
    onYear("compare"),
    see(`${box("Total gross income")}:contains('Differs') td[name=declared]:contains(/^0$/)`),

    ...typeBox("Total VAT generated", "1710000"),
    escape(`${box("Total VAT generated")} [name=declared] input`),
    toYear,
    onYear("compare"),
    see(`${box("Total VAT generated")}:contains('Matches')`),

    ...typeBox("Total creditable VAT", "123"),
    click(`${box("Total gross income")} [name=reported] a`),
    see(".o_list_view .o_list_footer:contains(/^\\s*9,000,000\\s*$/)"),
    click(".breadcrumb-item a:contains('Compare')"),
    see(`${box("Total creditable VAT")} td[name=declared]:contains('123')`),

    ...typeBox("Total gross income", ""),
    openGrid,
    closingTheTabAsks(cell("1-130"), false),
    type(cell("1-130"), "1.000"),
    closingTheTabAsks(".modal", true),
    cross,
    see(`body:not(:has(.modal)) ${box("Total gross income")}:contains('Not typed')`),
    openGrid,
    see(`${cell("1-130")}:value(1,000)`),
    type(cell("2-130"), "2000"),
    escape(cell("2-130")),
    see("body:not(:has(.modal)) [name=returns_summary]:contains('2 of 12')"),
    toYear,
];

const street = ".modal [name=street] input";
const issues = [
    onYear("issues"),
    click(".o_data_row:contains('Sin Calle SAS') button[name=action_open]"),
    cross,
    click("body:not(:has(.modal)) .o_data_row:contains('Sin Calle SAS') button[name=action_open]"),
    type(street, "Calle 1"),
    escape(street),
    answer("Keep editing"),
    see(`${FRONT} [name=street] input:value('Calle 1')`),
    cross,
    answer("Discard it"),
    click("body:not(:has(.modal)) .o_data_row:contains('Sin Calle SAS'):contains('Error') button[name=action_open]"),
    type(`${street}:not(:value('Calle 1'))`, "Calle 10 # 20-30"),
    back(street),
    answer("Keep editing"),
    click(`${FRONT} button[special=save]`),
    see("body:not(:has(.modal)) .o_data_row:contains('Sin Calle SAS') [name=status]:contains('Edited')"),
    see(".o_data_row:contains('Otra Sin Dirección') [name=status]:contains('Error')"),
    click(".o_exogena_freshness:contains('out of date') button"),
    see(".o_content:not(:has(.o_exogena_freshness)):not(:contains('Sin Calle SAS')):contains('Otra Sin Dirección')"),
    click(".breadcrumb-item a:contains('Exógena 2025')"),
];

const concept = ".o_selected_row [name=concept_id] input";
const accounts = [
    onYear("accounts"),
    click(".o_data_row:contains('513500') td[name=concept_id]"),
    { trigger: concept, run: "edit 5005" },
    see(".o-autocomplete--dropdown-menu:not(:has(li:contains('5002'))):contains('5005')"),
    click(".o-autocomplete--dropdown-item:contains('5005')"),
    see(`${concept}:value(/^5005 /)`),
    escape("body:not(:has(.o-autocomplete--dropdown-menu)) .o_selected_row [name=concept_id] input"),
    answer("Keep editing"),
    click("body:not(:has(.modal)) .breadcrumb-item a:contains('Exógena 2025')"),
    onYear("accounts"),
    see(".o_data_row:contains('513500') td[name=outcome]:contains('$ 3.000.000 → 1001 · 5005')"),
    click(".breadcrumb-item a:contains('Exógena 2025')"),
];

const wizard = [
    click(".o_exogena_year button:contains('Another year')"),
    type(".modal [name=year] input", "1999"),
    click(".modal button[name=action_open_year]"),
    click(`${FRONT}:contains('Type a tax year') .modal-footer button`),
    see("body:not(:contains('Type a tax year')) .modal"),
    cross,
    answer("Discard it"),

    // The year that this dialog opens has dialogs of their own size.
    click("body:not(:has(.modal)) .o_exogena_year button:contains('Another year')"),
    type(".modal [name=year] input", "2024"),
    click(".modal button[name=action_open_year]"),
    see("body:not(:has(.modal)) h2:contains('Exógena 2024')"),
    onYear("company"),
    see(".modal-dialog.modal-lg"),
    cross,
    see("body:not(:has(.modal)) .o_exogena_year"),
];

registry.category("web_tour.tours").add("l10n_co_exogena_unsaved_changes", {
    steps: () =>
        [click(".o_data_row:contains('Exógena 2025') td[name=display_name]"), ...comparison, ...issues, ...accounts, ...wizard].map(
            (step) => ({ timeout: 30000, ...step })
        ),
});
