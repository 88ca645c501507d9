"""The matching, on plain values. No database."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import count
from random import Random

import pytest
from odoo.addons.l10n_co_exogena.einvoices import names
from odoo.addons.l10n_co_exogena.einvoices.matching import groups_of
from odoo.addons.l10n_co_exogena.einvoices.outcome import outcomes
from odoo.addons.l10n_co_exogena.einvoices.values import Booking, Document

from . import drawing

DAY, FAR = date(2026, 6, 15), date(2026, 8, 20)
COVERED = {(group, date(2026, month, 1)) for group in ("issued", "received") for month in range(1, 13)}
_ids = count(1)


def amounts(base):
    return Decimal(base) * 119 / 100, Decimal(base) * 19 / 100


def document(number="FE-1234", base=1_000_000, day=DAY, party="900", kind="purchase"):
    prefix, _, folio = number.rpartition("-")
    group = "issued" if kind.startswith("sale") else "received"
    return Document(f"code {number}".lower(), kind, group, day, prefix, folio, party, "", *amounts(base))


def booking(text="", base=1_000_000, day=DAY, party="900", kind="purchase", **values):
    return Booking(
        next(_ids), kind, day, day, party, *amounts(base), texts=(text,), expected_in=("received",), **values
    )


def found(documents, bookings, by_hand=None, elsewhere=()):
    return list(outcomes(groups_of(documents, bookings, by_hand or {}, 2026), 2026, COVERED, elsewhere))


def results(*values, **others):
    return sorted(each.result for each in found(*values, **others))


@pytest.mark.parametrize(
    ("number", "text"),
    [
        *(("FE-1234", text) for text in ("FE-1234", "fe 01234", "1234", "FE1234", "F.E. 1.234", "Factura Nº 1234")),
        ("FE-1234", "Arriendo de junio, FE-1234 del 15/06/2026"),
        *(("FE1-234", text) for text in ("FE1-234", "FE1234", "234")),
        *(("001234", text) for text in ("1234", "FV-1234")),
    ],
)
def test_a_number_matches_however_it_was_typed(number, text):
    assert results([document(number)], [booking(text, 5_000_000, FAR)]) == ["amount"]


@pytest.mark.parametrize("text", ["FE-12345", "FE-234", "OC-1234", "Contrato 1234 de 2025", "FAC/2026/01234", ""])
def test_another_number_does_not(text):
    assert results([document()], [booking(text, 5_000_000, FAR)]) == ["not_at_dian", "not_in_books"]


def test_last_years_bill_of_another_amount_may_have_had_the_same_number():
    assert results([document()], [booking("FE-1234"), booking("FE-1234", 5_000_000, date(2025, 10, 20))]) == ["matched"]


def test_an_entrys_own_number_counts_only_for_what_the_company_issued():
    values = {"base": 5_000_000, "day": FAR, "name": "FE/2026/01234"}
    assert results([document(kind="sale")], [booking(kind="sale", **values)]) == ["amount"]
    assert results([document()], [booking(**values)]) == ["not_at_dian", "not_in_books"]


def test_the_digits_of_odoos_number_tell_equal_invoices_apart():
    documents = [document(f"FE-{folio}", kind="sale") for folio in (7, 8)]
    bookings = [booking(kind="sale", name=f"INV/2026/0000{folio}") for folio in (8, 7)]
    pairs = {(each.group.documents[0].folio, each.group.bookings[0].name[-1]) for each in found(documents, bookings)}
    assert pairs == {("7", "7"), ("8", "8")}


def test_two_series_with_one_folio_go_by_their_amounts():
    documents = [document("FE-5"), document("POS-5", 30_000)]
    assert results(documents, [booking("5", 30_000), booking("5")]) == ["matched", "matched"]


@pytest.mark.parametrize(("days", "expected"), [(5, ["matched"]), (6, ["not_at_dian", "not_in_books"])])
def test_an_amount_matches_within_a_few_days(days, expected):
    assert results([document()], [booking(day=DAY + timedelta(days))]) == expected


def test_an_amount_matches_only_when_one_fits():
    assert results([document()], [booking(), booking()]) == ["not_at_dian", "not_at_dian", "not_in_books"]
    assert results([document(), document("FE-2")], [booking()]) == ["not_at_dian", "not_in_books", "not_in_books"]


def test_one_entry_may_book_several_documents():
    tolls = [document(f"P-{day}", 10_000, date(2026, 6, day)) for day in range(1, 21)]
    assert results(tolls, [booking("Peajes", 200_000)]) == ["matched"]
    assert results([document("FE-1"), document("FE-2", day=FAR)], [booking("FE-1 y FE-2", 2_000_000)]) == ["matched"]


def test_a_choice_by_hand_comes_before_any_rule():
    named, chosen = booking("FE-1234"), booking(day=FAR)
    first, second = found([document()], [named, chosen], {"code fe-1234": [chosen.entry_id]})
    assert [(each.result, each.group.bookings) for each in (first, second)] == [
        ("matched", [chosen]),
        ("not_at_dian", [named]),
    ]


def test_months_that_another_program_keeps_show_nothing():
    documents = [document(), document("FE-2", day=FAR)]
    [left] = found(documents, [], elsewhere=[(date(2026, 1, 1), date(2026, 6, 30))])
    assert left.group.documents == documents[1:]


def test_thousands_of_equal_documents_of_one_day_still_match():
    documents = [document(f"P-{folio}", 10_000) for folio in range(1, 5001)]
    assert results(documents, [booking(base=10_000) for _ in documents]) == ["matched"]


@pytest.mark.parametrize("seed", range(100))
def test_it_finds_exactly_what_was_planted_in_any_order(seed):
    documents, bookings, expected = [], [], []
    for deal in drawing.deals(seed, 150, 6):
        kind = ("sale" if deal.is_sale else "purchase") + "_return" * deal.is_return
        listed = [document(f"FE-{deal.folio}", deal.base, deal.day, f"90{deal.party}", kind)] * deal.is_listed
        booked = [booking(each.reference, each.base, each.day, f"90{each.party}", kind) for each in deal.booked]
        gap = deal.base * deal.is_listed - sum(each.base for each in deal.booked if each.day.year == 2026)
        expected.append(
            (deal.result, listed, sorted(each.entry_id for each in booked), -gap if deal.is_return else gap)
        )
        documents += listed
        bookings += booked
    for things in (documents, bookings):
        Random(seed).shuffle(things)
    actual = [
        (each.result, each.group.documents, sorted(own.entry_id for own in each.group.bookings), each.base)
        for each in found(documents, bookings)
    ]
    assert sorted(actual) == sorted(expected)


@pytest.mark.parametrize(
    ("own", "listed", "differs"),
    [
        ("Aceros del Río S.A.S.", "ACEROS DEL RIO SAS", False),
        ("Aceros del Río", "ACEROS DEL RIO S A S BIC", False),
        ("Ferre Centro Ltda.", "FERRECENTRO LIMITADA", False),
        ("Ana Lucía Torres Peña", "TORRES PEÑA ANA LUCIA", False),
        ("Ana Torres", "TORRES PEÑA ANA LUCIA", True),
        ("El Tornillo", "INVERSIONES GOMEZ SAS", True),
        ("El Tornillo", "", False),
    ],
)
def test_only_a_name_with_other_words_differs(own, listed, differs):
    assert names.differ(own, listed) is differs
