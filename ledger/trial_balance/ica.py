"""ICA withheld and suffered in a trial balance, as pieces for the certificates and the worksheet."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from ...certificates import rates
from ...certificates.pieces import ICA, ICA_SUFFERED, Piece
from ...reading.sharing import total
from ...reading.taxes import Subject
from .dealings import Dealings
from .rows import Row


def _with_base(piece: Piece, row: Row, dealt: list[Decimal]) -> Piece:
    """Its base is the one typed, or else all that was dealt in, or one account's, if a known rate explains it."""
    if told := row.base or (round(piece.amount * 100 / row.rate, 2) if row.rate else None):
        return rates.rated(piece._replace(base=told, borne=told))
    return next(filter(None, (rates.on_base(piece, base) for base in (total(dealt), *dealt))), piece)


def pieces(dealings: Dealings, place_of: Callable[[int], tuple[str, str]]) -> Iterator[Piece]:
    """`place_of` gives an account's municipality, and the code of any doubt about that."""
    files = {file.id: file for file in dealings.books.brought}
    for row in dealings.about(Subject.LOCAL_WITHHELD, Subject.LOCAL_SUFFERED):
        is_suffered, file = dealings.subject(row) == Subject.LOCAL_SUFFERED, files[row.file_id]
        deals = (dealings.sold if is_suffered else dealings.bought).get(row.who, ())
        dealt = [abs(deal.amount) for deal in deals if deal.row.file_id == row.file_id]
        # With nothing bought from it, it is the municipality, or a customer on whose sale the company withheld itself.
        if (size := row.debit if is_suffered else row.credit) and row.who.is_named and (dealt or row.base):
            place, doubt = place_of(row.account_id)
            piece = Piece(ICA_SUFFERED if is_suffered else ICA, row.who.key or 0, file.last, size, place)
            yield _with_base(piece._replace(item_id=-row.id, since=file.first), row, dealt)._replace(doubt=doubt)
