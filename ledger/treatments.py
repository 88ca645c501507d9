"""What the law names and no account shows: assumed withholding, dividends, shares bought and card settlements."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from decimal import Decimal
from functools import partial

from odoo.tools import SQL

from ..reading import chart
from ..reading.answers import About
from ..reading.chart import Kind
from ..reading.fitting import is_legal_rate
from ..reading.payroll_chart import LABOUR_WITHHOLDING
from ..reading.sharing import ZERO, apportion, summed
from ..reading.taxes import Subject
from . import causes, matches
from .books import Books, among
from .parts import Flag
from .people import People
from .whole_entries import Entry, Inference, Line, Share, absorb, credited, debited, entries_with, sizes, total

ASSUMED_TAXES, EXTRAORDINARY = "531520", "5315"
DIVIDENDS_OWED, SHARES = "2360", ("1205", "1210")
STAMP_TAX = "236565"
BANK_FEES = "5305"
ADVANCES, ACCRUED_INCOME, WITH_VAT = ("2805", "2705"), "1345", Decimal("1.19")
# What a card settlement empties: sales, and what customers or the acquirer owed for them. Then taxes and tips.
SETTLED, NOT_EARNED = ("11", "1305", "1380", "41"), ("24", "2335", "2380", "25", "28")
# Of what is settled, less its taxes and tips (DUR 1.3.2.1.8).
CARD_RATE, MOST_NOT_EARNED = Decimal("1.5"), Decimal("1.3")
ConceptId = Callable[[str], int | None]


def _income_tax_withheld(books: Books, entry: Entry) -> list[Line]:
    subjects = books.taxes.account_subjects
    lines = (line for line in credited(entry) if subjects[line.account_id] == Subject.INCOME_TAX_WITHHELD)
    return [line for line in lines if not line.code.startswith((LABOUR_WITHHOLDING, STAMP_TAX))]


def _is_unnamed(books: Books, line: Line) -> bool:
    return not line.party or line.party in books.dian_ids


def _recoveries(books: Books, entry: Entry) -> list[Line]:
    if _income_tax_withheld(books, entry) or any(line.kind in (*chart.TAX, *chart.SPENDING) for line in debited(entry)):
        return []
    return [line for line in credited(entry, ASSUMED_TAXES) if not _is_unnamed(books, line)]


def assumed(books: Books, account_ids: Collection[int]) -> Iterator[Share | Inference]:
    """Return the share of each expense, and of each withholding, that the company bears itself.

    What it later recovers from the supplier was an ordinary withholding after all, and the recovery is no payment.
    """
    entries = entries_with(books, set(books.starting_with(EXTRAORDINARY)).intersection(account_ids))
    recoveries = [line for entry in entries for line in _recoveries(books, entry) if line.account_id in account_ids]
    yield from (Share(line.id, line.party, line.balance, Flag.ASSUMED) for line in recoveries)
    recovered = summed((line.party, -line.balance) for line in recoveries)
    for entry in entries:
        expenses = [line for line in debited(entry, EXTRAORDINARY) if line.account_id in account_ids]
        borne = sizes(line for line in expenses if not line.concept_id)
        withheld = sizes(_income_tax_withheld(books, entry))
        absorb(borne, withheld, "party amount", "amount")
        named = {line: rest for line, rest in borne.items() if line.code.startswith(ASSUMED_TAXES)}
        absorb(named, withheld, "party", "")
        borne |= named
        parties = {line.party for line, rest in borne.items() if rest != line.amount and not _is_unnamed(books, line)}
        has_payment = any(line.kind in chart.SPENDING and line not in borne for line in entry)
        for line, rest in (borne | withheld).items():
            if share := line.balance - rest.copy_sign(line.balance):
                party = min(filter(None, parties), default=None) if _is_unnamed(books, line) else line.party
                if line in withheld and share < 0 < recovered[party]:
                    back = min(-share, recovered[party])
                    recovered[party], share = recovered[party] - back, share + back
                yield Share(line.id, line.party, share, Flag.ASSUMED)
                if line in withheld and _is_unnamed(books, line) and len(parties) == 1 and not has_payment:
                    yield Inference(line.id, min(filter(None, parties)))


def dividends(books: Books, usual: str, concept_id: ConceptId) -> Iterator[tuple[Line, Share | Inference]]:
    """Return, on the equity that is distributed, each holder's gross dividend. Its withholding takes its concept."""
    for entry in entries_with(books, books.starting_with(DIVIDENDS_OWED)):
        equity = sizes(line for line in debited(entry) if line.kind == Kind.CAPITAL)
        owed = credited(entry, DIVIDENDS_OWED)
        if not (equity and owed) or any(line.concept_id for line in owed):
            continue
        answers = {line: books.answers.choice(About(causes.DIVIDEND.code, line.account_id)) for line in equity}
        yield from ((line, Inference(line.id, None, concept_id(code))) for line, code in answers.items() if code)
        gross: dict[int | None, Decimal] = defaultdict(Decimal)
        sole = {line.party for line in equity}.pop() if len({line.party for line in equity}) == 1 else None
        for line in owed:
            gross[line.party or sole] -= line.amount
        net = dict(gross)
        # Where the entry pays them too, the withholding may come out of what was credited gross.
        is_net = sum(equity.values()) > sum(net.values())
        for line in _income_tax_withheld(books, entry):
            holders = {line.party: Decimal(1)} if line.party in net else net
            for holder, share in apportion(-line.amount, holders) if is_net else ():
                gross[holder] += share
            answered = concept_id(next(filter(None, answers.values()), usual))
            own = next((each.concept_id for each in equity if each.concept_id), answered)
            yield line, Inference(line.id, next(iter(holders)) if len(holders) == 1 else None, own)
        for holder, amount in gross.items():
            lines = {line: rest for line, rest in equity.items() if line.party == holder and rest >= amount} or equity
            for line, share in list(apportion(min(amount, sum(lines.values(), ZERO)), lines)):
                equity[line] -= share
                yield line, Share(line.id, holder, share * line.turn)


