"""Each plan on graphs large enough to need all of it, and the plan that each shape is given."""

from functools import cache
from itertools import product

import numpy as np
import pytest

import fastasp as fa
from fastasp._base.query import forcing, plan_of, query_of, tracing
from fastasp._base.run import Run
from fastasp._native import core
from fastasp._paths.weights import measured
from tests import shapes
from tests.shapes import generated
from tests.support import path_graph, random_graph
from tests.weights.support import (
    PALETTES,
    PLANS,
    SWEEPS,
    TOGETHER,
    assert_close,
    assert_node_stats,
    both_ways,
    by_scipy,
    expected_stats,
    fields,
    following,
    weighted,
    within,
)


def pieces():
    parts = shapes.grid(9, 9), shapes.random_tree(60), generated("Star", 30), random_graph(40, 20)
    return shapes.side_by_side(*parts)


# Elimination stops at 128 nodes, so each graph has more. The nodes that it leaves are the core, and
# a core of over 64 has its table filled in several waves.
SHAPES = {
    "grid": lambda: shapes.grid(15, 14),
    "random": lambda: random_graph(210, 500),
    "hubs": lambda: generated("Static_Power_Law", 230, 1500, 2.1),
    "pieces": pieces,
    "no core": lambda: fa.Graph([(0, 1), (1, 2)], nodes=range(140)),
    "dense": lambda: shapes.side_by_side(random_graph(140, 4000), path_graph(9)),
    "ring lattice": lambda: shapes.side_by_side(generated("Watts_Strogatz", 1, 170, 2, 0)),
}


@cache
def case(shape, directed, palette):
    g = weighted(both_ways(SHAPES[shape](), 0.1) if directed else SHAPES[shape](), palette)
    return g, by_scipy(g)


def assert_answers(plan, g, truth):
    with following(plan, g, "all pairs") as traces:
        assert_close(fields(fa.path_stats(g, length="km")), expected_stats(truth))
    assert not plan.eliminate or traces[0].core_counts[0] > 0
    with following(plan, g, "matrix"):
        found = fa.distances(g, length="km")
    assert_close(found, truth)
    assert g.directed or np.array_equal(found, found.T)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_plan(tier, shape, directed):
    g, truth = case(shape, directed, "plain")
    for plan in PLANS.values():
        assert_answers(plan, g, truth)


@pytest.mark.parametrize("palette", [name for name in PALETTES if name != "plain"])
def test_awkward_lengths(tier, palette):
    for shape, directed in product(SHAPES, [False, True]):
        for plan in (SWEEPS, TOGETHER):
            g, truth = case(shape, directed, palette)
            with following(plan, g, "matrix"):
                found = fa.distances(g, length="km")
            assert np.allclose(found, truth, rtol=1e-9, atol=0), (shape, directed, plan)


@pytest.mark.parametrize("plan", ["sweeps", "only table"])
@pytest.mark.parametrize("directed", [False, True])
def test_dijkstra_finishes_a_long_thin_core(tier, plan, directed):
    """The path's nodes are shuffled, so a sweep gains only a step or two and Dijkstra takes over.

    The chords give the search more than one way to choose from.
    """
    edges = [(v, v + 1) for v in range(600)] + [(v, v + 2) for v in range(0, 598, 9)]
    g = weighted(shapes.side_by_side(fa.Graph(edges, directed=directed)))
    with following(PLANS[plan], g, "matrix"):
        assert_close(fa.distances(g, range(0, 600, 9), length="km"), by_scipy(g)[:600:9])


@pytest.mark.parametrize("plan", PLANS.values(), ids=PLANS)
def test_some_of_the_pairs(tier, plan):
    rng = np.random.default_rng(0)
    for g, truth in (case("pieces", False, "ties"), case("grid", True, "rounded ties")):
        sources, targets = rng.integers(g.num_nodes, size=(2, 70))
        cutoff = np.median(truth[truth < np.inf])
        near, how = within(truth, cutoff), {"length": "km", "cutoff": cutoff}
        with following(plan, g, "all pairs"):
            assert_close(fields(fa.path_stats(g, **how)), expected_stats(near))
        with following(plan, g, "pairs"):
            stats = fa.path_stats(g, sources=sources, targets=targets, **how)
            found = fa.distances(g, sources, targets, **how)
        assert_close(fields(stats), expected_stats(near, sources, targets))
        assert_close(found, near[np.ix_(sources, targets)])
        with following(plan, g, "per source"):
            assert_node_stats(fa.node_stats(g, length="km", reverse=True), truth.T)


