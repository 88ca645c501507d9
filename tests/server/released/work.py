"""All that an accountant can store, added to the demo company. It runs in Odoo's shell, with a release's code.

Every release runs it, so it asks before using what a later one added.
A test finds what was given to `keep` with `Screens.kept`.
"""

import base64
from datetime import datetime

from odoo import Command
from stdnum.co import nit

LOGIN = "contadora"
KEPT = "kept"
YEAR = {"date_from": "2026-01-01", "date_to": "2026-12-31"}
JUNE = {"date_from": "2026-06-01", "date_to": "2026-06-30"}
FIRST_NUMBER = 7
SHEET = "cpt;tdoc;nid;raz;dir;dpto;mun;pais;pago;retp\n{};31;900373115;Aseo Total SAS;Calle 10 # 20-30;05;001;169;{};"
DEPENDANT = {"l10n_co_exogena_dependant_type": "11", "l10n_co_exogena_dependant_number": "1.020.304.050"}
OWN_DEADLINE = "2027-04-23"
NAMES = {"first_name": "Luis", "other_names": "Ángel", "first_surname": "de Mora", "second_surname": "Vega"}


def store(env):
    user = env["res.users"].search([("login", "=", LOGIN)])
    first = user.company_id
    # Odoo would otherwise ask its online service about the new company.
    offline = {"iap_enrich_auto_done": True} if "iap_enrich_auto_done" in first._fields else {}
    place = {"country_id": first.country_id.id, "currency_id": first.currency_id.id}
    second = first.create(
        {"name": "Fiduciaria Caribe S.A.", "vat": f"901556001-{nit.calc_check_digit('901556001')}", **place, **offline}
    )
    # As an administrator she can also list the fields, read the counters and start the scheduled action.
    rights = {"company_ids": [Command.link(second.id)], "group_ids": [Command.link(env.ref("base.group_system").id)]}
    user.write({"password": LOGIN, **rights})

    def accountant_of(company):
        return Accountant(env(user=user, context={"lang": user.lang, "allowed_company_ids": company.ids}, su=False))

    accountant_of(second).change_every_setting()
    accountant = accountant_of(first)
    accountant.edit_catalogs()
    accountant.edit_contacts()
    accountant.edit_books()
    accountant.add_rules()
    accountant.add_manual_lines()
    accountant.import_sheets()
    accountant.record_events()
    has_steps = "l10n_co_exogena.comparison" in env
    if has_steps:
        accountant_of(second).ask_for_a_reminder()
        accountant.describe_workers()
        accountant.answer_questions()
        accountant.give_cause_for_warnings()
    # Last, since any of the above would put the reports out of date.
    accountant.file_the_year()
    accountant.replace_payments()
    accountant.leave_work_unfinished()
    if has_steps:
        accountant.follow_the_steps()
        accountant.leave_more_in_the_queue()


