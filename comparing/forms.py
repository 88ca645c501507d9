"""The tax returns' forms: their periods, and the boxes that are compared, under DIAN's numbers and titles."""

from collections.abc import Mapping
from typing import NamedTuple

MONTHS = 12
# What was filed: by period, counted from 1, the amount of each box that is filled in.
Filed = Mapping[int, Mapping[int, int]]


class Form(NamedTuple):
    code: str
    # How many months a period may have, the usual first.
    lengths: tuple[int, ...]
    # The first tax year in which every return has these numbers.
    numbered_from: int
    titles: Mapping[int, str]
    # Boxes that few fill in, or that a total makes needless. The grid shows them on request.
    rare: frozenset[int] = frozenset()


def months_of(period: int, length: int) -> range:
    return range((period - 1) * length + 1, period * length + 1)


def periods(length: int) -> range:
    return range(1, MONTHS // length + 1)


def _numbered(first: int, titles: tuple[str, ...], pattern: str) -> dict[int, str]:
    return {box: pattern.format(title) for box, title in enumerate(titles, first)}


_EARNINGS = ("Honorarios", "Comisiones", "Servicios", "Rendimientos financieros")
_PAYMENTS = (
    *(*_EARNINGS, "Arrendamientos", "Regalías y propiedad intelectual", "Dividendos y participaciones", "Compras"),
    *("Tarjetas débito y crédito", "Contratos de construcción"),
)
_LAST_PAYMENTS = ("Loterías, rifas y apuestas", "Hidrocarburos, carbón y demás productos mineros", "Otros pagos")
_ABROAD = ("Pagos al exterior, sin convenio", "Pagos al exterior, con convenio")
_OWN = ("Ventas", *_EARNINGS, "Pagos provisionales voluntarios", "Exportación de productos mineros", "Otros conceptos")
_OF_PEOPLE = ("Rentas de trabajo", "Rentas de pensiones", *_PAYMENTS, "Enajenación de activos fijos", *_LAST_PAYMENTS)

WITHHELD = {
    **_numbered(42, (*_PAYMENTS, *_LAST_PAYMENTS), "{} (personas jurídicas)"),
    **_numbered(57, _ABROAD, "{} (personas jurídicas)"),
    **_numbered(93, _OF_PEOPLE, "{} (personas naturales)"),
    **_numbered(111, _ABROAD, "{} (personas naturales)"),
}
SELF_WITHHELD = {
    **_numbered(68, ("Exonerados de aportes (art. 114-1 E.T.)", *_OWN), "Autorretenciones: {}"),
    **_numbered(121, _OWN, "Autorretenciones: {} (personas naturales)"),
}

WITHHOLDINGS = Form(
    "350",
    (1,),
    2025,
    {
        **dict(sorted((WITHHELD | SELF_WITHHELD).items())),
        129: "Menos retenciones en exceso, indebidas o anuladas (renta)",
        130: "Total retenciones renta y complementario",
        131: "IVA retenido a responsables",
        132: "IVA retenido a no residentes o no domiciliados",
        133: "Menos retenciones en exceso, indebidas o anuladas (IVA)",
        134: "Total retenciones IVA",
        135: "Retenciones impuesto de timbre nacional",
    },
    frozenset({*WITHHELD, *SELF_WITHHELD, 129, 131, 132, 133} - {68}),
)
VAT = Form(
    "300",
    (2, 4),
    2020,
    {
        41: "Total ingresos brutos",
        42: "Devoluciones en ventas anuladas, rescindidas o resueltas",
        66: "IVA recuperado en devoluciones en compras",
        67: "Total impuesto generado por operaciones gravadas",
        77: "Total impuesto pagado o facturado",
        78: "IVA retenido por servicios de no domiciliados o no residentes",
        79: "IVA resultante por devoluciones en ventas",
        80: "Ajuste impuestos descontables (pérdidas, hurto o castigo)",
        85: "Retenciones por IVA que le practicaron",
    },
)
INCOME = Form(
    "110",
    (MONTHS,),
    2022,
    {
        33: "Total costos y gastos de nómina",
        34: "Aportes al sistema de seguridad social",
        35: "Aportes al SENA, ICBF, cajas de compensación",
        36: "Efectivo y equivalentes al efectivo",
        37: "Inversiones e instrumentos financieros derivados",
        38: "Cuentas, documentos y arrendamientos financieros por cobrar",
        45: "Pasivos",
        58: "Total ingresos brutos",
        59: "Devoluciones, rebajas y descuentos en ventas",
        60: "Ingresos no constitutivos de renta ni ganancia ocasional",
        67: "Total costos y gastos deducibles",
        70: "Renta por recuperación de deducciones",
        80: "Ingresos por ganancias ocasionales",
        93: "Descuentos tributarios",
        106: "Otras retenciones",
    },
)
FORMS = {form.code: form for form in (WITHHOLDINGS, VAT, INCOME)}
