"""Taking and freeing send numbers."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from odoo import api, models
from odoo.exceptions import UserError

MAX_NUMBER = 99_999_999


@dataclass
class Numbers:
    """A year's send numbers, apart from the database, so that a run can be played before it is made."""

    live: set[int]
    freed: set[int]
    next: int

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


class Counter(models.AbstractModel):
    """A filer's send numbers. Whoever changes them holds the lock on its settings."""

    _name = "l10n_co_exogena.counter"
    _description = "Exógena send numbers"

    @api.model
    def _next(self, filer: models.Model, year: int) -> int:
        return self._range(filer, year).number_next or 1

    @api.model
    def _set_next(self, filer: models.Model, year: int, number: int) -> None:
        """Take the user's word for the number that MUISCA expects."""
        if not 1 <= number <= MAX_NUMBER:
            raise UserError(self.env._("A send number is between 1 and %s.", MAX_NUMBER))
        files = self._files(filer, year)
        if used := files.filtered(lambda file: file.active and file.number == number):
            raise UserError(
                self.env._(
                    "Send number %(number)s belongs to a file of %(report)s. Choose another, or discard those files.",
                    number=number,
                    report=used.report_id.display_name or used.name,
                )
            )
        # A number freed here may since have been used elsewhere, so the counter no longer steps back over it.
        files.filtered(lambda file: not file.active).unlink()
        self._move(filer, year, number)

    @api.model
    def _take(self, filer: models.Model, year: int, count: int, refill: bool) -> int:
        numbers = self._numbers(filer, year)
        first = numbers.take(count, refill)
        self._keep(filer, year, numbers)
        return first

    @api.model
    def _step_back(self, filer: models.Model, year: int) -> None:
        numbers = self._numbers(filer, year)
        numbers.free(())
        self._keep(filer, year, numbers)

    @api.model
    def _numbers(self, filer: models.Model, year: int) -> Numbers:
        files = self._files(filer, year)
        live, freed = ({file.number for file in files if file.active == active} for active in (True, False))
        return Numbers(live, freed, self._next(filer, year))

    def _keep(self, filer: models.Model, year: int, numbers: Numbers) -> None:
        self._files(filer, year).filtered(lambda file: not file.active and file.number not in numbers.freed).unlink()
        self._move(filer, year, numbers.next)

    @api.model
    def _gaps(self, filer: models.Model, year: int) -> list[int]:
        """Return the freed numbers that MUISCA will ask for before some later file."""
        return sorted(file.number for file in self._files(filer, year) if not file.active)

    def _files(self, filer: models.Model, year: int) -> models.Model:
        files = self.env["l10n_co_exogena.file"].sudo().with_context(active_test=False)
        return files.search([("company_id", "=", filer.id), ("year", "=", year)])

    def _range(self, filer: models.Model, year: int) -> models.Model:
        ranges = self.env["l10n_co_exogena.settings"]._of(filer).sequence_id.date_range_ids
        return ranges.filtered(lambda period: period.date_from.year == year)[:1]

    def _move(self, filer: models.Model, year: int, number: int) -> None:
        settings = self.env["l10n_co_exogena.settings"]._ensure(filer)
        if not settings.sequence_id:
            settings.sequence_id = settings.sequence_id.create(
                {
                    "name": f"Exógena: {filer.name}",
                    "code": "l10n_co_exogena.send_number",
                    "implementation": "no_gap",
                    "use_date_range": True,
                    "padding": 8,
                    "company_id": filer.id,
                }
            )
        period = self._range(filer, year) or settings.sequence_id.date_range_ids.create(
            {"sequence_id": settings.sequence_id.id, "date_from": date(year, 1, 1), "date_to": date(year, 12, 31)}
        )
        period.number_next = number
