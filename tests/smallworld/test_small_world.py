"""Clustering, and `small_world`'s comparison of a graph with its rewired copies."""

import math
from itertools import combinations

import bct
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from tests.support import graphs, peer_of, random_graph
from tests.weights.support import assert_close


def true_clustering(g):
    return peer_of(g).as_undirected().simplify().transitivity_local_undirected(mode="zero")


@given(graphs(directed=False))
def test_clustering(tier, g):
    assert_close(fa.clustering(g), true_clustering(g))


@pytest.mark.parametrize(
    ("n", "m"), [(256, 5000), (257, 900), (700, 9000), (1100, 150_000), (6000, 30_000)]
)
def test_clustering_at_each_width_and_on_lists(tier, n, m):
    """Triangles are counted on bitsets of 256 to 1,024 bits, or on lists if that is cheaper."""
    g = fa.Graph((n * np.random.default_rng(0).random((m, 2)) ** 2).astype(int), nodes=range(n))
    found = fa.clustering(g, threads=1)
    assert_close(found, true_clustering(g))
    assert found.any() and np.array_equal(found, fa.clustering(g, threads=3))


def by_bctpy(g, strengths):
    matrix = np.zeros((g.num_nodes, g.num_nodes))
    np.maximum.at(matrix, tuple(g._ends.T), strengths)
    np.fill_diagonal(matrix, 0)
    matrix /= matrix.max() or 1
    if g.directed:
        return bct.clustering_coef_wd(matrix)
    return bct.clustering_coef_wu(np.maximum(matrix, matrix.T))


@given(graphs(min_nodes=1), st.data())
def test_clustering_with_weights_or_direction(tier, g, data):
    strengths = [data.draw(st.sampled_from([0, 1e-9, 0.3, 1, 70])) for _ in g.edges]
    assert_close(fa.clustering(g, strength=strengths), by_bctpy(g, strengths))
    assert_close(fa.clustering(g), by_bctpy(g, 1))


@pytest.mark.parametrize("directed", [False, True])
def test_weighted_clustering_on_threads(directed):
    rng = np.random.default_rng(0)
    g = fa.Graph((700 * rng.random((40_000, 2)) ** 2).astype(int), directed=directed)
    strengths = rng.random(g.num_edges)
    found = fa.clustering(g, strength=strengths, threads=1)
    assert_close(found, by_bctpy(g, strengths))
    assert np.array_equal(found, fa.clustering(g, strength=strengths, threads=3))


@pytest.mark.parametrize("call", [fa.clustering, fa.small_world])
def test_an_infinite_strength_is_refused(call):
    with pytest.raises(ValueError, match=r"edge \(1, 2\) has an infinite strength"):
        call(fa.Graph([(0, 0), (0, 1), (1, 2)]), strength=[np.inf, 1, np.inf])


def test_a_weighted_draw_is_the_weighted_rewiring(tier):
    g = random_graph(60, 300)
    g = g.with_edge_data(r=np.random.default_rng(0).choice([0, 0.1, 0.5, 2, 9], 300))
    w = fa.small_world(g, draws=3, strength="r", seed=5)
    first = fa.rewire(g, strength="r", seed=5)
    kept = g.simple(strength="r").edge_data["r"]
    assert sorted(first.edge_data["r"]) == sorted(kept[kept > 0])
    drawn = {name: column[0] for name, column in w.null.items()}
    for graph, found in (g, vars(w)), (first, drawn):
        stats = fa.path_stats(graph, strength="r")
        expected = by_bctpy(graph, graph.edge_data["r"]).mean(), stats.mean, stats.efficiency
        assert_close([found[name] for name in ("clustering", "mean", "efficiency")], expected)


