"""Who may read a report, and that nothing changes one that is filed."""

import base64
import inspect
import re
from contextlib import contextmanager, suppress

from odoo import Command
from odoo.exceptions import AccessError, UserError
from odoo.tests import HttpCase, tagged
from odoo.tools import SQL

from ..common import FIRST, LAST, ExogenaSetup, issues

PREFIX = "l10n_co_exogena."
FIGURE, SHARE = "l10n_co_exogena_figure", "l10n_co_exogena_share"
# DIAN's own lists, and the shipped rules, are no company's data.
CATALOGS = {PREFIX + name for name in ("format", "column", "concept", "municipality", "country", "uvt")}
SECRETS = re.compile(r"Reservad|7[.,]?654[.,]?321|Dmuisca")


@tagged("post_install", "-at_install")
class TestPrivacy(ExogenaSetup, HttpCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier = cls.partner("Proveedor Reservado SAS", company_id=cls.company.id)
        cls.bill(cls.supplier, ("511025", 7_654_321))
        cls.twin = cls.person("Luis Reservado Mora", company_id=cls.company.id)
        cls.bill(cls.twin, ("511025", 900_000))
        cls.bill(cls.partner("Menor Reservado SAS"), ("511025", 1_000))
        cls.rule("1001", "511099", "5004", note="Reservado")
        cls.manual_line("1001", "5004", "pago", cls.supplier, 500_000, reason="Reservado")
        cls.report = cls.run_wizard("1001")
        cls.report.request_ids.receipt = base64.b64encode(b"Reservado")
        cls.report.action_mark_filed()
        cls.record = cls.report.record_ids.filtered(lambda record: record.total == 7_654_321)
        cls.figure = f"{cls.record._name},{cls.record.id},total"
        cls.filing = cls.env[PREFIX + "filing"].search([])
        cls.filing.action_open_coverage()
        cls.abroad = cls.env["res.company"].sudo().create({"name": "Otra SAS", "country_id": cls.company.country_id.id})
        cls.neighbour = cls.new_user("vecina_de_otra", "account.group_account_manager", cls.abroad)
        cls.clerk = cls.new_user("facturadora", "account.group_account_invoice")
        cls.strangers = [cls.neighbour, cls.clerk, cls.new_user("cliente_portal", "base.group_portal")]
        cls.admin = cls.new_user("administradora", "base.group_system,account.group_account_manager")

    def seen_by(self, user, records):
        self.env.invalidate_all()
        return records.with_env(self.env(user=user, context={"lang": "en_US"}))

    def private_records(self):
        """Yield every stored model of the addon, with the rows in it that are this company's."""
        for name in sorted(self.registry):
            model = self.env[name].sudo()
            if name.startswith(PREFIX) and not model._abstract and name not in CATALOGS:
                shipped = model.env["ir.model.data"].search([("model", "=", name)]).mapped("res_id")
                yield model.search([("id", "not in", shipped)])

    @contextmanager
    def undone(self):
        with self.env.cr.savepoint() as savepoint:
            yield
            savepoint.rollback()

    def snapshot(self):
        self.env.flush_all()
        tables = {"l10n_co_exogena_report": "id", "l10n_co_exogena_trace": "owner"}
        tables |= {rows._table: "report_id" for rows in self.private_records() if "report_id" in rows._fields}
        # A link to a contact follows a merge, so that it still opens someone.
        query = "SELECT (to_jsonb(t) - 'partner_id' - 'write_date')::text FROM %s t WHERE %s = %s ORDER BY 1"
        rows = [
            self.env.execute_query(SQL(query, SQL.identifier(table), SQL.identifier(column), self.report.id))
            for table, column in tables.items()
        ]
        return rows, self.attachments().read(
            ["name", "raw", "mimetype", "public", "res_model", "res_id", "access_token"]
        )

    def attachments(self):
        receipt = [("res_model", "=", PREFIX + "request"), ("res_field", "=", "receipt")]
        return self.report.sudo().attachment_ids | self.env["ir.attachment"].sudo().search(receipt)

    def test_every_model_is_closed_to_strangers(self):
        filled = set()
        for records in [*self.private_records(), self.attachments(), self.report.sudo().message_ids]:
            filled.update(records._name for _ in records)
            for user in self.strangers:
                theirs, domain = self.seen_by(user, records), [("id", "in", records.ids)]
                with self.subTest(model=records._name, user=user.login):
                    with suppress(AccessError):
                        self.assertFalse(theirs.search(domain))
                    with suppress(AccessError):
                        self.assertFalse(
                            sum(g["__count"] for g in theirs.formatted_read_group(domain, [], ["__count"]))
                        )
                    for record in theirs:
                        self.assertRaises(AccessError, record.read, ["display_name"])
                        self.assertRaises(UserError, record.export_data, ["display_name"])
        expected = ("report", "record", "total", "file", "request", "rule", "manual.line", "pooled.party", "wizard")
        self.assertLessEqual({"ir.attachment", *(PREFIX + name for name in expected)}, filled)

    def test_every_model_has_a_rule_and_needs_the_group(self):
        for records in self.private_records():
            with self.subTest(model=records._name):
                self.assertTrue(
                    self.seen_by(self.neighbour, self.env["ir.rule"])._compute_domain(records._name, "read")
                )
                # Whoever books a bill chooses its contract, and still sees no participant.
                is_chosen = records._name == PREFIX + "contract"
                self.assertEqual(self.seen_by(self.clerk, records).browse().has_access("read"), is_chosen)

    def test_public_methods_tell_strangers_nothing_and_change_nothing(self):
        before, called = self.snapshot(), set()
        for records in filter(None, self.private_records()):
            for name, method in inspect.getmembers(type(records), inspect.isfunction):
                required = [p for p in inspect.signature(method).parameters.values() if p.default is p.empty]
                if name.startswith("_") or "l10n_co_exogena" not in method.__module__ or len(required) > 1:
                    continue
                called.add(name)
                for user in self.strangers:
                    with self.subTest(model=records._name, method=name, user=user.login), self.undone():
                        try:
                            answer = getattr(self.seen_by(user, records[:1]), name)()
                        except UserError as error:
                            answer = error
                        self.assertNotRegex(str(answer), SECRETS)
                        self.assertEqual(self.snapshot(), before)
        self.assertLessEqual(
            {"action_compute", "action_open_items", "action_download", "action_review_parties"}, called
        )

    def test_strangers_cannot_run_the_company(self):
        values = {"company_id": self.company.id, "date_from": FIRST, "date_to": LAST}
        for user in self.strangers:
            env = self.seen_by(user, self.report).env
            with self.subTest(user=user.login):
                with self.assertRaises(AccessError):
                    env[PREFIX + "report"].create(values | {"format_id": self.report.format_id.id})
                with self.assertRaises(AccessError):
                    env[PREFIX + "wizard"].create(values).action_generate()
                with self.assertRaises(AccessError):
                    env[PREFIX + "review.wizard"].create({"company_id": self.company.id}).action_review_parties()

    def test_drill_down_needs_its_row(self):
        ways = [
            lambda items: items.search([(FIGURE, "=", self.figure)]).balance,
            lambda items: sum(items.with_context(**{FIGURE: self.figure}).search([]).mapped(SHARE)),
            lambda items: items.with_context(**{FIGURE: self.figure})._read_group([], [], [f"{SHARE}:sum"])[0][0],
        ]
        items = self.env["account.move.line"]
        for way in ways:
            self.assertEqual(way(items), 7_654_321)
            for user in self.strangers:
                with suppress(AccessError):
                    self.assertEqual(way(self.seen_by(user, items)), 0)
            self.assertRaises(AccessError, way, self.seen_by(self.clerk, items))
        for reference in ("res.users,1,total", f"{self.record._name},²,total", f"{self.record._name},{10**30},total"):
            self.assertRaises(UserError, items.search, [(FIGURE, "=", reference)])
        self.assertRaises(UserError, self.record.action_open_items, "nothing")

    def test_onchange_computes_nothing_from_another_company(self):
        values = {"company_id": self.company.id, "format_id": self.report.format_id.id, "state": "filed"}
        values |= {"date_from": str(FIRST), "date_to": str(LAST), "fingerprint": {"accounts": {}}}
        spec = {"freshness_note": {}}
        self.assertIn("511025", self.report.browse().onchange({**values}, [], spec)["value"]["freshness_note"])
        for user in self.strangers:
            self.assertRaises(AccessError, self.seen_by(user, self.report).browse().onchange, values, [], spec)
        filing = self.filing.sudo().create({"company_id": self.abroad.id, "year": LAST.year})
        row = {"filing_id": filing.id, "partner_id": self.abroad.partner_id.id}
        problem = self.env[PREFIX + "party.problem"].sudo().create(row)
        for record, link, other, name in (
            (filing, "company_id", self.company, "uncovered_count"),
            (problem, "partner_id", self.supplier, "vat"),
        ):
            with self.assertRaises(AccessError):
                self.seen_by(self.neighbour, record).onchange({link: other.id}, [link], {link: {}, name: {}})

    def test_downloads(self):
        urls = [f"/l10n_co_exogena/files?reports={self.report.id}", f"/web/content/{self.report.attachment_ids.id}"]
        urls.append(f"/web/content/{PREFIX}request/{self.report.request_ids.id}/receipt")
        for user in (self.user, *self.strangers):
            self.authenticate(user.login, user.login)
            codes = [self.url_open(url, allow_redirects=False).status_code for url in urls]
            self.assertEqual(codes, [200 if user == self.user else 404] * 3, user.login)

    def test_plain_user_runs_and_does_not_configure(self):
        user = self.new_user("auxiliar", PREFIX + "group_user")
        self.sale(self.supplier, ("413595", 3_000_000))
        values = {"date_from": FIRST, "date_to": LAST, "format_ids": self.version("1007").ids}
        wizard = self.seen_by(user, self.env[PREFIX + "wizard"]).create(values)
        wizard.action_generate()
        report = wizard.report_ids
        for method in ("action_discard", "action_compute", "action_generate", "action_download", "action_mark_filed"):
            getattr(report, method)()
        self.assertEqual((report.status, report.total), ("filed", 3_000_000))
        self.seen_by(user, self.filing).action_review_parties()
        for name in (*CATALOGS, PREFIX + "rule", PREFIX + "settings"):
            model = self.seen_by(user, self.env[name])
            self.assertFalse(any(map(model.has_access, ("write", "create", "unlink"))), name)

    def test_shipped_rules_are_read_only(self):
        rules = self.seen_by(self.admin, self.env[PREFIX + "rule"])
        shipped, own = (rules.search([("company_id", test, False)], limit=1) for test in ("=", "!="))
        self.assertRaises(AccessError, shipped.write, {"active": False})
        self.assertRaises(AccessError, shipped.unlink)
        self.assertRaises(AccessError, own.copy, {"company_id": False})
        with self.assertRaises(UserError):
            own.company_id = False

    def changes(self, report):
        record, file, request = report.record_ids[0], report.file_ids, report.request_ids
        for values in (
            *({"state": "computed"}, {"date_to": "2026-11-30"}, {"attachment_ids": [Command.clear()]}),
            *({name: [Command.clear()]} for name in ("record_ids", "file_ids", "request_ids")),
            {"request_ids": [Command.create({})]},
            {"request_ids": [Command.update(request.id, {"file_count": 9})]},
        ):
            yield report.write, values
        for name in ("compute", "generate", "discard", "renumber", "request_run", "leave_queue"):
            yield (getattr(report, f"action_{name}"),)
        yield report.copy, {"state": "filed"}
        for row in (report, record, file, request, report.total_ids[0], *self.attachments().with_env(report.env)):
            yield (row.unlink,)
            yield (row.with_context(_force_unlink=True).unlink,)
        yield from ((row.copy,) for row in (record, file, request))
        yield record.write, {"total": 1}
        yield file.write, {"active": False, "attachment_id": False, "report_id": False}
        yield request.write, {"receipt": False}
        yield report.env[PREFIX + "issue"].with_context(default_report_id=report.id).create, {}
        yield report.copy, {"picked_record_ids": [Command.delete(record.id)]}
        for attachment in self.attachments().with_env(report.env):
            for values in ({"raw": b"x"}, {"public": True}, {"res_id": 0}, {"res_model": "res.partner"}, {"name": "x"}):
                yield attachment.write, values
            yield attachment.write, {"raw": attachment.raw, "mimetype": "text/html"}
            yield (attachment.generate_access_token,)

    def test_filed_report_cannot_be_changed(self):
        before = self.snapshot()
        for user in (self.user, self.admin):
            report = self.seen_by(user, self.report)
            for change, *arguments in self.changes(report):
                with self.subTest(user=user.login, change=change, arguments=arguments), self.assertRaises(UserError):
                    change(*arguments)
            for row, name in ((report, "date_to"), (report.record_ids[0], "name"), (report.attachment_ids, "name")):
                self.assertFalse(row.load([".id", name], [[str(row.id), "2026-11-30"]])["ids"])
        self.assertEqual(self.snapshot(), before)

    def test_filed_files_can_move_to_the_database(self):
        before = self.snapshot()
        self.env["ir.config_parameter"].sudo().set_param("ir_attachment.location", "db")
        self.attachments()._migrate()
        self.assertEqual(self.attachments().mapped("store_fname"), [False, False])
        self.assertEqual(self.snapshot(), before)

    def test_contacts_come_and_go(self):
        before = self.snapshot()
        kept = self.partner("Otro Nombre SAS", company_id=self.company.id)
        merging = self.env["base.partner.merge.automatic.wizard"].sudo()
        merging._merge((kept | self.supplier).ids, kept.sudo(), extra_checks=False)
        self.twin.action_archive()
        self.assertFalse(self.supplier.exists())
        self.assertEqual(self.snapshot(), before)
        self.assertEqual(self.record.name, "Proveedor Reservado SAS")
        self.assertEqual(self.env["account.move.line"].search([(FIGURE, "=", self.figure)]).balance, 7_654_321)

    def test_a_contact_can_be_deleted_from_under_a_filed_report(self):
        partner = self.person("Eva Sol Paz")
        line = self.manual_line("1007", "4001", "ibru", partner, 800_000)
        report = self.run_wizard("1007")
        report.action_mark_filed()
        content = report.attachment_ids.raw
        line.unlink()
        partner.unlink()
        self.env.invalidate_all()
        self.assertEqual((report.record_ids.name, report.attachment_ids.raw), ("Eva Sol Paz", content))
        self.assertIn("Eva Sol Paz", report.issue_ids.message)

    def test_same_books_give_the_same_bytes(self):
        contents = []
        for language, zone in (("en_US", "Pacific/Kiritimati"), ("es_CO", "Pacific/Pago_Pago")):
            self.user.sudo().write({"lang": language, "tz": zone})
            wizard = self.wizard("1001", send_concept="replace", next_number=10 + 10 * len(contents))
            wizard.with_context(lang=language, tz=zone).action_generate()
            self.assertFalse(issues(wizard.report_ids, "error"))
            contents.append(wizard.report_ids.attachment_ids.raw)
        self.assertNotEqual(*contents)
        self.assertEqual(*(re.sub(rb"<(FecEnvio|NumEnvio)>[^<]*", b"", content) for content in contents))
