"""The names of the installed addon. It runs in Odoo's shell, with any release.

A listing maps "kind name" to an entry, which `compatibility.py` compares with a later one.
"""

import inspect
import json
from pathlib import Path

from devenv.base import ADDON

from .compatibility import entry


def write(env, path):
    Path(path).write_text(json.dumps(dict([*_members(env), *_xml_ids(env)])))


def _members(env):
    for name in env.registry:
        model = env[name]
        is_own = model._original_module == ADDON
        for field in model._fields.values():
            if is_own or ADDON in field._modules:
                yield from _field(model, field)
        if is_own:
            yield from _methods(model)


def _field(model, field):
    name = f"{model._name}.{field.name}"
    yield f"member {name}", entry(" ".join(filter(None, [field.type, field.comodel_name])))
    if field.type == "selection":
        for key in field.get_values(model.env):
            yield f"choice {name}:{key}", entry()


def _methods(model):
    for name in dir(type(model)):
        method = inspect.getattr_static(type(model), name)
        if name.startswith("action_") and inspect.isfunction(method):
            # A remote call to a model's method has no ids, so a change here shifts every argument.
            shape = "on the model" if getattr(method, "_api_model", False) else "on records"
            if any(getattr(vars(cls).get(name), "_api_private", False) for cls in type(model).__mro__):
                shape += ", not remote"
            yield f"member {model._name}.{name}", entry(shape, method)


def _xml_ids(env):
    for data in env["ir.model.data"].search([("module", "=", ADDON)]):
        yield f"xml_id {data.name}", entry(data.model)
