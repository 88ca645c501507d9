"""Takes what is under a contract out of the filer's own formats, and gives it to 5247 to 5252."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from odoo import api, models

from ...assembly.causes import OWN_SHARE_TYPED
from ...assembly.contracted import SHARED_IN, Contracted
from ...assembly.inputs import Inputs
from ...assembly.joined import Joined
from ...assembly.result import Issue, Result
from ...ledger.books import Books
from ...ledger.contracts import Contract, Contracts
from ...ledger.readers import Reader, Setup
from ...ledger.rules import Rule
from ...ledger.trial_balance.causes import CANNOT_GIVE
from ...muisca.contracts import OWN_ASSETS
from ...muisca.formats import TREATMENTS
from ...reading.chart import Kind
from ..books.source_ledger import WITHOUT_CONTRACTS, BooksCache
from ..shared import digest

# Format 1011 takes no receivables, cash in banks or investments but those under a contract.
OTHER_ASSETS = Rule(prefix="1", concept=OWN_ASSETS, column="sal", yields=True)


class LedgerSource(models.AbstractModel):
    _inherit = "l10n_co_exogena.source.ledger"

    def _contracts(self, report: models.Model, books: Books) -> Contracts | None:
        """Return the filer's contracts, if they bear on a report."""
        treatment = TREATMENTS[report.format_id.code]
        if not treatment.contracts or self.env.context.get(WITHOUT_CONTRACTS):
            return None
        stored = self.env["l10n_co_exogena.contract"]._of
        found = books.helper("contracts", lambda own: Contracts(own, [c._as_data() for c in stored(report.company_id)]))
        return found if found.by_id or treatment.base else None

    def _shared(self, report: models.Model, books: Books) -> list[Contract]:
        """Return the contracts in which the filer has a share."""
        contracts = self._contracts(report, books)
        return [each for each in contracts.by_id.values() if each.own_fraction] if contracts else []

    def _shares_unseen(self, report: models.Model, books: Books) -> Iterator[Issue]:
        """Yield the contracts whose own format holds more of the filer's than this one reads in the books."""
        code, manual = report.format_id.code, self.env["l10n_co_exogena.manual.line"]
        for contract in self._shared(report, books) if code in SHARED_IN else ():
            concept, theirs = contract.kind.own_concept_in(code), SHARED_IN[code]
            period = [("date", ">=", report.date_from), ("date", "<=", report.date_to)]
            is_typed = manual.search_count(
                [("contract_id", "=", contract.id), ("format_code", "=", theirs), *period], 1
            )
            rules = self.env["l10n_co_exogena.rule"]._applying(report.company_id, books, theirs)
            is_due = self._concepts(report)[concept].from_year <= books.date_to.year
            is_added = concept in manual._of(report).concept_id.mapped("code")
            if is_due and not is_added and (is_typed or any(rule.is_own for rule in rules)):
                problem = OWN_SHARE_TYPED(concept=concept, format=theirs)
                yield Issue(problem, contract.name, "l10n_co_exogena.contract", [contract.id])

    def _setup(self, report: models.Model, books: Books, code: str) -> Setup:
        treatment = TREATMENTS[code]
        setup: Setup = super()._setup(report, books, treatment.base or code)
        if treatment.base:
            own = self.env["l10n_co_exogena.rule"]._applying(report.company_id, books, code)
            renamed = (rule._replace(column=treatment.base_column(rule.column)) for rule in own)
            return setup._replace(rules=(*setup.rules, *renamed))
        is_shared = code in SHARED_IN and code == report.format_id.code and self._shared(report, books)
        if is_shared and (contracts := self._contracts(report, books)) and contracts.hold_money:
            # What is booked as the participants' money is the company's too, for its share.
            theirs = self._setup(report, books, SHARED_IN[code]).rules[len(setup.rules) :]
            return setup._replace(rules=(*setup.rules, *(rule for rule in theirs if not rule.is_own)))
        if code == "1011" and self._shared(report, books):
            is_due = self._concepts(report)[OWN_ASSETS].from_year <= books.date_to.year
            if is_due and any(not rule.is_own for rule in setup.rules):
                return setup._replace(rules=(*setup.rules, OTHER_ASSETS))
        return setup

    def _inputs(self, report: models.Model, reader: Reader, key: int, beside: Reader | None = None) -> Inputs:
        inputs: Inputs = super()._inputs(report, reader, key, beside)
        if contracts := self._contracts(report, reader.books):
            journal_ids = {id_ for contract in contracts.by_id.values() for id_ in contract.journal_ids}
            cash = reader.books.of_kind(Kind.CASH)
            own_cash = {id_ for id_ in cash if inputs.banks.journal_by_account.get(id_) not in journal_ids}
            inputs.source = Contracted(inputs, contracts, key, own_cash)
            inputs.contracts = contracts.by_id if inputs.layout.qualifiers else {}
        return inputs

    def _complete(self, report: models.Model, reader: Reader, inputs: Inputs, result: Result) -> Result:
        if not isinstance(divided := inputs.source, Contracted):
            return super()._complete(report, reader, inputs, result)
        source, manual = divided.source, self.env["l10n_co_exogena.manual.line"]
        result.issues += self._shares_unseen(report, reader.books)
        # A trial balance's rows name no contract.
        if isinstance(source, Joined) and divided.is_theirs and not divided.contracts.whole_id:
            if source.files.reports_anything and not manual._of(report):
                result.issues.append(Issue(CANNOT_GIVE(format=report.format_code), "", manual._name))
            source = source.books
        return super()._complete(report, reader, replace(inputs, source=source), result)

    @api.model
    def _fingerprint(self, report: models.Model, cache: BooksCache, contact_ids: list[int]) -> dict[str, Any]:
        fingerprint: dict[str, Any] = super()._fingerprint(report, cache, contact_ids)
        books = self._books(report.company_id, report.date_from, report.date_to, cache)
        if contracts := self._contracts(report, books):
            fingerprint["contracts"] = books.remember("contracts digest", lambda: digest(contracts.digest()))
            fingerprint["contracts"] += "".join(str(each.ids) for each in self._shares_unseen(report, books))
        return fingerprint
