"""A year that is posted whole gives the same files as its second half with the first half's trial balance."""

import random
from collections import defaultdict
from datetime import date

from ..common import YEAR, figures, with_digit
from .common import BalanceCase, row
from .layouts import LAYOUTS

FORMATS = ("1001", "1003", "1005", "1006", "1007", "1008", "1009")
# An account, that of its withholding, and the rate in tenths of a per cent.
BOUGHT = (("511095", "236515", 110), ("513595", "236525", 40), ("512095", "236530", 35), ("143505", "236540", 25))
SOLD = (("413505", 25), ("423005", 110))
HANDOVER = date(YEAR, 6, 30)


class TestAgreement(BalanceCase):
    def draw(self, dice, suppliers, customers):
        size = dice.randrange(1, 400) * 40_000
        kind, supplier, customer = dice.random(), dice.choice(suppliers), dice.choice(customers)
        if kind < 0.45:
            code, withholding, rate = dice.choice(BOUGHT)
            lines = [(code, size), (withholding, -size * rate // 1000), ("240810", size * 19 // 100)]
            lines += [("236701", -size * 285 // 10_000)] if code == "143505" and supplier == suppliers[0] else []
            return [(*line, supplier) for line in (*lines, ("220505", -sum(line[1] for line in lines)))]
        if kind < 0.75:
            code, rate = SOLD[customers.index(customer) % 2]
            lines = [(code, -size), ("135515", size * rate // 1000), ("240805", -size * 19 // 100)]
            lines += [("613505", size // 2), ("143505", -size // 2)] if code == "413505" else []
            return [(*line, customer) for line in (*lines, ("130505", -sum(line[1] for line in lines)))]
        if kind < 0.85:
            return [("220505", size, supplier), ("110505", -size, None)]
        if kind < 0.95:
            return [("130505", -size, customer), ("110505", size, None)]
        return [("236525", size // 100, self.dian), ("110505", -size // 100, None)]

    def test_random_years_agree(self):
        suppliers, customers = ([self.partner(f"{word} {place} SAS") for place in range(3)] for word in ("Uno", "Dos"))
        moved = self.new_company("Andina Trasladada SAS", with_digit(901_555_000))
        self.allow(moved)
        self.env = self.env(context={**self.env.context, "allowed_company_ids": [self.company.id, moved.id]})
        for seed in (1, 2):
            dice, savepoint = random.Random(seed), self.env.cr.savepoint()
            sums = defaultdict(lambda: [0, 0])
            for month in [*range(1, 13)] * 2:
                lines, day = self.draw(dice, suppliers, customers), date(YEAR, month, dice.randrange(2, 28))
                self.entry(*lines, day=day)
                if day > HANDOVER:
                    self.entry(*lines, day=day, company=moved)
                for code, size, party in lines if day <= HANDOVER else ():
                    sums[code, party][size < 0] += abs(size)
            opening = [(code, debit - credit, party) for (code, party), (debit, credit) in sums.items()]
            self.entry(*opening, day=HANDOVER, company=moved, ref="Saldos iniciales")
            rows = [row(code, *sides, party) for (code, party), sides in sums.items()]
            self.load(*rows, layout=dice.choice(LAYOUTS), company_id=moved.id)
            for name in FORMATS:
                whole, joined = (self.run_wizard(name, company_id=each.id) for each in (self.company, moved))
                self.assertEqual(figures(joined), figures(whole), (seed, name))
            savepoint.close(rollback=True)
            self.env.invalidate_all(flush=False)
