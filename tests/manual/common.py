"""Uploading a file, as the import's form does."""

import base64

from ..common import LAST


class Importing:
    def preview(self, version, *rows, content=None, **values):
        content = content or "\n".join(rows).encode()
        values = {
            "format_id": self.version(version).id,
            "date": LAST,
            "reason": "Antes de Odoo",
            "mode": "add",
        } | values
        upload = self.env["l10n_co_exogena.import"].create(values | {"file": base64.b64encode(content)})
        upload.action_preview()
        return upload

    def imported(self, *args, **values):
        upload = self.preview(*args, **values)
        upload.action_import()
        self.assertEqual(upload.state, "done", upload.problem_ids.mapped("message"))
        return upload

    def problems(self, upload):
        return [(problem.row_number, problem.column_title or "", problem.cause) for problem in upload.problem_ids]

    def count(self, model):
        return self.env[f"l10n_co_exogena.{model}"].search_count([("company_id", "=", self.company.id)])
