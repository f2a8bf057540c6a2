"""`path_stats`, `average_shortest_path` and `levels` in hops, against igraph and known values."""

import math

import igraph
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from tests import shapes
from tests.support import (
    from_peer,
    graphs,
    histogram_of,
    network_rows,
    path_graph,
    random_graph,
    true_distances,
    within,
)

METHODS = ["auto", "bitset", "bfs"]
# Of its 20 ordered pairs, 6 are 1 hop apart, 2 are 2 hops apart, and 12 have no path.
SPLIT = fa.Graph([("a", "b"), ("c", "d"), ("d", "e")])


def assert_exact(g):
    expected = histogram_of(true_distances(g))
    for method in METHODS:
        for threads in (1, 2, 5):
            assert fa.path_stats(g, method=method, threads=threads).histogram == expected


@given(g=graphs())
def test_kernels_and_plain_python_agree_with_igraph(tier, g):
    assert_exact(g)
    for method in ("bitset", "bfs"):
        assert fa.reference.path_stats(g, method) == fa.path_stats(g)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("edges_per_node", [0, 0.6, 1.5, 12])
@pytest.mark.parametrize("n", [0, 1, 2, 511, 512, 513, 1100])
def test_sizes_around_a_block(tier, n, edges_per_node, directed):
    assert_exact(random_graph(n, int(n * edges_per_node), seed=n, directed=directed))


SHAPES = {
    "path longer than 255": lambda: path_graph(700),
    "directed path": lambda: path_graph(600, directed=True),
    "ring": lambda: shapes.ring(601),
    "grid": lambda: shapes.grid(30, 30),
    "star": lambda: from_peer(igraph.Graph.Star(600)),
    "complete": lambda: from_peer(igraph.Graph.Full(130)),
    "many components": lambda: from_peer(igraph.Graph.Famous("Krackhardt_Kite") * 90),
    "dense with a long tail": lambda: fa.Graph(
        random_graph(600, 9000).edges + [(v, v + 1) for v in range(599, 900)]
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes(tier, shape):
    assert_exact(SHAPES[shape]())


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["n4.edges", "n5.edges"])
def test_public_networks(tier, networks, name, method):
    (row,) = (row for row in network_rows() if row["file"] == name)
    stats = fa.path_stats(fa.read(networks / name), method=method)
    assert (stats.pairs, stats.total) == (int(row["pairs"]), int(row["total"]))


def test_a_total_past_32_bits():
    n = 2400
    assert fa.path_stats(path_graph(n)).total == (n - 1) * n * (n + 1) // 3 > 2**32


def test_counts_past_32_bits(tier):
    n = 70_000
    star = fa.Graph(np.column_stack([np.zeros(n, int), np.arange(1, n + 1)]))
    assert fa.path_stats(star).histogram == [0, 2 * n, n * (n - 1)]
    assert fa.path_stats(star, cutoff=2).histogram[2] == n * (n - 1) > 2**32
    row = fa.knockouts(star, [[1]])
    assert row["total"][0] == 2 * (n - 1) ** 2 and row["efficiency"][0] == (n + 2) / (2 * n)


@given(g=graphs(min_nodes=1), data=st.data(), method=st.sampled_from(METHODS))
def test_sources_targets_and_cutoff(tier, g, data, method):
    some = st.none() | st.lists(st.sampled_from(g.nodes))
    sources, targets = data.draw(some), data.draw(some)
    cutoff = data.draw(st.none() | st.integers(0, 4))
    rows, columns = (g.nodes if s is None else sorted(set(s)) for s in (sources, targets))
    chosen = true_distances(g)[rows][:, columns]
    stats = fa.path_stats(g, sources=sources, targets=targets, cutoff=cutoff, method=method)
    assert stats.histogram == histogram_of(within(chosen, cutoff))
    assert stats.pairs + stats.unreachable == np.count_nonzero(chosen)


def test_measures():
    stats = fa.path_stats(SPLIT)
    assert (stats.pairs, stats.unreachable, stats.total, stats.diameter) == (8, 12, 10, 2)
    assert stats.efficiency == 7 / 20
    assert stats.effective_diameter(0.9) == pytest.approx(1.6)
    assert stats.effective_diameter(0.75, interpolate=False) == 1
    nothing = fa.path_stats(fa.Graph([]))
    assert math.isnan(nothing.mean) and nothing.histogram == [0] and nothing.diameter == 0


def test_effective_diameter_matches_snap(networks):
    stats = fa.path_stats(fa.read(networks / "facebook.txt"))
    assert round(stats.effective_diameter(), 3) == 4.757
    assert stats.effective_diameter(interpolate=False) == 5


def test_rules_for_disconnected_graphs():
    rules = {"reachable": 5 / 4, "largest": 4 / 3, "zero": 1 / 2, "inf": math.inf}
    for rule, mean in rules.items():
        assert fa.average_shortest_path(SPLIT, disconnected=rule) == mean
        assert fa.average_shortest_path(path_graph(3), disconnected=rule) == 4 / 3
    with pytest.raises(fa.DisconnectedError, match="12 of 20 pairs"):
        fa.average_shortest_path(SPLIT, disconnected="raise")


@pytest.mark.parametrize(
    "option", [{"method": "dfs"}, {"disconnected": "skip"}, {"threads": 0}, {"threads": 1.5}]
)
def test_bad_options_are_named(option):
    with pytest.raises(fa.FastaspError, match=next(iter(option))):
        fa.average_shortest_path(SPLIT, **option)


def assert_levels(g):
    distances = true_distances(g)
    levels = list(fa.levels(g))
    assert len(levels) == distances.max(initial=0) + 1
    for depth, level in enumerate(levels):
        is_near = (distances >= 0) & (distances <= depth)
        assert np.array_equal(level, np.packbits(is_near, axis=1, bitorder="little"))


@given(g=graphs())
def test_levels(tier, g):
    assert_levels(g)


def test_levels_wider_than_a_block(tier):
    assert_levels(random_graph(1030, 4000, directed=True))
