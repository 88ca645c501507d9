"""The screen of a year's electronic documents: which months are covered, and what the last matching left."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL, format_datetime

from ...einvoices.outcome import MATCHED
from ...einvoices.values import UNKNOWN, Covered
from ...ledger.bookings import code_columns
from ...ledger.books import among
from ..shared import dialog, digest, labels, window
from .upload import DOCUMENT, FOR_CHECK, months_text

UPLOAD, MATCH = "l10n_co_exogena.document.upload", "l10n_co_exogena.document.match"
# The screen lists this many. All of them are a click away.
SHOWN = 400


class DocumentCheck(models.Model):
    _name = "l10n_co_exogena.document.check"
    _description = "Electronic documents of an exógena year"
    _inherit = ("l10n_co_exogena.link.guard",)

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    year = fields.Integer(related="filing_id.year")
    matched_on = fields.Datetime(readonly=True)
    lists_mark = fields.Char(readonly=True)
    books_mark = fields.Char(readonly=True)
    matched_count = fields.Integer("Documents that match", readonly=True)
    upload_ids = fields.Many2many(UPLOAD, string="Files", compute="_compute_lists")
    coverage = fields.Text("Months covered", compute="_compute_lists")
    caution = fields.Text(compute="_compute_lists")
    unknown_count = fields.Integer("Of an unknown type", compute="_compute_lists")
    is_outdated = fields.Boolean("Out of date", compute="_compute_is_outdated")
    difference_ids = fields.Many2many(MATCH, string="Differences", compute="_compute_differences")
    open_count = fields.Integer("Differences left", compute="_compute_differences")
    explained_count = fields.Integer("Explained", compute="_compute_differences")

    _filing_unique = models.UniqueIndex("(filing_id)")

    @api.depends("year")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        for check in self:
            check.display_name = self.env._("Electronic documents, %s", check.year)

    @api.model
    def _existing(self, filing: models.Model) -> models.Model:
        return self.search([("filing_id", "=", filing._origin.id)])

    @api.model
    def _of(self, filing: models.Model) -> models.Model:
        filing.ensure_one().check_access("write")
        return self._existing(filing) or self.sudo().create({"filing_id": filing.id}).with_env(self.env)

    def _uploads(self) -> models.Model:
        """Return all of the filer's: the years on either side tell what was booked in the wrong one."""
        return self.env[UPLOAD]._loaded(self.filing_id.company_id)

    def _covered(self) -> set[Covered]:
        return {(group, month) for group, month in self._uploads()._covered() if month.year == self.year}

    def _books_period(self) -> tuple[date, date]:
        """An accrual comes some weeks before its invoice, and a bill may turn up months after."""
        return date(self.year - 1, 10, 1), date(self.year + 1, 6, 30)

    def _brought_periods(self) -> list[tuple[date, date]]:
        balances = self.env["l10n_co_exogena.trial.balance"]._loaded(self.filing_id.company_id, self.year)
        return [(each.date_from, each.date_to) for each in balances]

    def _unknown_domain(self) -> list[Any]:
        return [*self.filing_id._documents_domain(), ("kind", "=", UNKNOWN)]

    @api.depends("filing_id")
    @api.depends_context("lang")
    def _compute_lists(self) -> None:
        for check in self:
            covered, year = check._covered(), check.year
            uploads = check._uploads().filtered(lambda each, y=year: any(m.year == y for _, m in each._covered()))
            lines = []
            for group, name in labels(self.env[DOCUMENT], "direction").items():
                months = months_text(self.env, [month for each, month in covered if each == group])
                lines.append(": ".join((name, months or self.env._("no list is loaded"))))
            check.upload_ids, check.coverage = uploads.ids, "\n".join(lines)
            check.unknown_count = self.env[DOCUMENT].search_count(check._unknown_domain())
            check.caution = "\n".join(check._cautions(covered)) if covered else False

    def _cautions(self, covered: set[Covered]) -> Iterator[str]:
        if len(covered) < 2 * 12:
            yield self.env._("Months that no list covers are not checked.")
        for first, last in self._brought_periods():
            yield self.env._(
                "From %(first)s to %(last)s the books are a trial balance, which has no entries to match.",
                first=f"{first:%d/%m/%Y}",
                last=f"{last:%d/%m/%Y}",
            )

    def _lists_mark(self) -> str:
        """A file that is loaded again adds nothing."""
        covered, domain = self._uploads()._covered(), [("company_id", "=", self.filing_id.company_id.id)]
        known = self.env[DOCUMENT].sudo()._read_group(domain, [], ["__count", "id:max"])
        return digest(sorted(covered), known, self._brought_periods())

    def _books_mark(self) -> str:
        """Return something that changes with the entries, their texts and their third parties. It scans no items."""
        self.env.flush_all()
        members, (first, last) = self.filing_id.company_id._l10n_co_exogena_members(), self._books_period()
        query = SQL(
            """
            WITH given AS (SELECT id, l10n_co_exogena_partner_id AS party FROM account_move_line
                            WHERE l10n_co_exogena_partner_id IS NOT NULL AND %(owned)s AND %(dated)s)
            SELECT sum(hashtextextended(mark, 0))::text FROM (
                SELECT ROW(id, date, invoice_date, name, amount_total_signed, commercial_partner_id, journal_id,
                           %(texts)s, l10n_co_exogena_revision, l10n_co_exogena_left_out IS TRUE,
                           l10n_co_exogena_operation)::text
                  FROM account_move move
                 WHERE state = 'posted' AND origin_payment_id IS NULL AND %(owned)s AND %(dated)s
                 UNION ALL SELECT given::text FROM given
                 UNION ALL
                SELECT ROW(id, commercial_partner_id, vat, country_id)::text FROM res_partner partner
                 WHERE id IN (SELECT party FROM given)
                    OR EXISTS (SELECT FROM account_move_line WHERE partner_id = partner.id AND %(owned)s OFFSET 0)
            ) marks (mark)
            """,
            texts=SQL(", ").join([SQL("ref, payment_reference, narration"), *code_columns(self.env)]),
            owned=among("company_id", members.ids),
            dated=SQL("date BETWEEN %s AND %s", first, last),
        )
        return digest(self.env.execute_query(query))

    @api.depends("lists_mark", "books_mark")
    def _compute_is_outdated(self) -> None:
        for check in self:
            check.is_outdated = check.lists_mark != check._lists_mark() or check.books_mark != check._books_mark()

    def _differences_domain(self) -> list[Any]:
        return [("filing_id", "=", self.filing_id.id), ("result", "!=", MATCHED)]

    @api.depends("matched_on")
    def _compute_differences(self) -> None:
        for check in self:
            differences, matches = check._differences_domain(), self.env[MATCH]
            check.difference_ids = matches.search([*differences, ("note", "=", False)], limit=SHOWN)
            check.open_count = check.filing_id._documents_open_count()
            check.explained_count = matches.search_count(differences) - check.open_count

    def _situation(self) -> list[str]:
        """Return what a reader of the results has to know, a year later."""
        lines = [*self.coverage.splitlines(), *(self.caution or "").splitlines()]
        lines += [f"{each.file_name or ''}: {each.summary}" for each in self.upload_ids]
        if not self.matched_on:
            return [*lines, self.env._("The list has not been matched with the books.")]
        when = format_datetime(self.env, self.matched_on, dt_format="dd/MM/yyyy HH:mm")
        lines.append(
            self.env._("Matched on %(when)s. Documents that match: %(count)s.", when=when, count=self.matched_count)
        )
        if self.is_outdated:
            lines.append(self.env._("The books or the lists have changed since they were matched."))
        return lines

    def _open(self) -> dict[str, Any]:
        return window(self.display_name, self._name, (False, "form"), res_id=self.id, context={FOR_CHECK: self.id})

    def action_upload(self) -> dict[str, Any]:
        context = {FOR_CHECK: self.id, "default_company_id": self.filing_id.company_id.id, "dialog_size": "medium"}
        return dialog(self.env[UPLOAD], self.env._("Load DIAN's list"), **context)

    def action_open_year(self) -> dict[str, Any]:
        return self.filing_id._back()

    def _open_matches(self, shown: str) -> dict[str, Any]:
        context = {f"search_default_{shown}": True}
        return self.filing_id._list(self.env._("Matching, %s", self.year), "document.match", **context)

    def action_open_differences(self) -> dict[str, Any]:
        return self._open_matches("open")

    def action_open_explained(self) -> dict[str, Any]:
        return self._open_matches("explained")

    def action_open_matched(self) -> dict[str, Any]:
        return self._open_matches("matched")

    def action_open_unknown(self) -> dict[str, Any]:
        return window(self.env._("Of an unknown type"), DOCUMENT, (False, "list"), domain=self._unknown_domain())
