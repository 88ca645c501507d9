"""Third parties as 1001 names them, and minor amounts."""

from odoo.tests import Form

from ..common import ExogenaCase, figures, header, issues, number, records, roots


class TestParties(ExogenaCase):
    def pay(self, *partners, amount=1_000_000):
        self.entry(*(("513500", amount, partner) for partner in partners), ("110505", -amount * len(partners)))

    def record_of(self, partner, version="1001"):
        self.pay(partner)
        (record,) = records(self.run_wizard(version))
        return record

    def error_of(self, partner):
        self.pay(partner)
        report = self.run_wizard("1001")
        (error,) = report.issue_ids.filtered(lambda issue: issue.severity == "error")
        self.assertEqual((error.partner_id, report.attachment_ids.ids), (partner, []))
        self.assertIn(partner.name, error.message)
        self.assertEqual(error.action_open()["res_id"], partner.id)
        return error.message

    def test_a_nit_is_one_party_however_it_is_typed(self):
        typed = ("901555101-6", "901.555.101-6", "9015551016", "901555101")
        self.pay(*(self.partner(vat=vat) for vat in typed))
        (record,) = records(self.run_wizard("1001_v7"))
        self.assertEqual([record[name] for name in ("tdoc", "nid", "dv", "pag")], ["31", "901555101", "6", "4000000"])

    def test_a_wrong_check_digit_is_an_error(self):
        self.assertIn("901555101-6", self.error_of(self.partner(vat="901555101-2")))

    def test_a_nit_that_odoo_cut_short_is_an_error_with_a_suggestion(self):
        partner = self.partner()
        partner.vat = "901555108"
        self.assertEqual(partner.vat, "90155510-8")
        self.assertIn("901555108-7", self.error_of(partner))

    def test_a_nit_cut_short_is_not_pooled_apart_from_its_twin(self):
        self.pay(self.partner(vat="901555108-7"), amount=100_000)
        self.pay(self.partner(vat="90155510-8"), amount=90_000)
        self.assertEqual(issues(self.run_wizard("1001"), "error"), ["nit_cut_short"])

    def test_a_citizen_id_loses_its_dots(self):
        record = self.record_of(self.person("Ana Lucía de la Torre Pinzón", "1.020.999.001"))
        names = [record[name] for name in ("tdoc", "nid", "nom1", "nom2", "apl1", "apl2")]
        self.assertEqual(names, ["13", "1020999001", "Ana", "Lucía", "de la Torre", "Pinzón"])
        self.assertNotIn("raz", record)

    def test_duplicates_are_merged_before_the_threshold(self):
        self.pay(self.partner("Uno SAS", "901555102"), amount=100_000)
        self.pay(self.partner("Uno S.A.S.", "901555102-3"), amount=90_000)
        report = self.run_wizard("1001")
        self.assertEqual(figures(report), {("5004", "901555102"): {"pago": 190_000}})
        self.assertEqual(issues(report), ["merged"])

    def test_a_citizen_id_and_its_nit_are_one_person(self):
        nit = self.env.ref("l10n_co.rut").id
        self.pay(self.person(vat="1020999001"), self.person(vat="1020999001", l10n_latam_identification_type_id=nit))
        self.assertEqual(figures(self.run_wizard("1001")), {("5004", "1020999001"): {"pago": 2_000_000}})

    def test_a_contact_goes_under_its_company_and_a_subsidiary_under_itself(self):
        parent = self.partner("Matriz SAS")
        contact = self.env["res.partner"].create({"name": "Marta Ruiz", "parent_id": parent.id})
        subsidiary = self.partner("Filial SAS", parent_id=parent.id)
        for partner, amount in ((parent, 500_000), (contact, 200_000), (subsidiary, 400_000)):
            self.bill(partner, ("513500", amount))
        self.pay(contact, amount=100_000)
        expected = {("5004", number(parent)): {"pago": 800_000}, ("5004", number(subsidiary)): {"pago": 400_000}}
        self.assertEqual(figures(self.run_wizard("1001")), expected)

    def test_a_word_that_is_a_name_and_a_surname_is_a_guess_until_confirmed(self):
        person = self.person("Luis Alfonso Mora")
        record = self.record_of(person)
        self.assertEqual([record[name] for name in ("nom1", "nom2", "apl1")], ["Luis", "Alfonso", "Mora"])
        self.assertEqual(issues(self.run_wizard("1001")), ["name_guessed"])
        self.assertTrue(person.l10n_co_exogena_is_guess)
        person.action_l10n_co_exogena_confirm()
        self.assertEqual(issues(self.run_wizard("1001")), [])

    def test_one_word_is_an_error(self):
        self.error_of(self.person("Yesid"))

    def test_each_name_has_its_own_order_and_the_setting_breaks_ties(self):
        self.pay(*map(self.person, ("Mora Vega Luis Carlos", "Ana Lucía Torres Pinzón", "Alfonso Ángel")))
        for order, tie in (("given_first", ("Alfonso", "Ángel")), ("surnames_first", ("Ángel", "Alfonso"))):
            self.settings(name_order=order)
            found = {(record["nom1"], record["apl1"]) for record in records(self.run_wizard("1001"))}
            self.assertEqual(found, {("Luis", "Mora"), ("Ana", "Torres"), tie})

    def test_parts_that_a_user_confirmed_stay_however_unlikely(self):
        # As 19.0.1.0.0 stored them, when its guess for this name was confirmed.
        parts = {"first_name": "Mora", "other_names": "Vega", "first_surname": "Luis", "second_surname": "Carlos"}
        stored = {f"l10n_co_exogena_own_{part}": text for part, text in parts.items()}
        self.pay(self.person("Mora Vega Luis Carlos", l10n_co_exogena_edited_name="Mora Vega Luis Carlos", **stored))
        for order in ("given_first", "surnames_first"):
            self.settings(name_order=order)
            report = self.run_wizard("1001")
            self.assertEqual([records(report)[0][name] for name in ("nom1", "nom2", "apl1", "apl2")], [*parts.values()])
            self.assertEqual(issues(report), [])

    def test_a_nit_of_nine_digits_from_8_or_9_is_a_legal_person_though_not_marked(self):
        self.pay(self.partner("Papelería La 70", "901555101-6", is_company=False))
        self.pay(self.partner("Hotel Las Palmas", "800555101", is_company=False))
        report = self.run_wizard("1001")
        self.assertEqual({record.get("raz") for record in records(report)}, {"Papelería La 70", "Hotel Las Palmas"})
        self.assertEqual(issues(report), [])

    def test_an_edit_sticks_and_a_later_rename_is_pointed_out(self):
        person = self.person("Luis Mora Vega")
        with Form(person) as form:
            self.assertEqual(form.l10n_co_exogena_first_surname, "Mora")
            form.l10n_co_exogena_other_names = "Mora"
            form.l10n_co_exogena_first_surname = "Vega"
            form.l10n_co_exogena_second_surname = False
        person.name = "Luis Mora Vega (conductor)"
        record = self.record_of(person)
        self.assertEqual(
            [record.get(name) for name in ("nom1", "nom2", "apl1", "apl2")], ["Luis", "Mora", "Vega", None]
        )
        self.assertEqual(issues(self.run_wizard("1001")), ["renamed"])

    def test_what_the_form_inferred_is_not_taken_for_an_edit(self):
        person = self.person("Luis Mora Vega")
        with Form(person) as form:
            form.name = "Pedro Gil Soto"
            form.city = "Cali"
        self.assertFalse(person.l10n_co_exogena_is_edited)
        self.assertEqual(
            (person.l10n_co_exogena_first_surname, person.l10n_co_exogena_municipality_id.name), ("Gil", "Cali")
        )

    def test_any_text_reads_back_as_latin_1_on_one_line(self):
        record = self.record_of(self.partner("Muñoz & Łukasz “Café” <SAS>", street="Calle 10 # 5-20\nLocal 3"))
        self.assertEqual((record["raz"], record["dir"]), ('Muñoz & Lukasz "Café" <SAS>', "Calle 10 # 5-20 Local 3"))

    def test_a_city_is_found_whatever_its_case(self):
        record = self.record_of(self.partner(city="MEDELLIN"))
        self.assertEqual((record["dpto"], record["mun"], record["pais"]), ("05", "001", "169"))

    def test_an_ambiguous_city_lists_its_candidates_until_one_is_chosen(self):
        partner = self.partner(city="La Unión")
        message = self.error_of(partner)
        for department in ("Antioquia", "Nariño", "Sucre", "Valle del Cauca"):
            self.assertIn(department, message)
        partner.l10n_co_exogena_municipality_id = self.env.ref("l10n_co_exogena.municipality_52399")
        (record,) = records(self.run_wizard("1001"))
        self.assertEqual((record["dpto"], record["mun"]), ("52", "399"))

    def test_a_municipality_is_found_by_its_words_with_no_accents(self):
        found = self.env["l10n_co_exogena.municipality"].name_search("la union, narino")
        self.assertEqual([name for _, name in found], ["La Unión, Nariño (52399)"])

    def test_parties_abroad(self):
        us = self.env.ref("base.us").id
        first, second = (self.partner(name, False, country_id=us) for name in ("Zeta LLC", "Alfa LLC"))
        self.pay(self.partner("Cloud Inc", "98-7650001", country_id=us), first, second)
        found = {
            r["raz"]: (r["tdoc"], r["nid"], r["pais"], r.keys() & {"dir", "dpto", "mun"})
            for r in records(self.run_wizard("1001"))
        }
        expected = {"Cloud Inc": ("42", "987650001"), "Zeta LLC": ("43", "444444001"), "Alfa LLC": ("43", "444444002")}
        self.assertEqual(found, {name: (*identity, "249", set()) for name, identity in expected.items()})
        self.pay(first, amount=-1_000_000)
        self.assertIn(("5004", "444444002"), figures(self.run_wizard("1001")))

    def test_a_country_needs_a_dian_code(self):
        partner = self.partner("Juba Ltd", "SS123", country_id=self.env.ref("base.ss").id)
        self.error_of(partner)
        self.env.ref("l10n_co_exogena.country_999").country_id = partner.country_id
        self.assertEqual(records(self.run_wizard("1001"))[0]["pais"], "999")

    def test_no_country_is_colombia_only_with_a_colombian_type_or_department(self):
        self.assertEqual(self.record_of(self.person(country_id=False))["pais"], "169")
        self.error_of(self.partner(country_id=False))

    def test_all_problems_come_in_one_pass(self):
        self.pay(self.partner("A SAS", False, street=False), self.person("Yesid", city="Macondo"))
        self.entry(("519500", 900_000), ("110505", -900_000))
        self.assertEqual(self.run_wizard("1001").error_count, 5)

    def test_minor_amounts_are_pooled_by_concept_and_not_checked(self):
        a, b, c = self.partner("A SAS"), self.partner("B SAS"), self.partner("C SAS", street=False)
        self.bill(a, ("513500", 100_000), ("512000", 80_000))
        self.bill(b, ("513500", 90_000))
        self.bill(c, ("513500", 60_000))
        self.invoice("in_refund", self.partner("D SAS"), ("513500", 10_000))
        report = self.run_wizard("1001")
        expected = {("5004", number(a)): 100_000, ("5005", number(a)): 80_000, ("5004", "222222222"): 150_000}
        self.assertEqual(figures(report), {key: {"pago": amount} for key, amount in expected.items()})
        self.assertEqual(issues(report), ["negative"])
        pooled = next(record for record in records(report) if record["tdoc"] == "43")
        self.assertEqual(
            [pooled[name] for name in ("raz", "dir", "dpto", "mun")],
            ["CUANTÍAS MENORES", "Calle 72 # 10-07", "11", "001"],
        )
        action = report.record_ids.filtered("is_pooled").action_open_pooled_parties()
        parties = self.env[action["res_model"]].search(action["domain"])
        self.assertEqual([(party.name, party.total) for party in parties], [("B SAS", 90_000), ("C SAS", 60_000)])

    def test_the_threshold_is_three_uvt_of_the_tax_year(self):
        at, under = self.partner("Justo SAS"), self.partner("Casi SAS")
        self.pay(at, amount=157_000)
        self.pay(under, amount=156_999)
        self.assertEqual(set(figures(self.run_wizard("1001"))), {("5004", number(at)), ("5004", "222222222")})
        self.settings(pools_minor_amounts=False)
        self.assertEqual(set(figures(self.run_wizard("1001"))), {("5004", number(at)), ("5004", number(under))})

    def test_a_missing_uvt_is_an_error_that_asks_for_it(self):
        self.pay(self.partner())
        self.env.ref("l10n_co_exogena.uvt_2026").unlink()
        issue = self.run_wizard("1001").issue_ids
        self.assertEqual((issue.cause, issue.action_open()["context"]["default_year"]), ("no_uvt", 2026))

    def test_5001_records_make_two_files_with_their_own_totals(self):
        partner = self.partner()
        self.pay(partner)
        # Posting 5,000 more through the ORM takes minutes, so the posted item and its contact are copied.
        self.env.flush_all()
        line = self.env["account.move.line"].search([("partner_id", "=", partner.id)])
        self.env.cr.execute(
            """
            CREATE TEMP TABLE contact AS
                SELECT partner.* FROM res_partner partner, generate_series(1, 5000) WHERE id = %(partner)s;
            UPDATE contact SET id = nextval('res_partner_id_seq');
            UPDATE contact SET commercial_partner_id = id, vat = (902000000 + id)::text;
            INSERT INTO res_partner SELECT * FROM contact;
            CREATE TEMP TABLE item AS
                SELECT line.*, contact.id AS contact FROM account_move_line line, contact WHERE line.id = %(line)s;
            UPDATE item SET id = nextval('account_move_line_id_seq'), partner_id = contact;
            ALTER TABLE item DROP contact;
            INSERT INTO account_move_line SELECT * FROM item
            """,
            {"partner": partner.id, "line": line.id},
        )
        report = self.run_wizard("1001")
        headers = [[header(root)[tag] for tag in ("NumEnvio", "CantReg", "ValorTotal")] for root in roots(report)]
        self.assertEqual(headers, [["1", "5000", str(5004 * 5000)], ["2", "1", "5004"]])
        self.assertEqual(len(figures(report)), 5001)
        request = report.request_ids
        self.assertEqual(
            (request.first_file_name, request.file_count, request.record_count), (report.file_ids[0].name, 2, 5001)
        )
