"""The column titles of DIAN's workbook (the prevalidador), with its own spelling and slips.

They are those of tax year 2025, v3.3.0-26, as a third party's extract of it gives them. Its columns come in the order
of the declarations. Other versions keep the titles, and a format that the extract lacks has its declaration's.
"""

from ..muisca.declaration import Format

_NAMES = {
    "apl1": "Primer apellido",
    "apl2": "Segundo apellido",
    "nom1": "Primer nombre",
    "nom2": "Otros nombres",
    "raz": "Razón social",
}


def _names(whose: str) -> dict[str, str]:
    return {name: f"{title} {whose}" for name, title in _NAMES.items()}


_REPORTED = {"nid": "Número identificación", "raz": "Razón social informado"}
_COUNTRY = {"pais": "País de Residencia o domicilio"}
_PLACE = {"dpto": "Código dpto", "mun": "Código mcp", **_COUNTRY}

# Only where the workbook differs from the declaration.
_TITLES: dict[str, dict[str, str]] = {
    "1001": {
        **_REPORTED,
        **_PLACE,
        "pnded": "Pago o abono en cuenta NO deducible",
        "ided": "IVA mayor valor del costo o gasto, deducible",
        "retp": "Retención en la fuente practicada Renta",
        "reta": "Retención en la fuente asumida Renta",
    },
    "1003": {
        **_REPORTED,
        "nid": "Número identificación del informado",
        "dpto": "Código del Departamento",
        "mcpo": "Código del Municipio",
        "valor": "Valor acumulado del pago o abono sujeto a Retención en la fuente",
        "ret": "Retención que le practicaron",
    },
    "1005": {
        **_REPORTED,
        "vimp": "Impuesto Descontable",
        "ivavcg": "IVA tratado como mayor valor del costo o gasto (Art.490 E.T)",
    },
    "1006": {
        **_REPORTED,
        "tdoc": "Tipo de Documento",
        "iva": "IVA recuperado en devoluciones en compras anuladas. rescindidas o resueltas",
    },
    "1007": {**_REPORTED, **_COUNTRY},
    "1008": {
        **_names("deudor"),
        **_PLACE,
        "nid": "Número identificación deudor",
        "sal": "Saldo cuentas por cobrar al 31-12",
    },
    "1009": {
        **_names("acreedor"),
        **_PLACE,
        "nid": "Número identificación acreedor",
        "sal": "Saldo cuentas por pagar al 31-12",
    },
    "1010": {
        **_names("del accionista"),
        "nid": "Número identificación del socio o accionista",
        "dpto": "Código Departamento",
        "mun": "Código Municipio",
        "pais": "PAIS RESIDENCIA O DOMICILIO",
        "valnom": "Valor Nominal de la Accion, Aporte o Derecho Social a 31 diciembre",
        "valprm": "Valor prima en colocacion de acciones a 31 diciembre",
    },
    "1011": {"sal": "Saldos al 31-12"},
    "1012": {**_REPORTED, **_COUNTRY, "nid": "NIT informado", "val": "Valor al 31-12"},
    "2276": {
        "entinfo": "Entidad Informante",
        "nitb": "Número de Identificación del beneficiario",
        "pap": "Primer Apellido del beneficiario",
        "sap": "Segundo Apellido del beneficiario",
        "pno": "Primer Nombre del beneficiario",
        "ono": "Otros Nombres del beneficiario",
        "pasa": "Pagos por Salarios",
        "vaex": "Valor del exceso de los pagos por alimentación mayores a 41 UVT, art. 387-1 E.T.",
        "patra": "Pagos por compensaciones trabajo asociado cooperativo",
        "vapo": (
            "Valor apoyos económicos no reembolsables o condonados, entregados por el Estado o financiados con "
            "recursos públicos, para financiar programas educativos."
        ),
        "auce": (
            "Auxilio de cesantías reconocido a trabajadores del régimen tradicional del Código Sustantivo del "
            "Trabajo, Capítulo VII, Título VIII Parte Primera"
        ),
        "peju": "Pensiones de Jubilación, vejez o invalidez",
        "aprais": "Aportes voluntarios al régimen de ahorro individual con solidaridad - RAIS",
        "ivav": "Impuesto sobre las ventas \u2013 IVA, mayor valor del costo o gasto",
        "rfiva": "Retención en la fuente a título de impuesto sobre las ventas \u2013 IVA.",
        "vilap": "Valor ingreso laboral promedio de los últimos seis meses.",
        "nitde": "Número de Identificación del dependiente económico",
        "identfc": "Identificación del fideicomiso",
        "tdocpcc": "Tipo documento participante en contrato de colaboración",
        "nitpcc": "Identificación participante en contrato colaboración",
    },
}


def workbook_titles(declaration: Format) -> dict[str, str]:
    """Each attribute's title, in the order of the workbook's columns."""
    own = _TITLES.get(declaration.code, {})
    return {attribute.name: own.get(attribute.name, attribute.title) for attribute in declaration.attributes}
