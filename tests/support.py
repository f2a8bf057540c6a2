"""Graphs to test on, and independent answers about them."""

import csv
from itertools import pairwise
from pathlib import Path

import igraph
import numpy as np
from hypothesis import strategies as st

import fastasp as fa


@st.composite
def graphs(draw, max_nodes=24, min_nodes=0, directed=None):
    """Small graphs on 0..n-1, with loops, repeated edges and lone nodes."""
    n = draw(st.integers(min_nodes, max_nodes))
    node = st.integers(0, max(n - 1, 0))
    m = draw(st.integers(0, 3 * n))
    edges = draw(st.lists(st.tuples(node, node), min_size=m, max_size=m))
    directed = draw(st.booleans()) if directed is None else directed
    return fa.Graph(edges, nodes=range(n), directed=directed)


def random_graph(n, m, seed=0, directed=False):
    ends = np.random.default_rng(seed).integers(0, max(n, 1), (m if n else 0, 2))
    return fa.Graph(ends, nodes=range(n), directed=directed)


def correlations(subjects, n, seed=0):
    """An n by n correlation matrix for each subject, from random signals with a common part."""
    signals = np.random.default_rng(seed).normal(size=(subjects, n, 12))
    return np.array([np.corrcoef(each + each.mean(axis=0)) for each in signals])


def path_graph(n, directed=False):
    return fa.Graph([(v, v + 1) for v in range(n - 1)], nodes=range(n), directed=directed)


def from_peer(peer):
    return fa.Graph(peer.get_edgelist(), nodes=range(peer.vcount()), directed=peer.is_directed())


def peer_of(g):
    """The same graph in igraph, the peer that most answers are checked against."""
    edges = [(g.index(s), g.index(t)) for s, t in g.edges]
    return igraph.Graph(g.num_nodes, edges, directed=g.directed)


def true_distances(g):
    """igraph's distance matrix, with -1 for no path."""
    matrix = np.array(peer_of(g).distances(), float).reshape(g.num_nodes, g.num_nodes)
    return np.where(np.isinf(matrix), -1, matrix).astype(np.int64)


def within(distances, cutoff):
    """The distances in hops, with -1 for those past the cutoff."""
    return distances if cutoff is None else np.where(distances > cutoff, -1, distances)


def histogram_of(distances):
    return np.bincount(distances[distances > 0], minlength=1).tolist()


def expected_rows(path):
    with open(path, newline="") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def network_rows():
    """The right answers for the public networks."""
    return expected_rows(Path(__file__).parent / "formats" / "networks.tsv")


def described(g):
    """Everything about a graph, in a form that == compares. NaN equals NaN here."""
    data = [{k: repr(v.tolist()) for k, v in d.items()} for d in (g.node_data, g.edge_data)]
    return repr(g.nodes), repr(g.edges), g.directed, data


def assert_is_path(g, path, s, t, length):
    """`path` leads from s to t in `length` hops and repeats no node. A length of -1 wants None."""
    if length < 0:
        assert path is None
        return
    arcs = set(g.edges) | {(v, u) for u, v in g.edges if not g.directed}
    assert (path[0], path[-1], len(path), len(set(path))) == (s, t, length + 1, length + 1)
    assert set(pairwise(path)) <= arcs
