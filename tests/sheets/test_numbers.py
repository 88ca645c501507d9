"""Amounts as people type them."""

import datetime
from decimal import Decimal

import pytest
from odoo.addons.l10n_co_exogena.sheets.numbers import read_amounts


def read(*cells):
    values, problems = read_amounts(dict(enumerate(cells)))
    return values, {place: problem.cause.code for place, problem in problems.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.234.567,89", "1234567.89"),
        ("1,234,567.89", "1234567.89"),
        ("1234567", "1234567"),
        ("$ 640.000", "640000"),
        ("$ 250,000", "250000"),
        ("1.234", "1234"),
        ("2,0000005E+06", "2000000.5"),
        ("1234,5", "1234.5"),
        ("0,125", "0.125"),
        ("$ 1.234.567", "1234567"),
        ("COP $1,234.50", "1234.5"),
        ("1.234,50 cop", "1234.5"),
        ("1 234 567,89", "1234567.89"),
        ("1'234.567", "1234567"),
        ("1´234.567,50", "1234567.5"),
        ("1.234’567.890", "1234567890"),
        ("1'234'567", "1234567"),
        ("'1500", "1500"),
        ("+1500", "1500"),
        ("-$ 1.234,5", "-1234.5"),
        ("$ -1500", "-1500"),
        ("−1500", "-1500"),
        ("$ (1,234.50)", "-1234.5"),
        ("1.234,50-", "-1234.5"),
        ("$ -", "0"),
        ("–", "0"),
        ("99.999.999.999.999.999.999,99", "99999999999999999999.99"),
    ],
)
def test_an_amount_is_read_exactly(text, expected):
    assert read(text) == ({0: Decimal(expected)}, {})


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("1234.567", "sheet_ambiguous_amount"),
        ("9,01556E+08", "sheet_scientific"),
        ("1e+21", "sheet_scientific"),
        ("31/12/2025", "sheet_date"),
        ("2025-12-31", "sheet_date"),
        ("01.02.2025", "sheet_date"),
        (datetime.datetime(2025, 12, 31), "sheet_date"),
        *(
            (text, "sheet_not_an_amount")
            for text in (
                "1.23.456",
                "12 34",
                "1'500",
                "USD 5",
                "US$5",
                "5%",
                "(-5)",
                "--5",
                "1$5",
                "NaN",
                "()",
                "9" * 21,
            )
        ),
    ],
)
def test_an_unclear_amount_has_no_value(cell, code):
    assert read(cell) == ({}, {0: code})


@pytest.mark.parametrize(("text", "proof"), [("1.234", "2.000.000"), ("1.234", "0,5"), ("1,234", "10.25")])
def test_another_amount_settles_the_thousands(text, proof):
    values, problems = read(text, proof)
    assert (values[0], problems) == (1234, {})


def test_plain_numbers_do_not_deny_the_thousands():
    assert read("1.234", "5000", Decimal("1200.5")) == ({0: 1234, 1: 5000, 2: Decimal("1200.5")}, {})


def test_thousands_in_a_file_that_uses_their_mark_for_decimals_are_asked_about():
    assert read("250.000", "10.25") == ({1: Decimal("10.25")}, {0: "sheet_conflicting_amounts"})


def test_three_decimals_are_read_only_in_a_file_that_proves_them():
    assert read("250.000", "1,250,000.000") == ({0: 250, 1: 1_250_000}, {0: "sheet_three_decimals"})


def test_the_odd_convention_is_the_error():
    values, problems = read("1,000.50", "1.000,50", "2.000.000", "1.234")
    assert values == {1: Decimal("1000.5"), 2: 2000000, 3: 1234}
    assert problems == {0: "sheet_conflicting_amounts"}


def test_a_stored_number_that_shows_as_thousands_is_pointed_out():
    assert read(Decimal("640.000")) == ({0: 640}, {0: "sheet_small_with_three_decimals"})


def test_a_number_that_excel_may_have_shrunk_is_pointed_out():
    assert read("1.250.000", Decimal(250), Decimal(250000))[1] == {1: "sheet_shrunk_amount"}
