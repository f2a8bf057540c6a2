"""NetworkX's functions with its arguments, types and exceptions, computed by fastasp.

Where there is nothing to speed up, such as a graph of one node, NetworkX's own code answers, so
that each of its versions keeps its own corner cases.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import networkx as nx
import numpy as np

from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._graph.structure import strongly_connected_components
from fastasp._native import core
from fastasp._paths import extremes, nodes
from fastasp._paths.distances import bfs, distances
from fastasp._paths.stats import path_stats
from fastasp._query import query_of
from fastasp._robustness.knockouts import knockouts, single_knockouts
from fastasp._run import Run
from fastasp._types import Array, Label

__all__ = [
    "all_pairs_shortest_path_length",
    "average_shortest_path_length",
    "barycenter",
    "center",
    "centroid",
    "closeness_centrality",
    "closeness_vitality",
    "diameter",
    "eccentricity",
    "global_efficiency",
    "harmonic_centrality",
    "local_efficiency",
    "periphery",
    "radius",
    "single_source_shortest_path_length",
    "single_target_shortest_path_length",
    "wiener_index",
]

_PAIRS_AT_ONCE = 1 << 22


class Converted:
    """What NetworkX caches for a graph."""

    __networkx_backend__ = "fastasp"

    def __init__(self, original: Any) -> None:
        self.original = original
        self._graph: Graph | None = None

    @property
    def graph(self) -> Graph:
        # A view's cache is not cleared when the graph under it changes.
        if self._graph is None or hasattr(self.original, "_graph"):
            self._graph = as_graph(self.original)
        return self._graph

    def is_directed(self) -> bool:
        return bool(self.original.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.original.is_multigraph())

    @property
    def is_tiny(self) -> bool:
        return len(self.original) < 2


def _by_networkx(name: str, G: Converted, *args: Any, **kwargs: Any) -> Any:
    function = getattr(nx, name)
    while not hasattr(function, "orig_func"):  # under a decorator
        function = function.__wrapped__
    return function.orig_func(G.original, *args, **kwargs)


def _is_connected(graph: Graph) -> bool:
    if graph.directed:
        return not strongly_connected_components(graph).any()
    return bool(bfs(graph, graph._labels.array[:1].tolist()).min() >= 0)


def _totals(graph: Graph, labels: list[Label] | None, inward: bool = False) -> tuple[Array, ...]:
    """Each source's reach, total distance, eccentricity and harmonic sum."""
    adjacency = graph._adjacency.reversed() if inward else graph._adjacency
    sources = None if labels is None else graph._labels.indices(labels)
    return core.source_totals(Run(None), adjacency, query_of(sources))


def average_shortest_path_length(G: Converted, weight: None = None, method: Any = None) -> Any:
    if G.is_tiny or method not in (None, "unweighted", "dijkstra", "bellman-ford"):
        return _by_networkx("average_shortest_path_length", G, method=method)
    graph = G.graph
    if not _is_connected(graph):
        raise nx.NetworkXError(f"Graph is not {'strongly ' * graph.directed}connected.")
    return path_stats(graph).mean


def _wiener(total: float, directed: bool) -> float:
    return total if directed else total / 2


def wiener_index(G: Converted, weight: None = None) -> Any:
    if G.is_tiny:
        return _by_networkx("wiener_index", G)
    graph = G.graph
    return _wiener(path_stats(graph).total, graph.directed) if _is_connected(graph) else math.inf


_wiener_index = wiener_index  # an argument below has its name


def closeness_vitality(
    G: Converted, node: Label = None, weight: None = None, wiener_index: Any = None
) -> Any:
    if len(G.original) < 3 or (node is not None and node not in G.original):
        return _by_networkx("closeness_vitality", G, node, wiener_index=wiener_index)
    graph, left = G.graph, len(G.original) - 1
    before = _wiener_index(G) if wiener_index is None else wiener_index
    table = single_knockouts(graph) if node is None else knockouts(graph, [[node]])
    changes = [
        before - (_wiener(total, graph.directed) if pairs == left * (left - 1) else math.inf)
        for pairs, total in zip(table["pairs"].tolist(), table["total"].tolist(), strict=True)
    ]
    return dict(zip(G.original, changes, strict=True)) if node is None else changes[0]


def global_efficiency(G: Converted) -> Any:
    return _by_networkx("global_efficiency", G) if G.is_tiny else path_stats(G.graph).efficiency


def local_efficiency(G: Converted) -> Any:
    if G.is_tiny:
        return _by_networkx("local_efficiency", G)
    graph = G.graph
    each = nodes.local_efficiency(graph)
    # To NetworkX, a node with a self-loop is one of its own neighbours.
    for v in nx.nodes_with_selfloops(G.original):
        around = graph.subgraph(list(G.original[v]))
        each[graph.index(v)] = path_stats(around).efficiency if around.num_nodes > 1 else 0
    return math.fsum(each) / len(each)


