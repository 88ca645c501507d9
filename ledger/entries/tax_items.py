"""What the VAT and withholdings of an entry are: by their tax, their base, or the way that their account goes."""

from odoo.tools import SQL

from ..books import Books, among
from ..chart import INCOME, SPENDING
from ..taxes import HIGHEST_VAT, Subject, by_prefix
from . import reconciled
from .words import sql


def _bases(books: Books) -> SQL:
    """Sum each lane by third party, and whole. What is paid to DIAN bears no tax."""
    return sql(
        """
        base AS MATERIALIZED (
            SELECT move_id, lane, COALESCE(party, 0) AS party, sum(abs(amount)) AS amount, max(source) AS source
              FROM (SELECT move_id, lane, party, amount, source FROM traded WHERE lane IS NOT NULL
                     UNION ALL
                    SELECT move_id,
                           CASE WHEN kind IN ($INCOMES) THEN 3 + (inside.amount > 0)::int
                                ELSE 1 + (inside.amount < 0)::int END,
                           COALESCE(party, lent_party), inside.amount, $PartySource.ITEM
                      FROM inside JOIN leg USING (id) WHERE operation = @MOVE) part
             WHERE NOT COALESCE(%s, FALSE) GROUP BY 1, 2, 3),
        lane_base AS MATERIALIZED (
            SELECT move_id, lane, sum(amount) AS amount, count(*) AS parties, max(party) AS party, max(source) AS source
              FROM base GROUP BY move_id, lane)
        """,
        among("party", books.dian_ids),
    )


def _taxes(books: Books) -> SQL:
    return sql(
        """
        tax AS MATERIALIZED (
            SELECT *, sum(abs(rest)) OVER (PARTITION BY move_id, party, subject, rest > 0) AS alike,
                   -- One account, taken from one third party and given to another.
                   sum(rest) OVER account = 0 AND bool_and(is_named) OVER account
                       AND min(party) OVER account <> max(party) OVER account AS is_swap,
                   -- What was withheld from the company goes to another account, or under DIAN, and no more is.
                   kind = $SUFFERED AND 0 = CASE
                       WHEN is_named THEN sum(rest) OVER (PARTITION BY move_id, party, subject)
                       ELSE sum(rest) FILTER (WHERE kind = $SUFFERED) OVER (PARTITION BY move_id) END AS is_swept
              FROM (SELECT *, party IS NOT NULL AND NOT %s AS is_named FROM rest WHERE kind IN ($TAXES)) tax
            WINDOW account AS (PARTITION BY move_id, account_id))
        """,
        among("party", books.dian_ids),
    )


# A tax's base is its own third party's, or else what names nobody. One that names nobody, or DIAN, can take the
# whole lane's, unless its account goes the other way. VAT that may well be a settlement or an import must fit 19%.
BASED = sql(
    """
    based AS MATERIALIZED (
        SELECT DISTINCT ON (id) *
          FROM (SELECT tax.id, tax.lane, tax.alike, tax.fits, whole.amount AS whole_amount,
                       CASE WHEN own.party IS NOT NULL THEN own.amount WHEN tax.is_named THEN unnamed.amount
                            WHEN tax.fits AND (tax.party IS NULL OR tax.lane IN (1, 3)) THEN whole.amount END AS amount,
                       tax.kind = $VAT AND NOT tax.is_named AND (tax.party IS NOT NULL OR NOT tax.fits) AS is_unlikely,
                       CASE WHEN NOT tax.is_named AND whole.parties = 1 THEN NULLIF(whole.party, 0) END AS party,
                       NOT tax.is_named AND whole.parties > 1 AND tax.alike > COALESCE(own.amount, 0) * %(highest)s
                           AS is_of_several,
                       CASE WHEN whole.parties = 1 THEN whole.source ELSE own.source END AS source
                  FROM (SELECT *, NOT (kind = $VAT AND use = CASE WHEN lane <= 2 THEN $Use.OUTPUT ELSE $Use.INPUT END)
                                      AS fits
                          FROM (SELECT id, move_id, party, is_named, alike, kind, use, unnest(CASE
                                       WHEN kind = $VAT THEN CASE WHEN rest > 0 THEN ARRAY[1, 4] ELSE ARRAY[2, 3] END
                                       WHEN kind = $SUFFERED THEN ARRAY[3 + (rest < 0)::int]
                                       ELSE ARRAY[1 + (rest > 0)::int] END) AS lane
                                  FROM tax) tax) tax
                  JOIN lane_base whole USING (move_id, lane)
                  LEFT JOIN base own
                    ON (own.move_id, own.lane, own.party) = (tax.move_id, tax.lane, COALESCE(tax.party, 0))
                  LEFT JOIN base unnamed
                    ON (unnamed.move_id, unnamed.lane, unnamed.party) = (tax.move_id, tax.lane, 0)) choice
         WHERE amount * CASE WHEN is_unlikely THEN %(highest)s ELSE 1 END > alike ORDER BY id, fits DESC, amount DESC)
    """,
    highest=HIGHEST_VAT,
)


