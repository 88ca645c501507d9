"""A year's screen, read afresh as each request would."""

from datetime import datetime
from unittest.mock import patch

from odoo.addons.l10n_co_exogena.muisca import clock

from ..common import YEAR, ExogenaCase

STEPS = ("company", "accounts", "parties", "issues", "compare", "file")


class YearCase(ExogenaCase):
    def setUp(self):
        super().setUp()
        self.today = self.startPatcher(patch.object(clock, "now", return_value=datetime(YEAR + 1, 4, 20, 10)))

    def files(self, *codes):
        self.settings(yearly_format_ids=[(6, 0, [self.version(code).id for code in codes])])

    def year(self, year=YEAR):
        self.env.invalidate_all()
        return self.env["l10n_co_exogena.filing"]._of(self.company, year)

    def opened(self, action):
        model = self.env[action["res_model"]].with_context(**action.get("context", {}))
        return model.browse(action["res_id"]) if action.get("res_id") else model.search(action["domain"])

    def states(self):
        year = self.year()
        return {step: year[f"{step}_state"] for step in STEPS}
