"""Each declaration against DIAN's layout, and each condition of the annexes."""

import pytest
from lxml import etree
from odoo.addons.l10n_co_exogena.muisca import files
from odoo.addons.l10n_co_exogena.muisca.checks import row_key
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.problems import ProblemError

from .samples import HEADER, SAMPLES, row, row_problems

each_version = pytest.mark.parametrize("key", SAMPLES, ids=str)
PAYMENTS, THIRD_PARTIES, ACCOUNTS, CONCESSIONS = ("1001", 7), ("1647", 1), ("1775", 1), ("2625", 1)
PRINCIPAL = "nitman=901555108 dvman=7 razman=Olmo_SAS dirman=Calle_11 dptoman=11 munman=001"


def test_all_versions_are_declared_in_order():
    assert list(FORMATS) == list(SAMPLES)
    assert len(FORMATS) == 36


@each_version
def test_valid_record(key):
    declaration, sample = FORMATS[key], SAMPLES[key]
    assert declaration.names == tuple(sample.values)
    assert declaration.key == tuple(sample.key.split())
    assert len({attribute.title for attribute in declaration.attributes}) == len(sample.values)
    assert row_problems(key, row(key)) == []
    header, record = etree.fromstring(files.write(declaration, HEADER, [row(key)]))
    assert record.tag == sample.element
    assert record.items() == [(name, value) for name, value in sample.values.items() if value]
    assert [header.findtext(tag) for tag in ("Formato", "Version")] == [key[0], str(key[1])]
    assert header.findtext("ValorTotal") == str(sample.total_of_one)


@each_version
def test_invalid_record(key):
    spoiled = row(key, SAMPLES[key].spoiled)
    assert {index for index, _ in row_problems(key, spoiled)} == {0}
    with pytest.raises(ProblemError, match=r"^Record 2 has"):
        files.write(FORMATS[key], HEADER, [row(key), spoiled])


@each_version
def test_key_is_exactly_its_attributes(key):
    declaration = FORMATS[key]
    assert row_problems(key, row(key), row(key)) == [(1, "repeated_key")]
    original = row_key(declaration, row(key))
    in_key = {name for name in declaration.names if row_key(declaration, row(key, **{name: "99"})) != original}
    assert in_key == set(SAMPLES[key].key.split())


@pytest.mark.parametrize(
    ("code", "versions"),
    [("1001", [10, 10, 10, 11]), ("1647", [2, 2, 2, 3]), ("1005", [None, 8, 8, 9]), ("1003", [7] * 4)],
)
def test_tax_years_2023_to_2026(code, versions):
    for year, version in zip(range(2023, 2027), versions, strict=True):
        covering = [found.version for found in FORMATS.values() if found.code == code and found.covers(year)]
        assert covering == ([version] if version else [])


def test_amounts_that_grow_on_the_credit_side():
    credit = {(d.code, a.name) for d in FORMATS.values() for a in d.amounts if a.side == "credit"}
    expected = {
        "1001": "retp comun ndom",
        "1003": "valor",
        "1006": "imp iva icon",
        "1007": "ibru",
        "1009": "sal",
        "1010": "valnom valprm",
        "1014": "prac comun ndom",
        "2575": "mondon",
        "5247": "reprar repric rasnod",
        "5248": "ibure",
        "5250": "ivag ivar imco",
        "5252": "saldos",
        "1647": "ing vtotal vret",
        "2275": "vrenta",
        "2276": "apos apof aprais apov apafc apavc vare rfiva",
    }
    assert credit == {(code, name) for code, names in expected.items() for name in names.split()}


@pytest.mark.parametrize(
    ("key", "names"),
    [
        (PAYMENTS, "cpt tdoc nid pais pag ded"),
        (THIRD_PARTIES, "con tdoc nid pais ing tdoc2 nid2 paist"),
        (ACCOUNTS, "nittc dirtc dptotc muntc ncta tcta tevt fecevt"),
        (CONCESSIONS, "codp desp idufi desufi cpto valcto"),
    ],
)
def test_always_required(key, names):
    missing = {name for name in FORMATS[key].names if (0, "value_missing") in row_problems(key, row(key, name))}
    assert missing == set(names.split())


