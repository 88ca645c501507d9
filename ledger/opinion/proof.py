"""Finds what moved on the accounts that a format must explain and is in no file. `reading.proof` looks for why."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from decimal import Decimal

from odoo.tools import SQL

from ...reading import payroll_chart as payroll
from ...reading import proof
from ...reading.answers import ACCOUNT, AS_READ, About
from ...reading.chart import Kind
from ...reading.natures import Doubt, Witness
from ...reading.outline import ROUNDING
from ...reading.sharing import ZERO, total
from ...reading.taxes import Subject
from .. import questions
from ..books import among, real
from ..parts import Placement
from ..people import People
from ..questions import Question
from ..verdicts import Verdicts
from ..whole_entries import Entry, entries_with
from .evidence import Evidence, Objection

# A format gives these reasons by an item's side alone, so they are the ones to prove.
BY_DEFAULT = ("paid_to_dian", "offset", "vat_settlement", "withholding_transfer")
Proof = Callable[[Sequence[proof.Moved]], Decimal]


def _shares(
    evidence: Evidence, account_ids: Collection[int], test: Callable[[Placement], object]
) -> dict[int, Decimal]:
    amounts = evidence.where(lambda account_id, placement: account_id in account_ids and test(placement))
    query = SQL("SELECT id, sum(share)::text FROM (%s) item GROUP BY id", evidence.items(amounts))
    return {id_: Decimal(share) for id_, share in evidence.books.fetch(query)} if amounts else {}


def _left_over(
    evidence: Evidence, entries: list[Entry], unreported: dict[int, Decimal], prove: Proof
) -> Iterator[tuple[int, int, Decimal]]:
    """Yield (entry, account, pesos) for what has no reason."""
    books, people = evidence.books, People.of(evidence.books)
    people.meet(line.party for entry in entries for line in entry)
    for entry in (entry for entry in entries if entry[0].move_id not in books.chosen):
        rests = [unreported.get(line.id, ZERO) * line.turn for line in entry]
        moved = [
            proof.Moved(line.code, line.kind, people.role_of(line.party), line.amount, rest)
            for line, rest in zip(entry, rests, strict=True)
        ]
        if left := prove(moved):
            own = [(line, rest) for line, rest in zip(entry, rests, strict=True) if rest]
            line, _ = max(own, key=lambda each: (not each[0].code.startswith(payroll.PLACED), abs(each[1])))
            yield line.move_id, real(line.account_id), left * line.turn


def _asked(
    evidence: Evidence, found: list[tuple[int, int, Decimal]], choices: Sequence[str], natures: Sequence[str] = ()
) -> Iterator[Objection]:
    """Ask what an account holds where no rule reads it, and otherwise about each pattern."""
    books = evidence.books
    patterns = books.patterns(entry_id for entry_id, _, _ in found) if found else {}
    by_question: dict[tuple[About, int], list[tuple[int, Decimal]]] = defaultdict(list)
    for entry_id, account_id, size in found:
        is_unread = natures and account_id not in evidence.reader.ruled_accounts
        about = (
            About(ACCOUNT, account_id) if is_unread else About(questions.LEFT_OVER.code, pattern=patterns[entry_id][0])
        )
        by_question[about, account_id].append((entry_id, size))
    for (about, account_id), own in by_question.items():
        if size := abs(total(size for _, size in own)):
            question = Question(about, (AS_READ, *choices) if about.pattern else natures, [id_ for id_, _ in own])
            yield Objection(
                questions.LEFT_OVER, evidence.name_of(account_id), list(question.entry_ids), None, size, question
            )


def _prove(
    evidence: Evidence, account_ids: Collection[int], prove: Proof, choices: Sequence[str], natures: Sequence[str] = ()
) -> Iterator[Objection]:
    books = evidence.books
    unreported = _shares(
        evidence, account_ids, lambda placement: placement.reason in BY_DEFAULT and not placement.cause
    )
    unread = set(account_ids) - evidence.reader.scope.accounts
    is_unread = SQL("%s AND NOT %s", among("line.account_id", unread), evidence.set_aside)
    entries = entries_with(books, account_ids, SQL("(%s OR %s)", among("line.id", unreported), is_unread))
    unreported |= {line.id: line.balance for entry in entries for line in entry if line.account_id in unread}
    return _asked(evidence, list(_left_over(evidence, entries, unreported, prove)), choices, natures)


def _holding(evidence: Evidence, kind: Kind, *subjects: Subject) -> list[int]:
    books = evidence.books
    return [id_ for id_ in books.of_kind(kind) if books.taxes.account_subjects[id_] in (Subject.NONE, *subjects)]


def _levies(evidence: Evidence, nature: str, *prefixes: str) -> Iterator[Objection]:
    """Ask about the accounts that only their names keep out of the format, which therefore never reads them."""
    books = evidence.books
    query = """SELECT array_agg(DISTINCT move_id), GREATEST(sum(debit), sum(credit))::text FROM account_move_line line
                WHERE %s AND account_id = %s"""
    for id_ in sorted(books.period_totals):
        account = books.accounts[id_]
        if account.number.startswith(prefixes) and (account.verdict.nature, account.verdict.doubt) == (
            nature,
            Doubt.NAME,
        ):
            [(entry_ids, size)] = books.fetch(SQL(query, books.posted(), id_))
            question = Question(About(ACCOUNT, id_), (nature, ""), entry_ids, nature, Witness.NAME)
            yield Objection(questions.LEVY, account.number, entry_ids, None, Decimal(size), question)


def withholdings_made(evidence: Evidence) -> Iterator[Objection]:
    ids = _holding(evidence, Kind.WITHHELD, Subject.INCOME_TAX_WITHHELD, Subject.VAT_WITHHELD)
    natures = ("withheld", "withheld_vat", "withheld_ica", "self_withholding", "")
    yield from _prove(evidence, ids, proof.withheld, ("given_back", "earlier_given_back"), natures)
    yield from _levies(evidence, "deduction", "2365", "2367")


def withholdings_suffered(evidence: Evidence) -> Iterator[Objection]:
    ids = _holding(evidence, Kind.SUFFERED, Subject.INCOME_TAX_SUFFERED, Subject.VAT_SUFFERED)
    yield from _prove(evidence, ids, proof.suffered, (), ("suffered", "suffered_vat", "suffered_ica", "tax_advance"))
    yield from _levies(evidence, "tax_advance", "135515", "135517")


def vat_settled(evidence: Evidence) -> Iterator[Objection]:
    ids = evidence.books.taxes.accounts_of(Subject.VAT)
    return _prove(evidence, ids, proof.vat, ("sale_return", "purchase_return", "import_vat", "sale"))


def pay_owed(evidence: Evidence) -> Iterator[Objection]:
    books = evidence.books
    owed, funds = set(books.starting_with(*payroll.OWED)), set(books.starting_with(*payroll.FUNDS))
    is_credit = SQL("line.balance < 0 AND NOT %s", evidence.set_aside)
    entries = entries_with(books, owed | funds, is_credit, Verdicts.of(books).spending)
    reported = _shares(evidence, funds, lambda placement: not placement.reason or placement.is_own_rule)
    for ids, prove, natures in ((owed, proof.pay, ()), (funds, proof.contributions, questions.DEDUCTED)):
        lines = (line for entry in entries for line in entry if real(line.account_id) in ids)
        rests = {line.id: line.balance - (reported.get(line.id, ZERO) if ids is funds else ZERO) for line in lines}
        yield from _asked(evidence, list(_left_over(evidence, entries, rests, prove)), (), natures)
    # More is paid than was ever owed: wages that went through no expense.
    wages = books.period_totals.keys() & books.starting_with(payroll.NET_PAY)
    totals = books.totals(wages)
    if (
        size := min(total(totals[id_].balance for id_ in wages), total(books.movements[id_] for id_ in wages))
    ) >= ROUNDING:
        account_id = max(wages, key=lambda id_: totals[id_].balance)
        question = Question(About(questions.LEFT_OVER.code, account_id), (AS_READ,), books.entries_on(wages))
        yield Objection(
            questions.LEFT_OVER, evidence.name_of(account_id), list(question.entry_ids), None, size, question
        )
