"""The source of format 1775."""

from datetime import datetime, time, timedelta
from typing import Any

from odoo import api, models
from odoo.tools import SQL

from ...assembly.events import Event, Writer, assemble_events
from ...assembly.result import Result
from ...ledger.books import among
from ...muisca import clock
from ..books.source_ledger import BooksCache
from ..parties import other_party
from ..shared import digest, table_digest

REPORTED_FIELDS = ["event_type", "moment", "acc_number", "account_type", "holder_party_id", "principal_party_id"]


class EventsSource(models.AbstractModel):
    """Gives a report its records from the month's bank account events."""

    _name = "l10n_co_exogena.source.events"
    _description = "Exógena source: bank account events"

    @api.model
    def _read_report(self, report: models.Model, cache: BooksCache, owner: int) -> Result:
        found = self._events(report)
        facts, previous = found._facts(), self._previous_types(found)
        events = [
            Event(
                event.id,
                event.event_type,
                previous[event.id],
                clock.to_bogota(event.moment),
                facts[event.id],
                (event.partner_id.id or None, event.principal_id.id or None),
            )
            for event in found
        ]
        picks = report._picks()
        picked = None if picks is None else {pick.second_key for pick in picks}
        return assemble_events(events, self._writer(report.company_id), report.date_to, picked)

    @api.model
    def _fingerprint(self, report: models.Model, cache: BooksCache, contact_ids: list[int]) -> dict[str, Any]:
        events = self._events(report)
        parties = events.holder_party_id | events.principal_party_id
        name_order = self.env["l10n_co_exogena.settings"]._of(report.company_id).name_order
        return {
            "events": digest(table_digest(events, REPORTED_FIELDS), table_digest(parties, other_party.REPORTED_FIELDS)),
            "setup": digest(name_order, self.env["l10n_co_exogena.catalog"]._places()[0]),
        }

    @api.model
    def _writer(self, company: models.Model) -> Writer:
        surnames_first = self.env["l10n_co_exogena.settings"]._of(company).name_order == "surnames_first"
        return Writer(self.env["l10n_co_exogena.catalog"]._places()[1], surnames_first)

    def _events(self, report: models.Model) -> models.Model:
        start, last = (clock.from_bogota(datetime.combine(day, time.min)) for day in (report.date_from, report.date_to))
        domain = [
            ("company_id", "in", report.company_id._l10n_co_exogena_members().ids),
            ("moment", ">=", start),
            ("moment", "<", last + timedelta(days=1)),
        ]
        events = self.env["l10n_co_exogena.account.event"]
        return events.search_fetch(domain, [*REPORTED_FIELDS, "account_id"], order="moment, id")

    def _previous_types(self, events: models.Model) -> dict[int, str | None]:
        events.flush_model()
        query = """SELECT id, lag(event_type) OVER (PARTITION BY account_id ORDER BY moment, id)
                     FROM l10n_co_exogena_account_event WHERE %s"""
        return dict(self.env.execute_query(SQL(query, among("account_id", events.account_id.ids))))
