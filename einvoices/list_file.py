"""From an upload, a workbook of DIAN's portal or a zip of them, to its documents and the months that it covers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from pathlib import PurePosixPath

from ..muisca.problems import Cause, Problem, ProblemError, _lt
from ..reading.sharing import CENT, ZERO
from ..sheets import limits, numbers, ods_files, tables
from ..sheets.cells import Cell, Line, excerpt, word_key
from ..sheets.tables import Fit, Table
from . import list_cells
from .list_cells import ACKNOWLEDGEMENT, PAYROLL, REJECTED, digits_of, party_number, text_of
from .values import ISSUED, RECEIVED, RETURNS, TRADE, Covered, Document

NOT_THE_LIST = Cause.error(
    "documents_not_the_list",
    _lt("The file is not DIAN's list of electronic documents: no row has its titles, such as CUFE/CUDE and Folio."),
)
NO_COLUMN = Cause.error(
    "documents_no_column", _lt("The list lacks these columns: %(titles)s. Upload the file as DIAN gave it.")
)
REPEATED_COLUMN = Cause.error(
    "documents_repeated_column", _lt("The list has two columns called %(title)s. Upload the file as DIAN gave it.")
)
SEVERAL_LISTS = Cause.error(
    "documents_several_lists",
    _lt("Several sheets hold a list. Upload each of DIAN's files as it came, or join the sheets."),
)
NO_ROWS = Cause.error("documents_no_rows", _lt("The list has no documents."))
NO_VALUE = Cause.error("documents_no_value", _lt("The column %(title)s is empty. Upload the file as DIAN gave it."))
NOT_A_TOTAL = Cause.error("documents_not_a_total", _lt("%(value)s cannot be an amount of this document."))
OTHER_COMPANY = Cause.error(
    "documents_other_company",
    _lt("This document is from NIT %(issuer)s to NIT %(receiver)s, and the company's is %(own)s. Check the file."),
)
NO_WORKBOOK = Cause.error(
    "documents_no_workbook", _lt("The zip holds no workbook. Download DIAN's list, not the documents themselves.")
)

MAX_ROWS, MAX_BYTES = 150_000, 50 * limits.MEGABYTE
NEEDED = {
    "title": "Tipo de documento",
    "code": "CUFE/CUDE",
    "folio": "Folio",
    "day": "Fecha Emisión",
    "issuer": "NIT Emisor",
    "receiver": "NIT Receptor",
    "vat": "IVA",
    "total": "Total",
}
OPTIONAL = {
    "prefix": "Prefijo",
    "currency": "Divisa",
    "received": "Fecha Recepción",
    "state": "Estado",
    "group": "Grupo",
    "issuer_name": "Nombre Emisor",
    "receiver_name": "Nombre Receptor",
}
OTHER_TAXES = (
    *("ICA", "IC", "INC", "Timbre", "INC Bolsas", "IN Carbono"),
    *("IN Combustibles", "IC Datos", "ICL", "INPP", "IBUA", "ICUI"),
)
_TITLES = NEEDED | OPTIONAL | {title: title for title in OTHER_TAXES}
_ROLES = {word_key(title): role for role, title in _TITLES.items()}
_GROUPS = {"emitido": ISSUED, "recibido": RECEIVED}
_WORKBOOKS = (".xlsx", ".xls", ".ods", ".csv")
_LONGEST_TEXT, _LARGEST = 200, 10**18


class PlacedError(ProblemError):
    """A problem in one file of a zip, or at one row."""

    def __init__(self, problem: Problem, name: str = "", row: int = 0) -> None:
        super().__init__(problem)
        self.name, self.row = name, row


@dataclass
class Listing:
    # By code.
    documents: dict[str, Document] = field(default_factory=dict)
    covered: set[Covered] = field(default_factory=set)
    # The rows that are not kept, by what they are.
    skipped: Counter[str] = field(default_factory=Counter)


def read(content: bytes, nit: str) -> Listing:
    """`nit` is the company's. Raises ProblemError for an upload that cannot be taken whole."""
    limits.check_upload(content, MAX_BYTES)
    found, rows = [], 0
    for name, own in _workbooks(content):
        with _within(name):
            found.append((name, table := _table(own)))
            if (rows := rows + table.row_count(MAX_ROWS)) > MAX_ROWS:
                raise ProblemError(limits.TOO_MANY_ROWS(limit=MAX_ROWS))
    listing = Listing()
    for name, table in found:
        with _within(name):
            _Sheet(table, party_number(nit), listing).add_to_listing()
    if not (listing.documents or listing.skipped):
        raise ProblemError(NO_ROWS())
    return listing