def test_a_rewired_arc_keeps_its_weight_and_its_source():
    g = random_graph(40, 200, directed=True).simple()
    drawn = fa.rewire(g, strength=np.arange(1, g.num_edges + 1), seed=1)
    before = g._ends[drawn.edge_data["weight"] - 1]
    assert (before[:, 0] == drawn._ends[:, 0]).all() and (before != drawn._ends).mean() > 0.4


def test_means_over_unlike_pairs_are_not_compared():
    """Ten cliques have the shortest paths possible, though nine in ten of their pairs have none."""
    cliques = fa.Graph(
        (5 * k + u, 5 * k + v) for k in range(10) for u, v in combinations(range(5), 2)
    )
    w = fa.small_world(cliques, seed=1)
    assert math.isnan(w.lambda_) and math.isnan(w.sigma) and w.reachable == 4 / 49
    with pytest.raises(ValueError, match='cannot be compared. Use name="efficiency"'):
        fa.plot.null(w, name="mean")
    assert_close(w.lambda_harmonic, w.null["efficiency"].mean() / (4 / 49))
    assert_close(w.sigma_harmonic, w.gamma / w.lambda_harmonic)


def test_the_result_follows_from_the_graph_and_its_draws(tier):
    g = random_graph(150, 500)
    w, stats = fa.small_world(g, draws=7, seed=5), fa.path_stats(g)
    assert_close([w.clustering, w.mean], [np.mean(true_clustering(g)), stats.mean])
    assert_close(w.efficiency, stats.efficiency)
    assert list(w.null) == ["clustering", "mean", "efficiency", "reachable"]
    assert w.null.num_rows == 7 and w.reachable == stats.pairs / (150 * 149)
    assert_close(w.gamma, w.clustering / w.null["clustering"].mean())
    assert_close(w.lambda_, w.mean / w.null["mean"].mean())
    assert_close(w.sigma, w.gamma / w.lambda_)

    first = fa.rewire(g, seed=5)
    expected = np.mean(true_clustering(first)), peer_of(first).average_path_length()
    assert_close([w.null["clustering"][0], w.null["mean"][0]], expected)
    assert_close(w.null["efficiency"][0], fa.path_stats(first).efficiency)
    assert len(set(w.null["mean"])) == 7


def test_draws_depend_on_the_seed_alone():
    g = random_graph(300, 2000)
    one, many = (fa.small_world(g, draws=9, seed=1, threads=threads) for threads in (1, 3))
    assert one.null == many.null and one.sigma == many.sigma
    assert fa.small_world(g, draws=2, seed=1, threads=3).null == one.null.head(2)
    assert fa.small_world(g, draws=9, seed=2).null != one.null


def test_a_graph_that_cannot_be_rewired_is_its_own_null():
    with pytest.warns(fa.FastaspWarning, match="cannot be rewired"):
        complete = fa.small_world(fa.Graph(combinations(range(6), 2)), draws=3)
    assert (complete.gamma, complete.sigma, complete.null["mean"].tolist()) == (1, 1, [1, 1, 1])
    with pytest.warns(fa.FastaspWarning, match="cannot be rewired"):
        star, empty = map(fa.small_world, [fa.Graph([(0, 1), (0, 2), (0, 3)]), fa.Graph([])])
    assert star.lambda_ == pytest.approx(1) and math.isnan(star.gamma) and math.isnan(empty.mean)


def test_progress_counts_draws():
    reports = []
    fa.small_world(random_graph(30, 60), draws=5, progress=lambda *report: reports.append(report))
    assert reports[-1] == (5, 5)


@pytest.mark.parametrize(
    ("directed", "options", "message"),
    [
        (True, {}, "undirected"),
        (False, {"draws": 0}, "draws must be at least 1"),
        (False, {"draws": 10**15}, "fewer draws"),
        (False, {"swaps": 0}, "swaps must be at least 1"),
    ],
)
def test_bad_arguments(directed, options, message):
    with pytest.raises(fa.FastaspError, match=message):
        fa.small_world(random_graph(9, 12, 0, directed), **options)
