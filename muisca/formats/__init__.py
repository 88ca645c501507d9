"""Every format version that the addon writes and checks."""

from ..declaration import Format
from . import balances, income, labour, payments, registers, taxes

FORMATS: dict[tuple[str, int], Format] = dict(
    sorted(
        ((declaration.code, declaration.version), declaration)
        for subject in (balances, income, labour, payments, registers, taxes)
        for declaration in subject.DECLARATIONS
    )
)
