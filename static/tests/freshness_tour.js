import { registry } from "@web/core/registry";

const click = (trigger) => ({ trigger, run: "click" });
const see = (trigger) => ({ trigger });
const button = (name) => click(`button[name=${name}]:visible:enabled`);

const steps = [
    click(".o_data_row:contains('Ready to send') td[name=format_id]"),
    button("action_open_records"),
    click(".o_data_row:contains('Uno SAS') [name=dian_pago] a"),

    // An edit in the drill-down is told there, and in the records.
    click(".o_data_row:contains('Línea') .o_list_record_selector input"),
    click(".o_data_row td[name=l10n_co_exogena_non_deductible]"),
    see(".o_exogena_freshness:contains('the books')"),
    click(".breadcrumb-item a:contains('Records of')"),
    see(".o_content:has([name=dian_pago]) .o_exogena_freshness"),
    click(".o_exogena_freshness button"),

    // Downloading offers to generate again.
    see("[name=file_ids] .o_data_row:contains('Out of date')"),
    click("[name=file_ids] button[name=action_download]"),
    click(".modal button[name=action_generate]:enabled"),
    see("body:not(:has(.modal)) [name=file_ids] .o_data_row:not(:contains('Out of date'))"),
];

registry.category("web_tour.tours").add("l10n_co_exogena_out_of_date", {
    steps: () => steps.map((step) => ({ timeout: 60000, ...step })),
});
