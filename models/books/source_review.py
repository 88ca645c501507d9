"""What a format would find wrong with its third parties, with no report."""

from collections.abc import Iterable

from odoo import api, models
from odoo.tools import SQL

from ...assembly import screening
from ...assembly.assemble import assemble, named_by_setup
from ...assembly.inputs import Inputs
from ...assembly.result import Issue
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
    def _review(
        self, report: models.Model, cache: BooksCache, owner: int, versions: Iterable[models.Model]
    ) -> list[Issue]:
        """`versions` are all that will be reviewed with this cache, which must serve nothing else."""
        inputs, manual_lines = self._prepare(report, cache, owner)
        if not inputs.declaration.parties:
            return []
        if not self._has_many_contacts():
            return assemble(inputs, manual_lines).issues
        screened = inputs.reader.books.remember("screened", lambda: self._screen(report, cache, inputs, versions))
        if not inputs.treatment.in_batches:
            return assemble(inputs, manual_lines).issues
        return screening.review(inputs, manual_lines, *screened).issues

    def _screen(
        self, report: models.Model, cache: BooksCache, inputs: Inputs, versions: Iterable[models.Model]
    ) -> tuple[set[int], screening.Entries]:
        books, declarations = inputs.reader.books, [version._declaration for version in versions]
        long = [each for each in declarations if each.treatment and each.treatment.in_batches]
        contact_ids = screening.suspects(inputs, long)
        # 2276 is read whole, and its entries can name a worker's fund without a word of it.
        entry_ids = screening.entries_of(books, contact_ids, self._reader(report, cache, "2276").scope.accounts)
        rules = self.env["l10n_co_exogena.rule"].search([("party_id", "!=", False)])
        if contact_ids.isdisjoint([*named_by_setup(inputs), *rules.party_id.ids]):
            books.wanted_move_ids = frozenset(entry_ids)
        return contact_ids, screening.by_account(books, entry_ids)
