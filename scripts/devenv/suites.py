"""The test suites, and how pytest is run on each."""

import os
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import instance
from .base import CACHE, CHECKOUT, SetupError, child, say
from .virtualenv import third_party_addons

TESTS = Path("tests")
NEVER_SELECTS = re.compile(r"-[qsvx]+|--(durations|tb)=.*")
NO_TESTS = 5  # pytest's exit code
# pytest's options whose value, given as the next argument, could pass for a path.
OPTIONS_WITH_VALUE = {"-k", "-m", "-o", "-p", "--deselect", "--ignore", "--ignore-glob", "--junitxml", "--basetemp"}


@dataclass(frozen=True)
class Suite:
    name: str
    folder: Path = TESTS
    requirements: str = "current"
    options: tuple[str, ...] = ()
    extra_modules: tuple[str, ...] = ()
    oca_requirements: str | None = None
    # Whether a run that names some tests takes them in this suite too.
    follows_selection: bool = True

    @property
    def foreign_folders(self) -> list[Path]:
        """Return the folders inside this suite's that belong to another."""
        return [suite.folder for suite in SUITES.values() if self.folder in suite.folder.parents]

    def prepare(self) -> instance.Instance:
        odoo = instance.prepare(self.requirements)
        if self.oca_requirements:
            return odoo.with_addons(*odoo.addons, third_party_addons(odoo.python, self.oca_requirements))
        return odoo


NEIGHBOURS = ("hr_expense", "point_of_sale", "l10n_co_electronic_invoice", "partner_firstname")
SUITES = {
    suite.name: suite
    for suite in (
        Suite("plain"),
        Suite("neighbours", TESTS / "neighbours", extra_modules=NEIGHBOURS, oca_requirements="neighbours"),
        Suite("server", TESTS / "server"),
        Suite("oldest", requirements="oldest", options=("--without-browser",), follows_selection=False),
    )
}


@dataclass(frozen=True)
class Selection:
    """What the user asked of pytest: paths relative to the checkout, and everything else."""

    paths: tuple[str, ...]
    options: tuple[str, ...]

    @classmethod
    def parse(cls, arguments: Sequence[str]) -> "Selection":
        paths, options = [], []
        for previous, argument in zip(["", *arguments], arguments, strict=False):
            path = None if previous in OPTIONS_WITH_VALUE else _test_path(argument)
            if path:
                paths.append(path)
            else:
                options.append(argument)
        return cls(tuple(paths), tuple(options))

    def paths_in(self, suite: Suite) -> list[str]:
        found = []
        for path in self.paths or [str(TESTS)]:
            file = Path(path.partition("::")[0])
            if suite.folder.is_relative_to(file):
                found.append(str(suite.folder))
            elif file.is_relative_to(suite.folder) and not any(map(file.is_relative_to, suite.foreign_folders)):
                found.append(path)
        return found if (CHECKOUT / suite.folder).is_dir() else []

    def suites(self, names: Sequence[str]) -> list[Suite]:
        """Return the suites worth setting up: of those named, or of all, the ones that hold a selected test."""
        suites = [SUITES[name] for name in dict.fromkeys(names or SUITES)]
        if not names and (self.paths or self.options):
            suites = [suite for suite in suites if suite.follows_selection]
        suites = [suite for suite in suites if self.paths_in(suite)]
        if len(suites) > 1 and not all(map(NEVER_SELECTS.fullmatch, self.options)):
            say("Finding the selected tests")
            return [suite for suite in suites if self._selects_tests(suite)]
        return suites

    def _selects_tests(self, suite: Suite) -> bool:
        """Ask pytest, which needs no database for that. A collection error counts, so that the run shows it."""
        return self._pytest(suite, suite.prepare(), "none", "--collect-only", output=subprocess.DEVNULL) != NO_TESTS

    def run(self, suite: Suite) -> int:
        odoo = suite.prepare()
        with instance.scratch(odoo.addon_template(suite.extra_modules)) as database:
            say(f"Running the {suite.name} suite")
            return self._pytest(suite, odoo, database, "--odoo-http")

    def _pytest(
        self, suite: Suite, odoo: instance.Instance, database: str, *extra: str, output: int | None = None
    ) -> int:
        odoo_options = [*odoo.options(database), "limit-memory-hard=0", f"screenshots={CACHE / 'screenshots'}"]
        # Every path goes through the link, never the checkout's own: Odoo names an addon after its folder.
        command = [
            *(str(odoo.python), "-m", "pytest", "-p", "pytest_bootstrap", f"--rootdir={odoo.addon}"),
            *(f"--odoo-database={database}", "--odoo-log-level=warn"),
            *(f"--odoo-extra={option}" for option in odoo_options),
            *(str(odoo.addon / path) for path in self.paths_in(suite)),
            *(f"--ignore={odoo.addon / folder}" for folder in suite.foreign_folders),
            *suite.options,
            *extra,
            *self.options,
        ]
        environment = {**os.environ, "PYTHONPATH": str(CHECKOUT / "scripts")}
        with child(command, cwd=odoo.addon.parent, env=environment, stdout=output, stderr=output) as process:
            return process.wait()


def _test_path(argument: str) -> str | None:
    """Return the argument relative to the checkout, if it names tests."""
    file, separator, test = argument.partition("::")
    if not file or file.startswith("-"):
        return None
    for path in ((CHECKOUT / file).resolve(), Path(file).resolve()):
        if path.exists() and path.is_relative_to(CHECKOUT):
            return f"{path.relative_to(CHECKOUT)}{separator}{test}"
    if file.endswith(".py") or file.startswith(f"{TESTS}/"):
        raise SetupError(f"{file} is not in {CHECKOUT}")
    return None
