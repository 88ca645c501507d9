"""Text as DIAN's files can hold it: printable ISO-8859-1 on one line."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from babel import Locale
from babel.numbers import format_decimal, parse_pattern

_PESOS, _COLOMBIA = parse_pattern("#,##0.##"), Locale.parse("es_CO")
# Unicode's name of a letter that it does not decompose, such as Ł or Œ, says what the letter is made from.
_LATIN_LETTER = re.compile(r"LATIN (CAPITAL|SMALL) (?:LETTER|LIGATURE) (?:DOTLESS )?([A-Z]{1,2})(?: WITH |$)")
# Excel opens a UTF-8 file as Windows-1252, and then saves Muñoz as "MuÃ±oz".
_MISREAD = re.compile(r"[Â-Åâ][^\x00-\x7f]+")
_NOT_PLAIN = re.compile(r"[^\x20-\x7e\xa1-\xac\xae-\xff]")
has_word = re.compile(r"[^\W_]").search
_NOT_ALPHANUMERIC = re.compile(r"[^A-Za-z0-9]+")


def latin1(text: str | None) -> str:
    """The text in printable Latin-1, stripped and with single spaces. See `loses_letters` for what cannot be kept."""
    if not text:
        return ""
    if not (text.isascii() and text.isprintable()):
        text = _NOT_PLAIN.sub(lambda match: " " if (near := _nearest(match[0])) is None else near, as_typed(text))
    return " ".join(text.split())


def loses_letters(text: str) -> bool:
    """Whether `latin1` drops letters that have no Latin form, such as Chinese or Cyrillic ones."""
    return not text.isascii() and None in map(_nearest, _NOT_PLAIN.findall(as_typed(text)))


def is_digits(text: str) -> bool:
    return text.isascii() and text.isdigit()


def alphanumeric(text: str | None) -> str:
    """The ASCII letters and digits of the text, with accents folded."""
    return _NOT_ALPHANUMERIC.sub("", _ascii(text or ""))


@lru_cache(maxsize=16384)
def fold(text: str | None) -> str:
    """The text's words for comparing: lower case, single spaces, no accents or punctuation."""
    return _NOT_ALPHANUMERIC.sub(" ", _ascii(text or "").replace(".", "").replace("'", "")).strip().lower()


def _ascii(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFKD", latin1(text)).encode("ascii", "ignore").decode()


def as_typed(text: str) -> str:
    """The text with one character for each accented letter."""
    return unicodedata.normalize("NFC", _MISREAD.sub(_read_as_utf8, text))


def _read_as_utf8(match: re.Match[str]) -> str:
    with suppress(UnicodeError):
        return as_typed(b"".join(each.encode("cp1252" if each > "\xff" else "latin-1") for each in match[0]).decode())
    return match[0]


@lru_cache(maxsize=4096)
def _nearest(character: str) -> str | None:
    """What to write for a character outside printable Latin-1; None for a letter that has no such form."""
    if not _NOT_PLAIN.match(character):
        return character
    category, name = unicodedata.category(character), unicodedata.name(character, "")
    if category == "Cf" or category[0] == "M":
        return ""
    if re.search("QUOTATION MARK|APOSTROPHE|PRIME", name):
        return '"' if "DOUBLE" in name else "'"
    if (decomposed := unicodedata.normalize("NFKD", character)) != character:
        parts = [_nearest(part) for part in decomposed]
        return None if None in parts else "".join(filter(None, parts))
    if letter := _LATIN_LETTER.match(name):
        return letter[2] if letter[1] == "CAPITAL" else letter[2].lower()
    if category[0] in "LN" or category == "Sc" or character == "\ufffd":
        return None
    return "-" if category == "Pd" or name == "MINUS SIGN" else "/" if "SLASH" in name else " "


def pesos(amount: Decimal | int) -> str:
    return "$ " + format_decimal(amount, _PESOS, locale=_COLOMBIA)
