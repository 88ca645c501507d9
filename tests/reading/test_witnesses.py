"""What an account's name, a third party's name and the rest of an entry say, and which of them wins."""

import itertools
import random
from datetime import date
from decimal import Decimal

import pytest
from odoo.addons.l10n_co_exogena.reading import account_names, roles, witnesses
from odoo.addons.l10n_co_exogena.reading.answers import ACCOUNT, About, Answer, Answers
from odoo.addons.l10n_co_exogena.reading.chart import Account, Says
from odoo.addons.l10n_co_exogena.reading.evidence import Case, Item, Knowledge
from odoo.addons.l10n_co_exogena.reading.natures import NATURES, Doubt, Verdict, Witness
from odoo.addons.l10n_co_exogena.reading.roles import Role

M = 1_000_000
FIRM, OTHER, ANA, LUIS, EPS, AFP, DIAN = range(1, 8)
ROLES = {ANA: Role.WORKER, LUIS: Role.PERSON, EPS: Role.HEALTH, AFP: Role.PENSION, DIAN: Role.DIAN, None: Role.NOBODY}
NAMES = {613010: "Materiales de obra", 236595: "Retefuente servicios", 613020: "Comisiones", 614510: "Combustible"}


def described(code, name=""):
    return account_names.describe(Account(str(code), ""), frozenset([name or str(code)]))


@pytest.mark.parametrize(
    ("code", "name", "read_as", "doubt"),
    [
        (510568, "Aportes SENA", "510578", Doubt.NONE),
        (510570, "Aportes a fondos de pensiones y/o cesantías", "510570", Doubt.NONE),
        (510595, "Intereses sobre cesantías", "510533", Doubt.NONE),
        (510559, "Pensiones de jubilación", "510559", Doubt.NONE),
        (513595, "Honorarios contables", "511095", Doubt.NONE),
        (530515, "Comisiones", "530515", Doubt.NONE),
        (511500, "Impuestos Diferidos", "511500", Doubt.NONE),
        (14150502, "Obra en curso - Materiales", "620505", Doubt.NONE),
        (14150590, "Obra en curso: IVA mayor valor del costo", "511570", Doubt.NONE),
        (615505, "Arrendamientos de bienes inmuebles", "615505", Doubt.BOUGHT),
        (610000, "Costo de ventas y de prestación de servicios", "610000", Doubt.BOUGHT),
        (613505, "Comercio al por mayor", "613505", Doubt.NONE),
        (732010, "Construcciones y edificaciones", "512095", Doubt.BOUGHT),
        (731005, "Materiales indirectos", "620505", Doubt.NONE),
        (170515, "Retención en la fuente 4%", "135515", Doubt.NAME),
        (135595, "Reteiva de clientes", "135517", Doubt.NONE),
        (135520, "Sobrantes de retención en la fuente", "135520", Doubt.NONE),
        (236570, "Retención cuota de fomento lechero", "237030", Doubt.NAME),
        (135515, "Estampilla pro cultura", "135505", Doubt.NAME),
        (233595, "ReteICA por pagar", "236805", Doubt.NAME),
        (233525, "Honorarios", "233525", Doubt.NONE),
        (237000, "Retenciones Y Aportes De Nomina", "237000", Doubt.NONE),
        (282500, "Retenciones a terceros sobre contratos", "282500", Doubt.NONE),
        (237095, "Aportes a salud", "237005", Doubt.NONE),
        (233590, "Aportes a pensión por pagar", "238030", Doubt.NAME),
        (261095, "Provisión de vacaciones", "261015", Doubt.NONE),
    ],
)
def test_a_name_that_says_it_outright_beats_the_number_and_asks_when_it_is_far(code, name, read_as, doubt):
    account = described(code, name)
    assert (account.code, account.number, account.verdict.doubt) == (read_as, str(code), doubt)


def test_an_answer_beats_the_name_and_a_catch_all_stays_one():
    assert account_names.describe(Account("170515", ""), frozenset(["Retención en la fuente"]), "").code == "170515"
    answered = account_names.describe(Account("610000", ""), frozenset(["Costos"]), "services")
    assert (answered.code, answered.says, answered.verdict.doubt) == ("513595", Says.WHERE, Doubt.NONE)


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("EPS Suramericana S.A.", Role.HEALTH),
        ("ARL Sura", Role.RISKS),
        ("Administradora Colombiana de Pensiones - COLPENSIONES", Role.PENSION),
        ("Pensión Doña Ana SAS", Role.COMPANY),
        ("Fondo de Empleados La Unión", Role.COOPERATIVE),
        ("CÁMARA DE COMERCIO DE BOGOTÁ", Role.PUBLIC_BODY),
        ("Secretaría Distrital de Hacienda", Role.MUNICIPALITY),
        ("Bancolombia S.A.", Role.BANK),
    ],
)
def test_a_name_tells_a_role(name, role):
    assert roles.by_name(name) == role


