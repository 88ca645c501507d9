"""Summing, drawing the batches and assembling them, for as long as a transaction may take."""

import math
import time
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from odoo.tools import split_every

from ...ledger.items import FIXED_PARTY_MODES
from ...ledger.parts import Placement
from ...ledger.readers import Amount
from ...muisca.identity import Identity
from .. import opinion
from ..assemble import assemble_batch, conclude, named_by_setup
from ..inputs import Inputs
from ..result import Result
from .storage import Storage, pack, unpack

CONTACTS_A_READ = 20_000
# A batch has this many times the contacts of the longest whole report. Each costs a scan of the sums.
WHOLE_SIZES_A_BATCH = 5
# Percentages of the work.
READ, SUMMED, PLANNED = 10, 20, 30


class Plan(NamedTuple):
    batches: list[list[int]]
    # Those who cannot be assembled apart. They come last, with what the batches leave.
    shared: list[int]
    # Every contact whose data the plan depends on.
    watched: list[int]


def _identities(inputs: Inputs, contact_ids: Iterable[int]) -> Iterator[tuple[int, int, Identity]]:
    """Yield each contact with the one that it is reported as, and that one's identity."""
    for ids in split_every(CONTACTS_A_READ, contact_ids):
        found = inputs.read_contacts(ids)
        for asked, id_ in found.reported_as.items():
            yield asked, id_, inputs.identity(found.by_id[id_])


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
    """Put each contact in a batch. Contacts that are one third party are always in the same one."""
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


class Run:
    """A report of no more than `size` contacts is assembled whole. Either way, its records wait in the storage."""

    def __init__(self, inputs: Inputs, manual_lines: Sequence[Amount], storage: Storage, size: int) -> None:
        self.inputs, self.manual_lines, self.storage, self.size = inputs, manual_lines, storage, size
        self.plan: Plan | None = None
        # How many of the plan's tasks are done: the second opinion, and then each batch.
        self.done = 0
        self.so_far = Result()

    @property
    def percentage(self) -> int:
        return PLANNED + (100 - PLANNED) * self.done // (len(self.plan.batches) + 2) if self.plan else SUMMED

    def step(self, until: float, start_over: Callable[[], None]) -> Result | None:
        """Work until that time of the monotonic clock, and return the result if it is reached."""
        is_resumed = self._resume()
        if not is_resumed:
            start_over()
            self.inputs.source.add_up()
            if len(self.inputs.source.contact_ids()) <= self.size:
                self.so_far.objections = opinion.objections(self.inputs)
                return self._finish(self.inputs.source.amounts())
        has_worked = not is_resumed
        while not (self.plan and self.done > len(self.plan.batches)):
            if has_worked and time.monotonic() > until:
                return self._pause()
            self._advance()
            has_worked = True
        # Storing a million records takes a step of its own.
        if has_worked and (time.monotonic() > until or (is_resumed and until < math.inf)):
            return self._pause()
        return self._finish(self.inputs.source.amounts([0, *self.plan.shared]))

    def _advance(self) -> None:
        if not self.plan:
            self.plan = draw(self.inputs, self.manual_lines, self.size * WHOLE_SIZES_A_BATCH)
            return
        if self.done:
            # What a partial replacement picks is never in a batch.
            inputs = replace(self.inputs, picks=None if self.inputs.picks is None else ())
            batch = assemble_batch(inputs, inputs.source.amounts(self.plan.batches[self.done - 1]))
            self.storage.keep_records(batch.records)
            self.so_far.add(batch)
        else:
            self.so_far.objections = opinion.objections(self.inputs)
        self.done += 1

    def _finish(self, amounts: Sequence[Amount]) -> Result:
        result = conclude(self.inputs, [*amounts, *self.manual_lines], self.so_far)
        self.storage.keep_records(result.records)
        return result

    def _pause(self) -> Result | None:
        digest = self.plan and self.inputs.contacts_digest(self.plan.watched)
        self.storage.save([self.plan, digest, self.done, pack(self.so_far)])
        return None

    def _resume(self) -> bool:
        """Take up an earlier step's work. If one of its contacts has changed since, only its sums are of use."""
        if not (saved := self.storage.load()):
            return False
        plan, digest, done, packed = saved
        if plan and digest == self.inputs.contacts_digest(Plan(*plan).watched):
            self.plan, self.done, self.so_far = Plan(*plan), done, unpack(packed)
        else:
            self.storage.forget_records()
        return True
