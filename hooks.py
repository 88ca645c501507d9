"""What installing and uninstalling do beyond loading and dropping records."""

from odoo.api import Environment
from odoo.tools import SQL

from .assembly.batches import storage
from .ledger import pieces, trace

PREFIX = "l10n_co_exogena_"
OURS = "l10n\\_co\\_exogena%"


def post_init_hook(env: Environment) -> None:
    env["l10n_co_exogena.file"]._take_up_numbers()
    # Tell PostgreSQL that the new columns are empty. In closed books it would go on guessing, and scan for them.
    for model in ("account.move", "account.move.line"):
        fields = env[model]._fields.values()
        ours = [SQL.identifier(f.name) for f in fields if f.store and f.column_type and f.name.startswith(PREFIX)]
        env.cr.execute(SQL("ANALYZE %s (%s)", SQL.identifier(env[model]._table), SQL(", ").join(ours)))


def uninstall_hook(env: Environment) -> None:
    """Keep what may have been sent to DIAN, and remove the rest that Odoo does not know to be the addon's."""
    env["l10n_co_exogena.file"]._leave_to_companies()
    env["l10n_co_exogena.certificate"]._leave_to_companies()
    pieces.drop_table(env.cr)
    trace.drop_table(env.cr)
    storage.drop_tables(env.cr)
    env["l10n_co_exogena.settings"].search([]).sequence_id.unlink()
    env["ir.attachment"].search([("res_model", "=like", OURS)]).unlink()
    env["ir.config_parameter"].search([("key", "=like", OURS)]).unlink()
    _forget_tracked_changes(env)


def _forget_tracked_changes(env: Environment) -> None:
    changes = env["mail.tracking.value"].search([("field_id.name", "=like", OURS)])
    # A company that restricts its audit trail keeps all of it.
    changes = changes.filtered(lambda change: not change.mail_message_id.account_audit_log_restricted)
    messages = changes.mail_message_id
    changes.unlink()
    emptied = messages.filtered(lambda message: not message.tracking_value_ids)
    emptied.filtered(lambda message: message.message_type == "notification").unlink()
