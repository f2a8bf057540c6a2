"""Random sets with the same degrees as a given one: the null model of drug proximity."""

import numpy as np

from fastasp._base.run import Run
from fastasp._base.sorting import sorted_distinct
from fastasp._base.types import Array, Indices
from fastasp._native import core

_FULL_BIN, _WIDEST_BIN = 100, 1.25  # an "auto" bin's nodes, and its highest degree over its lowest


class DegreeBins:
    """Bins filled from the lowest degree up. Nodes of one degree stay together.

    Each has at least `size` nodes, and a short last bin joins the one before (Guney et al. 2016).
    With the size "auto", a bin also ends before its degrees grow unlike, however few it holds.
    """

    def __init__(self, degrees: Array, size: int | str) -> None:
        self._degrees = degrees.astype(np.int32)
        self._offsets, self._nodes = core.group(Run(), degrees.max(initial=0) + 1, self._degrees)
        starts, lowest = [0], int(degrees.min(initial=len(degrees)))
        for degree in sorted_distinct(self._degrees).tolist()[1:]:
            start = int(self._offsets[degree])
            if isinstance(size, str):
                is_cut = start - starts[-1] >= _FULL_BIN or degree > _WIDEST_BIN * lowest
            else:
                is_cut = min(start - starts[-1], len(degrees) - start) >= size
            if is_cut:
                starts.append(start)
                lowest = degree
        self._starts = np.array([*starts, len(degrees)], np.uint32)

    def _counts(self, members: Array) -> Array:
        """How many members each bin has."""
        bins = self._starts.searchsorted(self._offsets[self._degrees[members]], "right") - 1
        return np.bincount(bins, minlength=len(self._starts) - 1)

    def has_no_choice(self, members: Array) -> bool:
        """Whether the members fill their bins, so that every draw is the set itself."""
        counts = self._counts(members)
        return bool(((counts == 0) | (counts == np.diff(self._starts))).all())

    def redraw(self, members: Array, draws: int, rng: "np.random.Generator") -> Indices:
        """A row per draw, in which each member is replaced from its bin, without repeats."""
        parts = []
        for number, count in enumerate(self._counts(members).tolist()):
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
