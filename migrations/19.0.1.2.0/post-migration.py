"""Brings the stored rows up to date, one subject to a function."""

from odoo import SUPERUSER_ID, api, models
from odoo.addons.l10n_co_exogena.models.year.year_issue import FACTS, ISSUES_BY_YEAR
from odoo.sql_db import BaseCursor
from odoo.tools import SQL
from odoo.tools.sql import column_exists

COPY_ANSWERS = """
    UPDATE account_account account SET %(new)s = (
           SELECT jsonb_object_agg(split_part(company.parent_path, '/', 1), account.%(old)s)
             FROM account_account_res_company_rel link JOIN res_company company ON company.id = link.res_company_id
            WHERE link.account_account_id = account.id)
     WHERE %(old)s IS NOT NULL;
    ALTER TABLE account_account DROP %(old)s
"""
PAYERS = """
    SELECT line.company_id FROM account_move_line line JOIN account_account account ON account.id = line.account_id
      JOIN account_move move ON move.id = line.move_id AND move.move_type NOT LIKE 'out%%'
     WHERE (line.partner_id = %(id)s OR line.l10n_co_exogena_partner_id = %(id)s)
       AND account.account_type ~ '^(expense|liability)'
     UNION SELECT company_id FROM l10n_co_exogena_manual_line WHERE partner_id = %(id)s AND format_code = '2276'
"""
# Typed numbers differ in their punctuation and their check digit. Too wide a match only asks once more.
OLD_LINES = r"""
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


def account_answers(cr: BaseCursor) -> None:
    """Give what an account was said to hold to each root company that has the account."""
    for column in ("l10n_co_exogena_vat_use", "l10n_co_exogena_transaction_tax"):
        if column_exists(cr, "account_account", column):
            cr.execute(SQL(COPY_ANSWERS, old=SQL.identifier(column), new=SQL.identifier(f"{column}_store")))


def account_names(cr: BaseCursor) -> None:
    """Copy each account's name into the rows of the reports that are already computed."""
    # A row that has lost its account takes the name of the one that now has its code in that company.
    query = """
        UPDATE %s own SET account_name = COALESCE(
                 (SELECT name FROM account_account WHERE id = own.account_id),
                 (SELECT name FROM account_account
                   WHERE code_store ->> split_part(company.parent_path, '/', 1) = own.code LIMIT 1))
          FROM l10n_co_exogena_report report JOIN res_company company ON company.id = report.company_id
         WHERE report.id = own.report_id AND own.account_name IS NULL
    """
    for table in ("l10n_co_exogena_reconciliation_line", "l10n_co_exogena_left_out"):
        cr.execute(SQL(query, SQL.identifier(table)))


def background(cr: BaseCursor) -> None:
    """Leave one scheduled action for all background work. What is queued is on its own records, so it goes on."""
    env = api.Environment(cr, SUPERUSER_ID, {})
    runner = env.ref("l10n_co_exogena.cron_queue")
    names = ("check_filed", "papers", "imports", "prepare_due")
    found = (env.ref(f"l10n_co_exogena.cron_{name}", raise_if_not_found=False) for name in names)
    retired = runner.browse().union(*filter(None, found))
    # It stays off only where all were, as in a neutralized database.
    is_active = any((runner | retired).mapped("active"))
    actions = retired.ir_actions_server_id
    retired.unlink()
    actions.exists().unlink()
    model = env["ir.model"]._get("l10n_co_exogena.job")
    runner.write({"model_id": model.id, "code": "model._cron_run()", "priority": 0, "active": is_active})
    # With no other language left, the update then loads the new name's translations.
    query = "UPDATE ir_act_server SET name = jsonb_build_object('en_US', %s::text) WHERE id = %s"
    cr.execute(query, ["Exógena: background work", runner.ir_actions_server_id.id])
    cr.execute("UPDATE ir_cron SET cron_name = %s WHERE id = %s", ["Exógena: background work", runner.id])
    runner._trigger()


