"""Format 1775: the register of bank accounts, and its events."""

from datetime import date, datetime

from odoo.exceptions import AccessError, UserError, ValidationError
from odoo.tests import Form

from ..common import header, issues, number, records, roots, with_digit
from .common import APRIL, IN_APRIL, MARCH, BankAccountsCase


class TestRegister1775(BankAccountsCase):
    # Events that record themselves

    def test_each_reported_change_is_one_modification(self):
        principal, other = self.person(), self.partner("Otra SAS")
        account = self.enrol("1")
        changes = [
            (account, {"account_type": "current", "acc_number": "2"}, "tcta", "2"),
            (account.partner_bank_id, {"acc_number": "03"}, "ncta", "03"),
            (self.holder, {"name": "Fiduciaria del Mar SAS", "city": "Cali"}, "dptotc", "76"),
            (self.holder, {"vat": with_digit(900111222)}, "nittc", "900111222"),
            (account, {"principal_id": principal.id}, "nitman", number(principal)),
            (principal, {"street": "Calle 9 # 9-09"}, "dirman", "Calle 9 # 9-09"),
            (principal, {"l10n_co_exogena_first_surname": "De la Torre"}, "apl1man", "De la Torre"),
            (account.partner_bank_id, {"partner_id": other.id}, "raztc", "Otra SAS"),
            (account, {"principal_id": False}, "nitman", None),
        ]
        for record, values, _, _ in changes:
            record.write(values)
        self.assertEqual(
            [(r["tevt"], r.get(c[2])) for r, c in zip(records(self.month())[1:], changes, strict=True)],
            [("2", change[3]) for change in changes],
        )

    def test_what_is_not_reported_records_nothing(self):
        account = self.enrol("0012-345678-9")
        self.holder.write({"email": "a@example.com", "phone": "604", "name": self.holder.name, "city": "MEDELLIN"})
        self.holder.vat = "890.903.938-8"
        account.partner_bank_id.write({"acc_number": "0012 345678 9", "sequence": 3})
        account.account_type = "savings"
        self.assertEqual(self.history(account), ["registration"])

    def test_a_contact_person_is_reported_as_their_company(self):
        account = self.enrol(holder=self.person(vat=False, parent_id=self.holder.id))
        self.holder.street = "Calle 5 # 5-05"
        self.assertEqual(self.history(account), ["registration", "modification"])
        self.assertEqual(self.reported("nittc", "dirtc")[1], ("890903938", "Calle 5 # 5-05"))

    def test_whoever_edits_the_contact_records_the_event(self):
        account = self.enrol()
        elsewhere = self.new_company("Hermana SAS", with_digit(901_555_111))
        seller = self.new_user("vendedor", "base.group_user,base.group_partner_manager", elsewhere)
        env = self.env(user=seller, context={"default_account_type": "income", "default_active": True})
        self.holder.with_env(env).street = "Calle 5 # 5-05"
        account.partner_bank_id.with_env(env).action_archive()
        self.assertEqual(self.history(account), ["registration", "modification", "exclusion"])

    def test_withdrawing_archiving_and_deleting_are_exclusions(self):
        withdrawn, archived, deleted = self.enrol("1"), self.enrol("2"), self.enrol("3")
        withdrawn.action_withdraw()
        withdrawn.action_withdraw()
        archived.partner_bank_id.action_archive()
        deleted.partner_bank_id.unlink()
        self.holder.street = "Calle 5 # 5-05"
        withdrawn.action_enrol()
        self.assertEqual(
            self.reported("ncta", "tevt"),
            [("1", "1"), ("2", "1"), ("3", "1"), ("1", "3"), ("2", "3"), ("3", "3"), ("1", "1")],
        )
        with self.assertRaisesRegex(UserError, "archived"):
            archived.action_enrol()
        archived.partner_bank_id.action_unarchive()
        self.assertEqual((withdrawn | archived).mapped("state"), ["enrolled", "withdrawn"])

    def test_merging_contacts_modifies_what_changes(self):
        twin = self.partner(self.holder.name, self.holder.vat)
        old = self.partner("Nombre Anterior SAS")
        same, held, agent = self.enrol("1", twin), self.enrol("2", old), self.enrol("3", principal_id=old.id)
        self.merge(twin | old, self.holder)
        self.assertEqual(self.history(same), ["registration"])
        self.assertEqual([self.history(a) for a in held | agent], [["registration", "modification"]] * 2)
        self.assertEqual(
            [name for acc_number, name in self.reported("ncta", "raztc") if acc_number == "2"],
            ["Nombre Anterior SAS", "Fiduciaria del Río SAS"],
        )

    def test_merging_contacts_that_share_an_account_loses_no_event(self):
        twin = self.partner("Duplicada SAS")
        kept, _, closed = self.enrol("1"), self.enrol("1", twin), self.enrol("2", twin)
        closed.partner_bank_id.action_archive()
        self.month().action_mark_filed()
        self.merge(twin, self.holder)
        self.assertEqual(self.accounts.search([]), kept | closed)
        self.assertEqual(self.history(kept), ["registration", "registration", "modification"])
        self.assertEqual((closed.partner_id, self.history(closed)), (self.holder, ["registration", "exclusion"]))

    # Earlier dates and imports

    def test_an_earlier_date(self):
        self.clock.move_to(IN_APRIL)
        account = self.enrol(enrolled_on=MARCH)
        with Form(self.events) as form:
            form.account_id, form.event_type, form.moment = account, "exclusion", datetime(2026, 3, 20, 17)
        self.assertEqual(
            self.reported("tevt", "fecevt", "raztc"),
            [("1", "2026-03-01T00:00:00", self.holder.name), ("3", "2026-03-20T12:00:00", self.holder.name)],
        )
        account.enrolled_on = date(2026, 3, 2)
        self.assertEqual((account.state, account.enrolled_on), ("withdrawn", date(2026, 3, 2)))
        self.assertEqual(self.reported("fecevt")[0], ("2026-03-02T00:00:00",))

    def test_bad_enrolments_are_refused(self):
        self.enrol("1-2")
        for message, values in {
            "already in the register": {"acc_number": "12"},
            "future": {"enrolled_on": APRIL},
            "its number and its holder": {"acc_number": "--"},
            "savings or current": {"account_type": False},
        }.items():
            with self.subTest(message), self.assertRaisesRegex(ValidationError, message), self.env.cr.savepoint():
                self.enrol(**values)

    def test_importing_accounts(self):
        bank = self.env["res.partner.bank"].create({"acc_number": "000-7", "partner_id": self.holder.id})
        principal = self.partner("Mandante SAS")
        accounts = self.load(
            self.accounts,
            ("acc_number", "partner_id", "account_type", "principal_id", "enrolled_on"),
            ("0007", "890903938-8", "Savings", "", "2026-03-01"),
            ("0008", self.holder.name, "current", "Mandante SAS", ""),
        )
        self.assertEqual((accounts[0].partner_bank_id, len(self.holder.bank_ids)), (bank, 2))
        self.assertEqual(
            self.reported("ncta", "tcta", "nitman", "fecevt"),
            [("0007", "1", None, "2026-03-01T00:00:00"), ("0008", "2", number(principal), "2026-03-10T10:00:00")],
        )

    def test_importing_events(self):
        self.user.tz = "Europe/Madrid"
        known = self.enrol("0009", enrolled_on=date(2026, 1, 5))
        names = ("acc_number", "partner_id", "account_type", "event_type", "moment", "holder_street")
        events = self.load(
            self.events,
            names,
            ("0005", self.holder.name, "Savings", "First registration", "2026-03-01 00:00:00", "Calle 1 # 1-01"),
            ("0005", self.holder.name, "Savings", "Modification", "2026-03-02 08:00:00", ""),
            ("00-09", "", "", "Exclusion", "2026-03-03 08:00:00", ""),
        )
        self.assertEqual(
            self.reported("ncta", "tevt", "fecevt", "dirtc"),
            [
                ("0005", "1", "2026-03-01T00:00:00", "Calle 1 # 1-01"),
                ("0005", "2", "2026-03-02T08:00:00", "Carrera 43A # 1-50"),
                ("0009", "3", "2026-03-03T08:00:00", "Carrera 43A # 1-50"),
            ],
        )
        self.assertEqual((events[0].account_id.state, known.state), ("enrolled", "withdrawn"))
        refused = self.events.load(list(names), [["404", "", "", "Exclusion", "2026-03-03 08:00:00", ""]])
        self.assertIn('"404" is not that of one enrolled account', refused["messages"][0]["message"])

    def test_events_out_of_sequence_are_warned_of(self):
        account = self.enrol(enrolled_on=date(2026, 2, 1))
        kinds = ("registration", "exclusion", "modification")
        self.events.create([{"account_id": account.id, "event_type": kind} for kind in kinds])
        self.assertEqual(issues(self.month(), "warning"), ["account_registered_twice", "event_after_exclusion"])

    # History and corrections

    def test_a_later_edit_never_rewrites_an_earlier_month(self):
        account = self.enrol("1")
        march = self.month()
        self.clock.move_to(IN_APRIL)
        self.holder.name = "Nuevo Nombre SAS"
        account.acc_number = "2"
        march.invalidate_recordset()
        self.assertFalse(march.is_outdated)
        self.assertEqual(self.reported("ncta", "raztc"), [("1", "Fiduciaria del Río SAS")])
        self.assertEqual(self.reported("ncta", "raztc", first=APRIL), [(n, "Nuevo Nombre SAS") for n in "12"])

    def test_an_account_cannot_be_deleted_from_under_its_history(self):
        principal = self.partner()
        account = self.enrol(principal_id=principal.id)
        for record, message in ((account, "has events"), (self.holder, "1775"), (principal, "1775")):
            with self.assertRaisesRegex(UserError, message):
                record.unlink()
        parties = account.event_ids.holder_party_id | account.event_ids.principal_party_id
        account.event_ids.unlink()
        account.unlink()
        self.assertFalse(account.exists() or parties.exists())

    def test_a_correction_by_hand_outdates_the_report_and_sticks(self):
        account = self.enrol()
        report = self.month()
        with Form(account.event_ids) as form:
            form.holder_street, form.acc_number = "Calle 8 # 8-08", "0044"
        report.invalidate_recordset()
        self.assertIn("the account events", report.freshness_note)
        self.holder.name = self.holder.name
        self.assertEqual(self.reported("ncta", "dirtc"), [("0044", "Calle 8 # 8-08")])
        self.assertEqual(self.holder.street, "Carrera 43A # 1-50")

    def test_a_forgotten_principal_is_added_to_the_event(self):
        event, principal = self.enrol().event_ids, self.partner("Mandante SAS")
        event.principal_id = principal
        self.assertEqual(self.reported("razman"), [("Mandante SAS",)])
        event.principal_id = False
        self.assertEqual(self.reported("razman"), [(None,)])

    def test_taking_the_contacts_current_data_leaves_no_idle_modification(self):
        account = self.enrol(holder=self.partner(street=False))
        self.clock.move_to(IN_APRIL)
        account.partner_id.street = "Calle 8 # 8-08"
        report = self.month()
        self.assertEqual(issues(report), ["no_street"])
        self.events.browse(report.issue_ids.action_open()["res_id"]).action_take_current_data()
        self.assertEqual(self.reported("dirtc"), [("Calle 8 # 8-08",)])
        self.assertEqual(self.history(account), ["registration"])

    def test_a_filed_event_is_locked_except_during_a_replacement(self):
        account = self.enrol()
        event, filed = account.event_ids, self.month()
        filed.action_mark_filed()
        attempts = (
            lambda: event.write({"acc_number": "5"}),
            lambda: event.holder_party_id.write({"street": "Calle 8 # 8-08"}),
            lambda: account.write({"enrolled_on": MARCH}),
            event.action_take_current_data,
            event.unlink,
        )
        for attempt in attempts:
            with self.assertRaisesRegex(UserError, "is filed in 1775 v1 · 2026-03"):
                attempt()
        self.month(send_concept="replace")
        event.holder_street = "Calle 8 # 8-08"
        replacement = self.month(send_concept="replace")
        self.assertEqual(header(roots(replacement)[0])["CodCpt"], "2")
        self.assertEqual(replacement.difference_ids.mapped("kind"), ["changed"])
        replacement.action_mark_filed()
        with self.assertRaisesRegex(UserError, "is filed in 1775 v1 · 2026-03 · replacement"):
            event.unlink()

    def test_a_partial_replacement_has_the_picked_events_with_their_seconds(self):
        account = self.enrol()
        self.holder.street = "Calle 2 # 2-02"
        filed = self.month()
        filed.action_mark_filed()
        values = {"format_id": filed.format_id.id, "date_from": filed.date_from, "date_to": filed.date_to}
        values |= {"send_concept": "replace", "replaces_id": filed.id, "replacement_scope": "partial"}
        partial = filed.create(values | {"picked_record_ids": filed.record_ids[1].ids})
        event = self.events.browse(filed.record_ids[1].action_open_event()["res_id"])
        event.holder_street = "Calle 3 # 3-03"
        partial.action_generate()
        self.assertEqual(
            [(r["tevt"], r["fecevt"], r["dirtc"]) for r in records(partial)],
            [("2", "2026-03-10T10:00:01", "Calle 3 # 3-03")],
        )
        event.unlink()
        partial.action_compute()
        self.assertEqual(issues(partial, "error"), ["not_withdrawn", "picked_event_gone"])
        self.assertEqual((partial.needs_total, account.state), (True, "enrolled"))

    def test_snapshots_are_not_offered_to_manual_lines(self):
        self.enrol()
        parties = self.env["l10n_co_exogena.party"]
        typed = parties.create({"name": "Fiduciaria Importada"})
        self.assertEqual([id_ for id_, _ in parties.name_search("Fiduciaria")], typed.ids)

    # Companies and the switch

    def test_branches_are_covered_and_other_companies_read_nothing(self):
        branch = self.new_company("Sucursal", parent_id=self.company.id)
        sister = self.new_company("Hermana SAS", with_digit(901_555_111))
        self.allow(branch, sister)
        own = self.enrol("1")
        for acc_number, company in (("2", branch), ("3", sister)):
            values = {"acc_number": acc_number, "partner_id": self.holder.id, "account_type": "savings"}
            self.accounts.with_company(company).create(values | {"company_id": company.id})
        self.assertEqual(self.reported("ncta"), [("1",), ("2",)])
        stranger = self.env(user=self.new_user("ajena", "account.group_account_manager", sister), context={})
        clerk = self.env(user=self.new_user("auxiliar", "account.group_account_invoice"), context={})
        self.assertEqual(self.events.with_env(stranger).search([]).mapped("acc_number"), ["3"])
        for env in (stranger, clerk):
            for record in (own, own.event_ids, own.event_ids.holder_party_id):
                with self.assertRaises(AccessError):
                    record.with_env(env).read(["display_name"])
            with self.assertRaises(AccessError):
                own.with_env(env).action_withdraw()
            with self.assertRaises(AccessError):
                self.events.with_env(env).create({"account_id": own.id, "event_type": "exclusion"})

    def test_the_switch_shows_the_screens_and_the_wizard_works_either_way(self):
        bank = self.env["res.partner.bank"].create({"acc_number": "0031", "partner_id": self.holder.id})
        action = bank.action_l10n_co_exogena_enrol()
        with Form(self.accounts.with_context(**action["context"])) as form:
            form.account_type = "current"
        self.assertEqual(bank.action_l10n_co_exogena_enrol()["res_id"], form.record.id)
        menu = self.env.ref("l10n_co_exogena.menu_bank_accounts")
        for is_on in (False, True):
            self.settings(uses_1775=is_on)
            bank.invalidate_recordset()
            self.assertEqual(menu.id in menu.load_menus(False), is_on)
            self.assertEqual(bank.l10n_co_exogena_uses_1775, is_on)
            self.assertEqual(self.reported("ncta", "tcta"), [("0031", "2")])
