"""The parts of the benchmark, and their targets. Standard library only."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from devenv import postgres
from devenv.base import say
from devenv.instance import scratch
from devenv.server import serving

from . import certificates, memory, remote
from .cache import DEFAULT_ITEMS
from .databases import Ledger, call, timed_install
from .table import Table

PAYMENTS_FLOORS, YEARLY_FLOORS, TENFOLD_TIMES = 10, 25, 10
MEGABYTES, SERVER_MEGABYTES, INSTALL_SECONDS = 500, 1024, 60
FORM_SECONDS, OPENING_SECONDS = 0.5, 2
# The keys of `large_entries.SHAPES`, with their usual sizes. A smaller ledger than the default has them smaller too.
LARGE_ENTRIES = {
    "payroll_year": ("A year of payroll for {:,} workers, with fund lines", 150),
    "payroll_entry": ("One such entry of {:,} lines", 2000),
    "reclassification": ("A reclassification of {:,} lines of one third party", 5000),
    "withholdings": ("{:,} lines of one third party, with withholdings", 1500),
    "card_settlement": ("A card settlement of {:,} lines", 2000),
}
SMALLEST_ENTRY = 10
DOCUMENTS, DOCUMENT_SECONDS = 100_000, 120
WORKERS = 2
CERTIFICATES, CERTIFICATE_SECONDS = 2000, 600
BALANCE_ROWS, BALANCE_SECONDS = 200_000, 60
FORMS = ("Opening a report", "Opening the year's screen")


class Benchmark:
    def __init__(self, ledger: Ledger, rounds: int, profile: bool, with_paper: bool) -> None:
        self.ledger, self.rounds, self.profile, self.with_paper = ledger, rounds, profile, with_paper
        self.yearly_seconds: float | None = None
        self._has_report = False
        floor = ledger.call("Timing the floor", "reports.floor", rounds)
        self.table = Table(f"{ledger.items:,} journal items and {ledger.partners:,} partners", floor)
        self.table.add_time("Floor: one `GROUP BY partner_id, account_id`, fetched", floor, f"median of {rounds}")

    def _checked(self, ledger: Ledger, what: str, function: str, *arguments: object) -> dict[str, Any]:
        answer: dict[str, Any] = ledger.call(what, function, *arguments)
        self.table.faults += answer["faults"]
        if "profile" in answer:
            self.table.profiles.append(answer["profile"])
        return answer

    @cached_property
    def _payments(self) -> dict[str, Any]:
        return self._checked(self.ledger, "Timing 1001", "reports.payments", self.rounds, self.profile)

    def _add_within_floors(self, work: str, seconds: float, note: str, floors: int) -> None:
        self.table.add_time(work, seconds, note, f"at most {floors} floors", seconds <= floors * self.table.floor)

    def _add_opening(self, work: str, seconds: float, note: str = "") -> None:
        limit = FORM_SECONDS if work in FORMS else OPENING_SECONDS
        self.table.add_time(work, seconds, note, f"under {limit} s", seconds < limit)

    def floor(self) -> None:
        """Every run has measured it already."""

    def baseline(self) -> None:
        seconds = self.ledger.call("Timing the baseline", "reports.baseline")
        self.table.add_time("Baseline: the same by `_read_group`, with each contact's fields", seconds, "median of 3")

    def payments(self) -> None:
        (computing, generating), peak = self._payments["seconds"], self._payments["peak_megabytes"]
        work = f"1001, compute and generate, {self._payments['records']:,} records"
        note = f"{computing:.2f} + {generating:.2f}, median of {self.rounds}"
        self._add_within_floors(work, computing + generating, note, PAYMENTS_FLOORS)
        self.table.add(
            "1001, peak memory of the Odoo process", f"{peak:.0f} MB", f"under {MEGABYTES} MB", peak < MEGABYTES
        )

    def opening(self) -> None:
        if self._has_report or self._payments["records"]:
            answer = self._checked(self.ledger, "Opening the screens", "screens.opening")
            for row in answer["times"]:
                self._add_opening(*row)
            self.table.add_time("The check that a report's form then makes", answer["check"], "")

    def review(self) -> None:
        answer = self._checked(self.ledger, "Reviewing the third parties", "reports.review", self.profile)
        self.table.add_time("Reviewing the third parties", answer["seconds"], f"{answer['rows']:,} to fix")

    def yearly(self) -> None:
        answer = self._checked(self.ledger, "Timing the yearly set", "reports.yearly", self.rounds, self.profile)
        self.yearly_seconds = answer["seconds"]
        note = f"median of {self.rounds}; peak memory {answer['peak_megabytes']:.0f} MB"
        self._add_within_floors("The yearly set, through the wizard", answer["seconds"], note, YEARLY_FLOORS)
        for code, records, computing, generating in answer["formats"]:
            note = f"{computing:.2f} + {generating:.2f}"
            self.table.add_time(f"of which {code}, {records:,} records", computing + generating, note)
        self._add_opening(FORMS[1], answer["overview"])
        self._add_opening(*answer["drill_down"])

    def scaling(self) -> None:
        tenth = self.ledger.tenth
        small = self._checked(tenth, "Timing 1001", "reports.payments", self.rounds, False)
        times = {"1001": (sum(small["seconds"]), sum(self._payments["seconds"]))}
        if self.yearly_seconds:
            small = self._checked(tenth, "Timing the yearly set", "reports.yearly", self.rounds, False)
            times["the yearly set"] = (small["seconds"], self.yearly_seconds)
        for name, (short, long) in times.items():
            measured = f"{long / short:.1f} times ({short:.2f} s to {long:.2f} s)"
            target = f"at most {TENFOLD_TIMES} times"
            self.table.add(f"Ten times the ledger, {name}", measured, target, long <= TENFOLD_TIMES * short)

    def documents(self) -> None:
        odoo = self.ledger.odoo
        with scratch(self.ledger.installed_template) as database:
            planted = call(odoo, "Writing DIAN's list of the ledger", database, "documents.upload", DOCUMENTS)
            answer = call(odoo, "Loading and matching it", database, "documents.measure", planted)
        self.table.faults += answer["faults"]
        (loading, matching), work = answer["seconds"], f"Loading and matching {planted['rows']:,} electronic documents"
        note = f"{loading:.1f} + {matching:.1f}; {answer['megabytes']:.0f} MB"
        seconds = loading + matching
        self.table.add_time(work, seconds, note, f"under {DOCUMENT_SECONDS} s", seconds < DOCUMENT_SECONDS)
        self._add_opening("Opening their screen", answer["opening"])

    def large_entries(self) -> None:
        odoo = self.ledger.odoo
        with scratch(odoo.addon_template()) as company:
            call(odoo, "Creating a company for the large entries", company, "large_entries.create_company")
            for shape, (title, usual) in LARGE_ENTRIES.items():
                size = max(usual * min(self.ledger.items, DEFAULT_ITEMS) // DEFAULT_ITEMS, SMALLEST_ENTRY)
                short = self._large_entry(company, shape, size, title.format(size))
                self._large_entry(company, shape, 10 * size, title.format(10 * size), short)

    def _large_entry(self, company: str, shape: str, size: int, work: str, tenth: float | None = None) -> float:
        odoo = self.ledger.odoo
        with scratch(company) as database:
            expected = call(odoo, f"{work}: posting", database, "large_entries.build", shape, size)
            answer = call(odoo, f"{work}: computing", database, "large_entries.measure", expected)
        self.table.faults += [f"{work}: {fault}" for fault in answer["faults"]]
        seconds: float = answer["seconds"]
        note = f"Odoo {answer['python']:.0f} MB, PostgreSQL {answer['postgres']:.0f} MB"
        if tenth:
            # Its square would be a hundred times. Sorting, and a busy machine, take it somewhat over ten.
            most = 2 * TENFOLD_TIMES
            note, target = f"{seconds / tenth:.1f} times; {note}", f"at most {most} times the usual size"
            self.table.add_time(work, seconds, note, target, seconds <= most * tenth)
        else:
            self.table.add_time(work, seconds, note)
        return seconds

    def trial_balance(self) -> None:
        odoo, most = self.ledger.odoo, BALANCE_ROWS * min(self.ledger.items, DEFAULT_ITEMS) // DEFAULT_ITEMS
        for rows in (most // 10, most):
            with scratch(odoo.addon_template()) as database:
                call(odoo, "Creating a company for a trial balance", database, "large_entries.create_company")
                balance_id = call(odoo, f"Writing its {rows:,} rows", database, "trial_balance.upload", rows)
                answer = call(odoo, "Loading them", database, "trial_balance.measure", balance_id, rows)
            self.table.faults += answer["faults"]
            seconds, note = answer["seconds"], f"{answer['megabytes']:.0f} MB; its 1001, {answer['computing']:.1f} s"
            work, target = f"Loading a trial balance of {rows:,} rows", f"under {BALANCE_SECONDS} s"
            self.table.add_time(work, seconds, note, target, seconds < BALANCE_SECONDS)

    def install(self) -> None:
        odoo = self.ledger.odoo
        full = self.ledger.install_seconds or self._install_on(self.ledger.bare_template)
        empty = self._install_on(odoo.base_template())
        measured = f"{full - empty:+.1f} s ({full:.1f} s against {empty:.1f} s)"
        target, met = f"at most {INSTALL_SECONDS} s more", full - empty <= INSTALL_SECONDS
        self.table.add("Installing on this ledger, against an empty one", measured, target, met)

    def _install_on(self, source: str) -> float:
        with scratch(source) as database:
            return timed_install(self.ledger.odoo, database)

    def posting(self) -> None:
        tenth = self.ledger.tenth
        with scratch(tenth.installed_template) as installed, scratch(tenth.bare_template) as bare:
            answer = call(tenth.odoo, "Posting bills with and without the addon", installed, "posting.compare", bare)
        slower, low, high = (100 * (ratio - 1) for ratio in (answer["ratio"], *answer["interval"]))
        measured = f"{slower:+.1f}% (median of {answer['pairs']} pairs; 95% interval {low:+.1f}% to {high:+.1f}%)"
        self.table.add("Posting a bill with the addon", measured)
        sides = zip(answer["seconds"], answer["queries"], strict=True)
        costs = (f"{1000 * seconds:.0f} ms and {queries:.0f} queries" for seconds, queries in sides)
        self.table.add("One bill, with the addon and without", " against ".join(costs))

    def server(self) -> None:
        self._on_server("The yearly set", None)

    def long_report(self) -> None:
        self._on_server(f"1001, {self.ledger.summary['records_in_1001']:,} records", "1001")

    def certificates(self) -> None:
        ledger = self.ledger
        login, password = ledger.call("Preparing the server", "reports.prepare_server")
        with serving(ledger.database, WORKERS, odoo=ledger.odoo) as server, memory.watching(server) as peak:
            outcome = certificates.issue(remote.Client(server, login, password), ledger.summary, CERTIFICATES)
        self.table.faults += outcome.faults
        note = f"{outcome.listing:.0f} s to list all {outcome.listed:,}; largest worker {peak.megabytes:.0f} MB"
        work, seconds = f"Issuing {outcome.issued:,} certificates in the background", outcome.listing + outcome.issuing
        self.table.add_time(work, seconds, note, f"under {CERTIFICATE_SECONDS} s", seconds < CERTIFICATE_SECONDS)

    def filed(self) -> None:
        ledger = self.ledger
        if not (self._has_report or self._payments["records"]):
            return
        report_id = ledger.call("Filing 1001 and correcting a contact", "reports.file_and_correct")
        login, password = ledger.call("Preparing the server", "reports.prepare_server", True)
        with serving(ledger.database, WORKERS, odoo=ledger.odoo) as server, memory.watching(server) as peak:
            seconds, note = remote.filed_check(remote.Client(server, login, password), report_id)
        # A filed report cannot be deleted, and later parts start over.
        postgres.query("UPDATE l10n_co_exogena_report SET state = 'generated'", ledger.database)
        work, memory_note = "Checking the filed 1001 after a correction", f"largest worker {peak.megabytes:.0f} MB"
        self.table.add_time(work, seconds, memory_note, "finishes", "Calle 8 # 8-08" in note)

    def _on_server(self, work: str, code: str | None) -> None:
        ledger = self.ledger
        login, password = ledger.call("Preparing the server", "reports.prepare_server")
        say(f"Starting Odoo with {WORKERS} workers and its default limits")
        with serving(ledger.database, WORKERS, odoo=ledger.odoo) as server, memory.watching(server) as peak:
            client = remote.Client(server, login, password)
            outcome = remote.run_wizard(client, ledger.summary, code)
            megabytes = peak.megabytes
            paper = remote.working_paper(client, outcome.report_ids) if code and self.with_paper else None
        self.table.faults += outcome.faults
        self._has_report = bool(code and not outcome.unfinished)
        notes = [f"the wizard answered in {outcome.request_seconds:.2f} s", f"{outcome.steps_seen} steps seen"]
        self.table.add_time(
            f"{work}, through the scheduled action of a server with {WORKERS} workers",
            outcome.seconds,
            "; ".join([*notes, *(" ".join(text.split()) for text in outcome.unfinished)]),
            "finishes, showing progress",
            not outcome.unfinished and outcome.steps_seen > 0,
        )
        self.table.add(
            "Peak memory of its largest worker", f"{megabytes:.0f} MB", "under 1 GB", megabytes < SERVER_MEGABYTES
        )
        if paper:
            seconds, state, parts = paper
            self.table.add_time("Its working paper", seconds, f"{parts} workbooks", "finishes", state == "done")


# In the order that they run: "opening" and "filed" need the report that "1001" or "long" leaves. "review" deletes it.
PARTS: dict[str, Callable[[Benchmark], None]] = {
    "floor": Benchmark.floor,
    "baseline": Benchmark.baseline,
    "1001": Benchmark.payments,
    "long": Benchmark.long_report,
    "opening": Benchmark.opening,
    "filed": Benchmark.filed,
    "review": Benchmark.review,
    "yearly": Benchmark.yearly,
    "scaling": Benchmark.scaling,
    "documents": Benchmark.documents,
    "entries": Benchmark.large_entries,
    "balance": Benchmark.trial_balance,
    "install": Benchmark.install,
    "posting": Benchmark.posting,
    "server": Benchmark.server,
    "certificates": Benchmark.certificates,
}
DEFAULT_PARTS = [name for name in PARTS if name not in ("long", "filed", "server")]
