"""Sums over shortest paths, counted as NetworkX counts them. Nodes are given by number."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.distances import distances
from fastasp._paths.weights import TIE, edge_lengths, has_lengths

_PAIRS_AT_ONCE = 1 << 20
_NEAR = 4 * TIE  # safely wider than the kernels' ties
_ROUNDING = 1e-12  # and than their allowance for rounding


def rows_at_once(graph: Graph, most_pairs: int) -> int:
    """Never all of them: `distances` makes a full undirected matrix exactly symmetric, but
    NetworkX's sums may round differently in the two directions."""
    return max(1, min(most_pairs // max(1, graph.num_nodes), graph.num_nodes - 1))


def _rows(graph: Graph, sources: list[int], method: str = "auto") -> Iterator[Array]:
    """The distances from each source, with inf for no path."""
    most, start = rows_at_once(graph, _PAIRS_AT_ONCE), 0
    while start < len(sources):
        step = min(most, start + 1)  # start small: `has_near_ties` stops at its first find
        block = graph._labels.at(np.array(sources[start : start + step]))
        start += step
        yield from distances(graph, block, dtype=float, method=method)


def has_near_ties(graph: Graph, sources: list[int]) -> bool:
    """Whether two paths may tie for the kernels but not for NetworkX, which needs equal sums."""
    if not has_lengths(graph):
        return False
    lengths = edge_lengths(graph)
    if not (lengths % 1).any() and lengths.max(initial=0) * graph.num_nodes * _NEAR < 1:
        return False
    tails, heads = graph._ends.T.astype(np.intp)
    if not graph.directed:
        tails, heads, lengths = np.r_[tails, heads], np.r_[heads, tails], np.r_[lengths, lengths]
    for row in _rows(graph, sorted(set(sources)), "bfs"):
        row[row == np.inf] = np.nan  # NaN fails every comparison, so unreached nodes never tie
        ways = row[tails] + lengths
        near = np.flatnonzero(ways * (1 - _NEAR) <= row[heads])
        best = row[heads[near]]
        # An edge too short to show in the sum acts like one of length 0, so it counts too.
        if ((ways[near] != best) | (lengths[near] <= best * _NEAR)).any():
            return True
        # So far beyond the shortest edge, the kernel adds exactly where NetworkX rounds.
        if best.max(initial=0) * _ROUNDING > lengths.min():
            return True
    return False


def _listed(graph: Graph, nodes: list[int]) -> Indices | None:
    """Distinct `nodes`, sorted, or None for all, which lets the kernel shrink the graph."""
    return np.array(sorted(nodes), np.int32) if len(nodes) < graph.num_nodes else None


def path_sums(graph: Graph, sources: list[int], targets: list[int], of_arcs: bool) -> Array:
    """Betweenness per node or arc, over ordered pairs. A source counts as often as it is listed."""
    by_repeats: dict[int, list[int]] = {}
    for source, repeats in Counter(sources).items():
        by_repeats.setdefault(repeats, []).append(source)
    sums = np.zeros(len(graph._adjacency.out[1]) if of_arcs else graph.num_nodes)
    for repeats, group in by_repeats.items():
        query = query_of(_listed(graph, group), _listed(graph, targets))
        sums += repeats * core.betweenness(Run(None), graph._adjacency, query, of_arcs)[of_arcs]
    return sums


def pairs_ending_at(graph: Graph, sources: list[int]) -> Array:
    """For each node, how many pairs with a path start or end at it. `sources` must be distinct."""
    if len(sources) == graph.num_nodes:
        ways = graph._adjacency, graph._adjacency.reversed()
        outward, inward = (core.source_totals(Run(None), way, query_of())[0] for way in ways)
        return np.asarray(outward + inward, float)
    counts = np.zeros(graph.num_nodes)
    for source, row in zip(sources, _rows(graph, sources), strict=True):
        reached = (row > 0) & (row < np.inf)
        counts += reached
        counts[source] += reached.sum()
    return counts


def evenly_split_sums(graph: Graph, sources: list[int], targets: list[int]) -> Array:
    """`path_sums` of arcs, if a node that is no target splits its flow evenly among its parents."""
    n, (offsets, items) = graph.num_nodes, graph._adjacency.out
    all_tails = np.arange(n).repeat(np.diff(offsets))
    is_target = np.bincount(np.array(targets, int), minlength=n)
    sums, repeats = np.zeros(len(items)), Counter(sources)
    for source, row in zip(repeats, _rows(graph, list(repeats)), strict=True):
        # With every node a target, the flows into a node are in proportion to its paths.
        query = query_of(np.array([source], np.int32))
        flows = core.betweenness(Run(None), graph._adjacency, query, True)[1]
        arcs = np.flatnonzero(flows)
        arcs = arcs[np.argsort(-row[items[arcs]], kind="stable")]
        tails, heads = all_tails[arcs], items[arcs]
        parts = np.where(is_target[heads], flows[arcs], 1)
        parts /= np.bincount(heads, parts)[heads]
        arriving = is_target.tolist()
        for tail, head, part in zip(tails.tolist(), heads.tolist(), parts.tolist(), strict=True):
            arriving[tail] += part * arriving[head]
        sums[arcs] += repeats[source] * parts * np.array(arriving)[heads]
    return sums
