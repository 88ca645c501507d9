"""From a file's rows to what would be imported, checked against the catalogs and the contacts."""

from collections.abc import Container, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from ..muisca.declaration import Format
from ..muisca.identity import UNKNOWN_DOCUMENT_TYPE, Contact, Identity, identify
from ..muisca.inspection_causes import CONCEPT_OTHER_YEAR, UNKNOWN_CONCEPT
from ..muisca.problems import Cause, Problem, _lt
from ..muisca.text import alphanumeric
from . import limits, qualifiers
from .headers import FULL_NAME
from .manual_lines import Finding, LineRow
from .qualifiers import Qualifier, Stake
from .row_parties import Directory, PartyReader, RowParty

CONCEPT_NOT_ENTERED = Cause.error(
    "import_concept_not_entered",
    _lt(
        "The addon has no concept list for format %(format)s. Enter the code %(code)s first, from DIAN's resolution, "
        "under Exógena > Configuration > Concepts."
    ),
)
UNKNOWN_UNIT = Cause.error(
    "import_unknown_unit",
    _lt("Project %(project)s has no functional unit %(unit)s in Odoo. Correct the codes, or create the unit first."),
)
UNDER_FILER = Cause.warning(
    "import_under_filer",
    _lt("Concept %(code)s is reported under the company's own NIT, and not under this third party."),
)
NOT_KEPT = Cause.warning(
    "import_column_not_kept", _lt("Manual lines cannot hold this column, so it will not be reported.")
)
KEY_NOT_KEPT = Cause.error(
    "import_key_not_kept",
    _lt(
        "Manual lines cannot hold this column, which DIAN uses to tell records apart. "
        "Empty it to report one record for each person."
    ),
)
AVERAGE_ADDED = Cause.error(
    "import_average_added",
    _lt("Row %(first)s already has this average for the same person, and the two would be added up. Keep one."),
)
HALF_A_DEPENDANT = Cause.warning(
    "import_half_a_dependant",
    _lt("The dependant needs both a document type and a number, so this one is not reported. Complete it."),
)
OTHER_DEPENDANT = Cause.warning(
    "import_other_dependant",
    _lt("Row %(first)s gives the same person another dependant, and only one is reported. Keep one."),
)

_PROJECT, _UNIT = "codp", "idufi"
# The descriptions are the unit's own.
_UNIT_COLUMNS = (_PROJECT, _UNIT, "desp", "desufi")
_AVERAGE = "vilap"
_DEPENDANT_TYPE, _DEPENDANT_NUMBER = _DEPENDANT = ("tdocde", "nitde")


class Known(NamedTuple):
    concepts: Container[str]
    under_filer: Container[str]  # concepts
    filer_nit: str
    units: Mapping[tuple[str, str], int]  # by `unit_key`
    directory: Directory
    year: int
    not_in_year: Container[str]  # concepts
    stakes: Mapping[str, Sequence[Stake]] = {}  # by the participant's number


class Entry(NamedTuple):
    row: LineRow
    concept: str
    parties: tuple[RowParty, ...]  # in the format's order
    unit_id: int | None
    dependant: Identity | None = None
    qualifier: Qualifier = Qualifier()


def unit_key(project: str, unit: str) -> tuple[str, str]:
    return alphanumeric(project).upper(), alphanumeric(unit).upper()


def line_amounts(declaration: Format, row: LineRow) -> dict[str, Decimal]:
    """A row's amounts by the column that a manual line has for them: a folded one stands for its first part."""
    if not declaration.folds:
        return row.amounts
    first_parts = {whole: part for part, whole in reversed(list(declaration.folds.items()))}
    return {first_parts.get(name, name): amount for name, amount in row.amounts.items()}


