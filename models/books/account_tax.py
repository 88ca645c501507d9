"""What a user says that a tax is, and the taxes as the reading needs them."""

from odoo import api, fields, models

from ...ledger.taxes import Posting, Use

USES = {"purchase": Use.INPUT, "sale": Use.OUTPUT}


class AccountTax(models.Model):
    _inherit = "account.tax"

    l10n_co_exogena_applies = fields.Boolean(related="company_id.l10n_co_exogena_applies")
    l10n_co_exogena_kind = fields.Selection(
        [
            ("vat", "VAT"),
            ("consumption", "Consumption tax"),
            ("income_withholding", "Income tax withholding"),
            ("vat_withholding", "VAT withholding"),
            ("local_withholding", "ICA or other local withholding"),
            ("self_withholding", "Self-withholding"),
            ("other", "Another, not reported"),
        ],
        "Kind for exógena",
        tracking=True,
        help="When empty, the tax's group tells it, or else the account that it posts to.",
    )

    @api.model
    def _l10n_co_exogena_postings(self, companies: models.Model) -> list[Posting]:
        # One language, so that the same books give the same result to every user.
        taxes = self.with_context(active_test=False, lang="en_US").search([("company_id", "in", companies.ids)])
        shipped = taxes.tax_group_id.get_external_id()
        uses = {child: USES.get(tax.type_tax_use) for tax in taxes for child in tax.children_tax_ids}
        return [
            Posting(
                id=line.id,
                tax_id=tax.id,
                account_id=line.account_id.id or 0,
                is_refund=line.document_type == "refund",
                is_deducted=tax.amount * line.factor_percent < 0,
                use=USES.get(tax.type_tax_use) or uses.get(tax) or Use.UNTOLD,
                group=shipped.get(tax.tax_group_id.id, "").partition("tax_group_")[2] or tax.tax_group_id.name or "",
                answer=tax.l10n_co_exogena_kind or "",
                is_active=tax.active,
                transition_account_id=tax._l10n_co_exogena_transition_id(line),
                name=tax.name,
                rate=tax.amount if tax.amount_type in ("percent", "division") else 0,
            )
            for tax in taxes.sorted("id")
            for line in tax.repartition_line_ids.sorted("id")
            if line.repartition_type == "tax"
        ]

    def _l10n_co_exogena_transition_id(self, line: models.Model) -> int:
        waits = self.tax_exigibility == "on_payment" and line.account_id
        return (waits and self.cash_basis_transition_account_id.id) or 0
