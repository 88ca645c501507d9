"""Who gets the identification that HR keeps for a worker whose contact hangs under the company."""

from odoo.exceptions import AccessError

from ..common import issues, records, with_digit
from .common import NeighboursCase

NUMBER = "1020304050"


class TestEmployeeNumber(NeighboursCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.other = cls.new_company("Otra SAS", with_digit(901_556_000))
        contact = {"name": "Ana Lucía Torres Pinzón", "parent_id": cls.company.partner_id.id}
        cls.worker = cls.env["res.partner"].create(contact)
        employee = {"name": cls.worker.name, "work_contact_id": cls.worker.id, "identification_id": NUMBER}
        cls.employee = cls.env["hr.employee"].sudo().create(employee)
        cls.entry(("510506", 9_000_000, cls.worker), ("110505", -9_000_000))

    def number_for(self, user):
        return self.worker.with_env(self.env(user=user, context={})).l10n_co_exogena_number

    def test_the_employers_exogena_user_gets_it_with_no_right_in_hr(self):
        self.assertFalse(self.user.has_group("hr.group_hr_user"))
        self.assertEqual(self.number_for(self.user), NUMBER)
        self.assertEqual([record["nitb"] for record in records(self.run_wizard("2276"))], [NUMBER])

    def test_nobody_else_gets_it(self):
        self.assertEqual(self.number_for(self.user), NUMBER)
        self.assertFalse(self.number_for(self.new_user("vecina", "account.group_account_manager", self.other)))
        self.assertRaises(AccessError, self.number_for, self.new_user("facturadora", "account.group_account_invoice"))

    def test_another_companys_employee_record_is_not_read(self):
        self.employee.identification_id = False
        values = {"name": self.worker.name, "work_contact_id": self.worker.id, "identification_id": NUMBER}
        self.env["hr.employee"].sudo().with_company(self.other).create(values)
        self.allow(self.other)
        self.env.invalidate_all()
        self.assertFalse(self.number_for(self.user))
        self.assertIn("no_number", issues(self.run_wizard("2276"), "error"))
