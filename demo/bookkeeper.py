"""Collects documents, and posts them together: the ORM is several times quicker so."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from odoo import Command, models

# The stock chart's taxes, by the end of their template ids.
TAXES = {
    "vat": 1,
    "vat_withheld": 12,
    "commissions_10": 18,
    "purchases_2.5": 19,
    "services_4": 23,
    "freight_1": 24,
    "works_2": 28,
    "rent_3.5": 30,
    "fees_10": 32,
    "fees_11": 40,
    "ica": 45,
    "sale_vat": 8,
    "sale_withheld": 53,
    "sale_vat_withheld": 56,
}
BANK = "bank"


class Line(NamedTuple):
    label: str
    account: str
    amount: float
    taxes: Sequence[str] = ()
    values: Mapping[str, Any] = {}


class Item(NamedTuple):
    account: str
    balance: float
    contact: str = ""


class Bookkeeper:
    def __init__(self, company: models.Model, contacts: dict[str, models.Model]) -> None:
        self.env, self.company, self.contacts = company.env, company, contacts
        owned = self.env["account.account"].search([("company_ids", "in", company.ids)])
        self.accounts = {account.code: account for account in owned}
        self.bank = self.env["account.journal"].search([("company_id", "=", company.id), ("type", "=", "bank")])
        self.accounts[BANK] = self.bank.default_account_id
        chart = self.env["account.chart.template"]
        self.taxes = {name: chart.ref(f"l10n_co_tax_{number}").id for name, number in TAXES.items()}
        self._pending: list[dict[str, Any]] = []
        self._numbers: Counter[str] = Counter()

    def document(self, kind: str, day: date, contact: str, *lines: Line, **values: Any) -> None:
        if kind.startswith("in_"):
            self._numbers[contact] += 1
            values["ref"] = f"FE-{4100 + 37 * self._numbers[contact]}"
        values |= {"date": day, "invoice_date": day, "invoice_date_due": day + timedelta(days=30)}
        values |= {"move_type": kind, "partner_id": self.contacts[contact].id}
        self._pending.append(values | {"invoice_line_ids": [self._line(line) for line in lines]})

    def _line(self, line: Line) -> tuple[int, int, dict[str, Any]]:
        values = {"name": line.label, "account_id": self.accounts[line.account].id, "price_unit": line.amount}
        return Command.create({**values, "tax_ids": [Command.set([self.taxes[t] for t in line.taxes])], **line.values})

    def bill(self, day: date, contact: str, *lines: Line, **values: Any) -> None:
        self.document("in_invoice", day, contact, *lines, **values)

    def sale(self, day: date, contact: str, *lines: Line, **values: Any) -> None:
        self.document("out_invoice", day, contact, *lines, **values)

    def item(self, label: str, item: Item) -> tuple[int, int, dict[str, Any]]:
        values = {"name": label, "account_id": self.accounts[item.account].id, "balance": item.balance, "tax_ids": []}
        return Command.create(values | {"partner_id": item.contact and self.contacts[item.contact].id})

    def entry(self, day: date, label: str, *items: Item, against: str = "", contact: str = "") -> None:
        """Add a manual entry. What its items leave unbalanced goes on the account `against`, under `contact`."""
        if against:
            items = (*items, Item(against, -sum(item.balance for item in items), contact))
        commands = [self.item(label, item) for item in items if item.balance]
        if commands:
            journal = {"journal_id": self.bank.id} if against == BANK else {}
            self._pending.append({"move_type": "entry", "date": day, "ref": label, "line_ids": commands, **journal})

    def post(self) -> models.Model:
        moves = self.env["account.move"].create(sorted(self._pending, key=lambda values: values["date"]))
        self._pending.clear()
        # A soft posting would leave those dated after today as drafts.
        moves._post(soft=False)
        return moves

    def pay(self, moves: models.Model, until: date) -> None:
        """Pay each invoice and bill in pesos through the bank, if it falls due by then."""
        kinds = [("move_type", "in", ("in_invoice", "out_invoice")), ("currency_id", "=", self.company.currency_id.id)]
        due = moves.filtered_domain([*kinds, ("invoice_date_due", "<=", until)])
        values = [
            {
                "date": move.invoice_date_due,
                "journal_id": self.bank.id,
                "partner_id": move.commercial_partner_id.id,
                "partner_type": "customer" if move.is_inbound() else "supplier",
                "payment_type": "inbound" if move.is_inbound() else "outbound",
                "amount": move.amount_total,
                "memo": move.ref or move.name,
            }
            for move in due
        ]
        payments = self.env["account.payment"].create(values)
        payments.action_post()
        plan = [
            (move | payment.move_id).line_ids.grouped("account_id")[payment.destination_account_id]
            for move, payment in zip(due, payments, strict=True)
        ]
        self.env["account.move.line"]._reconcile_plan(plan)

    def clearing(self, prefixes: tuple[str, ...], first: date, last: date, contact: str = "") -> list[Item]:
        """Return the items that undo what a period's posted entries moved on each account that starts so."""
        ids = [account.id for code, account in self.accounts.items() if code.startswith(prefixes)]
        domain = [("account_id", "in", ids), ("date", ">=", first), ("date", "<=", last)]
        groups = self.env["account.move.line"]._read_group(domain, ["account_id"], ["balance:sum"])
        return [Item(account.code, -balance, contact) for account, balance in groups]
