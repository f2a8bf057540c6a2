"""Exact distances and paths for given pairs: by a search for each, or from blocks of the matrix."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._paths import many_pairs
from tests.support import (
    assert_is_path,
    graphs,
    path_graph,
    peer_of,
    random_graph,
    true_distances,
    within,
)


def all_pairs(g):
    return [s for s in g.nodes for _ in g.nodes], g.nodes * g.num_nodes


@given(graphs(max_nodes=14), st.none() | st.integers(0, 4))
def test_exact_search(g, cutoff):
    matrix = true_distances(g)
    found = fa.pair_distances(g, *all_pairs(g), cutoff=cutoff)
    assert np.array_equal(found, within(matrix, cutoff).ravel())
    for s, t, search in product(g.nodes, g.nodes, (fa.shortest_path, fa.reference.shortest_path)):
        assert_is_path(g, search(g, s, t), s, t, matrix[s, t])


@given(graphs(max_nodes=8))
def test_skip_edge(g):
    expected = []
    for s, t in product(g.nodes, g.nodes):
        kept = [e for e in g.edges if e != (s, t) and (g.directed or e != (t, s))]
        expected.append(true_distances(fa.Graph(kept, nodes=g.nodes, directed=g.directed))[s, t])
    assert fa.pair_distances(g, *all_pairs(g), skip_edge=True).tolist() == expected


@pytest.mark.parametrize("directed", [False, True])
def test_a_batch_on_threads(directed):
    g = random_graph(900, 1500, directed=directed)
    sources, targets = np.random.default_rng(0).integers(900, size=(2, 20_000))
    expected = true_distances(g)[sources, targets]
    found = fa.pair_distances(g, sources, targets, dtype="float32", threads=3)
    assert np.array_equal(found, np.where(expected < 0, np.inf, expected))


def test_bad_batches():
    g = path_graph(200)
    with pytest.raises(OverflowError, match="int8"):
        fa.pair_distances(g, [0], [199], dtype="int8")
    with pytest.raises(ValueError, match="2 sources for 1 targets"):
        fa.pair_distances(g, [0, 1], [2])
    with pytest.raises(fa.NodeNotFound, match="-1 is not"):
        fa.pair_distances(g, np.array([0, -1]), np.array([2, 3]))


@pytest.fixture
def blocks(monkeypatch):
    """The shape of each block of the distance matrix that is filled during the test."""
    shapes, fill = [], many_pairs.core.distances
    monkeypatch.setattr(
        many_pairs.core, "distances", lambda *given: shapes.append(given[3].shape) or fill(*given)
    )
    return shapes


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("block_bytes", [1 << 28, 20_000])
def test_many_pairs_are_read_from_blocks(
    tier, blocks, monkeypatch, directed, weighted, block_bytes
):
    monkeypatch.setattr(many_pairs, "_BLOCK_BYTES", block_bytes)
    g, rng = random_graph(300, 700, 1, directed), np.random.default_rng(0)
    lengths = rng.integers(1, 9, g.num_edges) / 4 if weighted else None
    truth = np.array(peer_of(g).distances(weights=lengths), float)
    s, t = rng.integers(300, size=40_000), rng.integers(50, 250, 40_000)
    reports = []
    how = {"length": lengths, "dtype": float}
    found = fa.pair_distances(g, s, t, progress=lambda *r: reports.append(r), **how)
    assert np.array_equal(found, truth[s, t])
    assert (len(blocks) == 1) == (block_bytes > 20_000)
    assert 2 * max(map(np.prod, blocks)) <= block_bytes  # an entry takes at least 2 bytes
    assert reports == sorted(reports) and reports[-1] == (40_000, 40_000)
    near = fa.pair_distances(g, s, t, cutoff=3, **how)
    assert np.array_equal(near, np.where(found <= 3, found, np.inf))

    skipping = fa.pair_distances(g, s, t, skip_edge=True, **how)
    monkeypatch.setattr(many_pairs, "_FEW_PAIRS", 10**9)  # forces a search for each pair
    assert np.array_equal(skipping, fa.pair_distances(g, s, t, skip_edge=True, **how))
    assert (skipping > found).any()


def test_few_pairs_of_a_large_graph_fill_no_block(blocks):
    g = random_graph(50_000, 200_000)
    fa.pair_distances(g, range(200), range(200, 400))
    assert not blocks
