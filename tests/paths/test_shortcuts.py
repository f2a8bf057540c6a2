"""Each shortcut, forced alone and with the others, on graphs rich in what it exploits."""

from functools import cache
from itertools import zip_longest

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.sparse import csgraph

import fastasp as fa
from fastasp._base.query import Plan, query_of
from fastasp._native import core
from tests import shapes
from tests.plans import EVERYTHING, LANES, PLANS, following, plans
from tests.robustness.support import assert_knockouts
from tests.shapes import generated, overgrown, rich_graphs, side_by_side
from tests.support import (
    graphs,
    histogram_of,
    path_graph,
    peer_of,
    random_graph,
    true_distances,
    within,
)

# Each has several blocks of sources. The sweep also skips unused rows in slices of 4,096, so
# "large" keeps more nodes than that even when folded.
GRAPHS = {
    "components": lambda: side_by_side(
        overgrown(random_graph(600, 900), 300),
        overgrown(random_graph(300, 1500), 100),
        shapes.random_tree(300),
        overgrown(random_graph(300, 120), 100),
    ),
    "trees": lambda: overgrown(random_graph(700, 1000), 400, ["leaf", "tail"]),
    "twins": lambda: overgrown(random_graph(1100, 1700), 900, ["twin", "adjacent twin"]),
    "hubs": lambda: overgrown(generated("Barabasi", 1200, 3), 800, ["dominated", "leaf"]),
    "dense": lambda: overgrown(random_graph(1050, 40_000), 60),
    "long paths": lambda: overgrown(side_by_side(shapes.grid(120, 7), shapes.ring(301)), 60),
    "large": lambda: overgrown(random_graph(4300, 9000), 500),
    "directed": lambda: overgrown(random_graph(1500, 2600, directed=True), 200),
    "directed, dense": lambda: random_graph(1100, 30_000, directed=True),
    "directed, long paths": lambda: side_by_side(
        shapes.ring(280, directed=True), path_graph(270, directed=True), *[path_graph(9, True)] * 60
    ),
    "directed, large": lambda: random_graph(4300, 12_000, directed=True),
}


class Truth:
    """A graph with igraph's histogram, and SciPy's distances from more sources than fit a block."""

    def __init__(self, g):
        n, rng = g.num_nodes, np.random.default_rng(1)
        self.g = g
        bins = peer_of(g).path_length_hist().bins()
        self.histogram = [0, *(count * (1 if g.directed else 2) for *_, count in bins)]
        self.sources, self.targets = rng.integers(n, size=LANES[-1] + 70), rng.integers(n, size=333)
        arcs = sparse.csr_matrix((np.ones(g.num_edges), g._ends.T), (n, n))
        rows = csgraph.dijkstra(arcs, g.directed, self.sources, unweighted=True)
        rows = np.where(np.isinf(rows), -1, rows).astype(np.int16)
        self.matrix, self.columns = rows[:, self.targets], node_columns(rows)
        distinct = (
            np.unique(nodes, return_index=True)[1] for nodes in (self.sources, self.targets)
        )
        # The histogram for these sources and targets, in which a repeated node counts once.
        self.selected = histogram_of(self.matrix[np.ix_(*distinct)])


@cache
def truth_of(name):
    return Truth(GRAPHS[name]())


def node_columns(rows):
    lengths = np.maximum(rows, 0)
    return {
        "reach": (rows > 0).sum(axis=1),
        "total": lengths.sum(axis=1),
        "eccentricity": lengths.max(axis=1),
        "harmonic": ((rows > 0) / np.maximum(rows, 1)).sum(axis=1),
    }


def assert_columns(table, expected, rows=slice(None)):
    for name, values in expected.items():
        np.testing.assert_allclose(table[name][rows], values, rtol=1e-12, err_msg=name)


def up_to(histogram, cutoff):
    return histogram if cutoff is None else histogram[: cutoff + 1]


