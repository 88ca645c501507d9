"""The dialog that asks one question: its evidence, and each answer with what it would do to the files."""

from collections.abc import Mapping, Sequence
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError

from ..ledger.questions import CHOICES, LOAD, PARTY
from ..models.shared import Pesos, account_of, dialog
from ..reading.answers import AS_READ, About, Answer
from ..reading.natures import NATURES, SAYS, Witness

# In the context: the questions that the user has been shown while going through the year's.
SEEN = "l10n_co_exogena_seen"


class Question(models.TransientModel):
    _name = "l10n_co_exogena.question"
    _description = "Exógena question"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    issue_id = fields.Many2one("l10n_co_exogena.issue", readonly=True, ondelete="set null")
    about = fields.Json(readonly=True)
    text = fields.Text("Question", readonly=True)
    evidence = fields.Text(readonly=True)
    count = fields.Integer("Entries", readonly=True)
    example_id = fields.Many2one("account.move", readonly=True, ondelete="set null")
    item_ids = fields.One2many(related="example_id.line_ids", string="Items of the example")
    choice_ids = fields.One2many("l10n_co_exogena.question.choice", "question_id", "Answers", readonly=True)
    line_ids = fields.One2many("l10n_co_exogena.question.party", "question_id", "Third parties")
    party_id = fields.Many2one("res.partner", "Third party")
    takes_party = fields.Boolean(readonly=True)
    is_in_turn = fields.Boolean("One of the year's, in turn", readonly=True)

    @api.model
    def _ask(self, filing: models.Model, question: Mapping[str, Any], title: str, **values: Any) -> dict[str, Any]:
        """`question` is a `ledger.questions.Question`, as JSON."""
        example = self.env["account.move"].browse(question["example_id"] or ()).exists()._filtered_access("read")
        partners = (
            self.env["res.partner"].browse(id_ for id_, _ in question["parties"]).exists()._filtered_access("read")
        )
        parties = [{"partner_id": id_, "amount": size} for id_, size in question["parties"] if id_ in partners._ids]
        values |= {
            "filing_id": filing.id,
            "about": {name: question[name] for name in About._fields},
            "evidence": self._evidence(filing, question, example),
            "count": question["count"],
            "example_id": example.id,
            "choice_ids": [Command.create(self._choice(each, question["reported"])) for each in question["choices"]],
            "line_ids": [Command.create(each) for each in parties if len(parties) > 1],
            "takes_party": PARTY in question["choices"],
            "is_in_turn": SEEN in self.env.context,
        }
        context = {SEEN: self.env.context[SEEN]} if SEEN in self.env.context else {}
        return dialog(self.create(values), title, dialog_size="extra-large", **context)

    def _evidence(self, filing: models.Model, question: Mapping[str, Any], example: models.Model) -> str:
        lines = [example.with_company(filing.company_id).l10n_co_exogena_reading]
        if question["witness"] and question["reported"] in NATURES:
            says = self.env._(SAYS[Witness(question["witness"])])
            lines = [f"{self.env._(NATURES[question['reported']].title)}: {says}."]
        if account := question["account_id"] and account_of(self.env, question["account_id"]).exists():
            account = account.with_company(filing.company_id)
            lines.append(self.env._('Its account is %(code)s, named "%(name)s".', code=account.code, name=account.name))
        return "\n".join(filter(None, lines))

    def _choice(self, choice: str, reported: str | None) -> dict[str, Any]:
        effect = self.env._(CHOICES[choice].effect) if choice in CHOICES else self._goes(choice)
        title = self.env["l10n_co_exogena.answer"]._title_of(choice)
        return {"choice": choice, "name": title, "effect": effect, "is_reported": choice in (reported, AS_READ)}

    def _goes(self, nature: str) -> str:
        if not nature:
            return self.env._("It goes where the rule for its number sends it.")
        if not NATURES[nature].goes:
            return self.env._("Nothing is reported for it.")
        code, place = NATURES[nature].goes.split()
        own = [("format_code", "=", code)]
        concept = self.env["l10n_co_exogena.concept"].search([*own, ("code", "=", place)])
        column = self.env["l10n_co_exogena.column"].search([*own, ("attribute", "=", place)])
        return self.env._("It goes to %(format)s: %(place)s.", format=code, place=concept.display_name or column.name)

    def _answer(self, choice: str | None) -> dict[str, Any] | None:
        """Store the answer for all, if there is one, and each third party's own."""
        self.ensure_one().filing_id.check_access("write")
        if choice == LOAD:
            return self.env["l10n_co_exogena.trial.balance"]._new_action(self.filing_id.company_id)
        given: list[tuple[int, str]] = [
            (line.partner_id.id, line.choice_id.choice or "") for line in self.line_ids if line.choice_id
        ]
        if choice is not None:
            given.append((self.about["partner_id"], choice))
        if not self.party_id and any(own == PARTY for _, own in given):
            raise UserError(self.env._("Choose the third party first."))
        for partner_id, own in given:
            about, party = About(**self.about | {"partner_id": partner_id}), self.party_id.id if own == PARTY else None
            self.env["l10n_co_exogena.answer"]._give(self.filing_id.company_id, about, Answer(own, party), self.text)
        return self.filing_id._next_question(self.env.context.get(SEEN, ())) if self.is_in_turn else None

    def action_next(self) -> dict[str, Any] | None:
        return self._answer(None)

    def action_open_entries(self) -> dict[str, Any]:
        self._answer_parties_only()
        if not self.issue_id:
            return self.filing_id._open_pattern(self.about["pattern"])
        return self.issue_id._open_place()

    def _answer_parties_only(self) -> None:
        self.is_in_turn = False
        self._answer(None)


