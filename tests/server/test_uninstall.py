"""What uninstalling leaves."""

import base64

from devenv import instance, postgres
from devenv.base import ADDON
from devenv.server import serving

from .client import PAID, REPORT, SUPPLIER, User

NO_CRON = ["--max-cron-threads=0"]
LEFTOVERS = {
    "relations": "SELECT relname FROM pg_class WHERE relname LIKE '%exogena%'",
    "columns": "SELECT attname FROM pg_attribute WHERE attname LIKE '%exogena%'",
    "sequences": "SELECT name FROM ir_sequence WHERE code LIKE '%exogena%'",
    "attachments": "SELECT name FROM ir_attachment WHERE res_model LIKE '%exogena%' OR name LIKE 'Dmuisca%'",
    "actions": "SELECT cron_name FROM ir_cron WHERE cron_name LIKE 'Ex_gena%'",
    "messages": "SELECT id FROM mail_message WHERE model LIKE '%exogena%' OR body LIKE '%Journal Item%'",
    "followers": "SELECT id FROM mail_followers WHERE res_model LIKE '%exogena%'",
    "tracking": """SELECT t.id FROM mail_tracking_value t LEFT JOIN ir_model_fields f ON f.id = t.field_id
                    WHERE f.id IS NULL OR f.name LIKE '%exogena%'""",
    "data": "SELECT name FROM ir_model_data WHERE module = 'l10n_co_exogena'",
}


def file_report(user):
    report = user.generate(next_number=7)
    receipt = {"receipt": base64.b64encode(b"Recibido").decode()}
    user.call("l10n_co_exogena.request", "write", user.get(report, "request_ids"), receipt)
    user.call(REPORT, "action_mark_filed", [report])
    return report


def test_uninstalling_leaves_nothing(odoo, seeded):
    with instance.scratch(seeded) as database, serving(database, odoo=odoo, options=NO_CRON) as server:
        user, admin = User(server, "andina0"), User(server, "admin")
        file_report(user)
        user.call(REPORT, "action_discard", [user.generate("1007")])
        items = user.find("account.move.line", balance=PAID)
        user.call("account.move.line", "write", items, {"l10n_co_exogena_non_deductible": True})

        def kinds_left():
            return {kind: rows for kind, query in LEFTOVERS.items() if (rows := postgres.query(query, database))}

        assert kinds_left().keys() == LEFTOVERS.keys()
        module = admin.find("ir.module.module", name=ADDON)
        admin.call("ir.module.module", "button_immediate_uninstall", module)
        assert kinds_left() == {}
        user.post_bill()
        admin.call("ir.module.module", "button_immediate_install", module)
        report = user.generate()
        assert (user.payments(report), user.get(report, "send_numbers")) == ({SUPPLIER: 2 * PAID}, "1")
