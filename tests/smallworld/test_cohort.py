"""`cohort_stats`, against the Brain Connectivity Toolbox (bctpy) and fastasp's single calls."""

import bct
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import fastasp as fa
from tests.support import correlations
from tests.weights.support import assert_close

COLUMNS = "subject density edges largest mean diameter efficiency local_efficiency clustering"


def assert_as_in_bctpy(matrix, density, weighted):
    variant = "wang" if weighted else "latora"
    row = fa.cohort_stats([matrix], densities=[density], weighted=weighted, variant=variant)
    kept = bct.threshold_proportional(matrix, density).clip(0)
    binary = bct.binarize(kept)
    distances = bct.distance_wei_floyd(bct.invert(kept if weighted else binary))[0]
    expected = {
        "edges": binary.sum() / 2,
        "largest": bct.get_components(binary)[1].max(),
        "mean": bct.charpath(distances, include_infinite=False)[0],
        "diameter": distances[np.isfinite(distances)].max(),
        "efficiency": bct.charpath(distances)[1],
        "clustering": bct.clustering_coef_wu(kept / kept.max() if weighted else binary).mean(),
    }
    of_nodes = bct.efficiency_wei(kept, True) if weighted else bct.efficiency_bin(binary, True)
    expected["local_efficiency"] = of_nodes.mean()
    assert_close([row[name][0] for name in expected], list(expected.values()))


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("density", [0.06, 0.3])
def test_a_generated_matrix_as_in_bctpy(tier, density, weighted):
    assert_as_in_bctpy(correlations(1, 24)[0].round(9), density, weighted)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(("name", "density"), [("functional-200", 0.06), ("structural-400", 0.02)])
def test_the_connectomes_as_in_bctpy(networks, name, density, weighted):
    matrix = np.loadtxt(networks / f"hcp-{name}.csv.gz", delimiter=",")
    assert_as_in_bctpy(matrix, density, weighted)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_each_row_is_what_the_single_calls_give(tier, weighted, directed):
    stack = correlations(2, 70) + directed * np.random.default_rng(1).random((2, 70, 70)) / 9
    how = {"weighted": weighted, "directed": directed, "draws": 0 if directed else 4, "seed": 3}
    table = fa.cohort_stats(stack, densities=[0.2, 0.03], threads=1, **how)
    assert table == fa.cohort_stats(stack, densities=[0.2, 0.03], threads=3, **how)
    more = (
        "reachable" if directed else "gamma lambda sigma reachable lambda_harmonic sigma_harmonic"
    )
    assert list(table) == COLUMNS.split() + more.split()
    assert table["subject"].tolist() == [0, 0, 1, 1]
    assert table["density"].tolist() == [0.2, 0.03] * 2
    assert table["diameter"].dtype.kind == ("f" if weighted else "i")
    strength = "weight" if weighted else None
    for row in table._records():
        whole = fa.Graph.from_adjacency(stack[row["subject"]].clip(0), directed=directed)
        g = whole.threshold(density=row["density"])
        stats = fa.path_stats(g, strength=strength)
        expected = [g.num_edges, g.largest_component().num_nodes]
        expected += [stats.mean, stats.diameter, stats.efficiency]
        expected += [f(g, strength=strength).mean() for f in (fa.local_efficiency, fa.clustering)]
        if directed:
            expected += [stats.pairs / (70 * 69)]
        else:
            w = fa.small_world(g, draws=4, seed=3, strength=strength)
            expected += [w.gamma, w.lambda_, w.sigma]
            expected += [w.reachable, w.lambda_harmonic, w.sigma_harmonic]
        assert_close(list(row.values())[2:], expected)


def test_every_kind_of_subject_gives_the_same_row():
    matrix = correlations(1, 20)[0].round(6).clip(0)
    odd_diagonal = np.where(np.eye(20), [np.nan, np.inf] * 10, matrix)
    subjects = {
        "array": matrix,
        "odd diagonal": odd_diagonal,
        "rounded": matrix + 1e-9 * np.tri(20) * matrix,
        "lists": matrix.tolist(),
        "frame": pd.DataFrame(matrix),
        "sparse": sparse.csr_array(matrix),
        "graph": fa.Graph.from_adjacency(odd_diagonal),
        "networkx": nx.from_numpy_array(matrix),
    }
    table = fa.cohort_stats(subjects, densities=0.3, weighted=True, draws=3, seed=1)
    assert table["subject"].tolist() == list(subjects)
    for name in list(table)[1:]:
        assert_close(table[name], table[name][:1].repeat(len(subjects)))


