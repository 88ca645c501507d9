"""Capital, the bank, taxes and the closing of each year."""

from datetime import date

from dateutil.relativedelta import relativedelta

from .bookkeeper import BANK, Bookkeeper, Item
from .company import YEAR, on


def set_up_bank(books: Bookkeeper) -> None:
    bank = books.bank
    bank.write({"name": "Banco Cordillera Oriental", "l10n_co_exogena_partner_id": books.contacts["bank"].id})
    # With no statements to match, payments go straight to the bank's account.
    methods = bank.inbound_payment_method_line_ids | bank.outbound_payment_method_line_ids
    methods.payment_account_id = bank.default_account_id


def opening(books: Bookkeeper, day: date) -> None:
    books.entry(
        day,
        "Saldos iniciales",
        Item(BANK, 185_000_000),
        Item("143500", 142_000_000),
        Item("154000", 96_000_000),
        Item("120500", 15_000_000, "paint"),
        Item("310500", -165_000_000, "holding"),
        Item("310500", -100_000_000, "founder"),
        Item("310500", -35_000_000, "heir"),
        Item("320500", -40_000_000, "holding"),
        Item("235500", -28_000_000, "founder"),
        against="370500",
    )
    books.company.account_opening_move_id = books.post()


def occasional(books: Bookkeeper) -> None:
    def through_bank(month: int, day: int, label: str, *items: Item) -> None:
        books.entry(on(month, day), label, *items, against=BANK, contact="bank")

    through_bank(1, 2, "Desembolso del crédito", Item("210500", -120_000_000, "bank"))
    for quarter in range(4):
        instalment = Item("210500", 10_000_000, "bank"), Item("530520", 4_200_000 - 350_000 * quarter, "bank")
        charges = Item("530515", 186_400, "bank"), Item("511595", 612_300)
        through_bank(3 * quarter + 3, 30, "Cuota del crédito y comisiones", *instalment, *charges)
    through_bank(6, 30, "Apertura de CDT", Item("122500", 60_000_000, "bank"))
    interest = (Item("421010", -2_850_000, "bank"), Item("135515", 114_000, "bank"))
    through_bank(12, 30, "Rendimientos del CDT", *interest)
    through_bank(4, 28, "Dividendos recibidos", Item("421500", -1_260_000, "paint"))
    through_bank(2, 20, "Industria y comercio del año anterior", Item("511500", 4_310_000, "city"))
    through_bank(8, 12, "Sanción por declarar tarde", Item("539520", 524_000, "city"))
    through_bank(10, 7, "Donación", Item("539525", 6_000_000, "charity"))
    through_bank(11, 10, "Préstamo a una empleada", Item("136500", 2_500_000, "seller"))
    dividends = (Item("236005", -11_000_000, "holding"), Item("236005", -6_000_000, "founder"))
    withheld = Item("236510", -1_100_000, "holding")
    books.entry(on(3, 27), "Dividendos decretados", *dividends, withheld, against="370500")
    through_bank(4, 15, "Pago de dividendos", *(item._replace(balance=-item.balance) for item in dividends))
    books.entry(on(12, 31), "Depreciación del año", Item("516000", 11_794_500), against="159200")


def settle_taxes(books: Bookkeeper, months: list[date]) -> None:
    """Pay each month's withholdings, and settle VAT every two months. The last ones are still owed at year end."""
    for first in months:
        last, due = first + relativedelta(day=31), first + relativedelta(months=1, day=15)
        if due.year <= YEAR:
            withheld = books.clearing(("2365", "2367"), first, last, "dian")
            books.entry(due, "Pago de retenciones", *withheld, against=BANK)
        if first.month % 2:
            continue
        since = first - relativedelta(months=1)
        vat = books.clearing(("240805", "240810", "135517"), since, last, "dian")
        books.entry(last, "Liquidación del IVA", *vat, against="240895", contact="dian")
        if due.year <= YEAR:
            payable = Item("240895", sum(item.balance for item in vat), "dian")
            ica = books.clearing(("2368",), since, last, "city")
            books.entry(due, "Pago del IVA y del ICA retenido", payable, *ica, against=BANK)


def close(books: Bookkeeper, year: int) -> None:
    items = books.clearing(("4", "5", "6", "7"), date(year, 1, 1), date(year, 12, 31))
    books.entry(date(year, 12, 31), f"Cierre de {year}", *items, against="360500")
