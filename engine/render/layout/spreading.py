"""Moving a column of labels apart, as little as will do."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise


def spread(wanted: Sequence[float], crossings: Sequence[float], height: float, spacing: float) -> list[float]:
    """Heights at least `spacing` apart, in the same order, and clear of the lines at `crossings`.

    >>> spread([50, 52, 90], [], 100, 10)
    [46.0, 56.0, 90.0]
    """
    lines, clear = sorted(crossings), 0.65 * spacing
    bounds = [(a + clear, b - clear) for a, b in pairwise([-clear - spacing / 2, *lines, height + 2 * clear])]
    room = [max(0, int((high - low) // spacing) + 1) for low, high in bounds]
    groups: list[list[int]] = [[] for _ in bounds]
    for index in sorted(range(len(wanted)), key=lambda i: wanted[i]):
        groups[bisect(lines, wanted[index])].append(index)
    # What does not fit between two lines moves up past one, or failing that down.
    for at in range(len(groups) - 1):
        while len(groups[at]) > room[at]:
            groups[at + 1].insert(0, groups[at].pop())
    for at in range(len(groups) - 1, 0, -1):
        while len(groups[at]) > room[at]:
            groups[at - 1].append(groups[at].pop(0))
    placed: dict[int, float] = {}
    for group, (low, high) in zip(groups, bounds, strict=True):
        placed |= dict(zip(group, _apart([wanted[i] for i in group], low, high, spacing), strict=True))
    return [placed[index] for index in range(len(wanted))]


def _apart(wanted: list[float], low: float, high: float, spacing: float) -> list[float]:
    """Neighbours that touch are pooled about their mean."""
    pools: list[list[float]] = []
    for rank, value in enumerate(wanted):
        pools.append([value - rank * spacing])
        while len(pools) > 1 and _mean(pools[-2]) > _mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    top = high - (len(wanted) - 1) * spacing
    bases = [min(max(_mean(pool), low), top) for pool in pools for _ in pool]
    return [base + rank * spacing for rank, base in enumerate(bases)]


def _mean(values: list[float]) -> float:
    return sum(values) / len(values)
