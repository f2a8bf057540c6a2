"""The twins with the arguments and results of the functions that they mirror."""

from typing import Any

import numpy as np

from fastasp._errors import one_of
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._paths.arguments import cutoff_depth, starting_levels
from fastasp._paths.result import PathStats
from fastasp._types import GraphLike, Indices
from fastasp.reference import _bitsets, _queues


def path_stats(g: GraphLike, method: str = "bitset") -> PathStats:
    """As `fastasp.path_stats`, by "bitset" (big integers as sets) or "bfs" (a queue).

    >>> from fastasp import Graph
    >>> path_stats(Graph([(1, 2), (2, 3)]), method="bfs").histogram
    [0, 4, 2]
    """
    graph = as_graph(g)
    twin = _bitsets if one_of("method", method, ("bitset", "bfs")) == "bitset" else _queues
    n = graph.num_nodes
    return PathStats(twin.histogram(_neighbour_lists(graph)), n * (n - 1))


def bfs(g: GraphLike, sources: Any, *, cutoff: int | None = None, reverse: bool = False) -> Indices:
    """As `fastasp.bfs`, with a queue and the early exit."""
    graph = as_graph(g)
    nodes, levels = starting_levels(graph, sources)
    starts = dict(zip(nodes[::-1].tolist(), levels[::-1].tolist(), strict=True))
    found = _queues.search(_neighbour_lists(graph, reverse), starts, cutoff_depth(cutoff))
    return np.array(found, np.int32)


def _neighbour_lists(graph: Graph, reverse: bool = False) -> list[list[int]]:
    """Built from the edges as given, so that a twin shares no C code with its kernel."""
    neighbours: list[set[int]] = [set() for _ in range(graph.num_nodes)]
    for source, target in graph._ends.tolist():
        if not (graph.directed and reverse):
            neighbours[source].add(target)
        if not graph.directed or reverse:
            neighbours[target].add(source)
    return [sorted(each) for each in neighbours]
