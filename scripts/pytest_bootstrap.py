"""A pytest plugin that mends pytest-odoo's start: the addon is importable in time, and each worker has a database."""

from contextlib import nullcontext

import pytest
import pytest_odoo
from odoo.tools import config


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--worker-database", action="append", default=[], help="One for each pytest-xdist worker.")


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    """`tests/conftest.py` is part of the addon, and Odoo refuses a model imported from outside `odoo.addons`.

    pytest-odoo arranges this too, but only after pytest has read its first conftest.
    """
    options = early_config.known_args_namespace.odoo_extra
    config.parse_config([f"--{option}" for option in options], setup_logging=False)
    pytest_odoo.monkey_patch_resolve_pkg_root_and_module_name()


def pytest_sessionstart(session: pytest.Session) -> None:
    """pytest-odoo would copy the database itself, but names the copy in a way that Odoo 19 refuses."""
    if worker := getattr(session.config, "workerinput", None):
        database = session.config.getoption("--worker-database")[int(worker["workerid"].removeprefix("gw"))]
        config["db_name"], config["dbfilter"] = [database], f"^{database}$"
        pytest_odoo._worker_db_name = lambda: nullcontext(database)
