"""Titles and paired given names, as people type them in a contact's name."""

import pytest
from odoo.addons.l10n_co_exogena.muisca.names import split_name


@pytest.mark.parametrize(
    "name",
    [
        *(f"{title}Ana María Mora Gil" for title in ("Dra. ", "DRA ", "Dra.", "Sra. Ing. ", "Doña ", "Arquitecta ")),
        "Mora Gil, Dra. Ana María",
        "Dra. Mora Gil Ana María",
        "Ana María Mora Gil, Dra.",
    ],
)
def test_a_title_is_no_part_of_a_name(name):
    assert split_name(name) == (("Ana", "María", "Mora", "Gil"), False)


@pytest.mark.parametrize("first", ["Ingrid", "Donaldo", "Liceth", "Arquímedes"])
def test_a_name_that_starts_like_a_title_stays_whole(first):
    assert split_name(f"{first} Mora Gil")[0] == (first, "", "Mora", "Gil")


def test_a_title_and_a_surname_are_not_a_whole_name():
    assert split_name("Dr. Mora")[0] is None


@pytest.mark.parametrize("given", ["Jean Pierre", "Jean Paul", "Gian Franco", "Jean Carlo", "Anne Marie"])
@pytest.mark.parametrize("surnames", ["Gómez", "Gómez Ruiz"])
def test_paired_given_names_stay_together(given, surnames):
    for name in (f"{given} {surnames}", f"{surnames} {given}"):
        parts = split_name(name)[0]
        assert (" ".join(parts[:2]), " ".join(parts[2:]).strip()) == (given, surnames)
