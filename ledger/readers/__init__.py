"""A reader for each kind of format. All versions of a format share one."""

from .balances import BalanceReader, TaxReturnReader
from .base import Amount, Reader, Setup
from .concessions import ConcessionsReader
from .labour import PayrollReader
from .payments import PaymentsReader
from .sales import IncomeReader, VatReader
from .third_party_income import ThirdPartyIncomeReader
from .withheld import WithheldReader

# By the name that a format's declaration gives.
READERS: dict[str, type[Reader]] = {
    "movements": Reader,
    "balances": BalanceReader,
    "concessions": ConcessionsReader,
    "income": IncomeReader,
    "payments": PaymentsReader,
    "payroll": PayrollReader,
    "tax_return": TaxReturnReader,
    "third_party_income": ThirdPartyIncomeReader,
    "vat": VatReader,
    "withheld": WithheldReader,
}
