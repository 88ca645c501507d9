"""The base of tests that need other addons installed."""

import itertools

from odoo.tests import tagged

from ..common import ExogenaCase

_numbers = itertools.count(1)


@tagged("post_install", "-at_install")
class NeighboursCase(ExogenaCase):
    @classmethod
    def bill(cls, partner, *lines, **values):
        """With electronic invoicing installed, a Colombian bill needs its supplier's number."""
        return super().bill(partner, *lines, l10n_latam_document_number=str(next(_numbers)), **values)
