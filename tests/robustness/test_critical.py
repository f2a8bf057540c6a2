"""The most damaging nodes and double knockouts, against trying every set."""

import math
import pickle
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base.run import Run
from fastasp._knockouts import doubles
from fastasp._knockouts.search import Search
from fastasp._native import core
from tests import shapes
from tests.robustness.support import SCALE_FREE, after_deleting, expected_row
from tests.support import graphs, path_graph, random_graph, true_distances


def pairs_left(g, gone, hops):
    return sum(count for d, count in after_deleting(g, gone)[2].items() if d <= hops)


@pytest.fixture
def searching(monkeypatch):
    """Makes even a small graph take the search."""
    monkeypatch.setattr(Search, "tries_every_set", lambda search: False)


@given(g=graphs(max_nodes=7), data=st.data())
def test_a_small_graph_gets_the_best_set(g, data):
    k = data.draw(st.integers(0, g.num_nodes))
    sets, best = list(combinations(g.nodes, k)), fa.critical_nodes(g, k)
    row = expected_row(g, best.nodes)
    assert row["inverses"] == min(expected_row(g, each)["inverses"] for each in sets)
    assert len(set(best.nodes)) == k and best.pairs == row["pairs"]
    np.testing.assert_equal(best.impact, fa.knockouts(g, [best.nodes])["impact"][0])
    assert fa.critical_nodes(g, k, within=2).pairs == min(pairs_left(g, each, 2) for each in sets)


@given(g=graphs(min_nodes=3, max_nodes=10, directed=False), hops=st.integers(1, 12), data=st.data())
def test_the_kernel_finds_the_best_set(tier, g, hops, data):
    allowed = sorted(data.draw(st.sets(st.sampled_from(g.nodes), min_size=1)))
    best = np.zeros(data.draw(st.integers(1, min(len(allowed), 3))), np.int32)
    arguments = np.array(allowed, np.int32), min(hops, g.num_nodes), 300_000, 1, best
    lost = core.critical_nodes(Run(), g._adjacency, *arguments)
    least = min(pairs_left(g, each, hops) for each in combinations(allowed, len(best)))
    assert pairs_left(g, best.tolist(), hops) == least == pairs_left(g, [], hops) - 2 * lost
    assert len(set(best.tolist()) & set(allowed)) == len(best)


@pytest.mark.parametrize("hops", [2, 3, 4, 5, 20])
def test_the_kernel_counts_wide_rings(tier, hops):
    g, best = shapes.generated("Barabasi", 900, 6), np.zeros(3, np.int32)
    lost = core.critical_nodes(
        Run(2), g._adjacency, np.arange(8, dtype=np.int32), hops, 10, 1, best
    )
    assert 2 * lost == pairs_left(g, [], hops) - pairs_left(g, best.tolist(), hops)


@pytest.mark.parametrize("within", [None, 3])
@pytest.mark.parametrize(("directed", "length"), [(False, None), (True, None), (False, "w")])
def test_the_search_against_every_set(searching, within, directed, length):
    g = random_graph(12, 22, seed=3, directed=directed)
    g = g.with_edge_data(w=np.random.default_rng(1).integers(0, 4, g.num_edges))
    best = fa.critical_nodes(g, 3, within=within, length=length, effort=0.2, seed=1)
    sets = [list(each) for each in combinations(g.nodes, 3)]
    if within:
        assert best.pairs == min(pairs_left(g, each, within) for each in sets)
    else:
        assert best.impact == pytest.approx(fa.knockouts(g, sets, length=length)["impact"].max())


@pytest.mark.parametrize("within", [None, 2, 4])
@pytest.mark.parametrize("seed", range(4))
def test_never_worse_than_a_ranking(within, seed):
    g, k = random_graph(70, 110, seed, directed=seed == 3), 6

    def left(gone):
        return pairs_left(g, gone, within) if within else expected_row(g, gone)["inverses"]

    best = fa.critical_nodes(g, k, within=within, effort=1e-9, seed=1)
    for score in -g.degrees(), -fa.betweenness(g), [left([v]) for v in g.nodes]:
        assert left(best.nodes) <= left(np.argsort(score, kind="stable")[:k].tolist())


@pytest.mark.parametrize("within", [None, 3])
def test_twin_hubs_are_found_though_neither_matters_alone(searching, within):
    twins = [(hub, leaf) for hub in "ab" for leaf in range(12)]
    decoys = [(f"x{i}", f"y{i}{j}") for i in range(5) for j in range(6)]
    assert fa.critical_nodes(fa.Graph(twins + decoys), 2, within=within, seed=1).nodes == ["a", "b"]


