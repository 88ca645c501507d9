"""The contract and participant, or the trust, that a file's row names."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..muisca.declaration import Format
from ..muisca.formats.rarer import TRUST_PAYMENTS, TRUST_SUBTYPES
from ..muisca.identity import Contact, identify
from ..muisca.problems import Cause, Problem, _lt
from ..muisca.text import alphanumeric

UNKNOWN_PARTICIPANT = Cause.error(
    "import_unknown_participant",
    _lt("No contract of this kind and number has %(number)s as a participant. Correct the row, or create it first."),
)
WHICH_CONTRACT = Cause.error(
    "import_which_contract", _lt("%(number)s takes part in several such contracts. Give the contract's number.")
)
NO_TRUST = Cause.error(
    "import_no_trust", _lt("A trust needs its type, one of that type's subtypes, and a number of up to 14 characters.")
)


class Stake(NamedTuple):
    """One participant of one contract."""

    contract_id: int
    participant_id: int
    kind: str
    contract_number: str


class Qualifier(NamedTuple):
    """In the order of a manual line's fields."""

    contract_id: int | None = None
    participant_id: int | None = None
    trust_subtype: str | None = None
    trust_number: str | None = None


def kept(declaration: Format, stakes: Mapping[str, Sequence[Stake]]) -> Sequence[str]:
    """Return the qualifiers that a manual line can stand for. A worker's need a contract."""
    if "nitpcc" in declaration.qualifiers and not stakes:
        return ()
    return [name for name in declaration.qualifiers if name != "identfc"]


def _trust(texts: Mapping[str, str]) -> Qualifier | tuple[str, Problem]:
    kind, subtype, number = (texts.get(name, "") for name in TRUST_PAYMENTS.qualifiers)
    subtype = re.split(r"\D", subtype)[0].lstrip("0")
    is_known = subtype in TRUST_SUBTYPES and kind in ("", subtype[0]) and 0 < len(number) <= 14
    return Qualifier(trust_subtype=subtype, trust_number=number) if is_known else ("sfide", NO_TRUST())


def read(
    declaration: Format, texts: Mapping[str, str], stakes: Mapping[str, Sequence[Stake]]
) -> Qualifier | tuple[str, Problem]:
    """Return what the row names, or a column and what is wrong there. `stakes` are by the participant's number."""
    if declaration is TRUST_PAYMENTS:
        return _trust(texts)
    names = ("tdocpcc", "nitpcc") if "nitpcc" in declaration.qualifiers else ("tdopa", "nidpa")
    kind, typed = (texts.get(name, "") for name in names)
    if not kept(declaration, stakes) or (names[1] == "nitpcc" and not typed.strip("0")):
        return Qualifier()
    number = identify(Contact(0, "", True, typed, kind or "31", "CO")).number or typed
    wanted = alphanumeric(texts.get("ncon", "") or texts.get("identfc", "")).casefold()
    found = [
        each
        for each in stakes.get(number, ())
        if texts.get("tcon", each.kind) == each.kind and wanted in ("", alphanumeric(each.contract_number).casefold())
    ]
    # A version that has no contract's number writes the same record for any of one kind.
    alike = {(each.kind, "ncon" in declaration.by_name and each.contract_number) for each in found}
    if len(alike) != 1:
        return names[1], (WHICH_CONTRACT if found else UNKNOWN_PARTICIPANT)(number=number)
    return Qualifier(*found[0][:2])
