"""Reading manual lines from spreadsheets as people save them."""

import datetime
import io
from decimal import Decimal

import openpyxl
import pytest
import xlsxwriter
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.sheets.manual_lines import LineRow, read_lines, template
from odoo.addons.l10n_co_exogena.sheets.workbook import Sheet, write_workbook

from .saving import edited, found, saved, xlsx

PAYMENTS = FORMATS["1001", 10]
FIGURES = FORMATS["1011", 6]
TABLE = [
    ["cpt", "tdoc", "nid", "raz", "dpto", "mun", "pais", "pago", "retp", "Motivo"],
    ["5002", "31", "900123456", "Ñandú Ltda", "05", "001", "169", "1234567.89", "0", "Nómina"],
    ["5004", "42", "0012A", "Müller AG", "", "", "023", "-500", "20", ""],
]
FIRST = {"cpt": "5002", "tdoc": "31", "nid": "900123456", "raz": "Ñandú Ltda", "dpto": "05", "mun": "001"}
SECOND = {"cpt": "5004", "tdoc": "42", "nid": "0012A", "raz": "Müller AG", "pais": "023"}
ROWS = [
    LineRow(2, FIRST | {"pais": "169"}, {"pago": Decimal("1234567.89")}, "Nómina"),
    LineRow(3, SECOND, {"pago": -500, "retp": 20}, ""),
]


def csv(rows, separator=";", ending="\n"):
    return "".join(separator.join(row) + ending for row in rows)


def read(text, declaration=PAYMENTS):
    return read_lines(declaration, text.encode())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize(("separator", "ending"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_csv_in_any_encoding_and_with_any_separator(encoding, separator, ending):
    reading = read_lines(PAYMENTS, csv(TABLE, separator, ending).encode(encoding))
    assert (reading.rows, reading.findings) == (ROWS, [])


def test_rows_in_two_encodings_keep_their_accents():
    assert read_lines(PAYMENTS, csv(TABLE[:2]).encode() + csv(TABLE[2:]).encode("cp1252")).rows == ROWS


@pytest.mark.parametrize("encoding", ["cp850", "mac_roman"])
@pytest.mark.parametrize("name", ["Muñoz", "José", "González", "GÓMEZ", "PÉREZ", "MARÍA", "Itagüí Muñoz"])
def test_a_csv_for_ms_dos_or_macintosh_is_refused_and_never_misread(encoding, name):
    reading = read_lines(PAYMENTS, f"cpt;tdoc;nid;raz;pago\n5002;31;1;{name};1".encode(encoding))
    assert (reading.rows, found(reading)) == ([], [(None, "", "old_encoding")])


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("name", ["José", "PEÑA", "Müller", "D\u2019Angelo", "Zürich €", "GARCÍA", "São João"])
def test_one_accent_in_a_whole_file_is_read_right(encoding, name):
    reading = read_lines(PAYMENTS, f"cpt;tdoc;nid;raz;pago\n5002;31;1;{name};1".encode(encoding))
    assert (reading.rows[0].texts["raz"], reading.findings) == (name, [])


def test_a_utf8_file_that_excel_opened_as_windows_text_keeps_its_accents():
    name = "María Muñoz".encode().decode("cp1252")
    reading = read_lines(PAYMENTS, xlsx(a=[["cpt", "tdoc", "nid", "raz", "pago"], [5002, 31, 1, name, 1]]))
    assert reading.rows[0].texts["raz"] == "María Muñoz"


@pytest.mark.parametrize(
    ("number_format", "expected"),
    [
        (r"_-* #,##0.00\ _P_t_s_-;\-* #,##0.00\ _P_t_s_-", []),
        (r"#,##0\ \p\e\s\o\s", []),
        ('[Red][$$-240A] #,##0 "mensual"', []),
        ("dd/mm/yyyy", [(2, "sal", "date")]),
        ("[$-240A]mmmm\\ yy;@", [(2, "sal", "date")]),
    ],
)
def test_only_a_format_that_shows_a_date_makes_one_of_an_amount(number_format, expected):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(a=[["cpt", "sal"], [8001, 45_000]])))
    book.active["B2"].number_format = number_format
    assert found(read_lines(FIGURES, saved(book))) == expected


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    reading = read('sep=;\r\ncpt;sal;Reason\r\n8001;5;"two\r\nlines"\r\n\r\n="8002";1\u00a0500\r\n', FIGURES)
    assert reading.rows == [
        LineRow(2, {"cpt": "8001"}, {"sal": 5}, "two lines"),
        LineRow(4, {"cpt": "8002"}, {"sal": 1500}, ""),
    ]


