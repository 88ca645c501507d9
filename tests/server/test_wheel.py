import ast
import subprocess
import zipfile
from xmlrpc.client import ServerProxy

import pytest

from devenv import instance
from devenv.base import ADDON, CHECKOUT
from devenv.server import serving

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


def test_wheel_installs_and_serves_outside_the_checkout(odoo, wheel, tmp_path):
    subprocess.run([odoo.python, "-m", "pip", "install", "-q", f"--target={tmp_path}", wheel], check=True)
    installed = odoo.with_addons(tmp_path / "odoo" / "addons")
    with instance.scratch(odoo.base_template()) as database:
        installed.install(database, [ADDON])
        with serving(database, workers=2, odoo=installed) as server:
            user = ServerProxy(f"{server.url}/xmlrpc/2/common").login(database, "admin", "admin")
            query = [[("name", "=", ADDON)], ["state", "description_html"]]
            models = ServerProxy(f"{server.url}/xmlrpc/2/object")
            [module] = models.execute_kw(database, user, "admin", "ir.module.module", "search_read", query)
    assert module["state"] == "installed"
    assert "Información exógena para la DIAN" in module["description_html"]
