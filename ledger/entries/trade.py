"""What the spending and income that found no pair are, and whose.

Each has a lane: 1 bought, 2 returned to a supplier, 3 sold, 4 given back to a customer. Taxes find their base by it.
"""

from odoo.tools import SQL

from .. import chart
from ..books import Books, among
from .words import numbers, sql

REST = SQL(
    """
    rest AS MATERIALIZED (
        SELECT leg.*, leg.amount - COALESCE(inside.amount, 0) AS rest
          FROM leg LEFT JOIN (SELECT id, sum(amount) AS amount FROM inside GROUP BY id) inside USING (id)
         WHERE leg.amount <> COALESCE(inside.amount, 0))
    """
)


def _counterpart(books: Books) -> SQL:
    """Find the customer or supplier who is all that stands against a lane. An advance may be an employee's."""
    suppliers = [id_ for id_, account in books.accounts.items() if account.is_suppliers]
    return sql(
        """
        counterpart AS MATERIALIZED (
            SELECT move_id, lane, min(party) AS party
              FROM (SELECT move_id, party, kind = $RECEIVABLE OR %s AS is_trade,
                           unnest(CASE WHEN kind = $PAYABLE THEN ARRAY[1 + (rest > 0)::int]
                                       WHEN kind = $RECEIVABLE THEN ARRAY[3 + (rest < 0)::int]
                                       WHEN rest < 0 THEN ARRAY[1, 4] ELSE ARRAY[2, 3] END) AS lane
                      FROM rest WHERE kind IN ($OUTSIDES) AND settled IS NULL AND document = $Document.ENTRY) outside
             GROUP BY move_id, lane HAVING bool_and(is_trade AND party IS NOT NULL) AND min(party) = max(party))
        """,
        among("rest.account_id", suppliers),
    )


def _exchange(books: Books) -> SQL:
    """Return what an item on an exchange account is, or NULL where it is a bank's charge or interest."""
    shared = books.starting_with(*chart.SHARED_EXCHANGE_PREFIXES)
    return sql(
        """
        CASE WHEN EXISTS (SELECT FROM account_partial_reconcile WHERE exchange_move_id = rest.move_id) THEN @EXCHANGE
             WHEN entry.restates AND rest.turn < 0 AND date_trunc('year', rest.date) > (
                  SELECT date FROM account_move WHERE id = rest.undone_id) THEN @EARLIER_REVALUATION
             WHEN entry.restates THEN @REVALUATION
             WHEN NOT %(shared)s OR %(in_journal)s THEN @EXCHANGE END
        """,
        shared=among("rest.account_id", shared),
        in_journal=among("rest.journal_id", books.exchange_journal_ids),
    )


