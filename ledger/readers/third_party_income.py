"""Format 1647: money that one party paid and another earned."""

from odoo.tools import SQL

from ...reading.operations import Document
from ..documents import is_document
from ..parts import Flag, PartFacts, Placement, Role
from .base import Reader


class ThirdPartyIncomeReader(Reader):
    has_followers = True
    withholding_columns = ("vret",)
    basis_columns = ("vret",)

    def context(self) -> SQL:
        return SQL("line.display_type = 'product' AND move.move_type <> 'entry'")

    def flags(self) -> SQL:
        query = "CASE WHEN %s THEN TRUE WHEN %s THEN FALSE ELSE (line.balance > 0) <> (line.reverses AND %s) END"
        is_purchase = is_document("line", Document.PURCHASE, Document.PURCHASE_REFUND)
        is_refund, is_entry = is_document("line", Document.SALE_REFUND), is_document("line", Document.ENTRY)
        return Flag.PASSED_ON.when(SQL(query, is_purchase, is_refund, is_entry))

    def parts(self) -> SQL:
        """Return parts whose second party is the beneficiary. What is passed on has no payer yet."""
        return SQL(
            """
            SELECT id, account_id, CASE WHEN NOT %(passed_on)s THEN party END,
                   CASE WHEN %(passed_on)s THEN COALESCE(beneficiary, party) ELSE beneficiary END,
                   rule, NULL::int, concept, excluded, flags, balance
              FROM item WHERE in_scope
            UNION ALL
            SELECT spread.id, NULL, NULL, COALESCE(item.beneficiary, item.party), spread.rule, item.rule,
                   item.concept, NULL, %(basis)s, spread.share
              FROM spread JOIN item ON item.id = spread.anchor_id
             WHERE NOT spread.in_scope AND item.in_scope AND item.excluded IS NULL AND %(is_anchor)s AND %(passed_on)s
            """,
            passed_on=Flag.PASSED_ON.on("item"),
            basis=Flag.BASIS.value,
            is_anchor=Role.ANCHOR.of("item"),
        )

    def place(self, facts: PartFacts) -> Placement:
        placement = super().place(facts)
        if facts.flags & Flag.PASSED_ON and not placement.reason:
            return placement._replace(column="ving", sign=-placement.sign)
        return placement
