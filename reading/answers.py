"""What the accountant has answered. An answer holds for its pattern's later entries and years."""

from collections.abc import Mapping
from typing import NamedTuple

from .natures import Doubt, Verdict, Witness

# The topic of what an account holds. The others are the names of doubts, or the codes of causes.
ACCOUNT = "account"
# The choice that changes nothing.
AS_READ = "as_read"


class About(NamedTuple):
    topic: str
    account_id: int = 0
    # What its items are reported as until it is answered.
    nature: str = ""
    # That of its entries.
    pattern: str = ""
    # With none, it is for every third party that has no answer of its own.
    partner_id: int = 0


class Answer(NamedTuple):
    choice: str
    party: int | None = None


def about(verdict: Verdict, account_id: int) -> About:
    """Return what answers a verdict's doubt."""
    if verdict.doubt in (Doubt.BOUGHT, Doubt.NAME):
        return About(ACCOUNT, account_id)
    return About(verdict.doubt.name.lower(), account_id, verdict.nature)


class Answers(NamedTuple):
    given: Mapping[About, Answer]

    def choice(self, question: About, party: int | None = None) -> str | None:
        answer = self.given.get(question._replace(partner_id=party or 0)) or self.given.get(question)
        return answer.choice if answer else None

    def settle(self, verdict: Verdict, account_id: int, party: int | None) -> Verdict:
        choice = self.choice(about(verdict, account_id), party) if verdict.doubt else None
        return (
            verdict
            if choice is None
            else Verdict(choice, Witness.USER, party=verdict.party if choice == verdict.nature else None)
        )

    def on(self, topic: str) -> dict[About, Answer]:
        return {question: answer for question, answer in self.given.items() if question.topic == topic}
