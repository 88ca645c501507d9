"""Writing workbooks in which text stays text."""

import io
from decimal import Decimal

import openpyxl
from odoo.addons.l10n_co_exogena.sheets.workbook import Sheet, write_workbook


def written(*sheets, **options):
    return openpyxl.load_workbook(io.BytesIO(write_workbook(sheets, **options)))


def test_text_stays_text():
    texts = ["05", "=1+1", "{=A1}", "+57 1", "@x", "https://example.com", "#N/A", "<r>a & b</r>", "Muñoz <&>"]
    sheet = written(Sheet("a", texts, [texts])).active
    for row in sheet.iter_rows():
        assert [(cell.value, cell.data_type, cell.hyperlink) for cell in row] == [(text, "s", None) for text in texts]


def test_numbers_are_numeric_unless_digits_would_be_lost():
    row = [0, Decimal("-1234.50"), 999_999_999_999_999, 1_234_567_890_123_456, Decimal("12345678901234.56"), None]
    sheet = written(Sheet("a", list("abcdef"), [row])).active
    assert [(cell.value, cell.number_format) for cell in sheet[2]] == [
        (0, "#,##0"),
        (-1234.5, "#,##0.00"),
        (999_999_999_999_999, "#,##0"),
        ("1234567890123456", "@"),
        ("12345678901234.56", "@"),
        (None, "General"),
    ]


def test_the_header_is_frozen_and_filters_and_values_fit():
    sheet = written(Sheet("a", ["x", "y"], [["a", 123_456_789_012_345], ["b" * 500, 1]])).active
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", "A1:B3")
    assert 50 <= sheet.column_dimensions["A"].width < 51
    assert sheet.column_dimensions["B"].width > len("123,456,789,012,345")


def test_names_are_made_valid_and_unique():
    names = ["a/b: [c]?", "x" * 40, "X" * 40, "'quoted'", "", "History"]
    book = written(*(Sheet(name, ["t"], []) for name in names))
    assert book.sheetnames == ["a b   c", "x" * 31, "X" * 27 + " (2)", "quoted", "_", "History (2)"]


def test_rows_that_do_not_fit_go_on_in_another_sheet():
    book = written(Sheet("1001", ["n"], ([n] for n in range(5))), Sheet("full", ["n"], [[1], [2]]), rows_per_sheet=2)
    assert {sheet.title: [row[0] for row in sheet.values] for sheet in book} == {
        "1001": ["n", 0, 1],
        "1001 (2)": ["n", 2, 3],
        "1001 (3)": ["n", 4],
        "full": ["n", 1, 2],
    }
