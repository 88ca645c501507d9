"""Workers, funds, and short ways to type a purchase, a sale and a payslip."""

from ..entries.common import EntriesCase


class EvidenceCase(EntriesCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.ana, cls.luis = cls.person(), cls.person("Luis Alberto Gómez Ríos")
        cls.eps, cls.afp = cls.partner("Nueva EPS SA"), cls.partner("Fondo de Pensiones Horizonte SA")

    def named(self, code, name):
        self.account(code).name = name
        return code

    def bought(self, code, amount, *withheld, party=None, **values):
        """Type a purchase on credit. Each withholding is an account and its pesos."""
        party = party or self.supplier
        lines = [(code, amount, party), *((account, -size, party) for account, size in withheld)]
        return self.entry(*lines, ("220500", -sum(line[1] for line in lines), party), **values)

    def sold(self, code, amount, withheld, party=None, on="135515", **values):
        party = party or self.customer
        return self.entry((code, -amount, party), (on, withheld, party), ("130500", amount - withheld, party), **values)

    def payslip(self, code, wages, *more, worker=None, **values):
        """Type a worker's wages, with 4% each for health and pension."""
        worker, share = worker or self.ana, wages * 4 // 100
        lines = [(code, wages, worker), ("237005", -share, self.eps), ("238030", -share, self.afp), *more]
        return self.entry(*lines, ("250500", -sum(line[1] for line in lines), worker), **values)
