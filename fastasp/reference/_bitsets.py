"""Memoised iterative deepening (Naylor, Moore and Mokhov), with big integers as sets.

What lies within d + 1 hops of v is v's own set at d hops joined with its neighbours' sets. So
each level follows from the one before with one OR per edge, and no search is ever repeated.
"""

from collections.abc import Iterator


def levels(neighbours: list[list[int]]) -> Iterator[list[int]]:
    """For d = 0, 1, ... up to the fixed point, the set within d hops of each node."""
    previous, level = None, [1 << v for v in range(len(neighbours))]
    while level != previous:
        yield level
        previous, level = level, []
        for within, adjacent in zip(previous, neighbours, strict=True):
            for u in adjacent:
                within |= previous[u]
            level.append(within)


def histogram(neighbours: list[list[int]]) -> list[int]:
    """The pairs at distance d are those within d hops that are not within d - 1."""
    sizes = [sum(within.bit_count() for within in level) for level in levels(neighbours)]
    return [0] + [sizes[d] - sizes[d - 1] for d in range(1, len(sizes))]
