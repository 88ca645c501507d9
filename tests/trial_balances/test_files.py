"""Reading and proving a trial balance's file, with no database."""

from datetime import date

import pytest

from ...muisca.problems import ProblemError
from ...sheets import limits
from ...sheets.trial_balance import columns, file, party_list
from . import layouts
from .layouts import FIRST, LAST, LAYOUTS, NIT, Posted, saved_again, web_page, xlsx

ALFA, ANA, ABROAD = ("900111222", "1000 SABORES SAS"), ("52123456", "ANA TORRES PINZÓN"), ("DE8112", "HOLZ GMBH")
ROWS = [
    Posted("11100501", 900, 400, opening=5000, account="BANCO CC 12345678"),
    Posted("13050501", 1_500_000, 900, *ANA),
    Posted("15920501", opening=-300),
    Posted("220505", 0, 50, *ABROAD),
    Posted("22050501", 400, 1_000_000, *ALFA, opening=-700),
    Posted("23359501", 0, 0, *ANA, opening=-4000),
    Posted("41350501", 0, 1_500_000, *ANA),
    Posted("51103501", 999_000, 0, *ALFA),
    Posted("51103501", 1050),
]
EXPECTED = sorted((row.code, row.number, row.debit, row.credit, row.opening + row.debit - row.credit) for row in ROWS)


def read(lines, save=xlsx, named=None, dates=(FIRST, LAST)):
    return file.read(save(list(lines)), named or {}, NIT, *dates)


def refusal(lines, **options):
    with pytest.raises(ProblemError) as caught:
        read(lines, **options)
    return caught.value.problem.cause.code.removeprefix("balance_")


def figures(balance):
    return sorted((row.code, row.party.number, row.debit, row.credit, row.closing) for row in balance.rows)


@pytest.mark.parametrize("save", [xlsx, saved_again, web_page])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_rows_and_period_however_it_is_saved(layout, save):
    balance = read(layout(ROWS), save, dates=(None, None))
    assert figures(balance) == EXPECTED
    assert {row.party.name for row in balance.rows if row.party.number} == {ALFA[1], ANA[1], ABROAD[1]}
    assert (balance.first, balance.last, balance.account_names["11100501"]) == (FIRST, LAST, "BANCO CC 12345678")
    assert balance.says_nit == (layout is not layouts.siigo_pyme)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_file_that_is_cut_closed_or_of_another_period_is_refused_with_why(layout):
    assert refusal(layout(ROWS[1:])) == "unbalanced"
    closing = [Posted("41350501", 1_500_000), Posted("51103501", 0, 1_000_050), Posted("36050501", 0, 499_950)]
    closed = [*ROWS[:-1], *closing[::2], closing[1]._replace(debit=1050)]
    assert refusal(layout(closed)) == "closed"
    assert refusal(layout(ROWS), dates=(FIRST, date(2026, 7, 31))) == "other_period"
    assert refusal(layout([row._replace(number="", name="") for row in ROWS])) == "not_by_party"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_few_pesos_posted_after_closing_do_not_hide_it(layout):
    closed = [Posted("41350501", 8000, 8000, *ANA), Posted("51103501", 1200, 1200, *ALFA), Posted("36050501", 0, 6800)]
    later = [Posted("42958101", 0, 3, *ANA), Posted("53959501", 2, 0, *ALFA), Posted("11050501", 6801)]
    assert refusal(layout([*closed, *later])) == "closed"


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "party",
    [(ALFA[0], name) for name in ("SOLUCIONES TI 360", "360 GRADOS SAS", "TOTAL 360 SAS")] + [("ACMEINC", "ACME INC")],
)
def test_a_name_is_never_taken_for_an_account_or_an_identification(layout, party):
    rows = [Posted("36050501", 0, 300), Posted("51350501", 200, 0, *party), Posted("51350501", 100, 0, *ANA)]
    assert ("51350501", party[0], 200, 0, 200) in figures(read(layout(rows)))