def shares_bought(books: Books, concept_id: ConceptId) -> Iterator[tuple[Line, Share | Inference]]:
    """Return what is paid or owed for shares, under the seller. The item itself usually names their issuer."""
    banks = set(books.bank_contacts.values())
    for entry in entries_with(books, books.starting_with(*SHARES)):
        bought = sizes(debited(entry, *SHARES))
        absorb(bought, sizes(credited(entry, "12", "3", "4")), "party", "")
        # A dividend that was due, and is paid in shares, buys nothing.
        paying = [line for line in credited(entry) if line.kind in chart.OUTSIDE and not line.code.startswith("1345")]
        sellers: dict[int | None, Decimal] = defaultdict(Decimal)
        for line in paying:
            sellers[None if line.kind == Kind.CASH and line.party in banks else line.party] -= line.amount
        for line, amount in apportion(min(sum(bought.values(), ZERO), -total(paying)), bought):
            own = {line.party: amount} if sellers.get(line.party, ZERO) >= amount else sellers
            for seller, share in apportion(amount, own):
                choice = books.answers.choice(About(causes.SHARES_BOUGHT.code, line.account_id), seller or line.party)
                if choice and choice != "listed":
                    yield line, Inference(line.id, None, concept_id(choice))
                if choice != "listed":
                    yield line, Share(line.id, seller or line.party, share * line.turn)


