"""Knockouts by lengths, each of which is a new search of what is left."""

import numpy as np

from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._graph.incidence import find_arcs
from fastasp._native import core

_PAIRS_AT_ONCE = 1 << 22


def without(adjacency: core.Adjacency, kept: Array, pairs: Indices) -> core.Adjacency:
    """The graph on the nodes flagged in `kept`, without the edges in `pairs` (u, v, u, v, ...)."""
    assert adjacency.lengths is not None
    number, ends = (np.cumsum(kept, dtype=np.int32) - 1), pairs.reshape(-1, 2)
    if not adjacency.directed:
        ends = np.vstack([ends, ends[:, ::-1]])

    def side(lists: tuple[Array, Array], lengths: Array, ends: Array) -> tuple[Array, Array, Array]:
        offsets, items = lists
        stays = kept.repeat(np.diff(offsets)) & kept[items]
        if len(ends):
            gone = find_arcs(lists, *ends.T)
            stays[gone[gone >= 0]] = False
        places, bounds = np.flatnonzero(stays), offsets[np.append(kept, True)]
        starts = places.searchsorted(bounds).astype(np.uint32)
        return starts, number[items[places]], lengths[places]

    out = side(adjacency.out, adjacency.lengths[0], ends)
    if not adjacency.directed:
        return core.received_adjacency(out[:2], None, out[2:])
    into = side(adjacency.into, adjacency.lengths[1], ends[:, ::-1])
    return core.received_adjacency(out[:2], into[:2], (out[2], into[2]))


def zero_arcs(adjacency: core.Adjacency) -> core.Adjacency | None:
    """The graph of the arcs of length 0, in hops, or None if there are none."""
    assert adjacency.lengths is not None
    arcs, (offsets, heads) = np.flatnonzero(adjacency.lengths[0] == 0), adjacency.out
    if not len(arcs):
        return None
    ends = np.column_stack([offsets.searchsorted(arcs, "right") - 1, heads[arcs]])
    return core.build_adjacency(Run(), adjacency.n, ends.astype(np.int32), adjacency.directed)


def recomputed(
    run: Run,
    adjacency: core.Adjacency,
    zeros: core.Adjacency | None,
    nodes: Indices,
    pairs: Indices,
    within_largest: bool,
) -> tuple[int, int, int, float, float, float, int, float, float]:
    """The fields of an Outcome, all but `unit`."""
    kept = np.ones(adjacency.n, bool)
    kept[nodes] = False
    left = without(adjacency, kept, pairs)
    component = core.components(run, left)
    sizes = np.bincount(component, minlength=1)
    sums = for_mean = core.length_stats(run, left, query_of())
    if within_largest and len(sizes) > 1:
        largest = without(left, component == sizes.argmax(), pairs[:0])
        for_mean = core.length_stats(run, largest, query_of())
    inverses = sums[3]
    if zeros is not None:
        cluster = core.components(run, zeros)
        is_hit = np.isin(cluster, cluster[np.append(nodes, pairs)]) & kept
        if (np.bincount(cluster[is_hit]) > 1).any():
            inverses = _without_zero_pairs(run, left, zeros, kept, is_hit)
    return left.n, int(sizes.max()), *sums, *for_mean[:2], inverses


def _without_zero_pairs(
    run: Run, left: core.Adjacency, zeros: core.Adjacency, kept: Array, is_hit: Array
) -> float:
    """The sum of 1 / distance in what is left, without the pairs that were at distance 0.

    Such a pair can have moved apart only if `is_hit` flags its nodes. Taking those pairs out of the
    whole sum could cancel most of its digits, so their sources are summed again.
    """
    number, targets = (np.cumsum(kept, dtype=np.int32) - 1), np.flatnonzero(kept).astype(np.int32)
    total = core.length_stats(run, left, query_of(number[kept & ~is_hit]))[3]
    hit, step = np.flatnonzero(is_hit).astype(np.int32), max(_PAIRS_AT_ONCE // left.n, 1)
    for sources in np.split(hit, range(step, len(hit), step)):
        now = np.empty((len(sources), left.n))
        core.length_distances(run, left, query_of(number[sources]), now)
        hops = np.full(now.shape, -1, np.int32)
        core.distances(run, zeros, query_of(sources, targets), hops)
        total += float((1 / now[hops < 0]).sum())
    return total
