"""Loading last year's XML files, through the upload and the reader that check any program's."""

from typing import Any

from odoo import fields, models
from odoo.exceptions import UserError

from ..comparing.earlier_files import read_file
from ..models.shared import dialog
from ..muisca.problems import ProblemError


class FileCheck(models.TransientModel):
    _inherit = "l10n_co_exogena.file.check"

    filing_id = fields.Many2one("l10n_co_exogena.filing", ondelete="cascade")

    def action_load_last_year(self) -> None:
        self.ensure_one().check_access("write")
        filing, files = self.filing_id.ensure_one(), []
        filing.check_access("write")
        if not self.attachment_ids:
            raise UserError(self.env._("Add last year's XML files, or a zip that holds them."))
        for name, content in self._files():
            try:
                files.append(read_file(name, content, filing.year - 1))
            except ProblemError as error:
                raise UserError(self.env["l10n_co_exogena.issue"]._text(error.problem, name)) from error
        if not any(files):
            raise UserError(self.env._("None of these files is of a yearly format, so there is nothing to compare."))
        with self.env.cr.savepoint():
            filing._keep_earlier_files(filter(None, files))
        self._drop_uploads()


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def action_ask_earlier_files(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        title = self.env._("Load the files of tax year %s", self.year - 1)
        return dialog(self.env["l10n_co_exogena.file.check"], title, "earlier_files_form", default_filing_id=self.id)
