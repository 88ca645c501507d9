"""Reviewing many third parties: finding the contacts that look wrong, so that only those are followed further."""

from collections.abc import Iterable

from odoo.tools import split_every

from ..muisca.declaration import Format
from ..muisca.identity import identify
from ..muisca.party import Describer
from .batches.run import CONTACTS_A_READ
from .inputs import Inputs


def _demands(declaration: Format) -> frozenset[object]:
    """Return all that a format asks of a third party."""
    group = declaration.parties[0]
    attributes = {place: declaration.by_name[name] for place, name in enumerate(group.columns) if name}
    lacks = (group.needs_colombian_address, group.refuses_unidentified, not group.document_type, not group.company_name)
    longest = {(place, attribute.max_length) for place, attribute in attributes.items()}
    shortest = {(place, "least", each.min_length) for place, each in attributes.items() if (each.min_length or 0) > 1}
    return frozenset({*longest, *shortest, *(place for place, is_lacking in enumerate(lacks) if is_lacking)})


def _strictest(declarations: Iterable[Format]) -> list[Format]:
    """Leave out the formats that ask nothing that another does not."""
    by_demands = {_demands(declaration): declaration for declaration in declarations}
    return [each for own, each in by_demands.items() if not any(own < other for other in by_demands)]


def suspects(inputs: Inputs, declarations: Iterable[Format], everybody: Iterable[int]) -> set[int]:
    """Return the contacts with something wrong for one of these formats, and those that are reported with them."""
    describers = [
        Describer(inputs.gazetteer, inputs.surnames_first, each, each.parties[0]) for each in _strictest(declarations)
    ]
    keys: dict[int, int] = {}
    holders: dict[int, int] = {}
    wrong = set()
    for ids in split_every(CONTACTS_A_READ, everybody):
        found = inputs.read_contacts(ids)
        own_keys = {}
        for id_, contact in found.by_id.items():
            identity = identify(contact)
            own_keys[id_] = key = hash(identity.key)
            is_odd = identity.is_generic or not identity.number or holders.setdefault(key, id_) != id_
            is_edited = id_ in found.renamed or id_ in found.moved
            if is_odd or is_edited or any(each.describe(contact, identity)[1] for each in describers):
                wrong.add(key)
        keys.update((asked, own_keys[id_]) for asked, id_ in found.reported_as.items())
    return {id_ for id_, key in keys.items() if key in wrong}
