"""What a user says that a tax is, and the taxes as the reading needs them."""

from collections.abc import Mapping

from odoo import api, fields, models
from odoo.tools import SQL

from ...reading.chart import Account
from ...reading.taxes import TAX_ACCOUNTS, Posting, Taxes, Use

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
                use=USES.get(tax.type_tax_use) or uses.get(tax) or Use.UNKNOWN,
                group=shipped.get(tax.tax_group_id.id, "").partition("tax_group_")[2] or tax.tax_group_id.name or "",
                answer=tax.l10n_co_exogena_kind or "",
                is_active=tax.active,
                name=tax.name,
                rate=tax.amount if tax.amount_type in ("percent", "division") else 0,
                is_zero=not tax.amount,
            )
            for tax in taxes.sorted("id")
            for line in tax.repartition_line_ids.sorted("id")
            if line.repartition_type == "tax"
        ]

    @api.model
    def _l10n_co_exogena_taxes(self, companies: models.Model, accounts: Mapping[int, Account]) -> Taxes:
        """Return the taxes as they are set up, with what their past items say of how they were."""
        postings = self._l10n_co_exogena_postings(companies)
        unused = {id_ for id_, account in accounts.items() if account.code.startswith(TAX_ACCOUNTS)}
        unused -= {posting.account_id for posting in postings}
        query = """SELECT DISTINCT tax_repartition_line_id, account_id FROM account_move_line
                    WHERE account_id = ANY(%s) AND tax_repartition_line_id = ANY(%s) AND parent_state = 'posted'"""
        former = self.env.execute_query(SQL(query, sorted(unused), [posting.id for posting in postings]))
        return Taxes(postings, accounts, former, self._l10n_co_exogena_waiting(companies, postings))

    def _l10n_co_exogena_waiting(self, companies: models.Model, postings: list[Posting]) -> list[tuple[int, int]]:
        """Return where each posting waits, or waited, until its invoice is paid."""
        # Odoo keeps the account when a tax stops being due on payment. Should it change, the paid invoices tell.
        taxes = self.browse({posting.tax_id for posting in postings})
        waits = {tax.id: tax.cash_basis_transition_account_id.id for tax in taxes}
        query = """
            SELECT DISTINCT line.tax_repartition_line_id, line.account_id
              FROM account_move paid JOIN account_move_line due ON due.move_id = paid.id
              JOIN account_move_line line ON line.move_id = paid.tax_cash_basis_origin_move_id
               AND line.tax_repartition_line_id = due.tax_repartition_line_id AND line.account_id <> due.account_id
             WHERE paid.tax_cash_basis_origin_move_id IS NOT NULL AND paid.company_id = ANY(%s)
        """
        found = self.env.execute_query(SQL(query, companies.ids))
        found += [(each.id, waits[each.tax_id]) for each in postings if each.account_id and waits[each.tax_id]]
        own = {(each.id, each.account_id) for each in postings}
        return [pair for pair in found if pair not in own]