def closeness_centrality(
    G: Converted,
    u: Label = None,
    distance: None = None,
    wf_improved: bool = True,
    *,
    sp: Any = None,
) -> Any:
    if G.is_tiny or sp is not None or (u is not None and u not in G.original):
        known = {} if sp is None else {"sp": sp}
        return _by_networkx("closeness_centrality", G, u, wf_improved=wf_improved, **known)
    reach, total, *_ = _totals(G.graph, None if u is None else [u], inward=True)
    values = reach / np.maximum(total, 1) * (reach / (len(G.original) - 1) if wf_improved else 1)
    return dict(zip(G.original, values.tolist(), strict=True)) if u is None else float(values[0])


def harmonic_centrality(
    G: Converted, nbunch: Any = None, distance: None = None, sources: Any = None
) -> dict[Label, float]:
    graph, targets = G.graph, list(dict.fromkeys(G.original.nbunch_iter(nbunch)))
    if sources is None:
        sums = _totals(graph, targets, inward=True)[3]
    else:
        sums = np.zeros(len(targets))
        for _, rows in _blocks(graph, list(set(G.original.nbunch_iter(sources))), targets):
            sums += ((rows > 0) / np.maximum(rows, 1)).sum(axis=0)
    return {v: value or 0 for v, value in zip(targets, sums.tolist(), strict=True)}


def _infinite_path(graph: Graph) -> Exception:
    what = "digraph is not strongly" if graph.directed else "graph is not"
    error: Exception = nx.NetworkXError(f"Found infinite path length because the {what} connected")
    return error


def eccentricity(G: Converted, v: Any = None, sp: Any = None, weight: None = None) -> Any:
    if G.is_tiny or sp is not None:
        return _by_networkx("eccentricity", G, v, sp)
    graph, sources = G.graph, list(G.original.nbunch_iter(v))
    reach, _, farthest, _ = _totals(graph, sources)
    if (reach < graph.num_nodes - 1).any():
        raise _infinite_path(graph)
    found = dict(zip(sources, farthest.tolist(), strict=True))
    return found[v] if v in G.original else found


def _extreme(name: str) -> Callable[..., Any]:
    def measure(G: Converted, e: Any = None, usebounds: bool = False, weight: None = None) -> Any:
        if G.is_tiny or e is not None:
            return _by_networkx(name, G, e, usebounds)
        graph = G.graph
        if not _is_connected(graph):
            raise _infinite_path(graph)
        return getattr(extremes, name)(graph)

    return measure


diameter, radius, center, periphery = map(_extreme, ("diameter", "radius", "center", "periphery"))


def barycenter(G: Converted, weight: None = None, attr: None = None, sp: Any = None) -> Any:
    if G.is_tiny or sp is not None or (not G.is_directed() and nx.is_tree(G.original)):
        return _by_networkx("centroid" if hasattr(nx, "centroid") else "barycenter", G, sp=sp)
    graph = G.graph
    if not _is_connected(graph):
        raise nx.NetworkXNoPath(
            f"Input graph {G.original} is disconnected, so every induced subgraph has infinite "
            "barycentricity."
        )
    total = _totals(graph, None)[1]
    return graph._labels.at(np.flatnonzero(total == total.min()))


centroid = barycenter


def _depth(cutoff: float | None) -> int | None:
    """A cutoff in hops. NetworkX takes another step as long as the level is below it."""
    return None if cutoff is None or cutoff == math.inf else math.ceil(max(cutoff, 0))


def _by_level(graph: Graph, row: Array) -> dict[Label, int]:
    reached = np.flatnonzero(row >= 0)
    reached = reached[np.argsort(row[reached], kind="stable")]
    return dict(zip(graph._labels.at(reached), row[reached].tolist(), strict=True))


def _one_search(G: Converted, role: str, node: Label, cutoff: float | None) -> dict[Label, int]:
    if node not in G.original:
        raise nx.NodeNotFound(f"{role} {node} is not in G")
    graph = G.graph
    return _by_level(graph, bfs(graph, [node], cutoff=_depth(cutoff), reverse=role == "Target"))


def single_source_shortest_path_length(G: Converted, source: Label, cutoff: Any = None) -> Any:
    return _one_search(G, "Source", source, cutoff)


def single_target_shortest_path_length(G: Converted, target: Label, cutoff: Any = None) -> Any:
    return _one_search(G, "Target", target, cutoff)


def _blocks(
    graph: Graph, sources: list[Label], targets: list[Label] | None, cutoff: int | None = None
) -> Iterator[tuple[list[Label], Array]]:
    step = max(1, _PAIRS_AT_ONCE // max(1, graph.num_nodes))
    for start in range(0, len(sources), step):
        block = sources[start : start + step]
        yield block, distances(graph, block, targets, cutoff=cutoff)


def all_pairs_shortest_path_length(
    G: Converted, cutoff: Any = None
) -> Iterator[tuple[Label, dict[Label, int]]]:
    graph = G.graph
    for block, rows in _blocks(graph, graph.nodes, None, _depth(cutoff)):
        for source, row in zip(block, rows, strict=True):
            yield source, _by_level(graph, row)
