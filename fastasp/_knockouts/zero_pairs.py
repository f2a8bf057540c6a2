"""Pairs at distance 0 add no inverse. A knockout that parts them must not look like a gain."""

from collections.abc import Sequence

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


def _zero_arcs(adjacency: core.Adjacency) -> core.Adjacency | None:
    """The graph of the arcs of length 0, in hops, or None if there are none."""
    assert adjacency.lengths is not None
    arcs, (offsets, heads) = np.flatnonzero(adjacency.lengths[0] == 0), adjacency.out
    if not len(arcs):
        return None
    ends = np.column_stack([offsets.searchsorted(arcs, "right") - 1, heads[arcs]])
    return core.build_adjacency(Run(), adjacency.n, ends.astype(np.int32), adjacency.directed)


def kept_inverses(
    run: Run, adjacency: core.Adjacency, sets: Sequence[Indices], edges: bool, inverses: list[float]
) -> list[float]:
    """Each set's sum of 1 / distance, without the pairs that were at distance 0."""
    if (zeros := _zero_arcs(adjacency)) is None:
        return inverses
    cluster, sums = core.components(run, zeros), inverses.copy()
    for i, members in enumerate(sets):
        kept = np.ones(adjacency.n, bool)
        kept[members] = edges
        is_hit = np.isin(cluster, cluster[members]) & kept
        if (np.bincount(cluster[is_hit]) > 1).any():
            left = without(adjacency, kept, members if edges else members[:0])
            sums[i] = _without_zero_pairs(run, left, zeros, kept, is_hit)
    return sums


def _without_zero_pairs(
    run: Run, left: core.Adjacency, zeros: core.Adjacency, kept: Array, is_hit: Array
) -> float:
    """The sum of 1 / distance in what is left, without the pairs that were at distance 0.

    Such a pair can have moved apart only if `is_hit` flags its nodes. Taking those pairs out of the
    whole sum could cancel most of its digits, so their sources are summed again.
    """
    number, targets = (np.cumsum(kept, dtype=np.int32) - 1), np.flatnonzero(kept).astype(np.int32)
    total = core.path_sums(run, left, query_of(number[kept & ~is_hit]))[3]
    hit, step = np.flatnonzero(is_hit).astype(np.int32), max(_PAIRS_AT_ONCE // left.n, 1)
    for sources in np.split(hit, range(step, len(hit), step)):
        now = np.empty((len(sources), left.n))
        core.distances(run, left, query_of(number[sources]), now)
        hops = np.empty(now.shape, np.int32)
        core.distances(run, zeros, query_of(sources, targets), hops)
        total += float((1 / now[hops < 0]).sum())
    return total