@pytest.mark.parametrize("plan", PLANS.values(), ids=PLANS)
@pytest.mark.parametrize("directed", [False, True])
def test_shards_add_up_whatever_machine_each_is_on(plan, directed):
    g, truth = case("pieces", directed, "plain")
    adjacency = measured(g, "km", None)._adjacency
    pairs, _, total, _, longest, efficiency = expected_stats(truth)
    machines = [core.Run(1, t, size, None) for t in core.AVAILABLE_TIERS for size in (9, 1 << 30)]
    for parts in (2, 3, 11):
        with forcing(plan):
            queries = [query_of()._replace(shard=(part, parts)) for part in range(parts)]
        shards = [(machines[i % len(machines)], adjacency, q) for i, q in enumerate(queries)]
        sums = np.array([core.path_sums(*shard) for shard in shards])
        # The columns are pairs, total, longest and inverses. All but the longest add up.
        found = *sums.sum(0)[[0, 1, 3]], sums[:, 2].max()
        assert_close(found, (pairs, total, efficiency * len(truth) * (len(truth) - 1), longest))
        totals = sum(np.array(core.source_totals(*shard)) for shard in shards)
        assert_close(totals, core.source_totals(Run(), adjacency, query_of()), 1e-12)


def test_without_memory_for_the_lanes_dijkstra_answers():
    g, truth = case("grid", False, "plain")
    with tracing() as traces:
        sums = core.path_sums(
            core.Run(1, 0, 1000, None), measured(g, "km", None)._adjacency, query_of()
        )
    assert plan_of(traces[0]).engine == "dijkstra"
    assert_close(sums[1], truth.sum())


LARGER = {
    "small": lambda: random_graph(100, 1500),
    "dense": lambda: random_graph(300, 15_000),
    "grid": lambda: shapes.grid(30, 30),
    "power law": lambda: generated("Static_Power_Law", 1000, 5000, 2.3),
    "directed": lambda: random_graph(1000, 8000, directed=True),
    "fragments": lambda: random_graph(2000, 500),
}
FEW, SOME = range(4), range(40)

# The graph, the options of path_stats, and the plan: its engine and its shortcuts.
TABLE = [
    ("small", {}, "distance lanes halve table"),
    ("dense", {}, "distance lanes halve table"),
    ("grid", {}, "distance lanes halve eliminate table"),
    ("power law", {}, "distance lanes halve eliminate table"),
    ("directed", {}, "distance lanes eliminate table"),
    ("fragments", {}, "dijkstra"),
    ("grid", {"cutoff": 8}, "dijkstra"),
    ("grid", {"method": "bfs"}, "dijkstra"),
    ("grid", {"sources": FEW}, "dijkstra"),
    ("grid", {"sources": FEW, "method": "bitset"}, "distance lanes eliminate"),
    ("grid", {"sources": SOME}, "distance lanes eliminate"),
    ("power law", {"sources": SOME}, "distance lanes"),
    ("directed", {"targets": FEW}, "dijkstra reverse"),
    ("directed", {"targets": SOME}, "distance lanes reverse"),
]


@pytest.mark.parametrize(("shape", "options", "expected"), TABLE)
def test_the_plan_for_each_shape(shape, options, expected):
    with tracing() as traces:
        fa.path_stats(weighted(LARGER[shape]()), length="km", threads=1, **options)
    plan = plan_of(traces[0])._replace(table=traces[0].core_counts[1])
    shortcuts = [name for name in ("reverse", "halve", "eliminate", "table") if getattr(plan, name)]
    assert " ".join([plan.engine, *shortcuts]) == expected
