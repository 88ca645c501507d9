"""Formats of balances at the end date."""

from .base import Reader


class BalanceReader(Reader):
    balance_prefixes = ("",)


class TaxReturnReader(Reader):
    """Format 1011 holds both: balances of assets, liabilities and equity, and the year's income and costs."""

    balance_prefixes = ("1", "2", "3")