def test_an_untidy_workbook_has_the_same_data_and_digest():
    header = ["RETP", "Pago (pago)", "PAIS", "Municipio", "razon social", " NIT ", "Tipo documento", "CONCEPTO"]
    rows = [
        ["Pagos, enero a marzo"],
        [],
        header,
        [20, "(500)", 23, None, "Müller  AG ", "0012A", "42.0", "5004 - Servicios"],
        header,
        ["-", 1234567.89, 169, 5001, "Ñandú Ltda", "900.123.456", 31, 5002],
        [20, "=SUM(B4:B6)", None, None, "TOTALES"],
    ]
    reading = read_lines(PAYMENTS, xlsx(Notas=[["nada"]], Datos=rows))
    assert reading.findings == []
    assert reading.rows == [
        LineRow(4, SECOND, {"pago": -500, "retp": 20}, ""),
        LineRow(6, FIRST | {"pais": "169", "nid": "900.123.456"}, {"pago": Decimal("1234567.89")}, ""),
    ]
    assert reading.digest == read(csv(TABLE)).digest


def test_other_data_has_another_digest():
    text = csv(TABLE)
    others = [
        text.replace("-500", "500"),
        text.replace(".89", ".88"),
        text.replace("12A", "12B"),
        text + csv(TABLE[1:2]),
    ]
    assert len({read(each).digest for each in [text, *others]} - {""}) == 5


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("900123456.0", "900123456"),
        ("900 123 456,00", "900 123 456"),
        ("900.123.456.0", "900.123.456.0"),
        ("900.123.456,00", "900.123.456"),
        ("79.123.000", "79.123.000"),
        ("12E345", "12E345"),
        ("9,00123456E+08", "900123456"),
    ],
)
def test_an_identification_loses_only_its_zero_decimals(typed, expected):
    assert read(f"cpt;tdoc;nid;pago\n5002;13;{typed};1").rows[0].texts["nid"] == expected


def test_a_dependant_s_identification_is_checked_too():
    reading = read("tdocb;nitb;pasa;nitde\n13;1;5;1,02E+09", FORMATS["2276", 4])
    assert found(reading) == [(2, "nitde", "scientific")]


def test_all_problems_come_in_one_pass():
    reading = read(
        "cpt;tdoc;NID;dpto;mun;pago;Nota;Vacía;raz\n"
        "5002;31;9,01556E+08;;;1234.567;x;;\n"
        "5002;XX;;11;05001;abc;;;\n"
        "5002;13;1;;;0;;;\n"
        "5002;13;2;5;1;7;;;Mu¤oz\n"
    )
    assert found(reading) == [
        (1, "Nota", "unknown_column"),
        (2, "pago", "ambiguous_amount"),
        (2, "NID", "scientific"),
        (3, "pago", "not_an_amount"),
        (3, "tdoc", "not_a_code"),
        (3, "mun", "other_department"),
        (3, "NID", "missing_value"),
        (4, "", "row_without_amounts"),
        (5, "raz", "garbled_text"),
    ]
    assert ([row.number for row in reading.rows], reading.digest) == ([5], "")
    assert any(finding.problem.is_error for finding in reading.findings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cpt;nid;pago\n5002;1;1", [(1, "", "missing_column")]),
        ("cpt;tdoc;nid\n5002;13;1", [(1, "", "no_amount_column")]),
        ("cpt;tdoc;nid;pago;Concepto\n5002;13;1;1;5004", [(1, "Concepto", "duplicate_column")]),
        ("cpt;tdoc;nid;pago\n", [(None, "", "no_rows")]),
        ("a;b\n1;2", [(None, "", "no_header")]),
        ("cpt,tdoc,nid,pago\n5002,13,1,1,234.50", [(2, "", "shifted_row")]),
        ("cpt,tdoc,nid,pago,retp\n5002,13,1,5,\n5002,13,1,1,234,", [(3, "", "shifted_row")]),
        ('cpt;tdoc;nid;pago;raz\n5002;13;1;1;"A\n5002;13;2;1;B', [(None, "", "quotes")]),
        ("cpt;tdoc;nid;pago;retp\n5002;13;1;1;2\ncpt;tdoc;nid;retp;pago", [(3, "", "header_changes")]),
    ],
)
def test_a_table_of_the_wrong_shape(text, expected):
    assert found(read(text)) == expected


