"""Format 1775: the monthly file."""

from datetime import date, datetime, timedelta

from lxml import etree
from odoo.exceptions import ValidationError

from ..common import header, issues, records, roots, with_digit
from .common import MARCH, NOW, BankAccountsCase


class TestFile1775(BankAccountsCase):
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
