"""Text, names and municipalities."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from odoo.addons.l10n_co_exogena.muisca.names import looks_like_company, split_name
from odoo.addons.l10n_co_exogena.muisca.places import Municipality
from odoo.addons.l10n_co_exogena.muisca.text import alphanumeric, fold, latin1, loses_letters

from ..parties.measure_names import labelled, score
from .samples import GAZETTEER, MUNICIPALITIES, SEEDED, codes


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (None, ""),
        ("Muñoz & Łukasz “Café” <SAS>", 'Muñoz & Lukasz "Café" <SAS>'),
        (" Calle 1\r\nApto\t2\x00B\x85 ", "Calle 1 Apto 2 B"),
        ("Mun\u0303oz Jose\u0301", "Muñoz José"),
        ("Dvořák Şahin Nguyễn Đức", "Dvorák Sahin Nguyen Duc"),
        ("O’Neil – Cœur Yıldız ½ № 3 ﬁn…", "O'Neil - Coeur Yildiz ½ No 3 fin..."),
        ("Cra\u00a07 Nº 1\u200b2\u00ad3", "Cra 7 Nº 123"),
        ("MuÃ±oz PEÃ‘A Oâ€™Neil", "Muñoz PEÑA O'Neil"),
        ("MuÃƒÂ±oz", "Muñoz"),
        ("José GARCÃ\x8dA", "José GARCÍA"),
        ("SÃO JOÃO CAFÉ®", "SÃO JOÃO CAFÉ®"),
        ("Pan 🥖 rico", "Pan rico"),
    ],
    ids=ascii,
)
def test_latin1(text, expected):
    assert latin1(text) == expected
    assert not loses_letters(text or "")


@pytest.mark.parametrize("text", ["北京", "Иван", "Mu\ufffdoz", "5 €"])
def test_letters_with_no_latin_form_are_noticed(text):
    assert loses_letters(text)


@SEEDED
@given(st.text())
def test_any_text_becomes_clean(text):
    assert not re.search(rb"[\x00-\x1f\x7f-\xa0]|^ | $|  ", latin1(text).encode("latin-1"))


def test_alphanumeric_and_fold():
    assert alphanumeric("Vía-4G/Ñ.Ł 1") == "Via4GNL1"
    assert fold(" BOGOTÁ,  D.C. ") == fold("Bogota DC") == "bogota dc"


@pytest.mark.parametrize(
    ("name", "surnames_first", "parts", "is_guess"),
    [
        ("Ana Lucía de la Torre Pinzón", False, "Ana|Lucía|de la Torre|Pinzón", False),
        ("Luis Mora Vega", False, "Luis||Mora|Vega", False),
        ("Luis Carlos Mora", False, "Luis|Carlos|Mora|", False),
        ("Luis Mora", False, "Luis||Mora|", False),
        ("Luis Alfonso Mora", False, "Luis|Alfonso|Mora|", True),
        ("Juan Carlos", False, "Juan||Carlos|", True),
        ("MARÍA DEL CARMEN SAN JUAN VEGA", False, "MARÍA|DEL CARMEN|SAN JUAN|VEGA", False),
        ("Ana María del Pilar Mora", False, "Ana|María del Pilar|Mora|", True),
        ("Ana María Mora Vega de Pérez", False, "Ana|María|Mora|Vega de Pérez", False),
        ("Luis Carlos Andrés Mora Vega", False, "Luis|Carlos Andrés|Mora|Vega", False),
        ("Luis Mora V.", False, "Luis||Mora|V.", False),
        ("John F. Smith, Jr.", False, "John|F.|Smith Jr.|", False),
        ("Van Le", False, "Van||Le|", True),
        ("Mora Vega, Luis", False, "Luis||Mora|Vega", False),
        ("de la Torre, Ana Lucía", True, "Ana|Lucía|de la Torre|", False),
        # Against the setting.
        ("Mora Vega Luis Carlos", False, "Luis|Carlos|Mora|Vega", False),
        ("DE LA HOZ PEREZ CARLOS ALBERTO", False, "CARLOS|ALBERTO|DE LA HOZ|PEREZ", False),
        ("Mora Vega Luis", False, "Luis||Mora|Vega", False),
        ("Mora Luis Carlos", False, "Luis|Carlos|Mora|", False),
        ("Luis Carlos Mora Vega", True, "Luis|Carlos|Mora|Vega", False),
        ("Cuaspud Tarapués Jhoan Estiben", False, "Jhoan|Estiben|Cuaspud|Tarapués", False),
        # A tie.
        ("Alfonso Ángel", False, "Alfonso||Ángel|", True),
        ("Alfonso Ángel", True, "Ángel||Alfonso|", True),
    ],
)
def test_split_name(name, surnames_first, parts, is_guess):
    assert split_name(name, surnames_first) == (tuple(parts.split("|")), is_guess)


@pytest.mark.parametrize("surnames_first", [False, True])
def test_a_mixed_list_of_names_that_nothing_was_tuned_on(surnames_first):
    right, asked, wrong_and_not_asked = score(split_name, labelled(), surnames_first)
    assert right >= 0.97
    assert asked <= 0.1
    assert wrong_and_not_asked <= (1 - right) / 2


@pytest.mark.parametrize("name", ["Yesid", "Yesid .", "Yesid,", "de la Torre", ""])
def test_one_word_is_no_name(name):
    assert split_name(name) == (None, False)


def test_looks_like_company():
    companies = [
        "Añil S.A.S.",
        "AÑIL SAS",
        "Añil S. A.",
        "Mora y Cía. S. en C.",
        "Olmo Ltda. en liquidación",
        "X, Inc.",
    ]
    people = ["Luis Rosas", "Ana Sá", "Ana de Sa", "Luis Mora S.", "Sas Mora", "Ana Lucia"]
    assert [name for name in companies + people if looks_like_company(name)] == companies


@pytest.mark.parametrize(
    ("place", "code"),
    [
        (("MEDELLIN", ""), "05001"),
        (("Medellín, Antioquia", ""), "05001"),
        (("Medellín (Antioquia), Colombia", "Antioquia"), "05001"),
        (("bogota", "Cundinamarca"), "11001"),
        (("Bogotá D. C.", "Bogotá"), "11001"),
        (("", "Bogotá"), "11001"),
        (("Santiago de Cali", "Valle del Cauca"), "76001"),
        (("Cartagena", ""), "13001"),
        (("Cucuta", ""), "54001"),
        (("Bogotá D.C.", ""), "11001"),
        (("BOGOTA, D.C. - COLOMBIA", ""), "11001"),
        (("Cali - Valle", ""), "76001"),
        (("Medellín (Ant.)", ""), "05001"),
        (("Antioquia / Rionegro", ""), "05615"),
        (("Rionegro Stder", ""), "68615"),
        (("Municipio de Itagui", ""), "05360"),
        (("Sta. Marta D.T.C.H.", ""), "47001"),
        (("Buga", "Valle"), "76111"),
        (("Tumaco", "Nariño"), "52835"),
        (("Don Matías", ""), "05237"),
        (("Pto. Colombia", "Atlántico"), "08573"),
        (("San Andrés", "San Andrés y Providencia"), "88001"),
        (("La Unión", "Nariño"), "52399"),
        (("La Unión - Valle", ""), "76400"),
        (("La Unión", "", "5400"), "05400"),
        (("La Unión", "Nariño", "05400"), "52399"),
        (("Medellín", "", "11001"), "05001"),
        (("Medellín", "", "050021"), "05001"),
    ],
)
def test_municipality(place, code):
    found = GAZETTEER.find(*place)
    assert found.department_code + found.code == code


@pytest.mark.parametrize(
    ("place", "code", "said"),
    [
        (("La Unión", ""), "ambiguous_city", "(Antioquia), La Unión (Nariño), La Unión (Sucre), La Unión (Valle del"),
        (("La Unión", "", "05001"), "ambiguous_city", "La Unión (Sucre)"),
        (("Medelin", "", "05001"), "misspelt_city", "Did you mean Medellín (Antioquia)?"),
        (("Chía", "Bogotá"), "city_in_other_department", "Chía (Cundinamarca)"),
        (("Madrid", "Comunidad de Madrid"), "city_in_other_department", "Madrid (Cundinamarca)"),
        (("La Unión, Sucre", "Nariño"), "city_in_other_department", "La Unión (Sucre)"),
        (("Springfield", ""), "unknown_city", "Springfield"),
        (("北京", "Bogotá"), "unknown_city", "北京"),
        ((" ", "Antioquia"), "no_city", "missing"),
    ],
)
def test_a_municipality_is_never_guessed(place, code, said):
    problem = GAZETTEER.find(*place)
    assert codes([problem]) == [code]
    assert problem.is_error
    assert said in problem.text()


@pytest.mark.parametrize(
    ("city", "department", "code"),
    [
        *((city, "", "08001") for city in ("B/quilla", "Bquilla", "Barranquila", "Baranquilla - Atl.")),
        *((city, "", "05001") for city in ("Medelin", "Medelliin", "Mdeellin", "Medellín El Poblado", "05001")),
        ("B/manga", "", "68001"),
        ("V/cencio", "", "50001"),
        ("Suba", "", "11001"),
        ("Rionegro", "", "05615"),
        ("Rionegr", "Santander", "68615"),
        ("Armenia", "", "63001"),
        ("Chía", "Bogotá", "25175"),
        *((city, "", None) for city in ("La Unión", "Springfield", "Colombia", "")),
    ],
)
def test_what_was_likely_meant_is_suggested(city, department, code):
    found = GAZETTEER.suggest(city, department)
    if not found and isinstance(sure := GAZETTEER.find(city, department), Municipality):
        found = sure
    assert (found and found.department_code + found.code) == code


def test_a_letter_left_out_of_a_capital_never_finds_another_place_and_suggests_it():
    for capital in (each for each in MUNICIPALITIES if each.code == "001" and len(each.name) > 5):
        for slip in (capital.name[:cut] + capital.name[cut + 1 :] for cut in range(len(capital.name))):
            place = (slip, capital.department)
            assert capital in (GAZETTEER.find(*place), GAZETTEER.suggest(*place)), slip


def test_every_shipped_name_finds_its_own_municipality():
    assert len(MUNICIPALITIES) > 1100
    for municipality in MUNICIPALITIES:
        for name in (municipality.name, *municipality.other_names):
            assert GAZETTEER.find(name, municipality.department) == municipality
