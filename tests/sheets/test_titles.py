"""DIAN's own column titles, everyday ones, and words in place of codes."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.sheets.headers import Columns
from odoo.addons.l10n_co_exogena.sheets.manual_lines import Options, read_lines, template
from odoo.addons.l10n_co_exogena.sheets.words import Vocabulary

from ..muisca.samples import GAZETTEER
from .saving import found

LAYOUTS = {}
for line in csv.DictReader((Path(__file__).parents[2] / "sheets/titles.csv").read_text("utf-8").splitlines()):
    LAYOUTS.setdefault((line["format"], int(line["version"])), {})[line["attribute"]] = line["title"]
COUNTRIES = [("CO", "169", "COLOMBIA"), ("US", "249", "ESTADOS UNIDOS"), ("ES", "245", "ESPAÑA")]
VOCABULARY = Vocabulary(GAZETTEER, COUNTRIES, {"5002": "Honorarios"})


def read(text, **options):
    return read_lines(FORMATS["1001", 11], text.encode(), Options(VOCABULARY, **options))


@pytest.mark.parametrize("key", LAYOUTS, ids=str)
def test_dians_workbook_is_read_and_the_template_pastes_into_it(key):
    titles = list(LAYOUTS[key].values())
    assert Columns(FORMATS[key]).names(titles) == list(LAYOUTS[key])
    header = next(openpyxl.load_workbook(io.BytesIO(template(FORMATS[key], []))).active.values)
    assert list(header) == [*titles, "Motivo"]


@pytest.mark.parametrize(
    ("titles", "cells", "expected"),
    [
        ("Departamento;Ciudad", "Antioquia;Itagüí", {"dpto": "05", "mun": "360"}),
        ("Departamento;Ciudad", "VALLE;la union", {"dpto": "76", "mun": "400"}),
        ("Departamento;Ciudad", "Cund.;Mosquera", {"dpto": "25", "mun": "473"}),
        ("Departamento;Ciudad", "C/marca;Chía", {"dpto": "25", "mun": "175"}),
        ("Departamento;Ciudad", "5;Medellin", {"dpto": "05", "mun": "001"}),
        ("Ciudad", "Bogotá D.C.", {"dpto": "11", "mun": "001"}),
        ("País", "Colombia", {"pais": "169"}),
        ("País", "EE. UU.", {"pais": "249"}),
        ("Ciudad;País", "Madrid;España", {"pais": "245"}),
        ("Nombre completo", "Marta Rojas Vega", {"full_name": "Marta Rojas Vega"}),
        *(
            (titles, cells, {"nom1": "Marta", "nom2": "Lucía", "apl1": "Rojas", "apl2": "Vega"})
            for titles, cells in (
                ("Nombre;Segundo nombre;Primer apellido;Segundo apellido", "Marta;Lucía;Rojas;Vega"),
                ("Nombres;Segundo nombre;Apellidos", "Marta Lucía;Lucía;Rojas Vega"),
                ("Primer nombre;Segundo nombre;Apellido;Segundo apellido", "Marta;Lucía;Rojas;Vega"),
                ("Nombres;Primer apellido;Apellidos", "Marta Lucía;Rojas;Rojas Vega"),
            )
        ),
        (
            "Nombre;Segundo nombre;Primer apellido",
            "Marta;Lucía;Rojas",
            {"nom1": "Marta", "nom2": "Lucía", "apl1": "Rojas"},
        ),
        ("Nombres;Apellidos", "Marta Lucía;Rojas", {"nom1": "Marta", "nom2": "Lucía", "apl1": "Rojas"}),
    ],
)
def test_words_become_codes(titles, cells, expected):
    reading = read(f"Concepto;Tipo de documento;Cédula;pago;{titles}\nHonorarios;C.C.;52.123.456;5;{cells}")
    assert found(reading) == []
    assert reading.rows[0].texts == {"cpt": "5002", "tdoc": "13", "nid": "52.123.456", **expected}


@pytest.mark.parametrize(
    ("titles", "cells", "column", "code"),
    [
        ("Ciudad", "La Unión", "Ciudad", "unsure_place"),
        ("Ciudad", "Springfield", "Ciudad", "unknown_place"),
        ("Departamento;Ciudad", "Texas;Medellín", "Departamento", "unknown_department"),
        ("País", "Narnia", "País", "unknown_country"),
    ],
)
def test_a_word_that_is_not_sure_is_never_guessed(titles, cells, column, code):
    assert found(read(f"cpt;tdoc;nid;pago;{titles}\n5002;NIT;900373115;5;{cells}")) == [(2, column, code)]


def test_an_everyday_title_gives_way_to_the_formats_own():
    reading = read("cpt;tdoc;nid;pago;dpto;mun;Ciudad\n5002;31;900373115;5;05;001;Cali")
    assert (reading.rows[0].texts["dpto"], found(reading)) == ("05", [(1, "Ciudad", "unknown_column")])


def test_a_payrolls_titles_mean_nothing_in_another_format():
    reading = read("cpt;NIT/CC;Documento;Tercero;Funcionario;pago\n5002;52123456;FV-12;Marta Rojas;Luis Mora;5")
    assert reading.rows[0].texts == {"cpt": "5002", "nid": "52123456", "full_name": "Marta Rojas"}


def test_columns_are_read_as_they_are_assigned():
    text = "Clase;Doc;Quién;Cuánto;retp\n5002;13;52123456;700;9"
    assert [column.title for column in read(text).columns] == ["Clase", "Doc", "Quién", "Cuánto", "retp"]
    names = {("Clase", 0): "cpt", ("Doc", 0): "tdoc", ("Quién", 0): "nid", ("Cuánto", 0): "pago", ("retp", 0): ""}
    reading = read(text, assigned=names)
    assert (reading.rows[0].amounts, found(reading)) == ({"pago": 700}, [])
