"""The register of enrolled bank accounts."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from typing import Any

from odoo import api, fields, models
from odoo.addons.base.models.res_bank import sanitize_account_number
from odoo.exceptions import UserError, ValidationError
from odoo.fields import Domain
from odoo.tools.misc import clean_context

from ...assembly.events import Facts
from ...muisca import clock
from ..shared import digest

ACCOUNT_TYPES = [("savings", "Savings"), ("current", "Current")]
STATES = [("new", "No events"), ("enrolled", "Enrolled"), ("withdrawn", "Withdrawn")]
SOURCE = "l10n_co_exogena.source.events"
REPORTED = {"partner_bank_id", "acc_number", "partner_id", "account_type", "principal_id"}
WATCHED = "l10n_co_exogena_watched_contacts"


class BankAccount(models.Model):
    """A bank account that a company reports in format 1775. Its last event says whether it is enrolled."""

    _name = "l10n_co_exogena.bank.account"
    _description = "Enrolled bank account"
    _order = "id DESC"
    _rec_name = "acc_number"
    _rec_names_search = ("acc_number", "partner_id")

    company_id = fields.Many2one("res.company", required=True, index=True, default=lambda self: self._default_company())
    # No unique constraint: on a violation, Odoo's contact merge deletes the rows.
    partner_bank_id = fields.Many2one(
        "res.partner.bank", "Bank account", required=True, index=True, ondelete="restrict"
    )
    acc_number = fields.Char("Account number", related="partner_bank_id.acc_number", readonly=False)
    partner_id = fields.Many2one(related="partner_bank_id.partner_id", string="Holder", readonly=False)
    account_type = fields.Selection(ACCOUNT_TYPES, required=True)
    principal_id = fields.Many2one(
        "res.partner",
        ondelete="restrict",
        index="btree_not_null",
        help="The mandante: only when the holder has the account as someone else's agent.",
    )
    enrolled_on = fields.Date(
        compute="_compute_enrolled_on",
        store=True,
        readonly=False,
        copy=False,
        help="The day of its first registration. Leave it empty for now, or enter an earlier day.",
    )
    state = fields.Selection(STATES, compute="_compute_state", store=True)
    event_ids = fields.One2many("l10n_co_exogena.account.event", "account_id", "Events")
    seen_digest = fields.Char("Reported data when last seen", readonly=True, copy=False)

    def _default_company(self) -> models.Model:
        filer = self.env.company._l10n_co_exogena_filer()
        return filer if filer in self.env.companies else self.env.company

    def _history(self) -> models.Model:
        return self.event_ids.sorted(lambda event: (event.moment, event._origin.id))

    def _registration(self) -> models.Model:
        return self._history().filtered(lambda event: event.event_type == "registration")[:1]

    @api.depends("event_ids.moment", "event_ids.event_type")
    def _compute_enrolled_on(self) -> None:
        for account in self:
            first = account._registration()
            account.enrolled_on = first and clock.to_bogota(first.moment).date()

    @api.depends("event_ids.moment", "event_ids.event_type")
    def _compute_state(self) -> None:
        for account in self:
            last = account._history()[-1:]
            account.state = "new" if not last else "withdrawn" if last.event_type == "exclusion" else "enrolled"

    @api.constrains("company_id", "partner_bank_id", "principal_id")
    def _check_enrolment(self) -> None:
        same_bank = self.sudo().search([("partner_bank_id", "in", self.partner_bank_id.ids)])
        for accounts in same_bank._by_filer_and_bank():
            if len(accounts) > 1:
                raise ValidationError(self.env._("Account %s is already in the register.", accounts[0].acc_number))

    def _by_filer_and_bank(self) -> Iterable[models.Model]:
        filers = {company: company._l10n_co_exogena_filer() for company in self.company_id}
        return self.grouped(lambda account: (filers[account.company_id], account.partner_bank_id)).values()

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:  # pylint: disable=method-required-super
        self.browse().check_access("create")
        vals_list = [dict(vals) for vals in vals_list]
        days = [fields.Date.to_date(vals.pop("enrolled_on", None)) for vals in vals_list]
        accounts = self._create_without_events(vals_list)
        accounts._refuse_if_archived()
        accounts._record("registration", [self._moment_of(day) for day in days])
        return accounts

    @api.model
    def _create_without_events(self, vals_list: list[dict[str, Any]]) -> models.Model:
        by_number = [vals for vals in vals_list if not vals.get("partner_bank_id")]
        for vals, bank in zip(by_number, self._banks_for(by_number), strict=True):
            vals["partner_bank_id"] = bank.id
        for vals in vals_list:
            number = vals.pop("acc_number", None)
            vals.pop("partner_id", None)
            if not vals.get("account_type"):
                name = number or self.partner_bank_id.browse(vals["partner_bank_id"]).acc_number
                raise ValidationError(self.env._("Say whether account %s is savings or current.", name))
        # The defaults of a form opened from a bank account would be written back to it.
        context = {k: v for k, v in self.env.context.items() if k not in ("default_acc_number", "default_partner_id")}
        plain = self.with_env(self.env(context=context))
        accounts = super(BankAccount, plain).create(vals_list)  # pylint: disable=super-method-mismatch
        accounts._check_readable()
        return accounts.with_env(self.env)

    @api.model
    def _banks_for(self, vals_list: list[dict[str, Any]]) -> list[models.Model]:
        """Return the bank account of each number and holder, making those that do not exist."""
        keys = [(sanitize_account_number(vals.get("acc_number")), vals.get("partner_id")) for vals in vals_list]
        if not all(map(all, keys)):
            raise ValidationError(self.env._("An account needs its number and its holder."))
        banks = self.env["res.partner.bank"].with_env(self.env(context=clean_context(self.env.context)))
        found = banks.with_context(active_test=False).search([("partner_id", "in", [key[1] for key in keys])])
        known = {(bank.sanitized_acc_number, bank.partner_id.id): bank for bank in found}
        new = {
            key: {"acc_number": vals["acc_number"].strip(), "partner_id": key[1]}
            for key, vals in zip(keys, vals_list, strict=True)
            if key not in known
        }
        known.update(zip(new, banks.create(list(new.values())), strict=True))
        return [known[key] for key in keys]

    def write(self, vals: dict[str, Any]) -> bool:
        if "company_id" in vals and self.company_id.ids != [vals["company_id"]]:
            raise UserError(self.env._("An account cannot change company. Withdraw it, and enrol it in the other."))
        vals = dict(vals)
        day = fields.Date.to_date(vals.pop("enrolled_on", None))
        if not day and REPORTED.isdisjoint(vals):
            return super().write(vals)
        with self._watching() as contact_ids:
            result = super().write(vals)
            self._check_readable()
            for account in self.filtered(lambda account: day and account.enrolled_on != day):
                if first := account._registration():
                    first.moment = self._moment_of(day)
                else:
                    account._record("registration", [self._moment_of(day)])
            contact_ids.update(self.partner_id.ids)
        return result

    def _check_readable(self) -> None:
        """Events copy these as superuser."""
        self.partner_bank_id.check_access("read")
        self.principal_id.check_access("read")

    @api.ondelete(at_uninstall=False)
    def _unlink_except_with_events(self) -> None:
        for number in self.filtered("event_ids").mapped("acc_number"):
            raise UserError(self.env._("Account %s has events, so it cannot be deleted. Withdraw it instead.", number))

    def _refuse_if_archived(self) -> None:
        for account in self.filtered(lambda account: not account.partner_bank_id.active):
            raise UserError(self.env._("Bank account %s is archived. Unarchive it to enrol it.", account.acc_number))

    @api.model
    def _moment_of(self, day: date | None) -> datetime:
        if not day or day == clock.now().date():
            return fields.Datetime.now()
        return clock.from_bogota(datetime.combine(day, time.min))

    def action_withdraw(self) -> None:
        self.check_access("write")
        self.filtered(lambda account: account.state == "enrolled")._record("exclusion")

    def action_enrol(self) -> None:
        self.check_access("write")
        accounts = self.filtered(lambda account: account.state != "enrolled")
        accounts._refuse_if_archived()
        accounts._record("registration")

    def _as_system(self) -> models.Model:
        """Whoever edits a contact needs no access here, and the defaults of their screen do not apply."""
        return self.with_env(self.env(context=clean_context(self.env.context), su=True))

    def _record(self, event_type: str, moments: list[datetime] | None = None) -> None:
        accounts = self._as_system()
        values = [
            {"account_id": account.id, "event_type": event_type, "moment": moment, "is_automatic": True}
            for account, moment in zip(accounts, moments or [fields.Datetime.now()] * len(self), strict=True)
        ]
        accounts.event_ids.create(values)

    def _facts(self) -> dict[int, Facts]:
        """Return what these accounts of one company would report now."""
        ids = self.partner_id.ids + self.principal_id.ids
        contacts = self.env["l10n_co_exogena.party"]._read_contacts(self.company_id, ids)
        own = {account: (contacts[account.partner_id.id], contacts.get(account.principal_id.id)) for account in self}
        return {account.id: Facts(account.acc_number, account.account_type, *own[account]) for account in self}

    def _remember(self) -> None:
        for id_, attributes in self.env[SOURCE]._attributes(self).items():
            self.browse(id_).seen_digest = digest(attributes)

    def _record_changes(self) -> None:
        enrolled = self.filtered(lambda account: account.state == "enrolled")
        closed = enrolled.filtered(lambda account: not account.partner_bank_id.active)
        closed._record("exclusion")
        now = self.env[SOURCE]._attributes(enrolled - closed)
        # The last event alone cannot tell: once corrected by hand, it differs from a contact that has not changed.
        changed = self.browse(now).filtered(lambda account: account.seen_digest != digest(now[account.id]))
        last = {account: account._history()[-1].id for account in changed}
        reported = self.env[SOURCE]._attributes(self.event_ids.browse(last.values()))
        unreported = changed.filtered(lambda account: reported[last[account]] != now[account.id])
        unreported._record("modification")
        (changed - unreported)._remember()

    @api.model
    def _of_contacts(self, ids: Iterable[int]) -> models.Model:
        """Return the accounts whose holder or principal is one of these contacts, or is reported as one."""
        accounts, ids = self._as_system(), list(ids)
        if not ids or not accounts.search_count([], limit=1):
            return accounts.browse()
        family = Domain("id", "in", ids) | Domain("commercial_partner_id", "in", ids)
        ids = accounts.env["res.partner"].with_context(active_test=False).search(family).ids
        return accounts.search(Domain("partner_bank_id.partner_id", "in", ids) | Domain("principal_id", "in", ids))

    @api.model
    @contextmanager
    def _watching(self) -> Iterator[set[int]]:
        """Collect the contacts that a block touches, and record their accounts' changes when it ends.

        One save is many nested writes. Only the outermost block records, so that it makes one event an account.
        """
        cache = self.env.cr.cache
        if WATCHED in cache:
            yield cache[WATCHED]
            return
        contact_ids = cache[WATCHED] = set[int]()
        try:
            yield contact_ids
        finally:
            cache.pop(WATCHED, None)
        if accounts := self._of_contacts(contact_ids):
            accounts._record_changes()

    def _join_duplicates(self) -> None:
        """Make one history of the enrolments that a contact merge has left on one bank account."""
        for accounts in self.sorted("id")._by_filer_and_bank():
            if others := accounts[1:]:
                others.event_ids._set(account_id=accounts[0].id)
                others.unlink()
                accounts[0].seen_digest = False
