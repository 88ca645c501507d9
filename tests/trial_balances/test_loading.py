"""A trial balance's life, its third parties, and the certificates that take it in."""

import base64
from datetime import date

from odoo.exceptions import AccessError, UserError

from ..certificates.common import MARCH_APRIL, Certifying
from ..common import SERVICES_4, VAT_19, VAT_WITHHELD, YEAR, figures, issues, records, with_digit
from ..entries.common import M
from .common import BALANCE, JULY, ROW, BalanceCase, encoded, row
from .layouts import xlsx

STRANGER = ("900777111", "FERRETERIA EL CLAVO SAS")


class TestLife(BalanceCase):
    def fees(self, size=12):
        return row("511035", size * M, 0, self.supplier)

    def paid_now(self):
        return figures(self.run_wizard("1001")).get(("5002", self.supplier_nit), {}).get("pago", 0)

    def test_a_file_that_fails_stores_nothing_and_leaves_the_last_one_in_force(self):
        closed = [row("511035", M, M, self.supplier), row("413505", M, M, self.customer)]
        with self.assertRaisesRegex(UserError, "balance.xlsx: .* from before closing"):
            self.load(*closed)
        self.assertEqual([self.count(name) for name in ("trial.row", "trial.account", "party")], [0, 0, 0])
        balance = self.load(self.fees())
        report = self.run_wizard("1001")
        balance.file = encoded(closed)
        with self.assertRaises(UserError):
            balance.action_load()
        self.assertFalse(report._outdated())
        balance.file = encoded([self.fees(13)])
        balance.action_load()
        self.assertIn("the trial balances", report._outdated()[report])
        self.assertEqual((self.paid_now(), self.env[BALANCE].search([("state", "=", "loaded")])), (13 * M, balance))

    def count(self, model):
        return self.env[f"l10n_co_exogena.{model}"].search_count([])

    def test_two_files_add_up_but_never_share_a_month_and_a_replacement_keeps_what_was_typed(self):
        first = self.load(self.fees(), row("511035", M), last=date(YEAR, 3, 31))
        self.env[ROW].search([("is_unnamed", "=", True), ("debit", "=", M)]).partner_id = self.supplier
        with self.assertRaisesRegex(UserError, "would count twice"):
            self.load(self.fees())
        self.load(self.fees(5), first=date(YEAR, 4, 1))
        self.assertEqual(self.paid_now(), 18 * M)
        self.load(self.fees(2), row("511035", 3 * M), last=date(YEAR, 3, 31), replaces_id=first.id)
        self.assertEqual(self.paid_now(), 10 * M)

    def test_the_one_behind_a_filed_report_is_kept_with_its_rows(self):
        balance = self.whole_year(self.fees())
        report = self.run_wizard("1001")
        report.action_mark_filed()
        with self.assertRaisesRegex(UserError, "is kept"):
            balance.unlink()
        balance.action_remove()
        self.env.invalidate_all()
        self.assertEqual((balance.state, report.status), ("kept", "moved"))
        self.assertEqual(self.opened(report.record_ids, "dian_pago"), 12 * M)
        self.assertTrue(balance.file)

    def test_an_unknown_layout_is_named_once(self):
        def upload(size, **dates):
            lines = [["Cta", "Quién", "Doc", "Antes", "Entra", "Sale", "Después"], ["1105", "", "", 0, 0, size, -size]]
            lines.append(["511035", "Proveedor", self.supplier_nit, 0, size, 0, size])
            return self.upload(file=base64.b64encode(xlsx(lines)), **dates)

        balance = upload(M)
        with self.assertRaisesRegex(UserError, "name its columns"):
            balance.action_load()
        balance.action_name_columns()
        self.assertEqual(balance.column_ids[0].samples, "1105 · 511035")
        roles = ("code", "name", "number", "opening", "debit", "credit", "closing")
        for column, role in zip(balance.column_ids, roles, strict=True):
            column.role = role
        balance.action_load()
        upload(2 * M, first=date(YEAR, 7, 1), last=date(YEAR, 12, 31)).action_load()
        self.assertEqual(self.paid_now(), 3 * M)

    def test_only_the_companys_users_read_it_and_nobody_edits_its_figures(self):
        balance = self.load(self.fees())
        other = self.new_user(
            "otra", "account.group_account_manager", self.new_company("Otra", with_digit(901_555_001))
        )
        for model in (balance, self.env[ROW].search([])):
            with self.assertRaises(AccessError):
                model.with_user(other).with_context(allowed_company_ids=other.company_id.ids).read()
        for record, values in ((balance, {"sums": {}}), (self.env[ROW].search([]), {"debit": 1})):
            with self.assertRaisesRegex(UserError, "only by loading"):
                record.write(values)

    def test_a_stranger_is_no_contact_and_is_reviewed_until_the_list_or_a_contact_gives_its_address(self):
        contacts, second = self.env["res.partner"].search_count([]), ("900777222", "TALLER SAS")
        balance = self.whole_year(row("513505", 2 * M, 0, STRANGER), row("513505", M, 0, second))
        self.assertEqual(self.env["res.partner"].search_count([]), contacts)
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        action = filing.action_review_parties()
        parties = self.env[action["res_model"]].with_context(**action["context"]).search(action["domain"])
        self.assertEqual(parties.mapped("summary"), ["Missing: address, municipality."] * 2)
        self.assertEqual(filing.parties_state, "error")
        listed = [["Identificación", "Nombre tercero", "Dirección", "Ciudad"], [*STRANGER, "Calle 5 # 10-20", "Cali"]]
        balance.list_file = base64.b64encode(xlsx(listed))
        balance.action_load_list()
        report = self.run_wizard("1001")
        self.assertEqual(
            set(report.issue_ids.filtered(lambda each: each.severity == "error").mapped("subject")), {second[1]}
        )
        self.partner("Taller SAS", with_digit(int(second[0])))
        self.assertTrue(report._outdated())
        found = [(each["nid"], each["raz"], each["dpto"]) for each in records(self.run_wizard("1001"))]
        self.assertEqual(sorted(found), [(*STRANGER, "76"), (second[0], "Taller SAS", "05")])


