"""The addon installs from its wheel."""

import ast
import subprocess
import zipfile

import pytest

from devenv import instance
from devenv.base import ADDON, CHECKOUT
from devenv.server import serving

from .client import PAID, SUPPLIER, User

MANIFEST = ast.literal_eval((CHECKOUT / "__manifest__.py").read_text())
PREFIX = f"odoo/addons/{ADDON}/"


@pytest.fixture(scope="module")
def wheel(odoo, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([odoo.python, "-m", "pip", "wheel", "-q", f"--wheel-dir={folder}", CHECKOUT], check=True)
    [built] = folder.iterdir()
    return built


def test_wheel_holds_the_addon_and_nothing_else(wheel):
    assert wheel.name == f"odoo_addon_{ADDON}-{MANIFEST['version']}-py3-none-any.whl"
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if ".dist-info/" not in name]
    assert all(name.startswith(PREFIX) for name in names)
    files = {name.removeprefix(PREFIX) for name in names}
    assert {"__manifest__.py", "LICENSE", "static/description/icon.png", *MANIFEST.get("data", [])} <= files
    assert not {file.split("/")[0] for file in files} & {"scripts", "tests", "docs", "out", "pyproject.toml"}
    assert not [file for file in files if "__pycache__" in file or file.startswith(".")]


@pytest.mark.parametrize("source", ["wheel", "git URL", "clone"])
def test_installs_and_runs_1001_outside_the_checkout(odoo, books, wheel, tmp_path, source):
    """The git URL and the clone hold the last commit."""
    repository = CHECKOUT.resolve().as_uri()
    addons = tmp_path / "odoo" / "addons"
    if source == "clone":
        subprocess.run(["git", "clone", "-q", repository, addons / ADDON], check=True)
    else:
        package = wheel if source == "wheel" else f"git+{repository}"
        subprocess.run([odoo.python, "-m", "pip", "install", "-q", f"--target={tmp_path}", package], check=True)
    options = ["-i", ADDON, "--max-cron-threads=0"]
    with (
        instance.scratch(books) as database,
        serving(database, 1, odoo=odoo.with_addons(addons), options=options) as server,
    ):
        user = User(server, "andina0")
        assert user.payments(user.generate()) == {SUPPLIER: PAID}
        query = [("name", "=", ADDON)], ["description_html"]
        [module] = User(server, "admin").call("ir.module.module", "search_read", *query)
    assert "Información exógena para la DIAN" in module["description_html"]
