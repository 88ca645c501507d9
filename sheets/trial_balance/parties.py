"""The third party that a row names, in each program's way of writing it."""

import re
from typing import NamedTuple

from ...muisca import identification as ident
from ...muisca.identity import Contact, identify
from ...muisca.names import looks_like_company
from ...muisca.text import fold
from ..words import document_type

_TYPES = (
    r"N\.?I\.?T|C\.?C|C\.?E|T\.?I|PP|PEP|PPT|NUIP|RC|Pasaporte|C[ée]dula de (?:extranjer[ií]a|ciudadan[ií]a)"
    r"|Tarjeta de identidad|Permiso (?:especial de permanencia|por protecci[oó]n temporal)"
    r"|Documento de identificaci[oó]n extranjero(?: Persona Jur[ií]dica)?"
)
# Only a foreign document's number may have no digit.
_NUMBER = r"(?:(?<=extranjero )(?!persona\b)|(?<=dica )|(?=[\w.-]*\d))[\w.-]+"
_TYPED = rf"(?P<kind>{_TYPES})[.:]? (?P<number>{_NUMBER})(?: (?P<digit>\d))?"
_AFTER_NAME, _ALONE = re.compile(rf"(?:(?P<name>.*) )?{_TYPED}", re.IGNORECASE), re.compile(_TYPED, re.IGNORECASE)
_SPACED_DIGIT = re.compile(r"([\d.,]{6,}) ?[- ] ?(\d)")
_ZERO_DECIMALS = re.compile(r"(?<=\d)[.,]00?$")
_WORDS = {"pp": ident.PASSPORT, "documento de identificacion extranjero": ident.FOREIGN_ID}


class Party(NamedTuple):
    # As it is stored: with its check digit, if the file has one.
    number: str = ""
    # DIAN's code, if the file says it.
    document_type: str = ""
    name: str = ""

    def contact(self) -> Contact:
        """Return it with the document type that its number and its name suggest."""
        typed = ident.parse_digits(self.number)
        has_company_nit = bool(typed and ident.is_legal_person_nit(ident.separate_check_digit(typed).digits))
        is_company = self.document_type not in ident.NATURAL_PERSON_TYPES and (
            has_company_nit or looks_like_company(self.name)
        )
        is_abroad = self.document_type == ident.FOREIGN_ID or not (typed or self.document_type)
        kind = ident.FOREIGN_ID if is_abroad else ident.NIT if is_company else ident.CITIZEN_ID
        number = self.number
        if typed and (self.document_type or kind) == ident.CITIZEN_ID:
            # Programs work a check digit out for cédulas too.
            number = typed.digits
        return Contact(
            0, self.name, is_company or is_abroad, number, self.document_type or kind, "" if is_abroad else "CO"
        )

    @property
    def key(self) -> str:
        """Return its number as it is compared: two document types do not make two third parties."""
        return (identify(self.contact()).number or self.number) if self.number else ""


def kind_of(word: str) -> str:
    return _WORDS.get(fold(word).removesuffix(" persona juridica")) or document_type(word) or ""


def in_columns(number: str, digit: str, name: str, kind: str = "") -> Party:
    if match := _ALONE.fullmatch(number):
        kind, number, digit = match["kind"], match["number"], match["digit"] or digit
    number = _ZERO_DECIMALS.sub("", number)
    if match := _SPACED_DIGIT.fullmatch(number):
        number, digit = match.groups()
    if not number.strip("0-. "):
        return Party(name=name)
    if typed := ident.parse_digits(number):
        number = "-".join(filter(None, [typed.digits, typed.check_digit or (digit if len(digit) == 1 else "")]))
    return Party(number, kind and kind_of(kind), name)


def after_name(text: str) -> Party | None:
    match = _AFTER_NAME.fullmatch(text)
    return in_columns(match["number"], match["digit"] or "", match["name"] or "", match["kind"]) if match else None
