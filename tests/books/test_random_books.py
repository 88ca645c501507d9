"""Random books, reported by the addon and by a slow, plain reading of the mapping, which must agree."""

import random
from collections import defaultdict
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from ..common import YEAR, figures, number
from ..reconciled import DIAN, FILER, POOL, ReconciledCase

SEED, DOCUMENTS = 2026, 90
UVT = 52_374
# 3 and 12 UVT, rounded.
MINOR_PAYMENT, MINOR_BALANCE = 157_000, 628_000
PAID = ("pago", "pnded")
PAYMENTS = {"5110": "5002", "519505": "5003", "5135": "5004", "5235": "5004", "5120": "5005", "5195": "5016"}
PURCHASES = {"14": "5007", "15": "5008"}
BASES = {"4135": "1302", "4175": "1302", "41": "1303", "4210": "1306", "4220": "1307", "42": "1308"}
# On an account that does not say what was sold, a rate that only goods or fees bear does.
BY_RATE = {("415500", Decimal("2.5")): "1302", ("415500", 10): "1304", ("429500", 10): "1304"}
INCOME = {"41": "4001", "4210": "4003", "42": "4002"}
RECEIVABLES = {"1325": "1316", "1330": "1317"}
PAYABLES = {"21": "2203", "2355": "2202", "2505": "2215", "2510": "2214", "28": "2206"}
INVESTMENTS = {"1205": "1205", "1225": "1201", "12": "1204"}
PAYROLL = {"510536": "papre", "510530": "cein", "5105": "pasa"}
EXPENSES = ("511000", "519505", "513500", "523500", "512000", "519500", "143500", "152400")
SALES = ("413500", "417500", "415500", "421000", "422000", "429500")
# A tax's template, account and rate.
VAT_IN, VAT_OUT = ("l10n_co_tax_1", "240810", "19"), ("l10n_co_tax_8", "240805", "19")
WITHHOLDINGS = [("l10n_co_tax_40", "236515", "-11"), ("l10n_co_tax_23", "236525", "-4")]
VAT_WITHHELD, VAT_SUFFERED = ("l10n_co_tax_12", "236700", "-2.85"), ("l10n_co_tax_56", "135517", "-2.85")
SUFFERED, CONSUMPTION = ("l10n_co_tax_53", "135515", "-2.5"), ("l10n_co_tax_60", "240825", "8")


class Fact(NamedTuple):
    """What the test meant to post. A tax has one for each line that bears it."""

    year: int
    kind: str
    party: str
    account: str
    balance: Decimal
    base: "Fact | None" = None
    beneficiary: str = ""


def lookup(table, account):
    matches = [prefix for prefix in table if account.startswith(prefix)]
    return table[max(matches, key=len)] if matches else None


def net(sums):
    """Take each negative from its party's other concepts in that column, largest first."""
    for (concept, party), column in sorted(cell for cell, amount in sums.items() if amount < 0):
        cell = (concept, party), column
        others = [other for other in sums if other[0][1] == party and other[1] == column and other[0][0] != "1309"]
        for other in sorted(others, key=lambda other: -sums[other]) if concept != "1309" else ():
            taken = max(min(sums[other], -sums[cell]), 0)
            sums[other] -= taken
            sums[cell] += taken


def join(sums):
    """Put a withholding that is left with no payment in its party's largest concept."""
    for key, column in [cell for cell, amount in sums.items() if cell[1] in ("retp", "comun") and amount > 0]:
        paid = {other: amount for (other, name), amount in sums.items() if other[1] == key[1] and name in PAID}
        if paid.get(key, 0) <= 0 < max(paid.values(), default=0):
            sums[max(paid, key=paid.get), column] += sums.pop((key, column))


def finish(cells, threshold=0, totalled=("sal",), steps=()):
    """Sum (key, column, amount), drop negatives, pool the parties under the threshold, and round."""
    sums, totals, withheld = defaultdict(Decimal), defaultdict(Decimal), {FILER}
    for key, column, amount in cells:
        sums[key, column] += amount
    for step in steps:
        step(sums)
    sums = {cell: amount for cell, amount in sums.items() if amount > 0}
    for (key, column), amount in sums.items():
        if column in totalled:
            totals[key[1]] += amount
        else:
            withheld.add(key[1])
    result = defaultdict(lambda: defaultdict(Decimal))
    for (key, column), amount in sums.items():
        is_minor = totals[key[1]] < threshold and key[1] not in withheld
        result[(key[0], POOL) if is_minor else key][column] += amount
    return {
        key: {column: int(amount.quantize(1, ROUND_HALF_UP)) for column, amount in columns.items()}
        for key, columns in result.items()
    }


def payments(facts):
    def concept(fact):
        return lookup(PAYMENTS | PURCHASES, fact.account)

    for fact in facts:
        if concept(fact):
            yield (concept(fact), fact.party), "pago", fact.balance
        elif fact.account == "120500":
            yield ("5089", fact.party), "pnded", fact.balance
        elif fact.base and (column := lookup({"2365": "retp", "2367": "comun"}, fact.account)) and concept(fact.base):
            yield (concept(fact.base), fact.party), column, -fact.balance


