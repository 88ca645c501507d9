"""Every format version that the addon writes and checks. A declaration holds all that sets its format apart."""

from ..declaration import Format, Treatment
from . import balances, income, labour, payments, registers, taxes

_SUBJECTS = (balances, income, labour, payments, registers, taxes)
_DECLARED = (each for subject in _SUBJECTS for each in vars(subject).values() if isinstance(each, Format))
FORMATS: dict[tuple[str, int], Format] = dict(sorted(((each.code, each.version), each) for each in _DECLARED))
TREATMENTS: dict[str, Treatment] = {each.code: each.treatment for each in FORMATS.values() if each.treatment}


def nearest_format(account_code: str) -> str:
    """Return the format whose accounts are most like this one."""
    prefixes = ((prefix, code) for code, treatment in TREATMENTS.items() for prefix in treatment.neighbours)
    return max((len(prefix), code) for prefix, code in prefixes if account_code.startswith(prefix))[1]
