"""Each method of knockouts, forced, against igraph; and which ones the planner picks."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base.cluster import Workers
from fastasp._base.progress import Meter
from fastasp._base.run import Run
from fastasp._knockouts.knockouts import fewest_sets, knockout_tables
from fastasp._knockouts.outcomes import (
    ANY_METHOD,
    NOTHING,
    RECOMPUTE,
    REPAIR,
    SETS_IN_LANES,
    SINGLES,
)
from fastasp._knockouts.sets import as_lists
from fastasp._native import core
from tests import shapes
from tests.robustness.support import after_deleting
from tests.support import graphs, path_graph, peer_of, random_graph

METHODS = {"recompute": RECOMPUTE, "repair": REPAIR, "lanes": SETS_IN_LANES, "singles": SINGLES}


def by_igraph(g, sets, edges=False):
    """The kernel's row for each set: nodes, largest component, pairs, total, diameter, inverses.

    The kernel sums inverse distances as integers, each rounded to a whole 1 / INVERSE_UNIT.
    """
    rows = []
    for members in sets:
        n, largest, counts = after_deleting(g, members, edges)
        total = sum(d * count for d, count in counts.items())
        inverses = sum(count * ((core.INVERSE_UNIT + d // 2) // d) for d, count in counts.items())
        rows.append([n, largest, sum(counts.values()), total, max(counts, default=0), inverses])
    return rows


def measured(g, sets, method=ANY_METHOD, edges=False, run=None):
    """The kernel's rows, as `by_igraph` lays them out, and how many sets each method measured."""
    lists = as_lists([np.array(members, np.int32).ravel() for members in sets])
    none = as_lists([NOTHING] * len(sets))
    lists = (none, lists) if edges else (lists, none)
    rows, _, tally, _ = core.knockouts(run or Run(2), g._adjacency, *lists, method, False)
    assert tally.sum() == len(sets)
    # The sum of inverses comes as the two halves of a 128-bit integer.
    found = [[*row, high << 64 | low % 2**64] for *row, high, low in rows.tolist()]
    return found, {name: tally[code] for name, code in METHODS.items() if tally[code]}


def undirected(g):
    return fa.Graph(g.edges, nodes=g.nodes)


def random_sets(g, size, count):
    rng = np.random.default_rng(size)
    return [rng.choice(g.num_nodes, size, replace=False).tolist() for _ in range(count)]


@st.composite
def pieces(draw):
    """Rings, trees, twins and cut vertices, in a few components that may be tied by an edge."""
    kinds = shapes.rich_graphs().map(undirected) | st.integers(3, 14).map(shapes.ring)
    g = shapes.side_by_side(*draw(st.lists(kinds, min_size=1, max_size=3)))
    ties = draw(st.lists(st.tuples(*[st.sampled_from(g.nodes)] * 2), max_size=4))
    return fa.Graph([*g.edges, *ties], nodes=g.nodes)


def awkward_sets(g):
    peer = peer_of(g)
    hubs = np.argsort(peer.degree())[::-1].tolist()
    return [[], g.nodes, g.nodes[1:], hubs[:1], hubs[:3], peer.articulation_points()]


@pytest.mark.parametrize("name", ["recompute", "repair", "lanes"])
@settings(max_examples=60)
@given(g=pieces(), data=st.data())
def test_sets_of_nodes(tier, name, g, data):
    sets = data.draw(st.lists(st.lists(st.sampled_from(g.nodes), max_size=5), max_size=6))
    sets += awkward_sets(g)
    found, tally = measured(g, sets, METHODS[name])
    assert found == by_igraph(g, sets)
    # A method gives up only on long distances, which a graph of few nodes cannot have.
    assert g.num_nodes > core.SMALL_DIAMETER or name in tally


@settings(max_examples=100)
@given(g=pieces() | graphs(min_nodes=1).map(undirected))
def test_singles(tier, g):
    sets = [[v] for v in g.nodes] + [[0, 0]]
    found, tally = measured(g, sets, SINGLES)
    assert found == by_igraph(g, sets)
    assert g.num_nodes > core.SMALL_DIAMETER or tally == {"singles": len(sets)}


@pytest.mark.parametrize("name", METHODS)
@given(g=graphs(min_nodes=1).filter(lambda g: g.num_edges), data=st.data())
def test_arcs_and_edges_go_to_the_methods_that_take_them(name, g, data):
    cuts = data.draw(st.lists(st.lists(st.sampled_from(g.edges), max_size=5), max_size=4))
    for sets, edges in ([*cuts, g.edges], True), ([[0], g.nodes[::2]], False):
        assert measured(g, sets, METHODS[name], edges)[0] == by_igraph(g, sets, edges)


