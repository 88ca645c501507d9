"""Who may read each field that the addon adds to Odoo's own models."""

from odoo.exceptions import AccessError, UserError
from odoo.tests import Form

from ..common import FIRST, LAST, ExogenaCase, records, with_digit

ADDON = "l10n_co_exogena"
EXOGENA, STAFF, AS_THE_RECORD = f"{ADDON}.group_user", "base.group_user", None
NAME_PARTS = "first_name other_names first_surname second_surname"
READERS = {
    "res.partner": {
        EXOGENA: f"{NAME_PARTS} document_type municipality_id number is_person is_guess is_edited "
        "own_first_name own_other_names own_first_surname own_second_surname own_document_type own_municipality_id "
        "edited_name edited_city concept_id labour health_fund_id pension_fund_id dependant_type dependant_number "
        "dependant_name dependant_kinship",
        AS_THE_RECORD: "applies is_staff",
    },
    "res.partner.bank": {EXOGENA: "state", AS_THE_RECORD: "uses_1775"},
    # Billing users copy and reverse entries with their overrides. A customer on the portal reads the invoice too.
    "account.move": {
        EXOGENA: "reading reclassified_domain",
        STAFF: "left_out operation reclassified_ids contract_id",
        AS_THE_RECORD: "applies uses_1647 has_contracts revision",
    },
    "account.move.line": {
        EXOGENA: "reading share figure",
        STAFF: "partner_id beneficiary_id concept_id non_deductible left_out base contract_id",
        AS_THE_RECORD: "applies uses_1647 has_contracts",
    },
    # These are set-up, and say nothing of a person or an amount.
    "account.account": {
        AS_THE_RECORD: "vat_use vat_use_store transaction_tax transaction_tax_store is_transaction_tax is_vat "
        "municipality_id"
    },
    "account.tax": {AS_THE_RECORD: "applies kind municipality_id"},
    "account.journal": {AS_THE_RECORD: "applies left_out partner_id"},
    "l10n_latam.identification.type": {AS_THE_RECORD: "document_type"},
    "res.company": {AS_THE_RECORD: "applies uses_1647 uses_1775 uses_2625 uses_contracts has_contracts"},
}
TYPE, NUMBER = f"{ADDON}_dependant_type", f"{ADDON}_dependant_number"
CHILD = "1020304050"


