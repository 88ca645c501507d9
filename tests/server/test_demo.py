"""The demo company's year: it reconciles, and its payroll is what a payslip would give."""

import json

import pytest

from devenv import instance
from devenv.demo import IMPORTS, demo_template

READ = """
from odoo.addons.l10n_co_exogena.demo import accountant, company
period = {"date_from": f"{company.YEAR}-01-01", "date_to": f"{company.YEAR}-12-31"}
wizard = accountant.as_accountant(env)["l10n_co_exogena.wizard"].create(period)
wizard.action_generate()
reports = {}
for report in wizard.report_ids:
    names = [attribute.name for attribute in report.format_id._declaration.amounts if attribute.name != "tingbtp"]
    reports[report.format_code] = {
        "records": [{n: round(row[f"dian_{n}"]) for n in names if row[f"dian_{n}"]} for row in report.record_ids],
        "totals": {f"{total.concept} {total.attribute}": total.total for total in report.total_ids},
        "causes": report.issue_ids.mapped("cause"),
        "faults": report.error_count + len(report.reconciliation_ids.filtered("difference")),
    }
"""
# Worked out from the contracts in `demo/payroll.py`, in thousands of pesos. A month earns a twelfth of its pay as
# prima and as cesantías, which bear 12% of interest; the worker gives 4% to health and 4% to pension.
PAYSLIPS = {
    # 9,600 a month, with 412 withheld. The books hold three months of the year before.
    "manager": {
        "pasa": 115_200,
        "papre": 9_600,
        "apos": 4_608,
        "vare": 4_944,
        "ceco": 2_400,
        "cein": 288,
        "vilap": 9_600,
    },
    # 2,400 a month, and 1,200 of commissions.
    "seller": {"pasa": 28_800, "paco": 14_400, "papre": 3_600, "apos": 1_728, "ceco": 900, "cein": 108, "vilap": 3_600},
    # 2,400 and 240 for transport until June, when 1,320 of cesantías and 158.4 of interest are paid out.
    "leaver": {
        "pasa": 14_400,
        "potro": 1_440,
        "papre": 1_320,
        "apos": 576,
        "ceco": 660,
        "cein": 1_557.6,
        "vilap": 2_400,
    },
    # 1,800 and 240 for transport from July.
    "joiner": {"pasa": 10_800, "potro": 1_440, "papre": 1_020, "apos": 432},
}


@pytest.fixture(scope="module")
def reports(odoo, tmp_path_factory):
    answer = tmp_path_factory.mktemp("demo") / "reports.json"
    with instance.scratch(demo_template(odoo)) as database:
        odoo.shell(
            "Reporting the demo", database, f"{IMPORTS}{READ}Path({str(answer)!r}).write_text(json.dumps(reports))"
        )
    return json.loads(answer.read_text())


def test_2276_is_what_the_payslips_give(reports):
    expected = [
        {name: round(value * 1000) for name, value in (own | {"apof": own["apos"]}).items()}
        for own in PAYSLIPS.values()
    ]
    assert sorted(reports["2276"]["records"], key=lambda record: -record["pasa"]) == expected
    # The demo's year may not be over on the day that this runs.
    assert set(reports["2276"]["causes"]) <= {"period_not_ended"}


def test_1001_has_the_contributions_the_transaction_tax_and_the_dividend(reports):
    workers_share = sum(own["apos"] for own in PAYSLIPS.values()) * 1000
    expected = {"5011 pnded": workers_share, "5012 pnded": workers_share, "5012 pago": 3 * workers_share}
    expected |= {"5101 pago": 2 * 612_300, "5101 pnded": 2 * 612_300, "5071 pnded": 18_100_000, "5071 retp": 1_100_000}
    assert {key: reports["1001"]["totals"].get(key) for key in expected} == expected


def test_dians_list_shows_what_was_planted_and_nothing_else(odoo, tmp_path):
    answer = tmp_path / "differences.json"
    code = """
matches = env["l10n_co_exogena.document.match"].search([("result", "!=", "matched")])
found = [[each.result, round(each.base)] for each in matches]
"""
    with instance.scratch(demo_template(odoo)) as database:
        odoo.shell(
            "Reading its differences", database, f"{IMPORTS}{code}Path({str(answer)!r}).write_text(json.dumps(found))"
        )
    planted = [
        ["not_in_books", 5_000_000],
        ["amount", 1_800_000],
        ["not_in_books", 1_200_000],
        ["not_at_dian", -486_000],
    ]
    assert json.loads(answer.read_text()) == [["party", 0], *planted]


def test_every_report_reconciles(reports):
    assert {code: report["faults"] for code, report in reports.items()} == dict.fromkeys(reports, 0)


def test_its_returns_differ_only_by_the_bill_that_march_left_out(odoo, tmp_path):
    answer = tmp_path / "rows.json"
    script = f"""{IMPORTS}
demo.write_files(env, Path({str(tmp_path)!r}))
own = demo.accountant.as_accountant(env)
rows = own["l10n_co_exogena.filing"]._of(own.company, demo.YEAR).comparison_ids.filtered("is_from_grid")
Path({str(answer)!r}).write_text(json.dumps([(row.figure, row.where) for row in rows if row.status != "matches"]))
"""
    with instance.scratch(demo_template(odoo)) as database:
        odoo.shell("Comparing the demo's returns", database, script)
    assert json.loads(answer.read_text()) == [["income_tax_withheld", "Marzo"]]


def test_it_issues_all_four_kinds_of_certificate(odoo, tmp_path):
    with instance.scratch(demo_template(odoo)) as database:
        odoo.shell(
            "Issuing the certificates", database, f"{IMPORTS}demo.write_certificates(env, Path({str(tmp_path)!r}))"
        )
    kinds = [path.name.split("_")[2] for path in tmp_path.glob("*.pdf")]
    assert (set(kinds), kinds.count("220")) == ({"renta", "iva", "ica", "220"}, len(PAYSLIPS))


def test_writing_the_files_leaves_no_copy_in_the_history(odoo, tmp_path):
    answer = tmp_path / "names.json"
    script = f"""{IMPORTS}
demo.write_files(env, Path({str(tmp_path)!r}))
Path({str(answer)!r}).write_text(json.dumps(env["ir.attachment"].search([("name", "like", "Dmuisca")]).mapped("name")))
"""
    with instance.scratch(demo_template(odoo)) as database:
        odoo.shell("Writing the demo's files", database, script)
    kept, written = set(json.loads(answer.read_text())), {path.name for path in tmp_path.glob("*.xml")}
    # The two files of the old versions are gone, and the others are there under their own names.
    assert (kept - written, len(written - kept)) == (set(), 2)
