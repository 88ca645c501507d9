"""What a format would find wrong with its third parties, with no report."""

from collections.abc import Iterable
from dataclasses import replace

from odoo import api, models
from odoo.tools import SQL

from ...assembly import screening
from ...assembly.assemble import assemble, conclude, named_by_setup
from ...assembly.inputs import Inputs
from ...assembly.result import Issue, Result
from ...ledger import narrowing, trace
from ...ledger.books import Books
from .source_ledger import BooksCache

# Contacts. A report with no more than this is assembled whole.
BATCH_SIZE = 2000


class LedgerSource(models.AbstractModel):
    _inherit = "l10n_co_exogena.source.ledger"

    @api.model
    def _batch_size(self) -> int:
        return max(int(self.env["ir.config_parameter"].get_param("l10n_co_exogena.batch_size", BATCH_SIZE)), 1)

    @api.model
    def _has_many_contacts(self) -> bool:
        return bool(self.env.execute_query(SQL("SELECT 1 FROM res_partner OFFSET %s LIMIT 1", self._batch_size())))

    @api.model
    def _review(self, report: models.Model, cache: BooksCache, versions: Iterable[models.Model]) -> list[Issue]:
        """`versions` are all that will be reviewed with this cache, which must serve nothing else."""
        key = trace.trial_key(self.env.cr)
        issues = self._review_issues(report, cache, key, versions) if report.format_id._declaration.parties else []
        trace.forget(self.env.cr, [key])
        return issues

    def _review_issues(
        self, report: models.Model, cache: BooksCache, key: int, versions: Iterable[models.Model]
    ) -> list[Issue]:
        """With many contacts, only the issues about third parties, and about items with none, are complete."""
        reader = self._reader(report, cache)
        inputs, manual_lines = self._prepare(report, reader, cache, key)
        if not self._has_many_contacts():
            return assemble(inputs, manual_lines).issues
        books = reader.books
        suspects, entries = books.remember("screened", lambda: self._screen(report, cache, books, inputs, versions))
        # The filer's address is that of the minor amounts, and only a whole report tells whether there are any.
        if not inputs.treatment.in_batches or inputs.filer_id in suspects:
            return assemble(inputs, manual_lines).issues
        # Any entry can give an amount to those that a rule or a journal names.
        if suspects.isdisjoint(named_by_setup(inputs)):
            entry_ids = {id_ for account_id in reader.scope.accounts for id_ in entries.get(account_id, ())}
            reader.scope = replace(reader.scope, entry_ids=sorted(entry_ids))
        inputs.source.add_up()
        wanted = [0, *suspects, *(id_ for id_ in inputs.source.contact_ids() if id_ < 0)]
        return conclude(inputs, [*inputs.source.amounts(wanted), *manual_lines], Result()).issues

    def _screen(
        self, report: models.Model, cache: BooksCache, books: Books, inputs: Inputs, versions: Iterable[models.Model]
    ) -> tuple[set[int], dict[int, list[int]]]:
        """Return the contacts that look wrong, and the entries that can name them, by account."""
        declarations = [version._declaration for version in versions]
        long = [each for each in declarations if each.treatment and each.treatment.in_batches]
        everybody = (id_ for (id_,) in books.fetch(SQL("SELECT id FROM res_partner")))
        suspects = screening.suspects(inputs, long, everybody)
        # 2276 is read whole, and its entries can name a worker's fund without a word of it.
        entry_ids = narrowing.entries_of(books, suspects, self._reader(report, cache, "2276").scope.accounts)
        rules = self.env["l10n_co_exogena.rule"].search([("party_id", "!=", False)])
        if suspects.isdisjoint([*named_by_setup(inputs), *rules.party_id.ids]):
            books.wanted_move_ids = frozenset(entry_ids)
        return suspects, narrowing.by_account(books, entry_ids)
