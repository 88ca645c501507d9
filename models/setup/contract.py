"""A collaboration contract that the company runs, and its participants."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import ValidationError

from ...ledger import contracts
from ...muisca.contracts import KINDS
from ...muisca.identity import Contact, identify
from ...muisca.text import latin1
from ...reading.sharing import total
from ..shared import default_filer

NUMBER_LENGTH = 20


class Contract(models.Model):
    _name = "l10n_co_exogena.contract"
    _description = "Collaboration contract"
    _inherit = ("l10n_co_exogena.traced",)
    _order = "number, id"
    _rec_names_search = ("name", "number")
    _check_company_auto = True
    _check_company_domain = models.check_company_domain_parent_of

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade", default=default_filer)
    name = fields.Char()
    kind = fields.Selection([(code, kind.title) for code, kind in KINDS.items()], required=True, default="1")
    number = fields.Char("Contract number", copy=False)
    entity_number = fields.Char("NIESPJ", help="The number that DIAN gives an entity with no legal personality.")
    trust_number = fields.Char("Trust's number", help="Only if its money is managed by a trust.")
    date_from = fields.Date("From")
    date_to = fields.Date("To")
    participant_ids = fields.One2many("l10n_co_exogena.contract.participant", "contract_id", "Participants", copy=True)
    analytic_account_id = fields.Many2one(
        "account.analytic.account",
        ondelete="restrict",
        copy=False,
        check_company=True,
        help="The contract takes each journal item's share of this account.",
    )
    journal_ids = fields.Many2many(
        "account.journal",
        string="Journals",
        copy=False,
        context={"active_test": False},
        help="The contract takes their entries between its dates.",
    )
    is_whole_company = fields.Boolean(
        "The whole company", copy=False, help="All its books are the contract's, as in a consortium with its own NIT."
    )
    keeps_concepts = fields.Boolean(
        "Income by the concepts of 1007", help="Otherwise format 5248 has the concept of this kind of contract."
    )

    _analytic_unique = models.UniqueIndex("(analytic_account_id)", "Another contract has this analytic account.")
    _whole_unique = models.UniqueIndex("(company_id) WHERE is_whole_company", "Another contract is the whole company.")
    _dates_in_order = models.Constraint("CHECK (date_from <= date_to)", "A contract ends after it starts.")

    @api.depends("name", "number", "kind")
    def _compute_display_name(self) -> None:
        for contract in self:
            name = contract.name or (contract.kind and self.env._(KINDS[contract.kind].title))
            contract.display_name = " ".join(filter(None, [contract.number, name]))

    @api.model_create_multi
    def create(self, vals_list: Sequence[dict[str, Any]]) -> models.Model:
        created = super().create(vals_list)
        created._tell_screens()
        return created

    def unlink(self) -> bool:
        self._tell_screens()
        return super().unlink()

    def _tell_screens(self) -> None:
        self.env.registry.clear_cache()  # The menus are cached.
        self.env["res.company"].invalidate_model()

    @api.constrains("participant_ids")
    def _check_shares(self) -> None:
        for contract in self.filtered("participant_ids"):
            if (whole := total(each._percent() for each in contract.participant_ids)) != 100:
                values = {"contract": contract.display_name, "sum": f"{whole.normalize():f}"}
                raise ValidationError(self.env._("The shares of %(contract)s add up to %(sum)s, not 100.", **values))

    @api.constrains("number", "entity_number", "trust_number")
    def _check_numbers(self) -> None:
        for contract in self:
            if max(len(contract.number or ""), len(contract.entity_number or "")) > NUMBER_LENGTH:
                raise ValidationError(self.env._("DIAN takes at most 20 characters for a contract's numbers."))
            if not re.fullmatch("[0-9]{0,14}", contract.trust_number or ""):
                raise ValidationError(self.env._("A trust's number has up to 14 digits."))

    @api.constrains("company_id", "journal_ids", "date_from", "date_to")
    def _check_journals(self) -> None:
        for filer in self.company_id:
            if filer._l10n_co_exogena_checked_filer() != filer:
                raise ValidationError(self.env._("A contract belongs to the company that files, not to its branch."))
            for one, other in combinations(self._of(filer).filtered("journal_ids"), 2):
                (first, last), (other_first, other_last) = one._period(), other._period()
                if one.journal_ids & other.journal_ids and first <= other_last and other_first <= last:
                    text = self.env._(
                        "%s share a journal, so their dates must not overlap.", (one | other).mapped("display_name")
                    )
                    raise ValidationError(text)

    @api.constrains("company_id")
    def _check_not_in_use(self) -> None:
        named = "l10n_co_exogena_contract_id"
        users = {"account.move": named, "account.move.line": named, "l10n_co_exogena.manual.line": "contract_id"}
        for contract in self:
            for model, field in users.items():
                others = [(field, "=", contract.id), "!", ("company_id", "child_of", contract.company_id.id)]
                if self.env[model].sudo().search_count(others, 1):
                    text = self.env._("%s is in use, so it cannot move to another company.", contract.display_name)
                    raise ValidationError(text)

    def _period(self) -> tuple[date, date]:
        return self.date_from or date.min, self.date_to or date.max

    @api.model
    def _of(self, filer: models.Model) -> models.Model:
        return self.sudo().search([("company_id", "=", filer.id)], order="id")

    def _as_data(self) -> contracts.Contract:
        nit = self.company_id._l10n_co_exogena_nit()
        return contracts.Contract(
            *(self.id, self.number or self.name or "", self.kind),
            *(latin1(self.number or ""), latin1(self.entity_number or ""), self.trust_number or ""),
            *self._period(),
            *(self.analytic_account_id.id or 0, tuple(sorted(self.journal_ids.ids))),
            *(self.is_whole_company, self.keeps_concepts),
            tuple(
                contracts.Participant(each.id, each.partner_id.id, each._percent(), each._number() == nit)
                for each in self.participant_ids
            ),
        )


class Participant(models.Model):
    _name = "l10n_co_exogena.contract.participant"
    _description = "Participant in a collaboration contract"
    _rec_name = "partner_id"

    contract_id = fields.Many2one("l10n_co_exogena.contract", required=True, ondelete="cascade", index=True)
    partner_id = fields.Many2one("res.partner", "Participant", required=True, ondelete="restrict")
    share = fields.Float("Share (%)", required=True, digits=(9, 6))

    _share_range = models.Constraint("CHECK (share > 0 AND share <= 100)", "A share is above 0, and at most 100.")
    _partner_unique = models.Constraint("UNIQUE (contract_id, partner_id)", "It already takes part in this contract.")

    def _percent(self) -> Decimal:
        return Decimal(f"{self.share:.6f}")

    def _number(self) -> str:
        partner = self.partner_id.commercial_partner_id
        kind = partner.l10n_co_exogena_document_type or "31"
        return identify(Contact(0, "", True, partner.vat or "", kind, partner.country_id.code or "CO")).number
