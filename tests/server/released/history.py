"""The releases, and an Odoo that runs each of them, taken from git's history."""

import shutil
import subprocess
from pathlib import Path

import pytest

from devenv.base import ADDON, CACHE, CHECKOUT, locked

HERE = Path(__file__).resolve().parent
LINES = (HERE.parent / "releases.txt").read_text().splitlines()
RELEASES = [line for line in LINES if line and not line.startswith("#")]


def short(commit):
    return commit[:7]


def archive(commit, repository=CHECKOUT):
    return _git(commit, repository, "archive", commit)


def read(commit, path):
    return _git(commit, CHECKOUT, "show", f"{commit}:{path}").decode()


def _git(commit, repository, *arguments):
    result = subprocess.run(["git", "-C", repository, *arguments], capture_output=True, check=False)
    if result.returncode:
        pytest.fail(
            f"Release {commit} is not in the git history of {repository}. These tests need a full clone: "
            f"run `git fetch --unshallow`, or clone again. git said: {result.stderr.decode().strip()}",
            pytrace=False,
        )
    return result.stdout


def unpack(content, addons):
    (addons / ADDON).mkdir(parents=True)
    subprocess.run(["tar", "-x", "-C", addons / ADDON], input=content, check=True)


def running(odoo, commit):
    """Return an Odoo that has the release in place of the checkout. Its folder lasts, so its databases are kept."""
    content, addons = archive(commit), CACHE / "releases" / commit
    with locked("releases"):
        if not (addons / "ready").exists():
            shutil.rmtree(addons, ignore_errors=True)
            unpack(content, addons)
            (addons / "ready").touch()
    return odoo.with_addons(addons)


def call_in_shell(odoo, what, database, module, call):
    """Call a function of a module of this folder in Odoo's shell, with whichever addon that Odoo has."""
    path = f"import sys\nsys.path.append({str(HERE.parent)!r})"
    odoo.shell(what, database, f"{path}\nfrom {HERE.name} import {module}\n{module}.{call}")
