"""A program that follows the user docs of a release keeps working: the current code has every name that they show."""

import functools
import json
import re
import subprocess
import sys

import pytest

from devenv import instance
from devenv.base import ADDON, CHECKOUT

from .released import documented, history
from .released.compatibility import breaks, entry

each_release = pytest.mark.parametrize("commit", history.RELEASES, ids=history.short)
# Words of the docs that are no name of the addon's, though it has one that is spelt the same.
NOT_NAMES = {"id", "name", "file", "values", "formats"}


@pytest.fixture(scope="module")
def names_of(tmp_path_factory):
    @functools.cache
    def read(odoo):
        path = tmp_path_factory.mktemp("names") / "names.json"
        with instance.scratch(odoo.addon_template()) as copy:
            history.call_in_shell(odoo, "Listing the addon's names", copy, "names", f"write(env, {str(path)!r})")
        return json.loads(path.read_text())

    return read


@each_release
def test_every_documented_name_still_works(odoo, names_of, commit):
    promised = documented.promised(commit, names_of(history.running(odoo, commit)))
    broken = breaks(promised, names_of(odoo))
    assert not broken, "\n".join(f"{name} {fault}" for name, fault in broken.items())


@each_release
def test_no_name_that_the_docs_show_is_left_unguarded(odoo, names_of, commit):
    listing = names_of(history.running(odoo, commit))
    members = [name for name in listing if name.startswith("member ")]
    shown = documented.words_in(commit) & set(map(documented.last_word, members))
    guarded = set(map(documented.last_word, documented.promised(commit, listing)))
    assert not (unguarded := shown - guarded - NOT_NAMES), f"Add to released/documented.py: {sorted(unguarded)}"


def test_a_lost_or_changed_name_is_reported_only_if_the_docs_show_it(odoo, names_of):
    commit = history.RELEASES[0]
    released = names_of(history.running(odoo, commit))
    lost = [
        f"member {ADDON}.report.action_renumber",
        f"member account.move.line.{ADDON}_non_deductible",
        f"choice {ADDON}.wizard.send_concept:replace",
        "xml_id format_1001_v11",
    ]
    damaged = released | {f"member {ADDON}.wizard.next_number": entry("float")}
    for name in (*lost, f"member {ADDON}.report.refills_numbers", f"member {ADDON}.import.state", "xml_id menu_uvt"):
        del damaged[name]
    assert breaks(documented.promised(commit, released), damaged) == {
        **dict.fromkeys(lost, "is gone"),
        f"member {ADDON}.wizard.next_number": "was integer, and is float",
    }


@each_release
def test_the_documented_commands_still_take_their_flags(commit):
    lines = [line for code in documented.code_in(commit) for line in code.splitlines()]
    commands = [found for line in lines if (found := re.match(r"`?(scripts/\w+)(.*)", line))]
    assert commands
    for script, rest in (command.groups() for command in commands):
        usage = subprocess.check_output([sys.executable, CHECKOUT / script, "--help"], text=True)
        assert set(re.findall(r"--[\w-]+", rest)) <= set(re.findall(r"--[\w-]+", usage)), script


@pytest.mark.parametrize(
    ("function", "fault"),
    [
        (lambda a, b=1, *, c=2, **rest: 0, None),
        (lambda a=0, b=1, d=3, c=2, **others: 0, None),
        (lambda a, *, c=2, **rest: 0, "lost the argument b"),
        (lambda a, /, b=1, *, c=2, **rest: 0, "lost the argument a"),
        (lambda a, b=1, *, c=2: 0, "lost the argument **"),
        (lambda a, d=3, b=1, *, c=2, **rest: 0, "moved the argument b"),
        (lambda a, *, b=1, c=2, **rest: 0, "moved the argument b"),
        (lambda a, b, *, c=2, **rest: 0, "now requires b"),
        (lambda a, b=1, *, c=2, d, **rest: 0, "now requires d"),
        (None, "is no longer a function"),
    ],
)
def test_a_signature_may_only_grow_by_optional_arguments(function, fault):
    released = {"name": entry(function=lambda a, b=1, *, c=2, **rest: 0)}
    assert breaks(released, {"name": entry(function=function)}).get("name") == fault
