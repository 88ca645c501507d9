"""What an account holds, by the user's answer, then its name, and only then its number.

510568 named "Aportes SENA" is read as 510578. 170515 named "Retención en la fuente" is read as 135515 too, but that is
far from its number, so the accountant is asked.
"""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from ..muisca.text import fold
from . import chart
from .chart import Account, Says
from .natures import EARNED, NATURES, Doubt, Verdict, Witness
from .payroll_chart import EXPENSES

# In each table the first pattern that matches wins.
PAY = {
    "pension": r"aportes? .*pension|fondos? de pension",
    "severance_interest": r"int\w* (\w+ ){0,2}cesantia",
    "severance": r"cesantia",
    "bonus": r"^primas?$|\bprimas? (de servicio|legal|semestral|de navidad|extralegal)",
    "holidays": r"\bvacacion",
    "sena": r"^sena\b|aportes? (al )?sena\b",
    "icbf": r"\bicbf\b|\bi c b f\b|bienestar familiar",
    "welfare": r"cajas? de compensacion|aportes? (a )?cajas?\b|\bccf\b|parafiscal",
    "risks": r"\bar[lp]\b|riesgos (laborales|profesionales)",
    "health": r"aportes? .*(salud|\beps\b)",
    "transport": r"(auxilio|subsidio|aux) (de )?transporte",
    "integral_salary": r"salarios? integral",
    "other_pay": r"^(bonificacion|indemnizacion\w* laboral|auxilios?\b)",
    "wages": r"^(sueldo|salario|jornal|horas? extra|recargo)",
    "supplies": r"^dotacion",
}
# These need no "aportes" on an account that can only be payroll.
ONLY_PAY = {
    "pension": r"^(pension|afp)( |$)",
    "health": r"^(salud|eps)$",
    "workers_commissions": r"^comision",
    "fees": r"^honorario",
}
BOUGHT = {
    "vat_in_cost": r"^(mayor valor (del? )?)?iva\b|\biva (mayor valor|no desc)"
    r"|^prorrateo (del? )?iva|^impuesto (a|sobre) las ventas",
    "fees": r"^honorario",
    "commissions": r"^comision",
    "rent": r"^(arrendamiento|arriendo|alquiler)",
    "interest": r"^interes",
}
# What a catch-all's name may say besides. A specific account has such words among its own subaccounts.
CARRIED = {
    "fees": r"^(asesoria|consultoria|interventoria|revisoria)",
    "goods": r"^(material|materias? prima|insumo|mercancia|compra|repuesto|medicamento|empaque|envase|suministro)",
    "services": r"^(subcontrat|mantenimiento|reparacion|flete|acarreo|transporte|maquila|(aseo y )?vigilancia"
    r"|servicios? (publico|temporal|de (aseo|vigilancia|transporte|mantenimiento))|energia|acueducto|gas\b|telefon)",
    "travel": r"^(viatico|viaje|pasaje|alojamiento|tiquete)",
    "taxes": r"^impuesto",
    "other_cost": r"^(seguro|soat|poliza|peaje|combustible|papeleria|utiles|diversos"
    r"|cafeteria|casino|notarial|legales)",
}
SOLD = BOUGHT | {"fees": r"^(honorario|asesoria|consultoria|interventoria)", "goods": r"^venta de (mercanc|producto)"}
# On an account of goods.
SERVED = SOLD | {"services": r"^(servicio|maquila|flete|instalacion|mantenimiento|reparacion)"}
# The subaccounts of 2335 say what is owed for.
OWED_FOR = {"233505": "interest", "233520": "commissions", "233525": "fees", "233540": "rent", "233555": "other_cost"}
OWED_FOR |= dict.fromkeys(("233530", "233535", "233545", "233550"), "services")
OWED = {
    "interest": PAY["severance_interest"],
    "severance": PAY["severance"],
    "bonus": r"\bprimas?\b",
    "holidays": PAY["holidays"],
}
FUNDS = {
    "afc": r"\bafc\b|\bavc\b",
    "voluntary_pension": r"voluntari",
    "deduction": r"embargo|libranza|sindica|cooperativ|fondo de empleados|prepagada|prestamo",
    "risks_owed": PAY["risks"],
    "levies_owed": r"\bsena\b|\bicbf\b|cajas? de compensacion|parafiscal",
    "health_owed": r"\beps\b|\bsalud\b",
    "pension_owed": r"pension|\bafp\b|solidaridad",
}
WITHHOLDS = r"\b(retencion(es)?|retenidos?|ret|rete|rte)\b"
WITHHOLDINGS = {
    "self": r"\bauto ?r?ret",
    "ica": rf"\b(rete|rte|ret)ica\b|^(?=.*{WITHHOLDS}).*(\bica\b|industria y comercio)",
    "vat": rf"\b(rete|rte|ret)iva\b|^(?=.*{WITHHOLDS}).*(\biva\b|(a|sobre) las ventas)",
    "income": rf"\b(rete|rte|ret)(fuente|fte)\b|^(?=.*{WITHHOLDS}).*\b(fuente|fte|renta)\b",
}
MADE = {"self": "self_withholding", "ica": "withheld_ica", "vat": "withheld_vat", "income": "withheld"}
SUFFERED = {"self": "tax_advance", "ica": "suffered_ica", "vat": "suffered_vat", "income": "suffered"}
VAT = {"input_vat": r"^iva (descontable|en compras|pagado)", "output_vat": r"^iva (generado|en ventas)"}
WITHHELD_ON = {
    "pay": r"salario|laboral|rentas? de trabajo|\b383\b",
    "fees": r"honorario",
    "commissions": r"comision",
    "rent": r"arrendamiento|arriendo|alquiler",
    "services": r"servicio|transporte|contratos? de (obra|construccion)",
    "interest": r"rendimiento|interes",
    "goods": r"compra|\bventas?\b|combustible",
}
WITHHELD_ON_BY_NUMBER = dict(
    zip(("236505", "236515", "236520", "236530", "236525", "236535", "236540"), WITHHELD_ON, strict=True)
)
# Owed by law to a fund or a public body. Buyers take some off their payments, as they do a withholding.
PUBLIC_DUES = r"\b(cuotas?|fondos?) (de |del )?fomento|\bcontribucion (cafetera|parafiscal|de obra|especial)"
LEVIES = rf"{PUBLIC_DUES}|\bestampilla"
CONSUMPTION_TAX = r"\b(al consumo|impoconsumo|inc)\b"
CAPITALISED_VAT = r"^iva (como )?mayor valor|^mayor valor (del? |por )?iva\b"
NON_DEDUCTIBLE = r"\bno deducible|\bno ded\b"
BAD_DEBT = r"incobrable|castigo|deterioro|dificil cobro|cartera|dudos"
SEPARATORS = re.compile(r" [-\u2013/] |[:(]")
PREAMBLE = re.compile(r"^((otr[oa]s|costos?|gastos?|ingresos?|cif|de|del|por|en) )+")
# The accounts of class 73 that mirror those of 51, by their last two digits.
MIRRORED = {"10": "fees", "15": "taxes", "20": "rent", "55": "travel", "35": "services", "45": "services"}
MIRRORED |= dict.fromkeys(("25", "30", "40", "95"), "other_cost")
# The subaccounts of 41 whose PUC name says what is sold.
SOLD_BY_NUMBER = {"415020": "interest", "415030": "commissions", "415510": "commissions", "415550": "fees"}
SOLD_BY_NUMBER |= dict.fromkeys(("415505", "415515", "415520", "415525", "415530"), "rent")


