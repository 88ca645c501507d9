"""A Colombian company on Odoo's stock chart, used by a new accounting administrator, and ways to post in it."""

import itertools
from datetime import date

from lxml import etree
from odoo import Command
from odoo.addons.l10n_co_exogena.models.reports import computing
from odoo.modules.migration import load_script
from odoo.tests import TransactionCase, new_test_user
from stdnum.co import nit

YEAR = 2026
FIRST, MID_YEAR, LAST = date(YEAR, 1, 1), date(YEAR, 6, 15), date(YEAR, 12, 31)
# Stock taxes, by their template ids.
VAT_19, SALE_VAT_19, SALE_INC_8 = "l10n_co_tax_1", "l10n_co_tax_8", "l10n_co_tax_60"
FEES_11, FEES_10, SERVICES_4, PURCHASES_2_5 = "l10n_co_tax_40", "l10n_co_tax_32", "l10n_co_tax_23", "l10n_co_tax_19"
VAT_WITHHELD, ICA = "l10n_co_tax_12", "l10n_co_tax_48"
SALE_WITHHELD_2_5, SALE_VAT_WITHHELD = "l10n_co_tax_53", "l10n_co_tax_56"
_numbers = itertools.count(901_700_001)
_account_ids = {}


def with_digit(number):
    return f"{number}-{nit.calc_check_digit(str(number))}"


