"""The rate that a certificate prints. What was withheld is never worked out from it."""

from collections.abc import Iterable
from decimal import Decimal

from ..reading.fitting import RATES, is_legal_rate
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


def rated(piece: Piece, own_rates: Iterable[float] = ()) -> Piece:
    """Give a withholding its tax's rate or a usual one, if that explains it, and else what its amounts come to."""
    withheld, base = abs(piece.amount), abs(piece.vat if piece.kind == VAT else piece.base)
    if not base:
        return piece
    unit, usual = {INCOME: (100, INCOME_RATES), VAT: (100, OF_VAT)}.get(piece.kind, (1000, ICA_RATES))
    exact = withheld * unit / base
    for rates in ([Decimal(str(round(rate * unit / 100, 4))) for rate in own_rates], map(Decimal, map(str, usual))):
        nearest = min(rates, key=lambda rate: abs(rate - exact), default=None)
        if nearest and abs(base * nearest / unit - withheld) <= _leeway(withheld):
            return piece._replace(rate=nearest)
    # Each municipality sets its own rates.
    doubt = piece.doubt or (causes.ODD_RATE.code if piece.kind in (INCOME, VAT) else "")
    return piece._replace(rate=exact.quantize(CENT), doubt=doubt)


def on_base(piece: Piece, base: Decimal) -> Piece | None:
    """Return a withholding with this base, if a legal rate explains it to the peso."""
    withheld, size = abs(piece.amount), abs(base)
    piece = piece._replace(base=size.copy_sign(piece.amount), borne=piece.borne or size.copy_sign(piece.amount))
    if piece.kind != VAT:
        rates = INCOME_RATES if piece.kind == INCOME else [rate / 10 for rate in ICA_RATES]
        return rated(piece) if size and is_legal_rate(withheld, size, rates) else None
    charged = (piece.base * rate / 100 for rate in VAT_RATES)
    return next((rated(piece._replace(vat=vat)) for vat in charged if is_legal_rate(withheld, abs(vat), OF_VAT)), None)
