"""The other program's list of third parties, which has the names and addresses that a trial balance lacks."""

from collections.abc import Iterator, Sequence

from ...muisca.problems import Problem, ProblemError
from .. import limits
from ..cells import Cell, word_key
from ..tables import Fit
from ..texts import identifier, text_of
from . import causes, parties
from .file import table_in
from .parties import Party
from .rows import RowError

_TITLES = {
    "number": "identificacion, numero identificacion, no identificacion, nit, nit cc, nit o cedula, documento, "
    "numero documento, cedula",
    "digit": "dv, dig ver, digito verificacion",
    "kind": "tipo identificacion, tipo documento, tipo id",
    "name": "nombre, nombre tercero, razon social, nombre o razon social, nombre completo, tercero",
    "first_name": "primer nombre, nombres",
    "other_names": "segundo nombre, otros nombres",
    "first_surname": "primer apellido, apellidos",
    "second_surname": "segundo apellido",
    "street": "direccion, direccion principal",
    "city": "ciudad, municipio, codigo ciudad, codigo municipio",
    "department": "departamento, codigo departamento",
    "country": "pais, codigo pais",
    "email": "correo, correo electronico, email, e mail",
}
_ROLES = {word_key(title): role for role, titles in _TITLES.items() for title in titles.split(", ")}
_PAIRS = {"nombres": "other_names", "apellidos": "second_surname"}


def _columns(titles: Sequence[Cell]) -> dict[str, int]:
    keys = [word_key(title) if isinstance(title, str) else "" for title in titles]
    return {_ROLES[key]: place for place, key in reversed(list(enumerate(keys))) if key in _ROLES}


def _fit(titles: Sequence[Cell]) -> Fit:
    columns = _columns(titles)
    return Fit("number" in columns and bool(columns.keys() & {"name", "first_name", "street"}), len(columns))


def read(content: bytes) -> Iterator[tuple[Party, dict[str, str]]]:
    """Yield each third party with its other cells that are not empty, by role. Raises ProblemError."""
    table = table_in(content, _fit, causes.NOT_A_LIST)
    if not table.fit.complete:
        raise ProblemError(causes.NOT_A_LIST())
    columns = _columns(table.header.cells)
    titles = {role: word_key(str(table.header.at(place))) for role, place in columns.items()}
    joined = {role: _PAIRS[title] for role, title in titles.items() if title in _PAIRS and _PAIRS[title] not in columns}
    for line in table.with_lines(limits.MAX_BALANCE_ROWS).lines:
        texts = {}
        for role, place in columns.items():
            text = identifier(line.at(place)) if role == "number" else text_of(line.at(place))
            if isinstance(text, Problem):
                raise RowError(line.number, text)
            texts[role] = text
        # Two words are two names. More may hold a particle, and are left to the splitting of the whole name.
        if joined and any(len(texts[role].split()) > 2 for role in joined):
            parts = [texts.pop(role, "") for role in ("first_name", "other_names", "first_surname", "second_surname")]
            texts["name"] = texts.get("name") or " ".join(filter(None, parts))
        for role in joined.keys() & texts.keys():
            texts[role], _, texts[joined[role]] = texts[role].partition(" ")
        party = parties.in_columns(*(texts.pop(role, "") for role in ("number", "digit", "name", "kind")))
        if party.number:
            yield party, {role: text for role, text in texts.items() if text}
