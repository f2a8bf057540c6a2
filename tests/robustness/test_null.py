"""The default null: its bins, its draws, the labels that it takes, and its false positives."""

import random

import igraph
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._sets import null
from fastasp._sets.draws import DegreeBins
from fastasp._sets.members import Members
from tests import shapes
from tests.support import from_peer, path_graph, random_graph

RING = shapes.ring(60)


@given(st.dictionaries(st.integers(0, 40), st.sampled_from([1, 2, 30, 50, 99, 100]), min_size=1))
def test_bins_end_when_full_or_before_an_unlike_degree(counts):
    bins = []
    for degree in sorted(counts):
        if not bins or sum(map(counts.get, bins[-1])) >= 100 or 4 * degree > 5 * bins[-1][0]:
            bins.append([])
        bins[-1].append(degree)
    found = DegreeBins(np.repeat(list(counts), list(counts.values())), "auto")._starts
    assert np.diff(found).tolist() == [sum(map(counts.get, own)) for own in bins]


def test_hubs_of_a_small_graph_are_redrawn_as_hubs():
    g, hubs = shapes.generated("Barabasi", 150, 3), [0, 1, 2, 3, 4]
    drawn = np.array(fa.random_sets(g, hubs, seed=1))
    assert g.degrees()[drawn].mean() == pytest.approx(g.degrees()[hubs].mean(), rel=0.1)


def test_a_set_that_can_only_draw_itself_has_no_p():
    g = fa.Graph([*(("hub", v) for v in range(9)), (0, "x")])
    for test in fa.knockout_test, fa.module_test:
        with pytest.warns(fa.FastaspWarning, match="set 'top'.*p is nan.*bin_size"):
            table = test(g, {"leaf": [1], "top": ["hub"], "both": ["hub", 1]}, seed=1)
        assert np.isnan(table["p"]).tolist() == np.isnan(table["q"]).tolist() == [0, 1, 0]
    with pytest.warns(fa.FastaspWarning, match="bin_size"):
        assert np.isnan(fa.proximity(g, ["hub"], [0]).p)
    with pytest.warns(fa.FastaspWarning, match="'top' and 'two'.*bin_size"):
        table = fa.proximity_screen(g, {"top": ["hub"], "leaf": [1]}, {"two": [0]})
    assert np.isnan(table["p"]).tolist() == [1, 0]
    with pytest.warns(fa.FastaspWarning, match="bin_size"):
        assert fa.random_sets(g, ["hub"], 2) == [["hub"], ["hub"]]


# ---- Drawing on ----


def one_at_a_time(flags, most):
    """The draws and p of a row that looks at each further draw in turn."""
    draws = 1000
    while flags[:draws].sum() < 10 and draws < most:
        draws += 1
    return draws, (flags[:draws].sum() + 1) / (draws + 1)


def drawn_by(g, nodes, seed, role=0):
    """The first 3,000 draws."""
    model = null.NullModel(Members(g, "warn"), "auto", "auto", seed)
    members = np.array(sorted(nodes), np.int32)
    return np.vstack([model.drawn(members, role, batch) for batch in range(3)])


# With 25 rows, a row may have 2,500 draws. These need that many, some of them, and no more.
RARE = {"run": [1, 2, 3, 4, 5], "three": [1, 2, 3], "apart": [1, 30]} | dict.fromkeys(range(22), ())


def test_a_module_draws_on_until_ten_are_as_large():
    table, fixed = (fa.module_test(RING, RARE, draws=draws, seed=1) for draws in ("auto", 1000))
    np.testing.assert_array_equal(table.null, fixed.null)
    np.testing.assert_array_equal(table["z"], fixed["z"])
    assert table["draws"][0] == 2500 and table["draws"][2] == 1000 and not table["draws"][3:].any()
    for row in range(3):
        drawn = drawn_by(RING, list(RARE.values())[row], 1)
        largest = [RING.subgraph(own).largest_component().num_nodes for own in drawn]
        flags = np.array(largest) >= table["largest"][row]
        assert (table["draws"][row], table["p"][row]) == one_at_a_time(flags, 2500)


