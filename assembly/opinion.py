"""The second opinion: the source's objections, and checks of the chart and of where DIAN and the filer are named."""

from collections.abc import Iterable, Iterator

from ..ledger.items import FIXED_PARTY_MODES
from ..ledger.opinion import causes
from ..ledger.parts import Flag
from ..ledger.readers import Amount
from ..muisca.text import pesos
from ..reading.chart import Account
from .drafts import Drafts, value
from .inputs import Inputs
from .item_issues import ENTRY
from .parties import Parties, ThirdParty
from .result import ZERO, Issue, sized, steps

# Where the PUC has each of Odoo's types. Odoo's own chart has an expense account among stock.
CLASSES = {
    "asset_receivable": ("13", "28"),
    "liability_payable": ("2", "13"),
    "income": ("4",),
    "income_other": ("4",),
    "expense": ("5", "6", "7", "14", "8", "9"),
    "expense_direct_cost": ("5", "6", "7", "14"),
}
# The PUC numbers the accounts of these groups in steps. The public sector's chart does not.
STEPS = {"24": 4, "51": 5, "52": 5}
SUNDRY = (0, 95, 99)
NAMED = 5
# A year of tax returns, each rounded to thousands.
ROUNDINGS = 24_000
EXPECTED = Flag.BASIS | Flag.OWN_USE
SHARE_OF_MOVED, SHARE_OF_CHART = 0.2, 0.1
# By format, the concepts that ask for them.
FOR_FILER = {"1001": ("5019",)}
FOR_DIAN = {"1009": ("2204",)}
# What DIAN is paid on or pays: duties on goods, taxes, legal fees, interest and fines; VAT on imports; refunds.
DIANS_ACCOUNTS = ("14", "15", "5115", "5215", "5140", "5240", "53", "54", "61", "62", "7", "2408", "42")


def objections(inputs: Inputs) -> list[Issue]:
    """Run the checks that need no record. They are the slow ones, so a long report runs them apart."""
    found = inputs.source.objections(inputs.under_filer) if inputs.wants_opinion else ()
    return [
        Issue(
            cause(**values or {"amount": pesos(size)}),
            subject,
            ENTRY,
            ids,
            party,
            size,
            None,
            asked and asked.as_json(),
        )
        for cause, subject, ids, party, size, asked, values in found
    ]


def second_opinion(inputs: Inputs, parties: Parties, drafts: Drafts, objected: Iterable[Issue]) -> Iterator[Issue]:
    """Run the other checks, and add the `objections`. One warning about an entry is enough."""
    pointed_at: set[int] = set()
    for issue in (*_dian_and_filer(inputs, parties, drafts), *objected):
        if issue.problem.is_error or issue.question or not (issue.ids and pointed_at.issuperset(issue.ids)):
            pointed_at.update(() if issue.question else issue.ids)
            yield issue
    if "chart" in inputs.treatment.checks:
        yield from _follows_puc(inputs)


def _is_foreign(account: Account) -> bool:
    code = account.number
    if not code.startswith(CLASSES.get(account.type, "")):
        return True
    group, number = code[:2], code[2:4]
    return group in STEPS and number.isdigit() and int(number) not in SUNDRY and int(number) % STEPS[group] > 0


def _follows_puc(inputs: Inputs) -> Iterator[Issue]:
    accounts, moved = inputs.outline.accounts, inputs.outline.moved_accounts
    foreign = {id_ for id_, account in accounts.items() if account.code and _is_foreign(account)}
    seen = foreign.intersection(moved)
    # One odd account is a company's own addition, unless it is where every supplier or customer goes.
    is_telling = len(seen) > 1 or any(accounts[id_].type in ("asset_receivable", "liability_payable") for id_ in seen)
    is_much_used = is_telling and len(seen) >= SHARE_OF_MOVED * len(moved)
    if is_much_used or (moved and len(foreign) >= SHARE_OF_CHART * len(accounts)):
        ids = sorted(seen or foreign, key=lambda id_: accounts[id_].number)
        codes = ", ".join(accounts[id_].number for id_ in ids[:NAMED])
        yield Issue(causes.NOT_PUC(accounts=codes), "", "account.account", ids)


def _is_dians(inputs: Inputs, concept: str, column: str, amount: Amount) -> bool:
    if concept in FOR_DIAN.get(inputs.declaration.code, ()):
        return True
    code = inputs.outline.accounts[amount.account_id or 0].code
    if amount.placement.party_mode in FIXED_PARTY_MODES:
        return code.startswith(("5115", "5215", "53", "54", "1355", "24"))
    if amount.account_id in inputs.outline.balance_accounts or abs(amount.balance) < ROUNDINGS:
        return True
    return code.startswith(DIANS_ACCOUNTS) and column not in ("ivade", "imp", "iva", "icon")


def _misplaced(inputs: Inputs, drafts: Drafts, party: ThirdParty | None, is_dian: bool) -> Iterator[Amount]:
    for key in [key for key in drafts if key[1] is party]:
        concept = key[0]
        asks_for_filer = concept in (*FOR_FILER.get(inputs.declaration.code, ()), *inputs.under_filer)
        for column, amounts in drafts[key].items():
            booked = [amount for amount in amounts if amount.position and not amount.placement.flags & EXPECTED]
            wrong = [a for a in booked if not (_is_dians(inputs, concept, column, a) if is_dian else asks_for_filer)]
            yield from wrong if value(wrong) else ()


def _dian_and_filer(inputs: Inputs, parties: Parties, drafts: Drafts) -> Iterator[Issue]:
    # Other formats hold the company's own tax figures.
    if not (inputs.outline.reads_entries or inputs.treatment.neighbours):
        return
    for contact_id, cause in ((inputs.dian_id, causes.UNDER_DIAN), (inputs.filer_id, causes.UNDER_FILER)):
        amounts = list(_misplaced(inputs, drafts, parties.by_contact.get(contact_id or 0), cause is causes.UNDER_DIAN))
        if (size := abs(sum((amount.balance for amount in amounts), ZERO))) >= 1:
            move_ids = [entry.move_id for entry in inputs.source.entries(steps(amounts))]
            yield sized(cause, size, inputs.name_of("res.partner", contact_id), ENTRY, move_ids, contact_id)
