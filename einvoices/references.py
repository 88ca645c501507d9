"""A document's number, however it was typed: FE-1234, fe 01234, 1234 and "Pago factura 1.234" are one."""

import re
from collections.abc import Iterator

from ..muisca.text import alphanumeric, fold
from .values import Document

# A prefix, and a number without its leading zeros.
Mark = tuple[str, str]
# In place of the prefix, where none was typed.
ANY = "*"
_BEFORE_A_NUMBER = frozenset({"factura", "fact", "fac", "fra", "no", "nro", "num", "numero", "n", "nota", "credito"})
_CODE = re.compile(r"[0-9a-fA-F]{32,}")
_DIGITS = "0123456789"
# Odoo puts the year, and the month, between a journal's code and the number.
_PERIOD = re.compile(r"/20\d\d/(?:\d\d/)?(?=\d)")
_DATE = re.compile(r"(?<!\d)(?:\d\d?[/-]\d\d?[/-]20\d\d|20\d\d-\d\d-\d\d)(?!\d)")
_LONGEST_TEXT = 500


def codes_in(text: str) -> list[str]:
    return [text.strip().lower(), *map(str.lower, _CODE.findall(text))]


def _split(word: str) -> Mark:
    prefix = word.rstrip(_DIGITS)
    return prefix, word[len(prefix) :].lstrip("0")


def marks_of(document: Document) -> set[Mark]:
    prefix, folio = alphanumeric(document.prefix).lower(), alphanumeric(document.folio).lower()
    letters, number = _split(folio)
    # The last is for a prefix that ends in a digit, typed with no break after it.
    return {(prefix + letters, number), (ANY, number), _split(prefix + folio)} if number else set()


def marks_in(text: str) -> Iterator[Mark]:
    """Yield each number of a text with the word before it, and with no prefix where that word is none."""
    text, has_period = _PERIOD.subn("/", _DATE.sub(" ", _CODE.sub(" ", text[:_LONGEST_TEXT])))
    words = fold(text.replace("º", " ").replace("°", " ")).split()
    for before, word in zip(["", *words], words, strict=False):
        prefix, number = _split(word)
        if not number:
            continue
        yield (prefix := prefix or before), number
        if has_period:
            continue
        if not prefix or prefix in _BEFORE_A_NUMBER:
            yield ANY, number
        elif len(words) == 1 or words == [prefix, word]:
            yield "", number
