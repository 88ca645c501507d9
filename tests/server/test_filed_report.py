"""Who reads a filed report, and that it stays the same, with each user on a connection of their own."""

import re

import pytest

from devenv import instance
from devenv.server import serving

from .client import PAID, PATIENCE, REPORT, SUPPLIER, ServerError, User

RECORD, MERGE = "l10n_co_exogena.record", "base.partner.merge.automatic.wizard"
STRANGERS = """
company = env["res.company"].search([("name", "=", "andina")])
for login, group in (("clerk", "account.group_account_invoice"), ("client", "base.group_portal")):
    env["res.users"].with_context(no_reset_password=True).create(
        dict(name=login, login=login, password=login, lang="en_US", group_ids=env.ref(group).ids,
             company_id=company.id, company_ids=company.ids)
    )
"""


@pytest.fixture(scope="module")
def server(odoo, seeded):
    with instance.scratch(seeded) as database:
        odoo.shell("Adding users with no exógena group", database, STRANGERS)
        with serving(database, 2, odoo=odoo) as served:
            yield served


@pytest.fixture(scope="module")
def owner(server):
    return User(server, "andina0")


@pytest.fixture(scope="module")
def filed(owner):
    report = owner.generate()
    owner.call(REPORT, "action_mark_filed", [report])
    return report


@pytest.mark.parametrize("login", ["caribe0", "clerk", "client"])
def test_strangers_read_nothing(server, owner, filed, login):
    stranger = User(server, login)
    records, files, attachments = owner.get(filed, "record_ids", "file_ids", "attachment_ids")
    for call in (
        (REPORT, "read", [filed], ["total"]),
        (REPORT, "action_download", [filed]),
        (RECORD, "read", records, ["total"]),
        (RECORD, "action_open_items", records),
        ("l10n_co_exogena.file", "read", files, ["name"]),
        ("ir.attachment", "read", attachments, ["datas"]),
    ):
        assert owner.call(*call)
        with pytest.raises(ServerError, match="AccessError"):
            stranger.call(*call)
    for path in (
        f"/l10n_co_exogena/files?reports={filed}",
        f"/l10n_co_exogena/working_paper?reports={filed}",
        f"/web/content/{attachments[0]}",
    ):
        codes = [user.session.get(server.url + path, timeout=PATIENCE).status_code for user in (owner, stranger)]
        assert codes == [200, 404], path


def test_same_books_give_the_same_bytes(server):
    contents = []
    for login, number in (("caribe1", 10), ("caribe2", 20)):
        user = User(server, login)
        report = user.generate(next_number=number)
        contents += user.files(report)
        user.call(REPORT, "unlink", [report])
    assert contents[0] != contents[1]
    first, second = (re.sub(rb"<(FecEnvio|NumEnvio)>[^<]*", b"", content) for content in contents)
    assert first == second


def test_contacts_come_and_go(server, owner, filed):
    def stored():
        return owner.files(filed), owner.call(RECORD, "read", owner.get(filed, "record_ids"), ["name", "total"])

    admin, before = User(server, "admin"), stored()
    [supplier] = admin.find("res.partner", name="Proveedor SAS")
    kept = admin.call("res.partner", "create", {"name": "Otro Nombre SAS", "is_company": True})
    merge = admin.call(MERGE, "create", {"partner_ids": [supplier, kept], "dst_partner_id": kept})
    admin.call(MERGE, "action_merge", [merge])
    assert not admin.call("res.partner", "search", [("id", "=", supplier)], context={"active_test": False})
    assert stored() == before
    admin.call("res.partner", "action_archive", [kept])
    assert stored() == before
    assert owner.payments(filed) == {SUPPLIER: PAID}