@pytest.mark.parametrize("within", [None, 3])
def test_only_the_seed_decides(tier, monkeypatch, within):
    how = {"within": within, "effort": 0.02, "seed": 5, "candidates": range(3, 150)}
    found = fa.critical_nodes(SCALE_FREE, 8, threads=3, **how)
    monkeypatch.setenv("FASTASP_ISA", "scalar")
    assert found == fa.critical_nodes(SCALE_FREE, 8, threads=1, **how)
    assert min(found.nodes) >= 3 and pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("within", [None, 3])
def test_ctrl_c_leaves_the_best_set_so_far(within):
    def stop(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        fa.critical_nodes(SCALE_FREE, 9, within=within, effort=5, progress=stop)
    best = pickle.loads(pickle.dumps(caught.value.finished))
    assert len(best.nodes) == 9 and best.pairs == pairs_left(SCALE_FREE, best.nodes, within or 999)


@pytest.mark.parametrize(
    ("k", "options", "message"),
    [
        (6, {}, "k is 6, but there are only 5 nodes"),
        (2, {"candidates": [1, 1]}, "k is 2, but there is only 1 candidate"),
        (1, {"candidates": [1, 77]}, "77 in candidates is not a node"),
        (1.5, {}, "k must be an integer"),
        (1, {"within": 0}, "within must be at least 1"),
        (1, {"effort": 0}, "effort must be above 0"),
        (1, {"effort": math.nan}, "effort must be above 0"),
    ],
)
def test_bad_arguments(k, options, message):
    with pytest.raises(fa.FastaspError, match=message):
        fa.critical_nodes(path_graph(5), k, **options)


@pytest.fixture(params=[0, 1e18], ids=["one by one", "kernel"])
def either_way(request, monkeypatch):
    monkeypatch.setattr(doubles, "_plain_ns", lambda *arguments: request.param)


@given(g=graphs(max_nodes=9), data=st.data())
def test_double_knockouts(tier, either_way, g, data):
    nodes = data.draw(st.permutations(g.nodes))[: data.draw(st.integers(0, 6))]
    table, apart = fa.double_knockouts(g, nodes), true_distances(g)
    assert list(zip(table["a"], table["b"], strict=True)) == list(combinations(nodes, 2))
    whole = expected_row(g, [])["inverses"]
    for row in table._records():
        a, b = row.pop("a"), row.pop("b")
        both, of_a, of_b = (whole - expected_row(g, s)["inverses"] for s in ([a, b], [a], [b]))
        own = sum(1 / d for d in (apart[a, b], apart[b, a]) if 0 < d < math.inf)
        lost = both, of_a, of_b, both - of_a - of_b + own
        expected = [float(each / whole) if whole else math.nan for each in lost]
        assert list(row.values()) == pytest.approx(expected, abs=1e-14, nan_ok=True)


@pytest.mark.parametrize(
    "g",
    [random_graph(600, 700), shapes.generated("Barabasi", 600, 2), path_graph(300)],
    ids=["sparse", "scale-free", "path"],
)
def test_each_impact_equals_that_of_knockouts(tier, either_way, g):
    nodes = [*range(12), *range(12, 300, 17)]
    table = fa.double_knockouts(g, nodes, threads=2)
    assert (table["impact"] == fa.knockouts(g, map(list, combinations(nodes, 2)))["impact"]).all()
    assert (table["impact_b"] == fa.knockouts(g, table["b"][:, None])["impact"]).all()


def test_a_family_too_large_for_the_kernel_is_no_error(either_way):
    ring = fa.Graph([(v, (v + 1) % 140) for v in range(140)])
    table = fa.double_knockouts(ring, ring.nodes)
    assert table["impact"][69] == fa.knockouts(ring, [[0, 70]])["impact"][0]


def test_double_knockouts_by_lengths():
    g = fa.Graph([(0, 1), (1, 2), (2, 3), (3, 0)]).with_edge_data(w=[1, 1, 1, 2])
    (row,) = fa.double_knockouts(g, [0, 2], length="w")._records()
    # Of the sum 4.5, the pair 1-3 has 1/2. It has 1/3 without 2, and loses nothing without 0.
    assert (row["impact"], row["synergy"]) == pytest.approx((1, 1 / 3 / 4.5))


def test_too_many_pairs_are_refused():
    with pytest.raises(MemoryError, match="fewer candidates"):
        fa.double_knockouts(path_graph(300_000), range(300_000))