def _operation(books: Books) -> SQL:
    exchange = {*books.roles["exchange_loss"], *books.roles["exchange_gain"]}
    exchange.update(books.starting_with(*chart.EXCHANGE_PREFIXES))
    return sql(
        """
        CASE WHEN rest.settled = @AMORTISATION AND rest.rest < 0 THEN @AMORTISED
             WHEN rest.settled IS NOT NULL THEN rest.settled
             -- Unless it takes back an expense that its invoice passed on to the customer.
             WHEN rest.document = $Document.SALE_REFUND AND rest.rest < 0 AND %(write_off)s AND NOT EXISTS (
                  SELECT FROM account_move_line sold
                   WHERE sold.move_id = rest.undone_id AND sold.account_id = rest.account_id OFFSET 0) THEN @WRITE_OFF
             WHEN rest.document <> $Document.ENTRY THEN rest.by_document
             WHEN entry.recovers_vat THEN @VAT_FROM_COST
             WHEN entry.is_contribution
             THEN CASE WHEN rest.kind IN ($ASSETS) AND rest.rest > 0 THEN @ASSETS_CONTRIBUTED ELSE @CONTRIBUTION END
             WHEN rest.kind IN ($WEARS) THEN @WEAR
             ELSE COALESCE(CASE WHEN %(on_exchange)s AND rest.choice IS NULL THEN %(exchange)s END, CASE
                 WHEN rest.kind IN ($INCOMES) THEN CASE
                     WHEN rest.rest < 0 THEN @SALE
                     WHEN rest.kind = $SALES_RETURNS AND (entry.refunds OR both_ways.is_sure) AND NOT EXISTS (
                          SELECT FROM adjusting_entries__account_move WHERE move_id = rest.move_id) THEN @SALE_RETURN
                     ELSE @LOWER_INCOME END
                 WHEN %(among_stock)s AND %(in_bank)s AND entry.has_cash THEN @BANK_CHARGE
                 WHEN rest.rest > 0 THEN CASE
                     WHEN entry.returns_earlier THEN @EARLIER_RETURN
                     -- Beside a receipt, 5305 is what the bank kept.
                     WHEN entry.only_clears_customers AND %(write_off)s AND rest.choice IS NULL
                          AND NOT (entry.has_cash AND %(bank_charge)s) AND (rest.party IS NULL OR EXISTS (
                          SELECT FROM account_move_line owed
                           WHERE owed.move_id = rest.move_id AND owed.partner_id = rest.party
                             AND owed.balance * rest.turn < 0 OFFSET 0)) THEN @WRITE_OFF
                     WHEN entry.owes OR both_ways.is_sure OR rest.kind NOT IN ($ASSETS, $COST_OF_SALES, $MATERIALS)
                     THEN @PURCHASE
                     WHEN entry.divests THEN @ASSETS_CONTRIBUTED
                     -- Goods taken in exchange for a sale.
                     WHEN rest.party IS NOT NULL AND EXISTS (
                          SELECT FROM account_move_line sold
                           WHERE sold.move_id = rest.move_id AND sold.partner_id = rest.party AND %(sales)s OFFSET 0)
                     THEN @PURCHASE ELSE @ADJUSTMENT END
                 WHEN both_ways.is_sure OR rest.kind NOT IN ($ASSETS, $COST_OF_SALES, $MATERIALS) THEN @PURCHASE_RETURN
                 WHEN rest.kind = $ASSET AND entry.is_disposal THEN @DISPOSAL
                 WHEN NOT entry.is_owed THEN @ADJUSTMENT
                 WHEN entry.charges_supplier OR rest.kind NOT IN ($ASSETS) THEN @PURCHASE_RETURN
                 -- Money back is a return only from somebody who supplied such things.
                 WHEN entry.collects AND NOT entry.earns
                      AND (COALESCE(entry.collects_from, rest.party) IS NULL OR EXISTS (
                      SELECT FROM account_move_line bought
                       WHERE bought.partner_id = COALESCE(entry.collects_from, rest.party)
                         AND bought.account_id = rest.account_id
                         AND bought.balance > 0 AND bought.parent_state = 'posted' AND bought.display_type <> 'cogs'
                      OFFSET 0)) THEN @PURCHASE_RETURN
                 ELSE @DISPOSAL END) END
        """,
        write_off=among("rest.account_id", books.write_off_ids),
        bank_charge=among("rest.account_id", books.starting_with(*chart.BANK_PREFIXES)),
        on_exchange=among("rest.account_id", exchange),
        exchange=_exchange(books),
        among_stock=among("rest.account_id", (i for i, a in books.accounts.items() if a.is_expense_among_stock)),
        in_bank=among("rest.journal_id", books.bank_contacts),
        sales=among("sold.account_id", books.starting_with("41")),
    )


