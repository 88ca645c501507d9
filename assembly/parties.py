"""Third parties: contacts merged by identification, and described once each. In 2625, functional units."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from ..muisca.identification import POOLED_NAME, POOLED_NUMBER
from ..muisca.identity import Contact, Identity
from ..muisca.party import Describer, Values
from ..muisca.problems import Problem
from ..muisca.text import alphanumeric, latin1
from . import causes
from .inputs import Inputs
from .result import ZERO, Issue

UNIT_NAMES = ("codp", "desp", "idufi", "desufi")
PROJECT, UNIT = "l10n_co_exogena.project", "l10n_co_exogena.project.unit"


class ThirdParty:
    """Whom a record names. Two are the same party only if they are the same object."""

    __slots__ = ("abroad", "has_error", "is_generic", "key", "members", "name", "number", "total", "values")

    def __init__(self, name: str = "", number: str = "", key: int = 0) -> None:
        self.name, self.number, self.key = name, number, key
        self.members: list[tuple[Contact, Identity]] = []
        self.abroad = self.is_generic = self.has_error = False
        self.total = ZERO
        # Its attributes, by its place in a record.
        self.values: dict[int, Values] = {}

    def issue(self, problem: Problem, amount: Decimal) -> Issue:
        return about(self.name, self.key, problem, amount)


def about(name: str, key: int, problem: Problem, amount: Decimal) -> Issue:
    if key < 0:
        return Issue(problem, name, "l10n_co_exogena.party", [-key], None, amount)
    return Issue(problem, name, "res.partner" if key else "", [key] if key else [], key or None, amount)


class Parties:
    def __init__(self, inputs: Inputs, contact_ids: Iterable[int]) -> None:
        self.inputs = inputs
        self.contacts = inputs.read_contacts({inputs.filer_id, *contact_ids})
        self.pooled = ThirdParty(POOLED_NAME, POOLED_NUMBER)
        layout = inputs.layout
        self.describers = [Describer(inputs.gazetteer, inputs.surnames_first, layout, each) for each in layout.parties]
        by_identity: dict[tuple[str, str], ThirdParty] = {}
        by_contact = {}
        # Contacts come before imported parties, and older before newer, so the same one always speaks for a party.
        for id_ in sorted(self.contacts.by_id, key=lambda id_: (id_ < 0, abs(id_))):
            contact = self.contacts.by_id[id_]
            identity = inputs.identity(contact)
            party = by_identity.get(identity.key)
            if party is None:
                party = by_identity[identity.key] = ThirdParty(contact.name, identity.number, id_)
                party.abroad, party.is_generic = identity.abroad, identity.is_generic
            party.members.append((contact, identity))
            by_contact[id_] = party
        self.by_contact = {asked: by_contact[id_] for asked, id_ in self.contacts.reported_as.items()}
        self.filer = self.by_contact[inputs.filer_id]
        self.contact_ids = [id_ for id_ in {*self.contacts.reported_as, *self.contacts.by_id} if id_ > 0]
        self.contracts = {id_: ThirdParty(contract.name, "", id_) for id_, contract in inputs.contracts.items()}
        self._qualified: dict[Values, ThirdParty] = {}
        self.units = {}
        for id_, unit in inputs.units.items():
            number = f"{alphanumeric(unit.project_code)}/{alphanumeric(unit.code)}"
            self.units[id_] = ThirdParty(f"{unit.project_code} / {unit.code} {unit.name}", number, id_)

    def qualified(self, values: Values) -> ThirdParty:
        """Return what stands second in the records that have these values of the format's qualifiers."""
        if values not in self._qualified:
            self._qualified[values] = ThirdParty(number=values[-1] or "")
            self._qualified[values].values[1] = values
        return self._qualified[values]

    def number_foreigners(self, parties: Iterable[ThirdParty]) -> None:
        unnumbered = (party for party in parties if party.abroad and not party.number)
        unidentified = {party.key: party for party in unnumbered if party.members[0][1].document_type == "43"}
        if unidentified and not self.inputs.declaration.parties[0].refuses_unidentified:
            for key, number in self.inputs.number_foreigners(sorted(unidentified)).items():
                party = unidentified[key]
                party.number = str(number)
                party.members = [(contact, own._replace(number=party.number)) for contact, own in party.members]

    def describe(self, party: ThirdParty, place: int) -> list[Issue]:
        """Fill in the party's attributes for a place in the record, and return what is wrong with them."""
        if party is self.pooled:
            contact = self.contacts.by_id[self.inputs.filer_id]
            party.values[place], problems = self.describers[place].describe_pooled(contact)
            found = [about(contact.name, contact.id, problem, party.total) for problem in problems]
        elif len(party.members) == 1:
            contact = party.members[0][0]
            party.values[place], problems = self.describers[place].describe(*party.members[0])
            found = [party.issue(problem, party.total) for problem in problems]
        else:
            contact, found = self._describe_merged(party, place)
        if contact.id in self.contacts.renamed and not contact.is_company:
            found.append(about(contact.name, contact.id, causes.RENAMED(), party.total))
        if contact.id in self.contacts.moved and contact.municipality and self.inputs.declaration.parties[place].street:
            moved = causes.MOVED(municipality=contact.municipality.name)
            found.append(about(contact.name, contact.id, moved, party.total))
        party.has_error |= any(issue.problem.is_error for issue in found)
        return found

    def _describe_merged(self, party: ThirdParty, place: int) -> tuple[Contact, list[Issue]]:
        """Let the contact with the fewest errors speak. The others answer for their identification alone."""
        described = [(contact, *self.describers[place].describe(contact, id_)) for contact, id_ in party.members]
        contact, party.values[place], problems = min(described, key=lambda own: sum(p.is_error for p in own[2]))
        party.name, party.key = contact.name, contact.id
        found = [party.issue(problem, party.total) for problem in problems]
        others = [(other, identity) for other, identity in party.members if other is not contact]
        for other, identity in others:
            found += [about(other.name, other.id, problem, party.total) for problem in identity.problems]
        # An imported party, and the DIAN that comes with the addon, are no duplicates of the user's making.
        twins = [member for member, _ in party.members if member.id > 0 and member.id != self.inputs.dian_id]
        if len(twins) > 1 and (names := [twin.name for twin in twins if twin is not contact]):
            found.append(party.issue(causes.MERGED(number=party.number, others="; ".join(names)), party.total))
        return contact, found


