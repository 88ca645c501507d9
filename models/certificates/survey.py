"""A year's pieces for certificates, read once for as long as the books stay the same.

Formats 1001 and 2276 are computed as trials, so that a certificate cannot disagree with them. The entries then give
each withholding its base and rate.
"""

import math
import time
from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...assembly.batches.storage import Storage
from ...assembly.result import ZERO, Issue, Result
from ...certificates import bases, form_220
from ...certificates.pieces import ICA, ICA_SUFFERED, INCOME, LABOUR, PAID, VAT, Period, Piece
from ...ledger import causes as ledger_causes
from ...ledger import planner, questions, trace, withholdings
from ...ledger.books import Books
from ...ledger.pieces import DOUBTS, Store, create_table
from ...ledger.trial_balance import causes as trial_causes
from ...ledger.trial_balance import ica
from ...ledger.trial_balance.source import dealings_of
from ...muisca.identity import identify
from ...reading.sharing import grouped
from ..books.source_ledger import NO_UVT, WANTS_OPINION, WITHOUT_CONTRACTS, BooksCache, SharedBooks
from ..reports.computing import LEDGER, forget_work
from ..reports.deferred_check import ON_SCREEN
from ..shared import digest, table_digest, without_collector
from .roll import Roll
from .setup import Places

# By format, what each of its columns is to a certificate.
COLUMNS = {
    "1001": {"pago": PAID, "pnded": PAID, "retp": INCOME, "reta": INCOME, "comun": VAT, "ndom": VAT},
    "2276": {**dict.fromkeys(form_220.COLUMNS, LABOUR), "rfiva": VAT},
}
ENTRIES_AT_ONCE = 3000
BOOKS = ("account.move", "account.move.line")
PARTIES = ("res.partner", "l10n_co_exogena.party")
# These change no certificate.
BESIDE_THE_POINT = (
    NO_UVT,
    questions.INTEREST_PAID,
    ledger_causes.SHARES_BOUGHT,
    ledger_causes.NO_FUND,
    trial_causes.LIMITS,
    trial_causes.FUND_UNTOLD,
    trial_causes.OPENING_DIFFERS,
)


