"""Whether a program written against one listing of names still works with another."""

import inspect
from inspect import Parameter

BY_POSITION = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
BY_NAME = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
STARS = {Parameter.VAR_POSITIONAL: "*", Parameter.VAR_KEYWORD: "**"}


def entry(shape="", function=None):
    """Describe a name. Its shape, such as a field's type, must stay as it is."""
    return {"shape": shape, "arguments": None if function is None else _arguments(function)}


def _arguments(function):
    return {
        STARS.get(parameter.kind, name): {
            "position": position if parameter.kind in BY_POSITION else None,
            "by_name": parameter.kind in BY_NAME,
            "required": parameter.default is Parameter.empty and parameter.kind not in STARS,
        }
        for position, (name, parameter) in enumerate(inspect.signature(function).parameters.items())
    }


def breaks(released, current):
    """Return what is wrong with each released name that no longer works."""
    found = {name: "; ".join(_faults(old, current.get(name))) for name, old in released.items()}
    return {name: faults for name, faults in found.items() if faults}


def _faults(old, new):
    if new is None:
        yield "is gone"
    elif old["shape"] != new["shape"]:
        yield f"was {old['shape']}, and is {new['shape']}"
    elif old["arguments"] is not None:
        yield from ["is no longer a function"] if new["arguments"] is None else _call_faults(old, new)


def _call_faults(old, new):
    old, new = old["arguments"], new["arguments"]
    for name, was in old.items():
        now = new.get(name)
        if now is None or (was["by_name"] and not now["by_name"]):
            yield f"lost the argument {name}"
        elif was["position"] not in (None, now["position"]):
            yield f"moved the argument {name}"
    for name, now in new.items():
        if now["required"] and not (name in old and old[name]["required"]):
            yield f"now requires {name}"
