"""Estimates from a sample of the sources."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base.query import Plan, forcing, query_of
from fastasp._base.run import Run
from fastasp._native import core
from tests import shapes
from tests.support import graphs, random_graph, true_distances
from tests.weights.support import assert_close, both_ways, by_scipy, weighted

STRENGTHS = {
    "hops": lambda rng, m: None,
    "uniform": lambda rng, m: rng.random(m),
    "lognormal": lambda rng, m: rng.lognormal(0, 2, m),
}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("kind", STRENGTHS)
def test_the_interval_holds_where_a_few_nodes_are_remote(kind, directed):
    g = shapes.overgrown(random_graph(400, 1000), 150)
    g = both_ways(g) if directed else g
    strength = STRENGTHS[kind](np.random.default_rng(1), g.num_edges)
    true = fa.path_stats(g, strength=strength)
    found = [fa.estimate_path_stats(g, 128, strength=strength, seed=seed) for seed in range(150)]
    low, high = np.transpose([each.interval for each in found])
    assert np.mean((low <= true.mean) & (true.mean <= high)) >= 0.92
    assert np.median(high - low) < 0.1 * true.mean
    assert np.mean([each.efficiency for each in found]) == pytest.approx(true.efficiency, rel=0.05)
    share = true.unreachable / (true.unreachable + true.pairs)
    assert np.mean([each.unreachable_share for each in found]) == pytest.approx(share, abs=0.005)


@pytest.mark.parametrize("palette", [None, "rounded ties"])
def test_an_estimate_depends_on_no_threads_or_method(palette):
    g = weighted(shapes.overgrown(random_graph(2500, 6000), 500), palette or "ties")
    how = {"samples": 300, "seed": 2, "length": palette and "km"}
    one = fa.estimate_path_stats(g, threads=1, **how)
    assert fa.estimate_path_stats(g, threads=3, **how) == one
    assert_close(fa.estimate_path_stats(g, method="bfs", **how).interval, one.interval)


def assert_target_totals(g, sources, plan, by_lengths):
    truth = (by_scipy(g) if by_lengths else true_distances(g))[sources]
    counts = (truth >= 0) & (truth < np.inf) & (np.array(sources)[:, None] != range(g.num_nodes))
    adjacency = fa._paths.weights.measured(g, "km" if by_lengths else None, None)._adjacency
    with forcing(plan):
        found = core.target_totals(Run(2), adjacency, query_of(np.array(sources, np.int32)))
    assert_close(found, [counts.sum(axis=0), np.where(counts, truth, 0).sum(axis=0)])


PLANS = [
    Plan("queue"),
    Plan("sweep"),
    Plan("sweep", skip_dominated=True, band=True, eliminate=True),
]


@given(graphs(min_nodes=1), st.sampled_from(PLANS), st.booleans(), st.data())
def test_the_pilots_totals(tier, g, plan, by_lengths, data):
    sources = data.draw(st.lists(st.sampled_from(g.nodes), min_size=1, unique=True))
    assert_target_totals(weighted(g, "gaps"), sources, plan, by_lengths)


@pytest.mark.parametrize("by_lengths", [False, True])
def test_the_pilots_totals_over_several_blocks(tier, by_lengths):
    g = weighted(shapes.overgrown(random_graph(700, 900), 100))
    for plan in PLANS:
        assert_target_totals(g, list(range(100, 750)), plan, by_lengths)


@pytest.mark.parametrize("edges", [9000, 1900], ids=["connected", "fragmented"])
def test_the_interval_covers_the_mean_95_times_in_100(edges):
    g = random_graph(3000, edges)
    g = g.largest_component() if edges > 3000 else g
    mean = fa.average_shortest_path(g)
    intervals = [fa.estimate_path_stats(g, 256, seed=seed).interval for seed in range(200)]
    # 190 of the 200 are expected, with a standard deviation of 3.
    assert 182 <= sum(low <= mean <= high for low, high in intervals) <= 197


def test_estimates_of_a_small_graph_an_empty_one_and_a_star():
    g = random_graph(50, 60)
    assert fa.estimate_path_stats(g).interval == (fa.average_shortest_path(g),) * 2
    assert fa.estimate_path_stats(g, 9, seed=1) == fa.estimate_path_stats(g, 9, seed=1, threads=1)
    assert np.isnan(fa.estimate_path_stats(fa.Graph([])).mean)
    # The sample will likely miss the hub, and then all its sources have the same mean.
    star = shapes.generated("Star", 2000)
    low, high = fa.estimate_path_stats(star, 50, seed=1).interval
    assert low < fa.average_shortest_path(star) < high


def test_a_small_sample_of_a_graph_with_few_paths():
    g = fa.Graph(nx.scale_free_graph(600, seed=1).edges(), directed=True)
    mean = fa.average_shortest_path(g)
    intervals = [fa.estimate_path_stats(g, 64, seed=seed).interval for seed in range(200)]
    assert np.mean([low <= mean <= high for low, high in intervals]) >= 0.92
