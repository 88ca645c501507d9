"""xlsx, xls and ods give the same rows, and name the same things that are hidden or left unread."""

import io
from decimal import Decimal

import openpyxl
import pytest
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.problems import ProblemError
from odoo.addons.l10n_co_exogena.sheets import limits
from odoo.addons.l10n_co_exogena.sheets.headers import Columns
from odoo.addons.l10n_co_exogena.sheets.manual_lines import LineRow, Options, read_lines
from odoo.addons.l10n_co_exogena.sheets.tables import find_table

from .saving import edited, found, ods, saved, xls, xlsx

FIGURES = FORMATS["1011", 6]
TABLE = [["Concepto", "Saldos al 31-12"], [8001, 1_500_000], [8002, 2_000], [8003, 3_000]]
each_kind = pytest.mark.parametrize("save", [xlsx, xls, ods])


@each_kind
def test_numbers_and_texts(save):
    rows = [["Pagos de 2026"], [], ["cpt", "tdoc", "nid", "raz", "mun", "retp", "pago"]]
    rows.append([5002, "NIT", 900373115, "Ñandú & Cía", 5001, None, 1234567.89])
    texts = {"cpt": "5002", "tdoc": "31", "nid": "900373115", "raz": "Ñandú & Cía", "dpto": "05", "mun": "001"}
    reading = read_lines(FORMATS["1001", 11], save(Pagos=rows))
    assert (reading.rows, found(reading)) == ([LineRow(4, texts, {"pago": Decimal("1234567.89")}, "")], [])


@each_kind
def test_hidden_or_filtered_rows_are_imported_and_named(save):
    reading = read_lines(FIGURES, save(hidden=(3, 4), Datos=TABLE))
    assert (len(reading.rows), found(reading)) == (3, [(None, "", "hidden_rows")])
    assert reading.findings[0].problem.values == {"rows": "3-4"}


@each_kind
def test_a_second_sheet_is_named_if_it_has_data(save):
    reading = read_lines(FIGURES, save(Datos=TABLE, Notas=[["Revisado"]], Febrero=[["x", "y"], [8001, 5]]))
    assert found(reading) == [(None, "", "others_not_read")]
    assert reading.findings[0].problem.values == {"sheet": "Datos", "others": "Febrero"}


@each_kind
def test_a_long_sheet_is_read_whole_between_two_others(save):
    long = [TABLE[0], *([8001, amount] for amount in range(1_000, 1_120))]
    reading = read_lines(FIGURES, save(Antes=[["Nota"]] * 60, Datos=long, Luego=[["Nota"]] * 60))
    assert [(row.number, row.amounts["sal"]) for row in reading.rows] == [(n + 2, n + 1_000) for n in range(120)]


@each_kind
def test_too_many_rows_are_refused_before_they_are_read(save, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 70)
    content = save(Datos=[TABLE[0], *[TABLE[1]] * 71])
    with pytest.raises(ProblemError, match="more than 70 rows"):
        find_table(content, Columns(FIGURES).fit, "1011").row_count()


def test_a_hidden_ods_sheet_gives_way():
    style = (
        b'<office:automatic-styles xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0">'
        b'<style:style style:name="ta2"><style:table-properties table:display="false"/></style:style>'
        b"</office:automatic-styles><office:body>"
    )
    content = edited(ods(Vieja=TABLE, Nueva=TABLE[:2]), b"<office:body>", style, "content.xml")
    content = edited(content, b'name="Vieja"', b'name="Vieja" table:style-name="ta2"', "content.xml")
    assert len(read_lines(FIGURES, content).rows) == 1


@each_kind
def test_a_formula_with_no_stored_value_is_named(save):
    reading = read_lines(FIGURES, save(Datos=[*TABLE, [8004, "=1+1"]]))
    # An xls file does not say whether the formula gave nothing, or was never calculated.
    assert found(reading)[0][1:] == ("Saldos al 31-12", "empty_formulas" if save is xls else "formula_not_calculated")


@each_kind
def test_an_unknown_column_with_amounts_is_named(save):
    reading = read_lines(FIGURES, save(Datos=[["cpt", "sal", "Ajuste", None], [8001, 1_000, 5_000, 7_000]]))
    assert found(reading) == [(1, "Ajuste", "unknown_column"), (1, "D", "unknown_column")]


@each_kind
def test_records_above_the_titles_are_named(save):
    assert found(read_lines(FIGURES, save(Datos=[[8009, 4_000], *TABLE]))) == [(None, "", "rows_above_header")]


@each_kind
def test_a_file_that_is_cut_short_gives_no_rows(save):
    reading = read_lines(FIGURES, save(Datos=TABLE * 200)[:2_500])
    assert (reading.rows, found(reading)) == ([], [(None, "", "old_xls" if save is xls else "upload_damaged")])


def test_a_hidden_column_is_imported_and_named():
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Datos=TABLE)))
    book.active.column_dimensions["B"].hidden = True
    reading = read_lines(FIGURES, saved(book))
    assert (len(reading.rows), found(reading)) == (3, [(None, "Saldos al 31-12", "hidden_column")])


def test_a_zero_is_kept_only_where_the_file_replaces():
    content = xlsx(Datos=[*TABLE[:2], [8002, 0], [None, 0]])
    adding, replacing = (read_lines(FIGURES, content, Options(replaces=each)) for each in (False, True))
    assert [row.amounts for row in adding.rows] == [{"sal": 1_500_000}]
    assert [row.amounts for row in replacing.rows] == [{"sal": 1_500_000}, {"sal": 0}]
    assert adding.digest == replacing.digest
