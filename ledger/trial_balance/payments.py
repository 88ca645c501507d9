"""Payments (1001) and labour income (2276) from a trial balance. A row's share is in one of the two, never in both."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import cached_property

from ...certificates.concepts import BY_1001
from ...reading import payroll_chart as payroll
from ...reading.answers import About
from ...reading.chart import Kind
from ...reading.sharing import ZERO, apportion, summed, total
from ...reading.taxes import Subject
from .. import causes, treatments
from ..derived_rules import (
    EXCLUSIVE,
    GENERAL_CONCEPTS,
    LABOUR_COLUMNS,
    STAMP_TAX,
    SUNDRY,
    TO_PAYMENTS,
    TO_PAYROLL,
    WITHHOLDING_COLUMNS,
)
from ..parts import Flag, Placement
from ..people import People
from ..readers import Reader
from ..readers.payments import DIVIDENDS
from ..rules import Rule
from . import fitting
from .causes import FUND_UNTOLD
from .dealings import Deal, Dealings, beside
from .rows import Row, Who
from .shares import PURCHASE, SALE, Share, Shares
from .taxes import other_side

PAID = ("pago", "pnded")
OWED_TO_WORKERS = ("25", payroll.PROVISIONS)


class Paying(Shares):
    def __init__(self, reader: Reader, dealings: Dealings, payments: Iterable[Rule], labour: Iterable[Rule]) -> None:
        super().__init__(reader, dealings, payments)
        self.payments, self.labour = self.rules, self._rule_set(labour)

    @cached_property
    def _contractors(self) -> set[Who]:
        """Return the people whose fees are labour income (E.T. 383): marked so, or withheld as such."""
        withheld = {row.who for row in self.dealings.starting_with(payroll.LABOUR_WITHHOLDING) if row.credit}
        known = set(People.of(self.books).labour_ids)
        people = (who for who in self.dealings.by_party if who.is_person and who.choices.labour != "no")
        return {who for who in people if who in withheld or who.contact_id in known}

    def divided(self, deal: Deal | Row, kind: int) -> tuple[Rule, Rule]:
        """Return its rule in 1001 and its rule in 2276."""
        who = deal.row.who if isinstance(deal, Deal) else deal.who
        paid, earned = self.rule(deal, kind, self.payments), self.rule(deal, kind, self.labour)
        code = self.books.accounts[deal.account_id].code
        if earned.is_own and earned.column in EXCLUSIVE and not (paid.is_own and paid.is_conditional):
            return paid if paid.is_own and not earned.is_conditional else TO_PAYROLL, earned
        if paid.is_own and paid.column in EXCLUSIVE and (paid.is_conditional or code.startswith(payroll.EXPENSES)):
            return paid, TO_PAYMENTS
        if who.is_legal and not (paid.is_own or earned.is_own):
            if payroll.is_pay(code):
                return Rule(concept=who.choices.concept or SUNDRY, column="pago"), TO_PAYMENTS
            if code.startswith(payroll.LABOUR_WITHHOLDING):
                return Rule(concept=SUNDRY, column="retp", sign=-1), TO_PAYMENTS
        if paid.column in PAID and paid.concept in LABOUR_COLUMNS and who in self._contractors:
            return TO_PAYROLL, Rule(column=LABOUR_COLUMNS[paid.concept])
        if who.choices.concept and paid.column in PAID and paid.concept in GENERAL_CONCEPTS:
            paid = paid._replace(concept=who.choices.concept, partner_ids=(who.contact_id or 0,))
        return paid, earned if earned.column or earned.is_own else TO_PAYMENTS

    def paid_to(self, who: Who) -> list[tuple[Deal, Rule]]:
        """Return what a third party has in 1001 that a tax can follow."""
        deals = (
            deal
            for deal in self.dealings.bought.get(who, ())
            if self.books.accounts[deal.account_id].kind != Kind.VAT_IN_COST
        )
        ruled = ((deal, self.divided(deal, PURCHASE)[0]) for deal in deals if deal.amount > 0)
        return [(deal, rule) for deal, rule in ruled if rule.column in PAID]

    def withholding_rules(self, row: Row) -> tuple[Rule, Rule]:
        paid, earned = self.divided(row, SALE)
        is_general = paid.column in WITHHOLDING_COLUMNS and paid.concept != STAMP_TAX
        if is_general and row.who in self._contractors and not self.paid_to(row.who):
            return TO_PAYROLL, Rule(column=WITHHOLDING_COLUMNS[paid.column], sign=-1)
        return paid, earned

    def withholdings(self, place: int) -> Iterator[tuple[Row, Decimal, Rule] | Share]:
        """Yield what each row withheld, with its rule in one of the two formats; and its debits, as left out."""
        columns = ("retp", "comun", "ndom", "vare", "rfiva")
        ruled = (self.payments.usual, self.labour.usual)
        rows = self.dealings.on(lambda id_: any(usual(id_).column in columns for usual in ruled))
        gathered = self.dealings.gathered(rows, "credit")
        for row in rows:
            rule, size = self.withholding_rules(row)[place], row.credit
            if rule.reason or row.id in gathered:
                yield self.left_out(row, row.net, rule.reason or "paid_to_dian")
                continue
            if row.debit and (settled := other_side(self, row, row.debit, "paid_to_dian")):
                yield settled
            elif row.debit:
                size = -row.net
            if size:
                yield row, size, rule


class Payments(Paying):
    def shares(self) -> Iterator[Share]:
        # What each third party's expense for withholdings that the company bears has yet to explain.
        self._assumed = summed((row.id, row.net) for row in self.dealings.starting_with(treatments.EXTRAORDINARY))
        for each in self.withholdings(0):
            if isinstance(each, Share):
                yield each
            else:
                shares = self._withheld(*each)
                yield from (share if share.row.who.is_named else share._replace(contact_key=None) for share in shares)
        for deals in self.dealings.bought.values():
            for deal in deals:
                yield from self._bought(deal)
        yield from self._workers_contributions()
        yield from self._dividends()

    def _bought(self, deal: Deal) -> Iterator[Share]:
        row, account, rule = deal.row, self.books.accounts[deal.account_id], self.divided(deal, PURCHASE)[0]
        amount, flags = deal.amount, Flag.NON_DEDUCTIBLE if account.is_non_deductible and not rule.is_own else 0
        if borne := row.net - self._assumed.get(row.id, row.net):
            yield self.left_out(row, borne, "assumed")
            amount -= borne
        if row.who.is_person and account.code.startswith(payroll.EMPLOYERS) and not rule.is_own:
            yield self.left_out(row, amount, "no_party", causes.CONTRIBUTION_UNDER_WORKER)
        elif account.kind == Kind.VAT_IN_COST and not rule.is_own and not rule.reason:
            paid = self.paid_to(row.who)
            weights = summed((own, each.amount) for each, own in paid) or {rule: amount}
            for anchor, size in apportion(amount, weights):
                yield Share(row, size, self.placed(rule, anchor, Flag.VAT_AS_COST | flags), row.who.key, "proportion")
        else:
            yield self.share(row, amount, rule, deal.verdict, flags)

    def _borne(self, row: Row, size: Decimal) -> Decimal:
        """Return how much of a withholding the same third party's extraordinary expense says that the company bore."""
        for expense in self.dealings.by_party[row.who] if row.who.is_named else ():
            left = self._assumed.get(expense.id, ZERO)
            is_for_taxes = self.dealings.account(expense).code.startswith(treatments.ASSUMED_TAXES)
            if left > 0 and (is_for_taxes or left == size) and not self.payments.is_own(expense.account_id):
                self._assumed[expense.id] -= min(left, size)
                return min(left, size)
        return ZERO

    def _withheld(self, row: Row, size: Decimal, rule: Rule) -> Iterator[Share]:
        paid = [] if rule.concept in (STAMP_TAX, DIVIDENDS.concept) else self.paid_to(row.who)
        paid = [
            (deal, own)
            for deal, own in paid
            if not self.dealings.account(deal.row).code.startswith(treatments.ASSUMED_TAXES)
        ]
        near = {deal.row.id for deal in beside(row, [deal for deal, _ in paid])}
        paid = [(deal, own) for deal, own in paid if deal.row.id in near]
        anchors = {own.concept: own for _, own in paid}
        bases = summed((own.concept, deal.amount) for deal, own in paid)
        on, way = self.dealings.account(row).withheld_on or BY_1001.get(rule.concept), "account"
        if alike := {concept: base for concept, base in bases.items() if on and BY_1001.get(concept) == on}:
            bases = alike
        sizes = fitting.by_rates(size, bases) if rule.column == "retp" and len(bases) > 1 else None
        if len(bases) > 1 or not alike:
            way = "rate" if sizes else "proportion" if len(bases) > 1 else "only" if bases else way
        borne = self._borne(row, size) if rule.column == "retp" else ZERO
        for concept, amount in (sizes or dict(apportion(size, bases or {"": size}))).items():
            assumed = round(amount * borne / size, 2)
            for part, flag in ((amount - assumed, 0), (assumed, Flag.ASSUMED)):
                placement = self.placed(rule, anchors.get(concept), self.flags(row) | flag)
                yield Share(row, -part, placement, row.who.key, way)

    def _workers_contributions(self) -> Iterator[Share]:
        """A fund is owed the employer's share, which is an expense under it, and the workers', which is the rest."""
        employers = summed((row.who, row.net) for row in self.dealings.starting_with(*payroll.EMPLOYERS))
        for row in self.dealings.starting_with("237006", "237010"):
            employers[row.who] -= min(row.credit, employers[row.who])
        for row in self.dealings.starting_with(*payroll.WITHHELD):
            rule, covered = self.divided(row, SALE)[0], min(row.credit, max(employers[row.who], ZERO))
            employers[row.who] -= covered
            fund = getattr(row.who.choices, "health_fund" if rule.concept == "5011" else "pension_fund")
            if not (size := row.credit - covered) or rule.reason:
                continue
            if row.who.is_legal or fund:
                yield self.share(row, -size, rule)._replace(contact_key=row.who.key if row.who.is_legal else fund)
            else:
                yield self.left_out(row, -size, "no_party", FUND_UNTOLD)

    def _dividends(self) -> Iterator[Share]:
        owed = [row for row in self.dealings.starting_with(treatments.DIVIDENDS_OWED) if row.credit]
        withheld = summed((row.who, row.credit) for row in self.dealings.starting_with("236510"))
        decreed = total(row.net for row in self.dealings.starting_with("33", "36", "37"))
        is_net = decreed >= total(row.credit for row in owed) + total(withheld.values()) - 1
        for row in (row for row in owed if not self.payments.is_own(row.account_id)):
            answer = self.books.answers.choice(About(causes.DIVIDEND.code, row.account_id))
            placement = Placement(answer or DIVIDENDS.concept, "pnded", -1, cause=None if answer else causes.DIVIDEND)
            yield Share(row, -row.credit, placement, row.who.key)
            if is_net and (size := withheld.pop(row.who, ZERO)):
                yield Share(row, -size, placement._replace(is_basis=True), row.who.key)

    def rest(self, row: Row) -> str:
        code = self.dealings.account(row).code
        if code.startswith(payroll.WITHHELD):
            return "employers_share"
        is_tax = self.dealings.subject(row) != Subject.NONE
        return "not_a_payment" if code.startswith(("2", "7360")) and not is_tax else super().rest(row)


