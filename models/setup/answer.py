"""The accountant's answers. Each holds for later entries and years, until it is undone."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import ValidationError

from ...ledger import patterns
from ...ledger.questions import CHOICES
from ...muisca.problems import _lt
from ...reading.answers import About, Answer, Answers
from ...reading.natures import NATURES
from ..shared import account_link, labels

NAMES = {"cash": _lt("Cash or bank"), "customer": _lt("Customers"), "supplier": _lt("Suppliers")}


class GivenAnswer(models.Model):
    _name = "l10n_co_exogena.answer"
    _description = "Exógena answer"
    _inherit = ("l10n_co_exogena.traced",)
    _order = "id DESC"

    company_id = fields.Many2one("res.company", required=True, readonly=True, ondelete="cascade")
    topic = fields.Char(required=True, readonly=True)
    account_id = fields.Many2one("account.account", readonly=True, ondelete="cascade")
    trial_account_id = fields.Many2one(
        "l10n_co_exogena.trial.account", "Trial balance's account", readonly=True, ondelete="cascade"
    )
    nature = fields.Char("Reported until it was answered", readonly=True)
    pattern = fields.Char(readonly=True)
    partner_id = fields.Many2one("res.partner", "Only for", readonly=True, ondelete="cascade")
    choice = fields.Char(readonly=True)
    party_id = fields.Many2one("res.partner", "Third party", readonly=True, ondelete="restrict")
    question = fields.Text(readonly=True, help="As it was asked.")
    about = fields.Text(compute="_compute_texts")
    title = fields.Char("Answer", compute="_compute_texts")

    @api.constrains("choice")
    def _check_choice(self) -> None:
        if any((answer.choice or "") not in (*NATURES, *CHOICES) for answer in self):
            raise ValidationError(self.env._("That is not one of the answers."))

    @api.depends("choice", "party_id", "account_id", "pattern")
    @api.depends_context("lang")
    def _compute_texts(self) -> None:
        for answer in self:
            account = answer.sudo().trial_account_id or answer.sudo().account_id.with_company(answer.company_id)
            answer.about = self._describe(answer.company_id, answer.pattern) if answer.pattern else account.display_name
            answer.title = answer.party_id.display_name or self._title_of(answer.choice or "")

    @api.depends("title", "about")
    def _compute_display_name(self) -> None:
        for answer in self:
            answer.display_name = ": ".join(filter(None, [answer.about, answer.partner_id.name, answer.title]))

    @api.model
    def _title_of(self, choice: str) -> str:
        return self.env._((CHOICES.get(choice) or NATURES[choice]).title)

    @api.model
    def _describe(self, filer: models.Model, pattern: str, names: dict[str, str] | None = None) -> str:
        """Return a pattern in words: its kind of document, what it debits, and what it credits."""
        names = names or self._account_names(filer)
        sides: dict[bool, list[str]] = {True: [], False: []}
        for is_debit, name, tax_id in patterns.items_of(pattern):
            tax = self.env["account.tax"].sudo().browse(tax_id or ()).exists()
            sides[is_debit].append(f"{name} {tax.name}" if tax else names.get(name, name))
        kind = labels(self.env["account.move"], "move_type")[pattern.split(" ", maxsplit=1)[0]]
        debits, credits_ = ("; ".join(sides[side]) for side in (True, False))
        return "\n".join([kind, self.env._("Debit: %s", debits), self.env._("Credit: %s", credits_)])

    @api.model
    def _account_names(self, filer: models.Model) -> dict[str, str]:
        accounts = self.env["account.account"].sudo().with_company(filer).with_context(active_test=False)
        chart = accounts.search([("company_ids", "in", filer._l10n_co_exogena_members().parent_ids.ids)])
        names = {account.code: f"{account.code} {account.name}" for account in chart}
        return names | {name: self.env._(title) for name, title in NAMES.items()}

    def _about(self) -> About:
        account_id = self.account_id.id or self.trial_account_id.id or 0
        return About(self.topic, account_id, self.nature or "", self.pattern or "", self.partner_id.id or 0)

    @api.model
    def _of(self, filer: models.Model) -> models.Model:
        return self.search([("company_id", "=", filer.id)], order="id")

    def _as_data(self) -> Answers:
        return Answers({each._about(): Answer(each.choice or "", each.party_id.id or None) for each in self})

    @api.model
    def _give(self, filer: models.Model, about: About, answer: Answer, question: str) -> None:
        """Store an answer in place of any other to the same question."""
        self._of(filer).filtered(lambda each: each._about() == about).unlink()
        values: dict[str, Any] = {name: value or False for name, value in about._asdict().items()}
        values |= account_link(about.account_id or None)
        self.create(
            values | {"company_id": filer.id, "choice": answer.choice, "party_id": answer.party, "question": question}
        )

    def action_undo(self) -> None:
        self.unlink()
