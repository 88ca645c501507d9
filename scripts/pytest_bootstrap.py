"""A pytest plugin that makes the addon importable before `tests/conftest.py` is read.

That file is part of the addon, and Odoo refuses a model imported from outside `odoo.addons`.
pytest-odoo arranges this too, but only after pytest has read its first conftest.
"""

import pytest
import pytest_odoo
from odoo.tools import config


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    options = early_config.known_args_namespace.odoo_extra
    config.parse_config([f"--{option}" for option in options], setup_logging=False)
    pytest_odoo.monkey_patch_resolve_pkg_root_and_module_name()