def _first(table: Mapping[str, str], names: Iterable[str]) -> str:
    return next((key for name in names for key, pattern in table.items() if re.search(pattern, name)), "")


def has_words(names: Iterable[str]) -> bool:
    return any(re.search("[a-z]", name) for name in names)


def withheld_on(names: Iterable[str]) -> str:
    """Return what the names of a withholding's account or tax say that it is made on."""
    return _first(WITHHELD_ON, names)


def _as(account: Account, nature: str, witness: Witness = Witness.NAME, doubt: Doubt = Doubt.NONE) -> Account:
    """Return the account as holding something. If its number already says that, nothing changes."""
    code = NATURES[nature].code
    is_news = nature in ("afc", "voluntary_pension") or not (code and account.number.startswith(code))
    return account.read_as(Verdict(nature, witness, doubt)) if nature and is_news else account


def _catch_all(account: Account, names: list[str]) -> Account:
    number = account.number
    # The PUC's own subaccounts of 61 name the business, such as renting out machines.
    is_business = number.startswith(("6150", "6155")) and len(number) <= 6
    named = "" if is_business else _first(PAY, names) or _first(BOUGHT, names) or _first(CARRIED, names)
    mirrored = MIRRORED.get(number[2:4], "") if number.startswith("73") else ""
    if number.startswith("731570") and not named:
        mirrored = "vat_in_cost"
    if mirrored and (named == mirrored or not has_words(names)):
        return _as(account, mirrored, Witness.NUMBER)
    account = account._replace(says=Says.WHERE)
    if named:
        # Nothing that is withheld beside them makes these anything else.
        is_sure = named not in (*CARRIED, *BOUGHT, "wages") or named == "vat_in_cost"
        return _as(account._replace(says=Says.WHAT) if is_sure else account, named)
    if number.startswith(chart.PLAIN_CATCH_ALLS):
        return account
    return account.read_as(Verdict(mirrored, Witness.USUAL, Doubt.BOUGHT))


