import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose

import fastasp as fa
from fastasp._native import core
from tests import shapes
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


def assert_extremes(g):
    matrix = true_distances(g)
    farthest = matrix.max(axis=1)
    assert fa.diameter(g) == farthest.max()
    if matrix.min() < 0:
        for measure in (fa.radius, fa.center, fa.periphery):
            with pytest.raises(fa.DisconnectedError):
                measure(g)
        return
    assert fa.radius(g) == farthest.min()
    assert fa.center(g) == [g.nodes[v] for v in np.flatnonzero(farthest == farthest.min())]
    assert fa.periphery(g) == [g.nodes[v] for v in np.flatnonzero(farthest == farthest.max())]


@given(graphs(min_nodes=1))
def test_extremes(g):
    assert_extremes(g)
    strong = fa.strongly_connected_components(g)
    assert_extremes(g.subgraph(np.flatnonzero(strong == np.bincount(strong).argmax())))


def test_extremes_where_bounds_do_not_help():
    assert_extremes(shapes.ring(300))
    assert_extremes(shapes.ring(300, directed=True))
    assert_extremes(random_graph(700, 1000, directed=True))
    assert (fa.diameter(fa.Graph([])), fa.center(fa.Graph([]))) == (0, [])


@pytest.mark.parametrize("edges", [9000, 1900], ids=["connected", "fragmented"])
def test_the_interval_covers_the_mean_95_times_in_100(edges):
    g = random_graph(3000, edges)
    g = g.largest_component() if edges > 3000 else g
    mean = fa.average_shortest_path(g)
    intervals = [fa.estimate_path_stats(g, 256, seed=seed).interval for seed in range(200)]
    assert 182 <= sum(low <= mean <= high for low, high in intervals) <= 197


def test_estimates_at_the_edges():
    g = random_graph(50, 60)
    assert fa.estimate_path_stats(g).interval == (fa.average_shortest_path(g),) * 2
    assert fa.estimate_path_stats(g, 9, seed=1) == fa.estimate_path_stats(g, 9, seed=1, threads=1)
    assert np.isnan(fa.estimate_path_stats(fa.Graph([])).mean)
    star = shapes.generated("Star", 2000)
    low, high = fa.estimate_path_stats(star, 50, seed=1).interval
    assert low < fa.average_shortest_path(star) < high


def test_many_fragments_go_to_the_sweep_at_once(monkeypatch):
    searches, search = [], core.bfs
    monkeypatch.setattr(core, "bfs", lambda *given: searches.append(1) or search(*given))
    assert fa.diameter(fa.Graph([(v - v % 4, v) for v in range(40_000) if v % 4])) == 2
    assert len(searches) <= 16