@pytest.mark.parametrize(
    ("last", "numbers", "expected"),
    [
        (";;Total;;5", [2], []),
        ("Total general;;;;5\nElaboró: Contabilidad", [2], [(None, "", "rows_below_totals")]),
        ("Subtotal;;;;5\n5002;31;2;B;7\nSubtotal;;;;7\nTotal;;;;12", [2, 4], []),
        ("5002;31;2;B;7\n;;;;12", [2, 3], []),
        ("5002;31;2;B;7\n;;;;13", [2, 3], [(4, name, "missing_value") for name in ("cpt", "tdoc", "nid")]),
        (";;;Total;9", [2], [(3, "pago", "wrong_total")]),
        ("Total;31;1;;5", [2], []),
        ("5002;31;2;Total SAS;5", [2, 3], []),
        (";;;;5", [2], [(3, name, "missing_value") for name in ("cpt", "tdoc", "nid")]),
    ],
)
def test_a_totals_row_says_total_and_has_no_identification(last, numbers, expected):
    reading = read(f"cpt;tdoc;nid;raz;pago\n5002;31;1;A;5\n{last}")
    assert ([row.number for row in reading.rows], found(reading)) == (numbers, expected)


def test_derived_columns_are_not_imported():
    payroll = read("entinfo;tdocb;nitb;pasa;papre;tingbtp\n1;13;1;10;5;15\n1;13;2;10;5;16", FORMATS["2276", 4])
    assert payroll.rows == [LineRow(2, {"tdocb": "13", "nitb": "1"}, {"pasa": 10, "papre": 5}, "")]
    assert found(payroll) == [(3, "tingbtp", "wrong_sum")]
    shares = read("tdoc;nid;valnom;por;dec\n13;1;10;3333;2", FORMATS["1010", 9])
    assert (shares.rows, shares.findings) == ([LineRow(2, {"tdoc": "13", "nid": "1"}, {"valnom": 10}, "")], [])


def test_cells_with_no_value_to_trust():
    cells = [(1, "=1+1"), (1, "#REF!"), (1, datetime.date(2025, 1, 2)), (1234567890123456, 1), (79.123, 1), (1, True)]
    reading = read_lines(PAYMENTS, xlsx(a=[["cpt", "tdoc", "nid", "pago"], *([5002, 13, *row] for row in cells)]))
    assert found(reading) == [
        (2, "pago", "formula_not_calculated"),
        (3, "pago", "error_cell"),
        (4, "pago", "date"),
        (5, "nid", "digits_lost"),
        (6, "nid", "number_with_decimals"),
        (7, "pago", "not_an_amount"),
    ]


def test_formulas_give_their_stored_result_unless_it_is_a_placeholder():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["cpt", 8001, 8002])
        sheet.write_column("B1", ["sal", None, "=1+1"])
        sheet.write_formula("B2", "=1000000.1-1000000", value=1000000.1 - 1000000)
    reading = read_lines(FIGURES, output.getvalue())
    assert [row.amounts for row in reading.rows] == [{"sal": Decimal("0.1")}]
    assert found(reading) == [(3, "sal", "formula_not_calculated")]
    calculated = edited(output.getvalue(), b' fullCalcOnLoad="1"', b"", "xl/workbook.xml")
    assert found(read_lines(FIGURES, calculated)) == [(3, "", "row_without_amounts")]


