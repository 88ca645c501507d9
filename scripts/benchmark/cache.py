"""The benchmark's ledger as a template database. Standard library only, like `devenv`."""

import json
from pathlib import Path
from typing import Any

from devenv import postgres
from devenv.base import digest
from devenv.instance import Instance, template

DEFAULT_ITEMS, DEFAULT_PARTNERS = 1_000_000, 50_000
SUMMARY_PARAMETER = "exogena_benchmark.ledger"
BUILDER = ("ledger.py", "parties.py", "plan.py", "shapes.py")


def ledger_template(odoo: Instance, items: int = DEFAULT_ITEMS, partners: int = DEFAULT_PARTNERS) -> str:
    """Return a database with the ledger and without the addon, built again when the builder changes."""

    def build(database: str) -> None:
        code = f"from benchmark import ledger\nledger.build(env, {items}, {partners})"
        odoo.shell(f"Building a ledger of {items:,} items and {partners:,} partners", database, code)
        postgres.query("VACUUM (FREEZE, ANALYZE)", database)

    base = odoo.base_template()
    prefix = f"ledger_{digest([base])}_{items}_{partners}_"
    source = digest(Path(__file__).with_name(name).read_bytes() for name in BUILDER)
    return template(prefix + source, base, build, replaces=prefix)


def ledger_summary(database: str) -> dict[str, Any]:
    """Return what `ledger.build` returned. Ask a copy: PostgreSQL cannot copy a template while it is in use."""
    [value] = postgres.query(f"SELECT value FROM ir_config_parameter WHERE key = '{SUMMARY_PARAMETER}'", database)
    return dict(json.loads(value))