class Accountant:
    def __init__(self, env):
        self.env = env

    def model(self, name):
        return self.env[f"l10n_co_exogena.{name}"]

    def ref(self, name):
        return self.env.ref(f"l10n_co_exogena.{name}")

    def contact(self, name):
        return self.env["res.partner"].search([("name", "=like", f"{name}%")]).ensure_one()

    def item(self, code):
        own = [("account_id.code", "=like", f"{code}%"), ("date", ">=", YEAR["date_from"]), ("partner_id", "!=", False)]
        return self.env["account.move.line"].search(own, order="date, id", limit=1).ensure_one()

    def keep(self, name, record):
        values = {"module": KEPT, "name": name, "model": record._name, "res_id": record.id}
        self.env["ir.model.data"].create(values)
        return record

    def edit_shipped(self, name, values):
        """An update may change what the addon ships, except the records that are edited here."""
        self.keep(name, self.ref(name)).write(values)

    def change_every_setting(self):
        settings = self.model("settings").browse(self.model("settings").action_open()["res_id"])
        settings.write(
            {
                "yearly_format_ids": [Command.set(settings.yearly_format_ids[:2].ids)],
                "name_order": "surnames_first",
                "pools_minor_amounts": False,
                "all_non_deductible": True,
                "filer_kind": "2",
                "prepares_due": True,
                "generates_due": True,
                "responsible_id": self.env.uid,
            }
        )

    def edit_catalogs(self):
        self.edit_shipped("concept_1001_5016", {"name": "Otros", "code": "5999"})
        self.edit_shipped("municipality_05001", {"other_names": "Medallo"})
        self.edit_shipped("uvt_2026", {"value": 50_000})
        self.edit_shipped("country_249", {"name": "EE. UU."})
        self.edit_shipped("format_1001_v11", {"threshold_uvt": 5, "threshold_from_year": 2024})
        self.env.ref("l10n_co.id_card").l10n_co_exogena_document_type = "13"
        own = {"format_code": "1001", "code": "5998", "name": "Propio", "from_year": 2026, "under_filer": True}
        self.model("concept").create(own)
        # The first release ships neither of these codes, and later ones do.
        for format_code, code, name in (("2275", "8002", "Escrito a mano"), ("1001", "5001", "Nómina")):
            if not self.model("concept").search([("format_code", "=", format_code), ("code", "=", code)]):
                self.model("concept").create({"format_code": format_code, "code": code, "name": name})
        self.model("uvt").create({"year": 2040, "value": 99_000})
        self.model("country").create({"code": "998", "name": "Zona nueva"})
        place = {"department_code": "05", "department": "Antioquia", "code": "998", "name": "Pueblo Nuevo"}
        self.model("municipality").create(place)

    def edit_contacts(self):
        edits = {**NAMES, "document_type": "22", "municipality_id": self.ref("municipality_05001").id}
        person = self.keep("edited_contact", self.contact("Luis Mora"))
        person.write({f"l10n_co_exogena_{name}": value for name, value in edits.items()})
        self.contact("Cárdenas Ruiz").action_l10n_co_exogena_confirm()
        self.edit_shipped("partner_dian", {"street": "Calle 1 # 2-3"})

    def edit_books(self):
        journal = {"name": "Ajustes NIIF", "code": "NIIF", "type": "general", "l10n_co_exogena_left_out": True}
        self.env["account.journal"].create(journal)
        self.item("539520").move_id.l10n_co_exogena_left_out = True
        self.item("530515").l10n_co_exogena_left_out = True
        self.item("135515").l10n_co_exogena_base = 2_850_000.55
        self.item("2815").l10n_co_exogena_beneficiary_id = self.contact("Hernando Rojas")
        self.item("511500").write(
            {
                "l10n_co_exogena_partner_id": self.contact("Seguros Cóndor").id,
                "l10n_co_exogena_concept_id": self.ref("concept_1001_5004").id,
                "l10n_co_exogena_non_deductible": True,
            }
        )

    def add_rules(self):
        payments = {"format_code": "1001", "concept_id": self.ref("concept_1001_5004").id}
        tax = self.env["account.tax"].search([("type_tax_use", "=", "purchase")], limit=1)
        narrow = {"partner_id": self.contact("Banco Cordillera").id, "year_from": 2026, "year_to": 2027}
        customers = {"format_code": "1008", "concept_id": self.ref("concept_1008_1315").id}
        self.keep("own_rule", self.model("rule").create({**payments, **narrow, "account_prefix": "530520"}))
        self.model("rule").create(
            [
                {**payments, "tax_id": tax.id, "document_kind": "purchase_document", "active": False},
                {**payments, "account_role": "exchange_loss", "party_mode": "filer"},
                {**customers, "account_prefix": "139095", "balance_group": "customers"},
            ]
        )

    def add_manual_line(self, code, concept, amount, **values):
        line = {"format_code": code, "date": YEAR["date_to"], "amount": amount, "reason": "Fuera de los libros"}
        found = self.model("concept").search([("format_code", "=", code), ("code", "=", concept)]).ensure_one()
        return self.model("manual.line").create({**line, "concept_id": found.id, **values})

    def add_manual_lines(self):
        place = {"street": "Calle 9 # 8-70", "city": "Envigado", "department": "Antioquia", "email": "luis@example.org"}
        party = self.model("party").create({**NAMES, **place, "document_type": "13", "number": "1020999077"})
        abroad = {"name": "Nameless Ltd", "is_company": True, "country_id": self.env.ref("base.us").id}
        self.add_manual_line("1001", "5002", 3_000_000.25, party_id=party.id)
        self.add_manual_line("1001", "5004", 9_000_000, partner_id=self.env["res.partner"].create(abroad).id)
        tenant = self.contact("Panadería").id
        for beneficiary in ({"beneficiary_party_id": party.id}, {"beneficiary_id": self.contact("Gloria").id}):
            self.add_manual_line("1647", "4070", 4_000_000, partner_id=tenant, **beneficiary)
        unit = self.model("project.unit").search([], limit=1)
        self.add_manual_line("2625", "9901", 6_000_000, partner_id=self.contact("Obras Civiles").id, unit_id=unit.id)

    def upload(self, concept, amount):
        content = base64.b64encode(SHEET.format(concept, amount).encode())
        values = {"format_id": self.ref("format_1001_v11").id, "date": YEAR["date_to"], "reason": "Antes de Odoo"}
        return self.model("import").create({**values, "file": content, "file_name": "pagos.csv"})

    def import_sheets(self):
        self.upload("5004", "1.000.000")
        self.upload("1234", "nada").action_preview()
        previewed, undone, done = (self.upload("5004", f"{millions}.000.000") for millions in (2, 3, 4))
        self.keep("previewed_import", previewed).action_preview()
        for upload in (undone, done):
            upload.action_preview()
            upload.action_import()
        undone.action_undo()

    def record_events(self):
        account = self.model("bank.account").search([("principal_id", "!=", False)]).ensure_one()
        change = {"event_type": "modification", "moment": datetime(2026, 6, 26, 14), "account_type": "current"}
        self.model("account.event").create({"account_id": account.id, **change}).holder_street = "Calle 93 # 11-20"

    def year(self):
        return self.model("filing")._of(self.env.company, 2026)

    def ask_for_a_reminder(self):
        self.keep("reminded_year", self.year()).write({"is_large_taxpayer": True, "responsible_id": self.env.uid})

    def describe_workers(self):
        paid = self.keep("paid_worker", self.item("510506").partner_id)
        paid.write(DEPENDANT)
        fund = self.contact("Seguros Cóndor").id
        new = {"name": "Eva Sol Paz", "l10n_co_exogena_health_fund_id": fund, "l10n_co_exogena_pension_fund_id": fund}
        choices = {"l10n_co_exogena_labour": "yes", "l10n_co_exogena_concept_id": self.ref("concept_1001_5002").id}
        self.keep("new_worker", paid.create(new | choices | DEPENDANT))
        line = {"format_code": "2276", "date": YEAR["date_to"], "amount": 800_000, "reason": "Bonificación"}
        line |= {"partner_id": paid.id, "column_id": self.ref("column_2276_potro").id}
        self.model("manual.line").create(line | {"dependant_document_type": "12", "dependant_number": "77"})

    def answer_questions(self):
        accounts = self.env["account.account"]
        accounts.create({"code": "240897", "name": "IVA", "l10n_co_exogena_vat_use": "input"})
        accounts.create({"code": "530597", "name": "Otros", "l10n_co_exogena_transaction_tax": "yes"})
        self.env["account.tax"].create({"name": "Estampilla", "l10n_co_exogena_kind": "other"})
        self.item("539520").move_id.l10n_co_exogena_operation = "internal"
        self.model("concept").create({"format_code": "1001", "code": "5997", "name": "Vencido", "to_year": 2025})
        rule = {"format_code": "1001", "concept_id": self.ref("concept_1001_5004").id, "account_prefix": "519597"}
        self.model("rule").create(rule | {"is_exact": True, "deductible_percent": 40})
        left_out = {"format_code": "1001", "account_prefix": "519598", "is_reported": False, "side": "debit"}
        self.model("rule").create(
            left_out | {"reason": self.model("rule").search([("reason", "!=", False)], limit=1).reason}
        )

    def give_cause_for_warnings(self):
        """Two customers with one NIT, and an address that is rather short."""
        place = {"country_id": self.env.company.country_id.id, "street": "Cl 1 23", "city": "Cali"}
        for name in ("Gemela Uno SAS", "Otra Gemela SAS"):
            twin = self.env["res.partner"].create({"name": name, "is_company": True, "vat": "901555101-6", **place})
            self.add_manual_line("1008", "1315", 5_000_000, partner_id=twin.id)

    def generate(self, period, **values):
        wizard = self.model("wizard").create(period | values)
        wizard.action_generate()
        if "awaits_confirmation" in wizard.report_ids._fields:
            proposed = wizard.report_ids.filtered("awaits_confirmation")
            proposed.action_confirm_proposal()
            proposed.action_generate()
        stuck = wizard.report_ids.filtered(lambda report: report.state != "generated")
        assert not stuck, [(report.display_name, report.issue_ids.mapped("message")) for report in stuck]
        return wizard.report_ids

    def file(self, reports):
        receipt = {"receipt": base64.b64encode(b"Recibido"), "receipt_name": "recibo.txt", "reference": "100066"}
        reports.request_ids.write(receipt)
        reports.action_mark_filed()
        return reports

    def of_the_year(self, code):
        own = [("format_id.code", "=", code), ("date_to", "=", YEAR["date_to"]), ("send_concept", "=", "insert")]
        return self.model("report").search(own).ensure_one()

    def file_the_year(self):
        reports = self.generate(YEAR, next_number=FIRST_NUMBER)
        self.file(reports.filtered(lambda report: report.format_code not in ("1007", "1008", "1009")))
        self.keep("filed_events", self.file(self.generate(JUNE, format_ids=self.ref("format_1775_v1").ids)))

    def replace(self, report, **values):
        action = self.model("replacement.wizard").create({"report_id": report.id, **values}).action_create()
        replacement = report.browse(action["res_id"])
        replacement.action_generate()
        return self.file(replacement)

    def replace_payments(self):
        first = self.keep("replaced", self.of_the_year("1001"))
        supplier = self.contact("Revisoría")
        line = self.add_manual_line("1001", "5002", 700_000, partner_id=supplier.id)
        total = self.keep("total_replacement", self.replace(first, scope="total"))
        line.amount = 900_000
        picked = total.record_ids.filtered(lambda record: record.partner_id == supplier)
        self.keep("partial_replacement", self.replace(total, scope="partial", record_ids=picked.ids))

    def leave_work_unfinished(self):
        self.keep("draft", self.model("report").create({"format_id": self.ref("format_1001_v7").id, **YEAR}))
        generated = self.keep("generated", self.of_the_year("1007"))
        note = "Falta la firma del revisor"
        generated.message_post(body=note)
        generated.activity_schedule("mail.mail_activity_data_todo", summary="Enviar")
        self.keep("computed", self.of_the_year("1008")).action_discard()
        self.model("review.wizard").create({"year": 2026}).action_review_parties()
        parameters = self.env["ir.config_parameter"]
        parameters.set_param("l10n_co_exogena.queue_above", "1")
        self.keep("queued", self.of_the_year("1009")).action_request_run()
        parameters.set_param("l10n_co_exogena.queue_above", "150000")

    def follow_the_steps(self):
        year = self.keep("year", self.year())
        year.write({"deadline": OWN_DEADLINE, "is_large_taxpayer": True, "responsible_id": self.env.uid})
        year.action_open_coverage()
        year.action_open_comparison()
        matching, explained, differing = year.comparison_ids.filtered("reported")[:3]
        self.keep("matching_box", matching).declared = matching.reported
        self.keep("explained_box", explained).declared = explained.reported + 5_000_000
        explained.note = "Ingresos de otro año"
        self.keep("differing_box", differing).declared = differing.reported + 7_000_000
        self.env.flush_all()
        warnings = self.model("year.issue").search([("filing_id", "=", year.id), ("status", "=", "warning")])
        dialog = self.model("acceptance.wizard").browse(warnings.action_accept()["res_id"])
        dialog.note = "Revisado con el revisor fiscal"
        dialog.action_accept()

    def leave_more_in_the_queue(self):
        mapped = self.upload("5004", "5.000.000")
        in_the_books = SHEET.format("5002", "5.000.000").replace("900373115", self.contact("Revisoría").vat[:9])
        mapped.write({"mode": "replace", "file": base64.b64encode(in_the_books.encode())})
        mapped.action_preview()
        column = [("import_id", "=", mapped.id), ("attribute", "=", "reta")]
        mapped.column_ids[-1].target_id = self.model("import.target").search(column)
        mapped.action_preview()
        parameters = self.env["ir.config_parameter"]
        parameters.set_param("l10n_co_exogena.queue_above", "1")
        upload = self.keep("queued_import", self.upload("5004", "6.000.000"))
        upload.action_preview()
        assert upload.queue_step
        parameters.set_param("l10n_co_exogena.queue_above", "150000")
