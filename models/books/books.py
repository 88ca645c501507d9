"""Hands a filer's books to `ledger`, and says in words how some of its entries are read."""

from datetime import date

from odoo import api, models

from ...assembly.inputs import Banks
from ...ledger.books import Books, Chart
from ...ledger.history import EntryReader
from ...reading.chart import Account
from ...reading.parts import Part
from ...reading.wording import Readings

OUTSTANDING_ACCOUNTS = ("account_journal_payment_debit_account_id", "account_journal_payment_credit_account_id")


class FilerBooks(models.AbstractModel):
    _name = "l10n_co_exogena.books"
    _description = "Exógena books"

    @api.model
    def _open(self, filer: models.Model, date_from: date, date_to: date, move_ids: tuple[int, ...] = ()) -> Books:
        self.env.flush_all()
        members = filer._l10n_co_exogena_members()
        journals = self._journals(members)
        records = self.env["account.account"].with_company(filer).with_context(active_test=False)
        answers = self.env["l10n_co_exogena.answer"]._of(filer)._as_data()
        accounts = Chart(
            records.search([("company_ids", "in", members.parent_ids.ids)])._l10n_co_exogena_facts(answers)
        )
        brought = self.env["l10n_co_exogena.trial.balance"]._loaded(filer, date_to.year)._as_data()
        others = (
            self.env["l10n_co_exogena.trial.account"].sudo().browse(sorted({id_ for f in brought for id_ in f.moved}))
        )
        accounts |= others._facts(answers)
        suspense = members.account_journal_suspense_account_id | journals.suspense_account_id
        cards = journals.filtered(lambda journal: journal.type == "credit").default_account_id
        values_stock = "account_stock_journal_id" in members._fields
        banks = self._banks(members)
        books = Books(
            env=self.env,
            company_ids=tuple(members.ids),
            date_from=date_from,
            date_to=date_to,
            accounts=accounts,
            answers=answers,
            roles={
                "exchange_loss": frozenset(members.parent_ids.expense_currency_exchange_account_id.ids),
                "exchange_gain": frozenset(members.parent_ids.income_currency_exchange_account_id.ids),
                "suspense": frozenset(suspense.ids),
                "card": frozenset(id_ for id_ in cards.ids if not accounts[id_].code.startswith("11")),
                "transaction_tax": frozenset(id_ for id_, account in accounts.items() if account.is_transaction_tax),
            },
            taxes=self.env["account.tax"]._l10n_co_exogena_taxes(members.parent_ids, accounts),
            company_opening_ids=tuple(members.account_opening_move_id.ids),
            left_out_journal_ids=tuple(journals.filtered("l10n_co_exogena_left_out").ids),
            exchange_journal_ids=tuple(members.parent_ids.currency_exchange_journal_id.ids),
            stock_journal_ids=tuple(members.parent_ids.account_stock_journal_id.ids if values_stock else ()),
            bank_contacts=banks.contact_by_journal,
            account_banks={
                account_id: contact_id
                for account_id, journal_id in banks.journal_by_account.items()
                if (contact_id := banks.contact_by_journal.get(journal_id))
            },
            own_partner_ids=tuple((filer | members).partner_id.ids),
            read_lookups=self.env["l10n_co_exogena.catalog"]._lookups,
            brought=brought,
            brought_names={account.id: account.name or "" for account in others},
            move_ids=move_ids,
        )
        books.remember("banks", lambda: banks)
        return books

    @api.model
    def _readings(self, moves: models.Model) -> Readings:
        """Read some posted entries, each in its own filer's year."""
        moves.check_access("read")
        posted = moves.sudo().filtered(lambda move: move.state == "posted" and move.l10n_co_exogena_applies)
        parts: dict[int, list[Part]] = {}
        reversing_ids: set[int] = set()
        accounts: dict[int, Account] = {}
        for (filer, year), own in posted.grouped(
            lambda move: (move.company_id._l10n_co_exogena_filer(), move.date.year)
        ).items():
            books = self.sudo()._open(filer.sudo(), date(year, 1, 1), date(year, 12, 31), tuple(own.ids))
            for reading in EntryReader(books).readings(own.ids):
                for part in reading.parts():
                    parts.setdefault(part.line.id, []).append(part)
                    accounts[part.line.id] = books.accounts[part.line.account_id]
                if reading.entry.turn < 0 and own.browse(reading.entry.id).move_type == "entry":
                    reversing_ids.update(line.id for line in reading.entry.lines)
        return Readings(parts, reversing_ids, self.env._, accounts)

    def _journals(self, members: models.Model) -> models.Model:
        # A branch posts in its parents' journals too.
        journals = self.env["account.journal"].with_context(active_test=False)
        return journals.search([("company_id", "in", members.parent_ids.ids)], order="id")

    def _banks(self, members: models.Model) -> Banks:
        journals = self._journals(members)
        banks = journals.filtered(lambda journal: journal.type in ("bank", "credit"))
        cash = journals.filtered(lambda journal: journal.type == "cash")
        methods = journals.inbound_payment_method_line_ids | journals.outbound_payment_method_line_ids
        chart = self.env["account.chart.template"].with_company(members.root_id)
        outstanding = [chart.ref(xml_id, raise_if_not_found=False) for xml_id in OUTSTANDING_ACCOUNTS]
        owners = (banks | cash).grouped("default_account_id")
        return Banks(
            {account.id: owner.id for account, owner in owners.items() if len(owner) == 1},
            {
                *methods.payment_account_id.ids,
                *(account.id for account in outstanding if account),
                *(account.id for account, owner in owners.items() if len(owner) > 1),
            },
            {journal.id: journal._l10n_co_exogena_bank_contact(banks).id or None for journal in banks},
            set(cash.ids),
            {journal.id: journal.name for journal in banks},
        )
