"""All-pairs statistics: the main job."""

import math
from collections.abc import Iterator
from functools import reduce
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._base.cluster import Workers
from fastasp._base.errors import DisconnectedError, one_of
from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.arguments import RULES, query_for
from fastasp._paths.result import PathStats, ratio
from fastasp._paths.weights import Weights, has_lengths, largest_component, measured, refuses_weight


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
    """The exact distribution of the distances between pairs of nodes, with its mean and diameter.

    Distances count hops, unless `length` or `strength` is given. A path's length is then the sum of
    its edges' lengths. With a Dask `client`, its workers share the sources.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : label or list of labels, optional
        Where the paths start. By default, all nodes.
    targets : label or list of labels, optional
        Where the paths end. By default, all nodes.
    cutoff : float, optional
        Pairs further apart than this count as having no path. By default there is no limit.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    method : {"auto", "bitset", "bfs"}
        "bitset" is the SIMD sweep of many sources at once, and "bfs" a queue from each source.
        "auto" takes the one expected to be faster.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    PathStats
        The statistics of the ordered pairs of distinct nodes from `sources` to `targets`.

    Raises
    ------
    NodeNotFound
        If a label is not a node of the graph.
    ValueError
        If both `length` and `strength` are given, or one has a negative or NaN value.

    Examples
    --------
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
        workers.stay_here_for_cells(adjacency, query, per_source=False)
        if has_lengths(graph):
            return PathStats._by_lengths(
                workers.in_shards(core.path_sums, adjacency, query), selected
            )
        parts = workers.in_shards(core.histogram, adjacency, query)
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
    """The exact mean distance between pairs of distinct nodes.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    disconnected : {"reachable", "largest", "zero", "inf", "raise"}
        What to do about pairs with no path. The default, "reachable", leaves them out, as igraph
        does. "largest" keeps to the largest component. "zero" counts them as 0, and "inf" as
        infinite. "raise" makes them an error, as NetworkX does.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    method : {"auto", "bitset", "bfs"}
        "bitset" is the SIMD sweep of many sources at once, and "bfs" a queue from each source.
        "auto" takes the one expected to be faster.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    float
        The mean, or nan if there is no pair to average over.

    Raises
    ------
    DisconnectedError
        If `disconnected` is "raise" and some pair has no path.

    Examples
    --------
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
    """Yield, for d = 0, 1, ... up to the diameter, which nodes are within d hops of which.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Yields
    ------
    ndarray of uint8
        n rows of bits in little bit order: bit t of row s says that t is within d hops of s. It
        takes n²/8 bytes, and is read-only, since the next is computed from it.

    Raises
    ------
    MemoryError
        If two levels do not fit in memory.

    Examples
    --------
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
