"""What each tax is: by the user's answer, then its group, and only then the account that it posts to."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from enum import IntEnum, auto
from typing import NamedTuple

from .chart import SPENDING, Account, Kind


class Subject(IntEnum):
    """What an item is about, when that can differ from what its account says. A rule names one as its role."""

    NONE = 0
    VAT = auto()
    CONSUMPTION_TAX = auto()
    OTHER_TAX = auto()
    INCOME_TAX_WITHHELD = auto()
    VAT_WITHHELD = auto()
    UNTOLD_WITHHELD = auto()
    LOCAL_WITHHELD = auto()
    INCOME_TAX_SUFFERED = auto()
    VAT_SUFFERED = auto()
    UNTOLD_SUFFERED = auto()
    LOCAL_SUFFERED = auto()
    SELF_WITHHELD = auto()
    SELF_SUFFERED = auto()
    # These come from the entry, not from a tax.
    EXCHANGE = auto()
    AMORTISATION = auto()
    BANK_CHARGE = auto()


class Use(IntEnum):
    """Which way a tax, or a VAT account, goes."""

    UNTOLD = 0
    INPUT = 1
    OUTPUT = 2
    BOTH = 3
    SETTLEMENT = 4


CHARGED = {"vat": Subject.VAT, "consumption": Subject.CONSUMPTION_TAX, "other": Subject.OTHER_TAX}
# On a purchase, and on a sale.
WITHHOLDINGS = {
    "income_withholding": (Subject.INCOME_TAX_WITHHELD, Subject.INCOME_TAX_SUFFERED),
    "vat_withholding": (Subject.VAT_WITHHELD, Subject.VAT_SUFFERED),
    "local_withholding": (Subject.LOCAL_WITHHELD, Subject.LOCAL_SUFFERED),
    "self_withholding": (Subject.SELF_WITHHELD, Subject.SELF_SUFFERED),
    "": (Subject.UNTOLD_WITHHELD, Subject.UNTOLD_SUFFERED),
}
SUBJECT_KINDS = {
    **dict.fromkeys((Subject.VAT, Subject.CONSUMPTION_TAX), Kind.VAT),
    **{made: Kind.WITHHELD for made, _ in WITHHOLDINGS.values()},
    **{suffered: Kind.SUFFERED for _, suffered in WITHHOLDINGS.values()},
    Subject.SELF_WITHHELD: Kind.SELF_WITHHELD,
}
TAX_SUBJECTS = frozenset({*SUBJECT_KINDS, Subject.OTHER_TAX})
# Matched against a group's XML id or, for one of the user's, its name. Odoo gives a new tax the group "AR REN 0%",
# which therefore says nothing.
GROUPS = {
    "vat_withholding": r"\b(R|RET\w*|RTE)\W*(DE\W)?(IVA|VAT)\b",
    "local_withholding": r"\b(R|RET\w*|RTE)?\W*ICA\b|INDUSTRIA Y COMERCIO",
    "self_withholding": r"\bCREE\b|AUTO\W?R?RET",
    "income_withholding": r"\bR REN\b|\b(RET\w*|RTE)\W*(EN LA |DE )?(FUENTE|FTE|RENTA)\b",
    "consumption": r"\bINC\b|CONSUMO",
    "vat": r"\b(IVA|VAT)\b",
}
# The longest prefix comes first.
ACCOUNT_SUBJECTS = {
    "236575": Subject.SELF_WITHHELD,
    "135515": Subject.INCOME_TAX_SUFFERED,
    "135517": Subject.VAT_SUFFERED,
    "135518": Subject.LOCAL_SUFFERED,
    "2365": Subject.INCOME_TAX_WITHHELD,
    "2367": Subject.VAT_WITHHELD,
    "2368": Subject.LOCAL_WITHHELD,
    "2408": Subject.VAT,
}
# 19%, and the rounding of many lines.
HIGHEST_VAT = Decimal("0.191")
VAT_RATES = (5, 16, 19)
# On other accounts, an item with no tax is no tax, whatever else posts there.
TAX_ACCOUNTS = ("1355", "2365", "2366", "2367", "2368", "2369", "24")


class Posting(NamedTuple):
    """One of a tax's distribution lines."""

    id: int
    tax_id: int
    account_id: int
    is_refund: bool
    # It is taken from the total, where VAT is added to it.
    is_deducted: bool
    use: Use
    group: str
    answer: str
    is_active: bool
    # Where the tax waits until it is paid.
    transition_account_id: int
    name: str = ""
    rate: float = 0


def by_prefix(code: str) -> Subject:
    return next((subject for prefix, subject in ACCOUNT_SUBJECTS.items() if code.startswith(prefix)), Subject.NONE)


