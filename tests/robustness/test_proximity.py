from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._robustness.draws import DegreeBins
from tests.support import graphs, path_graph, random_graph, true_distances

NETWORK = random_graph(300, 900).largest_component()


@given(graphs(min_nodes=1, directed=False), st.data())
def test_distance_and_separation_follow_their_definitions(whole, data):
    g = whole.largest_component()
    a, b = (data.draw(st.lists(st.sampled_from(g.nodes), min_size=1)) for _ in "ab")
    matrix = true_distances(whole)

    def nearest(nodes, others):
        return [min(matrix[v, u] for u in others) for v in set(nodes)]

    def within(nodes):
        others = [nearest([v], set(nodes) - {v}) for v in set(nodes) if len(set(nodes)) > 1]
        return np.mean(others or [0])

    assert fa.proximity(whole, a, b, draws=2).distance == pytest.approx(np.mean(nearest(a, b)))
    expected = np.mean(nearest(a, b) + nearest(b, a)) - (within(a) + within(b)) / 2
    assert fa.separation(whole, a, b) == pytest.approx(expected)


def test_the_null_has_the_exact_distribution():
    g, matrix = path_graph(6), true_distances(path_graph(6))
    result = fa.proximity(g, [0, 2], [1, 3], bin_size=2, draws=20_000, seed=1)
    cases = product(product([0, 5], range(1, 5)), combinations(range(1, 5), 2))
    exact = Counter(matrix[list(a)][:, list(b)].min(axis=1).mean() for a, b in cases)
    found = Counter(result.null)
    assert found.keys() == exact.keys()
    for value, count in exact.items():
        assert found[value] / 20_000 == pytest.approx(count / exact.total(), abs=0.01)
    assert result.p == (np.sum(result.null <= result.distance) + 1) / 20_001
    assert result.z == pytest.approx((result.distance - result.null.mean()) / result.null.std())


@pytest.mark.parametrize("count", [3, 90])
def test_draws_keep_to_their_bins_and_never_repeat(count):
    degrees = np.repeat([1, 2, 3, 4, 9], [120, 60, 60, 30, 5])  # bins: {1} and {2, 3, 4, 9}
    members = np.r_[:count, 274].astype(np.int32)
    draws = DegreeBins(degrees, 100).redraw(members, 3000, np.random.default_rng(0))
    assert all(len(set(row)) == count + 1 for row in draws.tolist())
    assert set(draws[:, :-1].ravel()) == set(range(120)) and set(draws[:, -1]) == set(
        range(120, 275)
    )


def test_a_row_does_not_depend_on_the_rest_of_the_screen():
    nodes, options = NETWORK.nodes, {"draws": 50, "bin_size": 20, "seed": 3}
    drugs = {"x": nodes[:3], "none": [], "y": nodes[3:9]}
    table = fa.proximity_screen(NETWORK, drugs, {"p": nodes[20:30], "q": nodes[5:40]}, **options)
    alone = fa.proximity(NETWORK, drugs["y"][::-1], nodes[5:40], threads=1, **options)
    assert list(table)[:9] == ["a", "b", "n_a", "n_b", "distance", "null_mean", "null_sd", "z", "p"]
    assert [table[name][5] for name in "abzp"] == ["y", "q", alone.z, alone.p]
    assert table["n_a"][2] == 0 and np.isnan(table["distance"][2])


def test_distances_beyond_a_byte():
    assert fa.proximity(path_graph(400), [0], [399], draws=5).distance == 399


def test_labels_that_cannot_be_used():
    g = fa.Graph([(1, 2), (2, 3), (8, 9)])
    with pytest.warns(fa.FastaspWarning, match="dropped 2 labels"):
        assert fa.proximity(g, [1, 8, 77], [3], draws=5).dropped == [8, 77]
    with pytest.raises(ValueError, match="no node of b.*types differ: '3' is str"):
        fa.separation(g, [1], ["3"])
    with pytest.raises(ValueError, match="no node of b is in the graph's largest component$"):
        fa.separation(g, [1, "x"], [])
    with pytest.raises(ValueError, match="undirected"):
        fa.proximity(path_graph(3, directed=True), [0], [1])
