"""A consortium of two others, and a short way to say what its files must hold."""

from odoo import Command

from ..common import issues, number, records
from ..evidence.common import EvidenceCase

CONTRACT, FIELD = "l10n_co_exogena.contract", "l10n_co_exogena_contract_id"
USUAL = ("total_on_one_source", "nothing_to_report")


def by_participant(report):
    """Return the figures of a report's files, by concept if it has one, third party and participant."""
    assert not report.error_count, report.issue_ids.mapped("message")
    declaration, found = report.format_id._declaration, {}
    for record in records(report):
        key = tuple(record[name] for name in ("cpt", "nid", "nitb", "nidpa", "nitpcc") if name in record)
        found[key] = {each.name: int(record[each.name]) for each in declaration.amounts if int(record[each.name])}
    return found


class ContractCase(EvidenceCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.first, cls.second = cls.partner("Socia Uno SAS"), cls.partner("Socia Dos SAS")
        cls.plan = cls.env["account.analytic.plan"].sudo().create({"name": "Contratos"})

    def contract(self, shares=None, kind="2", **values):
        shares = shares or {self.first: 60, self.second: 40}
        participants = [Command.create({"partner_id": each.id, "share": share}) for each, share in shares.items()]
        values = {"number": f"C-{self.env[CONTRACT].search_count([]) + 1}"} | values
        return self.env[CONTRACT].create({"kind": kind, "participant_ids": participants, **values})

    def analytic(self):
        return self.env["account.analytic.account"].sudo().create({"name": "Obra", "plan_id": self.plan.id})

    def sole(self, **values):
        """A mandate, so that no share hides what was placed."""
        return self.contract({self.first: 100}, "1", **values)

    def shared(self, name, expected, said=(), **values):
        report = self.report(name, **values)
        wanted = {
            tuple(each if isinstance(each, str) else number(each) for each in key): own for key, own in expected.items()
        }
        self.assertEqual(by_participant(report), wanted, name)
        self.assertEqual([cause for cause in issues(report) if cause not in USUAL], sorted(said), name)
        return report
