import { registry } from "@web/core/registry";

const click = (trigger) => ({ trigger, run: "click" });
const see = (trigger) => ({ trigger });
const type = (trigger, text) => ({ trigger, run: `edit ${text}` });

/** Presses the primary button of the screen or dialog in front, which must be the only one there. */
const primary = (label, within = "body:not(:has(.modal)) .o_action_manager") => ({
    trigger: `${within} .btn-primary:visible:enabled:contains("${label}")`,
    async run(helpers) {
        const scope = this.anchor.closest(".modal, .o_action_manager");
        const shown = [...scope.querySelectorAll(".btn-primary")].filter(
            (button) => button.offsetParent && !button.closest(".o-mail-Chatter, .o_searchview")
        );
        if (shown.length !== 1) {
            throw new Error(`Primary buttons beside "${label}": ${shown.map((button) => button.textContent)}`);
        }
        await helpers.click();
    },
});
const inDialog = (label) => primary(label, ".modal");
const fits = (trigger) => ({
    trigger,
    run() {
        if (this.anchor.scrollWidth > this.anchor.clientWidth + 1) {
            throw new Error(`${trigger} scrolls sideways: ${this.anchor.scrollWidth} px`);
        }
    },
});

const steps = [
    click("[data-menu-xmlid='l10n_co_exogena.menu_root']"),
    click(".o-dropdown--menu .dropdown-item:first"),
    see("[name=deadline]:contains('Days left: 53')"),
    primary("Confirm the company"),
    inDialog("Confirm"),

    primary("Review the accounts"),
    see(".o_data_row:first:contains('GMF'):contains('A guess')"),
    fits(".o_list_renderer"),
    click(".o_data_row:contains('513500') td[name=concept_id]"),
    type(".o_selected_row [name=concept_id] input", "5005"),
    // A dropdown opens on its first records and searches a moment later.
    see(".o-autocomplete--dropdown-menu:not(:has(li:contains('5002'))):contains('5005')"),
    click(".o-autocomplete--dropdown-item:contains('5005')"),
    see(".o_selected_row [name=concept_id] input:value(/^5005 /)"),
    click(".o_list_button_save"),
    see(".o_data_row:contains('513500'):contains('5005') button[name=action_reset]"),
    primary("Continue"),

    primary("Review the third parties"),
    primary("Compute the reports"),
    primary("Confirm format 1011"),
    inDialog("Confirm these values"),

    primary("Review the warnings"),
    see(".o_group_header:contains('Fees or services paid abroad')"),
    fits(".o_list_renderer"),
    primary("Continue"),
    type(".modal [name=note] textarea", "Es un servicio general"),
    inDialog("Accept"),

    primary("Compare with the tax returns"),
    click(".o_data_row:contains('Total gross income') td[name=declared]"),
    type("[name=declared] input", "9000000"),
    primary("Save and continue"),
    see(".o_exogena_step_compare:contains('Boxes typed: 1 of')"),

    primary("Generate files"),
    see("[name=request_ids] .o_data_row:first:contains('Dmuisca_010100110202600000001')"),
    fits("[name=request_ids] .o_list_renderer"),
    primary("Download files"),
    primary("Mark as filed"),
    inDialog("Mark as filed"),
    see(".alert-success:contains('The year is filed')"),
    see(".o_exogena_step_file .text-bg-success"),
];

registry.category("web_tour.tours").add("l10n_co_exogena_primary_button", {
    steps: () => steps.map((step) => ({ timeout: 60000, ...step })),
});
