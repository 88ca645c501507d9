"""Decides which manual lines from before entries were read whole may now count twice. Reports ask about those.

A line cannot double the books if no posted item names its third party, and none of its year has its amount.
"""

from odoo.sql_db import BaseCursor

# Typed numbers differ in their punctuation and their check digit. Too wide a match only asks once more.
QUERY = r"""
    WITH old AS (
        SELECT line.id, abs(line.amount) AS amount, extract(year FROM line.date) AS year, partner.commercial_partner_id,
               left(regexp_replace(COALESCE(partner.vat, party.number), '\D', '', 'g'), 6) AS digits
          FROM l10n_co_exogena_manual_line line
          LEFT JOIN res_partner partner ON partner.id = line.partner_id
          LEFT JOIN l10n_co_exogena_party party ON party.id = line.party_id
         WHERE line.predates_reading AND COALESCE(line.partner_id, line.party_id) IS NOT NULL),
    item AS (
        SELECT COALESCE(l10n_co_exogena_partner_id, partner_id) AS partner_id, abs(balance) AS amount,
               extract(year FROM date) AS year
          FROM account_move_line WHERE parent_state = 'posted' AND EXISTS (SELECT FROM old)),
    named AS (
        SELECT commercial_partner_id, left(regexp_replace(vat, '\D', '', 'g'), 6) AS digits FROM res_partner
         WHERE id IN (SELECT partner_id FROM item UNION SELECT partner_id FROM res_company
                       UNION SELECT party_id FROM l10n_co_exogena_rule
                       UNION SELECT l10n_co_exogena_partner_id FROM account_journal
                       UNION SELECT l10n_co_exogena_health_fund_id FROM res_partner
                       UNION SELECT l10n_co_exogena_pension_fund_id FROM res_partner)
            OR regexp_replace(vat, '\D', '', 'g') ~ '^(800197268|222222222)')
    UPDATE l10n_co_exogena_manual_line SET predates_reading = FALSE WHERE id IN (
        SELECT id FROM old
        EXCEPT SELECT id FROM old JOIN named USING (commercial_partner_id)
        EXCEPT SELECT id FROM old WHERE digits IN (SELECT digits FROM named)
        EXCEPT SELECT id FROM old WHERE (amount, year) IN (SELECT amount, year FROM item))
"""


def migrate(cr: BaseCursor, version: str) -> None:
    cr.execute(QUERY)
