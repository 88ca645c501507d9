"""A ledger's databases, and a way to run the benchmark's code in them. Standard library only."""

import json
import tempfile
import time
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from devenv.base import ADDON, digest, say
from devenv.instance import Instance, addon_digest, scratch, template

from .cache import ledger_summary, ledger_template


def call(odoo: Instance, what: str, database: str, function: str, *arguments: object) -> Any:
    """Call "module.function" of this package in a new Odoo process, with `env` first, and return its answer."""
    with tempfile.NamedTemporaryFile() as answer:
        code = (
            f"import json, pathlib\nfrom benchmark import {function.partition('.')[0]}\n"
            f"pathlib.Path({answer.name!r}).write_text(json.dumps({function}(env, *{arguments!r})))"
        )
        odoo.shell(what, database, code)
        return json.loads(Path(answer.name).read_text())


def timed_install(odoo: Instance, database: str) -> float:
    started = time.perf_counter()
    odoo.install(database, [ADDON])
    return time.perf_counter() - started


@dataclass
class Ledger:
    odoo: Instance
    items: int
    partners: int
    copies: ExitStack
    # Set when this run had to install the addon, which then need not be timed again.
    install_seconds: float | None = None

    @cached_property
    def bare_template(self) -> str:
        return ledger_template(self.odoo, self.items, self.partners)

    @cached_property
    def installed_template(self) -> str:
        """The ledger with the addon installed and set up, built again when either changes."""

        def build(database: str) -> None:
            self.install_seconds = timed_install(self.odoo, database)
            call(self.odoo, "Setting the addon up", database, "company.set_up")

        prefix = f"bench_{digest([str(self.odoo.addon), str(self.odoo.python)])}_{self.items}_{self.partners}_"
        set_up = Path(__file__).with_name("company.py").read_bytes()
        state = digest([self.bare_template, addon_digest(self.odoo.addon), set_up])
        return template(prefix + state, self.bare_template, build, replaces=prefix)

    @cached_property
    def database(self) -> str:
        """A copy of the installed ledger, for this run alone."""
        source = self.installed_template
        say(f"Copying the ledger of {self.items:,} items")
        return self.copies.enter_context(scratch(source))

    @cached_property
    def summary(self) -> dict[str, Any]:
        return ledger_summary(self.database)

    @cached_property
    def tenth(self) -> "Ledger":
        return Ledger(self.odoo, self.items // 10, self.partners // 10, self.copies)

    def call(self, what: str, function: str, *arguments: object) -> Any:
        return call(self.odoo, f"{what}, on {self.items:,} items", self.database, function, *arguments)
