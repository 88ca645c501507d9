"""Downloading the list of third parties to fix, having it filled in, and loading it back."""

import base64
import csv
import io

import openpyxl
from odoo.exceptions import UserError
from odoo.tests import HttpCase

from .test_fixing import ListCase

PARKING, HOTEL, TRUCKS = "PARQUEADERO CENTRO", "HOTEL LAS PALMAS", "TRANSPORTES RAPIDO SAS"
FILLED = {
    "Identificación": "901.555.108",
    "Dirección": "Calle 10 # 20-30",
    "Ciudad": "Cali - Valle",
    "País": "colombia",
}


def as_workbook(rows):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(output)
    return output.getvalue()


def as_windows_csv(rows):
    output = io.StringIO()
    csv.writer(output, delimiter=";").writerows(rows)
    return output.getvalue().encode("cp1252")


class TestListFile(ListCase, HttpCase):
    def downloaded(self, edits=None):
        """Return the rows, titles first, with cells edited by contact's name and column's title."""
        sheet = openpyxl.load_workbook(io.BytesIO(self.filing._party_workbook())).active
        titles, *rows = map(list, sheet.iter_rows(values_only=True))
        for row in rows:
            for title, value in (edits or {}).get(row[0], {}).items():
                row[titles.index(title)] = value
        return [titles, *rows]

    def loaded(self, rows, save=as_workbook):
        fix = self.opened(self.listed.action_load())
        fix.write({"file": base64.b64encode(save(rows)), "file_name": "terceros.xlsx"})
        fix.action_preview()
        return fix

    def test_only_who_may_see_the_year_downloads_it_and_text_stays_text(self):
        self.contacts[HOTEL].name = "=1+1"
        url = self.listed.action_download()["url"]
        stranger = self.new_user("vendedor", "base.group_user")
        self.authenticate(stranger.login, stranger.login)
        self.assertEqual(self.url_open(url).status_code, 404)
        self.authenticate(self.user.login, self.user.login)
        names = openpyxl.load_workbook(io.BytesIO(self.url_open(url).content)).active["A"][1:]
        self.assertEqual({(c.value, c.data_type) for c in names}, {(name, "s") for name in self.rows().mapped("name")})

    def test_a_list_that_nobody_edited_changes_nothing(self):
        for save in (as_workbook, as_windows_csv):
            self.assertEqual(self.loaded(self.downloaded(), save).note, "There is nothing to change.")

    def test_it_is_previewed_applied_and_undone_however_it_is_sorted_and_saved(self):
        before, partner = self.stored(), self.contacts[PARKING]
        titles, *rows = self.downloaded({PARKING: FILLED})
        for save in (as_workbook, as_windows_csv):
            fix = self.loaded([row[::-1] for row in (titles, *reversed(rows))], save)
            self.assertEqual((fix.line_ids.partner_id, self.stored()), (partner, before))
            self.assertIn("Address: Calle 10 # 20-30", fix.line_ids.new_text)
            fix.action_apply()
            self.assertEqual((self.row(PARKING).status, partner.l10n_co_exogena_number), ("fixed", "901555108-7"))
            self.assertEqual(partner.l10n_co_exogena_municipality_id.name, "Cali")
            fix.action_undo()
            self.assertEqual((self.stored(), partner.street), (before, False))

    def test_a_row_abroad_loads_with_its_own_words(self):
        abroad = {
            "Tipo de documento": "EIN",
            "Identificación": "12-3456789",
            "Ciudad": "Miami",
            "Persona jurídica": "Sí",
        }
        self.loaded(self.downloaded({HOTEL: abroad | {"Departamento": "Florida", "País": "USA"}})).action_apply()
        hotel = self.contacts[HOTEL]
        self.assertEqual((hotel.country_id.code, hotel.vat, self.row(HOTEL).status), ("US", "12-3456789", "fixed"))

    def test_the_preview_shows_what_is_stored(self):
        fix = self.loaded(self.downloaded({PARKING: FILLED}))
        shown = fix.line_ids.new_text
        fix.action_apply()
        self.assertIn(f": {self.contacts[PARKING].vat}\n", f"{shown}\n")

    def test_a_colombian_document_type_leaves_no_country_missing(self):
        self.contacts[PARKING].country_id = False
        filled = FILLED | {"Tipo de documento": "NIT", "País": ""}
        fix = self.loaded(self.downloaded({PARKING: filled}))
        note = fix.line_ids.note
        fix.action_apply()
        self.assertEqual((note or "", self.row(PARKING).status), ("", "fixed"))

    def test_giving_the_country_cuts_no_number(self):
        name = "OSPINA CARDONA LUIS EDUARDO"
        self.loaded(self.downloaded({name: {"País": "Colombia"}})).action_apply()
        self.assertEqual(self.contacts[name].l10n_co_exogena_number.partition("-")[0], "98500100")

    def test_a_late_file_does_not_undo_what_was_fixed_here(self):
        rows = self.downloaded({TRUCKS: {"Dirección": "Calle 1 # 2-34"}, HOTEL: {"Dirección": "Calle 5 # 6-78"}})
        self.preview("cut_number").action_apply()
        self.row(TRUCKS).street = "Carrera 9 # 8-76"
        before, fix = self.stored(), self.loaded(rows)
        self.assertIn("Also changed here", fix.line_ids.grouped("name")[TRUCKS].note)
        fix.action_apply()
        self.assertEqual(self.stored(), before)
        self.assertEqual(
            [self.contacts[name].street for name in (TRUCKS, HOTEL)], ["Carrera 9 # 8-76", "Calle 5 # 6-78"]
        )

    def test_a_bad_row_is_left_out_with_its_reason_and_the_rest_load(self):
        for title, value, reason in (
            ("País", "Macondo", "not a country"),
            ("Tipo de documento", "carné", "not a document type"),
            ("Identificación", "9,01556E+08", "9,01556E+08"),
            ("Identificación", "901555101-2", "Wrong check digit"),
            ("Referencia (no modificar)", "", "reference is missing"),
        ):
            fix = self.loaded(self.downloaded({PARKING: FILLED, HOTEL: {title: value}}))
            good, bad = fix.line_ids
            self.assertEqual((good.name, good.is_chosen, bad.is_chosen), (PARKING, True, False))
            self.assertIn(HOTEL, bad.name)
            self.assertIn(reason, bad.note)

    def test_rows_whose_cells_were_sorted_apart_from_their_references_change_nothing(self):
        titles, *rows = self.downloaded({PARKING: FILLED})
        mixed = [[*row[:-1], other[-1]] for row, other in zip(sorted(rows, key=str), rows, strict=True)]
        fix = self.loaded([titles, *mixed])
        self.assertEqual([line.name for line in fix.line_ids if line.is_chosen and line.name != PARKING], [])

    def test_an_unknown_column_is_named_and_another_file_is_refused(self):
        titles, *rows = self.downloaded()
        self.assertIn("Teléfono", self.loaded([[*titles, "Teléfono"], [*rows[0], "6015550100"]]).note)
        self.assertRaisesRegex(UserError, "Download the list", self.loaded, [row[:-1] for row in (titles, *rows)])
