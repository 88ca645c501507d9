"""Income: the filer's own (1007) and that received for third parties (1647)."""

from dataclasses import replace
from functools import partial

from ..declaration import Format, PartyGroup, Treatment
from . import pieces
from .pieces import code, digits, double_amount, identifier, long_amount, name_attributes, text

XS_LONG_MAX = 2**63 - 1
OF_BENEFICIARY = "del tercero beneficiario"
BENEFICIARY = PartyGroup(
    "nid2i", "tdoc2", None, "apl1i", "apl2i", "nom1i", "nom2i", "razi", "dir", "cdpt", "cmcp", "paist"
)
BENEFICIARY_NAMES_AND_STREET = (
    *name_attributes("apl1i apl2i nom1i nom2i razi", OF_BENEFICIARY),
    text("dir", "Dirección", 200),
)

INCOME = Format(
    code="1007",
    version=9,
    element="ingresos",
    attributes=(
        pieces.CONCEPT,
        *pieces.IDENTITY,
        pieces.COUNTRY,
        long_amount("ibru", "Ingresos brutos recibidos", "credit"),
        long_amount("dred", "Devoluciones, rebajas y descuentos"),
    ),
    control_total="cpt",
    parties=(replace(pieces.WITH_COUNTRY, check_digit=None),),
    treatment=Treatment(
        ("ibru",),
        "income",
        {"ibru": "gross_income", "dred": "returns"},
        in_batches=True,
        neighbours=("4",),
        nets_concepts=True,
        checks=("output_vat_earned", "chart", "months_missing", "empty_months"),
        doubts=("assets_sold",),
        contracts="leave",
    ),
)

_FOR_THIRD_PARTIES = Treatment(
    ("vtotal",),
    "third_party_income",
    beneficiaries_abroad_until=2025,
    shared={"ving": True, "vret": False},
    contracts="leave",
)
_for_third_parties = partial(
    Format, "1647", element="ingresos", max_control_total=XS_LONG_MAX, treatment=_FOR_THIRD_PARTIES, optional=True
)

FOR_THIRD_PARTIES_V1 = _for_third_parties(
    version=1,
    attributes=(
        replace(pieces.CONCEPT, name="con"),
        *pieces.OLD_IDENTITY,
        pieces.COUNTRY,
        double_amount("ing", "Ingresos recibidos para terceros", "credit"),
        code("tdoc2", f"Tipo de documento {OF_BENEFICIARY}", 99),
        identifier("nid2", f"Identificación {OF_BENEFICIARY}", pattern=None),
        *BENEFICIARY_NAMES_AND_STREET,
        replace(digits("cdpt", "Código del departamento", "2,2", required=False), max_value=99),
        replace(digits("cmcp", "Código del municipio", "3,3", required=False), max_value=999),
        code("paist", f"{pieces.COUNTRY.title} {OF_BENEFICIARY}", 9999),
    ),
    control_total="ing",
    parties=(pieces.WITH_COUNTRY, replace(BENEFICIARY, number="nid2")),
    last_year=2014,
    superseded=True,
    folds={"vtotal": "ing"},
)

FOR_THIRD_PARTIES_V2 = _for_third_parties(
    version=2,
    attributes=(
        digits("con", "Concepto", "1,4"),
        digits("tdoc", pieces.DOCUMENT_TYPE.title, "1,2"),
        replace(pieces.NUMBER, min_length=1),
        pieces.CHECK_DIGIT,
        *pieces.NAMES,
        digits("pais", pieces.COUNTRY.title, "0,4", "string"),
        double_amount("vtotal", "Valor total de la operación", "credit", 18),
        double_amount("ving", "Valor del ingreso reintegrado, transferido o distribuido al tercero", "debit", 18),
        double_amount("vret", "Valor de la retención reintegrada, transferida o distribuida al tercero", "credit", 18),
        digits("tdoc2", f"Tipo de documento {OF_BENEFICIARY}", "1,2"),
        identifier("nid2i", f"Identificación {OF_BENEFICIARY}"),
        *BENEFICIARY_NAMES_AND_STREET,
        digits("cdpt", "Código del departamento", "0,2", "string", required=False),
        digits("cmcp", "Código del municipio", "0,3", "string", required=False),
        digits("paist", f"{pieces.COUNTRY.title} {OF_BENEFICIARY}", "0,4", "string"),
    ),
    control_total="vtotal",
    parties=(pieces.WITH_COUNTRY, BENEFICIARY),
    first_year=2015,
    last_year=2025,
)
FOR_THIRD_PARTIES_V3 = replace(FOR_THIRD_PARTIES_V2, version=3, first_year=2026, last_year=None)
