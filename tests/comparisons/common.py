"""Typing a year's returns, and last year's files as another program writes them."""

from datetime import date

from ..common import YEAR
from ..year.common import YearCase

M = 1_000_000


def day(month, year=YEAR):
    return date(year, month, 15)


def xml(*records, code="1001", version=10, element="pagos", year=YEAR - 1, number=1, concept=1, count=None):
    header = {"Ano": year + 1, "CodCpt": concept, "Formato": code, "Version": version, "NumEnvio": number}
    header |= {"FecEnvio": f"{year + 1}-04-20T10:00:00", "FecInicial": f"{year}-01-01", "FecFinal": f"{year}-12-31"}
    header |= {"ValorTotal": 0, "CantReg": count or len(records)}
    fields = "".join(f"<{tag}>{value}</{tag}>" for tag, value in header.items())
    rows = "".join(f"<{element} {' '.join(f'{k}={str(v)!r}' for k, v in each.items())}/>\n" for each in records)
    return f'<?xml version="1.0" encoding="ISO-8859-1"?>\n<mas><Cab>{fields}</Cab>\n{rows}</mas>'.encode("latin-1")


def payment(concept, number, name, amount, **more):
    return {"cpt": concept, "tdoc": 31, "nid": number, "raz": name, "pago": amount, **more}


class ComparingCase(YearCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier, cls.customer = cls.partner(), cls.partner("Cliente SAS")

    def compute(self, *codes, year=YEAR):
        self.files(*codes)
        self.year(year).action_compute_year()
        self.year(year).action_open_comparison()

    def grid(self, form, year=YEAR):
        return self.opened(self.year(year).action_open_return(form))

    def declare(self, form, boxes, year=YEAR, **values):
        self.grid(form, year).write({"boxes": boxes, **values})

    def row(self, figure, year=YEAR):
        return self.year(year).comparison_ids.filtered(lambda row: row.figure == figure)

    def outcome(self, figure, year=YEAR):
        row = self.row(figure, year).ensure_one()
        return row.reported, row.in_returns, row.difference, row.status

    def withhold(self, month, amount, account="236515", party=None):
        party = party or self.supplier
        lines = ("511000", 10 * amount, party), (account, -amount, party), ("220500", -9 * amount, party)
        return self.entry(*lines, day=day(month))