def _classed(books: Books) -> SQL:
    return sql(
        """
        classed AS MATERIALIZED (
            SELECT *, CASE WHEN operation IN (@PURCHASE, @PURCHASE_RETURN, @EARLIER_RETURN, @BANK_CHARGE)
                                AND kind IN ($SPENDING) THEN CASE WHEN amount > 0 THEN 1 ELSE 2 END
                           WHEN operation IN (@SALE, @SALE_RETURN, @LOWER_INCOME) AND kind IN ($INCOMES)
                           THEN CASE WHEN amount < 0 THEN 3 ELSE 4 END END AS lane
              FROM (SELECT rest.id, rest.move_id, rest.kind, rest.rest AS amount, rest.party, rest.document,
                           rest.journal_id,
                           %(operation)s AS operation, %(banks_own)s AND %(in_bank)s AS is_banks,
                           %(transaction_tax)s AS is_transaction_tax,
                           %(counter_sales)s AND entry.has_cash AS may_be_at_once, entry.cash_in, entry.cash_out
                      FROM rest LEFT JOIN entry USING (move_id)
                      LEFT JOIN both_ways ON (both_ways.move_id, both_ways.party, both_ways.is_customer)
                                           = (rest.move_id, rest.party, rest.kind IN ($INCOMES))
                     WHERE rest.kind IN ($SPENDING, $WEARS, $INCOMES) OFFSET 0) rest)
        """,
        operation=_operation(books),
        transaction_tax=among("rest.account_id", books.roles["transaction_tax"]),
        banks_own=among("rest.account_id", (id_ for id_, account in books.accounts.items() if account.is_banks_own)),
        in_bank=among("rest.journal_id", books.bank_contacts),
        counter_sales=among("rest.account_id", books.starting_with(*chart.COUNTER_SALES)),
    )


def _traded(books: Books) -> SQL:
    """Find a third party for what names none. Only a sale that is paid at once can go without."""
    banks = {journal: contact for journal, contact in books.bank_contacts.items() if contact}
    return sql(
        """
        on_credit AS MATERIALIZED (
            SELECT move_id, 3 + (rest < 0)::int FROM rest
             WHERE kind = $RECEIVABLE AND settled IS NULL AND (rest > 0 OR party IS NULL) AND NOT EXISTS (
                   SELECT FROM classed WHERE (move_id, party) = (rest.move_id, rest.party) AND lane >= 3)),
        traded AS MATERIALIZED (
            SELECT id, move_id, kind, amount, operation, lane, source,
                   CASE WHEN source = $PartySource.BANK THEN bank_party ELSE COALESCE(party, counterpart) END AS party
              FROM (SELECT *, CASE
                        WHEN lane IS NULL OR document <> $Document.ENTRY THEN $PartySource.ITEM
                        -- The bank charges it, whoever the payment that caused it was to.
                        WHEN is_transaction_tax AND (party IS NULL OR party <> ALL(%(banks)s))
                             AND (bank_party IS NOT NULL OR is_banks AND %(dian)s) THEN $PartySource.BANK
                        WHEN party IS NOT NULL THEN $PartySource.ITEM
                        WHEN is_banks THEN $PartySource.BANK
                        WHEN counterpart IS NOT NULL THEN $PartySource.ENTRY
                        WHEN lane >= 3 AND NOT (may_be_at_once AND unnamed_income BETWEEN -cash_out AND cash_in
                                                AND (move_id, lane) NOT IN (SELECT * FROM on_credit))
                        THEN $PartySource.NEEDED ELSE $PartySource.ITEM END AS source
                      FROM (SELECT classed.*, counterpart.party AS counterpart,
                                   COALESCE(bank.party, CASE WHEN is_transaction_tax THEN (
                                       SELECT min(owner.party) FROM account_move_line cash
                                         JOIN unnest(%(accounts)s, %(owners)s) owner (id, party)
                                           ON owner.id = cash.account_id
                                        WHERE cash.move_id = classed.move_id AND cash.balance * classed.amount < 0
                                       HAVING min(owner.party) = max(owner.party)) END) AS bank_party,
                                   -sum(amount) FILTER (WHERE lane >= 3 AND classed.party IS NULL)
                                       OVER (PARTITION BY move_id) AS unnamed_income
                              FROM classed LEFT JOIN counterpart USING (move_id, lane)
                              LEFT JOIN unnest(%(journals)s, %(banks)s) bank (id, party)
                                     ON bank.id = journal_id) classed) classed)
        """,
        journals=numbers(banks),
        banks=numbers(banks.values()),
        accounts=numbers(books.account_banks),
        owners=numbers(books.account_banks.values()),
        dian=among("party", books.dian_ids),
    )


def steps(books: Books) -> list[SQL]:
    return [REST, _counterpart(books), _classed(books), _traded(books)]
