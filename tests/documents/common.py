"""Loading a list as a user would, and saying in few words what the matching must find."""

import base64

from ..common import YEAR, ExogenaCase, number
from ..entries.common import Flows
from . import lists

UPLOAD = "l10n_co_exogena.document.upload"


def results_with(case, *rows):
    """Return the results of a year's list with these rows, for a test that has a set-up of its own."""
    content = base64.b64encode(lists.listing(*lists.whole_year(), *rows))
    case.env[UPLOAD].create({"file": content}).action_load()
    filing = case.env["l10n_co_exogena.filing"]._of(case.company, YEAR)
    filing.action_match_documents()
    return sorted((each.result, each.way) for each in filing.document_match_ids)


class Documents(Flows):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.env["res.lang"].sudo()._activate_lang("en_US")  # For the months' names.
        cls.supplier, cls.customer = cls.partner("Proveedor SAS"), cls.partner("Cliente SAS")
        cls.supplier_nit, cls.customer_nit = number(cls.supplier), number(cls.customer)

    def upload(self, content, company=None):
        values = {"company_id": (company or self.company).id, "file_name": "lista.xlsx"}
        upload = self.env[UPLOAD].with_company(company).create(values | {"file": base64.b64encode(content)})
        upload.action_load()
        return upload

    def load(self, *rows):
        return self.upload(lists.listing(*lists.whole_year(), *rows))

    def filing(self, year=YEAR):
        self.env.invalidate_all()
        return self.env["l10n_co_exogena.filing"]._of(self.company, year)

    def matches(self, year=YEAR):
        self.filing(year).action_match_documents()
        return self.filing(year).document_match_ids

    def found(self, *expected, year=YEAR):
        """Assert all the matches. Each is a result, the list's row or None, and the entries."""
        matches = self.matches(year)
        self.assertCountEqual(
            [(each.result, each.code, sorted(each.move_ids.ids)) for each in matches],
            [
                (result, row["CUFE/CUDE"] if row else False, sorted(m.id for m in moves))
                for result, row, *moves in expected
            ],
        )
        return matches

    def item(self, move, code):
        return move.line_ids.filtered(lambda line: line.account_id.code == code)


class DocumentsCase(Documents, ExogenaCase):
    pass
