"""A private PostgreSQL, reached only through a socket that no other user can open."""

import fcntl
import os
import pwd
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from .base import CACHE, IS_ROOT, SetupError, digest, locked, run
from .programs import postgres_folder

ROLE = "odoo"
HOME = CACHE / "postgres"
# A socket's path has at most 107 bytes, which a deep cache folder would exceed.
SOCKET = HOME if len(str(HOME)) < 90 else Path(tempfile.gettempdir(), f"exogena-{digest([str(HOME)])}")
SETTINGS = "-c listen_addresses= -c shared_buffers=1GB -c max_wal_size=4GB -c synchronous_commit=off"


@cache
def binaries() -> Path:
    return postgres_folder()


def _as_owner() -> dict[str, Any]:
    """Return the process options that run PostgreSQL as someone other than root."""
    if not IS_ROOT:
        return {"cwd": HOME}
    if (HOME / "data").exists():
        # Installing PostgreSQL later adds its user, who could not open a cluster made by `nobody`.
        made = (HOME / "data").stat()
        return {"cwd": HOME, "user": made.st_uid, "group": made.st_gid, "extra_groups": []}
    users = {user.pw_name: user for user in pwd.getpwall()}
    owner = users.get("postgres") or users["nobody"]
    return {"cwd": HOME, "user": owner.pw_uid, "group": owner.pw_gid, "extra_groups": []}


def _control(*arguments: str) -> int:
    command = [str(binaries() / "pg_ctl"), "-D", str(HOME / "data"), *arguments]
    return subprocess.run(command, capture_output=True, check=False, start_new_session=True, **_as_owner()).returncode


def _start() -> None:
    owner = _as_owner()
    for folder in (HOME, SOCKET):
        folder.mkdir(mode=0o700, exist_ok=True)
        os.chown(folder, owner.get("user", os.geteuid()), owner.get("group", -1))
    if IS_ROOT and subprocess.run(["test", "-w", str(HOME)], check=False, **owner).returncode:
        raise SetupError(f"PostgreSQL's user cannot reach {HOME}: set EXOGENA_CACHE to a folder that anyone can enter")
    if not (HOME / "data").exists():
        shutil.rmtree(HOME / "new", ignore_errors=True)
        options = ["-U", ROLE, "-A", "trust", "-E", "UTF8", "--no-locale"]
        run("Creating a private PostgreSQL", [binaries() / "initdb", "-D", HOME / "new", *options], **owner)
        (HOME / "new").rename(HOME / "data")
    log = HOME / "server.log"
    if _control("status") and _control("start", "-w", "-l", str(log), "-o", f"-k '{SOCKET}' {SETTINGS}"):
        raise SetupError(f"PostgreSQL did not start: see {log}")


@contextmanager
def running() -> Iterator[None]:
    """Keep the server up for the block. Scripts share it, and the last to leave stops it."""
    binaries()
    with (CACHE / "postgres.users").open("w") as users:
        try:
            with locked("postgres"):
                fcntl.flock(users, fcntl.LOCK_SH)
                _start()
            yield
        finally:
            with locked("postgres"):
                try:
                    fcntl.flock(users, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    pass
                else:
                    _control("stop", "-w", "-m", "fast")
                fcntl.flock(users, fcntl.LOCK_UN)


def query(statement: str, database: str = "postgres") -> list[str]:
    command = [str(binaries() / "psql"), "-XAtq", "-h", str(SOCKET), "-p", "5432", "-U", ROLE, "-d", database]
    result = subprocess.run([*command, "-c", statement], capture_output=True, text=True, check=False)
    if result.returncode:
        raise SetupError(f"PostgreSQL refused `{statement}`: {result.stderr.strip().splitlines()[0]}")
    return result.stdout.splitlines()
