"""Betweenness against igraph, NetworkX and `fastasp.reference`, under every plan."""

from functools import cache

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base.query import Plan, forcing, plan_of, query_of, tracing
from fastasp._native import core
from fastasp._paths.weights import measured
from tests import shapes
from tests.support import graphs, path_graph, random_graph
from tests.weights.support import both_ways, weighted

IN_HOPS = [
    Plan(engine, fold=fold, order=order)
    for engine, order in [("queue", None), ("path lanes", "degree"), ("level steps", "balls")]
    for fold in (False, True)
] + [
    Plan("path lanes", order="balls"),
    Plan("level steps", order="degree"),
    Plan("path lanes", halve=False),
]
BY_LENGTHS = [
    Plan("dijkstra"),
    Plan("distance lanes", eliminate=False, table=0),
    Plan("distance lanes", eliminate=True, table=10_000),
]
PALETTES = st.sampled_from(["ties", "rounded ties", "plain"])


def peer_and_lengths(g):
    """igraph counts parallel edges as different paths, so it gets the shortest of each."""
    peer = igraph.Graph(g.num_nodes, g._ends.tolist(), directed=g.directed)
    peer.es["km"] = g.edge_data["km"].tolist() if "km" in g.edge_data else 1
    peer.simplify(combine_edges="min")
    return peer, peer.es["km"] if "km" in g.edge_data and peer.ecount() else None


def by_igraph(g, **options):
    """The betweenness of the nodes and of the edges, in the order that fastasp gives them."""
    peer, lengths = peer_and_lengths(g)
    flows = peer.edge_betweenness(weights=lengths, **options)
    in_order = [flows[peer.get_eid(*ends)] for ends in g.simple()._ends.tolist()]
    return peer.betweenness(weights=lengths, **options), in_order


def ours(g, **options):
    """The betweenness of the nodes and of the edges, by the lengths "km" if the graph has them."""
    options["length"] = "km" if "km" in g.edge_data else None
    return fa.betweenness(g, **options), fa.edge_betweenness(g, **options)["betweenness"]


def assert_close(found, expected, rtol=1e-9):
    for own, other in zip(found, expected, strict=True):
        np.testing.assert_allclose(own, other, rtol=rtol)


def followed(plan, g, **options):
    """`ours` under a forced plan, after a check that the plan's engine ran."""
    with forcing(plan), tracing() as traces:
        found = ours(g, **options)
    if g.num_nodes and options.get("sources") != [] and options.get("targets") != []:
        assert {plan_of(trace).engine for trace in traces} == {plan.engine}
    return found


@settings(max_examples=150)
@given(g=shapes.rich_graphs(), plan=st.sampled_from(IN_HOPS))
def test_hops_on_trees_twins_and_components(tier, g, plan):
    assert_close(followed(plan, g), by_igraph(g))


@given(g=shapes.rich_graphs(), plan=st.sampled_from(IN_HOPS), seed=st.integers(0, 99))
def test_trees_whose_arcs_point_either_way(g, plan, seed):
    g = both_ways(g, seed=seed)
    expected = by_igraph(g)
    assert_close(followed(plan, g), expected)
    assert_close(followed(plan._replace(reverse=True), g), expected)


@pytest.mark.parametrize("directed", [False, True])
def test_blocks_with_too_many_visits_are_cut(tier, directed):
    g = shapes.ring(150, directed)
    assert_close(followed(Plan("path lanes", order="degree"), g), by_igraph(g))


@given(g=graphs(max_nodes=45), palette=PALETTES, plan=st.sampled_from(BY_LENGTHS))
def test_lengths_with_ties(tier, g, palette, plan):
    g = weighted(g, palette)
    assert_close(followed(plan, g), by_igraph(g))


@settings(max_examples=100)
@given(g=graphs(min_nodes=1, max_nodes=45), palette=st.none() | PALETTES, data=st.data())
def test_chosen_pairs_and_cutoffs(tier, g, palette, data):
    g = weighted(g, palette) if palette else g
    plan = data.draw(st.sampled_from(BY_LENGTHS if palette else IN_HOPS))
    sources, targets = (data.draw(st.lists(st.sampled_from(g.nodes), min_size=1)) for _ in "st")
    found = followed(
        plan._replace(reverse=data.draw(st.booleans())), g, sources=sources, targets=targets
    )
    numbers = [sorted(set(map(g.index, nodes))) for nodes in (sources, targets)]
    assert_close(found, by_igraph(g, sources=numbers[0], targets=numbers[1]))
    cutoff = data.draw(st.integers(1, 4))
    # fastasp keeps a path that is over the cutoff only by rounding, so igraph gets a margin.
    expected = by_igraph(g, cutoff=cutoff + (1e-9 if palette else 0))
    assert_close(followed(plan, g, cutoff=cutoff), expected)


