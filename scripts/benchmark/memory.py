"""The peak memory of a server's workers, as Linux reports it. Standard library only."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from devenv.server import Server

PAUSE_SECONDS = 0.5


@dataclass
class Peak:
    megabytes: float = 0


@contextmanager
def watching(server: Server) -> Iterator[Peak]:
    peak, stop, pid = Peak(), threading.Event(), server.process.pid

    def watch() -> None:
        while not stop.wait(PAUSE_SECONDS):
            # A worker can end at any moment.
            with suppress(OSError):
                for worker in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
                    if found := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{worker}/status").read_text()):
                        peak.megabytes = max(peak.megabytes, int(found[1]) / 1024)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        stop.set()
        watcher.join()
