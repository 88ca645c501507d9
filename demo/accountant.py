"""The accountant, and what she does in the addon: settings, rules, manual lines, last year's reports, the files."""

from datetime import date
from pathlib import Path
from typing import Any

from odoo import Command, models
from odoo.api import Environment
from odoo.exceptions import UserError

from .company import LANGUAGE, TIME_ZONE, YEAR
from .side_lines import EVENTS_MONTH

LOGIN = "contadora"
PASSWORD = "exogena"  # noqa: S105
LAST_YEAR_FORMATS = ["1001", "1003", "1005", "1006", "1007", "1008", "1009", "1010", "1012", "1647", "2276"]
WHOLE_YEAR = (date(YEAR, 1, 1), date(YEAR, 12, 31))
OLD_VERSIONS = ("1001_v7", "1647_v1")
# The addon has no list of concepts for 2625, so these codes are made up, and say so.
INVENTED_CONCEPTS = (("2625", "9901", "Inversión en obra"), ("2625", "9902", "Operación y mantenimiento"))
# Format, accounts, concept, column.
RULES = (("2625", "1508", "9901", "valcto"), ("2625", "5145", "9902", "valcto"))
# Format, concept, column, contact, amount, reason.
MANUAL_LINES = (
    ("1004", "8318", "vdesc", "charity", 1_500_000, "25 % de la donación, según su certificado"),
    ("1004", "8318", "vdescsol", "charity", 1_500_000, "Solicitado en la declaración de renta"),
    ("1011", "1502", "sal", "", -11_794_500, "Depreciación acumulada, según la declaración de renta"),
    ("2275", "8001", "vrenta", "paint", 1_260_000, "Dividendos no gravados, según su certificado"),
)


def create_accountant(company: models.Model) -> None:
    env = company.env
    user = {"name": "Marcela Quintero Ríos", "login": LOGIN, "password": PASSWORD, "lang": LANGUAGE, "tz": TIME_ZONE}
    user |= {"company_id": company.id, "action_id": env.ref("l10n_co_exogena.filing_action").id}
    rights = {"company_ids": [Command.set(company.ids)]}
    rights["group_ids"] = [Command.set(env.ref("account.group_account_manager").ids)]
    env["res.users"].with_context(no_reset_password=True).create(user | rights)


def as_accountant(env: Environment) -> Environment:
    user = env["res.users"].search([("login", "=", LOGIN)]).ensure_one()
    context = {"lang": LANGUAGE, "tz": TIME_ZONE, "allowed_company_ids": user.company_id.ids}
    return env(user=user, context=context, su=False)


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
        values |= {"date": WHOLE_YEAR[1], **target(format_code, concept, column)}
        env["l10n_co_exogena.manual.line"].create(values)


def compute_last_year(env: Environment) -> None:
    period = {"date_from": date(YEAR - 1, 1, 1), "date_to": date(YEAR - 1, 12, 31)}
    versions = env["l10n_co_exogena.format"]._for_year(LAST_YEAR_FORMATS, YEAR - 1)
    reports = env["l10n_co_exogena.report"].create([{"format_id": version.id, **period} for version in versions])
    reports.action_request_compute()
    reports[0].action_open_filing()


def write_files(env: Environment, folder: Path) -> None:
    """Write every format to the folder, or raise an error that says what stands in the way."""
    env = as_accountant(env)
    reports = _generate(env, WHOLE_YEAR) | _generate(env, EVENTS_MONTH, "1775_v1")
    old = _generate(env, WHOLE_YEAR, *OLD_VERSIONS)
    # Reading a file counts as downloading it, and the year keeps a copy of those that are then discarded.
    with env.cr.savepoint() as unread:
        for attachment in (reports | old).attachment_ids:
            (folder / attachment.name).write_bytes(attachment.raw)
        unread.rollback()
    # Nobody files two versions of a format. These took the last numbers, so they leave no gap.
    old.unlink()


def _generate(env: Environment, period: tuple[date, date], *versions: str) -> models.Model:
    """Run the wizard on these versions or, with none, on the yearly set that it offers."""
    values: dict[str, object] = {"date_from": period[0], "date_to": period[1]}
    if versions:
        values["format_ids"] = [Command.set([env.ref(f"l10n_co_exogena.format_{name}").id for name in versions])]
    wizard = env["l10n_co_exogena.wizard"].create(values)
    wizard.action_generate()
    proposed = wizard.report_ids.filtered("awaits_confirmation")
    proposed.action_confirm_proposal()
    proposed.action_generate()
    lines = []
    for report in wizard.report_ids.filtered(lambda report: report.error_count or not report.attachment_ids):
        lines.append(env._("%s has no file.", report.display_name))
        lines += [f"  {issue.subject or report.format_code}: {issue.message}" for issue in report.issue_ids]
    if lines:
        raise UserError("\n".join(lines))
    return wizard.report_ids
