"""Every measure by lengths on small graphs, against igraph, SciPy and `fastasp.reference`."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastasp as fa
from fastasp import reference
from tests import shapes
from tests.support import path_graph, random_graph
from tests.weights.support import (
    PALETTES,
    assert_close,
    assert_node_stats,
    both_ways,
    by_igraph,
    by_scipy,
    cutoffs,
    expected_stats,
    fields,
    following,
    off_diagonal,
    plans,
    sums_by_row,
    weighted,
    weighted_graphs,
    within,
    without_gaps,
)

on_each_tier = settings(max_examples=30)


def some_nodes(g):
    return st.none() | st.lists(st.sampled_from(g.nodes), max_size=40) if g.nodes else st.none()


@given(weighted_graphs())
def test_igraph_scipy_and_plain_python_agree(g):
    truth = by_igraph(g)
    assert_close(by_scipy(g), truth)
    assert_close(fields(reference.path_stats(g, length="km")), expected_stats(truth))


@on_each_tier
@given(weighted_graphs(), plans, st.data())
def test_path_stats(tier, g, plan, data):
    truth = by_igraph(g)
    with following(plan, g, "all pairs"):
        stats = fa.path_stats(g, length="km")
    assert_close(fields(stats), expected_stats(truth))
    assert_close(fields(stats), fields(reference.path_stats(g, length="km")))
    assert stats.histogram is None and {type(stats.total), type(stats.diameter)} == {float}

    sources, targets, cutoff = map(data.draw, (some_nodes(g), some_nodes(g), cutoffs(truth)))
    with following(plan, g, "all pairs" if sources is targets is None else "pairs"):
        stats = fa.path_stats(g, sources=sources, targets=targets, cutoff=cutoff, length="km")
    assert_close(fields(stats), expected_stats(within(truth, cutoff), sources, targets))


@on_each_tier
@given(weighted_graphs(), plans, st.data())
def test_distances(tier, g, plan, data):
    truth = by_scipy(g)
    sources, targets, cutoff = map(data.draw, (some_nodes(g), some_nodes(g), cutoffs(truth)))
    with following(plan, g, "matrix"):
        found = fa.distances(g, sources, targets, cutoff=cutoff, length="km")
        square = fa.distances(g, sources, sources, length="km")
    rows, columns = (g.nodes if v is None else v for v in (sources, targets))
    assert found.dtype == np.float64 and not np.signbit(found).any()
    assert_close(found, within(truth, cutoff)[np.ix_(rows, columns)])
    assert_close(square, truth[np.ix_(rows, rows)])
    assert g.directed or np.array_equal(square, square.T)


@on_each_tier
@given(weighted_graphs(), plans, st.booleans())
def test_node_stats(tier, g, plan, reverse):
    truth = by_igraph(g).T if reverse else by_igraph(g)
    with following(plan, g, "per source"):
        table = fa.node_stats(g, length="km", reverse=reverse)
    assert_node_stats(table, truth)
    sums = zip(*sums_by_row(off_diagonal(truth))[:2], strict=True)
    assert_close(table["closeness"], [r * r / t / (g.num_nodes - 1) if t else 0 for r, t in sums])
    assert [table[name].dtype.kind for name in ("reach", "total", "eccentricity")] == list("iff")


@on_each_tier
@given(weighted_graphs(max_nodes=10))
def test_local_efficiency(tier, g):
    real = without_gaps(g)
    hoods = [real.subgraph(set(real.neighbors(v)) - {v}) for v in g.nodes]
    expected = [expected_stats(by_igraph(h)).efficiency if h.num_nodes > 1 else 0 for h in hoods]
    assert_close(fa.local_efficiency(g, length="km"), expected)


def test_local_efficiency_of_a_neighbourhood_large_enough_for_elimination(tier):
    rim = weighted(shapes.grid(15, 15))
    spokes = [(225, v) for v in rim.nodes]
    g = fa.Graph(rim.edges + spokes, nodes=range(226))
    found = fa.local_efficiency(g, length=[*rim.edge_data["km"], *[0.01] * 225])
    assert_close(found[225], expected_stats(by_scipy(rim)).efficiency)


def test_the_leaves_of_a_star_do_not_each_read_the_hub():
    """If each leaf scanned the hub's list, that would be 10¹¹ steps, and the test would stall."""
    leaves = np.arange(1, 300_000)
    star = fa.Graph(np.vstack([[1, 2], np.column_stack([leaves * 0, leaves])]))
    # Only the nodes of the one triangle have neighbours that are joined.
    assert np.count_nonzero(fa.local_efficiency(star, length=np.ones(star.num_edges))) == 3


@given(weighted_graphs())
def test_each_rule_for_pairs_with_no_path(g):
    pairs, unreachable, total, mean, *_ = expected_stats(by_igraph(g))
    expected = {
        "reachable": mean,
        "largest": expected_stats(by_igraph(without_gaps(g).largest_component())).mean,
        "zero": total / (pairs + unreachable) if g.num_nodes > 1 else math.nan,
        "inf": math.inf if unreachable else mean,
        "raise": mean,
    }
    for rule, value in expected.items():
        if rule == "raise" and unreachable:
            with pytest.raises(fa.DisconnectedError):
                fa.average_shortest_path(g, disconnected=rule, length="km")
        else:
            assert_close(fa.average_shortest_path(g, disconnected=rule, length="km"), value)