def suffered(facts):
    for fact in facts:
        if fact.account == "135515":
            by_rate = BY_RATE.get((fact.base.account, round(-fact.balance * 100 / fact.base.balance, 1)))
            key, base = (by_rate or lookup(BASES, fact.base.account), fact.party), -fact.base.balance
        elif fact.account == "135517":
            key, base = ("1309", fact.party), -fact.base.balance * Decimal("0.19")
        else:
            continue
        yield from ((key, "ret", fact.balance), (key, "valor", base))


def input_vat(facts):
    for fact in facts:
        if fact.balance > 0 and (column := {"240810": "vimp", "240805": "ivade"}.get(fact.account)):
            yield fact.party, column, fact.balance


def output_vat(facts):
    for fact in facts:
        if fact.account == "240825":
            yield fact.party, "icon", -fact.balance
        elif fact.balance < 0 and (column := {"240805": "imp", "240810": "iva"}.get(fact.account)):
            yield fact.party, column, -fact.balance


def income(facts):
    for fact in facts:
        if concept := lookup(INCOME, fact.account):
            is_refund = fact.kind == "out_refund" or (fact.account == "417500" and fact.balance > 0)
            yield (concept, fact.party), *(("dred", fact.balance) if is_refund else ("ibru", -fact.balance))


def trade_balances(facts, sign, concepts):
    for prefixes, concept in zip((("1305",), ("22", "2335")), concepts, strict=True):
        for party in {fact.party for fact in facts}:
            balance = sign * sum(f.balance for f in facts if f.party == party and f.account.startswith(prefixes))
            if balance > 0:
                yield (concept, party), "sal", balance


def receivables(facts):
    yield from trade_balances(facts, 1, ("1315", "1317"))
    for fact in facts:
        if concept := lookup(RECEIVABLES, fact.account):
            yield (concept, fact.party), "sal", fact.balance


def payables(facts, bank):
    yield ("2203", bank), "sal", max(-sum(fact.balance for fact in facts if fact.account.startswith("1110")), 0)
    for prefixes in (("2365", "2367"), ("2408",)):
        yield ("2204", DIAN), "sal", max(-sum(fact.balance for fact in facts if fact.account.startswith(prefixes)), 0)
    yield from trade_balances(facts, -1, ("2206", "2201"))
    for fact in facts:
        if concept := lookup(PAYABLES, fact.account):
            yield (concept, fact.beneficiary or fact.party), "sal", -fact.balance


def capital(facts):
    holders = {fact.party for fact in facts if fact.account.startswith("31")}
    for fact in facts:
        if fact.party in holders and (column := lookup({"31": "valnom", "3205": "valprm"}, fact.account)):
            yield fact.party, column, -fact.balance


def banks(facts, bank):
    for fact in facts:
        if fact.account.startswith("1110"):
            yield ("1110", bank), "val", fact.balance
        elif concept := lookup(INVESTMENTS, fact.account):
            yield (concept, fact.party), "val", fact.balance


def for_third_parties(facts):
    received, passed_on = defaultdict(lambda: defaultdict(Decimal)), defaultdict(Decimal)
    for fact in facts:
        if fact.account == "281500" and (fact.balance < 0 or fact.kind == "out_refund"):
            received[fact.beneficiary][fact.party] -= fact.balance
        elif fact.account == "281500":
            passed_on[fact.party] += fact.balance
    for beneficiary, by_payer in received.items():
        paid = {payer: amount for payer, amount in by_payer.items() if amount > 0}
        total = sum(paid.values())
        for payer, amount in paid.items() if total >= 24 * UVT else ():
            yield ("4070", payer, beneficiary), "vtotal", amount
            yield ("4070", payer, beneficiary), "ving", min(passed_on[beneficiary], total) * amount / total


def payroll(facts):
    for fact in facts:
        if column := lookup(PAYROLL, fact.account):
            yield from ((fact.party, column, fact.balance), (fact.party, "tingbtp", fact.balance))
        elif fact.account == "236505":
            yield fact.party, "vare", -fact.balance


