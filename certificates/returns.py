"""A return lowers the withholding that it undoes, in that one's period, and never a later one."""

from collections.abc import Iterator, Sequence
from functools import reduce

from ..reading.sharing import grouped
from . import causes, rates
from .loose import is_adjustment
from .pieces import VAT, Period, Piece


class Netter:
    """Of one third party's withholdings of one kind and municipality: the year's, and later years' returns."""

    def __init__(self, pieces: Sequence[Piece], year: int) -> None:
        self.year = year
        self.kept: list[Piece] = []
        self.returns: list[Piece] = []
        # A return and its own reversal undo the same entries.
        for own in grouped(pieces, self._what_it_undoes).values():
            if (piece := reduce(Piece.plus, own)).amount < 0 or is_adjustment(piece):
                self.returns.append(piece)
            elif piece.amount and not piece.is_late:
                self.kept.append(piece)
        self.kept.sort(key=lambda piece: (piece.day, piece.entry_id), reverse=True)
        self._by_entry: dict[int, list[int]] = {}
        for place, piece in enumerate(self.kept):
            for id_ in {piece.entry_id, piece.bill_id}:
                self._by_entry.setdefault(id_, []).append(place)

    @staticmethod
    def _what_it_undoes(piece: Piece) -> object:
        ids = piece.undone_ids or ((piece.entry_id,) if piece.amount < 0 and piece.entry_id else ())
        return (ids, piece.concept, piece.rate, piece.is_late) if ids else id(piece)

    def net(self) -> list[Piece]:
        """What finds nothing to undo is dropped: format 1001 reports no negative figure either."""
        for undoing in sorted(self.returns, key=lambda piece: (not piece.undone_ids, piece.day)):
            if undoing.amount > 0:
                self._add(undoing)
                continue
            rest = -undoing.amount
            for place, doubt in self._undone(undoing):
                if undoing.kind == VAT and doubt == causes.RETURN_FIRST.code:
                    self.kept[place] = self.kept[place]._replace(doubt=doubt)
                elif (taken := min(rest, self.kept[place].amount)) > 0:
                    self._take(place, undoing.scaled(-taken), doubt)
                    rest -= taken
                if not rest:
                    break
        return [piece for piece in reversed(self.kept) if piece.amount]

    def _add(self, rounding: Piece) -> None:
        place = next((place for place, piece in enumerate(self.kept) if piece.place == rounding.place), None)
        if place is None:
            self.kept.append(rounding)
        else:
            self.kept[place] = self.kept[place].plus(rounding)

    def _take(self, place: int, undoing: Piece, doubt: str) -> None:
        piece = self.kept[place].plus(undoing)
        # What is given back with no return of goods was withheld at too high a rate.
        is_rerated = not undoing.base and -undoing.amount > piece.amount * rates.DRIFT
        piece = rates.rated(piece) if is_rerated else piece
        self.kept[place] = piece._replace(doubt=doubt or piece.doubt)

    def _undone(self, undoing: Piece) -> Iterator[tuple[int, str]]:
        """Yield the withholdings that it may undo, the likeliest first, each with any doubt that this leaves."""

        def unlike(place: int) -> tuple[bool, bool]:
            piece = self.kept[place]
            return (piece.concept or piece.place) != (undoing.concept or undoing.place), piece.rate != undoing.rate

        linked = (place for id_ in undoing.undone_ids for place in self._by_entry.get(id_, ()))
        yield from ((place, "") for place in sorted(linked, key=unlike))
        if undoing.is_late and (undoing.undone_ids or undoing.day.year != self.year + 1):
            return

        def unlikely(place: int) -> tuple[bool, ...]:
            piece = self.kept[place]
            leaves_odd_rate = not undoing.base and not rates.is_usual(piece.plus(undoing))
            return piece.day > undoing.day, *unlike(place), piece.amount != -undoing.amount, leaves_odd_rate

        live = (place for place, piece in enumerate(self.kept) if piece.amount)
        for _, places in sorted(grouped(live, unlikely).items()):
            doubt = _doubt(undoing, [self.kept[place] for place in places]) if undoing.entry_id else ""
            for place in places:
                is_first = undoing.entry_id and Period.of_piece(self.kept[place]).first > undoing.day
                yield place, causes.RETURN_FIRST.code if is_first else doubt


def _doubt(undoing: Piece, alike: Sequence[Piece]) -> str:
    """Return what depends on which of these it undoes: the rows, only the months, or nothing."""
    if len({(piece.concept, piece.rate, undoing.base or piece.base) for piece in alike}) > 1:
        return causes.WHICH_BILL.code
    return causes.WHICH_MONTHS if len(set(map(Period.of_piece, alike))) > 1 else ""
