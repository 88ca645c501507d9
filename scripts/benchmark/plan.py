"""Which documents the benchmark's ledger holds, and the totals that the tax rules give for them."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from random import Random

from . import shapes
from .parties import Party, invent_party
from .shapes import Shape

YEAR = 2026
FIRST_DAY = date(YEAR, 1, 1)
DAYS = 365
MINOR_THRESHOLD = 157_000  # 3 UVT of 2026, rounded
MIN_ITEMS, MIN_PARTNERS = 100, 20
# Shares of the partners. Suppliers come first and customers last, so that some are both.
MINOR_SUPPLIERS, SUPPLIERS, CUSTOMERS, EMPLOYEES = 0.08, 0.72, 0.4, 0.005
REFUNDED, PAID = 0.06, 0.6
BILL_SHAPES_PER_SUPPLIER = 4
# No event adds more items than this, so the last few can be filled in exactly.
LARGEST_EVENT = 25


@dataclass(eq=False, slots=True)
class Document:
    shape: Shape
    scale: int | Decimal
    party: int | None
    day: int
    reverses: "Document | None" = None

    @property
    def date(self) -> date:
        return FIRST_DAY + timedelta(self.day)


class Plan:
    """The same sizes always give the same parties and documents, with exactly that many journal items."""

    def __init__(self, items: int, partners: int) -> None:
        if items < MIN_ITEMS or partners < MIN_PARTNERS:
            raise ValueError(f"a ledger needs at least {MIN_ITEMS} items and {MIN_PARTNERS} partners")
        self._random = Random(YEAR)
        self._missing_items = items
        self.parties: list[Party] = [invent_party(index, self._random) for index in range(partners)]
        self.documents: list[Document] = []
        self._minor_suppliers = range(int(partners * MINOR_SUPPLIERS))
        self._suppliers = range(len(self._minor_suppliers), int(partners * (MINOR_SUPPLIERS + SUPPLIERS)))
        self._customers = range(int(partners * (1 - CUSTOMERS)), partners)
        persons = [index for index, party in enumerate(self.parties) if party.kind == "person"]
        self._employees = persons[-max(1, int(partners * EMPLOYEES)) :]
        self._habits = {party: self._random.sample(shapes.BILLS, BILL_SHAPES_PER_SUPPLIER) for party in self._suppliers}
        self._turns: Counter[range] = Counter()
        self._fill()
        self.documents.sort(key=lambda document: document.day)

    def _fill(self) -> None:
        events = {
            self._purchase: 56,
            self._small_purchase: 3,
            self._sale: 28,
            self._typed_purchase: 5,
            self._moved_purchase: 2,
            self._typed_sale: 2,
            self._internal_entry: 5,
        }
        while self._missing_items > LARGEST_EVENT:
            self._random.choices(list(events), weights=list(events.values()))[0]()
        if self._missing_items % 2:
            self._add(shapes.PAYROLL, self._scale(), self._employees[0])
        while self._missing_items:
            self._add(shapes.DEPRECIATION, self._scale(), None)

    def _add(self, shape: Shape, scale: int | Decimal, party: int | None, after: Document | None = None) -> Document:
        day = min(after.day + self._random.randint(1, 45), DAYS - 1) if after else self._random.randrange(DAYS)
        document = Document(shape, scale, party, day)
        self.documents.append(document)
        self._missing_items -= shape.items
        return document

    def _scale(self) -> int:
        return 20 + int(self._random.lognormvariate(5, 1.1))

    def _next(self, parties: range) -> int:
        """Give every party a document, and then most of the rest to a few of them."""
        turn = self._turns[parties]
        self._turns[parties] += 1
        return parties[turn if turn < len(parties) else int(len(parties) * self._random.random() ** 2)]

    def _trade(self, shape: Shape, party: int) -> None:
        scale = self._scale()
        document = self._add(shape, scale, party)
        if self._random.random() < REFUNDED:
            # Only ever a part of the document, so that no party's net is negative.
            returned = self._random.randint(1, scale // 2)
            self._add(shapes.REFUNDS[shape], returned, party, document).reverses = document
            scale -= returned
        if self._random.random() < PAID:
            self._add(shapes.PAYMENTS[shape.kind], scale * shape.total, party, document)

    def _purchase(self) -> None:
        party = self._next(self._suppliers)
        shape = shapes.FOREIGN_BILL if self.parties[party].abroad else self._random.choice(self._habits[party])
        self._trade(shape, party)

    def _small_purchase(self) -> None:
        party = self._next(self._minor_suppliers)
        shape = shapes.FOREIGN_BILL if self.parties[party].abroad else self._random.choice(shapes.SMALL_BILLS)
        self._add(shape, self._random.randint(3, 30), party)

    def _sale(self) -> None:
        party = self._next(self._customers)
        self._trade(shapes.EXPORT if self.parties[party].abroad else self._random.choice(shapes.INVOICES), party)

    def _local(self, parties: range) -> int:
        while self.parties[party := self._random.choice(parties)].abroad:
            pass
        return party

    def _typed_purchase(self) -> None:
        shapes_ = (shapes.ACCRUAL, shapes.TYPED_PURCHASE, shapes.CASH_PURCHASE, shapes.USE_OF_STOCK)
        self._add(self._random.choices(shapes_, weights=(2, 1, 1, 1))[0], self._scale(), self._local(self._suppliers))

    def _moved_purchase(self) -> None:
        bill = self._add(shapes.DEFAULT_BILL, self._scale(), self._local(self._suppliers))
        self._add(shapes.CHANGE_OF_ACCOUNT, bill.scale, bill.party, bill)

    def _typed_sale(self) -> None:
        self._add(shapes.SALE_WITH_COST, self._scale(), self._local(self._customers))

    def _internal_entry(self) -> None:
        shape = self._random.choice((shapes.PAYROLL, shapes.DEPRECIATION, shapes.COST_OF_SALES))
        self._add(shape, self._scale(), self._random.choice(self._employees) if shape is shapes.PAYROLL else None)

    def totals(self) -> dict[str, dict[str, int]]:
        """Return the sum of each column over all records, by format."""
        scales: dict[Shape, Decimal] = defaultdict(Decimal)
        for document in self.documents:
            scales[document.shape] += document.scale
        totals: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
        for shape, scale in scales.items():
            for (code, column), amount in _reported(shape).items():
                totals[code][column] += int(amount * scale)
        return {code: dict(columns) for code, columns in sorted(totals.items())}

    def paid_in_1001(self) -> Counter[tuple[int | None, int]]:
        """Return each record's payment, by party and concept. The minor amounts have no party."""
        paid: dict[int | None, Counter[int]] = defaultdict(Counter)
        withheld_from = set()
        withholding_shapes = {
            shape for shape in {document.shape for document in self.documents} if _reported(shape).get(("1001", "retp"))
        }
        for document in self.documents:
            sign = -1 if document.reverses else 1
            for line in document.shape.lines:
                if line.concept:
                    paid[document.party][line.concept] += sign * line.pesos * int(document.scale)
            if document.shape in withholding_shapes:
                withheld_from.add(document.party)
        named = {party for party, sums in paid.items() if party in withheld_from or sums.total() >= MINOR_THRESHOLD}
        records: Counter[tuple[int | None, int]] = Counter()
        for party, sums in paid.items():
            records.update({(party if party in named else None, concept): size for concept, size in (+sums).items()})
        return records


def _reported(shape: Shape) -> dict[tuple[str, str], Decimal | int]:
    """Return what one document of this shape adds to each format and column."""
    sign = -1 if shape.kind.endswith("refund") else 1
    if shape.kind in ("in_invoice", "in_refund"):
        return {
            ("1001", "pago"): sign * shape.untaxed,
            ("1001", "retp"): sign * -shape.tax("income"),
            ("1001", "comun"): sign * -shape.tax("on_vat"),
            ("1005", "vimp") if sign > 0 else ("1006", "iva"): shape.tax("vat"),
        }
    if shape.kind in ("out_invoice", "out_refund"):
        return {
            ("1003", "ret"): sign * -shape.tax("income", "on_vat"),
            ("1006", "imp") if sign > 0 else ("1005", "ivade"): shape.tax("vat"),
            ("1007", "ibru" if sign > 0 else "dred"): shape.untaxed,
        }
    reported: dict[tuple[str, str], Decimal | int] = defaultdict(int)
    for line in shape.lines:
        if line.concept:
            reported["1001", "pago"] += line.pesos
        if line.gives:
            reported[line.gives[:2]] += line.pesos * line.gives[2]
    return reported
