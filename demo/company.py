"""The company, its year and its chart of accounts."""

from datetime import date

from odoo import models
from odoo.api import Environment

from .contacts import with_digit

LANGUAGE = "es_CO"
TIME_ZONE = "America/Bogota"
# The first tax year of format 1001 v11.
YEAR = 2026

PAYROLL = {
    "06": "Sueldos",
    "18": "Comisiones",
    "27": "Auxilio de transporte",
    "30": "Cesantías",
    "33": "Intereses sobre cesantías",
    "36": "Prima de servicios",
    "68": "Aportes a riesgos laborales",
    "70": "Aportes a fondos de pensiones",
    "72": "Aportes a cajas de compensación",
}
# A longer PUC than Odoo's, and the right names for those that Odoo translates wrongly.
ACCOUNTS = {
    "236005": "Dividendos por pagar",
    "236510": "Dividendos",
    "236515": "Honorarios",
    "237005": "Aportes a entidades promotoras de salud",
    "237006": "Aportes a riesgos laborales",
    "237010": "Aportes a cajas de compensación",
    "238030": "Aportes a fondos de pensiones",
    "240895": "IVA por pagar",
    "421010": "Rendimientos financieros",
    **{start + number: name for start in ("5105", "5205", "7205") for number, name in PAYROLL.items()},
    "511000": "Honorarios",
    "511500": "Impuestos",
    "511595": "Gravamen a los movimientos financieros",
    "519500": "Diversos",
    "529505": "Comisiones",
    "530515": "Comisiones bancarias",
    "530520": "Intereses",
    "539520": "Multas, sanciones y litigios",
    "539525": "Donaciones",
}
ACCOUNT_TYPES = {"1": "asset_current", "2": "liability_current", "4": "income_other", "5": "expense", "7": "expense"}


def on(month: int, day: int) -> date:
    return date(YEAR, month, day)


def speak_spanish(env: Environment) -> None:
    """Leave Spanish as the only language: the login page would follow the browser's otherwise."""
    env["res.lang"]._activate_lang(LANGUAGE)
    env["res.partner"].with_context(active_test=False).search([]).lang = LANGUAGE
    env["ir.default"].set("res.partner", "lang", LANGUAGE)
    env["res.lang"].search([("code", "!=", LANGUAGE)]).active = False


def create_company(env: Environment) -> models.Model:
    # With no e-mail or website, partner_autocomplete has nothing to look up.
    values = {"name": "Distribuidora Los Arrayanes S.A.S.", "vat": with_digit("901555000")}
    address = {"street": "Avenida Calle 13 # 65-42", "city": "Bogotá", "state_id": env.ref("base.state_co_03").id}
    country = {"country_id": env.ref("base.co").id, "currency_id": env.ref("base.COP").id}
    company = env["res.company"].create(values | address | country)
    company.partner_id.l10n_latam_identification_type_id = env.ref("l10n_co.rut")
    env["account.chart.template"].try_loading("co", company, install_demo=False)
    accounts = env["account.account"].with_company(company)
    for code, name in ACCOUNTS.items():
        if account := accounts.search([("code", "=", code), ("company_ids", "in", company.ids)]):
            account.name = name
        else:
            accounts.create({"code": code, "name": name, "account_type": ACCOUNT_TYPES[code[0]]})
    return company
