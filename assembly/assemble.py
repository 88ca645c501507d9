"""The whole way from amounts to a result."""

from collections.abc import Iterator, Sequence

from ..ledger.causes import WITHHOLDING_ALONE
from ..ledger.readers import Amount
from . import item_issues, opinion
from .adjustments import Adjuster
from .descriptions import Descriptions
from .doubts import doubts
from .drafts import NOBODY, Sorter
from .inputs import Inputs
from .parties import Parties
from .reconciliation import Reconciliation
from .records import RecordBuilder
from .result import Record, Result
from .tally import Tally
from .units import unit_parties


def named_by_setup(inputs: Inputs) -> Iterator[int | None]:
    """Yield the contacts that can be given an amount which names another, or nobody."""
    yield from (inputs.filer_id, inputs.dian_id)
    yield from inputs.banks.contact_by_journal.values()
    yield from (rule.party_id for rule in inputs.outline.rules)


def _contact_ids(inputs: Inputs, amounts: Sequence[Amount]) -> Iterator[int | None]:
    yield from named_by_setup(inputs)
    yield from (amount.contact_id for amount in amounts)
    if len(inputs.declaration.parties) > 1:
        yield from (amount.second_id for amount in amounts)


def assemble(inputs: Inputs, manual_lines: Sequence[Amount]) -> Result:
    """Assemble a report whole, in memory."""
    inputs.source.add_up()
    return conclude(inputs, [*inputs.source.amounts(), *manual_lines], Tally(objections=opinion.objections(inputs)))


def assemble_batch(inputs: Inputs, amounts: Sequence[Amount]) -> tuple[list[Record], Tally]:
    """Assemble third parties that nothing else in the report bears on."""
    parties = Parties(inputs, Descriptions(inputs), {amount.contact_id or 0 for amount in amounts})
    reconciliation = Reconciliation(inputs, ())
    sorter = Sorter(inputs, parties, {}, reconciliation)
    sorter.sort(amounts)
    adjuster = Adjuster(inputs, parties, sorter.drafts, reconciliation)
    issues = [*doubts(sorter, of_batch=True), *adjuster.adjust()]
    pool = [
        amount._replace(placement=amount.placement._replace(concept=key[0], column=column))
        for key in [key for key in sorter.drafts if key[1] is parties.pooled]
        for column, own in sorter.drafts.pop(key).items()
        for amount in own
    ]
    builder = RecordBuilder(inputs, parties, reconciliation)
    records = builder.build(sorter.drafts)
    return records, Tally(
        len(records),
        sum(record.total for record in records),
        {record.concept for record in records},
        reconciliation.lines,
        issues + builder.issues,
        adjuster.pooled,
        pool,
        adjuster.withheld_alone,
        list(parties.contact_ids),
    )


def conclude(inputs: Inputs, amounts: Sequence[Amount], batches: Tally) -> Result:
    """Assemble the amounts that no batch took, with what the batches left."""
    parties = Parties(inputs, Descriptions(inputs), {id_ for id_ in _contact_ids(inputs, amounts) if id_})
    reconciliation = Reconciliation(inputs, amounts)
    sorter = Sorter(inputs, parties, unit_parties(inputs), reconciliation)
    sorter.sort(amounts)
    adjuster = Adjuster(inputs, parties, sorter.drafts, reconciliation)
    adjuster.replacer.replace()
    item_issues.replace_unnamed(inputs, sorter)
    issues = list(item_issues.old_manual_lines(inputs, sorter.drafts))
    issues += item_issues.missing_parties(inputs, sorter)
    issues += doubts(sorter)
    issues += adjuster.adjust()
    issues += [*item_issues.generic_parties(inputs, sorter), *item_issues.crossed_matches(inputs, parties, amounts)]
    for amount in batches.pool:
        key = (amount.placement.concept, parties.pooled, NOBODY)
        sorter.drafts.setdefault(key, {}).setdefault(amount.placement.column, []).append(amount)
    for account_id, line in batches.accounts.items():
        reconciliation.lines[account_id].add(line)
    builder = RecordBuilder(inputs, parties, reconciliation)
    records = builder.build(sorter.drafts)
    if inputs.declaration.by_name.keys() & inputs.outline.withholding_columns:
        issues += item_issues.on_entries(inputs, WITHHOLDING_ALONE, adjuster.withheld_alone + batches.withheld_alone)
    issues += item_issues.doubtful(inputs, sorter)
    if inputs.wants_opinion:
        issues += opinion.second_opinion(inputs, parties, sorter.drafts, batches.objections)
    issues += builder.check_concepts({record.concept for record in records} | batches.concepts)
    return Result(
        records,
        [*issues, *builder.issues, *batches.issues, *reconciliation.differences()],
        adjuster.pooled + batches.pooled,
        reconciliation.lines,
        sorted(parties.contact_ids.union(batches.contact_ids)),
        batched_count=batches.record_count,
        batched_total=batches.total,
    )
