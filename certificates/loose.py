"""A base for the withholdings whose entry shows none, from the third party's payments that bore none."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import reduce

from ..reading.sharing import ZERO, grouped, summed, total
from . import causes, rates
from .bases import with_typed_base
from .pieces import INCOME, VAT, Piece

# A manual line of no more than this only rounds what the books withheld.
ROUNDING = 1000
# Among more bills than this, a rate would explain one of them by chance.
MOST_BILLS = 20


def _source(piece: Piece) -> object:
    return piece.entry_id or (bool(piece.manual_line_id), piece.since, piece.day)


def _is_typed(piece: Piece) -> bool:
    """Tell a withholding whose base the user gave, and that has no rate yet."""
    return bool(piece.manual_line_id) or (piece.item_id < 0 < piece.base and not piece.rate)


def with_bases(withheld: Sequence[Piece], paid: Sequence[Piece]) -> Iterator[Piece]:
    """`withheld` are of one kind. Payments and withholdings of 2276 have no place."""
    told = [piece for piece in withheld if piece.base or piece.kind not in (INCOME, VAT)]
    yield from (with_typed_base(piece, piece.base) if _is_typed(piece) else piece for piece in told)
    loose = [piece for piece in withheld if not piece.base and piece.kind in (INCOME, VAT)]
    if not loose:
        return
    free: dict[str, dict[object, Decimal]] = {}
    for place, own in grouped(paid, lambda piece: piece.place).items():
        free[place] = summed((_source(piece), piece.amount) for piece in own)
    for piece in told:
        if piece.place in free:
            free[piece.place][piece.bill_id or _source(piece)] -= piece.borne
    for (place, source, is_late), own in grouped(loose, lambda p: (p.place, _source(p), p.is_late)).items():
        if total(piece.amount for piece in own):
            piece = reduce(Piece.plus, own)
            yield piece if is_late else _fitted(piece, source, free.get(place, {}))


def _fitted(piece: Piece, source: object, free: dict[object, Decimal]) -> Piece:
    """Try the payments that came with it, and else each bill and their sum. What it takes is no longer free."""

    def fits(*choices: list[object]) -> list[tuple[list[object], Piece]]:
        tried = ((keys, rates.on_base(piece, total(free[key] for key in keys))) for keys in choices if keys)
        return [(keys, found) for keys, found in tried if found]

    beside = free.get(source, ZERO)
    others = [key for key, size in free.items() if size > 0 and key != source] if piece.amount > 0 else []
    singly = [[key] for key in others] if len(others) <= MOST_BILLS else []
    if fitting := fits([source] if beside * piece.amount > 0 else []) or fits(*singly, others):
        fitting = [each for each in fitting if rates.is_usual(each[1])] or fitting
        keys, found = fitting[0]
        free.update(dict.fromkeys(keys, ZERO))
        if len({each.base for _, each in fitting}) > 1:
            found = found._replace(doubt=causes.UNCLEAR_BASE.code)
        return found._replace(bill_id=keys[0]) if len(keys) == 1 and isinstance(keys[0], int) else found
    # A dividend, or a manual line's payment, is the base at whatever rate. A sum of many payments may hold several.
    is_one = piece.manual_line_id or not piece.since
    if piece.kind == INCOME and is_one and beside * piece.amount > 0 and abs(beside) > abs(piece.amount):
        return rates.rated(piece._replace(base=free[source], borne=free.pop(source)))
    return piece


def is_adjustment(piece: Piece) -> bool:
    return bool(piece.manual_line_id) and not piece.base and piece.amount <= ROUNDING
