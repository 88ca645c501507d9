"""Amounts that the books do not hold, entered by hand or imported."""

import datetime
from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import ValidationError
from odoo.tools import SQL

from ...assembly.inputs import Imported
from ...ledger.parts import Placement
from ...ledger.readers import Amount
from ...muisca.formats import TREATMENTS
from ...muisca.formats.rarer import TRUST_PAYMENTS, TRUST_SUBTYPES
from ...muisca.text import alphanumeric, latin1, pesos
from ...sheets.qualifiers import Qualifier
from ..parties import other_party
from ..shared import DOCUMENT_TYPE_CHOICES, EDITABLE_DEFAULT, Pesos, default_filer, table_digest, window

PARTY_FIELDS = ["partner_id", "party_id", "beneficiary_id", "beneficiary_party_id", "unit_id"]
QUALIFIERS = list(Qualifier._fields)


def end_of_working_year(model: models.BaseModel) -> datetime.date:
    return datetime.date(model.env.company._l10n_co_exogena_working_year(), 12, 31)


def _placement(concept: str, column: str, format_code: str, *qualifier: Any) -> Placement:
    contract_id, participant_id, subtype, number = qualifier
    trust = (subtype[0], subtype, latin1(number)) if format_code == TRUST_PAYMENTS.code else ()
    column = TREATMENTS[format_code].base_column(column)
    return Placement(concept, column, contract=contract_id, participant=participant_id, trust=trust)


