"""Short ways to list and issue certificates, and to read what they say."""

import io
from datetime import date

from odoo.tools import pdf

from ..common import FIRST, LAST, SERVICES_4, YEAR
from ..entries.common import M
from ..evidence.common import EvidenceCase

MARCH, APRIL = date(YEAR, 3, 10), date(YEAR, 4, 20)
MARCH_APRIL, MAY_JUNE = (date(YEAR, 3, 1), date(YEAR, 4, 30)), (date(YEAR, 5, 1), date(YEAR, 6, 30))
WHOLE_YEAR, YEAR_BEFORE = (FIRST, LAST), (date(YEAR - 1, 1, 1), date(YEAR - 1, 12, 31))
WIZARD = "l10n_co_exogena.certificate.wizard"


def pages(document):
    return [" ".join(page.extract_text().split()) for page in pdf.PdfFileReader(io.BytesIO(document)).pages]


def text(certificate):
    return " ".join(pages(certificate.attachment_id.raw))


def rows(certificate):
    """Return (total, base, rate, withheld), or for VAT (operation, VAT, percentage, withheld)."""
    second = "vat" if certificate.kind == "vat" else "base"
    return [(line.total, line[second], line.rate, line.withheld) for line in certificate.ensure_one().line_ids]


class Certifying:
    def certifier(self, kind="income", period=WHOLE_YEAR, **values):
        return self.env[WIZARD].create({"kind": kind, "date_from": period[0], "date_to": period[1], **values})

    def listed(self, *arguments, **values):
        wizard = self.certifier(*arguments, **values)
        wizard.action_list()
        return wizard

    def issue(self, *arguments, **values):
        wizard = self.certifier(*arguments, **values)
        wizard.action_issue()
        return wizard.certificate_ids.sorted("id")

    def drafted(self, kind="income", period=WHOLE_YEAR, party=None, said=(), **values):
        """Return a third party's rows without printing them, and assert what is said before they are issued."""
        wizard, cache = self.listed(kind, period, partner_ids=(party or self.supplier).ids, **values), {}
        roll = wizard._roll(wizard._survey(), cache)
        drafts = [draft for _, _, draft in roll.drafts(wizard._scope)]
        remarks = wizard.draft_ids._resolved((r for d in drafts for r in (*d.stops, *d.remarks)), roll.issues)
        self.assertEqual([each["cause"].removeprefix("certificate_") for each in remarks], list(said))
        second = "vat" if kind == "vat" else "base"
        found = (row for draft in drafts for row in draft.content["rows"])
        return [(row["total"], row[second], float(row["rate"]), row["withheld"]) for row in found]

    def anew(self, records):
        self.env.invalidate_all()
        return records


class CertificateCase(Certifying, EvidenceCase):
    def services(self, party=None, size=10, **values):
        return self.bill(party or self.supplier, ("513595", size * M, SERVICES_4), **values)
