"""A report assembled in batches is the one that is assembled whole, whatever changes between its steps."""

import itertools
import random
import time
import weakref
from datetime import date
from unittest.mock import patch

from odoo.addons.l10n_co_exogena.assembly.batches import run
from odoo.addons.l10n_co_exogena.ledger.stored_parts import StoredParts
from odoo.addons.l10n_co_exogena.ledger.verdicts import Verdicts
from odoo.addons.l10n_co_exogena.models.shared import without_collector
from odoo.addons.l10n_co_exogena.muisca.party import Describer

from .. import common
from ..common import FEES_11, SALE_VAT_19, SALE_WITHHELD_2_5, SERVICES_4, VAT_19, YEAR, with_digit
from ..entries.common import CASH, EntriesCase, M

BATCHED = ("1001", "1003", "1005", "1006", "1007", "1008", "1009")


class TestBatches(EntriesCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # A contact's batch follows from its number, which must not depend on the tests that ran before.
        cls.classPatch(common, "_numbers", itertools.count(901_900_001))
        cls.draw = draw = random.Random(15)
        abroad = {"country_id": cls.env.ref("base.us").id}
        cls.plain = [*(cls.partner(f"Empresa {n} SAS") for n in range(8)), *(cls.person() for _ in range(4))]
        odd = [
            cls.partner("Gemela SAS", cls.plain[0].vat.split("-")[0]),
            cls.partner("Cloud Inc", "US123456", **abroad),
            *(cls.partner(f"Nameless {n} Ltd", None, **abroad) for n in range(2)),
            cls.partner("Consumidor final", "222222222222"),
            cls.person("Luis Mora", street="Cl 1"),
            cls.dian,
        ]
        for party in (*cls.plain, *odd):
            spent = [(draw.choice(("511025", "513595", "143505", "530525")), draw.randrange(10**8) / 100) for _ in "ab"]
            taxes = draw.choice(((), (VAT_19,), (VAT_19, FEES_11), (SERVICES_4,)))
            cls.bill(party, *((*line, *taxes) for line in spent))
            cls.sale(party, ("413595", draw.randrange(10**8) / 100, SALE_VAT_19, SALE_WITHHELD_2_5))
        for place in range(4):
            minor = cls.partner(f"Menor {place} SAS")
            cls.entry(("513595", 40_000.4, minor), ("512010", -10_000.3, minor), ("220505", -30_000.1, minor))
        alone = cls.partner("Anticipo SAS")
        cls.entry(("133005", M, alone), ("236540", -25_000, alone), (CASH, -975_000))
        cls.entry(("513595", M, cls.plain[1]), ("240810", 400_000, cls.plain[1]), (CASH, -1_400_000))
        cls.manual_line("1001", "5004", "pago", cls.plain[2], 3 * M)

    def setUp(self):
        super().setUp()
        self.patch(common, "_numbers", itertools.count(901_910_001))
        self.patch(run, "WHOLE_SIZES_A_BATCH", 1)

    def parameter(self, name, value):
        self.env["ir.config_parameter"].sudo().set_param(f"l10n_co_exogena.{name}", value)

    def new_report(self, name):
        period = {"date_from": f"{YEAR}-01-01", "date_to": f"{YEAR}-12-31"}
        return self.env["l10n_co_exogena.report"].create({"format_id": self.version(name).id, **period})

    def results(self, report):
        def rows(records, *names):
            return [tuple(repr(row[name]) for name in names) for row in records]

        own = [("report_id", "=", report.id)]
        attributes = [f"dian_{name}" for name in report.format_id._declaration.names]
        return {
            "records": rows(report.record_ids, "position", "name", "contact_key", "total", "is_pooled", *attributes),
            "issues": sorted(rows(report.issue_ids, "cause", "message", "res_model", "res_ids", "amount")),
            "pooled": sorted(rows(self.env["l10n_co_exogena.pooled.party"].search(own), "concept", "name", "total")),
            "accounts": sorted(rows(report.reconciliation_ids, "code", "named", "pooled", "left_out", "rounding")),
            "destinations": {line.code: line.destinations for line in report.reconciliation_ids},
            "totals": sorted(rows(report.total_ids, "concept", "attribute", "total")),
            "report": rows(report, "record_count", "total", "manual_total", "contact_keys", "status"),
        }

    def whole(self, name):
        self.parameter("batch_size", 1000)
        report = self.new_report(name)
        report.action_compute()
        results = self.results(report)
        report.unlink()
        self.parameter("batch_size", 2)
        return results

    def batched(self, name):
        self.parameter("batch_size", 2)
        report = self.new_report(name)
        report.action_compute()
        return report

    def test_each_format_is_the_same_in_batches(self):
        for name in BATCHED:
            with self.subTest(name):
                with patch.object(run, "assemble_batch", wraps=run.assemble_batch) as batches:
                    report = self.batched(name)
                self.assertGreater(batches.call_count, 2)
                self.assertEqual(self.results(report), self.whole(name))
        self.assertReconciled(self.batched("1001"))

    def test_third_parties_that_need_adjusting_are_the_same_in_batches(self):
        def supplier(*lines):
            partner = self.partner()
            self.bill(partner, *lines)
            return partner

        self.rule("1001", "5155", "5016", "pago", deductible_percent=40)
        rounded = supplier(
            ("513595", 1_000_000.3, VAT_19, SERVICES_4), ("514510", 500_000.3, SERVICES_4), ("511025", M)
        )
        with_branch, vat_undone = supplier(("513595", M)), supplier(("513595", 10 * M, VAT_19))
        branch = self.env["res.partner"].create({"name": "Sucursal", "parent_id": with_branch.id, "type": "other"})
        self.entry(("513595", M, branch), (CASH, -M))
        self.reverse(self.entry(("240810", M, vat_undone), ("513595", -M, vat_undone)))
        for lines in (
            *([("513595", amount)] for amount in (156_999, 157_000)),
            [("513595", 100_000, SERVICES_4)],
            [("513595", M), ("511025", 0.4)],
            [("513595", 3 * M), ("511025", -M)],
            [("515505", 1_000_001)],
            [("513595", M), ("133005", M, FEES_11)],
        ):
            supplier(*lines)
        self.assertReconciled(report := self.batched("1001"))
        figures = report.record_ids.filtered(lambda record: record.contact_key == rounded.id)
        self.assertEqual(figures.mapped(lambda each: (each.dian_pago, each.dian_retp)), [(M, 0), (1_500_001, 60_000)])
        report.unlink()
        for name in ("1001", "1001_v7", "1005_v8", "1009"):
            with self.subTest(name):
                self.assertEqual(self.results(self.batched(name)), self.whole(name))

    def test_any_name_stays_text_while_its_record_waits(self):
        names = ("Uno\tDos\nTres\r SAS", "C:\\nuevo\\ \\N SAS", 'Sep\x1f},{"x" \\. 100% SAS', "Ñandú \u2028 Ltda")
        for name in names:
            self.bill(self.partner(name), ("513595", M))
        whole = self.whole("1001")
        report = self.batched("1001")
        self.assertLessEqual(set(names), set(report.record_ids.mapped("name")))
        self.assertIn("C:\\nuevo\\ \\N SAS", report.record_ids.mapped("dian_raz"))
        self.assertEqual(self.results(report), whole)
        self.assertReconciled(report)

    def test_a_party_that_is_described_wrongly_is_still_refused(self):
        describe, spoiled = Describer.describe, self.plain[3]

        def with_punctuation(describer, contact, identity):
            (number, *rest), problems = describe(describer, contact, identity)
            return (f"{number}-1" if contact.id == spoiled.id else number, *rest), problems

        self.patch(Describer, "describe", with_punctuation)
        errors = self.batched("1001").issue_ids.filtered(lambda issue: issue.severity == "error")
        self.assertEqual((set(errors.mapped("cause")), errors.partner_id), ({"value_not_alphanumeric"}, spoiled))

    def test_the_database_keeps_its_own_settings(self):
        settings = "SELECT current_setting('jit'), current_setting('work_mem'), current_setting('enable_nestloop')"
        self.env.cr.execute("SET LOCAL jit = on; SET LOCAL work_mem = '5MB'")
        self.assertFalse(self.batched("1001").is_outdated)
        self.env.cr.execute(settings)
        self.assertEqual(self.env.cr.fetchone(), ("on", "5MB", "on"))

    def test_contacts_that_become_one_third_party_between_steps_are_merged(self):
        self.parameter("batch_size", 2)
        report, plain = self.new_report("1001"), self.plain
        for _ in range(6):
            report._compute_results({}, time.monotonic())
        self.assertEqual((report.state, self.waiting(report) > 0), ("queued", True))
        for contact in plain[4:7]:
            contact.with_context(no_vat_validation=True).vat = plain[7].vat
        report.action_compute()
        self.assertEqual((self.results(report), self.waiting(report)), (self.whole("1001"), 0))
        self.assertReconciled(report)

    def waiting(self, report):
        self.env.cr.execute("SELECT count(*) FROM l10n_co_exogena_batch_record WHERE key = %s", [report.id])
        return self.env.cr.fetchone()[0]

    def test_in_steps_it_shows_no_record_until_it_is_whole_and_follows_what_changes(self):
        self.parameter("batch_size", 4)
        report, seen = self.new_report("1001"), []
        changes = [
            lambda: self.bill(self.plain[3], ("513595", M)),
            *[lambda: None] * 3,
            lambda: [each.write({"street": "Calle 5 # 55-55"}) for each in self.plain[:2]],
        ]
        for _ in range(20):
            report._compute_results({}, time.monotonic())
            if report.state != "queued":
                break
            seen.append(report.batches_done)
            self.assertEqual((len(report.record_ids), len(report.total_ids), report.computed_on), (0, 0, False))
            if changes:
                changes.pop(0)()
        self.assertEqual(changes, [])
        self.assertEqual(seen[1:5], sorted(set(seen[1:5])))
        self.assertEqual(self.results(report), self.whole("1001"))

    def test_the_entries_are_read_once_however_many_steps_there_are(self):
        bill = self.bill(self.plain[5], ("615505", 6 * M), ("513595", M))
        self.pay(bill, 7 * M - 660_000, "236515")
        self.change_account(self.bill(self.plain[6], ("513595", M, SERVICES_4)).invoice_line_ids, "152800")
        self.entry(("510506", M, self.plain[9]), ("250505", -M, self.plain[9]))
        self.parameter("batch_size", 4)
        for name in ("1001", "2276"):
            report = self.new_report(name)
            report._compute_results({}, time.monotonic())
            with patch.object(StoredParts, "_read") as read, patch.object(Verdicts, "_weighed") as weighed:
                while report.state == "queued":
                    report._compute_results({}, time.monotonic())
            self.assertEqual((read.call_count, weighed.call_count), (0, 0))
            self.assertEqual(self.results(report), self.whole(name))

    def test_what_a_step_read_is_freed_when_it_ends_with_no_garbage_collection(self):
        self.parameter("batch_size", 2)
        for name in (*BATCHED, "2276"):
            with self.subTest(name), without_collector():
                cache = {}
                self.new_report(name)._compute_results(cache)
                books = weakref.ref(cache.popitem()[1])
                self.assertIsNone(books())

    def test_a_partial_replacement_has_only_what_was_picked(self):
        self.parameter("batch_size", 2)
        filed = self.run_wizard("1007")
        filed.action_mark_filed()
        picked = filed.record_ids.filtered(lambda record: record.contact_key in (self.plain[3].id, self.plain[9].id))
        report = self.new_report("1007")
        values = {"send_concept": "replace", "replacement_scope": "partial", "replaces_id": filed.id}
        report.write(values | {"picked_record_ids": picked.ids})
        report.action_compute()
        self.assertEqual((len(picked), report.record_ids.mapped("number")), (2, picked.mapped("number")))
        self.assertReconciled(report)

    def filed(self, name):
        self.parameter("batch_size", 2)
        report = self.run_wizard(name)
        report.action_mark_filed()
        return report

    def left_over(self):
        keys = {"trace": "owner", "batch": "key", "batch_record": "key", "reading": "key", "part": "key"}
        self.env.cr.execute(
            " UNION ".join(f"SELECT {k} FROM l10n_co_exogena_{t} WHERE {k} < 0" for t, k in keys.items())
        )
        return self.env.cr.fetchall()

    def test_a_filed_report_is_checked_in_batches_as_it_is_whole(self):
        def standing(size):
            self.parameter("batch_size", size)
            report._verdicts().unlink()
            self.env.invalidate_all()
            return report.status, report.freshness_note

        report = self.filed("1007")
        self.plain[3].email = "otro@example.com"
        self.assertEqual(standing(2), ("filed", ""))
        self.plain[3].name = "Otra SAS"
        self.plain[4].vat = with_digit(800_000_001)
        self.sale(self.partner("Nuevo SAS"), ("413595", M))
        status, note = standing(2)
        self.assertEqual(status, "moved")
        self.assertIn("Records changed: 1. Added: 2. Removed: 1.", note)
        self.assertEqual(standing(1000), (status, note))
        self.assertEqual(self.left_over(), [])

    def test_a_filed_report_is_checked_in_steps_for_a_screen(self):
        def shown():
            self.env.invalidate_all()
            form = report.with_context(l10n_co_exogena_checks=True)
            return form.web_read({"status": {}, "is_unchecked": {}})[0]["status"]

        def step():
            self.run_pass()
            return shown()

        report = self.filed("1007")
        self.parameter("queue_above", 1)
        self.parameter("step_seconds", "0.0")
        self.plain[3].name = "Otra SAS"
        self.assertEqual([shown(), *(step() for _ in range(4))], ["checking"] * 5)
        self.plain[4].name = "Otra más SAS"
        self.assertTrue(any(step() == "moved" for _ in range(20)))
        self.assertIn("Records changed: 2. Added: 0. Removed: 0.", report.freshness_note)
        self.assertEqual(self.left_over(), [])

        self.plain[5].name = "La tercera SAS"
        self.assertEqual((shown(), step(), bool(self.left_over())), ("checking", "checking", True))
        report.action_check_filed()
        report._verdicts()._gc_paused_trials()
        self.assertEqual((step(), self.left_over()), ("moved", []))

    def test_a_review_of_many_contacts_finds_what_a_whole_one_does(self):
        def reviewed(size):
            self.parameter("batch_size", size)
            filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
            filing.action_review_parties()
            rows = {(row.partner_id, row.amount, row.severity, row.format_ids) for row in filing.party_problem_ids}
            return rows, filing.orphan_item_ids

        self.plain[3].street = False
        self.bill(self.partner("Menor sin dirección SAS", street=False), ("513595", 1000))
        self.bill(self.partner("Sucursal", None, parent_id=self.plain[3].id, type="invoice"), ("513595", M))
        self.sale(self.partner("Deudor SAS", city="Ninguna"), (None, M), day=date(YEAR - 1, 5, 5))
        self.entry(("513595", M), (CASH, -M))
        self.statement(("530505", M))
        self.entry(("510506", M, self.person("Sinapellido")), (CASH, -M))
        for untidy in (self.other, self.bank, self.company.partner_id.sudo()):
            untidy.street = False
            rows, orphans = reviewed(1000)
            self.assertTrue(len(rows) > 4 and orphans)
            self.assertEqual(reviewed(2), (rows, orphans), untidy.name)
