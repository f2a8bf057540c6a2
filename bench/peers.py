"""A graph in each peer's own form. Peers use one thread unless a suite says otherwise."""

import os
from collections.abc import Iterable
from typing import Any

import numpy as np

import fastasp as fa
from bench.weighted import Weighted

os.environ["RAYON_NUM_THREADS"] = "1"  # for rustworkx and rustnx


def igraph_of(graph: fa.Graph) -> Any:
    import igraph

    return igraph.Graph(graph.num_nodes, graph._ends.tolist())


def igraph_without(peer: Any, nodes: Iterable[int]) -> Any:
    """A copy of an igraph graph, with these nodes deleted."""
    left = peer.copy()
    left.delete_vertices(list(nodes))
    return left


def networkx_of(graph: fa.Graph) -> Any:
    import networkx

    peer = networkx.empty_graph(graph.num_nodes)
    peer.add_edges_from(graph._ends.tolist())
    return peer


def rustnx_of(graph: fa.Graph) -> Any:
    """A NetworkX graph on which rustnx has run once, so that its conversion is not timed.

    Call this only in a child process: rustnx fixes its number of threads at its first call.
    """
    import networkx

    networkx.config.warnings_to_ignore.add("cache")
    peer = networkx_of(graph)
    rustnx_mean(peer)
    return peer


def rustnx_mean(peer: Any) -> float:
    import networkx

    return networkx.average_shortest_path_length(peer, backend="rustnx")


def scipy_of(graph: fa.Graph) -> Any:
    from scipy.sparse import csr_array

    offsets, items = graph._adjacency.out
    shape = (graph.num_nodes, graph.num_nodes)
    return csr_array((np.ones(len(items)), items.copy(), offsets.astype(np.int32)), shape=shape)


def rustworkx_of(graph: fa.Graph) -> Any:
    import rustworkx

    peer = rustworkx.PyGraph()
    peer.add_nodes_from(range(graph.num_nodes))
    peer.add_edges_from_no_data([tuple(edge) for edge in graph._ends.tolist()])
    return peer


def networkit_of(graph: fa.Graph) -> Any:
    """Also keeps NetworKit to one thread, which matters here: OpenMP's threads break a fork."""
    import networkit

    networkit.setNumberOfThreads(1)
    peer = networkit.Graph(graph.num_nodes)
    for source, target in graph._ends.tolist():
        peer.addEdge(source, target)
    return peer


def weighted_igraph_of(graph: Weighted) -> Any:
    import igraph

    ends, lengths = graph.simple()
    data = {"weight": lengths.tolist()}
    return igraph.Graph(graph.n, ends.tolist(), graph.directed, edge_attrs=data)


def weighted_scipy_of(graph: Weighted) -> Any:
    """An undirected edge becomes two arcs, since SciPy's directed search is its faster one."""
    from scipy.sparse import csr_array

    ends, lengths = graph.simple()
    matrix = csr_array((lengths, tuple(ends.T.astype(np.int32))), shape=(graph.n, graph.n))
    return matrix if graph.directed else matrix.maximum(matrix.T)


def weighted_rustworkx_of(graph: Weighted) -> Any:
    import rustworkx

    ends, lengths = graph.simple()
    peer = rustworkx.PyDiGraph() if graph.directed else rustworkx.PyGraph()
    peer.add_nodes_from(range(graph.n))
    peer.add_edges_from(list(zip(*ends.T.tolist(), lengths.tolist(), strict=True)))
    return peer
