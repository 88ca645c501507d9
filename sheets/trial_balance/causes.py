"""Why a file is not loaded as a trial balance."""

from ...muisca.problems import Cause, _lt

UNKNOWN_COLUMNS = Cause.error(
    "balance_unknown_columns",
    _lt(
        "The file does not have the columns of a trial balance by third party. Export that report, with the opening "
        "balance, debits, credits and closing balance. If this is it, name its columns."
    ),
)
IS_LEDGER = Cause.error(
    "balance_is_ledger",
    _lt("The file has a date on each row, so it is a ledger. Export the trial balance by third party instead."),
)
NOT_BY_PARTY = Cause.error(
    "balance_not_by_party",
    _lt(
        "No row has a third party's identification. Export the trial balance by third party, with their numbers: in "
        "World Office, tick Detallar Terceros and Mostrar Nits."
    ),
)
CLOSED = Cause.error(
    "balance_closed",
    _lt(
        "The file includes the closing entry: its income or expenses end at zero. Export the trial balance by third "
        "party from before closing."
    ),
)
NO_CODE = Cause.error(
    "balance_no_code",
    _lt("Row %(row)s has figures and no account code. Give every account its code, and export it again."),
)
ARITHMETIC = Cause.error(
    "balance_arithmetic",
    _lt(
        "Row %(row)s, account %(code)s: its opening balance, debits and credits do not give its closing balance. "
        "Export the file again, and do not edit it."
    ),
)
UNDER_ITS_ROWS = Cause.error(
    "balance_under_its_rows",
    _lt(
        "Row %(row)s: the total of account %(code)s is %(amount)s less than its rows add up to. "
        "Export the file again, and do not edit it."
    ),
)
GRAND_TOTAL = Cause.error(
    "balance_grand_total",
    _lt("Row %(row)s: the file's total differs from the sum of its rows by %(amount)s. Export the whole file again."),
)
UNBALANCED = Cause.error(
    "balance_unbalanced",
    _lt(
        "Its debits add up to %(debits)s and its credits to %(credits)s. Export it again with all its accounts and "
        "third parties, and no filter."
    ),
)
OTHER_NIT = Cause.error(
    "balance_other_nit",
    _lt("The file is of NIT %(found)s, and the company's is %(own)s. Check the file or the company."),
)
OTHER_PERIOD = Cause.error(
    "balance_other_period",
    _lt("The file says that its period is from %(first)s to %(last)s. Type those dates, or export the period again."),
)
NO_PERIOD = Cause.error("balance_no_period", _lt("The file does not say its period. Type its first and last day."))
NOT_A_LIST = Cause.error(
    "balance_not_a_list",
    _lt("The list of third parties needs a column for the identification, and one for the name or the address."),
)
