"""Measures of each node in hops: `node_stats` and `local_efficiency`."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose

import fastasp as fa
from tests.support import graphs, peer_of, random_graph, true_distances


def assert_node_stats(g):
    for reverse in (False, True):
        matrix = np.maximum(true_distances(g).T if reverse else true_distances(g), 0)
        table = fa.node_stats(g, reverse=reverse, method="bitset", threads=2)
        assert table == fa.node_stats(g, reverse=reverse, method="bfs", threads=1)
        assert np.array_equal(table["reach"], np.count_nonzero(matrix, axis=1))
        assert np.array_equal(table["total"], matrix.sum(axis=1))
        assert np.array_equal(table["eccentricity"], matrix.max(axis=1, initial=0))
        assert_allclose(table["harmonic"], ((matrix > 0) / np.maximum(matrix, 1)).sum(axis=1))


@given(g=graphs())
def test_node_stats(tier, g):
    assert_node_stats(g)
    inward = nx.closeness_centrality(g.to_networkx())
    assert_allclose(fa.node_stats(g, reverse=True)["closeness"], list(inward.values()))


@pytest.mark.parametrize("directed", [False, True])
def test_node_stats_over_several_blocks(tier, directed):
    g = random_graph(1200, 4000, directed=directed)
    assert_node_stats(g)
    table = fa.node_stats(g)
    with np.errstate(invalid="ignore"):
        assert_allclose(table["reach"] / table["total"], peer_of(g).closeness(mode="out"))


def assert_local_efficiency(g):
    parts = (g.subgraph([u for u in g.neighbors(v) if u != v]) for v in g.nodes)
    matrices = [true_distances(part) for part in parts]
    expected = [(1 / d[d > 0]).sum() / max(d.size - len(d), 1) for d in matrices]
    assert_allclose(fa.local_efficiency(g), expected)


@given(g=graphs(max_nodes=12))
def test_local_efficiency(tier, g):
    assert_local_efficiency(g)


def test_local_efficiency_of_large_neighbourhoods(tier):
    assert_local_efficiency(fa.Graph(random_graph(600, 1500).edges + [(0, v) for v in range(600)]))
    peer = nx.gnp_random_graph(60, 0.3, seed=1)
    assert fa.local_efficiency(peer).mean() == pytest.approx(nx.local_efficiency(peer))


@pytest.mark.parametrize("directed", [False, True])
def test_local_efficiency_beside_hubs(tier, directed):
    edges = [(hub, v) for hub in (0, 1, 2) for v in range(3, 400)] + [(0, 1), (2, 1), (3, 4)]
    g = fa.Graph(edges, nodes=range(400), directed=directed)
    lengths = np.random.default_rng(0).integers(1, 5, g.num_edges)
    for length in (None, lengths):
        found = fa.local_efficiency(g, length=length)
        for v in (3, 9):
            around = g.with_edge_data(km=lengths).subgraph(g.neighbors(v))
            expected = fa.path_stats(around, length=None if length is None else "km").efficiency
            assert found[v] == pytest.approx(expected) and expected > 0