class Labour(Paying):
    def __init__(self, reader: Reader, dealings: Dealings, payments: Iterable[Rule], labour: Iterable[Rule]) -> None:
        super().__init__(reader, dealings, payments, labour)
        self.rules = self.labour

    def shares(self) -> Iterator[Share]:
        for each in self.withholdings(1):
            share = each if isinstance(each, Share) else self.share(each[0], -each[1], each[2])
            yield share if share.row.who.is_named else share._replace(contact_key=None)
        for deal in (deal for deals in self.dealings.bought.values() for deal in deals):
            rule = self.divided(deal, PURCHASE)[1]
            is_accrued = self.books.accounts[deal.account_id].code.startswith((*payroll.SEVERANCE, *payroll.BENEFITS))
            if is_accrued and not (rule.is_own or deal.row.who.is_person):
                yield self.left_out(deal.row, deal.amount, "accrued")
            elif not rule.reason or self.covers(deal.row.account_id):
                yield self.share(deal.row, deal.amount, rule, deal.verdict)
        # What was paid of a benefit is its expense, less what the debt for it grew.
        for row in self.dealings.starting_with(*OWED_TO_WORKERS, *payroll.WITHHELD):
            rule = self.rule(row, SALE)
            is_contribution = self.dealings.account(row).code.startswith(payroll.WITHHELD)
            if rule.column and row.who.is_person:
                yield self.share(row, -row.credit if is_contribution else row.net, rule)

    def rest(self, row: Row) -> str:
        code = self.dealings.account(row).code
        is_owed = code.startswith(OWED_TO_WORKERS)
        return "employers_share" if code.startswith(payroll.WITHHELD) else "accrued" if is_owed else super().rest(row)