class TestCertificates(Certifying, BalanceCase):
    def test_they_take_it_in_where_a_rate_shows_the_base_and_stop_where_none_does(self):
        def dealt(party, withheld):
            taxes = (("236525", withheld), ("236701", 285_000), ("236801", 96_600))
            return row("513505", 10 * M, 0, party), *(row(code, 0, size, party) for code, size in taxes)

        self.load(*dealt(self.supplier, 400_000), *dealt(self.other, 123_000))
        self.bill(self.supplier, ("513595", 5 * M, SERVICES_4, VAT_19, VAT_WITHHELD), day=JULY)
        self.assertEqual(self.drafted(), [(15 * M, 15 * M, 4, 600_000)])
        self.assertEqual(self.drafted("ica", said=["assumed_municipality"]), [(10 * M, 10 * M, 9.66, 96_600)])
        self.assertEqual(self.drafted("vat"), [(10 * M, 1_900_000, 15, 285_000), (5 * M, 950_000, 15, 142_500)])
        self.drafted("vat", MARCH_APRIL, said=["undated"])
        self.assertEqual(len(self.drafted("vat", (date(YEAR, 7, 1), date(YEAR, 8, 31)))), 1)
        self.drafted(party=self.other, said=["no_base"])
        action = self.listed(partner_ids=self.other.ids).draft_ids.action_open()
        self.env[ROW].search(action["domain"]).base = 3_075_000
        self.assertEqual(self.drafted(party=self.other), [(10 * M, 3_075_000, 4, 123_000)])

    def test_months_that_count_twice_stop_them(self):
        self.load(row("513505", 10 * M, 0, self.supplier), row("236525", 0, 400_000, self.supplier))
        self.bought("513505", M)
        self.assertEqual(self.listed().draft_ids.mapped("state"), ["stopped"])
        self.assertIn("balance_overlap", issues(self.run_wizard("1001"), "error"))