def _accounts_settled(books: Books) -> SQL:
    """Sum what entries with a withholding do to each customer's and supplier's account, and pay of their invoices."""
    return sql(
        """
        settling AS MATERIALIZED (
            SELECT move_id, party, kind, rest > 0 AS is_debit,
                   sum(CASE WHEN (rest > 0) = (kind = $PAYABLE) AND turn > 0 THEN (
                       SELECT sum(match.amount) FROM %(matches)s match
                        WHERE match.item_id = rest.id AND NOT EXISTS (
                              SELECT FROM account_move
                               WHERE reversed_entry_id = rest.move_id AND state = 'posted' OFFSET 0)
                          AND EXISTS (
                              SELECT FROM account_move_line base
                               WHERE base.move_id = (SELECT move_id FROM account_move_line WHERE id = match.other_id)
                                 AND (%(is_base)s OR base.display_type = 'payment_term') OFFSET 0)) END) AS paid,
                   count(*) OVER (PARTITION BY move_id, kind, rest > 0) AS parties
              FROM rest
             WHERE kind IN ($RECEIVABLE, $PAYABLE) AND party IS NOT NULL AND document = $Document.ENTRY
               AND settled IS NULL AND move_id IN (SELECT move_id FROM tax)
             GROUP BY move_id, party, kind, rest > 0)
        """,
        matches=reconciled.MATCHES,
        is_base=among("base.account_id", books.of_kind(*SPENDING, *INCOME)),
    )


VAT = """
    CASE WHEN recovers_vat THEN @VAT_FROM_COST
         WHEN returns_earlier AND turn < 0 AND lane = 1 THEN @PURCHASE_RETURN
         WHEN tax_use = $Use.OUTPUT THEN CASE WHEN rest < 0 THEN @SALE ELSE @SALE_RETURN END
         WHEN tax_use = $Use.INPUT THEN CASE WHEN rest > 0 THEN @PURCHASE ELSE @PURCHASE_RETURN END
         WHEN choice = 'vat_to_cost' AND rest < 0 THEN @VAT_TO_COST
         WHEN is_swap AND use IN ($Use.INPUT, $Use.OUTPUT)
              AND move_id NOT IN (SELECT move_id FROM traded WHERE lane IS NOT NULL) THEN @MOVE
         WHEN lane IS NOT NULL THEN (ARRAY[@PURCHASE, @PURCHASE_RETURN, @SALE, @SALE_RETURN])[lane]
         WHEN is_swap THEN @UNCLEAR_VAT
         WHEN use = $Use.SETTLEMENT OR is_all_vat THEN @VAT_SETTLEMENT
         WHEN subject = $Subject.CONSUMPTION_TAX
         THEN CASE WHEN rest > 0 OR entry_empties THEN @VAT_SETTLEMENT ELSE @UNCLEAR_VAT END
         WHEN use = $Use.BOTH OR empties AND is_against_party THEN @UNCLEAR_VAT
         WHEN entry_empties THEN @VAT_SETTLEMENT
         WHEN use = $Use.INPUT THEN @IMPORT_VAT
         WHEN use = $Use.OUTPUT THEN @UNCLEAR_VAT
         ELSE @UNTOLD_VAT END
"""
WITHHOLDING = """
    CASE WHEN tax_id IS NULL AND lane IS NULL AND NOT is_swap AND NOT is_against_party
              AND (NOT is_made OR is_swept
                   OR NOT is_named AND %(told_by_taxes_alone)s AND kind = $SUFFERED AND payer IS NULL)
         THEN @TAX_PAYMENT
         WHEN is_made AND paid > COALESCE(base_amount, 0) THEN @WITHHELD_AT_PAYMENT
         ELSE @WITHHOLDING END
"""


