"""Edges by node, with repeats and self-loops, which the kernels' neighbour lists leave out."""

import numpy as np

from fastasp._native import core
from fastasp._pieces import built, pieces, taken
from fastasp._run import Run
from fastasp._types import Array, Indices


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

    def keys(at: slice) -> Array:
        first, second = ends[at].T
        if not directed:
            first, second = np.minimum(first, second), np.maximum(first, second)
        return np.asarray(first.astype(np.int64) << 32 | second)

    return built(len(ends), np.int64, keys)


def sorted_edge_keys(n: int, ends: Array, directed: bool) -> Array:
    """`np.sort` of the keys, by a counting sort on each end in turn, which Ctrl-C can stop."""

    def sorted_by(keys: Array, shift: int) -> Array:
        nodes = built(len(keys), np.int32, lambda at: keys[at] >> shift & 0xFFFFFFFF)
        return taken(keys, core.group(Run(), n, nodes)[1])

    return sorted_by(sorted_by(edge_keys(ends, directed), 0), 32)


def number_edges(ends: Array, directed: bool) -> tuple[Indices, Array]:
    """A number per edge, equal for parallel edges, and the first edge that has each number."""
    return core.number_integers(Run(), edge_keys(ends, directed))


def imbalance(ends: Array, numbers: Indices, amounts: Array) -> Array:
    """For each number, the amounts of its edges that lead to a higher node, less the others."""
    sums = np.zeros(int(numbers.max(initial=-1)) + 1)
    for at in pieces(len(ends)):
        signs = np.sign(ends[at, 1] - ends[at, 0])
        np.add.at(sums, numbers[at], signs * amounts[at].astype(float))
    return sums


def distinct_edges(ends: Array, directed: bool) -> Array:
    """The position of the first of each set of parallel edges."""
    return number_edges(ends, directed)[1]


def simple_edges(ends: Array, directed: bool) -> Array:
    """The positions of the edges that a simple graph keeps: the distinct ones, without loops."""
    kept = distinct_edges(ends, directed)
    return np.asarray(kept[ends[kept, 0] != ends[kept, 1]])