@given(weighted_graphs(), st.integers(1, 30))
def test_an_estimate_is_exact_from_every_source(g, samples):
    estimate = fa.estimate_path_stats(g, samples, length="km", seed=1)
    *_, mean, longest, efficiency = expected_stats(by_igraph(g))
    assert estimate.sources == fa.estimate_path_stats(g, samples, seed=1).sources
    assert len(set(estimate.sources)) == estimate.samples == min(samples, g.num_nodes)
    if samples >= g.num_nodes:
        found = [estimate.mean, estimate.longest, estimate.efficiency]
        assert_close(found, [mean, longest, efficiency])
    assert estimate.longest <= longest * (1 + 1e-9)
    pairs = estimate.unreachable_share < 1
    low, high = estimate.interval
    assert not pairs or 0 <= low <= estimate.mean <= high
    assert not pairs or samples < g.num_nodes or low == high


def test_the_interval_holds_the_mean_in_any_unit():
    g = weighted(random_graph(200, 450))
    mean = fa.average_shortest_path(g, length="km")
    intervals = [fa.estimate_path_stats(g, 40, length="km", seed=s).interval for s in range(400)]
    assert np.mean([low <= mean <= high for low, high in intervals]) >= 0.92
    assert np.median(np.diff(intervals)) < 0.06 * mean
    for unit in (1e-200, 1e200):
        scaled = fa.estimate_path_stats(g, 40, length=g.edge_data["km"] * unit, seed=0)
        assert_close(np.divide(scaled.interval, unit), intervals[0])


def assert_extremes(g):
    truth = by_scipy(g)
    farthest = sums_by_row(truth)[2]
    assert_close(found := fa.diameter(g, length="km"), farthest.max(initial=0))
    assert type(found) is float
    if np.isinf(truth).any():
        for call in (fa.radius, fa.center, fa.periphery):
            with pytest.raises(fa.DisconnectedError):
                call(g, length="km")
    elif g.nodes:
        assert_close(fa.radius(g, length="km"), farthest.min())
        central = farthest <= farthest.min() * (1 + 1e-10)
        assert fa.center(g, length="km") == np.flatnonzero(central).tolist()
        outlying = farthest * (1 + 1e-10) >= farthest.max()
        assert fa.periphery(g, length="km") == np.flatnonzero(outlying).tolist()


@given(weighted_graphs(max_nodes=12))
def test_extremes(g):
    assert_extremes(g)


@pytest.mark.parametrize("palette", PALETTES)
def test_extremes_of_connected_graphs(tier, palette):
    for g in (shapes.grid(9, 8), both_ways(shapes.grid(8, 8), 0), shapes.ring(70, directed=True)):
        assert_extremes(weighted(g, palette))


def test_rounding_breaks_no_tie_but_a_real_difference_does():
    ring, km = shapes.ring(200, directed=True), np.full(200, 0.1)
    km[::2] += 1e-12
    assert len(set(fa.node_stats(ring, length=km)["eccentricity"])) > 1
    assert fa.center(ring, length=km) == fa.periphery(ring, length=km) == ring.nodes
    assert fa.center(path_graph(4), length=[1, 1, 1 + 1e-11]) == [1, 2]
    assert fa.center(path_graph(4), length=[1, 1, 1 + 1e-9]) == [2]


@pytest.mark.parametrize("method", ["bitset", "bfs"])
def test_rounding_does_not_decide_a_cutoff(method):
    g, how = path_graph(3), {"length": [0.1, 0.2], "cutoff": 0.3}
    assert fa.path_stats(g, method=method, **how).unreachable == 0
    assert fa.distances(g, method=method, **how).max() == 0.1 + 0.2
    assert fa.pair_distances(g, [0], [2], **how)[0] == 0.1 + 0.2


@pytest.mark.parametrize("method", ["bitset", "bfs"])
@pytest.mark.parametrize("dtype", ["float32", "float64"])
@pytest.mark.parametrize("directed", [False, True])
def test_out_may_have_any_layout(tmp_path, method, dtype, directed):
    g = weighted(random_graph(70, 100, directed=directed))
    expected = fa.distances(g, length="km", method=method).astype(dtype)
    assert_close(expected, by_scipy(g), 1e-7)
    found = fa.distances(g, length="km", method=method, dtype=dtype)
    assert found.dtype == dtype and np.array_equal(found, expected)
    frame = np.full((140, 210), -7, dtype)
    unaligned = np.zeros(expected.nbytes + 1, np.uint8)[1:].view(dtype).reshape(70, 70)
    mapped = np.memmap(tmp_path / "out", dtype, "w+", shape=(70, 70))
    for out in (frame[::-2, 1::3], np.zeros((70, 70), dtype, order="F"), unaligned, mapped):
        assert fa.distances(g, length="km", method=method, out=out) is out
        assert np.array_equal(out, expected)
    assert (frame == -7).sum() == frame.size - expected.size


def test_stats_by_lengths_as_a_value():
    g = path_graph(3)
    stats = fa.path_stats(g, length=[1, 1])
    assert stats == fa.path_stats(g, strength=[1, 1]) != fa.path_stats(g, length=[1, 2])
    assert stats != fa.path_stats(g) and fa.path_stats(g) != stats
    assert "diameter=2.0" in repr(stats) and "efficiency" in stats._repr_html_()
    with pytest.raises(ValueError, match="quantile"):
        stats.effective_diameter()
