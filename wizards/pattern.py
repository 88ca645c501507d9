"""The year's entries by pattern: how many, their pesos, where they went and why. Each row can be corrected."""

from collections import defaultdict
from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL

from ..assembly.records import MANUAL
from ..ledger import patterns
from ..ledger.books import Books
from ..ledger.brought import is_brought
from ..ledger.questions import SPENT, Question
from ..models.shared import Pesos, window
from ..muisca.problems import _lt
from ..muisca.text import pesos
from ..reading import chart
from ..reading.answers import About
from ..reading.chart import Kind, Says

# The formats that go by what each entry is.
READ = ("1001", "1003", "1005", "1006", "1007", "2276")
TOPIC = "pattern"
# In place of DIAN's titles, which are too long for a row.
COLUMNS = {
    "pnded": _lt("non-deductible"),
    "valor": _lt("base"),
    **dict.fromkeys(("ided", "inded", "ivav", "ivavcg"), _lt("VAT as cost")),
    **dict.fromkeys(("retp", "ret", "vare"), _lt("withheld")),
    "reta": _lt("withholding assumed"),
    **dict.fromkeys(("comun", "ndom", "rfiva"), _lt("VAT withheld")),
    **dict.fromkeys(("vimp", "imp"), _lt("VAT")),
    **dict.fromkeys(("ivade", "iva"), _lt("VAT on returns")),
    "dred": _lt("returns"),
    "apos": _lt("health"),
    "apof": _lt("pension"),
    "vilap": _lt("average pay"),
}
# What the entries of a pattern can be said to be, by the kinds of account that they move.
OPERATIONS = (
    (chart.SPENDING, ("purchase", "purchase_return", "move", "internal")),
    (chart.INCOME, ("sale", "sale_return", "move", "internal")),
    ({Kind.VAT}, ("vat_settlement", "import_vat")),
    ({Kind.WITHHELD, Kind.SUFFERED}, ("tax_payment", "given_back", "earlier_given_back")),
    ({Kind.CAPITAL}, ("opening",)),
)


