"""What a payroll entry's lines are on accounts that do not say so, by whom the entry owes.

Wages of 3M on 141000, against 2505 and the worker's contributions, are wages and no purchase from the worker.
"""

from collections.abc import Iterator
from decimal import Decimal

from . import chart, contribution_rates
from . import payroll_chart as payroll
from .chart import Kind, Says
from .contribution_rates import Earned
from .evidence import Case, Item, Knowledge
from .natures import NATURES, Doubt, Verdict, Witness
from .roles import PEOPLE, Role
from .sharing import grouped, pair, total

OWED_TO = {
    Role.HEALTH: "health_owed",
    Role.PENSION: "pension_owed",
    Role.RISKS: "risks_owed",
    **dict.fromkeys((Role.WELFARE, Role.ICBF, Role.SENA), "levies_owed"),
}
PAID_TO = {role: role.value for role in OWED_TO}
# The expense that a credit to each of these stands against.
ACCRUED = {
    payroll.PRINCIPAL: "severance",
    payroll.INTEREST: "severance_interest",
    payroll.HOLIDAYS: "holidays",
    (*payroll.BONUS, *payroll.EXTRA, payroll.PROVISIONS): "bonus",
    payroll.HEALTH.owed: "health",
    payroll.PENSION.owed: "pension",
    payroll.RISKS.owed: "risks",
    payroll.LEVIES.owed: "welfare",
}
CONTRIBUTIONS = tuple(PAID_TO.values())
SAVINGS = "237045"
ELSEWHERE = ("2335", "2345", "2369", "2375", "2505", "2550", "2595", "28")
# What a worker can be paid back, or a contractor paid, through the payroll.
NO_WAGES = ("5110", "5210", "5135", "5235", "5155", "5255", "5195", "5295", "53", "15", "1435", "1405", "1455")