@pytest.mark.parametrize(
    ("key", "limit", "names"),
    [
        (PAYMENTS, 20, "nid"),
        (PAYMENTS, 60, "apl1 apl2 nom1 nom2"),
        (PAYMENTS, 200, "dir"),
        (PAYMENTS, 450, "raz"),
        (THIRD_PARTIES, 20, "nid nid2"),
        (THIRD_PARTIES, 60, "apl1 apl2 nom1 nom2 apl1i apl2i nom1i nom2i"),
        (THIRD_PARTIES, 200, "dir"),
        (THIRD_PARTIES, 450, "raz razi"),
        (ACCOUNTS, 20, "nittc nitman ncta"),
        (ACCOUNTS, 60, "apl1tc apl2tc nom1tc nom2tc apl1man apl2man nom1man nom2man"),
        (ACCOUNTS, 200, "dirtc dirman"),
        (ACCOUNTS, 450, "raztc razman"),
        (CONCESSIONS, 20, "codp idufi"),
        (CONCESSIONS, 450, "desp desufi"),
    ],
)
def test_lengths(key, limit, names):
    for name in names.split():
        assert (0, "value_too_long") not in row_problems(key, row(key, **{name: "1" * limit}))
        assert (0, "value_too_long") in row_problems(key, row(key, **{name: "1" * (limit + 1)}))