def test_an_edited_figure_or_total_and_another_companys_file_are_refused():
    def edited(layout, first_cell, place, value):
        lines = list(layout(ROWS))
        line = next(line for line in lines if line and first_cell in line)
        line[place : place + len(value)] = value
        return lines

    assert refusal(edited(layouts.siigo_nube, ABROAD[0], 9, [60])) == "arithmetic"
    assert refusal(edited(layouts.siigo_pyme, "Total 51103501", 7, [10, 0, 10])) == "under_its_rows"
    assert refusal(edited(layouts.indented, "Total general", 3, [7, 7])) == "grand_total"
    assert refusal(edited(layouts.alegra, f"NIT. {NIT}", 0, ["NIT. 800.123.456-1"])) == "other_nit"
    assert refusal(edited(layouts.alegra, ABROAD[0], 1, [""])) == "no_code"
    assert refusal(edited(layouts.alegra, ABROAD[0], 6, ["mucho"])) == "sheet_not_an_amount"


def test_a_ledger_a_plain_trial_balance_and_a_long_file_are_refused(monkeypatch):
    figures_ = ["Saldo inicial", "Débito", "Crédito", "Saldo final"]
    assert refusal([["Fecha", "Cuenta", "NIT", "Débito", "Crédito"], ["01/02/2026", "5105", "1", 5, 0]]) == "is_ledger"
    assert refusal([["Código", "Nombre cuenta", *figures_], ["5105", "Sueldos", 0, 5, 0, 5]]) == "not_by_party"
    assert refusal([["Nombre", "Teléfono"], ["Ana", "3001234567"]]) == "unknown_columns"
    monkeypatch.setattr(limits, "MAX_BALANCE_ROWS", 5)
    assert refusal(layouts.alegra(ROWS)) == "upload_too_many_rows"


def test_a_plain_list_with_named_columns_keeps_its_rows_that_name_nobody():
    titles = ["Cta", "Quién", "Doc", "Antes", "Entra", "Sale", "Después"]
    lines = [titles, *([r.code, r.name, r.number, *layouts._figures([r])] for r in ROWS)]
    assert refusal(lines) == "unknown_columns"
    roles = ("code", "name", "number", "opening", "debit", "credit", "closing")
    named = {columns.signature(titles): dict(zip(roles, range(7), strict=True))}
    assert figures(read(lines, named=named)) == EXPECTED
    assert refusal(lines, named=named, dates=(None, None)) == "no_period"


def test_balances_that_are_split_by_side_are_joined():
    def sides(balance):
        return max(balance, 0), max(-balance, 0)

    lines = [["Código", "Identificación", "Nombre del tercero", *["Débito", "Crédito"] * 3]]
    for row in ROWS:
        closing = row.opening + row.debit - row.credit
        lines.append([row.code, row.number, row.name, *sides(row.opening), row.debit, row.credit, *sides(closing)])
    assert figures(read(lines)) == EXPECTED


def test_a_list_of_third_parties_gives_names_and_addresses_by_number():
    lines = [["Terceros"], ["Identificación", "DV", "Nombres", "Apellidos", "Dirección"]]
    lines.append(["52.123.456", "", "Ana Lucía", "Torres", "Calle 1 # 2-30"])
    [(party, texts)] = party_list.read(saved_again(lines))
    names = {"first_name": "Ana", "other_names": "Lucía", "first_surname": "Torres"}
    assert (party.key, texts) == ("52123456", names | {"street": "Calle 1 # 2-30"})


@pytest.mark.parametrize("separator", ",. ")
def test_a_code_that_is_shown_in_thousands_is_that_code(separator):
    def shown(line):
        return [f"{int(line[0]):,}".replace(",", separator), *line[1:]] if line[0].isdigit() else line

    found = read(map(shown, layouts.world_office_flat(ROWS)))
    assert sorted(row.code for row in found.rows) == [row[0] for row in EXPECTED]
