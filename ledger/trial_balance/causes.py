"""What a report says about the trial balances that it takes in."""

from ...muisca.problems import Cause, _lt

OVERLAP = Cause.error(
    "balance_overlap",
    _lt(
        "%(months)s would count twice: the trial balance covers them, and so do these entries. Load a trial balance "
        "that ends before they begin. If they only bring its figures into Odoo, read them as opening entries."
    ),
)
CUT = Cause.error(
    "balance_cut",
    _lt(
        "This trial balance runs from %(first)s to %(last)s, and cannot be divided. Choose a period that holds it all."
    ),
)
OPENING_DIFFERS = Cause.warning(
    "opening_differs",
    _lt(
        "Odoo's opening balances differ from the trial balance's closing ones. By account, Odoo's and then the file's: "
        "%(accounts)s. The year's income and expenses are taken from the file, and later balances from Odoo."
    ),
)
REPEATED = Cause.warning(
    "balance_repeated",
    _lt(
        "These entries are of the day after the trial balance ends, and hold half or more of its income or expenses: "
        "%(amount)s. They are added to it. If they only bring its figures into Odoo, read them as opening entries."
    ),
)
NOT_CARRIED_OVER = Cause.warning(
    "balance_opens_otherwise",
    _lt(
        "This trial balance opens with other income or expenses than the year had until then. By account, the year's "
        "and then the file's: %(accounts)s. Only what moved in it is reported, so check its dates."
    ),
)
LIMITS = Cause.warning(
    "balance_limits",
    _lt(
        "Some figures come from a trial balance, which has no entries. It cannot tell a return from a "
        "reclassification, nor this year's return from last year's, nor which payment a withholding was made on: "
        "that goes by its account, then by a legal rate, and else in proportion. Each figure's rows say which."
    ),
)
CANNOT_GIVE = Cause.warning(
    "balance_cannot_give",
    _lt("A trial balance cannot give format %(format)s. Enter the months that it covers as manual lines."),
)
PAYROLL = Cause.warning(
    "balance_payroll",
    _lt(
        "A trial balance gives format 2276 only in part: not the contributions that name a fund, nor which cesantías "
        "were deposited, nor the average pay. Import the year's payroll, and choose to replace."
    ),
)
MIXED_VAT = Cause.warning(
    "balance_mixed_vat",
    _lt(
        "Nothing says which VAT this account of the trial balance holds. Its suppliers' debits are taken as VAT on "
        "purchases and its customers' credits as VAT on sales: %(amount)s in all. If it holds one kind, say which."
    ),
)
BASE_ASSUMED = Cause.warning(
    "balance_base_assumed",
    _lt(
        "No legal rate explains %(amount)s withheld in the trial balance, so its base is taken to be all that was "
        "sold to that customer, or for VAT what 15%% gives. Type each row's base, or the account's rate."
    ),
)
NO_BASE = Cause.error(
    "balance_no_base",
    _lt("The trial balance shows no base for %(amount)s withheld. Type each row's base, or the account's rate."),
)
FUND_UNTOLD = Cause.warning(
    "balance_fund_untold",
    _lt(
        "%(amount)s of the workers' contributions names no fund in the trial balance, and is left out of 1001. "
        "Set the funds on the workers' contacts, or add manual lines."
    ),
)
