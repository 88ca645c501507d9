"""DIAN's list of the year's electronic documents. It agrees with the books, but for five planted differences."""

import base64
import hashlib
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from odoo import models
from odoo.api import Environment

from ..sheets.workbook import Sheet, Value, write_workbook
from .company import YEAR, on

TITLES = (
    *("Tipo de documento", "CUFE/CUDE", "Folio", "Prefijo", "Fecha Emisión", "NIT Emisor", "Nombre Emisor"),
    *("NIT Receptor", "Nombre Receptor", "IVA", "Total", "Estado", "Grupo"),
)
INVOICE, CREDIT_NOTE = "Factura electrónica", "Nota de crédito electrónica"
SUPPORT, TILL = "Documento soporte con no obligados", "Documento equivalente POS"
UTILITY = "Documento equivalente - Servicios públicos"
CONSUMER = ("222222222222", "Consumidor final")
# By the label of a typed entry.
TYPED = {"Energía de la bodega": UTILITY, "Impresora de etiquetas": INVOICE}
OVER_THE_COUNTER = ("Ventas de mostrador", "Ventas por la tienda virtual")


class Row(NamedTuple):
    title: str
    number: str
    day: date
    party: tuple[str, str]
    base: int
    vat: int
    is_issued: bool = False


def _party(contact: models.Model) -> tuple[str, str]:
    return "".join(filter(str.isalnum, (contact.vat or "").partition("-")[0])), contact.name.upper()


def _sum(move: models.Model, *prefixes: str) -> int:
    return round(abs(sum(line.balance for line in move.line_ids if line.account_id.code.startswith(prefixes))))


def _rows(move: models.Model) -> Iterator[Row]:
    vat, contact = _sum(move, "2408"), move.commercial_partner_id
    if move.is_invoice():
        title = CREDIT_NOTE if move.move_type.endswith("refund") else INVOICE
        row = Row(title, move.ref or "", move.date, _party(contact), round(abs(move.amount_untaxed_signed)), vat)
        if move.is_sale_document():
            yield row._replace(number=f"{'FV' if title == INVOICE else 'NC'}-{move.sequence_number}", is_issued=True)
        elif not contact.is_company and not vat:
            yield row._replace(title=SUPPORT, number=f"DS-{move.id}", is_issued=True)
        elif contact.country_id.code == "CO":
            yield row
    elif move.ref in OVER_THE_COUNTER:
        for day in range(1, 6):
            base = _sum(move, "41") // 5
            yield Row(TILL, f"POS-{move.id}{day}", move.date.replace(day=5 * day), CONSUMER, base, vat // 5, True)
    elif title := TYPED.get(move.ref or move.statement_line_id.payment_ref, ""):
        bought = move.line_ids.filtered("debit")
        yield Row(title, f"E-{70_000 + move.id}", move.date, _party(bought.partner_id), round(bought.debit), 0)


def _planted(rows: list[Row], contacts: dict[str, models.Model]) -> list[Row]:
    def first_of(contact: str) -> int:
        return next(place for place, row in enumerate(rows) if row.party == _party(contacts[contact]))

    rent, computers = first_of("landlord"), first_of("computers")
    rows[rent] = rows[rent]._replace(base=8_600_000, vat=1_634_000)
    rows[computers] = rows[computers]._replace(party=("901777123", "TECNOLOGÍA MAYORISTA DEL NORTE S.A.S."))
    del rows[first_of("stationer")]
    return [
        *rows,
        Row(INVOICE, "FE-9120", on(12, 29), _party(contacts["steel"]), 5_000_000, 950_000),
        Row(INVOICE, "FE-355", on(8, 12), ("901777456", "EMPAQUES LA SABANA S.A.S."), 1_200_000, 228_000),
    ]


def _cells(row: Row, own: tuple[str, str]) -> list[Value]:
    issuer, receiver = (own, row.party) if row.is_issued else (row.party, own)
    prefix, _, folio = row.number.partition("-")
    code = hashlib.sha384(f"{issuer[0]} {row.title} {row.number}".encode()).hexdigest()
    rest = (Decimal(row.vat), Decimal(row.base + row.vat), "Aprobado", "Emitido" if row.is_issued else "Recibido")
    return [row.title, code, folio, prefix, f"{row.day:%d-%m-%Y}", *issuer, *receiver, *rest]


def load_list(env: Environment, contacts: dict[str, models.Model]) -> None:
    moves = env["account.move"].search([("date", ">=", on(1, 1)), ("date", "<=", on(12, 31))], order="date, id")
    rows = _planted([row for move in moves for row in _rows(move)], contacts)
    own = _party(env.company.partner_id)
    content = write_workbook([Sheet(f"Rp_Doc_{YEAR + 1}0115", TITLES, (_cells(row, own) for row in rows))])
    values = {"file": base64.b64encode(content), "file_name": f"Documentos {YEAR}.xlsx"}
    env["l10n_co_exogena.document.upload"].create(values).action_load()
    env["l10n_co_exogena.filing"]._of(env.company, YEAR).action_match_documents()
