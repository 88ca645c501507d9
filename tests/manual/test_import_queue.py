"""A long file is read, checked, compared and imported in the background."""

from unittest.mock import patch

from odoo.tools import mute_logger

from ...models import background
from ...sheets import limits
from ..common import ExogenaCase, figures, number
from .common import Importing

HEADER = "cpt;tdoc;nid;raz;pais;ibru"
ROWS = [f"4001;31;{810_000_000 + index};Cliente {index} SAS;169;1.000.000" for index in range(3)]


class TestImportQueue(Importing, ExogenaCase):
    def setUp(self):
        super().setUp()
        self.patch(limits, "ROWS_AT_ONCE", 2)

    def test_from_the_upload_to_the_report(self):
        customer = self.partner("Cliente SAS")
        self.sale(customer, ("413500", 5_000_000))
        upload = self.preview("1007", HEADER, *ROWS, f"4001;31;{number(customer)};;;4.000.000", mode="replace")
        self.assertEqual((upload.state, upload.queue_step, upload.progress), ("draft", "reading", 0))
        self.run_jobs()
        self.assertEqual((upload.state, upload.queue_step, upload.row_count), ("preview", False, 4))
        self.assertEqual((upload.figure_ids.books, upload.figure_ids.result), (5_000_000, 4_000_000))
        upload.action_import()
        self.assertEqual((upload.queue_step, upload.line_count), ("importing", 0))
        self.run_jobs()
        self.assertEqual((upload.state, upload.line_ids.create_uid), ("done", self.user))
        self.assertEqual(sum(each["ibru"] for each in figures(self.run_wizard("1007")).values()), 7_000_000)

    def test_errors_are_listed_and_nothing_is_compared(self):
        upload = self.preview("1007", HEADER, *ROWS, ROWS[0].replace("4001", "4999"))
        self.run_jobs()
        self.assertEqual((self.problems(upload), upload.queue_step), ([(5, "Concepto", "unknown_concept")], False))

    def test_cancelling_or_changing_the_import_stops_the_work(self):
        cancelled, changed = (self.preview("1007", HEADER, *ROWS) for _ in range(2))
        cancelled.action_leave_queue()
        changed.mode = "replace"
        self.run_jobs()
        self.assertEqual((cancelled + changed).mapped("state"), ["draft", "draft"])

    def test_a_step_that_keeps_failing_is_given_up_and_leaves_no_lines(self):
        upload = self.preview("1007", HEADER, *ROWS)
        self.run_jobs()
        upload.action_import()
        failing = patch.object(type(upload), "_line_rows", side_effect=OSError("No space left"))
        with failing, mute_logger(background.__name__):
            self.run_jobs()
        self.assertEqual((upload.state, upload.queue_step, self.count("party")), ("preview", False, 0))
        self.assertIn("No space left", upload.failure)

    def test_with_the_scheduled_action_off_the_work_is_done_at_once(self):
        self.env.ref("l10n_co_exogena.cron_queue").sudo().active = False
        self.assertEqual(self.imported("1007", HEADER, *ROWS).line_count, 3)
