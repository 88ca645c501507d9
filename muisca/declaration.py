"""The shape of a format version. Checks, schemas, list columns and sheets all derive from it."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, field
from functools import cached_property
from typing import Literal

MAX_RECORDS = 5000  # in one file, whatever the format
Side = Literal["debit", "credit"]
# One record: its attributes' texts in the declared order, None where one is left out.
Row = tuple[str | None, ...]


@dataclass(frozen=True)
class Attribute:
    name: str
    title: str  # DIAN's column title, in Spanish
    xsd_type: Literal["int", "long", "double", "string", "dateTime"]
    required: bool = False
    min_length: int | None = None
    max_length: int | None = None
    max_value: int | None = None
    pattern: str | None = None
    choices: tuple[str, ...] = ()
    # Set on amounts alone: the side of the books that usually makes them grow.
    side: Side | None = None


@dataclass(frozen=True)
class PartyGroup:
    """Which attribute holds each fact about one third party; None where the format lacks it."""

    number: str
    document_type: str | None = None
    check_digit: str | None = None
    first_surname: str | None = None
    second_surname: str | None = None
    first_name: str | None = None
    other_names: str | None = None
    company_name: str | None = None
    street: str | None = None
    department: str | None = None
    municipality: str | None = None
    country: str | None = None
    email: str | None = None
    optional: bool = False
    refuses_unidentified: bool = False

    @cached_property
    def columns(self) -> tuple[str | None, ...]:
        """The attribute of each fact, in the order of the fields above."""
        return tuple(name for name in astuple(self) if not isinstance(name, bool))

    @property
    def needs_colombian_address(self) -> bool:
        return bool(self.street and not self.country)


@dataclass(frozen=True)
class Treatment:
    """How a format is made from the books, in all its versions."""

    # The columns that make a record's total, and a third party's total against the threshold.
    totalled: tuple[str, ...]
    # Its key in `ledger.readers.READERS`.
    reader: str = "movements"
    # The figure of the tax returns that each column is compared with.
    tax_returns: Mapping[str, str] = field(default_factory=dict)
    # Concepts that those figures do not hold.
    outside_tax_returns: tuple[str, ...] = ()
    # Concepts and columns that a third party abroad has in place of another.
    abroad: Mapping[str, str] = field(default_factory=dict)
    leaves_out_abroad: bool = False
    # The last tax year in which it takes beneficiaries abroad, if there is one.
    beneficiaries_abroad_until: int = 0
    # Columns known by beneficiary alone and shared among the payers; True caps one at what they paid.
    shared: Mapping[str, bool] = field(default_factory=dict)
    by_unit: bool = False
    # The column that gives each record its percentage of the whole.
    percentage_of: str = ""
    # An account that no rule covers is a warning in the format that takes its neighbours.
    neighbours: tuple[str, ...] = ()
    # A negative figure is first taken from the third party's other concepts, these aside.
    nets_concepts: bool = False
    never_netted: tuple[str, ...] = ()
    # Its keys in `ledger.opinion.CHECKS`, and the format whose items they compare with this one's.
    checks: tuple[str, ...] = ()
    beside: str = ""
    # Each third party's records depend on no other's, so a long report is assembled a batch at a time.
    in_batches: bool = False
    # Its keys in `assembly.doubts.DOUBTS`.
    doubts: tuple[str, ...] = ()
    # What is under a collaboration contract leaves it, or stays and names each participant.
    contracts: Literal["", "leave", "named"] = ""
    # A contract's format is read as this other is, and has its own names for that one's columns.
    base: str = ""
    renames: Mapping[str, str] = field(default_factory=dict)
    # The books cannot give it, so it takes no rules.
    is_typed: bool = False

    def base_column(self, column: str) -> str:
        return next((name for name, own in self.renames.items() if own == column), column)

    def tax_return_figure(self, concept: str | None, column: str) -> str | None:
        return None if concept in self.outside_tax_returns else self.tax_returns.get(column)


@dataclass(frozen=True, eq=False)
class Format:
    code: str
    version: int
    element: str
    attributes: tuple[Attribute, ...]
    control_total: str
    parties: tuple[PartyGroup, ...] = ()
    # Where DIAN tells records apart by more than their concept and their third parties.
    own_key: tuple[str, ...] = ()
    first_year: int | None = None
    last_year: int | None = None
    # Older than the catalogs: today's concept lists do not apply to it.
    superseded: bool = False
    monthly: bool = False
    max_control_total: int = 10**20 - 1
    max_send_number: int = 99_999_999
    # Columns of the format's later versions that this one adds into a column of its own.
    folds: Mapping[str, str] = field(default_factory=dict)
    # Columns that are the sum of others.
    sums: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Other attributes that a report works out by itself, so that an import has no column for them.
    derived: tuple[str, ...] = ()
    # None where the records do not come from accounts.
    treatment: Treatment | None = None
    # Few companies file it, so it has a switch in the settings.
    optional: bool = False
    # DIAN's list of its concepts was not to be had, so users enter the codes.
    lacks_concept_list: bool = False
    # In its own years it has these concepts alone. `concept_folds` gives those that stand for today's.
    own_concepts: tuple[str, ...] = ()
    concept_folds: Mapping[str, str] = field(default_factory=dict)
    # The least that is named in its own years, in pesos. In one that is not here, everybody is.
    minimums: Mapping[int, int] | None = None
    # Attributes that tell one third party's records apart: a contract and its participant, or a trust.
    qualifiers: tuple[str, ...] = ()
    # The attribute that stands for a concept, where it has another title; and another format whose concepts it takes.
    own_concept: str = ""
    concepts_of: str = ""
    # The attribute that says whether its third party is a natural person (1) or a legal one (2).
    person_kind: str = ""
    # Its control total, or its whole layout, is known from one third party's program alone.
    one_source: Literal["", "total", "layout"] = ""

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(attribute.name for attribute in self.attributes)

    @cached_property
    def by_name(self) -> dict[str, Attribute]:
        return {attribute.name: attribute for attribute in self.attributes}

    @cached_property
    def positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.names)}

    @cached_property
    def amounts(self) -> tuple[Attribute, ...]:
        return tuple(attribute for attribute in self.attributes if attribute.side)

    @cached_property
    def concept(self) -> str | None:
        return self.own_concept or next((each.name for each in self.attributes if each.title == "Concepto"), None)

    @cached_property
    def key(self) -> tuple[str, ...]:
        identifications = (name for group in self.parties for name in (group.document_type, group.number))
        return self.own_key or tuple(filter(None, (self.concept, *identifications)))

    def covers(self, year: int) -> bool:
        return (self.first_year or year) <= year <= (self.last_year or year)

    def takes(self, concept: str, year: int, to_year: int = 0) -> bool:
        """Tell whether a concept is on the year's list. An old version that is chosen on purpose takes any."""
        if self.own_concepts:
            return concept in self.own_concepts or not self.covers(year)
        return year <= (to_year or year)

    def lists(self, concept: str, year: int, from_year: int = 0, to_year: int = 0) -> bool:
        """Tell whether a concept with these first and last years exists already, and still."""
        return from_year <= year and self.takes(concept, year, to_year)