class QuestionChoice(models.TransientModel):
    _name = "l10n_co_exogena.question.choice"
    _description = "Answer that an exógena question offers"

    question_id = fields.Many2one("l10n_co_exogena.question", required=True, readonly=True, ondelete="cascade")
    choice = fields.Char(readonly=True)
    name = fields.Char("Answer", readonly=True)
    effect = fields.Char("What it does to the files", readonly=True)
    is_reported = fields.Boolean("Reported until you answer", readonly=True)

    def action_choose(self) -> dict[str, Any]:
        return self.ensure_one().question_id._answer(self.choice or "") or {"type": "ir.actions.act_window_close"}


class QuestionParty(models.TransientModel):
    _name = "l10n_co_exogena.question.party"
    _description = "Third party of an exógena question"

    question_id = fields.Many2one("l10n_co_exogena.question", required=True, readonly=True, ondelete="cascade")
    partner_id = fields.Many2one("res.partner", "Third party", required=True, readonly=True, ondelete="cascade")
    amount = Pesos(decimals=0, readonly=True)
    choice_id = fields.Many2one(
        "l10n_co_exogena.question.choice", "Its own answer", domain="[('question_id', '=', question_id)]"
    )


class Issue(models.Model):
    _inherit = "l10n_co_exogena.issue"

    def action_open(self) -> dict[str, Any]:
        """A question opens its answers, unless its report is filed."""
        report = self.ensure_one().report_id
        if not self.question or report.is_filed:
            return super().action_open()
        filing = self.env["l10n_co_exogena.filing"]._of(report.company_id, report.date_to.year)
        seen = self.env.context.get(SEEN)
        title = self.env._("Question") if seen is None else self.env._("Question %s", len(seen))
        values = {"issue_id": self.id, "text": self.message}
        return self.env["l10n_co_exogena.question"]._ask(filing, self.question, title, **values)


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def action_ask_questions(self) -> dict[str, Any] | None:
        return self.ensure_one()._next_question(())

    def _next_question(self, seen: Sequence[str]) -> dict[str, Any]:
        """Open the largest open question that the user has not just seen. After the last, compute with the answers."""
        if row := self._issues("question").filtered(lambda row: row.facts not in seen)[:1]:
            return row.issue_id.with_context(**{SEEN: [*seen, row.facts]}).action_open()
        self.report_ids.invalidate_recordset()
        self._compute_outdated()
        return self._back()
