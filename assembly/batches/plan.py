"""Which batch each contact belongs to. Contacts that are one third party are always in the same one."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from odoo.tools import SQL, split_every

from ...ledger import contacts, trace
from ...ledger.items import FIXED_PARTY_MODES
from ...ledger.parts import Placement
from ...ledger.readers import Amount, BalanceReader
from ...muisca.party import Identity
from ..assemble import named_by_setup
from ..descriptions import Descriptions
from ..inputs import Inputs
from .storage import PENDING, SHARED, Batch


class Plan:
    def __init__(self, inputs: Inputs, descriptions: Descriptions, manual_lines: Sequence[Amount]) -> None:
        self.inputs, self.descriptions, self.manual_lines = inputs, descriptions, manual_lines
        self.batches: list[Batch] = []

    def _identities(self, contact_ids: Iterable[int]) -> Iterator[tuple[int, int, Identity]]:
        """Yield each contact with the one that it is reported as, and that one's identity."""
        for ids in split_every(contacts.CONTACTS_A_READ, contact_ids):
            found = self.inputs.read_contacts(ids)
            for asked, id_ in found.reported_as.items():
                yield asked, id_, self.descriptions.identity(found.by_id[id_])
            self.descriptions.forget_if_many()

    def _bears_on_others(self, placement: Placement) -> bool:
        concept = self.inputs.concepts.get(placement.concept)
        return bool(placement.cause or placement.party_mode in FIXED_PARTY_MODES or (concept and concept.under_filer))

    @cached_property
    def _involved(self) -> list[tuple[int, int, Identity]]:
        """Return those who share an issue or an amount with somebody else, or have a manual line."""
        inputs, reader = self.inputs, self.inputs.reader
        old = [abs(line.balance) for line in self.manual_lines if line.manual_line_id in inputs.old_lines]
        matches = reader.crossed_matches() if isinstance(reader, BalanceReader) else []
        ids = {
            *named_by_setup(inputs),
            *trace.parties_of(kind for kind, place in reader.kinds.items() if self._bears_on_others(place)),
            *(reader.sums.parties(SQL("abs(amount) = ANY(%s)", old)) if old else ()),
            *(line.contact_id for line in self.manual_lines),
            *(id_ for match in matches for id_ in match.contact_ids),
            *(pick.contact_key for pick in inputs.picks or ()),
        }
        return list(self._identities(sorted(filter(None, ids))))

    def _number(self, identity: Identity) -> int:
        return 1 + zlib.crc32(repr(identity.key).encode()) % (len(self.batches) - 1)

    def _place(self, contact_ids: Iterable[int]) -> set[int]:
        """Put contacts in their batches, and return the numbers of those."""
        shared = {identity.key for _, _, identity in self._involved}
        picked = {pick.number for pick in self.inputs.picks or ()}
        numbers = set()
        for asked, id_, identity in self._identities(contact_ids):
            # Those abroad with no identification are numbered all together.
            is_unnamed = identity.is_generic or (identity.abroad and not identity.number)
            is_shared = is_unnamed or identity.key in shared or identity.number in picked
            batch = self.batches[SHARED if is_shared else self._number(identity)]
            batch.contact_ids.append(asked)
            batch.watched_ids += {asked, id_}
            numbers.add(batch.number)
        return numbers

    def _digest(self, batch: Batch) -> str:
        return str(zlib.crc32(repr(contacts.marks(self.inputs.reader.books, batch.watched_ids)).encode()))

    def _reset(self, numbers: set[int]) -> list[Batch]:
        changed = [self.batches[number] for number in sorted(numbers)]
        if SHARED in numbers:
            involved = (each for asked, id_, _ in self._involved for each in (asked, id_) if each > 0)
            self.batches[SHARED].watched_ids += involved
        for batch in changed:
            batch.state = PENDING
        return changed

    def signed(self, batches: list[Batch]) -> list[Batch]:
        """Give batches that were drawn or revised their digests, which they need to be stored."""
        self._read_marks(batches)
        for batch in batches:
            batch.watched_ids = sorted(set(batch.watched_ids))
            batch.digest = self._digest(batch)
        return batches

    def _read_marks(self, batches: list[Batch]) -> None:
        contacts.marks(self.inputs.reader.books, [id_ for batch in batches for id_ in batch.watched_ids])

    def draw(self, size: int) -> list[Batch]:
        contact_ids = trace.parties_of(self.inputs.reader.kinds)
        self.batches = [Batch(number) for number in range(len(contact_ids) // size + 2)]
        self._place(contact_ids)
        return self._reset(set(range(len(self.batches))))

    def revise(self, batches: list[Batch]) -> list[Batch]:
        """Take up stored batches, place again the contacts of those that changed, and return all that this touches."""
        self.batches = batches
        self._read_marks(batches)
        numbers = {batch.number for batch in batches if batch.digest != self._digest(batch)}
        if not numbers:
            return []
        if SHARED in numbers:
            # One of its contacts may now be the twin of somebody in another batch.
            numbers.update(self._number(identity) for _, _, identity in self._involved)
        moving = [id_ for number in numbers for id_ in batches[number].contact_ids]
        for number in numbers:
            batches[number].contact_ids, batches[number].watched_ids = [], []
        return self._reset(numbers | self._place(moving))
