"""The accountant issues the year's certificates. Those of ICA she issues for the first two months alone."""

from pathlib import Path

from odoo.api import Environment
from odoo.exceptions import UserError

from .accountant import as_accountant
from .company import YEAR

PERIODS = {"income": "1-12", "vat": "1-12", "ica": "1-2", "labour": "1-12"}


def write_certificates(env: Environment, folder: Path) -> None:
    wizards = as_accountant(env)["l10n_co_exogena.certificate.wizard"]
    for kind, period in PERIODS.items():
        wizard = wizards.create({"kind": kind, "year": YEAR, "period": period})
        wizard.action_issue()
        if stopped := wizard.draft_ids.filtered(lambda row: row.state == "stopped"):
            raise UserError("\n".join(f"{row.name}: {row.note}" for row in stopped))
        for attachment in wizard.certificate_ids.attachment_id:
            (folder / attachment.name).write_bytes(attachment.raw)
