"""A report's records, and the lists that show each format's own columns."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from lxml import etree
from lxml.builder import E
from odoo import api, fields, models
from odoo.tools import SQL

from ...assembly.result import MANUAL
from ...ledger import planner
from ...muisca.declaration import Attribute, Row
from ...muisca.declaration import Format as Declaration
from ...muisca.formats import FORMATS, OF_CONTRACTS, TREATMENTS
from ...muisca.text import pesos
from ..catalogs.attributes import columns, field_name
from ..shared import Pesos, window
from .report_row import REPORT_KEY

# The web client and the server both cache views by the context keys that end like this.
VIEW_KEY = "l10n_co_exogena_format_view_ref"
EMPTY_KEY = "l10n_co_exogena_empty_view_ref"
# As many amounts as fit beside the third party and the total, on a screen 1366 pixels wide.
IN_SIGHT = 6
ATTRIBUTES = {attribute.name: attribute for declaration in FORMATS.values() for attribute in declaration.attributes}
DECLARATIONS = {f"{each.code}.{each.version}": each for each in FORMATS.values()}
WIDGET = "l10n_co_exogena_figure"


def _field(attribute: Attribute) -> fields.Field:
    options = {"readonly": True, "prefetch": "dian"}
    return Pesos(attribute.name, 0, **options) if attribute.side else fields.Char(attribute.name, **options)


class Record(models.Model):
    """One element of a file. It has a field for every attribute of every format, and fills in its own."""

    _name = "l10n_co_exogena.record"
    _description = "Exógena record"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "position, id"
    _log_access = False
    _rec_names_search = ("name", "number")

    position = fields.Integer(readonly=True, aggregator=None)
    year = fields.Char("Tax year", readonly=True)
    concept = fields.Char(readonly=True)
    name = fields.Char("Third party", readonly=True)
    number = fields.Char("Identification", readonly=True)
    second_name = fields.Char("Beneficiary", readonly=True)
    second_number = fields.Char("Beneficiary's identification", readonly=True)
    # Not links: merging or deleting a contact must change nothing in a filed report.
    contact_key = fields.Integer(readonly=True, aggregator=None)
    second_key = fields.Integer(readonly=True, aggregator=None)
    total = Pesos(decimals=0, readonly=True)
    manual_total = Pesos("Of which manual lines", readonly=True)
    is_pooled = fields.Boolean("Minor amounts", readonly=True)
    partner_id = fields.Many2one("res.partner", "Contact", compute="_compute_partner_id")
    previous_total = Pesos("Last year", 0, compute="_compute_previous_total")
    place_in_file = fields.Char(compute="_compute_place_in_file")
    vars().update({field_name(name): _field(attribute) for name, attribute in ATTRIBUTES.items()})

    @api.depends("concept", "name")
    def _compute_display_name(self) -> None:
        for record in self:
            record.display_name = " ".join(filter(None, [record.concept, record.name]))

    def _compute_partner_id(self) -> None:
        keys = [key for key in self.mapped("contact_key") if key > 0]
        known = set(self.env["res.partner"].with_context(active_test=False).search([("id", "in", keys)]).ids)
        for record in self:
            record.partner_id = record.contact_key in known and record.contact_key

    def _compute_previous_total(self) -> None:
        for report, records in self.grouped("report_id").items():
            last_year = report._last_year()._with_partials()._records_in_force()
            domain = [*last_year, ("number", "in", records.mapped("number"))]
            key = ["concept", "number", "second_number"]
            totals = {group[:3]: group[3] for group in self._read_group(domain, key, ["total:sum"])}
            for record in records:
                record.previous_total = totals.get(tuple(record[name] for name in key), 0)

    def _compute_place_in_file(self) -> None:
        for record in self:
            files = [file for file in record.report_id.file_ids if file.first_position <= record.position]
            record.place_in_file = files and f"{files[-1].name} #{record.position - files[-1].first_position + 1}"

    @api.model
    def _rows_by(self, report: models.Model, sizes: Sequence[int], start: int = 0) -> Iterator[list[Row]]:
        """Yield a report's records as they are written, so many at a time. The caller has checked access to it."""
        query = """SELECT %s FROM l10n_co_exogena_record record
                    WHERE report_id = %s AND position BETWEEN %s AND %s ORDER BY position"""
        rows = SQL(query, columns(report.format_id._declaration.names), report.id, start + 1, start + sum(sizes))
        return planner.stream(self.env.cr, rows, sizes, planner.SORTING)

    @api.model
    def _control_values(self, report: models.Model) -> list[str | None]:
        column = columns((report.format_id._declaration.control_total,))
        query = "SELECT array_agg(%s ORDER BY position) FROM l10n_co_exogena_record record WHERE report_id = %s"
        return planner.fetch(self.env.cr, SQL(query, column, report.id), planner.READING)[0][0] or []

    def _trace_names(self, figure: str) -> list[str]:
        declaration = self.report_id.format_id._declaration
        if figure in ("total", "manual_total"):
            totalled = TREATMENTS[declaration.code].totalled if declaration.code in TREATMENTS else ()
            return list(dict.fromkeys(declaration.folds.get(name, name) for name in totalled))
        name = figure.removeprefix(field_name(""))
        return list(declaration.sums.get(name, (name,)))

    def _figure_title(self, figure: str) -> str:
        attribute = self.report_id.format_id._declaration.by_name.get(figure.removeprefix(field_name("")))
        return attribute.title if attribute else super()._figure_title(figure)

    def action_open_items(self, figure: str = "total") -> dict[str, Any]:
        """Open the figure's journal items, naming what manual lines add; or those lines, where they are all of it."""
        self.ensure_one()
        trace, names = self.trace or {}, self._trace_names(figure)
        manual = [line for name in names for line in trace.get(MANUAL, {}).get(name, ())]
        if figure == "manual_total" or (manual and not any(map(trace.get, names))):
            domain = [("id", "in", [id_ for id_, _ in manual])]
            return self.report_id.action_open_manual_lines() | {"domain": domain}
        action = super().action_open_items(figure)
        if manual:
            values = {"items": action["name"], "amount": pesos(sum(Decimal(amount) for _, amount in manual))}
            action["name"] = self.env._("%(items)s, plus %(amount)s in manual lines", **values)
        return action

    def action_open_pooled_parties(self) -> dict[str, Any]:
        self.ensure_one()
        domain = [("report_id", "=", self.report_id.id), ("concept", "=", self.concept)]
        options = {"domain": domain, "context": {REPORT_KEY: self.report_id.id}}
        return window(self.display_name, "l10n_co_exogena.pooled.party", (False, "list"), **options)

    @api.model
    def _view_context(self, version: models.Model) -> dict[str, Any]:
        return {VIEW_KEY: f"{version.code}.{version.version}"}

    @api.model
    def _report_context(self, report: models.Model) -> dict[str, Any]:
        """Return what has a list warn when the report is out of date, and start with its empty columns hidden."""
        used = set(report.total_ids.mapped("attribute"))
        empty = [field_name(each.name) for each in report.format_id._declaration.amounts if each.name not in used]
        empty += [] if report.manual_total else ["manual_total"]
        empty += [] if report._last_year() else ["previous_total"]
        return {REPORT_KEY: report.id, EMPTY_KEY: " ".join(empty)}

    @api.model
    def _get_view(self, view_id: int | None = None, view_type: str = "form", **options: Any) -> Any:
        """Put a format's own attributes, under DIAN's titles, where the view has a `dian` placeholder."""
        arch, view = super()._get_view(view_id, view_type, **options)
        declaration = DECLARATIONS.get(str(self.env.context.get(VIEW_KEY)))
        empty = str(self.env.context.get(EMPTY_KEY)).split()
        for placeholder in arch.xpath("//field[@name='position'][@class='o_dian_attributes']"):
            for node in _attribute_nodes(declaration, view_type, empty) if declaration else ():
                placeholder.addprevious(node)
            placeholder.getparent().remove(placeholder)
        is_shared = declaration and declaration.code in OF_CONTRACTS
        has = (
            {"second_name": len(declaration.parties) > 1 or is_shared, "concept": declaration.concept}
            if declaration
            else {}
        )
        for node in arch.xpath("//field[@name='second_name']") if is_shared else ():
            node.set("string", self.env._("Participant"))
        for node in arch.xpath("//list/field"):
            if not has.get(node.get("name"), True):
                node.getparent().remove(node)
            elif node.get("name") in empty:
                node.set("optional", "hide")
        if view_type in ("pivot", "graph"):
            for attribute in (attribute for attribute in ATTRIBUTES.values() if attribute.side):
                own = declaration.by_name.get(attribute.name) if declaration else None
                shown = {"string": own.title} if own else {"invisible": "1"}
                arch.insert(0, E.field(name=field_name(attribute.name), **shown))
        return arch, view


