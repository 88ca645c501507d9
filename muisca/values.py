"""Whether one value suits its attribute."""

import re
from collections.abc import Iterable
from datetime import datetime

from .declaration import Attribute
from .problems import Cause, Problem, _lt
from .text import is_digits

MISSING = Cause.error("value_missing", _lt('"%(column)s" is empty, and DIAN requires it. Fill it in.'))
UNPRINTABLE = Cause.error(
    "value_unprintable",
    _lt('"%(column)s" has a character that DIAN\'s files cannot hold, or a garbled accent: "%(value)s". Retype it.'),
)
TOO_LONG = Cause.error(
    "value_too_long", _lt('"%(column)s" has %(length)s characters and takes %(limit)s at most. Shorten it.')
)
TOO_SHORT = Cause.error(
    "value_too_short", _lt('"%(column)s" is "%(value)s" and needs at least %(limit)s characters. Complete it.')
)
NOT_WHOLE = Cause.error(
    "value_not_whole",
    _lt('"%(column)s" is "%(value)s" and must be digits only, with no sign, decimals or separators. Correct it.'),
)
TOO_LARGE = Cause.error(
    "value_too_large", _lt('"%(column)s" is %(value)s, which is more than DIAN takes there. Correct it.')
)
NOT_A_CHOICE = Cause.error(
    "value_not_a_choice", _lt('"%(column)s" is "%(value)s" and must be one of %(choices)s. Correct it.')
)
NOT_ALPHANUMERIC = Cause.error(
    "value_not_alphanumeric",
    _lt('"%(column)s" is "%(value)s" and must be letters and digits only, with no spaces or punctuation. Correct it.'),
)
WRONG_FORM = Cause.error(
    "value_wrong_form", _lt('"%(column)s" is "%(value)s", which is not in the form DIAN takes. Correct it.')
)
NOT_A_DATETIME = Cause.error(
    "value_not_a_datetime",
    _lt('"%(column)s" is "%(value)s" and must be a real date and time, written as 2026-01-31T18:30:00. Correct it.'),
)

_PRINTABLE = bytes([*range(0x20, 0x7F), *range(0xA0, 0x100)])
_LOOKS_LIKE_UTF8 = re.compile(rb"\xc3[\xa0-\xbf]")
_DATETIME = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}T(?:[01][0-9]|2[0-3]):[0-9]{2}:[0-9]{2}")
_DIGITS_PATTERN = re.compile(r"\[0-9\](?:\+|\{([0-9]+),([0-9]+)\})")
_SHOWN_LENGTH = 80
# Far more than any attribute takes, and far less than int() refuses.
_MAX_DIGITS = 100


def shown(value: str) -> str:
    """A value as a message can quote it."""
    printable = "".join(character if character.isprintable() else "\ufffd" for character in value[:_SHOWN_LENGTH])
    return printable if len(value) <= _SHOWN_LENGTH else f"{printable}…"


def has_unprintable(text: str) -> bool:
    """Whether the text holds anything but printable Latin-1, or UTF-8 that was read as Latin-1."""
    try:
        content = text.encode("latin-1")
    except UnicodeEncodeError:
        return True
    return bool(content.translate(None, _PRINTABLE) or _LOOKS_LIKE_UTF8.search(content))


def whole_number(value: str | None) -> int | None:
    return int(value) if value and len(value) <= _MAX_DIGITS and is_digits(value) else None


def parse_datetime(value: str) -> datetime | None:
    try:
        return datetime.fromisoformat(value) if _DATETIME.fullmatch(value) else None
    except ValueError:
        return None


def check_values(attribute: Attribute, values: Iterable[str | None]) -> dict[str | None, Problem]:
    """The problem of each value that has one."""
    distinct = set(values)
    absent = distinct & {None, ""} if attribute.required else ()
    found = {value: MISSING(column=attribute.title) for value in absent}
    present = list(filter(None, distinct))
    if present and not _all_plainly_valid(attribute, present):
        found.update((value, problem) for value in present if (problem := _check(attribute, value)))
    return found


def _all_plainly_valid(attribute: Attribute, values: list[str]) -> bool:
    """Clear a column of amounts, numbers or names as a whole, which is much quicker than value by value."""
    if attribute.choices or attribute.xsd_type in ("int", "dateTime"):
        return False
    lengths = set(map(len, values))
    if min(lengths) < (attribute.min_length or 0) or max(lengths) > (attribute.max_length or _MAX_DIGITS):
        return False
    if attribute.pattern:
        return all(map(re.compile(attribute.pattern).fullmatch, values))
    return not has_unprintable(" ".join(values)) and not any(map(str.isspace, values))


def _check(attribute: Attribute, value: str) -> Problem | None:
    column = attribute.title
    if has_unprintable(value):
        return UNPRINTABLE(column=column, value=shown(value))
    if value.isspace() and attribute.required:
        return MISSING(column=column)
    if attribute.max_length and len(value) > attribute.max_length:
        return TOO_LONG(column=column, length=len(value), limit=attribute.max_length)
    if len(value) < (attribute.min_length or 0):
        return TOO_SHORT(column=column, value=value, limit=attribute.min_length or 0)
    if attribute.choices and value not in attribute.choices:
        return NOT_A_CHOICE(column=column, value=shown(value), choices=", ".join(attribute.choices))
    cause = _form_cause(attribute, value)
    return cause(column=column, value=shown(value)) if cause else None


def _form_cause(attribute: Attribute, value: str) -> Cause | None:
    if attribute.xsd_type == "dateTime":
        return None if parse_datetime(value) else NOT_A_DATETIME
    pattern = attribute.pattern or ".*"
    digits = _DIGITS_PATTERN.fullmatch(pattern)
    if digits or attribute.xsd_type != "string":
        number = whole_number(value)
        if not is_digits(value):
            return NOT_WHOLE
        if number is None or number > (attribute.max_value or number):
            return TOO_LARGE
        if digits and digits[2] and len(value) > int(digits[2]):
            return TOO_LARGE
    if re.fullmatch(pattern, value):
        return None
    return NOT_ALPHANUMERIC if pattern in ("[a-zA-Z0-9]+", "[a-zA-Z0-9]*") else WRONG_FORM
