"""Random sets with the same degrees as a given one: the null model of drug proximity."""

import numpy as np

from fastasp._native import core
from fastasp._run import Run
from fastasp._sorting import sorted_distinct
from fastasp._types import Array, Indices


class DegreeBins:
    """Bins of at least `size` nodes, filled from the lowest degree up.

    Nodes of one degree stay together, and a short last bin joins the one before.
    """

    def __init__(self, degrees: Array, size: int) -> None:
        self._degrees = degrees.astype(np.int32)
        self._offsets, self._nodes = core.group(Run(), degrees.max(initial=0) + 1, self._degrees)
        starts = [0]
        for end in sorted_distinct(self._offsets).tolist():
            if end - starts[-1] >= size and len(degrees) - end >= size:
                starts.append(end)
        self._starts = np.array([*starts, len(degrees)], np.uint32)

    def redraw(self, members: Array, draws: int, rng: "np.random.Generator") -> Indices:
        """A row per draw, in which each member is replaced from its bin, without repeats."""
        bins = self._starts.searchsorted(self._offsets[self._degrees[members]], "right") - 1
        parts = []
        for number, count in enumerate(np.bincount(bins).tolist()):
            if count:
                pool = self._nodes[self._starts[number] : self._starts[number + 1]]
                parts.append(pool[_samples(len(pool), count, draws, rng)])
        return np.hstack(parts)


def _samples(population: int, count: int, draws: int, rng: "np.random.Generator") -> Array:
    """`draws` rows of `count` distinct numbers below `population`."""
    if count * count > 16 * population:
        return np.array([rng.choice(population, count, replace=False) for _ in range(draws)])
    # Floyd's algorithm, on all draws at once.
    chosen = np.empty((count, draws), np.int32)
    for i, top in enumerate(range(population - count, population)):
        pick = rng.integers(top + 1, size=draws, dtype=np.int32)
        chosen[i] = np.where((chosen[:i] == pick).any(axis=0), top, pick)
    return chosen.T
