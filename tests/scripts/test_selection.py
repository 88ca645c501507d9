"""Which suites `scripts/test` runs for its arguments, and in how many processes."""

import os

import pytest

from devenv import runner
from devenv.base import CHECKOUT
from devenv.selection import Selection
from devenv.suites import SUITES


@pytest.mark.parametrize(
    ("arguments", "names", "expected"),
    [
        ("", "", "plain"),
        ("-x --without-browser", "", "plain"),
        ("tests/scripts", "", "plain"),
        ("tests/neighbours", "", "neighbours"),
        ("tests/server/test_wheel.py tests/scripts", "", "plain server"),
        ("-k till", "", "plain neighbours server"),
        ("", "oldest server", "oldest server"),
        ("tests/scripts", " ".join(SUITES), "plain oldest"),
    ],
)
def test_suites_to_look_in(arguments: str, names: str, expected: str) -> None:
    assert [suite.name for suite in Selection.parse(arguments.split()).suites(names.split())] == expected.split()


@pytest.mark.parametrize(
    ("arguments", "suite", "expected"),
    [
        ("", "plain", 2),
        ("-x", "oldest", 2),
        ("", "server", 1),
        ("tests/scripts", "plain", 1),
        ("-k till", "plain", 1),
        ("--pdb", "plain", 1),
    ],
)
def test_only_a_whole_suite_is_sharded(
    monkeypatch: pytest.MonkeyPatch, arguments: str, suite: str, expected: int
) -> None:
    monkeypatch.setattr(os, "sched_getaffinity", lambda _pid: {0, 1}, raising=False)
    assert runner.default_workers(Selection.parse(arguments.split()), SUITES[suite]) == expected


def test_oldest_runs_the_tests_of_libraries_unless_others_are_named() -> None:
    usual = Selection.parse([]).paths_in(SUITES["oldest"])
    assert {"tests/muisca", "tests/sheets", "tests/manual"} <= set(usual)
    assert "tests" not in usual
    assert [path for path in usual if not (CHECKOUT / path).exists()] == []
    assert Selection.parse(["tests/year"]).paths_in(SUITES["oldest"]) == ["tests/year"]
