"""What uninstalling leaves."""

import base64

import pytest

from devenv import instance, postgres
from devenv.base import ADDON
from devenv.server import serving

from .client import CERTIFICATE, CERTIFIER, PAID, REPORT, SUPPLIER, ServerError, User

NO_CRON = ["--max-cron-threads=0"]
LEFTOVERS = {
    "relations": "SELECT relname FROM pg_class WHERE relname LIKE '%exogena%'",
    "columns": "SELECT attname FROM pg_attribute WHERE attname LIKE '%exogena%'",
    "sequences": "SELECT name FROM ir_sequence WHERE code LIKE '%exogena%'",
    "attachments": "SELECT name FROM ir_attachment WHERE res_model LIKE '%exogena%'",
    "actions": "SELECT cron_name FROM ir_cron WHERE cron_name LIKE 'Ex_gena%'",
    "messages": "SELECT id FROM mail_message WHERE model LIKE '%exogena%' OR body LIKE '%Journal Item%'",
    "followers": "SELECT id FROM mail_followers WHERE res_model LIKE '%exogena%'",
    "tracking": """SELECT t.id FROM mail_tracking_value t LEFT JOIN ir_model_fields f ON f.id = t.field_id
                    WHERE f.id IS NULL OR f.name LIKE '%exogena%'""",
    "data": "SELECT name FROM ir_model_data WHERE module = 'l10n_co_exogena'",
}


def file_report(user):
    report = user.generate(next_number=7)
    receipt = {"receipt": base64.b64encode(b"Recibido").decode(), "receipt_name": "acuse.pdf"}
    user.call("l10n_co_exogena.request", "write", user.get(report, "request_ids"), receipt)
    user.call(REPORT, "action_mark_filed", [report])
    return report


def left_to_companies(user):
    rows = user.call("ir.attachment", "search_read", [("res_model", "=", "res.company")], ["name", "datas"])
    return {row["name"]: base64.b64decode(row["datas"]) for row in rows}


def test_uninstalling_leaves_only_what_may_have_been_sent_and_its_numbers(odoo, seeded):
    with instance.scratch(seeded) as database, serving(database, odoo=odoo, options=NO_CRON) as server:
        user, admin = User(server, "andina0"), User(server, "admin")
        filed, downloaded = file_report(user), user.generate("1007")
        sent = {b"Recibido", *user.files(filed), *user.files(downloaded)}
        sent.update(user.files(user.generate("1009")))
        user.generate("1009")
        supplier = user.find("res.partner", name="Proveedor SAS")
        user.call(CERTIFIER, "action_issue", [user.certificates(*supplier)])
        [certificate] = user.call(CERTIFICATE, "search_read", [], ["attachment_id"])
        sent.add(user.session.get(f"{server.url}/web/content/{certificate['attachment_id'][0]}", timeout=60).content)
        items = user.find("account.move.line", balance=PAID)
        user.call("account.move.line", "write", items, {"l10n_co_exogena_non_deductible": True})

        def kinds_left():
            return {kind: rows for kind, query in LEFTOVERS.items() if (rows := postgres.query(query, database))}

        assert kinds_left().keys() == LEFTOVERS.keys()
        module = admin.find("ir.module.module", name=ADDON)
        admin.call("ir.module.module", "button_immediate_uninstall", module)
        assert kinds_left() == {}
        left = left_to_companies(admin)
        assert (set(left.values()), left["acuse.pdf"]) == (sent, b"Recibido")
        assert [left_to_companies(User(server, login)) for login in ("andina1", "caribe0")] == [{}, {}]
        user.post_bill()
        admin.call("ir.module.module", "button_immediate_install", module)
        report = user.generate()
        assert (user.payments(report), user.get(report, "send_numbers")) == ({SUPPLIER: 2 * PAID}, "9")
        with pytest.raises(ServerError, match="Send number 7 belongs"):
            user.generate("1007", next_number=7)
        user.call(CERTIFIER, "action_issue", [user.certificates(*supplier)])
        assert [each["number"] for each in user.call(CERTIFICATE, "search_read", [], ["number"])] == ["000002"]
