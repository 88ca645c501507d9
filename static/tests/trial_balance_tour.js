import { registry } from "@web/core/registry";

const click = (trigger) => ({ trigger, run: "click" });
const primary = (label) => click(`body:not(:has(.modal)) .o_action_manager .btn-primary:visible:enabled:contains("${label}")`);

const steps = [
    primary("Fix the errors"),
    click(".o_data_row:contains('months of the year are missing') button[name=action_open]"),
    click(".modal .o_data_row:contains('Load their trial balance') button"),
    {
        trigger: "body:not(:has(.modal)) .o_field_binary[name=file]",
        async run() {
            const files = new DataTransfer();
            const content = await (await fetch("/web/content/l10n_co_exogena.tour_balance")).blob();
            files.items.add(new File([content], "balance.xlsx"));
            const input = this.anchor.querySelector("input[type=file]");
            input.files = files.files;
            input.dispatchEvent(new Event("change", { bubbles: true }));
        },
    },
    { trigger: "[name=file] input:value(balance.xlsx)" },
    primary("Load"),
    { trigger: ".alert-success:contains('Third parties: 2')" },
    primary("Continue"),
    primary("Compute again"),
    primary("Review the warnings"),
    { trigger: ".o_data_row:contains('Some figures come from a trial balance')" },
    primary("Continue"),
    { trigger: ".modal [name=note] textarea", run: "edit Seen" },
    click(".modal .btn-primary:contains(Accept)"),
    click("body:not(:has(.modal)) button[name=action_run_pending]"),
    { trigger: "[name=request_ids] .o_data_row:first:contains('Dmuisca_01010011')" },
];

registry.category("web_tour.tours").add("l10n_co_exogena_trial_balance", {
    steps: () => steps.map((step) => ({ timeout: 60000, ...step })),
});
