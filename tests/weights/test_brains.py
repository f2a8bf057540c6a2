"""`strength` and Wang's local efficiency, against the Brain Connectivity Toolbox."""

import bct
import numpy as np
import pytest

import fastasp as fa
from tests.weights.support import assert_close


def assert_as_in_bctpy(g, matrix, nodes, step=1):
    """bctpy is slow, so it gets only `nodes`, and for Wang's measure every `step`th of those."""
    g, matrix = g.subgraph(nodes), matrix[np.ix_(nodes, nodes)]
    truth = bct.distance_wei_floyd(bct.weight_conversion(matrix, "lengths"))[0]
    assert_close(fa.distances(g, strength="weight"), truth)
    stats = fa.path_stats(g, strength="weight")
    assert_close(stats.mean, bct.charpath(truth, include_infinite=False)[0])
    assert_close(stats.efficiency, bct.charpath(truth)[1])
    g, matrix = g.subgraph(g.nodes[::step]), matrix[::step, ::step]
    found = fa.local_efficiency(g, strength="weight", variant="wang")
    assert_close(found, bct.efficiency_wei(matrix, local=True))
    assert found.any()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("density", [0.12, 0.5])
def test_a_generated_matrix(tier, directed, density):
    rng = np.random.default_rng(0)
    matrix = rng.random((20, 20)) * (rng.random((20, 20)) < density) * (1 - np.eye(20))
    matrix = matrix if directed else np.triu(matrix) + np.triu(matrix).T
    # One triangle is planted, so that some local efficiency is above 0.
    matrix[0, 1] = matrix[1, 0] = matrix[1, 2] = matrix[2, 1] = matrix[0, 2] = matrix[2, 0] = 0.5
    g = fa.Graph.from_adjacency(matrix)
    assert g.directed == directed
    assert_as_in_bctpy(g, matrix, range(20))
    assert_close(fa.path_stats(g, strength="weight").efficiency, bct.efficiency_wei(matrix))


def test_the_functional_connectome(networks):
    path = networks / "hcp-functional-200.csv.gz"
    assert_as_in_bctpy(fa.read(path), np.loadtxt(path, delimiter=","), range(200), 10)


def test_the_structural_connectome_needs_its_negative_edges_dropped(networks):
    path = networks / "hcp-structural-400.csv.gz"
    g, matrix = fa.read(path), np.loadtxt(path, delimiter=",")
    with pytest.raises(ValueError, match=r"edge \(.*negative strength -.* 14 edges.*above=0"):
        fa.path_stats(g, strength="weight")
    kept = g.with_edge_data(weight=g.edge_data["weight"].clip(0))
    assert_as_in_bctpy(kept, matrix.clip(0), range(200), 4)
