"""VAT (1005 and 1006) and what customers withheld (1003), from a trial balance.

Programs close the tax accounts each period, often third party by third party, so each account counts on one side alone.
"""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...muisca.text import fold
from ...reading import chart
from ...reading.answers import About
from ...reading.fitting import RATES, is_legal_sum
from ...reading.natures import EARNED, NATURES
from ...reading.roles import Role
from ...reading.sharing import ZERO, apportion, grouped, summed, total
from ...reading.taxes import VAT_RATES, Subject
from .. import questions
from ..parts import Flag
from ..rules import Rule
from ..typed_taxes import ON_VAT
from . import causes, fitting
from .dealings import Deal, beside
from .rows import Row
from .shares import PURCHASE, PURCHASE_RETURN, SALE, SALES_RETURN, Share, Shares

# The first that an account's name matches says what its usual side holds. None is the balance of the return.
BY_NAME = {
    r"\bdev\w* .*compra": PURCHASE_RETURN,
    r"\bdev\w* .*(venta|ingreso|servicio)": SALES_RETURN,
    r"descont.* \bdev|\bdev.* descont": SALES_RETURN,
    r"generado.* \bdev|\bdev.* generado": PURCHASE_RETURN,
    r"descont|compras?\b|importaci": PURCHASE,
    r"generado|\b(en|por|de) ventas?\b": SALE,
    r"saldo|liquidaci|cierre|pagos?\b|pagado": None,
}
BY_NUMBER = {"240805": SALE, "240810": PURCHASE}
BY_ANSWER = {"input": PURCHASE, "output": SALE, "settlement": None}
UNDONE = {PURCHASE: PURCHASE_RETURN, SALE: SALES_RETURN, PURCHASE_RETURN: PURCHASE, SALES_RETURN: SALE}
MIXED, OF_VAT = 0, 15


def other_side(shares: Shares, row: Row, amount: Decimal, reason: str) -> Share | None:
    """Return what a tax account holds on its unusual side as left out, unless the user said that it was given back."""
    choice = shares.books.answers.choice(About(questions.OTHER_SIDE.code, row.account_id), row.who.contact_id)
    if row.who.is_named and choice == "undone":
        return None
    return shares.left_out(row, amount, reason, questions.OTHER_SIDE if row.who.is_named and not choice else None)


class Vat(Shares):
    def covers(self, account_id: int) -> bool:
        return self.books.taxes.account_subjects[account_id] in (Subject.VAT, Subject.CONSUMPTION_TAX)

    def rest(self, row: Row) -> str:
        return "vat_settlement"

    def _use(self, account_id: int) -> int | None:
        account, name = self.books.accounts[account_id], fold(self.books.brought_names[account_id])
        if account.vat_use:
            return BY_ANSWER[account.vat_use]
        if account.is_consumption_tax:
            return SALE
        return next(
            (use for words, use in BY_NAME.items() if re.search(words, name)), BY_NUMBER.get(account.code[:6], MIXED)
        )

    def _is_return(self, row: Row, size: Decimal, kinds: frozenset[chart.Kind], side: str) -> bool:
        """Tell VAT that is a legal rate of what the same third party gave back."""
        rows = self.dealings.of_kind(self.dealings.by_party[row.who], *kinds)
        return is_legal_sum(size, total(getattr(each, side) for each in rows if each.file_id == row.file_id), VAT_RATES)

    def _sides(self, row: Row, use: int) -> Iterator[Share]:
        is_debit = use in (PURCHASE, SALES_RETURN)
        usual, unusual = (row.debit, -row.credit) if is_debit else (-row.credit, row.debit)
        is_sale = use in (SALE, SALES_RETURN)
        # Under DIAN there is only VAT on imports, and under nobody that of sales to the public.
        counts = row.who.is_named or (row.who.role == Role.DIAN and use == PURCHASE)
        if usual and (counts or (row.who in self.dealings.sold if is_sale else row.who.role != Role.DIAN)):
            yield self.share(row, usual, self.rule(row, use))
        if unusual and row.who.is_named:
            kinds, side = (chart.INCOME, "debit") if is_sale else (chart.SPENDING, "credit")
            is_return = use in (PURCHASE, SALE) and self._is_return(row, abs(unusual), kinds, side)
            undone = self.share(row, unusual, self.rule(row, UNDONE[use] if use in (PURCHASE, SALE) else use))
            yield undone if is_return else other_side(self, row, unusual, "vat_settlement") or undone

    def _mixed(self, row: Row) -> Iterator[Share]:
        sells, buys = row.who in self.dealings.sold, row.who in self.dealings.bought and row.who.is_named
        if sells == buys and not row.who.is_named:
            return
        if sells != buys:
            found = list(self._sides(row, SALE if sells else PURCHASE))
        else:
            found = [
                self.share(row, row.debit, self.rule(row, PURCHASE)),
                self.share(row, -row.credit, self.rule(row, SALE)),
            ]
        for share in found:
            is_plain = share.placement.reason or share.placement.cause
            yield share if is_plain else share._replace(placement=share.placement._replace(cause=causes.MIXED_VAT))

    def shares(self) -> Iterator[Share]:
        for account_id, rows in self.dealings.by_account.items():
            if self.covers(account_id) and (use := self._use(account_id)) is not None:
                for row in rows:
                    yield from self._mixed(row) if use == MIXED else self._sides(row, use)