class Payslips:
    def __init__(self, case: Case, known: Knowledge) -> None:
        self.case, self.known = case, known
        self.found: dict[Item, Verdict] = {}
        self.credits = [item for item in case.items if item.amount < 0]
        spent = (item for item in case.items if item.amount > 0 and self._kind(item) in chart.SPENDING)
        by_place = grouped(spent, lambda item: known.code(item).startswith(payroll.EXPENSES))
        self.booked, self.loose = by_place.get(True, []), [item for item in by_place.get(False, []) if not item.tax_id]

    def _kind(self, item: Item) -> Kind:
        return self.known.accounts[item.account_id].kind

    def _code(self, item: Item) -> str:
        return NATURES[self.found[item].nature].code if item in self.found else self.known.code(item)

    def _is_open(self, item: Item) -> bool:
        """Tell a catch-all whose name does not say what else it holds."""
        account = self.known.accounts[item.account_id]
        return account.says == Says.WHERE and account.verdict.witness in (Witness.NUMBER, Witness.USUAL, Witness.USER)

    def _credited(self, *prefixes: str) -> list[Item]:
        return [item for item in self.credits if self._code(item).startswith(prefixes)]

    def _unplaced_funds(self) -> list[Item]:
        unplaced = (item for item in self._credited(*payroll.FUNDS) if not self._code(item).startswith(payroll.PLACED))
        return [item for item in unplaced if self.known.accounts[item.account_id].verdict.witness != Witness.USER]

    def place_funds(self) -> None:
        """On 2370 and 2380, who is owed says what for."""
        for item in self._unplaced_funds():
            role, is_savings = self.known.role_of(item.party), self._code(item).startswith(SAVINGS)
            if role in OWED_TO:
                self.found[item] = Verdict(OWED_TO[role], Witness.ROLE)
            elif is_savings and role == Role.BANK:
                self.found[item] = Verdict("afc", Witness.ROLE, Doubt.SAVINGS)
            elif is_savings and role != Role.COOPERATIVE:
                self.found[item] = Verdict("pension_owed")

    def place_funds_elsewhere(self) -> None:
        """Beside wages, what any other account owes an EPS or a pension fund is likely their contributions."""
        debits = [self._code(item) for item in self.case.items if item.amount > 0]
        if any(code.startswith(payroll.SALARY) for code in debits) and not any(
            c.startswith(payroll.SEVERANCE) for c in debits
        ):
            for item in self._credited(*ELSEWHERE):
                if (role := self.known.role_of(item.party)) in (Role.HEALTH, Role.PENSION):
                    self.found[item] = Verdict(OWED_TO[role], Witness.ROLE, Doubt.FUND)

    def place_funds_by_rate(self) -> None:
        """A line that is just 4% of the pay is the contribution that the entry lacks."""
        missing = [name for name in ("health_owed", "pension_owed") if not self._credited(NATURES[name].code)]
        unplaced = self._unplaced_funds() if missing else []
        unplaced = [item for item in unplaced if self.known.role_of(item.party) not in (Role.BANK, Role.COOPERATIVE)]
        debits = grouped((item for item in self.case.items if item.amount > 0), lambda item: item.party)
        earned: dict[int | None, Earned] = {
            party: Earned.of([(self._code(item), item.amount) for item in own])
            for party, own in debits.items()
            if unplaced and self.known.role_of(party) in (*PEOPLE, Role.NOBODY)
        }
        year, by_party = self.case.day.year, grouped(unplaced, lambda item: item.party)
        funds = by_party.keys() - earned.keys() - {None}
        # With more funds than these, each has only some of the workers.
        for party, own in by_party.items() if len(funds) <= len(missing) else ():
            workers: dict[int | None, Earned] = (
                {party: earned[party]} if party is not None and party in earned else earned
            )
            names = list(missing)
            for items in ([item] for item in own) if len(own) <= len(names) else [own]:
                owed = -total(item.amount for item in items)
                fitting = (
                    name for name in names if contribution_rates.exact(workers, owed, year, name != "health_owed")
                )
                if name := next(fitting, None):
                    doubt = Doubt.FUND if len(funds) > 1 else Doubt.NONE
                    self.found |= dict.fromkeys(items, Verdict(name, Witness.PAYROLL, doubt))
                    names.remove(name)
                    missing = names if party in funds else missing

    def _accrued(self, item: Item) -> str:
        return next((nature for prefixes, nature in ACCRUED.items() if self._code(item).startswith(prefixes)), "")

    def place_accruals(self) -> dict[Item, Decimal]:
        """Set debits against the benefits and contributions that are owed, and return what is left of those."""
        owed = {item: -item.amount for item in self.credits if self._accrued(item)}
        booked = {item: item.amount for item in self.booked if not payroll.is_pay(self._code(item))}
        booked |= {item: item.amount for item in self.booked if self._code(item).startswith(payroll.BENEFITS)}
        pair(booked, owed, lambda item, rest: rest)
        pair(booked, owed, lambda item, _rest: self._accrued(item))
        loose = {item: item.amount for item in self.loose if self._is_open(item)}
        by_party = {item.party: item for item in owed if self.known.role_of(item.party) not in (*PEOPLE, Role.NOBODY)}
        for debit, credit, _ in (*pair(loose, owed, lambda i, rest: (i.party, rest)), *pair(loose, owed, _amount)):
            self.found[debit] = Verdict(self._accrued(credit), Witness.PAYROLL)
        for item in filter(loose.get, loose):
            if nature := PAID_TO.get(self.known.role_of(item.party)):
                self.found[item] = Verdict(nature, Witness.ROLE)
            elif item.party in by_party:
                self.found[item] = Verdict(self._accrued(by_party[item.party]), Witness.PAYROLL)
        return {item: rest for item, rest in owed.items() if rest}

    def place_wages(self, owed: dict[Item, Decimal]) -> None:
        """What is left, and names a person or nobody, is pay."""
        has_contributions = any(self._code(item).startswith(payroll.WITHHELD) for item in owed)
        owes_wages = bool(self._credited(payroll.NET_PAY))
        pays = owes_wages or any(self._kind(item) in (Kind.CASH, Kind.PAYABLE) for item in self.credits)
        explained = {verdict.nature for verdict in self.found.values()}
        unexplained = {self._accrued(item) for item in owed} - {"health", "pension"} - explained
        paid = {item.party for item in self.booked if payroll.is_pay(self._code(item))}
        allowance = contribution_rates.minimums(self.case.day.year)[1]
        for item in (item for item in self.loose if item not in self.found):
            if self.known.role_of(item.party) not in (*PEOPLE, Role.NOBODY):
                continue
            if self._is_open(item) and not pays:
                nature = "bonus" if unexplained - set(CONTRIBUTIONS) else ""
            elif self._is_open(item):
                nature = "wages" if owes_wages or has_contributions else ""
            else:
                is_wages = has_contributions or (owes_wages and not self._code(item).startswith(NO_WAGES))
                nature = "wages" if is_wages and not (paid & {item.party, None}) and item.party else ""
            if nature == "wages" and any(abs(item.amount * times - allowance) <= 2 for times in (1, 2)):
                nature = "transport"
            if nature:
                self.found[item] = Verdict(
                    "lumped_pay" if nature == "wages" and unexplained else nature, Witness.PAYROLL
                )
        self._keep_expenses_claimed()

    def _keep_expenses_claimed(self) -> None:
        """Beside a worker's wages on a catch-all, its line on a specific account is what that account says."""
        wages = [item for item, verdict in self.found.items() if verdict.nature == "wages"]
        largest = {party: max(own, key=_amount_of) for party, own in grouped(wages, lambda item: item.party).items()}
        for item in wages:
            if not self._is_open(item) and item.account_id != largest[item.party].account_id:
                del self.found[item]


def _amount(_item: Item, rest: Decimal) -> Decimal:
    return rest


def _amount_of(item: Item) -> Decimal:
    return item.amount


def read(case: Case, known: Knowledge) -> Iterator[tuple[Item, Verdict]]:
    owed = [item for item in case.items if known.code(item).startswith((*payroll.OWED, *payroll.FUNDS))]
    spending = (item for item in case.items if owed and known.accounts[item.account_id].kind in chart.SPENDING)
    spent = total(item.amount for item in spending)
    if not (spent or any(known.code(item).startswith(payroll.OWED) for item in owed)):
        return iter(())
    # A correction typed the other way round reads as a reversal.
    turned = {item._replace(amount=-item.amount if spent < 0 else item.amount): item for item in case.items}
    slips = Payslips(case._replace(items=list(turned)), known)
    slips.place_funds()
    slips.place_wages(slips.place_accruals())
    slips.place_funds_elsewhere()
    slips.place_funds_by_rate()
    return ((turned[item], verdict) for item, verdict in slips.found.items())
