"""Which values of a release's database are its users', and so must read the same after any update."""

from collections import defaultdict
from typing import NamedTuple

from devenv.base import ADDON

from .work import KEPT

# A migration may touch any row, and may rewrite what tells whether a report is out of date.
BOOKKEEPING = ["write_date", "write_uid", "fingerprint", "contact_keys", "reminder_mark", "predates_reading"]
# How a long report was split while it was computed.
BOOKKEEPING += ["batch", "batches_done"]
# What the addon works out again whenever it lacks it.
SCRATCH_MODELS = [f"{ADDON}.{name}" for name in ("verdict", "year.issue")]
# Odoo's own rows that belong to the addon: the field that says so, and the fields to compare.
IN_ODOO = {
    "ir.config_parameter": ("key", ["key", "value"]),
    "ir.attachment": ("res_model", ["name", "res_model", "res_id", "datas"]),
    "mail.message": ("model", ["model", "res_id", "author_id", "body"]),
    "mail.activity": ("res_model", ["res_id", "user_id", "summary"]),
}


class Table(NamedTuple):
    ids: list[int]
    fields: list[str]
    editable: list[str]


def tables(user):
    """Return, by model, the rows that users entered, edited or had computed, and the addon's stored fields."""
    ours = ["|", ("model", "=like", f"{ADDON}.%"), ("name", "=like", f"{ADDON}_%")]
    lasting = [("store", "=", True), ("model_id.transient", "=", False), ("model_id.abstract", "=", False)]
    # The rows of a one-to-many are compared in their own model, where an update is free to add more.
    compared = [("name", "not in", BOOKKEEPING), ("ttype", "!=", "one2many"), ("model", "not in", SCRATCH_MODELS)]
    by_model = defaultdict(list)
    for field in user.rows("ir.model.fields", [*ours, *lasting, *compared], "model", "name", "readonly"):
        by_model[field["model"]].append(field)
    found = {}
    for model, fields in by_model.items():
        untouched = set(user.named_by(ADDON, model)) - set(user.named_by(KEPT, model))
        ids = _ids(user, model, [("id", "not in", list(untouched))])
        is_only_shipped = untouched and not ids and not user.call(model, "has_access", [], "write")
        if not is_only_shipped:
            editable = [field["name"] for field in fields if not field["readonly"]]
            found[model] = Table(ids, [field["name"] for field in fields], editable)
    for model, (link, names) in IN_ODOO.items():
        found[model] = Table(_ids(user, model, [(link, "=like", f"{ADDON}.%")]), names, [])
    return found


def _ids(user, model, domain):
    return [row["id"] for row in user.rows(model, domain, "id")]


def values(user, model, table):
    """Return those that the user's Odoo still has."""
    if not user.find("ir.model", model=model):
        return {}
    names = list(user.call(model, "fields_get", table.fields, attributes=["type"]))
    return {
        (row["id"], name): row[name] for row in user.rows(model, [("id", "in", table.ids)], *names) for name in names
    }