LARGER = {
    "hubs and leaves": lambda: shapes.overgrown(
        shapes.generated("Barabasi", 500, 2), 250, ["leaf", "leaf", "twin", "dominated"]
    ),
    "sparse, in pieces": lambda: random_graph(700, 900),
    "dense": lambda: random_graph(300, 5000),
    "grid": lambda: shapes.grid(17, 18),
}


@pytest.mark.parametrize("shape", LARGER)
def test_several_blocks_and_chunks(tier, shape):
    g = LARGER[shape]()
    each = [[v] for v in g.nodes]
    some = random_sets(g, 8, 30) + random_sets(g, 60, 5) + awkward_sets(g)[2:5]
    for name, sets, copies in ("singles", each, 1), ("lanes", some, 30), ("repair", some, 1):
        expected = measured(g, sets, RECOMPUTE)[0]
        assert expected[::37] == by_igraph(g, sets[::37])
        found = measured(g, sets * copies, METHODS[name], run=Run(3))
        assert found == (expected * copies, {name: len(sets) * copies})


@pytest.mark.parametrize("name", ["lanes", "singles"])
@pytest.mark.parametrize("n", [50, *range(56, 69)])
def test_a_detour_too_long_for_the_counts_is_recomputed(name, n):
    """These methods count distances below 64. Without a node, a path may go all round the ring."""
    # The many leaves raise the method's budget of work, so that it does not give up for that.
    edges = shapes.overgrown(shapes.ring(n), 8, ["leaf"]).edges
    g = fa.Graph([*edges, *((0, v) for v in range(n + 8, 700))], nodes=range(700))
    sets = [[v] for v in range(1, n + 8, 7)]
    found, tally = measured(g, sets, METHODS[name])
    assert found == by_igraph(g, sets)
    assert list(tally) == [name] or n > 50
    assert list(tally) == ["recompute"] or n < 66


SMALL_WORLD = shapes.generated("Barabasi", 1500, 8)


@pytest.mark.parametrize(
    ("g", "size", "count", "expected"),
    [
        (SMALL_WORLD, 5, 3, "recompute"),
        (SMALL_WORLD, 2, 30, "repair"),
        (SMALL_WORLD, 10, 600, "lanes"),
        (SMALL_WORLD, 1, 600, "singles"),
        (SMALL_WORLD, 700, 100, "recompute"),
        (random_graph(1500, 15_000, directed=True), 1, 100, "repair"),
        (path_graph(4000), 1, 12, "recompute"),
        (shapes.random_tree(2000), 10, 40, "recompute"),
        (shapes.ring(110), 1, 110, "recompute"),
    ],
)
def test_the_method_for_each_batch(g, size, count, expected):
    sets = random_sets(g, size, count)
    found, tally = measured(g, sets, run=Run(1))
    assert tally[expected] >= 0.9 * count
    assert found[::20] == measured(g, sets[::20], RECOMPUTE)[0]


def test_a_method_over_its_budget_gives_way_and_progress_never_goes_back():
    g, shown = shapes.generated("K_Regular", 2000, 3), []
    sets = random_sets(g, 150, 400)
    found, tally = measured(g, sets, run=Run(1, lambda done, total: shown.append((done, total))))
    assert tally == {"recompute": 400}
    assert found[:2] == by_igraph(g, sets[:2])
    assert shown == sorted(shown) and shown[-1] == (400, 400)


@pytest.mark.parametrize("size", [1, 10])
def test_short_memory_takes_a_leaner_method(size):
    sets = random_sets(SMALL_WORLD, size, 300)
    ample = measured(SMALL_WORLD, sets)
    short = measured(SMALL_WORLD, sets, run=core.Run(2, core.AVAILABLE_TIERS[0], 1 << 20, None))
    assert short == (ample[0], {"recompute": 300}) and "recompute" not in ample[1]


def test_more_nodes_than_the_lanes_can_name():
    leaves = core.MOST_LANE_NODES
    g = shapes.generated("Star", leaves + 1)
    found, tally = measured(g, [[1, 2], [0, 1]], SETS_IN_LANES)
    left = leaves - 2
    assert tally == {"recompute": 2}
    assert found[0][:5] == [left + 1, left + 1, left * (left + 1), 2 * left * left, 2]
    assert found[1] == [leaves - 1, 1, 0, 0, 0, 0]


@pytest.mark.parametrize(("g", "second"), [(SMALL_WORLD, [2999]), (path_graph(100), [1, 2])])
def test_streamed_batches_fill_the_lanes_of_a_small_world(g, second):
    """The first batch is one set. The second is all the rest where the sets can go in lanes.

    Otherwise it is two sets, or one again if the first batch was slow.
    """
    workers = Workers(2, Meter(False))
    sets = ((i, np.array([i % 100], np.int32)) for i in range(3000))
    tables = knockout_tables(workers, g, sets, fewest=fewest_sets)
    assert next(tables).num_rows == 1
    assert next(tables).num_rows in second