def weighed(*lines, answers=None, order=None):
    """Return the verdicts of a typed entry's lines, in their order. A line is (account, amount, third party)."""
    items = [Item(place, code, party, Decimal(amount)) for place, (code, amount, party) in enumerate(lines)]
    accounts = {item.account_id: described(item.account_id, NAMES.get(item.account_id)) for item in items}
    withholdings = frozenset(id_ for id_ in accounts if str(id_).startswith(("2365", "135515")))
    role_of = lambda party: ROLES.get(party, Role.COMPANY)  # noqa: E731
    known = Knowledge(accounts, withholdings, Answers(answers or {}), role_of, dian_ids=frozenset({DIAN}))
    found = witnesses.weigh(Case(date(2026, 6, 30), order(items) if order else items), known)
    return [found.get(item.id) for item in items]


def natures(*lines, **options):
    return [verdict.nature for verdict in weighed(*lines, **options) if verdict]


@pytest.mark.parametrize(
    ("account", "withheld", "verdict"),
    [
        (236515, 1_100_000, Verdict("fees", Witness.WITHHOLDING)),
        (236515, 123_456, Verdict("fees", Witness.WITHHOLDING)),
        (236595, 400_000, Verdict("services", Witness.WITHHOLDING)),
        (236500, M, Verdict("fees", Witness.RATE)),
        (236500, 250_000, Verdict("goods", Witness.RATE)),
        *((236500, size, None) for size in (100_000, 200_000, 350_000, 400_000)),
    ],
)
def test_a_withholdings_account_tells_and_then_its_rate(account, withheld, verdict):
    assert weighed((615505, 10 * M, FIRM), (account, -withheld, DIAN), (220505, withheld - 10 * M, FIRM))[0] == verdict


def test_a_withholding_speaks_only_of_its_own_line():
    lines = (511005, 6 * M, FIRM), (615505, 2 * M, FIRM), (615505, 6 * M, OTHER), (236515, -660_000, FIRM)
    assert natures(*lines, (220505, -13_340_000, FIRM)) == []


def test_a_name_and_a_withholding_that_disagree_are_a_doubt_until_answered():
    lines = (613010, 10 * M, FIRM), (236515, -M, FIRM), (220505, -9 * M, FIRM)
    assert weighed(*lines)[0] == Verdict("fees", Witness.WITHHOLDING, Doubt.CONFLICT)
    answers = {About("conflict", 613010, "fees"): Answer("goods")}
    assert weighed(*lines, answers=answers)[0] == Verdict("goods", Witness.USER)
    assert natures((613020, 10 * M, FIRM), (236500, -M, FIRM), (220505, -9 * M, FIRM)) == []


def test_sundries_by_name_that_are_withheld_as_goods_are_a_doubt_too():
    lines = (614510, 10 * M, FIRM), (236540, -10_000, FIRM), (220505, 10_000 - 10 * M, FIRM)
    assert weighed(*lines)[0] == Verdict("goods", Witness.WITHHOLDING, Doubt.CONFLICT)


def test_what_is_owed_for_and_a_suppliers_answer_tell_where_nothing_is_withheld():
    assert natures((141505, M, FIRM), (233505, -M, FIRM)) == ["interest"]
    answers = {About(ACCOUNT, 141505, partner_id=FIRM): Answer("rent")}
    assert natures((141505, M, FIRM), (141505, M, OTHER), (110505, -2 * M, None), answers=answers) == ["rent"]


PAYSLIP = (
    *((730595, 3 * M, ANA), (730595, 249_095, ANA), (730595, 270_000, ANA), (730595, 360_000, AFP)),
    *((519595, 80_000, ANA), (251010, -270_000, ANA), (237000, -120_000, EPS), (238000, -480_000, AFP)),
    (250505, -3_089_095, ANA),
)


def test_a_payslip_on_one_cost_account_is_told_by_whom_it_owes_in_any_order():
    expected = ["wages", "transport", "severance", "pension", "health_owed", "pension_owed"]
    for seed in range(20):
        assert (
            natures(*PAYSLIP, order=lambda items, seed=seed: random.Random(seed).sample(items, len(items))) == expected
        )


def test_two_lines_of_four_per_cent_are_health_and_pension():
    lines = (510506, 3 * M, ANA), (237000, -120_000, ANA), (238000, -120_000, ANA), (250505, -2_760_000, ANA)
    assert natures(*lines) == ["health_owed", "pension_owed"]


def test_a_contractor_who_is_paid_through_the_payroll_earns_no_wages():
    assert natures((511005, 3 * M, LUIS), (250505, -3 * M, LUIS)) == []


def test_every_verdict_survives_its_number():
    for verdict in itertools.starmap(Verdict, itertools.product(NATURES, Witness, Doubt)):
        assert verdict.number < 1 << 16
        assert Verdict.of(verdict.number) == verdict
