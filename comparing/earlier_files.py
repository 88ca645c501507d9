"""Last year's XML files, from any program, as figures."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from ..muisca.checks import row_key
from ..muisca.declaration import Format, Row
from ..muisca.inspection import ParsedFile
from ..muisca.parsing import decode, parse
from ..muisca.problems import Cause, ProblemError, _lt
from ..muisca.values import shown
from .last_year import Figures

OTHER_YEAR = Cause.error(
    "earlier_other_year", _lt("The file is of tax year %(found)s, and last year is %(year)s. Leave it out.")
)
NOT_AN_AMOUNT = Cause.error(
    "earlier_not_an_amount",
    _lt('Record %(position)s has "%(value)s" in "%(column)s", which is no amount. Load the file that DIAN accepted.'),
)
WRONG_COUNT = Cause.error(
    "earlier_wrong_count",
    _lt("The header counts %(stated)s records, and %(found)s were found. Load the file that DIAN accepted."),
)
SAME_NUMBER = Cause.error(
    "earlier_same_number",
    _lt("Another file, %(other)s, has this format and send number. Keep only the one that DIAN accepted."),
)
_AMOUNT = re.compile(r"[0-9]{1,20}(\.[0-9]{1,2})?")
# A record: its key, concept, third party's number and name, its total, and its amounts by column. It is stored as JSON.
Record = Sequence[Any]


class EarlierFile(NamedTuple):
    name: str
    format_code: str
    version: int
    is_replacement: bool
    # The year of sending and the send number, which tell one file from another and which is later.
    sent_in: int
    send_number: int
    records: list[Record]


def read_file(name: str, content: bytes, year: int) -> EarlierFile | None:
    """Return None for a format that has no yearly figures. Raises ProblemError where the figures are not sure."""
    file = ParsedFile(name, parse(decode(content)[0]))
    declaration, header = file.declaration, file.header
    if not declaration.treatment:
        return None
    if "FecFinal" not in file.dates or not {"Ano", "NumEnvio", "CodCpt"} <= file.numbers.keys():
        raise ProblemError(file.header_problems[0])
    if header.date_to.year != year:
        raise ProblemError(OTHER_YEAR(found=header.date_to.year, year=year))
    if (stated := file.numbers.get("CantReg", len(file.rows))) != len(file.rows):
        raise ProblemError(WRONG_COUNT(stated=str(stated), found=len(file.rows)))
    totalled = {declaration.folds.get(column, column) for column in declaration.treatment.totalled}
    records = [_record(declaration, row, position, totalled) for position, row in enumerate(file.rows, 1)]
    sent = min(file.numbers["Ano"], 9999), min(header.number, declaration.max_send_number)
    return EarlierFile(name, declaration.code, declaration.version, header.replacement, *sent, records)


def _record(declaration: Format, row: Row, position: int, totalled: set[str]) -> Record:
    def text(name: str | None) -> str:
        return (row[declaration.positions[name]] or "").strip() if name else ""

    amounts = {}
    for attribute in declaration.amounts:
        if (value := text(attribute.name)) not in ("", "0"):
            if not _AMOUNT.fullmatch(value):
                raise ProblemError(NOT_AN_AMOUNT(position=position, value=shown(value), column=attribute.title))
            amounts[attribute.name] = round(Decimal(value))
    number = name = ""
    for party in declaration.parties[:1]:
        names = (party.first_name, party.other_names, party.first_surname, party.second_surname)
        number, name = text(party.number), text(party.company_name) or " ".join(filter(None, map(text, names)))
    total = sum(amounts.get(column, 0) for column in totalled)
    return row_key(declaration, row), text(declaration.concept), number, name, total, amounts


def repeated_keys(files: Iterable[Sequence[Record]]) -> int:
    counts = Counter(key for records in files for key in {record[0] for record in records})
    return sum(count > 1 for count in counts.values())


def figures_of(files: Iterable[Sequence[Record]]) -> Figures:
    """Take one format's files, oldest first. A later record stands in for those of earlier files with its key."""
    in_force: dict[str, list[Record]] = {}
    for records in files:
        own: dict[str, list[Record]] = {}
        for record in records:
            own.setdefault(record[0], []).append(record)
        in_force |= own
    figures = Figures()
    for _key, concept, number, name, total, amounts in (record for same in in_force.values() for record in same):
        figures.add_party(concept, number, name, total)
        figures.totals.update({(concept, column): amount for column, amount in amounts.items()})
    return figures