def _spending(account: Account, names: list[str]) -> Account:
    number = account.number
    if number.startswith(EXPENSES):
        named = _first(ONLY_PAY, names) or _first(PAY, names)
        # Overtime, holidays or a pension to a retired worker are not made plain wages by a loose word.
        is_loose = named in ("wages", "other_pay") and number[4:6] in ("12", "15", "24", "27", "48", "60")
        return account if is_loose or number[4:6] == "59" else _as(account, named)
    if number.startswith(chart.CATCH_ALLS) and not account.is_expense_among_stock:
        return _catch_all(account, names)
    if not number.startswith(("51", "52", "53")) or account.kind != chart.Kind.EXPENSE:
        return account
    if number[2:4] in ("15", "25", "95") and _first({"yes": PUBLIC_DUES}, names):
        return _as(account, "public_dues")
    named = _first(BOUGHT, names) or ("vat_in_cost" if number.startswith(("511570", "521570")) else "")
    is_its_own = named != "vat_in_cost" and number[2:4] == NATURES[named].code[2:4] in ("10", "20")
    # Fines and interest on 5395 stay non-deductible, and VAT on a bank's fee stays with it.
    if is_its_own or number.startswith(("5315", "5395")) or (named == "commissions" and number.startswith("53")):
        return account
    return account.read_as(Verdict(named, Witness.NAME)) if named == "vat_in_cost" else _as(account, named)


def _income(account: Account, names: list[str]) -> Account:
    number = account.number
    if number.startswith(chart.OTHER_INCOME):
        account = account._replace(says=Says.WHERE)
    elif not number.startswith("41") or number.startswith("4175"):
        return account
    is_goods = number < "4140" and not number.startswith(chart.CONSTRUCTION)
    if named := _first(SERVED if is_goods else SOLD, names):
        return _as(account._replace(says=Says.WHAT), EARNED.get(named, ""))
    if sold := SOLD_BY_NUMBER.get(number[:6]):
        return _as(account, EARNED[sold], Witness.NUMBER)
    return account if is_goods else account._replace(says=Says.WHERE)


