"""Shareholders' percentages as format 1010 writes them: digits, and how many of them are decimals."""

from collections.abc import Sequence

USUAL_DECIMALS = 2
MAX_DECIMALS = 6


def percentages(values: Sequence[int]) -> list[tuple[str, str]]:
    """Each holder's (`por`, `dec`). They add up to exactly 100, unless nobody holds anything."""
    owned = [max(value, 0) for value in values]
    if not any(owned):
        return [("0", str(USUAL_DECIMALS))] * len(owned)
    for decimals in range(USUAL_DECIMALS, MAX_DECIMALS + 1):
        shares = _largest_remainder(owned, 100 * 10**decimals)
        if all(share or not value for share, value in zip(shares, owned, strict=True)):
            break
    return [(str(share), str(decimals)) for share in shares]


def _largest_remainder(values: Sequence[int], units: int) -> list[int]:
    total = sum(values)
    shares = [value * units // total for value in values]
    by_remainder = sorted(range(len(values)), key=lambda index: -(values[index] * units % total))
    for index in by_remainder[: units - sum(shares)]:
        shares[index] += 1
    return shares
