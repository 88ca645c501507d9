"""The files in i18n/. This runs inside Odoo, whose environment has polib."""

import io
import json
from pathlib import Path
from typing import Any

import polib
from odoo.tools.translate import trans_export

from .base import ADDON, CHECKOUT

TEMPLATE = CHECKOUT / "i18n" / f"{ADDON}.pot"
# Odoo loads es.po for es_CO, es_419 and every other Spanish.
SPANISH = CHECKOUT / "i18n" / "es.po"
NEVER_SHOWN = tuple(f"code:addons/{ADDON}/{folder}/" for folder in ("demo", "tests", "scripts", "build"))
METADATA = {
    "Project-Id-Version": ADDON,
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
}


def exported(env: Any) -> polib.POFile:
    """Return the terms that a user can read, with nothing that changes from one export to the next."""
    buffer = io.BytesIO()
    trans_export(None, [ADDON], buffer, "po", env)
    template = polib.POFile()
    template.metadata = dict(METADATA)
    for entry in polib.pofile(buffer.getvalue().decode()):
        entry.occurrences = sorted(place for place in entry.occurrences if not place[0].startswith(NEVER_SHOWN))
        if entry.occurrences:
            template.append(entry)
    return template


def update(env: Any, answer: str) -> None:
    """Write both files, and the untranslated terms to `answer` as JSON."""
    terms = exported(env)
    TEMPLATE.parent.mkdir(exist_ok=True)
    terms.save(str(TEMPLATE))
    known = {entry.msgid: entry for entry in polib.pofile(str(SPANISH))} if SPANISH.exists() else {}
    for entry in terms:
        if entry.msgid in known:
            entry.msgstr, entry.flags = known[entry.msgid].msgstr, known[entry.msgid].flags
    terms.metadata |= {"Language": "es", "Plural-Forms": "nplurals=2; plural=(n != 1);"}
    terms.save(str(SPANISH))
    Path(answer).write_text(json.dumps([entry.msgid for entry in terms if not entry.translated()]), encoding="utf-8")
