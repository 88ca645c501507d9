"""These tests use Odoo from outside, through `scripts/devenv`. `scripts/test` keeps PostgreSQL up for them."""

from pathlib import Path

import pytest

from devenv import instance, postgres
from devenv.base import ADDON, digest


@pytest.fixture(scope="session")
def odoo():
    return instance.prepare()


@pytest.fixture
def database(odoo):
    """A database with the addon, which the test is free to change."""
    with instance.scratch(odoo.addon_template()) as name:
        yield name


@pytest.fixture(scope="session")
def books(odoo):
    """A template with the books of `seed.py` and without the addon."""
    base, code = odoo.base_template(), Path(__file__).with_name("seed.py").read_text()

    def build(new):
        odoo.shell("Posting the books", new, f"{code}\nseed(env)")
        postgres.query("UPDATE ir_cron SET active = false", new)

    return instance.template(f"books_{digest([base, code])}", base, build)


@pytest.fixture(scope="session")
def seeded(odoo, books):
    """That template with the addon on top."""
    prefix = f"seeded_{digest([books, str(odoo.addon)])}_"
    name = prefix + instance.addon_digest(odoo.addon)
    return instance.template(name, books, lambda new: odoo.install(new, [ADDON]), replaces=prefix)


def pytest_configure(config):
    config.addinivalue_line("markers", "releases(commits): run with these releases alone")


def pytest_collection_modifyitems(items):
    def applies(item):
        mark = item.get_closest_marker("releases")
        return not mark or item.callspec.params["release"] in mark.args[0]

    items[:] = filter(applies, items)
