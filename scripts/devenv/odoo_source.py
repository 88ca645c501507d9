"""Where Odoo 19 comes from: ODOO_SRC, else Debian's package, else a shallow clone."""

import os
import shutil
import subprocess
from pathlib import Path

from . import programs
from .apt import Apt
from .base import CACHE, SetupError, locked, run, say

# Odoo's static files are relative links into the last two.
DEBIAN_PACKAGES = ("odoo-19", "libjs-jquery", "fonts-roboto-unhinted")
DEBIAN_PYTHON_PATH = "usr/lib/python3/dist-packages"
# Debian strips this file, and a browser that misses it logs an error on every page.
STRIPPED_SCRIPT = "odoo/addons/mail/static/lib/selfie_segmentation/selfie_segmentation.js"
ODOO_REPOSITORY = "https://github.com/odoo/odoo.git"


def odoo_source() -> Path:
    """Return the folder that holds the `odoo` package, fetching it the first time."""
    if chosen := os.environ.get("ODOO_SRC"):
        release = Path(chosen, "odoo", "release.py")
        if not release.is_file() or "version_info = (19, 0" not in release.read_text():
            raise SetupError(f"ODOO_SRC={chosen} is not Odoo 19.0: it must hold that version's odoo/release.py")
        return Path(chosen).resolve()
    unpacked, cloned = CACHE / "odoo-debian", CACHE / "odoo-git"
    with locked("odoo"):
        if not unpacked.exists() and not cloned.exists():
            _fetch(unpacked, cloned)
    return unpacked / DEBIAN_PYTHON_PATH if unpacked.exists() else cloned


def _fetch(unpacked: Path, cloned: Path) -> None:
    # Built aside and renamed, so that an interrupted download is never taken for Odoo.
    work = CACHE / "odoo-download"
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir()
    if mirror := _debian_mirror():
        try:
            _unpack_debian(mirror, work).rename(unpacked)
        except SetupError as error:
            say(f"Debian's package is not to be had ({error})")
    if not unpacked.exists():
        programs.provide_git()
        clone = ["git", "clone", "--depth=1", "--branch=19.0", ODOO_REPOSITORY, str(work / "clone")]
        run("Cloning Odoo 19.0", clone)
        (work / "clone").rename(cloned)
    shutil.rmtree(work)


def _debian_mirror() -> str | None:
    if not (shutil.which("apt-get") and shutil.which("dpkg-deb")):
        return None
    # --no-release-info also answers on a machine where `apt-get update` has never run.
    for selection in (["Origin: Debian", "Label: Debian"], ["--no-release-info"]):
        ask = ["apt-get", "indextargets", "--format", "$(REPO_URI)", *selection]
        for uri in subprocess.run(ask, capture_output=True, text=True, check=False).stdout.split():
            if len(selection) > 1 or uri.rstrip("/").endswith("/debian"):
                return uri
    return None


def _unpack_debian(mirror: str, work: Path) -> Path:
    sid = Apt.updated(work, f"deb [signed-by={programs.keyring()}] {mirror} sid main")
    root = sid.unpack("Odoo 19", DEBIAN_PACKAGES)
    stripped = root / DEBIAN_PYTHON_PATH / STRIPPED_SCRIPT
    stripped.parent.mkdir(parents=True, exist_ok=True)
    stripped.touch()
    return root
