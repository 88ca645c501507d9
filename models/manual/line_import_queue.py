"""A long file, or a large ledger to compare it with, is worked on in the background: one step to a transaction."""

from typing import Any

from odoo import api, fields, models

PROGRESS = {"reading": 10, "checking": 45, "comparing": 75, "importing": 50}


class LineImport(models.Model):
    _name = "l10n_co_exogena.import"
    _inherit = ("l10n_co_exogena.import", "l10n_co_exogena.job")

    queue_step = fields.Selection(
        [
            ("reading", "Reading the file"),
            ("checking", "Checking its rows"),
            ("comparing", "Comparing it with the books"),
            ("importing", "Creating the manual lines"),
        ],
        "Step",
        readonly=True,
        copy=False,
    )
    progress = fields.Integer(compute="_compute_progress")
    queue_mark = fields.Char(compute="_compute_progress")
    queue_attempts = fields.Integer("Attempts at this step", readonly=True, copy=False)
    requested_by_id = fields.Many2one("res.users", "Requested by", readonly=True, copy=False)
    failure = fields.Text("Why it failed", readonly=True, copy=False)

    @api.depends("queue_step", "queue_attempts")
    def _compute_progress(self) -> None:
        for each in self:
            # A step that has not started is a little behind one that has.
            each.progress = PROGRESS.get(each.queue_step, 100) - (
                10 if each.queue_step and not each.queue_attempts else 0
            )
            # An open form reloads when this changes.
            each.queue_mark = each.queue_step and f"{each.queue_step} {each.progress}"

    def action_leave_queue(self) -> None:
        self._begin()
        self._dequeue()

    def _enqueue(self, step: str) -> None:
        self._set(queue_step=step, queue_attempts=0, requested_by_id=self.env.uid, failure=False)
        self._runner()._trigger()

    def _dequeue(self, failure: str = "") -> None:
        self._set(queue_step=False, queue_attempts=0, failure=failure or False)

    def _waiting_domain(self) -> list[Any]:
        return [("queue_step", "!=", False)]

    def _as_requester(self) -> models.BaseModel:
        user = self.requested_by_id
        return self.with_user(user).with_company(self.company_id).with_context(lang=user.lang)

    def _do_step(self, until: float) -> None:
        self._begin()
        step = self.queue_step
        if step == "reading":
            self._read_file()
            self._enqueue("checking")
            return
        {"checking": self._preview, "comparing": self._compare, "importing": self._import}[step]()
        # Written last, so that the user can cancel a step without waiting for it.
        if self.queue_step == step:
            self._dequeue()
            self._notify(self.sudo().requested_by_id, *self._outcome(step))

    def _outcome(self, step: str) -> tuple[str, str]:
        if self.error_count:
            return self.env._('The file of "%s" has errors, and nothing was imported.', self.display_name), "danger"
        if step == "importing":
            return self.env._('"%s" is imported.', self.display_name), "success"
        return self.env._('The preview of "%s" is ready.', self.display_name), "success"

    def _give_up(self, reason: str) -> None:
        self._dequeue(reason)
        text = self.env._("%(report)s could not be finished. %(reason)s", report=self.display_name, reason=reason)
        self._notify(self.requested_by_id, text, "danger")
