"""Two filers with users and posted books. It runs in Odoo's shell, before the addon is installed."""

from odoo import Command
from stdnum.co import nit

FILERS = {"andina": "901555000", "caribe": "901556000"}
USERS_PER_FILER = 4


def seed(env):
    def with_digit(number):
        return f"{number}-{nit.calc_check_digit(number)}"

    env = env(context={"tracking_disable": True, "no_reset_password": True})
    place = {"country_id": env.ref("base.co").id, "street": "Calle 72 # 10-07", "city": "Bogotá"}
    supplier, customer = env["res.partner"].create(
        [
            {"name": name, "is_company": True, "vat": with_digit(number), **place}
            for name, number in (("Proveedor SAS", "901700001"), ("Cliente SAS", "901700002"))
        ]
    )
    # Odoo would otherwise ask its online service about each new company.
    offline = {"iap_enrich_auto_done": True} if "iap_enrich_auto_done" in env["res.company"]._fields else {}
    for name, number in FILERS.items():
        values = {"name": name, "vat": with_digit(number), "currency_id": env.ref("base.COP").id}
        company = env["res.company"].create(values | place | offline)
        env["account.chart.template"].try_loading("co", company, install_demo=False)
        for index in range(USERS_PER_FILER):
            login = f"{name}{index}"
            env["res.users"].create(
                {
                    **dict.fromkeys(("name", "login", "password"), login),
                    "company_id": company.id,
                    "company_ids": company.ids,
                    "group_ids": (env.ref("base.group_user") | env.ref("account.group_account_manager")).ids,
                    "notification_type": "inbox",
                    "lang": "en_US",
                }
            )
        accounts = env["account.account"].with_company(company)
        for kind, partner, code, account_type, amount in (
            ("in_invoice", supplier, "51102599", "expense", 5_000_000),
            ("out_invoice", customer, "41359599", "income", 8_000_000),
        ):
            account = accounts.create({"code": code, "name": code, "account_type": account_type})
            line = {"name": "Línea", "price_unit": amount, "account_id": account.id, "tax_ids": False}
            move = {"move_type": kind, "partner_id": partner.id, "invoice_date": "2026-06-15", "date": "2026-06-15"}
            moves = env["account.move"].with_company(company)
            moves.create(move | {"invoice_line_ids": [Command.create(line)]})._post(soft=False)
