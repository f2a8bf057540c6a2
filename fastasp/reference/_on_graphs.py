"""The reference algorithms, with the arguments and results of the functions that they mirror."""

from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from fastasp._base.errors import one_of
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._paths.arguments import cutoff_depth, starting_levels
from fastasp._paths.result import PathStats
from fastasp._paths.weights import Weights, edge_lengths, has_lengths, measured, refuses_weight
from fastasp.reference import _bitsets, _brandes, _dijkstra, _queues

# Kept as long as the graph, so that a search for one pair does not cost a pass over all edges.
_LISTS: WeakKeyDictionary[Graph, dict[bool, list[list[int]]]] = WeakKeyDictionary()


@refuses_weight
def path_stats(
    g: GraphLike, method: str = "bitset", *, length: Weights = None, strength: Weights = None
) -> PathStats:
    """The statistics of `fastasp.path_stats`, in plain Python.

    With `length` or `strength`, either method is Dijkstra's search from each node.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    method : {"bitset", "bfs"}
        "bitset" uses big integers as sets, and "bfs" a queue.
    length : str or array, optional
        Edge lengths, as in `path_stats`. By default, each edge is one hop.
    strength : str or array, optional
        Edge strengths, in place of lengths, as in `path_stats`.

    Returns
    -------
    PathStats
        As from `fastasp.path_stats`.

    Examples
    --------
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
        return PathStats._by_lengths(
            [nothing, *(_dijkstra.sums(arcs, v) for v in range(n))], n * (n - 1)
        )
    return PathStats(twin.histogram(_neighbour_lists(graph)), n * (n - 1))


def bfs(g: GraphLike, sources: Any, *, cutoff: int | None = None, reverse: bool = False) -> Indices:
    """The distances of `fastasp.bfs`, in plain Python, with a queue and the early exit.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : label, collection or mapping
        Where the search starts, as in `fastasp.bfs`.
    cutoff : int, optional
        The greatest distance to search to. By default, there is no limit.
    reverse : bool, default False
        Follow the edges of a directed graph backwards.

    Returns
    -------
    ndarray of int32
        The hops to each node, in the order of `g.nodes`, or -1 if it is not reached.

    Examples
    --------
    >>> from fastasp import Graph
    >>> bfs(Graph([(1, 2), (2, 3)]), [1]).tolist()
    [0, 1, 2]
    """
    graph = as_graph(g)
    nodes, levels = starting_levels(graph, sources)
    starts = dict(zip(nodes[::-1].tolist(), levels[::-1].tolist(), strict=True))
    found = _queues.search(_neighbour_lists(graph, reverse), starts, cutoff_depth(cutoff))
    return np.array(found, np.int32)


@refuses_weight
def shortest_path(
    g: GraphLike, s: Label, t: Label, *, length: Weights = None, strength: Weights = None
) -> list[Label] | None:
    """A shortest path, as from `fastasp.shortest_path`, in plain Python.

    It uses bidirectional search, or Dijkstra's with weights.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    s : label
        The node to start from.
    t : label
        The node to reach.
    length : str or array, optional
        Edge lengths, as in `path_stats`. By default, each edge is one hop.
    strength : str or array, optional
        Edge strengths, in place of lengths, as in `path_stats`.

    Returns
    -------
    list or None
        The path's labels, or None if there is no path.

    Examples
    --------
    >>> from fastasp import Graph
    >>> shortest_path(Graph([(1, 2), (2, 3)]), 1, 3)
    [1, 2, 3]
    """
    graph = measured(g, length, strength)
    if has_lengths(graph):
        path = _dijkstra.path(_arcs(graph), graph.index(s), graph.index(t))
    else:
        lists = _neighbour_lists(graph), _neighbour_lists(graph, reverse=True)
        path = _queues.meet(*lists, graph.index(s), graph.index(t))
    return None if path is None else graph._labels.at(path)


@refuses_weight
def betweenness(g: GraphLike, *, length: Weights = None, strength: Weights = None) -> Array:
    """The values of `fastasp.betweenness`, by Brandes' algorithm from one source at a time.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    length : str or array, optional
        Edge lengths, as in `path_stats`. By default, each edge is one hop.
    strength : str or array, optional
        Edge strengths, in place of lengths, as in `path_stats`.

    Returns
    -------
    ndarray of float64
        A value per node, in the order of `g.nodes`.

    Examples
    --------
    >>> from fastasp import Graph
    >>> betweenness(Graph([(1, 2), (2, 3)])).tolist()
    [0.0, 1.0, 0.0]
    """
    graph = measured(g, length, strength)
    through = _brandes.betweenness(_arcs(graph), range(graph.num_nodes))[0]
    return np.array([value / (1 if graph.directed else 2) for value in through], float)


def _neighbour_lists(graph: Graph, reverse: bool = False) -> list[list[int]]:
    """Built from the edges as given, so that the reference shares no C code with the kernels."""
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
    """Each node's arc lengths, from the edges as given. Of parallel edges the shortest counts."""
    arcs: _dijkstra.Arcs = [{} for _ in range(graph.num_nodes)]
    lengths = edge_lengths(graph).tolist() if has_lengths(graph) else [1] * graph.num_edges
    for (s, t), length in zip(graph._ends.tolist(), lengths, strict=True):
        arcs[s][t] = min(length, arcs[s].get(t, length))
        if not graph.directed:
            arcs[t][s] = arcs[s][t]
    return arcs