@pytest.mark.parametrize(
    ("key", "changes", "expected"),
    [
        (PAYMENTS, "nid=901.555.101", "value_not_alphanumeric"),
        (PAYMENTS, "nid=901555101-6", "value_not_alphanumeric"),
        (PAYMENTS, "nid=A1 dv", "number_not_digits"),
        (PAYMENTS, "tdoc=42 nid=A1", "check_digit_not_nit"),
        (PAYMENTS, "tdoc=99", "unknown_document_type"),
        (PAYMENTS, "dv=2", "wrong_check_digit"),
        (PAYMENTS, "dv", ""),
        (PAYMENTS, "raz", "person_or_company"),
        (PAYMENTS, "raz apl1=Mora", "person_or_company"),
        (PAYMENTS, "raz apl1=Mora nom1=Luis", ""),
        (PAYMENTS, "apl2=Vega", "person_and_company"),
        (PAYMENTS, "tdoc=13", "company_name_on_person"),
        (PAYMENTS, "dir dpto mun", "needed_in_colombia " * 3),
        (PAYMENTS, "pais=249 dir dpto mun", ""),
        (PAYMENTS, "pais=249", "not_for_abroad " * 2),
        (PAYMENTS, "dpto=5 mun=1", "code_needs_zeros " * 2),
        (PAYMENTS, "cpt=10000", "value_too_large"),
        (PAYMENTS, "pag=-700", "value_not_whole"),
        (PAYMENTS, "ded=1,000", "value_not_whole"),
        (PAYMENTS, "pag=" + "9" * 20, ""),
        (PAYMENTS, "ded=" + "9" * 21, "value_too_large"),
        (PAYMENTS, "pag=0", ""),
        (PAYMENTS, "pag=0 ded=00", "all_amounts_zero"),
        (PAYMENTS, "raz=Łukasz", "value_unprintable"),
        (PAYMENTS, "raz=MuÃ±oz", "value_unprintable"),
        (THIRD_PARTIES, "dv=2", "wrong_check_digit"),
        (THIRD_PARTIES, "raz", "person_or_company"),
        (THIRD_PARTIES, "nom1i", "person_or_company"),
        (THIRD_PARTIES, "razi=Olmo", "person_and_company"),
        (THIRD_PARTIES, "tdoc2=31 apl1i nom1i razi=Olmo", ""),
        (THIRD_PARTIES, "nid2=1.020", "value_not_alphanumeric"),
        (THIRD_PARTIES, "tdoc2=14", "unknown_document_type"),
        (THIRD_PARTIES, "dir cdpt cmcp", "needed_in_colombia " * 3),
        (THIRD_PARTIES, "pais=249 dir", "needed_in_colombia"),
        (THIRD_PARTIES, "paist=249 dir cdpt cmcp", ""),
        (("1647", 3), "cdpt=5 cmcp=1", "code_needs_zeros " * 2),
        (THIRD_PARTIES, "ing=12.5", "value_not_whole"),
        (THIRD_PARTIES, "ing=0", "all_amounts_zero"),
        (THIRD_PARTIES, "ing=9223372036854775807", ""),
        (THIRD_PARTIES, "ing=9223372036854775808", "over_control_total"),
        (ACCOUNTS, "nittc=901555101-6", "value_not_alphanumeric"),
        (ACCOUNTS, "nittc=AB12", "number_not_digits"),
        (ACCOUNTS, "dvtc=2", "wrong_check_digit"),
        (ACCOUNTS, "dvtc", ""),
        (ACCOUNTS, "raztc apl1tc=Mora", "person_or_company"),
        (ACCOUNTS, "raztc apl1tc=Mora nom1tc=Luis", ""),
        (ACCOUNTS, "dptotc=5 muntc=1", "code_needs_zeros " * 2),
        (ACCOUNTS, PRINCIPAL, ""),
        (ACCOUNTS, f"{PRINCIPAL} nitman", "value_missing"),
        (ACCOUNTS, f"{PRINCIPAL} nitman=901.555.108", "value_not_alphanumeric"),
        (ACCOUNTS, f"{PRINCIPAL} dvman=1", "wrong_check_digit"),
        (ACCOUNTS, f"{PRINCIPAL} razman", "person_or_company"),
        (ACCOUNTS, f"{PRINCIPAL} razman apl1man=Mora nom1man=Luis", ""),
        (ACCOUNTS, f"{PRINCIPAL} dirman dptoman munman", "needed_in_colombia " * 3),
        (ACCOUNTS, f"{PRINCIPAL} munman=1", "code_needs_zeros"),
        (ACCOUNTS, "ncta=0012-345678-9", "value_not_whole"),
        (ACCOUNTS, "tcta=2 tevt=3", ""),
        (ACCOUNTS, "tcta=3", "value_not_a_choice"),
        (ACCOUNTS, "tevt=4", "value_not_a_choice"),
        (ACCOUNTS, "fecevt=2026-03-02", "value_not_a_datetime"),
        (ACCOUNTS, "fecevt=2026-03-02T10:00:00Z", "value_not_a_datetime"),
        (CONCESSIONS, "codp=P.1", "value_not_alphanumeric"),
        (CONCESSIONS, "idufi=UF_1", "value_not_alphanumeric"),
        (CONCESSIONS, "desp=_", "value_missing"),
        (CONCESSIONS, "cpto=10000", "value_too_large"),
        (CONCESSIONS, "valcto=-5", "value_not_whole"),
        (CONCESSIONS, "valcto=" + "9" * 18, ""),
        (CONCESSIONS, "valcto=" + "9" * 19, "value_too_large"),
        (CONCESSIONS, "valcto=0", "all_amounts_zero"),
        (("1003", 7), "tdoc=43 dv", "unidentified_refused"),
        (("1010", 9), "valnom=0 valprm=0", "all_amounts_zero"),
        (("2276", 4), "tdocb=43", "unidentified_refused"),
        (("2276", 4), "tingbtp=750", "wrong_sum"),
        (("2276", 4), "entinfo=9", "value_not_a_choice"),
    ],
)
def test_condition(key, changes, expected):
    assert row_problems(key, row(key, changes)) == [(0, code) for code in expected.split()]


def test_a_code_with_a_leading_zero_is_the_same_key():
    assert row_problems(CONCESSIONS, row(CONCESSIONS), row(CONCESSIONS, "cpto=02")) == [(1, "repeated_key")]


def test_problems_come_in_the_order_of_their_rows():
    rows = [row(PAYMENTS, "dv=2"), row(PAYMENTS, "cpt=5002"), row(PAYMENTS, "cpt=5003 pag=x dv=2")]
    assert row_problems(PAYMENTS, *rows) == [(0, "wrong_check_digit"), (2, "value_not_whole"), (2, "wrong_check_digit")]
