"""A person's name in the four parts that DIAN asks for."""

import re
from functools import lru_cache
from typing import NamedTuple

from .given_names import GIVEN_NAMES
from .text import fold

_SPANISH_PARTICLES = frozenset({"de", "del", "la", "las", "los", "san"})
_PARTICLES = _SPANISH_PARTICLES | {"da", "das", "den", "der", "di", "do", "dos", "du", "le", "mac", "mc", "van", "von"}
_LINKS = frozenset({"y", "vda", "vda.", "viuda"})
_SUFFIXES = frozenset({"jr", "jr.", "sr", "sr.", "ii", "iii", "hijo"})
_NOT_IN_A_NAME = re.compile(r"[0-9()&/@<>\"]")
_WORD = re.compile(r"[^\W_]+")
_LEGAL_FORM = re.compile(
    r"(?<!\bde) (?:s ?a ?s|s ?a|ltda|limitada|e ?u|s ?en ?c(?: ?[as])?|s ?c ?[as]|c[ií]a|e ?s ?p|e ?s ?e|[ie] ?p ?s"
    r"|sociedad an[oó]nima|inc|l ?l ?[cp]|(?:co )?ltd|limited|corp|corporation|gmbh|plc|s ?r ?l|s l|[bn] ?v"
    r"|s ?a de c ?v)(?: (?:b ?i ?c|zomac|zese|en liquidaci[oó]n|en reorganizaci[oó]n))*$"
)


class NameParts(NamedTuple):
    first_name: str = ""
    other_names: str = ""
    first_surname: str = ""
    second_surname: str = ""


def looks_like_company(name: str) -> bool:
    """Whether the name ends in a legal form such as S.A.S. or Ltda."""
    return bool(_LEGAL_FORM.search(" ".join(_WORD.findall(name.lower()))))


def is_only_legal_form(name: str) -> bool:
    """Whether the name says nothing but a legal form, or nothing at all."""
    return not _LEGAL_FORM.sub("", " ".join(["", *_WORD.findall(name.lower())]))


def split_name(name: str, surnames_first: bool = False) -> tuple[NameParts | None, bool]:
    """The parts of a name, or None when it has only one, and whether another reading is likely too."""
    odd = bool(_NOT_IN_A_NAME.search(name))
    if "," in name:
        before, _, after = name.partition(",")
        surnames, given = _units(before, starts_with_surname=True), _units(after.replace(",", " "))
        if surnames and given and fold(after) not in _SUFFIXES:
            return _parts(given, surnames), odd or "," in after or len(surnames) > 2
        name = name.replace(",", " ")
    units = _units(name, starts_with_surname=surnames_first)
    if len(units) < 2:
        return None, False
    if surnames_first:
        count, is_guess = _count_leading_surnames(units)
        return _parts(units[count:], units[:count]), is_guess or odd
    count, is_guess = _count_leading_given_names(units)
    return _parts(units[:count], units[count:]), is_guess or odd


def _parts(given: list[str], surnames: list[str]) -> NameParts:
    return NameParts(given[0], " ".join(given[1:]), surnames[0], " ".join(surnames[1:]))


def _units(name: str, *, starts_with_surname: bool = False) -> list[str]:
    """The words, with each particle joined to the word that follows it."""
    units: list[str] = []
    pending = ""
    for word in name.split():
        if not word.isalpha() and not _WORD.search(word):
            continue
        lower = word.lower()
        # Van, Le or Di at the very start is somebody's given name.
        particles = _PARTICLES if units or pending or starts_with_surname else _SPANISH_PARTICLES
        if lower in particles or (units and lower in _LINKS):
            pending += f"{word} "
        elif units and not pending and (lower in _SUFFIXES or (lower == "cruz" and units[-1].lower() == "santa")):
            units[-1] += f" {word}"
        else:
            units.append(pending + word)
            pending = ""
    return [*units, pending.rstrip()] if pending else units


@lru_cache(maxsize=16384)
def _is_given_name(unit: str) -> bool:
    particles, _, word = fold(unit).rpartition(" ")
    # "del Carmen" and an initial are given names; "San Juan" is a surname.
    return (word in GIVEN_NAMES or len(word) == 1) and not particles.endswith("san")


def _count_leading_given_names(units: list[str]) -> tuple[int, bool]:
    if len(units) == 2:
        return 1, _is_given_name(units[1])
    if len(units) == 3:
        return (2 if _is_given_name(units[1]) else 1), True
    # "Ana Mora Vega de Pérez": a married name comes after both surnames.
    if units[-1].lower().startswith(("de ", "vda", "viuda ")) and not _is_given_name(units[-3]):
        return len(units) - 3, True
    if len(units) > 4:
        return len(units) - 2, True
    if _is_given_name(units[2]):
        # "Ana María del Pilar Mora" has three given names; "Ana María Alonso Mora" has two.
        return (3 if " " in units[2] else 2), True
    # Two surnames and then a given name: this one was probably typed the other way round.
    return 2, _is_given_name(units[3]) and not _is_given_name(units[0])


def _count_leading_surnames(units: list[str]) -> tuple[int, bool]:
    if len(units) == 3:
        return (1 if _is_given_name(units[1]) else 2), True
    return (1 if len(units) == 2 else 2), len(units) > 4 or _is_given_name(units[0])
