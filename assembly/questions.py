"""One question for each pattern, in place of an issue for each entry."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from ..ledger import questions
from ..ledger.questions import Question
from ..ledger.readers import Amount
from ..muisca.problems import Cause
from ..muisca.text import pesos
from ..reading.answers import About, about
from ..reading.sharing import grouped, summed, total
from .drafts import Key, Sorter, value
from .inputs import Inputs
from .result import ACCOUNT, Issue, steps

ITEM = "account.move.line"
# The rest are answered together.
PARTIES_LISTED = 200


def worth_asking(sorter: Sorter) -> list[tuple[Amount, Key | None]]:
    """Return the amounts in doubt, less the questions that move under 3 UVT for a third party and no withholding."""
    inputs, columns = sorter.inputs, sorter.inputs.outline.withholding_columns

    def is_question(amount: Amount) -> bool:
        return amount.placement.cause in questions.ON_ACCOUNT or amount.placement.cause in questions.ON_ENTRIES

    def withholds(amount: Amount, key: Key | None) -> bool:
        is_paid = amount.placement.reason in ("paid_to_dian", "offset")
        return is_paid or bool(key and any(map(sorter.drafts.get(key, {}).get, columns)))

    sizes = summed((key and key[1], abs(amount.balance)) for amount, key in sorter.doubtful if is_question(amount))
    return [
        (amount, key)
        for amount, key in sorter.doubtful
        if not is_question(amount) or sizes[key and key[1]] >= inputs.least_asked or withholds(amount, key)
    ]


def _place(inputs: Inputs, amounts: list[Amount]) -> str:
    placement = max(amounts, key=lambda amount: abs(amount.balance)).placement
    column = inputs.declaration.by_name.get(placement.column)
    return f"{inputs.declaration.code} · {placement.concept or (column.title if column else placement.column)}"


def _parties(cause: Cause, amounts: Iterable[Amount]) -> list[tuple[int, int]]:
    sizes = summed((amount.contact_id, value([amount])) for amount in amounts if cause in questions.BY_PARTY)
    named = ((id_, round(size)) for id_, size in sizes.items() if id_ and size)
    return sorted(named, key=lambda pair: -pair[1])[:PARTIES_LISTED]


def on_accounts(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    """Ask what an account's items hold, once for those that have the same evidence."""

    def topic(amount: Amount) -> About:
        verdict, account_id = amount.placement.verdict, amount.account_id or 0
        return (
            about(verdict, account_id)
            if questions.OF_DOUBT.get(verdict.doubt) is cause
            else About(cause.code, account_id)
        )

    for asked, own in sorted(grouped(amounts, topic).items()):
        if size := abs(value(own)):
            entries, verdict = inputs.source.entries(steps(own)), own[0].placement.verdict
            choices = questions.ON_ACCOUNT[cause]
            reported = choices[0] if asked.topic == cause.code and not asked.nature else verdict.nature
            if cause is questions.BOUGHT and not reported:
                reported = "goods" if own[0].placement.concept == "5007" else "other_cost"
            choices = tuple(dict.fromkeys((reported, *choices)))
            ids = [entry.move_id for entry in entries]
            question = Question(asked, choices, ids, reported, verdict.witness, _parties(cause, own))
            problem, name = (
                cause(amount=pesos(size), place=_place(inputs, own)),
                inputs.name_of(ACCOUNT, asked.account_id),
            )
            item_ids = [id_ for entry in entries for id_ in entry.item_ids]
            yield Issue(problem, name, ITEM, item_ids, amount=size, question=question.as_json())


def _merged(issues: list[Issue], asked: About, sizes: Mapping[int, tuple[str, Decimal]]) -> Issue:
    first, cause = issues[0], issues[0].problem.cause
    entry_ids = list(dict.fromkeys(issue.entry_id for issue in issues))
    size = total(issue.amount for issue in issues)
    # 1006 and 1007 ask this one in the same words.
    shown = total(sizes[id_][1] for id_ in entry_ids) if cause is questions.CONSUMERS else size
    choices = questions.ON_ENTRIES.get(cause) or questions.ON_ACCOUNT.get(cause)
    return first._replace(
        problem=cause(**first.problem.values | {"amount": pesos(shown)}),
        subject=f"{first.subject} (+{len(entry_ids) - 1})" if entry_ids[1:] else first.subject,
        ids=[id_ for issue in issues for id_ in issue.ids],
        amount=size,
        question=Question(asked, choices, entry_ids).as_json() if choices else None,
    )


def by_pattern(inputs: Inputs, issues: list[Issue]) -> list[Issue]:
    """Merge the issues of one cause about entries of one pattern, and drop the questions that have an answer.

    One that was accepted by itself stays as it is, and so accepted.
    """
    accepted = inputs.accepted(issues) if any(issue.entry_id for issue in issues) else ()
    apart = [issue for place, issue in enumerate(issues) if not issue.entry_id or place in accepted]
    on_entries = [issue for place, issue in enumerate(issues) if issue.entry_id and place not in accepted]
    patterns = inputs.source.patterns({issue.entry_id for issue in on_entries})

    def topic(issue: Issue) -> About:
        return issue.about or About(issue.problem.cause.code, pattern=patterns[issue.entry_id][0])

    merged = (_merged(own, asked, patterns) for asked, own in grouped(on_entries, topic).items())
    return [issue for issue in (*apart, *merged) if not _is_answered(inputs, issue)]


def _is_answered(inputs: Inputs, issue: Issue) -> bool:
    asked = issue.question
    return asked is not None and About(*(asked[name] for name in About._fields)) in inputs.outline.answers.given