def deadlines(cr: BaseCursor) -> None:
    """Move the reminders of the large taxpayers whose date in the calendar was corrected."""
    filings = api.Environment(cr, SUPERUSER_ID, {})["l10n_co_exogena.filing"]
    for filing in filings.search([("year", "=", 2026), ("reminder_mark", "!=", False), ("own_deadline", "=", False)]):
        user, _, day = filing.reminder_mark.partition(" ")
        if filing.is_large_taxpayer and day in ("2027-04-23", "2027-04-26") and filing.deadline:
            # In place, so that one which its user closed, wrote on or moved stays as they left it.
            reminders = filing.activity_search(["l10n_co_exogena.activity_deadline"])
            reminders.filtered_domain([("date_deadline", "=", day)]).date_deadline = filing.deadline
            filing.reminder_mark = f"{user} {filing.deadline}"


def _employers(worker: models.Model) -> models.Model:
    companies = worker.env["res.company"]
    worker.env.cr.execute(PAYERS, {"id": worker.id})
    payers = companies.browse(id_ for (id_,) in worker.env.cr.fetchall())
    return (worker.company_id | worker.parent_id.ref_company_ids | payers) or worker.write_uid.company_ids


def dependants(cr: BaseCursor) -> None:
    """Give each dependant, which all companies shared, to those that may be the worker's employer."""
    if not column_exists(cr, "res_partner", "l10n_co_exogena_dependant_number_old"):
        return
    env = api.Environment(cr, SUPERUSER_ID, {"active_test": False})
    cr.execute(
        """SELECT id, l10n_co_exogena_dependant_type_old, l10n_co_exogena_dependant_number_old FROM res_partner
            WHERE l10n_co_exogena_dependant_type_old IS NOT NULL"""
    )
    for id_, kind, number in cr.fetchall():
        worker = env["res.partner"].browse(id_)
        for company in _employers(worker) or env.company:
            values = {"l10n_co_exogena_dependant_type": kind, "l10n_co_exogena_dependant_number": number}
            worker.with_company(company).write(values)
    cr.execute(
        "ALTER TABLE res_partner DROP l10n_co_exogena_dependant_type_old, DROP l10n_co_exogena_dependant_number_old"
    )


def files(cr: BaseCursor) -> None:
    """Date the stored files, and take them as downloaded: nothing recorded whether they were."""
    cr.execute(
        """UPDATE l10n_co_exogena_file
              SET is_downloaded = TRUE, generated_on = create_date AT TIME ZONE 'UTC' AT TIME ZONE 'America/Bogota'"""
    )


def imports(cr: BaseCursor) -> None:
    """An import that says neither to add nor to replace has always added, and now says so."""
    # The others ask for the choice at their next preview.
    cr.execute(
        """UPDATE l10n_co_exogena_import SET mode = 'add'
            WHERE mode IS NULL AND (state IN ('preview', 'done') OR queue_step IS NOT NULL)"""
    )


def old_lines(cr: BaseCursor) -> None:
    """Decide which manual lines from before entries were read whole may now count twice. Reports ask about those.

    A line cannot double the books if no posted item names its third party, and none of its year has its amount.
    """
    cr.execute(OLD_LINES)


def year_steps(cr: BaseCursor) -> None:
    """Give accepted warnings the amounts that they have now, and tell which boxes of the comparison were typed."""
    query = """
        UPDATE l10n_co_exogena_acceptance acceptance SET amounts = found.amounts
          FROM (SELECT filing_id, facts, jsonb_object_agg(code, amount) AS amounts
                  FROM (SELECT filing.id AS filing_id, %s AS facts, version.code, max(abs(issue.amount)) AS amount
                          FROM %s GROUP BY 1, 2, 3) by_format
                 GROUP BY 1, 2) found
         WHERE acceptance.amounts IS NULL AND (found.filing_id, found.facts) = (acceptance.filing_id, acceptance.facts)
    """
    cr.execute(SQL(query, FACTS, ISSUES_BY_YEAR))
    # A zero was the only way to empty a box.
    cr.execute("UPDATE l10n_co_exogena_comparison SET is_typed = TRUE WHERE declared <> 0")


def migrate(cr: BaseCursor, version: str) -> None:
    account_answers(cr)
    account_names(cr)
    background(cr)
    deadlines(cr)
    dependants(cr)
    files(cr)
    imports(cr)
    old_lines(cr)
    year_steps(cr)
