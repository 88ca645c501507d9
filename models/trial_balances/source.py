"""Joins the year's trial balances to every format that is made from the books."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from odoo import api, models

from ...assembly.inputs import Inputs
from ...assembly.joined import Joined
from ...assembly.result import Issue, Result
from ...ledger.books import Books
from ...ledger.readers import Reader
from ...ledger.trial_balance import causes, rows
from ...ledger.trial_balance.source import SHARES, Nothing, TrialAmounts, taken_in
from ...reading import payroll_chart
from ..books.source_ledger import BooksCache
from ..parties.other_party import REPORTED_FIELDS
from ..shared import digest, table_digest
from .balance import LOADS, TrialBalance


class LedgerSource(models.AbstractModel):
    _inherit = "l10n_co_exogena.source.ledger"

    def _inputs(self, report: models.Model, reader: Reader, key: int, beside: Reader | None = None) -> Inputs:
        inputs: Inputs = super()._inputs(report, reader, key, beside)
        if reader.books.brought:
            setup, read = (
                self._setup(report, reader.books, report.format_id.code),
                partial(self._contacts, reader.books),
            )
            inputs.source = Joined(inputs.source, TrialAmounts(reader, setup, key, inputs.treatment, read))
        return inputs

    def _complete(self, report: models.Model, reader: Reader, inputs: Inputs, result: Result) -> Result:
        result = super()._complete(report, reader, inputs, result)
        if isinstance(inputs.source, Joined) and inputs.source.files.files:
            result.issues += self._what_it_cannot_tell(report, inputs, inputs.source.files)
        return result

    def _what_it_cannot_tell(self, report: models.Model, inputs: Inputs, files: TrialAmounts) -> Iterator[Issue]:
        code, manual = inputs.declaration.code, "l10n_co_exogena.manual.line"
        if SHARES.get(inputs.treatment.reader) is Nothing or not files.setup.rules:
            if not self.env[manual]._of(report):
                yield Issue(causes.CANNOT_GIVE(format=code), "", manual)
        elif inputs.treatment.reader == "payroll":
            codes = (inputs.outline.accounts[id_].code for id_ in files.outline.moved_accounts)
            is_replaced = any(each.mode == "replace" for each in inputs.imports.values())
            if any(each.startswith(payroll_chart.EXPENSES) for each in codes) and not is_replaced:
                yield Issue(causes.PAYROLL(), "", "l10n_co_exogena.import")
        if files.reports_anything and inputs.outline.reads_entries:
            yield Issue(causes.LIMITS(), "", TrialBalance._name, [file.id for file in files.files])

    def _brought_digest(self, books: Books) -> str:
        accounts = self.env["l10n_co_exogena.trial.account"].browse(books.brought_names)
        files = [(file.first, file.last, file.mark) for file in books.brought]
        facts = [books.accounts[id_] for id_ in books.brought_names], table_digest(accounts, ["name", "rate"])
        return digest(files, facts, rows.digest(books, taken_in(books), REPORTED_FIELDS))

    @api.model
    def _fingerprint(self, report: models.Model, cache: BooksCache, contact_ids: list[int]) -> dict[str, Any]:
        fingerprint: dict[str, Any] = super()._fingerprint(report, cache, contact_ids)
        books = self._books(report.company_id, report.date_from, report.date_to, cache)
        if books.brought:
            fingerprint["trial"] = books.remember("brought digest", partial(self._brought_digest, books))
            fingerprint[LOADS] = [file.mark.split()[0] for file in taken_in(books)]
        return fingerprint
