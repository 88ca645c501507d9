"""An entry's pattern: its kind of document, and the accounts, sides and taxes of its items.

"in_invoice C236515/40 Csupplier D615505" is a bill on 615505 with tax 40 withheld on 236515. Every bank counts as one
account, and so do all the customers' and all the suppliers'. A reversal has the pattern of what it undoes.
"""

from collections.abc import Iterator, Mapping

from odoo.tools import SQL

from ..reading.chart import Account, Kind

ALIKE = {Kind.CASH: "cash", Kind.RECEIVABLE: "customer", Kind.PAYABLE: "supplier"}


def name_of(account: Account) -> str:
    is_alike = account.kind in ALIKE and not account.number.startswith(("1330", "1380", "25", "26"))
    return ALIKE[account.kind] if is_alike else account.number


def items_of(pattern: str) -> Iterator[tuple[bool, str, int]]:
    """Yield whether each is a debit, its account's name, and its tax or 0."""
    for word in pattern.split(" ")[1:]:
        name, _, tax_id = word[1:].partition("/")
        yield word.startswith("D"), name, int(tax_id or 0)


def of_entries(accounts: Mapping[int, Account], reverses: SQL, condition: SQL) -> SQL:
    """Return a query of (move_id, pattern, amount), given a condition that takes whole entries' items as `line`."""
    return SQL(
        """
        SELECT move_id, concat(min(move_type), ' ', string_agg(DISTINCT name, ' ' ORDER BY name)) AS pattern,
               sum(debit) AS amount
          FROM (SELECT line.move_id, move.move_type, line.debit,
                       concat(CASE WHEN (line.balance > 0) <> (move.move_type = 'entry' AND %(reverses)s)
                                   THEN 'D' ELSE 'C' END, account.name, '/' || line.tax_line_id) COLLATE "C" AS name
                  FROM account_move_line line JOIN account_move move ON move.id = line.move_id
                  JOIN unnest(%(ids)s::int[], %(names)s::text[]) account (id, name) ON account.id = line.account_id
                 WHERE %(condition)s AND line.balance <> 0) item
         GROUP BY move_id
        """,
        reverses=reverses,
        ids=list(accounts),
        names=list(map(name_of, accounts.values())),
        condition=condition,
    )
