"""Folders, progress lines, locks and child processes."""

import fcntl
import hashlib
import os
import signal
import subprocess
import sys
import time
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

ADDON = "l10n_co_exogena"
CHECKOUT = Path(__file__).resolve().parents[2]
IS_ROOT = os.geteuid() == 0
Command = Sequence[str | Path]
INTERRUPTS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_STARTED = time.monotonic()


class SetupError(Exception):
    """Something the user must put right, said in one line."""


def _cache_folder() -> Path:
    if chosen := os.environ.get("EXOGENA_CACHE"):
        return Path(chosen).resolve()
    # PostgreSQL refuses to run as root, and no other user can enter root's home.
    if IS_ROOT:
        return Path("/var/cache") / ADDON
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / ADDON


CACHE = _cache_folder()


def say(text: str) -> None:
    sys.stderr.write(f"[{time.monotonic() - _STARTED:4.0f}s] {text}\n")
    sys.stderr.flush()


def digest(parts: Iterable[str | bytes]) -> str:
    hasher = hashlib.sha256()
    for part in parts:
        hasher.update(part.encode() if isinstance(part, str) else part)
    return hasher.hexdigest()[:10]


@contextmanager
def locked(name: str) -> Iterator[None]:
    """Keep two scripts from building the same thing at once."""
    (CACHE / "locks").mkdir(parents=True, exist_ok=True)
    with (CACHE / "locks" / name).open("w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


@contextmanager
def child(command: Command, **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """Run a process that, with all it started, ends when the block does."""
    process = subprocess.Popen([str(part) for part in command], start_new_session=True, **options)
    try:
        yield process
    finally:
        for ending in (signal.SIGTERM, signal.SIGKILL):
            try:
                os.killpg(process.pid, ending)
                process.wait(10)
            except ProcessLookupError:
                break
            except subprocess.TimeoutExpired:
                continue


def tail(log: Path, lines: int = 30) -> str:
    return "".join(log.read_text(errors="replace").splitlines(keepends=True)[-lines:])


def new_log() -> Path:
    (CACHE / "logs").mkdir(parents=True, exist_ok=True)
    return CACHE / "logs" / f"{uuid.uuid4().hex[:10]}.log"


def run(what: str, command: Command, *, progress: Callable[[], str] | None = None, **options: Any) -> None:
    """Run one step with its output in a log, and show that it is alive."""
    say(what)
    log = new_log()
    with log.open("w") as output, child(command, stdout=output, stderr=output, **options) as process:
        while True:
            try:
                process.wait(5 if progress else 20)
                break
            except subprocess.TimeoutExpired:
                say(f"  {progress() if progress else 'still working'}")
    if process.returncode:
        sys.stderr.write(tail(log))
        raise SetupError(f"this step failed: {what}. Its output is in {log}")
    log.unlink()


def _interrupt(*_: object) -> NoReturn:
    # A second Ctrl-C would cut the clean-up short and leave servers running.
    for ending in INTERRUPTS:
        signal.signal(ending, signal.SIG_IGN)
    raise KeyboardInterrupt


def main(script: Callable[[], int]) -> NoReturn:
    """Run a script so that a missing piece is one line and any signal cleans up."""
    for ending in INTERRUPTS:
        signal.signal(ending, _interrupt)
    # They describe the developer's own PostgreSQL, and its server, its clients and Odoo would all obey them.
    for name in [name for name in os.environ if name.startswith("PG")]:
        del os.environ[name]
    try:
        CACHE.mkdir(parents=True, exist_ok=True)
        sys.exit(script())
    except (SetupError, PermissionError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        say("Stopped")
        sys.exit(130)
