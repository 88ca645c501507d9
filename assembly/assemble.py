"""The whole way from amounts to a result."""

from collections.abc import Iterator, Sequence

from ..ledger.readers import Amount
from . import item_findings
from .adjustments import Adjuster
from .drafts import Sorter
from .job import Job
from .parties import Parties
from .reconciliation import Reconciliation
from .records import RecordBuilder
from .result import Result
from .units import unit_parties


def _contact_ids(job: Job, amounts: Sequence[Amount]) -> Iterator[int | None]:
    yield job.dian_id
    yield from job.banks.contact_by_journal.values()
    yield from (rule.party_id for rule in job.reader.setup.rules)
    yield from (amount.contact_id for amount in amounts)
    if len(job.declaration.parties) > 1:
        yield from (amount.second_id for amount in amounts)


def assemble(job: Job, amounts: Sequence[Amount]) -> Result:
    parties = Parties(job, {id_ for id_ in _contact_ids(job, amounts) if id_})
    reconciliation = Reconciliation(job, amounts)
    sorter = Sorter(job, parties, unit_parties(job), reconciliation)
    sorter.sort(amounts)
    adjuster = Adjuster(job, parties, sorter.drafts, reconciliation)
    findings = [*item_findings.missing_parties(job, sorter), *adjuster.adjust()]
    findings += [*item_findings.noticed(job, sorter), *item_findings.generic_parties(job, sorter)]
    builder = RecordBuilder(job, parties, reconciliation)
    records = builder.build(sorter.drafts)
    findings += [*builder.findings, *reconciliation.differences()]
    contact_ids = sorted(id_ for id_ in {*parties.contacts.reported_as, *parties.contacts.by_id} if id_ > 0)
    return Result(records, findings, adjuster.pooled, reconciliation.lines, contact_ids)
