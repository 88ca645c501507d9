"""The background runner, run by Odoo's own scheduler in transactions of their own."""

import json
from datetime import date

from freezegun import freeze_time
from odoo import Command, fields
from odoo.exceptions import UserError
from odoo.tools import mute_logger

from ..common import FIRST, LAST, ExogenaCase, figures, number, records, with_digit

QUEUE_LOG = "odoo.addons.l10n_co_exogena.models.background"
JANUARY = "2027-01-05 15:00:00"


class TestScheduledActions(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier, cls.customer = cls.partner(), cls.partner("Cliente SAS")
        cls.bill(cls.supplier, ("513525", 1_000_000))
        cls.sale(cls.customer, ("413595", 2_000_000))
        cls.queue = cls.env.ref("l10n_co_exogena.cron_queue").sudo()
        cls.reports = cls.env["l10n_co_exogena.report"]
        cls.settings(yearly_format_ids=[Command.set((cls.version("1001") | cls.version("1007")).ids)])
        cls.queue_above(3)

    @classmethod
    def queue_above(cls, items):
        cls.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.queue_above", items)

    def triggers(self):
        domain = [("cron_id", "=", self.queue.id), ("call_at", "<=", fields.Datetime.now())]
        return self.env["ir.cron.trigger"].sudo().search_count(domain)

    def notices(self, user=None):
        """Return what popped up on the user's screen."""
        partner_id = (user or self.user).partner_id.id
        sent = self.env["bus.bus"].sudo().search([("message", "like", "simple_notification")], order="id")
        payloads = [json.loads(bus.message)["payload"] for bus in sent if json.loads(bus.channel)[-1] == partner_id]
        return [(payload["type"], payload["message"]) for payload in payloads]

    def chatter(self, report):
        messages = report.sudo().message_ids.filtered(lambda message: self.user.partner_id in message.partner_ids)
        return " ".join(messages.mapped("body"))

    def break_format(self, code):
        self.version(code).sudo().source = "no.such.source"

    def prepare_due(self, **settings):
        """Each call is a day later than the last."""
        self.settings(prepares_due=True, **{"responsible_id": self.user.id, **settings})
        self.day = getattr(self, "day", 4) + 1
        with freeze_time(f"2027-01-{self.day:02} 15:00:00"):
            self.run_jobs()
        return self.reports.search([], order="format_id")

    # The queue

    def test_a_small_ledger_is_not_queued(self):
        self.queue_above(4)
        self.assertEqual((self.run_wizard("1001").state, self.triggers()), ("generated", 0))

    def test_a_large_ledger_is_queued_at_once_and_worked_through(self):
        reports = self.run_wizard("1001", "1007").sorted("format_code")
        self.assertEqual([(r.state, r.progress, r.file_count) for r in reports], [("queued", 0, 0)] * 2)
        self.assertEqual(self.triggers(), 1)
        self.run_jobs()
        self.assertEqual([(r.state, r.progress) for r in reports], [("generated", 100)] * 2)
        self.assertEqual(reports.mapped("send_numbers"), ["1", "2"])
        self.assertEqual(figures(reports[0]), {("5004", number(self.supplier)): {"pago": 1_000_000}})
        ready = "1001 v11 · 2026 is ready. Records: 1. Errors: 0. Files: 1."
        self.assertIn(ready, self.chatter(reports[0]))
        self.assertEqual([kind for kind, _ in self.notices()], ["success", "success"])

    def test_each_job_waits_for_a_pass_of_its_own_and_no_attempt_of_it_is_counted(self):
        first, second = self.run_wizard("1001", "1007").sorted("id")
        self.env["ir.cron.trigger"].sudo().search([]).unlink()
        self.run_pass()
        self.assertNotEqual(first.queue_step, "waiting")
        self.assertEqual((second.state, second.queue_step, second.queue_attempts), ("queued", "waiting", 0))
        self.assertEqual(self.triggers(), 1)

    def test_the_runner_comes_first_in_a_pass(self):
        others = self.queue.search([("id", "!=", self.queue.id)])
        self.assertLess(self.queue.priority, min(others.mapped("priority")))

    def test_a_report_with_errors_stops_at_computed(self):
        self.supplier.street = False
        report = self.run_wizard("1001")
        self.run_jobs()
        self.assertEqual((report.state, report.file_count), ("computed", 0))
        self.assertEqual(self.notices(), [("warning", "1001 v11 · 2026 is ready. Records: 1. Errors: 1. Files: 0.")])

    def test_a_failing_report_is_tried_three_times_and_does_not_stop_the_rest(self):
        failing, sound = self.run_wizard("1001", "1007").sorted("format_code")
        self.break_format("1001")
        with self.assertLogs(QUEUE_LOG, "ERROR") as logs:
            self.run_jobs()
        self.assertEqual(len(logs.records), 3)
        self.assertEqual((failing.state, failing.status), ("draft", "failed"))
        self.assertEqual((sound.state, sound.send_numbers), ("generated", "1"))
        self.assertRegex(self.chatter(failing), "could not be finished.*no.such.source")
        self.assertCountEqual([kind for kind, _ in self.notices()], ["success", "danger"])

    def test_a_refusal_is_shown_with_its_reason(self):
        report = self.run_wizard("1001")
        self.company.sudo().account_fiscal_country_id = self.env.ref("base.pe")
        self.run_jobs()
        self.assertEqual(report.state, "draft")
        self.assertRegex(self.chatter(report), "could not be finished.*is not a Colombian company")

    def test_a_step_that_keeps_killing_the_worker_is_given_up(self):
        report = self.run_wizard("1001")
        report._set(queue_step="computing", queue_attempts=3)  # All that three killed workers leave behind.
        self.run_jobs()
        self.assertEqual(report.state, "draft")
        self.assertIn("limit of time or memory", self.chatter(report))

    def test_the_review_of_third_parties_is_queued(self):
        (self.supplier | self.customer).vat = False
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, 2026)
        filing.action_review_parties()
        self.assertEqual((filing.formats_to_review, len(filing.party_problem_ids)), ("1001 1007", 0))
        self.assertEqual(self.triggers(), 1)
        self.run_jobs()
        self.assertEqual(filing.party_problem_ids.partner_id, self.supplier | self.customer)
        self.assertEqual(self.notices(), [("success", "The third parties of 2026 are reviewed.")])

    def test_a_failed_review_goes_on_and_never_passes_for_a_clean_one(self):
        self.customer.vat = False
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, 2026)
        filing.action_review_parties()
        self.break_format("1001")
        with mute_logger(QUEUE_LOG):
            self.run_jobs()
        self.assertEqual((filing.formats_to_review, filing.party_problem_ids.partner_id), (False, self.customer))
        self.assertEqual([(kind, "1001" in text) for kind, text in self.notices()], [("danger", True)])
        with self.assertRaisesRegex(UserError, "incomplete"):
            filing.action_open_orphan_items()

    # What is due

    def test_nothing_is_prepared_unless_switched_on(self):
        self.run_jobs()
        self.assertFalse(self.reports.search([]))

    def test_last_year_and_last_month_are_computed_once_with_an_activity(self):
        self.supplier.street = False
        reports = self.prepare_due(uses_1775=True)
        self.assertEqual(
            [(r.format_code, r.date_from, r.date_to, r.state) for r in reports],
            [
                ("1001", FIRST, LAST, "computed"),
                ("1007", FIRST, LAST, "computed"),
                ("1775", date(2026, 12, 1), LAST, "computed"),
            ],
        )
        activities = reports.activity_ids
        self.assertEqual(
            [(activity.user_id, activity.summary[-9:]) for activity in activities],
            [(self.user, f"Errors: {count}") for count in (1, 0, 0)],
        )
        self.assertEqual(self.prepare_due(), reports)
        self.assertEqual((reports.activity_ids, len(self.notices())), (activities, 3))

    def test_files_are_generated_once_where_chosen_and_free_of_errors(self):
        self.supplier.street = False
        with freeze_time("2027-01-01 04:00:00"):
            values = {"acc_number": "0012", "partner_id": self.customer.id, "account_type": "savings"}
            self.env["l10n_co_exogena.bank.account"].create(values)
        for _ in range(2):
            reports = self.prepare_due(uses_1775=True, generates_due=True)
            self.assertEqual(reports.mapped("state"), ["computed", "generated", "generated"])
            self.assertEqual([(file.year, file.number) for file in reports.file_ids], [(2027, 1), (2027, 2)])
        self.assertEqual([record["fecevt"] for record in records(reports[2])], ["2026-12-31T23:00:00"])

    def test_a_trial_from_before_the_year_ended_is_computed_again(self):
        with freeze_time("2026-11-15"):
            trial = self.reports.create({"format_id": self.version("1001").id, "date_from": FIRST, "date_to": LAST})
            trial.action_compute()
        self.bill(self.supplier, ("513525", 500_000), day=LAST)
        for _ in range(2):
            self.assertEqual(self.prepare_due()[0], trial)
            self.assertEqual((trial.total, len(trial.activity_ids)), (1_500_000, 1))

    def test_a_prepared_report_that_is_deleted_does_not_come_back_the_same_day(self):
        self.prepare_due().unlink()
        self.day -= 1
        self.assertFalse(self.prepare_due())
        self.assertEqual(len(self.prepare_due()), 2)

    def test_a_manager_stands_in_for_a_responsible_user_who_has_left(self):
        leaver = self.new_user("saliente", "l10n_co_exogena.group_user")
        self.settings(prepares_due=True, responsible_id=leaver.id)
        leaver.active = False
        with freeze_time(JANUARY):
            self.run_jobs()
        asked = self.reports.search([]).activity_ids.user_id
        self.assertTrue(asked.active and asked.has_group("l10n_co_exogena.group_manager"))

    def test_a_company_that_cannot_file_does_not_stop_the_others(self):
        sister = self.new_company("Hermana SAS", with_digit(901_555_111))
        self.allow(sister)
        self.env["l10n_co_exogena.settings"]._ensure(sister).write(
            {"prepares_due": True, "responsible_id": self.user.id, "yearly_format_ids": self.version("1001").ids}
        )
        self.company.sudo().account_fiscal_country_id = self.env.ref("base.pe")
        with self.assertLogs("odoo.addons.l10n_co_exogena.models.reports.queue", "WARNING"):
            self.assertFalse(self.prepare_due())
        self.assertEqual(self.reports.with_company(sister).search([]).mapped("state"), ["computed"])
