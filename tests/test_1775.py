"""Format 1775: the register of bank accounts, its events, and the monthly file."""

from datetime import date, datetime, timedelta

from dateutil.relativedelta import relativedelta
from freezegun import freeze_time
from lxml import etree
from odoo.exceptions import AccessError, UserError, ValidationError
from odoo.tests import Form

from .common import ExogenaCase, header, issues, number, records, roots, with_digit

MARCH, APRIL = date(2026, 3, 1), date(2026, 4, 1)
# In UTC. Bogotá is five hours behind.
NOW, IN_APRIL = "2026-03-10 15:00:00", "2026-04-06 15:00:00"


class TestFormat1775(ExogenaCase):
    def setUp(self):
        super().setUp()
        freezer = freeze_time(NOW)
        self.clock = freezer.start()
        self.addCleanup(freezer.stop)
        self.accounts = self.env["l10n_co_exogena.bank.account"]
        self.events = self.env["l10n_co_exogena.account.event"]
        self.holder = self.partner("Fiduciaria del Río SAS", "890903938-8")

    def enrol(self, acc_number="0012-345678-9", holder=None, **values):
        values = {"partner_id": (holder or self.holder).id, "account_type": "savings", **values}
        return self.accounts.create({"acc_number": acc_number, **values})

    def month(self, first=MARCH, **values):
        return self.run_wizard("1775", date_from=first, date_to=first + relativedelta(day=31), **values)

    def reported(self, *names, first=MARCH):
        report = self.month(first)
        self.assertEqual(report.state, "generated", report.issue_ids.mapped("message"))
        return [tuple(record.get(name) for name in names) for record in records(report)]

    def history(self, account):
        return account.event_ids.sorted(lambda event: (event.moment, event.id)).mapped("event_type")

    def load(self, model, *rows):
        result = model.load(list(rows[0]), [list(row) for row in rows[1:]])
        self.assertEqual(result["messages"], [])
        return model.browse(result["ids"])

    def merge(self, source, target):
        self.env["base.partner.merge.automatic.wizard"]._merge((source | target).ids, target)

    # The file

    def test_numbers_keep_their_zeros_and_add_up_exactly(self):
        self.enrol("0012-345678-9")
        self.enrol("99999999999999999", account_type="current")
        report = self.month()
        self.assertEqual(
            [(r["ncta"], r["tcta"]) for r in records(report)], [("00123456789", "1"), ("99999999999999999", "2")]
        )
        self.assertEqual(report.attachment_ids.name, "Dmuisca_010177501202600000001.xml")
        self.assertEqual(
            header(roots(report)[0]),
            {"Ano": "2026", "CodCpt": "1", "Formato": "1775", "Version": "1", "NumEnvio": "1", "CantReg": "2"}
            | {"FecEnvio": "2026-03-10T10:00:00", "FecInicial": "2026-03-01", "FecFinal": "2026-03-31"}
            | {"ValorTotal": "100000000123456788"},
        )

    def test_company_holder_and_natural_principal(self):
        principal = self.person("Ana Lucía Torres Pinzón", "52123456", city="Bogotá", street="Calle 26 # 59-51")
        self.enrol(principal_id=principal.id)
        report = self.month()
        self.assertEqual([element.tag for element in roots(report)[0]], ["Cab", "ctas"])
        holder = {"nittc": "890903938", "dvtc": "8", "raztc": "Fiduciaria del Río SAS", "dirtc": "Carrera 43A # 1-50"}
        names = {"apl1man": "Torres", "apl2man": "Pinzón", "nom1man": "Ana", "nom2man": "Lucía"}
        expected = (
            (holder | {"dptotc": "05", "muntc": "001"})
            | (names | {"nitman": "52123456", "dvman": with_digit(52123456)[-1]})
            | {"dirman": "Calle 26 # 59-51", "dptoman": "11", "munman": "001"}
            | {"ncta": "00123456789", "tcta": "1", "tevt": "1", "fecevt": "2026-03-10T10:00:00"}
        )
        self.assertEqual(records(report), [expected])
        self.assertEqual(issues(report), ["citizen_id_as_nit"])

    def test_natural_holder_and_company_principal_or_none(self):
        person = self.person("Luis Mora")
        self.enrol("1", person, principal_id=self.holder.id)
        self.enrol("2", person)
        with_principal, without = records(self.month())
        names = ("nom1tc", "nom2tc", "apl1tc", "apl2tc", "raztc", "razman", "apl1man")
        self.assertEqual(
            [with_principal.get(name) for name in names], ["Luis", None, "Mora", None, None, self.holder.name, None]
        )
        self.assertEqual([name for name in without if name.endswith("man")], [])

    def test_long_texts_are_cut_to_the_annex_lengths(self):
        self.enrol(holder=self.partner("R" * 451, street="C" * 201))
        self.assertEqual(self.reported("raztc", "dirtc"), [("R" * 450, "C" * 200)])

    def test_holder_and_principal_need_a_nit_a_name_and_a_colombian_address(self):
        passport = self.env.ref("l10n_latam_base.it_pass").id
        faulty = {
            "no_number": self.partner("Sin NIT SAS", False),
            "needs_nit": self.person("John Smith", "AB12345", l10n_latam_identification_type_id=passport),
            "no_street": self.partner("Sin Dirección SAS", street=False),
            "no_city": self.partner("Sin Ciudad SAS", city=False),
            "name_incomplete": self.person("Ana"),
            "needs_colombian_address": self.partner("Lejana SAS", country_id=self.env.ref("base.us").id),
        }
        events = {}
        for index, (cause, contact) in enumerate(faulty.items()):
            both = self.enrol(f"1{index}", contact) | self.enrol(f"2{index}", principal_id=contact.id)
            events[cause] = [("id", "in", both.event_ids.ids)]
        report = self.month()
        errors = report.issue_ids.filtered(lambda issue: issue.severity == "error")
        self.assertEqual((report.state, len(report.attachment_ids)), ("computed", 0))
        own = errors.filtered(lambda error: faulty.get(error.cause) == error.partner_id)
        self.assertEqual({error.cause: error.action_open()["domain"] for error in own}, events)
        self.assertNotIn("value_missing", issues(report))

    def test_a_number_that_is_not_up_to_twenty_digits_opens_its_event(self):
        bad = self.enrol("1,23457E+17") | self.enrol("1" * 21, self.partner(street=False))
        errors = self.month().issue_ids.filtered(lambda issue: "Número de cuenta" in issue.message)
        self.assertEqual(set(errors.mapped("severity")), {"error"})
        self.assertCountEqual([error.action_open()["res_id"] for error in errors], bad.event_ids.ids)

    def test_only_enrolled_accounts_are_reported(self):
        self.env["res.partner.bank"].create({"acc_number": "555", "partner_id": self.holder.id})
        self.assertEqual(issues(self.month()), ["nothing_to_report"])
        self.enrol("777")
        self.assertEqual(self.reported("ncta"), [("777",)])

    def test_the_month_is_bogotas_and_whole(self):
        self.clock.move_to("2026-03-01 04:59:59")
        self.enrol("1")
        for acc_number, moment in enumerate(("2026-03-01 05:00:00", "2026-04-01 04:59:59", "2026-04-01 05:00:00"), 2):
            self.clock.move_to(moment)
            self.enrol(str(acc_number))
        self.user.tz = "Asia/Tokyo"
        self.assertEqual(self.reported("ncta", "fecevt"), [("2", "2026-03-01T00:00:00"), ("3", "2026-03-31T23:59:59")])
        with self.assertRaisesRegex(ValidationError, "one calendar month"):
            self.run_wizard("1775", date_from=MARCH, date_to=date(2026, 3, 30))

    def test_events_of_one_second_keep_their_order_their_key_and_their_month(self):
        for acc_number, moment in (("1", NOW), ("2", "2026-04-01 04:59:59")):
            self.clock.move_to(moment)
            account = self.enrol(acc_number, self.partner(street="Calle 1 # 1-01"))
            account.partner_id.street = "Calle 2 # 2-02"
            account.partner_id.street = "Calle 3 # 3-03"
            account.action_withdraw()
        steps = [("1", "Calle 1 # 1-01"), ("2", "Calle 2 # 2-02"), ("2", "Calle 3 # 3-03"), ("3", "Calle 3 # 3-03")]
        moments = [f"2026-03-10T10:00:0{n}" for n in range(4)] + [f"2026-03-31T23:59:5{n}" for n in range(6, 10)]
        expected = [(*step, moment) for step, moment in zip(steps * 2, moments, strict=True)]
        self.assertEqual(self.reported("tevt", "dirtc", "fecevt"), expected)

    def test_more_than_5000_events_make_two_files(self):
        account = self.enrol("7", enrolled_on=date(2026, 2, 1))
        start = datetime(2026, 3, 2)
        values = {"account_id": account.id, "event_type": "modification"}
        self.events.create([values | {"moment": start + timedelta(minutes=n)} for n in range(5001)])
        headers = [header(root) for root in roots(self.month())]
        self.assertEqual(
            [(h["NumEnvio"], h["CantReg"], h["ValorTotal"]) for h in headers], [("1", "5000", "35000"), ("2", "1", "7")]
        )

    def test_the_record_list_hides_amounts_and_opens_the_event(self):
        self.enrol()
        action = self.month().action_open_records()
        view = self.env[action["res_model"]].with_context(**action["context"]).get_view(view_type="list")
        arch = etree.fromstring(view["arch"])
        self.assertEqual(arch.xpath("field[@name='total']/@column_invisible"), ["1"])
        self.assertEqual(arch.xpath("field[@name='second_name']/@string"), ["Principal"])
        self.assertIn("action_open_event", arch.xpath("button/@name"))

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
        self.assertEqual((issues(partial, "error"), account.state), (["picked_event_gone"], "enrolled"))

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
