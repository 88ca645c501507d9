"""The scripts' own PostgreSQL, on a machine whose developer has another."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from devenv import postgres
from devenv.base import CHECKOUT

SCRIPT = """
from devenv import base, postgres

def script():
    with postgres.running():
        print(*postgres.query("SHOW default_transaction_read_only"))

base.main(script)
"""


def test_a_script_ignores_the_variables_of_another_postgresql() -> None:
    with tempfile.TemporaryDirectory() as cache:
        Path(cache).chmod(0o755)  # Under root, PostgreSQL runs as another user.
        environment = os.environ | {
            "EXOGENA_CACHE": cache,
            "PATH": f"{postgres.binaries()}{os.pathsep}{os.environ['PATH']}",
            "PYTHONPATH": str(CHECKOUT / "scripts"),
            "PGPORT": "5544",
            "PGSERVICE": "unknown",
            "PGOPTIONS": "-c default_transaction_read_only=on",
        }
        result = subprocess.run(
            [sys.executable, "-c", SCRIPT], env=environment, capture_output=True, text=True, check=False
        )
    assert (result.returncode, result.stdout) == (0, "off\n"), result.stderr
