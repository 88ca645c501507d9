"""What stops a certificate, and what the accountant is told before it is issued."""

from ..muisca.problems import Cause, _lt

NO_BASE = Cause.error(
    "certificate_no_base",
    _lt("The books do not show what %(amount)s was withheld on. Type its withholding base, without VAT."),
)
NO_VAT = Cause.error(
    "certificate_no_vat",
    _lt("The books do not show the VAT that %(amount)s was withheld from. Type the operation's amount as its base."),
)
UNDATED = Cause.error(
    "certificate_undated",
    _lt("%(amount)s is only known to lie between %(first)s and %(last)s. Choose a period that holds all of that."),
)
NO_MUNICIPALITY = Cause.error(
    "certificate_no_municipality",
    _lt("Nothing says for which municipality %(amount)s was withheld. Choose it on its tax or its account."),
)
NOBODY = Cause.error(
    "certificate_nobody",
    _lt("%(amount)s is under no third party that can get a certificate. Give its items their reported third party."),
)
AGENT = Cause.error("certificate_agent", _lt("The company's NIT, address or city is missing or wrong. Correct it."))
NO_NAMES = Cause.error(
    "certificate_no_names", _lt("Form 220 needs a natural person, with a first name and a first surname.")
)
TOO_OLD = Cause.error("certificate_too_old", _lt("The addon has form 220 for tax year %(year)s and later."))
ODD_RATE = Cause.warning(
    "certificate_odd_rate",
    _lt("%(amount)s is no usual rate of what it seems to be on. If its base is another, type it."),
)
UNCLEAR_BASE = Cause.warning(
    "certificate_unclear_base", _lt("%(amount)s fits more than one base. If its base is another, type it.")
)
WHICH_BILL = Cause.warning(
    "certificate_which_bill",
    _lt(
        "A return does not say which bill it undoes, so it was taken from the likeliest, which leaves %(amount)s. "
        "Reconcile it with its bill."
    ),
)
# The same doubt, where it only changes which two months are lowered.
WHICH_MONTHS = "which_months"
RETURN_FIRST = Cause.warning(
    "certificate_return_first",
    _lt(
        "A return is dated before the bills that hold %(amount)s, and names none. If it undoes a bill of an earlier "
        "year, reconcile it with that one."
    ),
)
ASSUMED_MUNICIPALITY = Cause.warning(
    "certificate_assumed_municipality",
    _lt("No tax or account of this ICA names a municipality, so it is taken to be the company's: %(place)s."),
)
WITHHELD_LATE = Cause.warning(
    "certificate_withheld_late",
    _lt("%(amount)s was withheld on a bill of %(year)s, when it was due. It is certified in the year of its entry."),
)
PAID_OUTSIDE = Cause.warning(
    "certificate_paid_outside",
    _lt("%(amount)s was paid outside these dates, and is left out. Form 220 certifies that nothing else was paid."),
)
SEVERAL_CONTACTS = Cause.warning(
    "certificate_several_contacts",
    _lt("These contacts have the same identification, and share one certificate that each can read: %(names)s."),
)
OVERLAPS = Cause.warning("certificate_overlaps", _lt("Certificate %(number)s already holds some of these amounts."))
