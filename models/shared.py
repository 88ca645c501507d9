"""Field types, choices and helpers that several models use."""

import gc
import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from markupsafe import Markup
from odoo import api, fields, models
from odoo.tools import SQL

from ..ledger.brought import is_brought
from ..muisca.formats import FORMATS
from ..muisca.identification import DOCUMENT_TYPES

FORMAT_CODES = [(code, code) for code in dict.fromkeys(code for code, _ in FORMATS)]
DOCUMENT_TYPE_CHOICES = [(code, f"{code} - {name}") for code, name in DOCUMENT_TYPES.items()]
SEVERITIES = [("error", "Error"), ("warning", "Warning")]
USER_GROUP = "l10n_co_exogena.group_user"
MANAGER_GROUP = "l10n_co_exogena.group_manager"
# A context in which changes reach the chatter, whatever the caller's says.
TRACKED = {"tracking_disable": False, "mail_notrack": False}
# The options of a computed field that only gives a value to start from.
EDITABLE_DEFAULT = {"store": True, "readonly": False, "precompute": True}


class Pesos(fields.Float):
    """A `numeric` column. The ORM shows it as a float, so figures for files are read from it with SQL, as text."""

    def __init__(self, string: Any = fields.Float.string, decimals: int = 2, **kwargs: Any) -> None:
        super().__init__(**({"string": string} if string else {}), digits=(24, decimals), **kwargs)

    def convert_to_column(self, value: Any, record: models.BaseModel, values: Any = None, validate: bool = True) -> Any:
        return value if isinstance(value, Decimal) else super().convert_to_column(value, record, values, validate)


def account_of(env: api.Environment, account_id: int) -> models.Model:
    """Return one of a `Books`' accounts as superuser: Odoo's, or a trial balance's."""
    return (
        env["l10n_co_exogena.trial.account" if is_brought(account_id) else "account.account"].sudo().browse(account_id)
    )


def accounts_of(env: api.Environment, account_ids: Iterable[int]) -> list[models.Model]:
    """Return the same for several, which are then read together."""
    ids = list(account_ids)
    alike = {flag: [id_ for id_ in ids if is_brought(id_) == flag] for flag in (False, True)}
    return [account_of(env, id_).with_prefetch(alike[is_brought(id_)]) for id_ in ids]


def account_link(account_id: int | None) -> dict[str, int | None]:
    """Return the values of a record that can point to either kind of account."""
    own, brought = (None, account_id) if is_brought(account_id) else (account_id, None)
    return {"account_id": own, "trial_account_id": brought}


def default_filer(model: models.BaseModel) -> models.Model:
    return model.env.company._l10n_co_exogena_filer()


@contextmanager
def without_collector() -> Iterator[None]:
    """Millions of small objects that all stay alive would have the garbage collector walk them again and again.

    Odoo's `disabling_gc` would leave it off after an error.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def digest(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()


def table_digest(records: models.BaseModel, names: list[str]) -> str:
    """Return a text that changes when a record of the set comes, goes, or changes in these fields."""
    records.flush_model(names)
    columns = SQL(", ").join(SQL.identifier(name) for name in ["id", *names])
    query = "SELECT sum(hashtextextended(ROW(%s)::text, 0))::text FROM %s WHERE id = ANY(%s)"
    return records.env.execute_query(SQL(query, columns, SQL.identifier(records._table), records.ids))[0][0] or ""


def labels(model: models.BaseModel, name: str) -> dict[str, str]:
    """Return a selection field's labels by value, in the user's language."""
    return dict(model._fields[name]._description_selection(model.env))


def html_list(title: str, texts: Iterable[str]) -> Markup:
    return Markup("<p>%s</p><ul>%s</ul>") % (title, Markup().join(Markup("<li>%s</li>") % text for text in texts))


def window(name: str, model: str, *views: tuple[int | bool, str], **options: Any) -> dict[str, Any]:
    views = views or ((False, "list"), (False, "form"))
    shown = {"views": [list(view) for view in views], "view_mode": ",".join(kind for _, kind in views)}
    return {"type": "ir.actions.act_window", "name": name, "res_model": model, **shown, **options}


def dialog(record: models.BaseModel, title: str, view: str = "", /, **context: Any) -> dict[str, Any]:
    """Open a record's form in a dialog, or a new one's if the set is empty. `view` is an XML id of this addon."""
    view_id = record.env.ref(f"l10n_co_exogena.{view}").id if view else False
    return window(title, record._name, (view_id, "form"), res_id=record.id, target="new", context=context)


def notice(message: str, kind: str = "success", **params: Any) -> dict[str, Any]:
    params |= {"type": kind, "message": message}
    return {"type": "ir.actions.client", "tag": "display_notification", "params": params}


def download(url: str) -> dict[str, Any]:
    return {"type": "ir.actions.act_url", "url": url, "target": "download"}
