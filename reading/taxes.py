"""What each tax is: by the user's answer, then its group, and only then the account that it posts to."""

import re
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from enum import IntEnum, auto
from functools import cache, cached_property
from typing import NamedTuple

from .chart import SPENDING, Account, Kind
from .sharing import grouped


class Subject(IntEnum):
    """What an item is about, when that can differ from what its account says.

    A rule stores one of these names as its role, so they never change. UNTOLD is a withholding of unknown kind.
    """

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

    UNKNOWN = 0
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
FOLLOWING = frozenset({Subject.NONE, *WITHHOLDINGS["income_withholding"], *WITHHOLDINGS["vat_withholding"]})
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
    name: str = ""
    rate: float = 0
    is_zero: bool = False


def by_prefix(code: str) -> Subject:
    return next((subject for prefix, subject in ACCOUNT_SUBJECTS.items() if code.startswith(prefix)), Subject.NONE)


@cache
def _by_group(group: str) -> str:
    words = group.upper().replace("_", " ")
    return next((kind for kind, pattern in GROUPS.items() if re.search(pattern, words)), "")


class Place(NamedTuple):
    """All that an account says of a tax that was posted to it."""

    by_number: Subject
    is_asset: bool
    is_spending: bool
    is_for_taxes: bool

    @classmethod
    def of(cls, account: Account) -> "Place":
        code = account.code
        subject = Subject.CONSUMPTION_TAX if account.is_consumption_tax else by_prefix(code)
        return cls(subject, code.startswith("1"), account.kind in SPENDING, code.startswith(TAX_ACCOUNTS))


def _subject(posting: Posting, place: Place, withholds_itself: bool) -> Subject:
    # A tax with no account goes to that of its base.
    if not (posting.account_id or place.is_for_taxes):
        return Subject.NONE
    group = posting.answer or _by_group(posting.group)
    if withholds_itself or group == "self_withholding":
        return Subject.SELF_SUFFERED if place.is_asset else Subject.SELF_WITHHELD
    # A withholding that no longer applies may have been given a rate of zero.
    if not (posting.is_deducted or (posting.is_zero and group and group in WITHHOLDINGS)):
        # A tax that gives back a withheld VAT is in that withholding's group.
        return Subject.NONE if place.is_spending else CHARGED.get(group, place.by_number)
    if posting.answer == "other":
        return Subject.OTHER_TAX
    is_suffered = posting.use == Use.OUTPUT or (posting.use == Use.UNKNOWN and place.is_asset)
    if group and group in WITHHOLDINGS:
        return WITHHOLDINGS[group][is_suffered]
    # The other half of a VAT that the buyer works out for a supplier abroad.
    if place.by_number == Subject.VAT and not is_suffered:
        return Subject.VAT_WITHHELD
    return next((pair for pair in WITHHOLDINGS.values() if place.by_number in pair), WITHHOLDINGS[""])[is_suffered]


def _charged(posting: Posting) -> Subject:
    """Tell what a tax that is carried to cost is. Its account says nothing, so its name and rate have a say."""
    kind = posting.answer or _by_group(posting.group) or _by_group(posting.name)
    return CHARGED.get(kind) or (Subject.VAT if kind or posting.rate in VAT_RATES else Subject.OTHER_TAX)


