"""One third party's year, and the figures of any certificate that can be made of it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ..reading.sharing import ZERO, grouped, summed, total
from . import causes, concepts, form_220
from .loose import with_bases
from .pieces import ICA, INCOME, LABOUR, PAID, VAT, WITHHOLDINGS, Period, Piece, whole
from .returns import Netter

CONTRACTORS_FEES = ("paho", "pase", "paco")


class Scope(NamedTuple):
    """What one certificate is of."""

    kind: str
    period: Period
    # Of ICA: its municipality's DANE code.
    place: str = ""
    # Set for a certificate of one bill.
    bill_id: int = 0

    def holds(self, piece: Piece) -> bool:
        if self.kind == LABOUR:
            # An imported payroll is the whole year's, whatever its date.
            return bool(piece.manual_line_id) or piece.place == form_220.AVERAGE or self.period.holds(piece)
        is_its_bill = not self.bill_id or self.bill_id in (piece.entry_id, piece.bill_id)
        return is_its_bill and self.period.holds(piece) and (self.kind in (INCOME, VAT) or piece.place == self.place)


class Row(NamedTuple):
    concept: str
    # None where the rows do not go by two months.
    period: Period | None
    rate: Decimal
    total: int
    base: int
    vat: int
    withheld: int


class Figures(NamedTuple):
    rows: list[Row]
    # Of form 220.
    boxes: dict[str, int]
    pieces: list[Piece]
    # By the code of what is to be said: the pieces that it is about.
    remarks: dict[str, list[Piece]]


class Dealings:
    def __init__(self, pieces: Sequence[Piece], year: int) -> None:
        self.year = year
        self._given = grouped(pieces, lambda piece: piece.kind)

    @cached_property
    def _told(self) -> dict[str, list[Piece]]:
        fees = (piece._replace(place="") for piece in self._given.get(LABOUR, ()) if piece.place in CONTRACTORS_FEES)
        paid = [*self._given.get(PAID, ()), *fees]
        return {kind: list(with_bases(self._given.get(kind, ()), paid)) for kind in WITHHOLDINGS}

    @cached_property
    def pieces(self) -> dict[str, list[Piece]]:
        """Return them by kind, net of returns."""
        netted = {LABOUR: self._given.get(LABOUR, [])}
        for kind, told in self._told.items():
            places = grouped(told, lambda piece: "" if piece.kind in (INCOME, VAT) else piece.place)
            netted[kind] = [piece for own in places.values() for piece in Netter(own, self.year).net()]
        return netted

    def places(self, kind: str) -> list[str]:
        return [""] if kind in (INCOME, VAT, LABOUR) else sorted({piece.place for piece in self.pieces[kind]})

    def owed(self) -> Iterator[tuple[Scope, Figures]]:
        """Yield the certificates that the law asks for: VAT's for each two months, and the others for the year."""
        year = Period.of_months(self.year)
        scopes = [Scope(kind, year, place) for kind in (INCOME, ICA, LABOUR) for place in self.places(kind)]
        scopes += [Scope(VAT, period) for period in sorted({Period.of_piece(piece) for piece in self.pieces[VAT]})]
        return ((scope, figures) for scope in scopes if (figures := self.figures(scope)))

    def figures(self, scope: Scope, unit: int = 1) -> Figures | None:
        """Return None when there is nothing to certify. `unit` is what form 220's boxes are rounded to."""
        held = [piece for piece in self.pieces[scope.kind] if scope.holds(piece)]
        cut = [piece for piece in self.pieces[scope.kind] if scope.period.cuts(piece) and not scope.holds(piece)]
        figures = self._labour(scope, held, unit) if scope.kind == LABOUR else self._withheld(scope, held)
        if cut and not scope.bill_id:
            figures.remarks[causes.UNDATED.code] = cut
        return figures if figures.rows or causes.UNDATED.code in figures.remarks else None

    def _labour(self, scope: Scope, held: list[Piece], unit: int) -> Figures:
        boxes = form_220.boxes(summed((piece.place, piece.amount) for piece in held), unit)
        income, withheld = boxes[form_220.TOTAL], boxes[form_220.WITHHELD]
        outside = [p for p in self.pieces[LABOUR] if p.place in form_220.INCOME_COLUMNS and not scope.holds(p)]
        remarks = {causes.PAID_OUTSIDE.code: outside} if whole(total(piece.amount for piece in outside)) else {}
        rows = [Row("", None, ZERO, income, income, 0, withheld)] if income or withheld else []
        return Figures(rows, boxes, held, remarks)

    def _withheld(self, scope: Scope, held: list[Piece]) -> Figures:
        def row_of(piece: Piece) -> tuple[Period | None, str, Decimal]:
            if scope.kind == INCOME:
                return None, piece.concept or concepts.BY_1001.get(piece.place, "other"), piece.rate
            concept = piece.concept or concepts.of_vat(piece.place) if scope.kind == VAT else "ica"
            return Period.of_piece(piece).within(scope.period), concept, piece.rate

        groups = grouped(held, row_of)
        # What bore no withholding joins the row that has most of its concept in 1001.
        unborne: dict[object, Decimal] = dict.fromkeys(groups, ZERO)
        for place, amount in self._unborne(scope).items() if scope.kind == INCOME else ():
            if bases := summed((row_of(piece), piece.base) for piece in held if piece.place == place):
                unborne[max(bases, key=bases.__getitem__)] += max(amount, ZERO)
        rows = []
        for key, own in sorted(groups.items(), key=lambda pair: (pair[0][0] or (), pair[0][1], -pair[0][2])):
            base, vat, withheld = (total(getattr(piece, name) for piece in own) for name in ("base", "vat", "amount"))
            if whole(withheld):
                rows.append(Row(key[1], key[0], key[2], *map(whole, (base + unborne[key], base, vat, withheld))))
        remarks = grouped(held, lambda piece: _remark(piece, scope))
        remarks.pop("", None)
        return Figures(rows, {}, held, remarks)

    def _unborne(self, scope: Scope) -> dict[str, Decimal]:
        """Return the period's payments that no withholding was made on, by their concept in 1001."""
        paid = [(piece.place, piece.amount) for piece in self._given.get(PAID, ()) if scope.holds(piece)]
        on_bills = (
            piece._replace(day=piece.bill_day or piece.day) for piece in self._told[INCOME] if not piece.is_late
        )
        return summed([*paid, *((piece.place, -piece.borne) for piece in on_bills if scope.holds(piece))])


def _remark(piece: Piece, scope: Scope) -> str:
    if piece.base <= 0:
        return causes.NO_BASE.code
    if scope.kind == VAT and piece.vat <= 0:
        return causes.NO_VAT.code
    if scope.kind == ICA and not piece.place:
        return causes.NO_MUNICIPALITY.code
    if piece.bill_day and piece.bill_day.year < piece.day.year:
        return causes.WITHHELD_LATE.code
    # A natural person's dividends go by a table.
    if piece.doubt == causes.ODD_RATE.code and (piece.concept or concepts.BY_1001.get(piece.place)) == "dividends":
        return ""
    if piece.doubt != causes.WHICH_MONTHS:
        return piece.doubt
    is_yearly = scope.kind == INCOME and scope.period == Period.of_months(piece.day.year) and not scope.bill_id
    return "" if is_yearly else causes.WHICH_BILL.code
