"""Forty untidy contacts, cleared in Chromium at 1366 x 768 while the tour counts the clicks."""

from odoo.tests import HttpCase

from ..common import MID_YEAR, YEAR, ExogenaSetup, issues, records
from . import untidy

TYPED_IN_THE_TOUR = {"RESTAURANTE DOÑA ROSA": "901555108", "PARQUEADERO CENTRO": "901555101"}


class TestUntidyContacts(ExogenaSetup, HttpCase):
    def tour_of_the_list(self, name):
        self.prepare_browser()
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        # A stored action gives the list an address to start from.
        values = {"name": "Terceros", "model_id": self.env["ir.model"]._get_id(filing._name), "state": "code"}
        values["group_ids"] = self.env.ref("l10n_co_exogena.group_user").ids
        values["code"] = f"action = model.browse({filing.id}).action_review_parties()"
        action = self.env["ir.actions.server"].sudo().create(values)
        self.start_tour(f"/odoo/action-{action.id}", f"l10n_co_exogena_{name}", login=self.user.login, timeout=600)
        self.env.invalidate_all()

    def test_a_group_whose_rows_are_fixed_loses_its_button(self):
        for partner in (self.partner("Maderas SAS", city="Medelin"), self.partner("Aceros SAS", "901555101-2")):
            self.bill(partner, ("513500", 1_000_000))
        self.tour_of_the_list("emptied_groups")

    def test_forty_contacts_take_at_most_35_clicks_and_keep_their_numbers(self):
        untidy.load(self, MID_YEAR)
        self.tour_of_the_list("untidy_contacts")
        report = self.run_wizard("1001")
        self.assertEqual(issues(report), [])
        expected = [TYPED_IN_THE_TOUR.get(row["name"]) or row["vat"].partition("-")[0][:9] for row in untidy.rows()]
        self.assertCountEqual([record["nid"] for record in records(report)], expected)
        names = {record["nid"]: [record.get(name) for name in ("nom1", "apl1", "raz")] for record in records(report)}
        self.assertEqual(
            [names[number] for number in ("71200106", "43502334", "900800410")],
            [["CARLOS", "DE LA HOZ", None], ["Pedro", "Cano", None], [None, None, "HOTEL LAS PALMAS"]],
        )
