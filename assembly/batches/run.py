"""Working through a report's batches, for as long as a transaction may take, and bringing them together."""

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from odoo.tools import split_every

from ...ledger import bulk, trace
from ...ledger.contacts import Contacts
from ...ledger.readers import Amount
from .. import opinion
from ..assemble import assemble_batch, conclude, describing
from ..descriptions import Descriptions
from ..inputs import Inputs
from ..meanwhile import meanwhile
from ..result import Issue, Result
from ..tally import Tally
from .plan import Plan
from .storage import PENDING, SHARED, STORED, WAITING, Batch, Storage, to_json

# Fetched together, and assembled while PostgreSQL stores the wave before.
BATCHES_A_WAVE = 8
# A batch, its records as text and its packed tally.
Done = tuple[Batch, str, str]


class Run:
    def __init__(self, inputs: Inputs, manual_lines: Sequence[Amount], storage: Storage) -> None:
        self.inputs, self.manual_lines, self.storage = inputs, manual_lines, storage
        self.descriptions = Descriptions(inputs)
        self.plan = Plan(inputs, self.descriptions, manual_lines)
        self._opinion: list[Issue] | None = None

    def resume(self) -> bool:
        """Take up the batches of an earlier run. It is false with none, or when they leave nothing to do."""
        if not (batches := self.storage.batches()):
            return False
        self.inputs.reader.take_up(self.inputs.owner)
        changed = self.plan.revise(batches)
        self.storage.save(changed)
        known = self.storage.tally(SHARED)
        # Its issues name their third parties.
        renamed = {id_ for batch in changed for id_ in batch.watched_ids}
        if known and renamed.isdisjoint(issue.partner_id for issue in known.issues):
            self._opinion = known.issues
        return any(batch.state != STORED for batch in batches)

    def start(self, size: int) -> None:
        with describing(self.inputs, self.descriptions):
            self.inputs.reader.add_up(self.inputs.owner)
        self.storage.save(self.plan.draw(size))

    @property
    def _pending(self) -> list[Batch]:
        return [batch for batch in self.plan.batches if batch.state == PENDING and batch.number != SHARED]

    @property
    def percentage(self) -> int:
        return 100 - 100 * (len(self._pending) + 1) // len(self.plan.batches)

    def advance(self, until: float) -> None:
        """Assemble pending batches, at least one wave of them, until that time of the monotonic clock."""
        done: list[Done] = []
        for wave in split_every(BATCHES_A_WAVE, self._pending):
            ids = [id_ for batch in wave for id_ in batch.contact_ids]
            rows = self.inputs.reader.sums.rows(trace.of_parties(ids))
            found = self.inputs.read_contacts([*ids, self.inputs.filer_id])
            with meanwhile(partial(self._assemble, wave, rows, found)) as assembled:
                self._keep(done)
            done = assembled.result()
            self.descriptions.forget_if_many()
            if time.monotonic() > until:
                break
        self._keep(done)

    def _assemble(self, wave: Sequence[Batch], rows: list[Any], found: Contacts) -> list[Done]:
        own_rows: dict[int, list[Any]] = {batch.number: [] for batch in wave}
        by_contact = {id_: own_rows[batch.number] for batch in wave for id_ in batch.contact_ids}
        for row in rows:
            by_contact[row[2]].append(row)
        rows.clear()
        picks = None if self.inputs.picks is None else ()
        inputs = replace(self.inputs, read_contacts=found.only, picks=picks)
        done = []
        for batch in wave:
            amounts = inputs.reader.amounts_of(own_rows[batch.number])
            own_rows[batch.number].clear()
            records, tally = assemble_batch(inputs, self.descriptions, amounts)
            done.append((batch, bulk.as_text(self.storage.record_rows(batch.number, records)), to_json(tally.packed())))
        return done

    def _keep(self, done: list[Done]) -> None:
        """Do all that there is for PostgreSQL to do."""
        self.inputs.reader.keep_trace()
        if self._opinion is None:
            self._opinion = opinion.on_books(self.inputs) if self.inputs.wants_opinion else []
            packed = to_json(Tally(issues=self._opinion).packed())
            self.storage.keep_tally(SHARED, packed, self.plan.batches[SHARED].state)
        self.storage.keep_records("".join(records for _, records, _ in done))
        for batch, _, packed in done:
            batch.state = WAITING
            self.storage.keep_tally(batch.number, packed, WAITING)

    @property
    def is_assembled(self) -> bool:
        return not self._pending

    @property
    def kept_numbers(self) -> list[int]:
        """Return the batches whose records the report already has."""
        return [batch.number for batch in self.plan.batches if batch.state == STORED and batch.number != SHARED]

    def finish(self) -> Result:
        """Return the result. Its records are only the shared batch's, and wait in the storage with all the others."""
        shared, *others = self.plan.batches
        tally = Tally()
        for batch in others:
            tally.add(self.storage.tally(batch.number) or Tally())
        amounts = self.inputs.reader.amounts(trace.of_parties(shared.contact_ids, and_unnamed=True))
        result = conclude(self.inputs, self.descriptions, [*amounts, *self.manual_lines], tally, self._opinion)
        self.storage.keep_records(bulk.as_text(self.storage.record_rows(SHARED, result.records)))
        return result
