"""The list of third parties to fix: its groups, previews and undoing, and numbers that stay whole."""

from hypothesis import given, settings
from hypothesis import strategies as st
from odoo.exceptions import AccessError, UserError
from odoo.tests import Form

from ..common import MID_YEAR, YEAR, ExogenaCase, issues, records, with_digit
from ..muisca.samples import SEEDED
from . import untidy
from .typed_numbers import NAMES, typed_numbers

STORED = ("vat", "is_company", "country_id", "l10n_latam_identification_type_id", "l10n_co_exogena_own_municipality_id")


class ListCase(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.contacts = untidy.load(cls, MID_YEAR)
        cls.filing = cls.env["l10n_co_exogena.filing"]._of(cls.company, YEAR)
        context = cls.filing.action_review_parties()["context"]
        cls.listed = cls.env["l10n_co_exogena.party.problem"].with_context(**context)

    def rows(self, *domain):
        return self.listed.search([("filing_id", "=", self.filing.id), *domain])

    def row(self, name):
        return self.rows(("partner_id", "=", self.contacts[name].id)).ensure_one()

    def opened(self, action):
        return self.env[action["res_model"]].browse(action["res_id"])

    def preview(self, kind):
        return self.opened(self.rows(("group_id.kind", "=", kind)).group_id.action_preview())

    def stored(self):
        return {name: partner.read(STORED) for name, partner in self.contacts.items()}


class TestFixing(ListCase):
    def test_a_row_says_all_that_its_contact_lacks(self):
        self.assertEqual(
            self.row("PARQUEADERO CENTRO").summary, "Missing: identification, address, municipality, country."
        )
        self.assertEqual(self.row("TRANSPORTES RAPIDO SAS").summary, "Missing: address, municipality.")

    def test_sound_contacts_are_not_listed(self):
        sound = [*list(self.contacts)[:10], "PLASTICOS DEL VALLE SAS", "LOGISTICA UNO SAS"]
        self.assertFalse(set(sound) & set(self.rows().mapped("name")))

    def test_a_group_is_previewed_applied_in_part_and_undone(self):
        before = self.stored()
        fix = self.preview("country")
        lines = fix.line_ids.grouped("name")
        self.assertEqual(set(lines), {"OSPINA CARDONA LUIS EDUARDO", "HOTEL LAS PALMAS"})
        self.assertEqual(self.stored(), before)
        lines["HOTEL LAS PALMAS"].is_chosen = False
        fix.action_apply()
        person = self.contacts["OSPINA CARDONA LUIS EDUARDO"]
        self.assertEqual((person.country_id.code, person.vat.partition("-")[0]), ("CO", "98500100"))
        self.assertEqual([name for name, values in self.stored().items() if values != before[name]], [person.name])
        self.assertEqual(self.row(person.name).group_id.kind, "missing")
        self.assertRaisesRegex(UserError, "already made", fix.action_apply)
        self.opened(self.listed.action_undo()).action_undo()
        self.assertEqual((self.stored(), self.row(person.name).group_id.kind), (before, "country"))
        self.assertEqual(self.listed.action_undo()["params"]["message"], "There is nothing to undo.")

    def test_undoing_goes_back_step_by_step_and_outlives_a_new_review(self):
        before = self.stored()
        for kind in ("cut_number", "city"):
            self.preview(kind).action_apply()
        self.row("LOGISTICA DOS SAS").action_apply_suggestion()
        self.listed.action_review_again()
        for _ in range(3):
            self.assertNotEqual(self.stored(), before)
            self.opened(self.listed.action_undo()).action_undo()
        self.assertEqual(self.stored(), before)

    def test_neither_applying_nor_undoing_overwrites_a_later_edit(self):
        first, second = self.contacts["SUMINISTROS XYZ SAS"], self.contacts["QUIMICOS ANDES SAS"]
        fix = self.preview("cut_number")
        first.vat = "901555101-6"
        self.assertIn("SUMINISTROS XYZ SAS: It was edited", fix.action_apply()["params"]["message"])
        second.vat = "901555102-3"
        self.assertIn("QUIMICOS ANDES SAS: It was edited", fix.action_undo()["params"]["message"])
        self.assertEqual((first.vat, second.vat), ("901555101-6", "901555102-3"))

    def test_a_municipality_is_not_given_to_a_city_that_changed_after_the_preview(self):
        fix, partner = self.preview("city"), self.contacts["MADERAS NORTE SAS"]
        partner.city = "Cali"
        fix.action_apply()
        self.assertEqual(partner.l10n_co_exogena_municipality_id.name, "Cali")

    def test_a_company_marked_as_a_person_has_its_button(self):
        shop = self.partner("Aceros del Sur SAS", "12345-8", is_company=False)
        self.bill(shop, ("513500", 1_000_000))
        self.listed.action_review_again()
        self.preview("company").action_apply()
        self.assertEqual((shop.is_company, shop.vat), (True, "12345-8"))

    def test_guessed_names_are_confirmed_as_a_group(self):
        person = self.person("Luis Alfonso Mora")
        self.bill(person, ("513500", 1_000_000))
        self.listed.action_review_again()
        fix = self.preview("names")
        self.assertEqual(fix.line_ids.new_text, "Given names: Luis Alfonso\nSurnames: Mora")
        fix.action_apply()
        self.assertEqual((person.l10n_co_exogena_is_guess, person.l10n_co_exogena_own_other_names), (False, "Alfonso"))

    def test_one_identification_is_not_given_to_several_rows(self):
        rows = self.row("PARQUEADERO CENTRO") | self.row("RESTAURANTE DOÑA ROSA")
        self.assertRaisesRegex(UserError, "one by one", rows.write, {"vat": "901555101-6"})

    def test_a_preview_is_its_makers_alone(self):
        clerk = self.new_user("auxiliar", "l10n_co_exogena.group_user")
        self.assertRaises(AccessError, self.preview("city").with_user(clerk).action_apply)

    def test_a_number_with_two_readings_has_no_suggestion_and_is_asked_once(self):
        row = self.row("Ana Milena Soto Paz")
        self.assertEqual((row.vat, row.status, row.suggestion), ("4350345-1", "warning", ""))
        row.vat = "43.503.451"
        partner = row.partner_id
        reported = (partner.l10n_co_exogena_document_type, partner.l10n_co_exogena_number)
        self.assertEqual((row.status, *reported), ("fixed", "13", "43503451"))

    def test_the_municipality_of_that_very_name_is_offered_first(self):
        [(_, name)] = self.env["l10n_co_exogena.municipality"].name_search("cali", limit=1)
        self.assertEqual(name, "Cali, Valle del Cauca (76001)")

    def test_of_namesakes_the_capital_or_the_much_larger_is_offered_first(self):
        places = self.env["l10n_co_exogena.municipality"]
        offered = [places.name_search(typed, limit=1)[0][1] for typed in ("armenia", "Arme", "florencia", "mosquera")]
        self.assertEqual([name[-6:-1] for name in offered], ["63001", "63001", "18001", "25473"])
        self.bill(self.partner("Café SAS", city="Armenia"), ("513500", 1_000_000))
        self.listed.action_review_again()
        self.assertRegex(self.rows(("name", "=", "Café SAS")).message, "Quindío.*Antioquia")

    def test_a_person_with_a_companys_nit_is_asked_about_and_not_marked(self):
        person = self.partner("Luis Mora Vega", with_digit(901_555_109), is_company=False)
        self.bill(person, ("513500", 1_000_000))
        self.listed.action_review_again()
        row = self.rows(("partner_id", "=", person.id))
        row.action_apply_suggestion()
        self.assertEqual((row.group_id.kind, row.status, person.is_company), ("number", "warning", False))

    def test_a_suggestion_that_marks_a_company_says_so(self):
        self.assertEqual(self.row("PAPELERIA LA 70").suggestion, f"{with_digit(900_800_102)}\nLegal person")

    def test_the_list_leads_back_to_its_year(self):
        self.assertEqual(self.opened(self.listed.action_open_year()), self.filing)


class TestNumbersStayWhole(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.colombia = cls.env.ref("base.co")
        cls.filing = cls.env["l10n_co_exogena.filing"]._of(cls.company, YEAR)

    def row_of(self, partner):
        values = {"filing_id": self.filing.id, "partner_id": partner.id, "format_ids": self.version("1001").ids}
        return self.env["l10n_co_exogena.party.problem"].sudo().create(values).with_env(self.env)

    def reported(self, partner):
        return partner.l10n_co_exogena_number.partition("-")[0]

    def test_odoo_itself_cuts_a_number_that_gets_its_country(self):
        partner = self.partner("Luis Mora Vega", "43503451", is_company=False, country_id=False)
        partner.country_id = self.colombia
        self.assertEqual(self.reported(partner), "4350345")

    def test_in_bulk_and_in_the_dialog_it_reaches_the_file_whole(self):
        numbers = ["98500100", "43503451", "1020999001", "901555108", "71200100"]
        *many, one = (self.partner("Luis Mora Vega", vat, is_company=False, country_id=False) for vat in numbers)
        rows = self.env["l10n_co_exogena.party.problem"].concat(*map(self.row_of, many))
        rows.write({"country_id": self.colombia.id})
        action = self.row_of(one).action_open_contact()
        with Form(one.with_context(**action["context"]), "l10n_co_exogena.res_partner_fix_form") as form:
            form.country_id = self.colombia
        self.entry(*(("513500", 10**6, partner) for partner in (*many, one)), ("110505", -5 * 10**6))
        report = self.run_wizard("1001")
        self.assertEqual((issues(report, "error"), {record["nid"] for record in records(report)}), ([], set(numbers)))

    def test_a_contact_of_the_company_does_not_change_the_companys_number(self):
        parent = self.partner("Matriz SAS", "901555101-6")
        child = self.env["res.partner"].create({"name": "Marta Ruiz", "parent_id": parent.id})
        self.assertRaisesRegex(UserError, "Matriz SAS", self.row_of(child).write, {"vat": "43500100"})
        self.assertEqual(parent.vat, "901555101-6")

    def test_no_fix_damages_a_number_and_undoing_restores_it(self):
        kinds = [self.env.ref(xml_id).id for xml_id in untidy.TYPES.values()]

        @settings(SEEDED, max_examples=60)
        @given(typed_numbers(), st.sampled_from(NAMES), st.booleans(), st.sampled_from(kinds), st.booleans())
        def check(typed, name, is_company, kind, has_country):
            values = {"l10n_latam_identification_type_id": kind, "country_id": has_country and self.colombia.id}
            partner = self.partner(name, typed.text, is_company=is_company, **values)
            row, before = self.row_of(partner), self.reported(partner)
            fix = self.opened_fix(row)
            fix.action_apply()
            self.assertIn(self.reported(partner), (before, typed.whole))
            if fix.state == "applied":
                fix.action_undo()
            self.assertEqual(partner.vat, typed.text)
            row.write({"country_id": self.colombia.id})
            self.assertEqual(self.reported(partner), before)

        check()

    def opened_fix(self, row):
        return self.env["l10n_co_exogena.party.fix"].browse(row.action_preview_suggestions()["res_id"])
