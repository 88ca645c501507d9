"""Splitting, naming and writing files."""

from dataclasses import replace
from datetime import date, datetime
from itertools import islice

import pytest
from freezegun import freeze_time
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from odoo.addons.l10n_co_exogena.muisca import clock, files
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.problems import ProblemError
from odoo.addons.l10n_co_exogena.muisca.shares import percentages

from .samples import HEADER, SEEDED, codes, row

PAYMENTS, ACCOUNTS, CONCESSIONS = ("1001", 11), ("1775", 1), ("2625", 1)


def written(declaration, header, rows):
    return etree.fromstring(files.write(declaration, header, rows))


def split(declaration, rows):
    place, rest = declaration.positions[declaration.control_total], iter(rows)
    return [list(islice(rest, count)) for count, _ in files.sizes(declaration, (each[place] for each in rows))]


def refusal(key, header, rows):
    with pytest.raises(ProblemError) as raised:
        files.write(FORMATS[key], header, rows)
    return codes([raised.value.problem])[0]


def test_the_bytes_of_a_file():
    header = HEADER._replace(replacement=True, number=42)
    rows = [row(CONCESSIONS, "cpto=1"), row(CONCESSIONS, desp='A & "B" <C>')]
    assert files.file_name(FORMATS[CONCESSIONS], header) == "Dmuisca_020262501202700000042.xml"
    assert files.write(FORMATS[CONCESSIONS], header, rows).splitlines() == [
        b'<?xml version="1.0" encoding="ISO-8859-1"?>',
        b'<mas xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../xsd/2625.xsd">',
        (
            b"<Cab><Ano>2027</Ano><CodCpt>2</CodCpt><Formato>2625</Formato><Version>1</Version><NumEnvio>42</NumEnvio>"
            b"<FecEnvio>2027-04-30T18:30:05</FecEnvio><FecInicial>2026-01-01</FecInicial><FecFinal>2026-12-31</FecFinal>"
            b"<ValorTotal>3</ValorTotal><CantReg>2</CantReg></Cab>"
        ),
        b'<app codp="P1" desp="V\xeda" idufi="UF1" desufi="T\xfanel" cpto="1" valcto="5000000"/>',
        (
            b'<app codp="P1" desp="A &amp; &quot;B&quot; &lt;C&gt;" idufi="UF1" desufi="T\xfanel" cpto="2" '
            b'valcto="5000000"/>'
        ),
        b"</mas>",
    ]


def test_5001_records_make_two_files_with_their_own_totals():
    declaration = FORMATS[PAYMENTS]
    rows = [row(PAYMENTS, nid=str(900000000 + index)) for index in range(5001)]
    first, second = (written(declaration, HEADER, part) for part in split(declaration, rows))
    assert [files.read_rows(declaration, root) for root in (first, second)] == [rows[:5000], rows[5000:]]
    assert [int(root.findtext("Cab/ValorTotal")) for root in (first, second)] == [5000 * 5004, 5004]
    assert len(split(declaration, rows[:5000])) == 1
    assert refusal(PAYMENTS, HEADER, rows) == refusal(PAYMENTS, HEADER, []) == "file_record_count"


def test_account_numbers_keep_their_zeros_and_add_up_exactly():
    rows = [row(ACCOUNTS, "ncta=00123456789"), row(ACCOUNTS, "ncta=99999999999999999")]
    content = files.write(FORMATS[ACCOUNTS], HEADER, rows)
    assert b'ncta="00123456789"' in content
    assert b"<ValorTotal>100000000123456788</ValorTotal>" in content


@pytest.mark.parametrize(("key", "column", "limit"), [(ACCOUNTS, "ncta", 10**20 - 1), (("1647", 1), "ing", 2**63 - 1)])
def test_a_file_ends_before_its_control_total_overflows(key, column, limit):
    rows = [row(key, **{column: str(value)}) for value in (limit - 1, 1, 1)]
    assert split(FORMATS[key], rows) == [rows[:2], rows[2:]]
    assert written(FORMATS[key], HEADER, rows[:2]).findtext("Cab/ValorTotal") == str(limit)
    assert refusal(key, HEADER, rows) == "control_total_too_large"


