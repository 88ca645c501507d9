"""Bank account events as records of format 1775."""

import re
from collections.abc import Collection, Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from odoo.tools import groupby

from ..muisca.checks import check_rows
from ..muisca.formats.registers import BANK_ACCOUNTS
from ..muisca.identity import Contact, identify
from ..muisca.party import Describer
from ..muisca.places import Gazetteer
from ..muisca.problems import Cause, Problem, _lt
from .result import Issue, Record, Result

EVENT_MODEL = "l10n_co_exogena.account.event"
ACCOUNT_TYPES = {"savings": "1", "current": "2"}
EVENT_TYPES = {"registration": "1", "modification": "2", "exclusion": "3"}
# A problem of the holder or the principal, with its name and its place in the record.
Fault = tuple[Problem, str, int]
SECOND = timedelta(seconds=1)
_PUNCTUATION = re.compile(r"[\W_]")

REGISTERED_TWICE = Cause.warning(
    "account_registered_twice",
    _lt("This first registration is of an account that was already enrolled. Correct its type or date, or delete it."),
)
AFTER_EXCLUSION = Cause.warning(
    "event_after_exclusion",
    _lt("It follows the account's exclusion, with no new registration. Correct its type or date, or delete it."),
)
PICK_GONE = Cause.error(
    "picked_event_gone",
    _lt("A picked record's event was deleted or moved to another month. To take it back, send a total replacement."),
)


class Facts(NamedTuple):
    """All that an event reports of an account."""

    number: str
    account_type: str
    holder: Contact
    principal: Contact | None


class Event(NamedTuple):
    id: int
    event_type: str
    # The type of the account's event before this one, in whatever month.
    previous_type: str | None
    moment: datetime  # Bogotá time
    facts: Facts
    contact_ids: tuple[int | None, int | None]


def plain_number(number: str) -> str:
    """Drop the punctuation only: letters stay, so that they are an error and never another account's number."""
    return _PUNCTUATION.sub("", number)


class Writer:
    def __init__(self, gazetteer: Gazetteer, surnames_first: bool) -> None:
        self._describers = [Describer(gazetteer, surnames_first, BANK_ACCOUNTS, g) for g in BANK_ACCOUNTS.parties]

    def describe(self, facts: Facts) -> tuple[dict[str, str | None], list[Fault]]:
        values = {"ncta": plain_number(facts.number) or None, "tcta": ACCOUNT_TYPES[facts.account_type]}
        faults = []
        for place, contact in enumerate((facts.holder, facts.principal)):
            if contact:
                texts, problems = self._describers[place].describe(contact, identify(contact))
                values.update(zip(self._describers[place].names, texts, strict=True))
                faults += [(problem, contact.name or contact.number or facts.number, place) for problem in problems]
        return values, faults


def distinct_moments(events: Sequence[Event], last_day: date) -> dict[int, datetime]:
    """Give each event of an account number a second of its own, keeping their order and their month."""
    moments = {}
    for _, same in groupby(events, lambda event: plain_number(event.facts.number)):
        earliest, latest = datetime.min, datetime.combine(last_day, time(23, 59, 59))
        for event in same:
            moments[event.id] = max(event.moment, earliest)
            earliest = moments[event.id] + SECOND
        for event in reversed(same):
            moments[event.id] = min(moments[event.id], latest)
            latest = moments[event.id] - SECOND
    return moments


def assemble_events(events: Sequence[Event], writer: Writer, last_day: date, picked: Collection[int] | None) -> Result:
    """`events` are the whole month's, in order, so that a picked one keeps the second that it has among them."""
    moments = distinct_moments(events, last_day)
    own = [event for event in events if picked is None or event.id in picked]
    described = {event.id: writer.describe(event.facts) for event in own}
    records = [_record(event, described[event.id][0], moments[event.id]) for event in own]
    faults = {id_: found for id_, (_, found) in described.items()}
    gone = [Issue(PICK_GONE())] if len(own) < len(picked or ()) else []
    return Result(records, len(records), issues=gone + _issues(own, records, faults))


def _record(event: Event, values: dict[str, str | None], moment: datetime) -> Record:
    values.update(tevt=EVENT_TYPES[event.event_type], fecevt=moment.isoformat(timespec="seconds"))
    row, principal = tuple(map(values.get, BANK_ACCOUNTS.names)), event.facts.principal
    first = event.facts.holder.name, values["nittc"] or ""
    second = principal.name if principal else "", values.get("nitman") or ""
    return Record(row, "", *first, *second, contact_key=event.contact_ids[0] or 0, second_key=event.id)


def _issues(events: Sequence[Event], records: Sequence[Record], faults: dict[int, list[Fault]]) -> list[Issue]:
    """One issue for a fault that several events share, so that they are corrected together."""
    found: dict[tuple[object, ...], tuple[Problem, str, int | None, dict[int, None]]] = {}

    def add(event: Event, problem: Problem, subject: str, contact_id: int | None = None) -> None:
        key = (problem.cause.code, *problem.values.values(), subject, contact_id)
        found.setdefault(key, (problem, subject, contact_id, {}))[3][event.id] = None

    for event in events:
        for problem, name, place in faults[event.id]:
            add(event, problem, name, event.contact_ids[place])
        if event.event_type == "registration" and event.previous_type not in (None, "exclusion"):
            add(event, REGISTERED_TWICE(), event.facts.number)
        elif event.event_type != "registration" and event.previous_type == "exclusion":
            add(event, AFTER_EXCLUSION(), event.facts.number)
    number_title = BANK_ACCOUNTS.by_name["ncta"].title
    for index, problem in check_rows(BANK_ACCOUNTS, [record.row for record in records]):
        event = events[index]
        # A faulty party leaves attributes empty, and its own problem says why.
        if problem.values.get("column") == number_title or not any(fault[0].is_error for fault in faults[event.id]):
            add(event, problem, event.facts.number)
    return [Issue(problem, subject, EVENT_MODEL, list(ids), id_) for problem, subject, id_, ids in found.values()]
