"""Edges by node, with repeats and self-loops, which the kernels' neighbour lists leave out."""

import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._native import core


class Incidence:
    """The edge ends at each node. End 2e is the source of edge e, and end 2e + 1 its target."""

    def __init__(self, n: int, ends: Indices) -> None:
        self._node_at = ends.ravel()
        self._offsets, self._ends = core.group(Run(), n, self._node_at)

    def links(self, v: int, out: bool, into: bool) -> tuple[Indices, Indices]:
        """For each end at `v` of an outgoing or incoming edge: the edge, and its other node."""
        ends = self._ends[self._offsets[v] : self._offsets[v + 1]]
        if out != into:
            ends = ends[ends % 2 == into]
        return ends // 2, self._node_at[ends ^ 1]


def distinct(values: Array) -> list[int]:
    return list(dict.fromkeys(values.tolist()))


def edge_keys(ends: Array, directed: bool) -> Array:
    """An integer per edge, equal for parallel edges."""
    first, second = ends.T
    if not directed:
        first, second = np.minimum(first, second), np.maximum(first, second)
    keys: Array = first.astype(np.int64)
    keys <<= 32
    keys |= second
    return keys


def find_arcs(lists: tuple[Array, Array], tails: Array, heads: Array) -> Array:
    """The place in the neighbour lists of the arc from each tail to its head, or else -1."""
    offsets, items = lists
    n = len(offsets) - 1
    # The keys are sorted, as each list is. A last one, beyond them all, ends every search.
    keys = (np.arange(n + 1, dtype=np.int64) * n).repeat(np.append(np.diff(offsets), 1))
    keys[:-1] += items
    wanted = tails.astype(np.int64) * n + heads
    near = keys.searchsorted(wanted)
    return np.where(keys[near] == wanted, near, -1)


def number_edges(ends: Array, directed: bool) -> tuple[Indices, Array]:
    """A number per edge, equal for parallel edges, and the first edge that has each number."""
    return core.number_integers(Run(), edge_keys(ends, directed))


def imbalance(ends: Array, numbers: Indices, amounts: Array) -> Array:
    """For each number, the amounts of its edges that lead to a higher node, less the others."""
    return np.bincount(numbers, np.sign(ends[:, 1] - ends[:, 0]) * amounts.astype(float))


def distinct_edges(ends: Array, directed: bool) -> Array:
    """The position of the first of each set of parallel edges."""
    return number_edges(ends, directed)[1]


def simple_edges(ends: Array, directed: bool) -> Array:
    """The positions of the edges that a simple graph keeps: the distinct ones, without loops."""
    return without_loops(ends, distinct_edges(ends, directed))


def nearest_copies(ends: Array, directed: bool, lengths: Array) -> Array:
    """`simple_edges`, but with the first of the shortest copies in place of the first copy."""
    numbers, firsts = number_edges(ends, directed)
    least = np.full(len(firsts), np.inf)
    np.minimum.at(least, numbers, lengths)
    shortest = np.flatnonzero(lengths == least[numbers])
    nearest = np.full(len(firsts), len(ends))
    np.minimum.at(nearest, numbers[shortest], shortest)
    return without_loops(ends, nearest)


def without_loops(ends: Array, among: Array) -> Array:
    """The positions in `among` of the edges that join two different nodes."""
    return np.asarray(among[(ends[:, 0] != ends[:, 1])[among]])