@settings(max_examples=300)
@given(g=rich_graphs(), plan=plans, cutoff=st.none() | st.integers(0, 5), data=st.data())
def test_small_graphs_under_any_plan(tier, g, plan, cutoff, data):
    matrix = true_distances(g)
    with following(plan, g, "per source"):
        assert_columns(fa.node_stats(g), node_columns(matrix))
    matrix = within(matrix, cutoff)
    with following(plan, g, "all pairs"):
        assert fa.path_stats(g, cutoff=cutoff, threads=1).histogram == histogram_of(matrix)
    sources, targets = (data.draw(st.lists(st.sampled_from(g.nodes))) for _ in "st")
    with following(plan, g, "pairs"):
        found = fa.path_stats(g, sources=sources, targets=targets, cutoff=cutoff)
    assert found.histogram == histogram_of(matrix[list(set(sources))][:, list(set(targets))])
    with following(plan, g, "matrix"):
        assert np.array_equal(fa.distances(g, cutoff=cutoff), matrix)
        found = fa.distances(g, sources, targets, cutoff=cutoff)
    assert np.array_equal(found, matrix[sources][:, targets])


@given(g=graphs(max_nodes=64), reverse=st.booleans())
def test_the_word_engine(g, reverse):
    with following(Plan("word", reverse), g, "all pairs"):
        assert fa.path_stats(g, threads=1).histogram == histogram_of(true_distances(g))


def assert_every_measure(truth, plan):
    g, sources, targets = truth.g, truth.sources, truth.targets
    with following(plan, g, "all pairs"):
        for cutoff in (None, 3):
            found = fa.path_stats(g, cutoff=cutoff, threads=2)
            assert found.histogram == up_to(truth.histogram, cutoff)
    if plan in (PLANS["only fold"], PLANS["only halve"]):
        return  # the other measures cannot fold or halve, and so would repeat the bare sweep
    with following(plan, g, "pairs"):
        found = fa.path_stats(g, sources=sources, targets=targets, cutoff=9, threads=2)
    assert found.histogram == up_to(truth.selected, 9)
    with following(plan, g, "per source"):
        table = fa.node_stats(g, threads=2)
    assert_columns(table, truth.columns, sources)
    assert table["total"].sum() == np.arange(len(truth.histogram)) @ truth.histogram
    with following(plan, g, "matrix"):
        assert np.array_equal(fa.distances(g, sources, targets, threads=2), truth.matrix)


@pytest.mark.parametrize("plan", [name for name in PLANS if PLANS[name].engine != "queue"])
@pytest.mark.parametrize("name", GRAPHS)
def test_several_blocks(tier, name, plan):
    assert_every_measure(truth_of(name), PLANS[plan])


@pytest.mark.parametrize("plan", ["queue", "queue, reversed"])
@pytest.mark.parametrize("name", GRAPHS)
def test_the_queue_on_the_same_graphs(name, plan):
    """The queue has no SIMD code, so one tier is enough."""
    assert_every_measure(truth_of(name), PLANS[plan])


@pytest.mark.parametrize("name", ["components", "twins", "hubs", "dense", "long paths", "large"])
def test_the_shortcuts_find_something_in_these_graphs(name):
    g = truth_of(name).g
    with following(EVERYTHING, g, "all pairs") as traces:
        fa.path_stats(g)
    folded, dominated, blocks = traces[0].counts
    assert folded > 0 and blocks >= (g.num_nodes - folded) / EVERYTHING.lanes > 2
    assert dominated > 0 or name == "twins"
    assert g.num_nodes - folded > 4096 or name != "large"


def shards(kernel, g, plan, measure, parts, **query):
    """The result of each shard of a query, each with a tier, cache and lanes of its own."""
    for part in range(parts):
        tier = core.AVAILABLE_TIERS[part % len(core.AVAILABLE_TIERS)]
        run = core.Run(1 + part % 2, tier, 1 << 30, None, 1 << 14 + 4 * (part % 3))
        lanes = plan.lanes and LANES[-part % len(LANES)]
        with following(plan._replace(lanes=lanes), g, measure):
            yield kernel(run, g._adjacency, query_of(**query)._replace(shard=(part, parts)))


