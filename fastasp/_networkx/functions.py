"""NetworkX's functions with its arguments, types and exceptions, computed by fastasp.

Where there is nothing to speed up, such as a graph of one node, NetworkX's own code answers, so
that each of its versions keeps its own corner cases.

NetworkX compares float distances exactly. Where a result depends on such a comparison, lengths are
added in NetworkX's order, so that the sums round in the same way.
"""

import math
import re
import sys
from collections.abc import Callable, Iterator, Sequence, Sized
from contextlib import suppress
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, Label
from fastasp._graph.model import Graph
from fastasp._graph.structure import strongly_connected_components
from fastasp._knockouts.knockouts import knockouts, single_knockouts
from fastasp._native import core
from fastasp._networkx.betweenness import (
    betweenness_centrality,
    betweenness_centrality_subset,
    edge_betweenness_centrality,
    edge_betweenness_centrality_subset,
)
from fastasp._networkx.graphs import Converted, Measured, by_networkx, undispatched
from fastasp._networkx.nearby import clustering, multi_source_dijkstra_path_length, voronoi_cells
from fastasp._networkx.path_counts import rows_at_once
from fastasp._networkx.paths import (
    all_pairs_dijkstra,
    all_pairs_dijkstra_path,
    all_shortest_paths,
    dijkstra_path,
    shortest_simple_paths,
    single_source_dijkstra_path,
)
from fastasp._networkx.priority import FEWEST_NODES
from fastasp._paths import extremes, nodes
from fastasp._paths.distances import bfs, distances
from fastasp._paths.stats import path_stats
from fastasp._paths.weights import TIE, has_lengths

__all__ = [
    "all_pairs_dijkstra",
    "all_pairs_dijkstra_path",
    "all_pairs_dijkstra_path_length",
    "all_pairs_shortest_path_length",
    "all_shortest_paths",
    "average_shortest_path_length",
    "barycenter",
    "betweenness_centrality",
    "betweenness_centrality_subset",
    "center",
    "centroid",
    "closeness_centrality",
    "closeness_vitality",
    "clustering",
    "diameter",
    "dijkstra_path",
    "eccentricity",
    "edge_betweenness_centrality",
    "edge_betweenness_centrality_subset",
    "floyd_warshall_numpy",
    "global_efficiency",
    "harmonic_centrality",
    "local_efficiency",
    "multi_source_dijkstra_path_length",
    "periphery",
    "radius",
    "shortest_simple_paths",
    "single_source_dijkstra_path",
    "single_source_dijkstra_path_length",
    "single_source_shortest_path_length",
    "single_target_shortest_path_length",
    "voronoi_cells",
    "wiener_index",
]

_PAIRS_AT_ONCE = 1 << 22
_LONGEST = sys.float_info.max
_NETWORKX = tuple(map(int, re.findall(r"\d+", nx.__version__)[:2]))


def _is_connected(graph: Graph) -> bool:
    if graph.directed:
        return not strongly_connected_components(graph).any()
    return bool(bfs(graph, graph._labels.array[:1].tolist()).min() >= 0)


def _totals(
    graph: Graph, labels: list[Label] | None, inward: bool = False, method: str = "auto"
) -> Sequence[Array]:
    """Each source's reach, total distance, eccentricity and harmonic sum."""
    adjacency = graph._adjacency.reversed() if inward else graph._adjacency
    sources = None if labels is None else graph._labels.indices(labels)
    return core.source_totals(Run(None), adjacency, query_of(sources, method=method))


def average_shortest_path_length(G: Converted, weight: Any = None, method: Any = None) -> Any:
    if G.is_tiny or method not in (None, "unweighted", "dijkstra", "bellman-ford"):
        return by_networkx("average_shortest_path_length", G, weight, method)
    graph = G.by(None if method == "unweighted" else weight).graph
    if not _is_connected(graph):
        raise nx.NetworkXError(f"Graph is not {'strongly ' * graph.directed}connected.")
    return path_stats(graph).mean


def _wiener(total: float, directed: bool) -> float:
    return total if directed else total / 2


def _wiener_of(measured: Measured) -> float:
    graph = measured.graph
    if not _is_connected(graph):
        return math.inf
    return _wiener(measured.plain(np.array([path_stats(graph).total]))[0], graph.directed)


def wiener_index(G: Converted, weight: Any = None) -> Any:
    return by_networkx("wiener_index", G, weight) if G.is_tiny else _wiener_of(G.by(weight))


