"""Lists as DIAN's portal writes them."""

import csv
import hashlib
import io
import zipfile
from datetime import date

import openpyxl

NIT = "901555000"
TITLES = [
    *("Tipo de documento", "CUFE/CUDE", "Folio", "Prefijo", "Divisa", "Forma de Pago", "Medio de Pago"),
    *("Fecha Emisión", "Fecha Recepción", "NIT Emisor", "Nombre Emisor", "NIT Receptor", "Nombre Receptor"),
    *("IVA", "ICA", "IC", "INC", "Timbre", "INC Bolsas", "IN Carbono", "IN Combustibles", "IC Datos", "ICL", "INPP"),
    *("IBUA", "ICUI", "Rete IVA", "Rete Renta", "Rete ICA", "Total", "Estado", "Grupo"),
]
INVOICE, CREDIT_NOTE = "Factura electrónica", "Nota de crédito electrónica"
SUPPORT, TILL = "Documento soporte con no obligados", "Documento equivalente POS"
CONSUMER = "222222222222"
MID_YEAR = date(2026, 6, 15)


def row(group, party, number, total, vat=0, day=MID_YEAR, title=INVOICE, name="Proveedor SAS", **cells):
    prefix, _, folio = number.rpartition("-")
    own, other = (NIT, "COMERCIAL ANDINA SAS"), (party, name)
    issuer, receiver = (own, other) if group == "Emitido" else (other, own)
    code = hashlib.sha384(f"{issuer[0]} {title} {number}".encode()).hexdigest()
    head = [title, code, folio, prefix, "COP", "1", "10", f"{day:%d-%m-%Y}", f"{day:%d-%m-%Y} 10:30:00"]
    values = [*head, *issuer, *receiver, vat, *[0] * 15, total, "Aprobado", group]
    return dict(zip(TITLES, values, strict=True)) | cells


def received(*values, **others):
    return row("Recibido", *values, **others)


def issued(*values, **others):
    return row("Emitido", *values, **others)


def whole_year():
    """Return rows that match nothing, and make a file cover 2026."""
    days = (date(2026, 1, 1), date(2026, 12, 31))
    return [
        make("900000001", "1", 0, day=day, title="Application response")
        for make, day in zip((issued, received), days, strict=True)
    ]


def table(rows, titles=TITLES):
    return [list(titles), *([each[title] for title in titles] for each in rows)]


def workbook(lines):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Rp_Doc_20270115"
    for line in lines:
        book.active.append(line)
    book.save(content)
    return content.getvalue()


def as_csv(lines):
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(lines)
    return text.getvalue().encode("cp1252")


def listing(*rows):
    return workbook(table(rows))


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, own in files.items():
            archive.writestr(name, own)
    return content.getvalue()
