"""DIAN's document types, and identification numbers as people type them."""

import re
from functools import lru_cache
from typing import NamedTuple

from stdnum.co import nit as stdnum_nit

from .problems import Cause, Problem, _lt
from .text import is_digits

CITIZEN_ID = "13"
NIT = "31"
PASSPORT = "41"
FOREIGN_ID = "42"
UNIDENTIFIED = "43"
DOCUMENT_TYPES: dict[str, str] = {
    "11": "Registro civil de nacimiento",
    "12": "Tarjeta de identidad",
    CITIZEN_ID: "Cédula de ciudadanía",
    "21": "Tarjeta de extranjería",
    "22": "Cédula de extranjería",
    NIT: "NIT",
    PASSPORT: "Pasaporte",
    FOREIGN_ID: "Tipo de documento extranjero",
    UNIDENTIFIED: "Sin identificación del exterior o para uso definido por la DIAN",
    "47": "Permiso Especial de Permanencia",
    "48": "Permiso por Protección Temporal",
}
NUMERIC_TYPES = frozenset({"11", "12", CITIZEN_ID, "21", "22", NIT, UNIDENTIFIED})
NATURAL_PERSON_TYPES = frozenset(DOCUMENT_TYPES) - {NIT, FOREIGN_ID, UNIDENTIFIED}
MAX_NUMBER_LENGTH = 20

COLOMBIA = "169"
POOLED_NUMBER = "222222222"
DIAN_NIT = "800197268"
POOLED_NAME = "CUANTÍAS MENORES"
FIRST_FOREIGN_NUMBER = 444444001
# The range for parties abroad with no id. Books reuse these numbers, so they identify nobody.
FOREIGN_SEQUENCE = re.compile(r"44444[0-9]{4}")

WRONG_CHECK_DIGIT = Cause.error(
    "wrong_check_digit",
    _lt("The check digit of %(number)s is wrong. Compare it with the RUT: if the rest is right, it is %(suggestion)s."),
)
NIT_CUT_SHORT = Cause.error(
    "nit_cut_short",
    _lt(
        "The NIT %(number)s has eight digits before the hyphen, and a company's has nine. It is probably "
        "%(suggestion)s: compare it with the RUT and type it with its check digit. If this is a natural person, "
        "mark the contact as a person."
    ),
)
CITIZEN_ID_CUT_SHORT = Cause.warning(
    "citizen_id_cut_short",
    _lt(
        "%(number)s looks like a ten-digit cédula whose last digit was taken for the check digit. "
        "If so, type %(suggestion)s."
    ),
)
CITIZEN_ID_SPLIT = Cause.error(
    "citizen_id_split",
    _lt(
        "The check digit of %(number)s is wrong. It is probably the cédula %(suggestion)s, with a hyphen before its "
        "last digit: compare it with the document."
    ),
)
MAY_BE_SPLIT = Cause.warning(
    "citizen_id_may_be_split",
    _lt(
        "%(number)s is reported as a NIT with its check digit, but it could be the cédula %(whole)s. "
        "Type the cédula, or choose NIT as the identification type."
    ),
)
MAY_INCLUDE_CHECK_DIGIT = Cause.warning(
    "may_include_check_digit",
    _lt(
        "The NIT %(number)s is reported whole, but its last digit could be the check digit. "
        "If it is, type %(suggestion)s."
    ),
)
UNUSUAL_LENGTH = Cause.warning(
    "number_unusual_length",
    _lt("The identification number %(number)s has an unusual number of digits. Compare it with the document."),
)

_TYPE_BY_LABEL = {"CC": CITIZEN_ID, "CEDULA": CITIZEN_ID, "CÉDULA": CITIZEN_ID, "CE": "22", "TI": "12", "RC": "11"}
_NUMERIC = re.compile(
    r"(?P<label>NIT|RUT|NUIP|C[EÉ]DULA|CC|CE|TI|RC)?[:-]?(?:NO|NRO|N[°º]|#)?:?(?:CO)?-?"
    r"(?P<digits>[0-9]+(?:-[0-9]+)*?)(?:(?:-+|/|-?DV[:-]?)(?P<digit>[0-9]))?-?"
)
_SEPARATORS = str.maketrans("", "", " .,'\xb4()")


class Typed(NamedTuple):
    """A number of digits alone, taken apart."""

    digits: str  # without leading zeros
    check_digit: str = ""  # the single digit after the last hyphen
    labelled_type: str = ""  # the document type that a prefix such as "CC" gives


@lru_cache(maxsize=65536)
def check_digit(nit: str) -> str:
    return str(stdnum_nit.calc_check_digit(nit))


def with_check_digit(nit: str) -> str:
    return f"{nit}-{check_digit(nit)}"


def is_legal_person_nit(number: str) -> bool:
    return len(number) == 9 and number[0] in "89"


def has_citizen_id_length(number: str) -> bool:
    """Cédulas have up to eight digits, or ten that start with 1. Few of the living have under seven."""
    return len(number) in (7, 8) or (len(number) == 10 and number[0] == "1")


def parse_digits(text: str) -> Typed | None:
    """Read a Colombian number through its punctuation and prefix; None if it holds anything else."""
    if is_digits(text):
        return Typed(text.lstrip("0"))
    match = _NUMERIC.fullmatch(text.upper().translate(_SEPARATORS))
    if not match:
        return None
    digits = match["digits"].replace("-", "").lstrip("0")
    return Typed(digits, match["digit"] or "", _TYPE_BY_LABEL.get(match["label"], ""))


def separate_check_digit(typed: Typed) -> Typed:
    """No NIT has ten digits and starts with 8 or 9: that is a company's with its check digit run on."""
    if not typed.check_digit and is_legal_person_nit(typed.digits[:-1]):
        return Typed(typed.digits[:-1], typed.digits[-1])
    return typed


def nit_problem(typed: Typed, *, legal_person: bool) -> Problem | None:
    """What is wrong or doubtful in a NIT."""
    digits, digit, _ = typed
    company_cut_short = legal_person and len(digits) == 8 and digits[0] in "89"
    if digit:
        # Odoo puts a hyphen before the last digit of any NIT that happens to validate that way.
        if company_cut_short:
            return NIT_CUT_SHORT(number=f"{digits}-{digit}", suggestion=with_check_digit(digits + digit))
        if digit != check_digit(digits):
            # Where it does not validate, as in a migration, it puts one in every number.
            if has_citizen_id_length(digits + digit):
                return CITIZEN_ID_SPLIT(number=f"{digits}-{digit}", suggestion=digits + digit)
            return WRONG_CHECK_DIGIT(number=f"{digits}-{digit}", suggestion=with_check_digit(digits))
        if not legal_person and len(digits) == 9 and digits[0] == "1":
            return CITIZEN_ID_CUT_SHORT(number=f"{digits}-{digit}", suggestion=with_check_digit(digits + digit))
    elif len(digits) in (6, 7, 8, 9, 11) and digits[0] < "8" and digits[-1] == check_digit(digits[:-1]):
        return MAY_INCLUDE_CHECK_DIGIT(number=digits, suggestion=with_check_digit(digits[:-1]))
    return UNUSUAL_LENGTH(number=digits) if company_cut_short else _length_problem(digits)


def citizen_id_problem(typed: Typed) -> Problem | None:
    """What is wrong or doubtful in a cédula, which people also type as the NIT made from it."""
    return nit_problem(typed, legal_person=False) if typed.check_digit else _length_problem(typed.digits)


def _length_problem(digits: str) -> Problem | None:
    return None if 5 <= len(digits) <= 10 else UNUSUAL_LENGTH(number=digits)
