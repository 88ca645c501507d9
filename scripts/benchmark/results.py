"""Hold generated files against what the ledger's plan says. Nothing of the addon is used to read them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree import ElementTree


def file_faults(summary: dict[str, Any], code: str, files: Iterable[bytes]) -> Iterator[str]:
    expected = dict(summary["totals"].get(code, {}))
    found: Counter[str] = Counter()
    for content in files:
        header, *records = ElementTree.fromstring(content)  # noqa: S314 - the addon has just written it
        if header.findtext("CantReg") != str(len(records)):
            yield f"{code}: a file has {len(records)} records, and its header says {header.findtext('CantReg')}"
        found["records"] += len(records)
        found.update({column: sum(int(record.get(column, 0)) for record in records) for column in expected})
        for record in records if code == "1001" else ():
            found[f"concept {record.get('cpt')}"] += int(record.get("pago", 0))
    if code == "1001":
        expected |= {"records": summary["records_in_1001"], **summary["paid_in_1001"]}
    for name, value in expected.items():
        if found[name] != value:
            yield f"{code}: the files have {found[name]:,} for {name}, and the ledger {value:,}"


def missing_formats(summary: dict[str, Any], codes: Iterable[str]) -> list[str]:
    return [f"{code}: the wizard made no report" for code in sorted(summary["totals"].keys() - set(codes))]
