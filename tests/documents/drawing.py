"""Random books and their list, with differences planted. What each must come to follows from how it was planted."""

from datetime import date, timedelta
from random import Random
from typing import NamedTuple

PLANTED = ("not_in_books", "not_at_dian", "amount", "party", "year", "twice")
SPELLINGS = ("FE-{}", "fe 0{}", "{}", "FE{}", "Factura No. {}")


class Booked(NamedTuple):
    party: int
    day: date
    base: int
    reference: str


class Deal(NamedTuple):
    result: str
    is_sale: bool
    is_return: bool
    party: int
    folio: int
    day: date
    base: int
    booked: list[Booked]

    @property
    def is_listed(self):
        return self.result != "not_at_dian"


def deals(seed, count, parties):
    random = Random(seed)
    # No two amounts are alike, so no planted difference can pass for another's other half.
    bases, folios = random.sample(range(100_000, 90_000_000, 10_000), count), random.sample(range(3000, 9000), count)
    for base, folio in zip(bases, folios, strict=True):
        result = random.choice(PLANTED) if random.random() < 0.4 else "matched"
        party, day = random.randrange(parties), date(2026, 1, 6) + timedelta(random.randrange(350))
        reference = random.choice(SPELLINGS).format(folio)
        own = Booked(party, day + timedelta(random.randrange(20)) * (day.month < 12), base, reference)
        booked = {
            "matched": [random.choice([own, Booked(party, day + timedelta(random.randint(-4, 4)), base, "")])],
            "not_in_books": [],
            "amount": [own._replace(base=base + random.choice((-3000, 5000)))],
            "party": [own._replace(party=(party + 1) % parties)],
            "year": [own._replace(day=date(2027, 1, random.randint(1, 6)))],
            "twice": [own, own._replace(reference=random.choice(SPELLINGS).format(folio))],
        }.get(result, [own])
        yield Deal(result, random.random() < 0.4, random.random() < 0.15, party, folio, day, base, booked)
