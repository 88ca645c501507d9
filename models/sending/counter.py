"""Taking and freeing send numbers."""

from collections.abc import Collection

from odoo import models
from odoo.exceptions import UserError

MAX_NUMBER = 99_999_999
SEQUENCE = {"code": "l10n_co_exogena.send_number", "implementation": "no_gap", "use_date_range": True, "padding": 8}


class SendNumbers:
    """A filer's send numbers in one year of sending. A freed one is a gap that MUISCA will ask for.

    Nothing is stored before `save`, so a run can be played first. Whoever saves holds the lock on the filer's settings.
    """

    def __init__(self, filer: models.Model, year: int) -> None:
        self.env, self.filer, self.year = filer.env, filer, year
        files = self.env["l10n_co_exogena.file"].sudo().with_context(active_test=False)
        self._files = files.search([("company_id", "=", filer.id), ("year", "=", year)])
        self.live = {file.number for file in self._files if file.active}
        self.freed = {file.number for file in self._files if not file.active}
        self.next: int = self._range().number_next or 1

    def take(self, count: int, refill: bool) -> int:
        """Return the first of `count` consecutive free numbers. With `refill`, freed numbers are used first."""
        first = self.next
        while taken := self.live.intersection(range(first, first + count)):
            first = max(taken) + 1
        if refill:
            fitting = (number for number in self.freed if self.freed.issuperset(range(number, number + count)))
            first = min(first, min(fitting, default=first))
        self.live.update(range(first, first + count))
        self.freed -= self.live
        self.next = max(self.next, first + count)
        while self.next in self.live:
            self.next += 1
        return first

    def free(self, numbers: Collection[int]) -> None:
        self.live.difference_update(numbers)
        self.freed.update(numbers)
        while self.next - 1 in self.freed:
            self.next -= 1
            self.freed.remove(self.next)

    def set_next(self, number: int) -> None:
        """Take the user's word for the number that MUISCA expects, and store it."""
        if not 1 <= number <= MAX_NUMBER:
            raise UserError(self.env._("A send number is between 1 and %s.", MAX_NUMBER))
        if used := self._files.filtered(lambda file: file.active and file.number == number):
            text = self.env._(
                "Send number %(number)s belongs to a file of %(report)s. Choose another, or discard those files.",
                number=number,
                report=used.report_id.display_name or used.name,
            )
            raise UserError(text)
        # A number freed here may since have been used elsewhere, so the counter no longer steps back over it.
        self.freed, self.next = set(), number
        self.save()

    def save(self) -> None:
        self._files.filtered(lambda file: not file.active and file.number not in self.freed).unlink()
        settings = self.env["l10n_co_exogena.settings"]._ensure(self.filer)
        if not settings.sequence_id:
            own = {"name": f"Exógena: {self.filer.name}", "company_id": self.filer.id}
            settings.sequence_id = settings.sequence_id.create(SEQUENCE | own)
        period = self._range() or settings.sequence_id.date_range_ids.create(
            {"sequence_id": settings.sequence_id.id, "date_from": f"{self.year}-01-01", "date_to": f"{self.year}-12-31"}
        )
        period.number_next = self.next

    def _range(self) -> models.Model:
        ranges = self.env["l10n_co_exogena.settings"]._of(self.filer).sequence_id.date_range_ids
        return ranges.filtered(lambda period: period.date_from.year == self.year)[:1]
