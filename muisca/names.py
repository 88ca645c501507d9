"""A person's name in the four parts that DIAN asks for."""

import re
from functools import lru_cache
from heapq import nlargest
from itertools import pairwise
from math import log
from typing import NamedTuple

from .name_words import SPELLING_LIMIT, Clue, clue
from .text import fold

_SPANISH_PARTICLES = frozenset({"de", "del", "la", "las", "los", "san"})
_PARTICLES = _SPANISH_PARTICLES | {"da", "das", "den", "der", "di", "do", "dos", "du", "le", "mac", "mc", "van", "von"}
_LINKS = frozenset({"y", "vda", "vda.", "viuda"})
_SUFFIXES = frozenset({"jr", "jr.", "sr", "sr.", "ii", "iii", "hijo"})
_TITLE = re.compile(
    r"(?:dra?|doctora?|sra?|srta|se[nñ]ora?|se[nñ]orita|don|do[nñ]a|ing|ingenier[oa]|arq|arquitect[oa]|lic|abg|abog"
    r"|abogad[oa]|prof|profesora?|pbro|mrs?)(?:\.\s*|\s+|$)",
    re.IGNORECASE,
)
# Given names that go in pairs, though the second alone is a common surname.
_PAIRS = frozenset({("gian", "franco"), ("jean", "franco"), ("jhan", "franco"), ("yan", "franco")})
_JOINED = _PARTICLES | _LINKS | _SUFFIXES | {"santa"}
_NOT_IN_A_NAME = re.compile(r"[0-9()&/@<>\"]")
_WORD = re.compile(r"[^\W_]+")
_LEGAL_FORM = re.compile(
    r"(?<!\bde) (?:s ?a ?s|s ?a|ltda|limitada|e ?u|s ?en ?c(?: ?[as])?|s ?c ?[as]|c[ií]a|e ?s ?p|e ?s ?e|[ie] ?p ?s"
    r"|sociedad an[oó]nima|inc|l ?l ?[cp]|(?:co )?ltd|limited|corp|corporation|gmbh|plc|s ?r ?l|s l|[bn] ?v"
    r"|s ?a de c ?v)(?: (?:b ?i ?c|zomac|zese|en liquidaci[oó]n|en reorganizaci[oó]n))*$"
)

# The share of names by their numbers of given names and of surnames, as we estimate it for lists of contacts.
_SHAPES = {(2, 2): 0.58, (1, 2): 0.2, (2, 1): 0.1, (1, 1): 0.1, (3, 2): 0.015}
_RARE_SHAPE = 0.005
_MAX_UNITS = 8
# Logarithms of odds: what the company's usual order adds to a reading, and the lead that leaves no doubt.
_USUAL_ORDER = log(2)
_SURE = log(12)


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


def looks_like_business(name: str) -> bool:
    """Whether the name has a digit, a sign or a word such as "Ferretería", which no person's has."""
    return bool(_NOT_IN_A_NAME.search(name)) or any(clue(word).kind == "trade" for word in name.split())


def looks_like_person(name: str) -> bool:
    """Whether the name has a known given name, and nothing of a business."""
    has_given_name = any(clue(word).weight > SPELLING_LIMIT for word in name.split())
    return has_given_name and not looks_like_business(name) and not looks_like_company(name)


def split_name(name: str, surnames_first: bool = False) -> tuple[NameParts | None, bool]:
    """The parts of a name, or None when it has only one, and whether another reading is likely too.

    A comma, or else the words themselves, tell the order. `surnames_first` settles what they leave open.
    """
    odd = bool(_NOT_IN_A_NAME.search(name))
    name = ", ".join(map(_without_titles, name.split(",")))
    if "," in name:
        before, _, after = name.partition(",")
        surnames, given = _units(before, starts_with_surname=True), _units(after.replace(",", " "))
        if surnames and given and fold(after) not in _SUFFIXES:
            return _parts(given, surnames), odd or "," in after or len(surnames) > 2
        name = name.replace(",", " ")
    units = _units(name, starts_with_surname=surnames_first)
    if len(units) < 2:
        return None, False
    if len(units) > _MAX_UNITS:
        return (_parts(units[2:], units[:2]) if surnames_first else _parts(units[:-2], units[-2:])), True
    clues = tuple(
        Clue(SPELLING_LIMIT) if (before.lower(), unit.lower()) in _PAIRS else clue(unit)
        for before, unit in pairwise(["", *units])
    )
    cut, surnames_first, is_guess = _likeliest(clues, surnames_first)
    return _parts(units[cut:], units[:cut]) if surnames_first else _parts(units[:cut], units[cut:]), is_guess or odd


def _without_titles(text: str) -> str:
    text = text.strip()
    while title := _TITLE.match(text):
        text = text[title.end() :]
    return text


def _parts(given: list[str], surnames: list[str]) -> NameParts:
    return NameParts(given[0], " ".join(given[1:]), surnames[0], " ".join(surnames[1:]))


def _units(name: str, *, starts_with_surname: bool = False) -> list[str]:
    """The words, with each particle joined to the word that follows it."""
    words = name.split()
    if _JOINED.isdisjoint(name.lower().split()) and "".join(words).isalpha():
        return words
    starts_with_surname = starts_with_surname or len(words) > 3
    units: list[str] = []
    pending = ""
    for word in words:
        if not word.isalpha() and not _WORD.search(word):
            continue
        lower = word.lower()
        # Van, Le or Di at the very start of a short name is somebody's given name.
        particles = _PARTICLES if units or pending or starts_with_surname else _SPANISH_PARTICLES
        if lower in particles or (units and lower in _LINKS):
            pending += f"{word} "
        elif units and not pending and (lower in _SUFFIXES or (lower == "cruz" and units[-1].lower() == "santa")):
            units[-1] += f" {word}"
        else:
            units.append(pending + word)
            pending = ""
    return [*units, pending.rstrip()] if pending else units


@lru_cache(maxsize=65536)
def _likeliest(clues: tuple[Clue, ...], surnames_first: bool) -> tuple[int, bool, bool]:
    """Where the name is cut, whether its surnames come first, and whether that is in doubt."""
    readings = []
    for cut in range(1, len(clues)):
        for order in (False, True):
            given, surnames = (clues[cut:], clues[:cut]) if order else (clues[:cut], clues[cut:])
            score = _shape(given, surnames) + sum(each.weight for each in given)
            readings.append((score + _USUAL_ORDER * (order == surnames_first), cut, order, given, surnames))
    (best, cut, order, given, surnames), (second, *_) = nlargest(2, readings)
    is_odd = (
        any(each.weight < -SPELLING_LIMIT for each in given)
        or any(each.weight > SPELLING_LIMIT for each in surnames)
        or any(each.kind == "trade" for each in clues)
        or _shape(given, surnames) <= log(_RARE_SHAPE)
    )
    return cut, order, is_odd or best - second < _SURE


def _shape(given: tuple[Clue, ...], surnames: tuple[Clue, ...]) -> float:
    """The logarithm of how often a name has so many of each."""
    # "Ana María del Pilar" and "Mora Vega de Pérez" are as ordinary as the names without their last part.
    given_count = len(given) - (len(given) == 3 and any(each.kind == "particle" for each in given[1:]))
    surname_count = len(surnames) - (len(surnames) == 3 and surnames[-1].kind == "married")
    share = _SHAPES.get((given_count, surname_count), _RARE_SHAPE / max(len(given), len(surnames)))
    is_usual = given[0].kind in ("word", "initial") and surnames[0].kind != "initial"
    return log(share if is_usual else share * _RARE_SHAPE)
