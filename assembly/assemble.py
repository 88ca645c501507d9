"""The whole way from amounts to a result."""

from collections.abc import Iterator, Sequence
from functools import partial

from ..ledger.causes import WITHHOLDING_ALONE
from ..ledger.readers import Amount
from . import imports, item_issues, old_lines
from .adjustments import Adjuster
from .descriptions import Descriptions
from .doubts import doubts
from .drafts import Sorter
from .inputs import Inputs
from .meanwhile import meanwhile
from .opinion import Evidence, second_opinion
from .parties import Parties
from .reconciliation import Reconciliation
from .records import RecordBuilder
from .result import Result
from .units import unit_parties


def _contact_ids(inputs: Inputs, amounts: Sequence[Amount]) -> Iterator[int | None]:
    yield inputs.dian_id
    yield from inputs.banks.contact_by_journal.values()
    yield from (rule.party_id for rule in inputs.reader.setup.rules)
    yield from (amount.contact_id for amount in amounts)
    if len(inputs.declaration.parties) > 1:
        yield from (amount.second_id for amount in amounts)


def assemble(inputs: Inputs, manual_lines: Sequence[Amount]) -> Result:
    descriptions = Descriptions(inputs)
    likely = inputs.read_contacts(inputs.reader.contact_ids()) if inputs.declaration.parties else None
    with meanwhile(partial(descriptions.prepare, likely.by_id.values() if likely else ())):
        amounts = [*inputs.reader.amounts(inputs.owner), *manual_lines]
    parties = Parties(inputs, descriptions, {id_ for id_ in _contact_ids(inputs, amounts) if id_})
    reconciliation = Reconciliation(inputs, amounts)
    sorter = Sorter(inputs, parties, unit_parties(inputs), reconciliation)
    sorter.sort(amounts)
    adjuster = Adjuster(inputs, parties, sorter.drafts, reconciliation)
    adjuster.replacer.replace()
    item_issues.replace_unnamed(inputs, sorter)
    issues = list(old_lines.doubled(inputs, sorter.drafts))
    issues += imports.added_unasked(inputs, sorter.drafts, {id_ for issue in issues for id_ in issue.ids})
    issues += item_issues.missing_parties(inputs, sorter)
    issues += doubts(sorter)
    issues += adjuster.adjust()
    issues += [*item_issues.generic_parties(inputs, sorter), *item_issues.crossed_matches(inputs, parties, amounts)]
    builder = RecordBuilder(inputs, parties, reconciliation)
    builder.name_parties(sorter.drafts)
    # From here on the drafts are only read.
    with meanwhile(partial(builder.build, sorter.drafts)) as records:
        inputs.reader.keep_trace()
        if inputs.declaration.by_name.keys() & inputs.reader.withholding_columns:
            issues += item_issues.on_entries(inputs, WITHHOLDING_ALONE, adjuster.withheld_alone)
        issues += item_issues.doubtful(inputs, sorter)
        if inputs.wants_opinion:
            issues += second_opinion(Evidence(inputs, amounts, parties, sorter.drafts))
    issues += [*builder.issues, *reconciliation.differences()]
    contact_ids = sorted(id_ for id_ in {*parties.contacts.reported_as, *parties.contacts.by_id} if id_ > 0)
    return Result(records.result(), issues, adjuster.pooled, reconciliation.lines, contact_ids)
