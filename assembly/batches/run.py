"""Summing, drawing the batches and assembling them, for as long as a transaction may take."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from ...ledger.readers import Amount
from .. import opinion
from ..assemble import assemble_batch, conclude
from ..inputs import Inputs
from ..result import Result
from ..tally import Tally
from .plan import Plan, draw
from .storage import Storage

# A batch has this many times the contacts of the longest whole report. Each costs a scan of the sums.
WHOLE_SIZES_A_BATCH = 5
# Percentages of the work.
SUMMED, PLANNED = 20, 30


class Run:
    """A report of no more than `size` contacts is assembled whole. Either way, its records wait in the storage."""

    def __init__(self, inputs: Inputs, manual_lines: Sequence[Amount], storage: Storage, size: int) -> None:
        self.inputs, self.manual_lines, self.storage, self.size = inputs, manual_lines, storage, size
        self.plan: Plan | None = None
        # How many of the plan's tasks are done: the second opinion, and then each batch.
        self.done = 0
        self.tally = Tally()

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
                self.tally.objections = opinion.objections(self.inputs)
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
            records, tally = assemble_batch(inputs, inputs.source.amounts(self.plan.batches[self.done - 1]))
            self.storage.keep_records(records)
            self.tally.add(tally)
        else:
            self.tally.objections = opinion.objections(self.inputs)
        self.done += 1

    def _finish(self, amounts: Sequence[Amount]) -> Result:
        result = conclude(self.inputs, [*amounts, *self.manual_lines], self.tally)
        self.storage.keep_records(result.records)
        return result

    def _pause(self) -> Result | None:
        digest = self.plan and self.inputs.contacts_digest(self.plan.watched)
        self.storage.save([self.plan, digest, self.done, self.tally.packed()])
        return None

    def _resume(self) -> bool:
        """Take up an earlier step's work. If one of its contacts has changed since, only its sums are of use."""
        if not (saved := self.storage.load()):
            return False
        plan, digest, done, tally = saved
        if plan and digest == self.inputs.contacts_digest(Plan(*plan).watched):
            self.plan, self.done, self.tally = Plan(*plan), done, Tally.unpack(tally)
        else:
            self.storage.forget_records()
        return True
