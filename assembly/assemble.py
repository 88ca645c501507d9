"""The whole way from amounts to a result."""

from collections.abc import Iterator, Sequence

from ..ledger.causes import WITHHOLDING_ALONE
from ..ledger.readers import Amount
from . import item_issues, opinion, questions
from .adjustments import Adjuster
from .doubts import doubts
from .drafts import NOBODY, Sorter
from .inputs import Inputs
from .records import RecordBuilder
from .result import Result


def named_by_setup(inputs: Inputs) -> Iterator[int | None]:
    """Yield the contacts that can be given an amount which names another, or nobody."""
    yield from (inputs.filer_id, inputs.dian_id)
    yield from inputs.banks.contact_by_journal.values()
    yield from (rule.party_id for rule in inputs.outline.rules)
    yield from (each.contact_id for contract in inputs.contracts.values() for each in contract.participants)


def assemble(inputs: Inputs, manual_lines: Sequence[Amount]) -> Result:
    """Assemble a report whole, in memory."""
    inputs.source.add_up()
    return conclude(inputs, [*inputs.source.amounts(), *manual_lines], Result(objections=opinion.objections(inputs)))


def assemble_batch(inputs: Inputs, amounts: Sequence[Amount]) -> Result:
    """Assemble third parties that nothing else in the report bears on."""
    sorter = Sorter(inputs, amounts)
    adjuster = Adjuster(sorter)
    issues = [*doubts(sorter, of_batch=True), *adjuster.adjust()]
    pool = [
        amount._replace(placement=amount.placement._replace(concept=key[0], column=column))
        for key in [key for key in sorter.drafts if key[1] is sorter.parties.pooled]
        for column, own in sorter.drafts.pop(key).items()
        for amount in own
    ]
    result = RecordBuilder(sorter).build()
    result.issues[:0] = issues
    result.pooled, result.pool, result.withheld_alone = adjuster.pooled, pool, adjuster.withheld_alone
    return result


def conclude(inputs: Inputs, amounts: Sequence[Amount], batches: Result) -> Result:
    """Assemble the amounts that no batch took, with what the batches left."""
    sorter = Sorter(inputs, amounts, named_by_setup(inputs))
    adjuster, builder = Adjuster(sorter), RecordBuilder(sorter)
    adjuster.replacer.replace()
    if "payroll" in inputs.treatment.doubts:
        adjuster.replacer.replace_unnamed()
    issues = [*item_issues.old_manual_lines(inputs, sorter.drafts), *item_issues.missing_parties(inputs, sorter)]
    issues += [*doubts(sorter), *adjuster.adjust(), *item_issues.generic_parties(inputs, sorter)]
    issues += item_issues.crossed_matches(inputs, sorter.parties, amounts)
    for amount in batches.pool:
        key = (amount.placement.concept, sorter.parties.pooled, NOBODY)
        sorter.drafts.setdefault(key, {}).setdefault(amount.placement.column, []).append(amount)
    result = builder.build()
    result.pooled, result.withheld_alone = adjuster.pooled, adjuster.withheld_alone
    result.add(batches)
    if inputs.declaration.by_name.keys() & inputs.outline.withholding_columns:
        issues += item_issues.on_entries(inputs, WITHHOLDING_ALONE, result.withheld_alone)
    issues += item_issues.doubtful(inputs, sorter)
    if inputs.wants_opinion:
        issues += opinion.second_opinion(inputs, sorter.parties, sorter.drafts, batches.objections)
    issues += builder.check_concepts(result.concepts)
    issues = [*questions.by_pattern(inputs, issues), *result.issues, *sorter.reconciliation.differences()]
    result.issues = list(map(item_issues.in_its_source, issues))
    result.contact_ids = sorted(set(result.contact_ids))
    return result
