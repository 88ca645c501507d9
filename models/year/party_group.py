"""The groups of the list of third parties to fix: one for each kind of problem."""

from typing import Any

from odoo import api, fields, models

from ...assembly import causes
from ...muisca import identification, identity, party_causes, places
from ..parties.number_guard import IN_DIALOG
from .party_examiner import Examination
from .party_wording import MISSING

# In the order of the list: first what a click fixes, then what has to be found out and typed.
SUGGESTED = [
    ("cut_number", "Last digit taken for the check digit"),
    ("check_digit", "Wrong check digit"),
    ("whole_number", "Numbers that may include a check digit"),
    ("company", "Companies marked as persons"),
    ("country", "No country"),
    ("city", "Cities to confirm"),
    ("names", "Names to confirm"),
]
KINDS = [
    *SUGGESTED,
    ("missing", "Data to fill in"),
    ("number", "Numbers to check"),
    ("other", "Other problems"),
    ("repeated", "Repeated identifications"),
    ("fixed", "Already fixed"),
]
_TO_FILL_IN = {
    *MISSING,
    *(places.UNKNOWN_CITY, places.MISSPELT_CITY, places.AMBIGUOUS_CITY, places.CITY_ELSEWHERE),
    *(party_causes.STREET_SHORT, party_causes.STREET_TOO_SHORT, party_causes.NAME_INCOMPLETE),
}
_OF_NUMBERS = {
    *(identification.WRONG_CHECK_DIGIT, identification.NIT_CUT_SHORT, identification.MAY_BE_SPLIT),
    *(identification.MAY_INCLUDE_CHECK_DIGIT, identification.UNUSUAL_LENGTH),
    *(identity.NUMBER_NOT_DIGITS, identity.NUMBER_TOO_LONG, identity.NUMBER_LOSES_LETTERS),
    *(party_causes.PERSON_WITH_COMPANY_NIT, party_causes.COMPANY_WITH_PERSONAL_NAME),
}
# With more rows than this, opening the list does not look again at contacts that were edited somewhere else.
REGROUPED_ON_OPENING = 2_000


def kind_of(examination: Examination) -> str:
    found = {problem.cause for problem in examination.problems}
    applies = {
        **dict.fromkeys(examination.suggestions, True),
        "missing": not found.isdisjoint(_TO_FILL_IN),
        "number": not found.isdisjoint(_OF_NUMBERS),
        "other": bool(found - {causes.MERGED}),
        "repeated": bool(found),
        "fixed": True,
    }
    return next(kind for kind, _ in KINDS if applies.get(kind))


class PartyGroup(models.Model):
    """A record, because a list has buttons only on groups that are records."""

    _name = "l10n_co_exogena.party.group"
    _description = "Problem of third parties"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "sequence, id"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade", index=True)
    kind = fields.Selection(KINDS, "Problem", required=True, readonly=True)
    sequence = fields.Integer(readonly=True)
    has_suggestions = fields.Boolean(compute="_compute_has_suggestions")

    _kind_unique = models.UniqueIndex("(filing_id, kind)")

    @api.depends("kind")
    def _compute_has_suggestions(self) -> None:
        for group in self:
            group.has_suggestions = group.kind in dict(SUGGESTED)

    @api.depends("kind")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        names = dict(self._fields["kind"]._description_selection(self.env))
        for group in self:
            group.display_name = names.get(group.kind, "")

    @api.model
    def _of(self, filing: models.Model) -> dict[str, models.Model]:
        groups = self.search([("filing_id", "=", filing.id)])
        groups |= self.create(
            [
                {"filing_id": filing.id, "kind": kind, "sequence": sequence}
                for sequence, (kind, _) in enumerate(KINDS)
                if kind not in groups.mapped("kind")
            ]
        )
        return groups.grouped("kind")

    def action_preview(self) -> dict[str, Any]:
        self.ensure_one()
        rows = self.env["l10n_co_exogena.party.problem"].search([("group_id", "=", self.id)])
        return self.env["l10n_co_exogena.party.fix"]._of_suggestions(rows, self)._open()


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def action_open_parties(self) -> dict[str, Any]:
        action = super().action_open_parties()
        rows = self.sudo().party_problem_ids
        (rows if len(rows) <= REGROUPED_ON_OPENING else rows.filtered(lambda row: not row.group_id))._regroup()
        action["context"] = action["context"] | {"max_number_opened_groups": len(KINDS)}
        action["help"] = self.env["ir.qweb"]._render("l10n_co_exogena.party_problem_help")
        return action


class ResPartner(models.Model):
    _inherit = "res.partner"

    def write(self, vals: dict[str, Any]) -> bool:
        result = super().write(vals)
        if IN_DIALOG in self.env.context:
            self.env["l10n_co_exogena.party.problem"].sudo().search([("partner_id", "in", self.ids)])._regroup()
        return result