def test_without_densities_every_positive_weight_stays():
    matrix = [[9, 2, -1, 0], [2, 9, 0.5, 0], [-1, 0.5, 9, 3], [0, 0, 3, 9]]
    table = fa.cohort_stats([matrix, nx.path_graph(5)])
    assert (table["edges"].tolist(), table["density"].tolist()) == ([3, 4], [0.5, 0.4])
    assert fa.cohort_stats([matrix], above=0.5)["largest"].tolist() == [2]


def test_a_density_out_of_reach_is_refused_unless_lenient():
    stack = correlations(3, 10)
    with pytest.raises(fa.ArgumentError, match="subject 0 has too few.*lenient"):
        fa.cohort_stats(stack, densities=[0.1, 0.99, 1])
    with pytest.warns(fa.FastaspWarning, match=r"subject 0 at density 0.99.*\(6 rows") as warned:
        table = fa.cohort_stats(stack, densities=[0.1, 0.99, 1], lenient=True)
    assert len(warned) == 1
    assert table["edges"][2::3].tolist() == (((stack > 0).sum(axis=(1, 2)) - 10) // 2).tolist()


def test_a_row_that_cannot_be_rewired_is_its_own_null():
    with pytest.warns(fa.FastaspWarning, match="subject 0 at density 1 .* cannot be rewired"):
        table = fa.cohort_stats(abs(correlations(1, 15)), densities=[1, 0.4], draws=5, seed=1)
    assert table["sigma"][0] == 1 != table["sigma"][1]


def test_one_triangle_is_not_taken_as_directed_in_silence():
    matrix = correlations(1, 12)[0]
    with pytest.raises(fa.ArgumentError, match="subject 0 is not symmetric"):
        fa.cohort_stats([np.tril(matrix)])
    with pytest.raises(fa.FastaspError, match="subject 0 is directed.*directed=False"):
        fa.cohort_stats([np.tril(matrix)], draws=1)
    whole = fa.cohort_stats([matrix], densities=0.3)
    assert fa.cohort_stats([np.tril(matrix)], densities=0.3, directed=False) == whole


GOOD = correlations(1, 5)[0]


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (np.where(np.eye(5, k=2), np.nan, GOOD), "NaN in row 0, column 2"),
        (GOOD[:4], "square"),
        (GOOD[:4, :4], "has 4 nodes, but subject 'a' has 5"),
        (-abs(GOOD), "no edges"),
        (np.eye(5), "no edges"),
        (GOOD * 1j, "real numbers"),
        ("file.csv", "square"),
        (fa.Graph([(0, 1)]), "no column 'weight'"),
        (fa.Graph([(0, 1)], edge_data={"weight": [np.nan]}), r"edge \(0, 1\) has NaN"),
    ],
)
def test_a_bad_subject_is_named_before_any_work(bad, message):
    with pytest.raises(fa.FastaspError, match=f"subject 'z'.*{message}"):
        fa.cohort_stats({"a": GOOD, "b": GOOD, "z": bad}, densities=[0.2], progress=pytest.fail)


@pytest.mark.parametrize(
    ("matrices", "options", "message"),
    [
        (GOOD, {}, r"pass \[matrix\]"),
        (np.ones((5, 5, 3)), {}, "moveaxis"),
        ([], {}, "no subjects"),
        (nx.path_graph(3), {}, "not a Graph"),
        ([GOOD], {"densities": [10]}, "from 0 to 1, not 10"),
        ([GOOD], {"densities": [np.nan]}, "from 0 to 1"),
        ([GOOD], {"densities": "0.1"}, "must be numbers"),
        ([GOOD], {"densities": []}, "empty"),
        ([GOOD], {"variant": "wang"}, "weighted=True"),
        ([GOOD], {"above": -1}, "above must be"),
    ],
)
def test_bad_arguments(matrices, options, message):
    with pytest.raises(fa.FastaspError, match=message):
        fa.cohort_stats(matrices, **options)


def test_ctrl_c_keeps_the_finished_rows():
    def stop(done, total):
        if done > 200:
            raise KeyboardInterrupt

    stack, how = correlations(3, 20), {"densities": [0.2, 0.3], "draws": 100, "seed": 1}
    with pytest.raises(KeyboardInterrupt) as stopped:
        fa.cohort_stats(stack, progress=stop, threads=1, **how)
    assert stopped.value.finished == fa.cohort_stats(stack, **how).head(2)
