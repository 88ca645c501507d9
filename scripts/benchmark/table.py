"""The benchmark's figures as Markdown."""

import os
import platform
import re
from dataclasses import dataclass, field
from pathlib import Path

from devenv import postgres
from devenv.base import say

HEADINGS = ("Work", "Measured", "Times the floor", "Target", "Met")


@dataclass
class Table:
    title: str
    floor: float
    rows: list[tuple[str, ...]] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    profiles: list[str] = field(default_factory=list)
    # Taken before the benchmark adds its own.
    load: float = field(default_factory=lambda: os.getloadavg()[0])

    def add(self, work: str, measured: str, target: str = "", met: bool | None = None, ratio: str = "") -> None:
        say(f"  {work}: {measured}")
        self.rows.append((work, measured, ratio, target, {True: "yes", False: "**no**", None: ""}[met]))

    def add_time(self, work: str, seconds: float, note: str = "", target: str = "", met: bool | None = None) -> None:
        self.add(work, f"{seconds:.2f} s" + (note and f" ({note})"), target, met, f"{seconds / self.floor:.1f}")

    def markdown(self) -> str:
        rows = [f"| {' | '.join(row)} |" for row in (HEADINGS, ("---", "---", "--:", "---", "---"), *self.rows)]
        faults = ["**Wrong results:**", "", *(f"- {fault}" for fault in dict.fromkeys(self.faults))]
        verdict = "\n".join(faults) if self.faults else "No result was wrong."
        machine = f"{hardware()} Load average at the start: {self.load:.1f}."
        return "\n\n".join([*self.profiles, f"## {self.title}", "\n".join(rows), machine, verdict]) + "\n"


def hardware() -> str:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text()) if details.exists() else None
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    version = postgres.query("SHOW server_version")[0].split()[0]
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GB, {platform.system()}, "
        f"Python {platform.python_version()}, PostgreSQL {version}."
    )
