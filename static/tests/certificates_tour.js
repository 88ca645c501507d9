import { registry } from "@web/core/registry";

const tours = registry.category("web_tour.tours");

tours.add("l10n_co_exogena_certificates", {
    steps: () => [
        { trigger: ".o_exogena_certificate_counts:contains(Missing: 3)", timeout: 60000 },
        { trigger: "button[name=action_issue_certificates]", run: "click" },
        { trigger: "[name=summary]:contains(Ready: 2)", timeout: 60000 },
        { trigger: "button[name=action_issue].btn-primary", run: "click" },
        { trigger: "[name=summary]:contains(Issued: 2)", timeout: 60000 },
        { trigger: "button[name=action_send]", run: "click" },
        { trigger: ".modal [name=unaddressed_ids] td:contains(Uno SAS)" },
        { trigger: ".modal button:contains(Close)", run: "click" },
        { trigger: "body:not(:has(.modal)) .breadcrumb a:contains(Exógena)", run: "click" },
        { trigger: ".o_exogena_certificate_counts:contains(Issued: 2):contains(Missing: 1)", timeout: 60000 },
    ],
});

tours.add("l10n_co_exogena_portal", {
    steps: () => [
        {
            trigger: "a[href='/my/certificates']",
            timeout: 60000,
            run({ click }) {
                sessionStorage.setItem("number", new URLSearchParams(location.search).get("number"));
                return click();
            },
            expectUnloadPage: true,
        },
        {
            trigger: ".o_portal_my_doc_table tbody",
            run() {
                const numbers = [...this.anchor.querySelectorAll("a")].map((link) => link.textContent.trim());
                if (numbers.join() !== sessionStorage.getItem("number")) {
                    throw new Error(`The portal lists ${numbers}`);
                }
            },
        },
    ],
});
