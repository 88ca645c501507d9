"""Contacts as the OCA's l10n_co_electronic_invoice and partner_firstname keep them."""

from odoo.tests import Form

from ..common import issues, records
from .common import NeighboursCase

NAMES = ("nom1", "nom2", "apl1", "apl2")


class TestContacts(NeighboursCase):
    def report_on(self, *partners):
        for partner in partners:
            self.bill(partner, ("513500", 1_000_000))
        report = self.run_wizard("1001")
        self.assertEqual(issues(report, "error"), [])
        return report

    def written(self, partner, *attributes):
        (record,) = records(self.report_on(partner))
        return tuple(record.get(name) for name in attributes)

    def city(self, code):
        return self.env["res.city"].search([("zipcode", "in", [code, code.lstrip("0")])]).ensure_one()

    def test_document_types_are_those_of_exogena(self):
        # Electronic invoicing has codes of its own: 91 for a NIUP, and 50 for a foreign tax number.
        expected = {
            "l10n_co.rut": "31",
            "l10n_co.national_citizen_id": "13",
            "l10n_co.foreign_resident_card": "22",
            "l10n_co.niup_id": "11",
            "l10n_co.external_id": "42",
            "l10n_co.48": "48",
            "l10n_co_electronic_invoice.passport": "41",
            "l10n_co_electronic_invoice.it_fid": "42",
            "l10n_co_electronic_invoice.foreign_card": "21",
        }
        people = {}
        for xml_id, code in expected.items():
            abroad = {"country_id": self.env.ref("base.ve").id} if code == "42" else {}
            people[xml_id] = self.person(l10n_latam_identification_type_id=self.env.ref(xml_id).id, **abroad)
        types = {record["nid"]: record["tdoc"] for record in records(self.report_on(*people.values()))}
        self.assertEqual({xml_id: types[person.vat] for xml_id, person in people.items()}, expected)

    def test_every_city_is_reported_with_its_dane_code(self):
        cities = self.env["res.city"].search([("country_id.code", "=", "CO")])
        self.assertTrue(any(len(city.zipcode) == 4 for city in cities))
        gazetteer = self.env["l10n_co_exogena.catalog"]._places()[1]
        partners = self.env["res.partner"]
        partners = partners.concat(*(partners.new({"city_id": city}) for city in cities))
        for city, contact in zip(cities, partners._l10n_co_exogena_contacts(), strict=True):
            place = gazetteer.find(contact.city, contact.department, contact.dane_code)
            self.assertEqual(place.department_code + place.code, city.zipcode.zfill(5), city.name)

    def test_city_whose_code_lacks_its_zero(self):
        city = self.env["res.city"].search([("zipcode", "=like", "____")], limit=1)
        partner = self.partner(city=False, city_id=city.id)
        self.assertEqual(self.written(partner, "dpto", "mun"), (f"0{city.zipcode[0]}", city.zipcode[1:]))

    def test_city_record_tells_namesakes_apart(self):
        partner = self.partner(city="La Unión", city_id=self.city("76400").id, zip="050001")
        self.assertEqual(self.written(partner, "dpto", "mun"), ("76", "400"))

    def test_department_is_found_although_its_code_was_rewritten(self):
        partner = self.partner(city="La Unión", state_id=self.env.ref("base.state_co_01").id)
        self.assertEqual(self.written(partner, "dpto", "mun"), ("05", "400"))

    def test_separate_names_are_preferred_to_a_guess(self):
        person = self.person()
        person.write({"firstname": "Yeison Arley", "lastname": "Mora"})
        report = self.report_on(person)
        self.assertEqual([records(report)[0].get(name) for name in NAMES], ["Yeison", "Arley", "Mora", None])
        self.assertFalse(report.issue_ids.filtered("partner_id"))
        self.assertFalse(person.l10n_co_exogena_is_guess)

    def test_name_typed_whole_is_not_taken_as_partner_firstname_cut_it(self):
        person = self.person("Ana Lucía Torres Pinzón")
        self.assertEqual((person.firstname, person.lastname), ("Ana", "Lucía Torres Pinzón"))
        self.assertEqual(self.written(person, *NAMES), ("Ana", "Lucía", "Torres", "Pinzón"))

    def test_a_doubtful_name_typed_whole_is_still_a_guess(self):
        person = self.person("Luis Alfonso Mora")
        self.assertEqual(self.written(person, *NAMES), ("Luis", "Alfonso", "Mora", None))
        self.assertTrue(person.l10n_co_exogena_is_guess)

    def test_name_typed_whole_follows_the_order_in_the_settings(self):
        self.settings(name_order="surnames_first")
        self.assertEqual(self.written(self.person("Mora Vega Luis"), *NAMES), ("Luis", None, "Mora", "Vega"))

    def test_surnames_with_particles_are_taken_as_given(self):
        person = self.person()
        person.write({"firstname": "Ana", "lastname": "de la Torre Pinzón"})
        self.assertEqual(self.written(person, *NAMES), ("Ana", None, "de la Torre", "Pinzón"))

    def test_company_keeps_its_whole_name(self):
        self.assertEqual(self.written(self.partner("Aceros del Sur SAS"), "raz", "apl1"), ("Aceros del Sur SAS", None))

    def test_exogena_fields_of_the_form_follow_the_names_and_can_be_edited(self):
        person = self.person()
        with Form(person) as form:
            form.firstname, form.lastname = "Yeison Arley", "Mora Vega"
            self.assertEqual((form.l10n_co_exogena_other_names, form.l10n_co_exogena_first_surname), ("Arley", "Mora"))
        self.assertFalse(person.l10n_co_exogena_is_edited)
        with Form(person) as form:
            form.l10n_co_exogena_second_surname = "de Vega"
        self.assertEqual(self.written(person, *NAMES), ("Yeison", "Arley", "Mora", "de Vega"))
        self.assertEqual(person.lastname, "Mora Vega")
