"""How pytest is run on a suite: in one process, or in several that each have a database."""

import os
import re
import subprocess
from collections.abc import Sequence
from contextlib import ExitStack

from . import instance, programs
from .base import CACHE, CHECKOUT, child, say
from .selection import Selection
from .suites import Suite

NEVER_SELECTS = re.compile(r"-[qsvx]+|--(durations|tb)=.*")
NO_TESTS = 5  # pytest's exit code
NO_BROWSER = 69  # that of tests/conftest.py
# Each worker loads Odoo and copies a database, which more than these do not earn back.
MOST_WORKERS = 4
NEED_ONE_PROCESS = {"-s", "--capture=no", "--pdb", "--trace", "--co", "--collect-only", "--sw", "--stepwise"}
# A class stays on one worker, in the order of tests/conftest.py. A restarted worker would have no database.
XDIST = ("--dist=loadscope", "--no-loadscope-reorder", "--max-worker-restart=0")


def holding_tests(selection: Selection, suites: Sequence[Suite]) -> list[Suite]:
    """Return the suites worth setting up. A collection error counts, so that the run shows it."""
    if len(suites) <= 1 or all(map(NEVER_SELECTS.fullmatch, selection.options)):
        return list(suites)
    say("Finding the selected tests")
    return [suite for suite in suites if _collect(selection, suite) != NO_TESTS]


def default_workers(selection: Selection, suite: Suite) -> int:
    if not (suite.sharded and selection.takes_all_of(suite)) or NEED_ONE_PROCESS.intersection(selection.options):
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_WORKERS)


def run(selection: Selection, suite: Suite, workers: int | None = None) -> int:
    workers = workers or default_workers(selection, suite)
    if not programs.has_browser() and _collect(selection, suite) == NO_BROWSER:
        programs.fetch_browser()
    template = suite.prepare().addon_template(suite.extra_modules)
    with ExitStack() as stack:
        databases = [stack.enter_context(instance.scratch(template)) for _ in range(workers)]
        say(f"Running the {suite.name} suite" + (f" in {workers} processes" if workers > 1 else ""))
        sharding = (f"--numprocesses={workers}", *XDIST) if workers > 1 else ()
        return _pytest(selection, suite, databases, "--odoo-http", *sharding)


def _collect(selection: Selection, suite: Suite) -> int:
    """Return pytest's exit code for only finding the tests, which needs no database."""
    return _pytest(selection, suite, ["none"], "--collect-only", output=subprocess.DEVNULL)


def _pytest(
    selection: Selection, suite: Suite, databases: Sequence[str], *extra: str, output: int | None = None
) -> int:
    odoo = suite.prepare()
    odoo_options = [*odoo.options(databases[0]), "limit-memory-hard=0", f"screenshots={CACHE / 'screenshots'}"]
    # Every path goes through the link, never the checkout's own: Odoo names an addon after its folder.
    command = [
        *(str(odoo.python), "-m", "pytest", "-p", "pytest_bootstrap", f"--rootdir={odoo.addon}"),
        *(f"--odoo-database={databases[0]}", "--odoo-log-level=warn"),
        *(f"--worker-database={database}" for database in databases),
        *(f"--odoo-extra={option}" for option in odoo_options),
        *(str(odoo.addon / path) for path in selection.paths_in(suite)),
        *(f"--ignore={odoo.addon / folder}" for folder in suite.foreign_folders),
        *suite.options,
        *extra,
        *selection.options,
    ]
    environment = {**os.environ, "PYTHONPATH": str(CHECKOUT / "scripts")}
    with child(command, cwd=odoo.addon.parent, env=environment, stdout=output, stderr=output) as process:
        return process.wait()
