"""DIAN's codes for the words that people write in their place: C.C., Antioquia, Itagüí, Colombia."""

import re
from collections.abc import Iterable, Mapping, Sequence

from babel import Locale

from ..muisca.identification import DOCUMENT_TYPES
from ..muisca.places import Gazetteer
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
OTHER_DEPARTMENT = Cause.error(
    "sheet_other_department", _lt("Municipality %(value)s is not in department %(department)s.")
)
UNKNOWN_COUNTRY_NAME = Cause.error(
    "sheet_unknown_country", _lt('"%(value)s" is not a known country. Write its full name or DIAN\'s code.')
)

is_word = re.compile(r"[^\W\d_]").match
Country = tuple[str, str, str]  # its ISO code, the code that is wanted for it, and its name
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


def country_codes(countries: Iterable[Country]) -> dict[str, str]:
    """Each country's wanted code, by the `word_key` of all it is called."""
    spoken = [Locale(language).territories for language in ("es", "en")]
    return _unambiguous(
        (word, code)
        for iso, code, name in countries
        for word in (name, iso, *_OTHER_COUNTRY_NAMES.get(iso, ()), *(names.get(iso, "") for names in spoken))
        # In a spreadsheet, NA is "no aplica" far more often than Namibia.
        if word != "NA"
    )


class Vocabulary:
    """The names in the database's catalogs."""

    def __init__(self, gazetteer: Gazetteer, countries: Sequence[Country], concepts: Mapping[str, str]) -> None:
        self.gazetteer, self._countries = gazetteer, country_codes(countries)
        # By DIAN's code; empty if it is not linked. Of several countries with one code, a linked one stays.
        self.iso_codes = {code: iso for iso, code, _name in sorted(countries, key=lambda country: bool(country[0]))}
        self._concepts = _unambiguous((name, code) for code, name in concepts.items())
        self._departments = {place.department_code: place.department for place in reversed(gazetteer.by_code.values())}

    def concept(self, word: str) -> str | None:
        return self._concepts.get(word_key(word))

    def country(self, word: str) -> str | Problem:
        return self._countries.get(word_key(word)) or UNKNOWN_COUNTRY_NAME(value=word)

    def place(self, department: str, municipality: str) -> tuple[str | Problem, str | Problem]:
        """Both codes, from their names, their codes, or DANE's five digits for the two."""
        if is_word(word := department):
            named = (code for code, name in self._departments.items() if word_key(name) == word_key(word))
            # The gazetteer knows their short names, such as Valle.
            if not (department := next(named, "") or self.gazetteer.department_code(word)):
                return UNKNOWN_DEPARTMENT(value=word), ""
        if is_word(word := municipality):
            found = self.gazetteer.find(word, self._departments.get(department, department.lstrip("0")))
            if not isinstance(found, Problem):
                return found.department_code, found.code
            candidates = found.values.get("candidates") or found.values.get("suggestion")
            return "", UNSURE_PLACE(value=word, candidates=candidates) if candidates else UNKNOWN_PLACE(value=word)
        if len(municipality) not in (4, 5):
            return department, municipality
        code = municipality.zfill(5)
        if department and department != code[:2]:
            return department, OTHER_DEPARTMENT(value=code, department=department)
        return code[:2], code[2:]