def _told(books: Books) -> SQL:
    unusual = [id_ for id_, account in books.accounts.items() if by_prefix(account.code) == Subject.NONE]
    return sql(
        """
        taxed AS MATERIALIZED (
            SELECT id, move_id, kind, rest AS amount, lane, use, payer, whole_amount, source, is_named,
                   CASE WHEN is_named OR document <> $Document.ENTRY THEN party
                        ELSE COALESCE(base_party, CASE WHEN is_made THEN payer END, party) END AS party,
                   is_of_several AND kind = $VAT AND document = $Document.ENTRY AS is_of_several,
                   CASE WHEN settled IS NOT NULL THEN settled
                        -- A bill can be how a return is paid.
                        WHEN document <> $Document.ENTRY AND NOT (
                             kind = $VAT AND document = $Document.PURCHASE AND tax_id IS NULL AND lane IS NULL
                             AND (NOT is_named OR bill_settles)) THEN by_document
                        WHEN is_contribution THEN @CONTRIBUTION
                        WHEN is_cash_basis AND tax_id IS NULL THEN @NOT_DUE
                        WHEN kind = $VAT THEN %(vat)s ELSE %(withholding)s END AS operation
              FROM (SELECT *, bool_or(empties) OVER entry AS entry_empties,
                           bool_or(empties AND use = $Use.OUTPUT) OVER entry AS bill_settles
                      FROM (SELECT tax.*, entry.is_contribution, entry.is_all_vat, entry.returns_earlier,
                                   entry.recovers_vat,
                                   based.lane, based.amount AS base_amount, based.party AS base_party, based.source,
                                   based.whole_amount, based.is_of_several,
                                   tax.kind <> $VAT AND (tax.rest > 0) = (tax.kind = $SUFFERED) AS is_made,
                                   COALESCE(own.party, sole.party) AS payer, COALESCE(own.paid, sole.paid) AS paid,
                                   own.party IS NOT NULL AND tax.is_named AND trader.party IS NULL AS is_against_party,
                                   tax.kind = $VAT AND tax.tax_id IS NULL AND based.lane IS NULL AND CASE
                                       WHEN tax.use = $Use.OUTPUT THEN tax.rest > 0
                                       WHEN tax.use = $Use.INPUT THEN tax.rest < 0
                                       WHEN tax.use = $Use.UNTOLD THEN tax.rest * (
                                           SELECT COALESCE(sum(line.balance), 0) FROM account_move_line line
                                            WHERE line.account_id = tax.account_id AND %(owned)s
                                              AND (line.date, line.move_id) < (tax.date, tax.move_id)
                                              AND line.move_id IS DISTINCT FROM tax.undone_id) < 0
                                       ELSE FALSE END AS empties
                              FROM (SELECT *, CASE WHEN kind = $SUFFERED OR use = $Use.OUTPUT THEN $RECEIVABLE
                                                   ELSE $PAYABLE END AS trade_kind FROM tax) tax
                              LEFT JOIN entry USING (move_id) LEFT JOIN based USING (id)
                              LEFT JOIN (SELECT DISTINCT move_id, party FROM base) trader
                                ON (trader.move_id, trader.party) = (tax.move_id, tax.party)
                              LEFT JOIN settling own
                                ON (own.move_id, own.party, own.kind, own.is_debit)
                                 = (tax.move_id, COALESCE(tax.partner_id, tax.party), tax.trade_kind, tax.rest < 0)
                              LEFT JOIN settling sole
                                ON (sole.move_id, sole.kind, sole.is_debit)
                                 = (tax.move_id, tax.trade_kind, tax.rest < 0)
                               AND sole.parties = 1 AND NOT tax.is_named) tax
                    WINDOW entry AS (PARTITION BY move_id)) tax)
        """,
        vat=sql(VAT),
        withholding=sql(WITHHOLDING, told_by_taxes_alone=among("account_id", unusual)),
        owned=books.owned,
    )


# One VAT item for several third parties is shared among them when a single rate explains it.
SHARED = sql(
    """
    shared_vat AS MATERIALIZED (
        SELECT taxed.id, NULLIF(base.party, 0) AS party, base.source,
               round(taxed.amount * sum(base.amount) OVER ordered / taxed.whole_amount, 2)
               - round(taxed.amount * (sum(base.amount) OVER ordered - base.amount) / taxed.whole_amount, 2) AS amount
          FROM taxed JOIN base USING (move_id, lane)
         WHERE taxed.is_of_several AND round(abs(taxed.amount) * 100 / taxed.whole_amount, 2) IN (5, 19)
        WINDOW ordered AS (PARTITION BY taxed.id ORDER BY base.party))
    """
)


def steps(books: Books) -> list[SQL]:
    return [_bases(books), _taxes(books), BASED, _accounts_settled(books), _told(books), SHARED]