def _withholding(account: Account, named: str, names: list[str]) -> Account:
    number, is_asset = account.number, account.number.startswith("1")
    nature = (SUFFERED if is_asset else MADE)[named]
    if nature == "withheld" and withheld_on(names) == "pay":
        nature = "withheld_on_pay"
    # A balance in favour, or an advance, is often named after the withholdings that it comes from.
    is_advance = is_asset and _first({"yes": r"sobrante|saldos? a favor|anticipo de (imp|renta)"}, names)
    if is_advance or (nature == "withheld" and number.startswith("2365")) or number.startswith("2408"):
        return account
    if number.startswith(NATURES[nature].code[:4]) and nature in ("withheld_vat", "withheld_ica"):
        return account
    is_near = number.startswith("1355" if is_asset else "236")
    return _as(account, nature, doubt=Doubt.NONE if is_near else Doubt.NAME)


def _balance(account: Account, names: list[str]) -> Account:
    number = account.number
    if account.kind == chart.Kind.ASSET and _first({"yes": CAPITALISED_VAT}, names):
        return _as(account, "vat_in_cost")
    if account.kind in (chart.Kind.CASH, chart.Kind.ALLOWANCE, chart.Kind.ASSET):
        return account
    if number.startswith(("2365", "2367", "135515", "135517")) and _first({"yes": LEVIES}, names):
        return _as(account, "tax_advance" if number.startswith("1") else "deduction", doubt=Doubt.NAME)
    if named := _first(WITHHOLDINGS, names):
        return _withholding(account, named, names)
    if number.startswith("2365") and withheld_on(names) == "pay":
        return _as(account, "withheld_on_pay")
    if number.startswith("24") and _first({"yes": CONSUMPTION_TAX}, names):
        return account._replace(is_consumption_tax=True)
    if (named := _first(VAT, names)) and not number.startswith("2408"):
        return _as(account, named, doubt=Doubt.NAME)
    if number.startswith(("25", "2610")) and (named := _first(OWED, names)):
        nature = f"{named}_provided" if number.startswith("26") else f"{named}_owed"
        return account if number.startswith("25") and number[:4] == NATURES[nature].code[:4] else _as(account, nature)
    if number.startswith(("2370", "2380")):
        named = _first(FUNDS, names)
        # 237025 to 237040 already are deductions for someone else.
        return account if named == "deduction" and "237025" <= number < "237041" else _as(account, named)
    is_contribution = number.startswith(("23", "25", "28")) and _first({"yes": r"^aportes? "}, names)
    named = _first(FUNDS, names) if is_contribution else ""
    return _as(account, named, doubt=Doubt.NAME) if named.endswith("_owed") else account


@lru_cache(maxsize=20_000)
def describe(account: Account, all_names: frozenset[str], answer: str | None = None) -> Account:
    """Return an account with what its names, in any language, and the user's answer say of it."""
    whole = sorted(all_names)
    folded = list(map(fold, whole))
    # "Obra en curso - Materiales" holds materials.
    names = [PREAMBLE.sub("", fold(part)) for name in whole for part in reversed(SEPARATORS.split(name))]
    account = account._replace(
        is_non_deductible=account.kind in chart.COSTS and bool(_first({"yes": NON_DEDUCTIBLE}, folded)),
        is_bad_debt=bool(_first({"yes": BAD_DEBT}, folded)),
    )
    if account.is_transaction_tax:
        read = account
    elif account.kind in chart.COSTS or account.code.startswith("14"):
        read = _spending(account, names)
    elif account.kind in chart.INCOME:
        read = _income(account, names)
    else:
        read = _balance(account, folded) if account.code.startswith(("1", "2")) else account
    if answer is not None:
        read = account._replace(says=read.says).read_as(Verdict(answer, Witness.USER))
    if read.code.startswith(("2365", "135515")):
        return read._replace(withheld_on=withheld_on(folded) or WITHHELD_ON_BY_NUMBER.get(read.code[:6], ""))
    if read.code.startswith("2335"):
        # A company that uses these numbers for other things says so in their names.
        is_pucs = not has_words(folded) or _first({"yes": r"financier|servicio|seguro|transporte|flete"}, folded)
        return read._replace(owed_for=_first(BOUGHT, names) or (OWED_FOR.get(read.code[:6], "") if is_pucs else ""))
    return read
