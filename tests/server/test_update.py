"""What users stored with a release opens whole in the current code.

`released/work.py` stores it. `before` reads it with the release, and `after` reads its updated copy. The tests share
both, so one that changes anything takes `working`, which has a copy of its own.
"""

import io
import zipfile
from contextlib import contextmanager

import pytest
from lxml import etree

from devenv import instance
from devenv.base import ADDON
from devenv.server import serving

from .client import REPORT
from .released import databases, history, stored, work
from .released.screens import Screens

IMPORT, RECORD, WINDOW = f"{ADDON}.import", f"{ADDON}.record", "ir.actions.act_window"
MANUAL_LINE, CONCEPT = f"{ADDON}.manual.line", f"{ADDON}.concept"
FILING = f"{ADDON}.filing"
# Model, field, and a value before and after a migration that means to change it.
MIGRATED = [(IMPORT, "mode", False, "add")]
FILED = ("filed", "replaced")
COMPUTED = ("computed", "generated", *FILED)
LIST_AND_FORM = [[False, "list"], [False, "form"]]
# The kinds of row whose figures open journal items.
FIGURES = [f"{ADDON}.{name}" for name in ("record", "pooled.party", "reconciliation.line", "left.out")]


@contextmanager
def opened(odoo, template):
    options = ["--max-cron-threads=0"]
    with instance.scratch(template) as database, serving(database, odoo=odoo, options=options) as server:
        user = Screens(server)
        with user.session:
            yield user


# For what only some releases stored. The others run with each.
only_the_first = pytest.mark.releases(history.RELEASES[:1])
since_the_second = pytest.mark.releases(history.RELEASES[1:])


@pytest.fixture(scope="module", params=history.RELEASES, ids=history.short)
def release(request, odoo):
    return history.running(odoo, request.param)


@pytest.fixture(scope="module")
def template(release):
    return databases.stored_template(release)


@pytest.fixture(scope="module")
def updated(odoo, template):
    with databases.updated_copy(odoo, template) as database:
        yield database


@pytest.fixture(scope="module")
def before(release, template):
    with opened(release, template) as user:
        yield user


@pytest.fixture(scope="module")
def after(odoo, updated):
    with opened(odoo, updated) as user:
        yield user


@pytest.fixture
def working(odoo, updated):
    with opened(odoo, updated) as user:
        yield user


@pytest.fixture(scope="module")
def tables(before):
    return stored.tables(before)


def test_the_release_stored_something_in_every_model_and_editable_field(before, tables):
    unused = [model for model, table in tables.items() if not table.ids]
    for model, table in tables.items():
        used = {name for (_, name), value in stored.values(before, model, table).items() if value}
        unused += [f"{model}.{name}" for name in table.editable if name not in used]
    assert not unused, "Store these in released/work.py"


@pytest.mark.parametrize(
    ("model", "name"),
    [(REPORT, "state"), (REPORT, "replacement_scope"), (IMPORT, "state"), (f"{ADDON}.account.event", "event_type")],
)
def test_the_release_stored_one_of_each_kind(before, model, name):
    choices = before.call(model, "fields_get", [name])[name]["selection"]
    assert {row[name] for row in before.rows(model, [], name)} == dict(choices).keys()


def test_the_release_left_its_reports_up_to_date(before):
    """So an update is the only thing that can put these out of date."""
    for name in ("computed", "generated"):
        assert before.get(before.kept(name), "status") == name


def test_every_stored_value_reads_the_same(before, after, tables):
    changed = []
    for model, table in tables.items():
        old, new = (stored.values(user, model, table) for user in (before, after))
        changed += [(model, *key, was, new.get(key, "gone")) for key, was in old.items() if new.get(key, "gone") != was]
    one_for_each_field = {(each[0], each[2]): each for each in changed if (each[0], *each[2:]) not in MIGRATED}
    assert not one_for_each_field, "\n".join(map(str, one_for_each_field.values()))


def test_an_import_with_no_mode_now_says_that_it_adds(before, after):
    without = before.rows(IMPORT, [("state", "in", ["preview", "done"]), ("reason", "=", "Antes de Odoo")], "id")
    modes = [row["mode"] for row in after.rows(IMPORT, [("id", "in", [row["id"] for row in without])], "mode")]
    assert "add" in modes
    assert all(modes)


def test_shipped_concepts_get_their_first_years_and_official_names(after):
    def rows(*codes):
        return after.rows(CONCEPT, [("code", "in", codes)], "name", "from_year")

    assert [row["from_year"] for row in rows("5101", "5102", "8340", "9073")] == [2025] * 4
    assert [row["name"].partition(":")[0] for row in rows("5104", "5105")] == ["Proveedores del exterior"] * 2


