"""The period's parts, in a temporary table that all the formats of one run share."""

from collections.abc import Iterable, Iterator
from uuid import uuid4

from odoo.tools import SQL, split_every

from ..reading.parts import Invoice, parts_of
from ..reading.reclassifications import Reclassified
from ..reading.steps import Reading
from . import bulk, choosing
from .books import Books
from .history import ENTRIES_AT_ONCE, EntryReader

COLUMNS = {
    **dict.fromkeys(("item_id", "place", "operation", "document", "subject", "party", "source"), "int"),
    "amount": "numeric",
    "own_party": "int",
    "concept": "int",
    "non_deductible": "bool",
    "left_out": "bool",
    "verdict": "int",
}
DECLARED = SQL(", ").join(SQL("%s %s", SQL.identifier(name), SQL(type_)) for name, type_ in COLUMNS.items())


class StoredParts:
    def __init__(self, books: Books) -> None:
        self.books = books
        self._name = f"l10n_co_exogena_{uuid4().hex}"
        self.table = SQL.identifier(self._name)
        # By the item of each withholding made at payment.
        self.invoices: dict[int, tuple[Invoice, ...]] = {}
        self.reclassified: list[Reclassified] = []
        # The entries, of any date, that lend a base or a concept to a withholding in another.
        self.linked_ids: set[int] = set()
        # A query of the rows, when an earlier step has read them.
        self.kept: SQL | None = None

    @classmethod
    def of(cls, books: Books) -> "StoredParts":
        return books.helper("parts", cls)

    def store(self) -> None:
        """Fill the table, unless it is there. A commit, or a savepoint rolled back, takes it away."""
        books, cr = self.books, self.books.env.cr
        if books.fetch(SQL("SELECT to_regclass(%s)", f"pg_temp.{self._name}"))[0][0]:
            return
        cr.execute(SQL("CREATE TEMPORARY TABLE %s (%s) ON COMMIT DROP", self.table, DECLARED))
        if self.kept:
            cr.execute(SQL("INSERT INTO %s %s", self.table, self.kept))
        else:
            self._read()
        cr.execute(SQL("ANALYZE %s (item_id)", self.table))

    def _read(self) -> None:
        books, cr = self.books, self.books.env.cr
        reader = EntryReader(books)
        readings = reader.readings(choosing.beyond_payments(books, choosing.wanted_entries(books)))
        for rows in split_every(ENTRIES_AT_ONCE, self._rows(readings)):
            bulk.copy(cr, self._name, list(COLUMNS), rows)
        self.reclassified = reader.reclassified
        paid = {id(invoices): invoices for invoices in self.invoices.values()}
        self.linked_ids = {invoice.entry_id for invoices in paid.values() for invoice in invoices}
        self.linked_ids.update(reader.reclassifying_ids if self.reclassified else ())

    def _rows(self, readings: Iterable[Reading]) -> Iterator[tuple[object, ...]]:
        """An item with no row is what its document says."""
        for reading in readings:
            places: dict[int, int] = {}
            for part in (part for leg in reading.legs if leg.shares for part in parts_of(reading.entry, leg)):
                id_ = part.line.id
                place = places[id_] = places.get(id_, -1) + 1
                if part.invoices:
                    self.invoices[id_] = part.invoices
                what = int(part.operation), int(part.document), int(part.subject), part.party, int(part.party_source)
                yield id_, place, *what, part.balance, *part.carried, part.taken_verdict and part.taken_verdict.number
