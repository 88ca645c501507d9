"""The benchmark's company as its accountant uses it. It runs inside Odoo."""

import json
from typing import Any

from odoo import Command
from odoo.api import Environment
from odoo.models import BaseModel

from .cache import SUMMARY_PARAMETER
from .parties import with_check_digit

LOGIN = "accountant"


def summary(env: Environment) -> dict[str, Any]:
    return dict(json.loads(env["ir.config_parameter"].sudo().get_param(SUMMARY_PARAMETER)))


def as_accountant(env: Environment) -> Environment:
    """Return the environment of an accounting administrator, who is created if need be. It needs no addon."""
    company_id = summary(env)["company_id"]
    users = env["res.users"].with_context(no_reset_password=True)
    user = users.search([("login", "=", LOGIN)]) or users.create(
        {
            "name": "Accountant",
            "login": LOGIN,
            "email": "accountant@example.com",
            "notification_type": "inbox",
            "company_id": company_id,
            "company_ids": [Command.set([company_id])],
            "group_ids": [Command.set((env.ref("base.group_user") | env.ref("account.group_account_manager")).ids)],
        }
    )
    env.cr.commit()
    return env(user=user.id, context={"lang": "en_US", "allowed_company_ids": [company_id]}, su=False)


def set_up(env: Environment) -> None:
    """Give the addon what the books cannot tell it: the banks, and who collects the local tax."""
    env = as_accountant(env)
    banks = env["account.journal"].search([("type", "=", "bank")])
    banks.l10n_co_exogena_partner_id = _institution(env, "Banco del Altiplano S.A.", 890_900_001)
    city = _institution(env, "Tesorería Municipal", 890_900_002)
    for prefix, concept, party in (("2368", "2204", city), ("1120", "2203", banks.l10n_co_exogena_partner_id)):
        env["l10n_co_exogena.rule"].create(
            {
                "format_code": "1009",
                "account_prefix": prefix,
                "concept_id": env.ref(f"l10n_co_exogena.concept_1009_{concept}").id,
                "party_mode": "named",
                "party_id": party.id,
            }
        )


def _institution(env: Environment, name: str, nit: int) -> BaseModel:
    values = {
        "name": name,
        "is_company": True,
        "l10n_latam_identification_type_id": env.ref("l10n_co.rut").id,
        "vat": with_check_digit(nit),
        "country_id": env.ref("base.co").id,
        "street": "Carrera 7 # 24-89",
        "city": "Bogotá",
    }
    return env["res.partner"].sudo().create(values)
