"""What the tests of format 1775 share: a stopped clock, a holder, and ways to enrol and report."""

from datetime import date

from dateutil.relativedelta import relativedelta
from freezegun import freeze_time

from ..common import ExogenaCase, records

MARCH, APRIL = date(2026, 3, 1), date(2026, 4, 1)
# In UTC. Bogotá is five hours behind.
NOW, IN_APRIL = "2026-03-10 15:00:00", "2026-04-06 15:00:00"


class BankAccountsCase(ExogenaCase):
    def setUp(self):
        super().setUp()
        freezer = freeze_time(NOW)
        self.clock = freezer.start()
        self.addCleanup(freezer.stop)
        self.accounts = self.env["l10n_co_exogena.bank.account"]
        self.events = self.env["l10n_co_exogena.account.event"]
        self.holder = self.partner("Fiduciaria del Río SAS", "890903938-8")

    def enrol(self, acc_number="0012-345678-9", holder=None, **values):
        values = {"partner_id": (holder or self.holder).id, "account_type": "savings", **values}
        return self.accounts.create({"acc_number": acc_number, **values})

    def month(self, first=MARCH, **values):
        return self.run_wizard("1775", date_from=first, date_to=first + relativedelta(day=31), **values)

    def reported(self, *names, first=MARCH):
        report = self.month(first)
        self.assertEqual(report.state, "generated", report.issue_ids.mapped("message"))
        return [tuple(record.get(name) for name in names) for record in records(report)]

    def history(self, account):
        return account.event_ids.sorted(lambda event: (event.moment, event.id)).mapped("event_type")

    def load(self, model, *rows):
        result = model.load(list(rows[0]), [list(row) for row in rows[1:]])
        self.assertEqual(result["messages"], [])
        return model.browse(result["ids"])

    def merge(self, source, target):
        self.env["base.partner.merge.automatic.wizard"]._merge((source | target).ids, target)
