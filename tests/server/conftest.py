"""These tests use Odoo from outside, through `scripts/devenv`. `scripts/test` keeps PostgreSQL up for them."""

import pytest

from devenv import instance


@pytest.fixture(scope="session")
def odoo():
    return instance.prepare()


@pytest.fixture
def database(odoo):
    """A database with the addon, which the test is free to change."""
    with instance.scratch(odoo.addon_template()) as name:
        yield name
