"""Which figures of the files go with which boxes of the tax returns. The keys are stored, so they never change."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from ..muisca.formats import TREATMENTS
from ..muisca.problems import _lt
from .forms import FORMS, SELF_WITHHELD, WITHHELD

# The files' totals, by format, concept and column.
Totals = Mapping[tuple[str, str, str], int]
EARLIER_YEARS = "5028"
# Bought and not yet spent: stock, fixed assets and what is paid in advance. And interest, reported again when paid.
NOT_SPENT = ("5007", "5008", "5020", *map(str, range(5029, 5036)), "5063")


class Term(NamedTuple):
    """Some columns of a format, in some concepts or in all but some."""

    format_code: str
    columns: tuple[str, ...]
    only: tuple[str, ...] = ()
    without: tuple[str, ...] = ()
    sign: int = 1

    def has(self, concept: str) -> bool:
        return concept in self.only if self.only else concept not in self.without

    def takes(self, format_code: str, concept: str, column: str) -> bool:
        return format_code == self.format_code and column in self.columns and self.has(concept)


@dataclass(frozen=True)
class Pairing:
    title: str
    form: str
    terms: tuple[Term, ...]
    # The boxes to add up, negative for those to subtract.
    boxes: tuple[int, ...]
    # What may fairly differ.
    advice: str = ""
    # The same for the boxes that make the first one, which stand in for it where it is blank.
    addends: tuple[int, ...] = ()
    # For a total whose addends are not asked for: how many rounded boxes it commonly holds.
    holds: Mapping[int, int] = field(default_factory=dict)
    # The return holds other values than the files, so a difference is no warning.
    is_guide: bool = False
    # The total that it takes the place of, once the boxes of that one are typed.
    part_of: str = ""
    # The pairing that is off by as much when credit notes were netted in the return.
    twin: str = ""
    # An amount may be declared in a later period, and so in the next year.
    carries: bool = False
    # The accounts whose amounts it would hold, were they not left out of the files.
    accounts: tuple[str, ...] = ()

    @property
    def formats(self) -> list[str]:
        return sorted({term.format_code for term in self.terms})

    def formula(self, year: int) -> str:
        """Return the boxes as a user reads them, in a year whose form has these numbers."""
        if not self.boxes or year < FORMS[self.form].numbered_from:
            return ""
        if set(_less(*SELF_WITHHELD)) < set(self.boxes):
            return f"{self.boxes[0]} - (68…76, 121…128)"
        return " + ".join(map(str, self.boxes)).replace("+ -", "- ")

    def sign(self, format_code: str, concept: str, column: str) -> int:
        return sum(term.sign for term in self.terms if term.takes(format_code, concept, column))

    def total(self, totals: Totals) -> int:
        return sum(self.sign(*place) * amount for place, amount in totals.items())

    def declared(self, filled: Mapping[int, int]) -> int:
        """Return what one return says."""
        first, *rest = self.boxes
        boxes = (*self.addends, *rest) if self.addends and first not in filled else self.boxes
        return sum(filled.get(abs(box), 0) * (1 if box > 0 else -1) for box in boxes)

    def rounded_boxes(self, filled: Mapping[int, int], in_books: int) -> int:
        """Count the boxes of one return that were rounded. `in_books` is how many the books would fill."""
        first, rest = self.boxes[0], set(map(abs, self.boxes[1:]))
        own = [box for box in {*rest, *map(abs, self.addends)} if filled.get(box)]
        by_concept = sum(box in self.addends and box not in rest for box in own)
        in_first = max(in_books, 1) if self.addends else self.holds.get(first, 1)
        # A box of zero, or a blank one, may be an amount that was rounded down.
        return len(own) + max(in_first - by_concept, 0)

    def is_typed_in(self, filled: Mapping[int, int]) -> bool:
        if self.part_of:
            return PAIRINGS[self.part_of].is_typed_in(filled)
        # Self-withholding alone says nothing of what was withheld from others.
        return any(box in filled for box in (*self.boxes, *self.addends) if box > 0 and -box not in self.boxes)


def _less(*boxes: int) -> tuple[int, ...]:
    return tuple(-box for box in boxes)


def _taxes(codes: tuple[str, str], *columns: str, **concepts: Any) -> tuple[Term, Term]:
    """A tax is the company's to declare, also when it is under a collaboration contract that the company runs."""
    own, of_contracts = codes
    renamed = tuple(TREATMENTS[of_contracts].renames[column] for column in columns)
    return Term(own, columns, **concepts), Term(of_contracts, renamed, **concepts)


