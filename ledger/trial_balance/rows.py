"""The rows of a period's trial balances, each under the contact that has its identification, if one does."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from odoo.tools import SQL

from ...muisca.identification import DIAN_NIT
from ...muisca.identity import Contact, identify, is_natural_person
from ...reading import roles
from ...reading.roles import Role
from ...reading.sharing import apportion, grouped, total
from ..books import Books, among
from ..brought import File
from ..contacts import Contacts
from ..people import Choices, People

ReadContacts = Callable[[Iterable[int]], Contacts]


class Who(NamedTuple):
    """A third party. Two rows are of the same one if they have the same object."""

    # What it is reported under: a contact, or a party that is none (negative).
    key: int | None = None
    # The contact that rules and answers know it by.
    contact_id: int | None = None
    role: Role = Role.NOBODY
    is_filer: bool = False
    choices: Choices = Choices()
    name: str = ""

    @property
    def is_person(self) -> bool:
        return self.role in roles.PEOPLE

    @property
    def is_legal(self) -> bool:
        return self.role not in (*roles.PEOPLE, Role.NOBODY, Role.DIAN)

    @property
    def is_named(self) -> bool:
        """Tell somebody who was dealt with. Programs put what they gather under DIAN or the company itself."""
        return self.key is not None and not self.is_filer and self.role != Role.DIAN


NOBODY = Who()


class Row(NamedTuple):
    id: int
    file_id: int
    account_id: int
    who: Who
    debit: Decimal
    credit: Decimal
    closing: Decimal
    # These the user set, the rate on its account.
    base: Decimal
    rate: Decimal
    is_left_out: bool
    # The file's rows that it adds up, if several.
    members: "tuple[Row, ...]" = ()

    @property
    def net(self) -> Decimal:
        return self.debit - self.credit


def added_up(rows: Iterable[Row]) -> Iterator[Row]:
    """Make one row of a file's account and third party, which may come once for each of its branches."""
    for own in grouped(rows, lambda row: (row.file_id, row.account_id, row.who, bool(row.base))).values():
        if len(own) == 1:
            yield own[0]
            continue
        debit, credit, closing, base = map(
            total, zip(*((r.debit, r.credit, r.closing, r.base) for r in own), strict=True)
        )
        yield own[0]._replace(debit=debit, credit=credit, closing=closing, base=base, members=tuple(own))


def spread(row: Row, amount: Decimal) -> Iterable[tuple[Row, Decimal]]:
    """Give an amount back to the file's own rows: by the figure that it is, or else by the side that it is on."""
    if not row.members:
        return [(row, amount)]
    figures = ("net", 1), ("closing", 1), ("debit", 1), ("credit", -1)
    for name, sign in figures:
        if getattr(row, name) * sign == amount:
            return [(each, getattr(each, name) * sign) for each in row.members]
    side = "debit" if (row.debit if amount > 0 else not row.credit) else "credit"
    return apportion(amount, {each: getattr(each, side) for each in row.members})


def _of(files: Sequence[File]) -> SQL:
    return among("own.balance_id", (file.id for file in files))


def _candidates(books: Books, files: Sequence[File]) -> SQL:
    """Return a query of the contacts whose number, with or without a check digit, some row has."""
    query = """
        WITH wanted AS MATERIALIZED (
            SELECT DISTINCT unnest(ARRAY[digits, left(digits, -1)]) AS digits
              FROM (SELECT ltrim(regexp_replace(number, '\\D', '', 'g'), '0') AS digits FROM l10n_co_exogena_party
                     WHERE id IN (SELECT party_id FROM l10n_co_exogena_trial_row own WHERE %s)) party)
        SELECT id, vat, active, street IS NULL AS has_no_street
          FROM (SELECT id, vat, active, street, ltrim(regexp_replace(vat, '\\D', '', 'g'), '0') AS digits
                  FROM res_partner WHERE vat IS NOT NULL AND (company_id IS NULL OR %s) OFFSET 0) contact
         WHERE digits IN (SELECT digits FROM wanted) OR left(digits, -1) IN (SELECT digits FROM wanted)
    """
    return SQL(query, _of(files), among("company_id", books.company_ids))


def digest(books: Books, files: Sequence[File], party_fields: Sequence[str]) -> object:
    """Return what the rows depend on beyond their files: their third parties' data, and who has their numbers."""
    query = SQL(
        """
        SELECT (SELECT sum(hashtext(contact::text)) FROM (%s) contact),
               (SELECT sum(hashtext(ROW(id, %s)::text)) FROM l10n_co_exogena_party
                 WHERE id IN (SELECT party_id FROM l10n_co_exogena_trial_row own WHERE %s))
        """,
        _candidates(books, files),
        SQL(", ").join(map(SQL.identifier, party_fields)),
        _of(files),
    )
    return books.fetch_joined(query)


def _who(books: Books, key: int, contact: Contact, contact_id: int | None, filer_number: str) -> Who:
    identity, choices = identify(contact), People.of(books).chosen.get(contact_id or 0, Choices())
    if identity.number == DIAN_NIT:
        role = Role.DIAN
    elif identity.is_generic:
        role = Role.NOBODY
    else:
        role = Role.PERSON if is_natural_person(contact, identity) else roles.by_name(contact.name)
    return Who(key, contact_id, role, bool(filer_number) and identity.number == filer_number, choices, contact.name)


def _people(books: Books, files: Sequence[File], keys: set[int], read: ReadContacts) -> dict[int, Who]:
    candidates = books.fetch_joined(
        SQL("SELECT id FROM (%s) contact ORDER BY active DESC, id", _candidates(books, files))
    )
    filer_id = books.own_partner_ids[0]
    found = read({filer_id, *keys, *(id_ for (id_,) in candidates)})
    by_number: dict[str, Contact] = {}
    for id_ in (filer_id, *(id_ for (id_,) in candidates)):
        contact = found.by_id[found.reported_as[id_]]
        by_number.setdefault(identify(contact).key[1], contact)
    filer_number, alike, people = identify(found.by_id[filer_id]).number, dict[tuple[str, str], Who](), {}
    for key in sorted(keys, reverse=True):
        own = found.by_id[found.reported_as[key]]
        identity = identify(own)
        match = own if key > 0 else by_number.get(identity.key[1]) if identity.number else None
        # The other program's list may have the address that the contact lacks.
        speaker = match if match and (match.street or not own.street or identify(match).key != identity.key) else own
        if (same := identify(speaker).key) not in alike:
            alike[same] = _who(books, speaker.id, speaker, match.id if match else None, filer_number)
        people[key] = alike[same]
    return people


def load(books: Books, files: Sequence[File], read: ReadContacts) -> list[Row]:
    query = """
        SELECT own.id, balance_id, account_id, COALESCE(partner_id, -party_id), debit::text, credit::text,
               closing::text, COALESCE(base, 0)::text, COALESCE(account.rate, 0)::text, is_left_out IS TRUE
          FROM l10n_co_exogena_trial_row own JOIN l10n_co_exogena_trial_account account ON account.id = own.account_id
         WHERE %s ORDER BY own.id
    """
    found = books.fetch_joined(SQL(query, _of(files)))
    people = _people(books, files, {row[3] for row in found} - {None}, read)
    return [
        Row._make((id_, file_id, account_id, people.get(key, NOBODY), *map(Decimal, figures), is_left_out, ()))
        for id_, file_id, account_id, key, *figures, is_left_out in found
    ]
