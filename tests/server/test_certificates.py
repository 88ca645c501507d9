"""Certificates on a real server: two users at once, a killed worker, and email through a real SMTP server."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from email import message_from_bytes, policy

import psycopg2
import pytest
from aiosmtpd.controller import Controller
from stdnum.co import nit

from devenv import instance, postgres
from devenv.server import HOST, serving

from .client import CERTIFICATE, CERTIFIER, User
from .test_faults import Site, patiently

DELIVERY = "l10n_co_exogena.certificate.delivery"
# One more than a request issues by itself, and than one transaction does.
MANY = 101


class Inbox(list):
    async def handle_DATA(self, _server, _session, envelope):  # noqa: N802
        self.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        return "250 OK"


@pytest.fixture
def site(odoo, seeded):
    with (
        instance.scratch(seeded) as database,
        serving(database, 2, odoo=odoo, options=["--max-cron-threads=1"]) as server,
        closing(psycopg2.connect(dbname=database, host=postgres.SOCKET, port=5432, user=postgres.ROLE)) as connection,
    ):
        connection.autocommit = True
        yield Site(server, connection)


def suppliers(user, count):
    [colombia] = user.find("res.country", code="CO")
    numbers = [str(901_800_000 + place) for place in range(count)]
    contacts = [
        {"name": f"Socio {number} SAS", "vat": f"{number}-{nit.calc_check_digit(number)}"} for number in numbers
    ]
    return user.call(
        "res.partner", "create", [each | {"is_company": True, "country_id": colombia} for each in contacts]
    )


def issued(user):
    return user.call(CERTIFICATE, "search_read", [], ["number", "partner_id", "attachment_id"], order="id")


def test_a_killed_worker_loses_and_repeats_no_number(site):
    user, ids = site.user, suppliers(site.user, MANY)
    site.admin.call("ir.config_parameter", "set_param", "l10n_co_exogena.step_seconds", "0")
    last = f"AFTER UPDATE ON l10n_co_exogena_certificate FOR EACH ROW WHEN (NEW.number::int = {MANY})"
    site.sql(f"CREATE TRIGGER issuing {last} EXECUTE FUNCTION pause()")
    wizard = user.certificates(*ids)
    with site.holding("issuing"):
        user.call(CERTIFIER, "action_issue", [wizard])
        connection = site.kill_held(site.runs_scheduled_actions)
    site.until_rolled_back(connection)
    site.until(lambda: not user.call(CERTIFIER, "read", [wizard], ["queue_step"])[0]["queue_step"], "they are issued")
    found = issued(user)
    assert [int(each["number"]) for each in found] == list(range(1, MANY + 1))
    assert sorted(each["partner_id"][0] for each in found if each["attachment_id"]) == ids


def test_two_users_issue_each_once_and_each_third_party_is_mailed_its_own_once(site):
    user, other, inbox = site.user, site.users[1], Inbox()
    ids = suppliers(user, 3)
    wizards = {user: user.certificates(*ids), other: other.certificates()}
    with ThreadPoolExecutor(2) as threads:
        assert (
            list(threads.map(lambda each: patiently(each, CERTIFIER, "action_issue", wizards[each]), wizards))
            == [None] * 2
        )
    found = issued(user)
    assert [each["partner_id"][0] for each in found] == ids
    smtp = Controller(inbox, hostname=HOST, port=instance.free_port())
    site.admin.call("ir.mail_server", "create", {"name": "Local", "smtp_host": HOST, "smtp_port": smtp.port})
    site.sql("UPDATE ir_cron SET active = TRUE WHERE cron_name ILIKE '%email queue%'")
    site.sql("UPDATE res_partner SET email = 'contadora@example.org' WHERE name = 'andina0'")

    def send():
        delivery = user.call(CERTIFICATE, "action_send", [each["id"] for each in found])["res_id"]
        user.call(DELIVERY, "action_send", [delivery])
        site.until(lambda: not site.sql("SELECT 1 FROM mail_mail WHERE state = 'outgoing'"), "the mail queue is empty")
        return user.call(DELIVERY, "read", [delivery], ["sent_count", "unaddressed_ids"])[0]

    smtp.start()
    try:
        for place in (0, 1):
            user.call("res.partner", "write", [ids[place]], {"email": f"socio{place}@example.org"})
            shown = send()
    finally:
        smtp.stop()
    assert (shown["sent_count"], shown["unaddressed_ids"]) == (2, [found[2]["id"]])
    assert [recipients for recipients, _ in inbox] == [["socio0@example.org"], ["socio1@example.org"]]
    for (_, message), own in zip(inbox, found, strict=False):
        stored = user.session.get(f"{site.server.url}/web/content/{own['attachment_id'][0]}", timeout=60).content
        assert [part.get_content() for part in message.iter_attachments()] == [stored]
    assert User(site.server, "andina1").call("mail.message", "search", [("subject", "like", "Certificado")]) == []
