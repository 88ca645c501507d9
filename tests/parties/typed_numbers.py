"""Identification numbers as people type them, and as Odoo leaves them."""

from typing import NamedTuple

from hypothesis import strategies as st
from stdnum.co import nit

NAMES = ("Luis Mora Vega", "Luis Alfonso Mora", "Añil SAS", "Hotel Las Palmas")
# Old cédulas, new cédulas, foreigners' NITs, and companies'.
RANGES = ((10**5, 10**8 - 1), (10**9, 12 * 10**8), (700_000_000, 700_999_999), (800_000_000, 902_000_000))


class TypedNumber(NamedTuple):
    text: str
    number: str  # the true one

    @property
    def whole(self):
        """Every digit of the text, which is more than the number where that has a check digit."""
        return "".join(filter(str.isdigit, self.text))


@st.composite
def typed_numbers(draw):
    number = str(draw(st.sampled_from(RANGES).flatmap(lambda limits: st.integers(*limits))))
    forms = (
        number,
        f"{int(number):,}".replace(",", "."),
        f"{number[:-1]}-{number[-1]}",
        f"{number}-{nit.calc_check_digit(number)}",
        f"{number}-{draw(st.integers(0, 9))}",
    )
    return TypedNumber(draw(st.sampled_from(forms)), number)
