"""What was bought or sold on a catch-all account, by the income tax withheld on it and by its product."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import cycle

from . import chart
from .answers import ACCOUNT, About
from .chart import Kind, Says
from .evidence import Case, Item, Knowledge
from .fitting import RATES, is_legal_rate
from .natures import EARNED, Doubt, Verdict, Witness
from .payroll_chart import EXPENSES
from .sharing import grouped, total

# 1%, 2%, 3.5% and 4% are due on several things, so they tell nothing.
TELLING_RATES = {"fees": (10, 11), "goods": (0.1, 0.5, 1.5, 2.5), "services": (6,), "interest": (7,)}
USUAL_RATES = {
    "fees": (10, 11, 6, 3.5, 2),
    "commissions": (10, 11),
    "services": (1, 2, 3.5, 4, 6),
    "rent": (3.5, 4),
    "interest": (4, 7),
    "goods": (0.1, 0.5, 1, 1.5, 2.5, 3.5),
}
# What a product of the type "service" can be.
NO_GOODS = ("services", "fees", "commissions", "rent", "interest")
# What a person is paid for as labour income.
LABOUR = ("5110", "5210", "5135", "5235", "5145", "5245", "5150", "5250", "519505", "529505", "74")
# The specific accounts that hold each thing, bought or sold.
HELD_ON = {
    "fees": ("5110", "5210", "4230"),
    "commissions": ("519505", "529505", "4225"),
    "services": ("5135", "5145", "5150", "5235", "5245", "5250", "4235"),
    "rent": ("5120", "5220", "4220"),
    "interest": ("530520", "4210"),
    "goods": ("14", "15", "62", "410", "411", "412", "413"),
}
Found = tuple[str, Witness]


def _says(known: Knowledge, withholding: Item, base: Decimal, lines: Sequence[Item] = ()) -> Found | None:
    if on := known.accounts[withholding.account_id].withheld_on:
        return on, Witness.WITHHOLDING
    size = abs(withholding.amount)
    # Of all that a builder sells, only a contract of works is withheld at 2%.
    if base and lines and known.code(lines[0]).startswith(chart.CONSTRUCTION) and is_legal_rate(size, abs(base), [2]):
        return "services", Witness.RATE
    told = (name for name, rates in TELLING_RATES.items() if is_legal_rate(size, abs(base), rates))
    return next(((name, Witness.RATE) for name in told), None)


class Typed:
    """Fits the typed withholdings of one third party to its lines."""

    def __init__(self, known: Knowledge, lines: list[Item]) -> None:
        self.known, self.lines = known, lines
        self.loose = [line for line in lines if known.accounts[line.account_id].says == Says.WHERE]
        by_account = grouped(lines, lambda line: line.account_id).values()
        # By rate and by the pesos that it withholds. A later entry of a key wins, so all the lines come last.
        self._exact: dict[tuple[float, int], list[Item]] = {}
        for size, own in grouped(lines, lambda line: abs(line.amount)).items():
            self._add(size, own)
        for own in (own for own in (*by_account, self.loose, lines) if len(own) > 1):
            self._add(abs(total(line.amount for line in own)), own)

    def _add(self, size: Decimal, own: list[Item]) -> None:
        self._exact.update({(rate, round(float(size) * rate / 100)): own for rate in RATES})

    def exactly(self, withholding: Item) -> tuple[list[Item], Decimal] | None:
        """Return the lines that a usual rate explains a withholding by, and their base."""
        size = abs(withholding.amount)
        on = self.known.accounts[withholding.account_id].withheld_on
        rates = USUAL_RATES.get(on) or [rate for own in (*TELLING_RATES.values(), RATES) for rate in own]
        for rate in rates:
            if own := next(filter(None, (self._exact.get((rate, round(size) + off)) for off in (0, 1, -1))), None):
                return own, size * 100 / Decimal(str(rate))
        return None

    def _shared(self, lines: list[Item], said: list[Found]) -> Iterator[tuple[int, Found]]:
        """Of equal lines, one on a specific account takes the withholding that is its own. The rest take one each."""
        loose = [line for line in lines if self.known.accounts[line.account_id].says == Says.WHERE]
        if len({abs(line.amount) for line in lines}) == 1:
            codes = {self.known.code(line) for line in lines} - {self.known.code(line) for line in loose}
            said = [each for each in said if not any(code.startswith(HELD_ON[each[0]]) for code in codes)]
        return zip((line.id for line in loose), cycle(said), strict=False)

    def found(self, withholdings: Sequence[tuple[Item, bool]]) -> dict[int, Found]:
        """A withholding that no rate explains speaks for the catch-alls left, if it can be on nothing else."""
        # Equal lines are one list, which is gone through once however many withholdings it has.
        claims: dict[int, tuple[list[Item], list[Found]]] = {}
        unexplained = set()
        for withholding, is_theirs in sorted(withholdings, key=lambda each: abs(each[0].amount)):
            is_on_pay = self.known.accounts[withholding.account_id].withheld_on == "pay"
            if not is_on_pay and (fit := self.exactly(withholding)):
                if says := _says(self.known, withholding, fit[1], fit[0]):
                    claims.setdefault(id(fit[0]), (fit[0], []))[1].append(says)
            elif is_theirs:
                unexplained.add(_says(self.known, withholding, Decimal(0)))
        found = {id_: says for lines, said in claims.values() for id_, says in self._shared(lines, said)}
        says = unexplained.pop() if len(unexplained) == 1 else None
        if says and (says[0] == "pay" or len(self.loose) == len(self.lines)):
            return dict.fromkeys((line.id for line in self.loose or self.lines), says) | found
        return found


def _withheld(case: Case, known: Knowledge, lines: list[Item], is_sale: bool) -> dict[int, Found]:
    """Return what the withholdings say of each line that they are on."""
    own = [item for item in case.items if item.account_id in known.withholding_ids]
    own = [item for item in own if known.code(item).startswith("1") == is_sale]
    found: dict[int, Found] = {}
    for tax_id, taxes in grouped((item for item in own if item.tax_id), lambda item: item.tax_id).items():
        bases = [line for line in lines if tax_id in line.tax_ids]
        whole = taxes[0]._replace(amount=total(tax.amount for tax in taxes))
        if says := _says(known, whole, total(line.amount for line in bases), bases):
            found |= dict.fromkeys((line.id for line in bases), says)
    typed = [*((item, True) for item in own if not item.tax_id), *case.withheld_later]
    # A line that names nobody, or DIAN, is of the entry's only third party.
    parties = {item.party for item in (*lines, *own)} - {None, *known.dian_ids} if typed else set()
    sole = parties.pop() if len(parties) == 1 else None

    def party(item: Item) -> int | None:
        return item.party if item.party and item.party not in known.dian_ids else sole

    by_party = grouped((line for line in lines if line.id not in found), party)
    for whose, withholdings in grouped(typed, lambda each: party(each[0])).items():
        found |= Typed(known, by_party.get(whose, [])).found(withholdings)
    return found


def _bought(known: Knowledge, line: Item, withheld: Found | None, owed_for: str) -> Verdict | None:
    account = known.accounts[line.account_id]
    said = account.verdict
    if not withheld:
        if choice := known.answers.given.get(About(ACCOUNT, line.account_id, partner_id=line.party or 0)):
            return Verdict(choice.choice, Witness.USER)
        if owed_for and said.witness not in (Witness.NAME, Witness.USER):
            return Verdict(owed_for, Witness.ENTRY)
        # A product is of the type "goods" until somebody changes that, so it only confirms a default.
        is_news = said.doubt or (line.product == "services" and said.nature in ("", "goods"))
        return Verdict(line.product, Witness.PRODUCT) if line.product and is_news else None
    nature, witness = withheld
    if nature == "pay":
        nature = "" if account.code.startswith((*LABOUR, *EXPENSES)) else "fees"
        return Verdict(nature or said.nature, witness)
    named = said.nature if said.witness == Witness.NAME else ""
    if (nature, witness, named) == ("fees", Witness.RATE, "commissions"):
        return None
    disagrees = named not in ("", nature) or (line.product == "services" and nature not in NO_GOODS)
    return Verdict(nature, witness, Doubt.CONFLICT if disagrees else Doubt.NONE)


def bought(case: Case, known: Knowledge) -> Iterator[tuple[Item, Verdict]]:
    lines = [item for item in case.items if known.accounts[item.account_id].kind in chart.SPENDING and not item.tax_id]
    lines = [line for line in lines if known.accounts[line.account_id].kind != Kind.VAT_IN_COST]
    withheld = _withheld(case, known, lines, is_sale=False)
    has_labour = {line.party for line in lines if known.code(line).startswith((*LABOUR, *EXPENSES))}
    payables = (item for item in case.items if item.amount < 0 and known.accounts[item.account_id].kind == Kind.PAYABLE)
    owed_for = {
        party: {known.accounts[item.account_id].owed_for for item in own}
        for party, own in grouped(payables, lambda item: item.party).items()
    }
    for line in lines:
        owed = owed_for.get(line.party, ())
        found = withheld.get(line.id)
        if known.accounts[line.account_id].says == Says.WHERE:
            verdict = _bought(known, line, found, min(owed) if len(owed) == 1 else "")
        else:
            # What is withheld as labour income is that, on any account.
            is_labour = found and found[0] == "pay" and line.party not in has_labour
            verdict = Verdict("fees", Witness.WITHHOLDING) if is_labour else None
        if verdict:
            yield line, verdict


def sold(case: Case, known: Knowledge) -> Iterator[tuple[Item, Verdict]]:
    lines = [item for item in case.items if known.accounts[item.account_id].kind in chart.INCOME and not item.tax_id]
    withheld = _withheld(case, known, lines, is_sale=True)
    for line in lines:
        nature, witness = withheld.get(line.id, ("", Witness.NUMBER))
        # Other income is withheld at 2.5% too.
        is_other = witness == Witness.RATE and known.code(line).startswith(chart.OTHER_INCOME)
        is_service = nature == "goods" and (line.product == "services" or is_other)
        if known.accounts[line.account_id].says == Says.WHERE and nature in EARNED and not is_service:
            yield line, Verdict(EARNED[nature], witness)
