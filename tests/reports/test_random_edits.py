"""Whatever can change a figure or a field outdates a report: random edits, each checked by computing again."""

import random
from contextlib import contextmanager
from datetime import date

from odoo import Command

from ..common import (
    FEES_11,
    FIRST,
    LAST,
    SALE_VAT_19,
    SALE_WITHHELD_2_5,
    SERVICES_4,
    VAT_19,
    YEAR,
    ExogenaCase,
    with_digit,
)

SEED, ROUNDS = 13, 1
CODES = ("1001", "1003", "1007", "1009", "2276")
PREFIX = "l10n_co_exogena_"
EARLIER = date(YEAR - 1, 11, 30)


class TestRandomEdits(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier, cls.other, cls.customer = (cls.partner(f"{name} SAS") for name in ("Uno", "Dos", "Cliente"))
        cls.adviser, cls.worker = cls.person("Luis Alberto Mora Vega"), cls.person("Eva María Sol Paz")
        cls.fund = cls.partner("Salud Total EPS")
        cls.pair = cls.bill(cls.supplier, ("511025", 2_000_000, FEES_11), ("513500", 2_000_000))
        cls.fees = cls.bill(cls.adviser, ("511025", 3_000_000, FEES_11, VAT_19))
        cls.old_bill = cls.bill(cls.other, ("512010", 5_000_000), day=EARLIER)
        cls.bill(cls.other, ("513500", 9_000_000, SERVICES_4))
        cls.note = cls.invoice("in_refund", cls.other, ("513500", 700_000))
        cls.sale(cls.customer, ("413500", 8_000_000, SALE_VAT_19, SALE_WITHHELD_2_5))
        cls.payable = cls.old_bill.line_ids.account_id.filtered(lambda a: a.account_type == "liability_payable").code
        cls.paying = cls.entry(
            (cls.payable, 1_000_000, cls.other), ("236530", -35_000, cls.other), ("110505", -965_000)
        )
        cls.owed(cls.paying | cls.old_bill).reconcile()
        cls.unnamed = cls.entry((cls.payable, 300_000), ("110505", -300_000))
        cls.salaries = [
            cls.entry(("510506", pay, cls.worker), ("237005", -80_000, cls.worker), ("110505", 80_000 - pay), day=day)
            for pay, day in ((2_000_000, EARLIER), (2_600_000, date(YEAR, 1, 31)), (2_900_000, date(YEAR, 3, 31)))
        ]
        cls.entry(("251010", 1_500_000, cls.worker), ("110505", -1_500_000), day=date(YEAR, 2, 10))
        cls.line = cls.manual_line("1001", "5004", "pago", cls.supplier, 400_000)
        values = {"date_from": FIRST, "date_to": LAST}
        cls.reports = cls.env["l10n_co_exogena.report"].create(
            [{"format_id": cls.version(code).id, **values} for code in CODES]
        )
        cls.reports.action_compute()
        cls.before = {report: cls.rows(report) for report in cls.reports}

    @classmethod
    def owed(cls, moves):
        return moves.line_ids.filtered(lambda line: line.account_id.code == cls.payable)

    @classmethod
    def rows(cls, report):
        return [row for rows in report.record_ids._rows_by(report, [report.record_count]) for row in rows]

    @contextmanager
    def reposted(self, move):
        move.button_draft()
        yield move
        move._post(soft=False)

    @contextmanager
    def undone(self):
        with self.env.cr.savepoint() as savepoint:
            yield
            self.env.flush_all()
            savepoint.rollback()

    def outdated(self):
        self.env.invalidate_all()
        return self.reports.filtered("is_outdated")

    def move_the_tax(self):
        with self.reposted(self.pair) as bill:
            taxed, bare = bill.invoice_line_ids
            moves = [
                Command.update(taxed.id, {"tax_ids": False}),
                Command.update(bare.id, {"tax_ids": taxed.tax_ids.ids}),
            ]
            bill.invoice_line_ids = moves

    def redate(self, move, day):
        with self.reposted(move):
            move.write({"date": day, "name": "/"})

    def reprice(self, move, factor):
        with self.reposted(move):
            move.line_ids = [Command.update(line.id, {"balance": line.balance * factor}) for line in move.line_ids]

    def edits(self, dice):
        """Return every kind of edit by name, each with a random target and value."""
        pick, moves = dice.choice, self.env["account.move"].search([("state", "=", "posted")], order="id")
        item = pick(moves.line_ids.filtered(lambda line: line.account_id.code[0] in "45").sorted("id"))
        contact, move = pick([self.supplier, self.other, self.adviser, self.worker, self.customer]), pick(moves)
        concept = self.concept("1001", pick(["5003", "5006", "5016"]))
        account, tax = self.account(pick(["511025", "513500", "512010"])), self.tax(pick([FEES_11, SERVICES_4]))
        old_item = self.old_bill.invoice_line_ids

        def write(record, name, value):
            return lambda: record.write({name: value})

        return {
            "tax moved": self.move_the_tax,
            "date": lambda: self.redate(pick(self.salaries[1:]), date(YEAR, dice.randint(7, 12), 15)),
            "last year's date": lambda: self.redate(self.salaries[0], date(YEAR - 1, dice.randint(1, 4), 15)),
            "last year's pay": lambda: self.reprice(self.salaries[0], dice.randint(2, 4)),
            "last year's item": write(old_item, f"{PREFIX}concept_id", concept.id),
            "last year's account": write(old_item, "account_id", self.account("511025").id),
            "reversal link": write(self.note, "reversed_entry_id", self.old_bill.id),
            "matched": self.owed(self.note | self.old_bill).reconcile,
            "unnamed matched": self.owed(self.unnamed | self.pair).reconcile,
            "unmatched": self.owed(self.paying).remove_move_reconcile,
            "draft": move.button_draft,
            "entry left out": write(move, f"{PREFIX}left_out", True),
            "entry read as": write(move, f"{PREFIX}operation", pick(["internal", "opening", "purchase_return"])),
            "item's party": write(item, f"{PREFIX}partner_id", contact.id),
            "item's concept": write(item, f"{PREFIX}concept_id", concept.id),
            "item's flag": write(item, PREFIX + pick(["left_out", "non_deductible"]), True),
            "identification": write(self.supplier, "vat", with_digit(dice.randint(900_000_000, 900_999_999))),
            "contact's text": write(contact, pick(["name", "street", "street2", "city"]), "Cali"),
            "contact's kind": write(self.adviser, "is_company", True),
            "contact's concept": write(self.supplier, f"{PREFIX}concept_id", concept.id),
            "contact's labour": write(self.adviser, f"{PREFIX}labour", "yes"),
            "contact's fund": write(self.worker, f"{PREFIX}health_fund_id", self.fund.id),
            "dependant": lambda: self.worker.write(
                {f"{PREFIX}dependant_type": "11", f"{PREFIX}dependant_number": "77"}
            ),
            "account's code": write(account, "code", pick(["519530", "514510"])),
            "account's name": write(account, "name", "Gravamen a los movimientos financieros"),
            "account's mark": write(account, f"{PREFIX}transaction_tax", "yes"),
            "tax's kind": write(tax, f"{PREFIX}kind", pick(["local_withholding", "vat_withholding"])),
            "journal": write(move.journal_id, f"{PREFIX}left_out", True),
            "rule": lambda: self.rule("1001", account.code[:4], concept.code),
            "setting": lambda: self.settings(**pick([{"name_order": "surnames_first"}, {"filer_kind": "2"}])),
            "manual line": write(self.line, *pick([("amount", 1), ("partner_id", self.other.id), ("date", EARLIER)])),
            "place": write(self.env.ref("l10n_co_exogena.municipality_05001").sudo(), "code", "999"),
            "phone": write(contact, "phone", "3001234567"),
            "label": write(item, "name", "Otra"),
        }

    def test_a_report_that_is_not_out_of_date_would_have_the_same_records(self):
        dice, checked = random.Random(SEED), 0
        for _ in range(ROUNDS):
            for name, edit in self.edits(dice).items():
                with self.subTest(edit=name), self.undone():
                    edit()
                    fresh = self.reports - self.outdated()
                    fresh.action_compute()
                    for report in fresh:
                        self.assertEqual(self.rows(report), self.before[report], report.format_code)
                    checked += len(fresh)
        self.assertGreater(checked, 2 * len(CODES))

    def test_the_edits_that_move_no_total_do_change_the_records(self):
        """Or the test above would prove nothing of them."""
        edits = self.edits(random.Random(SEED))
        for name, code in {
            **dict.fromkeys(("tax moved", "reversal link", "matched"), "1001"),
            **dict.fromkeys(("last year's date", "last year's pay"), "2276"),
        }.items():
            with self.subTest(edit=name), self.undone():
                edits[name]()
                report = self.reports[CODES.index(code)]
                report.action_compute()
                self.assertNotEqual(self.rows(report), self.before[report])

    def test_an_entry_that_is_posted_again_as_it_was_outdates_nothing(self):
        for move in (self.pair, self.salaries[0]):
            with self.reposted(move):
                self.assertTrue(self.outdated())
        self.assertFalse(self.outdated())
