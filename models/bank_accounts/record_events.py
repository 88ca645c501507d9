"""How a record shows when it comes from an event."""

from typing import Any

from lxml.builder import E
from odoo import api, models
from odoo.exceptions import UserError

from ..catalogs.attributes import field_name
from ..results.record import VIEW_KEY

MONEY_FIELDS = ("concept", "total", "previous_total", "manual_total")


class Record(models.Model):
    """A record of format 1775 has no amounts, and comes from an event."""

    _inherit = "l10n_co_exogena.record"

    @api.model
    def _get_view(self, view_id: int | None = None, view_type: str = "form", **options: Any) -> Any:
        arch, view = super()._get_view(view_id, view_type, **options)
        if view_type in ("list", "form") and str(self.env.context.get(VIEW_KEY)).startswith("1775."):
            titles = {"name": self.env._("Holder"), "second_name": self.env._("Principal")}
            for node in arch.xpath("//field"):
                name = node.get("name")
                if name in MONEY_FIELDS:
                    node.set("column_invisible" if view_type == "list" else "invisible", "1")
                elif name in titles:
                    node.set("string", titles[name])
                if name == (field_name("fecevt") if view_type == "list" else "report_id"):
                    button = E.button(name="action_open_event", type="object", string=self.env._("Open the event"))
                    button.attrib.update({"class": "btn-link", "colspan": "2"})
                    node.addnext(button)
        return arch, view

    def action_open_event(self) -> dict[str, Any]:
        self.ensure_one()
        event = self.env["l10n_co_exogena.account.event"].browse(self.second_key).exists()
        if not event or self.report_id.format_code != "1775":
            raise UserError(self.env._("This record's event no longer exists."))
        return event.action_open()