class Survey(models.Model):
    """Only its own methods read and write it, as superuser: whoever calls them has checked access to the filer."""

    _name = "l10n_co_exogena.survey"
    _description = "Exógena figures for a year's certificates"
    _inherit = ("l10n_co_exogena.job",)

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade")
    year = fields.Integer(required=True)
    mark = fields.Char(help="That of the books which it is of. Empty until it is whole.")
    progress = fields.Json(prefetch=False)
    contact_keys = fields.Json(prefetch=False)
    parties = fields.Json(prefetch=False)
    issues = fields.Json(prefetch=False)
    differences = fields.Json(prefetch=False)
    missing = fields.Json(prefetch=False)
    is_queued = fields.Boolean()
    queue_attempts = fields.Integer()
    failure = fields.Text()

    _year_unique = models.Constraint("UNIQUE (company_id, year)", "This company already has this tax year.")

    def init(self) -> None:
        create_table(self.env.cr)

    @api.model
    def _existing(self, filer: models.Model, year: int) -> models.Model:
        surveys = self.sudo().with_context({"lang": self.env.lang, ON_SCREEN: self.env.context.get(ON_SCREEN)})  # pylint: disable=context-overridden
        return surveys.with_company(filer).search([("company_id", "=", filer.id), ("year", "=", year)])

    @api.model
    def _covers(self, year: int) -> bool:
        version = self.env["l10n_co_exogena.format"].sudo()._for_year(["1001"], year)
        return bool(version) and "retp" in version._declaration.by_name

    @api.model
    def _of(self, company: models.Model, year: int) -> models.Model:
        filer = company._l10n_co_exogena_checked_filer()
        if not self._covers(year):
            raise UserError(self.env._("The addon cannot make certificates for tax year %s.", year))
        if not (survey := self._existing(filer, year)):
            with self.env["l10n_co_exogena.settings"]._contending(filer):
                survey = survey.create({"company_id": filer.id, "year": year})
        return survey

    @property
    def _period(self) -> Period:
        return Period.of_months(self.year)

    @property
    def _store(self) -> Store:
        return Store(self.env.cr, self.id)

    def _reports(self) -> dict[str, models.Model]:
        values = {"company_id": self.company_id.id, "date_from": self._period.first, "date_to": self._period.last}
        reports = self.env["l10n_co_exogena.report"].with_context(**{WANTS_OPINION: True, WITHOUT_CONTRACTS: True})
        versions = self.env["l10n_co_exogena.format"]._for_year(COLUMNS, self.year)
        return {version.code: reports.new(values | {"format_id": version.id}) for version in versions}

    def _books(self, cache: BooksCache) -> Books:
        return self.env[LEDGER]._books(self.company_id, *self._period, cache)

    def _places(self, books: Books) -> Places:
        id_ = self.company_id.partner_id.id
        return Places(self.company_id, books, self.env[LEDGER]._contacts(books, [id_]).by_id[id_])

    def _mark_of(self, cache: BooksCache, contact_ids: list[int]) -> str:
        books, reports = self._books(cache), self._reports().values()
        manual = [table_digest(self.env["l10n_co_exogena.manual.line"]._of(each), ["date", "base"]) for each in reports]
        dependants = self.env["res.partner"].with_context(active_test=False)
        dependants = dependants.search_read(
            [("l10n_co_exogena_dependant_number", "!=", False)],
            ["l10n_co_exogena_dependant_name", "l10n_co_exogena_dependant_kinship"],
            order="id",
        )
        return digest(
            [report._fingerprint_of(cache, contact_ids) for report in reports],
            books.remember("returns", lambda: withholdings.returns(books)),
            (manual, dependants, self._places(books).digest()),
            self.env["l10n_co_exogena.settings"]._of(self.company_id).rounds_form_220,
        )

    def _is_current(self, cache: BooksCache) -> bool:
        contact_ids = sorted({id_ for ids in (self.contact_keys or {}).values() for id_ in ids})
        return bool(self.mark) and self.mark == self._mark_of(cache, contact_ids)

    def _is_large(self) -> bool:
        return self.env["l10n_co_exogena.report"]._has_large_ledger(self.company_id)

    def _refreshed(self, reader: models.BaseModel) -> bool:
        """Bring it up to date, and tell that it is. For a screen on a large ledger, the background does that."""
        cache = SharedBooks.cache_of(reader)
        if self.env.context.get(ON_SCREEN) and self._is_large():
            if not (self.is_queued or self.failure or self._is_current(cache)):
                self.is_queued = True
                self._runner()._trigger()
            return not (self.is_queued or self.failure)
        return self._advance(cache)

    def _waiting_domain(self) -> list[Any]:
        return [("is_queued", "=", True)]

    def _as_requester(self) -> models.BaseModel:
        return self.with_company(self.company_id)

    def _do_step(self, until: float) -> None:
        self._advance({}, until)

    def _give_up(self, reason: str) -> None:
        self.write({"is_queued": False, "failure": reason, "queue_attempts": 0})

    def _advance(self, cache: BooksCache, until: float = math.inf) -> bool:
        """Work until that time of the monotonic clock, and tell whether it is whole. Another call goes on."""
        if self._is_current(cache):
            if self.is_queued or self.failure:
                self.write({"is_queued": False, "failure": False})
            return True
        with without_collector(), self.env.cr.savepoint(), planner.using(self.env.cr, planner.SCANNING):
            progress = self._resumed(self._mark_of(cache, []))
            for _ in self._work(progress, cache, until):
                if time.monotonic() > until:
                    self.progress = progress
                    return False
        return True

    def _resumed(self, basis: str) -> dict[str, Any]:
        progress = self.progress or {}
        if progress.get("basis") == basis:
            return progress
        # Writing it first makes a second run on the same year wait, and then start over.
        self.write(dict.fromkeys(("mark", "progress", "contact_keys", "issues"), False))
        self.flush_recordset()
        forget_work(self.env.cr, [progress.get("key", 0)])
        self._store.clear()
        return {"basis": basis, "key": trace.trial_key(self.env.cr), "formats": [], "read": [0, 0]}

    def _work(self, progress: dict[str, Any], cache: BooksCache, until: float) -> Iterator[None]:
        """Yield wherever the work can stop, with `progress` up to date."""
        books, key, reports = self._books(cache), progress["key"], self._reports()
        for code in (code for code in reports if code not in progress["formats"]):
            start_over = partial(forget_work, self.env.cr, [key])
            while not isinstance(result := reports[code]._assemble(cache, key, until, start_over), Result):
                yield
            self._add_format(reports[code], key, result, books)
            start_over()
            progress["formats"].append(code)
            yield
        own = (
            {*self._store.withholding_entry_ids(), *withholdings.with_ica(books)}
            if progress["read"][0] <= self.year
            else ()
        )
        later = (
            each[:2] for each in books.remember("returns", lambda: withholdings.returns(books)) if each[0] > self.year
        )
        unread = sorted(pair for pair in (*((self.year, id_) for id_ in own), *later) if list(pair) > progress["read"])
        for year, pairs in grouped(unread, lambda pair: pair[0]).items():
            for start in range(0, len(pairs), ENTRIES_AT_ONCE):
                entry_ids = tuple(id_ for _, id_ in pairs[start : start + ENTRIES_AT_ONCE])
                self._add_bases(reports["1001"], books, year, entry_ids)
                progress["read"] = [year, entry_ids[-1]]
                yield
        self._finish(cache)

    def _add_format(self, report: models.Model, key: int, result: Result, books: Books) -> None:
        declaration, code = report.format_id._declaration, report.format_code
        kinds = {name: kind for name, kind in COLUMNS[code].items() if name in declaration.by_name}
        self.env.flush_all()
        records = Storage(self.env.cr, key).waiting_records()
        self._store.add_figures(records, key, kinds, self._period)
        issues, doubts = self.issues or [], []
        for issue in (issue for issue in result.issues if issue.problem.cause not in BESIDE_THE_POINT):
            bearing, is_general = self._bearing(issue, code, books)
            doubts += [each._replace(kind=DOUBTS[code], place=str(len(issues))) for each in bearing]
            if bearing or is_general:
                (cause, values), subject, model, ids, *_ = issue
                place = {"res_model": model, "res_ids": list(ids), "defaults": issue.defaults}
                said = {"cause": cause.code, "values": values, "subject": subject, "question": issue.question}
                issues.append(said | place | {"format": code, "is_general": is_general})
        self._store.add(doubts)
        self.write({"issues": issues, "contact_keys": (self.contact_keys or {}) | {code: result.contact_ids}})

    def _bearing(self, issue: Issue, code: str, books: Books) -> tuple[list[Piece], bool]:
        """Return a piece for each third party and entry that an issue bears on, and whether it bears on anybody."""
        cause, is_labour = issue.problem.cause, code == "2276"
        if issue.model in PARTIES:
            # A certificate checks the identification for itself, and prints no address.
            is_meant = is_labour and not issue.problem.is_error
            turn = 1 if issue.model == PARTIES[0] else -1
            return [Piece("", id_ * turn, self._period.last, ZERO) for id_ in issue.ids if is_meant], False
        if issue.model not in BOOKS or cause in (
            questions.MONTHS_MISSING,
            questions.EMPTY_MONTHS,
            trial_causes.OVERLAP,
            trial_causes.REPEATED,
        ):
            return [], is_labour or issue.problem.is_error or bool(issue.question) or cause is ledger_causes.UNKNOWN_TAX
        found = list(withholdings.parties_on(books, issue.model, issue.ids))
        named = [
            Piece("", party, day, ZERO, entry_id=id_, concept="withheld" if withholds else "")
            for party, day, id_, withholds in found
            if party
        ]
        return named, not named and (is_labour or any(withholds for *_, withholds in found))

    def _add_bases(self, report: models.Model, books: Books, year: int, entry_ids: tuple[int, ...]) -> None:
        """Of a later year, only what undoes an earlier one is kept."""
        first, last = date(year, 1, 1), date(year, 12, 31)
        own = books.of_entries(entry_ids, first, last)
        shares = self._store.take_withholdings(entry_ids) if year == self.year else []
        reported = {share.item_id: share.kind for share in shares}
        found = withholdings.read(own, self.env[LEDGER]._setup(report, books, "1001"), reported, self._places(own).of)
        if year == self.year:
            found = [*bases.joined(shares, found), *(each for each in found if each.kind in (ICA, ICA_SUFFERED))]
        self._store.add([piece for piece in found if year == self.year or piece.is_late])

    def _finish(self, cache: BooksCache) -> None:
        books, keys = self._books(cache), self.contact_keys
        if books.brought:
            dealings = dealings_of(books, partial(self.env[LEDGER]._contacts, books))
            self._store.add(list(ica.pieces(dealings, self._places(books).of_account)))
        named = self._store.contact_ids()
        keys[ICA] = sorted({id_ for id_ in named if id_ > 0})
        everybody = sorted({id_ for ids in keys.values() for id_ in ids})
        contacts = self.env[LEDGER]._contacts(books, {*everybody, *filter(None, named)})
        keys[ICA] = sorted({*keys[ICA], *filter(None, map(contacts.reported_as.get, keys[ICA]))})
        identities = {id_: " ".join(identify(contact).key) for id_, contact in contacts.by_id.items()}
        parties = grouped(contacts.reported_as, lambda id_: identities[contacts.reported_as[id_]]) | {"": [0]}
        wanted = set(named)
        self.write({"contact_keys": keys, "parties": {key: ids for key, ids in parties.items() if wanted & set(ids)}})
        self.write(dict.fromkeys(("progress", "is_queued", "failure", "differences", "missing"), False))
        self.mark = self._mark_of(cache, sorted({id_ for ids in keys.values() for id_ in ids}))
        self._review(Roll(self, books))

    def _review(self, roll: Roll) -> None:
        """Note, for the roll's third parties, how their certificates differ from the books and how many they lack."""
        differences, missing = self.differences or {}, self.missing or {}
        differences |= {str(certificate.id): found for certificate, found in roll.differences()}
        missing |= roll.missing()
        self.write(
            {
                name: {key: value for key, value in own.items() if value}
                for name, own in (("differences", differences), ("missing", missing))
            }
        )