class TestRandomBooks(ReconciledCase):
    def amount(self):
        # Multiples of 20 bear every rate with no rounding, which is Odoo's business and not under test.
        return Decimal(20 * self.random.randint(1, self.random.choice((3_000, 200_000))))

    def post_document(self, day, party):
        pick = self.random.choice
        kind = pick(("in_invoice", "in_invoice", "in_refund", "out_invoice", "out_invoice", "out_refund"))
        is_purchase, sign = kind.startswith("in_"), 1 if kind in ("in_invoice", "out_refund") else -1
        facts, lines = [], []
        for _ in range(self.random.randint(1, 3)):
            account, amount, values, beneficiary = pick(EXPENSES if is_purchase else SALES), self.amount(), {}, ""
            if is_purchase:
                taxes = pick(([], [VAT_IN], [VAT_IN, VAT_WITHHELD])) + pick(([], [], [pick(WITHHOLDINGS)]))
            else:
                taxes = pick(([], [VAT_OUT], [VAT_OUT, VAT_SUFFERED], [CONSUMPTION])) + pick(([], [SUFFERED]))
            if not is_purchase and self.random.random() < 0.25:
                owner = pick(self.people)
                account, taxes, beneficiary = "281500", [], number(owner)
                values = {"l10n_co_exogena_beneficiary_id": owner.id}
            base = Fact(day.year, kind, number(party), account, sign * amount, None, beneficiary)
            facts.append(base)
            for _, code, rate in taxes:
                facts.append(base._replace(account=code, balance=base.balance * Decimal(rate) / 100, base=base))
            lines.append((account, float(amount), *(tax[0] for tax in taxes), values))
        self.invoice(kind, party, *lines, day=day)
        owed = -sum(fact.balance for fact in facts)
        return [*facts, Fact(day.year, kind, number(party), "220500" if is_purchase else "130500", owed)]

    def post_entry(self, day, party):
        pick, amount = self.random.choice, self.amount() + Decimal(self.random.randint(0, 99)) / 100
        tenth, employee = round(amount / 10, 2), pick(self.workers)
        party, lines = pick(
            [
                (party, [(pick(EXPENSES[:6]), amount), ("236525", -tenth), ("240810", tenth)]),
                (party, [(pick(EXPENSES + SALES), pick((amount, -amount)))]),
                (party, [(pick(SALES), -amount), ("135515", tenth), ("240805", -tenth)]),
                (party, [(pick(("130500", "220500", "233500")), pick((amount, -amount)))]),
                (party, [(pick(("132500", "133000", "120500", "122500", "129500")), amount)]),
                (party, [(pick(("210500", "235500", "250500", "251000")), -amount), ("310500", -9 * amount)]),
                (party, [("320500", -9 * amount)]),
                (employee, [(pick(("510506", "510530", "510536")), amount), ("236505", -tenth)]),
                (self.people[self.workers.index(employee)], [("281500", amount)]),
            ]
        )
        # Cash for stock or an asset is a return or a sale, by who pays it. Other tests tell those apart.
        lines = [(code, abs(balance) if code in EXPENSES[6:] else balance) for code, balance in lines]
        lines.append((self.bank_account, -sum(balance for _, balance in lines)))
        self.entry(*((code, float(balance), party) for code, balance in lines), day=day)
        facts = [Fact(day.year, "entry", number(party), *line) for line in lines]
        return [facts[0], *(fact._replace(base=facts[0]) for fact in facts[1:])]

    def test_every_format_agrees_with_a_plain_calculation(self):
        self.random = random.Random(SEED)
        self.people = [self.person() for _ in range(3)]
        self.workers = [self.person() for _ in self.people]
        regulars = [self.customer, self.supplier, *self.people, *(self.partner(f"Socio {n} SAS") for n in range(3))]
        journal = self.env["account.journal"].search([("type", "=", "bank"), ("company_id", "=", self.company.id)])
        journal.l10n_co_exogena_partner_id = bank = self.partner("Banco SA")
        self.bank_account = journal.default_account_id.code
        facts = []
        for count in range(DOCUMENTS * 2):
            day = date(self.random.choice((YEAR - 1, YEAR + 1, *[YEAR] * 8)), *self.random.choice(((1, 1), (12, 31))))
            party = self.random.choice(regulars) if count % 5 else self.partner(f"Ocasional {count} SAS")
            facts += (self.post_document if count % 2 else self.post_entry)(day, party)
        year = [fact for fact in facts if fact.year == YEAR]
        history = [fact for fact in facts if fact.year <= YEAR]
        expected = {
            "1001": finish(payments(year), MINOR_PAYMENT, PAID, (net, join)),
            "1003": finish(suffered(year), steps=(net,)),
            "1005": finish(input_vat(year)),
            "1006": finish(output_vat(year)),
            "1007": finish(income(year), steps=(net,)),
            "1008": finish(receivables(history), MINOR_BALANCE),
            "1009": finish(payables(history, number(bank)), MINOR_BALANCE),
            "1010": finish(capital(history)),
            "1012": finish(banks(history, number(bank))),
            "1647": finish(for_third_parties(year)),
            "2276": finish(payroll(year)),
        }
        for name in ("1001", "1008", "1009"):
            self.assertIn(POOL, [key[1] for key in expected[name]], f"These books pool nobody in {name}.")
        for name, amounts in expected.items():
            with self.subTest(name):
                self.assertTrue(amounts)
                found = figures(self.report(name))
                for columns in found.values():
                    columns.pop("vilap", None)  # An average over months, which the payroll's own tests work out.
                self.assertEqual(found, amounts)
