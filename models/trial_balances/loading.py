"""Loading a trial balance, and the other program's list of third parties. A file that fails stores nothing."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from uuid import uuid4

from odoo import fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...ledger import bulk
from ...muisca.names import NameParts
from ...muisca.problems import ProblemError
from ...muisca.text import pesos
from ...reading.sharing import grouped, total
from ...sheets.cells import word_key
from ...sheets.trial_balance import file, party_list
from ...sheets.trial_balance.parties import Party
from ...sheets.trial_balance.rows import Row, RowError
from ...sheets.words import country_codes
from ..shared import notice, without_collector
from .row import CHOICES

PARTY, ROW = "l10n_co_exogena.party", "l10n_co_exogena.trial.row"
AMOUNTS = ("opening", "debit", "credit", "closing")


class OtherParty(models.Model):
    _inherit = PARTY

    balance_key = fields.Char(readonly=True, copy=False, index="btree_not_null", help="Its number in a trial balance.")


class TrialBalance(models.Model):
    _inherit = "l10n_co_exogena.trial.balance"

    list_file = fields.Binary("List of third parties", copy=False)
    list_file_name = fields.Char("Name of the list", copy=False)

    @contextmanager
    def _refusing(self, name: str = "") -> Iterator[None]:
        try:
            yield
        except ProblemError as error:
            where = [name or self.file_name, isinstance(error, RowError) and self.env._("row %s", error.row)]
            text = self.env["l10n_co_exogena.issue"]._text(error.problem, ", ".join(filter(None, where)))
            raise UserError(text) from None

    def action_load(self) -> None:
        """Prove the file and store its rows. Every report of that company and year then takes them in."""
        self.check_access("write")
        for each in self.filtered(lambda each: each.state == "draft"):
            filer, named = each.company_id._l10n_co_exogena_checked_filer(), each._remembered() | each._named_now()
            with without_collector(), each._refusing():
                dates = each.date_from or None, each.date_to or None
                read = file.read(each._content(), named, filer._l10n_co_exogena_nit(), *dates)
            with without_collector(), self.env.cr.savepoint():
                self.env["l10n_co_exogena.settings"]._lock(filer)
                each.sudo().write({"company_id": filer.id, "date_from": read.first, "date_to": read.last})
                each._refuse_if_covered()
                each.sudo()._store(read)
                each._remember()
                if each.list_file:
                    each.action_load_list()

    def _replaced(self) -> models.Model:
        return self.sudo().replaces_id.filtered(lambda old: (old.state, old.company_id) == ("loaded", self.company_id))

    def _refuse_if_covered(self) -> None:
        for other in self._loaded(self.company_id, self.date_to.year) - self._replaced():
            if other.date_from <= self.date_to and self.date_from <= other.date_to:
                text = self.env._(
                    "%s is already loaded, and those months would count twice. Open it and use Replace.",
                    other.display_name,
                )
                raise UserError(text)

    def _store(self, read: file.TrialBalance) -> None:
        by_code = grouped(read.rows, lambda row: row.code)
        names = {code: read.account_names.get(code, "") for code in by_code}
        account_ids = self.env["l10n_co_exogena.trial.account"]._ensure(self.company_id, names)
        party_ids = self._party_ids([row.party for row in read.rows])
        self.env.flush_all()
        id_ = self.id
        rows = (
            (
                id_,
                row.number,
                account_ids[row.code],
                party_ids.get(row.party),
                row.party.number,
                row.party.name,
                *row[-4:],
            )
            for row in read.rows
        )
        columns = ("balance_id", "number", "account_id", "party_id", "party_number", "party_name", *AMOUNTS)
        bulk.copy(self.env.cr, self.env[ROW]._table, columns, rows)
        if old := self._replaced():
            self._keep_choices_of(old)
            old._retire()
        sums = {
            account_ids[code]: [
                str(total(row.debit - row.credit for row in own)),
                str(total(row.closing for row in own)),
            ]
            for code, own in by_code.items()
        }
        values = {"state": "loaded", "load_key": uuid4().hex, "sums": sums, "row_count": len(read.rows)}
        self.write(values | {"summary": self._summary(read, len(set(party_ids.values()))), "replaces_id": False})

    def _keep_choices_of(self, old: models.Model) -> None:
        query = """
            UPDATE l10n_co_exogena_trial_row new SET (%s) = ROW(%s) FROM l10n_co_exogena_trial_row old
             WHERE new.balance_id = %s AND old.balance_id = %s AND old.account_id = new.account_id
               AND COALESCE(old.party_id::text, old.party_name, '') = COALESCE(new.party_id::text, new.party_name, '')
               AND (old.partner_id IS NOT NULL OR old.base > 0 OR old.is_left_out)
        """
        # A base is that of the amounts which it was typed for.
        base = SQL("CASE WHEN (old.debit, old.credit) = (new.debit, new.credit) THEN old.base END")
        kept = SQL(", ").join(base if name == "base" else SQL.identifier("old", name) for name in CHOICES)
        self.env.cr.execute(SQL(query, SQL(", ").join(map(SQL.identifier, CHOICES)), kept, self.id, old.id))

    def _known_parties(self) -> dict[str, int]:
        query = "SELECT balance_key, id FROM l10n_co_exogena_party WHERE company_id = %s AND balance_key IS NOT NULL"
        return dict(self.env.execute_query(SQL(query, self.company_id.id)))

    def _party_ids(self, parties: Sequence[Party]) -> dict[Party, int]:
        """Keep each third party's data once. They are no contacts: nobody asked for those."""
        keys = {party: party.key for party in dict.fromkeys(parties) if party.number}
        known, colombia, company_id = self._known_parties(), self.env.ref("base.co").id, self.company_id.id
        fullest = sorted(keys, key=lambda party: (bool(party.name), bool(party.document_type)))
        new = {keys[party]: party.contact() for party in fullest if keys[party] not in known}
        told = ("name", "is_company", "document_type", "number")
        rows = (
            (True, company_id, key, *(getattr(each, name) for name in told), colombia if each.country else None)
            for key, each in new.items()
        )
        names = ("active", "company_id", "balance_key", *told, "country_id")
        bulk.copy(self.env.cr, self.env[PARTY]._table, names, rows)
        known = self._known_parties()
        return {party: known[key] for party, key in keys.items()}

    def _summary(self, read: file.TrialBalance, party_count: int) -> str:
        rows: list[Row] = read.rows
        counts = {"accounts": len({row.code for row in rows}), "parties": party_count}
        lines = [
            self.env._("Accounts: %(accounts)s. Third parties: %(parties)s.", **counts),
            self.env._(
                "Debits and credits are both %s, and each account's arithmetic and totals hold.",
                pesos(total(row.debit for row in rows)),
            ),
        ]
        if not read.says_nit:
            lines.append(self.env._("The file does not say its company's NIT. Check that it is this company's."))
        if not read.says_period:
            lines.append(self.env._("The file does not say its period. Check the dates that you typed."))
        return "\n".join(lines)

    def action_load_list(self) -> dict[str, Any]:
        """Fill in what the trial balances' third parties lack. What they already have stays."""
        self.ensure_one().check_access("write")
        with self._refusing(self.list_file_name):
            listed = list(party_list.read(self._content("list_file")))
        known, lookups = self._known_parties(), self.env["l10n_co_exogena.catalog"]._lookups()
        countries = country_codes([(iso, str(id_), name) for id_, (iso, _, name) in lookups.countries.items()])
        countries |= {code: str(id_) for id_, (_, code, _) in lookups.countries.items() if code}
        places = {place.department_code + place.code: id_ for id_, place in lookups.municipalities.items()}
        found = {known[party.key]: (party, texts) for party, texts in listed if party.key in known}
        for record in self.env[PARTY].browse(found):
            party, texts = found[record.id]
            country = countries.get(word_key(texts.pop("country", "")))
            code = texts.get("department", "").zfill(2) + texts.get("city", "").zfill(3)
            values: dict[str, Any] = texts | {"name": party.name, "municipality_id": places.get(code[-5:])}
            if record.is_company or not (values.get("first_name") and values.get("first_surname")):
                values = {name: value for name, value in values.items() if name not in NameParts._fields}
            if values["municipality_id"]:
                values |= {"city": "", "department": ""}
            values = {name: value for name, value in values.items() if value and not record[name]}
            # Until its list was loaded, its type and its country were only what its number suggested.
            if not record.street:
                told = {"document_type": party.document_type, "country_id": country and int(country)}
                values |= {name: value for name, value in told.items() if value}
            record.write(values)
        text = self.env._("Third parties found in the list: %(found)s of %(all)s.", found=len(found), all=len(known))
        return notice(text, "success" if found else "warning", next={"type": "ir.actions.client", "tag": "soft_reload"})
