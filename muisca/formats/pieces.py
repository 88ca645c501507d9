"""The attributes that formats share."""

from dataclasses import replace
from typing import Literal

from ..declaration import Attribute, PartyGroup, Side

ALPHANUMERIC = "[a-zA-Z0-9]+"
NAME_TITLES = ("Primer apellido", "Segundo apellido", "Primer nombre", "Otros nombres", "Razón social")
NAME_LENGTHS = (60, 60, 60, 60, 450)


def code(name: str, title: str, max_value: int, *, required: bool = True) -> Attribute:
    """A code that the schema limits by its value."""
    return Attribute(name, title, "int", required, max_value=max_value)


def digits(
    name: str, title: str, lengths: str, xsd_type: Literal["int", "string"] = "int", *, required: bool = True
) -> Attribute:
    """A code that the schema limits by its number of digits, such as "1,4"."""
    return Attribute(name, title, xsd_type, required, pattern=f"[0-9]{{{lengths}}}")


def text(name: str, title: str, max_length: int, min_length: int = 0, *, required: bool = False) -> Attribute:
    return Attribute(name, title, "string", required, min_length, max_length)


def identifier(name: str, title: str, min_length: int = 0, pattern: str | None = ALPHANUMERIC) -> Attribute:
    return Attribute(name, title, "string", True, min_length, 20, pattern=pattern)


def long_amount(name: str, title: str, side: Side = "debit") -> Attribute:
    return Attribute(name, title, "long", True, pattern="[0-9]{1,18}", side=side)


def double_amount(name: str, title: str, side: Side = "debit", max_digits: int = 20) -> Attribute:
    return Attribute(name, title, "double", True, pattern=f"[0-9]{{1,{max_digits}}}", side=side)


def name_attributes(names: str, whose: str = "") -> tuple[Attribute, ...]:
    """Two surnames, two given names and the company name, from their five attribute names."""
    return tuple(
        text(name, f"{title} {whose}".strip(), length)
        for name, title, length in zip(names.split(), NAME_TITLES, NAME_LENGTHS, strict=True)
    )


def address(min_length: int = 0) -> tuple[Attribute, ...]:
    """An address that is left out for a party abroad, and the country."""
    return (
        text("dir", "Dirección", 200, min_length),
        code("dpto", "Código del departamento", 99, required=False),
        code("mun", "Código del municipio", 999, required=False),
        COUNTRY,
    )


CONCEPT = code("cpt", "Concepto", 9999)
DOCUMENT_TYPE = code("tdoc", "Tipo de documento", 99)
NUMBER = identifier("nid", "Número de identificación")
CHECK_DIGIT = code("dv", "DV", 9, required=False)
NAMES = name_attributes("apl1 apl2 nom1 nom2 raz", "del informado")
COUNTRY = code("pais", "País de residencia o domicilio", 9999)
IDENTITY = (DOCUMENT_TYPE, NUMBER, *NAMES)
IDENTITY_WITH_DIGIT = (DOCUMENT_TYPE, NUMBER, CHECK_DIGIT, *NAMES)
# The oldest versions take any character in a number.
OLD_IDENTITY = (DOCUMENT_TYPE, replace(NUMBER, pattern=None), CHECK_DIGIT, *NAMES)

NAMED = PartyGroup("nid", "tdoc", "dv", "apl1", "apl2", "nom1", "nom2", "raz")
WITH_COUNTRY = replace(NAMED, country="pais")
WITH_ADDRESS = replace(WITH_COUNTRY, street="dir", department="dpto", municipality="mun")
