"""A program written against a release keeps working: the current code has every name that the release had."""

import json
from pathlib import Path

import pytest

from devenv import instance
from devenv.base import ADDON

from .released import history
from .released.compatibility import breaks, entry

GONE = "is gone"
# Files of the first release, a text in them, its replacement, and what that must be reported to break.
DAMAGE = [
    ("**/*.py", f'"{ADDON}.counter"', f'"{ADDON}.numbers"', {f"model {ADDON}.counter": GONE}),
    ("**/*.py", "refills_numbers", "refills", {f"field {ADDON}.report.refills_numbers": GONE}),
    ("**/*", f"{ADDON}_non_deductible", f"{ADDON}_lost", {f"field account.move.line.{ADDON}_non_deductible": GONE}),
    (
        "models/uvt.py",
        "value = fields.Integer",
        "value = fields.Float",
        {f"field {ADDON}.uvt.value": "was integer, and is float"},
    ),
    ("**/*", "action_renumber", "action_number", {f"method {ADDON}.report.action_renumber": GONE}),
    (
        "**/*",
        f"action_{ADDON}_enrol",
        f"action_{ADDON}_add",
        {f"method res.partner.bank.action_{ADDON}_enrol": GONE},
    ),
    (
        "models/coverage_line.py",
        "figure: str",
        "column: str",
        {f"method {ADDON}.coverage.line.action_open_items": "lost the argument figure"},
    ),
    (
        "models/settings.py",
        '"surnames_first"',
        '"last"',
        {f"selection {ADDON}.settings.name_order:surnames_first": GONE},
    ),
    ("views/menus.xml", '"menu_uvt"', '"menu_units"', {"xml_id menu_uvt": GONE}),
    ("data/catalogs/rules.csv", "exchange_gain", "429999", {"xml_id rule_1007_exchange_gain": GONE}),
    (
        "controllers/download.py",
        f"/{ADDON}/files",
        f"/{ADDON}/zip",
        {f"route {verb} /{ADDON}/files": GONE for verb in ("GET", "HEAD", "OPTIONS")},
    ),
    ("scripts/demo", "--no-serve", "--files-only", {"flag demo --no-serve": GONE}),
    ("scripts/devenv/suites.py", 'Suite("oldest"', 'Suite("old"', {"flag test --suite=oldest": GONE}),
    ("tests/conftest.py", "--without-browser", "--headless", {"flag test --without-browser": GONE}),
    ("muisca/clock.py", "def from_bogota", "def to_utc", {"export muisca.clock.from_bogota": GONE}),
    ("muisca/problems.py", "def is_error", "def is_fatal", {"export muisca.problems.Problem.is_error": GONE}),
    ("muisca/problems.py", "self.problem =", "self.cause =", {"export muisca.problems.ProblemError.problem": GONE}),
    (
        "sheets/workbook.py",
        "rows_per_sheet: int = EXCEL_ROWS - 1",
        "rows_per_sheet: int",
        {"export sheets.workbook.write_workbook": "now requires rows_per_sheet"},
    ),
]


@pytest.fixture(scope="module")
def names_of(tmp_path_factory):
    listings = {}

    def read(odoo, database=None):
        if odoo not in listings:
            path = tmp_path_factory.mktemp("names") / "names.json"
            with instance.scratch(database or odoo.addon_template()) as copy:
                history.call_in_shell(odoo, "Listing the addon's names", copy, "names", f"write(env, {str(path)!r})")
            listings[odoo] = json.loads(path.read_text())
        return listings[odoo]

    return read


@pytest.mark.parametrize("commit", history.RELEASES, ids=history.short)
def test_every_released_name_still_works(odoo, names_of, commit):
    broken = breaks(names_of(history.running(odoo, commit)), names_of(odoo))
    assert not broken, "\n".join(f"{name} {fault}" for name, fault in broken.items())


def test_a_damaged_copy_is_reported_for_each_kind_of_name(odoo, names_of, tmp_path):
    first = history.RELEASES[0]
    history.unpack(history.archive(first), tmp_path)
    expected = {}
    for files, old, new, faults in DAMAGE:
        for path in filter(Path.is_file, (tmp_path / ADDON).glob(files)):
            path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))
        expected |= faults
    damaged = odoo.with_addons(tmp_path)
    with instance.scratch(odoo.base_template()) as database:
        damaged.install(database, [ADDON])
        broken = breaks(names_of(history.running(odoo, first)), names_of(damaged, database))
    members_of_the_lost_model = {name for name in broken if f" {ADDON}.counter." in name}
    assert broken == expected | dict.fromkeys(members_of_the_lost_model, GONE)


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
