"""The wizard's work: listing who gets a certificate and issuing them, within the request or in the background."""

import math
import time
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError

from ..books.source_ledger import BooksCache
from ..shared import notice
from .certificate import AT_ONCE
from .printing import refuse_without_printer
from .roll import Roll, slot

# In the context of the form's button: nothing is issued that the user has not seen listed.
AS_LISTED = "l10n_co_exogena_as_listed"


class Wizard(models.TransientModel):
    _name = "l10n_co_exogena.certificate.wizard"
    _inherit = ("l10n_co_exogena.certificate.wizard", "l10n_co_exogena.job")

    queue_step = fields.Selection([("listing", "Reading the books"), ("issuing", "Issuing")], "Step", readonly=True)
    queue_attempts = fields.Integer(readonly=True)
    queue_mark = fields.Char(compute="_compute_progress")
    progress = fields.Integer(compute="_compute_progress")
    failure = fields.Text("Why it failed", readonly=True)

    @api.depends("queue_step", "certificate_ids")
    def _compute_progress(self) -> None:
        for wizard in self:
            done = wizard.issued_count if wizard.queue_step == "issuing" else 0
            wizard.progress = 100 * done // (done + wizard.pending_count or 1)
            wizard.queue_mark = wizard.queue_step and f"{wizard.queue_step} {done}"

    def write(self, vals: dict[str, Any]) -> bool:
        if not self.env.su and vals and any(self.mapped("queue_step")):
            raise UserError(self.env._("These certificates are being worked on. Try again when that has finished."))
        return super().write(vals)

    def _is_listed(self, cache: BooksCache) -> bool:
        # The form keeps reloading meanwhile, and each check would slow the work down.
        return bool(self.listed_mark) if self.queue_step else super()._is_listed(cache)

    def _enqueue(self, step: str) -> None:
        self._set(queue_step=step, queue_attempts=0, failure=False)
        self._runner()._trigger()

    def action_list(self) -> None:
        """See who gets one, and what stops any."""
        survey, cache = self._survey(), BooksCache()
        if survey._is_large():
            self._set(listed_mark=False)
            self._enqueue("listing")
        elif not self.queue_step:
            survey._advance(cache)
            self._list(survey, cache)

    def action_issue(self) -> dict[str, Any] | None:
        """Issue all that nothing stops, and none twice. Many, or those of a large ledger, go to the background."""
        survey, cache = self._survey(), BooksCache()
        refuse_without_printer(self.env)
        if self.queue_step:
            self._enqueue("issuing")
            return None
        if not self._is_listed(cache):
            if self.env.context.get(AS_LISTED):
                self.action_list()
                text = self.env._("Something has changed, so nothing was issued yet. Look at the list again.")
                return notice(text, "warning", next={"type": "ir.actions.client", "tag": "soft_reload"})
            if survey._is_large():
                self._set(listed_mark=False)
                self._enqueue("issuing")
                return None
            self.action_list()
        if self._has_queue() and len(self._pending()) > AT_ONCE:
            self._enqueue("issuing")
        else:
            with self.env.cr.savepoint():
                self._issue_pending(survey, cache, math.inf)
        return None

    def _pending(self) -> models.Model:
        return self.draft_ids.search([("wizard_id", "=", self.id), ("state", "in", self._pending_states())])

    def _doubtful(self) -> set[int]:
        return set(self._pending().filtered("remarks").mapped("contact_key"))

    def _issue_pending(self, survey: models.Model, cache: BooksCache, until: float) -> bool:
        """Tell whether none is left. Each is drafted again under the lock, so that no two runs issue the same one."""
        self.env["l10n_co_exogena.settings"]._lock(survey.company_id)
        books, pending = survey._books(cache), self._pending().sudo()
        while pending:
            rows, pending = pending[:AT_ONCE], pending[AT_ONCE:]
            keys = rows.mapped("contact_key")
            self._issue_rows(Roll(survey, books, keys), rows)
            survey._review(Roll(survey, books, keys))
            if time.monotonic() > until:
                break
        self._set(listed_mark=self._mark(survey))
        self.certificate_ids.invalidate_model(["status", "is_outdated", "difference"])
        return not pending

    def _issue_rows(self, roll: Roll, rows: models.Model) -> None:
        certificates, wanted = self.env["l10n_co_exogena.certificate"], {}
        for row in rows:
            party, scope = roll.parties[roll.key_of(row.contact_key)], self._scope._replace(place=row.place or "")
            live = certificates.union(*(each for each in party.certificates if slot(each._scope) == slot(scope)))
            if not (draft := roll.draft(party, scope)) and not live:
                row.unlink()
                continue
            row.write(self._row(roll, party, scope, draft))
            if row.state in self._pending_states() and draft:
                wanted[row] = draft, live
            elif row.state in self._pending_states():
                live._annul()
                row.unlink()
        extra = {"city": self.city or "", "declared_on": str(self.declared_on or "")}
        issued = certificates._issue(roll.filer, list(wanted.values()), extra) if wanted else certificates
        for row, certificate in zip(wanted, issued, strict=True):
            row.write({"state": "issued", "certificate_id": certificate.id})
        live = (self.certificate_ids | rows.exists().certificate_id).filtered(lambda each: each.state == "issued")
        self._set(certificate_ids=[Command.set(live.ids)])

    def _waiting_domain(self) -> list[Any]:
        return [("queue_step", "!=", False)]

    def _as_requester(self) -> models.BaseModel:
        user = self.create_uid
        return self.with_user(user).with_context(lang=user.lang, allowed_company_ids=user.company_ids.ids)

    def _do_step(self, until: float) -> None:
        survey, cache = self._survey(), BooksCache()
        was_current = survey._is_current(cache)
        if not (was_current or survey._advance(cache, until)):
            return
        if self.listed_mark != self._mark(survey):
            # Listing a large ledger takes a step of its own.
            if not was_current:
                return
            seen = self._doubtful() if self.listed_mark else None
            self._list(survey, cache)
            if self.queue_step == "issuing":
                if seen is not None and self._doubtful() - seen:
                    self._give_up(
                        self.env._("The books have changed, and raise new questions. Look at the list again.")
                    )
                return
        if self.queue_step == "issuing" and not self._issue_pending(survey, cache, until):
            return
        if self.queue_step == "issuing":
            self._notify(self.create_uid, self.env._("The certificates are issued."), "success", sticky=True)
        self._set(queue_step=False, failure=False)

    def _give_up(self, reason: str) -> None:
        self._set(queue_step=False, queue_attempts=0, failure=reason)
        self._notify(self.create_uid, self.env._("The certificates were not finished: %s", reason), "danger")

    def action_stop(self) -> None:
        """Those that are issued stay so."""
        self.check_access("write")
        self._set(queue_step=False)
