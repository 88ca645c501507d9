"""The peak memory of a server's workers and of PostgreSQL, as Linux reports it. Standard library only."""

import re
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from devenv.server import Server


@dataclass
class Peak:
    megabytes: float = 0


def _megabytes(pid: object, name: str) -> float:
    found = re.search(rf"{name}:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def _children(pid: object) -> list[str]:
    return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()


@contextmanager
def _sampling(megabytes: Callable[[], float], pause: float) -> Iterator[Peak]:
    peak, stop = Peak(), threading.Event()

    def watch() -> None:
        while not stop.wait(pause):
            # A worker can end at any moment.
            with suppress(OSError):
                peak.megabytes = max(peak.megabytes, megabytes())

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        stop.set()
        watcher.join()


def watching(server: Server) -> AbstractContextManager[Peak]:
    """Watch the largest of a server's workers."""
    return _sampling(lambda: max((_megabytes(each, "VmHWM") for each in _children(server.process.pid)), default=0), 0.5)


def watching_postgres(backend: int) -> AbstractContextManager[Peak]:
    """Watch the private memory of one connection and its parallel workers. The shared buffers are left out."""
    postmaster = Path(f"/proc/{backend}/stat").read_text().rpartition(")")[2].split()[1]

    def megabytes() -> float:
        title = f"parallel worker for PID {backend} "
        workers = (each for each in _children(postmaster) if title in Path(f"/proc/{each}/cmdline").read_text())
        return sum(_megabytes(each, "RssAnon") for each in (backend, *workers))

    return _sampling(megabytes, 0.05)
