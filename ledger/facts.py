"""The period's books as facts and tax links, for whatever goes by no format."""

from collections.abc import Callable, Iterable, Iterator

from odoo.tools import SQL, split_every

from ..reading.facts import Fact, TaxLink, facts_of, links_of
from ..reading.sharing import grouped
from . import choosing, loading
from .books import Books
from .history import ENTRIES_AT_ONCE, EntryReader


def by_entry(books: Books, entry_ids: Iterable[int] | None) -> Iterator[list[Fact]]:
    if entry_ids is None:
        query = SQL("SELECT id FROM account_move move WHERE state = 'posted' AND %s", books.dated("move"))
        entry_ids = choosing.beyond_payments(books, [id_ for (id_,) in books.fetch(query)])
    company = loading.company(books)
    return (facts_of(each.entry, each.parts(), company) for each in EntryReader(books).readings(entry_ids))


def facts(books: Books) -> Iterator[Fact]:
    """Yield the facts of every entry of the period that does more than move cash and balances."""
    return (fact for own in by_entry(books, None) for fact in own)


def with_invoices(books: Books, entry_ids: Iterable[int] | None) -> Iterator[tuple[list[Fact], dict[int, list[Fact]]]]:
    """Yield each entry's facts, with those of the invoices that it withholds from while it pays them, by entry."""
    for entries in split_every(ENTRIES_AT_ONCE, by_entry(books, entry_ids)):
        paid = {id(fact.part.invoices): fact.part.invoices for own in entries for fact in own}
        ids = {invoice.entry_id for invoices in paid.values() for invoice in invoices}
        found = (fact for own in by_entry(books.about(ids), ids) for fact in own) if ids else ()
        invoices = grouped(found, lambda fact: fact.entry.id)
        yield from ((own, invoices) for own in entries)


def tax_links(books: Books, concept_of: Callable[[Fact], str] = lambda _: "") -> Iterator[TaxLink]:
    """Yield every tax of the period. A concept helps to fit a typed withholding: see `RuleSet.rule_for`."""
    return (link for own, invoices in with_invoices(books, None) for link in links_of(own, invoices, concept_of))
