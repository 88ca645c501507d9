"""What certificates need that the formats do not: ICA's municipalities, a manual line's base, a dependant's name."""

from functools import cache
from typing import Any

from odoo import api, fields, models

from ...certificates import causes, towns
from ...ledger.books import Books
from ...ledger.people import People
from ...ledger.withholdings import LOCAL
from ...muisca.identity import Contact
from ...muisca.places import Gazetteer, Municipality
from ...reading.facts import Fact
from ...reading.roles import Role
from ..shared import USER_GROUP, Pesos, account_of

MUNICIPALITY = "l10n_co_exogena_municipality_id"


def _municipality(help_: str) -> fields.Many2one:
    return fields.Many2one("l10n_co_exogena.municipality", "Municipality of its ICA", ondelete="restrict", help=help_)


def code_of(place: Municipality) -> str:
    return place.department_code + place.code


def home_of(gazetteer: Gazetteer, contact: Contact) -> Municipality | None:
    place = contact.municipality or gazetteer.find(contact.city, contact.department, contact.dane_code)
    return place if isinstance(place, Municipality) else None


class AccountTax(models.Model):
    _inherit = "account.tax"

    l10n_co_exogena_municipality_id = _municipality("When empty, its name tells it, or else its account.")


class AccountAccount(models.Model):
    _inherit = "account.account"

    l10n_co_exogena_municipality_id = _municipality("When empty, its name tells it, or else it is the company's.")


class ManualLine(models.Model):
    _inherit = "l10n_co_exogena.manual.line"

    base = Pesos("Withholding base", help="For the certificate, when a withholding's payments do not tell it.")
    is_withholding = fields.Boolean(compute="_compute_is_withholding")

    @api.depends("column_id")
    def _compute_is_withholding(self) -> None:
        for line in self:
            line.is_withholding = line.column_id.attribute in ("retp", "reta", "comun", "ndom", "rfiva")


class ResPartner(models.Model):
    _inherit = "res.partner"

    l10n_co_exogena_dependant_name = fields.Char("Dependant's name", company_dependent=True, groups=USER_GROUP)
    l10n_co_exogena_dependant_kinship = fields.Char("Dependant's kinship", company_dependent=True, groups=USER_GROUP)


class Settings(models.Model):
    _inherit = "l10n_co_exogena.settings"

    rounds_form_220 = fields.Boolean(
        "Round form 220 to thousands", help="Off, it has whole pesos, the same as format 2276."
    )
    ica_footer_ids = fields.One2many("l10n_co_exogena.ica.footer", "settings_id", "Footers of the ICA certificates")


class IcaFooter(models.Model):
    _name = "l10n_co_exogena.ica.footer"
    _description = "Footer of a municipality's ICA certificates"

    settings_id = fields.Many2one("l10n_co_exogena.settings", required=True, ondelete="cascade")
    municipality_id = fields.Many2one("l10n_co_exogena.municipality", required=True, ondelete="restrict")
    text = fields.Char("Footer", required=True)

    _once = models.Constraint("UNIQUE (settings_id, municipality_id)", "This municipality already has its footer.")


class Places:
    """The municipality of a withholding of ICA: the user's choice, then a name, then the company's."""

    def __init__(self, filer: models.Model, books: Books, home: Contact) -> None:
        self.env, self.books = filer.sudo().with_company(filer).with_context(active_test=False).env, books
        self.gazetteer = self.env["l10n_co_exogena.catalog"]._places()[1]
        self.home = code_of(place) if (place := home_of(self.gazetteer, home)) else ""
        self._said = cache(self._says)

    def _named(self, name: str) -> str | None:
        """Return an empty code for a name that several municipalities have."""
        found = towns.named(self.gazetteer, name)
        return code_of(found) if isinstance(found, Municipality) else "" if found else None

    def _says(self, model: str, id_: int | None) -> tuple[str | None, str | None]:
        """Return the code that the user chose on a tax or account, and the one that its name gives."""
        if not id_:
            return None, None
        record = account_of(self.env, id_) if model == "account.account" else self.env[model].browse(id_)
        chosen = record[MUNICIPALITY]
        field = record._fields["name"]
        names = (field._get_stored_translations(record) or {}).values() if field.translate else [record.name or ""]
        named = next((code for code in map(self._named, sorted(names)) if code is not None), None)
        return (code_of(chosen) if chosen else None), named

    def of(self, fact: Fact) -> tuple[str, str]:
        """Return its DANE code, and the code of any doubt about that."""
        line, people = fact.part.line, People.of(self.books)
        by_tax, by_account = self._said("account.tax", line.tax_id), self._said("account.account", line.account_id)
        is_town = not line.tax_id and people.role_of(line.partner) == Role.MUNICIPALITY
        by_contact = self._named(people[line.partner].name) if is_town else None
        return self._first(by_tax[0], by_tax[1] or None, by_account[0], by_tax[1], by_account[1], by_contact)

    def of_account(self, account_id: int) -> tuple[str, str]:
        return self._first(*self._said("account.account", account_id))

    def _first(self, *said: str | None) -> tuple[str, str]:
        return next(((code, "") for code in said if code is not None), (self.home, causes.ASSUMED_MUNICIPALITY.code))

    def digest(self) -> Any:
        taxes = self.books.taxes
        tax_ids = {each.tax_id for each in taxes.postings.values() if taxes.subject(each.id, each.account_id) in LOCAL}
        account_ids = {
            *taxes.accounts_of(*LOCAL),
            *(p.account_id for p in taxes.postings.values() if p.tax_id in tax_ids),
        }
        by_tax = [(id_, self._said("account.tax", id_)) for id_ in sorted(tax_ids)]
        return self.home, by_tax, [(id_, self._said("account.account", id_)) for id_ in sorted(account_ids)]
