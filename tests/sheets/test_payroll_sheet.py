"""A payroll sheet as a bookkeeper keeps it goes into 2276, with nothing counted twice."""

import pytest
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.sheets.manual_lines import Options, read_lines

from .saving import found, ods, xls, xlsx

PAYROLL = FORMATS["2276", 4]
# In thousands of pesos.
USUAL = {
    "Sueldo básico": 3_000,
    "Salarios": 36_000,
    "Auxilio de transporte": 2_400,
    "Horas extras": 500,
    "Comisiones": 700,
    "Prima": 3_000,
    "Vacaciones": 1_500,
    "Cesantías consignadas": 2_800,
    "Intereses": 336,
    "Total devengado": 47_236,
    "Salud": 1_488,
    "Pensión": 1_488,
    "Fondo de solidaridad": 372,
    "Retención": 250,
    "Préstamos": 1_000,
    "Total deducciones": 4_598,
    "Neto a pagar": 42_638,
}
REPORTED = {"pasa": 36_500, "potro": 2_400, "paco": 700, "papre": 4_500, "ceco": 2_800, "cein": 336}
REPORTED |= {"apos": 1_488, "apof": 1_860, "vare": 250}


def read(titles, cells, **options):
    text = f"Cédula;Empleado;{titles}\n52123456;Marta Rojas;{cells}"
    reading = read_lines(PAYROLL, text.encode(), Options(**options))
    return reading.rows[0].amounts if reading.rows else None, [each[1:] for each in found(reading)]


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_usual_sheet_needs_no_mapping(save):
    pesos = [amount * 1_000 for amount in USUAL.values()]
    rows = [
        ["COMERCIAL ANDINA SAS"],
        ["Nómina acumulada 2026"],
        ["No.", "Cédula", "Empleado", "Cargo", "Departamento", "Días", *USUAL],
        [1, 52123456, "Marta Rojas", "Contadora", "Finanzas", 360, *pesos],
        [2, "79.456.123", "Luis Mora", "Vendedor", "Ventas", 360, *pesos],
        [None, None, "TOTALES", None, None, 720, *(2 * amount for amount in pesos)],
    ]
    reading = read_lines(PAYROLL, save(Nómina=rows), Options(year=2026))
    assert found(reading) == []
    assert [row.amounts for row in reading.rows] == [{name: 1_000 * amount for name, amount in REPORTED.items()}] * 2
    assert reading.rows[0].texts == {"nitb": "52123456", "full_name": "Marta Rojas"}


def test_titles_in_two_rows_with_provisions_and_signatures():
    text = (
        "NÓMINA\n"
        "C.C.;Nombre;Sueldo;Días;DEVENGADO;;;DEDUCCIONES;;;PROVISIONES;\n"
        ";;;;Básico;Aux. Transp.;Total;Salud;Pensión;Total;Prima;Pensión\n"
        "52123456;Marta Rojas;2.000.000;15;1.000.000;100.000;1.100.000;40.000;40.000;80.000;91.667;120.000\n"
        "SUMAS;;;;1.000.000;100.000;1.100.000;40.000;40.000;80.000;91.667;120.000\n"
        ";Elaboró;;;Salud;Pensión\n"
    )
    reading = read_lines(PAYROLL, text.encode())
    assert [row.amounts for row in reading.rows] == [{"pasa": 10**6, "potro": 100_000, "apos": 40_000, "apof": 40_000}]
    assert found(reading) == [(None, "", "rows_below_totals")]


