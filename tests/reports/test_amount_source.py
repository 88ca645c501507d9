"""Assembling knows its amounts only through `AmountSource`: it needs no books, no reader and no database."""

import ast
from decimal import Decimal
from pathlib import Path

import pytest
from odoo.addons.l10n_co_exogena import assembly
from odoo.addons.l10n_co_exogena.assembly.assemble import assemble
from odoo.addons.l10n_co_exogena.assembly.inputs import AmountSource, Banks, Inputs
from odoo.addons.l10n_co_exogena.ledger.contacts import Contacts
from odoo.addons.l10n_co_exogena.ledger.parts import Placement
from odoo.addons.l10n_co_exogena.ledger.readers import Amount
from odoo.addons.l10n_co_exogena.ledger.source import LedgerAmounts, Outline
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS, TREATMENTS
from odoo.addons.l10n_co_exogena.muisca.identity import Contact
from odoo.addons.l10n_co_exogena.muisca.places import Gazetteer
from odoo.addons.l10n_co_exogena.reading.chart import Account

from ..common import with_digit

FOLDER = Path(assembly.__file__).parent
MEMBERS = {name for name in (*vars(AmountSource), *AmountSource.__annotations__) if not name.startswith("_")}
OF_THE_LEDGER = {"Books", "Reader", "LedgerAmounts", "planner", "books", "reader", "env"}
# It keeps the batches' own work, in tables of its own.
STORAGE = FOLDER / "batches" / "storage.py"
FILER, CUSTOMER, MINOR, SALES = 1, 2, 3, 40


def trespasses(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            yield from (a.name for a in node.names if a.name in {*OF_THE_LEDGER, "SQL"} or a.name.endswith("Reader"))
        elif isinstance(node, ast.Attribute):
            is_of_source = getattr(node.value, "attr", "") == "source"
            if node.attr in {"reader", "env"} or (is_of_source and node.attr not in MEMBERS):
                yield node.attr
        elif isinstance(node, ast.Constant) and any(
            table in str(node.value) for table in ("account_move", "res_partner")
        ):
            yield "a table"


def test_assembly_reaches_the_books_only_through_its_source():
    found = {path: set(trespasses(path.read_text(encoding="utf-8"))) for path in FOLDER.rglob("*.py")}
    assert {path: names for path, names in found.items() if names} == {STORAGE: {"SQL"}}


@pytest.mark.parametrize(
    "source",
    ["from ..ledger.books import Books", "inputs.source.books", "inputs.reader.scope", "q = 'FROM account_move_line'"],
)
def test_a_reach_into_the_books_is_seen(source):
    assert list(trespasses(source))


def test_the_ledger_gives_all_that_a_source_must():
    assert MEMBERS - set(vars(LedgerAmounts)) == {"outline"}


class Balances:
    """Sales by customer, as a trial balance has them: no entries, and no database."""

    outline = Outline(2026, {SALES: Account("413595", "income")})

    def __init__(self, total):
        self.total = total

    def add_up(self):
        place = Placement("4001", "ibru", -1)
        sales = enumerate(((CUSTOMER, "-1000000.4"), (CUSTOMER, "-500000.4"), (MINOR, "-7")), 1)
        self.rows = [Amount(row, SALES, contact, None, Decimal(size), place) for row, (contact, size) in sales]

    def balances(self):
        return {SALES: self.total}

    def amounts(self):
        return self.rows

    def entries(self, *_):
        return []

    patterns = crossed_matches = asset_sales = objections = entries


def assembled(total):
    def read_contacts(ids):
        known = {"is_company": True, "document_type": "31", "country": "CO", "country_code": "169"}
        by_id = {id_: Contact(id_, f"Empresa {id_} SAS", number=with_digit(900_100_000 + id_), **known) for id_ in ids}
        return Contacts({id_: id_ for id_ in by_id}, by_id, set(), set())

    inputs = Inputs(
        FORMATS["1007", 9],
        FORMATS["1007", 9],
        TREATMENTS["1007"],
        Balances(Decimal(total)),
        filer_id=FILER,
        dian_id=None,
        read_contacts=read_contacts,
        contacts_digest=repr,
        number_foreigners=dict.fromkeys,
        gazetteer=Gazetteer([]),
        surnames_first=False,
        concepts={},
        name_of=lambda model, id_: f"{model} {id_}",
        banks=Banks({}, (), {}, (), {}),
        units={},
        constants={},
        threshold=None,
        has_pool=False,
    )
    return assemble(inputs, [])


def test_a_source_with_no_books_gives_records_that_are_reconciled_with_its_balances():
    result = assembled("-1500007.8")
    assert [(record.number, record.total) for record in result.records] == [("900100002", 1_500_001), ("900100003", 7)]
    assert (result.issues, result.accounts[SALES].destinations) == ([], {"4001 ibru": Decimal("1500007.8")})
    assert [(issue.problem.cause.code, issue.amount) for issue in assembled("-1500107.8").issues] == [
        ("unreconciled", 100)
    ]
