"""The report of format 1775: its records from the month's bank account events, and how they show."""

from datetime import datetime, time, timedelta
from typing import Any

from lxml.builder import E
from odoo import api, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...assembly.events import Event, Writer, assemble_events
from ...assembly.result import Result
from ...ledger.books import among
from ...muisca import clock
from ..books.source_ledger import BooksCache
from ..catalogs.attributes import field_name
from ..parties import other_party
from ..results.record import VIEW_KEY
from ..shared import digest, table_digest

REPORTED_FIELDS = ["event_type", "moment", "acc_number", "account_type", "holder_party_id", "principal_party_id"]
MONEY_FIELDS = ("concept", "total", "previous_total", "manual_total")


class EventsSource(models.AbstractModel):
    _name = "l10n_co_exogena.source.events"
    _description = "Exógena source: bank account events"

    @api.model
    def _read_report(self, report: models.Model, cache: BooksCache, owner: int) -> Result:
        found = self._events(report)
        facts, previous = found._facts(), self._previous_types(found)
        events = []
        for event in found:
            moment, ids = clock.to_bogota(event.moment), (event.partner_id.id or None, event.principal_id.id or None)
            events.append(Event(event.id, event.event_type, previous[event.id], moment, facts[event.id], ids))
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
    def _attributes(self, records: models.Model) -> dict[int, dict[str, str | None]]:
        """Return what each of these accounts, or events, reports."""
        result = {}
        for company, own in records.grouped("company_id").items():
            writer = self._writer(company)
            result.update({id_: writer.describe(facts)[0] for id_, facts in own._facts().items()})
        return result

    @api.model
    def _writer(self, company: models.Model) -> Writer:
        surnames_first = self.env["l10n_co_exogena.settings"]._of(company).name_order == "surnames_first"
        return Writer(self.env["l10n_co_exogena.catalog"]._places()[1], surnames_first)

    def _events(self, report: models.Model) -> models.Model:
        start, last = (clock.from_bogota(datetime.combine(day, time.min)) for day in (report.date_from, report.date_to))
        members = report.company_id._l10n_co_exogena_members()
        domain = [("company_id", "in", members.ids), ("moment", ">=", start), ("moment", "<", last + timedelta(days=1))]
        events = self.env["l10n_co_exogena.account.event"]
        return events.search_fetch(domain, [*REPORTED_FIELDS, "account_id"], order="moment, id")

    def _previous_types(self, events: models.Model) -> dict[int, str | None]:
        events.flush_model()
        query = """SELECT id, lag(event_type) OVER (PARTITION BY account_id ORDER BY moment, id)
                     FROM l10n_co_exogena_account_event WHERE %s"""
        return dict(self.env.execute_query(SQL(query, among("account_id", events.account_id.ids))))


class Record(models.Model):
    """A record of format 1775 has no amounts, and comes from an event."""

    _inherit = "l10n_co_exogena.record"

    @api.model
    def _get_view(self, view_id: int | None = None, view_type: str = "form", **options: Any) -> Any:
        arch, view = super()._get_view(view_id, view_type, **options)
        if view_type in ("list", "form") and str(self.env.context.get(VIEW_KEY)).startswith("1775."):
            titles = {"name": self.env._("Holder"), "second_name": self.env._("Principal")}
            for node in arch.xpath("//field"):
                name = node.get("name")
                if name in MONEY_FIELDS:
                    node.set("column_invisible" if view_type == "list" else "invisible", "1")
                elif name in titles:
                    node.set("string", titles[name])
                if name == (field_name("fecevt") if view_type == "list" else "report_id"):
                    button = E.button(name="action_open_event", type="object", string=self.env._("Open the event"))
                    button.attrib.update({"class": "btn-link", "colspan": "2"})
                    node.addnext(button)
        return arch, view

    def action_open_event(self) -> dict[str, Any]:
        self.ensure_one()
        event = self.env["l10n_co_exogena.account.event"].browse(self.second_key).exists()
        if not event or self.report_id.format_code != "1775":
            raise UserError(self.env._("This record's event no longer exists."))
        return event.action_open()
