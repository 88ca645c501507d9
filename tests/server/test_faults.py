"""Users at once, killed workers and books that move, on one multi-worker server."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import psutil
import psycopg2
import pytest
import requests

from devenv import instance, postgres
from devenv.server import serving

from .client import CUSTOMER, PAID, REPORT, SUPPLIER, WIZARD, ServerError, User, until

# Each is a trigger that waits for a lock, so that a test can hold a worker at exactly that point.
POINTS = {
    "reading": "AFTER INSERT ON l10n_co_exogena_trace",
    "storing": "AFTER INSERT ON l10n_co_exogena_record",
    "writing": "AFTER INSERT ON l10n_co_exogena_file",
    "finishing": "AFTER UPDATE ON l10n_co_exogena_report FOR EACH ROW WHEN (NEW.state = 'generated')",
}
# Those of a long report and of its working paper.
LONG_POINTS = {
    "batching": "AFTER INSERT ON l10n_co_exogena_batch_record",
    "paper": "AFTER UPDATE ON l10n_co_exogena_paper FOR EACH ROW WHEN (NEW.parts_done > 1)",
}
PAUSE = """CREATE FUNCTION pause() RETURNS trigger LANGUAGE plpgsql AS
    'BEGIN PERFORM pg_advisory_xact_lock_shared(hashtext(TG_NAME)); RETURN NULL; END'"""
QUEUE_ABOVE = "l10n_co_exogena.queue_above"


class Site:
    def __init__(self, server, connection):
        self.server, self.connection = server, connection
        self.admin, self.other = User(server, "admin"), User(server, "caribe0")
        self.users = [User(server, f"andina{index}") for index in range(4)]
        self.user = self.users[0]
        self.sql(PAUSE)
        for point, event in (POINTS | LONG_POINTS).items():
            self.sql(f"CREATE TRIGGER {point} {event} EXECUTE FUNCTION pause()")

    def sql(self, query, *params):
        with self.connection.cursor() as cursor:
            cursor.execute(query, params or None)
            return [row if len(row) > 1 else row[0] for row in cursor] if cursor.description else None

    def count(self, table):
        return self.sql(f"SELECT count(*) FROM l10n_co_exogena_{table}")[0]

    @contextmanager
    def holding(self, point):
        """Hold every worker that reaches the point, and yield threads to call the server from."""
        with ThreadPoolExecutor(4) as threads:
            self.sql("SELECT pg_advisory_lock(hashtext(%s))", point)
            try:
                yield threads
            finally:
                self.sql("SELECT pg_advisory_unlock_all()")

    def waiting(self):
        """Return the database connections that wait for a lock."""
        return self.sql(
            "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
        )

    def until(self, condition, what):
        """Wait, waking the worker of scheduled actions, which otherwise looks for work once a minute."""

        def check():
            postgres.query(f"NOTIFY cron_trigger, '{self.server.database}'")
            return condition()

        until(check, what)

    def held(self, count=1):
        self.until(lambda: len(self.waiting()) >= count, f"{count} workers wait")

    def kill_held(self, is_held):
        """Kill the worker of this server that is held, and return its connection."""
        self.held()
        [connection] = self.waiting()
        [worker] = filter(is_held, psutil.Process(self.server.process.pid).children())
        worker.kill()
        until(lambda: not worker.is_running(), "the worker is gone")
        return connection

    def serves_request(self, worker):
        try:
            connections = worker.net_connections("tcp")
        except psutil.NoSuchProcess:
            return False
        return any(c.status == psutil.CONN_ESTABLISHED and c.laddr.port == self.server.port for c in connections)

    def runs_scheduled_actions(self, worker):
        # Odoo lowers the priority of that worker alone.
        return worker.nice() > psutil.Process(self.server.process.pid).nice()

    def until_rolled_back(self, connection):
        until(lambda: not self.sql("SELECT 1 FROM pg_stat_activity WHERE pid = %s", connection), "it is rolled back")

    def until_done(self):
        queued = "SELECT 1 FROM l10n_co_exogena_report WHERE state = 'queued'"
        self.until(lambda: not self.sql(queued), "the queue is empty")

    def use_queue(self):
        self.admin.call("ir.config_parameter", "set_param", QUEUE_ABOVE, "0")

    def stored_xml(self):
        folder = instance.DATA / "filestore" / self.server.database
        paths = (path for path in folder.glob("??/*") if b"<NumEnvio>" in path.read_bytes()[:1000])
        return sorted(str(path.relative_to(folder)) for path in paths)

    def assert_numbers(self, user, count):
        files = user.call("l10n_co_exogena.file", "search_read", [], ["number"], context={"active_test": False})
        assert [file["number"] for file in files] == list(range(1, count + 1))
        # Of a format with no files: one that has them is offered its own numbers again.
        assert user.call(WIZARD, "read", [user.wizard("1005")], ["next_number"])[0]["next_number"] == count + 1


@pytest.fixture(scope="module")
def shared_site(odoo, seeded):
    with (
        instance.scratch(seeded) as database,
        serving(database, 4, odoo=odoo, options=["--max-cron-threads=1"]) as server,
    ):
        connection = psycopg2.connect(dbname=database, host=postgres.SOCKET, port=5432, user=postgres.ROLE)
        connection.autocommit = True
        with closing(connection):
            yield Site(server, connection)


@pytest.fixture
def site(shared_site):
    yield shared_site
    shared_site.until_done()
    shared_site.admin.call("ir.config_parameter", "set_param", QUEUE_ABOVE, False)
    for user in (shared_site.user, shared_site.other):
        user.call(REPORT, "unlink", user.find(REPORT))
    if bills := shared_site.user.find("account.move", date="2026-07-01", state="posted"):
        shared_site.user.call("account.move", "button_draft", bills)


def patiently(user, model, method, id_):
    """Press a button, and again if told that someone else is at work. Return any other message."""
    for _ in range(5):
        try:
            user.call(model, method, [id_])
        except ServerError as error:
            if not error.is_message:
                raise
            if "Try again" not in str(error):
                return str(error)
        else:
            return None
    raise AssertionError("The server stayed busy")


@pytest.mark.parametrize(
    ("codes", "files"), [(("1001", "1007", "1008", "1009"), 4), (("1001", "1001", "1001", "1007"), 2)]
)
def test_users_of_one_filer_generate_at_once(site, codes, files):
    wizards = [(user, user.wizard(code)) for user, code in zip(site.users, codes, strict=True)]
    with site.holding("writing") as threads:
        calls = [threads.submit(patiently, user, WIZARD, "action_generate", wizard) for user, wizard in wizards]
        site.held(4)
    assert [call.result() for call in calls] == [None] * 4
    assert site.sql("SELECT state FROM l10n_co_exogena_report") == ["generated"] * files
    site.assert_numbers(site.user, files)


def test_only_one_of_several_equal_insertions_gets_files(site):
    reports = [(user, user.draft()) for user in site.users[:3]]
    for user, report in reports:
        user.call(REPORT, "action_compute", [report])
    with site.holding("writing") as threads:
        calls = [threads.submit(patiently, user, REPORT, "action_generate", report) for user, report in reports]
        site.held(3)
    refusals = list(filter(None, (call.result() for call in calls)))
    assert ["DIAN refuses an insertion that repeats" in refusal for refusal in refusals] == [True, True]
    site.assert_numbers(site.user, 1)


def test_users_run_one_report_at_once(site):
    report = site.user.draft()
    with site.holding("storing") as threads:
        calls = [threads.submit(patiently, user, REPORT, "action_request_run", report) for user in site.users]
        site.held()
    assert [call.result() for call in calls] == [None] * 4
    assert site.count("record") == 1
    site.assert_numbers(site.user, 1)


def test_filers_do_not_wait_for_each_other(site):
    with site.holding("finishing") as threads:
        calls = [threads.submit(user.generate) for user in (site.user, site.other)]
        at_the_point = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'"
        until(lambda: len(site.sql(at_the_point)) == 2, "both have written their files")
    for user, call in zip((site.user, site.other), calls, strict=True):
        assert user.payments(call.result()) == {SUPPLIER: PAID}
        site.assert_numbers(user, 1)


@pytest.mark.parametrize("point", POINTS)
def test_request_is_killed(site, point):
    with site.holding(point) as threads:
        call = threads.submit(site.user.generate)
        connection = site.kill_held(site.serves_request)
    assert isinstance(call.exception(), requests.ConnectionError)
    site.until_rolled_back(connection)
    assert [site.count(table) for table in ("report", "record", "trace", "file", "request")] == [0] * 5
    assert not site.sql("SELECT name FROM ir_attachment WHERE res_model = %s", REPORT)
    assert site.user.payments(site.user.generate()) == {SUPPLIER: PAID}
    site.assert_numbers(site.user, 1)


@pytest.mark.parametrize("point", POINTS)
def test_scheduled_action_is_killed(site, point):
    site.use_queue()
    with site.holding(point):
        report = site.user.generate()
        site.kill_held(site.runs_scheduled_actions)
        records = int(point in ("writing", "finishing"))
        assert site.user.get(report, "state", "record_count", "attachment_ids") == ("queued", records, [])
        assert site.count("record") == records
    site.until_done()
    assert site.user.get(report, "state", "failure") == ("generated", False)
    assert site.user.payments(report) == {SUPPLIER: PAID}
    assert len(site.sql("SELECT name FROM ir_attachment WHERE res_model = %s", REPORT)) == 1
    site.assert_numbers(site.user, 1)


@pytest.fixture
def long_site(site):
    """A site on which a 1001 of two third parties is long."""
    limits = {"batch_size": "1", "step_seconds": "0.0", "paper_limit": "1"}
    for name, value in limits.items():
        site.admin.call("ir.config_parameter", "set_param", f"l10n_co_exogena.{name}", value)
    site.use_queue()
    site.user.post_bill(partner_id=site.user.find("res.partner", name="Cliente SAS")[0])
    yield site
    for name in limits:
        site.admin.call("ir.config_parameter", "set_param", f"l10n_co_exogena.{name}", False)


# With time to spare one step does it all, so a kill leaves no record waiting.
@pytest.mark.parametrize(
    ("point", "seconds", "waiting"), [("batching", "0.0", 0), ("storing", "0.0", 2), ("storing", "40", 0)]
)
def test_step_of_a_long_report_is_killed(long_site, point, seconds, waiting):
    site = long_site
    site.admin.call("ir.config_parameter", "set_param", "l10n_co_exogena.step_seconds", seconds)
    with site.holding(point):
        report = site.user.generate()
        site.kill_held(site.runs_scheduled_actions)
        assert site.user.get(report, "state", "record_count", "attachment_ids") == ("queued", 0, [])
        assert (site.count("record"), site.count("batch_record")) == (0, waiting)
    site.until_done()
    assert site.user.payments(report) == {SUPPLIER: PAID, CUSTOMER: PAID}
    assert (site.count("record"), site.count("batch_record")) == (2, 0)
    site.assert_numbers(site.user, 1)


def test_step_in_checking_a_filed_report_is_killed(long_site):
    site = long_site
    report = site.user.generate()
    site.until_done()
    site.user.call(REPORT, "action_mark_filed", [report])
    files = site.user.files(report)
    site.user.post_bill()
    form = {"specification": {"status": {}, "is_unchecked": {}}, "context": {"l10n_co_exogena_checks": True}}
    try:
        with site.holding("batching"):
            assert site.user.call(REPORT, "web_read", [report], **form)[0]["status"] == "checking"
            site.kill_held(site.runs_scheduled_actions)
            assert site.sql("SELECT is_pending FROM l10n_co_exogena_verdict") == [True]
        pending = "SELECT 1 FROM l10n_co_exogena_verdict WHERE is_pending"
        site.until(lambda: not site.sql(pending), "it is checked")
        assert site.user.call(REPORT, "web_read", [report], **form)[0]["status"] == "moved"
        assert (site.count("record"), site.count("batch_record")) == (2, 0)
        assert site.count("batch") == 0
        assert site.user.files(report) == files
    finally:
        # A filed report cannot be deleted, and the other tests share the site.
        site.sql("UPDATE l10n_co_exogena_report SET state = 'generated'")


def test_step_of_a_long_working_paper_is_killed(long_site):
    site = long_site
    report = site.user.generate()
    site.until_done()
    with site.holding("paper"):
        action = site.user.call(REPORT, "action_download_working_paper", [report])
        site.kill_held(site.runs_scheduled_actions)
        assert site.sql("SELECT state, parts_done FROM l10n_co_exogena_paper") == [("queued", 1)]
    site.until(lambda: site.sql("SELECT state FROM l10n_co_exogena_paper") == ["done"], "the paper is written")
    parts = site.sql("SELECT name FROM ir_attachment WHERE res_model = %s ORDER BY name", action["res_model"])
    # One for each record, and one for the warning of a year that is not over on the day that this runs.
    assert parts == [f"{part + 1:03}.xlsx" for part in range(2 + site.user.get(report, "warning_count"))]


def test_odoo_clears_away_the_file_of_a_killed_worker(site):
    site.user.generate("1007")
    before = site.stored_xml()
    with site.holding("finishing") as threads:
        threads.submit(site.user.generate)
        connection = site.kill_held(site.serves_request)
    site.until_rolled_back(connection)
    assert len(site.stored_xml()) == len(before) + 1
    # Odoo's daily clean-up stops after a few seconds, so this runs its step for the filestore alone.
    [model] = site.admin.find("ir.model", model="ir.attachment")
    step = {"name": "Clean up", "model_id": model, "state": "code", "code": "model._gc_file_store()"}
    site.admin.call("ir.actions.server", "run", [site.admin.call("ir.actions.server", "create", step)])
    [live] = site.sql("SELECT store_fname FROM ir_attachment WHERE res_model = %s", REPORT)
    # The others are the year's copies of files that earlier tests downloaded.
    attached = set(site.sql("SELECT store_fname FROM ir_attachment"))
    assert live in before
    assert site.stored_xml() == [name for name in before if name in attached]


def test_report_that_is_always_killed_stops_and_the_queue_goes_on(site):
    site.use_queue()
    with site.holding("storing"):
        report = site.user.generate()
        for _ in range(3):
            connection = site.kill_held(site.runs_scheduled_actions)
            # PostgreSQL does not notice that a client is dead while its statement waits.
            site.sql("SELECT pg_terminate_backend(%s)", connection)
            site.until_rolled_back(connection)
        site.until_done()
    assert site.user.get(report, "state", "status") == ("draft", "failed")
    assert "limit of time or memory" in site.user.get(report, "failure")
    following = site.user.generate("1007")
    site.until_done()
    assert site.user.get(following, "state") == "generated"
    site.assert_numbers(site.user, 1)


def test_report_that_always_fails_says_why(site):
    site.use_queue()
    site.sql("ALTER TABLE l10n_co_exogena_record ADD CONSTRAINT disk_is_full CHECK (number <> %s)", SUPPLIER)
    try:
        failing, sound = site.user.generate(), site.user.generate("1007")
        site.until_done()
    finally:
        site.sql("ALTER TABLE l10n_co_exogena_record DROP CONSTRAINT disk_is_full")
    assert "disk_is_full" in site.user.get(failing, "failure")
    addressed = [("model", "=", REPORT), ("res_id", "=", failing), ("partner_ids", "!=", False)]
    assert site.user.call("mail.message", "search_count", [*addressed, ("body", "ilike", "disk_is_full")]) == 1
    assert [site.user.get(report, "status") for report in (failing, sound)] == ["failed", "generated"]


@pytest.mark.parametrize("point", ["storing", "writing"])
def test_form_answers_while_its_report_is_worked_on(site, point):
    site.use_queue()
    with site.holding(point):
        report = site.user.generate()
        site.held()
        status, progress = site.user.get(report, "status", "progress")
        assert status == "queued"
        assert 0 < progress < 100
        site.user.call(REPORT, "message_post", [report], body="Pendiente")
        for method in ("action_leave_queue", "action_request_run", "action_compute", "action_generate", "unlink"):
            with pytest.raises(ServerError, match="is being worked on") as refusal:
                site.user.call(REPORT, method, [report])
            assert refusal.value.is_message
    site.until_done()
    assert site.user.payments(report) == {SUPPLIER: PAID}


@pytest.mark.parametrize("point", ["reading", "writing"])
def test_bill_is_posted_during_a_request(site, point):
    with site.holding(point) as threads:
        call = threads.submit(site.user.generate)
        site.held()
        site.users[1].post_bill()
    report = call.result()
    assert (site.user.payments(report), site.user.get(report, "status")) == ({SUPPLIER: PAID}, "outdated")
    assert site.user.payments(site.user.generate()) == {SUPPLIER: 2 * PAID}
    site.assert_numbers(site.user, 1)


def test_bill_is_posted_during_the_scheduled_action(site):
    site.use_queue()
    with site.holding("storing"):
        report = site.user.generate()
        site.held()
        site.users[1].post_bill()
    site.until_done()
    assert site.user.get(report, "status", "total", "attachment_ids") == ("outdated", PAID, [])
    assert "Out of date" in site.user.get(report, "failure")
    site.assert_numbers(site.user, 0)