def diamonds(count):
    """There are 2^count shortest paths from one end to the other."""
    tops = 3 * np.arange(count)[:, None]
    return fa.Graph(
        (tops + np.array([0, 1, 0, 2, 1, 3, 2, 3])).reshape(-1, 2), nodes=range(3 * count + 1)
    )


LARGER = {
    "overgrown": lambda: shapes.overgrown(random_graph(300, 700), 150),
    "hubs": lambda: shapes.generated("Barabasi", 1300, 3),
    "directed": lambda: both_ways(shapes.generated("Barabasi", 400, 3)),
    "more paths than a float holds": lambda: shapes.grid(19, 18),
    "more steps than there is room for": lambda: fa.Graph(
        [
            (12 * layer + a, 12 * layer + 12 + b)
            for layer in range(12)
            for a in range(12)
            for b in range(11)
        ]
    ),
    "enough to group by landmarks": lambda: random_graph(700, 1500),
    "directed, and grouped": lambda: random_graph(800, 2000, directed=True),
    "components": lambda: shapes.side_by_side(
        shapes.ring(70), random_graph(200, 190), shapes.grid(5, 9)
    ),
}


@cache
def larger(name, palette):
    g = weighted(LARGER[name](), palette) if palette else LARGER[name]()
    return g, by_igraph(g)


@pytest.mark.parametrize("name", LARGER)
@pytest.mark.parametrize("palette", [None, "rounded ties"])
def test_many_blocks(tier, name, palette):
    g, expected = larger(name, palette)
    for plan in BY_LENGTHS[1:] if palette else IN_HOPS[1:6]:
        assert_close(followed(plan, g, threads=2), expected)


@cache
def long_chain(directed, palette, cutoff):
    """A ring with a few short cuts, on which the arcs wait until they are scheduled depth first."""
    edges = shapes.ring(1800).edges + [(v, v + 2) for v in range(0, 1700, 90)]
    g = weighted(fa.Graph(edges, directed=directed), palette)
    return g, by_igraph(g, cutoff=cutoff)


@pytest.mark.parametrize(
    ("directed", "palette", "cutoff"),
    [(False, "ties", None), (True, "plain", None), (False, "ties", 1400.5)],
)
def test_lengths_along_a_long_chain(tier, directed, palette, cutoff):
    g, expected = long_chain(directed, palette, cutoff)
    assert_close(followed(BY_LENGTHS[2], g, cutoff=cutoff), expected)


@pytest.mark.parametrize("name", ["overgrown", "more paths than a float holds"])
@pytest.mark.parametrize("palette", [None, "plain"])
def test_threads_change_no_bit_and_a_clusters_shards_add_up(name, palette):
    g, expected = larger(name, palette)
    for plan in BY_LENGTHS if palette else IN_HOPS[1:6:2]:
        one = followed(plan, g, threads=1)
        assert_close(followed(plan, g, threads=5), one, rtol=0)
        adjacency = measured(g, "km", None)._adjacency if palette else g._adjacency
        with forcing(plan):
            queries = [query_of()._replace(shard=(part, 3)) for part in range(3)]
        run = core.Run(2, core.AVAILABLE_TIERS[0], 1 << 30, None)
        parts = [core.betweenness(run, adjacency, query, False)[0] for query in queries]
        assert all(part.any() for part in parts)
        # The kernel counts each undirected pair in both directions.
        np.testing.assert_allclose(sum(parts) / 2, expected[0], rtol=1e-9)


@pytest.mark.parametrize("plan", [*IN_HOPS[:6:2], *BY_LENGTHS[::2]], ids=lambda plan: plan.engine)
def test_counts_that_overflow_a_double(plan):
    """There are up to 2^1100 paths, so the expected values come from the plain Python version."""
    g, sources = diamonds(1100), [*range(20), 1650, 3300]
    arcs = fa.reference._on_graphs._arcs(g)
    through, along = fa.reference._brandes.betweenness(arcs, sources)
    flows = [(along[u, v] + along[v, u]) / 2 for u, v in g.edges]
    g = g.with_edge_data(km=np.full(g.num_edges, 0.1)) if plan in BY_LENGTHS else g
    assert_close(followed(plan, g, sources=sources), [np.array(through) / 2, flows])


@pytest.mark.parametrize("directed", [False, True])
def test_blocks_that_the_path_lanes_give_up(directed):
    g = fa.Graph(diamonds(850).edges, directed=directed)
    assert_close(followed(Plan("path lanes", fold=False), g), by_igraph(g))


def test_every_pair_of_a_chain_of_diamonds():
    found, before = fa.betweenness(diamonds(1100)), 3 * np.arange(1100) + 1
    # Half the paths between the nodes on either side of a diamond take each of its middle nodes.
    np.testing.assert_allclose(found[1::3], before * (3301 - 2 - before) / 2, rtol=1e-9)
    # A joint is on every path across it, and on half of those within each of its two diamonds.
    np.testing.assert_allclose(found[3:-1:3], (before[1:] - 1) * (3301 - before[1:]) + 1, rtol=1e-9)


