"""What a withholding was made on, in the words of form 350."""

from ..muisca.text import fold
from ..reading.account_names import withheld_on
from ..reading.chart import Account

TITLES = {
    "fees": "Honorarios",
    "commissions": "Comisiones",
    "services": "Servicios",
    "rent": "Arrendamientos",
    "interest": "Rendimientos financieros e intereses",
    "goods": "Compras",
    "dividends": "Dividendos y participaciones",
    "royalties": "Regalías y explotación de la propiedad intelectual",
    "cards": "Transacciones con tarjetas débito y crédito",
    "prizes": "Loterías, rifas, apuestas y similares",
    "abroad": "Pagos al exterior",
    "other": "Otros pagos sujetos a retención",
    "taxed_goods": "Bienes gravados",
    "taxed_services": "Servicios gravados",
    "taxed": "Bienes y servicios gravados",
    "ica": "Industria y comercio",
}
BY_NUMBER = {"236510": "dividends", "236545": "prizes", "236550": "abroad"}
_IN_1001 = {
    "fees": "5002 5030",
    "commissions": "5003 5031",
    "services": "5004 5032",
    "rent": "5005 5033",
    "interest": "5006 5034 5063 5079",
    "goods": "5007 5008 5020 5029",
    "dividends": "5068 5069 5070 5071",
    "royalties": "5075",
    "cards": "5045",
    "prizes": "5044",
}
BY_1001 = {code: concept for concept, codes in _IN_1001.items() for code in codes.split()}


def of_income_tax(account: Account, tax_name: str) -> str:
    """Return what its account says, or else its tax. Empty when only the payment can tell."""
    said = (account.withheld_on, BY_NUMBER.get(account.code[:6]), withheld_on([fold(tax_name)]))
    return next((each for each in said if each in TITLES), "")


def of_vat(concept_1001: str) -> str:
    concept = BY_1001.get(concept_1001)
    return "taxed_goods" if concept == "goods" else "taxed_services" if concept else "taxed"
