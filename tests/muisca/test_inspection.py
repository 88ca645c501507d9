"""Checking files from any program."""

import re
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from odoo.addons.l10n_co_exogena.muisca import files
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.inspection import inspect_files
from odoo.addons.l10n_co_exogena.muisca.inspection_rules import Catalogs
from odoo.addons.l10n_co_exogena.muisca.problems import CAUSES
from odoo.addons.l10n_co_exogena.muisca.schema import schema

from .samples import HEADER, SAMPLES, SEEDED, codes, row

CATALOGS = Catalogs({"1001": {"5002", "5004"}}, {"169", "249", "037"}, {("05", "001")})
PAYMENTS = ("1001", 11)


def make(key, *rows, **header):
    header = HEADER._replace(**header)
    return files.file_name(FORMATS[key], header), files.write(FORMATS[key], header, rows)


def inspect(*given_files):
    return [(finding.position, *codes([finding.problem])) for finding in inspect_files(given_files, CATALOGS)]


NAME, CONTENT = make(PAYMENTS, row(PAYMENTS), row(PAYMENTS, "cpt=5002 pago=55 mun=001"))


@pytest.mark.parametrize("key", SAMPLES, ids=str)
def test_our_own_files_have_no_errors(key):
    other_year = key in {("1001", 7), ("1001", 10), ("1005", 8), ("1647", 1), ("1647", 2)}
    other_year |= key[0].startswith("52") and key[1] == 1
    assert inspect(make(key, row(key))) == ([(None, "file_other_version")] if other_year else [])


