"""The tests against random sets, from their definitions, and under a true null."""

import csv
import gzip
import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fastasp as fa
from fastasp._native import core
from fastasp._robustness.scores import benjamini_hochberg
from fastasp._robustness.sets import rows_as_lists
from fastasp._run import Run
from tests import shapes
from tests.support import path_graph, peer_of, random_graph, true_distances

NETWORK = shapes.generated("Barabasi", 200, 2)
SETS = {"hubs": [0, 1, 2], "one": [7], "far": [150, 199], "other": [120], "more": range(20, 40)}
SCORES = ["null_mean", "null_sd", "z", "p", "p_normal", "q", "q_normal"]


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
    table = test(NETWORK, SETS, draws=60, bin_size=bin_size, seed=3, threads=2)
    assert list(table) == ["name", "n", column, *SCORES]
    for row, members in enumerate(SETS.values()):
        drawn = fa.random_sets(NETWORK, members, 60, bin_size=bin_size, seed=3)
        (observed,), null = measure(NETWORK, [members]), measure(NETWORK, drawn)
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
        table = test(NETWORK, {"none": ["absent"], **SETS}, draws=40, seed=1)
    assert table["n"][0] == 0 and np.isnan(table["p"][0]) and np.isnan(table["q"][0])
    for row, name in enumerate(SETS, 1):
        alone = test(NETWORK, {name: SETS[name]}, draws=40, seed=1, threads=1)
        assert alone.null[0].tolist() == table.null[row].tolist()
    assert table.sorted_by("n", descending=True).null[0].tolist() == table.null[-1].tolist()
    assert test(NETWORK, {}).num_rows == 0
    with pytest.raises(TypeError, match="sets must map a name"):
        test(NETWORK, [[1]])


def test_random_sets_keep_to_like_degrees_and_the_largest_component():
    g = fa.Graph([*(("hub", v) for v in range(6)), (0, 1), ("x", "y")])
    drawn = fa.random_sets(g, ["hub", 0, 2], 200, bin_size=1, seed=1)
    assert {frozenset(own) for own in drawn} == {
        frozenset(["hub", a, b]) for a in (0, 1) for b in range(2, 6)
    }
    uniform = fa.random_sets(g, ["hub"], 200, bin_size=None, seed=1)
    assert {v for (v,) in uniform} == {"hub", *range(6)}


def of_equal_degrees(members, rng):
    """A draw from the null with bins of one degree, made without fastasp."""
    degrees = np.array(peer_of(NETWORK).degree())
    wanted = zip(*np.unique(degrees[members], return_counts=True), strict=True)
    return np.concatenate([rng.choice(np.flatnonzero(degrees == d), k, False) for d, k in wanted])


def knockout_p(rng, **how):
    return fa.knockout_test(NETWORK, {"": of_equal_degrees(range(5, 85, 10), rng)}, **how)["p"][0]


def module_p(rng, **how):
    return fa.module_test(NETWORK, {"": of_equal_degrees(range(2, 100, 2), rng)}, **how)["p"][0]


def proximity_p(rng, **how):
    a, b = (of_equal_degrees(members, rng) for members in (range(0, 200, 4), range(10, 20)))
    return fa.proximity(NETWORK, a, b, **how).p


@pytest.mark.parametrize(("p_of", "has_ties"), [(knockout_p, 0), (module_p, 1), (proximity_p, 1)])
def test_p_is_uniform_under_a_true_null(p_of, has_ties):
    rng = np.random.default_rng(1)
    ranks = np.rint([20 * p_of(rng, draws=19, bin_size=1, seed=seed) for seed in range(300)])
    assert (ranks.min(), ranks.max()) == (1, 20)
    counts = np.bincount(ranks.astype(int))[1:]
    # Ties count against a set, so with them p may only be larger than uniform.
    excess = counts.cumsum() / 300 - np.arange(1, 21) / 20
    assert excess.max() < 0.08 and excess.min() > (-0.2 if has_ties else -0.08)
    assert has_ties or stats.chisquare(counts).pvalue > 0.01