class Books:
    """Helpers that need only `env` and `company`, so that tests with other set-ups can share them."""

    @classmethod
    def new_company(cls, name, vat=None, **values):
        company = (
            cls.env["res.company"]
            .sudo()
            .create(
                {
                    "name": name,
                    "country_id": cls.env.ref("base.co").id,
                    "currency_id": cls.env.ref("base.COP").id,
                    "vat": vat,
                    "street": "Calle 72 # 10-07",
                    "city": "Bogotá",
                    **values,
                }
            )
        )
        if not company.parent_id:
            company.env["account.chart.template"].try_loading("co", company, install_demo=False)
        company.env.cr.flush()  # A branch gets its accounts just before the commit.
        return company

    @classmethod
    def account(cls, code, company=None):
        """Return the account with this code, adding it to the chart as a longer PUC would have it."""
        accounts = cls.env["account.account"].with_company(company or cls.company)
        # Searching by code is slow, and an account that was found before is usually still there.
        key = (accounts.env.company.id, code)
        found = accounts.browse(_account_ids.get(key)).exists().filtered(lambda account: account.code == code)
        found = found or accounts.search([("code", "=", code), ("company_ids", "parent_of", accounts.env.company.id)])
        _account_ids[key] = found.id
        kinds = {"1": "asset_current", "2": "liability_current", "3": "equity", "4": "income"}
        return found or accounts.create({"code": code, "name": code, "account_type": kinds.get(code[0], "expense")})

    @classmethod
    def tax(cls, template_id, company=None):
        return cls.env["account.chart.template"].with_company(company or cls.company).ref(template_id)

    @classmethod
    def partner(cls, name="Proveedor SAS", vat="auto", **values):
        """Return a company in Medellín with nothing wrong, unless the values say otherwise."""
        vat = with_digit(next(_numbers)) if vat == "auto" else vat
        address = {"country_id": cls.env.ref("base.co").id, "street": "Carrera 43A # 1-50", "city": "Medellín"}
        partner = cls.env["res.partner"].create({"name": name, "is_company": True, **address, **values})
        # As typed: Odoo tidies or refuses a NIT on its way in, but contacts older than that check have any.
        partner.flush_recordset()
        cls.env.cr.execute("UPDATE res_partner SET vat = %s WHERE id = %s", [vat or None, partner.id])
        partner.invalidate_recordset(["vat"])
        return partner

    @classmethod
    def person(cls, name="Ana Lucía Torres Pinzón", vat="auto", **values):
        values.setdefault("l10n_latam_identification_type_id", cls.env.ref("l10n_co.national_citizen_id").id)
        vat = str(next(_numbers) + 120_000_000) if vat == "auto" else vat
        return cls.partner(name, vat, is_company=False, **values)

    @classmethod
    def invoice(cls, kind, partner, *lines, day=MID_YEAR, company=None, **values):
        """Post a document. A line is (account code or None, amount, *tax ids or taxes, [other values])."""
        company = company or cls.company
        commands = []
        for code, amount, *rest in lines:
            extra = rest.pop() if rest and isinstance(rest[-1], dict) else {}
            taxes = [(cls.tax(tax, company) if isinstance(tax, str) else tax).id for tax in rest]
            line = {"name": "Línea", "price_unit": amount, "tax_ids": [Command.set(taxes)], **extra}
            commands.append(Command.create(line | ({"account_id": cls.account(code, company).id} if code else {})))
        move = (
            cls.env["account.move"]
            .with_company(company)
            .create(
                {
                    "move_type": kind,
                    "partner_id": partner and partner.id,
                    "invoice_date": day,
                    "date": day,
                    "invoice_line_ids": commands,
                    **values,
                }
            )
        )
        move._post(soft=False)
        return move

    @classmethod
    def bill(cls, partner, *lines, **values):
        return cls.invoice("in_invoice", partner, *lines, **values)

    @classmethod
    def sale(cls, partner, *lines, **values):
        return cls.invoice("out_invoice", partner, *lines, **values)

    @classmethod
    def entry(cls, *lines, day=MID_YEAR, company=None, **values):
        """Post a manual entry. A line is (account code, debit less credit, [partner], [other values])."""
        company = company or cls.company
        commands = []
        for code, balance, *rest in lines:
            extra = rest.pop() if rest and isinstance(rest[-1], dict) else {}
            partner_id = rest[0].id if rest and rest[0] else False
            line = {"account_id": cls.account(code, company).id, "balance": balance, "partner_id": partner_id}
            commands.append(Command.create(line | extra))
        move = cls.env["account.move"].with_company(company).create({"date": day, "line_ids": commands, **values})
        move._post(soft=False)
        return move

    @classmethod
    def reverse(cls, move, day=MID_YEAR):
        reversal = move._reverse_moves([{"date": day, "invoice_date": move.is_invoice(True) and day}])
        reversal._post(soft=False)
        return reversal

    @classmethod
    def version(cls, name):
        """Return a format by "1001_v7", or by "1001" in the version of the tests' year."""
        if "_v" in name:
            return cls.env.ref(f"l10n_co_exogena.format_{name}")
        return cls.env["l10n_co_exogena.format"]._for_year([name], YEAR)

    @classmethod
    def wizard(cls, *formats, **values):
        values = {"company_id": cls.company.id, "date_from": FIRST, "date_to": LAST, **values}
        if formats:
            values["format_ids"] = [cls.version(name).id for name in formats]
        return cls.env["l10n_co_exogena.wizard"].create(values)

    @classmethod
    def run_wizard(cls, *formats, **values):
        wizard = cls.wizard(*formats, **values)
        wizard.action_generate()
        return wizard.report_ids

    @classmethod
    def settings(cls, **values):
        settings = cls.env["l10n_co_exogena.settings"]._ensure(cls.company).with_env(cls.env)
        settings.write(values)
        return settings

    @classmethod
    def concept(cls, format_code, code):
        concepts = cls.env["l10n_co_exogena.concept"]
        found = concepts.search([("format_code", "=", format_code), ("code", "=", code)])
        return found or concepts.create({"format_code": format_code, "code": code, "name": f"Concepto {code}"})

    @classmethod
    def _target(cls, format_code, concept, column):
        values = {"format_code": format_code, "concept_id": concept and cls.concept(format_code, concept).id}
        if column:
            values["column_id"] = cls.env.ref(f"l10n_co_exogena.column_{format_code}_{column}").id
        return values

    @classmethod
    def rule(cls, format_code, prefix, concept=None, column=None, **values):
        values = {"account_prefix": prefix, **cls._target(format_code, concept, column), **values}
        return cls.env["l10n_co_exogena.rule"].create(values)

    @classmethod
    def manual_line(cls, format_code, concept, column, partner, amount, **values):
        values = {"partner_id": partner and partner.id, "amount": amount, "date": LAST, "reason": "Ajuste", **values}
        return cls.env["l10n_co_exogena.manual.line"].create(cls._target(format_code, concept, column) | values)


