"""2276: labour and pension income."""

from dataclasses import replace

from ..declaration import Format, PartyGroup, Treatment
from .pieces import digits, identifier, long_amount, text

INCOME = {
    "pasa": "Pagos por salarios",
    "paec": "Pagos por emolumentos eclesiásticos",
    "pabop": "Pagos realizados con bonos electrónicos o de papel de servicio, cheques, tarjetas, vales, etc.",
    "vaex": "Valor del exceso de los pagos por alimentación mayores a 41 UVT",
    "paho": "Pagos por honorarios",
    "pase": "Pagos por servicios",
    "paco": "Pagos por comisiones",
    "papre": "Pagos por prestaciones sociales",
    "pavia": "Pagos por viáticos",
    "paga": "Pagos por gastos de representación",
    "patra": "Pagos por compensaciones por el trabajo asociado cooperativo",
    "vapo": "Valor de apoyos económicos educativos entregados por el Estado",
    "potro": "Otros pagos",
    "cein": "Cesantías e intereses de cesantías efectivamente pagadas al empleado",
    "ceco": "Cesantías consignadas al fondo de cesantías",
    "auce": "Auxilio de cesantías reconocido a trabajadores del régimen tradicional",
    "peju": "Pensiones de jubilación, vejez o invalidez",
}
CONTRIBUTIONS = {
    "apos": "Aportes obligatorios por salud a cargo del trabajador",
    "apof": "Aportes obligatorios a fondos de pensiones y solidaridad pensional a cargo del trabajador",
    "aprais": "Aportes voluntarios al régimen de ahorro individual con solidaridad (RAIS)",
    "apov": "Aportes voluntarios a fondos de pensiones voluntarias",
    "apafc": "Aportes a cuentas AFC",
    "apavc": "Aportes a cuentas AVC",
}
WORKER = PartyGroup("nitb", "tdocb", None, "pap", "sap", "pno", "ono", None, "dir", "dpto", "mun", "pais")
FILER_KINDS = ("1", "2", "3", "4", "5", "6", "7", "8")
_ANY_NUMBER = "[a-zA-Z0-9]*"

LABOUR_INCOME = Format(
    code="2276",
    version=4,
    element="rentra",
    attributes=(
        replace(digits("entinfo", "Entidad informante", "1,2"), choices=FILER_KINDS),
        digits("tdocb", "Tipo de documento del beneficiario", "1,2"),
        identifier("nitb", "Número de identificación del beneficiario", 1),
        text("pap", "Primer apellido del beneficiario", 60, 1, required=True),
        text("sap", "Segundo apellido del beneficiario", 60),
        text("pno", "Primer nombre del beneficiario", 60, 1, required=True),
        text("ono", "Otros nombres del beneficiario", 60),
        text("dir", "Dirección del beneficiario", 200),
        digits("dpto", "Departamento del beneficiario", "0,2", required=False),
        digits("mun", "Municipio del beneficiario", "0,3", required=False),
        digits("pais", "País del beneficiario", "1,4"),
        *(long_amount(name, title) for name, title in INCOME.items()),
        long_amount("tingbtp", "Total ingresos brutos por rentas de trabajo y pensión"),
        *(long_amount(name, title, "credit") for name, title in CONTRIBUTIONS.items()),
        long_amount(
            "vare", "Valor de las retenciones en la fuente por pagos de rentas de trabajo o pensiones", "credit"
        ),
        long_amount("ivav", "IVA mayor valor del costo o gasto"),
        long_amount("rfiva", "Retención en la fuente a título de IVA", "credit"),
        long_amount("pagahuvt", "Pagos por alimentación hasta 41 UVT"),
        long_amount("vilap", "Valor del ingreso laboral promedio de los últimos seis meses"),
        digits("tdocde", "Tipo de documento del dependiente económico", "0,2", required=False),
        replace(text("nitde", "Número de identificación del dependiente económico", 20), pattern=_ANY_NUMBER),
        digits("identfc", "Identificación del fideicomiso o contrato", "0,14", "string", required=False),
        digits("tdocpcc", "Tipo de documento del participante en contrato de colaboración", "0,2", required=False),
        replace(text("nitpcc", "Identificación del participante en contrato de colaboración", 20), pattern=_ANY_NUMBER),
    ),
    own_key=("entinfo", "tdocb", "nitb", "identfc", "tdocpcc", "nitpcc"),
    control_total="tdocb",
    parties=(replace(WORKER, refuses_unidentified=True),),
    first_year=2022,
    sums={"tingbtp": tuple(INCOME)},
    qualifiers=("entinfo", "identfc", "tdocpcc", "nitpcc"),
    derived=("entinfo",),
    treatment=Treatment(
        tuple(INCOME),
        "payroll",
        {"vare": "income_tax_withheld", "rfiva": "vat_withheld"},
        checks=("counted_twice", "pay_owed", "months_missing"),
        beside="1001",
        doubts=("payroll", "average_pay"),
        contracts="named",
    ),
)
