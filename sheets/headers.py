"""Which of a format's columns a title in a user's file stands for."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

from ..muisca.declaration import Format
from ..muisca.formats.labour import LABOUR_INCOME
from . import payroll
from .cells import Cell, word_key
from .tables import Fit

# Columns that no format has. No attribute has these names.
REASON = "reason"  # why a line is entered by hand
FULL_NAME, GIVEN_NAMES, SURNAMES = "full_name", "given_names", "surnames"
REASON_TITLE = "Motivo"

# Everyday titles for a party's facts, understood where they can only mean the format's one main party.
_EVERYDAY_TITLES = {
    "number": ("NIT", "Cédula", "Identificación", "Número de identificación", "Número de documento"),
    "document_type": ("Tipo de documento", "Tipo de identificación"),
    "check_digit": ("DV", "Dígito de verificación"),
    "first_surname": ("Primer apellido",),
    "second_surname": ("Segundo apellido",),
    "first_name": ("Primer nombre",),
    "other_names": ("Otros nombres", "Segundo nombre"),
    "company_name": ("Razón social",),
    "street": ("Dirección",),
    "department": ("Departamento",),
    "municipality": ("Municipio",),
    "country": ("País",),
    "email": ("Correo", "Correo electrónico"),
}
# These count only where no other column says the same: a file may have both Ciudad and the municipality's code.
_LOOSE_TITLES = {
    "number": (
        *("NIT/CC", "CC/NIT", "NIT o CC", "NIT/Cédula", "Cédula/NIT", "NIT o cédula", "Cédula o NIT", "CC"),
        *("No. de identificación", "Nro. de identificación", "N° de identificación", "Documento de identidad"),
        *("No. de documento", "Nro. de documento", "N° de documento", "Número de cédula"),
    ),
    "document_type": ("Tipo doc", "Tipo ID"),
    "first_surname": ("Apellido 1", "1er apellido"),
    "second_surname": ("Apellido 2", "2do apellido"),
    "first_name": ("Nombre 1", "1er nombre"),
    "other_names": ("Nombre 2", "2do nombre"),
    "department": ("Dpto", "Depto", "Código dpto", "Código departamento"),
    "municipality": ("Ciudad", "Ciudad/Municipio", "Ciudad o municipio", "Código mcp", "Código municipio", "Mpio"),
    "country": ("Código país", "País de residencia"),
    "email": ("E-mail",),
}
_NAME_TITLES = {
    FULL_NAME: (
        *("Nombre completo", "Nombres y apellidos", "Apellidos y nombres", "Nombre y apellido", "Nombre del tercero"),
        *("Nombre o razón social", "Nombre/Razón social", "Razón social o nombre", "Tercero", "Nombre del empleado"),
    ),
    GIVEN_NAMES: ("Nombres", "Nombre"),
    SURNAMES: ("Apellidos", "Apellido"),
}
# In another format's file, Documento or Funcionario may be something else.
_WORKER_TITLES = {
    "nitb": (
        *("Documento", "Cédula de ciudadanía", "Cédula del empleado", "Cédula No.", "C.C. No."),
        *("No. de cédula", "Nro. de cédula", "N° de cédula"),
    ),
    FULL_NAME: ("Empleado", "Trabajador", "Colaborador", "Funcionario", "Nombre del trabajador", "Apellidos y nombre"),
}
_SUBTOTAL_TITLES = {payroll.GROSS_PAY: "Total devengado (se comprueba)", payroll.SUBTOTAL: "Subtotal (se comprueba)"}
_ONLY_AMOUNT_TITLES = ("Valor", "Saldo")
_TITLE_AND_NAME = re.compile(r"(.*)\(\s*(\w+)\s*\)")
_LONGEST_TITLE = 400
# The titles of DIAN's workbook (the prevalidador), with its own spelling and slips: those of tax year 2025, v3.3.0-26,
# as a third party's extract of it gives them. Its columns come in the order of the declarations.
with Path(__file__).with_name("titles.csv").open(encoding="utf-8") as _file:
    _WORKBOOK_TITLES = {(line["format"], line["attribute"]): line["title"] for line in csv.DictReader(_file)}


def workbook_titles(declaration: Format) -> dict[str, str]:
    """Each attribute's title, in any version. One that the extract lacks has its declaration's."""
    return {a.name: _WORKBOOK_TITLES.get((declaration.code, a.name), a.title) for a in declaration.attributes}


class Columns:
    """A format's columns, as an import sees them."""

    def __init__(self, declaration: Format) -> None:
        self.declaration = declaration
        self.derived = {*declaration.sums, *declaration.derived}
        imported = [attribute for attribute in declaration.attributes if attribute.name not in self.derived]
        self.keys = [each.name for each in imported if each.required and each.name in declaration.key]
        self.amounts = [attribute.name for attribute in imported if attribute.side]
        self.is_payroll = declaration.code == LABOUR_INCOME.code
        self.document_type = declaration.parties[0].document_type if len(declaration.parties) == 1 else None
        # All that a file's column can be read as.
        self.titles = workbook_titles(declaration) | (_SUBTOTAL_TITLES if self.is_payroll else {})
        self._names = {word_key(REASON_TITLE): REASON, REASON: REASON}
        self._loose = {word_key(title): self.amounts[0] for title in _ONLY_AMOUNT_TITLES if len(self.amounts) == 1}
        main_parties = [party for party in declaration.parties if not party.optional]
        if len(main_parties) == 1:
            for names, by_fact in ((self._names, _EVERYDAY_TITLES), (self._loose, _LOOSE_TITLES)):
                for fact, titles in by_fact.items():
                    if name := getattr(main_parties[0], fact):
                        names.update((word_key(title), name) for title in titles)
            for name, titles in _NAME_TITLES.items():
                self.titles[name] = titles[0]
                self._loose.update((word_key(title), name) for title in titles)
        if self.is_payroll:
            self._loose.update((word_key(title), name) for name, titles in _WORKER_TITLES.items() for title in titles)
        self.titles[REASON] = REASON_TITLE
        for attribute in declaration.attributes:
            spellings = (attribute.title, self.titles[attribute.name])
            self._names.update((word_key(title), attribute.name) for title in spellings)
        self._names.update((name, name) for name in declaration.names)

    def name(self, cell: Cell) -> str | None:
        """The key of `titles` that a header cell names, if any."""
        text = _title(cell)
        if name := self._sure_name(text) or self._loose.get(word_key(text)):
            return name
        title = payroll.read_title(text) if self.is_payroll else None
        return title.name if title and title.name != payroll.LEFT_OUT else None

    def _sure_name(self, title: str) -> str | None:
        if name := self._names.get(word_key(title)):
            return name
        both = _TITLE_AND_NAME.fullmatch(title)
        if both and (name := both[2].lower()) in self.declaration.by_name:
            # A title that is known to be another column's makes the pair unclear.
            return name if self._names.get(word_key(both[1]), name) == name else None
        return None

    def names(self, header: Sequence[Cell]) -> list[str]:
        """What each cell of a header is read as; empty where it is not recognised, or only as a payroll's."""
        sure = [self._sure_name(_title(cell)) for cell in header]
        loose = [self._loose.get(word_key(_title(cell)), "") for cell in header]
        loose = [name if name not in sure and loose.count(name) == 1 else "" for name in loose]
        return [name or other for name, other in zip(sure, loose, strict=True)]

    def fit(self, cells: Sequence[Cell]) -> Fit:
        names = {name for cell in cells if (name := self.name(cell))}
        has_amount = not self.amounts or not names.isdisjoint(self.amounts)
        keys = [name for name in self.keys if not (self.is_payroll and name == self.document_type)]
        return Fit(complete=has_amount and names.issuperset(keys), known=len(names))


def _title(cell: Cell) -> str:
    return cell if isinstance(cell, str) and len(cell) <= _LONGEST_TITLE else ""
