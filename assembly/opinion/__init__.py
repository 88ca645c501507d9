"""A second opinion: checks that set what a report says against the entries themselves, and use no rule."""

from collections.abc import Iterator

from ..drafts import Drafts
from ..inputs import Inputs
from ..parties import Parties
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
# It asks which third parties are abroad. The others depend on the books alone.
BY_CONTACT = ("vat_rate",)


def on_books(inputs: Inputs) -> list[Issue]:
    """Run the checks whose findings hold for as long as the books and the rules stay the same."""
    inputs.reader.keep_trace()
    evidence = Evidence(inputs)
    found = [issue for name in inputs.treatment.checks if name not in BY_CONTACT for issue in CHECKS[name](evidence)]
    evidence.close()
    return found


def second_opinion(inputs: Inputs, parties: Parties, drafts: Drafts, found: list[Issue]) -> Iterator[Issue]:
    """Run the rest, and add what `on_books` found in other entries."""
    evidence = Evidence(inputs)
    yield from named.dian_and_filer(evidence, parties, drafts)
    for name in inputs.treatment.checks:
        yield from CHECKS[name](evidence) if name in BY_CONTACT else ()
    for issue in found:
        if issue.problem.is_error or issue.model != "account.move" or not evidence.pointed_at.issuperset(issue.ids):
            yield issue