class Pattern(models.TransientModel):
    """Made anew each time a user opens the year's patterns."""

    _name = "l10n_co_exogena.pattern"
    _description = "Pattern of a year's entries"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "is_reported DESC, amount DESC, id"
    _transient_max_hours = 24

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    pattern = fields.Char(readonly=True)
    name = fields.Text("Entries like this", readonly=True)
    count = fields.Integer("Entries", readonly=True)
    amount = Pesos("Pesos", decimals=0, readonly=True, help="The sum of their debits.")
    outcome = fields.Text("Where they went", readonly=True)
    is_reported = fields.Boolean("In some file", readonly=True)
    example_id = fields.Many2one("account.move", readonly=True, ondelete="cascade")
    why = fields.Text(compute="_compute_why")
    answer_id = fields.Many2one("l10n_co_exogena.answer", compute="_compute_why")
    answer_title = fields.Char(related="answer_id.title", string="Your answer")

    @api.depends("example_id", "pattern")
    @api.depends_context("lang")
    def _compute_why(self) -> None:
        for filing, rows in self.grouped("filing_id").items():
            answers = {each.pattern: each for each in self.answer_id._of(filing.company_id) if each.pattern}
            examples = rows.example_id._filtered_access("read")
            readings = dict(zip(examples, examples.mapped("l10n_co_exogena_reading"), strict=True))
            for row in rows:
                row.update({"why": readings.get(row.example_id), "answer_id": answers.get(row.pattern)})

    def action_open(self) -> dict[str, Any]:
        return self.ensure_one().filing_id._open_pattern(self.pattern)

    def action_correct(self) -> dict[str, Any]:
        """Offer what its entries may be, and what its account of spending may hold."""
        books = self.ensure_one().filing_id._books()
        names = {name for _, name, tax_id in patterns.items_of(self.pattern) if not tax_id}
        moved = {
            id_: account for id_, account in books.accounts.items() if account.number in names and not is_brought(id_)
        }
        spending = [id_ for id_ in moved if books.kinds[id_] in chart.SPENDING]
        spending = [id_ for id_ in spending if moved[id_].says == Says.WHERE] or spending
        account_id = spending[0] if len(spending) == 1 else 0
        kinds = {books.kinds[id_] for id_ in moved}
        operations = (choice for own, choices in OPERATIONS if not kinds.isdisjoint(own) for choice in choices)
        typed = operations if self.pattern.startswith("entry") else ()
        choices = list(dict.fromkeys([*(SPENT if account_id else ()), *typed, "internal"]))
        question = Question(About(TOPIC, account_id, pattern=self.pattern), choices, self.example_id.ids).as_json()
        text = "\n".join([self.env._("What are these entries?"), self.name])
        title, question["count"] = self.env._("Correct the pattern"), self.count
        return self.env["l10n_co_exogena.question"]._ask(self.filing_id, question, title, text=text)

    def action_undo(self) -> None:
        self.answer_id.action_undo()

    def action_continue(self) -> dict[str, Any]:
        return self.env["l10n_co_exogena.filing"].browse(self.env.context.get("l10n_co_exogena_filing_id"))._back()


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def action_open_patterns(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        rows, books = self.env["l10n_co_exogena.pattern"], self._books()
        rows.search([("filing_id", "=", self.id), ("create_uid", "=", self.env.uid)]).unlink()
        reports = self.report_ids.filtered(lambda each: each.format_code in READ and each._is_whole_year())._current()
        answers = self.env["l10n_co_exogena.answer"]
        names, computed = answers._account_names(self.company_id), reports.filtered("computed_on")
        nothing = self.env._("In no file") if computed else self.env._("Known once the reports are computed.")
        found = self._patterns(books, computed)
        rows = rows.create(
            [
                {
                    "filing_id": self.id,
                    "pattern": pattern,
                    "name": answers._describe(self.company_id, pattern, names),
                    "count": count,
                    "amount": Decimal(amount),
                    "example_id": example_id,
                    "outcome": self._outcome(places, computed) or nothing,
                    "is_reported": bool(places),
                }
                for pattern, count, amount, example_id, places in found
            ]
        )
        return self._list(self.env._("Patterns of %s", self.display_name), "pattern", [("id", "in", rows.ids)])

    def _patterns(self, books: Books, reports: models.Model) -> list[Any]:
        """Return each pattern with its entries' count, pesos and largest, and what its items put in each figure."""
        query = SQL(
            """
            WITH entry AS MATERIALIZED (%(entries)s),
            step AS MATERIALIZED (
                SELECT report_id, concept, figure.key AS figure, COALESCE(step -> 0, step)::int AS position,
                       COALESCE((step ->> 1)::numeric, 1) AS fraction
                  FROM l10n_co_exogena_record record, jsonb_each(record.trace) figure, jsonb_array_elements(
                       CASE WHEN figure.key = %(manual)s THEN '[]' ELSE figure.value END) step
                 WHERE report_id = ANY(%(reports)s)),
            went AS (
                SELECT pattern, report_id, concept, figure, round(sum(share)) AS amount
                  FROM (SELECT report_id, concept, figure, unnest(item_ids) AS id,
                               unnest(shares) * fraction * sign(step.position)::int AS share
                          FROM step JOIN l10n_co_exogena_trace sums
                            ON owner = report_id AND sums.position = abs(step.position)) item
                  JOIN account_move_line line USING (id) JOIN entry USING (move_id) GROUP BY 1, 2, 3, 4)
            SELECT pattern, count(*), round(sum(amount))::text, (array_agg(move_id ORDER BY amount DESC, move_id))[1],
                   (SELECT jsonb_agg(jsonb_build_array(report_id, concept, figure, amount::text)
                                     ORDER BY abs(amount) DESC)
                      FROM went WHERE went.pattern = entry.pattern AND amount <> 0)
              FROM entry GROUP BY pattern
            """,
            entries=patterns.of_entries(books.accounts, books.reverses, books.posted()),
            manual=MANUAL,
            reports=reports.ids,
        )
        return books.fetch_joined(query)

    def _outcome(self, places: list[Any] | None, reports: models.Model) -> str:
        lines = defaultdict(list)
        for report_id, concept, figure, amount in places or ():
            report = reports.browse(report_id)
            declaration = report.format_id._declaration
            is_main = declaration.concept and figure == declaration.treatment.totalled[0]
            column = self.env._(COLUMNS[figure]) if figure in COLUMNS else declaration.by_name[figure].title
            names = [report.format_code, concept, "" if is_main and figure != "valor" else column]
            lines[report.format_code].append(f"{pesos(Decimal(amount))} → {' · '.join(filter(None, names))}")
        return "\n".join(line for code in sorted(lines) for line in lines[code])

    def _open_pattern(self, pattern: str) -> dict[str, Any]:
        domain = [("id", "in", list(self._books().entries_like([pattern])))]
        views = (self.env.ref("l10n_co_exogena.account_move_list").id, "list"), (False, "form")
        return window(self.env._("Entries of one pattern"), "account.move", *views, domain=domain)