def describe_units(inputs: Inputs, parties: Iterable[ThirdParty]) -> Iterator[Issue]:
    code_limit, text_limit = (inputs.declaration.by_name[name].max_length or 0 for name in UNIT_NAMES[:2])
    first_with_code: dict[tuple[int, str], tuple[int, str]] = {}
    for party in parties:
        unit = inputs.units[party.key]
        values: list[str] = []
        # A project's code is unique in the company (0), a unit's in its project.
        for model, id_, within, typed, name in (
            (PROJECT, unit.project_id, 0, unit.project_code, unit.project_name),
            (UNIT, party.key, unit.project_id, unit.code, unit.name),
        ):
            code, description, label = alphanumeric(typed), latin1(name), f"{typed} {name}"
            values += [code, description[:text_limit].rstrip()]
            other_id, other = first_with_code.setdefault((within, code.upper()), (id_, label))
            problems = [causes.DESCRIPTION_CUT(limit=text_limit)] if len(description) > text_limit else []
            if not 0 < len(code) <= code_limit:
                problems.append(causes.BAD_CODE(code=typed, limit=code_limit))
            elif other_id != id_:
                problems.append(causes.SAME_CODE(code=code, other=other))
            party.has_error |= any(problem.is_error for problem in problems)
            yield from (Issue(problem, label, model, [id_]) for problem in problems)
        party.values[1] = tuple(values)
