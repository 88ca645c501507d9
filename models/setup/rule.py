"""Rules: which accounts go to which format, concept and column."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.fields import Domain
from odoo.tools import LazyTranslate

from ...ledger import rules
from ...ledger.books import Books
from ...ledger.reasons import RULE_REASONS
from ...muisca.formats import TREATMENTS
from ..shared import EDITABLE_DEFAULT, FORMAT_CODES, dialog, labels

PARTLY_DEDUCTIBLE = {"1001": ("pago", "ided"), "1011": ("sal",)}
_lt = LazyTranslate(__name__)
ACCOUNTS_NAMED = 2
NO_FORMAT = _lt("In no format")


class Rule(models.Model):
    _name = "l10n_co_exogena.rule"
    _description = "Exógena rule"
    _inherit = ("l10n_co_exogena.placement", "l10n_co_exogena.traced")
    _order = "format_code, account_prefix, company_id, id"
    _rec_names_search = ("account_prefix",)

    active = fields.Boolean(default=True)
    company_id = fields.Many2one(
        "res.company",
        default=lambda self: self.env.company._l10n_co_exogena_filer(),
        ondelete="cascade",
        help="Empty on the rules that come with the addon.",
    )
    format_code = fields.Selection(FORMAT_CODES, "Format", help="Leave it empty for accounts that no format takes.")
    account_prefix = fields.Char("Accounts starting with")
    is_exact = fields.Boolean("Only this account", help="It takes no account whose code is longer.")
    account_role = fields.Selection(
        [
            ("exchange_loss", "Exchange loss account"),
            ("exchange_gain", "Exchange gain account"),
            ("suspense", "Bank suspense account"),
            ("transaction_tax", "The account of the 4 x 1000"),
            ("card", "A card journal's account"),
            ("vat", "VAT, on any account"),
            ("consumption_tax", "Consumption tax, on any account"),
            ("other_tax", "Another tax, on a tax account"),
            ("income_tax_withheld", "Income tax withheld, outside 2365"),
            ("vat_withheld", "VAT withheld, outside 2367"),
            ("local_withheld", "ICA withheld, outside 2368"),
            ("self_withheld", "Self-withholding owed, outside 236575"),
            ("untold_withheld", "A withholding of unknown kind, on a purchase"),
            ("income_tax_suffered", "Income tax withheld by a customer, outside 135515"),
            ("vat_suffered", "VAT withheld by a customer, outside 135517"),
            ("local_suffered", "ICA withheld by a customer, outside 135518"),
            ("self_suffered", "Self-withholding in the company's favour"),
            ("untold_suffered", "A withholding of unknown kind, on a sale"),
            ("amortisation", "Amortisation, on any expense account"),
            ("bank_charge", "A bank's charge on the stock variation account"),
            ("per_diem", "A worker's per diems"),
            ("public_dues", "Dues to a public body"),
            ("income_in_kind", "Income in kind"),
            ("goods_sold", "Goods sold, on an account of services"),
            ("services_sold", "Services sold"),
            ("fees_earned", "Fees earned"),
            ("commissions_earned", "Commissions earned"),
            ("interest_earned", "Interest earned"),
            ("rent_earned", "Rent earned"),
            ("occasional_gain", "Sale of an asset held two years or more"),
        ],
        "Kind of account or item",
    )
    tax_id = fields.Many2one(
        "account.tax",
        ondelete="restrict",
        help="With accounts, the items there that bear this tax or are its amount. Alone, the tax's own items.",
    )
    partner_id = fields.Many2one("res.partner", "Only for this contact", ondelete="restrict")
    document_kind = fields.Selection(
        [
            ("any", "Any document"),
            ("purchase_document", "Purchase documents"),
            ("sale_document", "Sales documents"),
            ("customer_credit_note", "Customer credit notes"),
            ("entry", "Manual entries"),
            ("sale", "Sales, and credits in manual entries"),
            ("sale_refund", "Sales refunds, and debits in manual entries"),
            ("purchase", "Purchases, and debits in manual entries"),
            ("purchase_refund", "Purchase refunds, and credits in manual entries"),
        ],
        "Documents",
        default="any",
        required=True,
    )
    side = fields.Selection([("debit", "Debits only"), ("credit", "Credits only")])
    year_from = fields.Integer("From tax year", aggregator=None)
    year_to = fields.Integer("To tax year", aggregator=None)
    is_reported = fields.Boolean("Reported", default=True)
    reason = fields.Selection(RULE_REASONS, "Reason for leaving out")
    column_id = fields.Many2one(
        "l10n_co_exogena.column",
        compute="_compute_column_id",
        ondelete="restrict",
        domain="[('format_code', '=', format_code)]",
        **EDITABLE_DEFAULT,
    )
    nature = fields.Selection(
        [("debit", "Debits less credits"), ("credit", "Credits less debits")],
        "Amount",
        compute="_compute_nature",
        **EDITABLE_DEFAULT,
    )
    deductible_percent = fields.Float(
        "Deductible %",
        default=100,
        digits=(5, 2),
        aggregator=None,
        help="In 1001 the rest goes to the non-deductible columns. In 1011 it is left out.",
    )
    party_mode = fields.Selection(
        [
            ("item", "The item's third party"),
            ("item_or_named", "The item's third party, or else the one below"),
            ("item_or_filer", "The item's third party, or else the company"),
            ("consumer", "The item's third party, or else minor amounts"),
            ("beneficiary", "The item's beneficiary, or else its third party"),
            ("named", "The third party below"),
            ("filer", "The company"),
            ("dian", "DIAN"),
            ("bank", "The journal's bank"),
        ],
        "Reported under",
        default="item",
        required=True,
    )
    party_id = fields.Many2one("res.partner", "Third party", ondelete="restrict")
    balance_group = fields.Selection(
        [
            ("customers", "Customers"),
            ("suppliers", "Suppliers"),
            ("banks", "One bank account or card"),
            ("withholdings", "Withholdings owed to DIAN"),
            ("vat", "VAT owed to DIAN"),
            ("income_tax", "Income tax owed to DIAN"),
        ],
        "Netted as",
        help="A third party's balances in this group are added up first. "
        "The total is reported only when it is on this format's side.",
    )
    yields = fields.Boolean(
        "Gives way to your rules",
        readonly=True,
        copy=False,
        help="It takes no item that a rule of yours would take without it, however short that rule's prefix is.",
    )
    note = fields.Char()
    account_names = fields.Char("Account name", compute="_compute_account_names", search="_search_account_names")
    # Grouped by a selection, the rules with no format would be under no title.
    format_title = fields.Char(compute="_compute_format_title", store=True, falsy_value_label=NO_FORMAT)

    _deductible_range = models.Constraint(
        "CHECK (deductible_percent BETWEEN 0 AND 100)", "A deductible percentage is between 0 and 100."
    )

    @api.depends("format_code", "is_reported")
    def _compute_column_id(self) -> None:
        for rule in self:
            if not rule.is_reported or rule.format_code not in TREATMENTS:
                rule.column_id = False
            elif rule.column_id.format_code != rule.format_code:
                rule.column_id = self._main_column(rule.format_code)

    @api.model
    def _main_column(self, format_code: str) -> models.Model:
        return self.env.ref(f"l10n_co_exogena.column_{format_code}_{TREATMENTS[format_code].totalled[0]}")

    @api.depends("column_id")
    def _compute_nature(self) -> None:
        for rule in self:
            rule.nature = rule.column_id.side

    @api.depends("format_code", "account_prefix", "account_role", "tax_id")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        roles = labels(self, "account_role")
        for rule in self:
            accounts = roles.get(rule.account_role) or rule.account_prefix or rule.tax_id.name
            rule.display_name = ": ".join(filter(None, [rule.format_code, accounts]))

    @api.constrains("format_code", "account_prefix", "account_role", "tax_id", "year_from", "year_to")
    def _check_matches_something(self) -> None:
        for rule in self:
            if not ((rule.account_prefix or "").strip() or rule.account_role or rule.tax_id):
                raise ValidationError(self.env._("A rule needs the accounts or the tax that it applies to."))
            if rule.format_code and (rule.format_code not in TREATMENTS or TREATMENTS[rule.format_code].is_typed):
                raise ValidationError(self.env._("Format %s is not made from accounts.", rule.format_code))
            if rule.year_to and rule.year_to < rule.year_from:
                raise ValidationError(self.env._("Rule %s ends before it starts.", rule.display_name))

    @api.constrains("format_code", "is_reported", "reason", "concept_id", "column_id")
    def _check_outcome(self) -> None:
        for rule in self:
            if not rule.is_reported:
                if not rule.reason:
                    raise ValidationError(self.env._("Rule %s must say why it is not reported.", rule.display_name))
            elif not rule.column_id or rule.column_id.format_code != rule.format_code:
                raise ValidationError(self.env._("Rule %s needs a format and one of its columns.", rule.display_name))
            elif not rule._has_own_concept():
                raise ValidationError(self.env._("Rule %s needs a concept of its own format.", rule.display_name))

    def write(self, vals: dict[str, Any]) -> bool:
        # Record rules look at a rule as it was. With no company it would apply to everyone's books.
        if "company_id" in vals and not self.env.su:
            if not vals["company_id"]:
                raise UserError(self.env._("A rule must belong to a company."))
            self.env["res.company"].browse(vals["company_id"])._l10n_co_exogena_checked_filer()
        return super().write(vals)

    @api.model
    def _applying(self, filer: models.Model, books: Books, format_code: str | bool) -> tuple[rules.Rule, ...]:
        def by_format() -> dict[str | bool, tuple[rules.Rule, ...]]:
            found = self._in_force(filer, books.date_to.year)
            return {code: tuple(rule._as_data() for rule in own) for code, own in found.grouped("format_code").items()}

        return books.remember("rules", by_format).get(format_code, ())

    @api.model
    def _in_force(self, filer: models.Model, year: int) -> models.Model:
        """Return the filer's and the shipped rules of a tax year, the retired ones included, as superuser."""
        own = Domain("company_id", "=", filer.id) & Domain("active", "=", True)
        found = self.sudo().with_context(active_test=False).search(own | Domain("company_id", "=", False), order="id")
        found = found.filtered(lambda rule: rule.year_from <= year <= (rule.year_to or year))
        if not self.env["l10n_co_exogena.settings"]._of(filer)._proposes_1011():
            found = found.filtered(lambda rule: rule.company_id or rule.format_code != "1011")
        return found

    def _as_data(self) -> rules.Rule:
        partners = self.env["res.partner"].with_context(active_test=False)
        if self.partner_id:
            partners = self.partner_id | partners.search([("commercial_partner_id", "=", self.partner_id.id)])
        taxed = (self.tax_id | self.tax_id.children_tax_ids).repartition_line_ids.account_id.ids if self.tax_id else []
        is_split = self.column_id.attribute in PARTLY_DEDUCTIBLE.get(self.format_code, ())
        return rules.Rule(
            id=self.id,
            prefix=(self.account_prefix or "").strip(),
            is_exact=self.is_exact,
            account_role=self.account_role or "",
            tax_id=self.tax_id.id or 0,
            tax_account_ids=tuple(sorted(taxed)),
            partner_ids=tuple(sorted(partners.ids)),
            document_kind=self.document_kind,
            side=self.side or "",
            is_own=bool(self.company_id),
            is_dated=bool(self.year_from or self.year_to),
            concept=self.concept_id.code or "",
            column=self.column_id.attribute if self.is_reported else "",
            sign=-1 if self.nature == "credit" else 1,
            party_mode=self.party_mode,
            party_id=self.party_id.id or 0,
            balance_group=self.balance_group or "",
            reason="" if self.is_reported else self.reason,
            yields=self.yields,
            is_retired=not self.active,
            deductible=self.deductible_percent if is_split else 100,
        )

    def _trace_text(self) -> str:
        reasons = labels(self, "reason")
        outcome = [self.concept_id.code, self.column_id.name] if self.is_reported else [reasons.get(self.reason)]
        return " · ".join(filter(None, [self.display_name, self.partner_id.display_name, *outcome]))

    def _new_rule_action(self, **defaults: Any) -> dict[str, Any]:
        """Return a dialog with a new rule, filled in from this one, if any, and from the defaults."""
        values = self.copy_data({"company_id": self.env.company.id, "active": True})[0] if self else {}
        context = {f"default_{name}": value for name, value in (values | defaults).items()}
        return dialog(self.browse(), self.env._("New rule"), **context)

    def action_override(self) -> dict[str, Any]:
        self.ensure_one()
        return self._new_rule_action(company_id=self.env.company._l10n_co_exogena_filer().id)

    @api.depends("format_code")
    def _compute_format_title(self) -> None:
        for rule in self:
            rule.format_title = rule.format_code

    def _chart(self) -> models.Model:
        company = self.env.company
        return self.env["account.account"].sudo().search([("company_ids", "in", company.parent_ids.ids)])

    @api.depends("account_prefix", "account_role", "tax_id")
    @api.depends_context("lang", "company")
    def _compute_account_names(self) -> None:
        roles = labels(self, "account_role")
        groups = self.env["account.group"].sudo().search([("company_id", "=", self.env.company.root_id.id)])
        accounts = {account.code: account.name for account in self._chart() if account.code}
        names = {group.code_prefix_start: group.name for group in groups} | accounts
        for rule in self:
            prefix = (rule.account_prefix or "").strip()
            below = [name for code, name in accounts.items() if prefix and code.startswith(prefix)]
            listed = ", ".join([*below[:ACCOUNTS_NAMED], *["…"] * (len(below) > ACCOUNTS_NAMED)])
            # The chart may lack a subaccount that the PUC has. Its account then says what it is about.
            above = next((names[prefix[:size]] for size in (4, 2) if prefix[:size] in names), "")
            by_prefix = names.get(prefix) or listed or (above and f"{above} (…{prefix[4:]})" if prefix[4:] else above)
            rule.account_names = roles.get(rule.account_role) or by_prefix or rule.tax_id.name

    def _search_account_names(self, operator: str, value: Any) -> Any:
        """Find by an account's code or name. A code finds the wider rules that cover it, and those below it."""
        if operator != "ilike":
            return NotImplemented
        typed = str(value).strip()
        accounts = self._chart().filtered(lambda each: each.code == typed or typed.casefold() in each.name.casefold())
        codes = {typed, *filter(None, accounts.mapped("code"))}
        wider = {code[:size] for code in codes for size in range(1, len(code))}
        roles = labels(self, "account_role").items()
        named = [role for role, name in roles if not typed.isdigit() and typed.casefold() in name.casefold()]
        if any(accounts.mapped("l10n_co_exogena_is_transaction_tax")):
            named.append("transaction_tax")
        return Domain.OR(
            [
                Domain("account_prefix", "in", list(wider)) & Domain("is_exact", "=", False),
                Domain("account_prefix", "in", list(codes)),
                Domain("account_prefix", "=like", f"{typed}%") if typed.isdigit() else Domain.FALSE,
                Domain("account_role", "in", named),
            ]
        )
