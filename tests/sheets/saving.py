"""Workbooks as spreadsheets save them, and what reading one finds."""

import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt

ODS_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def saved(book):
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def xlsx(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for number in hidden:
            sheet.row_dimensions[number].hidden = True
    return saved(book)


def edited(content, old, new, part="xl/worksheets/sheet1.xml"):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as target:
        assert old in source.read(part)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new) if name == part else source.read(name))
    return output.getvalue()


def found(reading):
    assert all(finding.problem.text() for finding in reading.findings)
    return [(row, column, problem.cause.code.removeprefix("sheet_")) for row, column, problem in reading.findings]


def xls(hidden=(), **sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            sheet.row(number).hidden = number + 1 in hidden
            for index, value in enumerate(row):
                sheet.write(number, index, xlwt.Formula(value[1:]) if str(value).startswith("=") else value)
    return saved(book)


def _ods_cell(value):
    if value is None:
        return "<table:table-cell/>"
    if str(value).startswith("="):
        return f'<table:table-cell table:formula="of:{value}"/>'
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    return f"<table:table-cell office:value-type={kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"


def ods(hidden=(), **sheets):
    """LibreOffice pads each row and each sheet with empty cells, up to the size of its grid."""
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    xml = f"<office:document-content {ODS_NAMESPACES}><office:body><office:spreadsheet>"
    for name, rows in sheets.items():
        xml += f'<table:table table:name="{name}">'
        for number, row in enumerate(rows, 1):
            visibility = "filter" if number in hidden else "visible"
            xml += f'<table:table-row table:visibility="{visibility}">{"".join(map(_ods_cell, row))}{padding}'
            xml += "</table:table-row>"
        xml += f'<table:table-row table:number-rows-repeated="1048000">{padding}</table:table-row></table:table>'
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f"{xml}</office:spreadsheet></office:body></office:document-content>")
    return output.getvalue()
