"""Imports go one way, between packages and between the folders of `models/`; each module says what it is for."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ADDON = "odoo.addons.l10n_co_exogena"
# Each imports only from those before it.
PACKAGES = (
    *("muisca", "sheets", "reading", "certificates", "comparing", "einvoices", "ledger", "assembly"),
    *("hooks", "models", "wizards", "controllers", "demo"),
)
ROOMS = (
    *("shared", "background", "link_guard", "catalogs", "setup", "parties", "books", "manual"),
    *("reports", "results", "sending", "year", "trial_balances", "comparisons", "certificates", "contracts"),
    *("bank_accounts", "documents"),
)


def modules(folder):
    """Yield each module's path from the addon, in parts, and its source."""
    for path in sorted((ROOT / folder).rglob("*.py")) or [ROOT / f"{folder}.py"]:
        yield path.relative_to(ROOT).with_suffix("").parts, path.read_text(encoding="utf-8")


def imported(parts, source):
    """Yield what a module imports, in parts. The addon's own modules start with an empty one."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = ["", *parts[: -node.level]] if getattr(node, "level", 0) else []
            for alias in node.names:
                name = ".".join([*package, *filter(None, [getattr(node, "module", None), alias.name])])
                yield name.removeprefix(ADDON).split(".")


def against_the_order(order, within, parts, source):
    depth = len(within)
    targets = {name[depth + 1] for name in imported(parts, source) if name[: depth + 1] == ["", *within]}
    return sorted(targets - set(order[: order.index(parts[depth]) + 1]))


def test_every_package_and_room_has_its_place_in_the_order():
    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} - {"tests"} <= set(PACKAGES)
    assert {parts[1] for parts, _ in modules("models")} - {"__init__"} == set(ROOMS)


@pytest.mark.parametrize("package", PACKAGES)
def test_a_package_imports_only_those_before_it(package):
    wrong = {parts: against_the_order(PACKAGES, (), parts, source) for parts, source in modules(package)}
    assert {parts: names for parts, names in wrong.items() if names} == {}


@pytest.mark.parametrize("room", ROOMS)
def test_a_room_imports_only_those_before_it(room):
    wrong = {parts: against_the_order(ROOMS, ("models",), parts, source) for parts, source in modules(f"models/{room}")}
    assert {parts: names for parts, names in wrong.items() if names} == {}


@pytest.mark.parametrize(
    "source", ["from ..year import filing", "from .. import year", f"def f():\n    import {ADDON}.models.year.filing"]
)
def test_an_import_against_the_order_is_seen(source):
    assert against_the_order(ROOMS, ("models",), ("models", "setup", "rule"), source) == ["year"]


@pytest.mark.parametrize("package", ["muisca", "sheets", "reading", "certificates", "comparing", "einvoices"])
def test_what_dian_defines_spreadsheets_and_the_reading_need_no_odoo(package):
    assert [parts for parts, source in modules(package) if any(n[0] == "odoo" for n in imported(parts, source))] == []


@pytest.mark.parametrize("folder", [*PACKAGES, "scripts", "tests"])
def test_each_module_says_what_it_is_for(folder):
    assert [parts for parts, source in modules(folder) if not ast.get_docstring(ast.parse(source))] == []
