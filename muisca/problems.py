"""What can be wrong, kept as a cause and its values so that each reader gets their own language."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["error", "warning"]
Value = str | int
CAUSES: dict[str, "Cause"] = {}


def _lt(text: str) -> str:
    """Mark a text for translation. Odoo's exporter collects the calls to this name."""
    return text


@dataclass(frozen=True)
class Cause:
    """A kind of problem. Its code and the names of its values are stored, so they never change.

    The text leaves out the contact, entry or row that it is about: whoever shows it names that first.
    """

    code: str
    severity: Severity
    template: str

    def __post_init__(self) -> None:
        if CAUSES.setdefault(self.code, self) != self:
            raise ValueError(f"two causes share the code {self.code}")

    @classmethod
    def error(cls, code: str, template: str) -> "Cause":
        return cls(code, "error", template)

    @classmethod
    def warning(cls, code: str, template: str) -> "Cause":
        return cls(code, "warning", template)

    def __call__(self, **values: Value) -> "Problem":
        return Problem(self, values)


class Problem(NamedTuple):
    cause: Cause
    values: dict[str, Value]

    @property
    def is_error(self) -> bool:
        return self.cause.severity == "error"

    def text(self) -> str:
        return self.cause.template % self.values


class ProblemError(Exception):
    """Work that cannot go on, and why."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.text())
        self.problem = problem