@pytest.mark.parametrize(
    ("titles", "cells", "amounts"),
    [
        ("Sueldo;Sueldo devengado", "2000;1000", {"pasa": 1000}),
        ("Salario básico;Días;Total salario", "2000;15;1000", {"pasa": 1000}),
        ("Sueldo;Horas extras;Total salario", "2000;1000;3000", {"pasa": 3000}),
        ("Salarios;HED;HEN;Total horas extras", "9000;1000;2000;3000", {"pasa": 12000}),
        ("Total salarios;Total horas extras", "9000;3000", {"pasa": 12000}),
        ("Prima;Cesantías pagadas;Total prestaciones", "1000;2000;3000", {"papre": 1000, "cein": 2000}),
        ("Total prestaciones sociales", "3000", {"papre": 3000}),
        ("Pensión 4%;FSP;Total pensión", "4000;1000;5000", {"apof": 5000}),
        ("Salud 4%;Salud 8,5%;Pensión (12%);Salud empleador;ARL", "4000;8500;12000;8500;1000", {"apos": 4000}),
        ("Salarios;Provisión prima;Cesantías 8.33%", "9000;1000;1000", {"pasa": 9000}),
        ("Salarios;EPS;Fondo de pensiones", "9000;Sura;Porvenir", {"pasa": 9000}),
        ("Neto a pagar;Salud;Prima;Salarios", "9000;1000;2000;8000", {"pasa": 8000, "papre": 2000, "apos": 1000}),
        ("Básico;Devengado;Transporte;Total devengado", "4000;2000;1000;3000", {"pasa": 2000, "potro": 1000}),
        ("Sueldo 1;Sueldo 2", "1000;2000", {"pasa": 3000}),
        ("Salarios;Total pagado;Salud", "9000;9000;1000", {"pasa": 9000, "apos": 1000}),
        ("Otros pagos;Bonificaciones", "1000;2000", {"potro": 3000}),
        ("Salarios;Total devengado;Cesantías al fondo", "9000;9000;1000", {"pasa": 9000, "ceco": 1000}),
        ("Viáticos;Rete Fuente;Pensión voluntaria;AFC", "1000;2000;3000;4000",
         {"pavia": 1000, "vare": 2000, "apov": 3000, "apafc": 4000}),
    ],
)  # fmt: skip
def test_each_peso_counts_once(titles, cells, amounts):
    assert read(titles, cells) == (amounts, [])


@pytest.mark.parametrize(
    ("titles", "cells", "amounts", "column", "code"),
    [
        ("Sueldo básico;Días", "2000;15", {"pasa": 2000}, "Sueldo básico", "may_be_monthly"),
        ("Cesantías;Intereses", "9000;1000", {"cein": 10000}, "Cesantías", "severance_paid"),
        ("Salarios;Intereses", "9000;1000", {"pasa": 9000}, "Intereses", "unknown_column"),
        ("Salarios;Neto a pagar;Prima", "9000;9000;1000", {"pasa": 9000}, "Prima", "after_net_pay"),
        ("Horas extras;Valor horas extras", "10;9000", {"pasa": 9000}, "Horas extras", "unknown_column"),
        ("Salarios;Salud", "9000;-1000", {"pasa": 9000, "apos": 1000}, "Salud", "negative_deductions"),
        ("pasa;Horas extras", "9000;1000", {"pasa": 9000}, "Horas extras", "unknown_column"),
        ("Sueldo básico;Días;Total devengado", "2000;15;1000", None, "Total devengado", "wrong_subtotal"),
        ("Total devengado;Salud", "9000;1000", None, "Total devengado", "wrong_subtotal"),
        ("Salarios;Salud;Salud", "9000;1000;2000", None, "Salud", "duplicate_column"),
    ],
)
def test_what_is_in_doubt_is_said(titles, cells, amounts, column, code):
    assert read(titles, cells) == (amounts, [(column, code)])


def test_pay_that_is_not_recognised_stops_the_file_until_it_is_assigned():
    sheet = "Salarios;Canasta;Total devengado", "9000;1000;10000"
    assert read(*sheet) == (None, [("Canasta", "unknown_column"), ("Total devengado", "wrong_subtotal")])
    assert read(*sheet, assigned={("Canasta", 0): "pasa"}) == ({"pasa": 10000}, [])


def test_a_correction_keeps_its_minus_signs():
    assert read("Salarios;Salud", "-9000;-1000") == ({"pasa": -9000, "apos": -1000}, [])


def test_a_worker_with_no_identification_is_never_taken_for_the_totals():
    text = "Cédula;Empleado;Salarios\n52123456;Marta Rojas;1000\n79456123;Luis Mora;2000\n;Ana Díaz;3000"
    assert found(read_lines(PAYROLL, text.encode())) == [(4, "Cédula", "missing_value")]
