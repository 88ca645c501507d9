"""Balances at year end: receivables (1008), payables (1009), shareholders (1010), banks and investments (1012)."""

from dataclasses import replace

from ..declaration import Attribute, Format, Treatment
from . import pieces
from .pieces import IDENTITY_WITH_DIGIT, address, code, double_amount, long_amount

PARTY = (*IDENTITY_WITH_DIGIT, *address(min_length=2))

RECEIVABLES = Format(
    code="1008",
    version=7,
    element="saldoscc",
    attributes=(pieces.CONCEPT, *PARTY, double_amount("sal", "Saldo cuentas por cobrar al 31 de diciembre")),
    control_total="sal",
    parties=(pieces.WITH_ADDRESS,),
    treatment=Treatment(
        ("sal",), "balances", neighbours=("13",), checks=("chart",), in_batches=True, contracts="leave"
    ),
)

PAYABLES = replace(
    RECEIVABLES,
    code="1009",
    element="saldoscp",
    attributes=(pieces.CONCEPT, *PARTY, double_amount("sal", "Saldo cuentas por pagar al 31 de diciembre", "credit")),
    treatment=Treatment(("sal",), "balances", neighbours=("2",), checks=("chart",), in_batches=True, contracts="leave"),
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
    control_total="valnom",
    parties=(pieces.WITH_ADDRESS,),
    first_year=2024,
    derived=("por", "dec"),
    treatment=Treatment(("valnom", "valprm"), "balances", percentage_of="valnom", neighbours=("3",)),
)

BANKS_AND_INVESTMENTS = Format(
    code="1012",
    version=7,
    element="dectri",
    attributes=(pieces.CONCEPT, *IDENTITY_WITH_DIGIT, pieces.COUNTRY, double_amount("val", "Valor al 31 de diciembre")),
    control_total="val",
    parties=(pieces.WITH_COUNTRY,),
    treatment=Treatment(("val",), "balances", abroad={"1110": "1115"}, neighbours=("11", "12")),
)
