"""Reading DIAN's list as it comes, as Excel saves it again, and when it is broken. No database."""

from datetime import date, datetime
from decimal import Decimal

import pytest
from odoo.addons.l10n_co_exogena.einvoices import list_file
from odoo.addons.l10n_co_exogena.muisca.problems import ProblemError
from odoo.addons.l10n_co_exogena.sheets import limits

from .lists import CREDIT_NOTE, NIT, SUPPORT, TITLES, as_csv, issued, listing, received, table, workbook, zipped

SUPPLIER = "900111222"
ROWS = [
    received(SUPPLIER, "FE-1234", 11_980_000.5, 1_900_000, date(2026, 3, 4), INC=80_000),
    issued("52111222", "NC-7", 2_380_000, 380_000, date(2026, 5, 29), CREDIT_NOTE, "Ana Peña"),
]


def read(content):
    return list_file.read(content, NIT)


def refusal(content):
    with pytest.raises(ProblemError) as caught:
        read(content)
    return caught.value.problem.cause.code, getattr(caught.value, "name", ""), getattr(caught.value, "row", 0)


def changed(titles, change):
    return [each | {title: change(each[title]) for title in titles} for each in ROWS]


def as_day(text):
    return datetime.strptime(text, "%d-%m-%Y")


def test_it_reads_each_document():
    first, second = read(listing(*ROWS)).documents.values()
    assert first[1:8] == ("purchase", "received", date(2026, 3, 4), "FE", "1234", SUPPLIER, "Proveedor SAS")
    assert (first.total, first.vat, first.other_taxes) == (Decimal("11980000.50"), 1_900_000, 80_000)
    assert (second.kind, second.party, second.party_name) == ("sale_return", "52111222", "Ana Peña")


COPIES = {
    "zip": lambda: zipped({"a/lista.xlsx": listing(*ROWS), "__MACOSX/._lista.xlsx": b"x", "léame.txt": b"x"}),
    "zip of zips": lambda: zipped({name: zipped({"lista.xlsx": listing(*ROWS)}) for name in ("1.zip", "2.zip")}),
    "numbers": lambda: listing(*changed(("Folio", "NIT Emisor", "NIT Receptor"), int)),
    "grouped digits": lambda: listing(*changed(("Folio", "NIT Emisor"), lambda text: f"{int(text):,}")),
    "every column summed": lambda: workbook([*table(ROWS), ["Total", None, 1241, *[None] * 6, 1801666222]]),
    "dates": lambda: listing(*changed(["Fecha Emisión"], as_day)),
    "serial dates": lambda: listing(
        *changed(["Fecha Emisión"], lambda day: (as_day(day) - datetime(1899, 12, 30)).days)
    ),
    "slashes": lambda: listing(*changed(["Fecha Emisión"], lambda day: day.replace("-", "/").lstrip("0"))),
    "year first": lambda: listing(*changed(["Fecha Emisión"], lambda day: str(as_day(day)))),
    "month names": lambda: listing(*changed(["Fecha Emisión"], lambda day: f"{as_day(day):%d-%b-%y}")),
    "text amounts": lambda: listing(*changed(("Total", "IVA"), str)),
    "negative note": lambda: listing(ROWS[0], ROWS[1] | {"Total": -2_380_000, "IVA": -380_000}),
    "csv": lambda: as_csv(
        table(changed(["Total"], lambda total: f"$ {total:_.2f}".replace(".", ",").replace("_", ".")))
    ),
    "title and total": lambda: workbook([["Documentos de 2026"], [], *table(ROWS), [], ["Total", *[None] * 28, 5]]),
    "other order": lambda: workbook(table(ROWS, TITLES[::-1])),
    "capitals": lambda: workbook([[title.upper() for title in TITLES], *table(ROWS)[1:]]),
    "older export": lambda: workbook(
        table(ROWS, [title for title in TITLES if title not in ("IBUA", "ICUI", "Grupo")])
    ),
    "pasted twice": lambda: workbook(table(ROWS) * 2),
}


