"""The former names of `deferred_check`, until their last users have moved."""

from odoo import models

from .deferred_check import FIRST_READ, ON_SCREEN

GLANCE = FIRST_READ
__all__ = ["GLANCE", "ON_SCREEN"]


class Glanced(models.AbstractModel):
    _name = "l10n_co_exogena.glanced"
    _description = "Exógena form that opens before the books are checked"
    _inherit = ("l10n_co_exogena.deferred.check",)