def card_settlements(books: Books, account_ids: Collection[int], concept_id: int | None) -> Iterator[Inference]:
    """Return the income tax that a bank or an acquirer withheld on settling sales, with the gross amount settled."""
    people = People.of(books)
    bank_ids = people.with_twins(filter(None, books.bank_contacts.values()))
    may_be = SQL(
        """line.tax_line_id IS NULL AND line.invoice_date IS NULL AND (line.partner_id IS NULL OR %s OR EXISTS (
           SELECT FROM account_move_line fee WHERE fee.move_id = line.move_id AND %s OFFSET 0))""",
        among("line.partner_id", bank_ids),
        among("fee.account_id", books.starting_with(BANK_FEES)),
    )
    entries = entries_with(books, account_ids, may_be)
    invoiced = _invoiced(books, [line.id for entry in entries for line in credited(entry, "13")])
    for entry in entries:
        settled = [
            line for line in credited(entry) if not line.code.startswith(NOT_EARNED) and line.kind not in chart.TAX
        ]
        if not settled or not all(
            line.code.startswith(SETTLED) or line.kind in (Kind.CASH, Kind.RECEIVABLE) for line in settled
        ):
            continue
        # A withholding that a statement charges by itself does not say what was settled.
        if all(line.kind in chart.TAX for line in debited(entry)):
            continue
        customers = {invoiced.get(line.id) or (line.party if line.kind in chart.INCOME else None) for line in settled}
        debtors = {line.party for line in settled if line.kind == Kind.RECEIVABLE}
        others = (customers | debtors) - {None, *bank_ids}
        acquirers = {fee.party for fee in debited(entry, BANK_FEES)}
        acquirers -= {line.party for line in settled if line.code.startswith("1305")}
        withheld: dict[Line, int] = {}
        for line in (line for line in debited(entry) if line.account_id in account_ids):
            # With no third party, beside one customer's account, it is that customer's withholding.
            party = line.party or (books.bank_contacts.get(line.journal_id) if len(others) != 1 else None)
            if party and party not in customers and (party in bank_ids or party in acquirers):
                withheld[line] = party
        # What is settled is the base once, however many lines withhold from it.
        for line, base in apportion(_card_base(settled, total(withheld)), sizes(withheld)):
            yield Inference(line.id, withheld[line], concept_id, base)


def _card_base(settled: list[Line], withheld: Decimal) -> Decimal:
    """What customers owed has its taxes and tips in it. The legal rate then tells the sales."""
    gross, by_rate = -total(settled), (withheld * 100 / CARD_RATE).quantize(Decimal(1))
    is_gross = not any(line.kind in chart.INCOME for line in settled) and not is_legal_rate(withheld, gross)
    return by_rate if is_gross and by_rate < gross < by_rate * MOST_NOT_EARNED else gross


def _typed_beside(books: Books, *prefixes: str) -> SQL:
    query = """line.tax_line_id IS NULL AND EXISTS (
               SELECT FROM account_move_line other WHERE other.move_id = line.move_id AND %s OFFSET 0)"""
    return SQL(query, among("other.account_id", books.starting_with(*prefixes)))


def advances(books: Books, account_ids: Collection[int]) -> Iterator[tuple[Line, Decimal]]:
    """Return what customers withheld on their advances, each with the base that a legal rate shows."""
    for entry in entries_with(books, account_ids, _typed_beside(books, *ADVANCES)):
        received = summed((line.party, -line.amount) for line in credited(entry, *ADVANCES))
        for line in debited(entry) if not any(line.kind in chart.INCOME for line in entry) else ():
            bases = (received[line.party], (received[line.party] / WITH_VAT).quantize(Decimal(1)))
            if line.account_id in account_ids and (base := next(filter(partial(is_legal_rate, line.amount), bases), 0)):
                yield line, Decimal(base)


def accrued_income(books: Books, account_ids: Collection[int]) -> Iterator[tuple[Line, Decimal]]:
    """Return what is withheld on collecting income that was accrued in part, where a legal rate shows the base."""
    for entry in entries_with(books, account_ids, _typed_beside(books, ACCRUED_INCOME)):
        earned = summed((line.party, -line.amount) for line in credited(entry, ACCRUED_INCOME, "4"))
        for line in debited(entry):
            if line.account_id in account_ids and is_legal_rate(line.amount, earned[line.party]):
                yield line, earned[line.party]


def _invoiced(books: Books, item_ids: list[int]) -> dict[int, int]:
    """Return the customer whose invoice each of these items pays."""
    query = SQL(
        """
        SELECT item_id, (SELECT partner_id FROM account_move_line
                          WHERE id = match.other_id AND display_type = 'payment_term')
          FROM %s match WHERE %s ORDER BY 1, 2
        """,
        matches.MATCHES,
        among("item_id", item_ids),
    )
    return {id_: party for id_, party in books.fetch(query) if party} if item_ids else {}
