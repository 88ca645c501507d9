"""Formats that few companies file: bank accounts (1775) and concessions (2625)."""

from dataclasses import replace

from ..declaration import Attribute, Format, PartyGroup
from ..treatment import Treatment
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


def _account_group(suffix: str, *, optional: bool) -> PartyGroup:
    return PartyGroup(
        number=f"nit{suffix}",
        check_digit=f"dv{suffix}",
        first_surname=f"apl1{suffix}",
        second_surname=f"apl2{suffix}",
        first_name=f"nom1{suffix}",
        other_names=f"nom2{suffix}",
        company_name=f"raz{suffix}",
        street=f"dir{suffix}",
        department=f"dpto{suffix}",
        municipality=f"mun{suffix}",
        optional=optional,
    )


BANK_ACCOUNTS = Format(
    code="1775",
    version=1,
    element="ctas",
    attributes=(
        *_account_party("tc", "del titular de la cuenta", required=True),
        *_account_party("man", "del mandante", required=False),
        # The schema takes any text, but the control total adds the account numbers up.
        identifier("ncta", "Número de cuenta", 1, pattern="[0-9]+"),
        replace(code("tcta", "Tipo de cuenta", 9), choices=("1", "2")),
        replace(code("tevt", "Tipo de evento", 9), choices=("1", "2", "3")),
        Attribute("fecevt", "Fecha de evento", "dateTime", required=True),
    ),
    key=("ncta", "tcta", "tevt", "fecevt"),
    control_total="ncta",
    parties=(_account_group("tc", optional=False), _account_group("man", optional=True)),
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
    key=("codp", "idufi", "cpto"),
    control_total="cpto",
    concept="cpto",
    max_send_number=9_999_999,
    treatment=Treatment(("valcto",), "concessions", by_unit=True),
    optional=True,
    lacks_concept_list=True,
)

DECLARATIONS = (BANK_ACCOUNTS, CONCESSIONS)