def closeness_vitality(
    G: Converted, node: Label = None, weight: Any = None, wiener_index: Any = None
) -> Any:
    if len(G.original) < 3 or (node is not None and node not in G.original):
        return by_networkx("closeness_vitality", G, node, weight, wiener_index)
    measured = G.by(weight)
    graph, left = measured.graph, len(G.original) - 1
    before = _wiener_of(measured) if wiener_index is None else wiener_index
    table = single_knockouts(graph) if node is None else knockouts(graph, [[node]])
    totals = measured.plain(table["total"])
    changes = [
        before - (_wiener(total, graph.directed) if pairs == left * (left - 1) else math.inf)
        for pairs, total in zip(table["pairs"].tolist(), totals, strict=True)
    ]
    return dict(zip(G.original, changes, strict=True)) if node is None else changes[0]


def global_efficiency(G: Converted) -> Any:
    return by_networkx("global_efficiency", G) if G.is_tiny else path_stats(G.graph).efficiency


def local_efficiency(G: Converted) -> Any:
    if G.is_tiny:
        return by_networkx("local_efficiency", G)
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
    distance: Any = None,
    wf_improved: bool = True,
    *,
    sp: Any = None,
) -> Any:
    if G.is_tiny or sp is not None or (u is not None and u not in G.original):
        known = {} if sp is None else {"sp": sp}
        return by_networkx("closeness_centrality", G, u, distance, wf_improved, **known)
    reach, total, *_ = _totals(G.by(distance).graph, None if u is None else [u], inward=True)
    share = reach / (len(G.original) - 1) if wf_improved else 1
    values = reach / np.where(total > 0, total, np.inf) * share
    return dict(zip(G.original, values.tolist(), strict=True)) if u is None else float(values[0])


def harmonic_centrality(
    G: Converted, nbunch: Any = None, distance: Any = None, sources: Any = None
) -> dict[Label, float]:
    graph, targets = G.by(distance).graph, list(dict.fromkeys(G.original.nbunch_iter(nbunch)))
    if sources is None:
        sums = _totals(graph, targets, inward=True)[3]
    else:
        sums = np.zeros(len(targets))
        for _, rows in _blocks(graph, list(set(G.original.nbunch_iter(sources))), targets):
            sums += (1 / np.where(rows > 0, rows, np.inf)).sum(axis=0)
    return {v: value or 0 for v, value in zip(targets, sums.tolist(), strict=True)}


def _infinite_path(graph: Graph) -> Exception:
    what = "digraph is not strongly" if graph.directed else "graph is not"
    error: Exception = nx.NetworkXError(f"Found infinite path length because the {what} connected")
    return error


def _eccentricities(measured: Measured, sources: list[Label]) -> dict[Label, Any]:
    graph = measured.graph
    reach, _, farthest, _ = _totals(graph, sources, method=measured.exact_method)
    if (reach < graph.num_nodes - 1).any():
        raise _infinite_path(graph)
    return {v: e or 0 for v, e in zip(sources, measured.plain(farthest), strict=True)}


def eccentricity(G: Converted, v: Any = None, sp: Any = None, weight: Any = None) -> Any:
    if G.is_tiny or sp is not None:
        return by_networkx("eccentricity", G, v, sp, weight)
    found = _eccentricities(G.by(weight), list(G.original.nbunch_iter(v)))
    return found[v] if v in G.original else found


def _extreme(name: str) -> Callable[..., Any]:
    near, pick = (
        (extremes.center, min) if name in ("radius", "center") else (extremes.periphery, max)
    )

    def measure(G: Converted, e: Any = None, usebounds: bool = False, weight: Any = None) -> Any:
        if G.is_tiny or e is not None:
            return by_networkx(name, G, e, usebounds, weight)
        measured = G.by(weight)
        if not _is_connected(measured.graph):
            raise _infinite_path(measured.graph)
        if weight is None:
            return getattr(extremes, name)(measured.graph)
        found = _eccentricities(measured, near(measured.graph))
        best = pick(found.values())
        return best if name in ("diameter", "radius") else [v for v in found if found[v] == best]

    return measure


diameter, radius, center, periphery = map(_extreme, ("diameter", "radius", "center", "periphery"))


def barycenter(G: Converted, weight: Any = None, attr: None = None, sp: Any = None) -> Any:
    is_tree = weight is None and not (G.is_tiny or G.is_directed()) and nx.is_tree(G.original)
    if G.is_tiny or sp is not None or is_tree:
        return by_networkx(
            "centroid" if hasattr(nx, "centroid") else "barycenter", G, weight, sp=sp
        )
    measured = G.by(weight)
    graph = measured.graph
    if not _is_connected(graph):
        raise nx.NetworkXNoPath(
            f"Input graph {G.original} is disconnected, so every induced subgraph has infinite "
            "barycentricity."
        )
    total = _totals(graph, None)[1]
    if weight is None:
        return graph._labels.at(np.flatnonzero(total == total.min()))
    near = graph._labels.at(np.flatnonzero(total <= total.min() * (1 + TIE)))
    sums = {v: sum(measured.plain(np.sort(row))) for v, row in _exact_rows(measured, near)}
    least = min(sums.values())
    return [v for v in sums if sums[v] == least]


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
    lengths = _one_search(G, "Target", target, cutoff)
    return lengths if _NETWORKX >= (3, 5) else (pair for pair in lengths.items())


