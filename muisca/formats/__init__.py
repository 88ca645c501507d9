"""Every format version that the addon writes and checks. A declaration holds all that sets its format apart."""

from ..declaration import Format
from ..treatment import Treatment
from . import balances, income, labour, payments, registers, taxes

FORMATS: dict[tuple[str, int], Format] = dict(
    sorted(
        ((declaration.code, declaration.version), declaration)
        for subject in (balances, income, labour, payments, registers, taxes)
        for declaration in subject.DECLARATIONS
    )
)
TREATMENTS: dict[str, Treatment] = {each.code: each.treatment for each in FORMATS.values() if each.treatment}


def nearest_format(account_code: str) -> str:
    """Return the format whose accounts are most like this one."""
    return max(
        (len(prefix), code)
        for code, treatment in TREATMENTS.items()
        for prefix in treatment.neighbours
        if account_code.startswith(prefix)
    )[1]
