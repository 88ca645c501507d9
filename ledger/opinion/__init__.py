"""A second opinion: checks that set a format's amounts against the entries themselves, and use no rule."""

from .. import trace
from . import payments, period, proof, taxes
from .evidence import Evidence, Objection

# By the name that a format's declaration gives. That of the chart needs no entries, and is in `assembly.opinion`.
CHECKS = {
    "counted_twice": payments.counted_twice,
    "withheld": taxes.withheld,
    "input_vat_paid": taxes.input_vat_paid,
    "output_vat_earned": taxes.output_vat_earned,
    "vat_rate": taxes.vat_rate,
    "withholding_rate": taxes.withholding_rate,
    "spending_reported": payments.spending_reported,
    "withholdings_made": proof.withholdings_made,
    "withholdings_suffered": proof.withholdings_suffered,
    "vat_settled": proof.vat_settled,
    "pay_owed": proof.pay_owed,
    "months_missing": period.months_missing,
    "empty_months": period.empty_months,
    "interest_paid": period.interest_paid,
}


def objections(evidence: Evidence) -> list[Objection]:
    found = [each for name in evidence.treatment.checks if name != "chart" for each in CHECKS[name](evidence)]
    trace.forget(evidence.books.env.cr, [evidence.key], after=trace.BESIDE)
    return found
