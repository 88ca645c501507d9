"""Records as the lines that COPY takes, which need far less memory. None of this needs the database."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Any

from odoo.tools import SQL, split_every

from ...ledger import bulk
from ..result import Record

# No attribute holds a control character.
SEPARATOR = "\x1f"
# A line has these, and then all its attributes as one text. The first three set the order of the files.
COLUMNS = ("concept", "number", "contact_key", "name", "total", "manual_total", "is_pooled", "trace", "batch")
TEXTS = ("concept", "number", "name", "trace")
# The order of the lines as bytes.
ORDER = SQL('concept COLLATE "C" NULLS FIRST, number COLLATE "C" NULLS FIRST, contact_key::text COLLATE "C"')


def packed(batch: int, records: Sequence[Record]) -> bytes:
    if not records:
        return b""
    own: dict[str, Sequence[Any]] = dict(zip(Record._fields, zip(*records, strict=True), strict=True))
    own["batch"] = [batch] * len(records)
    # One call for all is much quicker, and a trace has no list of objects within it.
    traces = bulk.to_json([trace or {} for trace in own["trace"]])[1:-1]
    own["trace"] = traces.replace("},{", "}\n{").split("\n")
    columns = (bulk.escaped(own[name]) if name in TEXTS else map(str, own[name]) for name in COLUMNS)
    attributes = map(SEPARATOR.join, zip(*map(bulk.escaped, zip(*own["row"], strict=True)), strict=True))
    return "\n".join([*map("\t".join, zip(*columns, attributes, strict=True)), ""]).encode()


def line(
    batch: int, concept: str, number: str, key: int, name: str, total: int, traces: Iterable[str], row: Iterable[str]
) -> str:
    """Return what `packed` does for a named record with no manual line, from texts that are already escaped."""
    trace, attributes = ",".join(traces), SEPARATOR.join(row)
    return f"{concept}\t{number}\t{key}\t{name}\t{total}\t0\tFalse\t{{{trace}}}\t{batch}\t{attributes}\n"


def in_order(batches: Iterable[bytes], *constants: int) -> Iterator[bytes]:
    """Yield their lines in ORDER, some at a time, with a column for each attribute, the position and each constant."""
    lines = sorted(line for each in batches for line in each.split(b"\n")[:-1])
    layout = "\t".join(["%s", "%d", *map(str, constants)]).encode() + b"\n"
    for some in split_every(bulk.ROWS_A_CHUNK, zip(lines, count(1))):
        yield b"".join(map(layout.__mod__, some)).replace(SEPARATOR.encode(), b"\t")