def _blocks(
    graph: Graph, sources: list[Label], targets: list[Label] | None, cutoff: int | None = None
) -> Iterator[tuple[list[Label], Array]]:
    step = max(1, _PAIRS_AT_ONCE // max(1, graph.num_nodes))
    for start in range(0, len(sources), step):
        block = sources[start : start + step]
        yield block, distances(graph, block, targets, cutoff=cutoff)


def _are_short(G: Any, search: Callable[[Label], Sized]) -> bool:
    """Whether NetworkX's search from each source beats reading a row of every node for each.

    The backend then runs those searches itself. If it declined, each would be dispatched, which
    costs as much as a short search.
    """
    if len(G) < FEWEST_NODES:
        return False
    nodes = list(G)
    # Steps of the golden ratio miss any pattern in the order of the nodes.
    probes = [
        nodes[int(step * 0.618034 % 1 * len(G))] for step in range(1, 2 + min(len(G) // 64, 8))
    ]
    return sum(len(search(v)) for v in probes) < len(probes) * min(len(G) / 2, 100 + len(G) / 20)


def all_pairs_shortest_path_length(
    G: Converted, cutoff: Any = None
) -> Iterator[tuple[Label, dict[Label, int]]]:
    search = partial(undispatched("single_source_shortest_path_length"), G.original, cutoff=cutoff)
    if _are_short(G.original, search):
        yield from ((v, search(v)) for v in G.original)
        return
    graph = G.graph
    for block, rows in _blocks(graph, graph.nodes, None, _depth(cutoff)):
        for source, row in zip(block, rows, strict=True):
            yield source, _by_level(graph, row)


def _exact_rows(
    measured: Measured, sources: list[Label], cutoff: float | None = None
) -> Iterator[tuple[Label, Array]]:
    graph = measured.graph
    step = rows_at_once(graph, _PAIRS_AT_ONCE)
    for start in range(0, len(sources), step):
        block = sources[start : start + step]
        rows = distances(graph, block, cutoff=cutoff, dtype=float, method=measured.exact_method)
        yield from zip(block, rows, strict=True)


def _dijkstra_lengths(
    measured: Measured, sources: list[Label], cutoff: Any
) -> Iterator[tuple[Label, dict[Label, Any]]]:
    graph = measured.graph
    limit = float(cutoff) if cutoff is not None and cutoff < _LONGEST else _LONGEST
    reach = max(limit, 0) if has_lengths(graph) else _depth(limit)
    for source, row in _exact_rows(measured, sources, reach):
        reached = np.flatnonzero(row <= limit)  # the search's cutoff has slack; NetworkX's has none
        reached = reached[np.argsort(row[reached], kind="stable")]
        lengths = {source: 0}
        lengths.update(zip(graph._labels.at(reached), measured.plain(row[reached]), strict=True))
        lengths[source] = 0  # an int, whatever the weights are
        yield source, lengths


def single_source_dijkstra_path_length(
    G: Converted, source: Label, cutoff: Any = None, weight: Any = "weight"
) -> Any:
    if source not in G.original:
        return by_networkx("single_source_dijkstra_path_length", G, source, cutoff, weight)
    return next(_dijkstra_lengths(G.by(weight), [source], cutoff))[1]


def all_pairs_dijkstra_path_length(
    G: Converted, cutoff: Any = None, weight: Any = "weight"
) -> Iterator[tuple[Label, dict[Label, Any]]]:
    def search(v: Label) -> Any:
        return undispatched("multi_source_dijkstra_path_length")(G.original, {v}, cutoff, weight)

    # A search that fails is left to the code below, which fails when and as NetworkX does.
    with suppress(TypeError, ValueError, OverflowError):
        if _are_short(G.original, search):
            return ((v, search(v)) for v in G.original)
    # This function must not be a generator: unsuitable weights have to raise now, while NetworkX
    # can still take over the call.
    return _dijkstra_lengths(G.by(weight), list(G.original), cutoff)


def floyd_warshall_numpy(G: Converted, nodelist: Any = None, weight: Any = "weight") -> Any:
    is_order = nodelist is None or (
        len(nodelist) == len(G.original) and set(nodelist) == set(G.original)
    )
    if G.is_tiny or not is_order:
        return by_networkx("floyd_warshall_numpy", G, nodelist, weight)
    order = None if nodelist is None else list(nodelist)
    return distances(G.by(weight).graph, order, order, dtype=float)
