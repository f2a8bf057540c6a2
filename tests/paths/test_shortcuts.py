"""Folding, sinks and balls, forced on, on graphs rich in what they exploit."""

import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastasp as fa
from fastasp._native import core
from fastasp._query import NO_CUTOFF
from fastasp._run import Run
from tests.robustness.test_knockouts import assert_knockouts
from tests.support import graphs, histogram_of, random_graph, true_distances

SHORTCUTS = 3  # FA_SHORTCUTS
GROWTHS = ["leaf", "tail", "twin", "adjacent twin", "dominated"]


def grown(g, growths, rng):
    """`g` with a node, or a tail of them, added for each growth."""
    near = [set(g.neighbors(v)) - {v} for v in g.nodes]
    edges = list(g.edges)

    def add(neighbours):
        near.append(set(neighbours))
        for u in neighbours:
            near[u].add(len(near) - 1)
            edges.append(rng.sample([u, len(near) - 1], 2))

    for growth in growths:
        v = rng.randrange(len(near))
        some = [u for u in sorted(near[v]) if growth != "dominated" or rng.random() < 0.5]
        add([v] if growth in ("leaf", "tail") else some if growth == "twin" else [v, *some])
        for _ in range(rng.randrange(12) * (growth == "tail")):
            add([len(near) - 1])
    return fa.Graph(edges, nodes=range(len(near)), directed=g.directed)


@st.composite
def rich_graphs(draw):
    growths = draw(st.lists(st.sampled_from(GROWTHS), max_size=20))
    return grown(
        draw(graphs(min_nodes=1, max_nodes=8)), growths, random.Random(draw(st.integers()))
    )


def assert_shortcuts(g, threads=1):
    matrix, run, adjacency = true_distances(g), Run(threads), g._adjacency
    assert core.histogram(run, adjacency, None, None, NO_CUTOFF, SHORTCUTS) == histogram_of(matrix)
    assert core.histogram(run, adjacency, None, None, 2, SHORTCUTS) == histogram_of(matrix)[:3]
    totals = core.source_totals(run, adjacency, None, SHORTCUTS)[1]
    assert np.array_equal(totals, np.maximum(matrix, 0).sum(axis=1))
    found = np.full_like(matrix, -1)
    core.distances(run, adjacency, None, None, NO_CUTOFF, SHORTCUTS, found)
    assert np.array_equal(found, matrix)


@settings(max_examples=300)
@given(g=rich_graphs())
def test_small_graphs(tier, g):
    assert_shortcuts(g)


@pytest.mark.parametrize("edges", [0, 300, 700, 3000])
@pytest.mark.parametrize("kinds", [GROWTHS, ["leaf", "tail"], ["dominated"], GROWTHS[2:4]])
def test_several_blocks(tier, kinds, edges):
    rng = random.Random(edges)
    g = grown(random_graph(700, edges), rng.choices(kinds, k=500 if "tail" in kinds else 1400), rng)
    assert_shortcuts(g, threads=2)
    assert fa.path_stats(g) == fa.path_stats(g, method="bfs")


def test_a_long_ring_with_leaves_and_a_long_path():
    ring = [(v, (v + 1) % 2000) for v in range(2000)] + [(v, 2000 + v) for v in range(200)]
    for g in (fa.Graph(ring), fa.Graph(ring[1:]), fa.Graph([(0, v) for v in range(70_000)])):
        assert fa.path_stats(g) == fa.path_stats(
            g, method="bfs" if g.num_nodes < 9999 else "bitset"
        )
    assert fa.path_stats(g).histogram == [0, 2 * 69_999, 69_999 * 69_998]


@given(g=rich_graphs(), data=st.data())
def test_knocking_out_what_a_shortcut_relies_on(tier, g, data):
    assert_knockouts(g, data.draw(st.lists(st.lists(st.sampled_from(g.nodes), max_size=3))))


@pytest.mark.parametrize("directed", [False, True])
def test_a_few_blocks_of_a_graph_too_large_to_renumber(tier, directed):
    g = random_graph(150_000, 200_000, directed=directed)
    queue, sweep = (fa.estimate_path_stats(g, 40, seed=1, method=m) for m in ("bfs", "bitset"))
    assert queue == sweep