def test_which_sheet_is_read():
    one, two = [["cpt", "sal"], [8001, 1]], [["cpt", "sal"], [8001, 2]]
    reading = read_lines(FIGURES, xlsx(Borrador=one, F1011=two))
    assert (reading.rows[0].amounts, found(reading)) == ({"sal": 2}, [(None, "", "others_not_read")])
    assert found(read_lines(FIGURES, xlsx(Enero=one, Febrero=two))) == [(None, "", "several")]
    assert found(read_lines(FIGURES, xlsx(F1009=one))) == [(None, "", "other_format")]


@pytest.mark.parametrize("dimension", [b"A1:XFD1048576", b"A1:A1"])
def test_the_stated_size_of_a_sheet_is_not_trusted(dimension):
    content = edited(xlsx(a=[["cpt", "sal"], [8001, 1]]), b"A1:B2", dimension)
    content = edited(content, b"</sheetData>", b'<row r="1048576"><c r="A1048576"/></row></sheetData>')
    assert read_lines(FIGURES, content).rows == [LineRow(2, {"cpt": "8001"}, {"sal": 1}, "")]


def with_rows(xml):
    return edited(xlsx(a=[["cpt", "sal"]]), b"</sheetData>", xml + b"</sheetData>")


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: b"", "upload_empty"),
        (lambda: bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600), "old_xls"),
        (lambda: bytes.fromhex("d0cf11e0a1b11ae1") + "EncryptedPackage".encode("utf-16-le"), "upload_password"),
        (lambda: xlsx(a=TABLE)[:-200], "upload_damaged"),
        (lambda: with_rows(b"<row>"), "upload_damaged"),
        (lambda: with_rows(b'<row r="99999999999"/>'), "upload_damaged"),
        (lambda: b"%PDF-1.7\n\x81", "not_a_table"),
        (lambda: b"<html><table>", "not_a_table"),
        (lambda: "cpt;sal\n1;1".encode("utf-16-le"), "encoding"),
        (lambda: b"cpt;sal\n" + b"1;1\n" * 200_000, "upload_too_many_rows"),
        (lambda: with_rows(b"<row><c><v>1</v></c></row>" * 200_100), "upload_too_many_rows"),
        (lambda: b"cpt;sal\n" + b"1;" * 257, "upload_too_many_columns"),
        (lambda: with_rows(b'<row r="2"><c r="XFD2"><v>1</v></c></row>'), "upload_too_many_columns"),
    ],
)
def test_a_file_that_cannot_be_read_gives_one_finding(make, code):
    reading = read_lines(FIGURES, make())
    assert (reading.rows, found(reading)) == ([], [(None, "", code)])


def sample(declaration):
    """A record with a different value in each column, and what an import takes from it."""
    record = {}
    for index, attribute in enumerate(declaration.attributes):
        text = "2026-03-31T14:30:00" if attribute.xsd_type == "dateTime" else str(100 + index)
        record[attribute.name] = 1000 + index if attribute.side else text
    record |= {name: sum(record[part] for part in parts) for name, parts in declaration.sums.items()}
    derived = ("tingbtp", "por", "dec", "entinfo", "tipopers")
    return record, {name: value for name, value in record.items() if name not in derived}


@pytest.mark.parametrize("declaration", FORMATS.values(), ids=lambda each: f"{each.code}v{each.version}")
def test_the_filled_template_and_the_working_paper_read_back(declaration):
    record, imported = sample(declaration)
    book = openpyxl.load_workbook(io.BytesIO(template(declaration, ["=Help"])))
    book[declaration.code].append([*map(imported.get, declaration.names), "why"])
    titles = [attribute.title for attribute in declaration.attributes]
    paper = write_workbook([Sheet(declaration.code, titles, [list(record.values())])])
    for content, reason in ((saved(book), "why"), (paper, "")):
        reading = read_lines(declaration, content)
        assert reading.findings == []
        assert [(row.texts | row.amounts, row.reason) for row in reading.rows] == [(imported, reason)]


def test_the_template_keeps_codes_as_text_and_has_the_help():
    form, page = openpyxl.load_workbook(io.BytesIO(template(FIGURES, ["One", "=Two"])))
    assert [form.column_dimensions[letter].number_format for letter in "ABC"] == ["@", "#,##0.00", "@"]
    assert [(cell.value, cell.data_type) for cell in page["A"]] == [("One", "s"), ("=Two", "s")]
