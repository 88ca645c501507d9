"""Differences planted in real books, as bills, invoices and typed entries, are found and nothing else is."""

from random import Random

from ..common import SALE_VAT_19, SALE_WITHHELD_2_5, SERVICES_4, VAT_19, number
from . import drawing, lists
from .common import DocumentsCase


class TestRandomBooks(DocumentsCase):
    def post(self, deal, booked, partner, is_typed):
        values = {"day": booked.day, "ref": booked.reference}
        if is_typed:
            sign, vat = 1 if deal.is_sale == deal.is_return else -1, booked.base * 19 // 100
            income = "417500" if deal.is_return else "413500"
            codes = (income, "240805", "130500") if deal.is_sale else ("513500", "240810", "220500")
            amounts = (booked.base, vat, -booked.base - vat)
            return self.entry(
                *((code, sign * size, partner) for code, size in zip(codes, amounts, strict=True)), **values
            )
        kind = f"{'out' if deal.is_sale else 'in'}_{'refund' if deal.is_return else 'invoice'}"
        code, *taxes = ("413500", SALE_VAT_19, SALE_WITHHELD_2_5) if deal.is_sale else ("513500", VAT_19, SERVICES_4)
        return self.invoice(kind, partner, (code, booked.base, *taxes), **values)

    def plant(self, seed):
        partners, random = [self.partner(f"Tercero {place} SAS") for place in range(4)], Random(seed)
        expected = []
        for deal in drawing.deals(seed, 40, len(partners)):
            moves = [self.post(deal, each, partners[each.party], random.random() < 0.5) for each in deal.booked]
            make = lists.issued if deal.is_sale else lists.received
            amounts = deal.base * 119 // 100, deal.base * 19 // 100
            title = lists.CREDIT_NOTE if deal.is_return else lists.INVOICE
            row = make(number(partners[deal.party]), f"FE-{deal.folio}", *amounts, deal.day, title)
            expected.append((deal.result, row if deal.is_listed else None, *moves))
        self.load(*(row for _, row, *_ in expected if row))
        self.found(*expected)

    def test_first_seed(self):
        self.plant(1)

    def test_second_seed(self):
        self.plant(2)
