"""Rules that nobody stores. They follow from the other format's rules, and from who the third party is.

Formats 1001 and 2276 get theirs from the same facts, so that an item is in one of the two and never in both.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property

from odoo.tools import SQL

from ..muisca.formats.labour import INCOME
from ..reading import chart
from ..reading import payroll_chart as accounts
from ..reading.chart import Kind
from ..reading.payroll_chart import LABOUR_WITHHOLDING
from . import causes, documents
from .books import Books, among, real
from .payroll.benefits import DEFERRED
from .payroll.payroll import Payroll
from .people import People
from .rules import Rule, RuleSet
from .verdicts import Verdicts

LABOUR_COLUMNS = {"5002": "paho", "5030": "paho", "5004": "pase", "5032": "pase", "5003": "paco", "5031": "paco"}
WITHHOLDING_COLUMNS = {"retp": "vare", "comun": "rfiva"}
# What one format takes from the other. The worker's contributions are rightly in both.
EXCLUSIVE = {*INCOME, "vare", "rfiva", "ivav", "pago", "pnded", "ided", "inded", "retp", "comun", "ndom"}
SALARY_COLUMNS = ("pasa", "paco")
# The concepts that one set on a contact takes the place of.
GENERAL_CONCEPTS = ("5002", "5003", "5004", "5016")
SUNDRY, STAMP_TAX = "5016", "5053"
TO_PAYROLL, TO_PAYMENTS = Rule(reason="payroll"), Rule(reason="other_format")


def derived(like: Rule, account_ids: Iterable[int], partner_ids: Iterable[int] | None = None) -> Iterator[Rule]:
    """Yield a rule for these accounts and contacts, unless that leaves it nothing to take."""
    own, partners = tuple(sorted(account_ids)), tuple(sorted(partner_ids or ()))
    if own and (partners or partner_ids is None):
        unstored = like._replace(id=0, prefix="", account_role="", is_own=False, yields=True)
        yield unstored._replace(account_ids=own, partner_ids=partners or like.partner_ids)


def with_shares(rules: Iterable[Rule]) -> list[Rule]:
    """Mark the shipped rules that take only the workers' contributions, or the benefits paid."""
    return [
        rule._replace(is_share=True)
        if not (rule.is_own or rule.reason) and rule.prefix.startswith((*accounts.WITHHELD, *DEFERRED))
        else rule
        for rule in rules
    ]