class TestFieldAccess(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.other = cls.new_company("Otra SAS", with_digit(901_556_000))
        cls.neighbour = cls.new_user("vecina", "account.group_account_manager", cls.other)
        cls.clerk = cls.new_user("facturadora", "account.group_account_invoice,base.group_partner_manager")
        for user in (cls.user, cls.neighbour, cls.clerk):
            user.group_ids |= cls.env.ref("base.group_allow_export")
        cls.worker = cls.person()
        cls.env.cr.flush()
        cls.worker.with_context(tracking_disable=False).write(
            {TYPE: "11", NUMBER: CHILD, f"{ADDON}_labour": "yes", f"{ADDON}_health_fund_id": cls.partner("EPS SA").id}
        )
        cls.env.cr.flush()

    def seen_by(self, user, record, **context):
        self.env.invalidate_all()
        return record.with_env(self.env(user=user, context={"lang": "en_US", **context}))

    def ways_to_the_dependant(self, worker):
        """Return calls that each say whether they found the number."""
        return [
            lambda: worker.read([NUMBER])[0][NUMBER] == CHILD,
            lambda: worker in worker.search([(NUMBER, "like", CHILD[:4])]),
            lambda: CHILD in str(worker.export_data([NUMBER])),
            lambda: CHILD in str(worker.formatted_read_group([], [NUMBER], ["__count"])),
            lambda: CHILD in str(worker.formatted_read_group([], [], [f"{NUMBER}:max"])),
        ]

    def test_every_field_on_a_shared_model_has_its_readers_decided(self):
        found = {
            (name, field.name): field.groups
            for name in self.registry
            for field in self.env[name]._fields.values()
            if not name.startswith(ADDON) and ADDON in field._modules and not field.inherited
        }
        expected = {
            (model, f"{ADDON}_{name}"): group
            for model, groups in READERS.items()
            for group, names in groups.items()
            for name in names.split()
        }
        self.assertEqual(found, expected)

    def test_the_employers_users_find_the_dependant(self):
        ways = self.ways_to_the_dependant(self.seen_by(self.user, self.worker))
        self.assertEqual([way() for way in ways], [True] * len(ways))

    def test_other_users_of_the_company_are_refused_the_dependant(self):
        for way in self.ways_to_the_dependant(self.seen_by(self.clerk, self.worker)):
            self.assertRaises(UserError, way)
        self.assertNotIn(NUMBER, self.seen_by(self.clerk, self.worker).fields_get())

    def test_another_companys_users_find_no_dependant(self):
        ways = self.ways_to_the_dependant(self.seen_by(self.neighbour, self.worker))
        self.assertEqual([way() for way in ways], [False] * len(ways))
        for way in self.ways_to_the_dependant(
            self.seen_by(self.neighbour, self.worker, allowed_company_ids=self.company.ids)
        ):
            self.assertRaises(AccessError, way)

    def test_the_chatter_has_no_dependant_and_shows_the_rest_to_the_addons_users_alone(self):
        tracked = self.worker.sudo().message_ids.tracking_value_ids
        self.assertEqual(tracked.field_id.mapped("name"), [f"{ADDON}_labour"])
        shown = [tracked._filter_has_field_access(self.env(user=user)) for user in (self.user, self.clerk)]
        self.assertEqual(list(map(len, shown)), [1, 0])

    def test_each_company_reports_the_dependant_that_it_was_given(self):
        self.seen_by(self.neighbour, self.worker).write({TYPE: "12", NUMBER: "99"})
        self.allow(self.other)
        reported = []
        for company in (self.company, self.other):
            self.entry(("510506", 9_000_000, self.worker), ("110505", -9_000_000), company=company)
            values = {
                "company_id": company.id,
                "date_from": FIRST,
                "date_to": LAST,
                "format_id": self.version("2276").id,
            }
            both = self.env[f"{ADDON}.report"].with_context(allowed_company_ids=(self.company | self.other).ids)
            report = both.create(values)
            report.action_compute()
            report.action_generate()
            reported += [(record["tdocde"], record["nitde"]) for record in records(report)]
        self.assertEqual(reported, [("11", CHILD), ("12", "99")])

    def test_a_branch_and_its_filer_have_one_dependant(self):
        branch = self.new_company("Sucursal", parent_id=self.company.id)
        self.allow(branch)
        self.worker.with_company(branch).write({TYPE: "12", NUMBER: "99"})
        new = self.env["res.partner"].with_company(branch).create({"name": "Eva Sol Paz", TYPE: "11", NUMBER: "77"})
        self.assertEqual((self.worker | new).with_company(self.company).mapped(NUMBER), ["99", "77"])

    def test_an_ordinary_user_opens_edits_copies_and_bills_a_worker(self):
        worker = self.seen_by(self.clerk, self.worker)
        with Form(worker) as form:
            form.street = "Calle 1 # 2-34"
        self.assertFalse(worker.copy().with_env(self.env)[NUMBER])
        bill = self.seen_by(self.clerk, self.bill(self.worker, ("513500", 1_000_000)))
        draft = bill.copy({"invoice_date": bill.invoice_date})
        with Form(draft) as form:
            form.ref = "F-2"
        draft.action_post()
        self.assertEqual((draft.state, self.worker[NUMBER]), ("posted", CHILD))

    def test_an_ordinary_user_cannot_set_what_is_reported(self):
        for values in ({f"{ADDON}_first_name": "Eva"}, {f"{ADDON}_labour": "no"}, {TYPE: "11", NUMBER: "1"}):
            self.assertRaises(AccessError, self.seen_by(self.clerk, self.worker).write, values)
