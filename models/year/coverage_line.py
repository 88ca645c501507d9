"""Where each account that moved in the year goes."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from odoo import api, fields, models

from ...assembly.reconciliation import usual_sign
from ...assembly.result import pesos
from ...ledger.books import Books
from ...ledger.payroll import accounts as payroll
from ...ledger.reasons import RULE_REASONS
from ...ledger.rules import Rule
from ...muisca.formats import TREATMENTS, nearest_format
from ...reading import chart
from ..shared import FORMAT_CODES, Pesos
from .destinations import PROPOSAL, Share, is_general, main_rule, taking_rules

# Each rule that takes some item of an account, after its format.
Outcomes = list[tuple[str, Rule]]
# Concepts and columns, by their format and their own code.
Catalog = dict[tuple[str, str], models.Model]
SITUATIONS = [
    ("uncovered", "No rule"),
    ("guess", "A guess"),
    ("reported", "Reported"),
    ("excused", "Not reported"),
]
# Only a share of these accounts' items is reported, and it is worked out from each entry.
SHARED_OUT = (*payroll.WITHHELD, *payroll.SEVERANCE)
# Left out of one format, and no news: they are not the year's amounts, or another format has them.
ELSEWHERE = ("opening", "closing", "other_format", "payroll")


class CoverageLine(models.TransientModel):  # pylint: disable=no-wizard-in-models
    """Made anew each time a user opens the year's accounts."""

    _name = "l10n_co_exogena.coverage.line"
    _description = "Account covered by exógena"
    _inherit = ("l10n_co_exogena.placement", "l10n_co_exogena.link.guard")
    _order = "rank, code, id"
    _rec_name = "account_id"
    # The list is worked in, and may stay open all day.
    _transient_max_hours = 24

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    account_id = fields.Many2one("account.account", readonly=True)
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
        for code in sorted(codes & {"", *TREATMENTS}) if outcomes else ():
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
            account = self.env["account.account"].sudo().with_company(min(books.company_ids)).browse(account_id)
            return not account.l10n_co_exogena_transaction_tax and "transaction_tax"
        return payroll.is_bare(books.accounts[account_id].code) and "payroll"

    @api.model
    def _values(
        self, filing: models.Model, books: Books, account_ids: Collection[int], shares: dict[int, list[Share]] | None
    ) -> list[dict[str, Any]]:
        filer = filing.company_id
        codes = sorted(TREATMENTS.keys() & filing._settings()._codes())
        own = [("format_code", "in", list(TREATMENTS))]
        records = {(c.format_code, c.code): c for c in self.env["l10n_co_exogena.concept"].search(own)}
        records |= {(c.format_code, c.attribute): c for c in self.env["l10n_co_exogena.column"].search(own)}
        outcomes = self._outcomes(filer, books, account_ids)
        values = []
        for account in self.env["account.account"].sudo().with_company(filer).browse(account_ids):
            own_shares = None if shares is None else shares.get(account.id, [])
            row = self._row(books, account, outcomes[account.id], own_shares, records)
            if row["status"] == "uncovered" and (usual := nearest_format(row["code"])) not in codes:
                row["note"].append(
                    self.env._("Such accounts go to %s, which is not among the company's formats.", usual)
                )
            values.append(row | {"filing_id": filing.id, "format_codes": codes, "note": " ".join(row["note"])})
        return values

    def _row(
        self, books: Books, account: models.Model, outcomes: Outcomes, shares: list[Share] | None, records: Catalog
    ) -> dict[str, Any]:
        code = books.accounts[account.id].code
        taken = [(own, rule) for own, rule in outcomes if not rule.reason]
        excuses = sorted((rule for _, rule in outcomes if rule.reason), key=lambda rule: not rule.is_own)
        mains = {own: main for own, _ in taken if (main := main_rule(rule for each, rule in taken if each == own))}
        is_locked = not code or (bool(taken) and (books.kinds[account.id] in chart.TAX or code.startswith(SHARED_OUT)))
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
        situation = "guess" if guess else status
        place = places.get(shown, {"concept_id": False, "column_id": False, "deductible_percent": 100})
        real = self._real_place([share for share in reported if share.format_code == shown], mains.get(shown), records)
        return {
            "account_id": account.id,
            "code": code,
            "name": account.name,
            "amount": books.movements[account.id] * usual_sign(code),
            "status": status,
            "situation": situation,
            "rank": list(dict(SITUATIONS)).index(situation),
            "outcome": self._outcome(shares, reporting, excuses, records),
            "note": self._notes(guess, mains.get(shown), is_locked, "concept_id" in real),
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
        reasons = dict(self.env["l10n_co_exogena.left.out"]._fields["reason"]._description_selection(self.env))
        places = Counter((share.format_code, share.concept) for share in shares or () if not share.reason)
        lines = [] if formats else list(dict.fromkeys(reasons[rule.reason] for rule in excuses))
        for share in sorted(shares or (), key=lambda share: (bool(share.reason), share.format_code)):
            if not share.reason:
                column = records.get((share.format_code, share.column))
                names = [share.format_code, share.concept]
                if not share.concept or places[share.format_code, share.concept] > 1:
                    names.append(column.name if column else share.column)
                lines.append(f"{pesos(round(share.amount))} → {' · '.join(filter(None, names))}")
            elif share.format_code in formats and share.reason not in ELSEWHERE:
                lines.append(f"{pesos(round(share.amount))} → {reasons[share.reason]} ({share.format_code})")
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
            text = self.env._("Its rule says %s, but contacts, items or taxes say otherwise.", main.concept)
            notes.append(text)
        return notes

    def action_add_rule(self) -> dict[str, Any]:
        self.ensure_one()
        rules = self.env["l10n_co_exogena.rule"].with_company(self.filing_id.company_id)
        return rules._new_rule_action(format_code=nearest_format(self.code or ""), account_prefix=self.code)

    def action_open_items(self, figure: str = "amount") -> dict[str, Any]:
        self.ensure_one()
        books = self.filing_id._books()
        domain = [
            ("account_id", "=", self.account_id.id),
            ("company_id", "in", list(books.company_ids)),
            ("parent_state", "=", "posted"),
            ("date", ">=", str(books.date_from)),
            ("date", "<=", str(books.date_to)),
            ("move_id", "not in", [*books.opening_move_ids, *books.closing_move_ids]),
        ]
        return self.env["account.move.line"]._l10n_co_exogena_action(self.account_id.display_name, domain)
