"""Shareholders' percentages as format 1010 writes them: digits, and how many of them are decimals."""

from collections.abc import Sequence
from heapq import nlargest

USUAL_DECIMALS = 2
MAX_DECIMALS = 6


def percentages(values: Sequence[int]) -> list[tuple[str, str]]:
    """Each holder's (`por`, `dec`). They add up to exactly 100, unless nobody holds anything."""
    owned = [max(value, 0) for value in values]
    if not (total := sum(owned)):
        return [("0", str(USUAL_DECIMALS))] * len(owned)
    for decimals in range(USUAL_DECIMALS, MAX_DECIMALS + 1):
        units = 100 * 10**decimals
        shares, remainders = map(list, zip(*(divmod(value * units, total) for value in owned), strict=True))
        # What rounding down leaves over goes to the largest remainders.
        for index in nlargest(units - sum(shares), range(len(owned)), key=remainders.__getitem__):
            shares[index] += 1
        if all(share or not value for share, value in zip(shares, owned, strict=True)):
            break
    return [(str(share), str(decimals)) for share in shares]
