"""Formats of particular filers: trust companies (1014), groups that consolidate (1034), and charities (2575)."""

from dataclasses import replace

from ..declaration import Format, PartyGroup, Treatment
from . import pieces
from .pieces import code, digits, double_amount, identifier, long_amount, name_attributes, text

# Each subtype starts with the digit of its type.
TRUST_SUBTYPES = tuple(
    f"{kind}0{place}" for kind, count in enumerate((2, 3, 4, 2, 1, 4), 1) for place in range(1, count + 1)
)

TRUST_PAYMENTS = Format(
    code="1014",
    version=2,
    element="pagos",
    attributes=(
        replace(code("tfide", "Tipo de fideicomiso", 99), choices=tuple("123456")),
        replace(text("sfide", "Subtipo de fideicomiso", 4, required=True), choices=TRUST_SUBTYPES),
        *(pieces.CONCEPT, *pieces.IDENTITY, *pieces.address()),
        long_amount("pago", "Pago o abono en cuenta"),
        long_amount("iva", "IVA mayor valor del costo o gasto"),
        long_amount("prac", "Retención en la fuente practicada renta", "credit"),
        long_amount("asum", "Retención en la fuente asumida renta"),
        long_amount("comun", "Retención en la fuente practicada IVA a responsables del IVA", "credit"),
        long_amount("ndom", "Retención en la fuente practicada IVA a no residentes o no domiciliados", "credit"),
        text("idfide", "Identificación del fideicomiso", 14, required=True),
    ),
    own_key=("idfide", "cpt", "tdoc", "nid"),
    qualifiers=("tfide", "sfide", "idfide"),
    control_total="cpt",
    parties=(replace(pieces.WITH_ADDRESS, check_digit=None),),
    treatment=Treatment(("pago", "iva"), abroad={"comun": "ndom"}, is_typed=True),
    optional=True,
    concepts_of="1001",
    one_source="layout",
)

CONSOLIDATED = Format(
    code="1034",
    version=6,
    element="estfinan",
    attributes=(replace(pieces.CONCEPT, name="cop"), double_amount("val", "Valor contable al 31 de diciembre")),
    control_total="val",
    treatment=Treatment(("val",), is_typed=True),
    optional=True,
    one_source="layout",
)

DONATIONS = Format(
    code="2575",
    version=1,
    element="donaciones",
    attributes=(
        digits("formdon", "Forma de donación", "1"),
        long_amount("mondon", "Monto de la donación", "credit"),
        replace(digits("tipopers", "Tipo de persona donante", "1"), choices=("1", "2")),
        digits("tipodoc", "Tipo de documento", "0,2"),
        identifier("nid", "Número de documento de identificación", 1),
        *name_attributes("priapell segapell prinom otronom raz"),
    ),
    own_concept="formdon",
    own_key=("nid",),
    person_kind="tipopers",
    derived=("tipopers",),
    control_total="mondon",
    parties=(PartyGroup("nid", "tipodoc", None, "priapell", "segapell", "prinom", "otronom", "raz"),),
    treatment=Treatment(("mondon",)),
    optional=True,
    one_source="layout",
)
