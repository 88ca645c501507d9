"""Every name that a program can use, read from the installed addon. It runs in Odoo's shell, with any release.

A listing maps "kind name" to an entry, which `compatibility.py` compares with a later one.
"""

import importlib
import inspect
import json
from pathlib import Path

from devenv.base import ADDON

from . import exports, flags
from .compatibility import entry

PACKAGE = f"odoo.addons.{ADDON}"
# Odoo derives these XML ids from the Python classes, whose names are listed under their own kinds.
DERIVED = ["ir.model", "ir.model.fields", "ir.model.fields.selection", "ir.model.constraint", "ir.model.inherit"]


def write(env, path):
    folder = Path(importlib.import_module(PACKAGE).__file__).parent
    parts = (_models(env), _xml_ids(env), _routes(env), exports.listing(PACKAGE, folder), flags.listing(folder))
    Path(path).write_text(json.dumps({name: found for part in parts for name, found in part}))


def _is_ours(thing):
    return thing.__module__.startswith(f"{PACKAGE}.")


def _models(env):
    for name in env.registry:
        model = env[name]
        is_own = model._original_module == ADDON
        if is_own:
            yield f"model {name}", entry()
        for field in model._fields.values():
            if is_own or ADDON in field._modules:
                yield from _field(model, field)
        if is_own or any(map(_is_ours, type(model).__mro__)):
            yield from _methods(model, is_own)


def _field(model, field):
    name = f"{model._name}.{field.name}"
    yield f"field {name}", entry(" ".join(filter(None, [field.type, field.comodel_name])))
    if field.type == "selection":
        for key in field.get_values(model.env):
            yield f"selection {name}:{key}", entry()


def _methods(model, is_own):
    """List all that the addon's own models answer to, and what it adds to Odoo's. An override is no new name."""
    classes = type(model).__mro__
    for name in dir(type(model)):
        owners = [cls for cls in classes if name in vars(cls)]
        method = inspect.getattr_static(type(model), name)
        if name.startswith("_") or not inspect.isfunction(method):
            continue
        if is_own or all(map(_is_ours, owners)):
            # A remote call to a model's method has no ids, so a change here shifts every argument.
            shape = "on the model" if getattr(method, "_api_model", False) else "on records"
            if any(getattr(vars(cls)[name], "_api_private", False) for cls in owners):
                shape += ", not remote"
            yield f"method {model._name}.{name}", entry(shape, method)


def _xml_ids(env):
    for data in env["ir.model.data"].search([("module", "=", ADDON), ("model", "not in", DERIVED)]):
        yield f"xml_id {data.name}", entry(data.model)


def _routes(env):
    for rule in env["ir.http"].routing_map().iter_rules():
        if _is_ours(rule.endpoint):
            for verb in rule.methods or ("GET", "HEAD", "OPTIONS", "POST"):
                yield f"route {verb} {rule.rule}", entry(rule.endpoint.routing["type"], rule.endpoint.original_endpoint)
