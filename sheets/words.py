"""DIAN's codes for the words that people write in their place: C.C., Antioquia, Itagüí, Colombia."""

from collections.abc import Iterable, Mapping

from babel import Locale

from ..muisca.identification import DOCUMENT_TYPES
from ..muisca.places import Gazetteer, Municipality
from ..muisca.problems import Cause, Problem, _lt
from .cells import word_key

UNKNOWN_PLACE = Cause.error(
    "sheet_unknown_place",
    _lt('"%(value)s" is not a Colombian municipality. Correct it or, if the third party is abroad, write its country.'),
)
UNSURE_PLACE = Cause.error(
    "sheet_unsure_place",
    _lt('"%(value)s" could be %(candidates)s. Write the right name with its department, or its DANE code.'),
)
UNKNOWN_DEPARTMENT = Cause.error(
    "sheet_unknown_department", _lt('"%(value)s" is not a Colombian department. Write its name or its code.')
)
UNKNOWN_COUNTRY_NAME = Cause.error(
    "sheet_unknown_country", _lt('"%(value)s" is not a known country. Write its full name or DIAN\'s code.')
)


_OTHER_DOCUMENT_NAMES = {
    "11": ("RC", "Registro civil"),
    "12": ("TI",),
    "13": ("CC", "Cédula", "Céd."),
    "21": ("TE",),
    "22": ("CE",),
    "31": ("RUT", "Número de identificación tributaria"),
    "41": ("PA", "PAS", "PP", "Passport"),
    "42": (
        *("DIE", "Documento extranjero", "Documento de identificación extranjero", "ID extranjero", "Tax ID"),
        *("EIN", "TIN", "ITIN", "SSN", "RFC", "RUC", "RIF", "CUIT", "CNPJ", "CPF", "CIF", "NIF", "DNI"),
    ),
    "43": ("Sin identificación", "Sin identificación del exterior"),
    "47": ("PEP",),
    "48": ("PPT", "Permiso de Protección Temporal"),
}
_DOCUMENTS = {
    word_key(word): code
    for code, name in DOCUMENT_TYPES.items()
    for word in (name, code, f"{code} {name}", *_OTHER_DOCUMENT_NAMES.get(code, ()))
}
_OTHER_COUNTRY_NAMES = {
    "CO": ("COL",),
    "GB": ("UK", "Inglaterra", "Gran Bretaña"),
    "NL": ("Holanda",),
    "US": ("USA", "EE. UU.", "EUA", "Estados Unidos de América"),
}


def document_type(word: str) -> str | None:
    return _DOCUMENTS.get(word_key(word))


def _unambiguous(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    codes: dict[str, set[str]] = {}
    for name, code in pairs:
        codes.setdefault(word_key(name), set()).add(code)
    return {key: found.pop() for key, found in codes.items() if key and len(found) == 1}


def country_codes(countries: Iterable[tuple[str, str, str]]) -> dict[str, str]:
    """From each country's ISO code, wanted code and name, that code by the `word_key` of all it is called."""
    spoken = [Locale(language).territories for language in ("es", "en")]
    return _unambiguous(
        (word, code)
        for iso, code, name in countries
        for word in (name, iso, *_OTHER_COUNTRY_NAMES.get(iso, ()), *(names.get(iso, "") for names in spoken))
        # In a spreadsheet, NA is "no aplica" far more often than Namibia.
        if word != "NA"
    )


class Vocabulary:
    """The names in the database's catalogs. A country is (ISO code, DIAN's code, DIAN's name)."""

    def __init__(
        self,
        gazetteer: Gazetteer,
        municipalities: Iterable[Municipality],
        countries: Iterable[tuple[str, str, str]],
        concepts: Mapping[str, str],
    ) -> None:
        self._gazetteer, self._countries = gazetteer, country_codes(countries)
        self._concepts = _unambiguous((name, code) for code, name in concepts.items())
        self._one_in_each = {place.department_code: place for place in reversed(list(municipalities))}

    def concept(self, word: str) -> str | None:
        return self._concepts.get(word_key(word))

    def country(self, word: str) -> str | Problem:
        return self._countries.get(word_key(word)) or UNKNOWN_COUNTRY_NAME(value=word)

    def department(self, word: str) -> str | Problem:
        named = (code for code, place in self._one_in_each.items() if word_key(place.department) == word_key(word))
        # The gazetteer knows their short names, such as Valle.
        return next(named, "") or self._gazetteer.department_code(word) or UNKNOWN_DEPARTMENT(value=word)

    def municipality(self, word: str, department_code: str) -> Municipality | Problem:
        within = self._one_in_each.get(department_code)
        found = self._gazetteer.find(word, within.department if within else department_code.lstrip("0"))
        if not isinstance(found, Problem):
            return found
        candidates = found.values.get("candidates") or found.values.get("suggestion")
        return UNSURE_PLACE(value=word, candidates=candidates) if candidates else UNKNOWN_PLACE(value=word)
