"""The database that a release's user leaves, and its update to the current code."""

from contextlib import contextmanager
from datetime import datetime
from zoneinfo import ZoneInfo

from devenv import instance
from devenv.base import ADDON, CACHE, digest, run

from .history import HERE, call_in_shell

LOAD_DEMO = f"from odoo.addons.{ADDON} import demo\ndemo.load(env)"


def stored_template(release):
    """Return a template with the release's own demo company and `work.py` on top, all stored by the released code."""
    installed, place = release.addon_template(), digest([str(release.odoo), str(release.addon)])
    # Send numbers start again each year.
    year = str(datetime.now(ZoneInfo("America/Bogota")).year)

    def layer(name, source, code, build):
        prefix = f"{name}_{place}_"
        return instance.template(prefix + digest([source, year, code]), source, build, replaces=prefix)

    def load(database):
        release.shell("Posting the release's demo company", database, LOAD_DEMO)

    def work(database):
        call_in_shell(release, "Storing an accountant's work with the release", database, "work", "store(env)")

    books = layer("released_books", installed, LOAD_DEMO, load)
    return layer("released_work", books, (HERE / "work.py").read_text(), work)


@contextmanager
def updated_copy(odoo, template):
    with instance.scratch(template) as database:
        run("Updating the addon", odoo.command(database, "--stop-after-init", "--no-http", "-u", ADDON), cwd=CACHE)
        yield database
