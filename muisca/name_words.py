"""How much a word of a name points to a given name or to a surname."""

import csv
import re
from collections import Counter
from functools import cache, lru_cache
from math import log
from pathlib import Path
from typing import Literal, NamedTuple

from .name_lists import GIVEN_NAMES, SURNAMES
from .text import fold

# Spelling alone never weighs more than this, so a word that weighs more is a known one.
SPELLING_LIMIT = 2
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
    return max(-SPELLING_LIMIT, min(SPELLING_LIMIT, spelling))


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
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(line for line in file if not line.startswith("#")):
            given[row["word"]] += int(row["as_given_name"])
            surnames[row["word"]] += int(row["as_surname"])
    sounds = [Counter(map(_sound, counts.elements())) for counts in (given, surnames)]
    # Each word counts once here: an unknown word is spelt like the rare ones, not like María.
    pieces = [Counter(piece for word in +counts for piece in _pieces(word)) for counts in (given, surnames)]
    scale = pieces[1].total() / pieces[0].total()
    return _odds(given, surnames), _odds(sounds[0], sounds[1]), _odds(pieces[0], pieces[1], 1, scale)
