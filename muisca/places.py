"""DANE's municipality for a city and department as people type them."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from functools import cache, cached_property
from typing import NamedTuple

from .problems import Cause, Problem, _lt
from .text import fold

NO_CITY = Cause.error("no_city", _lt("The city is missing. Enter it, or choose the municipality to report."))
UNKNOWN_CITY = Cause.error(
    "unknown_city",
    _lt('"%(city)s" is not a Colombian municipality. Correct the city, or choose the municipality to report.'),
)
MISSPELT_CITY = Cause.error(
    "misspelt_city",
    _lt(
        '"%(city)s" is not a Colombian municipality. Did you mean %(suggestion)s? '
        "Correct the city, or choose the municipality to report."
    ),
)
AMBIGUOUS_CITY = Cause.error(
    "ambiguous_city",
    _lt('More than one municipality is called "%(city)s": %(candidates)s. Set the department, or choose one of them.'),
)
CITY_ELSEWHERE = Cause.error(
    "city_in_other_department",
    _lt(
        'There is no "%(city)s" in %(department)s, but there is %(suggestion)s. '
        "Correct the department or the city, or choose the municipality to report."
    ),
)

_BOGOTA = "11"
_CUNDINAMARCA = "25"
_HUILA = "41"
_CAPITAL = "001"
_OTHER_DEPARTMENT_NAMES = {
    "05": ("Ant", "Antioq"),
    "08": ("Atl", "Atlco"),
    "13": ("Bol",),
    "15": ("Boy",),
    "17": ("Cal", "Cds"),
    "18": ("Caq",),
    "23": ("Cord",),
    "47": ("Mag", "Magd"),
    "52": ("Nar",),
    "63": ("Qui", "Qdio"),
    "66": ("Ris", "Rda"),
    "73": ("Tol",),
    "85": ("Cas",),
    "86": ("Put", "Ptyo"),
    _BOGOTA: ("Bogotá", "D.C.", "Distrito Capital", "Bogotá Distrito Capital", "Santafé de Bogotá"),
    _CUNDINAMARCA: ("Cun", "Cund", "Cundi", "C/marca"),
    "44": ("Guajira",),
    "54": ("Norte Santander", "N. de Santander", "N. Santander", "Nte. de Santander", "N. de S.", "N.S."),
    "68": ("Sant", "Sder", "Stder", "Stdr"),
    "76": ("Valle", "V. del Cauca", "Vlle"),
    "88": (
        "San Andrés y Providencia",
        "San Andrés, Providencia y Santa Catalina",
        "Archipiélago de San Andrés, Providencia y Santa Catalina",
    ),
}
_ABBREVIATIONS = {"pto": "puerto", "sta": "santa", "sto": "santo", "sn": "san"}
# No place's name has more words, even with its department and country.
_MAX_WORDS = 16
_MAX_LETTERS = 60
# What is written around a name: "Municipio de", a district's initials, the country.
_TRIMMINGS = re.compile(r"^(?:municipio|mpio|ciudad)(?: de)? | (?:colombia|col|co|d ?e(?: ?i ?p)?|d ?t(?: ?c ?h)?)$")
_PART_END = re.compile(r"[,(]| - ")
_UNSPEAKABLE = re.compile(r"[^aeiou][^aeioulrh]")
_LOCALITIES = frozenset(
    {"bosa", "chapinero", "engativa", "fontibon", "kennedy", "puentearanda", "suba", "teusaquillo", "usaquen", "usme"}
)
# Besides the capitals, those several times larger than any namesake: Caldas, Rionegro, Mosquera, Candelaria.
_LARGER = frozenset({"05129", "05615", "25473", "76130"})


class Municipality(NamedTuple):
    department_code: str
    department: str
    code: str
    name: str
    other_names: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return self.name if self.department_code == _BOGOTA else f"{self.name} ({self.department})"

    @property
    def is_lesser(self) -> bool:
        """Whether it is neither a capital nor much larger than its namesakes."""
        return self.code != _CAPITAL and self.department_code + self.code not in _LARGER


def _words(text: str) -> list[str]:
    return [_ABBREVIATIONS.get(word, word) for word in fold(text.replace(".", " ")).split()]


def _key(text: str) -> str:
    """Without spaces, so that "Don Matías" is "Donmatías"."""
    return "".join(_words(text))


def _lies_in(municipality: Municipality, department_code: str) -> bool:
    # Bogotá is Cundinamarca's capital without being part of it, and addresses use both.
    own = municipality.department_code
    return own == department_code or (own, department_code) == (_BOGOTA, _CUNDINAMARCA)


def _labels(municipalities: Iterable[Municipality]) -> str:
    return ", ".join(municipality.label for municipality in sorted(municipalities, key=lambda each: each.is_lesser))


def _slips(key: str) -> set[str]:
    """The key, and it less each letter. Two keys that are one slip apart share one of these."""
    return {key, *(key[:index] + key[index + 1 :] for index in range(len(key)))}


class _Answer(NamedTuple):
    found: Municipality | Problem
    likely: Sequence[Municipality] = ()


class Gazetteer:
    def __init__(self, municipalities: Iterable[Municipality]) -> None:
        self._by_name: dict[str, list[Municipality]] = {}
        self.by_code: dict[tuple[str, str], Municipality] = {}
        self._departments = {_key(name): code for code, names in _OTHER_DEPARTMENT_NAMES.items() for name in names}
        self._answer = cache(self._search)
        for municipality in municipalities:
            self.by_code[municipality.department_code, municipality.code] = municipality
            self._departments[_key(municipality.department)] = municipality.department_code
            for key in {_key(name) for name in (municipality.name, *municipality.other_names)} - {""}:
                self._by_name.setdefault(key, []).append(municipality)
        self._departments.pop("", None)

    def find(self, city: str, department: str, dane_code: str = "") -> Municipality | Problem:
        """The one municipality that fits, or why there is none. A DANE code only chooses among namesakes."""
        return self._answer(city, department, dane_code).found

    def suggest(self, city: str, department: str, dane_code: str = "") -> Municipality | None:
        """What was most likely meant, where `find` is not sure. It is for a user to accept, never to be reported."""
        likely = self._answer(city, department, dane_code).likely
        if len(likely) > 1:
            likely = [each for each in likely if not each.is_lesser]
        return likely[0] if len(likely) == 1 else None

    def department_code(self, name: str) -> str:
        """DANE's code of a department by any of its names, or ""."""
        return self._departments.get(_key(name), "")

    def _search(self, city: str, department: str, dane_code: str) -> _Answer:
        city, dane_code = " ".join(city.split()), dane_code.strip().zfill(5)
        department_code = self.department_code(department)
        if not any(map(str.isalnum, city)):
            if department_code != _BOGOTA:
                return _Answer(NO_CITY())
            city = department  # The capital district is a single municipality.
        if _key(city) == "colombia" and department_code != _HUILA:
            return _Answer(NO_CITY())  # The country, not Huila's municipality of that name.
        if not (named := self._named(_words(city))):
            likely = self._alike(city, department_code)
            problem = MISSPELT_CITY(city=city, suggestion=_labels(likely)) if likely else UNKNOWN_CITY(city=city)
            return _Answer(problem, likely)
        fitting = [found for found in named if _lies_in(found, department_code)] if department.strip() else named
        coded = [found for found in fitting or named if found.department_code + found.code == dane_code]
        if coded and (fitting or not department_code):
            return _Answer(coded[0])
        if not fitting:
            return _Answer(CITY_ELSEWHERE(city=city, department=department, suggestion=_labels(named)), named)
        if len(fitting) > 1:
            return _Answer(AMBIGUOUS_CITY(city=city, candidates=_labels(fitting)), fitting)
        return _Answer(fitting[0])

    def _named(self, words: list[str]) -> list[Municipality]:
        """The municipalities of that name, which may come with its department, its title and its country."""
        if len(words) > _MAX_WORDS:
            return []
        if named := self._by_name.get("".join(words)):
            return named
        cuts = range(len(words) - 1, 0, -1)
        pairs = [(words[:cut], words[cut:]) for cut in cuts]
        pairs += [(words[cut:], words[:cut]) for cut in cuts if words[cut:] != ["colombia"]]
        for name, department in pairs:
            code = self._departments.get("".join(department), "")
            if named := [found for found in self._by_name.get("".join(name), ()) if _lies_in(found, code)]:
                return named
        bare = _TRIMMINGS.sub("", " ".join(words), count=1).split()
        return self._named(bare) if bare not in (words, ["colombia"]) else []

    def _alike(self, city: str, department_code: str) -> list[Municipality]:
        """The municipalities that a text which names none may stand for, those of its department first."""
        words = whole = _words(city)[:_MAX_WORDS]
        for cut in range(1, len(words)):
            if code := self._departments.get("".join(words[cut:])):
                words, department_code = words[:cut], code
                break
        first_part = _words(_PART_END.split(city)[0])[:_MAX_WORDS]
        found = (
            self._coded(words)
            or self._slipped("".join(words))
            or self._slipped("".join(whole))
            or self._shortened(words)
            or self._named(first_part)
            or self._leading_capital(words)
            or self._close("".join(words if len(words) <= len(first_part) else first_part), department_code)
        )
        return [each for each in found if _lies_in(each, department_code)] or found

    def _called(self, keys: Iterable[str]) -> list[Municipality]:
        return sorted({municipality for key in keys for municipality in self._by_name[key]})

    def _coded(self, words: list[str]) -> list[Municipality]:
        """A DANE code, which a postal code can look like, or one of Bogotá's localities."""
        code = _BOGOTA + _CAPITAL if "".join(words) in _LOCALITIES else "".join(words).zfill(5)
        return [found] if (found := self.by_code.get((code[:2], code[2:]))) else []

    @cached_property
    def _by_slip(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for key in self._by_name:
            for slip in _slips(key):
                index.setdefault(slip, []).append(key)
        return index

    def _slipped(self, key: str) -> list[Municipality]:
        if not 3 < len(key) < _MAX_LETTERS:
            return []
        return self._called(name for slip in _slips(key) for name in self._by_slip.get(slip, ()))

    def _shortened(self, words: list[str]) -> list[Municipality]:
        """An initial and an ending, as in "B/ventura" or "Vdupar"."""
        key = "".join(words)
        if len(key) < 5 or not (len(words[0]) == 1 or _UNSPEAKABLE.match(key)):
            return []
        return self._called(name for name in self._by_name if name[0] == key[0] and name.endswith(key[1:]))

    def _leading_capital(self, words: list[str]) -> list[Municipality]:
        """A capital followed by something else, such as a neighbourhood."""
        starts = ("".join(words[:cut]) for cut in range(1, len(words)))
        return [found for start in starts for found in self._by_name.get(start, ()) if found.code == _CAPITAL][-1:]

    def _close(self, key: str, department_code: str) -> list[Municipality]:
        names = [name for name in self._by_name if name[0] == key[:1]]
        local = [name for name in names if any(_lies_in(found, department_code) for found in self._by_name[name])]
        return self._called(get_close_matches(key, local, 1, 0.8) or get_close_matches(key, names, 1, 0.8))
