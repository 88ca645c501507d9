"""The column titles of DIAN's workbook (the prevalidador), with its own spelling and slips.

`titles.csv` has those of tax year 2025, v3.3.0-26, as a third party's extract of it gives them. Its columns come in
the order of the declarations.
"""

import csv
from pathlib import Path

from ..muisca.declaration import Format

with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as _file:
    _TITLES = {(line["format"], line["attribute"]): line["title"] for line in csv.DictReader(_file)}


def workbook_titles(declaration: Format) -> dict[str, str]:
    """Each attribute's title, in any version. One that the extract lacks has its declaration's."""
    return {each.name: _TITLES.get((declaration.code, each.name), each.title) for each in declaration.attributes}
