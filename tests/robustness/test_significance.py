"""Significance against random sets: each column by its definition, and p under a true null."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fastasp as fa
from fastasp._sets.scores import benjamini_hochberg
from tests.robustness.support import SCALE_FREE, SCORES, SETS
from tests.support import peer_of, random_graph


def impacts(g, sets):
    return fa.knockouts(g, sets)["impact"]


def largest_pieces(g, sets):
    return np.array([max(peer_of(g).subgraph(list(own)).components().sizes()) for own in sets])


@pytest.mark.parametrize("bin_size", [20, None])
@pytest.mark.parametrize(
    ("test", "column", "measure"),
    [(fa.knockout_test, "impact", impacts), (fa.module_test, "largest", largest_pieces)],
)
def test_each_column_follows_its_definition(tier, test, column, measure, bin_size):
    table = test(SCALE_FREE, SETS, draws=60, bin_size=bin_size, seed=3, normal=True, threads=2)
    assert list(table) == ["name", "n", column, *SCORES, "n_given"]
    for row, members in enumerate(SETS.values()):
        drawn = fa.random_sets(SCALE_FREE, members, 60, bin_size=bin_size, seed=3)
        (observed,), null = measure(SCALE_FREE, [members]), measure(SCALE_FREE, drawn)
        z = (observed - null.mean()) / null.std() if np.ptp(null) else math.nan
        p = ((null >= observed).sum() + 1) / 61
        expected = [len(members), observed, null.mean(), null.std(), z, p, stats.norm.sf(z)]
        found = [table[name][row] for name in ["n", column, *SCORES[:5]]]
        assert found == pytest.approx(expected, nan_ok=True, rel=1e-9)
        assert table.null[row].tolist() == null.tolist()
    for p, q in ("p", "q"), ("p_normal", "q_normal"):
        known = ~np.isnan(table[p])
        assert table[q][known] == pytest.approx(stats.false_discovery_control(table[p][known]))


@given(st.lists(st.floats(0, 1) | st.sampled_from([0.01, 0.5, math.nan]), max_size=12))
def test_benjamini_hochberg(values):
    p = np.array(values, float)
    q, known = benjamini_hochberg(p), ~np.isnan(p)
    assert np.isnan(q[~known]).all()
    assert q[known] == pytest.approx(stats.false_discovery_control(p[known]))


@pytest.mark.parametrize("test", [fa.knockout_test, fa.module_test])
def test_a_row_depends_only_on_its_set_and_the_seed(test):
    with pytest.warns(fa.FastaspWarning, match="dropped 1 label"):
        table = test(SCALE_FREE, {"none": ["absent"], **SETS}, draws=40, seed=1, bin_size=20)
    assert table["n"][0] == 0 and np.isnan(table["p"][0]) and np.isnan(table["q"][0])
    for row, name in enumerate(SETS, 1):
        alone = test(SCALE_FREE, {name: SETS[name]}, draws=40, seed=1, bin_size=20, threads=1)
        assert alone.null[0].tolist() == table.null[row].tolist()
    assert table.sorted_by("n", descending=True).null[0].tolist() == table.null[-1].tolist()
    assert test(SCALE_FREE, {}).num_rows == 0
    with pytest.raises(TypeError, match="sets must map a name"):
        test(SCALE_FREE, [[1]])


def test_random_sets_keep_to_like_degrees_in_the_whole_graph():
    g = fa.Graph([*(("hub", v) for v in range(6)), (0, 1), ("x", "y")])
    drawn = fa.random_sets(g, ["hub", 0, 2], 200, bin_size=1, seed=1)
    assert {frozenset(own) for own in drawn} == {
        frozenset(["hub", a, b]) for a in (0, 1) for b in [*range(2, 6), "x", "y"]
    }
    uniform = fa.random_sets(g, ["hub"], 200, bin_size=None, seed=1)
    assert {v for (v,) in uniform} == set(g.nodes)


def of_equal_degrees(members, rng):
    """A draw from the null with bins of one degree, made without fastasp."""
    degrees = np.array(peer_of(SCALE_FREE).degree())
    wanted = zip(*np.unique(degrees[members], return_counts=True), strict=True)
    return np.concatenate([rng.choice(np.flatnonzero(degrees == d), k, False) for d, k in wanted])


def knockout_p(rng, **how):
    return fa.knockout_test(SCALE_FREE, {"": of_equal_degrees(range(5, 85, 10), rng)}, **how)["p"][
        0
    ]


def module_p(rng, **how):
    return fa.module_test(SCALE_FREE, {"": of_equal_degrees(range(2, 100, 2), rng)}, **how)["p"][0]


def proximity_p(rng, **how):
    a, b = (of_equal_degrees(members, rng) for members in (range(0, 200, 4), range(10, 20)))
    return fa.proximity(SCALE_FREE, a, b, **how).p


@pytest.mark.parametrize(("p_of", "has_ties"), [(knockout_p, 0), (module_p, 1), (proximity_p, 1)])
def test_p_is_uniform_under_a_true_null(p_of, has_ties):
    rng = np.random.default_rng(1)
    # With 19 draws, p is a whole number of twentieths.
    ranks = np.rint([20 * p_of(rng, draws=19, bin_size=1, seed=seed) for seed in range(300)])
    assert (ranks.min(), ranks.max()) == (1, 20)
    counts = np.bincount(ranks.astype(int))[1:]
    # Ties count against a set, so with them p may only be larger than uniform.
    excess = counts.cumsum() / 300 - np.arange(1, 21) / 20
    assert excess.max() < 0.08 and excess.min() > (-0.2 if has_ties else -0.08)
    assert has_ties or stats.chisquare(counts).pvalue > 0.01


@pytest.mark.parametrize(
    ("screen", "rows"),
    [
        (lambda **how: fa.module_test(SCALE_FREE, SETS, draws=9, **how), 1),
        (lambda **how: fa.proximity_screen(SCALE_FREE, SETS, SETS, draws=9, **how), 5),
        (lambda **how: fa.knockout_test(SCALE_FREE, SETS, draws=99, **how), 2),
    ],
)
def test_ctrl_c_keeps_the_finished_rows(screen, rows):
    def interrupt(done, total):
        # A set takes draws + 1 steps. So this stops the module test in the second of its 5 rows,
        # the screen after 5 of its 25, and the knockout test once its two single nodes are done.
        if done > (15 if total < 100 else total - 200):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        screen(seed=1, progress=interrupt)
    finished, whole = caught.value.finished, screen(seed=1)
    assert finished.num_rows == rows
    assert set(finished["null_mean"]) < set(whole["null_mean"])


def test_a_larger_graph_with_many_draws_uses_every_batch(monkeypatch):
    g = random_graph(300, 900).largest_component()
    sets = {"a": g.nodes[:3], "b": g.nodes[3:5], "c": g.nodes[5:9]}
    whole = fa.knockout_test(g, sets, draws=50, seed=1)
    monkeypatch.setattr("fastasp._knockouts.knockouts._MOST_SETS", 37)
    assert fa.knockout_test(g, sets, draws=50, seed=1) == whole
