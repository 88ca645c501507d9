"""A report's issues, each opening the place where it is put right."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.fields import Domain

from ...assembly import causes
from ...ledger.causes import MAY_BE_FUND, NO_FUND, NO_RULE, UNKNOWN_VAT
from ...muisca.problems import CAUSES, Problem
from ..shared import SEVERITIES, Pesos, dialog, window

# Places that have a short form of their own, with only what exógena needs.
FORMS = {
    "res.partner": "res_partner_fix_form",
    "account.move.line": "account_move_line_form",
    "account.journal": "account_journal_fix_form",
    "account.move": "account_move_fix_form",
    "account.tax": "account_tax_fix_form",
    # Causes that have their own, whatever the place.
    UNKNOWN_VAT.code: "account_account_fix_form",
    causes.OLD_MANUAL_LINE.code: "manual_line_old_form",
    causes.SERVICES_ABROAD.code: "res_partner_concept_form",
    MAY_BE_FUND.code: "res_partner_concept_form",
    NO_FUND.code: "res_partner_funds_form",
}
# A rule that an issue asks for is shown with only the fields that answer it.
RULE_FORMS = {
    causes.NO_NAMED_PARTY.code: "rule_party_form",
    causes.UNCOVERED.code: "rule_destination_form",
    NO_RULE.code: "rule_destination_form",
}
LISTS = {"account.move": "account_move_list"}
LISTS |= {causes.OLD_MANUAL_LINE.code: "manual_line_old_list", NO_FUND.code: "res_partner_funds_list"}


class Issue(models.Model):
    _name = "l10n_co_exogena.issue"
    _description = "Exógena issue"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "severity, amount DESC, id"
    _log_access = False
    _rec_name = "message"

    severity = fields.Selection(SEVERITIES, readonly=True)
    cause = fields.Char(readonly=True)
    values = fields.Json(readonly=True)
    subject = fields.Char("About", readonly=True)
    message = fields.Text(compute="_compute_message", search="_search_message")
    partner_id = fields.Many2one("res.partner", "Contact", readonly=True, index="btree_not_null")
    amount = Pesos(decimals=0, readonly=True, aggregator=None)
    res_model = fields.Char("Model to open", readonly=True)
    res_ids = fields.Json("Records to open", readonly=True, prefetch=False)
    defaults = fields.Json("Defaults of a new record", readonly=True, prefetch=False)
    question = fields.Json(readonly=True, help="What it asks about, and the answers that it offers.")
    is_edited = fields.Boolean("Edited since it was found", compute="_compute_is_edited")

    @api.model
    def _text(self, problem: Problem, subject: str = "") -> str:
        """Return a problem in the user's language, after what it is about."""
        text = self.env._(problem.cause.template, **problem.values)
        return f"{subject}: {text}" if subject else text

    @api.depends("cause", "values", "subject")
    @api.depends_context("lang")
    def _compute_message(self) -> None:
        for issue in self:
            issue.message = self._text(CAUSES[issue.cause](**(issue.values or {})), issue.subject)

    def _compute_is_edited(self) -> None:
        for issue in self:
            # Last, because it reads the books.
            issue.is_edited = issue._has_newer_place() and issue.report_id.is_outdated

    def _has_newer_place(self) -> bool:
        """Return whether the issue's records, or any of the kind that it asks for, were saved after it was found."""
        if not self.res_model or self.report_id.is_filed:
            return False
        model = self.env[self.res_model].sudo().with_context(active_test=False)
        newer = Domain("write_date", ">=", self.report_id.computed_on)
        if not self.res_ids:
            return bool(model.search_count(newer, limit=1))
        return model.search_count(Domain("id", "in", self.res_ids) & ~newer) < len(set(self.res_ids))

    def _search_message(self, operator: str, value: Any) -> Any:
        if operator not in ("like", "ilike"):
            return NotImplemented
        wanted = str(value).casefold()
        codes = [code for code, cause in CAUSES.items() if wanted in self.env._(cause.template).casefold()]
        return Domain("cause", "in", codes) | Domain("subject", operator, value) | Domain("values", operator, value)

    def action_open(self) -> dict[str, Any]:
        """Open the place where the issue is put right."""
        return self.ensure_one()._open_place()

    def _open_place(self) -> dict[str, Any]:
        action = self._place()
        if action.get("target") == "new":
            action["context"] = action.get("context", {}) | {"l10n_co_exogena_issue": self.message}
        return action

    def _place(self) -> dict[str, Any]:
        if not self.res_model or (self.question and not self.res_ids):
            return self.report_id.action_open()
        model = self.env[self.res_model].with_company(self.report_id.company_id)
        # The wizard takes format 1647 even where it is not switched on, so its issues must show the beneficiary.
        context = {"l10n_co_exogena_uses_1647": True} if self.cause == causes.NO_BENEFICIARY.code else {}
        if not self.res_ids:
            return self._new_record_action(model)
        # A merge moves the link to the contact that remains.
        records = model.browse((self.res_model == "res.partner" and self.partner_id.ids) or self.res_ids).exists()
        if not records:
            raise UserError(self.env._("That record no longer exists. Compute the report again."))
        if self.res_model == self.report_id._name:
            return records[0].action_open()
        form, listed = (views.get(self.cause) or views.get(self.res_model, "") for views in (FORMS, LISTS))
        if len(records) == 1:
            return dialog(records, self.subject or records.display_name, form, **context)
        domain = [("id", "in", records.ids)]
        if self.res_model == "account.move.line":
            return model._l10n_co_exogena_action(self.subject, domain, **context)
        name = self.subject or self.env["ir.model"]._get(self.res_model).name
        return window(name, self.res_model, self._view(listed, "list"), self._view(form, "form"), domain=domain)

    def _view(self, name: str | None, kind: str) -> tuple[int | bool, str]:
        return self.env.ref(f"l10n_co_exogena.{name}").id if name else False, kind

    def _new_record_action(self, model: models.Model) -> dict[str, Any]:
        defaults, report = dict(self.defaults or {}), self.report_id
        if model._name == "l10n_co_exogena.rule":
            form = self._view(RULE_FORMS.get(self.cause), "form")
            return self._rule_action(model, defaults) | {"name": self.subject, "views": [list(form)]}
        if model._name == "l10n_co_exogena.import":
            defaults = {"format_id": report.format_id.id, "date": str(report.date_to), "mode": "replace"}
            defaults |= {"company_id": report.company_id.id, "reason": self.env._("Payroll")}
        elif model._name == "l10n_co_exogena.manual.line":
            own = [("format_code", "=", report.format_code), ("code", "=", defaults.pop("concept", ""))]
            defaults |= {"concept_id": model.concept_id.search(own).id, **report._manual_line_defaults()}
        context = {f"default_{name}": value for name, value in defaults.items()}
        if model._name == "l10n_co_exogena.import":
            return window(self.env._("Import the payroll"), model._name, (False, "form"), context=context)
        return dialog(model, self.env["ir.model"]._get(model._name).name, **context)

    def _rule_action(self, model: models.Model, defaults: dict[str, Any]) -> dict[str, Any]:
        if like := model.browse(defaults.pop("like", None)).exists():
            defaults["party_mode"] = "item_or_named" if like.party_mode == "item_or_named" else "named"
        if like.company_id and like.party_mode == defaults["party_mode"]:
            return dialog(like, like.display_name)
        return like._new_rule_action(**defaults)
