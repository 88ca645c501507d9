"""What the accountant is asked, and the answers that each question offers."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..muisca.problems import Cause, _lt
from ..reading.answers import AS_READ, About
from ..reading.natures import Doubt
from . import causes

BOUGHT = Cause.warning(
    "what_was_bought",
    _lt(
        "What was bought for %(amount)s? The account only says where the cost is carried, and no withholding or "
        "product tells. Until you answer, it goes to %(place)s."
    ),
)
ACCOUNT_NAME = Cause.warning(
    "account_name",
    _lt(
        "What does this account hold? Its name says one thing and its number another. Until you answer, its name "
        "decides, and %(amount)s goes to %(place)s."
    ),
)
LEVY = Cause.warning(
    "levy_or_withholding",
    _lt(
        "Does this account hold a levy or a tax withheld? Its name says a levy and its number a withholding. Until you "
        "answer, its %(amount)s is not reported as withheld."
    ),
)
CONFLICT = Cause.warning(
    "witnesses_differ",
    _lt(
        "What was bought for %(amount)s? Its withholding says one thing, and the account's name or the product "
        "another. Until you answer, the withholding decides, and it goes to %(place)s."
    ),
)
WORKER = Cause.warning(
    "paid_to_worker",
    _lt(
        "Is %(amount)s a worker's pay? It names a worker, but its entry holds no payroll. "
        "Until you answer, it goes to %(place)s."
    ),
)
PER_DIEM = Cause.warning(
    "per_diem",
    _lt(
        "Is %(amount)s a worker's per diems? It names a person who is not on the payroll. "
        "Until you answer, it goes to %(place)s."
    ),
)
IN_KIND = Cause.warning(
    "income_in_kind",
    _lt(
        "Is %(amount)s the worker's income in kind? It names a worker, and is owed to someone else. "
        "Until you answer, it goes to %(place)s, under who is owed."
    ),
)
FUND = Cause.warning(
    "which_fund",
    _lt(
        "Is %(amount)s the workers' contribution for health, or for a pension? Its account does not tell. "
        "Until you answer, it goes to %(place)s."
    ),
)
SAVINGS = Cause.warning(
    "savings",
    _lt("What is the %(amount)s deducted from pay for a bank? Until you answer, it is savings in an AFC account."),
)
BEYOND_RATE = Cause.warning(
    "beyond_rate",
    _lt(
        "What is the %(amount)s deducted for a pension fund beyond the mandatory rate? "
        "Until you answer, it is voluntary pension savings."
    ),
)
HOLDING = Cause.warning(
    "years_held",
    _lt(
        "Was the asset held for two years or more? The books do not tell when it was bought. "
        "Until you answer, %(amount)s goes to %(place)s."
    ),
)
DUES = Cause.warning(
    "dues_or_levy",
    _lt(
        "Is %(amount)s a levy that the law imposes, or a member's dues? A federation can collect both. "
        "Until you answer, it goes to %(place)s."
    ),
)
CONSUMERS = Cause.warning(
    "final_consumers",
    _lt(
        "Were these sales of %(amount)s to final consumers? They name no customer, and who owes for them may only "
        "collect. Until you answer, they go under 222222222."
    ),
)
PAYMENT_OR_REFUND = Cause.warning(
    "payment_or_refund",
    _lt(
        "Was this withholding of %(amount)s paid to DIAN, or given back to the third party that it names? "
        "Until you answer, it was paid to DIAN."
    ),
)
WHICH_YEAR = Cause.warning(
    "which_year",
    _lt(
        "Which year's withholding does this %(amount)s write off? The customer withheld in both. "
        "Until you answer, it lowers this year's."
    ),
)
NOBODY_PAID = Cause.warning(
    "nobody_paid",
    _lt(
        "Is this expense of %(amount)s a payment to its third party? Its entry pays and owes nobody. "
        "Until you answer, it is reported as one."
    ),
)
UNNAMED_INCOME = Cause.warning(
    "unnamed_income",
    _lt(
        "Is %(amount)s income from a third party? Its entry names none and collects nothing, as when a provision is "
        "reversed. Until you answer, it is left out."
    ),
)
CANCELLED_OR_TRADE = Cause.warning(
    "cancelled_or_trade",
    _lt(
        "Is this a correction, or a purchase or sale and its return? Its lines cancel out, and so does %(amount)s of "
        "VAT. Until you answer, nothing is reported."
    ),
)
INTEREST_PAID = Cause.warning(
    "interest_paid",
    _lt(
        "Do you also report the interest that was paid, in concept 5063? Interest of %(amount)s is in 5006, as caused. "
        "Until you answer, nothing is added."
    ),
)
LEFT_OVER = Cause.warning(
    "left_over",
    _lt(
        "What is the %(amount)s that moved on this account? It is in no file, and its entries give no reason for that."
    ),
)
EMPTY_MONTHS = Cause.warning(
    "empty_months",
    _lt("Are the books of %(months)s complete? They hold no income or expense, though the months around them do."),
)
MONTHS_MISSING = Cause.error(
    "months_missing",
    _lt(
        "%(months)s months of the year are missing: the books start with this opening entry, which holds their income "
        "and expenses as totals. Load the trial balance by third party of the program that kept those "
        "months."
    ),
)
IN_NEITHER = Cause.warning(
    "months_in_neither",
    _lt("Did nothing happen in %(months)s? Neither a trial balance nor Odoo's entries hold those months."),
)
OTHER_SIDE = Cause.warning(
    "other_side",
    _lt(
        "What is the %(amount)s that the trial balance has on the opposite side of this tax account, under customers "
        "or suppliers? Until you answer, it was settled with DIAN, and lowers nothing."
    ),
)
OF_DOUBT = {
    Doubt.BOUGHT: BOUGHT,
    Doubt.NAME: ACCOUNT_NAME,
    Doubt.CONFLICT: CONFLICT,
    Doubt.WORKER: WORKER,
    Doubt.PER_DIEM: PER_DIEM,
    Doubt.IN_KIND: IN_KIND,
    Doubt.FUND: FUND,
    Doubt.SAVINGS: SAVINGS,
    Doubt.HOLDING: HOLDING,
    Doubt.DUES: DUES,
}
PARTY = "party"
# The choice that is no answer: it opens the form of a new trial balance.
LOAD = "load"
SPENT = ("goods", "services", "fees", "commissions", "rent", "fixed_asset", "other_cost", "wages")
DEDUCTED = ("health_owed", "pension_owed", "afc", "voluntary_pension", "deduction")
# The choices of a question about one account. The first is usually what is reported until it is answered.
ON_ACCOUNT: dict[Cause, Sequence[str]] = {
    **dict.fromkeys((BOUGHT, CONFLICT, WORKER), SPENT),
    ACCOUNT_NAME: ("",),
    PER_DIEM: ("per_diem", "travel"),
    IN_KIND: ("supplies", "other_pay", "income_in_kind"),
    FUND: ("health_owed", "pension_owed", "deduction"),
    SAVINGS: DEDUCTED[2:],
    BEYOND_RATE: ("voluntary_pension", "afc", "pension_owed", "deduction"),
    HOLDING: ("occasional_gain", "ordinary_gain"),
    DUES: ("other_cost", "public_dues"),
    OTHER_SIDE: ("settled", "undone"),
    causes.DIVIDEND: ("5071", "5070", "5069", "5068"),
    causes.SHARES_BOUGHT: ("5089", "listed"),
}
# Each third party can have an answer of its own to these.
BY_PARTY = (BOUGHT, CONFLICT, WORKER, PER_DIEM, FUND, SAVINGS, HOLDING, DUES, OTHER_SIDE)
# The choices of a question about the entries of one pattern.
ON_ENTRIES: dict[Cause, Sequence[str]] = {
    CONSUMERS: (AS_READ, PARTY),
    PAYMENT_OR_REFUND: ("tax_payment", "given_back", "earlier_given_back"),
    WHICH_YEAR: ("given_back", "earlier_given_back"),
    NOBODY_PAID: ("purchase", "internal"),
    UNNAMED_INCOME: ("internal", PARTY),
    CANCELLED_OR_TRADE: (AS_READ, "purchase", "sale"),
    causes.VAT_ALONE: ("vat_settlement", "sale", "sale_return", "import_vat", "purchase_return"),
    causes.ASSETS_CONTRIBUTED: ("opening", "purchase"),
    causes.STOCK_USE_OR_TRADE: ("internal", "purchase"),
    causes.MAY_BE_CORRECTION: (AS_READ, "move"),
    causes.UNNAMED_RECLASSIFICATION: ("internal", PARTY),
}


class Choice(NamedTuple):
    title: str
    # What it does to the files.
    effect: str


_NOTHING, _DIVIDENDS = (
    _lt("Nothing is reported for it."),
    _lt("The gross dividend and its withholding go to that concept."),
)
# Those that are no nature.
CHOICES = {
    AS_READ: Choice(_lt("It is right as it is"), _lt("The files stay as they are.")),
    PARTY: Choice(_lt("They are all one third party's"), _lt("What names nobody goes under the third party below.")),
    "purchase": Choice(_lt("A purchase"), _lt("Its spending goes to 1001, and its VAT to 1005.")),
    "purchase_return": Choice(
        _lt("A purchase return"), _lt("It lowers the payment in 1001, and its VAT goes to 1006.")
    ),
    "sale": Choice(_lt("A sale"), _lt("Its income goes to 1007, and its VAT to 1006.")),
    "sale_return": Choice(_lt("A sales return"), _lt("It goes to 1007 as a return, and its VAT to 1005.")),
    "move": Choice(_lt("A reclassification"), _lt("The amount changes concept, with its withholdings.")),
    "internal": Choice(_lt("It pays nobody"), _NOTHING),
    "opening": Choice(_lt("An opening balance or a contribution"), _NOTHING),
    "vat_settlement": Choice(_lt("It settles the VAT return"), _NOTHING),
    "import_vat": Choice(_lt("VAT on a purchase or an import"), _lt("It goes to 1005.")),
    "tax_payment": Choice(_lt("Paid to DIAN, or offset"), _NOTHING),
    "given_back": Choice(_lt("It undoes a withholding of this year"), _lt("It lowers what is reported as withheld.")),
    "earlier_given_back": Choice(
        _lt("It undoes a withholding of an earlier year"), _lt("In 1001 it goes to concept 5028. 1003 does not change.")
    ),
    "5068": Choice(_lt("5068: taxed profits of 2016 or earlier"), _DIVIDENDS),
    "5069": Choice(_lt("5069: untaxed profits of 2016 or earlier"), _DIVIDENDS),
    "5070": Choice(_lt("5070: taxed profits of 2017 or later"), _DIVIDENDS),
    "5071": Choice(_lt("5071: untaxed profits of 2017 or later"), _DIVIDENDS),
    "5089": Choice(_lt("The shares are not listed"), _lt("They go to 1001, concept 5089.")),
    "listed": Choice(_lt("The shares are listed"), _NOTHING),
    "interest_paid": Choice(_lt("Report the interest paid too"), _lt("It is added in 5063, as non-deductible.")),
    "price": Choice(_lt("Report the price"), _lt("1007 gets the price of each asset sold, in place of its gain.")),
    "settled": Choice(_lt("It closes the account for the tax return"), _lt("The files stay as they are.")),
    "undone": Choice(
        _lt("It is a return, or was given back"), _lt("It is reported as such, or lowers what was withheld.")
    ),
    LOAD: Choice(_lt("Load their trial balance"), _lt("Every format takes it in. Nothing is posted.")),
    "imported": Choice(_lt("Those months are imported, or had nothing"), _lt("The files can be generated.")),
}


class Question(NamedTuple):
    about: About
    choices: Sequence[str]
    entry_ids: Sequence[int] = ()
    # The choice that is reported until it is answered, and the witness for it.
    reported: str | None = None
    witness: int = 0
    # Each third party that can have an answer of its own, with its pesos.
    parties: Sequence[tuple[int, int]] = ()

    def as_json(self) -> dict[str, Any]:
        counted = {"count": len(self.entry_ids), "example_id": max(self.entry_ids, default=0)}
        return self.about._asdict() | counted | {name: getattr(self, name) for name in ("choices", *self._fields[3:])}
