"""Short ways to load a trial balance, and to say what the files must then hold."""

import base64
from datetime import date

from ..common import YEAR, figures, issues, number
from ..evidence.common import EvidenceCase
from .layouts import FIRST, LAST, Posted, siigo_nube, xlsx

BALANCE, ROW = "l10n_co_exogena.trial.balance", "l10n_co_exogena.trial.row"
JULY, YEAR_END = date(YEAR, 7, 10), date(YEAR, 12, 31)


def row(code, debit=0, credit=0, party=None, account=""):
    who = party if isinstance(party, tuple) else (number(party), party.name) if party else ()
    return Posted(code, debit, credit, *who, account=account)


def encoded(rows, first=FIRST, last=LAST, layout=siigo_nube):
    """What the rows leave unbalanced goes through the cash."""
    net = sum(each.debit - each.credit for each in rows)
    rows = [*rows, *([Posted("11050501", max(-net, 0), max(net, 0))] if net else [])]
    return base64.b64encode(xlsx(layout(rows, first, last)))


class Loading:
    def upload(self, *rows, first=FIRST, last=LAST, layout=siigo_nube, **values):
        values = {"file": encoded(rows, first, last, layout), "file_name": "balance.xlsx"} | values
        return self.env[BALANCE].create({"date_from": first, "date_to": last} | values)

    def load(self, *rows, **values):
        balance = self.upload(*rows, **values)
        balance.action_load()
        return balance


class BalanceCase(Loading, EvidenceCase):
    def whole_year(self, *rows, **values):
        return self.load(*rows, last=YEAR_END, **values)

    def opened(self, report_row, figure):
        """Return what a figure opens, in the books and in the files together."""
        action = report_row.action_open_items(figure)
        is_both = action["res_model"] == "l10n_co_exogena.figure.sources"
        rows = self.dialog(action).action_open_rows() if is_both else action
        if rows["res_model"] != ROW:
            return super().opened(report_row, figure)
        booked = super().opened(report_row.with_context(l10n_co_exogena_items_alone=True), figure) if is_both else 0
        return booked + sum(self.env[ROW].with_context(**rows["context"]).search(rows["domain"]).mapped("share"))

    def _assert_account(self, report, line):
        if not line.trial_account_id:
            return super()._assert_account(report, line) if line.account_id else None
        self.assertEqual(line.difference, 0)
        return self.assertAlmostEqual(self.opened(line, "ledger"), line.ledger, places=1, msg=line.code)

    def gives(self, name, expected, said=()):
        """Assert a report's figures, and its issues but the one that every report from a trial balance has."""

        def key_of(key):
            return tuple(map(key_of, key)) if isinstance(key, tuple) else key if isinstance(key, str) else number(key)

        report = self.report(name)
        self.assertEqual(figures(report), {key_of(key): amounts for key, amounts in expected.items()}, name)
        found = [cause for cause in issues(report) if cause not in ("balance_limits", "nothing_to_report")]
        self.assertEqual(found, sorted(said), name)
        return report

    def rows_of(self, issue):
        action = issue._open_place()
        self.assertEqual(action["res_model"], ROW)
        return self.env[ROW].search(action["domain"])
