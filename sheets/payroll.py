"""A payroll sheet as a bookkeeper keeps it: which column of format 2276 each of its titles goes to."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..muisca.formats.labour import INCOME
from ..muisca.problems import Cause, _lt
from ..muisca.text import fold

# What a column is read as when it is not imported. The first two are checked against the columns that they add up.
GROSS_PAY, SUBTOTAL, LEFT_OUT = "gross_pay", "subtotal", "left_out"

AFTER_NET_PAY = Cause.warning(
    "sheet_after_net_pay",
    _lt(
        "This column is not imported, because provisions and the employer's contributions usually follow the net "
        "pay. If it was paid to the worker or deducted from their pay, assign it under Columns."
    ),
)
MAY_BE_MONTHLY = Cause.warning(
    "sheet_may_be_monthly",
    _lt("This column is imported as the salaries that were paid. Check that it is not the monthly salary."),
)
SEVERANCE_PAID = Cause.warning(
    "sheet_severance_paid",
    _lt(
        "These cesantías are imported as paid to the worker. If they were deposited in a fund, choose that under "
        "Columns. If they were only accrued, leave them out."
    ),
)

# Titles are matched in lower case, with no accents, figures or any of these words.
_FILLER = re.compile(
    r"\b(del?|las?|el|los|por|al?|y|e|en|sobre|valor|vl?r|pagos?|anual|ano|acumulad[oa]s?|legal|obligatori[oa]s?"
    r"|aportes?|descuento|deduccion|[0-9]+)\b"
)
_PAID = r"(pagad|devengad|liquidad|disfrutad)[oa]s?"
_SALARY, _SEVERANCE, _INTEREST, _NET_PAY, _DAYS = "salary", "severance", "interest", "net_pay", "days"
# Pay goes where the same subaccount of 5105 does.
_TITLES = {
    GROSS_PAY: "(total )?(devengados?|devengos|ingresos( brutos| laborales)?)|total bruto",
    _NET_PAY: "(total )?(neto( pagar)?|pagar)|(sueldo|salario) neto",
    _DAYS: r"((no|n|nro|numero|cantidad|cant|total) )?dias( \w+)*",
    LEFT_OUT: (
        r"cargo|area|dependencia|centro costos?|sede|mes|periodo|quincena|item|no|n|codigo|banco|observaciones"
        r"|(fecha|firma|ibc|base|provision|provisiones|prov|caja|prestamos?|libranzas?|embargos?|anticipos?)( \w+)*"
        r"|(no|n|nro|numero|cantidad|cant) (horas|cuenta)( \w+)*|horas( trabajadas)?|tipo (contrato|cuenta|salario)"
        r"|(total|otras|otros) (deducciones|deducidos?|descuentos|provisiones)|deducciones|(sub)?total"
        r"|arl|sena|icbf|ccf|parafiscales|(\w+ )+(empleador|empresa|patronal)"
    ),
    _SALARY: "(sueldos?|salarios?|asignacion|basico)( (basic[oa]s?|base|mensual|ordinario))*",
    "pasa": (
        r"salario integral|jornales|trabajo suplementario|licencias?( (remuneradas?|maternidad|paternidad|luto))?"
        r"|((horas?|h|hrs) )?(extras?|recargos?|dominical(es)?|festiv[oa]s?|incapacidad(es)?)( \w+)*|he[dn][df]?"
    ),
    "paco": "comision(es)?( ventas)?",
    "paho": "honorarios",
    "pavia": "viaticos",
    "paga": "gastos representacion",
    "papre": (
        "primas?( (servicios?|extralegal(es)?|navidad|junio|diciembre|vacaciones|antiguedad))*"
        "|vacaciones( dinero| compensadas)?|prestaciones( sociales)?"
    ),
    "potro": (
        "((auxilio|aux|subsidio|sub) )?(transporte|transp|trans|tte|conectividad|rodamiento)|auxilios"
        r"|(bonificacion(es)?|indemnizacion(es)?)( \w+)*|otros (devengados|devengos|ingresos)"
    ),
    _SEVERANCE: "(auxilio )?cesantias?( intereses)?",
    _INTEREST: "intereses",
    "cein": "(intereses|interes|int) cesantias?",
    "ceco": "cesantias? (consignadas?( fondo)?|fondo)|consignacion cesantias?",
    "apos": "(salud|eps|salud eps|eps salud)( empleado| trabajador)?",
    "apof": (
        "((fondo )?pension(es)?|afp|pension afp)( empleado| trabajador)?"
        "|((fondo|fdo|f) )?(solidaridad( pensional)?|subsistencia)|fsp"
    ),
    "apov": "pension(es)? voluntari[oa]s?|voluntari[oa]s?( pension(es)?)?",
    "apafc": "(cuentas? )?afc",
    "vare": "retencion(es)?( fuente| fte)?( salarios)?|(rete|ret|rte) ?(fuente|fte)",
}
_PATTERNS = {kind: re.compile(f"(?:{pattern})(?: {_PAID})?") for kind, pattern in _TITLES.items()}
_ATTRIBUTES = {_SALARY: "pasa", _SEVERANCE: "cein", _INTEREST: "cein", _NET_PAY: LEFT_OUT, _DAYS: LEFT_OUT}
# The rates of the employer's health and pension, alone or with the worker's, and of the provisions.
_EMPLOYERS_RATE = re.compile(r"(?i)(?<![\d.,])(8[.,]50?|12[.,]50?|16|8[.,]33+|4[.,]1[67]\d*) ?%|pensi\w+ \(?12 ?%")
_EMPLOYERS_GROUP = re.compile(r"(provisiones|apropiaciones|parafiscales).*|.*(empleador|patronal(es)?)")
_PROVISIONED = ("papre", "cein", "apos", "apof")


class Title(NamedTuple):
    kind: str  # a key of `_TITLES`
    words: str
    is_total: bool = False

    @property
    def name(self) -> str:
        return _ATTRIBUTES.get(self.kind, self.kind)

    @property
    def says_paid(self) -> bool:
        return bool(re.search(_PAID, self.words))


@lru_cache(maxsize=1024)
def read_title(title: str, group: str = "") -> Title | None:
    """`group` is the heading over several titles, such as Devengado or Provisiones."""
    words = " ".join(_FILLER.sub("", fold(title)).split())
    if _EMPLOYERS_RATE.search(title) or _EMPLOYERS_GROUP.fullmatch(fold(group)):
        return Title(LEFT_OUT, words)
    if words in ("total", "otros") and group:
        return read_title(f"{words} {group}") or read_title(title)
    for text in (words, re.sub("^(sub ?)?total ", "", words)):
        for kind, pattern in _PATTERNS.items():
            if pattern.fullmatch(text):
                return Title(kind, text, is_total=text != words)
    return None


def place(titles: Mapping[int, Title]) -> tuple[dict[int, str], dict[int, Cause]]:
    """What each column is read as, given the others, and the doubts about it. Both are by position."""
    gross_pay = max((index for index, title in titles.items() if title.kind == GROSS_PAY), default=0)
    # Before Total devengado, Devengado is the salary for the days worked.
    titles = {
        index: title._replace(kind=_SALARY) if title.words == "devengado" and index < gross_pay else title
        for index, title in titles.items()
    }
    names = {index: title.name for index, title in titles.items()}
    doubts = {}
    net_pay = max((index for index, title in titles.items() if title.kind == _NET_PAY), default=max(titles, default=0))
    if any(index > net_pay and title.kind in (_SALARY, GROSS_PAY) for index, title in titles.items()):
        net_pay = max(titles)  # The columns are not in a payslip's order.
    for index, title in titles.items():
        if index > net_pay and title.name in _PROVISIONED and not title.says_paid:
            names[index], doubts[index] = LEFT_OUT, AFTER_NET_PAY
        elif title.kind == _SEVERANCE and not title.says_paid:
            doubts[index] = SEVERANCE_PAID
        elif title.kind == _INTEREST and not any("cesantia" in other.words for other in titles.values()):
            names[index] = ""  # It may be a loan's.
    names.update(dict.fromkeys(_monthly_salaries(titles), LEFT_OUT))
    for index, title in titles.items():
        if title.is_total and names[index] not in (LEFT_OUT, GROSS_PAY, "") and _has_parts(index, titles, names):
            names[index] = SUBTOTAL
        elif title.kind == _SALARY and names[index] == "pasa" and _may_be_monthly(title, titles):
            doubts[index] = MAY_BE_MONTHLY
    return names, doubts


def _monthly_salaries(titles: Mapping[int, Title]) -> list[int]:
    """Beside what was earned, as in Sueldo básico, Días, Salarios, the agreed salary is no payment."""
    salaries = [index for index, title in titles.items() if title.kind == _SALARY]
    other_pay = [index for index, title in titles.items() if title.kind in INCOME]
    # After other pay, Total salario adds that up too.
    salaries = [i for i in salaries if not (titles[i].is_total and any(other < i for other in other_pay))]
    if len({titles[index].words for index in salaries}) == 1 and all(t.kind != _DAYS for t in titles.values()):
        return []  # Sueldo 1 and Sueldo 2 are two periods.
    earned = [index for index in salaries if _is_earned(titles[index])] or salaries[-1:]
    return [index for index in salaries if index not in earned]


def _is_earned(title: Title) -> bool:
    return title.is_total or title.says_paid or title.words.startswith(("sueldos", "salarios"))


def _may_be_monthly(title: Title, titles: Mapping[int, Title]) -> bool:
    kinds = [other.kind for other in titles.values()]
    if _is_earned(title) or GROSS_PAY in kinds or kinds.count(_SALARY) > 1:
        return False
    return _DAYS in kinds or bool(re.search("bas|mensual", title.words))


def _has_parts(total: int, titles: Mapping[int, Title], names: Mapping[int, str]) -> bool:
    """Total horas extras adds up the overtime columns. With none, it is the overtime itself."""

    def subject(title: Title) -> str:
        return "extras" if re.search(r"extras?\b|^he[dn]|recargo|dominical|festiv", title.words) else title.words[:4]

    own = titles[total]
    others = (t for i, t in titles.items() if i != total and names[i] not in (LEFT_OUT, SUBTOTAL, ""))
    if own.words.startswith("prestaciones"):
        return any(other.name in ("papre", "cein", "ceco") for other in others)
    return any(
        other.kind == own.kind if own.kind == _SALARY else subject(other) == subject(own) and not other.is_total
        for other in others
    )