def number(partner):
    return partner.vat.split("-")[0]


def roots(report):
    return [etree.fromstring(attachment.raw) for attachment in report.attachment_ids.sorted("name")]


def header(root):
    return {child.tag: child.text for child in root.find("Cab")}


def records(report):
    """Return the records as DIAN would read them from the files."""
    return [dict(element.attrib) for root in roots(report) for element in root if element.tag != "Cab"]


def figures(report):
    """Return the amounts in the files that are not zero, by (concept, number), or by number with no concept."""
    assert not report.error_count, report.issue_ids.mapped("message")
    declaration = report.format_id._declaration
    result = {}
    for record in records(report):
        key = [record[declaration.concept]] if declaration.concept else []
        key += [record[group.number] for group in declaration.parties]
        amounts = {a.name: int(record[a.name]) for a in declaration.amounts if int(record.get(a.name, 0))}
        result[tuple(key) if len(key) > 1 else key[0]] = amounts
    return result


def left_out_rows(report):
    return report.env["l10n_co_exogena.left.out"].search([("report_id", "=", report.id)])


def issues(report, severity=None):
    """Return the causes of a report's issues."""
    return sorted(issue.cause for issue in report.issue_ids if severity in (None, issue.severity))


class ExogenaSetup(Books):
    # The tests' year may not be over on the day that they run. Only those that ask are warned of it.
    minds_period_end = False

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        if not cls.minds_period_end:
            cls.classPatch(computing, "has_ended", lambda _last_day: True)
        cls.env = cls.env(context={"lang": "en_US", "tracking_disable": True})
        cls.company = cls.new_company("Comercial Andina SAS", with_digit(901_555_000))
        cls.user = cls.new_user("contadora", "account.group_account_manager")
        cls.env = cls.env(user=cls.user, context={**cls.env.context, "allowed_company_ids": cls.company.ids})
        cls.company = cls.company.with_env(cls.env)

    @classmethod
    def new_user(cls, login, groups, company=None):
        company = company or cls.company
        env = cls.env(su=True, context={})
        return new_test_user(env, login, groups, company_id=company.id, company_ids=company.ids, lang="en_US")

    @classmethod
    def prepare_browser(cls):
        cls.env["res.lang"].sudo()._activate_lang("en_US")
        # Built now, or the first page would spend the browser's 20 seconds on them.
        for name in ("web.assets_web", "web.assets_web_print", "web.assets_tests"):
            bundle = cls.env["ir.qweb"].sudo()._get_asset_bundle(name)
            if bundle.stylesheets:
                bundle.css()
            if bundle.javascripts:
                bundle.js()

    def run_pass(self):
        """Give the background runner one pass of a worker, in transactions of its own."""
        self.env.cr.flush()
        with self.enter_registry_test_mode():
            self.assertIs(self.env.ref("l10n_co_exogena.cron_queue").sudo().method_direct_trigger(), True)
        self.env.invalidate_all()

    def run_jobs(self):
        for _ in range(100):
            if not self.env["l10n_co_exogena.job"].sudo()._next_job():
                return
            self.run_pass()
        self.fail("The background work never ends")

    @classmethod
    def allow(cls, *companies):
        """Let the user work in these companies too."""
        cls.user.sudo().company_ids = [Command.link(company.id) for company in companies]

    def migrate(self, step):
        """Run one function of the update's script."""
        self.env.flush_all()
        script = load_script("l10n_co_exogena/migrations/19.0.1.2.0/post-migration.py", "post-migration")
        getattr(script, step)(self.env.cr)
        self.env.invalidate_all()


class ExogenaCase(ExogenaSetup, TransactionCase):
    maxDiff = None
