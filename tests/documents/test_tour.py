"""From an empty screen to no difference left, in Chromium."""

import base64

from odoo.tests import HttpCase

from ..common import VAT_19, ExogenaSetup
from ..entries.common import LATER, M
from .common import Documents
from .lists import listing, received, whole_year


class TestTour(Documents, ExogenaSetup, HttpCase):
    def test_load_match_by_hand_explain_and_open_an_entry(self):
        self.prepare_browser()
        first, unnumbered, wrong = (
            self.bill(self.supplier, ("513500", base * M, VAT_19), ref=ref, day=LATER)
            for base, ref in ((1, "FE-1"), (9, ""), (2, "FE-3"))
        )
        rows = [
            received(self.supplier_nit, f"FE-{place}", base * 1_190_000, base * 190_000)
            for place, base in enumerate((1, 9, 4), 1)
        ]
        file = {"name": "lista.xlsx", "datas": base64.b64encode(listing(*whole_year(), *rows)), "public": True}
        self.env["ir.attachment"].sudo().create(file)
        address = f"/odoo/l10n_co_exogena.filing/{self.filing().id}"
        self.start_tour(address, "l10n_co_exogena_documents", login=self.user.login, timeout=600)
        matches = self.found(("matched", rows[0], first), ("matched", rows[1], unnumbered), ("amount", rows[2], wrong))
        self.assertEqual(matches[0].note, "The supplier will send a credit note")