class Taxes:
    """What each tax line is, and what the taxes tell of the accounts that they post to.

    A tax line is read by the account that it was posted to, which may no longer be its tax's.
    """

    def __init__(
        self,
        postings: Iterable[Posting],
        accounts: Mapping[int, Account],
        former: Iterable[tuple[int, int]] = (),
        waiting: Iterable[tuple[int, int]] = (),
    ) -> None:
        """`former` and `waiting` pair a posting with an account: one that it used to have, or where it waits until
        it is paid."""
        self.postings = {posting.id: posting for posting in postings}
        self.places = {id_: Place.of(account) for id_, account in accounts.items()}
        self.waiting = frozenset(waiting)
        posted = [posting for posting in self.postings.values() if posting.account_id in accounts]
        posted += [
            self.postings[id_]._replace(account_id=account_id, is_active=False)
            for id_, account_id in sorted(set(former) - self.waiting)
        ]
        self.self_withholding_tax_ids = {
            posting.tax_id for posting in posted if self.places[posting.account_id].by_number == Subject.SELF_WITHHELD
        }
        # Of the purchase taxes that add to the total, wherever they post.
        self.charged = {
            p.id: self.subject(p.id, p.account_id) or _charged(p)
            for p in self.postings.values()
            if not p.is_deducted and p.use != Use.OUTPUT
        }
        by_account = grouped(posted, lambda posting: posting.account_id)
        self.account_subjects: dict[int, Subject] = {}
        self.account_uses: dict[int, Use] = {}
        for id_, account in accounts.items():
            own = by_account.get(id_, [])
            in_use = [posting for posting in own if posting.is_active] or own
            self.account_subjects[id_] = self._account_subject(id_, in_use)
            self.account_uses[id_] = self._account_use(account, in_use)
        # The taxes that post to an account can say more than its code.
        self.kinds = {id_: SUBJECT_KINDS.get(self.account_subjects[id_], each.kind) for id_, each in accounts.items()}
        self.without_account = {posting.id for posting in self.postings.values() if not posting.account_id}

    def subject(self, posting_id: int | None, account_id: int) -> Subject:
        """Return what a tax line on an account is."""
        if posting_id not in self.postings or account_id not in self.places:
            return Subject.NONE
        return self.subject_at(self.postings[posting_id], self.places[account_id])

    def subject_at(self, posting: Posting, place: Place) -> Subject:
        return _subject(posting, place, posting.tax_id in self.self_withholding_tax_ids)

    def goes_to_its_base(self, posting_id: int | None, account_id: int) -> bool:
        return posting_id in self.without_account and not self.places[account_id].is_for_taxes

    @property
    def whole_self_withholdings(self) -> set[int]:
        """Return the self-withholding taxes that post their own debit, so that their invoice needs no reading."""
        postings = self.postings.values()
        return {each.tax_id for each in postings if self.subject(each.id, each.account_id) == Subject.SELF_SUFFERED}

    def _account_subject(self, account_id: int, postings: list[Posting]) -> Subject:
        place = self.places[account_id]
        found = {self.subject_at(posting, place) for posting in postings}
        found -= {Subject.NONE, Subject.UNTOLD_WITHHELD, Subject.UNTOLD_SUFFERED}
        if place.by_number == Subject.INCOME_TAX_SUFFERED:
            found.discard(Subject.SELF_SUFFERED)
        return found.pop() if len(found) == 1 and place.is_for_taxes else place.by_number

    def _account_use(self, account: Account, postings: list[Posting]) -> Use:
        if account.vat_use:
            return Use[account.vat_use.upper()]
        uses = {p.use for p in postings if not p.is_refund and self.subject(p.id, p.account_id) == Subject.VAT}
        return Use(sum(uses))

    def digest(self, posting_ids: Mapping[int, Collection[int]]) -> object:
        """Return what the reading depends on, given the postings on each account. A tax's name, rate, group or
        account matters only through this."""

        def of_posting(posting: Posting, account_id: int) -> object:
            id_ = posting.id
            kind = self.subject(id_, account_id), self.charged.get(id_), posting.use, (id_, account_id) in self.waiting
            return id_, kind, posting.rate < 0, not posting.account_id

        return [
            (
                (account_id, self.account_subjects[account_id], self.account_uses[account_id]),
                [of_posting(self.postings[id_], account_id) for id_ in sorted(self.postings.keys() & ids)],
            )
            for account_id, ids in sorted(posting_ids.items())
        ]

    @cached_property
    def following_rates(self) -> dict[int, float]:
        """Return each tax's rate if it is reported in its base's concept, as a withholding or a cost is, or else 0."""
        rates = dict.fromkeys((posting.tax_id for posting in self.postings.values()), 0.0)
        for posting in self.postings.values():
            if self.subject(posting.id, posting.account_id) in FOLLOWING:
                rates[posting.tax_id] = abs(posting.rate)
        return rates

    def charged_as(self, subject: Subject) -> list[int]:
        return [id_ for id_, own in self.charged.items() if own == subject]

    def accounts_of(self, *subjects: Subject) -> list[int]:
        return [id_ for id_, subject in self.account_subjects.items() if subject in subjects]
