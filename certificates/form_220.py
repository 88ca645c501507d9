"""Form 220's boxes, from the columns of format 2276 (Resolución 22 de 2024)."""

from collections.abc import Mapping
from decimal import Decimal

from .pieces import whole

FIRST_YEAR = 2023
# By box: its columns, and its title.
INCOME = {
    "36": ("pasa", "Pagos por salarios"),
    "37": ("pabop", "Pagos realizados con bonos electrónicos o de papel de servicio, cheques, tarjetas, vales, etc."),
    "38": ("vaex", "Valor del exceso de los pagos por alimentación mayores a 41 UVT, art. 387-1 E.T."),
    "39": ("paho paec", "Pagos por honorarios"),
    "40": ("pase", "Pagos por servicios"),
    "41": ("paco", "Pagos por comisiones"),
    "42": ("papre", "Pagos por prestaciones sociales"),
    "43": ("pavia", "Pagos por viáticos"),
    "44": ("paga", "Pagos por gastos de representación"),
    "45": ("patra", "Pagos por compensaciones por el trabajo asociado cooperativo"),
    "46": ("potro", "Otros pagos"),
    "47": ("cein", "Auxilio de cesantía e intereses efectivamente pagados al empleado"),
    "48": (
        "auce",
        (
            "Auxilio de cesantía reconocido a trabajadores del régimen tradicional del CST, contenido en el "
            "Capítulo VII, Título VIII Parte Primera"
        ),
    ),
    "49": ("ceco", "Auxilio de cesantía consignado al fondo de cesantías"),
    "50": ("peju", "Pensiones de jubilación, vejez o invalidez"),
    "51": ("vapo", "Apoyos económicos educativos financiados con recursos públicos, no reembolsables o condonados"),
}
CONTRIBUTIONS = {
    "53": ("apos", "Aportes obligatorios por salud a cargo del trabajador"),
    "54": ("apof", "Aportes obligatorios a fondos de pensiones y solidaridad pensional a cargo del trabajador"),
    "55": ("aprais", "Cotizaciones voluntarias al régimen de ahorro individual con solidaridad - RAIS"),
    "56": ("apov", "Aportes voluntarios a fondos de pensiones"),
    "57": ("apafc", "Aportes a cuentas AFC"),
    "58": ("apavc", "Aportes a cuentas AVC"),
    "59": ("vilap", "Ingreso laboral promedio de los últimos seis meses anteriores (numeral 4 art. 206 E.T.)"),
}
TOTAL, WITHHELD, AVERAGE = "52", "60", "vilap"
BOXES = (
    INCOME
    | CONTRIBUTIONS
    | {WITHHELD: ("vare", "Valor de la retención en la fuente por ingresos laborales y de pensiones")}
)
COLUMNS = [column for columns, _ in BOXES.values() for column in columns.split()]
INCOME_COLUMNS = {column for columns, _ in INCOME.values() for column in columns.split()}


def boxes(columns: Mapping[str, Decimal], unit: int = 1) -> dict[str, int]:
    """Each column is first rounded as in 2276. The total is that of the printed boxes."""
    sums = {box: sum(max(whole(columns[name]), 0) for name in names.split()) for box, (names, _) in BOXES.items()}
    printed = {box: whole(Decimal(amount) / unit) * unit for box, amount in sums.items()}
    return printed | {TOTAL: sum(printed[box] for box in INCOME)}
