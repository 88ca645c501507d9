"""Working through a report's batches, for as long as a transaction may take, and bringing them together."""

import json
import math
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import chain

from odoo.tools import split_every

from ...ledger import trace
from ...ledger.bulk import to_json
from ...ledger.readers import Amount
from .. import opinion
from ..assemble import assemble, assemble_batch, conclude, describing
from ..descriptions import Descriptions
from ..inputs import Inputs
from ..result import Issue, Result
from ..tally import Tally
from .packing import packed
from .plain import PlainBatch
from .plan import Plan
from .storage import PENDING, SHARED, STORED, WAITING, Batch, Storage

# Few enough for a batch's objects to stay in the processor's cache.
CONTACTS_A_BATCH = 200
# A wave is fetched together. Python assembles it on one core while PostgreSQL stores and checks on another.
BATCHES_A_WAVE, FIRST_BATCHES, BATCHES_A_COPY = 300, 25, 10
# Percentages of the work.
SUMMED, PLANNED = 20, 30


class Run:
    def __init__(self, inputs: Inputs, manual_lines: Sequence[Amount], storage: Storage) -> None:
        self.inputs, self.manual_lines, self.storage = inputs, manual_lines, storage
        self.descriptions = Descriptions(inputs)
        self.plan = Plan(inputs, self.descriptions, manual_lines)
        self._opinion: list[Issue] | None = None
        self._unsaved: list[Batch] = []
        # Packed records that are not in the storage. Those of a report that takes one wave need never go there.
        self.held: list[bytes] = []

    def step(self, size: int, until: float, is_under_way: bool, start_over: Callable[[], None]) -> Result | None:
        """Work until that time of the monotonic clock, and return the result if it is reached.

        A report of no more than `size` contacts is assembled whole, with no batch.
        """
        if is_new := not self._resume():
            start_over()
            if len(self.inputs.reader.contact_ids) <= size:
                return assemble(self.inputs, self.manual_lines)
            self._start()
        was_assembled = bool(self.plan.batches) and not self._pending
        if not (is_new and time.monotonic() > until):
            self._advance(size, until)
        # Storing a million records takes a step of its own.
        takes_steps = is_under_way and not is_new and until < math.inf
        if was_assembled or not (takes_steps or time.monotonic() > until):
            return self._finish()
        self.inputs.reader.keep_trace()
        self.keep_held()
        return None

    def keep_held(self) -> None:
        self.storage.keep_records(self.held)
        self.held = []

    def _resume(self) -> bool:
        """Take up the batches of an earlier run. It is false with none, or when they leave nothing to do."""
        if not (batches := self.storage.batches()):
            return False
        self.inputs.reader.take_up(self.inputs.owner)
        if len(batches) == 1:
            return True  # The books are summed, and no more.
        changed = self.plan.revise(batches)
        if all(batch.state == STORED for batch in batches):
            self.plan.batches = []
            return False
        self.storage.save(self.plan.signed(changed))
        known = self.storage.tally([SHARED])
        # Its issues name their third parties.
        renamed = {id_ for batch in changed for id_ in batch.watched_ids}
        if known and renamed.isdisjoint(issue.partner_id for issue in known.issues):
            self._opinion = known.issues
        return True

    def _start(self) -> None:
        with describing(self.inputs, self.descriptions):
            self.inputs.reader.add_up(self.inputs.owner)
        self.storage.save([Batch(SHARED)])

    @property
    def _pending(self) -> list[Batch]:
        return [batch for batch in self.plan.batches if batch.state == PENDING and batch.number != SHARED]

    @property
    def percentage(self) -> int:
        batches = len(self.plan.batches)
        return 100 - (100 - PLANNED) * (len(self._pending) + 1) // batches if batches else SUMMED

    def _advance(self, size: int, until: float) -> None:
        """Draw the batches and assemble them, until that time of the monotonic clock. It always gets some way."""
        if not self.plan.batches:
            self._unsaved = self.plan.draw(min(size, CONTACTS_A_BATCH))
            if time.monotonic() > until:
                self._save_plan()
                return
        for wave in split_every(BATCHES_A_WAVE, self._pending):
            self._assemble_wave(wave)
            self.descriptions.forget_if_many()
            if time.monotonic() > until:
                break
        self._keep_sums_and_opinion()

    def _assemble_wave(self, wave: Sequence[Batch]) -> None:
        with ThreadPoolExecutor(1) as pool:
            # The thread starts on a few, and the rest are fetched meanwhile.
            done = chain(*(self._submit(pool, some) for some in (wave[:FIRST_BATCHES], wave[FIRST_BATCHES:]) if some))
            self._keep_sums_and_opinion()
            for some in split_every(BATCHES_A_COPY, zip(wave, done, strict=True)):
                self.held += (records for _, (records, _) in some)
                self.storage.keep_tallies({batch.number: tally for batch, (_, tally) in some}, WAITING)
                if len(wave) < len(self.plan.batches) - 1:
                    self.keep_held()
        for batch in wave:
            batch.state = WAITING

    def _submit(self, pool: ThreadPoolExecutor, batches: Sequence[Batch]) -> Iterator[tuple[bytes, str]]:
        batch_of = {id_: batch.number for batch in batches for id_ in batch.contact_ids}
        rows = self.inputs.reader.sums.rows_by_batch(batch_of)
        found = self.inputs.read_contacts([*batch_of, self.inputs.filer_id])
        inputs = replace(self.inputs, read_contacts=found.only, picks=None if self.inputs.picks is None else ())
        return pool.map(partial(self._assemble, inputs, rows), batches)

    def _assemble(self, inputs: Inputs, rows: dict[int, str], batch: Batch) -> tuple[bytes, str]:
        """Return a batch's records and tally as they are stored. The cursor is another thread's."""
        plain = PlainBatch(inputs, self.descriptions, batch.number)
        others = plain.take(json.loads(rows.pop(batch.number, "[]"), parse_float=Decimal))
        records, tally = assemble_batch(inputs, self.descriptions, others)
        tally.add(plain.tally)
        return "".join(plain.lines).encode() + packed(batch.number, records), to_json(tally.packed())

    def _save_plan(self) -> None:
        self.storage.save(self.plan.signed(self._unsaved))
        self._unsaved = []

    def _keep_sums_and_opinion(self) -> None:
        self._save_plan()
        self.inputs.reader.keep_trace()
        if self._opinion is None:
            self._opinion = opinion.on_books(self.inputs) if self.inputs.wants_opinion else []
            tally = to_json(Tally(issues=self._opinion).packed())
            self.storage.keep_tallies({SHARED: tally}, self.plan.batches[SHARED].state)

    @property
    def kept_numbers(self) -> list[int]:
        """Return the batches whose records the report already has."""
        return [batch.number for batch in self.plan.batches if batch.state == STORED and batch.number != SHARED]

    def _finish(self) -> Result:
        """Return the result. Its records are only the shared batch's. Either all are held, or all wait in storage."""
        shared, *others = self.plan.batches
        tally = self.storage.tally(batch.number for batch in others) or Tally()
        amounts = self.inputs.reader.amounts(trace.of_nobody_or(shared.contact_ids))
        result = conclude(self.inputs, self.descriptions, [*amounts, *self.manual_lines], tally, self._opinion)
        self.descriptions.forget_prepared()
        is_whole = bool(self.held)
        self.held.append(packed(SHARED, result.records))
        if not is_whole:
            self.keep_held()
        return result
