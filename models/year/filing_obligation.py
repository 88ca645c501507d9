"""Why the company is probably obliged to file, and which formats its books call for. It never says that it is not."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from markupsafe import Markup
from odoo import Command, api, fields, models
from odoo.tools import SQL

from ...ledger.books import Books, among
from ...ledger.contracts import Contracts
from ...muisca.formats import LATEST, OF_CONTRACTS
from ...muisca.identification import is_legal_person_nit
from ...muisca.problems import _lt
from ...muisca.text import fold, pesos
from ...reading import chart, payroll_chart
from ...reading.chart import Kind
from ...reading.sharing import total
from ..shared import accounts_of, html_list

# In UVT, of gross income.
COMPANY_LIMIT, PERSON_LIMIT = 2_400, 11_800
NATIONAL_WITHHOLDINGS = ("2365", "2367")
# The accounts whose movement in the year calls for each format, and those whose balance at its end does.
BY_MOVEMENT = {"1001": "14 15 5 6 7", "1003": "135515 135517", "1005": "2408", "1006": "2408", "1007": "4"}
BY_MOVEMENT |= {"1647": "2815", "2276": " ".join(payroll_chart.EXPENSES)}
BY_BALANCE = {"1008": "13", "1009": "2", "1010": "31", "1011": "1105 14 15 16", "1012": "1110 1115 1120 12"}
REASONS = {
    "1001": _lt("The company bought goods or services."),
    "1003": _lt("Customers withheld tax from it."),
    "1005": _lt("It has VAT."),
    "1006": _lt("It has VAT."),
    "1007": _lt("It had income."),
    "1008": _lt("It is owed money at the year's end."),
    "1009": _lt("It owes money at the year's end."),
    "1010": _lt("It has share capital."),
    "1011": _lt("It has cash, stock or fixed assets."),
    "1012": _lt("It has bank accounts or investments."),
    "1647": _lt("It received money for third parties."),
    "2276": _lt("It paid wages."),
}


def _credited(books: Books, account_ids: set[int]) -> Decimal:
    """Gross income is before its credit notes."""
    query = """SELECT COALESCE(sum(balance), 0)::text FROM account_move_line line WHERE %s AND %s
                  AND move_id IN (SELECT id FROM account_move WHERE move_type = 'out_refund')"""
    return Decimal(books.fetch_joined(SQL(query, books.posted(), among("account_id", account_ids)))[0][0])


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    obligation = fields.Html("Why it must file", compute="_compute_obligation", sanitize=False)
    unchosen_formats = fields.Char("Proposed formats that are not chosen", compute="_compute_obligation")

    @api.depends("company_id", "year", "yearly_format_ids")
    @api.depends_context("lang")
    def _compute_obligation(self) -> None:
        for filing in self:
            own = filing._origin or filing
            books, proposed = own._books(), dict(sorted(own._proposed_formats()))
            if reasons := list(own._reasons_to_file(books)):
                why = html_list(self.env._("The company is probably obliged to file:"), reasons)
            else:
                why = Markup("<p>%s</p>") % self.env._(
                    "These books do not show a reason to file, which does not mean that there is none. Check "
                    "article 1.3.1.1 of Resolución 227 of 2025."
                )
            by_reason = {
                reason: [code for code in proposed if proposed[code] == reason] for reason in proposed.values()
            }
            rows = [f"{', '.join(codes)}: {reason}" for reason, codes in by_reason.items()]
            rows.append(self.env._("1004, 2275: if its return has tax credits, or income that is not taxable."))
            filing.obligation = why + html_list(self.env._("Its books call for these formats:"), rows)
            chosen = {*filing.yearly_format_ids.mapped("code"), *own._settings()._switched_on()}
            filing.unchosen_formats = ", ".join(code for code in proposed if code not in chosen)

    def _reasons_to_file(self, books: Books) -> Iterator[str]:
        is_company = is_legal_person_nit(self.company_id._l10n_co_exogena_nit())
        limit = COMPANY_LIMIT if is_company else PERSON_LIMIT
        source = self.env["l10n_co_exogena.source.ledger"].sudo()
        last_year = (day.replace(year=self.year - 1) for day in self._period())
        for own in (books, source._books(self.company_id.sudo(), *last_year, {})):
            year, income = own.date_to.year, set(own.of_kind(Kind.INCOME, Kind.DISPOSAL_GAIN))
            earned = -total(size for id_, size in own.movements.items() if id_ in income) + _credited(own, income)
            uvt = self.env["l10n_co_exogena.uvt"].search([("year", "=", year)]).value
            if uvt and earned > (least := Decimal(limit * uvt).quantize(Decimal("1e3"))):
                values = {"year": year, "income": pesos(earned), "limit": pesos(least)}
                yield self.env._(
                    "Its gross income of %(year)s was %(income)s, above %(uvt)s UVT (%(limit)s).",
                    uvt=f"{limit:,}".replace(",", "."),
                    **values,
                )
        if self._has_withheld(books):
            yield self.env._("It withheld or self-withheld income tax, VAT or stamp tax, which obliges at any size.")
        if self._running_contracts():
            yield self.env._("It runs a collaboration contract or a mandate, which obliges at any size.")

    def _running_contracts(self) -> models.Model:
        first, last = self._period()
        contracts = self.env["l10n_co_exogena.contract"]._of(self.company_id)
        return contracts.filtered(lambda each: each._period()[0] <= last and first <= each._period()[1])

    def _collects_only_under_contracts(self, books: Books) -> bool:
        if not (stored := self.env["l10n_co_exogena.contract"]._of(self.company_id)):
            return False
        contracts = Contracts(books, [each._as_data() for each in stored])
        query = "SELECT DISTINCT move_id FROM account_move_line line WHERE %s AND %s AND balance < 0"
        held = books.starting_with(BY_MOVEMENT["1647"])
        found = books.fetch(SQL(query, books.posted(), among("account_id", held)))
        # A trial balance's rows name no contract.
        is_brought = any(not file.moved.keys().isdisjoint(held) for file in books.brought)
        return bool(contracts.whole_id) or (not is_brought and contracts.entry_ids.issuperset(id_ for (id_,) in found))

    def _has_withheld(self, books: Books) -> bool:
        query = """(SELECT FROM account_move_line line WHERE %s AND %s AND balance < 0 AND NOT %s LIMIT 1) UNION ALL
                   (SELECT FROM l10n_co_exogena_trial_row WHERE %s AND %s AND credit > 0 LIMIT 1)"""
        accounts = among("account_id", books.starting_with(*NATIONAL_WITHHOLDINGS))
        opening, files = among("move_id", books.opening_move_ids), among("balance_id", (f.id for f in books.brought))
        return bool(books.fetch(SQL(query, books.posted(), accounts, opening, files, accounts)))

    def _proposed_formats(self) -> Iterator[tuple[str, str]]:
        books = self._books()
        held = {id_ for id_, totals in books.totals(books.accounts).items() if totals.balance}
        held |= {id_ for file in books.brought for id_, size in file.closing.items() if size}
        is_person = not is_legal_person_nit(self.company_id._l10n_co_exogena_nit())
        is_spared = {"1010": is_person, "1647": self._collects_only_under_contracts(books)}
        for table, used in ((BY_MOVEMENT, books.movements.keys()), (BY_BALANCE, held)):
            for code, prefixes in table.items():
                if not (is_spared.get(code) or used.isdisjoint(books.starting_with(*prefixes.split()))):
                    yield code, self.env._(REASONS[code])
        income = accounts_of(self.env, books.movements.keys() & books.of_kind(*chart.INCOME))
        if any("donacion" in fold(account.with_company(self.company_id).name or "") for account in income):
            yield (
                "2575",
                self.env._("It received donations. It files this if it pays no income tax, and certified them."),
            )
        if self._running_contracts():
            yield from ((code, self.env._("It runs a collaboration contract or a mandate.")) for code in OF_CONTRACTS)

    def action_add_proposed_formats(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        settings = self.env["l10n_co_exogena.settings"]._ensure(self.company_id).with_env(self.env)
        codes = self.unchosen_formats.split(", ") if self.unchosen_formats else []
        usual = [("is_latest", "=", True), ("code", "in", [code for code in codes if not LATEST[code].optional])]
        links = [Command.link(id_) for id_ in self.env["l10n_co_exogena.format"].search(usual).ids]
        settings.write({f"uses_{code}": True for code in codes if LATEST[code].optional} | {"yearly_format_ids": links})
        self.invalidate_recordset()
        return self.action_open_company()
