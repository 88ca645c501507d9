"""A reader for each kind of format. All versions of a format share one."""

from .balances import BalanceReader, TaxReturnReader
from .base import Amount, Reader, Setup
from .concessions import ConcessionsReader
from .payments import PaymentsReader, PayrollReader
from .sales import IncomeReader, VatReader
from .third_party_income import ThirdPartyIncomeReader
from .withheld import WithheldReader
