"""NetworkX's functions for what lies near a node: its nearest source, and its triangles."""

from typing import Any

import numpy as np

from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, Indices, Label
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._networkx.graphs import Converted, by_networkx
from fastasp._paths.weights import edge_lengths, has_lengths, with_lengths


def _are_nodes(G: Converted, sources: Any) -> bool:
    return bool(sources) and iter(sources) is not sources and all(v in G.original for v in sources)


def _nearest(graph: Graph, starts: Indices) -> tuple[Array, Indices]:
    found, positions = core.nearest_sources(Run(), graph._adjacency, query_of(starts))
    return found, np.where(positions < 0, -1, starts[positions])


def multi_source_dijkstra_path_length(
    G: Converted, sources: Any, cutoff: Any = None, weight: Any = "weight"
) -> Any:
    if not _are_nodes(G, sources):
        return by_networkx("multi_source_dijkstra_path_length", G, sources, cutoff, weight)
    measured = G.by(weight)
    graph = measured.graph
    found, _ = _nearest(graph, graph._labels.indices(list(sources)))
    reached = np.flatnonzero(found < np.inf)
    reached = reached[np.argsort(found[reached], kind="stable")]
    lengths = dict.fromkeys(sources, 0)
    for v, distance in zip(graph._labels.at(reached), measured.plain(found[reached]), strict=True):
        if cutoff is not None and distance > cutoff:
            break
        lengths.setdefault(v, distance)
    return lengths


def voronoi_cells(G: Converted, center_nodes: Any, weight: Any = "weight") -> Any:
    if not _are_nodes(G, center_nodes):
        return by_networkx("voronoi_cells", G, center_nodes, weight)
    graph = G.by(weight).graph
    starts = graph._labels.indices(list(center_nodes))
    nearest = _nearest(graph, starts)[1]
    # NetworkX gives a tie to the earlier centre only if all edges are alike.
    if (
        has_lengths(graph)
        and not graph._adjacency.common_length
        and (nearest != _nearest(graph, starts[::-1].copy())[1]).any()
    ):
        return by_networkx("voronoi_cells", G, center_nodes, weight)
    labels = graph.nodes
    cells: dict[Label, set[Label]] = {v: set() for v in center_nodes}
    for v, centre in zip(labels, nearest.tolist(), strict=True):
        cells.setdefault("unreachable" if centre < 0 else labels[centre], set()).add(v)
    return cells


def clustering(G: Converted, nodes: Any = None, weight: Any = None) -> Any:
    if G.is_tiny or G.is_multigraph():
        return by_networkx("clustering", G, nodes, weight)
    graph, scale = G.by(weight).graph, 1.0
    if weight is not None and graph.num_edges:
        strengths = edge_lengths(graph)
        if not strengths.min() >= 1e-100:
            raise NotImplementedError("to fastasp, an edge of weight 0 is no edge")
        # NetworkX divides by the greatest weight even if that is a self-loop's.
        scale = strengths[graph._ends[:, 0] != graph._ends[:, 1]].max(initial=0) / strengths.max()
        graph = with_lengths(graph, 1 / strengths)
    shares = dict(
        zip(
            graph.nodes,
            (core.clustering(Run(None), graph._adjacency) * scale).tolist(),
            strict=True,
        )
    )
    chosen = {v: shares[v] or 0 for v in G.original.nbunch_iter(nodes)}
    return chosen[nodes] if nodes in G.original else chosen
