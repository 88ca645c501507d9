"""The ICA worksheet: withheld and suffered, by municipality, third party and rate. It is no city's file."""

from collections.abc import Iterator
from typing import Any

from odoo import models

from ...certificates import causes
from ...certificates.pieces import ICA, ICA_SUFFERED, whole
from ...reading.sharing import grouped, total
from ...sheets.workbook import Sheet, Value, write_workbook
from ..books.source_ledger import BooksCache
from ..shared import download
from .roll import Roll

# In Bogotá's letters.
DOCUMENT_TYPES = {
    "13": "CC",
    "21": "CE",
    "22": "CE",
    "12": "TI",
    "31": "NIT",
    "41": "PA",
    "42": "NITE",
    "43": "NITE",
    "50": "NITE",
}
TITLES = (
    *("Vigencia", "Tipo documento", "Número de documento", "Nombre o razón social", "Dirección de notificación"),
    *("Teléfono", "E-mail", "Código municipio", "Código departamento"),
)
SHEETS = {ICA: ("Practicado", "Base retención"), ICA_SUFFERED: ("Sufrido", "Monto pago")}
LAST_TITLES = ("Tarifa retención aplicada (por mil)", "Monto retención", "Observación")
NOTICE = (
    "Papel de trabajo de ICA. No es el archivo que pide ningún municipio.",
    "Cada municipio fija cada año su propio formato: tome de aquí las cifras y compárelas con su resolución.",
    "«Practicado» es lo que la empresa retuvo, y «Sufrido» lo que le retuvieron, ambos netos de devoluciones.",
)
REMARKS = {
    "certificate_assumed_municipality": "Municipio supuesto: el de la empresa",
    "certificate_unclear_base": "Verifique la base",
    "certificate_return_first": "Una devolución es anterior a sus facturas",
    **dict.fromkeys(("certificate_which_bill", causes.WHICH_MONTHS), "Una devolución no indica su factura"),
}


class Wizard(models.TransientModel):
    _inherit = "l10n_co_exogena.certificate.wizard"

    def action_download_worksheet(self) -> dict[str, Any]:
        self._survey()
        return download(f"/l10n_co_exogena/ica_worksheet/{self.id}")

    def _worksheet(self) -> bytes:
        survey = self._survey()
        survey._advance(cache := BooksCache())
        roll = self._roll(survey, cache)
        sheets = grouped(
            sorted(self._worksheet_rows(roll), key=lambda pair: (pair[0], pair[1][3])), lambda pair: pair[0]
        )
        period = f"{roll.agent['name']}, del {self.date_from:%d/%m/%Y} al {self.date_to:%d/%m/%Y}"
        lacking = self.draft_ids._text((roll.issues[number] for number in roll.general(ICA)), []).splitlines()
        tables = [Sheet("Léame", NOTICE[:1], [[line] for line in (period, *NOTICE[1:], *lacking)])]
        for (place, kind), rows in sheets.items():
            name, base = SHEETS[kind]
            title = f"{name} {roll.municipality(place) or 'sin municipio'}"
            tables.append(Sheet(title, (*TITLES, base, *LAST_TITLES), [row for _, row in rows]))
        return write_workbook(tables)

    def _worksheet_rows(self, roll: Roll) -> Iterator[tuple[tuple[str, str], list[Value]]]:
        period = self._scope.period
        for party in roll.parties.values():
            held = [piece for kind in SHEETS for piece in party.dealings.pieces[kind] if period.holds(piece)]
            for (place, kind, rate), own in grouped(held, lambda piece: (piece.place, piece.kind, piece.rate)).items():
                contact = roll.speaker(own)
                who, phone = roll.described(contact), roll.env["res.partner"].browse(max(contact.id, 0) or ()).phone
                street, department, municipality = who["address"]
                named = [DOCUMENT_TYPES.get(who["document_type"], ""), who["number"], who["name"] or "Sin tercero"]
                where = [street, phone or "", contact.email, department + municipality, department]
                base, amount = (whole(total(getattr(piece, name) for piece in own)) for name in ("base", "amount"))
                said = sorted({REMARKS.get(piece.doubt, "") if piece.base else "Falta la base" for piece in own} - {""})
                yield (
                    (place, kind),
                    [str(period.last.year), *named, *where, base or None, rate or None, amount, "; ".join(said)],
                )
