"""An Odoo that sees the addon, and its databases."""

import os
import shutil
import socket
import tempfile
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from . import postgres, programs
from .base import ADDON, CACHE, CHECKOUT, Command, SetupError, digest, locked, run
from .odoo_source import odoo_source
from .virtualenv import virtualenv

DATA = CACHE / "data"
LANGUAGE = "es_CO"
NOT_INSTALLED = {"tests", "scripts", "docs", "out", "dist", "__pycache__"}


@dataclass(frozen=True)
class Instance:
    python: Path
    odoo: Path
    addons: tuple[Path, ...]

    @property
    def addon(self) -> Path:
        return self.addons[0] / ADDON

    def with_addons(self, *folders: Path) -> "Instance":
        return replace(self, addons=folders)

    def options(self, database: str) -> list[str]:
        """Return Odoo's options without their dashes, as both it and pytest-odoo take them."""
        folders = [folder for folder in (self.odoo / "addons", *self.addons) if folder.is_dir()]
        return [
            f"config={os.devnull}",
            f"database={database}",
            f"db-filter=^{database}$",
            f"db_host={postgres.SOCKET}",
            "db_port=5432",
            f"db_user={postgres.ROLE}",
            f"data-dir={DATA}",
            "http-interface=127.0.0.1",
            "no-database-list",
            *([f"addons-path={','.join(map(str, folders))}"] if folders else []),
        ]

    def command(self, database: str, *arguments: str, verb: str = "server") -> Command:
        options = (f"--{option}" for option in self.options(database))
        return [self.python, Path(__file__).with_name("odoo_bin.py"), verb, *options, *arguments]

    def install(self, database: str, modules: Sequence[str], *arguments: str) -> None:
        options = ["--stop-after-init", "--no-http", "-i", ",".join(modules), *arguments]
        run(f"Installing {', '.join(modules)}", self.command(database, *options), cwd=CACHE)

    def shell(self, what: str, database: str, code: str) -> None:
        """Run Python code that has Odoo's `env` and can import from `scripts/`, and commit its work."""
        with tempfile.TemporaryFile("w+") as script:
            script.write(f"{code}\nenv.cr.commit()\n")
            script.seek(0)
            command = self.command(database, "--no-http", "--limit-memory-hard=0", verb="shell")
            run(what, command, cwd=CACHE, stdin=script, env={**os.environ, "PYTHONPATH": str(CHECKOUT / "scripts")})

    def base_template(self, extra_modules: Sequence[str] = ()) -> str:
        """Return a database with `l10n_co`, Spanish and any other modules, built once."""
        if extra_modules:
            base = self.base_template()
            name = f"base_{digest([base, *map(str, self.addons[1:]), *extra_modules])}"
            return template(name, base, lambda new: self.install(new, extra_modules))
        name = f"base_{digest([str(self.odoo), 'l10n_co'])}"
        return template(name, None, lambda new: self.install(new, ["l10n_co"], f"--load-language={LANGUAGE}"))

    def addon_template(self, extra_modules: Sequence[str] = ()) -> str:
        """Return that database with the addon on top, built again whenever the addon changes."""
        base = self.base_template(extra_modules)
        prefix = f"addon_{digest([base, str(self.addon), str(self.python)])}_"
        name = prefix + addon_digest(self.addon)
        return template(name, base, lambda new: self.install(new, [ADDON]), replaces=prefix)


def addon_digest(addon: Path) -> str:
    parts: list[str | bytes] = []
    for folder, subfolders, names in os.walk(addon):
        subfolders[:] = sorted(name for name in subfolders if name not in NOT_INSTALLED and not name.startswith("."))
        for path in (Path(folder, name) for name in sorted(names)):
            if path.suffix in (".py", ".xml", ".csv", ".po"):
                parts += [str(path.relative_to(addon)), path.read_bytes()]
    return digest(parts)


def linked(checkout: Path) -> Path:
    """Return an addons folder that holds the checkout: Odoo names an addon after its folder."""
    folder = CACHE / "addons" / digest([str(checkout)])
    with locked("addons"):
        folder.mkdir(parents=True, exist_ok=True)
        if not (folder / ADDON).is_symlink():
            (folder / ADDON).symlink_to(checkout)
    return folder


def prepare(requirements: str = "current") -> Instance:
    postgres.binaries()
    programs.provide_wkhtmltopdf()
    odoo = odoo_source()
    return Instance(virtualenv(odoo, requirements), odoo, (linked(CHECKOUT),))


def databases() -> list[str]:
    return postgres.query("SELECT datname FROM pg_database")


def drop(database: str) -> None:
    postgres.query(f'DROP DATABASE IF EXISTS "{database}" WITH (FORCE)')
    shutil.rmtree(DATA / "filestore" / database, ignore_errors=True)


def copy(source: str, target: str) -> None:
    drop(target)
    postgres.query(f'CREATE DATABASE "{target}" TEMPLATE "{source}"')
    if (DATA / "filestore" / source).exists():
        shutil.copytree(DATA / "filestore" / source, DATA / "filestore" / target, copy_function=os.link)


def template(name: str, source: str | None, build: Callable[[str], None], replaces: str = "") -> str:
    """Build a database once, under another name until it is whole, and drop those it outdates."""
    with locked(replaces or name):
        existing = databases()
        if name in existing:
            return name
        new = f"{name}_new"
        try:
            copy(source, new) if source else drop(new)
            build(new)
            postgres.query(f'ALTER DATABASE "{new}" RENAME TO "{name}"')
        except (SetupError, KeyboardInterrupt):
            drop(new)
            raise
        shutil.rmtree(DATA / "filestore" / name, ignore_errors=True)
        (DATA / "filestore" / new).rename(DATA / "filestore" / name)
        for old in existing:
            if replaces and old.startswith(replaces):
                drop(old)
    return name


@contextmanager
def scratch(source: str) -> Iterator[str]:
    """Yield a copy of a database that lasts for the block."""
    name = f"scratch_{uuid.uuid4().hex[:10]}"
    try:
        copy(source, name)
        yield name
    finally:
        drop(name)


def free_port(preferred: int = 0) -> int:
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind(("127.0.0.1", preferred))
        except OSError:
            probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])
