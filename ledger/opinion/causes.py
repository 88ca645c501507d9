"""What the second opinion can find."""

from ...muisca.problems import Cause, _lt

COUNTED_TWICE = Cause.error(
    "counted_twice",
    _lt(
        "%(amount)s counts both as a payment in 1001 and as labour income in 2276. "
        "Leave it out of one of the two, with a rule for its account."
    ),
)
WITHHELD_DIFFERS = Cause.warning(
    "withheld_differs",
    _lt("For %(amount)s, the report does not say what these entries withheld. Check the rules for their accounts."),
)
VAT_WITHOUT_PAYMENT = Cause.warning(
    "vat_without_payment",
    _lt("It charged %(amount)s of VAT, but has no payment in 1001 or 2276. Check the accounts of these entries."),
)
VAT_WITHOUT_INCOME = Cause.warning(
    "vat_without_income",
    _lt("It was charged %(amount)s of VAT, but has no income in 1007. Check the accounts of these entries."),
)
VAT_TOO_HIGH = Cause.warning(
    "vat_too_high", _lt("The report takes %(amount)s of VAT from these entries, which is more than 19%% of their base.")
)
WITHHOLDING_TOO_HIGH = Cause.warning(
    "withholding_too_high",
    _lt("The report takes %(amount)s of withholding from these entries, which is no less than their base."),
)
UNDER_DIAN = Cause.warning(
    "under_dian",
    _lt("%(amount)s is reported under DIAN, and does not look like a tax, interest or a fine. Check its third party."),
)
UNDER_FILER = Cause.warning(
    "under_filer",
    _lt("%(amount)s is reported under the company itself, which its concept does not ask for. Check its third party."),
)
SPENDING_UNREPORTED = Cause.warning(
    "spending_unreported",
    _lt(
        "These entries pay or owe it %(amount)s for spending that is in no format. "
        "Set the concept on the items, or mark them as left out."
    ),
)
NOT_PUC = Cause.warning(
    "not_puc",
    _lt(
        "The chart of accounts does not look like the commercial PUC: see %(accounts)s. The rules that come with the "
        "addon may send amounts to the wrong concept. Check where each account goes."
    ),
)
