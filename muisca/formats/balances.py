"""Balances at year end: receivables (1008), payables (1009), shareholders (1010), banks and investments (1012)."""

from dataclasses import replace

from ..declaration import Attribute, Format
from ..treatment import Treatment
from .pieces import (
    CONCEPT,
    CONCEPT_AND_PARTY,
    COUNTRY,
    IDENTITY_WITH_DIGIT,
    WITH_ADDRESS,
    WITH_COUNTRY,
    address,
    code,
    double_amount,
    long_amount,
)

PARTY = (*IDENTITY_WITH_DIGIT, *address(min_length=2))

RECEIVABLES = Format(
    code="1008",
    version=7,
    element="saldoscc",
    attributes=(CONCEPT, *PARTY, double_amount("sal", "Saldo cuentas por cobrar al 31 de diciembre")),
    key=CONCEPT_AND_PARTY,
    control_total="sal",
    parties=(WITH_ADDRESS,),
    concept="cpt",
    treatment=Treatment(("sal",), "balances", neighbours=("13",), checks=("chart",), in_batches=True),
)

PAYABLES = replace(
    RECEIVABLES,
    code="1009",
    element="saldoscp",
    attributes=(CONCEPT, *PARTY, double_amount("sal", "Saldo cuentas por pagar al 31 de diciembre", "credit")),
    treatment=Treatment(("sal",), "balances", neighbours=("2",), checks=("chart",), in_batches=True),
)

SHAREHOLDERS = Format(
    code="1010",
    version=9,
    element="socios",
    attributes=(
        *PARTY,
        long_amount("valnom", "Valor nominal de la acción, aporte o derecho social a diciembre 31", "credit"),
        long_amount("valprm", "Valor prima en colocación de acciones a diciembre 31", "credit"),
        Attribute("por", "Porcentaje de participación", "double", required=True, pattern="[0-9]{1,20}"),
        code("dec", "Porcentaje de participación (posición decimal)", 99),
    ),
    key=("tdoc", "nid"),
    control_total="valnom",
    parties=(WITH_ADDRESS,),
    first_year=2024,
    derived=("por", "dec"),
    treatment=Treatment(("valnom", "valprm"), "balances", percentage_of="valnom", neighbours=("3",)),
)

BANKS_AND_INVESTMENTS = Format(
    code="1012",
    version=7,
    element="dectri",
    attributes=(CONCEPT, *IDENTITY_WITH_DIGIT, COUNTRY, double_amount("val", "Valor al 31 de diciembre")),
    key=CONCEPT_AND_PARTY,
    control_total="val",
    parties=(WITH_COUNTRY,),
    concept="cpt",
    treatment=Treatment(("val",), "balances", abroad={"1110": "1115"}, neighbours=("11", "12")),
)

DECLARATIONS = (RECEIVABLES, PAYABLES, SHAREHOLDERS, BANKS_AND_INVESTMENTS)
