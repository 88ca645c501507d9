"""What is suggested for a contact, and that no suggestion damages its number."""

from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.identity import Contact, identify
from odoo.addons.l10n_co_exogena.muisca.names import NameParts
from odoo.addons.l10n_co_exogena.muisca.party import Describer
from odoo.addons.l10n_co_exogena.muisca.suggestions import Adviser, with_missing_check_digit

from ..parties.typed_numbers import NAMES, typed_numbers
from .samples import GAZETTEER, SEEDED

PAYMENTS = FORMATS["1001", 11]
DESCRIBER = Describer(GAZETTEER, False, PAYMENTS, PAYMENTS.parties[0])
COMPANY = Contact(7, "Añil SAS", True, "901555101-6", "", "CO", "169", street="Calle 10 # 20-30", city="Cali")
PERSON = COMPANY._replace(name="Luis Mora Vega", is_company=False, number="1020999001")


def suggested(contact):
    return Adviser(GAZETTEER, False).suggest(contact, DESCRIBER.describe(contact, identify(contact))[1])


@pytest.mark.parametrize(
    ("contact", "expected"),
    [
        (COMPANY, {}),
        (COMPANY._replace(number="90155510-1"), {"cut_number": {"number": "901555101-6", "is_company": True}}),
        (PERSON._replace(number="4350010-0"), {"cut_number": {"number": "43500100", "document_type": "13"}}),
        (COMPANY._replace(number="901555101-2"), {"check_digit": {"number": "901555101-6"}}),
        (COMPANY._replace(number="12345-8", is_company=False), {"company": {"is_company": True}}),
        (COMPANY._replace(country=""), {"country": {"country": "CO"}}),
        (PERSON._replace(country="", city=""), {"country": {"country": "CO"}}),
        # Nothing says that these are in Colombia.
        (COMPANY._replace(country="", name="Cloud Inc", number="98-7650001", city="Madrid"), {}),
        (COMPANY._replace(country="", number="", city=""), {}),
        # A person's name with a company's NIT: either may be the mistake.
        (PERSON._replace(number="901555101-6"), {}),
        (
            PERSON._replace(
                number="901555101-6", name="Luis Mora (conductor)", name_parts=NameParts("Luis", "", "Mora")
            ),
            {},
        ),
        (PERSON._replace(number="90155510-1", name="Yurledis Mora"), {"cut_number": {"number": "901555101-6"}}),
        # It is the cédula 123451, or the NIT 12345 with a slip.
        (PERSON._replace(number="12345-1"), {}),
    ],
)
def test_suggestions(contact, expected):
    assert suggested(contact) == expected


@settings(SEEDED, max_examples=1500)
@given(
    typed_numbers(),
    st.sampled_from(NAMES),
    st.booleans(),
    st.sampled_from(["", "13", "31", "22"]),
    st.sampled_from(["", "CO"]),
    st.sampled_from(["", "Cali", "Medelin"]),
)
def test_no_suggestions_alone_or_together_damage_a_number(typed, name, is_company, document_type, country, city):
    contact = Contact(7, name, is_company, typed.text, document_type, country, city=city)
    before = identify(contact).number
    suggestions = list(suggested(contact).values())
    for chosen in (each for size in range(len(suggestions) + 1) for each in combinations(suggestions, size)):
        fixed = contact._replace(**{field: value for changes in chosen for field, value in changes.items()})
        assert identify(fixed).number in (before, typed.whole)
        assert identify(fixed._replace(number=with_missing_check_digit(fixed))).number == identify(fixed).number
