"""The rate that a certificate prints. What was withheld is never worked out from it."""

from collections.abc import Collection, Iterable
from decimal import Decimal

from ..reading.fitting import RATES, USUAL_RATES, is_legal_rate, is_legal_sum
from ..reading.sharing import CENT
from . import causes
from .pieces import INCOME, VAT, Piece

# Percentages of the payment. Those of dividends and of payments abroad are added to the reading's.
INCOME_RATES = (*RATES, 7.5, 8, 33, 35)
VAT_RATES = (19, 5)
# Percentages of the VAT.
OF_VAT = (15, 100, 50)
# Per thousand: Bogotá's, and the whole numbers that other municipalities use.
ICA_RATES = (4.14, 6.9, 7.66, 8.66, 9.66, 11.04, 13.8, *range(2, 15))
# A bill in another currency is rounded in that one.
DRIFT = Decimal("0.001")


def _leeway(withheld: Decimal) -> Decimal:
    """Some bookkeepers withhold in whole hundreds or thousands."""
    unit = next((unit for unit in (1000, 100) if not withheld % unit), 2)
    return max(Decimal(unit) / 2, withheld * DRIFT)


def _terms(piece: Piece) -> tuple[Decimal, int, Iterable[float]]:
    """Return what its rate is of, per how much, and the rates that are known."""
    unit, known = {INCOME: (100, INCOME_RATES), VAT: (100, OF_VAT)}.get(piece.kind, (1000, ICA_RATES))
    return abs(piece.vat if piece.kind == VAT else piece.base), unit, known


def known_rate(piece: Piece, own_rates: Iterable[float] = ()) -> Decimal | None:
    """Return its tax's rate, or else a legal one, if that explains it."""
    withheld, (base, unit, known) = abs(piece.amount), _terms(piece)
    for rates in ([Decimal(str(round(rate * unit / 100, 4))) for rate in own_rates], map(Decimal, map(str, known))):
        nearest = min(rates, key=lambda rate: abs(base * rate / unit - withheld), default=None)
        if base and nearest and abs(base * nearest / unit - withheld) <= _leeway(withheld):
            return nearest
    return None


def rated(piece: Piece, own_rates: Iterable[float] = ()) -> Piece:
    """Give a withholding a known rate, and else what its amounts come to."""
    base, unit, _ = _terms(piece)
    if not base:
        return piece
    if rate := known_rate(piece, own_rates):
        return piece._replace(rate=rate)
    # Each municipality sets its own rates.
    doubt = piece.doubt or (causes.ODD_RATE.code if piece.kind in (INCOME, VAT) else "")
    return piece._replace(rate=(abs(piece.amount) * unit / base).quantize(CENT), doubt=doubt)


def is_usual(piece: Piece) -> bool:
    """Tell a rate that is usual for what was bought: 8% is legal, but not for services."""
    rate = known_rate(piece)
    usual = USUAL_RATES.get(piece.place) if piece.kind == INCOME else None
    return rate is not None and (not usual or float(rate) in usual)


def _is_legal(piece: Piece, base: Decimal, rates: Collection[float]) -> bool:
    """A sum of many withholdings holds the rounding of each."""
    size = abs(piece.amount)
    return is_legal_sum(size, base, rates) if piece.since else is_legal_rate(size, base, rates)


def on_base(piece: Piece, base: Decimal) -> Piece | None:
    """Return a withholding with this base, if a legal rate explains it to the peso."""
    size = abs(base)
    piece = piece._replace(base=size.copy_sign(piece.amount), borne=piece.borne or size.copy_sign(piece.amount))
    if piece.kind != VAT:
        rates = INCOME_RATES if piece.kind == INCOME else [rate / 10 for rate in ICA_RATES]
        return rated(piece) if size and _is_legal(piece, size, rates) else None
    charged = (piece.base * rate / 100 for rate in VAT_RATES)
    return next((rated(piece._replace(vat=vat)) for vat in charged if _is_legal(piece, abs(vat), OF_VAT)), None)
