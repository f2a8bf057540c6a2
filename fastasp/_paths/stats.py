"""All-pairs statistics: the main job."""

import math
from collections.abc import Iterator
from functools import reduce
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._cluster import Workers
from fastasp._errors import DisconnectedError, one_of
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._machine import require_memory
from fastasp._native import core
from fastasp._paths.arguments import RULES, query_for
from fastasp._paths.result import LengthStats, PathStats, ratio
from fastasp._paths.weights import Weights, has_lengths, largest_component, measured, refuses_weight
from fastasp._progress import Meter, Progress
from fastasp._run import Run
from fastasp._types import Array, GraphLike


@refuses_weight
def path_stats(
    g: GraphLike,
    *,
    sources: Any = None,
    targets: Any = None,
    cutoff: float | None = None,
    length: Weights = None,
    strength: Weights = None,
    method: str = "auto",
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> PathStats:
    """The exact distribution of the distances from `sources` to `targets` (default: all nodes).

    Pairs further apart than `cutoff` count as having no path. `method` is "bitset" for the SIMD
    sweep, "bfs" for a queue from each source, or "auto" for the one expected to be faster. With a
    Dask `client`, its workers share the sources.

    Distances count hops, unless `length` or `strength` names a column of edge data or holds a value
    per edge. A path's length is the sum of its edges', and a strength is the inverse of a length.

    >>> from fastasp import Graph
    >>> s = path_stats(Graph([("a", "b"), ("c", "d"), ("d", "e")]))
    >>> s.histogram, s.mean, s.unreachable
    ([0, 6, 2], 1.25, 12)
    >>> path_stats(Graph([("a", "b"), ("b", "c")]), length=[0.5, 2]).diameter
    2.5
    """
    graph = measured(g, length, strength)
    adjacency = graph._adjacency
    n = adjacency.n
    # For a few dozen nodes, settling the options would take several times as long as the answer.
    plain = (
        sources is targets is cutoff is threads is client is adjacency.lengths is None
        and method == "auto"
        and not progress
    )
    if plain and (counts := core.tiny_histogram(adjacency)):
        return PathStats(counts, n * (n - 1))
    starts, ends, selected = None, None, n * (n - 1)
    if sources is not None or targets is not None:
        is_source, is_target = _flags(graph, sources), _flags(graph, targets)
        starts, ends = (np.flatnonzero(flags).astype(np.int32) for flags in (is_source, is_target))
        selected = len(starts) * len(ends) - int((is_source & is_target).sum())
    query = query_for(graph, starts, ends, cutoff, method)
    with Meter(progress) as meter:
        workers = Workers(threads, meter, client)
        if has_lengths(graph):
            return LengthStats(workers.in_shares(core.length_stats, adjacency, query), selected)
        parts = workers.in_shares(core.histogram, adjacency, query)
        return PathStats(reduce(_added, parts), selected)


# Without the check for `weight=`, whose cost shows on a tiny graph.
_plain_path_stats = vars(path_stats)["__wrapped__"]


def _added(first: list[int], second: list[int]) -> list[int]:
    return [a + b for a, b in zip_longest(first, second, fillvalue=0)]


def _flags(graph: Graph, nodes: Any) -> Array:
    flags = np.full(graph.num_nodes, nodes is None, np.uint8)
    if nodes is not None:
        flags[graph._labels.select(nodes)] = 1
    return flags


@refuses_weight
def average_shortest_path(
    g: GraphLike,
    *,
    disconnected: str = "reachable",
    length: Weights = None,
    strength: Weights = None,
    method: str = "auto",
    threads: int | None = None,
    progress: Progress = False,
) -> float:
    """The exact mean distance. `disconnected` says what to do about pairs with no path.

    "reachable" leaves them out, as igraph does. "largest" keeps to the largest component. "zero"
    counts them as 0, and "inf" as infinite. "raise" raises DisconnectedError, as NetworkX does.
    `length` and `strength` are as in `path_stats`.

    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("c", "d"), ("d", "e")])
    >>> average_shortest_path(g), average_shortest_path(g, disconnected="zero")
    (1.25, 0.5)
    """
    graph = measured(g, length, strength)
    rule = one_of("disconnected", disconnected, RULES)
    if rule == "largest":
        graph = largest_component(graph)
    stats = _plain_path_stats(graph, method=method, threads=threads, progress=progress)
    return mean_by_rule(stats.total, stats.pairs, stats.unreachable, rule)


def mean_by_rule(total: float, pairs: int, unreachable: int, rule: str, where: str = "") -> float:
    if unreachable and rule == "raise":
        raise DisconnectedError(
            f"the graph is not connected{where}: {unreachable:,} of {pairs + unreachable:,} pairs "
            'have no path. Use disconnected="reachable" or "largest" to leave them out'
        )
    if unreachable and rule == "inf":
        return math.inf
    return ratio(total, pairs + unreachable if rule == "zero" else pairs)


def levels(
    g: GraphLike, *, threads: int | None = None, progress: Progress = False
) -> Iterator[NDArray[np.uint8]]:
    """Yield, for d = 0, 1, ... up to the diameter, who is within d hops of whom.

    Each level is n rows of bits in little bit order: bit t of row s says that t is within d hops
    of s. It takes n²/8 bytes, and is read-only, since the next is computed from it.

    >>> from fastasp import Graph
    >>> [level[0].tolist() for level in levels(Graph([(0, 1), (1, 2)]))]
    [[1], [3], [7]]
    """
    graph = as_graph(g)
    n = graph.num_nodes
    width = (n + 7) // 8
    require_memory(2 * n * width, f"levels() on {n:,} nodes", "path_stats needs only O(n + m).")
    meter = Meter(progress, "blocks")
    run = Run(threads, meter.report)

    def deepen() -> Iterator[NDArray[np.uint8]]:
        nodes = np.arange(n)
        first = np.zeros((n, width), np.uint8)
        first[nodes, nodes // 8] = 1 << nodes % 8
        level: NDArray[np.uint8] | None = first
        del first
        with meter:
            while level is not None:
                level.setflags(write=False)
                yield level
                level = core.next_level(run, graph._adjacency, level)

    return deepen()
