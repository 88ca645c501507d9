"""Where the time goes, in Python and in PostgreSQL. It runs inside Odoo."""

import cProfile
import io
import pstats
import re
import threading
from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from textwrap import shorten
from unittest.mock import patch

from odoo.api import Environment

from devenv.base import ADDON, CHECKOUT

FUNCTIONS, STATEMENTS, STATEMENT_WIDTH = 30, 12, 170
EXPLAIN = (
    "SET auto_explain.log_analyze = on; SET auto_explain.log_level = notice; SET auto_explain.log_min_duration = %s"
)
EXPLAIN_ABOVE_MILLISECONDS = 200


def profile(env: Environment, name: str, *requests: Callable[[], object]) -> str:
    """Do the work, and return its profile as Markdown. The plans of slow statements go to a file."""
    seconds: Counter[str] = Counter()
    calls: Counter[str] = Counter()

    def note(_cursor: object, query: object, _parameters: object, _start: float, delay: float) -> None:
        seconds[str(query)] += delay  # type: ignore[assignment]
        calls[str(query)] += 1

    hooks = patch.object(threading.current_thread(), "query_hooks", [note], create=True)
    with _explaining(env) as plans, hooks, cProfile.Profile() as profiler:
        for request in requests:
            env.invalidate_all()
            request()
            env.cr.commit()
    path = CHECKOUT / "out" / f"plans-{name}.txt"
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(plans))
    text = io.StringIO()
    statistics = pstats.Stats(profiler, stream=text)
    statistics.sort_stats("cumulative").print_stats(rf"/{ADDON}/\w+/\w+(/\w+)?\.py", FUNCTIONS)
    statistics.strip_dirs().sort_stats("tottime").print_stats(FUNCTIONS)
    text.write(f"{calls.total()} SQL statements, COPY aside, in {seconds.total():.2f} s. The slowest:\n")
    for query, taken in seconds.most_common(STATEMENTS):
        text.write(f"{taken:7.2f} s {calls[query]:4} x  {shorten(query, STATEMENT_WIDTH)}\n")
    body = re.sub(rf"/\S*/{ADDON}/|(?<=\n)\n", "", text.getvalue())
    caution = f"Profiling slows it. The plans are in {path.relative_to(CHECKOUT)}."
    return f"## Profile of {name}\n\n{caution}\n\n```\n{body}```"


@contextmanager
def _explaining(env: Environment) -> Iterator[deque[str]]:
    """Collect EXPLAIN ANALYZE of the slow statements as they run, with the settings and rows that they really had."""
    env.cr.connection.notices = plans = deque[str]()
    env.cr.execute("LOAD 'auto_explain'")
    env.cr.execute(EXPLAIN, [EXPLAIN_ABOVE_MILLISECONDS])
    yield plans
    env.cr.execute(EXPLAIN, [-1])
