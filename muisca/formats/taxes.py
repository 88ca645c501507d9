"""Withholdings suffered (1003), VAT (1005, 1006) and figures from the tax returns (1004, 1011, 2275)."""

from dataclasses import replace

from ..declaration import Attribute, Format, PartyGroup, Treatment
from . import pieces
from .pieces import code, digits, double_amount, identifier, long_amount, name_attributes, text

# The annex and the prevalidador each have a pattern of their own: this is what both accept.
EMAIL = r"[A-Za-z0-9._%+\-]+@[A-Za-z0-9]+([.\-][A-Za-z0-9]+)*\.[A-Za-z]{2,3}"
BENEFIT_PARTY = PartyGroup(
    "nit", "tdoc", None, "pap", "sap", "pno", "ono", "raz", "dir", "dpto", "mun", "pais", email="email"
)


def _benefit(code_: str, version: int, element: str, street_length: int, *amounts: Attribute) -> Format:
    """A tax benefit, with the third party that it comes from."""
    return Format(
        code=code_,
        version=version,
        element=element,
        attributes=(
            digits("cpt", "Concepto", "0,4"),
            digits("tdoc", "Tipo de documento del tercero", "0,2"),
            identifier("nit", "Número de identificación del tercero", 1),
            *name_attributes("pap sap pno ono raz"),
            text("dir", "Dirección", street_length),
            digits("dpto", "Código del departamento", "0,2", "string", required=False),
            digits("mun", "Código del municipio", "0,3", "string", required=False),
            digits("pais", "Código del país", "1,4", "string"),
            replace(text("email", "Correo electrónico", 50), pattern=EMAIL),
            *amounts,
        ),
        control_total="tdoc",
        parties=(BENEFIT_PARTY,),
        treatment=Treatment((amounts[0].name,)),
    )


WITHHOLDINGS_SUFFERED = Format(
    code="1003",
    version=7,
    element="rets",
    attributes=(
        pieces.CONCEPT,
        *pieces.IDENTITY_WITH_DIGIT,
        text("dir", "Dirección", 200, 8, required=True),
        code("dpto", "Código del departamento", 99),
        code("mcpo", "Código del municipio", 999),
        double_amount("valor", "Valor acumulado del pago o abono sujeto a retención en la fuente", "credit"),
        double_amount("ret", "Retención en la fuente que le practicaron"),
    ),
    control_total="ret",
    parties=(replace(pieces.NAMED, street="dir", department="dpto", municipality="mcpo", refuses_unidentified=True),),
    treatment=Treatment(
        ("ret",),
        "withheld",
        {"ret": "withheld_from_company"},
        in_batches=True,
        leaves_out_abroad=True,
        nets_concepts=True,
        never_netted=("1309",),
        checks=("withheld", "withholding_rate", "withholdings_suffered", "months_missing"),
    ),
)

TAX_CREDITS = _benefit(
    "1004",
    8,
    "descuentos",
    250,
    long_amount("vdesc", "Valor del descuento tributario total del año"),
    long_amount("vdescsol", "Valor del descuento tributario efectivamente solicitado en el año gravable"),
)

INPUT_VAT_V9 = Format(
    code="1005",
    version=9,
    element="impventas",
    attributes=(
        *pieces.IDENTITY_WITH_DIGIT,
        double_amount("vimp", "Impuesto descontable", max_digits=18),
        double_amount(
            "ivade", "IVA resultante por devoluciones en ventas anuladas, rescindidas o resueltas", max_digits=18
        ),
    ),
    control_total="tdoc",
    parties=(pieces.NAMED,),
    first_year=2026,
    treatment=Treatment(
        ("vimp", "ivade"),
        "vat",
        {"vimp": "vat_creditable", "ivade": "vat_creditable"},
        checks=("vat_rate", "vat_settled", "months_missing"),
        contracts="leave",
        in_batches=True,
    ),
)

VAT_AS_COST = double_amount("ivavcg", "IVA tratado como mayor valor del costo o gasto (art. 490 E.T.)")
_V8_ATTRIBUTES = (*INPUT_VAT_V9.attributes, replace(VAT_AS_COST, required=False, pattern="[0-9]{0,18}"))
INPUT_VAT_V8 = replace(INPUT_VAT_V9, version=8, attributes=_V8_ATTRIBUTES, first_year=2024, last_year=2025)

OUTPUT_VAT = Format(
    code="1006",
    version=8,
    element="impoventas",
    attributes=(
        *pieces.IDENTITY_WITH_DIGIT,
        double_amount("imp", "Impuesto generado", "credit"),
        double_amount("iva", "IVA recuperado en devoluciones en compras anuladas, rescindidas o resueltas", "credit"),
        double_amount("icon", "Impuesto nacional al consumo", "credit"),
    ),
    control_total="tdoc",
    parties=(pieces.NAMED,),
    treatment=Treatment(
        ("imp", "iva", "icon"),
        "vat",
        {"imp": "vat_generated", "iva": "vat_generated", "icon": "consumption_tax"},
        in_batches=True,
        checks=("vat_rate", "months_missing"),
        contracts="leave",
    ),
)

RETURN_FIGURES = Format(
    code="1011",
    version=6,
    element="decl",
    attributes=(pieces.CONCEPT, double_amount("sal", "Saldos al 31 de diciembre")),
    control_total="sal",
    treatment=Treatment(("sal",), "tax_return", doubts=("gross_assets",), contracts="leave"),
)

NON_TAXABLE_INCOME = _benefit(
    "2275",
    2,
    "ingresos",
    200,
    long_amount("vrenta", "Valor del ingreso no constitutivo de renta ni ganancia ocasional solicitado", "credit"),
)
