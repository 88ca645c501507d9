"""Which of a format's columns a title in a user's file stands for."""

import re
from collections.abc import Sequence

from ..muisca.declaration import Format
from ..muisca.text import fold
from .cells import Cell
from .tables import Fit

# The column that says why a line is entered by hand. No attribute has this name.
REASON = "reason"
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
_TITLE_AND_NAME = re.compile(r"(.*)\(\s*(\w+)\s*\)")
_LONGEST_TITLE = 400


def _title_key(title: str) -> str:
    return "".join(word for word in fold(title).split() if word not in ("de", "del"))


class Columns:
    """A format's columns, as an import sees them."""

    def __init__(self, declaration: Format) -> None:
        self.declaration = declaration
        self.derived = {*declaration.sums, *declaration.derived}
        self.imported = [attribute for attribute in declaration.attributes if attribute.name not in self.derived]
        self.keys = [each.name for each in self.imported if each.required and each.name in declaration.key]
        self.amounts = [attribute.name for attribute in self.imported if attribute.side]
        self._names = {_title_key(REASON_TITLE): REASON, REASON: REASON}
        main_parties = [party for party in declaration.parties if not party.optional]
        if len(main_parties) == 1:
            for fact, titles in _EVERYDAY_TITLES.items():
                if name := getattr(main_parties[0], fact):
                    self._names.update((_title_key(title), name) for title in titles)
        self._names.update((_title_key(attribute.title), attribute.name) for attribute in declaration.attributes)
        self._names.update((name, name) for name in declaration.names)

    def name(self, cell: Cell) -> str | None:
        """The attribute (or REASON) that a header cell names, if any."""
        if not isinstance(cell, str) or not cell or len(cell) > _LONGEST_TITLE:
            return None
        if name := self._names.get(_title_key(cell)):
            return name
        both = _TITLE_AND_NAME.fullmatch(cell)
        if both and both[2].lower() in self.declaration.by_name:
            # A title that is known to be another column's makes the pair unclear.
            name = both[2].lower()
            return name if self._names.get(_title_key(both[1]), name) == name else None
        return None

    def fit(self, cells: Sequence[Cell]) -> Fit:
        names = {name for cell in cells if (name := self.name(cell))}
        has_amount = not self.amounts or not names.isdisjoint(self.amounts)
        return Fit(complete=has_amount and names.issuperset(self.keys), known=len(names))