@given(g=graphs(), palette=st.none() | PALETTES)
def test_the_plain_python_version(g, palette):
    g, length = (weighted(g, palette), "km") if palette else (g, None)
    assert_close([fa.reference.betweenness(g, length=length)], by_igraph(g)[:1])


@given(g=graphs())
def test_normalized_as_in_networkx(g):
    simple = g.simple()
    peer, (through, flows) = simple.to_networkx(), ours(g, normalized=True)
    assert_close([through], [list(nx.betweenness_centrality(peer).values())])
    expected = nx.edge_betweenness_centrality(peer)
    assert_close([flows], [[expected.get(e, expected.get(e[::-1])) for e in simple.edges]])


def test_the_table_follows_the_simple_graph():
    edges = [("b", "a"), ("a", "a"), ("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")]
    g = fa.Graph(edges, edge_data={"score": [0.1, np.inf, 1, 1, 0, 2]})
    table = fa.edge_betweenness(g, strength="score")
    assert list(zip(table["source"], table["target"], strict=True)) == g.simple().edges
    assert table["betweenness"].tolist() == [3, 4, 0, 3]
    assert table["edge"].tolist() == [2, 3, 4, 5]
    assert fa.edge_betweenness(g)["edge"].tolist() == [0, 3, 4, 5]


def test_samples():
    g = random_graph(12, 25)
    exact = fa.betweenness(g)
    assert np.array_equal(fa.betweenness(g, samples=12), exact)
    estimates = np.array([fa.betweenness(g, samples=3, seed=seed) for seed in range(400)])
    assert np.array_equal(estimates[7], fa.betweenness(g, samples=3, seed=7))
    assert len(np.unique(estimates, axis=0)) > 100
    # The mean is within 4 standard errors; 20 is the square root of the 400 estimates.
    assert (abs(estimates.mean(axis=0) - exact) <= 4 * estimates.std(axis=0) / 20 + 1e-12).all()
    # One of the two sources is drawn, and its sum is doubled to stand for both.
    alone = [2 * fa.betweenness(g, sources=[v]).sum() for v in (3, 5)]
    assert fa.betweenness(g, sources=[3, 5], samples=1).sum() in alone


def test_no_pairs():
    assert fa.betweenness(fa.Graph([])).shape == (0,)
    assert not fa.betweenness(path_graph(50), sources=[]).any()
    assert not fa.edge_betweenness(path_graph(50), targets=[], length=[1] * 49)["betweenness"].any()
    assert not fa.edge_betweenness(path_graph(50), cutoff=0)["betweenness"].any()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weight": "km"}, "length= if"),
        ({"samples": 0}, "samples must be at least 1"),
        ({"cutoff": -1}, "cutoff"),
        ({"sources": [7]}, "7 is not a node"),
    ],
)
@pytest.mark.parametrize("call", [fa.betweenness, fa.edge_betweenness])
def test_errors(call, options, message):
    with pytest.raises(fa.FastaspError, match=message):
        call(path_graph(3), **options)


@pytest.mark.parametrize(
    ("g", "options", "expected"),
    [
        (shapes.generated("Barabasi", 300, 3), {}, ("path lanes", True)),
        (shapes.grid(30, 30), {}, ("level steps", True)),
        (shapes.grid(30, 30), {"sources": [0, 1]}, ("queue", False)),
        (random_graph(300, 900, directed=True), {}, ("path lanes", True)),
        (path_graph(100), {"length": range(1, 100)}, ("distance lanes", False)),
        (path_graph(100), {"length": [1] * 99}, ("level steps", True)),
    ],
)
def test_the_plan_for_each_shape(g, options, expected):
    with tracing() as traces:
        fa.betweenness(g, **options)
    assert (plan_of(traces[0]).engine, plan_of(traces[0]).fold) == expected


def highest(values):
    """The position of the first value that is the greatest, but for rounding."""
    return int(np.flatnonzero(np.isclose(values, max(values), rtol=1e-10, atol=0))[0])


@settings(max_examples=30)
@given(g=graphs(max_nodes=14), palette=st.none() | PALETTES)
def test_attack_orders(g, palette):
    g, length = (weighted(g, palette), "km") if palette else (g, None)
    left, recomputed, initial = list(g.nodes), [None], [None]
    while left:
        recomputed.append(left.pop(highest(by_igraph(g.subgraph(left))[0])))
    assert fa.attack(g, "betweenness", length=length)["node"].tolist() == recomputed
    values = by_igraph(g)[0]
    for _ in g.nodes:
        initial.append(g.nodes[at := highest(values)])
        values[at] = -1
    assert fa.attack(g, "initial_betweenness", length=length)["node"].tolist() == initial
