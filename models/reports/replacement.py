"""Replacements of a filed report, total or partial."""

from collections.abc import Iterator
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError, ValidationError

from ...assembly import differences
from ...assembly.result import Issue, Pick
from ...muisca.problems import Cause, _lt
from ..shared import window

NOTHING_FILED = Cause(
    "nothing_filed",
    "warning",
    _lt("No report of this version and period is filed here. Send this only to replace one that was filed elsewhere."),
)
NOTHING_PICKED = Cause("nothing_picked", "error", _lt("A partial replacement needs at least one picked record."))
NO_DIFFERENCE = Cause("no_difference", "warning", _lt("Nothing differs from what was filed."))


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    replaces_id = fields.Many2one("l10n_co_exogena.report", ondelete="restrict", index="btree_not_null")
    replacement_scope = fields.Selection(
        [("total", "Total: all records, corrected"), ("partial", "Partial: only the picked records")],
        "Kind of replacement",
        default="total",
        required=True,
    )
    picked_record_ids = fields.Many2many("l10n_co_exogena.record", string="Picked records")
    difference_ids = fields.One2many("l10n_co_exogena.difference", "report_id", "Differences", readonly=True)

    @api.constrains("company_id", "format_id", "date_from", "date_to", "send_concept", "replaces_id")
    def _check_replaces(self) -> None:
        for report in self.filtered("replaces_id"):
            if report.send_concept != "replace" or report.replaces_id not in report._filed_before():
                raise ValidationError(
                    self.env._(
                        "Only a replacement replaces, and only a filed report of its company, version and period."
                    )
                )

    @api.constrains("picked_record_ids", "replaces_id")
    def _check_picks(self) -> None:
        for report in self:
            if report.picked_record_ids.report_id - report._filed_before():
                raise ValidationError(self.env._("Pick records only from the filed reports that this one corrects."))

    def _is_partial(self) -> bool:
        return (self.send_concept, self.replacement_scope) == ("replace", "partial")

    def _filed_before(self) -> models.Model:
        """Return the filed reports of this version and period that still count, oldest first."""
        same = [(name, "=", self[name]) for name in ("date_from", "date_to")]
        filed = [("format_id", "=", self.format_id.id), ("state", "=", "filed")]
        return self.search([*self._same_period_domain(), *same, *filed], order="computed_on, id")

    def _picks(self) -> list[Pick] | None:
        if not self._is_partial():
            return None
        return [
            Pick(r.concept or "", r.name or "", r.number or "", r.second_number or "", r.contact_key, r.second_key)
            for r in self.picked_record_ids
        ]

    def _mark_replaced(self) -> None:
        if self.send_concept == "replace" and not self._is_partial():
            self._filed_before()._set(state="replaced")

    def _replacement_issues(self) -> Iterator[Issue]:
        if self.send_concept != "replace":
            return
        if self._is_partial() and not self.picked_record_ids:
            yield Issue(NOTHING_PICKED())
        elif not self._filed_before():
            yield Issue(NOTHING_FILED())
        elif not self._rows_model("difference").sudo().search_count([("report_id", "=", self.id)], limit=1):
            yield Issue(NO_DIFFERENCE())

    def _store_differences(self) -> None:
        if self.send_concept != "replace" or not (held := self._filed_before()):
            return
        filed = self._picked_records() if self._is_partial() else held._overlaid()
        names = ("report_id", *differences.Difference._fields)
        for rows in self._differences(filed, self._own_records()):
            self._rows_model("difference")._insert(names, ((self.id, *row) for row in rows))

    def _refuse_unless_replaceable(self) -> None:
        self.check_access("write")
        if self.state != "filed":
            raise UserError(self.env._("Only a filed report can be replaced."))

    def action_replace(self) -> dict[str, Any]:
        self.ensure_one()
        self._refuse_unless_replaceable()
        model, context = "l10n_co_exogena.replacement.wizard", {"default_report_id": self.id}
        return window(self.env._("Replace"), model, (False, "form"), target="new", context=context)

    def _replacement(self, scope: str, picked: models.Model) -> models.Model:
        """Compute a replacement of this report, so that the user sees what differs before any number is taken."""
        values = {
            "company_id": self.company_id.id,
            "format_id": self.format_id.id,
            "date_from": self.date_from,
            "date_to": self.date_to,
            "send_concept": "replace",
            "replaces_id": self.id,
            "replacement_scope": scope,
        }
        same = [(name, "=", value) for name, value in values.items()]
        # A second one beside it could be sent by mistake.
        if scope == "total" and (started := self.search([*same, ("state", "in", ("queued", "generated"))], limit=1)):
            return started
        report = self.search([*same, ("state", "in", ("draft", "computed"))], limit=1) or self.create(values)
        report.picked_record_ids = [Command.set(picked.ids)]
        report._run(generate=False)
        return report
