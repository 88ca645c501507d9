"""Text as DIAN's files can hold it: printable ISO-8859-1 on one line."""

import re
import unicodedata
from functools import lru_cache

# Characters whose nearest form Unicode's own decompositions do not give.
_NEAREST = {
    **dict.fromkeys("\u2018\u2019\u201a\u201b\u2032\u2039\u203a\u02b9\u02bb\u02bc", "'"),
    **dict.fromkeys("\u201c\u201d\u201e\u201f\u2033", '"'),
    **dict.fromkeys("\u2044\u2215", "/"),
    **dict.fromkeys("\u2022\u2027\u2219", "·"),
    "\u2212": "-",
    "\u0131": "i",
    "\u03bc": "µ",
    "\u02da": "°",
    "€": "EUR",
    "Œ": "OE",
    "œ": "oe",
    "ẞ": "SS",
    "Ə": "E",
    "ə": "e",
    "Ŋ": "N",
    "ŋ": "n",
}
_ASCII_LETTERS = str.maketrans(
    {"ß": "ss", "Æ": "AE", "æ": "ae", "Ø": "O", "ø": "o", "Ð": "D", "ð": "d", "Þ": "Th", "þ": "th"}
)
_MODIFIED_LETTER = re.compile(r"LATIN (CAPITAL|SMALL) LETTER ([A-Z]) WITH ")
_NOT_PLAIN = re.compile(r"[^\x20-\x7e\xa1-\xac\xae-\xff]")
_NOT_ALPHANUMERIC = re.compile(r"[^A-Za-z0-9]+")

# UTF-8 that was once read as Latin-1 or Windows-1252, such as "MuÃ±oz".
_WINDOWS_BYTES = {
    ord(character): byte for byte in range(0x80, 0xA0) for character in bytes([byte]).decode("cp1252", "ignore")
}
_TRAILING_BYTE = f"[\x80-\xbf{''.join(map(chr, _WINDOWS_BYTES))}]"
# What is not plain, and the characters that such text starts with.
_NOT_PLAIN_OR_MISREAD = re.compile(r"[^\x20-\x7e\xa1-\xac\xae-\xc1\xc6-\xe1\xe3-\xff]")
_MOJIBAKE = re.compile(f"[\xc2-\xc5]{_TRAILING_BYTE}|\xe2[\x80\x82\x84\u20ac\u201a\u201e]{_TRAILING_BYTE}")


def latin1(text: str | None) -> str:
    """The text in printable Latin-1, stripped and with single spaces. See `loses_letters` for what cannot be kept."""
    if not text:
        return ""
    if (text.isascii() and text.isprintable()) or not _NOT_PLAIN_OR_MISREAD.search(text):
        return " ".join(text.split())
    text = _repaired(text)
    while _NOT_PLAIN.search(text):
        # Dropping a character can bring two together that then look like UTF-8.
        text = _repaired(_NOT_PLAIN.sub(_replacement, unicodedata.normalize("NFC", text)))
    return " ".join(text.split())


def loses_letters(text: str) -> bool:
    """Whether `latin1` drops letters that have no Latin form, such as Chinese or Cyrillic ones."""
    if text.isascii() or not _NOT_PLAIN.search(text):
        return False
    return any(_nearest(character) is None for character in _NOT_PLAIN.findall(_repaired(text)))


def alphanumeric(text: str | None) -> str:
    """The ASCII letters and digits of the text, with accents folded."""
    return _NOT_ALPHANUMERIC.sub("", _ascii(text or ""))


@lru_cache(maxsize=16384)
def fold(text: str | None) -> str:
    """The text's words for comparing: lower case, single spaces, no accents or punctuation."""
    return _NOT_ALPHANUMERIC.sub(" ", _ascii(text or "").replace(".", "").replace("'", "")).strip().lower()


def _ascii(text: str) -> str:
    if text.isascii():
        return text
    return unicodedata.normalize("NFKD", latin1(text).translate(_ASCII_LETTERS)).encode("ascii", "ignore").decode()


def _repaired(text: str) -> str:
    count = 1
    while count:  # Text can have been misread more than once.
        text, count = _MOJIBAKE.subn(_decoded, text)
    return text


def _decoded(match: re.Match[str]) -> str:
    return match[0].translate(_WINDOWS_BYTES).encode("latin-1").decode()


def _replacement(match: re.Match[str]) -> str:
    nearest = _nearest(match[0])
    return " " if nearest is None else nearest


@lru_cache(maxsize=4096)
def _nearest(character: str) -> str | None:
    """What to write for a character outside printable Latin-1; None for a letter that has no such form."""
    if not _NOT_PLAIN.match(character):
        return character
    if character in _NEAREST:
        return _NEAREST[character]
    category = unicodedata.category(character)
    if category == "Cf" or category[0] == "M":
        return ""
    if (decomposed := unicodedata.normalize("NFKD", character)) != character:
        parts = [_nearest(part) for part in decomposed]
        return None if None in parts else "".join(filter(None, parts))
    if letter := _MODIFIED_LETTER.match(unicodedata.name(character, "")):
        return letter[2] if letter[1] == "CAPITAL" else letter[2].lower()
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category[0] == "L" or character == "\ufffd":
        return None
    return "-" if category == "Pd" else " "
