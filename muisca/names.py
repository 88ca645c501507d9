"""A person's name in the four parts that DIAN asks for, by how much each word points to a given name or a surname."""

import csv
import re
from collections import Counter
from functools import cache, lru_cache
from heapq import nlargest
from itertools import pairwise
from math import log
from pathlib import Path
from typing import Literal, NamedTuple

from .name_lists import GIVEN_NAMES, SURNAMES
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
# Spelling alone never weighs more than this, so a word that weighs more is a known one.
_SPELLING_LIMIT = 2
# A word of GIVEN_NAMES or SURNAMES counts as seen this many times more.
_LISTED_COUNT = 3
# Added to both counts, so that a word seen only twice leaves some doubt.
_UNSEEN_COUNT = 0.1

_DEVOTION = re.compile(
    "angeles|carmen|concepcion|consuelo|cristo|dios|dolores|fatima|jesus|lourdes|luz|mar|mercedes|milagros|nieves"
    "|paula|pilar|rocio|rosario|socorro|transito"
)
_TRADE = re.compile(
    r"[a-z]{3,}(?:eria|ciones|adora|idora|ctora)|almacen(?:es)?|asociacion|banco|cafe|centro|clinica|club|colegio"
    r"|comercial|conjunto|consorcio|cooperativa|corporacion|deposito|edificio|empresa|estacion|fondo|fundacion|grupo"
    r"|hospital|hotel|industrias?|inversiones|laboratorios?|municipio|parqueadero|restaurante|servicios|suministros"
    r"|supermercados?|taller|tienda|transportes?|universidad|variedades"
)
_SAME_SOUND = (("ph", "f"), ("ch", "x"), ("h", ""), ("y", "i"), ("j", "i"), ("z", "s"), ("v", "b"), ("k", "c"))
_DOUBLED = re.compile(r"(.)\1")


class Clue(NamedTuple):
    weight: int  # the natural logarithm of the odds of a given name against a surname
    kind: Literal["word", "initial", "particle", "married", "trade"] = "word"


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
    has_given_name = any(clue(word).weight > _SPELLING_LIMIT for word in name.split())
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
        Clue(_SPELLING_LIMIT) if (before.lower(), unit.lower()) in _PAIRS else clue(unit)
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
        any(each.weight < -_SPELLING_LIMIT for each in given)
        or any(each.weight > _SPELLING_LIMIT for each in surnames)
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


@lru_cache(maxsize=65536)
def clue(unit: str) -> Clue:
    """What one word says, with the particles before it."""
    words = fold(unit).split() or [""]
    word = words[-1]
    if len(words) == 1 and len(word) < 2:
        return Clue(0, "initial")
    if len(words) == 1 or "-" in unit:
        known, *_ = _tables()
        if word not in known and _TRADE.fullmatch(word):
            return Clue(0, "trade")
        return Clue(round(_weight(words[0])))
    if words[0] in ("de", "del") and _DEVOTION.fullmatch(word):
        return Clue(4, "particle")
    if words[0] in ("vda", "viuda") or words[:-1] == ["de"]:
        return Clue(-4, "married")
    # "Juan de la Cruz" and "María de la Paz" are whole given names as well.
    return Clue(-1 if words[0] == "de" and word in ("cruz", "paz", "santos") else -4, "particle")


def _weight(word: str) -> float:
    words, sounds, pieces = _tables()
    if word in words:
        return words[word]
    if (alike := sounds.get(_sound(word))) is not None:
        return max(-3, min(3, alike))
    # The pieces overlap, so their sum would count the same letters about three times.
    spelling = sum(pieces.get(piece, 0) for piece in _pieces(word)) / 3
    return max(-_SPELLING_LIMIT, min(_SPELLING_LIMIT, spelling))


def _sound(word: str) -> str:
    """The same text for Johana, Jhoanna and Yohana."""
    for letters, sound in _SAME_SOUND:
        word = word.replace(letters, sound)
    return _DOUBLED.sub(r"\1", word)


def _pieces(word: str) -> set[str]:
    marked = f"^{word}$"
    return {marked[start : start + size] for size in (2, 3, 4) for start in range(len(marked) - size + 1)}


def _odds(
    given: Counter[str], surnames: Counter[str], unseen: float = _UNSEEN_COUNT, scale: float = 1
) -> dict[str, float]:
    return {key: log((given[key] * scale + unseen) / (surnames[key] + unseen)) for key in given + surnames}


@cache
def _tables() -> tuple[dict[str, float], ...]:
    """The weights of whole words, of their sounds and of their pieces."""
    given, surnames = (Counter(dict.fromkeys(words, _LISTED_COUNT)) for words in (GIVEN_NAMES, SURNAMES))
    with Path(__file__).with_name("name_words.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(line for line in file if not line.startswith("#")):
            given[row["word"]] += int(row["as_given_name"])
            surnames[row["word"]] += int(row["as_surname"])
    sounds = [Counter(map(_sound, counts.elements())) for counts in (given, surnames)]
    # Each word counts once here: an unknown word is spelt like the rare ones, not like María.
    pieces = [Counter(piece for word in +counts for piece in _pieces(word)) for counts in (given, surnames)]
    scale = pieces[1].total() / pieces[0].total()
    return _odds(given, surnames), _odds(sounds[0], sounds[1]), _odds(pieces[0], pieces[1], 1, scale)
