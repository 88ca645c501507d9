"""DIAN's list of the ledger's documents, loaded and matched. It runs inside Odoo."""

import base64
import hashlib
import io
from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

import xlsxwriter
from odoo.api import Environment

from . import reports, shapes
from .company import as_accountant, summary
from .plan import YEAR, Document, Plan

TITLES = (
    *("Tipo de documento", "CUFE/CUDE", "Folio", "Prefijo", "Divisa", "Forma de Pago", "Medio de Pago"),
    *("Fecha Emisión", "Fecha Recepción", "NIT Emisor", "Nombre Emisor", "NIT Receptor", "Nombre Receptor"),
    *("IVA", "ICA", "IC", "INC", "Timbre", "INC Bolsas", "IN Carbono", "IN Combustibles", "IC Datos", "ICL", "INPP"),
    *("IBUA", "ICUI", "Rete IVA", "Rete Renta", "Rete ICA", "Total", "Estado", "Grupo"),
)
# Of one unit of each typed entry that trades: the kind of invoice that it stands for, its base and its VAT.
TYPED = {
    shapes.ACCRUAL: ("in_invoice", 2000, 0),
    shapes.TYPED_PURCHASE: ("in_invoice", 10_000, 1900),
    shapes.CASH_PURCHASE: ("in_invoice", 6000, 0),
    shapes.SALE_WITH_COST: ("out_invoice", 10_000, 1900),
}
NEVER_BOOKED = 200


class Row(NamedTuple):
    kind: str
    folio: int
    day: date
    party: tuple[str, str]
    base: int
    vat: int


def _row(plan: Plan, document: Document, folio: int) -> Row | None:
    shape = document.shape
    kind, base, vat = TYPED.get(shape) or (shape.kind, shape.untaxed, shape.tax("vat"))
    if document.party is None or not kind.startswith(("in_", "out_")):
        return None
    party, scale = plan.parties[document.party], document.scale
    if party.abroad and kind.startswith("in_"):
        return None
    return Row(
        kind, folio, document.date, (party.vat.partition("-")[0], party.name), int(base * scale), int(vat * scale)
    )


def _booked(env: Environment, plan: Plan, most: int) -> Iterator[Row]:
    """Number the entries, and yield whole months of their documents until there are so many."""
    env.cr.execute("UPDATE account_move SET ref = 'FE-' || id WHERE origin_payment_id IS NULL")
    env.cr.execute("SELECT id FROM account_move WHERE state = 'posted' ORDER BY id")
    rows = (_row(plan, document, id_) for document, (id_,) in zip(plan.documents, env.cr.fetchall(), strict=True))
    month = 0
    for count, row in enumerate(filter(None, rows)):
        if count >= most and row.day.month != month:
            return
        month = row.day.month
        yield row


def _workbook(rows: list[Row], own: tuple[str, str]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet("Rp_Doc_20270115")
        sheet.write_row(0, 0, TITLES)
        for place, row in enumerate(rows, 1):
            title = "Nota de crédito electrónica" if row.kind.endswith("refund") else "Factura electrónica"
            code, day = hashlib.sha384(str(place).encode()).hexdigest(), f"{row.day:%d-%m-%Y}"
            parties, group = ((*own, *row.party), "Emitido") if "out" in row.kind else ((*row.party, *own), "Recibido")
            head = title, code, str(row.folio), "FE", "COP", "1", "10", day, f"{day} 10:30:00"
            sheet.write_row(place, 0, (*head, *parties, row.vat, *[0] * 15, row.base + row.vat, "Aprobado", group))
    return content.getvalue()


def upload(env: Environment, count: int) -> dict[str, int]:
    """On a small ledger, documents that were never booked make up the number."""
    sizes = summary(env)
    booked = list(_booked(env, Plan(sizes["items"], sizes["partners"]), count))
    unbooked = [
        Row("in_invoice", 10**8 + place, booked[0].day, (str(830_000_000 + place % 5000), "Nadie SAS"), 1000 + place, 0)
        for place in range(max(count - len(booked), NEVER_BOOKED))
    ]
    env = as_accountant(env)
    content = _workbook(booked + unbooked, (env.company.vat.partition("-")[0], env.company.name))
    record = env["l10n_co_exogena.document.upload"].create({"file": base64.b64encode(content), "file_name": "a.xlsx"})
    return {"id": record.id, "rows": len(booked) + len(unbooked), "matched": len(booked), "not_in_books": len(unbooked)}


def measure(env: Environment, planted: dict[str, int]) -> dict[str, Any]:
    env = as_accountant(env)
    filing = env["l10n_co_exogena.filing"]._of(env.company, YEAR)
    loading = reports.timed(env, env["l10n_co_exogena.document.upload"].browse(planted["id"]).action_load)
    matching = reports.timed(env, filing.action_match_documents)

    def open_screen() -> None:
        check = env["l10n_co_exogena.document.check"].browse(filing.action_open_documents()["res_id"])
        check.read()
        check.difference_ids[:40].read(["party", "effect"])

    found = dict(env["l10n_co_exogena.document.match"]._read_group([], ["result"], ["__count"]))
    expected = {result: planted[result] for result in ("matched", "not_in_books")}
    return {
        "seconds": (loading, matching),
        "opening": reports.timed(env, open_screen),
        "megabytes": reports.peak_megabytes(),
        "faults": [] if found == expected else [f"DIAN's list gives {found}, not {expected}"],
    }
