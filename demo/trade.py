"""Purchases and sales."""

from datetime import date

from dateutil.relativedelta import relativedelta

from .bookkeeper import BANK, Bookkeeper, Item, Line
from .company import on

# Each month's trade, as a percentage of an ordinary one.
SEASON = (82, 91, 104, 97, 108, 101, 95, 103, 110, 114, 126, 119)
GOODS = ("vat", "purchases_2.5")
SOLD = ("sale_vat", "sale_withheld")


def month(books: Bookkeeper, first: date) -> None:
    def seasonal(amount: int) -> int:
        return amount * SEASON[first.month - 1] // 100

    def day(number: int) -> date:
        return first + relativedelta(day=number)

    odd = first.month % 2
    books.bill(day(3), "steel", Line("Varilla y perfilería", "143500", seasonal(58_430_000), (*GOODS, "ica")))
    supplier, label = ("paint", "Vinilos y esmaltes") if odd else ("tools", "Herramienta manual")
    books.bill(day(9), supplier, Line(label, "143500", seasonal(31_270_000), GOODS))
    books.bill(day(5), "landlord", Line("Arriendo de la bodega", "512000", 6_800_000, ("vat", "rent_3.5")))
    carrier = "freight_again" if first.month == 8 else "freight"
    books.bill(day(20), carrier, Line("Fletes a clientes", "523500", seasonal(2_915_000), ("freight_1",)))
    books.entry(day(18), "Energía de la bodega", Item("513500", seasonal(742_300), "power"), against=BANK)

    materials = Line("Materiales para obra", "413500", seasonal(74_650_000), (*SOLD, "sale_vat_withheld"))
    books.sale(day(12), "buyer" if odd else "constructor", materials)
    assortment = Line("Surtido de ferretería", "413500", seasonal(41_380_000), SOLD)
    books.sale(day(22), "depot" if odd else "coast", assortment)
    till = seasonal(19_540_000)
    books.entry(day(31), "Ventas de mostrador", Item("413500", -till), Item("240805", -till * 19 // 100), against=BANK)
    books.entry(day(31), "Costo de ventas", Item("613500", seasonal(87_900_000)), against="143500")

    if not first.month % 3:
        audit = Line("Revisoría fiscal del trimestre", "511000", 5_400_000, ("vat", "fees_11"))
        books.bill(day(25), "auditor", audit)
        books.bill(day(26), "agent", Line("Comisión por ventas", "529505", seasonal(1_850_000), ("commissions_10",)))


def occasional(books: Bookkeeper) -> None:
    books.bill(on(1, 15), "insurer", Line("Póliza multirriesgo", "513000", 7_260_000, ("vat",)))
    books.bill(on(2, 11), "computers", Line("Tres computadores", "152800", 11_970_000, GOODS))
    books.bill(on(3, 17), "lawyer", Line("Asesoría laboral", "511000", 4_500_000, ("fees_10",)))
    books.bill(
        on(4, 14),
        "computers",
        Line("Consultoría de redes", "511000", 1_000_000, ("vat", "fees_11")),
        Line("Mantenimiento de equipos", "514500", 2_000_000, ("vat", "services_4")),
        Line("Tóner y cables", "519500", 1_000_000, GOODS),
    )
    books.bill(on(5, 6), "electrician", Line("Arreglo del tablero eléctrico", "514500", 1_380_000, ("services_4",)))
    books.bill(on(7, 8), "stationer", Line("Papelería", "519500", 486_000, ("vat",)))
    books.bill(on(6, 19), "locksmith", Line("Cambio de guardas", "514500", 85_000))
    books.bill(on(9, 18), "florist", Line("Arreglo floral", "519500", 120_000))
    books.bill(on(12, 14), "florist", Line("Corona navideña", "519500", 30_000))
    party = Line("Reunión de fin de año", "519500", 3_200_000, ("vat",), {"l10n_co_exogena_non_deductible": True})
    books.bill(on(12, 12), "hotel", party)
    books.document("in_refund", on(5, 21), "paint", Line("Devolución de pintura vencida", "143500", 2_140_000, GOODS))

    books.sale(on(4, 23), "hotel", Line("Pintura y grifería", "413500", 8_920_000, SOLD))
    books.sale(on(8, 4), "consumer", Line("Venta de mostrador", "413500", 640_000, ("sale_vat",)))
    books.sale(on(12, 9), "foreman", Line("Cemento y herramienta", "413500", 2_350_000, ("sale_vat",)))
    books.sale(on(12, 16), "electrician", Line("Cable y tomas", "413500", 310_000, ("sale_vat",)))
    books.document("out_refund", on(11, 27), "depot", Line("Devolución por avería", "417500", 3_480_000, SOLD))

    dollar = books.env.ref("base.USD")
    dollar.active = True
    dollar.rate_ids.create({"currency_id": dollar.id, "name": on(1, 1), "rate": 1 / 4000})
    subscription = Line("Suscripción anual al programa de inventarios", "513500", 2_400)
    books.bill(on(12, 2), "abroad", subscription, currency_id=dollar.id)