@only_the_first
def test_a_concept_that_a_user_entered_stays_the_only_one_with_its_code(after):
    own = [("format_code", "=", "2275"), ("code", "=", "8002")]
    assert [row["name"] for row in after.rows(CONCEPT, own, "name")] == ["Escrito a mano"]


def test_edited_contacts_show_what_was_typed(after):
    names = {f"{ADDON}_{name}": value for name, value in (work.NAMES | {"document_type": "22"}).items()}
    person, dian = after.kept("edited_contact"), after.kept("partner_dian")
    assert after.call("res.partner", "read", [person], list(names)) == [{"id": person, **names}]
    assert after.call("res.partner", "read", [dian], ["street"]) == [{"id": dian, "street": "Calle 1 # 2-3"}]


def test_files_are_the_same_byte_for_byte(before, after):
    def zipped(user, reports):
        with zipfile.ZipFile(io.BytesIO(user.download(user.call(REPORT, "action_download", reports)))) as archive:
            return [archive.read(name) for name in archive.namelist() if name.endswith(".xml")]

    reports = before.reports("generated", *FILED)
    files = [before.files(report) for report in reports]
    assert all(etree.fromstring(own[0]).tag == "mas" for own in files)
    assert [after.files(report) for report in reports] == files
    assert sorted(zipped(after, reports)) == sorted(content for own in files for content in own)


def test_a_filed_report_stays_filed_unless_the_update_gives_other_records_and_then_says_so(before, working):
    assert {working.get(report, "status") for report in before.reports("replaced")} == {"replaced"}
    statuses = set()
    for report in before.reports("filed"):
        status, note = working.get(report, "status", "freshness_note")
        replacement = working.call(REPORT, "action_show_differences", [report])["res_id"]
        assert status == ("moved" if working.get(replacement, "difference_ids") else "filed"), note
        assert status == "filed" or "the same books" in note or "la misma contabilidad" in note
        statuses.add(status)
    assert "filed" in statuses


def test_reports_that_are_not_filed_are_out_of_date_and_say_why(before, after):
    reports = before.reports("computed", "generated")
    assert reports
    for report in reports:
        status, note = after.get(report, "status", "freshness_note")
        assert status == "outdated"
        assert "addon was updated" in note or "se actualizó" in note


@only_the_first
def test_manual_lines_that_may_repeat_the_books_are_marked(before, after):
    stored_lines = {row["id"] for row in before.rows(MANUAL_LINE, [], "id")}
    assert set() < set(after.find(MANUAL_LINE, predates_reading=True)) <= stored_lines


def test_new_concepts_arrive_and_the_old_scheduled_actions_go(after):
    new = after.rows(CONCEPT, [("format_code", "=", "1011"), ("code", "in", ["9074", "9075"])], "from_year")
    assert [row["from_year"] for row in new] == [2026, 2026]
    assert set(after.named_by(ADDON, "ir.cron")) == {after.kept(name, ADDON) for name in ("cron_queue", "cron_remind")}


@since_the_second
def test_a_dependant_stays_with_the_company_that_pays_the_worker(after):
    def dependants(worker):
        companies = after.call("res.company", "search", [("id", "in", after.company_ids())], order="id")
        contexts = [{"allowed_company_ids": [company]} for company in companies]
        rows = [
            after.call("res.partner", "read", [after.kept(worker)], list(work.DEPENDANT), context=c)[0]
            for c in contexts
        ]
        return [all(row[name] == value for name, value in work.DEPENDANT.items()) for row in rows]

    assert dependants("paid_worker") == [True, False]
    # Nothing says who employs this one, so it stays in the companies of the user who typed it.
    assert dependants("new_worker") == [True, True]


@since_the_second
def test_the_calendars_deadline_and_its_reminder_are_corrected_and_a_users_own_stays(before, after):
    def dates(user, name):
        [year] = user.rows(FILING, [("id", "=", user.kept(name))], "deadline", "activity_ids")
        return year["deadline"], [
            row["date_deadline"] for row in user.call("mail.activity", "read", year["activity_ids"], ["date_deadline"])
        ]

    assert dates(before, "reminded_year") == ("2027-04-23", ["2027-04-23"])
    assert dates(after, "reminded_year") == ("2027-04-26", ["2027-04-26"])
    assert dates(after, "year") == (work.OWN_DEADLINE, [work.OWN_DEADLINE])


@since_the_second
def test_typed_boxes_keep_their_outcome_and_the_others_stay_untyped(before, after):
    old, new = (user.rows(f"{ADDON}.comparison", [], "declared", "note", "status") for user in (before, after))
    assert {"matches", "explained", "differs", "untyped"} <= {row["status"] for row in old}
    assert new == old


