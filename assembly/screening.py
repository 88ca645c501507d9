"""Reviewing many third parties: only those whose contact looks wrong are followed into the books."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from odoo.tools import SQL, split_every

from ..ledger import contacts, documents, planner, trace
from ..ledger.books import Books, among
from ..ledger.readers import Amount
from ..muisca.declaration import Format
from ..muisca.party import Describer, identify
from .assemble import assemble, conclude, named_by_setup
from .descriptions import Descriptions
from .inputs import Inputs
from .result import Result
from .tally import Tally

# By each account that they move.
Entries = dict[int, list[int]]


def _demands(declaration: Format) -> frozenset[object]:
    """Return all that a format asks of a third party."""
    group = declaration.parties[0]
    attributes = {place: declaration.by_name[name] for place, name in enumerate(group.columns) if name}
    lacks = (group.needs_colombian_address, group.refuses_unidentified, not group.document_type, not group.company_name)
    return frozenset(
        [
            *((place, attribute.max_length) for place, attribute in attributes.items()),
            *((place, "least", each.min_length) for place, each in attributes.items() if (each.min_length or 0) > 1),
            *(place for place, is_lacking in enumerate(lacks) if is_lacking),
        ]
    )


def _strictest(declarations: Iterable[Format]) -> list[Format]:
    """Leave out the formats that ask nothing that another does not."""
    by_demands = {_demands(declaration): declaration for declaration in declarations}
    return [each for own, each in by_demands.items() if not any(own < other for other in by_demands)]


def suspects(inputs: Inputs, declarations: Iterable[Format]) -> set[int]:
    """Return the contacts with something wrong for one of these formats, and those that are reported with them."""
    books = inputs.reader.books
    describers = [
        Describer(inputs.gazetteer, inputs.surnames_first, each, each.parties[0]) for each in _strictest(declarations)
    ]
    keys: dict[int, int] = {}
    holders: dict[int, int] = {}
    wrong = set()
    everybody = (id_ for (id_,) in books.fetch(SQL("SELECT id FROM res_partner")))
    for ids in split_every(contacts.CONTACTS_A_READ, everybody):
        found = contacts.read_once(books, ids)
        own_keys = {}
        for id_, contact in found.by_id.items():
            identity = identify(contact)
            own_keys[id_] = key = hash(identity.key)
            is_odd = identity.is_generic or not identity.number or holders.setdefault(key, id_) != id_
            is_edited = id_ in found.renamed or id_ in found.moved
            if is_odd or is_edited or any(each.describe(contact, identity)[1] for each in describers):
                wrong.add(key)
        keys.update((asked, own_keys[id_]) for asked, id_ in found.reported_as.items())
    return {id_ for id_, key in keys.items() if key in wrong}


def entries_of(books: Books, contact_ids: set[int], account_ids: Iterable[int]) -> list[int]:
    """Return the entries that can give an amount to these contacts or to nobody, and those on some accounts."""
    query = SQL(
        """
        SELECT move_id FROM account_move_line line
         WHERE %s AND line.date <= %s AND line.account_id IS NOT NULL
           AND (line.partner_id IS NULL OR %s OR %s OR %s
                OR COALESCE(line.l10n_co_exogena_partner_id, line.l10n_co_exogena_beneficiary_id) IS NOT NULL)
        """,
        books.owned,
        books.date_to,
        among("line.partner_id", contact_ids),
        among("line.account_id", account_ids),
        SQL("line.expense_id IS NOT NULL" if documents.has_expenses(books) else "FALSE"),
    )
    return sorted({id_ for (id_,) in planner.fetch(books.env.cr, query, planner.SUMMING)})


def by_account(books: Books, entry_ids: list[int]) -> Entries:
    query = SQL(
        "SELECT account_id, array_agg(move_id) FROM account_move_line line WHERE %s GROUP BY account_id",
        among("line.move_id", entry_ids),
    )
    return dict(planner.fetch(books.env.cr, query, planner.READING))


def review(inputs: Inputs, manual_lines: Sequence[Amount], contact_ids: set[int], entries: Entries) -> Result:
    """Return a result whose issues about third parties, and about items with none, are those of the whole report."""
    if inputs.filer_id in contact_ids:
        # Its address is that of the minor amounts, and only a whole report tells whether there are any.
        return assemble(inputs, manual_lines)
    reader = inputs.reader
    # Any entry can give an amount to those that a rule or a journal names.
    if contact_ids.isdisjoint(named_by_setup(inputs)):
        entry_ids = {id_ for account_id in reader.scope.accounts for id_ in entries.get(account_id, ())}
        reader.scope = replace(reader.scope, entry_ids=sorted(entry_ids))
    reader.add_up(inputs.owner)
    amounts = reader.amounts(trace.of_nobody_or(contact_ids))
    return conclude(inputs, Descriptions(inputs), [*amounts, *manual_lines], Tally())
