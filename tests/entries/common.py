"""Odoo's own ways of posting, through its own wizards, and a short way to say what the files must hold."""

from datetime import date

from odoo import Command

from ..common import MID_YEAR, YEAR, figures, issues, number
from ..reconciled import ReconciledCase

M = 1_000_000
CASH = "110505"
NON_DEDUCTIBLE = {"l10n_co_exogena_non_deductible": True}
LAST_YEAR, NEXT_YEAR, LATER = date(YEAR - 1, 11, 5), date(YEAR + 1, 1, 15), date(YEAR, 9, 10)


def year(day):
    return {"date_from": date(day.year, 1, 1), "date_to": date(day.year, 12, 31)}


class Flows:
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.user.sudo().group_ids |= cls.env.ref("account.group_account_user")
        cls.bank, cls.other = cls.partner("Banco del Valle SA"), cls.partner("Otro SAS")
        cls.dian = cls.env.ref("l10n_co_exogena.partner_dian")
        cls.journal = cls.env["account.journal"].search([("type", "=", "bank"), ("company_id", "=", cls.company.id)])
        cls.journal.l10n_co_exogena_partner_id = cls.bank
        cls.bank_account = cls.journal.default_account_id.code

    def check(self, name, expected, causes=(), **values):
        """Assert a report's figures and issues. A key is a contact, or a concept and a contact."""

        def key_of(key):
            if isinstance(key, tuple):
                return tuple(map(key_of, key))
            return key if isinstance(key, str) else number(key)

        report = self.report(name, **values)
        self.assertEqual(figures(report), {key_of(key): amounts for key, amounts in expected.items()}, name)
        self.assertEqual([cause for cause in issues(report) if cause != "nothing_to_report"], sorted(causes), name)
        return report

    def paid(self, expected, causes=(), **values):
        """Assert the supplier's records in 1001. A bare number is a deductible payment."""
        columns = {code: {"pago": each} if isinstance(each, int) else each for code, each in expected.items()}
        return self.check("1001", {(code, self.supplier): each for code, each in columns.items()}, causes, **values)

    def question(self, report, cause):
        """Open the report's only question of a cause."""
        issue = report.issue_ids.filtered(lambda issue: issue.cause == cause)
        self.assertEqual(issue.mapped("severity"), ["warning"])
        return self.dialog(issue.action_open())

    def dialog(self, action):
        return self.env[action["res_model"]].with_context(**action["context"]).browse(action["res_id"])

    def choose(self, question, choice):
        return question.choice_ids.filtered(lambda each: (each.choice or "") == choice).action_choose()

    def answer(self, report, cause, choice):
        return self.choose(self.question(report, cause), choice)

    def statement(self, *lines, partner=None, day=MID_YEAR, journal=None):
        """Post a statement line, and put other lines in place of its suspense line, as reconciling it does."""
        amount = -sum(line[1] for line in lines)
        values = {"journal_id": (journal or self.journal).id, "amount": amount, "date": day, "payment_ref": "Extracto"}
        line = self.env["account.bank.statement.line"].sudo().create(values | {"partner_id": partner and partner.id})
        _, suspense, _ = line._seek_for_lines()
        others = [
            Command.create({"account_id": self.account(code).id, "balance": balance, "partner_id": who and who.id})
            for code, balance, who in ((*each, partner)[:3] for each in lines)
        ]
        move = line.move_id.with_context(skip_readonly_check=True, force_delete=True)
        move.write({"line_ids": [Command.delete(suspense.id), *others]})
        return move.with_env(self.env)

    def _automatic_entry(self, items, **values):
        general = self.env["account.journal"].search([("type", "=", "general"), ("company_id", "=", self.company.id)])
        wizards = self.env["account.automatic.entry.wizard"].with_context(
            active_model=items._name, active_ids=items.ids
        )
        before = self.env["account.move"].search([])
        wizards.create({"journal_id": general[0].id, **values}).do_action()
        moves = self.env["account.move"].search([]) - before
        return self.post_when_due(moves)

    def post_when_due(self, moves):
        """Post the entries that a wizard left to be posted on their date."""
        waiting = moves.filtered(lambda move: move.state == "draft")
        waiting.auto_post = "no"
        waiting._post(soft=False)
        return moves

    def change_account(self, items, code, day=LATER):
        return self._automatic_entry(
            items, action="change_account", date=day, destination_account_id=self.account(code).id
        )

    def cut_off(self, items, through, day, percentage=100):
        accounts = dict.fromkeys(("expense_accrual_account", "revenue_accrual_account"), self.account(through).id)
        return self._automatic_entry(items, action="change_period", date=day, percentage=percentage, **accounts)

    def pay(self, moves, amount=None, write_off=None, day=LATER, **values):
        """Register a payment. With an account to write off to, it settles the invoices whole."""
        values |= {"payment_date": day, "journal_id": self.journal.id, "group_payment": True}
        if amount is not None:
            values["amount"] = amount
        if write_off:
            values |= {"payment_difference_handling": "reconcile", "writeoff_account_id": self.account(write_off).id}
        wizards = self.env["account.payment.register"].with_context(active_model="account.move", active_ids=moves.ids)
        return wizards.create(values)._create_payments()

    def match(self, moves, code):
        self.item(moves, code).reconcile()

    def new_tax(self, use, percent, code, group=None, refund_code=None, **values):
        """Return a tax that posts to an account, in one of the stock groups, or else in the one that Odoo gives it."""

        def lines(code_):
            tax = {"account_id": code_ and self.account(code_).id}
            return [Command.create({"repartition_type": "base"}), Command.create(tax)]

        if group:
            values["tax_group_id"] = self.tax(f"tax_group_{group}").id
        values |= {
            "invoice_repartition_line_ids": lines(code),
            "refund_repartition_line_ids": lines(refund_code or code),
        }
        name = f"{percent} {code} {group} {self.env['account.tax'].search_count([])}"
        return self.env["account.tax"].create({"name": name, "type_tax_use": use, "amount": percent, **values})


class EntriesCase(Flows, ReconciledCase):
    pass


class ReclassifyingCase(EntriesCase):
    def lines(self, *lines, **values):
        return self.bill(self.supplier, *(("620500", *line) for line in lines), **values).invoice_line_ids

    def moved(self, items, *codes):
        for code in codes:
            items = self.item(self.change_account(items, code), code)
        return items
