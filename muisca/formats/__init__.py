"""Every format version that the addon writes and checks. A declaration holds all that sets its format apart."""

from ..declaration import Format, Treatment
from . import balances, collaboration, income, labour, payments, rarer, registers, taxes

_SUBJECTS = (balances, collaboration, income, labour, payments, rarer, registers, taxes)
_DECLARED = (each for subject in _SUBJECTS for each in vars(subject).values() if isinstance(each, Format))
FORMATS: dict[tuple[str, int], Format] = dict(sorted(((each.code, each.version), each) for each in _DECLARED))
TREATMENTS: dict[str, Treatment] = {each.code: each.treatment for each in FORMATS.values() if each.treatment}
LATEST = {each.code: each for each in FORMATS.values()}
OF_CONTRACTS = tuple(code for code, treatment in TREATMENTS.items() if treatment.base)
# By format, those whose concepts it takes.
CONCEPT_LISTS = {code: tuple(filter(None, (each.concepts_of, code))) for code, each in LATEST.items() if each.concept}


def read_as(declaration: Format) -> Format:
    """Return the version whose columns a format's amounts have until they are written."""
    return LATEST[declaration.treatment.base] if declaration.treatment and declaration.treatment.base else declaration


def nearest_format(account_code: str) -> str:
    """Return the format whose accounts are most like this one."""
    prefixes = ((prefix, code) for code, treatment in TREATMENTS.items() for prefix in treatment.neighbours)
    return max((len(prefix), code) for prefix, code in prefixes if account_code.startswith(prefix))[1]
