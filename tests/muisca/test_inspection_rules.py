"""Another program's files are held to the rules that the addon's reports keep by the way they are made."""

from datetime import date

import pytest
from odoo.addons.l10n_co_exogena.muisca.inspection import inspect_files

from .samples import codes, row
from .test_inspection import CATALOGS, PAYMENTS, inspect, make

PAYROLL, SHAREHOLDERS, FOR_OTHERS = ("2276", 4), ("1010", 9), ("1647", 3)
ABROAD = "tdoc=42 nid=US123 dir dpto mun pais=249"
PERSON = "raz apl1=Mora nom1=Luis"


@pytest.mark.parametrize(
    ("key", "changes", "expected"),
    [
        (PAYMENTS, "nid=0901555101", "file_number_miswritten"),
        (PAYMENTS, "nid=9015551016", "file_number_miswritten"),
        (PAYMENTS, "nid=222222222 retp=0", "file_pool_miswritten"),
        (PAYMENTS, "tdoc=43 nid=222222222 raz=CUANTIAS_MENORES retp=0", ""),
        (PAYMENTS, "tdoc=43 nid=222222222 raz=CUANTIAS_MENORES retp=9", "file_withheld_on_pool"),
        (("1003", 7), "cpt=1309 valor=10000000 ret=285000", "file_vat_base"),
        (("1003", 7), "cpt=1309 valor=1900000 ret=285000", ""),
        (PAYMENTS, "pago=1000 ided=300", "file_vat_over_rate"),
        (PAYMENTS, "nid=800197268 cpt=5002", "file_under_dian"),
        (PAYMENTS, "tdoc=43 nid=444444001", "file_unidentified_in_colombia"),
        (PAYMENTS, PERSON, "file_company_as_person"),
        (PAYMENTS, "raz=...", "no_name"),
        (PAYMENTS, "dir=-----", "no_street"),
        (PAYMENTS, "dir=Calle", "street_short"),
        (PAYMENTS, ABROAD, ""),
        (PAYMENTS, f"{ABROAD} comun=19", "file_column_not_for_abroad"),
        (PAYMENTS, "pago=0", "file_withheld_without_base"),
        (PAYMENTS, "retp=701", "file_withheld_over_base"),
        (("1003", 7), "ret=700", ""),
        (PAYROLL, "tdocb=31 nitb=901555101", "file_only_persons"),
        (PAYROLL, "nitde=1011121314", "value_missing"),
        (PAYROLL, "tdocde=77 nitde=1011121314", "unknown_document_type"),
        (PAYROLL, "tdocde=12 nitde=1011121314", ""),
        (PAYROLL, "cein=47 tingbtp=800 vilap=0", "file_no_average"),
        (FOR_OTHERS, "ving=1201", "file_over_received"),
        (FOR_OTHERS, "tdoc2=43 nid2i=222222222", "file_pooled_second_party"),
        (FOR_OTHERS, "tdoc2=41 nid2i=AB123456 dir cdpt cmcp paist=249", "file_beneficiary_abroad"),
    ],
    ids=str,
)
def test_one_record(key, changes, expected):
    assert inspect(make(key, row(key, changes))) == [(1, code) for code in expected.split()]


def test_a_third_party_is_one_across_the_files():
    first = make(PAYMENTS, row(PAYMENTS, f"tdoc=13 nid=52123456 {PERSON}"))
    as_nit = make(PAYMENTS, row(PAYMENTS, f"nid=52123456 {PERSON}"), number=2)
    assert inspect(first, as_nit) == [(1, "file_same_person")]
    rows = [row(PAYMENTS, f"cpt=5002 tdoc=13 nid=52123456 {PERSON} nom1={name}") for name in ("LUÍS", "Ana")]
    assert [inspect(first, make(PAYMENTS, each, number=2)) for each in rows] == [[], [(1, "file_two_names")]]


@pytest.mark.parametrize(
    ("shares", "expected"),
    [
        (("5000", "5000"), []),
        (("3333", "3333", "3333"), ["file_shares_rounded"]),
        (("5000", "4000"), ["file_shares_not_whole"]),
        (("5000", "6000"), ["file_shares_not_whole"]),
    ],
)
def test_shareholders_add_up_to_the_whole(shares, expected):
    rows = [row(SHAREHOLDERS, "dv", nid=f"90155510{index}", por=share) for index, share in enumerate(shares)]
    found = inspect_files([make(SHAREHOLDERS, *rows)], CATALOGS, whole=True)
    assert codes([finding.problem for finding in found]) == expected


def test_a_yearly_format_covers_the_whole_year():
    assert inspect(make(PAYMENTS, row(PAYMENTS), date_to=date(2026, 6, 30))) == [(None, "file_part_of_year")]


def test_in_its_own_years_an_old_version_has_its_own_concepts():
    key, period = ("1001", 7), {"date_from": date(2010, 1, 1), "date_to": date(2010, 12, 31)}
    content = make(key, row(key, "cpt=5001"), row(key, "cpt=5056"), row(key, "cpt=5999"), **period)
    found = inspect_files([content], CATALOGS._replace(concepts={"1001": {"5056"}}))
    assert [(each.position, each.problem.cause.code) for each in found] == [
        (2, "file_concept_other_year"),
        (3, "unknown_concept"),
    ]