@contextmanager
def _within(name: str) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        raise PlacedError(error.problem, name, getattr(error, "row", 0)) from None


def _unpacked_size(content: bytes) -> int:
    if not limits.is_zip(content):
        return len(content)
    with limits.open_zip(content) as archive:
        return sum(entry.file_size for entry in archive.infolist())


def _workbooks(content: bytes, may_nest: bool = True) -> list[tuple[str, bytes]]:
    """Return the upload itself, or the workbooks in it. A year's zips may come in one more zip."""
    if not limits.is_zip(content):
        return [("", content)]
    found: list[tuple[str, bytes]] = []
    size = 0
    with limits.open_zip(content) as archive:
        if {"xl/workbook.xml", ods_files.CONTENT} & set(archive.namelist()):
            return [("", content)]
        for entry in archive.infolist():
            name = PurePosixPath(entry.filename.replace("\\", "/")).name
            is_zip = may_nest and name.lower().endswith(".zip")
            # macOS adds a twin of each file, and Excel one of a file that is open.
            if name.startswith(("._", "~$")) or not (is_zip or name.lower().endswith(_WORKBOOKS)):
                continue
            with _within(name):
                own = b"".join(limits.read_chunks(archive, entry))
                inner = _workbooks(own, may_nest=False) if is_zip else [(name, own)]
                size += sum(_unpacked_size(each) for _, each in inner)
            found += [(inner_name or name, each) for inner_name, each in inner]
            if size > limits.MAX_UNPACKED_BYTES:
                raise ProblemError(limits.UNPACKS_TOO_LARGE(limit=limits.MAX_UNPACKED_BYTES // limits.MEGABYTE))
            if len(found) > limits.MAX_ZIP_ENTRIES:
                raise ProblemError(limits.TOO_MANY_ENTRIES(limit=limits.MAX_ZIP_ENTRIES))
    if not found:
        raise ProblemError(NO_WORKBOOK())
    return found


def _roles(cells: Sequence[Cell]) -> list[str]:
    return [_ROLES.get(word_key(cell), "") if isinstance(cell, str) else "" for cell in cells]


def _fit(cells: Sequence[Cell]) -> Fit:
    roles = set(_roles(cells)) - {""}
    return Fit(roles >= NEEDED.keys(), len(roles))


def _table(content: bytes) -> Table:
    limits.check_upload(content, MAX_BYTES)
    try:
        table = tables.table_among(tables.sources_of(content), _fit, "doc")
    except ProblemError as error:
        own = {tables.NO_HEADER.code: NOT_THE_LIST, tables.SEVERAL_SHEETS.code: SEVERAL_LISTS}.get(
            error.problem.cause.code
        )
        raise ProblemError(own()) if own else error from None
    roles = Counter(filter(None, _roles(table.header.cells)))
    if missing := [title for role, title in NEEDED.items() if role not in roles]:
        is_another = len(missing) > len(NEEDED) // 2
        raise ProblemError(NOT_THE_LIST() if is_another else NO_COLUMN(titles=", ".join(missing)))
    if repeated := [role for role, count in roles.items() if count > 1]:
        raise ProblemError(REPEATED_COLUMN(title=_TITLES[repeated[0]]))
    return table


def _months(first: date, last: date) -> Iterator[date]:
    for count in range(first.year * 12 + first.month - 1, last.year * 12 + last.month):
        yield date(count // 12, count % 12 + 1, 1)


class _Sheet:
    def __init__(self, table: Table, nit: str, listing: Listing) -> None:
        self.table, self.nit, self.listing = table, nit, listing
        self.places = {role: place for place, role in enumerate(_roles(table.header.cells)) if role}
        self.amount_roles = [role for role in ("total", "vat", *OTHER_TAXES) if role in self.places]
        # By row. Their amounts are read together, since one of them may settle how the others are written.
        self.documents: dict[int, Document] = {}
        self.amounts: dict[tuple[int, str], Cell] = {}
        self.groups: set[str] = set()
        self.day_cells: set[Cell] = set()
        # Each row's day of issue and of reception.
        self.days: set[tuple[date, date]] = set()

    def add_to_listing(self) -> None:
        for line in self.table.source.lines():
            if line.number > self.table.header.number and line.cells != self.table.header.cells:
                try:
                    self._add(line)
                except ProblemError as error:
                    raise PlacedError(error.problem, row=line.number) from None
        list_cells.check_not_swapped(self.day_cells)
        self._keep_with_amounts()
        if self.days:
            # A document that was sent late, across the file's first or last day, does not stretch it.
            last = max(issued for issued, _ in self.days)
            first = min(max(pair) for pair in self.days)
            months = list(_months(first if first <= last else min(self.days)[0], last))
            self.listing.covered.update((group, month) for group in self.groups for month in months)

    def _add(self, line: Line) -> None:
        cells = dict.fromkeys(OPTIONAL, "") | {role: line.at(place) for role, place in self.places.items()}

        def text(role: str) -> str:
            if not (value := text_of(cells[role])[:_LONGEST_TEXT]) and role in NEEDED:
                raise ProblemError(NO_VALUE(title=NEEDED[role]))
            return value

        # A total, or a note, that somebody added under the list.
        if cells["code"] == cells["day"] == "":
            return
        issuer, receiver = (party_number(digits_of(cells[role])[:_LONGEST_TEXT]) for role in ("issuer", "receiver"))
        group = _GROUPS.get(text("group").lower()) or (ISSUED if issuer == self.nit else RECEIVED)
        kind = REJECTED if "rechaz" in text("state").lower() else list_cells.kind_of(text("title"), group)
        is_kept = kind not in (ACKNOWLEDGEMENT, PAYROLL, REJECTED)
        if self.nit not in (issuer, receiver) and kind != ACKNOWLEDGEMENT:
            raise ProblemError(OTHER_COMPANY(issuer=issuer or "—", receiver=receiver or "—", own=self.nit))
        if day := (list_cells.day_of if is_kept else list_cells.day_in)(cells["day"]):
            self.day_cells.add(cells["day"])
            self.days.add((day, list_cells.day_in(cells["received"]) or day))
            self.groups.add(group)
        if not (is_kept and day):
            self.listing.skipped[kind] += 1
            return
        if kind in TRADE and cells["total"] == "":
            raise ProblemError(NO_VALUE(title=NEEDED["total"]))
        party = (receiver, text("receiver_name")) if issuer == self.nit else (issuer, text("issuer_name"))
        number = text("prefix"), digits_of(cells["folio"])[:_LONGEST_TEXT]
        currency = list_cells.foreign_currency(text("currency"))
        self.documents[line.number] = Document(
            text("code").lower(), kind, group, day, *number, *party, ZERO, currency=currency, title=text("title")
        )
        self.amounts.update(((line.number, role), cells[role]) for role in self.amount_roles if cells[role])

    def _keep_with_amounts(self) -> None:
        values, problems = numbers.read_amounts(self.amounts)
        for (row, _), problem in sorted(problems.items(), key=lambda pair: pair[0]):
            if problem.is_error or problem.cause is numbers.SHRUNK:
                raise PlacedError(problem, row=row)
        sums: dict[int, dict[str, Decimal]] = {}
        for (row, role), value in values.items():
            if abs(value) >= _LARGEST or (value < 0 and self.documents[row].kind in set(TRADE) - set(RETURNS)):
                raise PlacedError(NOT_A_TOTAL(value=excerpt(str(value))), row=row)
            own, name = sums.setdefault(row, {}), role if role in NEEDED else "other_taxes"
            own[name] = own.get(name, ZERO) + abs(value).quantize(CENT)
        for row, document in self.documents.items():
            own = sums.get(row, {})
            total, vat, others = (own.get(name, ZERO) for name in ("total", "vat", "other_taxes"))
            self.listing.documents.setdefault(
                document.code, document._replace(total=total, vat=vat, other_taxes=others)
            )