class ManualLine(models.Model):
    """It belongs to a format and date, so it outlives any one report."""

    _name = "l10n_co_exogena.manual.line"
    _description = "Exógena manual line"
    _inherit = ("l10n_co_exogena.placement", "l10n_co_exogena.traced")
    _order = "date DESC, format_code, id"
    _rec_name = "reason"
    _check_company_auto = True

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade", default=default_filer)
    filer_id = fields.Many2one(
        "res.company", "Filed by", compute="_compute_filer_id", search="_search_filer_id", compute_sudo=True
    )
    format_code = fields.Selection("_format_choices", "Format", required=True)
    date = fields.Date(
        required=True, default=end_of_working_year, help="It counts in the reports whose period holds this date."
    )
    tax_year = fields.Char(compute="_compute_tax_year")
    column_id = fields.Many2one(
        "l10n_co_exogena.column",
        compute="_compute_column_id",
        required=True,
        ondelete="restrict",
        domain="[('format_code', '=', format_code)]",
        **EDITABLE_DEFAULT,
    )
    partner_id = fields.Many2one("res.partner", "Contact", ondelete="restrict", index="btree_not_null")
    party_id = fields.Many2one(
        "l10n_co_exogena.party", "Other third party", ondelete="restrict", index="btree_not_null", check_company=True
    )
    beneficiary_id = fields.Many2one("res.partner", ondelete="restrict", index="btree_not_null")
    beneficiary_party_id = fields.Many2one(
        "l10n_co_exogena.party", "Other beneficiary", ondelete="restrict", index="btree_not_null", check_company=True
    )
    unit_id = fields.Many2one(
        "l10n_co_exogena.project.unit", "Functional unit", ondelete="restrict", check_company=True
    )
    contract_id = fields.Many2one(
        "l10n_co_exogena.contract", "Collaboration contract", ondelete="restrict", check_company=True
    )
    participant_id = fields.Many2one(
        "l10n_co_exogena.contract.participant",
        "Only for this participant",
        ondelete="restrict",
        domain="[('contract_id', '=', contract_id)]",
    )
    takes_contract = fields.Boolean(compute="_compute_takes_contract")
    trust_subtype = fields.Selection(
        [(code, code) for code in TRUST_SUBTYPES], "Trust's subtype", help="Its first digit is the trust's type."
    )
    trust_number = fields.Char("Trust's number", size=14)
    party_name = fields.Char("Third party", compute="_compute_party_name", compute_sudo=True)
    amount = Pesos(required=True, help="Added to the column. A negative amount is taken from it.")
    reason = fields.Char(required=True)
    dependant_document_type = fields.Selection(DOCUMENT_TYPE_CHOICES, "Dependant's document type")
    dependant_number = fields.Char("Dependant's identification", help="For 2276. It wins over the one on the contact.")
    import_id = fields.Many2one(
        "l10n_co_exogena.import", "Imported from", readonly=True, copy=False, ondelete="cascade", index="btree_not_null"
    )
    import_row = fields.Integer("Row in the file", readonly=True, copy=False, aggregator=None)
    create_uid = fields.Many2one("res.users", "Author", readonly=True)
    predates_reading = fields.Boolean(
        "From before the update",
        readonly=True,
        copy=False,
        help="It was stored before the addon read whole entries, and nobody has said since that it is still needed.",
    )

    def _format_choices(self) -> list[tuple[str, str]]:
        formats = self.env["l10n_co_exogena.format"].sudo().search([("code", "in", list(TREATMENTS))])
        return [(code, f"{code} {versions[0].name}") for code, versions in formats.grouped("code").items()]

    @api.depends("format_code", "company_id")
    def _compute_takes_contract(self) -> None:
        for line in self:
            treatment = TREATMENTS.get(line.format_code)
            may_name = treatment and treatment.contracts == "named" and line.company_id.l10n_co_exogena_has_contracts
            line.takes_contract = bool(may_name or (treatment and treatment.base))

    @api.onchange("format_code", "contract_id")
    def _onchange_contract(self) -> None:
        self.contract_id = self.takes_contract and self.contract_id
        self.participant_id = self.participant_id.contract_id == self.contract_id and self.participant_id

    @api.depends("date")
    def _compute_tax_year(self) -> None:
        for line in self:
            line.tax_year = line.date and str(line.date.year)

    @api.depends("company_id")
    def _compute_filer_id(self) -> None:
        for company, lines in self.grouped("company_id").items():
            lines.filer_id = company and company._l10n_co_exogena_filer()

    def _search_filer_id(self, operator: str, value: Any) -> Any:
        if operator != "in":
            return NotImplemented
        filers = self.env["res.company"].browse(filter(None, value))
        return [("company_id", "in", [id_ for filer in filers for id_ in filer._l10n_co_exogena_members().ids])]

    @api.depends("format_code")
    def _compute_column_id(self) -> None:
        for line in self:
            if line.column_id.format_code != line.format_code:
                line.column_id = line.format_code and self.env["l10n_co_exogena.rule"]._main_column(line.format_code)

    @api.depends("partner_id", "party_id", "unit_id")
    def _compute_party_name(self) -> None:
        for line in self:
            line.party_name = (line.partner_id or line.party_id or line.unit_id).display_name

    @api.constrains("company_id", "format_code", "concept_id", "column_id", *PARTY_FIELDS, *QUALIFIERS)
    def _check_complete(self) -> None:
        for line in self:
            code = line.format_code
            if line.column_id.format_code != code or not line._has_own_concept():
                cause = self.env._("its concept and column must be those of format %s", code)
            elif (line.partner_id and line.party_id) or (line.beneficiary_id and line.beneficiary_party_id):
                cause = self.env._("choose a contact or another third party, not both")
            elif line.has_party and not (line.partner_id or line.party_id or line._needs_no_party()):
                cause = self.env._("it needs a third party")
            elif TREATMENTS[code].shared and not (line.beneficiary_id or line.beneficiary_party_id):
                cause = self.env._("it needs a beneficiary")
            elif TREATMENTS[code].by_unit and not line.unit_id:
                cause = self.env._("it needs a functional unit")
            elif TREATMENTS[code].base and not line.contract_id:
                cause = self.env._("it needs a contract")
            elif (
                line.contract_id and not line.takes_contract
            ) or line.participant_id - line.contract_id.participant_ids:
                cause = self.env._("its format takes no contract, or its participant is of another")
            elif code == TRUST_PAYMENTS.code and not (line.trust_subtype and line.trust_number):
                cause = self.env._("it needs its trust's subtype and number")
            else:
                continue
            raise ValidationError(self.env._('Manual line "%(line)s": %(cause)s.', line=line.reason, cause=cause))

    def _needs_no_party(self) -> bool:
        return self.concept_id.under_filer or self.column_id.attribute in TREATMENTS[self.format_code].shared

    def _creation_message(self) -> str:
        return str(self.env._("Manual line created"))

    def _trace_text(self) -> str:
        place = [self.format_code, str(self.date), self.concept_id.code, self.party_name, self.column_id.name]
        return " · ".join(filter(None, [*place, pesos(Decimal(f"{self.amount:.2f}")), self.reason]))

    def action_new_import(self) -> dict[str, Any]:
        """A report's list of lines passes its company, date and format on to the import."""
        given = self.default_get(["company_id", "date", "format_code"])
        year = fields.Date.to_date(given["date"]).year
        given["format_id"] = self.env["l10n_co_exogena.format"]._for_year([given.pop("format_code", "")], year)[:1].id
        context = {f"default_{name}": value for name, value in given.items() if value}
        return window(self.env._("Import manual lines"), "l10n_co_exogena.import", (False, "form"), context=context)

    @api.model
    def _of(self, report: models.Model) -> models.Model:
        return self.sudo().search(report._manual_line_domain(), order="id")

    def action_keep(self) -> None:
        self.predates_reading = False

    def action_remove(self) -> dict[str, str]:
        self.unlink()
        return {"type": "ir.actions.act_window_close"}

    def _from_before_reading(self) -> dict[int, str]:
        """Return the lines that may make up for what the books now give, each with the name of its import."""
        old = self.search([("id", "in", self.ids), ("predates_reading", "=", True)], order="id")
        return {line.id: line.import_id.display_name or "" for line in old}

    def _imports(self) -> dict[int, Imported]:
        """Return the import of each line that came from one."""
        groups = self._read_group([("id", "in", self.ids), ("import_id", "!=", False)], ["import_id"], ["id:array_agg"])
        found = ((Imported(each.id, each.display_name, each.mode), ids) for each, ids in groups)
        return {id_: imported for imported, ids in found for id_ in ids}

    def _dependants(self) -> dict[int, tuple[str, str]]:
        given = [("dependant_number", "!=", False), ("dependant_document_type", "!=", False)]
        lines = self.search([("id", "in", self.ids), *given], order="id")
        return {line.id: (line.dependant_document_type, alphanumeric(line.dependant_number)) for line in lines}

    def _digest(self) -> tuple[str, ...]:
        qualified = self.search(
            [("id", "in", self.ids), "|", ("contract_id", "!=", False), ("trust_number", "!=", False)]
        )
        return (
            *([table_digest(qualified, QUALIFIERS)] if qualified else ()),
            table_digest(self, ["concept_id", "column_id", "amount", *PARTY_FIELDS]),
            table_digest(self.party_id | self.beneficiary_party_id, other_party.REPORTED_FIELDS),
        )

    def _amounts(self) -> list[Amount]:
        query = """
            SELECT line.id, COALESCE(line.partner_id, -line.party_id),
                   COALESCE(line.unit_id, line.beneficiary_id, -line.beneficiary_party_id), line.amount::text,
                   COALESCE(concept.code, ''), col.attribute, line.format_code, COALESCE(line.contract_id, 0),
                   COALESCE(line.participant_id, 0), line.trust_subtype, line.trust_number
              FROM l10n_co_exogena_manual_line line
              JOIN l10n_co_exogena_column col ON col.id = line.column_id
              LEFT JOIN l10n_co_exogena_concept concept ON concept.id = line.concept_id
              LEFT JOIN l10n_co_exogena_import import ON import.id = line.import_id
             WHERE line.id = ANY(%s) AND (line.amount <> 0 OR import.mode = 'replace') ORDER BY line.id
        """
        return [
            Amount(0, None, contact, second, Decimal(amount), _placement(*place), id_)
            for id_, contact, second, amount, *place in self.env.execute_query(SQL(query, self.ids))
        ]
