"""Proximity and separation between sets of nodes, and the random draws behind them."""

import csv
import gzip
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fastasp as fa
from fastasp._base.run import Run
from fastasp._knockouts.sets import rows_as_lists
from fastasp._native import core
from fastasp._sets.draws import DegreeBins
from tests.robustness.support import SCALE_FREE, SCORES, SETS
from tests.support import graphs, path_graph, random_graph, true_distances

NETWORK = random_graph(300, 900).largest_component()


@pytest.mark.filterwarnings("ignore:no other nodes have degrees")
@given(graphs(min_nodes=1, directed=False), st.data())
def test_the_distance_follows_its_definition(whole, data):
    nodes = st.lists(st.sampled_from(whole.largest_component().nodes), min_size=1)
    a, b = data.draw(nodes), data.draw(nodes)
    expected = true_distances(whole)[np.ix_(list(set(a)), b)].min(axis=1).mean()
    assert fa.proximity(whole, a, b, draws=2).distance == pytest.approx(expected)


@given(graphs(min_nodes=1, directed=False), st.data())
def test_separation_follows_its_definition(g, data):
    a, b = (data.draw(st.sets(st.sampled_from(g.nodes), min_size=1)) for _ in "ab")
    matrix = true_distances(g)

    def nearest(nodes, others_of):
        """Without the nodes that have no path."""
        found = ([d for u in others_of(v) if (d := matrix[v, u]) >= 0] for v in nodes)
        return [min(distances) for distances in found if distances]

    between = nearest(a, lambda v: b) + nearest(b, lambda v: a)
    within = [np.mean(nearest(own, lambda v, own=own: own - {v}) or [0]) for own in (a, b)]
    is_known = 2 * len(between) >= len(a) + len(b)
    expected = np.mean(between) - np.mean(within) if is_known else np.nan
    assert fa.separation(g, a, b) == pytest.approx(expected, nan_ok=True)


def test_the_null_has_the_exact_distribution():
    g, matrix = path_graph(6), true_distances(path_graph(6))
    result = fa.proximity(g, [0, 2], [1, 3], bin_size=2, draws=20_000, seed=1)
    # The bins are the two ends and the four inner nodes. Set a has one of each, and b two inner.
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
    assert set(draws[:, :-1].ravel()) == set(range(120))
    assert set(draws[:, -1]) == set(range(120, 275))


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
    with pytest.raises(ValueError, match="labels in b are not.*types differ: '3' is str"):
        fa.separation(g, [1], ["3"])
    with pytest.raises(ValueError, match="no node of b is in the graph's largest component$"):
        fa.proximity(g, [1], [8])
    with pytest.raises(ValueError, match="undirected"):
        fa.proximity(path_graph(3, directed=True), [0], [1])


@pytest.mark.parametrize(
    "g",
    [SCALE_FREE, random_graph(200, 180), path_graph(300)],
    ids=["in lanes", "in pieces", "by the queue"],
)
@pytest.mark.parametrize("count", [300, 4])
def test_sums_of_nearest_distances(tier, g, count):
    rng, truth = np.random.default_rng(1), true_distances(g)
    sets, groups = (rng.integers(200, size=s, dtype=np.int32) for s in ((count, 3), (5, count)))
    nearest = np.where(truth < 0, np.inf, truth)[sets].min(axis=1)
    offsets = np.array([0, 1, 1, 5], np.uint32)
    for nodes in groups, groups[:, 0].copy():
        each = nearest[np.arange(count), nodes.reshape(5, -1)]
        found = core.nearest_sums(Run(2), g._adjacency, rows_as_lists(sets), (offsets, nodes))
        for own, terms in zip(
            found, (np.where(each < np.inf, each, 0), each == np.inf), strict=True
        ):
            assert own.tolist() == [terms[0].tolist(), [0] * count, terms[1:].sum(axis=0).tolist()]


def test_a_seed_keeps_its_draws_and_p_normal_is_the_lower_tail():
    g = path_graph(60)
    result = fa.proximity(g, [3, 9], [20, 41], draws=6, bin_size=5, seed=7)
    # The first release drew these, and a seeded result must stay reproducible.
    assert result.null.tolist() == [7.5, 0.5, 12.0, 6.0, 31.5, 45.0]
    assert result.p_normal == pytest.approx(stats.norm.cdf(result.z))
    table = fa.proximity_screen(SCALE_FREE, SETS, SETS, draws=30, seed=1, bin_size=100, normal=True)
    assert list(table)[4:] == ["distance", *SCORES, "n_a_given", "n_b_given"]
    assert table["p_normal"] == pytest.approx(stats.norm.cdf(table["z"]))
    assert table["q_normal"] == pytest.approx(stats.false_discovery_control(table["p_normal"]))


def test_separation_screen():
    table = fa.separation_screen(SCALE_FREE, SETS)
    assert list(zip(table["a"], table["b"], strict=True)) == list(combinations(SETS, 2))
    pairs = combinations(SETS.values(), 2)
    assert table["separation"].tolist() == [fa.separation(SCALE_FREE, a, b) for a, b in pairs]
    many = {v: [v] for v in range(300)}
    with pytest.warns(fa.FastaspWarning, match="dropped 1 label"):
        table = fa.separation_screen(path_graph(300), many, {"end": [0], "none": [-1]})
    assert table["separation"][::2].tolist() == list(range(300))
    assert np.isnan(table["separation"][1::2]).all() and not table["n_b"][1::2].any()


def read_gmt(path):
    rows = (line.split("\t") for line in path.read_text().splitlines())
    return {name: list(map(int, members)) for name, _, *members in rows}


@pytest.fixture
def interactome(networks):
    return fa.read(networks / "human-interactome.tsv")


@pytest.mark.filterwarnings("ignore:dropped")
def test_the_published_separations_and_modules(networks, interactome):
    diseases = read_gmt(networks / "menche-diseases.gmt")
    with gzip.open(networks / "menche-separations.csv.gz", "rt") as lines:
        rows = list(csv.DictReader(lines))
    published = {frozenset((row["a"], row["b"])): float(row["separation"]) for row in rows}
    table = fa.separation_screen(interactome, diseases)
    expected = [published[frozenset(pair)] for pair in zip(table["a"], table["b"], strict=True)]
    assert len(expected) == 44_551
    np.testing.assert_allclose(table["separation"], expected, atol=1e-6)
    with open(networks / "menche-modules.csv") as lines:
        published = {row["disease"]: int(row["largest"]) for row in csv.DictReader(lines)}
    table = fa.module_test(interactome, diseases, draws=1)
    assert dict(zip(table["name"], table["largest"], strict=True)) == published
    assert len(published) == 299


def test_the_published_proximities(networks, interactome):
    sets = [read_gmt(networks / f"guney-{name}.gmt") for name in ("drugs", "diseases")]
    with pytest.warns(fa.FastaspWarning, match="dropped"):
        table = fa.proximity_screen(interactome, *sets, draws=1000, bin_size=100, seed=1)
    with gzip.open(networks / "guney-published.csv.gz", "rt") as lines:
        published = {(row["drug"], row["disease"]): row for row in csv.DictReader(lines)}
    rows = [published[pair] for pair in zip(table["a"], table["b"], strict=True)]
    distance, z = (np.array([float(row[name]) for row in rows]) for name in ("distance", "z"))
    assert len(rows) == 18_564  # every drug with every disease
    np.testing.assert_allclose(table["distance"], distance, atol=1e-4)
    assert np.corrcoef(table["z"], z)[0, 1] >= 0.99
