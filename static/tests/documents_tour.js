import { rpc } from "@web/core/network/rpc";
import { registry } from "@web/core/registry";

const row = (text) => `[name=difference_ids] .o_data_row:contains(${text})`;

/** Chooses the list that the test left as an attachment. */
async function chooseTheList() {
    const call = { model: "ir.attachment", method: "search_read", kwargs: {} };
    const [{ datas }] = await rpc("/web/dataset/call_kw", { ...call, args: [[["name", "=", "lista.xlsx"]], ["datas"]] });
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(datas), (letter) => letter.charCodeAt(0))], "lista.xlsx"));
    const input = document.querySelector(".modal input[type=file]");
    input.files = transfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
}

registry.category("web_tour.tours").add("l10n_co_exogena_documents", {
    steps: () => [
        { trigger: ".o_exogena_step_compare:not(:contains(Checking))", run: "click", timeout: 60000 },
        { trigger: "button[name=action_open_documents]", run: "click", timeout: 60000 },
        { trigger: "button[name=action_upload].btn-primary", run: "click", timeout: 60000 },
        { trigger: ".modal .o_select_file_button", run: chooseTheList },
        { trigger: ".modal [name=file] input:value(lista.xlsx)" },
        { trigger: ".modal button[name=action_load_and_match]", run: "click" },
        { trigger: "[name=coverage]:contains(Received by the company: Jan-Dec 2026)", timeout: 60000 },
        { trigger: `${row("Not in the books")} button[name=action_match_by_hand]`, run: "click" },
        { trigger: ".modal [name=move_ids] input", run: "click" },
        { trigger: ".modal .o-autocomplete--dropdown-item:contains(/2026/09/) a", run: "click" },
        { trigger: ".modal [name=move_ids] .o_tag" },
        { trigger: ".modal button[name=action_confirm]", run: "click" },
        { trigger: "body:not(:has(.modal)) [name=open_count]:contains(1)", timeout: 60000 },
        { trigger: `${row("1001 may lack $ 2.000.000")} button[name=action_open_entries]`, run: "click" },
        { trigger: ".o_form_view [name=ref] input:value(FE-3)", timeout: 60000 },
        { trigger: ".breadcrumb a:contains(Electronic documents)", run: "click" },
        { trigger: `${row("The amounts differ")} button[name=action_explain]`, run: "click" },
        { trigger: ".modal [name=note] textarea", run: "edit The supplier will send a credit note" },
        { trigger: ".modal footer button:contains(Save)", run: "click" },
        { trigger: "body:not(:has(.modal)) .alert-success:contains(No difference is left)" },
        { trigger: "button[name=action_open_explained]", run: "click" },
        { trigger: ".o_list_view .o_data_row:contains(will send a credit note)" },
    ],
});
