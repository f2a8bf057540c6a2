"""The cells and the complete hierarchy, which serve graphs of long paths, against SciPy."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base.query import PHASES, Plan, forcing, plan_of, query_of, tracing
from fastasp._native import core
from fastasp._paths.weights import measured
from tests import shapes
from tests.shapes import generated
from tests.support import graphs, histogram_of, path_graph, random_graph, true_distances
from tests.weights.support import (
    ANY_CORE,
    PALETTES,
    assert_close,
    assert_node_stats,
    both_ways,
    by_scipy,
    expected_stats,
    fields,
    weighted,
    weighted_graphs,
)

CELLS = Plan("cells")
COMPLETE = Plan("distance lanes", eliminate=True, complete=True)


def town():
    """Pieces of every kind, with parallel edges and loops."""
    parts = shapes.overgrown(shapes.grid(18, 16), 60), shapes.ring(150), random_graph(120, 100)
    g = shapes.side_by_side(*parts)
    return fa.Graph(np.vstack([g._ends, g._ends[::9, ::-1], [[3, 3]]]), nodes=g.nodes)


# A leaf cell has up to 256 nodes, and a class needs 24 sources for a series.
SHAPES = {
    "grid": lambda: shapes.grid(31, 29),
    "ring": lambda: shapes.ring(1100),
    "town": town,
    "tree": lambda: shapes.random_tree(700),
    "small world": lambda: random_graph(400, 700),
    "star": lambda: generated("Star", 600),
}


@cache
def case(shape, directed, palette="plain"):
    g = weighted(both_ways(SHAPES[shape](), 0.1) if directed else SHAPES[shape](), palette)
    return g, by_scipy(g)


def hops_of(g):
    hops = true_distances(g)
    return np.where(hops < 0, np.inf, hops)


def on_cells(call, *arguments, **options):
    with forcing(CELLS), tracing() as traces:
        found = call(*arguments, **options)
    assert [plan_of(trace).engine for trace in traces] == ["cells"]
    return found


def assert_counted(g, truth, **how):
    assert_close(fields(on_cells(fa.path_stats, g, **how)), expected_stats(truth))
    assert_node_stats(on_cells(fa.node_stats, g, **how), truth)
    assert_node_stats(on_cells(fa.node_stats, g, reverse=True, **how), truth.T)
    some = range(0, g.num_nodes, 3)
    found = on_cells(fa.path_stats, g, sources=some, **how)
    assert_close(fields(found), expected_stats(truth, some))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
def test_cells(tier, shape, directed):
    g, truth = case(shape, directed)
    assert_counted(g, truth, length="km")
    assert_counted(g, hops_of(g))
    counts = histogram_of(true_distances(g))
    assert on_cells(fa.path_stats, g).histogram == counts
    assert on_cells(fa.path_stats, g, cutoff=2).histogram == counts[:3]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("palette", PALETTES)
def test_awkward_lengths(tier, palette, directed):
    """The cells give way if the lengths differ by too many orders of magnitude."""
    g, truth = case("town", directed, palette)
    with forcing(CELLS), tracing() as traces:
        assert_close(fields(fa.path_stats(g, length="km")), expected_stats(truth))
        assert_node_stats(fa.node_stats(g, length="km"), truth)
    assert (plan_of(traces[0]).engine == "cells") == (palette != "absorbed")
    with forcing(COMPLETE):
        assert_close(fa.distances(g, length="km"), truth)


@given(graphs(min_nodes=1))
def test_any_small_graph_in_hops(tier, g):
    with forcing(CELLS):
        assert fa.path_stats(g, threads=1).histogram == histogram_of(true_distances(g))
    assert_node_stats(on_cells(fa.node_stats, g), hops_of(g))
    with forcing(COMPLETE):
        assert np.array_equal(fa.distances(g), true_distances(g))


@given(weighted_graphs(), st.sampled_from([CELLS, COMPLETE]))
def test_any_small_graph_by_lengths(tier, g, plan):
    with forcing(plan):
        assert_close(fields(fa.path_stats(g, length="km")), expected_stats(by_scipy(g)))
        assert_node_stats(fa.node_stats(g, length="km"), by_scipy(g))


@pytest.mark.parametrize("directed", [False, True])
def test_hops_that_pass_16_bits(tier, directed):
    """A path is also long enough for several tasks."""
    n = 70_000
    g = path_graph(n, directed)
    found = on_cells(fa.path_stats, g, threads=2).histogram
    assert found == [0, *((2 - directed) * np.arange(n - 1, 0, -1)).tolist()]
    table = on_cells(fa.node_stats, g, threads=2)
    harmonic = np.cumsum([0, *(1 / np.arange(1, n))])
    assert_close(table["harmonic"], harmonic[::-1] + (not directed) * harmonic)


def test_threads_change_no_bit():
    g = weighted(shapes.grid(4, 17_000))
    found = [on_cells(fa.node_stats, g, length="km", threads=count) for count in (1, 3)]
    assert np.array_equal(*([table["total"], table["harmonic"]] for table in found))
    some = [0, 31_000, 67_999]
    assert_close(found[0]["total"][some], fa.distances(g, some, length="km", method="bfs").sum(1))


@pytest.mark.parametrize(
    ("shape", "engine"),
    [
        (lambda: shapes.grid(100, 100), "cells"),
        (lambda: shapes.ring(5000), "cells"),
        (lambda: generated("Lattice", [20] * 3, circular=False), "sweep"),
        (lambda: random_graph(9000, 10_000), "sweep"),
    ],
)
def test_the_cells_are_chosen_only_if_the_graph_contracts_well(shape, engine):
    with tracing() as traces:
        fa.path_stats(shape())
    assert plan_of(traces[0]).engine == engine


@pytest.mark.parametrize("plan", [CELLS, COMPLETE, Plan("distance lanes", eliminate=True)])
def test_a_second_call_contracts_nothing(plan):
    g = weighted(shapes.grid(20, 20))
    with forcing(plan), tracing() as traces:
        found = [fa.path_stats(g, length=km).total for km in ("km", "km", 2 * g.edge_data["km"])]
    contracted = [trace.seconds[PHASES.index("eliminate")] > 0 for trace in traces]
    assert contracted == [True, False, True]
    assert_close(found, by_scipy(g).sum() * np.array([1, 1, 2]))


@pytest.mark.parametrize("directed", [False, True])
def test_a_table_for_part_of_the_core(tier, directed):
    g, truth = case("small world", directed)
    with forcing(Plan("distance lanes", eliminate=False, table=ANY_CORE)), tracing() as traces:
        run = core.Run(1, core.AVAILABLE_TIERS[0], 2_000_000, None)
        sums = core.path_sums(run, measured(g, "km", None)._adjacency, query_of())
    assert 0 < traces[0].core_counts[1] < g.num_nodes
    assert_close(sums[1], truth[truth < np.inf].sum())


@given(
    graphs().filter(lambda g: len(g._adjacency.out[1])),
    st.sampled_from([1, 0.1, 3e7]),
    st.sampled_from([None, 1, 2, 3]),
)
def test_equal_lengths_are_searched_as_hops(g, unit, hops):
    g = g.with_edge_data(km=np.full(g.num_edges, unit))
    truth = hops_of(g)
    near = np.where(truth <= (hops or np.inf), truth * unit, np.inf)
    how = {"length": "km", "cutoff": hops and hops * unit}
    with tracing() as traces:
        assert_close(fields(fa.path_stats(g, **how)), expected_stats(near))
        assert_close(fa.distances(g, **how), near)
        assert_close(fa.betweenness(g, **how), fa.betweenness(g, cutoff=hops))
    assert_close(fa.diameter(g, length="km"), fa.diameter(g) * unit)
    assert not {plan_of(trace).engine for trace in traces} & {"dijkstra", "distance lanes"}
