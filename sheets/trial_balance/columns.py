"""What each column of a trial balance holds, by its title or as the user once named it."""

from collections.abc import Mapping, Sequence

from ..cells import Cell, word_key
from ..tables import Fit

# A balance may be split in two columns: its own then has the debit side.
FIGURES = ("opening", "opening_credit", "debit", "credit", "closing", "closing_credit")
NEEDED = ("code", "opening", "debit", "credit", "closing")
# By role, the place of its column.
Columns = Mapping[str, int]
_TITLES = {
    "code": "codigo cuenta contable, codigo cuenta, codigo contable, cod cuenta, codigo, numero cuenta",
    "account": "nombre cuenta contable, nombre cuenta, nombre la cuenta, descripcion cuenta, descripcion",
    "number": "identificacion, identificacion tercero, numero identificacion, nit, nit tercero, nit cc, documento",
    "digit": "dig ver, dv, digito verificacion",
    "name": "nombre tercero, razon social, nombre o razon social",
    "opening": "saldo inicial, saldo anterior",
    "debit": "movimiento debito, movimientos debito, mov debito, debitos, debito, debe",
    "credit": "movimiento credito, movimientos credito, mov credito, creditos, credito, haber",
    "closing": "saldo final, nuevo saldo, saldo actual",
    "level": "nivel",
    "is_posted_to": "transaccional",
    "day": "fecha, fecha elaboracion, fecha documento",
}
_ROLES = {word_key(title): role for role, titles in _TITLES.items() for title in titles.split(", ")}
# These take the first of their roles that no surer title has.
_LOOSE = {
    **dict.fromkeys(("cuenta", "cuentas", "cuentacontable"), ("code", "account")),
    "nombre": ("account", "name"),
    "tercero": ("number", "name"),
}


def signature(titles: Sequence[Cell]) -> str:
    """Return what two exports of one layout share. A title with digits may be the period."""
    words = (word_key(title) if isinstance(title, str) else "" for title in titles)
    return ";".join("" if any(map(str.isdigit, word)) else word for word in words).rstrip(";")


def by_titles(titles: Sequence[Cell]) -> dict[str, int]:
    keys = [word_key(title) if isinstance(title, str) else "?" for title in titles]
    columns = {_ROLES[key]: place for place, key in reversed(list(enumerate(keys))) if key in _ROLES}
    for place, key in enumerate(keys):
        if role := next((role for role in _LOOSE.get(key, ()) if role not in columns), None):
            columns[role] = place
    debits = [place for place, key in enumerate(keys) if _ROLES.get(key) == "debit"]
    if len(debits) == 3 and all(place + 1 < len(keys) and _ROLES.get(keys[place + 1]) == "credit" for place in debits):
        return columns | dict(zip(FIGURES, (place + side for place in debits for side in (0, 1)), strict=True))
    if "debit" in columns and "credit" in columns:
        # One program has the months as the balances' titles, and another no title over its accounts.
        for role, place in (("opening", columns["debit"] - 1), ("closing", columns["credit"] + 1)):
            is_month = 0 <= place < len(keys) and (keys[place] == "?" or any(map(str.isdigit, keys[place])))
            columns |= {role: place} if is_month and role not in columns else {}
        if "code" not in columns and columns.get("opening") and not any(keys[: columns["opening"]]):
            columns["code"] = 0
    return columns


def of(titles: Sequence[Cell], named: Mapping[str, Columns]) -> Columns:
    """`named` are the layouts whose columns the user has named, by signature."""
    return named.get(signature(titles)) or by_titles(titles)


def fit(named: Mapping[str, Columns], titles: Sequence[Cell]) -> Fit:
    columns = of(titles, named)
    return Fit(all(role in columns for role in NEEDED), len(columns))