@pytest.mark.parametrize("parts", [2, 5])
@pytest.mark.parametrize(
    "plan", ["the planner's", "queue", "bare sweep", "together, depth", "together, balls"]
)
@pytest.mark.parametrize("name", ["components", "trees", "directed"])
def test_shards_from_different_machines_add_up(name, plan, parts):
    truth, plan = truth_of(name), PLANS[plan]

    def histogram(measure, **query):
        found = list(shards(core.histogram, truth.g, plan, measure, parts, **query))
        return found, list(map(sum, zip_longest(*found, fillvalue=0)))

    each, whole = histogram("all pairs")
    assert whole == truth.histogram and whole not in each
    sources, targets = (np.unique(v).astype(np.int32) for v in (truth.sources, truth.targets))
    assert histogram("pairs", sources=sources, targets=targets)[1] == truth.selected
    columns = np.sum(list(shards(core.source_totals, truth.g, plan, "per source", parts)), axis=0)
    assert_columns(dict(zip(truth.columns, columns, strict=True)), truth.columns, truth.sources)


DEEP_PLANS = {name: PLANS[name] for name in PLANS if name.startswith(("queue", "bare", "together"))}


@pytest.mark.parametrize("plan", DEEP_PLANS.values(), ids=DEEP_PLANS)
@pytest.mark.parametrize("directed", [False, True])
def test_distances_past_a_byte_into_any_layout(tier, plan, directed):
    """The sweep keeps distances in bytes and writes them out every 255 levels."""
    g, rng = path_graph(600, directed), np.random.default_rng(1)
    sources, targets = np.r_[0, 0, rng.integers(600, size=298)], np.r_[0:600, 255, 256, 510, 0]
    gaps = targets - sources[:, None]
    expected = np.maximum(gaps, -1) if directed else abs(gaps)
    # A record of 3 bytes leaves the entries unaligned, with strides that are odd.
    padded = np.full((604, 300), 7, [("pad", "i1"), ("distance", "<i2")])
    spaced = np.full((600, 3 * 604), 7, np.int64)
    with following(plan, g, "matrix"):
        for out in (padded["distance"].T, spaced[::-2, ::-3]):
            assert np.array_equal(fa.distances(g, sources, targets, out=out), expected)
        for cutoff in (255, 256):
            found = fa.distances(g, sources, targets, cutoff=cutoff, dtype="float32")
            is_near = (expected >= 0) & (expected <= cutoff)
            assert np.array_equal(found, np.where(is_near, expected, np.inf))
        assert fa.distances(g, [0, 100], [127], dtype="int8").tolist() == [[127], [27]]
        with pytest.raises(OverflowError):
            fa.distances(g, [0, 100], [257], dtype="int8")
    spaced[::-2, ::-3] = 7
    assert (padded["pad"] == 7).all() and (spaced == 7).all()


def test_a_long_ring_a_long_path_and_a_large_star():
    ring = [(v, (v + 1) % 2000) for v in range(2000)] + [(v, 2000 + v) for v in range(200)]
    for g in (fa.Graph(ring), fa.Graph(ring[1:])):  # each has 200 leaves
        assert fa.path_stats(g) == fa.path_stats(g, method="bfs")
    star = fa.Graph([(0, v) for v in range(70_000)])  # too large for a search from each node
    stats = fa.path_stats(star)
    assert stats == fa.path_stats(star, method="bitset")
    assert stats.histogram == [0, 2 * 69_999, 69_999 * 69_998]


@given(g=rich_graphs(), data=st.data())
def test_knocking_out_what_a_shortcut_relies_on(tier, g, data):
    assert_knockouts(g, data.draw(st.lists(st.lists(st.sampled_from(g.nodes), max_size=3))))


@pytest.mark.parametrize("directed", [False, True])
def test_a_few_blocks_of_a_graph_too_large_to_renumber(tier, directed):
    g = random_graph(150_000, 200_000, directed=directed)
    queue, sweep = (fa.estimate_path_stats(g, 40, seed=1, method=m) for m in ("bfs", "bitset"))
    assert queue == sweep
