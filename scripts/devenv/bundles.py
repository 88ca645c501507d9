"""A program that the machine lacks, unpacked in the cache with its libraries, and the launchers that run it there."""

import shlex
import shutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import apt
from .base import CACHE, SetupError, locked, say

# The rest of what a package depends on (services, Perl, a desktop's helpers) does nothing until it is installed.
NEEDED_TO_RUN = ("lib", "zlib", "fonts-", "ca-certificates")
# It works only with its own loader, which is the machine's.
C_LIBRARY = {"libc6", "libc-bin"}


@dataclass(frozen=True)
class Bundle:
    name: str
    title: str
    # What to do on a system that is not Debian.
    advice: str
    packages: Callable[[apt.Apt], Sequence[str]]
    # Adds to the unpacked files what installing would have: launchers, settings.
    finish: Callable[[Path], None] = lambda _root: None

    @property
    def root(self) -> Path:
        return CACHE / "debian" / self.name

    def fetch(self) -> Path:
        """Return the folder of the unpacked files, downloading them the first time."""
        with locked(f"debian-{self.name}"):
            if not self.root.exists():
                if not apt.on_debian():
                    raise SetupError(f"{self.title} is missing: {self.advice}")
                self._build()
        return self.root

    def _build(self) -> None:
        say(f"{self.title} is not installed: fetching it into {self.root}")
        # Built aside and renamed, so that an interrupted download is never taken for the program.
        work = self.root.with_name(f"{self.name}-download")
        shutil.rmtree(work, ignore_errors=True)
        try:
            lists = apt.Apt.updated(work)
            wanted = self.packages(lists)
            libraries = {name for name in lists.lacking(wanted) if name.startswith(NEEDED_TO_RUN)} - C_LIBRARY
            root = lists.unpack(self.title, sorted({*wanted, *libraries}))
        except SetupError as error:
            raise SetupError(f"{self.title} could not be fetched: try again, or {self.advice} ({error})") from None
        self.finish(root)
        root.rename(self.root)
        shutil.rmtree(work)


def write_launcher(root: Path, program: Path, paths: Mapping[str, str] | None = None) -> None:
    """Write `launchers/<program>`, so that only that program sees the bundle's libraries.

    `paths` are more variables for it, each with a path inside the bundle.
    """
    # PulseAudio looks for its private library by an absolute path.
    patterns = ("lib/*-linux-*", "usr/lib/*-linux-*", "usr/lib/*-linux-*/pulseaudio")
    libraries = [program.parent, *(folder for pattern in patterns for folder in sorted(root.glob(pattern)))]
    search = ":".join(_inside(folder.relative_to(root)) for folder in libraries)
    lines = [
        "#!/bin/sh",
        'root="${0%/*}/.."',
        f'export LD_LIBRARY_PATH={search}"${{LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}}"',
        *(f"export {name}={_inside(Path(path))}" for name, path in (paths or {}).items()),
        f'exec {_inside(program.relative_to(root))} "$@"',
    ]
    launcher = root / "launchers" / program.name
    launcher.parent.mkdir(exist_ok=True)
    launcher.write_text("".join(f"{line}\n" for line in lines))
    launcher.chmod(0o755)


def _inside(path: Path) -> str:
    return f'"$root"/{shlex.quote(str(path))}'
