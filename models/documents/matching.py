"""Matching a year's documents with its books, and storing what comes of it."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from odoo import fields, models
from odoo.tools import SQL

from ...einvoices.matching import groups_of
from ...einvoices.outcome import MATCHED, Outcome, outcomes
from ...einvoices.values import RETURNS, Booking, Sums, is_till
from ...ledger import bookings, bulk
from ...muisca.identification import POOLED_NUMBER
from ...reading.sharing import summed
from ...sheets.limits import ROWS_AT_ONCE
from ..shared import digest, without_collector
from .check import MATCH
from .match import OF_DOCUMENTS, OF_ENTRIES
from .upload import DOCUMENT

COLUMNS = (
    *("id", "filing_id", "party_size", "key", "note", "result", "way", "base", "vat", "size", "kind", "date"),
    *("party_number", "party_name", "code", "number", "currency", "document_count", "listed_total", "listed_vat"),
    *("entry_names", "booked_on", "booked_party", "booked_total", "booked_vat"),
)
NAMED_ENTRIES = 3


def _party(outcome: Outcome) -> tuple[str, str]:
    first = outcome.first
    return (POOLED_NUMBER, "") if is_till(first) else (first.party, first.party_name)


def _key(outcome: Outcome) -> str:
    """An explanation holds while the difference stays the same."""
    documents, booked, _ = outcome.group
    sides = sorted(each.code for each in documents), sorted({(each.entry_id, each.party) for each in booked})
    return digest(outcome.result, sides, [f"{amount:.2f}" for amount in Sums.of(booked)])


def _described(outcome: Outcome) -> tuple[Any, ...]:
    """Return the values of COLUMNS from `result` on."""
    (documents, booked, way), first = outcome.group, outcome.first
    sign = -1 if outcome.kind in RETURNS else 1
    listed, own = Sums.of(documents), Sums.of(each for each in booked if not each.is_left_out)
    only = documents[0] if len(documents) == 1 else None
    if documents:
        number = " … ".join(dict.fromkeys((documents[0].number, documents[-1].number)))
    else:
        number = next(iter(booked[0].texts), "")[:80] if len(booked) == 1 else ""
    names = list(dict.fromkeys(each.name for each in booked))
    parties = dict.fromkeys(f"{each.party_name} {each.party}".strip() for each in booked[:NAMED_ENTRIES])
    # For a difference of year, a date that shows it.
    booked_on = max((each.day for each in booked), key=lambda day: day.year != first.day.year, default=None)
    return (
        *(outcome.result, way, outcome.base, outcome.vat, outcome.size, outcome.kind, first.day, *_party(outcome)),
        *(only and only.code, number, max((each.currency for each in documents), default=""), len(documents)),
        *(sign * listed.total, sign * listed.vat),
        ", ".join(names[:NAMED_ENTRIES]) + ("…" if len(names) > NAMED_ENTRIES else ""),
        *(booked_on, ", ".join(filter(None, parties)), sign * own.total, sign * own.vat),
    )


class DocumentCheck(models.Model):
    _inherit = "l10n_co_exogena.document.check"

    def _bookings(self) -> Iterator[Booking]:
        """Each year is read by itself, as its own reports read it."""
        filer, (first, last) = self.filing_id.company_id, self._books_period()
        for year in range(first.year, last.year + 1):
            period = max(first, date(year, 1, 1)), min(last, date(year, 12, 31))
            yield from bookings.read(self.env["l10n_co_exogena.books"]._open(filer, *period))

    def action_match(self) -> None:
        self.ensure_one().filing_id.check_access("write")
        self.filing_id.company_id._l10n_co_exogena_checked_filer()
        with without_collector():
            self.sudo()._match()

    def _match_if_quick(self) -> None:
        for check in self:
            check.invalidate_recordset()
            filing = check.filing_id
            count = self.env[DOCUMENT].search_count(filing._documents_domain(), limit=ROWS_AT_ONCE)
            if not count or (count < ROWS_AT_ONCE and not filing._has_large_ledger()):
                check.action_match()

    def _match(self) -> None:
        # Written first, so that two who match at once take turns.
        self.write({"matched_on": fields.Datetime.now(), "lists_mark": self._lists_mark()})
        self.books_mark = self._books_mark()
        filer, store, found = self.filing_id.company_id, self.env[DOCUMENT], list[Outcome]()
        covered = self._uploads()._covered()
        booked = list(self._bookings()) if covered else []
        first = min([date(self.year - 1, 7, 1), *(each.issued for each in booked)])
        documents = store._to_match(filer, first, self._books_period()[1])
        if covered:
            groups = groups_of(documents.values(), booked, store._chosen_entries(filer), self.year)
            found += outcomes(groups, self.year, covered, self._brought_periods())
        self._store(found, {each.code: id_ for id_, each in documents.items()})
        self.matched_count = sum(len(each.group.documents) for each in found if each.result == MATCHED)
        self.env.invalidate_all()

    def _store(self, found: Sequence[Outcome], document_ids: Mapping[str, int]) -> None:
        cr, table, filing_id = self.env.cr, self.env[MATCH]._table, self.filing_id.id
        notes = self.env["l10n_co_exogena.document.note"]._texts(self.filing_id)
        self.env.flush_all()
        cr.execute(SQL("DELETE FROM %s WHERE filing_id = %s", SQL.identifier(table), filing_id))
        cr.execute(SQL("SELECT nextval(%s) FROM generate_series(1, %s)", f"{table}_id_seq", len(found)))
        numbered = [(id_, each) for (id_,), each in zip(cr.fetchall(), found, strict=True)]
        sizes = summed((_party(each)[0], each.size) for each in found)

        def row(id_: int, each: Outcome) -> tuple[Any, ...]:
            key, size = ("", Decimal(0)) if each.result == MATCHED else (_key(each), sizes[_party(each)[0]])
            return id_, filing_id, size, key, notes.get(key), *_described(each)

        bulk.copy(cr, table, COLUMNS, (row(*pair) for pair in numbered))
        listed = ((id_, document_ids[own.code]) for id_, each in numbered for own in each.group.documents)
        bulk.copy(cr, OF_DOCUMENTS, ("match_id", "document_id"), listed)
        booked = dict.fromkeys((id_, own.entry_id) for id_, each in numbered for own in each.group.bookings)
        bulk.copy(cr, OF_ENTRIES, ("match_id", "move_id"), booked)
