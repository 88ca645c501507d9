"""Which suites, and which of their tests, the arguments of `scripts/test` ask for."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .base import CHECKOUT, SetupError
from .suites import SUITES, TESTS, Suite

# pytest's options whose value, given as the next argument, could pass for a path.
OPTIONS_WITH_VALUE = {"-k", "-m", "-o", "-p", "--deselect", "--ignore", "--ignore-glob", "--junitxml", "--basetemp"}


@dataclass(frozen=True)
class Selection:
    """What the user asked of pytest: paths relative to the checkout, and everything else."""

    paths: tuple[str, ...]
    options: tuple[str, ...]

    @classmethod
    def parse(cls, arguments: Sequence[str]) -> "Selection":
        paths, options = [], []
        for previous, argument in zip(["", *arguments], arguments, strict=False):
            path = None if previous in OPTIONS_WITH_VALUE else _test_path(argument)
            if path:
                paths.append(path)
            else:
                options.append(argument)
        return cls(tuple(paths), tuple(options))

    def paths_in(self, suite: Suite) -> list[str]:
        found = []
        for path in self.paths or suite.usual_paths or [str(TESTS)]:
            file = Path(path.partition("::")[0])
            if suite.folder.is_relative_to(file):
                found.append(str(suite.folder))
            elif file.is_relative_to(suite.folder) and not any(map(file.is_relative_to, suite.foreign_folders)):
                found.append(path)
        return found if (CHECKOUT / suite.folder).is_dir() else []

    @property
    def filters(self) -> bool:
        """Return whether tests are picked by name or by mark."""
        return any(option.startswith(("-k", "-m")) for option in self.options)

    def takes_all_of(self, suite: Suite) -> bool:
        return (not self.paths or str(suite.folder) in self.paths_in(suite)) and not self.filters

    def suites(self, names: Sequence[str]) -> list[Suite]:
        """Return the suites to look in: those named, else those that a path or a filter may reach, else `plain`."""
        if not names:
            reachable = [name for name, suite in SUITES.items() if suite.follows_selection]
            names = reachable if self.paths or self.filters else ["plain"]
        return [SUITES[name] for name in dict.fromkeys(names) if self.paths_in(SUITES[name])]


def _test_path(argument: str) -> str | None:
    """Return the argument relative to the checkout, if it names tests."""
    file, separator, test = argument.partition("::")
    if not file or file.startswith("-"):
        return None
    for path in ((CHECKOUT / file).resolve(), Path(file).resolve()):
        if path.exists() and path.is_relative_to(CHECKOUT):
            return f"{path.relative_to(CHECKOUT)}{separator}{test}"
    if file.endswith(".py") or file.startswith(f"{TESTS}/"):
        raise SetupError(f"{file} is not in {CHECKOUT}")
    return None
