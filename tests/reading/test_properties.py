"""What holds for any entries, however odd."""

import itertools
from dataclasses import replace
from decimal import Decimal

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from odoo.addons.l10n_co_exogena.reading.entry import Choices
from odoo.addons.l10n_co_exogena.reading.operations import CHOICES

from .common import (
    BANK_JOURNAL,
    BOOKED,
    CASH,
    CODES,
    CUSTOMER,
    DIAN,
    LAST_YEAR,
    LATER,
    OTHER,
    SUPPLIER,
    M,
    document,
    entry,
    line,
    read_all,
    reversal,
    sums,
)  # fmt: skip

SEEDED = settings(
    derandomize=True, database=None, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
# Few amounts and accounts, so that many are equal and compete for a pair.
AMOUNTS = st.sampled_from([40_000, 190_000, M, 2 * M, 3 * M, 10 * M])
SIGNED = st.builds(lambda size, sign: size * sign, AMOUNTS, st.sampled_from([1, -1]))
PARTIES = st.sampled_from([None, SUPPLIER, SUPPLIER, CUSTOMER, OTHER, DIAN])
RECLASSIFIED = (511005, 513505, 610000, 413505, 422005)
CHOSEN = st.sampled_from([{}, {}, {}, {"choices": Choices(non_deductible=True)}, {"choices": Choices(concept=5)}])


@st.composite
def entries(draw, codes=CODES):
    specs = draw(st.lists(st.tuples(st.sampled_from(codes), SIGNED, PARTIES, CHOSEN), min_size=1, max_size=7))
    if rest := -sum(spec[1] for spec in specs):
        specs.append((draw(st.sampled_from((*codes, CASH, 220505))), rest, draw(PARTIES)))
    choice = draw(st.sampled_from([None] * 30 + sorted(CHOICES.keys() - {"opening", "closing"})))
    day, journal_id = draw(st.sampled_from([BOOKED, LATER])), draw(st.sampled_from([0, BANK_JOURNAL]))
    return entry(*specs, day=day, choice=choice, journal_id=journal_id)


DOCUMENTS = st.builds(
    document, st.sampled_from(RECLASSIFIED), SIGNED, st.just(SUPPLIER), CHOSEN, st.sampled_from([LAST_YEAR, BOOKED])
)
BOOKS = st.builds(
    lambda documents, others: [*documents, *others],
    st.lists(DOCUMENTS, max_size=4),
    st.lists(entries() | entries(RECLASSIFIED), min_size=1, max_size=3),
)


def figures(found, party=lambda id_: id_):
    """Return all that a format can tell apart."""

    def key(part):
        what = part.line.account_id, part.operation, part.document, part.subject, part.party_source
        return *what, party(part.party), part.line.choices, part.carried._replace(party=party(part.carried.party))

    return sums(itertools.chain.from_iterable(found), key)


@SEEDED
@given(BOOKS)
def test_each_lines_parts_add_up_to_it(books):
    for own, found in zip(books, read_all(*books)[0], strict=True):
        assert sums(found, lambda part: part.line.id) == {each.id: each.balance for each in own.lines}


@SEEDED
@given(BOOKS, st.randoms(use_true_random=False))
def test_no_order_and_no_id_changes_anything(books, random):
    ids = iter(random.sample(range(100, 1000), 100))
    new = {None: None, DIAN: DIAN, **{party: next(ids) for party in (SUPPLIER, CUSTOMER, OTHER)}}

    def shuffled(own):
        lines = (each._replace(id=next(ids), partner=new[each.partner], party=new[each.party]) for each in own.lines)
        return replace(own, id=next(ids), lines=random.sample(list(lines), len(own.lines)))

    old = {id_: party for party, id_ in new.items()}
    other = random.sample([shuffled(own) for own in books], len(books))
    assert figures(read_all(*other)[0], lambda id_: old.get(id_, id_)) == figures(read_all(*books)[0])


@SEEDED
@given(BOOKS, st.data())
def test_splitting_a_line_in_two_changes_no_sum(books, data):
    last = books[-1]
    whole = data.draw(st.sampled_from(last.lines))
    # A piece that is just the amount of another line is evidence of its own. This one is of none.
    piece = (whole.balance * Decimal("0.3717")).quantize(Decimal(1)) + Decimal("0.13")
    halves = [whole._replace(id=line(CASH, 1).id, balance=size) for size in (piece, whole.balance - piece)]
    split = replace(last, lines=[*(each for each in last.lines if each is not whole), *halves])
    assert figures(read_all(*books[:-1], split)[0]) == figures(read_all(*books)[0])


@SEEDED
@given(BOOKS)
def test_a_reversal_takes_back_exactly_what_its_entry_gave(books):
    *others, last = books
    found, _ = read_all(*others, replace(last, is_reversed=True), reversal(last))
    assert figures(found[-2:]) == {}
