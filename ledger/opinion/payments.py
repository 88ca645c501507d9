"""Checks that each payment is reported once: in 1001 or in 2276, and not in both."""

from collections.abc import Iterator

from odoo.tools import SQL

from ...muisca.formats import TREATMENTS
from ...reading import chart
from ...reading.chart import Kind
from ..books import among
from ..parts import Placement
from ..readers import Amount
from . import causes
from .evidence import PARTY, SET_ASIDE, Evidence, Objection

# The worker's contributions are rightly in both formats.
COUNTED = {*TREATMENTS["1001"].totalled, *TREATMENTS["2276"].totalled, "retp", "comun", "ndom", "vare", "rfiva", "ivav"}
# These have an issue of their own, or are the other half of an item that is reported.
EXPLAINED = SET_ASIDE | {"no_rule", "unnamed_move", "unrealised", "deductibility_transfer", "tax_without_account"}
EXPLAINED |= {"accrued", "assumed", "no_party", "other_year"}
# A rule with one of these claims a fact, which can be checked. With any other, it is the user's decision.
CLAIMS = ("payroll", "other_format", "stock")
# A payment's rounding.
LEAST_SPENDING = 1000


def _counted(amounts: list[Amount]) -> list[Amount]:
    return [amount for amount in amounts if not amount.placement.reason and amount.placement.column in COUNTED]


def counted_twice(evidence: Evidence) -> Iterator[Objection]:
    beside = _counted(evidence.beside)
    accounts = {amount.account_id for amount in beside}
    if own := _counted(evidence.where(lambda account_id, _: account_id in accounts)):
        query = SQL(
            """
            SELECT line.move_id, %s, (abs(own.share + beside.share) - abs(line.balance)) * sign(line.balance)
              FROM (SELECT id, sum(share) AS share FROM (%s) item GROUP BY id) own
              JOIN (SELECT id, sum(share) AS share FROM (%s) item GROUP BY id) beside USING (id)
              JOIN account_move_line line USING (id)
             WHERE abs(own.share + beside.share) > abs(line.balance)
            """,
            PARTY,
            evidence.items(own),
            evidence.items(beside),
        )
        yield from evidence.objections(causes.COUNTED_TWICE, query)


def _is_decided(placement: Placement) -> bool:
    return placement.reason in EXPLAINED or (placement.is_own_rule and placement.reason not in CLAIMS)


def spending_reported(evidence: Evidence) -> Iterator[Objection]:
    """Find the spending that somebody is paid or owed for, and that no format takes."""
    books = evidence.books
    spending = set(books.of_kind(*chart.SPENDING))
    lost = evidence.where(lambda id_, placement: id_ in spending and placement.reason and not _is_decided(placement))
    elsewhere = [a for a in evidence.beside if not a.placement.reason or _is_decided(a.placement)]
    # One that the report reads has a rule of the user's.
    provisions = (set(books.of_kind(Kind.PROVISION)) & books.period_totals.keys()) - evidence.reader.ruled_accounts
    query = SQL(
        """
        SELECT spent.move_id, spent.party, spent.amount
          FROM (SELECT line.move_id, min(%(party)s) AS party, sum(lost.share) AS amount
                  FROM (%(lost)s) lost JOIN account_move_line line USING (id)
                 WHERE line.display_type <> 'cogs' AND lost.id NOT IN (SELECT id FROM (%(elsewhere)s) elsewhere)
                 GROUP BY line.move_id
                 UNION ALL  -- A provision was not reported when it was made, so what is paid against it is missing.
                SELECT line.move_id, %(party)s, line.balance FROM account_move_line line
                 WHERE %(posted)s AND %(provision)s AND line.l10n_co_exogena_concept_id IS NULL
                   AND NOT %(set_aside)s) spent
         WHERE party IS NOT NULL AND NOT %(dian)s AND abs(amount) >= %(least)s AND (
               SELECT bool_or(%(pays)s AND other.balance * spent.amount < 0)
                      AND NOT bool_or(%(inside)s AND other.balance * spent.amount < 0)
                 FROM account_move_line other WHERE other.move_id = spent.move_id)
           AND NOT %(chosen)s
           AND (amount > 0 OR (SELECT reversed_entry_id IS NOT NULL OR move_type = 'in_refund'
                                 FROM account_move WHERE id = spent.move_id))
        """,
        party=PARTY,
        lost=evidence.items(lost),
        elsewhere=evidence.items(elsewhere),
        posted=books.posted(),
        provision=among("line.account_id", provisions),
        set_aside=evidence.set_aside,
        dian=among("spent.party", books.dian_ids),
        chosen=among("spent.move_id", books.chosen),
        least=LEAST_SPENDING,
        pays=among("other.account_id", books.of_kind(Kind.CASH, Kind.PAYABLE, Kind.DEBT)),
        inside=among("other.account_id", books.of_kind(*chart.ALLOWANCES, *chart.INCOME, Kind.CAPITAL)),
    )
    if lost or provisions:
        yield from evidence.objections(causes.SPENDING_UNREPORTED, query)
