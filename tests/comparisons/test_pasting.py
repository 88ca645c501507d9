"""What people paste into a return's grid."""

import pytest

from ...comparing.forms import FORMS
from ...comparing.grid import MAX_CHARACTERS, Grid
from ...muisca.problems import ProblemError

MONTHLY, BIMONTHLY, YEARLY = Grid(FORMS["350"], 1, 2026), Grid(FORMS["300"], 2, 2026), Grid(FORMS["110"], 12, 2026)
TWO_MONTHS = {(2, 130): 1_250_000, (3, 130): 640_000, (2, 134): 0, (3, 134): 57_000}


def read(text, grid=MONTHLY, period=2, boxes=(130, 134, 135)):
    return grid.read_pasted(text, period, boxes).amounts


@pytest.mark.parametrize(
    "text",
    [
        "1250000\t640000\n0\t57000\n",
        "$ 1.250.000\t$ 640.000\r\n$ -\t$ 57.000\r\n\r\n",
        "130\t1.250.000\t640.000\n134\t0\t57.000",
        "134;0;57,000.00\n\n130;1,250,000.00;640,000.00",
        "130,1250000,640000\n134,0,57000",
        'Casilla,Feb,Mar\n130,"1,250,000","640,000"\n134,0,"57,000"',
        "Total renta\t130\t1.250.000\t640.000\nTotal IVA\t134\t0\t57.000",
        "Casilla 130\tTotal renta\t1.250.000\t640.000\nCasilla 134\tTotal IVA\t0\t57.000",
        "Total retenciones renta 130 $ 1.250.000 $ 640.000\nTotal retenciones IVA 134 0 57.000",
        "130 1.250.000 640.000\n134 0 57.000",
        "Año 2026\n\nCASILLA;MARZO;FEBRERO;TOTAL\n130. Renta;640.000;1.250.000;1.890.000\n134. IVA;57.000;0;57.000",
        "Casilla\t2\t3\n130\t1250000\t640000\n134\t0\t57000\nTotal\t1250000\t697000",
        "Casilla\tfeb-26\t2026-03\n130\t1250000\t640000\n134\t0\t57000",
        "Casilla\t28/02/2026\t31/03/2026\n130\t1250000\t640000\n134\t0\t57000",
        "Mes\t130\t134\nFebrero\t1.250.000\t0\nMarzo\t640.000\t57.000\nTotal\t1.890.000\t57.000",
        "Casilla;Enero;Febrero;Marzo\n130;;1250000;640000\n134;;0;57000",
        "Mes, 130, 134\nFebrero, 1250000, 0\nMarzo, 640000, 57000",
        "Febrero;Casilla;Marzo\n1250000;130.0;640000\n0;134.0;57000",
        "130\t134\n1.250.000\t0\n640.000\t57.000",
    ],
)
def test_the_same_returns_however_they_are_laid_out(text):
    assert read(text) == TWO_MONTHS


def test_titles_decide_the_period_and_a_whole_year_starts_in_january():
    assert read("Casilla\tJulio\n130\t5.000") == read("Mes\t130\nJulio\t5.000") == {(7, 130): 5_000}
    assert read("Periodo: Julio\n130\t5.000") == read("Julio\t\n130\t5.000") == {(7, 130): 5_000}
    for heading in ("Inversiones del Mar SAS", "Presentada el 12 de junio de 2026", "Julio Pérez y Cía", "12/06/2026"):
        assert read(f"{heading}\n130\t5.000", period=5) == {(5, 130): 5_000}
    assert read("130" + "\t1.000" * 12, period=5) == {(month, 130): 1_000 for month in range(1, 13)}
    for titles in ("Ene-Feb\tMayo - Junio", "Bimestre 1\t3er bimestre", "1\t3", "Primer bimestre\tBimestre III"):
        assert read(f"Casilla\t{titles}\n67\t1.000\t3.000", BIMONTHLY) == {(1, 67): 1_000, (3, 67): 3_000}


