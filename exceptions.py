"""Errors that Odoo must treat in a way of its own."""

from typing import ClassVar

from odoo.exceptions import ConcurrencyError, UserError


class FilerBusyError(UserError, ConcurrencyError):
    """Another transaction numbered this filer's files first.

    Odoo runs the request again for a ConcurrencyError. Should every try lose, the user reads a plain message.
    """

    context: ClassVar = {"exception_class": "odoo.exceptions.UserError"}
