"""Changing where an account goes from its row. The company's rules are written behind it."""

from typing import Any

from odoo import api, models
from odoo.exceptions import UserError

from ...muisca.formats import TREATMENTS
from ..catalogs.concept_mixin import WITH_CONCEPT
from ..setup.rule import PARTLY_DEDUCTIBLE
from .destinations import PROPOSAL, AccountRules, Destination, main_rule

EDITABLE = {"format_code", "concept_id", "column_id", "deductible_percent", "reason"}
TRANSACTION_TAX_CONCEPTS = ("5015", "5101")


class CoverageLine(models.TransientModel):  # pylint: disable=no-wizard-in-models
    _inherit = "l10n_co_exogena.coverage.line"

    def _usual_place(self, format_code: str | bool) -> dict[str, Any]:
        """Return the account's concept and column in a format, or those to start from if it is not there."""
        column = self.env["l10n_co_exogena.rule"]._main_column(format_code).id if format_code in TREATMENTS else False
        places = self._origin.places or {}
        return places.get(format_code) or {"concept_id": False, "column_id": column, "deductible_percent": 100}

    @api.onchange("format_code")
    def _onchange_format_code(self) -> None:
        self.update(self._usual_place(self.format_code) | ({"reason": False} if self.format_code else {}))

    @api.onchange("reason")
    def _onchange_reason(self) -> None:
        if self.reason:
            self.format_code = False

    def write(self, vals: dict[str, Any]) -> bool:
        if self.env.su and "status" in vals:  # Read again from the rules.
            return super().write(vals)
        self.check_access("write")
        if not vals.keys() <= EDITABLE:
            raise UserError(self.env._("Only an account's format, concept, column and reason can be changed here."))
        with self.env.cr.savepoint():
            for filing, lines in self.grouped("filing_id").items():
                books = filing._books()
                for line in lines:
                    line._change(line._rules(books), vals)
                lines._read_again()
        return True

    def _rules(self, books: Any) -> AccountRules:
        if self.account_id.id not in books.movements or books.accounts[self.account_id.id].code != (self.code or ""):
            raise UserError(self.env._("Account %s has changed. Open the year's accounts again.", self.code))
        return AccountRules(self.filing_id.company_id, books, self.account_id.id)

    def _read_again(self) -> None:
        """Read all the rows of the list: withholdings and VAT follow the account that was changed."""
        filing = self.filing_id
        books = filing._books()
        lines = self | self.search([("filing_id", "=", filing.id), ("create_date", "=", self[0].create_date)])
        lines = lines.filtered(lambda line: line.account_id.id in books.movements)
        rows = self._values(filing, books, [line.account_id.id for line in lines], filing._account_shares())
        for line, values in zip(lines, rows, strict=True):
            # It keeps its place, so that the list does not move under the user's hand.
            del values["rank"]
            line.sudo().write(values)

    def _change(self, rules: AccountRules, vals: dict[str, Any]) -> None:
        if self.is_locked:
            raise UserError(self.env._("Each entry decides where account %s goes. Change it with a rule.", self.code))
        concept = self.env["l10n_co_exogena.concept"].browse(vals.get("concept_id"))
        format_code = vals.get("format_code", concept.format_code or (not vals.get("reason") and self.format_code))
        reported_in = list(self.places or ())
        if not format_code:
            if not (reason := vals.get("reason", self.reason)):
                raise UserError(self.env._("Choose a format for account %s, or say why it is left out.", self.code))
            for code in reported_in or [""]:
                rules.leave_out(code, reason)
            return
        to = self._destination(format_code, self._usual_place(format_code) | vals)
        if self.guess == "transaction_tax":
            is_tax = to.concept.code in TRANSACTION_TAX_CONCEPTS
            self._filer_account().l10n_co_exogena_transaction_tax = "yes" if is_tax else "no"
            if not is_tax:
                rules = self._rules(self.filing_id._books())
                to = to._replace(deductible=vals.get("deductible_percent", 100))
        if format_code == PROPOSAL:
            self._keep_proposal()
        elif self.format_code and format_code not in reported_in:
            rules.leave_out(str(self.format_code), "other_format")
        rules.send(to)
        main = main_rule(rules.taking(format_code))
        if not main or (main.concept, main.column) != (to.concept.code or "", to.column.attribute):
            raise UserError(
                self.env._("A more specific rule decides where account %s goes. Change that rule instead.", self.code)
            )

    def _destination(self, format_code: str, values: dict[str, Any]) -> Destination:
        concept = self.env["l10n_co_exogena.concept"].browse(values["concept_id"])
        column = self.env["l10n_co_exogena.column"].browse(values["column_id"])
        names = {"account": self.code, "format": format_code}
        if format_code not in self.format_codes:
            raise UserError(self.env._("Account %(account)s: the company does not file format %(format)s.", **names))
        if column.format_code != format_code or concept.format_code != (format_code in WITH_CONCEPT and format_code):
            raise UserError(
                self.env._("Account %(account)s needs a concept and a column of format %(format)s.", **names)
            )
        is_split = column.attribute in PARTLY_DEDUCTIBLE.get(format_code, ())
        return Destination(format_code, concept, column, values["deductible_percent"] if is_split else 100)

    def _filer_account(self) -> models.Model:
        return self.account_id.sudo().with_company(self.filing_id.company_id)

    def _keep_proposal(self) -> None:
        """A first rule for 1011 would otherwise mean that the company enters all of it by itself."""
        settings = self.env["l10n_co_exogena.settings"]._ensure(self.filing_id.company_id)
        if not settings.proposal_1011 and settings._proposes_1011():
            settings.proposal_1011 = "yes"

    def _answer_transaction_tax(self, answer: str | bool) -> None:
        self.check_access("write")
        self._filer_account().l10n_co_exogena_transaction_tax = answer
        self._read_again()

    def action_confirm_guess(self) -> None:
        self.ensure_one()
        self._answer_transaction_tax("yes")

    def action_refuse_guess(self) -> None:
        self.ensure_one()
        self._answer_transaction_tax("no")

    def action_reset(self) -> None:
        """Take back what was chosen in the row."""
        self.ensure_one()
        self.check_access("write")
        self._rules(self.filing_id._books()).forget()
        self._answer_transaction_tax(False)

    def action_compute(self) -> dict[str, Any]:
        filing = self.env["l10n_co_exogena.filing"]._of_list()
        return filing.action_compute_from_list() or filing.action_open_coverage()

    def action_continue(self) -> dict[str, Any]:
        filing = self.env["l10n_co_exogena.filing"]._of_list()
        filing._mark_accounts_seen()
        return filing._back()
