"""A filer's settings, whose row is also the lock on its send numbers."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar

import psycopg2.errors
from odoo import Command, api, fields, models
from odoo.exceptions import ConcurrencyError, UserError
from odoo.service.model import PG_CONCURRENCY_EXCEPTIONS_TO_RETRY
from odoo.tools import SQL

from ...muisca.formats import FORMATS, OF_CONTRACTS
from ..shared import USER_GROUP, window

# Few companies file these, so each has a switch that shows its fields and menus.
OPTIONAL_FORMATS = tuple(dict.fromkeys(declaration.code for declaration in FORMATS.values() if declaration.optional))
YEARLY = [("is_latest", "=", True), ("code", "not in", OPTIONAL_FORMATS)]
# Odoo tries a request five times, and its default limit of 120 s must hold them all.
LOCK_WAIT = "15s"


class FilerBusyError(UserError, ConcurrencyError):
    """Another transaction numbered this filer's files first.

    Odoo runs the request again for a ConcurrencyError. Should every try lose, the user reads a plain message.
    """

    context: ClassVar = {"exception_class": "odoo.exceptions.UserError"}


class Settings(models.Model):
    """A filer's choices. They are not on the company, which an accounting administrator cannot edit."""

    _name = "l10n_co_exogena.settings"
    _description = "Exógena settings"
    _inherit = ("l10n_co_exogena.traced",)
    _rec_name = "company_id"

    company_id = fields.Many2one("res.company", required=True, readonly=True, ondelete="cascade")
    yearly_format_ids = fields.Many2many(
        "l10n_co_exogena.format",
        string="Yearly formats",
        default=lambda self: self.env["l10n_co_exogena.format"].sudo().search(YEARLY),
        domain=YEARLY,
        help="The wizard offers these, each in the version of the period.",
    )
    name_order = fields.Selection(
        [("given_first", "Names first: Luis Mora Vega"), ("surnames_first", "Surnames first: Mora Vega Luis")],
        "Contacts' names",
        default="given_first",
        required=True,
        help="The order of each name is worked out from its words. This decides when they fit both orders.",
    )
    pools_minor_amounts = fields.Boolean(
        "Pool minor amounts",
        default=True,
        help="Third parties under a format's threshold are added up under 222222222. Off, all are named. "
        "A company that files only because it withholds may not pool.",
    )
    all_non_deductible = fields.Boolean(
        "SIMPLE regime: everything is non-deductible",
        help="Format 1001 puts all payments in its non-deductible columns, as the SIMPLE regime asks.",
    )
    proposal_1011 = fields.Selection(
        [("yes", "Proposed from the books"), ("no", "Entered by hand or by my own rules")],
        "Format 1011",
        help="When empty, it is proposed unless the company has manual lines or rules of its own for it.",
    )
    filer_kind = fields.Selection(
        [
            ("1", "1 - General filer"),
            ("2", "2 - Trust company"),
            ("3", "3 - Agent or delegated administrator"),
            ("4", "4 - Consortium or temporary union"),
            ("5", "5 - Exploration and exploitation of hydrocarbons, gases and minerals"),
            ("6", "6 - Joint venture"),
            ("7", "7 - Manager of a joint account"),
            ("8", "8 - Cooperation agreement with public entities"),
        ],
        "Kind of filer in 2276",
        default="1",
        required=True,
    )
    uses_contracts = fields.Boolean(
        "5247 to 5252: collaboration contracts",
        help="Consortia, mandates, joint accounts and the like, if it runs them.",
    )
    uses_1014 = fields.Boolean("1014: payments from a trust")
    uses_1034 = fields.Boolean("1034: consolidated statements")
    uses_2575 = fields.Boolean("2575: donations received", help="Name their accounts in rules for this format.")
    uses_1647 = fields.Boolean("1647: income received for third parties")
    uses_1775 = fields.Boolean("1775: monthly report of bank accounts")
    uses_2625 = fields.Boolean(
        "2625: concessions and public-private partnerships",
        help="It also turns on analytic accounting for the company's exógena users.",
    )
    prepares_due = fields.Boolean(
        "Compute pending reports automatically",
        help="Computes last year's formats, and last month's 1775, and gives the responsible user an activity.",
    )
    generates_due = fields.Boolean("Generate the files too", help="Only for the reports that have no errors.")
    responsible_id = fields.Many2one("res.users", domain=[("share", "=", False)])
    sequence_id = fields.Many2one("ir.sequence", "Send number sequence", readonly=True, groups="base.group_system")

    _company_unique = models.Constraint("UNIQUE (company_id)", "This company already has its exógena settings.")

    @api.constrains("prepares_due", "responsible_id")
    def _check_responsible(self) -> None:
        for settings in self.sudo().filtered("prepares_due"):
            settings.company_id._l10n_co_exogena_check_responsible(settings.responsible_id)

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        # They come into being with their defaults, which nobody chose.
        return super(Settings, self.with_context(mail_create_nolog=True)).create(vals_list).with_env(self.env)

    def write(self, vals: dict[str, Any]) -> bool:
        if "company_id" in vals:
            raise UserError(self.env._("Settings cannot be moved to another company."))
        result = super().write(vals)
        if vals.get("uses_2625"):
            users = self.env.ref(USER_GROUP).sudo().all_user_ids.filtered(lambda u: u.company_ids & self.company_id)
            self.env.ref("analytic.group_analytic_accounting").sudo().user_ids = [Command.link(u.id) for u in users]
        if any(name.startswith("uses_") for name in vals):
            self.env.registry.clear_cache()  # The menus are cached.
            self.env["res.company"].invalidate_model()
        return result

    @api.model
    def _of(self, company: models.Model) -> models.Model:
        """Return the settings of the company's filer, as superuser: the defaults, unsaved, if it has none yet."""
        filer = company._l10n_co_exogena_filer()
        return self._saved(filer) or self.sudo().new(self._defaults(filer))

    def _saved(self, filer: models.Model) -> models.Model:
        return self.sudo().search([("company_id", "=", filer.id)])

    def _defaults(self, filer: models.Model) -> dict[str, Any]:
        return self.with_env(self.env(context={}, su=True)).default_get(list(self._fields)) | {"company_id": filer.id}

    @api.model
    def _ensure(self, company: models.Model) -> models.Model:
        filer = company._l10n_co_exogena_filer()
        if settings := self._saved(filer):
            return settings
        with self._contending(filer):
            return self.sudo().create(self._defaults(filer))

    @api.model
    def _lock(self, company: models.Model) -> models.Model:
        """Make this the only transaction that numbers the filer's files, and return its settings.

        It updates the row: a transaction that started earlier would not see a mere lock after it was released.
        """
        settings = self._ensure(company)
        touch = SQL("UPDATE l10n_co_exogena_settings SET company_id = company_id WHERE id = %s", settings.id)
        with self._contending(settings.company_id):
            self.env.cr.execute(touch, log_exceptions=False)
        return settings

    @contextmanager
    def _contending(self, filer: models.Model) -> Iterator[None]:
        """Wait a limited time for another transaction, and turn losing to it into a plain message."""
        [(usual,)] = self.env.execute_query(SQL("SELECT current_setting('lock_timeout')"))
        set_timeout = "SELECT set_config('lock_timeout', %s, TRUE)"
        try:
            with self.env.cr.savepoint():
                self.env.cr.execute(set_timeout, [LOCK_WAIT])
                yield
                self.env.cr.execute(set_timeout, [usual])
        except (psycopg2.errors.UniqueViolation, *PG_CONCURRENCY_EXCEPTIONS_TO_RETRY) as error:
            raise self._busy(filer) from error

    def _busy(self, filer: models.Model) -> FilerBusyError:
        text = self.env._("Someone else is working on the files of %s. Try again in a moment.", filer.sudo().name)
        return FilerBusyError(text)

    @api.onchange("uses_1775")
    def _onchange_uses_1775(self) -> dict[str, Any] | None:
        message = self.env._(
            "The legal basis of format 1775, article 376-1 of the Estatuto Tributario, was repealed in 2016. "
            "The format keeps working: check that DIAN still asks you for it."
        )
        return {"warning": {"title": self.env._("Format 1775"), "message": message}} if self.uses_1775 else None

    def _proposes_1011(self) -> bool:
        if self.proposal_1011:
            return bool(self.proposal_1011 == "yes")
        own = [("company_id", "in", self.company_id._l10n_co_exogena_members().ids), ("format_code", "=", "1011")]
        models_ = (self.env[f"l10n_co_exogena.{name}"].sudo() for name in ("rule", "manual.line"))
        return not any(model.with_context(active_test=True).search_count(own, limit=1) for model in models_)

    def _switched_on(self) -> list[str]:
        has_contracts = bool(self.env["l10n_co_exogena.contract"]._of(self.company_id))
        return [code for code in OPTIONAL_FORMATS if (has_contracts if code in OF_CONTRACTS else self[f"uses_{code}"])]

    def _codes(self) -> list[str]:
        return [*self.yearly_format_ids.mapped("code"), *self._switched_on()]

    def _yearly_formats(self, year: int) -> models.Model:
        codes = self._codes()
        return self.env["l10n_co_exogena.format"]._for_year(codes, year).filtered(lambda record: not record.is_monthly)

    def _lacking(self, year: int) -> list[str]:
        """Return the company's formats whose version for the year the addon does not have."""
        known = self.env["l10n_co_exogena.format"]._for_year(self._codes(), year).mapped("code")
        return sorted(set(self._codes()) - set(known))

    @api.model
    def action_open(self) -> dict[str, Any]:
        self.browse().check_access("write")
        settings = self._ensure(self.env.company._l10n_co_exogena_checked_filer())
        return window(self.env._("Exógena settings"), self._name, (False, "form"), res_id=settings.id)