@pytest.mark.parametrize(
    ("old", "new", "position", "expected"),
    [
        (b"\n", b"\r\n  <!-- note -->", None, ""),
        (b'"1.0" encoding="ISO-8859-1"', b"'1.0' encoding='iso-8859-1' standalone='yes'", None, ""),
        (b"ISO-8859-1", b"UTF-8", None, "file_wrong_encoding"),
        (b"\xf1", b"\xc3\xb1", None, "file_wrong_encoding"),
        (b"<?xml", b"\n<?xml", None, "file_bad_declaration"),
        (b"</mas>", b"", None, "file_not_well_formed"),
        (b"<mas ", b'<mas xmlns="urn:x" ', None, "file_wrong_root"),
        (b"<mas ", b'<mas id="1" ', None, "file_unknown_attribute"),
        (b"</mas>", b"<pago/></mas>", None, "file_unknown_element"),
        (b"</mas>", b"end</mas>", None, "file_stray_text"),
        (b"</mas>", b"<Cab/></mas>", None, "file_header_misplaced"),
        (b"<Ano>2027</Ano><CodCpt>1</CodCpt>", b"<CodCpt>1</CodCpt><Ano>2027</Ano>", None, "file_header_layout"),
        (b"CantReg", b"CatReg", None, "file_unknown_element file_header_missing"),
        (b"<Formato>1001</Formato>", b"", None, "file_header_missing"),
        (b"<Version>11", b"<Version>12", None, "file_unknown_format"),
        (b"<Version>11", b"<Version>10", None, "file_name_disagrees file_other_version"),
        (b"<Ano>2027", b"<Ano>2026", None, "file_wrong_year file_name_disagrees"),
        (b"<Ano>2027", b"<Ano>02027", None, "file_invalid"),
        (b"<CodCpt>1", b"<CodCpt>3", None, "file_bad_send_concept"),
        (b"<NumEnvio>1", b"<NumEnvio>0", None, "file_name_disagrees send_number_out_of_range"),
        (b"T18:30:05", b" 18:30:05", None, "file_header_bad_date"),
        (b"2026-12-31", b"2026-02-30", None, "file_header_bad_date"),
        (b"2026-01-01", b"2027-01-01", None, "period_reversed"),
        (b">10006<", b">755<", None, "file_wrong_total"),
        (b">10006<", b">1.0006E4<", None, "file_header_not_whole"),
        (b"<CantReg>2", b"<CantReg>3", None, "file_wrong_count"),
        (b'pago="55"', b'pago="55" dv="6"', 2, "file_unknown_attribute"),
        (b'pago="55"', b'pago="55" apl2=""', 2, ""),
        (b'pago="55"', b'pago="5.5"', 2, "value_not_whole"),
        (b'pago="55"', b'pago="' + b"5" * 5000 + b'"', 2, "value_too_large"),
        (b'pago="55"', b'pago="55" apl2="&#321;"', 2, "value_unprintable person_and_company file_two_names"),
        (b'pago="55"', b"", 2, "value_missing"),
        (b'cpt="5002"', b'cpt="x"', 2, "value_not_whole"),
        (b'mun="001" pais="169" pago="55"', b'mun="003" pais="169" pago="55"', 2, "unknown_municipality_code"),
        (b'dpto="05" mun="001" pais="169" pago="55"', b'pais="840" pago="55"', 2, "unknown_country_code"),
        (b'dpto="05" mun="001" pais="169" pago="55"', b'pais="37" pago="55"', 2, ""),
        (b'dpto="05" mun="001" pais="169" pago="55"', b'dpto="" pais="249" pago="55"', 2, "file_empty_attribute"),
        (b'mun="001" pais="169" pago="55"', b'pais="169" pago="55"', 2, "needed_in_colombia"),
        (b"/>\n</mas>", b">x</pagos></mas>", 2, "file_record_not_empty"),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_one_fault(old, new, position, expected):
    assert old in CONTENT
    assert inspect((NAME, CONTENT.replace(old, new))) == [(position, code) for code in expected.split()]


def test_every_problem_comes_in_one_pass_with_its_position():
    key = ("1001", 7)
    rows = [row(key, "dv=2"), row(key, "cpt=5002"), row(key, "cpt=5002 raz")]
    _, content = make(key, *rows, date_from=date(2010, 1, 1), date_to=date(2010, 12, 31))
    assert inspect(("pagos.xml", content)) == [
        (None, "file_bad_name"),
        (1, "wrong_check_digit"),
        (3, "person_or_company"),
        (3, "repeated_key"),
    ]


def test_concepts_are_checked_only_against_a_list_that_applies():
    assert inspect(make(PAYMENTS, row(PAYMENTS, "cpt=5999"))) == [(1, "unknown_concept")]
    assert inspect(make(("1001", 7), row(("1001", 7), "cpt=5999"))) == [(None, "file_other_version")]
    assert inspect(make(("2625", 1), row(("2625", 1), "cpto=5999"))) == []


def test_an_event_outside_the_period():
    name, content = make(("1775", 1), row(("1775", 1)))
    assert inspect((name, content.replace(b"2026-03-02", b"2025-03-02"))) == [(1, "outside_period")]


def test_keys_and_send_numbers_across_files():
    first, repeated = (NAME, CONTENT), row(PAYMENTS, "cpt=5002")
    second = make(PAYMENTS, repeated, number=2)
    (finding,) = inspect_files([first, second], CATALOGS)
    assert finding[:2] == (second[0], 1)
    assert finding.problem.text().startswith(f"Record 2 of {NAME} has the same key (5002, 31, 901555101)")
    assert inspect(first, make(PAYMENTS, repeated, number=2, replacement=True)) == []
    assert (
        inspect(first, make(PAYMENTS, repeated, number=2, date_from=date(2027, 1, 1), date_to=date(2027, 12, 31))) == []
    )
    assert inspect(first, make(("1011", 6), row(("1011", 6)))) == [(None, "file_send_number_repeated")]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
def test_a_file_in_another_encoding_is_still_checked(encoding):
    content = CONTENT.decode("latin-1").replace('pago="55"', 'pago="x"').encode(encoding)
    assert inspect((NAME, content)) == [(None, "file_wrong_encoding"), (2, "value_not_whole")]


@pytest.mark.parametrize("encoding", ["latin-1", "utf-16", "utf-16-le", "utf-32", "cp037"])
def test_no_entity_is_expanded(encoding):
    text = (
        CONTENT.decode("latin-1").replace("<mas ", '<!DOCTYPE mas [<!ENTITY n "55">]><mas ').replace('"55" ', '"&n;" ')
    )
    last = inspect((NAME, text.encode(encoding)))[-1]
    assert last == (None, "file_has_doctype" if encoding in ("latin-1", "utf-16") else "file_not_well_formed")


@SEEDED
@given(st.text(), st.binary())
def test_any_bytes_get_findings(name, content):
    assert inspect((name, content))


@SEEDED
@given(st.sampled_from(list(SAMPLES)), st.data())
def test_whatever_the_schema_refuses_in_a_record_is_found_at_its_position(key, data):
    name, content = make(key, row(key))
    root = etree.fromstring(content)
    value = data.draw(st.text("0123456789") | st.text("019 -+.Eañ٣Ł\n"))
    root[1].set(data.draw(st.sampled_from(FORMATS[key].names)), value)
    found = inspect((name, etree.tostring(root, encoding="ISO-8859-1")))
    assert schema(FORMATS[key]).validate(root) or 1 in dict(found)


@SEEDED
@given(st.integers(0, len(CONTENT)), st.integers(0, 12), st.binary(max_size=3) | st.sampled_from([b"0", b"<a/>", b" "]))
def test_a_damaged_file_passes_only_if_it_can_be_read(start, length, patch):
    content = CONTENT[:start] + patch + CONTENT[start + length :]
    assert inspect((NAME, content)) or len(files.read_rows(FORMATS[PAYMENTS], etree.fromstring(content))) == 2


def test_every_cause_names_its_values():
    for cause in CAUSES.values():
        assert "%" not in re.sub(r"%\(\w+\)s|%%", "", cause.template), cause.code
