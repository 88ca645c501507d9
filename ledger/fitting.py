"""Which of an entry's lines a typed withholding fits, by its rate and their concepts."""

from odoo.tools import SQL

from .entries.words import numbers
from .items import Scope

# The withholding on VAT in 1003, whose base is the VAT and not the sale.
ON_VAT = "1309"
# The column whose base is reported beside it, so that it matters which lines of one concept that is.
WITH_BASE = "ret"
# The usual rates of withholding, on income tax and on VAT, as percentages of the payment.
RATES = (0.1, 0.5, 0.75, 1, 1.5, 2, 2.5, 2.85, 3, 3.5, 4, 5, 6, 7, 10, 11, 15, 19, 20)
# Those that are usual for goods, services, fees and commissions, interest and rent, by their concepts in 1001 and 1003.
USUAL_RATES = {
    (5007, 5008, 1302): (0.1, 0.5, 1, 1.5, 2.5, 3.5),
    (5004, 1303): (1, 2, 3.5, 4, 6),
    (5002, 5003, 1304, 1305): (10, 11),
    (5006, 1306): (4, 7),
    (5005, 1307): (3.5, 4),
}
# A withholding's account that gives one of these says nothing of its base.
OTHER_CONCEPTS = (5016, 1308)
# What speaks for a line as the base of a typed withholding. Each outweighs all that follow it.
AT_A_RATE, OF_ITS_CONCEPT, AT_USUAL_RATE = 8, 4, 2


def _rate(base: SQL) -> SQL:
    return SQL("round(abs(balance / NULLIF(%s, 0)) * 100, 2)", base)


def _number(concept: str) -> int:
    return int(concept) if concept.isdecimal() and len(concept) < 10 else 0


def _concept_number(scope: Scope, own: str, rule: str) -> SQL:
    """Return the concept that was chosen on an item, or else its rule's."""
    return SQL(
        "COALESCE((%s)[array_position(%s, %s)], (%s)[%s])",
        numbers(map(_number, scope.concepts.values())),
        numbers(scope.concepts),
        SQL.identifier(own),
        numbers(_number(each.concept) for each in scope.rules.rules),
        SQL.identifier(rule),
    )


def best_links(scope: Scope) -> SQL:
    """Choose among the lines of `link` that a withholding could go with.

    It goes with all of them if a rate explains it so, unless it is one of several that each have a line of their own.
    Otherwise it goes with those that fit best, less those that another withholding has as its only one. Of
    equal lines of one concept, the withholdings take as many as they are.
    """
    taxes = sorted({(rule.column, rule.concept == ON_VAT) for rule in scope.rules.rules})
    usual = tuple((concept, rate) for concepts, rates in USUAL_RATES.items() for concept in concepts for rate in rates)
    return SQL(
        """
        WITH fitted AS (
            SELECT *, %(at_a_rate)s * (rate IN %(rates)s)::int + %(at_usual)s * ((anchor_code, rate) IN %(usual)s)::int
                      + CASE WHEN code <> anchor_code THEN 0 WHEN code IN %(others)s AND concept IS NULL THEN 1
                             ELSE %(of_concept)s END AS fit
              FROM (SELECT *, %(rate)s AS rate, %(code)s AS code, %(anchor_code)s AS anchor_code, %(tax)s AS tax
                      FROM link WHERE has_choice) link),
        scored AS (
            SELECT *, min(anchor_code) FILTER (WHERE fit >= %(at_a_rate)s AND anchor_code > 0) OVER own
                      <> max(anchor_code) FILTER (WHERE fit >= %(at_a_rate)s) OVER own
                      AND NOT %(on_vat)s AS fits_several,
                   CASE WHEN %(whole_rate)s IN %(rates)s AND NOT (
                             min(balance) OVER rivals <> max(balance) OVER rivals
                             AND max(fit) OVER own >= %(at_a_rate)s + %(at_usual)s) THEN 0
                        -- Equal withholdings take a line each.
                        WHEN GREATEST(count(*) FILTER (WHERE fit >= %(at_a_rate)s) OVER own, 2)
                             = count(*) OVER (PARTITION BY anchor_id, tax, balance)
                             AND max(fit) OVER own >= %(at_a_rate)s THEN fit & %(at_a_rate)s
                        ELSE fit END AS score
              FROM fitted WINDOW own AS (PARTITION BY id), rivals AS (PARTITION BY anchor_id, tax)),
        best AS (
            SELECT *, count(*) OVER (PARTITION BY id) AS ties
              FROM (SELECT *, max(score) OVER (PARTITION BY id) AS top FROM scored) scored WHERE score = top),
        claimed AS (
            SELECT *, bool_or(ties = 1) OVER (PARTITION BY anchor_id, tax) AND score >= %(at_a_rate)s AS is_claimed
              FROM best),
        kept AS (
            SELECT * FROM (SELECT *, bool_and(is_claimed) OVER (PARTITION BY id) AS has_no_other FROM claimed) claimed
             WHERE has_no_other OR NOT is_claimed),
        tied AS (
            SELECT *, count(*) OVER own AS lines, row_number() OVER (own ORDER BY anchor_id) AS line,
                   min(anchor_balance) OVER own = max(anchor_balance) OVER own AS are_equal,
                   min(anchor_code) OVER own = max(anchor_code) OVER own AS has_one_concept,
                   count(*) OVER rivals AS rivals, min(balance) OVER rivals = max(balance) OVER rivals AS rivals_equal
              FROM kept WINDOW own AS (PARTITION BY id),
                               rivals AS (PARTITION BY anchor_id, tax, score >= %(at_a_rate)s))
        SELECT *, score >= %(at_a_rate)s AND (
                  fits_several AND score & %(of_concept)s = 0 AND (rivals <> lines OR NOT rivals_equal)
                  OR %(has_base)s AND rivals < lines AND has_one_concept AND NOT are_equal AND own_base IS NULL)
                  AS is_untold
          FROM tied
         WHERE line <= rivals OR NOT (%(has_base)s AND score >= %(at_a_rate)s AND has_one_concept AND are_equal)
        """,
        rate=_rate(SQL("anchor_balance")),
        whole_rate=_rate(SQL("sum(anchor_balance) OVER own")),
        code=_concept_number(scope, "concept", "rule"),
        anchor_code=_concept_number(scope, "anchor_concept", "anchor_rule"),
        tax=scope.by_rule(lambda rule: taxes.index((rule.column, rule.concept == ON_VAT)), "link"),
        on_vat=scope.rule_is(lambda rule: rule.concept == ON_VAT, "fitted"),
        has_base=scope.rule_is(lambda rule: rule.column == WITH_BASE and rule.concept != ON_VAT, "tied"),
        rates=RATES,
        usual=usual,
        others=OTHER_CONCEPTS,
        at_a_rate=AT_A_RATE,
        of_concept=OF_ITS_CONCEPT,
        at_usual=AT_USUAL_RATE,
    )
