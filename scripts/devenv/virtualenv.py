"""A virtual environment with Odoo's Python packages and the development tools."""

import importlib.util
import sys
from pathlib import Path

from . import programs
from .base import CACHE, CHECKOUT, Command, digest, locked, run

REQUIREMENTS = CHECKOUT / "scripts" / "requirements"


def virtualenv(odoo: Path, requirements: str = "current") -> Path:
    """Return the Python of an environment that imports Odoo."""
    return _environment("Odoo's Python packages", [requirements, "tools"], odoo)


def linters() -> Path:
    """Return the Python of an environment with the linters."""
    return _environment("the linters", ["lint"], None)


def third_party_addons(python: Path, requirements: str) -> Path:
    """Return an addons folder with the pinned `odoo-addon-*` packages, which no environment sees by itself."""
    pins = REQUIREMENTS / f"{requirements}.txt"
    folder = CACHE / f"{requirements}-{digest([pins.read_bytes()])}"
    with locked(folder.name):
        if not (folder / "ready").exists():
            # Without their dependencies: they ask for an `odoo` distribution, which PyPI does not have.
            options = ["--no-deps", "--upgrade", f"--target={folder}", f"-r{pins}"]
            run("Downloading the OCA's addons", [python, "-m", "pip", "install", *options])
            (folder / "ready").touch()
    return folder / "odoo" / "addons"


def _environment(what: str, requirements: list[str], odoo: Path | None) -> Path:
    """Build an environment once, and again when its pins change."""
    pins = [REQUIREMENTS / f"{name}.txt" for name in requirements]
    folder = CACHE / f"venv-{digest([sys.version, str(odoo), *(path.read_bytes() for path in pins)])}"
    python = folder / "bin" / "python"
    with locked(folder.name):
        if not (folder / "ready").exists():
            _create(folder)
            run(f"Installing {what}", [python, "-m", "pip", "install", "--prefer-binary", *(f"-r{p}" for p in pins)])
            if odoo:
                (next(folder.glob("lib/python*/site-packages")) / "odoo.pth").write_text(f"{odoo}\n")
            (folder / "ready").touch()
    programs.provide_certificates()
    return python


def _create(folder: Path) -> None:
    create: Command = [sys.executable, "-m", "venv", "--clear", folder]
    if importlib.util.find_spec("ensurepip"):
        run("Creating a virtual environment", create)
        return
    # Debian's Python has `venv`, but leaves the part that adds pip to another package.
    wheel = programs.pip_wheel()
    programs.provide_certificates()
    run("Creating a virtual environment", [*create, "--without-pip"])
    run("Adding pip to it", [folder / "bin" / "python", wheel / "pip", "install", "--no-index", wheel])
