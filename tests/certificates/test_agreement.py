"""On random books, each third party's certificates add up to what 1001 and 2276 say was withheld from it."""

import random
from collections import Counter
from datetime import date, timedelta

from odoo.addons.l10n_co_exogena.certificates.dealings import Scope
from odoo.addons.l10n_co_exogena.certificates.pieces import Period

from ..common import FEES_11, FIRST, LAST, PURCHASES_2_5, SERVICES_4, VAT_19, VAT_WITHHELD, YEAR, figures, number
from ..entries.common import CASH
from .common import CertificateCase

SEED, EVENTS = 220, 70
# An account, its tax, and that tax's account and rate.
BOUGHT = [
    ("511095", FEES_11, "236515", 11),
    ("513595", SERVICES_4, "236525", 4),
    ("143500", PURCHASES_2_5, "236540", 2.5),
]
COLUMNS = {"income": ("retp", "reta"), "vat": ("comun", "ndom", "rfiva"), "labour": ("vare",)}


class TestAgreement(CertificateCase):
    def post(self, party, day):
        """Post something, and return the income tax that it leaves withheld."""
        pick, size = self.random.choice, 1000 * self.random.randint(100, 9000)
        (code, tax, account, rate), later = pick(BOUGHT), min(day + timedelta(self.random.randint(1, 90)), LAST)
        withheld, taxes = size * rate / 100, pick(([], [VAT_19], [VAT_19, VAT_WITHHELD]))
        match pick(
            ("bill", "returned", "typed", "at_payment", "assumed", "moved", "manual", "untaxed", "paid_to_dian")
        ):
            case "bill":
                self.bill(party, (code, size, tax, *taxes), (pick(BOUGHT)[0], 70_000), day=day)
            case "returned":
                bill = self.bill(party, (code, 2 * size, tax, *taxes), day=day)
                self.invoice(
                    "in_refund", party, (code, size, tax, *taxes), day=later, reversed_entry_id=pick((bill.id, False))
                )
            case "typed":
                self.entry(
                    (code, size, party),
                    (account, -withheld, pick((party, self.dian))),
                    ("220500", withheld - size, party),
                    day=day,
                )
            case "at_payment":
                self.pay(self.bill(party, (code, size), day=day), size - withheld, account, day=later)
            case "assumed":
                self.entry(
                    (code, size, party),
                    ("531520", withheld, party),
                    (account, -withheld, party),
                    (CASH, -size),
                    day=day,
                )
            case "moved":
                self.change_account(self.bill(party, (code, size, tax), day=day).invoice_line_ids, "152800", later)
            case "manual":
                for column, amount in (("pago", size), ("retp", withheld)):
                    self.manual_line("1001", "5005", column, party, amount, date=day)
            case "untaxed":
                self.bill(party, (code, size), day=day)
                return 0
            case _:
                self.entry((account, withheld, self.dian), (CASH, -withheld), day=day)
                return 0
        return withheld

    def test_the_years_certificates_are_the_files_figures_and_so_are_their_two_months(self):
        self.random = random.Random(SEED)
        parties = [self.partner(f"Socio {place} SAS") for place in range(5)]
        parties.append(self.partner("Socio 0 (otro)", parties[0].vat))
        posted = Counter()
        for _ in range(EVENTS):
            party = self.random.choice(parties)
            posted[number(party)] += self.post(party, FIRST + timedelta(self.random.randrange(365)))
        for month in (2, 9):
            self.payslip("510506", 9_000_000, ("236505", -310_000, self.ana), day=date(YEAR, month, 28))
        self.bill(self.luis, ("511095", 6_000_000, VAT_19, VAT_WITHHELD), ("236505", -200_000))
        reported = {kind: Counter() for kind in COLUMNS}
        for key, amounts in (*figures(self.report("1001")).items(), *figures(self.report("2276")).items()):
            for kind, columns in COLUMNS.items():
                reported[kind][key if isinstance(key, str) else key[1]] += sum(amounts.get(name, 0) for name in columns)
        self.assertEqual(+reported["income"], +posted)
        for kind, expected in reported.items():
            wizard = self.listed(kind)
            self.assertNotIn("stopped", wizard.draft_ids.mapped("state"))
            self.assertEqual({row.number: row.withheld for row in wizard.draft_ids}, +expected)
        roll = wizard._roll(wizard._survey(), {})
        for kind in ("income", "vat"):
            by_months = Counter()
            for first in range(1, 13, 2):
                for _, _, draft in roll.drafts(Scope(kind, Period.of_months(YEAR, first, first + 1))):
                    for row in draft.content["rows"]:
                        by_months[draft.content["party"]["number"]] += row["withheld"]
                        on = row["vat"] if kind == "vat" else row["base"]
                        self.assertAlmostEqual(on * float(row["rate"]) / 100, row["withheld"], delta=1)
                        self.assertGreaterEqual(row["total"], row["base"])
            self.assertEqual(by_months, +reported[kind])
