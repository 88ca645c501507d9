"""An invented Colombian distributor with two years of books. The addon never imports this: `scripts/demo` does."""

from datetime import date

from odoo.api import Environment

from . import accountant, contracts, documents, everyday, payroll, side_lines, tax_returns, trade, treasury
from .accountant import LOGIN, PASSWORD, write_files
from .bookkeeper import Bookkeeper
from .certificates import write_certificates
from .company import LANGUAGE, TIME_ZONE, YEAR, create_company, speak_spanish
from .contacts import create_contacts

__all__ = ["LOGIN", "PASSWORD", "load", "write_certificates", "write_files"]

# The company moved its books to Odoo for the last quarter of the year before.
MONTHS = [date(YEAR - 1, month, 1) for month in (10, 11, 12)] + [date(YEAR, month, 1) for month in range(1, 13)]


def load(env: Environment) -> None:
    """Create the company, its books and its accountant. It is for a throwaway database, which it turns Spanish."""
    speak_spanish(env)
    context = {"lang": LANGUAGE, "tz": TIME_ZONE, "tracking_disable": True}
    company = create_company(env(context=context))
    env = env(context=context | {"allowed_company_ids": company.ids})
    books = Bookkeeper(company.with_env(env), create_contacts(env))
    _post_books(books)
    accountant.create_accountant(books.company)
    env = accountant.as_accountant(env)
    accountant.choose(env, books.contacts)
    side_lines.enrol_accounts(env, books.contacts)
    documents.load_list(env, books.contacts)
    accountant.compute_last_year(env)
    tax_returns.type_returns(env)


def _post_books(books: Bookkeeper) -> None:
    treasury.set_up_bank(books)
    treasury.opening(books, date(YEAR - 1, 9, 30))
    for first in MONTHS:
        trade.month(books, first)
        payroll.month(books, first)
        if first.month % 3 == 1:
            side_lines.quarter_of_rent(books, first)
    payroll.pay_severance(books)
    trade.occasional(books)
    treasury.occasional(books)
    side_lines.concession(books)
    contracts.consortium(books)
    contracts.mandate(books)
    books.pay(books.post(), until=date(YEAR, 12, 31))
    everyday.post(books)
    treasury.settle_taxes(books, MONTHS)
    treasury.close(books, YEAR - 1)
    treasury.close(books, YEAR)
    books.post()
