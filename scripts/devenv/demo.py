"""The demo company as a template database."""

from datetime import date

from . import instance
from .base import ADDON, digest

IMPORTS = f"import json\nfrom pathlib import Path\nfrom odoo.addons.{ADDON} import demo\n"


def demo_template(odoo: instance.Instance) -> str:
    """Return a database with the demo's books, built again when the addon or the year changes."""
    source = odoo.addon_template()
    prefix = f"demo_{digest([str(odoo.odoo), str(odoo.addon)])}_"

    def load(database: str) -> None:
        odoo.shell("Posting the demo company's year", database, f"{IMPORTS}demo.load(env)")

    return instance.template(prefix + digest([source, str(date.today().year)]), source, load, replaces=prefix)
