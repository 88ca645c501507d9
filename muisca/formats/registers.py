"""Formats that few companies file: bank accounts (1775) and concessions (2625)."""

from dataclasses import replace
from typing import Any

from ..declaration import Attribute, Format, PartyGroup, Treatment
from .pieces import code, digits, identifier, long_amount, name_attributes, text


def _account_party(suffix: str, whose: str, *, required: bool) -> tuple[Attribute, ...]:
    return (
        text(f"nit{suffix}", f"NIT {whose}", 20, 1, required=required),
        code(f"dv{suffix}", f"DV {whose}", 9, required=False),
        *name_attributes(f"apl1{suffix} apl2{suffix} nom1{suffix} nom2{suffix} raz{suffix}", whose),
        text(f"dir{suffix}", f"Dirección {whose}", 200, 1, required=required),
        code(f"dpto{suffix}", f"Código del departamento {whose}", 99, required=required),
        code(f"mun{suffix}", f"Código del municipio {whose}", 999, required=required),
    )


def _account_group(party: tuple[Attribute, ...]) -> PartyGroup:
    """Its attributes come in the order of a group's facts, with no document type."""
    number, *others = party
    names: list[Any] = [attribute.name for attribute in others]
    return replace(PartyGroup(number.name, None, *names), optional=not number.required)


_HOLDER = _account_party("tc", "del titular de la cuenta", required=True)
_PRINCIPAL = _account_party("man", "del mandante", required=False)

BANK_ACCOUNTS = Format(
    code="1775",
    version=1,
    element="ctas",
    attributes=(
        *_HOLDER,
        *_PRINCIPAL,
        # The schema takes any text, but the control total adds the account numbers up.
        identifier("ncta", "Número de cuenta", 1, pattern="[0-9]+"),
        replace(code("tcta", "Tipo de cuenta", 9), choices=("1", "2")),
        replace(code("tevt", "Tipo de evento", 9), choices=("1", "2", "3")),
        Attribute("fecevt", "Fecha de evento", "dateTime", required=True),
    ),
    own_key=("ncta", "tcta", "tevt", "fecevt"),
    control_total="ncta",
    parties=(_account_group(_HOLDER), _account_group(_PRINCIPAL)),
    monthly=True,
    optional=True,
)

CONCESSIONS = Format(
    code="2625",
    version=1,
    element="app",
    attributes=(
        identifier("codp", "Código del proyecto", 1),
        text("desp", "Descripción del proyecto", 450, 1, required=True),
        identifier("idufi", "Identificación unidad funcional o hito", 1),
        text("desufi", "Descripción unidad funcional o hito", 450, 1, required=True),
        digits("cpto", "Concepto", "1,4"),
        long_amount("valcto", "Valor del concepto"),
    ),
    own_key=("codp", "idufi", "cpto"),
    control_total="cpto",
    max_send_number=9_999_999,
    treatment=Treatment(("valcto",), "concessions", by_unit=True),
    optional=True,
    lacks_concept_list=True,
)
