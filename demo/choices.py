"""What the accountant tells the addon: settings, rules of her own, and figures that the books do not hold."""

from datetime import date
from typing import Any

from odoo import models
from odoo.api import Environment

from .company import YEAR

# The addon has no list of concepts for 2625, so these codes are made up, and say so.
INVENTED_CONCEPTS = (
    ("2625", "9901", "Inversión en obra"),
    ("2625", "9902", "Operación y mantenimiento"),
)
# Format, accounts, concept, column.
RULES = (("2625", "1508", "9901", "valcto"), ("2625", "5145", "9902", "valcto"))
# Format, concept, column, contact, amount, reason.
MANUAL_LINES = (
    ("1004", "8318", "vdesc", "charity", 1_500_000, "25 % de la donación, según su certificado"),
    ("1004", "8318", "vdescsol", "charity", 1_500_000, "Solicitado en la declaración de renta"),
    ("1011", "1502", "sal", "", -11_794_500, "Depreciación acumulada, según la declaración de renta"),
    ("2275", "8001", "vrenta", "paint", 1_260_000, "Dividendos no gravados, según su certificado"),
)


def choose(env: Environment, contacts: dict[str, models.Model]) -> None:
    concepts, rules = env["l10n_co_exogena.concept"], env["l10n_co_exogena.rule"]

    def target(format_code: str, concept: str, column: str) -> dict[str, Any]:
        return {
            "format_code": format_code,
            "concept_id": concepts.search([("format_code", "=", format_code), ("code", "=", concept)]).id,
            "column_id": env.ref(f"l10n_co_exogena.column_{format_code}_{column}").id,
        }

    settings = env["l10n_co_exogena.settings"]._ensure(env.company).with_env(env)
    settings.write({"uses_1647": True, "uses_1775": True, "uses_2625": True, "proposal_1011": "yes"})
    for format_code, code, name in INVENTED_CONCEPTS:
        concepts.create({"format_code": format_code, "code": code, "name": f"{name} (código de demostración)"})
    for format_code, prefix, concept, column in RULES:
        rules.create({"account_prefix": prefix, **target(format_code, concept, column)})
    decreed = env["account.move.line"].search([("move_id.ref", "=", "Dividendos decretados"), ("debit", ">", 0)])
    decreed.l10n_co_exogena_concept_id = env.ref("l10n_co_exogena.concept_1001_5071")
    to_city = {"party_mode": "named", "party_id": contacts["city"].id, "note": "El ICA retenido se debe al Distrito"}
    rules.create({"account_prefix": "2368", **target("1009", "2204", "sal"), **to_city})
    for format_code, concept, column, contact, amount, reason in MANUAL_LINES:
        values = {"partner_id": contact and contacts[contact].id, "amount": amount, "reason": reason}
        env["l10n_co_exogena.manual.line"].create(
            {"date": date(YEAR, 12, 31), **target(format_code, concept, column), **values}
        )
