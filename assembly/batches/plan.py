"""Which batch each contact belongs to. Contacts that are one third party are always in the same one."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from odoo.tools import split_every

from ...ledger.items import FIXED_PARTY_MODES
from ...ledger.parts import Placement
from ...ledger.readers import Amount
from ...muisca.identity import Identity
from ..assemble import named_by_setup
from ..descriptions import Descriptions
from ..inputs import Inputs

CONTACTS_A_READ = 20_000


class Plan(NamedTuple):
    batches: list[list[int]]
    # Those who cannot be assembled apart. They come last, with what the batches leave.
    shared: list[int]
    # Every contact whose data the plan depends on.
    watched: list[int]


def _identities(inputs: Inputs, contact_ids: Iterable[int]) -> Iterator[tuple[int, int, Identity]]:
    """Yield each contact with the one that it is reported as, and that one's identity."""
    descriptions = Descriptions(inputs)
    for ids in split_every(CONTACTS_A_READ, contact_ids):
        found = inputs.read_contacts(ids)
        for asked, id_ in found.reported_as.items():
            yield asked, id_, descriptions.identity(found.by_id[id_])


def _involved(inputs: Inputs, manual_lines: Sequence[Amount]) -> list[int]:
    """Return those who share an issue or an amount with somebody else, or have a manual line."""

    def bears_on_others(placement: Placement) -> object:
        return placement.cause or placement.party_mode in FIXED_PARTY_MODES or placement.concept in inputs.under_filer

    ids = {
        *named_by_setup(inputs),
        *inputs.source.contact_ids(bears_on_others),
        *(line.contact_id for line in manual_lines),
        *(id_ for match in inputs.source.crossed_matches() for id_ in match.contact_ids),
        *(pick.contact_key for pick in inputs.picks or ()),
    }
    return sorted(filter(None, ids))


def draw(inputs: Inputs, manual_lines: Sequence[Amount], size: int) -> Plan:
    contact_ids = inputs.source.contact_ids()
    involved = list(_identities(inputs, _involved(inputs, manual_lines)))
    shared_keys = {identity.key for _, _, identity in involved}
    picked = {pick.number for pick in inputs.picks or ()}
    watched = {each for asked, id_, _ in involved for each in (asked, id_) if each > 0}
    batches: list[list[int]] = [[] for _ in range(len(contact_ids) // size + 1)]
    shared = []
    for asked, id_, identity in _identities(inputs, contact_ids):
        watched.update((asked, id_))
        # Those abroad with no identification are numbered all together.
        is_unnamed = identity.is_generic or (identity.abroad and not identity.number)
        if is_unnamed or identity.key in shared_keys or identity.number in picked:
            shared.append(asked)
        else:
            batches[zlib.crc32(repr(identity.key).encode()) % len(batches)].append(asked)
    return Plan(list(filter(None, batches)), shared, sorted(watched))
