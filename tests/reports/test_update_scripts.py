"""What the update does to the scheduled actions, and to the manual lines from before entries were read whole."""

from ..common import ExogenaCase, issues
from ..manual.common import Importing


class TestUpdateScripts(Importing, ExogenaCase):
    def test_only_old_lines_that_the_books_may_give_too_stay_marked_and_are_asked_about(self):
        customer, stranger, namesake = self.partner(), self.partner(vat="860002964-4"), self.partner(vat="830122566-1")
        self.sale(customer, ("413500", 5_000_000))
        pairs = ((customer, 700_000), (namesake, 5_000_000), (stranger, 800_000))
        lines = [self.manual_line("1007", "4001", "ibru", *pair) for pair in pairs]
        rows = (f"4001;31;{customer.vat[:9]};Cliente SAS;169;900.000", "4001;31;890903938;Otro SAS;169;600.000")
        lines += self.imported("1007", "cpt;tdoc;nid;raz;pais;ibru", *rows, mode="add").line_ids.sorted("import_row")
        for line in lines:
            line.sudo().predates_reading = True
        self.migrate("old_lines")
        self.assertEqual([line.predates_reading for line in lines], [True, True, False, True, False])
        self.assertEqual(issues(self.run_wizard("1007")), ["old_manual_line"] * 3)

    def test_queued_work_goes_on_under_the_one_scheduled_action(self):
        runner = self.env.ref("l10n_co_exogena.cron_queue").sudo()
        self.bill(self.partner(), ("513500", 1_000_000))
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.queue_above", 1)
        report = self.run_wizard("1001")
        as_released = {"model_id": self.env["ir.model"]._get_id(report._name), "code": "model._cron_work_queue()"}
        runner.write(as_released | {"priority": 5})
        old = runner.create({"name": "Imports", "state": "code", **as_released})
        action = old.ir_actions_server_id
        self.env["ir.model.data"].sudo()._update_xmlids([{"xml_id": "l10n_co_exogena.cron_imports", "record": old}])
        self.migrate("background")
        self.assertFalse(old.exists() or action.exists())
        self.assertEqual((report.state, runner.priority), ("queued", 0))
        self.run_jobs()
        self.assertEqual(report.state, "generated")
