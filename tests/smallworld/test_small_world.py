"""Clustering, and `small_world`'s comparison of a graph with its rewired copies."""

import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given

import fastasp as fa
from tests.support import graphs, peer_of, random_graph
from tests.weights.support import assert_close


def true_clustering(g):
    return peer_of(g).as_undirected().simplify().transitivity_local_undirected(mode="zero")


@given(graphs())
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


def test_the_result_follows_from_the_graph_and_its_draws(tier):
    g = random_graph(150, 500)
    w, stats = fa.small_world(g, draws=7, seed=5), fa.path_stats(g)
    assert_close([w.clustering, w.mean], [np.mean(true_clustering(g)), stats.mean])
    assert_close(w.efficiency, stats.efficiency)
    assert list(w.null) == ["clustering", "mean", "efficiency"] and w.null.num_rows == 7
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