@pytest.mark.parametrize("g", [NETWORK, path_graph(300)], ids=["in lanes", "by the queue"])
def test_sums_of_nearest_distances(tier, g):
    rng, truth = np.random.default_rng(1), true_distances(g)
    sets, groups = (rng.integers(200, size=shape, dtype=np.int32) for shape in ((300, 3), (5, 300)))
    nearest, offsets = truth[sets].min(axis=1), np.array([0, 1, 1, 5], np.uint32)
    for nodes in groups, groups[:, 0].copy():
        each = nearest[np.arange(300), nodes.reshape(5, -1)]
        found = core.nearest_sums(Run(2), g._adjacency, rows_as_lists(sets), (offsets, nodes))
        assert found.tolist() == [each[0].tolist(), [0] * 300, each[1:].sum(axis=0).tolist()]


def test_proximity_has_the_normal_tail_and_the_releases_draws():
    g = path_graph(60)
    result = fa.proximity(g, [3, 9], [20, 41], draws=6, bin_size=5, seed=7)
    assert result.null.tolist() == [7.5, 0.5, 12.0, 6.0, 31.5, 45.0]  # as the first release drew
    assert result.p_normal == pytest.approx(stats.norm.cdf(result.z))
    table = fa.proximity_screen(NETWORK, SETS, SETS, draws=30, seed=1)
    assert list(table)[4:] == ["distance", *SCORES]
    assert table["p_normal"] == pytest.approx(stats.norm.cdf(table["z"]))
    assert table["q_normal"] == pytest.approx(stats.false_discovery_control(table["p_normal"]))


def test_separation_screen():
    table = fa.separation_screen(NETWORK, SETS)
    assert list(zip(table["a"], table["b"], strict=True)) == list(combinations(SETS, 2))
    pairs = combinations(SETS.values(), 2)
    assert table["separation"].tolist() == [fa.separation(NETWORK, a, b) for a, b in pairs]
    many = {v: [v] for v in range(300)}
    with pytest.warns(fa.FastaspWarning, match="dropped 1 label"):
        table = fa.separation_screen(path_graph(300), many, {"end": [0], "none": [-1]})
    assert table["separation"][::2].tolist() == list(range(300))
    assert np.isnan(table["separation"][1::2]).all() and not table["n_b"][1::2].any()


@pytest.mark.parametrize(
    ("screen", "rows"),
    [
        (lambda **how: fa.module_test(NETWORK, SETS, draws=9, **how), 1),
        (lambda **how: fa.proximity_screen(NETWORK, SETS, SETS, draws=9, **how), 5),
        (lambda **how: fa.knockout_test(NETWORK, SETS, draws=99, **how), 2),
    ],
)
def test_ctrl_c_keeps_the_finished_rows(screen, rows):
    def interrupt(done, total):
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
    monkeypatch.setattr("fastasp._robustness.knockouts._MOST_SETS", 37)
    assert fa.knockout_test(g, sets, draws=50, seed=1) == whole


def test_the_published_proximities(networks):
    def gmt(name):
        rows = (line.split("\t") for line in (networks / name).read_text().splitlines())
        return {name: list(map(int, members)) for name, _, *members in rows}

    g = fa.read(networks / "human-interactome.tsv")
    with pytest.warns(fa.FastaspWarning, match="dropped"):
        table = fa.proximity_screen(g, gmt("guney-drugs.gmt"), gmt("guney-diseases.gmt"), seed=1)
    with gzip.open(networks / "guney-published.csv.gz", "rt") as lines:
        published = {(row["drug"], row["disease"]): row for row in csv.DictReader(lines)}
    rows = [published[pair] for pair in zip(table["a"], table["b"], strict=True)]
    distance, z = (np.array([float(row[name]) for row in rows]) for name in ("distance", "z"))
    assert len(rows) == 18_564
    np.testing.assert_allclose(table["distance"], distance, atol=1e-4)
    assert np.corrcoef(table["z"], z)[0, 1] >= 0.99