def _listed(declaration: Declaration, empty: list[str]) -> list[Attribute]:
    """Put the amounts first. When they do not all fit, those that the total says nothing of go before the rest."""
    is_crowded = sum(field_name(each.name) not in empty for each in declaration.amounts) > IN_SIGHT
    in_total = {*declaration.treatment.totalled, *declaration.sums} if is_crowded and declaration.treatment else ()
    identifying = _identifying(declaration)
    return sorted(declaration.attributes, key=lambda a: (a.name not in identifying, not a.side, a.name in in_total))


def _identifying(declaration: Declaration) -> set[str | None]:
    """The list opens with the concept, the third party and its number, so their parts start hidden."""
    of_share = set(declaration.qualifiers) - {"ncon"} if declaration.code in OF_CONTRACTS else ()
    return {declaration.concept, *of_share, *(name for group in declaration.parties for name in vars(group).values())}


def _attribute_nodes(declaration: Declaration, view_type: str, empty: list[str]) -> list[etree._Element]:
    identifying = _identifying(declaration)
    nodes = []
    for attribute in _listed(declaration, empty) if view_type == "list" else declaration.attributes:
        node = E.field(name=field_name(attribute.name), string=attribute.title)
        if attribute.side:
            node.set("widget", WIDGET)
        if view_type == "list":
            node.set("optional", "hide" if attribute.name in identifying else "show")
            if attribute.side:
                node.attrib.update({"sum": attribute.title, "digits": "[24, 0]", "width": "112px"})
        nodes.append(node)
    return nodes