@settings(SEEDED, max_examples=40)
@given(st.lists(st.tuples(st.integers(0, 1000), st.sampled_from([1, 2, 7, 2500, 5001])), max_size=4), st.integers(3, 7))
def test_splitting_loses_and_repeats_no_record(runs, exponent):
    declaration = replace(FORMATS["1011", 6], max_control_total=10**exponent)
    values = [value for value, count in runs for _ in range(count)]
    rows = [(str(index), str(value)) for index, value in enumerate(values)]
    parts = split(declaration, rows)
    assert [record for part in parts for record in part] == rows
    totals = [sum(int(value) for _, value in part) for part in parts]
    assert all(1 <= len(part) <= 5000 for part in parts)
    assert all(total <= 10**exponent for total in totals)
    for part, total, following in zip(parts, totals, parts[1:], strict=False):
        assert len(part) == 5000 or total + int(following[0][1]) > 10**exponent


@pytest.mark.parametrize(("key", "limit"), [(PAYMENTS, 99_999_999), (CONCESSIONS, 9_999_999)])
def test_send_number_range(key, limit):
    assert written(FORMATS[key], HEADER._replace(number=limit), [row(key)]).findtext("Cab/NumEnvio") == str(limit)
    for number in (0, limit + 1):
        assert refusal(key, HEADER._replace(number=number), [row(key)]) == "send_number_out_of_range"


@pytest.mark.parametrize("name", ["Łukasz", "a\nb", "a\x00b", "a\x85b", "a\x7fb", "MuÃ±oz", "\ud800"], ids=ascii)
def test_text_that_was_not_cleaned_is_refused(name):
    assert refusal(PAYMENTS, HEADER, [row(PAYMENTS, raz=name)]) == "file_invalid_record"


def test_dates_must_fit_the_period():
    assert refusal(PAYMENTS, HEADER._replace(date_from=date(2027, 1, 1)), [row(PAYMENTS)]) == "period_reversed"
    assert refusal(ACCOUNTS, HEADER, [row(ACCOUNTS, "fecevt=2027-01-01T00:00:00")]) == "outside_period"
    assert files.write(FORMATS[ACCOUNTS], HEADER, [row(ACCOUNTS, "fecevt=2026-12-31T23:59:59")])


def test_new_years_eve_in_bogota_is_still_the_old_year():
    with freeze_time("2027-01-01 01:00:00.5"):
        assert clock.now() == datetime(2026, 12, 31, 20)
    assert clock.from_bogota(datetime(2026, 12, 31, 20)) == datetime(2027, 1, 1, 1)


@pytest.mark.parametrize(
    ("values", "shares", "decimals"),
    [
        ([1, 1, 1], [3334, 3333, 3333], 2),
        ([1, 2, 0], [3333, 6667, 0], 2),
        ([5], [10000], 2),
        ([99_999, 1], [99999, 1], 3),
        ([10**12, 1], [100_000_000, 0], 6),
        ([0, 0], [0, 0], 2),
        ([], [], 2),
    ],
)
def test_percentages(values, shares, decimals):
    assert percentages(values) == [(str(share), str(decimals)) for share in shares]


@SEEDED
@given(st.lists(st.integers(0, 10**18), min_size=1).filter(any))
def test_percentages_add_up_to_100_and_are_within_one_unit(values):
    shares = percentages(values)
    whole = 100 * 10 ** int(shares[0][1])
    assert sum(int(share) for share, _ in shares) == whole
    for value, (share, _) in zip(values, shares, strict=True):
        assert abs(int(share) * sum(values) - value * whole) < sum(values)
