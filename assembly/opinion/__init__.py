"""A second opinion: checks that set what a report says against the entries themselves, and use no rule."""

from collections.abc import Iterator

from ..result import Issue
from . import chart, named, payments, taxes
from .evidence import Evidence

# By the name that a format's declaration gives.
CHECKS = {
    "counted_twice": payments.counted_twice,
    "withheld": taxes.withheld,
    "input_vat_paid": taxes.input_vat_paid,
    "output_vat_earned": taxes.output_vat_earned,
    "vat_rate": taxes.vat_rate,
    "withholding_rate": taxes.withholding_rate,
    "spending_reported": payments.spending_reported,
    "chart": chart.follows_puc,
}


def second_opinion(evidence: Evidence) -> Iterator[Issue]:
    yield from named.dian_and_filer(evidence)
    for name in evidence.inputs.treatment.checks:
        yield from CHECKS[name](evidence)
    evidence.close()
