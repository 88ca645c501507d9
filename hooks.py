from odoo.api import Environment

from .ledger import trace


def uninstall_hook(env: Environment) -> None:
    """Remove what Odoo does not know to be the addon's: the trace, the counters and the files."""
    trace.drop_table(env.cr)
    env["l10n_co_exogena.settings"].search([]).sequence_id.unlink()
    env["l10n_co_exogena.file"].search([])._free()
    env["ir.attachment"].search([("res_model", "=like", "l10n\\_co\\_exogena.%")]).unlink()
