import { registry } from "@web/core/registry";

const MOST_CLICKS = 35;
let clicks = 0;

const see = (trigger) => ({ trigger });
const click = (trigger) => ({ trigger, run: "click" });
const row = (name) => `.o_exogena_parties .o_data_row:contains("${name}")`;
const group = (name) => `.o_group_has_content:contains("${name}")`;
const isFixed = (name) => see(`${row(name)}:not(.o_selected_row):contains("Fixed")`);
const noDialog = see("body:not(:has(.modal))");

const applyGroup = (name) => [
    click(`${group(name)} button[name=action_preview]:enabled`),
    click(".modal button[name=action_apply]:enabled"),
    noDialog,
    see(`.o_exogena_parties:not(:has(${group(name)}))`),
];

// Only the cell that has the focus takes keys, so that no click hides in the typing.
const focused = (field) => `.o_selected_row [name=${field}] input:focus`;
const keys = (field, run) => ({ trigger: focused(field), run });
const typeText = (field, text) => ({
    trigger: focused(field),
    run() {
        this.anchor.value = text;
        this.anchor.dispatchEvent(new InputEvent("input", { bubbles: true }));
        this.anchor.dispatchEvent(new Event("change", { bubbles: true }));
    },
});
const fillIn = (name, texts, municipality) => [
    click(`${row(name)} td[name=${Object.keys(texts)[0] || "municipality_id"}]`),
    ...Object.entries(texts).flatMap(([field, text]) => [typeText(field, text), keys(field, "press Tab")]),
    ...(municipality
        ? [
              typeText("municipality_id", municipality),
              click(`.o-autocomplete--dropdown-item:first:contains("${municipality}, ")`),
              see(`.o_selected_row [name=municipality_id] input:value("${municipality}, ")`),
          ]
        : []),
];
const street = "Calle 10 # 20-30";

const steps = [
    {
        trigger: ".o_exogena_parties .o_data_row",
        run() {
            document.addEventListener("pointerdown", () => clicks++, true);
            const { scrollWidth, clientWidth } = this.anchor.closest(".o_list_renderer");
            if (scrollWidth > clientWidth) {
                throw new Error(`The list is ${scrollWidth} px wide, in ${clientWidth}.`);
            }
        },
    },
    ...applyGroup("Last digit taken"),
    // Once, a change of mind.
    click(".o_control_panel button[name=action_undo]:visible:enabled"),
    click(".modal button[name=action_undo]:enabled"),
    noDialog,
    ...applyGroup("Last digit taken"),
    ...applyGroup("Wrong check digit"),
    ...applyGroup("No country"),
    ...applyGroup("Cities to confirm"),
    ...fillIn("TRANSPORTES RAPIDO", { street }, "Cali"),
    ...["ASEO TOTAL", "SEGURIDAD ANDINA", "CAFE DEL SUR"].flatMap((name) => fillIn(name, {}, "Pereira")),
    ...fillIn("OSPINA CARDONA", { street }, "Bello"),
    ...fillIn("HOTEL LAS PALMAS", { street }, "Manizales"),
    ...fillIn("RESTAURANTE", { vat: "901555108", street }, "Cali"),
    ...fillIn("PARQUEADERO", { vat: "901555101", street }, "Pereira"),
    ...fillIn("Ana Milena", { vat: "43503451" }),
    click(".o_list_button_save"),
    isFixed("Ana Milena"),
    click("button[name=action_review_again]:visible:enabled"),
    see(".o_view_nocontent:contains('No third party to fix')"),
    click("button.btn-primary[name=action_open_year]:visible:enabled"),
    {
        trigger: ".o_form_view",
        run() {
            console.log(`Clicks: ${clicks}`);
            if (!clicks || clicks > MOST_CLICKS) {
                throw new Error(`It took ${clicks} clicks.`);
            }
        },
    },
];

const hasNoButton = (name) => see(`.o_exogena_parties:not(:has(${group(name)} button[name=action_preview]))`);
const emptyingSteps = [
    see(`${group("Cities to confirm")} button[name=action_preview]`),
    ...fillIn("Maderas", {}, "Cali"),
    click(".o_list_button_save"),
    isFixed("Maderas"),
    hasNoButton("Cities to confirm"),
    see(`${group("Wrong check digit")} button[name=action_preview]`),
    click(`${row("Aceros")} button[name=action_apply_suggestion]`),
    isFixed("Aceros"),
    see(".o_exogena_parties:not(:has(button[name=action_preview]:visible))"),
];

const tour = (list) => ({ steps: () => list.map((step) => ({ timeout: 30000, ...step })) });
registry.category("web_tour.tours").add("l10n_co_exogena_untidy_contacts", tour(steps));
registry.category("web_tour.tours").add("l10n_co_exogena_emptied_groups", tour(emptyingSteps));
