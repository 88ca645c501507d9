"""An import's file: its template, and its rows checked against the database."""

import base64
import json
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL, formatLang

from ...ledger import contacts
from ...muisca.identification import DOCUMENT_TYPES
from ...muisca.identity import Contact, identify
from ...muisca.problems import CAUSES, Cause, _lt
from ...sheets import limits
from ...sheets.entries import Entry, Known, read_entries, unit_key
from ...sheets.headers import workbook_titles
from ...sheets.manual_lines import Finding, LineRow, Options, Reading, read_lines, template
from ...sheets.qualifiers import Stake
from ...sheets.row_parties import Directory
from ...sheets.words import Vocabulary

ALREADY_IMPORTED = Cause.error(
    "import_repeated",
    _lt(
        'The same data is already imported for %(year)s, as "%(reason)s" by %(author)s. '
        "Importing it again would double the amounts."
    ),
)
OTHER_IMPORT = Cause.warning(
    "import_beside_another",
    _lt(
        '"%(reason)s" is already imported into this format and year, and this file adds to it. '
        "If this file corrects that one, undo that import first."
    ),
)
OTHER_YEAR = Cause.warning(
    "import_other_year",
    _lt("The amounts will count in %(year)s, and version %(version)s is not that year's. Check the date."),
)
ALREADY_FILED = Cause.warning(
    "import_already_filed",
    _lt("Format %(format)s of %(year)s is already filed. These amounts will reach DIAN only in a replacement."),
)
ENDS_PROPOSAL = Cause.warning(
    "import_ends_proposal",
    _lt(
        "With this file the company enters format 1011 by hand, so its other values are no longer proposed from the "
        "books. To keep them, first confirm them on the report, or open its manual lines."
    ),
)


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

    reading = fields.Json(readonly=True, copy=False, prefetch=False, help="The file's rows, so that it is read once.")
    template_url = fields.Char("Template", compute="_compute_from_format")
    limits_note = fields.Char("Limits", compute="_compute_from_format")

    @api.depends("format_id")
    @api.depends_context("lang")
    def _compute_from_format(self) -> None:
        self.limits_note = self._limits_text()
        for each in self:
            version = each.format_id
            each.template_url = version and f"/l10n_co_exogena/template/{version.code}/{version.version}"

    def _limits_text(self) -> str:
        return self.env._(
            "An xlsx, xls, ods or CSV file of up to %(size)s MB (%(unpacked)s MB unpacked), %(rows)s rows "
            "and %(amounts)s amounts other than zero.",
            size=limits.MAX_UPLOAD_BYTES // limits.MEGABYTE,
            unpacked=limits.MAX_UNPACKED_BYTES // limits.MEGABYTE,
            rows=formatLang(self.env, limits.MAX_ROWS, digits=0),
            amounts=formatLang(self.env, limits.MAX_AMOUNTS, digits=0),
        )

    @api.model
    def _template(self, version: models.Model) -> bytes:
        return template(version._declaration, list(self._help_lines(version)), self.env._("Help"))

    def _help_lines(self, version: models.Model) -> Iterator[str]:
        declaration = version._declaration
        yield version.display_name
        yield self.env._(
            "Fill in the first sheet with a row for each record. Its columns are those of DIAN's workbook."
        )
        yield self.env._(
            "When you import it, choose whether it adds to the books' figures or replaces them. "
            "If it replaces, a zero takes the books' figure away, and a wholly empty column is left alone."
        )
        if worked_out := [workbook_titles(declaration)[name] for name in (*declaration.derived, *declaration.sums)]:
            yield self.env._("These may stay empty, because the report works them out: %s.", "; ".join(worked_out))
        yield self.env._("Motivo is optional: without it, a row takes the import's reason.")
        yield self._limits_text()
        if declaration.parties:
            yield self.env._("For a contact that is in Odoo, the document type and the number are enough.")
            yield self.env._(
                "For anyone else, add the company name or the surnames and names, and the address where it is asked."
            )
            yield self.env._(
                "Document types and places go in words or in codes: C.C. or 13, Antioquia or 05, Medellín or 001, "
                "Colombia or 169."
            )
            yield ""
            yield self.env._("Document types")
            yield from (f"{code} - {name}" for code, name in DOCUMENT_TYPES.items())
        if declaration.concept:
            yield ""
            yield self.env._("Concepts")
            if declaration.lacks_concept_list:
                yield self.env._("Enter this format's codes first, under Exógena > Configuration > Concepts.")
            yield from self._concept_lines(version)

    def _concept_lines(self, version: models.Model) -> Iterator[str]:
        declaration = version._declaration
        for concept in self._concepts(version):
            line, year = f"{concept.code} - {concept.name}", max(concept.from_year, declaration.first_year or 0)
            if declaration.covers(year) and declaration.takes(concept.code, year, concept.to_year):
                is_later = concept.from_year > (declaration.first_year or 0)
                yield self.env._("%(concept)s (from %(year)s)", concept=line, year=year) if is_later else line

    def _concepts(self, version: models.Model) -> models.Model:
        return self.env["l10n_co_exogena.concept"]._of(version.code)

    def _concepts_of_year(self) -> models.Model:
        lists, year = self.format_id._declaration.lists, self.date.year
        return self._concepts(self.format_id).filtered(lambda c: lists(c.code, year, c.from_year, c.to_year))

    def _content(self) -> bytes:
        if not (content := self.with_context(bin_size=False).file):
            raise UserError(self.env._("Upload the file to import. An empty file has nothing to read."))
        return base64.b64decode(content)

    def _vocabulary(self) -> Vocabulary:
        countries = self.env["l10n_co_exogena.country"].search([])  # pylint: disable=no-search-all
        return Vocabulary(
            self.env["l10n_co_exogena.catalog"]._places()[1],
            [(country.country_id.code or "", country.code.zfill(3), country.name) for country in countries],
            {concept.code: concept.name for concept in self._concepts_of_year()},
        )

    def _read(self, replaces: bool) -> Reading:
        constants = {"entinfo": self.env["l10n_co_exogena.settings"]._of(self.company_id).filer_kind}
        # A worker's row under a contract has that contract's.
        constants = {} if self._stakes() else constants
        year, name = self.date.year, self.file_name or ""
        options = Options(self._vocabulary(), self._assigned(), replaces, constants, year, name)
        return read_lines(self.format_id._declaration, self._content(), options)

    def _read_file(self) -> tuple[list[LineRow], list[Finding]]:
        # In SQL, because the ORM would copy a hundred thousand rows several times over.
        self.flush_recordset(["reading"])
        query = SQL("SELECT reading FROM l10n_co_exogena_import WHERE id = %s", self.id)
        if stored := self.env.execute_query(query)[0][0]:
            rows = [
                LineRow(number, texts, {name: Decimal(text) for name, text in amounts.items()}, reason)
                for number, texts, amounts, reason in stored["rows"]
            ]
            return rows, [Finding(row, at, CAUSES[code](**values)) for row, at, code, values in stored["findings"]]
        rows, findings, digest, columns = self._read(self.mode == "replace")
        listed = [(row, column, problem.cause.code, problem.values) for row, column, problem in findings]
        reading = json.dumps({"rows": rows, "findings": listed}, default=str)
        self._store_columns(columns)
        self.env.cr.execute(SQL("UPDATE l10n_co_exogena_import SET reading = %s WHERE id = %s", reading, self.id))
        self.invalidate_recordset(["reading"])
        self._set(digest=digest)
        return rows, findings

    def _entries(self) -> tuple[list[Entry], list[Finding]]:
        rows, findings = self._read_file()
        if not rows:
            return [], findings
        entries, more = read_entries(self.format_id._declaration, rows, self._known())
        return entries, [*findings, *more, *self._period_findings()]

    def _zero_entries(self) -> list[Entry]:
        """Return the file's zeros, which were not imported because they add nothing."""
        reading = self._read(replaces=True)
        zeros = {row.number: {name: a for name, a in row.amounts.items() if not a} for row in reading.rows}
        rows = reading.rows if any(zeros.values()) else []
        entries, findings = read_entries(self.format_id._declaration, rows, self._known())
        for row, _column, problem in [*reading.findings, *(each for each in findings if zeros.get(each.row or 0))]:
            if problem.is_error:
                text = self.env["l10n_co_exogena.issue"]._text(problem, self.env._("Row %s", row) if row else "")
                advice = self.env._("To have this file replace, undo the import, correct the file and import it again.")
                raise UserError(f"{text}\n{advice}")  # pylint: disable=translation-required
        return [e._replace(row=e.row._replace(amounts=own)) for e in entries if (own := zeros[e.row.number])]

    def _period_findings(self) -> Iterator[Finding]:
        year, version = self.date.year, self.format_id
        same = [("company_id", "=", self.company_id.id), ("format_code", "=", version.code), ("state", "=", "done")]
        others = self.search([*same, ("date", ">=", date(year, 1, 1)), ("date", "<=", date(year, 12, 31))])
        if twin := others.filtered(lambda other: other.digest == self.digest):
            yield Finding(None, "", ALREADY_IMPORTED(year=year, reason=twin.reason, author=twin.create_uid.sudo().name))
        else:
            yield from (Finding(None, "", OTHER_IMPORT(reason=other.reason)) for other in others)
        if not version._declaration.covers(year):
            yield Finding(None, "", OTHER_YEAR(year=year, version=version.version))
        if any(self._reports().mapped("is_filed")):
            yield Finding(None, "", ALREADY_FILED(format=version.code, year=year))
        is_chosen = self.env["l10n_co_exogena.settings"]._of(self.company_id).proposal_1011
        if not is_chosen and any(self._reports().mapped("proposed_digest")):
            yield Finding(None, "", ENDS_PROPOSAL())

    def _known(self) -> Known:
        filer, concepts = self.company_id, self._concepts(self.format_id)
        partners = self._contacts_by_identity() if self.format_id._declaration.parties else {}
        surnames_first = self.env["l10n_co_exogena.settings"]._of(filer).name_order == "surnames_first"
        units = self.env["l10n_co_exogena.project.unit"].search([("company_id", "=", filer.id)])
        return Known(
            concepts=set(concepts.mapped("code")),
            under_filer=set(concepts.filtered("under_filer").mapped("code")),
            filer_nit=filer._l10n_co_exogena_nit(),
            units={unit_key(unit.project_id.code, unit.code): unit.id for unit in units},
            directory=Directory(partners, self._vocabulary(), surnames_first),
            year=self.date.year,
            not_in_year=set((concepts - self._concepts_of_year()).mapped("code")),
            stakes=self._stakes(),
        )

    def _stakes(self) -> dict[str, list[Stake]]:
        participants = self.env["l10n_co_exogena.contract"]._of(self.company_id).participant_ids
        return {
            number: [
                Stake(each.contract_id.id, each.id, each.contract_id.kind, each.contract_id.number or "")
                for each in own
            ]
            for number, own in participants.grouped(lambda each: each._number()).items()
        }

    def _contacts_by_identity(self) -> dict[tuple[str, str], Contact]:
        """Return the contacts that the user and the company may use. Of duplicates, the oldest active one."""
        members = self.company_id._l10n_co_exogena_members()
        partners = self.env["res.partner"].with_context(active_test=False)
        usable = [("vat", "!=", False), ("company_id", "in", [False, *members.parent_ids.ids])]
        ids = partners.search(usable, order="active DESC, id").ids
        partners.flush_model()
        found = contacts.read(self.env, self.env["l10n_co_exogena.catalog"]._lookups(), ids, members.partner_id.ids)
        by_identity: dict[tuple[str, str], Contact] = {}
        for id_ in ids:
            if found.reported_as[id_] == id_:
                by_identity.setdefault(identify(found.by_id[id_]).key, found.by_id[id_])
        return by_identity
