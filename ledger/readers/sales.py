"""Formats of VAT and income: 1005, 1006 and 1007."""

from odoo.tools import SQL

from .. import causes
from ..books import among
from ..parts import PartFacts, Placement, Role
from .base import Reader

# The entries in which the user named another party for some item.
REASSIGNED = SQL("SELECT move_id FROM account_move_line WHERE l10n_co_exogena_partner_id IS NOT NULL")


class VatReader(Reader):
    """VAT goes under the party of its base, so only in reassigned entries is it worth spreading."""

    has_followers = True
    watched_prefixes = ("2408",)

    def context(self) -> SQL:
        return SQL("line.display_type = 'product' AND line.move_id IN (%s)", REASSIGNED)

    def exclusions(self) -> list[tuple[str, SQL]]:
        return [("vat_settlement", among("line.move_id", self.books.vat_settlement_move_ids))]

    def role(self) -> SQL:
        return SQL(
            "CASE WHEN line.tax_id IS NOT NULL AND line.move_id IN (%s) THEN %s ELSE %s END",
            REASSIGNED,
            Role.CARRIED.value,
            super().role(),
        )

    def place(self, facts: PartFacts) -> Placement:
        placement = super().place(facts)
        # Settling empties these accounts. An item that fills one may be real VAT, posted apart from its base.
        if facts.excluded == "vat_settlement" and facts.rule.column in ("vimp", "imp"):
            return placement._replace(cause=causes.VAT_ALONE)
        return placement


class IncomeReader(Reader):
    def exclusions(self) -> list[tuple[str, SQL]]:
        return [("tax_without_account", SQL("line.tax_id IS NOT NULL"))]