@pytest.mark.parametrize("copy", COPIES)
def test_a_copy_loads_the_same(copy):
    assert read(COPIES[copy]()) == read(listing(*ROWS))


@pytest.mark.parametrize(
    ("title", "kinds"),
    [
        ("Factura electrónica de contingencia", ["sale", "purchase"]),
        ("Nota de débito electrónica", ["sale", "purchase"]),
        (CREDIT_NOTE, ["sale_return", "purchase_return"]),
        ("Documento equivalente - Cobro de peajes", ["sale", "purchase"]),
        (SUPPORT, ["purchase", "unknown"]),
        ("Nota de ajuste del documento soporte", ["purchase_return", "unknown"]),
        ("Nomima Individual De Ajustes", []),
        ("Application response", []),
        ("Tiquete de cine", ["unknown", "unknown"]),
    ],
)
def test_each_type_is_kept_or_counted(title, kinds):
    found = read(listing(*(make(SUPPLIER, "1", 100, title=title) for make in (issued, received))))
    assert [each.kind for each in found.documents.values()] == kinds
    assert found.skipped.total() == 2 - len(kinds)


def test_a_file_covers_its_groups_from_its_first_month_to_its_last():
    late = received(SUPPLIER, "1", 5, day=date(2026, 1, 30), **{"Fecha Recepción": "03-03-2026 08:00:00"})
    files = {"a.xlsx": listing(late, received(SUPPLIER, "2", 5, day=date(2026, 5, 2))), "b.xlsx": listing(ROWS[1])}
    covered = [(group, month.month) for group, month in sorted(read(zipped(files)).covered)]
    assert covered == [("issued", 5), ("received", 3), ("received", 4), ("received", 5)]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"Total": "mucho"}, "sheet_not_an_amount"),
        ({"Total": None}, "documents_no_value"),
        ({"Total": -5}, "documents_not_a_total"),
        ({"Total": "9" * 19}, "documents_not_a_total"),
        ({"CUFE/CUDE": None}, "documents_no_value"),
        ({"Fecha Emisión": "12/31/2026"}, "documents_not_a_date"),
        ({"Fecha Emisión": None}, "documents_not_a_date"),
        ({"NIT Receptor": "800123456"}, "documents_other_company"),
        ({"NIT Emisor": "9,00111E+08"}, "sheet_scientific"),
    ],
)
def test_a_bad_row_is_named(cells, cause):
    assert refusal(zipped({"mayo.xlsx": listing(ROWS[1], ROWS[0] | cells)})) == (cause, "mayo.xlsx", 3)


BAD_FILES = {
    "upload_empty": lambda: b"",
    "sheet_not_a_table": lambda: b"%PDF-1.4",
    "upload_damaged": lambda: listing(*ROWS)[:900],
    "documents_not_the_list": lambda: workbook([["Cuenta", "Total"], ["1105", 5]]),
    "documents_no_column": lambda: workbook(table(ROWS, [title for title in TITLES if title != "IVA"])),
    "documents_repeated_column": lambda: workbook(table(ROWS, [*TITLES, "Total"])),
    "documents_no_rows": listing,
    "documents_no_workbook": lambda: zipped({"factura.xml": b"<a/>"}),
    "documents_swapped_dates": lambda: listing(ROWS[0] | {"Fecha Emisión": datetime(2026, 4, 3)}, ROWS[1]),
}


@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(cause):
    assert refusal(BAD_FILES[cause]())[0] == cause


def test_the_limits_hold_for_a_zips_workbooks_together(monkeypatch):
    content = zipped({f"{place}.xlsx": listing(*ROWS) for place in range(3)})
    monkeypatch.setattr(list_file, "MAX_ROWS", 5)
    assert refusal(content)[0] == "upload_too_many_rows"
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 40_000)
    assert refusal(content)[0] == "upload_unpacks_too_large"
