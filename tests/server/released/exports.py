"""What the plain Python packages export: each module's public names, with their signatures and class members."""

import ast
import dis
import importlib
import importlib.util
import inspect

from .compatibility import entry

LIBRARIES = ("muisca", "sheets")


def listing(package, folder):
    """A module promises what it defines, what its `__all__` names, and what any other file imports from it.

    What it merely imports is listed with no promise, so a name can move as long as its old module still has it.
    """
    trees = {path: ast.parse(path.read_bytes()) for path in folder.glob("[!.]*/**/*.py")}
    taken = {pair for path, tree in trees.items() for pair in _imports(tree, _dotted(package, folder, path.parent))}
    for path, tree in trees.items():
        if path.relative_to(folder).parts[0] not in LIBRARIES or (path.stem[0] == "_" and path.stem != "__init__"):
            continue
        module = importlib.import_module(_dotted(package, folder, path))
        short = module.__name__.removeprefix(f"{package}.")
        yield f"export {short}", entry()
        declared = getattr(module, "__all__", ())
        for name in _public([*dir(module), *declared]):
            value = getattr(module, name)
            if inspect.ismodule(value) and value.__name__ == f"{module.__name__}.{name}":
                continue
            is_imported = name in _imported_names(tree)
            promised = not is_imported or name in declared or (module.__name__, name) in taken
            for member, function in _with_members(package, name, value):
                yield f"export {short}.{member}", entry(function=function, promised=promised)


def _dotted(package, folder, path):
    return ".".join([package, *path.relative_to(folder).with_suffix("").parts]).removesuffix(".__init__")


def _public(names):
    return sorted({name for name in names if not name.startswith("_")})


def _imports(tree, parent):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            source = importlib.util.resolve_name("." * node.level + (node.module or ""), parent)
            yield from ((source, alias.name) for alias in node.names)


def _imported_names(tree):
    statements = [node for node in tree.body if isinstance(node, ast.Import | ast.ImportFrom)]
    return {(alias.asname or alias.name).partition(".")[0] for node in statements for alias in node.names}


def _with_members(package, name, value):
    """Yield the name and those of its members, each with the function that a call to it runs, if any."""
    if not (inspect.isclass(value) and value.__module__.startswith(package)):
        yield name, _function(value)
        return
    yield name, value if _function(value.__init__) or _function(value.__new__) else None
    classes = [cls for cls in value.__mro__ if cls.__module__.startswith(package)]
    members = [member for cls in classes for member in (*vars(cls), *inspect.get_annotations(cls), *_set_in_init(cls))]
    for member in _public(members):
        yield f"{name}.{member}", _function(getattr(value, member, None))
    if call := next((vars(cls)["__call__"] for cls in classes if "__call__" in vars(cls)), None):
        yield f"{name}.__call__", call


def _function(value):
    return value if inspect.isfunction(inspect.unwrap(getattr(value, "__func__", value))) else None


def _set_in_init(cls):
    init = _function(vars(cls).get("__init__"))
    return [step.argval for step in dis.get_instructions(init) if step.opname == "STORE_ATTR"] if init else []
