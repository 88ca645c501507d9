"""How the records that the books give differ from those that were filed."""

from typing import Any, NamedTuple

from ..muisca.declaration import Format
from ..muisca.text import pesos

NOTHING, ARROW = "∅", " → "
# A record's concept, name, number and total, and then its attributes. All is text, or None.
Compared = list[Any]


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


def between(declaration: Format, old: Compared | None, new: Compared | None) -> Difference:
    """Describe two records of one key that are not the same. One of them may be missing."""
    record = new or old or []
    if old and new:
        kind, pairs = "changed", zip(declaration.attributes, old[4:], new[4:], strict=True)
        lines = [f"{a.title}: {was or NOTHING}{ARROW}{now or NOTHING}" for a, was, now in pairs if was != now]
    else:
        kind, shape = ("added", NOTHING + ARROW + "%s") if new else ("removed", "%s" + ARROW + NOTHING)
        # Every amount is listed: a record that holds only a withholding has a total of zero.
        texts = zip(declaration.attributes, record[4:], strict=True)
        lines = [f"{a.title}: {shape % text}" for a, text in texts if a.side and text not in (None, "0")]
    concept, name, number = record[:3]
    return Difference(kind, concept, name, number, old[3] if old else None, new[3] if new else None, "\n".join(lines))


def in_pesos(declaration: Format, detail: str) -> str:
    """Return a detail with its amounts as people read them."""
    titles = {attribute.title for attribute in declaration.amounts}
    lines = []
    for line in detail.splitlines():
        title, _, values = line.rpartition(": ")
        shown = (pesos(int(text)) if text.isdecimal() else text for text in values.split(ARROW))
        lines.append(f"{title}: {ARROW.join(shown)}" if title in titles else line)
    return "\n".join(lines)
