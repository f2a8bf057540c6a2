"""NetworkX's functions that give the paths themselves.

Of paths that tie, NetworkX promises no order, and ours may be another.
"""

from collections.abc import Iterator
from itertools import count
from typing import Any

import networkx as nx
import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Label
from fastasp._native import core
from fastasp._networkx.graphs import Converted, Measured, by_networkx
from fastasp._paths.all_paths import Dag
from fastasp._paths.distances import distances
from fastasp._paths.pairs import one_path
from fastasp._paths.weights import edge_lengths, has_lengths


def _lacks(G: Converted, *nodes: Label) -> bool:
    return not all(v in G.original for v in nodes)


def _or_no_path(paths: Iterator[list[Label]], message: str) -> Iterator[list[Label]]:
    if (first := next(paths, None)) is None:
        raise nx.NetworkXNoPath(message)
    yield first
    yield from paths


def all_shortest_paths(
    G: Converted, source: Label, target: Label, weight: Any = None, method: str = "dijkstra"
) -> Any:
    if _lacks(G, source, target) or method not in ("dijkstra", "bellman-ford", "unweighted"):
        return by_networkx("all_shortest_paths", G, source, target, weight, method)
    measured = G.by(None if method == "unweighted" else weight)
    graph = measured.graph
    if has_lengths(graph) and not (measured.whole and edge_lengths(graph).all()):
        raise NotImplementedError("fastasp's paths tie as NetworkX's do only by positive integers")
    offsets, items, _ = core.path_dag(
        Run(), graph._adjacency, graph.index(source), graph.index(target), np.inf
    )
    dag = Dag(graph._labels.at(items[offsets[:-1]]), offsets.tolist(), items.tolist())
    return _or_no_path(dag.paths(), f"Target {target} cannot be reached from given sources")


def shortest_simple_paths(G: Converted, source: Label, target: Label, weight: Any = None) -> Any:
    if _lacks(G, source, target) or G.is_multigraph():
        return by_networkx("shortest_simple_paths", G, source, target, weight)
    graph = G.by(weight).graph
    ends = graph._labels.indices([source]), graph._labels.indices([target])

    def paths() -> Iterator[list[Label]]:
        """A larger k gives the same paths first, so each round goes on where the last ended."""
        given = 0
        for k in (16 * 4**round for round in count()):
            offsets, items, _ = core.k_shortest_paths(Run(), graph._adjacency, *ends, k)
            for i in range(given, len(offsets) - 1):
                yield graph._labels.at(items[offsets[i] : offsets[i + 1]])
            if (given := len(offsets) - 1) < k:
                return

    return _or_no_path(paths(), f"No path between {source} and {target}.")


def dijkstra_path(G: Converted, source: Label, target: Label, weight: Any = "weight") -> Any:
    path = None if _lacks(G, source, target) else one_path(G.by(weight).graph, None, source, target)
    return path or by_networkx("dijkstra_path", G, source, target, weight)


def _with_positive_lengths(G: Converted, weight: Any) -> Measured:
    measured = G.by(weight)
    lengths = edge_lengths(measured.graph) if has_lengths(measured.graph) else np.ones(1)
    if lengths.min(initial=np.inf) <= lengths.sum() * 1e-15:
        raise NotImplementedError("fastasp traces these paths only by lengths that no sum loses")
    return measured


def _tree(
    measured: Measured, source: Label, cutoff: Any
) -> tuple[dict[Label, Any], dict[Label, list[Label]]]:
    """A node's path is that of its nearest parent, as in NetworkX."""
    graph, adjacency = measured.graph, measured.graph._adjacency
    row = distances(graph, [source], dtype=float, method="bfs")[0]
    offsets, heads = adjacency.out
    tails = np.arange(graph.num_nodes).repeat(np.diff(offsets))
    is_near = row < np.inf if cutoff is None else (row < np.inf) & (row <= cutoff)
    through = row[tails] + (1 if adjacency.lengths is None else adjacency.lengths[0])
    arcs = np.flatnonzero((through == row[heads]) & is_near[heads])
    arcs = arcs[np.lexsort((row[tails[arcs]], row[heads[arcs]]))]
    paths = {source: [source]}
    for tail, head in zip(
        graph._labels.at(tails[arcs]), graph._labels.at(heads[arcs]), strict=True
    ):
        if head not in paths:
            paths[head] = [*paths[tail], head]
    lengths = measured.plain(row[graph._labels.indices(list(paths))])
    return {**dict(zip(paths, lengths, strict=True)), source: 0}, paths


def single_source_dijkstra_path(
    G: Converted, source: Label, cutoff: Any = None, weight: Any = "weight"
) -> Any:
    if _lacks(G, source):
        return by_networkx("single_source_dijkstra_path", G, source, cutoff, weight)
    return _tree(_with_positive_lengths(G, weight), source, cutoff)[1]


def all_pairs_dijkstra(G: Converted, cutoff: Any = None, weight: Any = "weight") -> Any:
    measured = _with_positive_lengths(G, weight)
    return ((source, _tree(measured, source, cutoff)) for source in G.original)


def all_pairs_dijkstra_path(G: Converted, cutoff: Any = None, weight: Any = "weight") -> Any:
    return ((source, paths) for source, (_, paths) in all_pairs_dijkstra(G, cutoff, weight))
