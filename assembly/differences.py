"""How the records that the books give differ from those that were filed."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ..muisca.declaration import Format
from .result import Record, pesos

NOTHING, ARROW = "∅", " → "
# By DIAN's key: a record's concept, name, number and total, and then its attributes. All is text, or None.
Keyed = dict[tuple[Any, ...], tuple[Any, ...]]


class Difference(NamedTuple):
    kind: str
    concept: str | None
    name: str | None
    number: str | None
    filed_total: str | None
    total: str | None
    # A line for each attribute that differs.
    detail: str

    @property
    def size(self) -> int:
        return abs(int(self.total or 0) - int(self.filed_total or 0))


def by_key(declaration: Format, records: Iterable[Record]) -> Keyed:
    """Return records as they would be read back once stored."""
    places = [declaration.positions[name] for name in declaration.key]
    keyed = {}
    for record in records:
        row = [text or None for text in record.row]
        head = (record.concept or None, record.name or None, record.number or None, str(record.total))
        keyed[tuple(row[place] for place in places)] = (*head, *row)
    return keyed


def between(declaration: Format, filed: Mapping[Any, tuple[Any, ...]], new: Keyed) -> list[Difference]:
    found = [
        _difference("removed", old, None, _amounts(declaration, old, "%s" + ARROW + NOTHING))
        for key, old in filed.items()
        if key not in new
    ]
    for key, record in new.items():
        old = filed.get(key)
        if old is None:
            found.append(_difference("added", None, record, _amounts(declaration, record, NOTHING + ARROW + "%s")))
        elif old[4:] != record[4:]:
            pairs = zip(declaration.attributes, old[4:], record[4:], strict=True)
            lines = (f"{a.title}: {was or NOTHING}{ARROW}{now or NOTHING}" for a, was, now in pairs if was != now)
            found.append(_difference("changed", old, record, "\n".join(lines)))
    return found


def _difference(kind: str, old: tuple[Any, ...] | None, new: tuple[Any, ...] | None, detail: str) -> Difference:
    concept, name, number, *_ = new or old or ()
    return Difference(kind, concept, name, number, old[3] if old else None, new[3] if new else None, detail)


def _amounts(declaration: Format, record: tuple[Any, ...], shape: str) -> str:
    """List every amount: a record that holds only a withholding has a total of zero."""
    pairs = zip(declaration.attributes, record[4:], strict=True)
    return "\n".join(f"{a.title}: {shape % text}" for a, text in pairs if a.side and text not in (None, "0"))


def in_pesos(declaration: Format, detail: str) -> str:
    """Return a detail with its amounts as people read them."""
    titles = {attribute.title for attribute in declaration.amounts}
    lines = []
    for line in detail.splitlines():
        title, _, values = line.rpartition(": ")
        shown = (pesos(int(text)) if text.isdecimal() else text for text in values.split(ARROW))
        lines.append(f"{title}: {ARROW.join(shown)}" if title in titles else line)
    return "\n".join(lines)