@since_the_second
def test_accepted_warnings_stay_accepted_when_their_reports_are_computed_again(before, working):
    def accepted(user):
        return sorted(row["cause"] for row in user.rows(f"{ADDON}.year.issue", [("status", "=", "accepted")], "cause"))

    assert accepted(before)
    assert accepted(working) == accepted(before)
    working.call(REPORT, "action_compute", [working.kept("computed")])
    assert accepted(working) == accepted(before)


@since_the_second
def test_a_queued_import_is_finished(working):
    upload = working.kept("queued_import")
    working.run_queue(lambda: not working.rows(IMPORT, [("id", "=", upload)], "queue_step")[0]["queue_step"])
    assert working.rows(IMPORT, [("id", "=", upload)], "state", "failure") == [
        {"id": upload, "state": "preview", "failure": False}
    ]


def test_every_list_and_form_opens(after, tables):
    for model, table in tables.items():
        if model not in stored.IN_ODOO:
            # Of Odoo's contacts, entries and items, those that hold something of the addon's.
            ids = list({id_ for (id_, _), value in stored.values(after, model, table).items() if value})
            assert after.open({"res_model": model, "views": LIST_AND_FORM, "domain": [("id", "in", ids)]}), model
    for action in after.call(WINDOW, "read", after.named_by(ADDON, WINDOW)):
        after.open({"res_model": action["res_model"], "views": action["views"]})


def test_each_report_opens_its_records_and_issues(before, after):
    for report in before.reports():
        for button in ("action_open_records", "action_open_issues"):
            was = before.call(REPORT, button, [report])
            shown = before.call(was["res_model"], "search", was["domain"])
            ids = after.open(after.call(REPORT, button, [report]))
            assert set(ids) <= set(shown)
            assert bool(ids) == bool(shown)


@pytest.mark.parametrize("model", FIGURES)
def test_figures_open_the_same_items_with_the_same_shares(before, after, model):
    def behind(user, row):
        action = user.call(model, "action_open_items", [row])
        names = [f"{ADDON}_share" if action["res_model"] == "account.move.line" else "amount"]
        options = {"order": "id", "context": action.get("context", {})}
        return user.call(action["res_model"], "search_read", action["domain"], names, **options)

    rows = set()
    for report in before.reports(*COMPUTED):
        own = before.find(model, report_id=report)
        rows.update(own[:1] + own[-1:])
    items = {row: behind(before, row) for row in sorted(rows)}
    assert {row: behind(after, row) for row in items} == items
    assert after.open(after.call(model, "action_open_items", [max(items, key=lambda row: len(items[row]))]))


def test_records_of_1775_open_their_events(before, after):
    records = before.get(before.kept("filed_events"), "record_ids")
    events = [[before.call(RECORD, "action_open_event", [record])["res_id"]] for record in records]
    assert events
    assert [after.open(after.call(RECORD, "action_open_event", [record])) for record in records] == events


def test_the_working_paper_has_the_same_records(before, after):
    reports = before.reports(*COMPUTED)
    old, new = (user.working_paper(reports)[: len(reports)] for user in (before, after))
    assert sum(map(len, old)) == sum(before.get(report, "record_count") for report in reports)
    assert new == old


def test_work_goes_on_where_it_stopped(before, working):
    numbers = {file["number"] for file in before.rows(f"{ADDON}.file", [], "number")}
    assert min(numbers) == work.FIRST_NUMBER
    upload = working.kept("previewed_import")
    working.call(IMPORT, "action_import", [upload])

    replacement = working.generate(send_concept="replace")
    [file] = map(etree.fromstring, working.files(replacement))
    assert int(file.findtext("Cab/NumEnvio")) == max(numbers) + 1
    assert working.get(replacement, "replaces_id")[0] == working.kept("partial_replacement")
    paid = {(record.get("cpt"), record.get("nid")): int(record.get("pago")) for record in file.iter("pagos")}
    # One sheet was imported with the release and one just now. The bank's interest is in 5004 by the company's rule.
    assert (paid["5004", "900373115"], paid["5004", "901555120"]) == (6_000_000, 14_700_000)

    queued = working.kept("queued")
    working.run_queue(lambda: working.get(queued, "state") != "queued")
    assert working.get(queued, "state", "failure") == ("generated", False)
    gaps = before.rows(f"{ADDON}.file", [("active", "=", False)], "number")
    assert int(working.get(queued, "send_numbers")) == min(file["number"] for file in gaps)


def test_missing_history_fails_and_says_what_to_do(tmp_path):
    with pytest.raises(pytest.fail.Exception, match="need a full clone"):
        history.archive(history.RELEASES[0], repository=tmp_path)
