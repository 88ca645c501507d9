"""How the scripts find a program, and what they do when it is missing. Nothing here downloads."""

import os
import subprocess
from pathlib import Path

import pytest

from devenv import apt, base, bundles, programs
from devenv.base import SetupError


@pytest.fixture(autouse=True)
def cache(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    folder = tmp_path / "a cache"
    for module in (base, bundles):
        monkeypatch.setattr(module, "CACHE", folder)
    return folder


@pytest.fixture
def no_programs(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """A system with nothing installed, not even apt."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(programs, "INSTALLED_POSTGRES", tmp_path)


def executable(path: Path, code: str = "") -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{code}\n")
    path.chmod(0o755)
    return path


@pytest.mark.usefixtures("no_programs")
def test_another_system_is_told_in_one_line_what_to_install() -> None:
    for need in (programs.postgres_folder, programs.fetch_browser, programs.provide_git, programs.pip_wheel):
        with pytest.raises(SetupError, match=r"\A.+ is missing: install .+\Z"):
            need()


@pytest.mark.usefixtures("no_programs")
def test_what_is_installed_is_used(tmp_path: Path, cache: Path) -> None:
    for name in ("9.6/bin/initdb", "15/bin/initdb", "google-chrome", "git"):
        executable(tmp_path / name)
    programs.provide_git()
    assert programs.has_browser()
    assert programs.postgres_folder() == tmp_path / "15" / "bin"
    assert not cache.exists()


@pytest.mark.usefixtures("no_programs")
def test_a_browser_fetched_earlier_is_found() -> None:
    assert not programs.has_browser()
    executable(programs.CHROMIUM.root / "launchers" / "chromium")
    assert programs.has_browser()


def test_a_launcher_gives_its_program_the_libraries_wherever_the_bundle_is_moved(tmp_path: Path) -> None:
    root = tmp_path / "built"
    executable(root / "usr/lib/x86_64-linux-gnu/libtool.so")
    program = executable(root / "usr/bin/tool", 'echo "$LD_LIBRARY_PATH"; echo "$DATA"; echo "$1"')
    bundles.write_launcher(root, program, {"DATA": "usr/share"})
    root = root.rename(tmp_path / "it's moved")
    search, data, argument = subprocess.check_output([root / "launchers/tool", "a b"], text=True).splitlines()
    assert root / "usr/lib/x86_64-linux-gnu" in [Path(folder).resolve() for folder in search.split(os.pathsep)]
    assert (Path(data).resolve(), argument) == (root / "usr/share", "a b")


def test_a_failed_download_is_not_taken_for_the_program(monkeypatch: pytest.MonkeyPatch) -> None:
    def offline(work: Path) -> apt.Apt:
        (work / "root").mkdir(parents=True)
        raise SetupError("no network")

    monkeypatch.setattr(apt, "on_debian", lambda: True)
    monkeypatch.setattr(apt.Apt, "updated", offline)
    for _attempt in range(2):
        with pytest.raises(SetupError, match=r"git could not be fetched: .*no network"):
            programs.GIT.fetch()
    assert not programs.GIT.root.exists()