class Withheld(Shares):
    def rest(self, row: Row) -> str:
        reason = super().rest(row)
        return "offset" if reason == "other_format" else reason

    def shares(self) -> Iterator[Share]:
        rows = self.dealings.on(lambda id_: self.covers(id_) and self.rules.usual(id_).column == "ret")
        gathered = self.dealings.gathered(rows, "debit")
        for own in grouped(rows, lambda row: (row.who, row.file_id)).values():
            found = list(self._of_customer(own, gathered))
            yield from self._with_bases_once(found) if len(own) > 1 else found

    def _with_bases_once(self, shares: list[Share]) -> Iterator[Share]:
        """Where several accounts each took all of a customer's sales as their base, they share them."""
        untold = [share for share in shares if share.way in ("rate", "assumed") and share.placement.concept != ON_VAT]
        yield from (share for share in shares if share not in untold)
        for own in grouped(untold, lambda share: share.placement.concept).values():
            bases = {share.row.id: share for share in own if share.placement.is_basis}
            if len(bases) < 2:
                yield from own
                continue
            withheld = [share for share in own if not share.placement.is_basis]
            sold = min(share.amount for share in bases.values())
            is_legal = is_legal_sum(total(share.amount for share in withheld), -sold, RATES)
            cause, way = (None, "rate") if is_legal else (causes.BASE_ASSUMED, "assumed")
            for share, base in apportion(sold, {share: share.amount for share in withheld}):
                yield share._replace(placement=share.placement._replace(cause=cause), way=way)
                yield bases[share.row.id]._replace(amount=base, way=way)

    def _of_customer(self, rows: list[Row], gathered: set[int]) -> Iterator[Share]:
        for row in rows:
            size, rule = row.debit, self.rule(row, PURCHASE)
            if row.id in gathered or rule.reason:
                continue
            if row.credit and (settled := other_side(self, row, -row.credit, "offset")):
                yield settled
            elif row.credit:
                size = row.net
            if size:
                shares = self._on_vat(row, size, rule) if rule.concept == ON_VAT else self._on_income(row, size, rule)
                yield from (each if row.who.is_named else each._replace(contact_key=None) for each in shares)

    def _told_base(self, row: Row, size: Decimal) -> Decimal:
        return row.base or (round(size * 100 / row.rate, 2) if row.rate else ZERO)

    def _with_base(
        self, row: Row, size: Decimal, base: Decimal, rules: tuple[Rule, Rule | None], way: str
    ) -> Iterator[Share]:
        placement = self.placed(*rules, self.flags(row))
        cause = {"assumed": causes.BASE_ASSUMED, "": causes.NO_BASE}.get(way) if row.who.is_named else None
        yield Share(row, size, placement._replace(cause=cause or placement.cause), row.who.key, way)
        if base:
            yield Share(row, -base, self.placed(*rules, Flag.BASIS), row.who.key, way)

    def _on_vat(self, row: Row, size: Decimal, rule: Rule) -> Iterator[Share]:
        rows = (each for each in self.dealings.by_party[row.who] if each.file_id == row.file_id)
        charged = total(each.credit for each in rows if self.dealings.subject(each) == Subject.VAT)
        if told := self._told_base(row, size):
            return self._with_base(row, size, told, (rule, None), "typed")
        if is_legal_sum(size, charged, (OF_VAT, 100)):
            return self._with_base(row, size, charged, (rule, None), "rate")
        base = round(size * 100 / OF_VAT, 2)
        return self._with_base(row, size, base, (rule, None), "rate" if base < charged else "assumed")

    def _on_income(self, row: Row, size: Decimal, rule: Rule) -> Iterator[Share]:
        def anchor(deal: Deal) -> Rule:
            return self.rule(deal, SALE)

        sold = [deal for deal in beside(row, self.dealings.sold.get(row.who, ())) if anchor(deal).concept]
        # A return is taken from the customer's largest sale, whatever its own account's concept.
        sales = [deal for deal in sold if deal.amount < 0]
        anchors = {concept: anchor(own[0]) for concept, own in grouped(sales, lambda d: anchor(d).concept).items()}
        gross = summed((anchor(deal).concept, -deal.amount) for deal in sales)
        net = dict(gross)
        if net:
            net[max(gross, key=gross.__getitem__)] -= total(deal.amount for deal in sold if deal.amount > 0)
        on = self.dealings.account(row).withheld_on
        if said := NATURES[EARNED[on]].goes.split()[1] if on in EARNED else "":
            anchors.setdefault(said, Rule(concept=said))
        choices = [{said: bases[said]} if said in bases else bases for bases in (net, gross)]
        told, way = self._told_base(row, size), "rate"
        bases, sizes = next(
            ((each, fit) for each in choices if (fit := fitting.by_rates(size, each))), (choices[0], None)
        )
        if told or not sizes:
            bases = {concept: base for concept, base in bases.items() if base > 0}
            way = "typed" if told else "assumed" if total(bases.values()) > size else ""
            sizes = sizes or dict(apportion(size, bases or {said: size}))
            bases = (
                dict(apportion(told, {key: bases.get(key, size) for key in sizes})) if told else bases if way else {}
            )
        for concept, amount in sizes.items():
            yield from self._with_base(row, amount, bases.get(concept, ZERO), (rule, anchors.get(concept)), way)
