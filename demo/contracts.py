"""A consortium that the company runs and takes part in, and a flat that it lets under a mandate."""

from datetime import date
from typing import Any

from odoo import Command

from .bookkeeper import Bookkeeper, Line
from .company import YEAR


def _contract(books: Bookkeeper, shares: dict[int, int], **values: Any) -> int:
    participants = [Command.create({"partner_id": id_, "share": share}) for id_, share in shares.items()]
    values |= {"date_from": date(YEAR, 1, 1), "participant_ids": participants}
    return int(books.env["l10n_co_exogena.contract"].create(values).id)


def consortium(books: Bookkeeper) -> None:
    name = "Consorcio Cubiertas Escolares"
    plan = books.env["account.analytic.plan"].create({"name": "Consorcios"})
    account = books.env["account.analytic.account"].create({"name": name, "plan_id": plan.id})
    shares = {books.company.partner_id.id: 60, books.contacts["builder"].id: 40}
    _contract(books, shares, name=name, kind="2", number=f"CE-{YEAR}-014", analytic_account_id=account.id)
    own = {"analytic_distribution": {str(account.id): 100}}
    books.bill(date(YEAR, 5, 12), "freight", Line("Transporte de cubiertas", "513500", 6_400_000, ("freight_1",), own))
    design = Line("Interventoría", "511000", 9_000_000, ("fees_11", "vat"), own)
    books.bill(date(YEAR, 12, 10), "auditor", design)
    for day, amount in ((date(YEAR, 7, 21), 24_000_000), (date(YEAR, 12, 15), 11_000_000)):
        books.sale(day, "constructor", Line("Acta de obra", "413500", amount, ("sale_vat",), own))


def mandate(books: Bookkeeper) -> None:
    values = {"name": "Oficina 302", "kind": "1", "number": f"M-{YEAR}-003"}
    id_ = _contract(books, {books.contacts["founder"].id: 100}, **values)
    rent = Line("Arriendo de la oficina, por mandato", "281500", 4_800_000)
    books.sale(date(YEAR, 12, 5), "hotel", rent, l10n_co_exogena_contract_id=id_)