@pytest.mark.parametrize("strength", [None, "w"])
def test_a_knockout_draws_on(strength):
    g = path_graph(202 if strength is None else 24)
    g, middle = g.with_edge_data(w=[0.1] * g.num_edges), g.num_nodes // 2
    sets = RARE | {"run": [middle // 2 + 2, middle + 4], "three": [middle], "apart": [1, 2]}
    table = fa.knockout_test(g, sets, seed=2, strength=strength)
    assert table["draws"][2] == 1000 < table["draws"][:2].max() or strength
    for row in range(3):
        # Equal strengths give the impacts of hops, whose ties no rounding breaks.
        own = list(sets.values())[row]
        observed, *impacts = fa.knockouts(g, [own, *drawn_by(g, own, 2)])["impact"]
        assert table["impact"][row] == pytest.approx(observed)
        assert (table["draws"][row], table["p"][row]) == one_at_a_time(impacts >= observed, 2500)


def test_a_proximity_draws_on():
    b = [1, 2, 3, 4, 5, 6, 7, 8]
    table = fa.proximity_screen(RING, RARE, {"b": b}, seed=3)
    assert table["draws"][0] == 2500 and table["draws"][2] == 1000
    assert table["z"][0] == fa.proximity(RING, RARE["run"], b, seed=3).z
    matrix, others = fa.distances(RING), drawn_by(RING, b, 3, role=1)
    for row, own in enumerate(list(RARE.values())[:3]):
        pairs = matrix[drawn_by(RING, own, 3)[:, :, None], others[:, None, :]]
        flags = pairs.min(axis=2).sum(axis=1) <= matrix[np.ix_(own, b)].min(axis=1).sum()
        assert (table["draws"][row], table["p"][row]) == one_at_a_time(flags, 2500)


def test_p_stays_uniform_when_rows_draw_on():
    """Each row's value is from the same distribution as its draws, and none tie."""
    rng, model = np.random.default_rng(0), null.NullModel(Members(RING, "warn"), "auto", 1, 0, 1000)

    def more(rows, batch):
        return rng.random((len(rows), 1000), np.float32)

    parts = [model.scores(rng.random((5000, 1001), np.float32), True, more) for _ in range(12)]
    p, draws = np.hstack(parts)[4:]
    assert draws.max() == 100_000 and 0.007 < np.mean(draws > 1000) < 0.013
    for level in 0.0005, 0.002, 0.005, 0.01, 0.05, 0.5:
        # Below 0.01, the + 1 in p makes it a tenth too large, which is the safe side.
        expected, error = len(p) * level, 3 * (len(p) * level) ** 0.5
        assert expected * (10 / 11 if level <= 0.01 else 1) - error < (p <= level).sum()
        assert (p <= level).sum() < expected + error


@pytest.mark.parametrize("name", ["draws", "bin_size"])
def test_auto_is_the_only_word(name):
    with pytest.raises(ValueError, match=f'{name} must be "auto" or an integer'):
        fa.module_test(RING, RARE, **{name: "many"})


# ---- False positives ----


@pytest.mark.filterwarnings("ignore::fastasp.FastaspWarning")
@pytest.mark.parametrize("by_degree", [False, True])
@pytest.mark.parametrize("n", [100, 300])
def test_few_sets_are_significant_where_only_degree_is_left(n, by_degree):
    random.seed(n)
    g = fa.rewire(from_peer(igraph.Graph.Static_Power_Law(n, 3 * n, 2.2)), seed=1)
    rng, chances = np.random.default_rng(n), g.degrees() if by_degree else g.degrees() > 0
    sets = {i: rng.choice(n, 5, False, chances / chances.sum()) for i in range(340)}
    a, b = dict(list(sets.items())[:300]), dict(list(sets.items())[300:])
    how = {"draws": 99, "seed": 1}
    for table in fa.knockout_test(g, a, **how), fa.module_test(g, a, **how):
        assert np.mean(table["p"] <= 0.05) <= 0.09
    assert np.mean(fa.proximity_screen(g, a, b, **how)["p"] <= 0.05) <= 0.09


# ---- Members ----

GENES = fa.Graph([(f"G{u}", f"G{v}") for u, v in [*shapes.ring(9).edges, (20, 21), (21, 22)]])
CALLS = {
    "random_sets": lambda own, **how: fa.random_sets(GENES, own, 1, **how),
    "knockout_test": lambda own, **how: fa.knockout_test(GENES, {"x": own}, draws=1, **how),
    "module_test": lambda own, **how: fa.module_test(GENES, {"x": own}, draws=1, **how),
    "proximity": lambda own, **how: fa.proximity(GENES, ["G1"], own, draws=1, **how),
    "proximity_screen": lambda own, **how: fa.proximity_screen(GENES, {"x": own}, {}, **how),
    "separation": lambda own, **how: fa.separation(GENES, own, ["G1"], **how),
    "separation_screen": lambda own, **how: fa.separation_screen(GENES, {}, {"x": own}, **how),
}


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize(
    ("own", "message"),
    [(["G1", "x", "y"], r"over half.*\(2 of 3\)"), (["G1", "G2", "g3"], "'g3'.*letter case.*'G3'")],
)
def test_a_suspect_list_is_an_error_unless_it_is_skipped(name, own, message):
    with pytest.raises(fa.NodeNotFound, match=f'{message}.*missing="skip"'):
        CALLS[name](own)
    with pytest.warns(fa.FastaspWarning, match="dropped"):
        CALLS[name](own, missing="skip")
    with pytest.warns(fa.FastaspWarning, match="dropped 1 label"):
        CALLS[name](["G1", "x", "x"])
    with pytest.raises(fa.NodeNotFound, match="'x' in .* is not a node"):
        CALLS[name](["G1", "G2", "x"], missing="raise")


def test_only_proximity_keeps_to_the_largest_component():
    sets = {"small": ["G20", "G21", "G20"], "mixed": ["G1", "G21", "x"], "none": ["y"]}
    with pytest.warns(fa.FastaspWarning, match="dropped 2 labels, not in the graph"):
        table = fa.module_test(GENES, sets, draws=1)
    assert (table["n"].tolist(), table["n_given"].tolist()) == ([2, 2, 0], [2, 3, 1])
    assert table["largest"].tolist() == [2, 1, 0]
    with pytest.warns(fa.FastaspWarning, match="dropped 4 labels, unknown or outside"):
        table = fa.proximity_screen(GENES, sets, {"b": ["G2"]}, draws=1)
    assert (table["n_a"].tolist(), table["n_a_given"].tolist()) == ([0, 1, 0], [2, 3, 1])


def test_a_knockout_test_by_lengths_has_the_weighted_impacts():
    g = random_graph(30, 70)
    km = np.random.default_rng(0).choice([0, 1, 2.5], 70)
    table = fa.knockout_test(g, {"x": [3, 4]}, draws=20, seed=1, length=km)
    expected = fa.knockouts(g, [[3, 4], *fa.random_sets(g, [3, 4], 20, seed=1)], length=km)
    assert [table["impact"][0], *table.null[0]] == expected["impact"].tolist()