def _by_group(group: str) -> str:
    words = group.upper().replace("_", " ")
    return next((kind for kind, pattern in GROUPS.items() if re.search(pattern, words)), "")


def _subject(posting: Posting, account: Account, withholds_itself: bool) -> Subject:
    told = by_prefix(account.code)
    group = posting.answer or _by_group(posting.group)
    is_asset = account.code.startswith("1")
    if withholds_itself or group == "self_withholding":
        return Subject.SELF_SUFFERED if is_asset else Subject.SELF_WITHHELD
    if not posting.is_deducted:
        if account.kind in SPENDING:
            return Subject.NONE
        # A tax that gives back a withheld VAT is in that withholding's group.
        return CHARGED.get(group, told)
    if posting.answer == "other":
        return Subject.OTHER_TAX
    is_suffered = posting.use == Use.OUTPUT or (posting.use == Use.UNTOLD and is_asset)
    if group and group in WITHHOLDINGS:
        return WITHHOLDINGS[group][is_suffered]
    # The other half of a VAT that the buyer works out for a supplier abroad.
    if told == Subject.VAT and not is_suffered:
        return Subject.VAT_WITHHELD
    return next((pair for pair in WITHHOLDINGS.values() if told in pair), WITHHOLDINGS[""])[is_suffered]


def _charged(posting: Posting) -> Subject:
    """Tell what a tax that is carried to cost is. Its account says nothing, so its name and rate have a say."""
    kind = posting.answer or _by_group(posting.group) or _by_group(posting.name)
    return CHARGED.get(kind) or (Subject.VAT if kind or posting.rate in VAT_RATES else Subject.OTHER_TAX)


class Taxes:
    """The subject of each distribution line, and what they tell of the accounts that they post to."""

    def __init__(self, postings: Iterable[Posting], accounts: Mapping[int, Account]) -> None:
        self.postings = {posting.id: posting for posting in postings}
        posted = [posting for posting in self.postings.values() if posting.account_id in accounts]
        own = {p.tax_id for p in posted if by_prefix(accounts[p.account_id].code) == Subject.SELF_WITHHELD}
        self.subjects = {p.id: _subject(p, accounts[p.account_id], p.tax_id in own) for p in posted}
        # Of the purchase taxes that add to the total, wherever they post.
        self.charged = {
            p.id: self.subjects.get(p.id) or _charged(p)
            for p in self.postings.values()
            if not p.is_deducted and p.use != Use.OUTPUT
        }
        by_account = defaultdict(list)
        for posting in posted:
            by_account[posting.account_id].append(posting)
        self.account_subjects: dict[int, Subject] = {}
        self.account_uses: dict[int, Use] = {}
        for id_, account in accounts.items():
            in_use = [posting for posting in by_account[id_] if posting.is_active] or by_account[id_]
            self.account_subjects[id_] = self._account_subject(account, in_use)
            self.account_uses[id_] = self._account_use(account, in_use)

    def _account_subject(self, account: Account, postings: list[Posting]) -> Subject:
        found = {self.subjects[posting.id] for posting in postings}
        found -= {Subject.NONE, Subject.UNTOLD_WITHHELD, Subject.UNTOLD_SUFFERED}
        told = by_prefix(account.code)
        if told == Subject.INCOME_TAX_SUFFERED:
            found.discard(Subject.SELF_SUFFERED)
        return found.pop() if len(found) == 1 and account.code.startswith(TAX_ACCOUNTS) else told

    def _account_use(self, account: Account, postings: list[Posting]) -> Use:
        if account.vat_use:
            return Use[account.vat_use.upper()]
        uses = {p.use for p in postings if not p.is_refund and self.subjects[p.id] == Subject.VAT}
        return Use(sum(uses))

    def digest(self, posting_ids: Collection[int], account_ids: Collection[int]) -> object:
        """Return what the reading of some items depends on. A tax's name, rate or group matters only through this."""
        used = ((id_, p) for id_, p in self.postings.items() if id_ in posting_ids)
        told = [
            (
                id_,
                self.subjects.get(id_),
                self.charged.get(id_),
                p._replace(name="", group="", rate=p.rate < 0, is_active=True),
            )
            for id_, p in used
        ]
        return told, [(id_, self.account_subjects[id_], self.account_uses[id_]) for id_ in sorted(account_ids)]

    def charged_as(self, subject: Subject) -> list[int]:
        return [id_ for id_, own in self.charged.items() if own == subject]

    def postings_of(self, *subjects: Subject) -> list[int]:
        return [id_ for id_, subject in self.subjects.items() if subject in subjects]

    def accounts_of(self, *subjects: Subject) -> list[int]:
        return [id_ for id_, subject in self.account_subjects.items() if subject in subjects]
