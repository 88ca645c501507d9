"""The script in the public interface's page runs as printed."""

import re
import subprocess

from devenv import instance
from devenv.base import CHECKOUT
from devenv.server import serving

from .client import PAID, SUPPLIER


def test_the_script_in_the_docs_writes_format_1001(odoo, seeded, tmp_path):
    [script] = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs" / "interface.md").read_text(), re.DOTALL)
    with instance.scratch(seeded) as database, serving(database, odoo=odoo) as server:
        command = [odoo.python, "-c", script, server.url, database, "andina0", "andina0"]
        subprocess.run(command, cwd=tmp_path, check=True, timeout=300)
    [file] = tmp_path.glob("Dmuisca_010100111*.xml")
    assert re.search(f'nid="{SUPPLIER}".* pago="{PAID}"', file.read_text("latin-1"))