def read_entries(declaration: Format, rows: Sequence[LineRow], known: Known) -> tuple[list[Entry], list[Finding]]:
    if sum(len(row.amounts) for row in rows) > limits.MAX_AMOUNTS:
        return [], [Finding(None, "", limits.TOO_MANY_AMOUNTS(limit=limits.MAX_AMOUNTS))]
    readers = (PartyReader(declaration, group, known.directory) for group in declaration.parties)
    entries, unqualified = [], []
    for row, *parties in zip(rows, *(reader.parties(row.texts for row in rows) for reader in readers), strict=True):
        unit_id = known.units.get(unit_key(row.texts.get(_PROJECT, ""), row.texts.get(_UNIT, "")))
        concept = row.texts.get(declaration.concept or "", "")
        qualifier = qualifiers.read(declaration, row.texts, known.stakes)
        if not isinstance(qualifier, Qualifier):
            unqualified.append((row.number, *qualifier))
            qualifier = Qualifier()
        entries.append(Entry(row, concept, tuple(parties), unit_id, _dependant(row), qualifier))
    of_entries = ((entry.row.number, *each) for entry in entries for each in _problems(declaration, entry, known))
    located = chain(of_entries, unqualified, _columns_not_kept(declaration, entries, known), _worker_problems(entries))
    return entries, [Finding(row, declaration.by_name[name].title if name else "", p) for row, name, p in located]


def _problems(declaration: Format, entry: Entry, known: Known) -> Iterator[tuple[str | None, Problem]]:
    texts, concept = entry.row.texts, entry.concept
    if declaration.concept and concept not in known.concepts:
        cause = CONCEPT_NOT_ENTERED if declaration.lacks_concept_list else UNKNOWN_CONCEPT
        yield declaration.concept, cause(code=concept, format=declaration.code)
    elif concept in known.not_in_year:
        yield declaration.concept, CONCEPT_OTHER_YEAR(code=concept, year=known.year)
    if _UNIT in declaration.by_name and not entry.unit_id:
        yield _UNIT, UNKNOWN_UNIT(project=texts[_PROJECT], unit=texts[_UNIT])
    if concept in known.under_filer and entry.parties and entry.parties[0].identity.number != known.filer_nit:
        yield declaration.concept, UNDER_FILER(code=concept)
    for party in entry.parties:
        yield from party.problems


def _columns_not_kept(
    declaration: Format, entries: Sequence[Entry], known: Known
) -> Iterator[tuple[int, str, Problem]]:
    """Each is reported once, on the first row that has it."""
    seen = {declaration.concept, FULL_NAME, *_UNIT_COLUMNS, *_DEPENDANT, *qualifiers.kept(declaration, known.stakes)}
    seen.update(name for group in declaration.parties for name in group.columns)
    for row, *_, qualifier in entries:
        for name, text in row.texts.items():
            if name not in seen and text.strip("0") and not (qualifier.contract_id and name == "identfc"):
                seen.add(name)
                yield row.number, name, KEY_NOT_KEPT() if name in declaration.key else NOT_KEPT()


def _dependant_texts(row: LineRow) -> list[str]:
    """Programs write zeros where there is no dependant."""
    return [row.texts[name] for name in _DEPENDANT if row.texts.get(name, "").strip("0")]


def _dependant(row: LineRow) -> Identity | None:
    texts = _dependant_texts(row)
    return identify(Contact(0, "", False, texts[1], texts[0], "CO")) if len(texts) == 2 else None


def _worker_problems(entries: Sequence[Entry]) -> Iterator[tuple[int, str, Problem]]:
    """A worker may have several rows, but only one average and one dependant."""
    averages: dict[object, int] = {}
    firsts: dict[tuple[str, str], tuple[int, str]] = {}
    for row, _concept, parties, _unit, dependant, qualifier in entries:
        has_average = row.amounts.get(_AVERAGE) and parties[0].identity.number
        if (
            has_average
            and (first := averages.setdefault((parties[0].identity.key, qualifier), row.number)) != row.number
        ):
            yield row.number, _AVERAGE, AVERAGE_ADDED(first=first)
        if dependant:
            for problem in dependant.problems:
                is_of_type = problem.cause is UNKNOWN_DOCUMENT_TYPE
                yield row.number, _DEPENDANT_TYPE if is_of_type else _DEPENDANT_NUMBER, problem
            first, number = firsts.setdefault(parties[0].identity.key, (row.number, dependant.number))
            if number != dependant.number:
                yield row.number, _DEPENDANT_NUMBER, OTHER_DEPENDANT(first=first)
        elif _dependant_texts(row):
            yield row.number, _DEPENDANT_NUMBER, HALF_A_DEPENDANT()