class Division:
    """How payments (1001) and labour income (2276) divide the books."""

    def __init__(self, books: Books, payments: Iterable[Rule], labour: Iterable[Rule]) -> None:
        self.books, self.people = books, People.of(books)
        verdicts = Verdicts.of(books)
        moved = sorted({*books.period_totals, *verdicts.read_accounts(verdicts.spending)})
        self.payments = RuleSet(books, with_shares(payments), moved, True)
        self.labour = RuleSet(books, with_shares(labour), [*books.accounts, *moved], True)
        self.paid_as = {id_: self.payments.usual(id_) for id_ in moved}
        self.earned_as = {id_: self.labour.usual(id_) for id_ in moved}

    @cached_property
    def payroll(self) -> Payroll:
        rules = zip(self.labour.rules, self.labour.accounts, strict=True)
        salaries = {id_ for rule, ids in rules if rule.column in SALARY_COLUMNS for id_ in ids}
        return Payroll(self.books, {id_ for id_ in salaries if self.labour.usual(id_).column in SALARY_COLUMNS})

    def _where(self, test: Callable[[Rule], object]) -> set[int]:
        return {id_ for id_, rule in self.paid_as.items() if test(rule)}

    def on(self, *prefixes: str) -> set[int]:
        return {id_ for id_ in self.paid_as if self.books.accounts[id_].code.startswith(prefixes)}

    def _left_to(self, other: RuleSet, own: RuleSet, like: Rule, conditional: bool) -> Iterator[Rule]:
        """Leave to the other format what a rule of the company's puts there."""
        for place, (rule, ids) in enumerate(zip(other.rules, other.accounts, strict=True), 1):
            if rule.is_own and rule.column in EXCLUSIVE and rule.is_conditional == conditional:
                shared = {id_ for id_ in ids & self.paid_as.keys() if own.covers(id_)} - self.on(*accounts.WITHHELD)
                if not conditional:
                    shared = {id_ for id_ in shared if place in other.choices(id_) and not own.is_own(id_)}
                yield from derived(rule._replace(column="", concept="", reason=like.reason), shared)

    @cached_property
    def _legal_ids(self) -> list[int]:
        return [id_ for id_ in self.payroll.parties if self.people[id_].is_legal]

    @cached_property
    def _companies_withheld_ids(self) -> list[int]:
        return [id_ for id_ in self.people.withheld_as_labour if self.people[id_].is_legal]

    def _unruled(self, account_ids: Iterable[int]) -> set[int]:
        return {id_ for id_ in account_ids if not (self.payments.is_own(id_) or self.labour.is_own(id_))}

    @cached_property
    def _pay_accounts(self) -> set[int]:
        return self._unruled(i for i in self.on(*accounts.EXPENSES) if accounts.is_pay(self.books.accounts[i].code))

    @cached_property
    def _fee_accounts(self) -> set[int]:
        fees = self._where(lambda rule: rule.concept in LABOUR_COLUMNS and rule.column in ("pago", "pnded"))
        return {id_ for id_ in fees - self.on(*accounts.EXPENSES) if not self.labour.is_own(id_)}

    @cached_property
    def _beside_fees(self) -> dict[int, bool]:
        """Return the accounts in the entries that pay a contractor fees, and whether each holds a tax there."""
        books, ids = self.books, self.people.labour_ids
        by_vendor = SQL("line.expense_id IN (SELECT id FROM hr_expense WHERE %s)", among("vendor_id", ids))
        query = SQL(
            """
            SELECT account_id, bool_or(tax_line_id IS NOT NULL OR display_type = 'non_deductible_tax')
              FROM account_move_line
             WHERE account_id IS NOT NULL AND move_id = ANY(ARRAY(
                   SELECT move_id FROM account_move_line line
                    WHERE %s AND (%s OR %s OR %s) AND EXISTS (
                          SELECT FROM account_move_line fee WHERE fee.move_id = line.move_id AND %s OFFSET 0)))
             GROUP BY account_id
            """,
            books.owned,
            among("line.partner_id", ids),
            among("line.l10n_co_exogena_partner_id", ids),
            by_vendor if documents.has_expenses(books) else SQL("FALSE"),
            among("fee.account_id", map(real, self._fee_accounts)),
        )
        found = dict(books.fetch(query)) if ids and self._fee_accounts else {}
        return {id_: found[real(id_)] for id_ in self.paid_as if real(id_) in found}

    def _by_contact(self) -> Iterator[Rule]:
        by_concept: dict[str, list[int]] = {}
        for id_, choices in sorted(self.people.chosen.items()):
            if choices.concept:
                by_concept.setdefault(choices.concept, []).append(id_)
        general = self._where(lambda rule: rule.concept in GENERAL_CONCEPTS and rule.column in ("pago", "pnded"))
        for concept, chosen in by_concept.items():
            ids, like = self.people.with_twins(chosen), Rule(concept=concept, column="pago")
            for rule in dict.fromkeys(self.paid_as[id_] for id_ in sorted(general)):
                own = (id_ for id_ in general if self.paid_as[id_] == rule)
                yield from derived(like._replace(column=rule.column, deductible=rule.deductible), own, ids)
            yield from derived(like, self._pay_accounts, set(ids).intersection(self._legal_ids))

    def for_payments(self, payroll_concepts: Collection[str] = ()) -> Iterator[Rule]:
        """`payroll_concepts` are those of salaries and of pensions, in the years when 1001 held them."""
        yield from self._left_to(self.labour, self.payments, TO_PAYROLL, conditional=True)
        if not payroll_concepts:
            fees = self._fee_accounts & self._beside_fees.keys()
            yield from derived(TO_PAYROLL._replace(carries=True), fees, self.people.labour_ids)
        yield from self._by_contact()
        sundry = Rule(concept=SUNDRY, column="pago")
        bare = {id_ for id_ in self._pay_accounts if accounts.is_bare(self.books.accounts[id_].code)}
        yield from derived(sundry._replace(doubt=causes.MAY_BE_FUND), bare, self._legal_ids)
        yield from derived(sundry, self._pay_accounts - bare, self._legal_ids)
        withheld = self._unruled(self.on(LABOUR_WITHHOLDING))
        yield from derived(sundry._replace(column="retp", sign=-1), withheld, self._companies_withheld_ids)
        if payroll_concepts:
            yield from self._payroll_as_payments(*payroll_concepts)
        else:
            yield from self._left_to(self.labour, self.payments, TO_PAYROLL, conditional=False)

    def _payroll_as_payments(self, salaries: str, pensions: str) -> Iterator[Rule]:
        for id_, rule in self.earned_as.items():
            if rule.column in INCOME and not self.payments.is_own(id_):
                concept = pensions if rule.column == "peju" else salaries
                yield from derived(rule._replace(concept=concept, column="pago"), [id_])

    def for_labour(self) -> Iterator[Rule]:
        yield from self._left_to(self.payments, self.labour, TO_PAYMENTS, conditional=True)
        yield from self._contractors()
        yield from derived(TO_PAYMENTS, self._pay_accounts, self._legal_ids)
        yield from derived(TO_PAYMENTS, self._unruled(self.on(LABOUR_WITHHOLDING)), self._companies_withheld_ids)
        yield from self._left_to(self.payments, self.labour, TO_PAYMENTS, conditional=False)

    def _contractors(self) -> Iterator[Rule]:
        ids, fees = self.people.labour_ids, self._fee_accounts & self._beside_fees.keys()
        if not fees:
            return
        for rule, own in zip(self.payments.rules, self.payments.accounts, strict=True):
            if rule.is_own and rule.is_conditional:
                yield from derived(
                    rule._replace(column="", concept="", reason="other_format", carries=True), own & fees
                )
        for column in dict.fromkeys(LABOUR_COLUMNS.values()):
            own = {id_ for id_ in fees if LABOUR_COLUMNS[self.paid_as[id_].concept] == column}
            yield from derived(Rule(column=column), own, ids)
        uncovered = {id_ for id_ in self.paid_as if not self.labour.covers(id_)}
        taken = set(fees)
        for column, labour_column in WITHHOLDING_COLUMNS.items():
            own = {id_ for id_, rule in self.paid_as.items() if rule.column == column and rule.concept != STAMP_TAX}
            taken |= own
            yield from derived(Rule(column=labour_column, sign=-1), own & uncovered, ids)
        # The contractor's other lines stay in 1001, and keep their share of the entry's taxes.
        spending = {id_ for id_ in uncovered if self.books.kinds[real(id_)] in chart.SPENDING}
        others = (self._beside_fees.keys() & spending) - fees
        taxed = {id_ for id_ in others if self._beside_fees[id_] or self.books.kinds[real(id_)] == Kind.VAT_IN_COST}
        yield from derived(TO_PAYMENTS._replace(carries=True), taxed, ids)
        yield from derived(TO_PAYMENTS._replace(carries=True, is_basis=True), others - taxed, ids)
        yield from derived(TO_PAYMENTS, (taken | taxed) & uncovered)
