"""The year's second step: its accounts, and which of them the user has yet to see."""

from typing import Any

from odoo import api, fields, models

from ..shared import window


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    account_count = fields.Integer("Accounts that moved", compute="_compute_accounts")
    uncovered_count = fields.Integer("Accounts with no rule", compute="_compute_accounts")
    guess_count = fields.Integer("Accounts placed by a guess", compute="_compute_accounts")
    doubtful_accounts = fields.Json("Accounts in doubt", compute="_compute_accounts")
    are_accounts_checked = fields.Boolean("Accounts reviewed", readonly=True)
    seen_accounts = fields.Json("Accounts in doubt that were seen", readonly=True)

    @api.depends("company_id", "year")
    def _compute_accounts(self) -> None:
        lines = self.env["l10n_co_exogena.coverage.line"]
        for filing in self:
            books = filing._books()
            outcomes = lines._outcomes(filing.company_id, books, books.movements)
            active = [id_ for id_ in outcomes if books.movements[id_]]
            uncovered = [id_ for id_ in active if not outcomes[id_]]
            guessed = [id_ for id_ in active if lines._guess(books, id_, outcomes[id_])]
            filing.account_count, filing.uncovered_count, filing.guess_count = map(len, (outcomes, uncovered, guessed))
            filing.doubtful_accounts = uncovered + guessed

    def _has_unseen_accounts(self) -> bool:
        if set(self.doubtful_accounts or ()) - set(self.seen_accounts or ()):
            return True
        return not (self.are_accounts_checked or self._is_all_sent())

    def _mark_accounts_seen(self) -> None:
        self.invalidate_recordset(["doubtful_accounts"])
        self.sudo().write({"are_accounts_checked": True, "seen_accounts": self.doubtful_accounts})

    def _accounts_step(self) -> tuple[str, str]:
        lines = [self.env._("Accounts: %s", self.account_count)]
        if self.uncovered_count:
            lines.append(self.env._("With no rule: %s", self.uncovered_count))
        if self.guess_count:
            lines.append(self.env._("Guesses: %s", self.guess_count))
        state = "attention" if self.uncovered_count else "todo" if self._has_unseen_accounts() else "done"
        return state, "\n".join(lines)

    def action_open_coverage(self) -> dict[str, Any]:
        self.ensure_one()
        lines, books = self.env["l10n_co_exogena.coverage.line"], self._books()
        shares = self._account_shares()
        lines = lines.sudo().create(lines._values(self, books, list(books.movements), shares))
        return window(
            self.env._("Accounts of %s", self.year),
            lines._name,
            (False, "list"),
            domain=[("id", "in", lines.ids)],
            context={"l10n_co_exogena_filing_id": self.id, "l10n_co_exogena_needs_reports": shares is None},
        )
