"""What a user decides about a journal item, and its share in a drill-down."""

from typing import Any

from odoo import api, fields, models
from odoo.fields import Domain
from odoo.tools import SQL, Query

from ...ledger import trace
from ..shared import USER_GROUP, Pesos, window

# In a drill-down's context and domain: "model,id,figure" of the row that it was opened from.
FIGURE = "l10n_co_exogena_figure"
# Billing users copy and reverse entries with their overrides. A customer on the portal reads the invoice too.
OVERRIDE: dict[str, Any] = {"tracking": True, "groups": "base.group_user"}
LINK_OVERRIDE = OVERRIDE | {"index": "btree_not_null", "ondelete": "restrict"}
# A reversal must mirror these. A duplicate is another transaction, and must not.
KEPT_BY_REVERSAL = ("l10n_co_exogena_partner_id", "l10n_co_exogena_left_out", "l10n_co_exogena_base")
# A list of items has some columns only where these are set on the company.
SHOWN = ("l10n_co_exogena_uses_1647", "l10n_co_exogena_has_contracts")


class AccountMoveLine(models.Model):
    _inherit = "account.move.line"

    l10n_co_exogena_partner_id = fields.Many2one(
        "res.partner",
        "Reported third party",
        copy=False,
        help="Exógena reports the item under this contact instead of its own. The books do not change.",
        **LINK_OVERRIDE,
    )
    l10n_co_exogena_beneficiary_id = fields.Many2one(
        "res.partner",
        "Beneficiary",
        help="Who earns this money, when the company receives it for a third party.",
        **LINK_OVERRIDE,
    )
    l10n_co_exogena_concept_id = fields.Many2one(
        "l10n_co_exogena.concept",
        "Exógena concept",
        domain=[("format_code", "not in", ("1034", "5248", "5251", "5252"))],
        help="Takes the place of the concept that the rules give, in that concept's format.",
        **LINK_OVERRIDE,
    )
    l10n_co_exogena_contract_id = fields.Many2one(
        "l10n_co_exogena.contract", "Collaboration contract", check_company=True, **LINK_OVERRIDE
    )
    l10n_co_exogena_has_contracts = fields.Boolean(related="company_id.l10n_co_exogena_has_contracts")
    l10n_co_exogena_non_deductible = fields.Boolean("Non-deductible", **OVERRIDE)
    l10n_co_exogena_left_out = fields.Boolean("Left out of exógena", copy=False, **OVERRIDE)
    l10n_co_exogena_base = Pesos(
        "Withholding base",
        copy=False,
        help="What this withholding was worked out on, when the entry does not hold it. For 1003 and the certificates.",
        **OVERRIDE,
    )
    l10n_co_exogena_applies = fields.Boolean(related="company_id.l10n_co_exogena_applies")
    l10n_co_exogena_uses_1647 = fields.Boolean(related="company_id.l10n_co_exogena_uses_1647")
    l10n_co_exogena_figure = fields.Char(
        "Exógena figure", store=False, copy=False, search="_search_l10n_co_exogena_figure", groups=USER_GROUP
    )
    l10n_co_exogena_share = Pesos("In this figure", compute="_compute_l10n_co_exogena_share", groups=USER_GROUP)
    l10n_co_exogena_reading = fields.Text("Read as", compute="_compute_l10n_co_exogena_reading", groups=USER_GROUP)

    @api.depends("parent_state", "move_id.l10n_co_exogena_operation", "l10n_co_exogena_partner_id")
    @api.depends_context("lang")
    def _compute_l10n_co_exogena_reading(self) -> None:
        readings = self.env["l10n_co_exogena.books"]._readings(self._origin.move_id)
        for line in self:
            line.l10n_co_exogena_reading = readings.of_item(line._origin.id)

    def _copy_data_extend_business_fields(self, values: dict[str, Any]) -> None:
        own = self.sudo()
        values.update(self._convert_to_write({name: own[name] for name in KEPT_BY_REVERSAL if own[name]}))
        return super()._copy_data_extend_business_fields(values)

    def _l10n_co_exogena_shares(self, figure: str) -> SQL:
        return trace.item_shares(self.env["l10n_co_exogena.report.row"]._figure_groups(figure))

    def _search_l10n_co_exogena_figure(self, operator: str, value: Any) -> Any:
        if operator != "in":
            return NotImplemented
        ids = trace.item_ids(SQL(" UNION ALL ").join(map(self.env["l10n_co_exogena.report.row"]._figure_groups, value)))
        return Domain.custom(to_sql=lambda _model, alias, _query: SQL("%s = ANY(%s)", SQL.identifier(alias, "id"), ids))

    @api.depends_context(FIGURE, "uid")
    def _compute_l10n_co_exogena_share(self) -> None:
        shares = {}
        if figure := self.env.context.get(FIGURE):
            query = "SELECT id, sum(share) FROM (%s) share WHERE id = ANY(%s) GROUP BY id"
            shares = dict(self.env.execute_query(SQL(query, self._l10n_co_exogena_shares(figure), self.ids)))
        for line in self:
            line.l10n_co_exogena_share = shares.get(line._origin.id, 0)

    def _field_to_sql(self, alias: str, field_expr: str, query: Query | None = None) -> SQL:
        """Let groups be summed, and lists sorted, by the share."""
        if field_expr != "l10n_co_exogena_share":
            return super()._field_to_sql(alias, field_expr, query)
        if not (figure := self.env.context.get(FIGURE)):
            return SQL("0::numeric")
        # A lookup, not a join: the planner expects a handful of items, and could pick a quadratic one.
        query = """((SELECT jsonb_object_agg(id, share) FROM (
                     SELECT id, sum(share) AS share FROM (%s) share GROUP BY id) item) ->> %s::text)::numeric"""
        return SQL(query, self._l10n_co_exogena_shares(figure), SQL.identifier(alias, "id"))

    @api.model
    def _l10n_co_exogena_action(self, name: str, domain: list[Any], **context: Any) -> dict[str, Any]:
        """Return these items in the list where their exógena fields can be edited, many at once."""
        return window(
            name,
            self._name,
            (self.env.ref("l10n_co_exogena.account_move_line_list").id, "list"),
            (self.env.ref("l10n_co_exogena.account_move_line_form").id, "form"),
            search_view_id=[self.env.ref("l10n_co_exogena.account_move_line_search").id],
            domain=domain,
            context={name: self.env.company[name] for name in SHOWN} | context,
        )

    @api.model
    def action_l10n_co_exogena_items(self) -> dict[str, Any]:
        domain = [("parent_state", "=", "posted"), ("account_id", "!=", False)]
        return self._l10n_co_exogena_action(self.env._("Journal items"), domain)
