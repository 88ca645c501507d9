"""The events of an enrolled bank account, and its contacts as they stood at each."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from odoo import api, fields, models
from odoo.addons.base.models.res_bank import sanitize_account_number
from odoo.exceptions import UserError, ValidationError
from odoo.fields import Domain
from odoo.tools import SQL

from ...assembly.events import Facts
from ...ledger import contacts
from ...ledger.books import among
from ...muisca import clock
from ...muisca.identity import Contact, identify, is_natural_person
from ...muisca.names import NameParts
from ...muisca.places import Municipality
from ..shared import labels, window
from .bank_account import ACCOUNT_TYPES, SOURCE

BOGOTA = "America/Bogota"
# The contact that each snapshot is taken from.
ROLES = {"holder": "partner_id", "principal": "principal_id"}
# What an event copies from its account.
COPIED = ("acc_number", "account_type", *ROLES.values())
SNAPSHOT_FIELDS = {
    "name": (fields.Char, "name"),
    "is_company": (fields.Boolean, "legal person"),
    "document_type": (fields.Selection, "document type"),
    "number": (fields.Char, "NIT"),
    **{part: (fields.Char, part.replace("_", " ")) for part in NameParts._fields},
    "street": (fields.Char, "address"),
    "municipality_id": (fields.Many2one, "municipality"),
    "country_id": (fields.Many2one, "country"),
}
CORRECTIONS = {
    f"{role}_{name}": kind(related=f"{role}_party_id.{name}", string=f"{role.title()}: {label}", readonly=False)
    for role in ROLES
    for name, (kind, label) in SNAPSHOT_FIELDS.items()
}


def _snapshot(string: str, **options: Any) -> fields.Many2one:
    return fields.Many2one("l10n_co_exogena.party", string, readonly=True, copy=False, ondelete="restrict", **options)


class AccountEvent(models.Model):
    """One record of format 1775, with the account, its holder and its principal as they stood at that moment."""

    _name = "l10n_co_exogena.account.event"
    _description = "Bank account event"
    _order = "moment DESC, id DESC"
    _rec_names_search = ("acc_number",)

    account_id = fields.Many2one(
        "l10n_co_exogena.bank.account", "Enrolled account", required=True, index=True, ondelete="restrict"
    )
    company_id = fields.Many2one(related="account_id.company_id", store=True, precompute=True)
    event_type = fields.Selection(
        [("registration", "First registration"), ("modification", "Modification"), ("exclusion", "Exclusion")],
        required=True,
    )
    moment = fields.Datetime("Date and time", required=True, index=True, default=lambda self: fields.Datetime.now())
    bogota_time = fields.Char("Time in Bogotá", compute="_compute_bogota_time")
    acc_number = fields.Char("Account number", required=True)
    account_type = fields.Selection(ACCOUNT_TYPES, required=True)
    partner_id = fields.Many2one("res.partner", "Holder", index="btree_not_null")
    principal_id = fields.Many2one("res.partner", index="btree_not_null")
    holder_party_id = _snapshot("Holder at that moment", required=True, index=True)
    principal_party_id = _snapshot("Principal at that moment", index="btree_not_null")
    is_automatic = fields.Boolean("Recorded by itself", readonly=True, copy=False)
    locking_report_id = fields.Many2one("l10n_co_exogena.report", "Filed in", compute="_compute_lock")
    is_locked = fields.Boolean("Filed", compute="_compute_lock")
    vars().update(CORRECTIONS)

    @api.depends("acc_number", "event_type")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        types = labels(self, "event_type")
        for event in self:
            event.display_name = " · ".join(filter(None, [event.acc_number, types.get(event.event_type)]))

    @api.depends("moment")
    def _compute_bogota_time(self) -> None:
        for event in self:
            event.bogota_time = event.moment and f"{clock.to_bogota(event.moment):%Y-%m-%d %H:%M:%S}"

    def _compute_lock(self) -> None:
        locks = self._origin._locks()
        for event in self:
            event.locking_report_id = locks.get(event._origin.id, False)
            event.is_locked = event._origin.id in locks

    def _locks(self) -> dict[int, int]:
        """Return, for each of these events that is locked, the filed report that holds it."""
        domain = [("format_id.code", "=", "1775"), ("company_id", "parent_of", self.sudo().company_id.ids)]
        reports = self.env["l10n_co_exogena.report"].sudo().search(domain)
        reopened = {(r.company_id, r.date_from) for r in reports if r.send_concept == "replace" and not r.is_filed}
        filed = reports.filtered(lambda r: r.state == "filed" and (r.company_id, r.date_from) not in reopened)
        if not filed:
            return {}
        query = "SELECT second_key, max(report_id) FROM l10n_co_exogena_record WHERE %s AND %s GROUP BY second_key"
        return dict(self.env.execute_query(SQL(query, among("report_id", filed.ids), among("second_key", self.ids))))

    def _refuse_if_locked(self) -> None:
        for event_id, report_id in self._locks().items():
            text = self.env._(
                "%(event)s is filed in %(report)s. To correct it, start a replacement of that report first.",
                event=self.sudo().browse(event_id).display_name,
                report=self.env["l10n_co_exogena.report"].sudo().browse(report_id).display_name,
            )
            raise UserError(text)

    @api.constrains("moment")
    def _check_moment(self) -> None:
        now = fields.Datetime.now()
        for event in self.filtered(lambda event: event.moment > now):
            raise ValidationError(self.env._("%s is dated in the future.", event.display_name))

    @api.onchange("account_id")
    def _onchange_account_id(self) -> None:
        if self.account_id:
            self.update(self._as_it_stands(self.account_id))

    def _as_it_stands(self, account: models.Model) -> dict[str, Any]:
        return account._convert_to_write({name: account[name] for name in COPIED})

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        if not vals_list:
            return self.browse()
        self.browse().check_access("create")
        # What is left empty is taken from the account and its contacts. A principal left empty means none.
        vals_list = [{name: v for name, v in vals.items() if v or name == "principal_id"} for vals in vals_list]
        self._find_accounts([vals for vals in vals_list if "account_id" not in vals])
        accounts = self.account_id.browse(vals["account_id"] for vals in vals_list)
        accounts.check_access("write")
        vals_list = [self._as_it_stands(account) | vals for account, vals in zip(accounts, vals_list, strict=True)]
        for role, contact_field in ROLES.items():
            wanted = [(a.company_id, vals[contact_field]) for a, vals in zip(accounts, vals_list, strict=True)]
            for vals, party_id in zip(vals_list, self.holder_party_id._snapshots(wanted), strict=True):
                vals[f"{role}_party_id"] = party_id
        for vals in vals_list:
            if not vals["principal_id"] and any(name.startswith("principal_") for name in vals.keys() & CORRECTIONS):
                raise ValidationError(self.env._("Choose the contact that is the principal of %s.", vals["acc_number"]))
        events = super().create(vals_list)
        recorded = events.sudo().filtered(lambda event: event.is_automatic or not event.account_id.seen_digest)
        recorded.account_id._remember()
        return events

    def _find_accounts(self, vals_list: list[dict[str, Any]]) -> None:
        """Give each event the account with its number, and its holder if it names one. A missing account is made."""
        if not vals_list:
            return
        accounts = self.account_id.browse()
        company = accounts._default_company()
        numbers = [sanitize_account_number(vals.get("acc_number")) or "" for vals in vals_list]
        members = company._l10n_co_exogena_filer()._l10n_co_exogena_members()
        found = accounts.search([("company_id", "in", members.ids), ("partner_bank_id.acc_number", "in", numbers)])
        by_number = found.grouped(lambda account: account.partner_bank_id.sanitized_acc_number)
        missing: dict[tuple[str, int], list[dict[str, Any]]] = {}
        for number, vals in zip(numbers, vals_list, strict=True):
            holder_id = vals.get("partner_id")
            fitting = [a for a in by_number.get(number, ()) if holder_id in (None, a.partner_id.id)]
            if len(fitting) == 1:
                vals["account_id"] = fitting[0].id
            elif number and holder_id:
                missing.setdefault((number, holder_id), []).append(vals)
            else:
                text = self.env._('The number "%s" is not that of one enrolled account. Give its holder too.', number)
                raise ValidationError(text)
        latest = (max(same, key=lambda vals: str(vals.get("moment", ""))) for same in missing.values())
        new = accounts._create_without_events([{name: vals.get(name, False) for name in COPIED} for vals in latest])
        for account, same in zip(new, missing.values(), strict=True):
            for vals in same:
                vals["account_id"] = account.id

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        self._refuse_if_locked()
        fixed = vals.keys() & {"company_id", "holder_party_id", "principal_party_id"}
        if fixed or ("account_id" in vals and self.account_id.ids != [vals["account_id"]]):
            raise UserError(self.env._("An event stays with its account. Delete it, and enter it on the other."))
        corrections = {name: value for name, value in vals.items() if name in CORRECTIONS}
        replaced = {
            role: self.filtered(lambda event, name=name: event[name].id != (vals[name] or False))
            for role, name in ROLES.items()
            if name in vals
        }
        super().write({name: value for name, value in vals.items() if name not in corrections})
        for role, events in replaced.items():
            if role == "holder" and events and not vals["partner_id"]:
                raise ValidationError(self.env._("An event needs its holder."))
            events._retake(role)
        return super().write(corrections)

    def _retake(self, role: str) -> None:
        name = f"{role}_party_id"
        old = self[name]
        party_ids = old._snapshots([(event.company_id, event[ROLES[role]].id) for event in self])
        for event, party_id in zip(self, party_ids, strict=True):
            event._set(**{name: party_id})
        self.flush_recordset([name])
        old.sudo().unlink()

    def _set(self, **values: Any) -> bool:
        """Write what no user may, locked or not."""
        return super().write(values)  # pylint: disable=super-method-mismatch

    def unlink(self) -> bool:
        self.check_access("unlink")
        self._refuse_if_locked()
        parties = self.holder_party_id | self.principal_party_id
        result = super().unlink()
        parties.sudo().unlink()
        return result

    @api.model
    def load(self, fields: list[str], data: list[list[str]]) -> dict[str, Any]:
        """A sheet's times are Bogotá's. In the user's own zone, the first of a month could fall in the one before."""
        return super(AccountEvent, self.with_context(tz=BOGOTA)).load(fields, data)

    def export_data(self, fields_to_export: list[str]) -> dict[str, Any]:
        return super(AccountEvent, self.with_context(tz=BOGOTA)).export_data(fields_to_export)

    def _facts(self) -> dict[int, Facts]:
        parties = (self.holder_party_id | self.principal_party_id)._contacts()
        own = {e: (parties[-e.holder_party_id.id], parties.get(-e.principal_party_id.id)) for e in self}
        return {event.id: Facts(event.acc_number, event.account_type, *own[event]) for event in self}

    def action_take_current_data(self) -> dict[str, Any] | None:
        """Correct the holder and the principal from their contacts."""
        self.check_access("write")
        self._refuse_if_locked()
        accounts = self.account_id
        for role, name in ROLES.items():
            self.filtered(name)._retake(role)
        accounts.event_ids._idle_modifications().unlink()
        if len(self) == 1 and not self.exists():
            return window(accounts.display_name, accounts._name, (False, "form"), res_id=accounts.id)
        return None

    def _idle_modifications(self) -> models.Model:
        """Mending a contact records a modification. Once the event before it is mended too, it reports nothing."""
        attributes, locks = self.env[SOURCE]._attributes(self), self._locks()
        return self.browse(
            event.id
            for account in self.account_id
            for before, event in pairwise(account._history())
            if event.is_automatic and event.event_type == "modification" and event.id not in locks
            if attributes[event.id] == attributes[before.id]
        )

    def action_open(self) -> dict[str, Any]:
        self.ensure_one()
        return window(self.display_name, self._name, (False, "form"), res_id=self.id)


