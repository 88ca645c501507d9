"""The accountant of `work.py`, who reads and opens things with the calls that the web client makes."""

import io

import openpyxl
from lxml import etree

from devenv.base import ADDON

from ..client import PATIENCE, REPORT, User, until
from .work import KEPT, LOGIN

PAGE = 80
ARCHIVED_TOO = {"active_test": False}


class Screens(User):
    def __init__(self, server):
        super().__init__(server, LOGIN)

    def kept(self, name, module=KEPT):
        return self.call("ir.model.data", "check_object_reference", module, name)[1]

    def rows(self, model, domain, *names):
        return self.call(model, "search_read", domain, names, order="id", load=None, context=ARCHIVED_TOO)

    def reports(self, *states):
        return self.call(REPORT, "search", [("state", "in", states)] if states else [], order="id")

    def named_by(self, module, model):
        """Return the ids of a model's records that have an XML id in that module."""
        own = [("module", "=", module), ("model", "=", model)]
        return [row["res_id"] for row in self.rows("ir.model.data", own, "res_id")]

    def company_ids(self):
        return self.rows("res.users", [("login", "=", LOGIN)], "company_ids")[0]["company_ids"]

    def run_queue(self, is_done):
        """Start the scheduled action until a piece of work is done: it does one step each time."""
        cron = self.kept("cron_queue", ADDON)
        until(lambda: self.call("ir.cron", "method_direct_trigger", [cron]) and is_done(), "the queue has done it")

    def download(self, action):
        answer = self.session.get(self.url + action["url"], timeout=PATIENCE)
        answer.raise_for_status()
        return answer.content

    def working_paper(self, reports):
        """Return each sheet's rows, without its titles."""
        content = self.download(self.call(REPORT, "action_download_working_paper", reports))
        return [list(sheet.values)[1:] for sheet in openpyxl.load_workbook(io.BytesIO(content))]

    def open(self, action):
        """Load a window's views, show its first page in each list and form, and return the ids on that page."""
        model, context = action["res_model"], action.get("context") or {}
        loaded = self.call(model, "get_views", [*action["views"], [False, "search"]], context=context)
        domain = [("id", "=", action["res_id"])] if action.get("res_id") else action.get("domain") or []
        ids = self.call(model, "search", domain, limit=PAGE, context=context)
        for kind in loaded["views"].keys() & {"list", "form"}:
            fields = _specification(etree.fromstring(loaded["views"][kind]["arch"]), model, loaded["models"])
            assert len(self.call(model, "web_read", ids, fields, context=context | {"bin_size": True})) == len(ids)
        return ids


def _specification(view, model, models):
    """Return what the web client asks for to show a view, its embedded lists included."""
    depth = len(view.xpath("ancestor-or-self::field"))
    fields = {}
    for node in view.xpath(f".//field[count(ancestor::field) = {depth}][not(ancestor::groupby)]"):
        field = models[model]["fields"][node.get("name")]
        wanted = fields.setdefault(node.get("name"), {})
        if relation := field.get("relation"):
            wanted.setdefault("fields", {"display_name": {}})
            for embedded in node.findall("list"):
                wanted["fields"] |= _specification(embedded, relation, models)
    return fields
