"""An import's life: drafted, previewed, imported, undone. The `line_import_*` files hold the work of each step."""

from typing import Any

import psycopg2
from odoo import Command, api, fields, models
from odoo.exceptions import UserError
from odoo.tools.misc import clean_context

from ...muisca.formats import TREATMENTS
from ...sheets import limits
from ...sheets.manual_lines import is_long
from ..shared import default_filer, notice, window
from .manual_line import end_of_working_year

# What a user decides. Every other field is written by the import's own methods, through `_set`.
DEFINITION = {"company_id", "format_id", "date", "reason", "file", "file_name", "mode", "column_ids"}
PROGRESS = {"reading": 10, "checking": 45, "comparing": 75, "importing": 50}


class LineImport(models.Model):
    _name = "l10n_co_exogena.import"
    _description = "Import of exógena manual lines"
    _inherit = ("l10n_co_exogena.job",)
    _order = "id DESC"
    _rec_names_search = ("reason", "file_name")

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade", default=default_filer)
    format_id = fields.Many2one(
        "l10n_co_exogena.format", required=True, ondelete="restrict", domain=[("code", "in", list(TREATMENTS))]
    )
    format_code = fields.Selection(related="format_id.code", string="Format code", store=True)
    date = fields.Date(
        required=True,
        default=end_of_working_year,
        help="The amounts count in the reports whose period holds this date.",
    )
    tax_year = fields.Char(compute="_compute_tax_year")
    reason = fields.Char(required=True, help="Why these amounts are not in the books. A row may give its own.")
    mode = fields.Selection(
        [("add", "It adds to the books' figures"), ("replace", "It replaces the books' figures")],
        "What the file does",
        help="Replacing holds only for the file's own third parties, concepts and columns.",
    )
    file = fields.Binary(copy=False)
    file_name = fields.Char(copy=False)
    state = fields.Selection(
        [("draft", "Draft"), ("preview", "Preview"), ("done", "Imported"), ("undone", "Undone")],
        default="draft",
        required=True,
        readonly=True,
        copy=False,
    )
    create_uid = fields.Many2one("res.users", "Author", readonly=True)
    imported_on = fields.Datetime(readonly=True, copy=False)
    digest = fields.Char(readonly=True, copy=False, help="The same for the same data, however it is saved.")
    line_ids = fields.One2many("l10n_co_exogena.manual.line", "import_id", "Manual lines", readonly=True)
    line_count = fields.Integer("Lines", compute="_compute_line_count")
    filed_before_ids = fields.Many2many(
        "l10n_co_exogena.report", string="Filed before the import", readonly=True, copy=False
    )
    # A long file, or a large ledger to compare it with, is worked on in the background: one step to a transaction.
    queue_step = fields.Selection(
        [
            ("reading", "Reading the file"),
            ("checking", "Checking its rows"),
            ("comparing", "Comparing it with the books"),
            ("importing", "Creating the manual lines"),
        ],
        "Step",
        readonly=True,
        copy=False,
    )
    progress = fields.Integer(compute="_compute_progress")
    queue_mark = fields.Char(compute="_compute_progress")
    queue_attempts = fields.Integer("Attempts at this step", readonly=True, copy=False)
    requested_by_id = fields.Many2one("res.users", "Requested by", readonly=True, copy=False)
    failure = fields.Text("Why it failed", readonly=True, copy=False)

    # Unlike a search, the index also sees an import that another user has not committed yet.
    _imported_once = models.UniqueIndex(
        "(company_id, format_code, (EXTRACT(YEAR FROM date)), digest) WHERE state = 'done'",
        "This data is already imported for this company, format and year.",
    )

    @api.depends("date")
    def _compute_tax_year(self) -> None:
        for each in self:
            each.tax_year = each.date and str(each.date.year)

    @api.depends("format_id", "reason")
    def _compute_display_name(self) -> None:
        for each in self:
            each.display_name = " · ".join(filter(None, [each.format_id.code, each.reason]))

    def _compute_line_count(self) -> None:
        lines = self.env["l10n_co_exogena.manual.line"]
        counts = dict(lines._read_group([("import_id", "in", self.ids)], ["import_id"], ["__count"]))
        for each in self:
            each.line_count = counts.get(each._origin, 0)

    @api.depends("queue_step", "queue_attempts")
    def _compute_progress(self) -> None:
        for each in self:
            # A step that has not started is a little behind one that has.
            behind = 10 if each.queue_step and not each.queue_attempts else 0
            each.progress = PROGRESS.get(each.queue_step, 100) - behind
            # An open form reloads when this changes.
            each.queue_mark = each.queue_step and f"{each.queue_step} {each.progress}"

    @api.onchange("format_id", "date", "mode", "file")
    def _onchange_definition(self) -> None:
        """The preview no longer holds, so the form offers Preview again and not Import."""
        if self.state == "preview":
            self.state = "draft"

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        self.browse().check_access("create")
        vals_list = [self._checked({"company_id": self.env.company.id} | vals) for vals in vals_list]
        # A default in the context could otherwise set any field.
        imports = super(LineImport, self.with_env(self.env(context=clean_context(self.env.context)))).create(vals_list)
        return imports.with_env(self.env)

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        self._refuse_if_imported()
        result = super().write(self._checked(vals))
        if "format_id" in vals:
            self._clear_parts("column", "target")
        if vals.keys() - {"reason"}:
            self._start_over()
        return result

    def _start_over(self) -> None:
        self._clear_parts("problem", "total", "row", "figure")
        self._dequeue()
        counts = ("row_count", "error_count", "warning_count", "matched_count", "unmatched_count")
        self._set(state="draft", reading=False, is_compared=False, **dict.fromkeys(counts, 0))

    def _set(self, **values: Any) -> bool:
        return super(LineImport, self.sudo()).write(values)  # pylint: disable=super-method-mismatch

    def _checked(self, vals: dict[str, Any]) -> dict[str, Any]:
        refused = [name for name, value in vals.items() if name not in DEFINITION and value != "draft"]
        refused += ["column_ids"] if any(each[0] != Command.UPDATE for each in vals.get("column_ids") or ()) else []
        if refused:
            raise UserError(self.env._("An import's own actions set %s; it cannot be written.", ", ".join(refused)))
        vals = {name: value for name, value in vals.items() if name in DEFINITION}
        # Four characters of base64 hold three bytes.
        if len(vals.get("file") or "") * 3 // 4 > limits.MAX_UPLOAD_BYTES + 2:
            too_large = limits.TOO_LARGE(limit=limits.MAX_UPLOAD_BYTES // limits.MEGABYTE)
            raise UserError(self.env["l10n_co_exogena.issue"]._text(too_large))
        version = self.env["l10n_co_exogena.format"].browse(vals.get("format_id"))
        if version and version.code not in TREATMENTS:
            raise UserError(self.env._("Format %s has no amounts, so it takes no manual lines.", version.code))
        if vals.get("company_id"):
            vals["company_id"] = self.env["res.company"].browse(vals["company_id"])._l10n_co_exogena_checked_filer().id
        return vals

    @api.ondelete(at_uninstall=False)
    def _refuse_if_imported(self) -> None:
        for each in self.filtered(lambda each: each.state == "done"):
            raise UserError(self.env._('"%s" is already imported. Undo it first.', each.display_name))

    def _begin(self) -> None:
        self.ensure_one().check_access("write")

    def action_preview(self) -> None:
        """Read and check the file: now or, if it is long, in the background."""
        self._begin()
        self._refuse_if_imported()
        if not self.mode:
            raise UserError(self.env._("Choose whether the file adds to the books' figures or replaces them."))
        self._start_over()
        if self._has_queue() and is_long(self.format_id._declaration, self._content()):
            self._enqueue("reading")
        else:
            self._preview()

    def _preview(self) -> None:
        entries, findings = self._entries()
        self._store_preview(entries, findings)
        if not self.error_count:
            self._compare_soon(entries)

    def action_import(self) -> dict[str, Any] | None:
        """Create the lines: now or, for a long file, in the background."""
        self._begin()
        self._refuse_if_imported()
        if self.state != "preview":
            raise UserError(self.env._("Look at the preview before importing."))
        if self._has_queue() and self.row_count > limits.ROWS_AT_ONCE:
            self._enqueue("importing")
            return None
        self._import()
        if self.error_count:
            message = self.env._("Nothing was imported, because the file has errors.")
            return notice(message, "danger", next={"type": "ir.actions.act_window_close"})
        return None

    def _import(self) -> None:
        # Contacts, catalogs and other imports may have changed since the preview.
        entries, findings = self._entries()
        self._store_preview(entries, findings)
        if not self.error_count:
            self._mark_imported()
            self._create_lines(entries)

    def _mark_imported(self) -> None:
        filed = self._reports().filtered("is_filed")
        try:
            with self.env.cr.savepoint():
                self._set(state="done", imported_on=fields.Datetime.now(), reading=False, filed_before_ids=filed.ids)
        except psycopg2.errors.UniqueViolation as error:
            raise UserError(self.env._("Someone has just imported the same data, so it is not added again.")) from error

    def _reports(self) -> models.Model:
        """Return the reports whose format and period take the import's amounts."""
        period = [("date_from", "<=", self.date), ("date_to", ">=", self.date)]
        same = [("company_id", "=", self.company_id.id), ("format_id.code", "=", self.format_code)]
        return self.env["l10n_co_exogena.report"].search([*same, *period])

    def action_undo(self) -> None:
        self._begin_change()
        settings = self.env["l10n_co_exogena.settings"]._ensure(self.company_id)
        note = self.env._('The import "%s" was undone, and its manual lines deleted.', self.display_name)
        settings._message_log(body=note)
        self._remove_lines()
        self._start_over()
        self._set(state="undone", imported_on=False)

    def action_add_to_books(self) -> None:
        self._change_mode("add")

    def action_replace_books(self) -> None:
        self._change_mode("replace")

    def _change_mode(self, mode: str) -> None:
        self._begin_change()
        self._remove_lines(only_zeros=True)
        if mode == "replace":
            self._create_lines(self._zero_entries())
        self._set(mode=mode)
        self._clear_comparison()
        self._compare_soon()

    def _begin_change(self) -> None:
        """Amounts that are in a filed report change only once its replacement is under way."""
        self._begin()
        if self.state != "done":
            raise UserError(self.env._('"%s" is not imported.', self.display_name))
        reports = self._reports()
        if any(report.send_concept == "replace" and not report.is_filed for report in reports):
            return
        for report in reports - self.filed_before_ids:
            if report.state == "filed" and report.computed_on >= self.imported_on:
                text = self.env._(
                    "%s was filed with these amounts. Open that report and press Replace; "
                    "then you can change or undo the import.",
                    report.display_name,
                )
                raise UserError(text)

    def action_open_lines(self) -> dict[str, Any]:
        self.ensure_one()
        domain = [("import_id", "=", self.id)]
        name = self.env._("Manual lines")
        return window(name, "l10n_co_exogena.manual.line", domain=domain, context={"create": False})

    def action_leave_queue(self) -> None:
        self._begin()
        self._dequeue()

    def _enqueue(self, step: str) -> None:
        self._set(queue_step=step, queue_attempts=0, requested_by_id=self.env.uid, failure=False)
        self._runner()._trigger()

    def _dequeue(self, failure: str = "") -> None:
        self._set(queue_step=False, queue_attempts=0, failure=failure or False)

    def _waiting_domain(self) -> list[Any]:
        return [("queue_step", "!=", False)]

    def _as_requester(self) -> models.BaseModel:
        user = self.requested_by_id
        return self.with_user(user).with_company(self.company_id).with_context(lang=user.lang)

    def _do_step(self, until: float) -> None:
        self._begin()
        step = self.queue_step
        if step == "reading":
            self._read_file()
            self._enqueue("checking")
            return
        {"checking": self._preview, "comparing": self._compare, "importing": self._import}[step]()
        # Written last, so that the user can cancel a step without waiting for it.
        if self.queue_step == step:
            self._dequeue()
            self._notify(self.sudo().requested_by_id, *self._outcome(step))

    def _outcome(self, step: str) -> tuple[str, str]:
        if self.error_count:
            return self.env._('The file of "%s" has errors, and nothing was imported.', self.display_name), "danger"
        if step == "importing":
            return self.env._('"%s" is imported.', self.display_name), "success"
        return self.env._('The preview of "%s" is ready.', self.display_name), "success"

    def _give_up(self, reason: str) -> None:
        self._dequeue(reason)
        text = self.env._("%(report)s could not be finished. %(reason)s", report=self.display_name, reason=reason)
        self._notify(self.requested_by_id, text, "danger")