class OtherParty(models.Model):
    """A snapshot is a contact as it stood at an account event. Each belongs to one event."""

    _inherit = "l10n_co_exogena.party"

    active = fields.Boolean(default=True, help="The parties of account events are inactive, so no list offers them.")

    @api.model
    def _read_contacts(self, company: models.Model, ids: Iterable[int]) -> dict[int, Contact]:
        """Return each contact as it is reported now."""
        self.env["res.partner"].flush_model()
        own = company._l10n_co_exogena_filer()._l10n_co_exogena_members().partner_id.ids
        found = contacts.read(self.env, self.env["l10n_co_exogena.catalog"]._lookups(), ids, own)
        return {id_: found.by_id[reported_as] for id_, reported_as in found.reported_as.items()}

    @api.model
    def _snapshots(self, wanted: Sequence[tuple[models.Model, int]]) -> list[int | bool]:
        """Return a new snapshot for each company and contact, or False where there is no contact."""
        asked = [(company, id_) for company, id_ in wanted if id_]
        self.env["res.partner"].browse({id_ for _, id_ in asked}).check_access("read")
        values = {}
        for company in {company for company, _ in asked}:
            found = self._read_contacts(company, {id_ for owner, id_ in asked if owner == company})
            values[company] = dict(self._snapshot_values(company, found))
        parties = self.with_env(self.env(context={}, su=True)).create([values[company][id_] for company, id_ in asked])
        ids = iter(parties.ids)
        return [next(ids) if id_ else False for _, id_ in wanted]

    def _snapshot_values(self, company: models.Model, found: dict[int, Contact]) -> Iterable[tuple[int, Any]]:
        catalog = self.env["l10n_co_exogena.catalog"]
        places, gazetteer = catalog._places()
        place_ids = {place: id_ for id_, place in places.items()}
        country_ids = {country[0]: id_ for id_, country in catalog._lookups().countries.items() if country[0]}
        for id_, contact in found.items():
            place = contact.municipality or gazetteer.find(contact.city, contact.department, contact.dane_code)
            is_placed = isinstance(place, Municipality) and not contact.abroad and not contact.lacks_country
            values = {
                "company_id": company.id,
                "name": contact.name,
                "is_company": contact.is_company and not is_natural_person(contact, identify(contact)),
                "document_type": contact.document_type,
                "number": contact.number,
                **(contact.name_parts or NameParts("", "", "", ""))._asdict(),
                "street": contact.street,
                "city": contact.city,
                "department": contact.department,
                "municipality_id": is_placed and place_ids[place],
                "country_id": not contact.lacks_country and country_ids[contact.country or "CO"],
            }
            yield id_, {name: value or False for name, value in values.items()} | {"active": False}

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        if ids := self.filtered(lambda party: not party.active).ids:
            domain = Domain("holder_party_id", "in", ids) | Domain("principal_party_id", "in", ids)
            events = self.env["l10n_co_exogena.account.event"].sudo().search(domain)
            events._refuse_if_locked()
            if events and vals.keys() & {"active", "company_id"}:
                raise UserError(self.env._("This third party belongs to %s.", events[0].display_name))
        return super().write(vals)
