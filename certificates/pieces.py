"""The dated amounts that certificates are made of, and the periods that hold them."""

from calendar import monthrange
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from ..reading.sharing import ZERO

# The kinds of certificate. A piece can also be ICA that a customer withheld, or a payment of 1001.
INCOME, VAT, ICA, LABOUR = "income", "vat", "ica", "labour"
ICA_SUFFERED, PAID = "ica_suffered", "paid"
WITHHOLDINGS = (INCOME, VAT, ICA, ICA_SUFFERED)


class Piece(NamedTuple):
    """A share of a journal item, a manual line, or a row of a trial balance."""

    kind: str
    # Negative for a third party that is no contact, and 0 for nobody.
    contact: int
    day: date
    # Negative when it takes something back.
    amount: Decimal
    # Its concept in 1001, its column in 2276, or its municipality's DANE code.
    place: str = ""
    entry_id: int = 0
    # Negative for a trial balance's row.
    item_id: int = 0
    manual_line_id: int = 0
    # Set when it is only known to lie between this day and `day`.
    since: date | None = None
    # It undoes something of an earlier year.
    is_late: bool = False
    # The rest are of a withholding. With no base, the books do not show one.
    base: Decimal = ZERO
    # The pesos of the payment that it accounts for: the base, and any VAT that was booked within it.
    borne: Decimal = ZERO
    vat: Decimal = ZERO
    # As it is printed: of the VAT for a withholding on VAT, and per thousand for ICA.
    rate: Decimal = ZERO
    concept: str = ""
    # The entry that holds its base, which is not its own when it was withheld at payment.
    bill_id: int = 0
    bill_day: date | None = None
    # The entries that its own reverses, or is reconciled with.
    undone_ids: tuple[int, ...] = ()
    # The code of what is to be said about it.
    doubt: str = ""

    def scaled(self, amount: Decimal) -> "Piece":
        fraction = amount / self.amount
        base, borne, vat = (round(each * fraction, 6) for each in (self.base, self.borne, self.vat))
        return self._replace(amount=amount, base=base, borne=borne, vat=vat)

    def plus(self, other: "Piece") -> "Piece":
        names = ("amount", "base", "borne", "vat")
        return self._replace(**{name: getattr(self, name) + getattr(other, name) for name in names})


class Period(NamedTuple):
    first: date
    last: date

    @classmethod
    def of_months(cls, year: int, first: int = 1, last: int = 12) -> "Period":
        return cls(date(year, first, 1), date(year, last, monthrange(year, last)[1]))

    @classmethod
    def of_piece(cls, piece: Piece) -> "Period":
        """Return the two months of a VAT return that hold it, or all the time that it may be of."""
        first = (piece.day.month - 1) // 2 * 2 + 1
        months = cls.of_months(piece.day.year, first, first + 1)
        return months if months.holds(piece) else cls(piece.since or piece.day, piece.day)

    def holds(self, piece: Piece) -> bool:
        return self.first <= (piece.since or piece.day) and piece.day <= self.last

    def cuts(self, piece: Piece) -> bool:
        return self.first <= piece.day and (piece.since or piece.day) <= self.last and not self.holds(piece)

    def within(self, other: "Period") -> "Period":
        return Period(max(self.first, other.first), min(self.last, other.last))


def whole(amount: Decimal) -> int:
    return int(amount.to_integral_value(ROUND_HALF_UP))
