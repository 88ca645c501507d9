"""A user of a served database, who calls it as the web client does."""

import time

import requests
from lxml import etree

REPORT, WIZARD = "l10n_co_exogena.report", "l10n_co_exogena.wizard"
CERTIFICATE, CERTIFIER = "l10n_co_exogena.certificate", "l10n_co_exogena.certificate.wizard"
PERIOD = {"date_from": "2026-01-01", "date_to": "2026-12-31"}
SUPPLIER, CUSTOMER, PAID = "901700001", "901700002", 5_000_000
PATIENCE = 60


class ServerError(Exception):
    def __init__(self, data):
        # The web client shows a message for a UserError, and a traceback for anything else.
        self.is_message = "odoo.exceptions.UserError" in (data["name"], data["context"].get("exception_class"))
        super().__init__(data["message"] if self.is_message else data["debug"])


def until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting until {what}"
        time.sleep(0.2)
    return result


class User:
    def __init__(self, server, login):
        self.url, self.session = server.url, requests.Session()
        self.session.trust_env = False
        self._post("/web/session/authenticate", db=server.database, login=login, password=login)

    def _post(self, path, **params):
        answer = self.session.post(self.url + path, json={"params": params}, timeout=3 * PATIENCE).json()
        if "error" in answer:
            raise ServerError(answer["error"]["data"])
        return answer.get("result")

    def call(self, model, method, *args, **kwargs):
        return self._post("/web/dataset/call_kw", model=model, method=method, args=args, kwargs=kwargs)

    def find(self, model, /, **values):
        return self.call(model, "search", [(name, "=", value) for name, value in values.items()])

    def get(self, report, *names):
        [values] = self.call(REPORT, "read", [report], names)
        return tuple(values[name] for name in names) if len(names) > 1 else values[names[0]]

    def version(self, code):
        return self.find("l10n_co_exogena.format", code=code, is_latest=True)[0]

    def draft(self, code="1001"):
        return self.call(REPORT, "create", {"format_id": self.version(code), **PERIOD})

    def wizard(self, code="1001", **values):
        return self.call(WIZARD, "create", {"format_ids": [self.version(code)], **PERIOD, **values})

    def generate(self, code="1001", **values):
        wizard = self.wizard(code, **values)
        self.call(WIZARD, "action_generate", [wizard])
        return self.call(WIZARD, "read", [wizard], ["report_ids"])[0]["report_ids"][0]

    def certificates(self, *withheld_from):
        """Withhold from some contacts by manual lines, and return a wizard for the year's certificates."""
        [concept] = self.find("l10n_co_exogena.concept", format_code="1001", code="5004")
        for name, amount in (("pago", PAID), ("retp", PAID // 25)):
            [column] = self.find("l10n_co_exogena.column", format_code="1001", attribute=name)
            line = {"format_code": "1001", "concept_id": concept, "column_id": column, "amount": amount}
            lines = [line | {"partner_id": id_, "date": PERIOD["date_to"], "reason": "Ajuste"} for id_ in withheld_from]
            self.call("l10n_co_exogena.manual.line", "create", lines)
        return self.call(CERTIFIER, "create", {"kind": "income", **PERIOD})

    def files(self, report):
        return [
            self.session.get(f"{self.url}/web/content/{id_}", timeout=PATIENCE).content
            for id_ in self.get(report, "attachment_ids")
        ]

    def payments(self, report):
        """Return what a 1001's files say was paid to each third party."""
        roots = map(etree.fromstring, self.files(report))
        return {record.get("nid"): int(record.get("pago")) for root in roots for record in root.iter("pagos")}

    def post_bill(self, **values):
        """Post the seeded bill once more."""
        first = min(self.find("account.move", move_type="in_invoice"))
        [bill] = self.call(
            "account.move", "copy", [first], {"invoice_date": "2026-07-01", "date": "2026-07-01", **values}
        )
        self.call("account.move", "action_post", [bill])
        return bill
