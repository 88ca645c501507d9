"""What decides where a third party's amounts go: what kind of person it is, and what its contact says."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import NamedTuple

from odoo.tools import SQL

from ..muisca.identification import is_legal_person_nit
from ..muisca.identity import identify, is_natural_person
from ..reading import payroll_chart, roles
from ..reading.payroll_chart import HEALTH, LABOUR_WITHHOLDING, PENSION
from ..reading.roles import Role
from . import contacts, documents
from .books import Books, among

DIGITS = "regexp_replace(split_part(vat, '-', 1), '\\D', '', 'g')"


class Choices(NamedTuple):
    """What a user set on a contact."""

    labour: str | None = None
    concept: str | None = None
    health_fund: int | None = None
    pension_fund: int | None = None


class Standing(NamedTuple):
    # Equal for contacts that are one third party.
    key: tuple[str, str]
    number: str
    is_person: bool
    is_legal: bool
    choices: Choices
    name: str = ""


NOBODY = Standing(("", ""), "", False, False, Choices())


class People:
    def __init__(self, books: Books) -> None:
        self.books = books
        self._known: dict[int | None, Standing] = {None: NOBODY}

    @classmethod
    def of(cls, books: Books) -> "People":
        return books.helper("people", cls)

    def __getitem__(self, contact_id: int | None) -> Standing:
        if contact_id not in self._known:
            self.meet([contact_id])
        return self._known[contact_id]

    def meet(self, contact_ids: Iterable[int | None]) -> None:
        """Read many contacts at once."""
        books = self.books
        if not (new := {id_ for id_ in contact_ids if id_ and id_ not in self._known}):
            return
        found = contacts.read_once(books, new)
        # Nobody is the company's employee, supplier or fund for being DIAN or the company itself.
        apart = {*books.dian_ids, *books.own_partner_ids}
        for asked, id_ in found.reported_as.items():
            contact = found.by_id[id_]
            identity = identify(contact)
            counts = not identity.is_generic and id_ not in apart
            is_person = is_natural_person(contact, identity)
            choices = self.chosen.get(id_, NOBODY.choices)
            self._known[asked] = Standing(
                identity.key, identity.number, counts and is_person, counts and not is_person, choices, contact.name
            )

    @cached_property
    def chosen(self) -> dict[int, Choices]:
        query = SQL(
            """
            SELECT partner.id, l10n_co_exogena_labour, concept.code, l10n_co_exogena_health_fund_id,
                   l10n_co_exogena_pension_fund_id
              FROM res_partner partner LEFT JOIN l10n_co_exogena_concept concept
                ON concept.id = partner.l10n_co_exogena_concept_id AND concept.format_code = '1001'
             WHERE l10n_co_exogena_labour IS NOT NULL OR l10n_co_exogena_concept_id IS NOT NULL
                OR l10n_co_exogena_health_fund_id IS NOT NULL OR l10n_co_exogena_pension_fund_id IS NOT NULL
            """
        )
        return {id_: Choices(*choices) for id_, *choices in self.books.fetch(query)}

    @cached_property
    def _on_payroll_accounts(self) -> dict[int, set[str]]:
        """Return the codes of the payroll's accounts that name each contact, this year or the one before."""
        books = self.books
        query = SQL(
            """SELECT DISTINCT COALESCE(l10n_co_exogena_partner_id, partner_id), account_id FROM account_move_line line
                WHERE %s AND %s AND date BETWEEN %s AND %s AND COALESCE(l10n_co_exogena_partner_id, partner_id) > 0""",
            books.owned,
            among(
                "account_id", books.starting_with(*payroll_chart.EXPENSES, *payroll_chart.OWED, *payroll_chart.FUNDS)
            ),
            date(books.date_from.year - 1, 1, 1),
            date(books.date_from.year, 12, 31),
        )
        codes: dict[int, set[str]] = {}
        for id_, account_id in books.fetch(query):
            codes.setdefault(id_, set()).add(books.accounts[account_id].code)
        self.meet(codes)
        return codes

    @property
    def payroll_ids(self) -> list[int]:
        """Return the workers and their funds."""
        return [id_ for id_ in self._on_payroll_accounts if self.role_of(id_) not in (Role.PERSON, Role.COMPANY)]

    def role_of(self, contact_id: int | None) -> Role:
        if contact_id in self.books.dian_ids:
            return Role.DIAN
        standing, codes = self[contact_id], self._on_payroll_accounts.get(contact_id or 0, ())
        if standing.is_person:
            is_paid = any(code.startswith((*payroll_chart.SALARY, payroll_chart.NET_PAY)) for code in codes)
            return Role.WORKER if is_paid or any(map(payroll_chart.is_bare, codes)) else Role.PERSON
        if not standing.is_legal:
            return Role.NOBODY
        if contact_id in self.books.bank_contacts.values():
            return Role.BANK
        role = roles.by_name(standing.name)
        for kind, fund in ((HEALTH, Role.HEALTH), (PENSION, Role.PENSION)) if role == Role.COMPANY else ():
            if (kind.choice, contact_id) in self._funds or any(
                c.startswith((kind.withheld, *kind.expense)) for c in codes
            ):
                return fund
        return role

    @cached_property
    def _funds(self) -> set[tuple[str, int]]:
        names = (HEALTH.choice, PENSION.choice)
        return {(name, getattr(choices, name)) for choices in self.chosen.values() for name in names}

    def with_twins(self, contact_ids: Iterable[int]) -> list[int]:
        """Return every contact that is reported as the same third party as one of these."""
        if not (ids := list(contact_ids)):
            return []
        query = SQL(
            f"""
            WITH twin AS (
                SELECT id FROM res_partner WHERE %(asked)s OR vat IS NOT NULL AND {DIGITS} IN (
                       SELECT {DIGITS} FROM res_partner WHERE %(asked)s AND vat ~ '[1-9]'))
            SELECT id FROM twin UNION SELECT id FROM res_partner WHERE commercial_partner_id IN (SELECT id FROM twin)
            """,  # noqa: S608
            asked=among("id", ids),
        )
        near = [id_ for (id_,) in self.books.fetch(query)]
        self.meet(near)
        keys = {self[id_].key for id_ in ids}
        return sorted(id_ for id_ in near if self[id_].key in keys)

    @cached_property
    def withheld_as_labour(self) -> list[int]:
        books = self.books
        account_ids = books.period_totals.keys() & books.starting_with(LABOUR_WITHHOLDING)
        query = SQL(
            """
            SELECT party FROM (
                SELECT CASE WHEN COALESCE(NOT %(dian)s, FALSE) THEN %(party)s
                            ELSE (SELECT min(partner_id) FROM account_move_line own
                                   WHERE own.move_id = line.move_id AND own.balance * line.balance < 0
                                  HAVING min(partner_id) = max(partner_id)) END AS party, line.balance
                  FROM account_move_line line,
                       LATERAL (SELECT * FROM account_move WHERE id = line.move_id OFFSET 0) move
                 WHERE %(posted)s AND %(withholding)s AND (line.balance < 0) <> %(is_turned)s AND NOT %(opening)s) line
             WHERE party IS NOT NULL GROUP BY party HAVING sum(balance) < 0 ORDER BY party
            """,
            dian=SQL("%s = ANY(%s::int[])", documents.reported_party(books), books.dian_ids or [0]),
            party=documents.reported_party(books),
            posted=books.posted(),
            withholding=among("line.account_id", account_ids),
            is_turned=documents.is_turned(books),
            opening=among("line.move_id", [*books.opening_move_ids, *books.left_out_move_ids]),
        )
        ids = [id_ for (id_,) in books.fetch(query)] if account_ids else []
        self.meet(ids)
        return ids

    @cached_property
    def labour_ids(self) -> list[int]:
        """Return the people whose fees are labour income (E.T. 383): marked so, or withheld as such."""
        marked = [id_ for id_, choices in self.chosen.items() if choices.labour == "yes"]
        self.meet(marked)
        ids = self.with_twins(id_ for id_ in {*marked, *self.withheld_as_labour} if self[id_].is_person)
        refused = {self[id_].key for id_ in ids if self[id_].choices.labour == "no"}
        return [id_ for id_ in ids if self[id_].key not in refused]

    @property
    def filer_is_person(self) -> bool:
        # Odoo marks every company's contact as a company, so only its number tells.
        number = self[self.books.own_partner_ids[0]].number
        return bool(number) and not is_legal_person_nit(number)
