"""The source of every format made from accounts: it joins Odoo's records to `ledger` and `assembly`."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from typing import Any

from odoo import api, models

from ...assembly import causes
from ...assembly.assemble import assemble
from ...assembly.inputs import Banks, Concept, Inputs, Unit
from ...assembly.result import ACCOUNT, Issue, Result
from ...ledger import contacts, surroundings
from ...ledger.books import Books
from ...ledger.readers import READERS, Amount, Reader, Setup
from ...ledger.source import LedgerAmounts
from ...muisca.formats import TREATMENTS, nearest_format, read_as
from ...muisca.identity import Contact
from ...muisca.problems import Cause, _lt
from ...muisca.text import pesos
from ..shared import account_of, digest

NO_UVT = Cause.error("no_uvt", _lt("The UVT of %(year)s is missing, and the threshold depends on it. Add it."))
# Books that several reports of one run share, by filer and period.
BooksCache = dict[tuple[int, date, date], Books]
SHARED_BOOKS = "l10n_co_exogena_shared_books"
WANTS_OPINION = "l10n_co_exogena_wants_opinion"
# In the context: all the books are the filer's own, as they are to whoever it withholds from.
WITHOUT_CONTRACTS = "l10n_co_exogena_without_contracts"
# How many characters each contact has in a fingerprint's `contact_marks`.
CONTACT_MARK = 8
# In UVT, for one third party.
LEAST_ASKED = 3


class SharedBooks:
    """Put in the context under SHARED_BOOKS, it has all the fields of one read share a scan of the books."""

    def __init__(self) -> None:
        self.cache: BooksCache = {}

    @classmethod
    def cache_of(cls, records: models.BaseModel) -> BooksCache:
        shared = records.env.context.get(SHARED_BOOKS)
        return shared.cache if isinstance(shared, cls) else {}


class LedgerSource(models.AbstractModel):
    """Gives a report its records from the books and the manual lines.

    Every source has `_read_report` and `_fingerprint`. They run as superuser: the report checks access first.
    """

    _name = "l10n_co_exogena.source.ledger"
    _description = "Exógena source: the ledger"

    @api.model
    def _read_report(self, report: models.Model, cache: BooksCache, key: int) -> Result:
        """`key` is that of the trace that it writes."""
        reader = self._reader(report, cache)
        inputs, manual_lines = self._prepare(report, reader, cache, key)
        return self._complete(report, reader, inputs, assemble(inputs, manual_lines))

    def _prepare(
        self, report: models.Model, reader: Reader, cache: BooksCache, key: int
    ) -> tuple[Inputs, list[Amount]]:
        # Most trials keep no issue, and need no second opinion.
        is_kept = key == report.id or bool(self.env.context.get(WANTS_OPINION))
        inputs = self._inputs(report, reader, key, self._reader_beside(report, cache) if is_kept else None)
        inputs.wants_opinion = is_kept
        manual_lines = self.env["l10n_co_exogena.manual.line"]._of(report)
        inputs.old_lines = manual_lines._from_before_reading()
        inputs.imports = manual_lines._imports()
        inputs.dependants, inputs.typed_dependants = self._dependants(report), manual_lines._dependants()
        if report.is_filed:
            numbers = self.env["l10n_co_exogena.foreign.number"]
            inputs.number_foreigners = partial(numbers._assign, report.company_id, report.date_to.year, keep=False)
        return inputs, manual_lines._amounts()

    def _complete(self, report: models.Model, reader: Reader, inputs: Inputs, result: Result) -> Result:
        if inputs.threshold == 0:
            year = report.date_to.year
            result.issues.append(Issue(NO_UVT(year=year), "", "l10n_co_exogena.uvt", defaults={"year": year}))
        result.issues += self._uncovered(report, reader.books)
        result.is_proposal = reader.proposes and any(
            line.named.trace and not reader.scope.rules.is_own(id_) for id_, line in result.accounts.items() if id_
        )
        return result

    @api.model
    def _fingerprint(self, report: models.Model, cache: BooksCache, contact_ids: list[int]) -> dict[str, Any]:
        """Return what the records depend on, in the parts that a report tells apart when one has changed."""
        reader = self._reader(report, cache)
        books, settings = reader.books, self.env["l10n_co_exogena.settings"]._of(report.company_id)
        lookups = books.lookups()
        state = {id_: (books.accounts[id_], *totals[:3]) for id_, totals in sorted(reader.totals.items())}
        marks = (books.company_ids, books.opening_move_ids, books.left_out_journal_ids, reader.digest())
        contact_marks = "".join(f"{mark & 0xFFFFFFFF:08x}" for mark in contacts.marks(books, contact_ids))
        # Not all that the tables hold: a new country or city must not outdate every report.
        tables = (
            {id_: kind for id_, kind in lookups.identification_types.items() if kind[0]},
            {id_: country[:2] for id_, country in lookups.countries.items() if country[1]},
            lookups.departments,
            lookups.municipalities,
        )
        manual_lines = self.env["l10n_co_exogena.manual.line"]._of(report)
        by_bank = reader.reads_entries or any(rule.party_mode == "bank" for rule in reader.setup.rules)
        banks = self._banks(books) if by_bank else None
        return {
            "books": digest(state, marks, surroundings.digest(books, reader.reads_entries)),
            "accounts": {
                str(id_): [str(state[id_][1]), state[id_][2], state[id_][0].number]
                for id_ in sorted(reader.scope.accounts)
            },
            "contacts": digest(contact_marks, self._dependants(report)),
            "contact_marks": contact_marks,
            "newly_ruled": [str(id_) for id_ in sorted(reader.newly_ruled_accounts())],
            "manual": digest(manual_lines._digest()),
            # It follows from the other parts too, so it is not known to be a change of the user's setup.
            "derived": digest(
                reader.setup,
                books.taxes.digest({id_: totals.posting_ids for id_, totals in reader.totals.items()}),
                banks and (banks.journal_by_account, banks.contact_by_journal),
                banks and (sorted(banks.outstanding_accounts), sorted(banks.cash_journals)),
                manual_lines._dependants(),
                list(manual_lines._from_before_reading()),
                sorted({(each.id, each.mode) for each in manual_lines._imports().values()}),
            ),
            "setup": digest(
                self._setup(report, books, report.format_id.code),
                tables,
                settings.name_order,
                list(books.answers.given.items()) if reader.reads_entries else (),
                [sorted(ids) for ids in books.roles.values()],
                (books.exchange_journal_ids, books.stock_journal_ids),
                self._concepts(report),
                self._threshold(report),
                self._units(report),
                self._constants(report),
            ),
        }

    @api.model
    def _books(self, filer: models.Model, date_from: date, date_to: date, cache: BooksCache) -> Books:
        key = (filer.id, date_from, date_to)
        if key not in cache:
            cache[key] = self.env["l10n_co_exogena.books"]._open(filer, date_from, date_to)
        return cache[key]

    def _reader_beside(self, report: models.Model, cache: BooksCache) -> Reader | None:
        code = TREATMENTS[report.format_id.code].beside
        declaration = report.format_id._declaration
        # In the years of its own concepts, 1001 holds the payroll too.
        stands_alone = declaration.own_concepts and declaration.covers(report.date_to.year)
        return self._reader(report, cache, code) if code and not stands_alone else None

    def _reader(self, report: models.Model, cache: BooksCache, code: str = "") -> Reader:
        code = code or report.format_id.code
        books = self._books(report.company_id, report.date_from, report.date_to, cache)
        return READERS[TREATMENTS[code].reader](books, self._setup(report, books, code))

    def _setup(self, report: models.Model, books: Books, code: str) -> Setup:
        rules = self.env["l10n_co_exogena.rule"]
        column, beside = rules._main_column(code), TREATMENTS[code].beside
        declaration = report.format_id._declaration
        in_own_years = code == declaration.code and declaration.covers(report.date_to.year)
        return Setup(
            rules._applying(report.company_id, books, code),
            {concept.id: concept.code for concept in self._concept_records(code)},
            (column.attribute, -1 if column.side == "credit" else 1),
            self.env["l10n_co_exogena.settings"]._of(report.company_id).all_non_deductible,
            {unit.analytic_account_id.id: unit.id for unit in self._unit_records(report) if unit.analytic_account_id},
            rules._applying(report.company_id, books, beside) if beside else (),
            declaration.concept_folds if in_own_years else {},
        )

    def _inputs(self, report: models.Model, reader: Reader, key: int, beside: Reader | None = None) -> Inputs:
        filer, version = report.company_id, report.format_id
        dian = self.env.ref("l10n_co_exogena.partner_dian", raise_if_not_found=False)
        read = read_as(version._declaration)
        return Inputs(
            declaration=read,
            layout=version._declaration,
            treatment=TREATMENTS[read.code],
            source=LedgerAmounts(reader, key, TREATMENTS[read.code], beside),
            filer_id=filer.partner_id.id,
            dian_id=dian.id if dian else None,
            read_contacts=partial(self._contacts, reader.books),
            contacts_digest=lambda ids: digest(contacts.marks(reader.books, ids)),
            number_foreigners=partial(self.env["l10n_co_exogena.foreign.number"]._assign, filer, report.date_to.year),
            gazetteer=self.env["l10n_co_exogena.catalog"]._places()[1],
            surnames_first=self.env["l10n_co_exogena.settings"]._of(filer).name_order == "surnames_first",
            concepts=self._concepts(report),
            name_of=partial(self._name_of, report),
            banks=self._banks(reader.books),
            units=self._units(report),
            constants=self._constants(report),
            threshold=self._threshold(report),
            least_asked=LEAST_ASKED * Decimal(self._uvt(report)),
            accepted=partial(self._accepted, report),
            has_pool=version.below_threshold == "pool",
            picks=report._picks(),
            identities=reader.books.remember("identities", dict),
        )

    def _accepted(self, report: models.Model, issues: Sequence[Issue]) -> set[int]:
        """Return the places of the issues that the user has accepted."""
        return set()

    def _uvt(self, report: models.Model) -> int:
        return self.env["l10n_co_exogena.uvt"].search([("year", "=", report.date_to.year)]).value

    def _name_of(self, report: models.Model, model: str, id_: int | None) -> str:
        if model != ACCOUNT:
            return self.env[model].browse(id_).name or ""
        account = account_of(self.env, id_ or 0).with_company(report.company_id)
        return f"{account.code or ''} {account.name or ''}".strip()

    def _dependants(self, report: models.Model) -> dict[int, tuple[str, str]]:
        has_dependant = "nitde" in report.format_id._declaration.by_name
        partners = self.env["res.partner"].with_company(report.company_id)
        return partners._l10n_co_exogena_dependants() if has_dependant else {}

    def _contacts(self, books: Books, ids: Iterable[int]) -> contacts.Contacts:
        ids = list(ids)
        found = contacts.read_once(books, [id_ for id_ in ids if id_ > 0])
        known: dict[int, Contact] = books.remember("other parties", dict)
        if new := {-id_ for id_ in ids if id_ < 0 and id_ not in known}:
            known |= self.env["l10n_co_exogena.party"].browse(new)._contacts()
        others = {id_: known[id_] for id_ in ids if id_ < 0}
        found.by_id.update(others)
        found.reported_as.update({id_: id_ for id_ in others})
        return found

    def _concept_records(self, format_code: str) -> models.Model:
        return self.env["l10n_co_exogena.concept"]._of(format_code)

    def _concepts(self, report: models.Model) -> dict[str, Concept]:
        concepts = self._concept_records(report.format_id.code)
        return {c.code: Concept(c.under_filer, c.from_year, c.to_year) for c in concepts}

    def _unit_records(self, report: models.Model) -> models.Model:
        units = self.env["l10n_co_exogena.project.unit"]
        if not TREATMENTS[report.format_id.code].by_unit:
            return units
        return units.search([("company_id", "in", report.company_id._l10n_co_exogena_members().ids)], order="id")

    def _units(self, report: models.Model) -> dict[int, Unit]:
        return {
            unit.id: Unit(unit.project_id.id, unit.project_id.code, unit.project_id.name, unit.code, unit.name)
            for unit in self._unit_records(report)
        }

    def _constants(self, report: models.Model) -> dict[str, str]:
        known = {"entinfo": self.env["l10n_co_exogena.settings"]._of(report.company_id).filer_kind}
        return {name: value for name, value in known.items() if name in report.format_id._declaration.by_name}

    def _uses_threshold(self, report: models.Model) -> bool:
        version = report.format_id
        if not version.threshold_uvt or report.date_to.year < version.threshold_from_year:
            return False
        pools = self.env["l10n_co_exogena.settings"]._of(report.company_id).pools_minor_amounts
        return version.below_threshold == "omit" or (version.below_threshold == "pool" and pools)

    def _threshold(self, report: models.Model) -> Decimal | None:
        """Return the threshold in pesos: zero when the year's UVT is missing, None when there is none."""
        if not self._uses_threshold(report):
            return None
        year, declaration = report.date_to.year, report.format_id._declaration
        if declaration.minimums and declaration.covers(year):
            return Decimal(declaration.minimums[year]) if year in declaration.minimums else None
        exact = Decimal(f"{report.format_id.threshold_uvt:.2f}") * self._uvt(report)
        # E.T. 868 rounds it. Naming is always allowed, so the lower of the two is safe.
        return min(exact, exact.quantize(Decimal("1e3" if exact > 10_000 else "1e2"), ROUND_HALF_UP))

    def _banks(self, books: Books) -> Banks:
        members = self.env["res.company"].browse(books.company_ids)
        return books.remember("banks", lambda: self.env["l10n_co_exogena.books"]._banks(members))

    def _uncovered(self, report: models.Model, books: Books) -> Iterator[Issue]:
        own_code = report.format_id.code
        near = [
            id_
            for id_, moved in books.movements.items()
            if moved and nearest_format(books.accounts[id_].code) == own_code
        ]
        outcomes = self.env["l10n_co_exogena.coverage.line"]._outcomes(report.company_id, books, near, own_code)
        for account_id in sorted(near):
            code, moved = books.accounts[account_id].number, abs(books.movements[account_id])
            if not outcomes[account_id]:
                defaults = {"format_code": report.format_id.code, "account_prefix": code}
                yield Issue(
                    causes.UNCOVERED(amount=pesos(moved)),
                    self._name_of(report, ACCOUNT, account_id),
                    *(("l10n_co_exogena.rule", []) if code else (ACCOUNT, [account_id])),
                    amount=moved,
                    defaults=defaults,
                )
