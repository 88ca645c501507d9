"""From a contact as typed to the attributes of a record."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from odoo.addons.l10n_co_exogena.muisca import files
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.identification import DOCUMENT_TYPES
from odoo.addons.l10n_co_exogena.muisca.identity import Contact, identify
from odoo.addons.l10n_co_exogena.muisca.names import NameParts
from odoo.addons.l10n_co_exogena.muisca.party import Describer
from odoo.addons.l10n_co_exogena.muisca.places import Municipality

from .samples import GAZETTEER, HEADER, SEEDED, codes, parse_values, row, row_problems

COMPANY = Contact(7, "Añil SAS", True, "901555101-6", "31", "CO", "169", street="Calle 10 # 20-30", city="MEDELLIN")
PERSON = COMPANY._replace(name="Luis Mora", is_company=False, number="1.020.999.001", document_type="13")
FOREIGN = COMPANY._replace(number="98-7650001", document_type="", country="US", country_code="249")
NO_COUNTRY = COMPANY._replace(country="", country_code="")
PAYMENTS, WITHHELD, VAT, ACCOUNTS, LABOUR = ("1001", 11), ("1003", 7), ("1005", 9), ("1775", 1), ("2276", 4)
IN_MEDELLIN = "dir=Calle_10_#_20-30 dpto=05 mun=001 pais=169"


def describer(key, group=0):
    return Describer(GAZETTEER, False, FORMATS[key], FORMATS[key].parties[group])


def describe(contact, key=PAYMENTS, identity=None):
    values, problems = describer(key).describe(contact, identity or identify(contact))
    return {name: value for name, value in zip(describer(key).names, values, strict=True) if value}, codes(problems)


@pytest.mark.parametrize(
    "typed",
    [
        *("901555101-6", "901.555.101-6", "9015551016", "901555101", " 901.555.101 – 6 ", "901-555-101", "0901555101"),
        *("NIT 901555101-6", "N.I.T.: 901,555,101", "CO9015551016", "Nit No. 901555101 DV 6"),
    ],
)
def test_a_nit_however_typed(typed):
    assert identify(COMPANY._replace(number=typed)) == ("31", "901555101", "6", False, ("31", "901555101"), False, ())


@pytest.mark.parametrize(
    ("contact", "typed", "number", "code", "suggestion"),
    [
        (COMPANY, "901555101-2", "901555101", "wrong_check_digit", "901555101-6"),
        (COMPANY, "9015551012", "901555101", "wrong_check_digit", "901555101-6"),
        (COMPANY, "90155510-8", "90155510", "nit_cut_short", "901555108-7"),
        (COMPANY._replace(is_company=False), "90155510-8", "90155510", "nit_cut_short", "901555108-7"),
        # 1x19 + 2x17 + 3x13 + 4x7 + 5x3 is 135, which leaves 3 over 11, and 11 - 3 is 8.
        (PERSON._replace(document_type="31"), "123458", "123458", "may_include_check_digit", "12345-8"),
        (PERSON, "12345-1", "12345", "wrong_check_digit", "12345-8"),
        # 1x41 leaves 8, which gives 3; 1x43 + 3x3 leaves 8 too.
        (PERSON._replace(document_type="31"), "100000000-3", "100000000", "citizen_id_cut_short", "1000000003-3"),
        (COMPANY, "9,01556E+08", "", "number_not_digits", None),
        (COMPANY, "9" * 21, "", "number_too_long", None),
        (COMPANY, "901555101901555108", "901555101901555108", "number_unusual_length", None),
        *((COMPANY, none, "", "no_number", None) for none in ("", "/", "N/A", "000", "0-1")),
    ],
)
def test_doubtful_numbers(contact, typed, number, code, suggestion):
    identity = identify(contact._replace(number=typed))
    assert codes(identity.problems) == [code]
    assert identity.problems[0].values.get("suggestion") == suggestion
    # A NIT cut short is one party with the contact that has it whole.
    key = ("31", "901555108" if code == "nit_cut_short" else number) if number else ("contact", "7")
    assert (identity.number, identity.key) == (number, key)


@pytest.mark.parametrize(
    ("contact", "expected"),
    [
        (PERSON, ("13", "1020999001", "")),
        (PERSON._replace(number="C.C. 1'020.999.001", document_type=""), ("13", "1020999001", "")),
        (PERSON._replace(number="12345-8"), ("13", "12345", "")),
        (PERSON._replace(number="90155510-8", document_type="31"), ("31", "90155510", "8")),
        (PERSON._replace(number="pa-0012 3", document_type="41"), ("41", "PA00123", "")),
        (COMPANY._replace(number="901555108"), ("31", "901555108", "7")),
        (COMPANY._replace(document_type=""), ("31", "901555101", "6")),
        (NO_COUNTRY._replace(colombian_hint=True), ("31", "901555101", "6")),
        (FOREIGN, ("42", "987650001", "")),
        (FOREIGN._replace(number="04-7650001"), ("42", "047650001", "")),
        (FOREIGN._replace(document_type="31"), ("42", "987650001", "")),
        (FOREIGN._replace(document_type="31", number="901555101-6"), ("31", "901555101", "6")),
        (FOREIGN._replace(number="/"), ("43", "", "")),
        (FOREIGN._replace(number="444444001"), ("43", "", "")),
    ],
)
def test_document(contact, expected):
    identity = identify(contact)
    assert (identity[:3], identity.problems) == (expected, ())


def test_a_cedula_and_its_nit_are_one_party():
    assert identify(PERSON).key == identify(PERSON._replace(id=8, document_type="31")).key
    assert identify(PERSON).key != identify(PERSON._replace(document_type="22")).key


def test_the_final_consumer_is_generic():
    numbers = ["222222222", "222222222222", "22222222222-2", "22222222", "222222221"]
    assert [identify(PERSON._replace(number=number)).is_generic for number in numbers] == [True] * 3 + [False] * 2


@pytest.mark.parametrize(
    ("contact", "key", "values", "problems"),
    [
        (COMPANY, PAYMENTS, f"tdoc=31 nid=901555101 raz=Añil_SAS {IN_MEDELLIN}", []),
        (PERSON, PAYMENTS, f"tdoc=13 nid=1020999001 apl1=Mora nom1=Luis {IN_MEDELLIN}", []),
        (FOREIGN, PAYMENTS, "tdoc=42 nid=987650001 raz=Añil_SAS pais=249", []),
        (COMPANY._replace(street="", city=""), VAT, "tdoc=31 nid=901555101 dv=6 raz=Añil_SAS", []),
        (FOREIGN._replace(country_code=""), VAT, "tdoc=42 nid=987650001 raz=Añil_SAS", []),
        (PERSON._replace(is_company=True), VAT, "tdoc=13 nid=1020999001 apl1=Mora nom1=Luis", []),
        (COMPANY._replace(is_company=False, name="La 70"), VAT, "tdoc=31 nid=901555101 dv=6 raz=La_70", []),
        (
            COMPANY._replace(is_company=False, name="Añil", number="800197268"),
            VAT,
            "tdoc=31 nid=800197268 dv=4 raz=Añil",
            [],
        ),
        (
            COMPANY._replace(is_company=False, name="Luis Mora"),
            VAT,
            "tdoc=31 nid=901555101 dv=6 raz=Luis_Mora",
            ["company_with_personal_name"],
        ),
        (
            COMPANY._replace(is_company=False, number="12345-8"),
            VAT,
            "tdoc=31 nid=12345 dv=8 raz=Añil_SAS",
            ["reported_as_company"],
        ),
        (
            COMPANY._replace(is_company=False, name_parts=NameParts("Ana", "", "Sas", "")),
            VAT,
            "tdoc=31 nid=901555101 dv=6 apl1=Sas nom1=Ana",
            ["person_with_company_nit"],
        ),
        (
            PERSON._replace(number="12345"),
            ACCOUNTS,
            "nittc=12345 dvtc=8 apl1tc=Mora nom1tc=Luis dirtc=Calle_10_#_20-30 dptotc=05 muntc=001",
            ["citizen_id_as_nit"],
        ),
        (
            COMPANY._replace(city="?", municipality=Municipality("52", "Nariño", "399", "La Unión")),
            PAYMENTS,
            f"tdoc=31 nid=901555101 raz=Añil_SAS {IN_MEDELLIN} dpto=52 mun=399",
            [],
        ),
    ],
)
def test_values(contact, key, values, problems):
    assert describe(contact, key) == (parse_values(values), problems)


@pytest.mark.parametrize(
    ("contact", "key", "errors", "warnings"),
    [
        (PERSON._replace(name="Yesid"), PAYMENTS, "name_incomplete", ""),
        (PERSON._replace(name="Luis Mora Vega"), PAYMENTS, "", ""),
        (PERSON._replace(name="Luis Alfonso Mora"), PAYMENTS, "", "name_guessed"),
        (PERSON._replace(name="Yesid", name_parts=NameParts("Yesid", "", "Mora", "")), PAYMENTS, "", ""),
        (PERSON._replace(name_parts=NameParts("Yesid", "", " ", "Vega")), PAYMENTS, "name_incomplete", ""),
        (PERSON._replace(name="Añil SAS"), PAYMENTS, "", "company_with_personal_document"),
        (COMPANY._replace(name=" - "), PAYMENTS, "no_name", ""),
        (FOREIGN._replace(name="北京"), PAYMENTS, "name_not_latin", ""),
        (FOREIGN._replace(name="北京 Co., Ltd."), PAYMENTS, "name_not_latin", ""),
        (FOREIGN._replace(name="北京 Lotus Ltd."), PAYMENTS, "", "letters_lost"),
        (COMPANY._replace(number="", street="", city=""), PAYMENTS, "no_number no_street no_city", ""),
        (COMPANY._replace(street="Calle 1"), PAYMENTS, "", "street_short"),
        (COMPANY._replace(street="Calle 1"), WITHHELD, "street_too_short", ""),
        (COMPANY._replace(street="Calle 10"), WITHHELD, "", ""),
        (COMPANY._replace(street="x" * 201), PAYMENTS, "", "text_cut"),
        (COMPANY._replace(document_type="50"), VAT, "unknown_document_type", ""),
        (NO_COUNTRY, VAT, "no_country", ""),
        (FOREIGN._replace(country_code=""), PAYMENTS, "no_country_code", ""),
        (FOREIGN._replace(number=""), PAYMENTS, "no_number", ""),
        (FOREIGN, WITHHELD, "needs_colombian_address", ""),
        (FOREIGN._replace(number="", is_company=False, name="John Lee"), LABOUR, "unidentified_refused", ""),
        (COMPANY, LABOUR, "needs_natural_person", ""),
        (PERSON._replace(document_type="41"), ACCOUNTS, "needs_nit", ""),
        (COMPANY._replace(email="a@example.com, b@example.com"), ("1004", 8), "", "email_left_out"),
        (COMPANY._replace(email="a@example.com, b@example.com"), PAYMENTS, "", ""),
    ],
)
def test_problems(contact, key, errors, warnings):
    _, problems = describer(key).describe(contact, identify(contact))
    assert codes([problem for problem in problems if problem.is_error]) == errors.split()
    assert codes([problem for problem in problems if not problem.is_error]) == warnings.split()


def test_a_party_abroad_with_no_id_takes_the_number_it_is_given():
    contact = FOREIGN._replace(number="")
    identity = identify(contact)._replace(number="444444002")
    assert describe(contact, identity=identity) == (parse_values("tdoc=43 nid=444444002 raz=Añil_SAS pais=249"), [])


def test_the_pooled_party_has_the_filers_address_and_nothing_else_of_it():
    values, problems = describer(PAYMENTS).describe_pooled(PERSON._replace(name="Yesid", number=""))
    expected = parse_values(f"tdoc=43 nid=222222222 apl1 apl2 nom1 nom2 raz=CUANTÍAS_MENORES {IN_MEDELLIN}")
    assert (dict(zip(describer(PAYMENTS).names, values, strict=True)), problems) == (expected, [])
    assert codes(describer(PAYMENTS).describe_pooled(COMPANY._replace(street=""))[1]) == ["no_street"]
    assert codes(describer(VAT).describe_pooled(NO_COUNTRY)[1]) == ["no_country"]


def test_awkward_text_reads_back_on_one_line():
    values, problems = describe(COMPANY._replace(name="Muñoz & Łukasz “Café” <SAS>", street="Calle 10\nApto 2"))
    content = files.write(FORMATS[PAYMENTS], HEADER, [row(PAYMENTS, **values)])
    assert files.read_rows(FORMATS[PAYMENTS], etree.fromstring(content)) == [
        row(PAYMENTS, raz='Muñoz & Lukasz "Café" <SAS>', dir="Calle 10 Apto 2")
    ]
    assert problems == []


ANY_TEXT = st.text() | st.text(min_size=40, max_size=80).map(lambda text: text * 8)
GROUPS = [(key, group) for key, declaration in FORMATS.items() for group in range(len(declaration.parties))]


def assert_writable_unless_refused(contact):
    """Returns how many third-party groups took the contact."""
    taken = 0
    for key, group in GROUPS:
        values, problems = describer(key, group).describe(contact, identify(contact))
        codes(problems)
        if not any(problem.is_error for problem in problems):
            record = row(key, **dict(zip(describer(key, group).names, values, strict=True)))
            assert row_problems(key, record) == []
            content = files.write(FORMATS[key], HEADER, [record])
            assert files.read_rows(FORMATS[key], etree.fromstring(content)) == [record]
            taken += 1
    return taken


@settings(SEEDED, max_examples=60)
@given(st.sampled_from([COMPANY, PERSON]), ANY_TEXT, ANY_TEXT, st.text() | st.emails())
def test_any_text_gives_a_valid_file_that_reads_back(contact, name, street, email):
    contact = contact._replace(name=f"Ana {name} Mora Vega", street=f"Calle 10 {street}", email=email)
    assert assert_writable_unless_refused(contact) >= len(GROUPS) - 1


@SEEDED
@given(
    st.sampled_from([COMPANY, PERSON, FOREIGN, NO_COUNTRY]),
    st.sampled_from(["", *DOCUMENT_TYPES]),
    st.text() | st.text("0123456789-. C", min_size=5),
    st.just("Luis Mora") | st.text(),
)
def test_any_contact_is_refused_or_valid(contact, document_type, number, name):
    assert_writable_unless_refused(contact._replace(document_type=document_type, number=number, name=name))
