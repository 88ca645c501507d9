"""Writes the demo's files as its accountant would: through the wizard."""

from datetime import date
from pathlib import Path

from odoo import Command, models
from odoo.api import Environment
from odoo.exceptions import UserError

from .company import YEAR, as_accountant
from .side_lines import EVENTS_MONTH

WHOLE_YEAR = (date(YEAR, 1, 1), date(YEAR, 12, 31))
OLD_VERSIONS = ("1001_v7", "1647_v1")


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
        lines += [f"  {issue.subject}: {issue.message}" for issue in report.issue_ids]
    if lines:
        raise UserError("\n".join(lines))
    return wizard.report_ids
