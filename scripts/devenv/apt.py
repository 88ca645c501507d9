"""Download and unpack Debian's packages as any user, with private apt state: nothing on the machine changes."""

import os
import platform
import re
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .base import SetupError, run, say

# The machine's hooks would tidy its own apt cache and wake its updaters.
NO_HOOKS = "".join(f"#clear APT::Update::{hook};\n" for hook in ("Pre-Invoke", "Post-Invoke", "Post-Invoke-Success"))


def on_debian() -> bool:
    try:
        system = platform.freedesktop_os_release().get("ID")
    except OSError:
        return False
    return system == "debian" and all(map(shutil.which, ("apt-get", "apt-cache", "dpkg-deb")))


@dataclass(frozen=True)
class Apt:
    work: Path
    options: tuple[str, ...]

    @classmethod
    def updated(cls, work: Path, source: str | None = None) -> "Apt":
        """Read the package lists into `work`: those of one line of `sources.list`, or else the machine's own."""
        (work / "lists" / "partial").mkdir(parents=True)
        (work / "apt.conf").write_text(NO_HOOKS)
        settings = {"Dir::State::lists": work / "lists", "Dir::Cache": work / "apt-cache", "Acquire::Languages": "none"}
        if source:
            (work / "sources.list").write_text(f"{source}\n")
            settings |= {"Dir::Etc::sourcelist": work / "sources.list", "Dir::Etc::sourceparts": "-"}
        apt = cls(work, (f"-c{work / 'apt.conf'}", *(f"-o{name}={value}" for name, value in settings.items())))
        try:
            run("Reading Debian's package list", ["apt-get", *apt.options, "update"])
        except SetupError:
            if not any((work / "lists").glob("*_Packages*")):
                raise
            say("One of apt's sources failed: going on with the others")
        return apt

    def dependencies(self, package: str) -> list[str]:
        return re.findall(r"^ *Depends: ([^<\s]+)", self._ask("apt-cache", "depends", package), re.MULTILINE)

    def lacking(self, packages: Sequence[str]) -> list[str]:
        """Return what installing the packages would bring to this machine."""
        plan = self._ask("apt-get", "install", "--simulate", "--reinstall", "--no-install-recommends", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.MULTILINE)

    def unpack(self, what: str, packages: Sequence[str]) -> Path:
        """Return a folder in `work` that holds the packages' files."""
        files = self._ask("apt-get", "download", "--print-uris", *packages).splitlines()
        total = sum(int(line.split()[2]) for line in files if line.startswith("'"))

        def progress() -> str:
            return f"{_megabytes(sum(file.stat().st_size for file in self.work.glob('*.deb')))} of {_megabytes(total)}"

        download = ["apt-get", *self.options, "download", *packages]
        run(f"Downloading {what} ({_megabytes(total)})", download, progress=progress, cwd=self.work)
        root = self.work / "root"
        each = 'for package in *.deb; do dpkg-deb -x "$package" root || exit; done'
        run(f"Unpacking {what}", ["sh", "-c", each], cwd=self.work)
        return root

    def _ask(self, program: str, *arguments: str) -> str:
        command, english = [program, *self.options, *arguments], {**os.environ, "LC_ALL": "C"}
        result = subprocess.run(command, capture_output=True, text=True, check=False, cwd=self.work, env=english)
        if result.returncode:
            reason = result.stderr.strip().rpartition("\n")[2]
            raise SetupError(f"`{program} {arguments[0]}` failed: {reason}")
        return result.stdout


def _megabytes(size: int) -> str:
    return f"{size / 1e6:.1f} MB"
