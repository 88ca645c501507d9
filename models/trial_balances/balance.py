"""A trial balance's life: a draft, loaded, and then replaced or removed. One that files were made from is kept."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.tools import SQL

from ...ledger.brought import File
from ..shared import Pesos, default_filer, window

# In a report's fingerprint: the loads that it was computed from.
LOADS = "trial_loads"
DEFINING = {"company_id", "file", "date_from", "date_to"}
EDITABLE = {*DEFINING, "file_name", "replaces_id", "column_ids", "list_file", "list_file_name"}
UNLOADED = {"state": "draft", **dict.fromkeys(("load_key", "revision", "sums", "summary", "row_count"), False)}
FIXED: dict[str, Any] = {"readonly": True, "copy": False}


class TrialBalance(models.Model):
    _name = "l10n_co_exogena.trial.balance"
    _description = "Trial balance by third party"
    _order = "date_from DESC, id DESC"

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade", default=default_filer)
    file = fields.Binary(copy=False)
    file_name = fields.Char()
    date_from = fields.Date("From", help="When empty, it is taken from the file.")
    date_to = fields.Date("To", help="When empty, it is taken from the file.")
    state = fields.Selection(
        [("draft", "Not loaded"), ("loaded", "Loaded"), ("kept", "Removed, and kept for its reports")],
        required=True,
        default="draft",
        **FIXED,
    )
    active = fields.Boolean(default=True, **FIXED)
    replaces_id = fields.Many2one(_name, "Takes the place of", ondelete="set null", check_company=True, copy=False)
    load_key = fields.Char(**FIXED)
    revision = fields.Integer(help="It grows when one of its rows is edited.", **FIXED)
    sums = fields.Json(help="By account: what moved, and the closing balance.", **FIXED)
    summary = fields.Text(**FIXED)
    row_count = fields.Integer("Rows", **FIXED)
    unnamed_amount = Pesos("Moved under no third party", compute="_compute_unnamed_amount")

    @api.depends("file_name", "date_from", "date_to")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        for each in self:
            dates = f" {each.date_from:%d/%m/%Y} - {each.date_to:%d/%m/%Y}" if each.date_from and each.date_to else ""
            each.display_name = self.env._("Trial balance") + dates

    @api.depends("state", "revision")
    def _compute_unnamed_amount(self) -> None:
        for each in self:
            domain = [("balance_id", "=", each._origin.id), ("is_unnamed", "=", True)]
            [sums] = self.env["l10n_co_exogena.trial.row"]._read_group(domain, [], ["debit:sum", "credit:sum"])
            each.unnamed_amount = max(size or 0 for size in sums)

    @api.constrains("date_from", "date_to")
    def _check_period(self) -> None:
        for each in self.filtered(lambda each: each.date_from and each.date_to):
            if each.date_from > each.date_to or each.date_from.year != each.date_to.year:
                raise ValidationError(
                    self.env._("A trial balance's period lies within one year, and ends after it starts.")
                )

    @api.model_create_multi
    def create(self, vals_list: Sequence[dict[str, Any]]) -> models.Model:
        for vals in vals_list:
            self._check_editable(vals)
        return super().create(vals_list)

    def _check_editable(self, vals: dict[str, Any]) -> None:
        if not self.env.su and not vals.keys() <= EDITABLE:
            raise UserError(self.env._("What a trial balance says changes only by loading another file."))

    def write(self, vals: dict[str, Any]) -> bool:
        """What is loaded stays in force, under another record, until the new file or dates are loaded too."""
        self._check_editable(vals)
        if vals.keys() & DEFINING:
            self.check_access("write")
            if "kept" in self.mapped("state"):
                raise UserError(self.env._("What a trial balance says changes only by loading another file."))
            for each in self.sudo().filtered(lambda each: each.state == "loaded"):
                each.replaces_id = each._hand_over()
        return super().write(vals)

    def _hand_over(self) -> models.Model:
        """Move what is loaded to a new record, and return that."""
        self.env.flush_all()
        heir = self.copy({name: self[name] for name in UNLOADED} | {"file": self.with_context(bin_size=False).file})
        query = "UPDATE l10n_co_exogena_trial_row SET balance_id = %s WHERE balance_id = %s"
        self.env.cr.execute(SQL(query, heir.id, self.id))
        self.env["l10n_co_exogena.trial.row"].invalidate_model(["balance_id"])
        self.write(dict(UNLOADED))
        return heir

    def _reports(self, *states: str) -> models.Model:
        own = [("company_id", "=", self.company_id.id), ("state", "in", states)]
        reports = self.env["l10n_co_exogena.report"].sudo().search(own if self.load_key else [("id", "=", 0)])
        return reports.filtered(lambda report: self.load_key in (report.fingerprint or {}).get(LOADS, ()))

    def _retire(self) -> None:
        """Files that were generated may have been sent, so theirs is kept too."""
        for each in self.sudo():
            if each._reports("generated", "filed", "replaced"):
                each.write({"state": "kept", "active": False})
            else:
                each.unlink()

    @api.ondelete(at_uninstall=False)
    def _unlink_unless_filed(self) -> None:
        for each in self.sudo():
            if filed := each._reports("filed", "replaced"):
                text = self.env._(
                    "%s was filed from this trial balance, so it is kept. Use Remove.", filed[0].display_name
                )
                raise UserError(text)
            if each.state == "loaded" and each._reports("generated"):
                each._hand_over()._retire()

    def action_remove(self) -> dict[str, Any]:
        self.check_access("unlink")
        self._retire()
        return dict(self.env["ir.actions.actions"]._for_xml_id("l10n_co_exogena.trial_balance_action"), target="main")

    def action_replace(self) -> dict[str, Any]:
        return self._new_action(self.ensure_one().company_id, replaces_id=self.id)

    @api.model
    def _new_action(self, filer: models.Model, **defaults: Any) -> dict[str, Any]:
        context = {f"default_{name}": value for name, value in ({"company_id": filer.id} | defaults).items()}
        return window(self.env._("Trial balance"), self._name, (False, "form"), context=context)

    def action_open_rows(self) -> dict[str, Any]:
        return self.env["l10n_co_exogena.trial.row"]._action(
            self.ensure_one().display_name, [("balance_id", "=", self.id)]
        )

    def action_open_unnamed(self) -> dict[str, Any]:
        return self.action_open_rows() | {"context": {"search_default_unnamed": True}}

    def action_open_year(self) -> dict[str, Any]:
        return self.env["l10n_co_exogena.filing"]._of(self.ensure_one().company_id, self.date_to.year)._back()

    @api.model
    def _loaded(self, filer: models.Model, year: int) -> models.Model:
        domain = [("company_id", "=", filer.id), ("state", "=", "loaded")]
        domain += [("date_from", ">=", date(year, 1, 1)), ("date_to", "<=", date(year, 12, 31))]
        return self.sudo().search(domain, order="date_from")

    def _as_data(self) -> tuple[File, ...]:
        def sums(own: models.Model, place: int) -> dict[int, Decimal]:
            return {int(id_): Decimal(pair[place]) for id_, pair in own.sums.items()}

        return tuple(
            File(
                *(each.id, each.file_name or "", each.date_from, each.date_to, f"{each.load_key} {each.revision}"),
                *(sums(each, 0), sums(each, 1)),
            )
            for each in self
        )
