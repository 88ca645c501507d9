"""On a large ledger a form opens before the books are checked, and says so. A program always gets the check."""

from odoo.tests import HttpCase

from ..common import ExogenaSetup

FORM = {"status": {}, "is_outdated": {}, "is_unchecked": {}}


class TestDeferredCheck(ExogenaSetup, HttpCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prepare_browser()
        supplier = cls.partner()
        cls.bill(supplier, ("513500", 1_000_000))
        cls.report = cls.run_wizard("1001")
        cls.filing = cls.env["l10n_co_exogena.filing"].browse(cls.report.action_open_filing()["res_id"])
        cls.bill(supplier, ("513500", 1_000_000))

    def enlarge(self):
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.queue_above", 1)

    def test_only_a_forms_first_read_of_a_large_ledger_is_unchecked(self):
        self.assertEqual(self.report.web_read(FORM)[0]["status"], "outdated")
        self.enlarge()
        [first] = self.report.web_read(FORM)
        self.assertEqual((first["status"], first["is_unchecked"]), ("unchecked", True))
        exact = [
            self.report.with_context(l10n_co_exogena_checks=True).web_read(FORM),
            self.report.web_search_read([("id", "=", self.report.id)], FORM)["records"],
            self.report.web_read({"status": {}, "is_outdated": {}}),
            self.report.read(list(FORM)),
        ]
        self.assertEqual({(each["status"], each["is_outdated"]) for [each] in exact}, {("outdated", True)})

    def test_a_list_computes_no_filed_report_and_never_shows_a_changed_one_as_filed(self):
        def listed(*domain):
            self.env.invalidate_all()
            domain = [("id", "=", self.report.id), *domain]
            rows = self.report.web_search_read(domain, FORM)["records"]
            groups = self.report.web_read_group(domain, ["state"], auto_unfold=True, unfold_read_specification=FORM)
            self.assertEqual([row for group in groups["groups"] for row in group["__records"]], rows)
            return [row["status"] for row in rows]

        self.report.action_request_run()
        self.report.action_mark_filed()
        self.assertEqual(listed(), ["filed"])
        self.bill(self.partner(), ("513500", 1_000_000))
        self.assertEqual((listed(), listed(("status", "in", ("outdated", "moved")))), (["checking"], ["checking"]))
        self.assertEqual(self.report._verdicts().mapped("is_pending"), [True])
        self.run_jobs()
        self.assertEqual(listed(), ["moved"])
        self.bill(self.partner(), ("513500", 1_000_000))
        self.assertEqual(listed(), ["checking"])
        self.assertEqual(self.report.search_read([("id", "=", self.report.id)], ["status"])[0]["status"], "moved")

    def test_the_year_offers_nothing_until_it_is_checked(self):
        self.enlarge()
        form = {"is_unchecked": {}, "next_action": {}, "file_state": {}, "report_ids": {"fields": {"status": {}}}}
        [first] = self.filing.web_read(form)
        self.assertEqual(
            (first["next_action"], first["file_state"], first["report_ids"][0]["status"]),
            ("checking", "waiting", "unchecked"),
        )
        self.assertEqual(self.filing.file_state, "outdated")

    def test_the_form_checks_by_itself(self):
        self.enlarge()
        for record, outdated in ((self.report, ".ribbon"), (self.filing, ".o_exogena_step_file .text-bg-warning")):
            ready = f"Boolean(document.querySelector('{outdated}'))"
            code = "document.querySelector('[name=is_unchecked]') ? console.error('!') : console.log('test successful')"
            self.browser_js(f"/odoo/{record._name}/{record.id}", code, ready, login=self.user.login, timeout=120)
