"""The test suites, and what each runs on."""

from dataclasses import dataclass
from pathlib import Path

from . import instance, programs
from .virtualenv import third_party_addons

TESTS = Path("tests")


@dataclass(frozen=True)
class Suite:
    name: str
    folder: Path = TESTS
    # What a run takes when it names no tests. With none, the whole folder.
    usual_paths: tuple[str, ...] = ()
    requirements: str = "current"
    options: tuple[str, ...] = ()
    extra_modules: tuple[str, ...] = ()
    oca_requirements: str | None = None
    # Whether a run that names some tests takes them in this suite too.
    follows_selection: bool = True
    # Whether a run of all of it is spread over the cores.
    sharded: bool = False
    needs_git: bool = False

    @property
    def foreign_folders(self) -> list[Path]:
        """Return the folders inside this suite's that belong to another."""
        return [suite.folder for suite in SUITES.values() if self.folder in suite.folder.parents]

    def prepare(self) -> instance.Instance:
        if self.needs_git:
            programs.provide_git()
        odoo = instance.prepare(self.requirements)
        if self.oca_requirements:
            return odoo.with_addons(*odoo.addons, third_party_addons(odoo.python, self.oca_requirements))
        return odoo


NEIGHBOURS = (
    *("hr_expense", "point_of_sale", "l10n_co_electronic_invoice", "partner_firstname"),
    *("sale_management", "purchase", "stock_account", "sale_stock", "purchase_stock", "l10n_account_withholding_tax"),
)
# What reads or writes a file, or checks a number, through a library; and a little of everything else.
LIBRARY_TESTS = (
    *("muisca", "sheets", "manual", "results", "sending/test_check_files.py", "bank_accounts/test_file.py"),
    *("parties/test_list_file.py", "parties/test_parties.py", "books/test_sales.py", "year/test_company.py"),
    "certificates/test_pdfs.py",
    "documents/test_list_file.py",
)
SUITES = {
    suite.name: suite
    for suite in (
        Suite("plain", sharded=True),
        Suite("neighbours", TESTS / "neighbours", extra_modules=NEIGHBOURS, oca_requirements="neighbours"),
        Suite("server", TESTS / "server", needs_git=True),
        Suite(
            "oldest",
            usual_paths=tuple(str(TESTS / path) for path in LIBRARY_TESTS),
            requirements="oldest",
            options=("--without-browser",),
            follows_selection=False,
            sharded=True,
        ),
    )
}
