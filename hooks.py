from odoo.api import Environment

from .ledger import trace

OURS = "l10n\\_co\\_exogena%"


def uninstall_hook(env: Environment) -> None:
    """Remove what Odoo does not know to be the addon's: the trace, the counters, the files and tracked changes."""
    trace.drop_table(env.cr)
    env["l10n_co_exogena.settings"].search([]).sequence_id.unlink()
    env["l10n_co_exogena.file"].search([])._free()
    env["ir.attachment"].search([("res_model", "=like", OURS)]).unlink()
    env["ir.config_parameter"].search([("key", "=like", OURS)]).unlink()
    _forget_tracked_changes(env)


def _forget_tracked_changes(env: Environment) -> None:
    changes = env["mail.tracking.value"].search([("field_id.name", "=like", OURS)])
    # A company that restricts its audit trail keeps all of it.
    changes = changes.filtered(lambda change: not change.mail_message_id.account_audit_log_restricted)
    messages = changes.mail_message_id
    changes.unlink()
    messages.filtered(
        lambda message: message.message_type == "notification" and not message.tracking_value_ids
    ).unlink()
