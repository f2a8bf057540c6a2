"""Knockouts by lengths, each of which is a new search of what is left."""

import numpy as np

from fastasp._graph.incidence import find_arcs
from fastasp._native import core
from fastasp._pieces import built, counts_of, positions_of, renumbering, repeated, taken
from fastasp._query import query_of
from fastasp._run import Run
from fastasp._types import Array, Indices


def without(adjacency: core.Adjacency, kept: Array, pairs: Indices) -> core.Adjacency:
    """The graph on the nodes flagged in `kept`, without the edges in `pairs` (u, v, u, v, ...)."""
    assert adjacency.lengths is not None
    number, ends = renumbering(kept), pairs.reshape(-1, 2)
    if not adjacency.directed:
        ends = np.vstack([ends, ends[:, ::-1]])

    def side(lists: tuple[Array, Array], lengths: Array, ends: Array) -> tuple[Array, Array, Array]:
        offsets, items = lists
        stays = repeated(kept, offsets) & taken(kept, items)
        if len(ends):
            gone = find_arcs(lists, *ends.T)
            stays[gone[gone >= 0]] = False
        places, bounds = positions_of(stays), taken(offsets, np.append(kept, True))
        starts = built(len(bounds), np.uint32, lambda at: places.searchsorted(bounds[at]))
        return starts, taken(number, taken(items, places)), taken(lengths, places)

    out = side(adjacency.out, adjacency.lengths[0], ends)
    if not adjacency.directed:
        return core.received_adjacency(out[:2], None, out[2:])
    into = side(adjacency.into, adjacency.lengths[1], ends[:, ::-1])
    return core.received_adjacency(out[:2], into[:2], (out[2], into[2]))


def recomputed(
    run: Run, adjacency: core.Adjacency, nodes: Indices, pairs: Indices, within_largest: bool
) -> tuple[int, int, int, float, float, float, int, float]:
    """The fields of an Outcome, all but `unit`."""
    kept = np.ones(adjacency.n, bool)
    kept[nodes] = False
    left = without(adjacency, kept, pairs)
    component = core.components(run, left)
    sizes = counts_of(component)
    sums = for_mean = core.length_stats(run, left, query_of())
    if within_largest and len(sizes) > 1:
        largest = without(left, component == sizes.argmax(), pairs[:0])
        for_mean = core.length_stats(run, largest, query_of())
    return left.n, int(sizes.max()), *sums, *for_mean[:2]
