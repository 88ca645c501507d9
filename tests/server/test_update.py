"""What an update keeps, and what uninstalling leaves."""

import base64
import subprocess
from pathlib import Path

import pytest

from devenv import instance, postgres
from devenv.base import ADDON, CHECKOUT
from devenv.server import serving

from .client import PAID, REPORT, SUPPLIER, User

LINES = Path(__file__).with_name("releases.txt").read_text().splitlines()
RELEASES = [line for line in LINES if line and not line.startswith("#")]
NO_CRON = ["--max-cron-threads=0"]
# A record to find, and a user's edit to it.
EDITS = [
    ("l10n_co_exogena.concept", {"format_code": "1001", "code": "5016"}, {"name": "Otros", "code": "5999"}),
    ("l10n_co_exogena.municipality", {"department_code": "05", "code": "001"}, {"other_names": "Medallo"}),
    ("l10n_co_exogena.uvt", {"year": 2026}, {"value": 50_000}),
    ("l10n_co_exogena.format", {"code": "1001", "version": 11}, {"threshold_uvt": 5}),
    ("res.partner", {"vat": "800197268-4", "active": False}, {"street": "Calle 1 # 2-3"}),
]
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


@pytest.mark.parametrize("commit", [*RELEASES, "HEAD"])
def test_update_keeps_what_a_company_stored(odoo, books, tmp_path, commit):
    archive = subprocess.check_output(["git", "-C", CHECKOUT.resolve(), "archive", f"--prefix={ADDON}/", commit])
    subprocess.run(["tar", "-x", "-C", tmp_path], input=archive, check=True)
    with instance.scratch(books) as database:
        with serving(database, 1, odoo=odoo.with_addons(tmp_path), options=["-i", ADDON, *NO_CRON]) as server:
            user = User(server, "andina0")
            edited = [(model, user.find(model, **key), values) for model, key, values in EDITS]
            for model, ids, values in edited:
                user.call(model, "write", ids, values)
            [concept] = user.find("l10n_co_exogena.concept", format_code="1001", code="5004")
            rule = {"format_code": "1001", "account_prefix": "51102599", "concept_id": concept}
            user.call("l10n_co_exogena.rule", "create", rule)
            filed, unsent = file_report(user), user.generate("1007")
            files = user.files(filed), user.files(unsent)
        with serving(database, 1, odoo=odoo, options=["-u", ADDON, *NO_CRON]) as server:
            user = User(server, "andina0")
            for model, ids, values in edited:
                assert user.call(model, "read", ids, list(values)) == [{"id": ids[0], **values}]
            assert (user.files(filed), user.files(unsent)) == files
            assert [user.get(report, "status") for report in (filed, unsent)] == ["filed", "generated"]
            replacement = user.generate(send_concept="replace")
            assert user.get(replacement, "send_numbers") == "9"
            assert b'cpt="5004"' in user.files(replacement)[0]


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
