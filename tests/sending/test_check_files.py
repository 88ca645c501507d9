"""The screen that checks Dmuisca files."""

import io
import re
import zipfile
from datetime import timedelta

from freezegun import freeze_time
from odoo import fields
from odoo.exceptions import AccessError, UserError

from ...sheets import limits
from ..common import ExogenaCase

MODEL = "l10n_co_exogena.file.check"


def zipped(*files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files:
            archive.writestr(name, data)
    return content.getvalue()


class TestCheckFiles(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        for concept in ("5002", "5004"):
            cls.manual_line("1001", concept, "pago", cls.partner(), 2_000_000)
        cls.file = cls.run_wizard("1001").attachment_ids
        cls.name, cls.xml = cls.file.name, cls.file.raw

    def upload(self, *files):
        values = [{"name": name, "raw": raw, "res_model": MODEL, "res_id": 0} for name, raw in files]
        return self.env[MODEL].create({"attachment_ids": self.env["ir.attachment"].create(values).ids})

    def check(self, *files):
        check = self.upload(*files)
        check.action_check()
        return check

    def test_good_file_has_no_problem_and_is_not_kept(self):
        check = self.check((self.name, self.xml))
        self.assertEqual((check.file_count, check.error_count, check.warning_count), (1, 0, 0))
        self.assertFalse(self.env["ir.attachment"].sudo().search([("res_model", "=", MODEL)]))

    def test_problems_have_file_and_position_and_can_be_searched(self):
        bad = self.xml.replace(b'cpt="5004"', b'cpt="5999"').replace(b'mun="001"', b'mun="999"', 1)
        check = self.check(("envio.zip", zipped((f"2026/{self.name}", bad))), ("notas.xml", b"<mas>"))
        of_records = [(p.file_name, p.position, p.cause) for p in check.problem_ids if p.position]
        self.assertEqual(of_records, [(self.name, 1, "unknown_municipality_code"), (self.name, 2, "unknown_concept")])
        self.assertEqual(set(check.problem_ids.mapped("file_name")), {self.name, "notas.xml"})
        listed = check.action_open_problems()["domain"]
        for text, position in (("5999", 2), ("DANE has no", 1)):
            self.assertEqual(check.problem_ids.search([*listed, ("message", "ilike", text)]).position, position)

    def test_concepts_are_held_to_the_files_tax_year(self):
        for code, year, causes in ((5001, 2026, 1), (5103, 2026, 0), (5103, 2025, 1)):
            xml = self.xml.replace(b'cpt="5004"', b'cpt="%d"' % code)
            xml = re.sub(rb"(<Fec(?:Inicial|Final)>)2026", rb"\g<1>%d" % year, xml)
            found = self.check((self.name, xml)).problem_ids.mapped("cause")
            self.assertEqual(found.count("file_concept_other_year"), causes, (code, year))

    def test_one_kind_of_problem_does_not_bury_the_rest(self):
        record = re.search(rb"<pagos [^>]*/>", self.xml)[0]
        many = b"".join(re.sub(rb'nid="\d+"', b'nid="%d"' % (810_000_000 + i), record) for i in range(1_200))
        check = self.check((self.name, self.xml.replace(record, many.replace(b'mun="001"', b'mun="999"'))))
        # Besides the municipalities, the header's count and total are wrong.
        self.assertEqual((check.error_count, len(check.problem_ids)), (1_202, 1_002))
        self.assertRegex(check.cap_note, "1.002 of the 1.202")

    def test_refusals_name_the_upload(self):
        huge = zipped(("a.xml", b"<pagos/>" * (limits.MAX_CHECKED_RECORDS + 100)))
        for content, message in ((huge, "Check fewer files"), (huge[:-30], "damaged"), (b"", "empty")):
            with self.assertRaisesRegex(UserError, f"envio.zip: .*{message}"):
                self.check(("envio.zip", content))
        with self.assertRaisesRegex(UserError, "Add the XML files"):
            self.check()

    def test_attachment_of_another_record_is_not_deleted(self):
        self.env[MODEL].create({"attachment_ids": self.file.ids}).action_check()
        self.assertTrue(self.file.exists())

    def test_uploads_and_results_are_private(self):
        waiting, done = self.upload((self.name, self.xml)), self.check(("notas.xml", b"<mas>"))
        colleague = self.new_user("colega", "account.group_account_manager")
        for found in (waiting.attachment_ids, done, done.problem_ids):
            with self.assertRaises(AccessError):
                found.with_user(colleague).read(["display_name"])
        with self.assertRaises(AccessError):
            self.env[MODEL].with_user(self.new_user("facturas", "account.group_account_invoice")).create({})

    def test_abandoned_uploads_are_deleted(self):
        upload = self.upload((self.name, self.xml)).attachment_ids
        self.env[MODEL]._gc_abandoned_uploads()
        self.assertTrue(upload.exists())
        with freeze_time(fields.Datetime.now() + timedelta(hours=2)):
            self.env[MODEL]._gc_abandoned_uploads()
        self.assertFalse(upload.exists())
