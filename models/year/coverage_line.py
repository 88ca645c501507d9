"""Where each account that moved in the year goes, and changing that from its row."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...assembly.reconciliation import usual_sign
from ...assembly.records import whole_pesos
from ...ledger.books import Books
from ...ledger.brought import is_brought
from ...ledger.reasons import RULE_REASONS
from ...ledger.rules import Rule
from ...muisca.formats import TREATMENTS, nearest_format
from ...muisca.text import pesos
from ...reading import chart
from ...reading import payroll_chart as payroll
from ..catalogs.concept import WITH_CONCEPT
from ..setup.rule import PARTLY_DEDUCTIBLE
from ..shared import FORMAT_CODES, Pesos, account_link, account_of, accounts_of, labels
from .destinations import PROPOSAL, AccountRules, Destination, Share, is_general, main_rule, taking_rules
from .filing import listed_filing

# Each rule that takes some item of an account, after its format.
Outcomes = list[tuple[str, Rule]]
# Concepts and columns, by their format and their own code.
Catalog = dict[tuple[str, str], models.Model]
SITUATIONS = [("uncovered", "No rule"), ("guess", "A guess"), ("reported", "Reported"), ("excused", "Not reported")]
# Only a share of these accounts' items is reported, and it is worked out from each entry.
SHARED_OUT = (*payroll.WITHHELD, *payroll.SEVERANCE, *payroll.BENEFITS, payroll.PROVISIONS)
# Left out of one format, and no news: they are not the year's amounts, or another format has them.
ELSEWHERE = ("opening", "closing", "other_format", "payroll")
EDITABLE = {"format_code", "concept_id", "column_id", "deductible_percent", "reason"}
TRANSACTION_TAX_CONCEPTS = ("5015", "5101")

# The formats that an account can be sent to. Those of a contract go by its entries.
RULED = {code for code, each in TREATMENTS.items() if not (each.base or each.is_typed)}


class CoverageLine(models.TransientModel):  # pylint: disable=no-wizard-in-models
    """Made anew each time a user opens the year's accounts. Editing a row writes the company's rules behind it."""

    _name = "l10n_co_exogena.coverage.line"
    _description = "Account covered by exógena"
    _inherit = ("l10n_co_exogena.placement", "l10n_co_exogena.link.guard")
    _order = "rank, code, id"
    _rec_name = "name"
    # The list is worked in, and may stay open all day.
    _transient_max_hours = 24

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    account_id = fields.Many2one("account.account", readonly=True)
    trial_account_id = fields.Many2one("l10n_co_exogena.trial.account", "Trial balance's account", readonly=True)
    code = fields.Char(readonly=True)
    name = fields.Char("Account name", readonly=True)
    amount = Pesos("Moved in the year", readonly=True, aggregator=None)
    status = fields.Selection(
        [("reported", "Reported"), ("excused", "Not reported"), ("uncovered", "No rule")], readonly=True
    )
    situation = fields.Selection(SITUATIONS, readonly=True)
    rank = fields.Integer(readonly=True, aggregator=None)
    outcome = fields.Text("Where it goes", readonly=True)
    note = fields.Text(readonly=True)
    guess = fields.Selection([("transaction_tax", "4 x 1000"), ("payroll", "Salary")], readonly=True)
    is_changed = fields.Boolean("Changed by you", readonly=True)
    is_locked = fields.Boolean("Decided by each entry", readonly=True)
    format_code = fields.Selection(FORMAT_CODES, "Format")
    concept_id = fields.Many2one(ondelete="set null")
    column_id = fields.Many2one("l10n_co_exogena.column", domain="[('format_code', '=', format_code)]")
    deductible_percent = fields.Float("Deductible %", digits=(5, 2), aggregator=None)
    reason = fields.Selection(RULE_REASONS, "Reason for leaving out")
    format_codes = fields.Json("Formats to choose from", readonly=True)
    places = fields.Json("Concept and column in each format", readonly=True)

    @api.model
    def _outcomes(
        self, filer: models.Model, books: Books, account_ids: Collection[int], also: str = ""
    ) -> dict[int, Outcomes]:
        """Return what the yearly set's rules do with each account. An uncovered one has an empty list."""
        outcomes: dict[int, Outcomes] = {id_: [] for id_ in account_ids}
        codes = {also, "", *self.env["l10n_co_exogena.settings"]._of(filer)._codes()}
        for code in sorted(codes & {"", *RULED}) if outcomes else ():
            rules = self.env["l10n_co_exogena.rule"]._applying(filer, books, code or False)
            # A proposal for 1011 does not excuse an account from the formats that name third parties.
            rules = [rule for rule in rules if rule.is_own or code != PROPOSAL]
            for account_id, taking in taking_rules(books, code, rules, account_ids).items():
                outcomes[account_id] += [(code, rule) for rule in taking]
        return outcomes

    @api.model
    def _guess(self, books: Books, account_id: int, outcomes: Outcomes) -> str | bool:
        if any(rule.is_own and is_general(rule) for _, rule in outcomes) or all(rule.reason for _, rule in outcomes):
            return False
        if books.accounts[account_id].is_transaction_tax:
            account = account_of(self.env, account_id).with_company(min(books.company_ids))
            return not account.l10n_co_exogena_transaction_tax and "transaction_tax"
        return payroll.is_bare(books.accounts[account_id].code) and "payroll"

    @api.model
    def _values(
        self, filing: models.Model, books: Books, account_ids: Collection[int], shares: dict[int, list[Share]] | None
    ) -> list[dict[str, Any]]:
        filer = filing.company_id
        codes = sorted(RULED & set(filing._settings()._codes()))
        own = [("format_code", "in", list(TREATMENTS))]
        records = self.env["l10n_co_exogena.concept"].search(own)._by_format()
        records |= {(c.format_code, c.attribute): c for c in self.env["l10n_co_exogena.column"].search(own)}
        outcomes = self._outcomes(filer, books, account_ids)
        values = []
        for account in accounts_of(self.sudo().with_company(filer).env, account_ids):
            own_shares = None if shares is None else shares.get(account.id, [])
            row = self._row(books, account, outcomes[account.id], own_shares, records)
            if row["status"] == "uncovered" and (usual := nearest_format(row["code"])) not in codes:
                note = self.env._("Such accounts go to %s, which is not among the company's formats.", usual)
                row["note"].append(note)
            values.append(row | {"filing_id": filing.id, "format_codes": codes, "note": " ".join(row["note"])})
        return values

    def _row(
        self, books: Books, account: models.Model, outcomes: Outcomes, shares: list[Share] | None, records: Catalog
    ) -> dict[str, Any]:
        code = books.accounts[account.id].number
        taken = [(own, rule) for own, rule in outcomes if not rule.reason]
        excuses = sorted((rule for _, rule in outcomes if rule.reason), key=lambda rule: not rule.is_own)
        mains = {own: main for own, _ in taken if (main := main_rule(rule for each, rule in taken if each == own))}
        is_locked = not code or (
            bool(taken)
            and (books.kinds[account.id] in chart.TAX or books.accounts[account.id].code.startswith(SHARED_OUT))
        )
        reported = [share for share in shares or () if not share.reason]
        used = {share.format_code for share in reported}
        # What the user chose last, or else a format that has its pesos, or else the one that it belongs to.
        shown = max(
            mains,
            key=lambda own: (mains[own].is_own * mains[own].id, own in used, own == nearest_format(code)),
            default="",
        )
        places = {
            own: {
                "concept_id": records[own, main.concept].id if main.concept else False,
                "column_id": records[own, main.column].id,
                "deductible_percent": main.deductible,
            }
            for own, main in mains.items()
        }
        formats = (used or {own for own, _ in taken}) if is_locked else set()
        shown = "" if is_locked else shown
        guess = self._guess(books, account.id, outcomes)
        # An account that no rule reports may still be, through an item's own concept or as a dividend.
        reporting = {own for own, _ in taken} | (used - {PROPOSAL})
        status = "reported" if reporting and (taken or excuses) else "excused" if excuses else "uncovered"
        is_all_left_out = status == "reported" and bool(shares) and not reported
        situation = "guess" if guess else "excused" if is_all_left_out else status
        place = places.get(shown, {"concept_id": False, "column_id": False, "deductible_percent": 100})
        source = [self.env._("Of the trial balance.")] if is_brought(account.id) else []
        real = self._real_place([share for share in reported if share.format_code == shown], mains.get(shown), records)
        return {
            **account_link(account.id),
            "code": code,
            "name": account.name,
            "amount": books.movements[account.id] * usual_sign(code),
            "status": status,
            "situation": situation,
            "rank": list(dict(SITUATIONS)).index(situation),
            "outcome": self._outcome(shares, reporting, excuses, records),
            "note": [*source, *self._notes(guess, mains.get(shown), is_locked, "concept_id" in real)],
            "guess": guess,
            "is_changed": bool(account.l10n_co_exogena_transaction_tax) or any(rule.is_exact for _, rule in outcomes),
            "is_locked": is_locked,
            "format_code": shown or (len(formats) == 1 and formats.pop()),
            "reason": excuses[0].reason if status == "excused" else False,
            "places": places,
            **(place | real),
        }

    def _real_place(self, shares: list[Share], main: Rule | None, records: Catalog) -> dict[str, int]:
        """Return the concept and column that have most of the account's pesos, where they are not its rule's."""
        if not shares or not main:
            return {}
        largest, place = shares[0], {}
        if largest.concept != main.concept and (concept := records.get((largest.format_code, largest.concept))):
            place["concept_id"] = concept.id
        is_unused = all(share.column != main.column for share in shares)
        if is_unused and (column := records.get((largest.format_code, largest.column))):
            place["column_id"] = column.id
        return place

    def _outcome(self, shares: list[Share] | None, formats: set[str], excuses: list[Rule], records: Catalog) -> str:
        """List the account's pesos by destination. `formats` are those that report it."""
        if shares is None and formats:
            return self.env._("Known once the reports are computed.")
        reasons = labels(self.env["l10n_co_exogena.left.out"], "reason")
        places = Counter((share.format_code, share.concept) for share in shares or () if not share.reason)
        lines = [] if formats else list(dict.fromkeys(reasons[rule.reason] for rule in excuses))
        # Two formats that leave out the same pesos for one reason make one line.
        left_out: dict[tuple[int, str], list[Share]] = {}
        for share in sorted(shares or (), key=lambda share: share.format_code):
            if not share.reason:
                column = records.get((share.format_code, share.column))
                names = [share.format_code, share.concept]
                if not share.concept or places[share.format_code, share.concept] > 1:
                    names.append(column.name if column else share.column)
                lines.append(f"{pesos(whole_pesos(share.amount))} → {' · '.join(filter(None, names))}")
            elif share.format_code in formats and share.reason not in ELSEWHERE:
                left_out.setdefault((abs(whole_pesos(share.amount)), share.reason), []).append(share)
        for own in left_out.values():
            codes = ", ".join(share.format_code for share in own)
            lines.append(f"{pesos(whole_pesos(own[0].amount))} → {reasons[own[0].reason]} ({codes})")
        return "\n".join(lines) or (self.env._("Nothing to report") if formats else "")

    def _notes(self, guess: str | bool, main: Rule | None, is_locked: bool, is_overruled: bool) -> list[str]:
        notes = []
        if guess == "transaction_tax":
            notes.append(self.env._("Taken as the 4 x 1000 by its name. Is it?"))
        elif guess:
            notes.append(self.env._("It does not say which kind of pay it is, so it goes as salary."))
        if main and main.deductible != 100:
            notes.append(self.env._("%s%% is deductible.", f"{main.deductible:g}"))
        if is_locked:
            notes.append(self.env._("Each entry decides."))
        elif main and is_overruled:
            notes.append(self.env._("Its rule says %s, but contacts, items or taxes say otherwise.", main.concept))
        return notes

    def action_add_rule(self) -> dict[str, Any]:
        self.ensure_one()
        rules = self.env["l10n_co_exogena.rule"].with_company(self.filing_id.company_id)
        return rules._new_rule_action(format_code=nearest_format(self.code or ""), account_prefix=self.code)

    def action_open_items(self, figure: str = "amount") -> dict[str, Any]:
        books = self.ensure_one().filing_id._books()
        if account := self.trial_account_id:
            rows = [("account_id", "=", account.id), ("balance_id", "in", [file.id for file in books.brought])]
            return self.env["l10n_co_exogena.trial.row"]._action(account.display_name, rows)
        domain = [
            ("account_id", "=", self.account_id.id),
            ("company_id", "in", list(books.company_ids)),
            ("parent_state", "=", "posted"),
            ("date", ">=", str(books.date_from)),
            ("date", "<=", str(books.date_to)),
            ("move_id", "not in", [*books.opening_move_ids, *books.closing_move_ids]),
        ]
        return self.env["account.move.line"]._l10n_co_exogena_action(self.account_id.display_name, domain)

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

    @property
    def _account_key(self) -> int:
        return self.account_id.id or self.trial_account_id.id or 0

    def _rules(self, books: Books) -> AccountRules:
        if self._account_key not in books.movements or books.accounts[self._account_key].number != (self.code or ""):
            raise UserError(self.env._("Account %s has changed. Open the year's accounts again.", self.code))
        return AccountRules(self.filing_id.company_id, books, self._account_key)

    def _read_again(self) -> None:
        """Read all the rows of the list: withholdings and VAT follow the account that was changed."""
        filing = self.filing_id
        books = filing._books()
        lines = self | self.search([("filing_id", "=", filing.id), ("create_date", "=", self[0].create_date)])
        lines = lines.filtered(lambda line: line._account_key in books.movements)
        rows = self._values(filing, books, [line._account_key for line in lines], filing._account_shares())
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
            # A first rule for 1011 would otherwise mean that the company enters all of it by itself.
            settings = self.env["l10n_co_exogena.settings"]._ensure(self.filing_id.company_id)
            if not settings.proposal_1011 and settings._proposes_1011():
                settings.proposal_1011 = "yes"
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
        return account_of(self.env, self._account_key).with_company(self.filing_id.company_id)

    def _answer_transaction_tax(self, answer: str | bool) -> None:
        self.ensure_one().check_access("write")
        self._filer_account().l10n_co_exogena_transaction_tax = answer
        self._read_again()

    def action_confirm_guess(self) -> None:
        self._answer_transaction_tax("yes")

    def action_refuse_guess(self) -> None:
        self._answer_transaction_tax("no")

    def action_reset(self) -> None:
        """Take back what was chosen in the row."""
        self.ensure_one().check_access("write")
        self._rules(self.filing_id._books()).forget()
        self._answer_transaction_tax(False)

    def action_compute(self) -> dict[str, Any]:
        filing = listed_filing(self)
        return filing.action_compute_from_list() or filing.action_open_coverage()

    def action_continue(self) -> dict[str, Any]:
        filing = listed_filing(self)
        filing._mark_accounts_seen()
        return filing._back()