_withheld = partial(_taxes, ("1001", "5247"))
_charged = partial(_taxes, ("1006", "5250"))
_borne = partial(_taxes, ("1005", "5249"))


def _net_withheld(*columns: str, without: tuple[str, ...] = ()) -> tuple[Term, ...]:
    """What undoes an earlier year is positive in the files, and lowers the return."""
    return *_withheld(*columns, without=(EARLIER_YEARS, *without)), *_withheld(*columns, only=(EARLIER_YEARS,), sign=-1)


def _guide(title: str, form: str, boxes: tuple[int, ...], advice: str, *terms: Term) -> Pairing:
    return Pairing(title, form, terms, boxes, advice, is_guide=True)


_INCOME_TAX, _GROSS, _RETURNED = ("retp", "reta"), Term("1007", ("ibru",)), Term("1007", ("dred",))
_UNDONE = _lt("An undone withholding that is larger than its month's is carried to later months, even past December.")
_NOT_IN_300 = _lt("Interest, exchange gains, sales of assets and discounts are often left out of form 300.")
_PAY = _lt("The return deducts pay and contributions when they accrue, and the files report them when they are paid.")
_FROM_RETURN = _lt("The format is typed from the return, so both should be equal.")

PAIRINGS = {
    "income_tax_withheld": Pairing(
        "Income tax withheld (not self-withholdings)",
        "350",
        (*_net_withheld(*_INCOME_TAX, without=("5053", "5054", "5086")), Term("2276", ("vare",))),
        (130, *_less(*SELF_WITHHELD)),
        _lt(
            "Check that every self-withholding box is typed, and whether part of box 129 undoes one. An undone "
            "withholding that is larger than its month's is carried to later months, even past December."
        ),
        addends=(*WITHHELD, *SELF_WITHHELD, -129),
        carries=True,
        accounts=("2365",),
    ),
    "vat_withheld": Pairing(
        "VAT withheld from others",
        "350",
        (*_net_withheld("comun", "ndom"), Term("2276", ("rfiva",))),
        (134,),
        _UNDONE,
        addends=(131, 132, -133),
        carries=True,
        accounts=("2367",),
    ),
    "stamp_tax": Pairing(
        "Stamp tax withheld",
        "350",
        (*_withheld(*_INCOME_TAX, only=("5053",)), *_withheld(*_INCOME_TAX, only=("5054",), sign=-1)),
        (135,),
        accounts=("236565",),
    ),
    "vat_generated": Pairing("Total VAT generated", "300", _charged("imp", "iva"), (67,), holds={67: 3}),
    "vat_on_sales": Pairing(
        "VAT generated by sales",
        "300",
        _charged("imp"),
        (67, -66),
        _lt("The return may hold VAT on stock that was taken for own use or given away (box 65), with no sale."),
        holds={67: 3},
        part_of="vat_generated",
        twin="vat_on_sales_returned",
        accounts=("2408",),
    ),
    "vat_on_purchases_returned": Pairing(
        "VAT recovered on purchases returned",
        "300",
        _charged("iva"),
        (66,),
        _lt("Returns of purchases may have been netted in box 77."),
        part_of="vat_generated",
        twin="vat_on_purchases",
    ),
    "vat_creditable": Pairing("Total creditable VAT", "300", _borne("vimp", "ivade"), (77, 78, 79, -80), holds={77: 4}),
    "vat_on_purchases": Pairing(
        "Creditable VAT on purchases",
        "300",
        _borne("vimp"),
        (77, 78, -80),
        _lt(
            "A bill may be claimed up to three two-month periods later. VAT may have been prorated or written off "
            "in the return and not in the books."
        ),
        holds={77: 4},
        part_of="vat_creditable",
        twin="vat_on_purchases_returned",
        carries=True,
        accounts=("2408",),
    ),
    "vat_on_sales_returned": Pairing(
        "VAT on sales returned",
        "300",
        _borne("ivade"),
        (79,),
        _lt("Returns of sales may have been netted in box 67."),
        part_of="vat_creditable",
        twin="vat_on_sales",
    ),
    "vat_withheld_from_company": Pairing(
        "VAT withheld from the company",
        "300",
        (Term("1003", ("ret",), ("1309",)),),
        (85,),
        _lt("A withholding may be claimed up to two periods later, and so in the next year."),
        carries=True,
        accounts=("135517",),
    ),
    "income_in_vat_returns": _guide("Gross income in the VAT returns", "300", (41,), _NOT_IN_300, _GROSS),
    "returns_in_vat_returns": _guide("Sales returned in the VAT returns", "300", (42,), _NOT_IN_300, _RETURNED),
    "consumption_tax": Pairing("Consumption tax", "310", _charged("icon"), ()),
    "gross_income": Pairing(
        "Total gross income",
        "110",
        (_GROSS,),
        (58, 70, 80),
        _lt(
            "Presumed interest is in no format, and neither is a recovery of impairment. The return has the price of "
            "an asset that was sold, and the books may have only the gain."
        ),
        holds={58: 4},
        accounts=("4",),
    ),
    "returns": Pairing("Returns, rebates and discounts on sales", "110", (_RETURNED,), (59,)),
    "withheld_from_company": Pairing(
        "Other withholdings (not self-withholdings)",
        "110",
        (Term("1003", ("ret",), without=("1309", "1314")),),
        (106,),
        _lt(
            "A withholding may have been claimed in another year, or not at all for want of its certificate. "
            "That on dividends (1320) is passed on to the shareholders."
        ),
        carries=True,
        accounts=("135515",),
    ),
    "untaxed_income": Pairing("Income that is not taxed", "110", (Term("2275", ("vrenta",)),), (60,), _FROM_RETURN),
    "tax_credits": Pairing("Tax credits", "110", (Term("1004", ("vdescsol",)),), (93,), _FROM_RETURN),
    "cash_and_investments": _guide(
        "Cash and investments",
        "110",
        (36, 37),
        _lt("Some deposits and trusts count as cash, so the two boxes are compared together."),
        Term("1012", ("val",), ("1110", "1115", *map(str, range(1200, 1207)))),
        Term("1011", ("sal",), ("1105",)),
    ),
    "receivables": _guide(
        "Receivables",
        "110",
        (38,),
        _lt("Tax credits and advances may be in box 38 or 43. The return keeps foreign currency at its first rate."),
        Term("1008", ("sal",), ("1315", "1316", "1317")),
        Term("1008", ("sal",), ("1318",), sign=-1),
    ),
    "debts": _guide(
        "Debts",
        "110",
        (45,),
        _lt(
            "Provisions and deferred tax are no debts in the return, which keeps foreign currency at its first rate. "
            "The year's income tax may have been booked later."
        ),
        Term("1009", ("sal",)),
    ),
    "pay": _guide("Payroll", "110", (33,), _PAY, Term("2276", ("tingbtp",))),
    "social_security": _guide("Social security", "110", (34,), _PAY, Term("1001", ("pago",), ("5011", "5012"))),
    "payroll_taxes": _guide(
        "SENA, ICBF and compensation funds", "110", (35,), _PAY, Term("1001", ("pago",), ("5010",))
    ),
    "costs": _guide(
        "Deductible costs and expenses",
        "110",
        (67,),
        _lt("These are never equal: the return holds tax values, and the books do not."),
        Term("1001", ("pago", "ided"), without=(*NOT_SPENT, EARLIER_YEARS)),
    ),
}
