"""Who changed a rule, a manual line or a setting, and when."""

from typing import Any

from odoo import api, models

from ..shared import TRACKED, html_list

TRACEABLE = {"boolean", "char", "date", "float", "integer", "many2many", "many2one", "selection", "text"}
# More records than this at once leave one note for all of them.
ONE_BY_ONE = 200
NAMED = 20


class Traced(models.AbstractModel):
    """Every field that a user can edit is tracked. Deletions and bulk changes go in the settings' chatter."""

    _name = "l10n_co_exogena.traced"
    _description = "Exógena record that keeps a trace of its changes"
    _inherit = ("mail.thread",)

    def _track_get_fields(self) -> set[str]:
        traceable = (field for field in self._fields.values() if field.store and field.type in TRACEABLE)
        return {field.name for field in traceable if not field.readonly and not field.groups}

    def _creation_message(self) -> str:
        # Odoo's "%s created" is masculine in Spanish, whatever the record.
        return self.env._("Record created")

    def _trace_text(self) -> str:
        """Return enough of a record to make it again."""
        return str(self.display_name)

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        # Each row keeps its author and date in any case.
        is_bulk = len(vals_list) > ONE_BY_ONE or any(vals.get("import_id") for vals in vals_list)
        is_quiet = is_bulk or self.env.context.get("install_mode")
        options = {"tracking_disable": True} if is_quiet else {"mail_create_nosubscribe": True}
        return super(Traced, self.with_context(**options)).create(vals_list).with_env(self.env)

    def write(self, vals: dict[str, Any]) -> bool:
        names = self._track_get_fields().intersection(vals)
        if names and len(self) <= ONE_BY_ONE and not self.env.context.get("install_mode"):
            return super(Traced, self.with_context(**TRACKED)).write(vals)
        result = super(Traced, self.with_context(tracking_disable=True)).write(vals)
        if names and len(self) > ONE_BY_ONE:
            titles = sorted(self._fields[name]._description_string(self.env) for name in names)
            self._note_in_settings(self.env._("Changed at once (%s)", titles))
        return result

    def unlink(self) -> bool:
        self.check_access("unlink")
        self._note_in_settings(self.env._("Deleted"))
        return super().unlink()

    def _note_in_settings(self, event: str) -> None:
        kind = self.env["ir.model"]._get(self._name).name
        records = self.sudo().with_context(active_test=False)
        own = [("id", "in", self.ids), ("company_id", "!=", False)]
        for company, ids in records._read_group(own, ["company_id"], ["id:array_agg"]):
            texts = [record._trace_text() for record in self.sudo().browse(ids[:NAMED])]
            if len(ids) > NAMED:
                texts.append(self.env._("and %s more", len(ids) - NAMED))
            settings = self.env["l10n_co_exogena.settings"]._ensure(company)
            settings._message_log(body=html_list(f"{event}: {kind}", texts))
