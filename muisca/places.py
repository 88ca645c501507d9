"""DANE's municipality for a city and department as people type them."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from .problems import Cause, Problem, _lt
from .text import fold

NO_CITY = Cause("no_city", "error", _lt("The city is missing. Enter it, or choose the municipality to report."))
UNKNOWN_CITY = Cause(
    "unknown_city",
    "error",
    _lt('"%(city)s" is not a Colombian municipality. Correct the city, or choose the municipality to report.'),
)
MISSPELT_CITY = Cause(
    "misspelt_city",
    "error",
    _lt(
        '"%(city)s" is not a Colombian municipality. Did you mean %(suggestion)s? '
        "Correct the city, or choose the municipality to report."
    ),
)
AMBIGUOUS_CITY = Cause(
    "ambiguous_city",
    "error",
    _lt('More than one municipality is called "%(city)s": %(candidates)s. Set the department, or choose one of them.'),
)
CITY_ELSEWHERE = Cause(
    "city_in_other_department",
    "error",
    _lt(
        'There is no "%(city)s" in %(department)s, but there is %(suggestion)s. '
        "Correct the department or the city, or choose the municipality to report."
    ),
)

_BOGOTA = "11"
_CUNDINAMARCA = "25"
_OTHER_DEPARTMENT_NAMES = {
    "05": ("Ant",),
    "08": ("Atl",),
    _BOGOTA: ("Bogotá", "D.C.", "Distrito Capital", "Bogotá Distrito Capital", "Santafé de Bogotá"),
    _CUNDINAMARCA: ("Cund", "C/marca"),
    "44": ("Guajira",),
    "54": ("Norte Santander", "N. de Santander", "N. Santander", "Nte. de Santander", "N. de S."),
    "68": ("Sder", "Stder"),
    "76": ("Valle",),
    "88": (
        "San Andrés y Providencia",
        "San Andrés, Providencia y Santa Catalina",
        "Archipiélago de San Andrés, Providencia y Santa Catalina",
    ),
}
_ABBREVIATIONS = {"pto": "puerto", "sta": "santa", "sto": "santo", "sn": "san"}
# No place's name has more words, even with its department and country.
_MAX_WORDS = 16


class Municipality(NamedTuple):
    department_code: str
    department: str
    code: str
    name: str
    other_names: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return self.name if self.department_code == _BOGOTA else f"{self.name} ({self.department})"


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
    return ", ".join(municipality.label for municipality in municipalities)


class Gazetteer:
    def __init__(self, municipalities: Iterable[Municipality]) -> None:
        self._by_name: dict[str, list[Municipality]] = {}
        self._departments = {_key(name): code for code, names in _OTHER_DEPARTMENT_NAMES.items() for name in names}
        self._found: dict[tuple[str, str, str], Municipality | Problem] = {}
        for municipality in municipalities:
            self._departments[_key(municipality.department)] = municipality.department_code
            for key in {_key(name) for name in (municipality.name, *municipality.other_names)} - {""}:
                self._by_name.setdefault(key, []).append(municipality)
        self._departments.pop("", None)

    def find(self, city: str, department: str, dane_code: str = "") -> Municipality | Problem:
        """The one municipality that fits, or why there is none. A DANE code only chooses among namesakes."""
        query = (city, department, dane_code)
        if query not in self._found:
            self._found[query] = self._search(" ".join(city.split()), department, dane_code.strip().zfill(5))
        return self._found[query]

    def _search(self, city: str, department: str, dane_code: str) -> Municipality | Problem:
        department_code = self._departments.get(_key(department), "")
        if not any(map(str.isalnum, city)):
            if department_code != _BOGOTA:
                return NO_CITY()
            city = department  # The capital district is a single municipality.
        named = self._named(_words(city))
        if not named:
            return self._not_found(city, department_code)
        fitting = [found for found in named if _lies_in(found, department_code)] if department.strip() else named
        coded = [found for found in fitting or named if found.department_code + found.code == dane_code]
        if coded and (fitting or not department_code):
            return coded[0]
        if not fitting:
            return CITY_ELSEWHERE(city=city, department=department, suggestion=_labels(named))
        return fitting[0] if len(fitting) == 1 else AMBIGUOUS_CITY(city=city, candidates=_labels(fitting))

    def _named(self, words: list[str]) -> list[Municipality]:
        """The municipalities of that name, which may be followed by its department and by "Colombia"."""
        if len(words) > _MAX_WORDS:
            return []
        if named := self._by_name.get("".join(words)):
            return named
        for cut in range(len(words) - 1, 0, -1):
            code = self._departments.get("".join(words[cut:]), "")
            if named := [found for found in self._by_name.get("".join(words[:cut]), ()) if _lies_in(found, code)]:
                return named
        return self._named(words[:-1]) if words[-1:] == ["colombia"] else []

    def _not_found(self, city: str, department_code: str) -> Problem:
        key = _key(city.partition(",")[0])
        local = [name for name, named in self._by_name.items() if any(_lies_in(m, department_code) for m in named)]
        close = get_close_matches(key, local, 1, 0.8) or get_close_matches(key, self._by_name, 1, 0.8)
        if not close:
            return UNKNOWN_CITY(city=city)
        named = self._by_name[close[0]]
        return MISSPELT_CITY(city=city, suggestion=_labels([m for m in named if _lies_in(m, department_code)] or named))
