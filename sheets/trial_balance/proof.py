"""Proving a trial balance by its own arithmetic and totals, and finding what it holds under no third party."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from ...muisca.problems import ProblemError
from ...muisca.text import pesos
from . import causes
from .parties import Party
from .rows import ZERO, Row, Shape

LEEWAY = 1
LEFT_AFTER_CLOSING = Decimal("0.05")
CREDIT_CLASSES = ("2", "3", "4")
# Accumulated depreciation and allowances: assets by their class, and always credits.
ALLOWANCES = ("1299", "1399", "1499", "1592", "1597", "1598", "1599", "1698", "1699", "1798")
RESULT = ("59", "36", "37")


def _sign(row: Row) -> int | None:
    """Return 1 if a credit balance is written negative, -1 if positive, and None if the row does not tell."""
    moved, grown = row.debit - row.credit, row.closing - row.opening
    signs = [sign for sign in (1, -1) if abs(grown * sign - moved) <= LEEWAY]
    if not signs:
        raise ProblemError(causes.ARITHMETIC(row=row.number, code=row.code))
    return signs[0] if len(signs) == 1 else None


def _as_debits(rows: Sequence[Row]) -> list[Row]:
    """Write every balance as debit less credit. A row that did not move goes by its account's, or by its class."""
    signs = [_sign(row) for row in rows]
    told = {row.code: sign for row, sign in zip(rows, signs, strict=True) if sign}
    credit_signs = {sign for code, sign in told.items() if code.startswith(CREDIT_CLASSES)}
    if credit_signs:
        is_by_nature = -1 in credit_signs
    else:
        is_by_nature = sum(row.closing for row in rows if row.code.startswith(CREDIT_CLASSES)) > 0

    def usual(row: Row) -> int:
        if row.code.startswith(ALLOWANCES):
            return -1 if is_by_nature and row.closing > 0 else 1
        return -1 if is_by_nature and row.code.startswith(CREDIT_CLASSES) else 1

    return [
        row
        if (sign or told.get(row.code) or usual(row)) > 0
        else row._replace(opening=-row.opening, closing=-row.closing)
        for row, sign in zip(rows, signs, strict=True)
    ]


def _add(sums: list[Decimal], figures: Iterable[Decimal]) -> None:
    sums[:] = [so_far + figure for so_far, figure in zip(sums, figures, strict=True)]


def _left_over(posted: Sequence[Row], totals: dict[str, Row]) -> Iterator[Row]:
    """Yield what each total holds beyond its third parties and its subaccounts."""
    within = {code: [ZERO] * 4 for code in {*totals, *(row.code for row in posted)}}
    for row in posted:
        _add(within[row.code], row[-4:])
    for code in sorted(within, key=len, reverse=True):
        if total := totals.get(code):
            opening, debit, credit, closing = (own - sums for own, sums in zip(total[-4:], within[code], strict=True))
            if (lack := min(debit, credit)) < -LEEWAY:
                raise ProblemError(causes.UNDER_ITS_ROWS(row=total.number, code=code, amount=pesos(-lack)))
            if max(map(abs, (opening, debit, credit, closing))) > LEEWAY:
                yield Row(total.number, code, Party(), Shape.POSTED, opening, debit, credit, closing)
                within[code] = list(total[-4:])
        if parent := next((code[:size] for size in range(len(code) - 1, 0, -1) if code[:size] in totals), None):
            _add(within[parent], within[code])


def _posted(rows: Sequence[Row], either: Shape) -> list[Row]:
    """`either` is what the first row of an account that names nobody is taken for, if no other is its total."""
    totals = {row.code: row for row in rows if row.shape == Shape.TOTAL}
    posted = []
    for row in rows:
        if row.shape == Shape.EITHER and either == Shape.TOTAL and totals.setdefault(row.code, row) is row:
            continue
        # A parent's figures may stand both above its rows and below them.
        is_repeated = row.shape == Shape.EITHER and either == Shape.TOTAL and totals[row.code].shape == Shape.TOTAL
        if row.shape != Shape.TOTAL and not is_repeated:
            posted.append(row)
    posted += list(_left_over(posted, totals))
    debits, credits_ = sum((row.debit for row in posted), ZERO), sum((row.credit for row in posted), ZERO)
    if abs(debits - credits_) > LEEWAY:
        raise ProblemError(causes.UNBALANCED(debits=pesos(debits), credits=pesos(credits_)))
    return sorted(posted)


def _is_closed(rows: Sequence[Row]) -> bool:
    """A class is closed if next to nothing is left of what moved on it: something may have been posted afterwards."""
    balances: dict[str, Decimal] = defaultdict(Decimal)
    room: dict[str, Decimal] = defaultdict(Decimal)
    for row in rows:
        if row.code.startswith(("4", "5")) and not row.code.startswith(RESULT) and (row.debit or row.credit):
            balances[row.code] += row.closing
            room[row.code[0]] += (row.debit + row.credit) / 2 * LEFT_AFTER_CLOSING
    for code, balance in balances.items():
        room[code[0]] -= abs(balance)
    closed = [size >= 0 for size in room.values()]
    has_result = any(row.code.startswith(RESULT) and (row.debit or row.credit) for row in rows)
    return (all(closed) and len(balances) > 1) or (has_result and any(closed))


def proved(rows: Sequence[Row]) -> list[Row]:
    """Return the rows that add up to the file, with debit balances positive. Raises ProblemError."""
    if not any(row.party.number for row in rows):
        raise ProblemError(causes.NOT_BY_PARTY())
    signed = _as_debits([row for row in rows if row.shape != Shape.GRAND_TOTAL])
    try:
        posted = _posted(signed, Shape.TOTAL)
    except ProblemError as as_totals:
        # A plain list has no totals, so its rows that name nobody stand beside the others.
        named = {row.code for row in rows if row.party.number}
        if named <= {row.code for row in rows if row.shape in (Shape.EITHER, Shape.TOTAL)}:
            raise
        try:
            posted = _posted(signed, Shape.POSTED)
        except ProblemError:
            raise as_totals from None
    for total in [row for row in rows if row.shape == Shape.GRAND_TOTAL][-1:]:
        sums = sum(row.debit for row in posted), sum(row.credit for row in posted)
        if (gap := max(abs(total.debit - sums[0]), abs(total.credit - sums[1]))) > LEEWAY:
            raise ProblemError(causes.GRAND_TOTAL(row=total.number, amount=pesos(gap)))
    if _is_closed(posted):
        raise ProblemError(causes.CLOSED())
    return posted