def test_an_empty_cell_keeps_its_place():
    assert read("130\t\t5.000\n134\t\t") == {(2, 130): None, (3, 130): 5_000, (2, 134): None, (3, 134): None}
    assert read("130,000\n\n1 250 000") == {(2, 130): 130_000, (2, 134): None, (2, 135): 1_250_000}


def test_one_return_copied_from_the_form_with_several_boxes_a_line():
    text = "Honorarios 29 10.000.000 42 1.100.000 79 0 95 0\nExonerados (art. 114-1) 59 90.000.000 68 495.000\n"
    text += "130 1.595.000"
    assert read(text) == {(2, 42): 1_100_000, (2, 95): 0, (2, 68): 495_000, (2, 130): 1_595_000}


def test_a_yearly_return_and_the_boxes_that_are_not_compared():
    pasted = YEARLY.read_pasted("Renglón\tConcepto\t2026\n47\tOrdinarios\t8.000\n58\tIngresos\t9.000", 1, [33])
    assert pasted == ({(1, 58): 9_000}, [47])


@pytest.mark.parametrize(
    ("text", "grid", "cause"),
    [
        ("130\t1.250.000\tpendiente\n134\t0\t0", MONTHLY, "sheet_not_an_amount"),
        ("130\t1.250.000\tpendiente", MONTHLY, "sheet_not_an_amount"),
        ("130\t1,25E+06", MONTHLY, "sheet_scientific"),
        ("129\t(500.000)", MONTHLY, "return_not_a_value"),
        ("Renta 130 1 500 000", MONTHLY, "return_not_a_value"),
        ("130" + "\t1.000" * 13, MONTHLY, "return_paste_does_not_fit"),
        ("1000\n2000\n3000\n4000", MONTHLY, "return_paste_does_not_fit"),
        ("58\t9.000\t8.000", YEARLY, "return_paste_does_not_fit"),
        ("Casilla\tMarzo\tMarzo\n130\t1.000\t2.000", MONTHLY, "return_paste_twice"),
        ("Casilla\tMarzo\tCorrección\n130\t1.000\t2.000", MONTHLY, "return_paste_not_a_period"),
        ("Casilla\tEne-Abr\n67\t1.000", BIMONTHLY, "return_paste_not_a_period"),
        ("Casilla\tCuatrimestre 2\n67\t1.000", BIMONTHLY, "return_paste_not_a_period"),
        ("Casilla\tMarzo 2025\n130\t1.000", MONTHLY, "return_paste_not_a_period"),
        ("Casilla\tPrimer cuatrimestre\tCuatrimestre II\n67\t1.000\t2.000", BIMONTHLY, "return_paste_not_a_period"),
        ("Cuatrimestre II\n67\t1.000", BIMONTHLY, "return_paste_not_a_period"),
        ("Concepto\tCasilla\tBase\tRetención\nHonorarios\t42\t10.000\t1.100", MONTHLY, "return_paste_not_a_period"),
        ("Año 2025\nCasilla\tEnero\tFebrero\n130\t1.000\t2.000", MONTHLY, "return_paste_other_year"),
        ("Casilla\tAño gravable 2025\n58\t1.000", YEARLY, "return_paste_other_year"),
        ("Honorarios\t1.000\nServicios\t2.000", MONTHLY, "return_paste_no_box"),
        ("130\t9.000\nAutorretención\t2.000", MONTHLY, "return_paste_no_box"),
        ("Casilla\tMarzo\n\t2.000\n130\t9.000", MONTHLY, "return_paste_no_box"),
        ("130\t9.000\nTotal retenciones IVA\t2.000", MONTHLY, "return_paste_no_box"),
        ("29\t1.000", MONTHLY, "return_paste_nothing"),
        ("\n", MONTHLY, "return_paste_nothing"),
        ("130\t1.000", MONTHLY._replace(year=2024), "return_paste_other_numbers"),
        pytest.param("0" * (MAX_CHARACTERS + 1), MONTHLY, "return_paste_too_long", id="long"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_cause(text, grid, cause):
    with pytest.raises(ProblemError) as caught:
        read(text, grid, period=1)
    assert caught.value.problem.cause.code == cause
