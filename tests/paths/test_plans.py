"""The plan that each shape of graph is given. The lanes depend on the machine, and are left out."""

from itertools import product

import pytest

import fastasp as fa
from fastasp._base.query import plan_of, query_of, tracing
from fastasp._native import core
from tests import shapes
from tests.plans import SHORTCUTS
from tests.shapes import generated
from tests.support import path_graph, random_graph

GRAPHS = {
    "tiny": lambda: random_graph(60, 150),
    "regular": lambda: generated("K_Regular", 4096, 6),
    "small world with hubs": lambda: generated("Barabasi", 5000, 4),
    "power law with leaves": lambda: generated("Static_Power_Law", 6000, 12_000, 2.3),
    "clique-rich": lambda: shapes.cliques(8000, 1200, 8),
    "grid": lambda: shapes.grid(60, 60),
    "ring": lambda: shapes.ring(3000),
    "path": lambda: path_graph(5000),
    "tree": lambda: shapes.random_tree(5000),
    "star": lambda: generated("Star", 5000),
    "complete": lambda: generated("Full", 500),
    "directed": lambda: random_graph(4000, 20_000, directed=True),
}
FEW, SOME = range(4), range(300)

# The graph, the options of path_stats, and the plan: its engine, its shortcuts and its order.
TABLE = [
    ("tiny", {}, "word"),
    ("regular", {}, "sweep halve renumber degree"),
    ("small world with hubs", {}, "sweep halve renumber depth"),
    ("power law with leaves", {}, "sweep fold halve renumber depth"),
    ("clique-rich", {}, "sweep skip_dominated halve renumber degree"),
    ("grid", {}, "sweep fold halve renumber band balls"),
    ("ring", {}, "cells"),
    ("path", {}, "sweep fold halve renumber band balls"),
    ("tree", {}, "sweep fold halve renumber band balls"),
    ("star", {}, "sweep fold halve renumber degree"),
    ("complete", {}, "queue"),
    ("directed", {}, "sweep renumber degree"),
    ("regular", {"sources": FEW}, "queue"),
    ("regular", {"sources": SOME}, "sweep"),
    ("directed", {"targets": FEW}, "queue reverse"),
    ("directed", {"targets": SOME}, "sweep reverse"),
]


def trace_of(call, *arguments, **options):
    """The trace of the call's first search."""
    with tracing() as traces:
        call(*arguments, **options)
    return traces[0]


def plan_text(g, **options):
    plan = plan_of(trace_of(fa.path_stats, g, threads=1, **options))
    shortcuts = [name for name in SHORTCUTS if getattr(plan, name)]
    return " ".join([plan.engine, *shortcuts, *[plan.order] * plan.renumber])


@pytest.mark.parametrize(("shape", "options", "expected"), TABLE)
def test_the_plan_for_each_shape(shape, options, expected):
    assert plan_text(GRAPHS[shape](), **options) == expected


@pytest.mark.parametrize("shape", GRAPHS)
def test_every_machine_plans_alike(shape):
    """Otherwise the shards of a cluster would not add up."""
    adjacency = GRAPHS[shape]()._adjacency
    with tracing() as traces:
        for tier, (threads, cache) in product(core.AVAILABLE_TIERS, [(1, 1 << 14), (64, 1 << 26)]):
            run = core.Run(threads, tier, 1 << 30, None, cache)
            # This shard holds no source, so the call plans and has nothing to search.
            core.histogram(run, adjacency, query_of()._replace(shard=(999, 1000)))
    assert len({plan_of(trace)._replace(lanes=None) for trace in traces}) == 1


def test_a_long_search_folds_twins():
    n = 40_000
    g = fa.Graph([(hub, v) for hub in (0, 1) for v in range(2, n)])
    folded, _, _ = trace_of(fa.path_stats, g).counts
    assert folded == n - 2  # one hub stays, and one of the other nodes
    assert (fa.diameter(g), fa.radius(g), len(fa.center(g))) == (2, 2, n)


def test_a_few_sources_on_a_long_path_take_the_queue():
    trace = trace_of(fa.distances, path_graph(50_001), range(0, 50_000, 2500))
    assert plan_of(trace).engine == "queue"


def test_trial_searches_go_on_past_sources_that_reach_nothing():
    """The first three start at 1/6, 1/2 and 5/6 of the nodes, which get no arcs out."""
    edges = [(s, t) for s, t in random_graph(3000, 30_000).edges if s not in (500, 1500, 2500)]
    g = fa.Graph(edges, nodes=range(3000), directed=True)
    assert plan_of(trace_of(fa.path_stats, g)).engine == "sweep"
