"""The twins with the arguments and results of the functions that they mirror."""

from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from fastasp._errors import one_of
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._paths.arguments import cutoff_depth, starting_levels
from fastasp._paths.betweenness import require_positive_lengths
from fastasp._paths.result import LengthStats, PathStats
from fastasp._paths.weights import Weights, edge_lengths, has_lengths, measured, refuses_weight
from fastasp._types import Array, GraphLike, Indices, Label
from fastasp.reference import _bitsets, _brandes, _dijkstra, _queues

# Kept as long as the graph, so that a search for one pair does not cost a pass over all edges.
_LISTS: WeakKeyDictionary[Graph, dict[bool, list[list[int]]]] = WeakKeyDictionary()


@refuses_weight
def path_stats(
    g: GraphLike, method: str = "bitset", *, length: Weights = None, strength: Weights = None
) -> PathStats:
    """As `fastasp.path_stats`, by "bitset" (big integers as sets) or "bfs" (a queue).

    With `length` or `strength`, either method is Dijkstra's search from each node.

    >>> from fastasp import Graph
    >>> path_stats(Graph([(1, 2), (2, 3)]), method="bfs").histogram
    [0, 4, 2]
    >>> path_stats(Graph([(1, 2), (2, 3)]), length=[0.5, 2]).total
    10.0
    """
    graph = measured(g, length, strength)
    twin = _bitsets if one_of("method", method, ("bitset", "bfs")) == "bitset" else _queues
    n = graph.num_nodes
    if has_lengths(graph):
        arcs, nothing = _arcs(graph), (0, 0.0, 0.0, 0.0)
        return LengthStats([nothing, *(_dijkstra.sums(arcs, v) for v in range(n))], n * (n - 1))
    return PathStats(twin.histogram(_neighbour_lists(graph)), n * (n - 1))


def bfs(g: GraphLike, sources: Any, *, cutoff: int | None = None, reverse: bool = False) -> Indices:
    """As `fastasp.bfs`, with a queue and the early exit."""
    graph = as_graph(g)
    nodes, levels = starting_levels(graph, sources)
    starts = dict(zip(nodes[::-1].tolist(), levels[::-1].tolist(), strict=True))
    found = _queues.search(_neighbour_lists(graph, reverse), starts, cutoff_depth(cutoff))
    return np.array(found, np.int32)


@refuses_weight
def shortest_path(
    g: GraphLike, s: Label, t: Label, *, length: Weights = None, strength: Weights = None
) -> list[Label] | None:
    """As `fastasp.shortest_path`, by bidirectional search, or by Dijkstra's with weights."""
    graph = measured(g, length, strength)
    if has_lengths(graph):
        path = _dijkstra.path(_arcs(graph), graph.index(s), graph.index(t))
    else:
        lists = _neighbour_lists(graph), _neighbour_lists(graph, reverse=True)
        path = _queues.meet(*lists, graph.index(s), graph.index(t))
    return None if path is None else graph._labels.at(path)


@refuses_weight
def betweenness(g: GraphLike, *, length: Weights = None, strength: Weights = None) -> Array:
    """As `fastasp.betweenness`, by Brandes' algorithm from one source at a time.

    >>> from fastasp import Graph
    >>> betweenness(Graph([(1, 2), (2, 3)])).tolist()
    [0.0, 1.0, 0.0]
    """
    graph = measured(g, length, strength)
    require_positive_lengths(graph)
    through = _brandes.betweenness(_arcs(graph), range(graph.num_nodes))[0]
    return np.array([value / (1 if graph.directed else 2) for value in through], float)


def _neighbour_lists(graph: Graph, reverse: bool = False) -> list[list[int]]:
    """Built from the edges as given, so that a twin shares no C code with its kernel."""
    kept = _LISTS.setdefault(graph, {})
    reverse = bool(reverse) and graph.directed
    if reverse not in kept:
        kept[reverse] = _listed(graph, reverse)
    return kept[reverse]


def _listed(graph: Graph, reverse: bool) -> list[list[int]]:
    neighbours: list[set[int]] = [set() for _ in range(graph.num_nodes)]
    for source, target in graph._ends.tolist():
        if not reverse:
            neighbours[source].add(target)
        if not graph.directed or reverse:
            neighbours[target].add(source)
    return [sorted(each) for each in neighbours]


def _arcs(graph: Graph) -> _dijkstra.Arcs:
    """Also from the edges as given. Of parallel ones, the shortest counts."""
    arcs: _dijkstra.Arcs = [{} for _ in range(graph.num_nodes)]
    lengths = edge_lengths(graph).tolist() if has_lengths(graph) else [1] * graph.num_edges
    for (s, t), length in zip(graph._ends.tolist(), lengths, strict=True):
        arcs[s][t] = min(length, arcs[s].get(t, length))
        if not graph.directed:
            arcs[t][s] = arcs[s][t]
    return arcs
