"""What few companies have: rent collected for an owner (1647), enrolled accounts (1775) and a concession (2625)."""

from datetime import date, datetime

from odoo import Command, models
from odoo.api import Environment

from .bookkeeper import BANK, Bookkeeper, Item, Line
from .company import YEAR

RENTS = {"tenant": 7_200_000, "other_tenant": 5_400_000}
COMMISSION_PERCENT = 8
EVENTS_MONTH = (date(YEAR, 6, 1), date(YEAR, 6, 30))
# Holder, principal, number, type, and the day it was enrolled.
ENROLLED = (
    ("tools", "", "0570-004412-7", "current", date(YEAR, 2, 9)),
    ("steel", "", "0012-345678-9", "current", date(YEAR, 6, 3)),
    ("paint", "", "245-118830-52", "savings", date(YEAR, 6, 11)),
    ("auditor", "landlord", "4830 0021 7764", "savings", date(YEAR, 6, 18)),
)


def quarter_of_rent(books: Bookkeeper, first: date) -> None:
    for_owner = {"l10n_co_exogena_beneficiary_id": books.contacts["owner"].id}
    for tenant, rent in RENTS.items():
        books.sale(first, tenant, Line("Arriendo trimestral del local, por mandato", "281500", rent, (), for_owner))
    collected = sum(RENTS.values())
    commission = Line("Comisión de administración", "422500", collected * COMMISSION_PERCENT // 100, ("sale_vat",))
    books.sale(first, "owner", commission)
    # Half of the last quarter is still to be passed on at year end.
    passed_on = collected // 2 if (first.year, first.month) == (YEAR, 10) else collected
    day = first.replace(month=first.month + 1, day=10)
    books.entry(day, "Giro de arriendos a la propietaria", Item("281500", passed_on, "owner"), against=BANK)


def enrol_accounts(env: Environment, contacts: dict[str, models.Model]) -> None:
    accounts = env["l10n_co_exogena.bank.account"]
    for holder, principal, number, kind, day in ENROLLED:
        parties = {"partner_id": contacts[holder].id, "principal_id": principal and contacts[principal].id}
        accounts |= accounts.create({"acc_number": number, "account_type": kind, "enrolled_on": day, **parties})
    withdrawal = {"account_id": accounts[0].id, "event_type": "exclusion", "moment": datetime(YEAR, 6, 24, 15, 30)}
    env["l10n_co_exogena.account.event"].create(withdrawal)


def concession(books: Bookkeeper) -> None:
    env = books.env
    plan = env["account.analytic.plan"].create({"name": "Concesión"})
    units = {"UF-1": "Bodegas de acopio", "UF-2": "Patio de cargue"}
    sheds, yard = analytic_accounts = env["account.analytic.account"].create(
        [{"name": name, "plan_id": plan.id, "company_id": books.company.id} for name in units.values()]
    )
    project = {"code": "APP-2026-01", "name": "Centro de acopio municipal de materiales"}
    commands = [
        Command.create({"code": code, "name": name, "analytic_account_id": account.id})
        for (code, name), account in zip(units.items(), analytic_accounts, strict=True)
    ]
    env["l10n_co_exogena.project"].create({**project, "unit_ids": commands})
    works = ("works_2", "vat", "vat_withheld")
    for month, label, account, amount, shares in (
        (3, "Cimentación de las bodegas", "150800", 48_000_000, {sheds.id: 100}),
        (7, "Cubierta y pavimento", "150800", 36_500_000, {sheds.id: 60, yard.id: 40}),
        (11, "Mantenimiento del centro de acopio", "514500", 5_200_000, {sheds.id: 25, yard.id: 75}),
    ):
        distribution = {"analytic_distribution": {str(id_): share for id_, share in shares.items()}}
        books.bill(date(YEAR, month, 16), "builder", Line(label, account, amount, works, distribution))
