"""Given pairs, by Dijkstra's search from both ends."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp import reference
from tests import shapes
from tests.support import random_graph
from tests.weights.support import (
    PALETTES,
    arc_lengths,
    assert_close,
    both_ways,
    by_igraph,
    by_scipy,
    cutoffs,
    weighted,
    weighted_graphs,
    within,
    without_gaps,
)


def assert_paths(find, g, pairs):
    arcs, truth, lengths = arc_lengths(g), by_scipy(g), []
    for s, t in pairs.tolist():
        path = find(g, s, t, length="km")
        assert path is None or ((path[0], path[-1]) == (s, t) and len(set(path)) == len(path))
        assert (path is None) == (truth[s, t] == np.inf)
        lengths.append(np.inf if path is None else arcs[path[:-1], path[1:]].sum())
    assert_close(lengths, truth[tuple(pairs.T)])


def every_pair(g):
    return np.indices((g.num_nodes, g.num_nodes)).reshape(2, -1).T


@given(weighted_graphs(min_nodes=1, max_nodes=8))
def test_a_path_is_simple_and_shortest(g):
    assert_paths(fa.shortest_path, g, every_pair(g))
    assert_paths(reference.shortest_path, g, every_pair(g))


@given(weighted_graphs(), st.data())
def test_pair_distances(g, data):
    truth = by_igraph(g)
    cutoff = data.draw(cutoffs(truth))
    found = fa.pair_distances(g, *every_pair(g).T, length="km", cutoff=cutoff)
    assert found.dtype == np.float64
    assert_close(found, within(truth, cutoff).ravel())


@given(weighted_graphs(min_nodes=1, max_nodes=8), st.sampled_from([None, 0.6, 2]))
def test_skip_edge_ignores_every_copy_of_the_edge(g, cutoff):
    pairs, expected = [*g.edges, (0, 0), (0, g.nodes[-1])], []
    for s, t in pairs:
        own = [edge == (s, t) or (edge == (t, s) and not g.directed) for edge in g.edges]
        expected.append(by_igraph(without_gaps(g, own))[s, t])
    found = fa.pair_distances(g, *np.array(pairs).T, length="km", skip_edge=True, cutoff=cutoff)
    assert_close(found, within(np.array(expected), cutoff))


@pytest.mark.parametrize("palette", PALETTES)
def test_larger_graphs(palette):
    pairs = np.random.default_rng(0).integers(196, size=(3000, 2))
    for shape in (shapes.grid(14, 14), both_ways(shapes.grid(14, 14)), random_graph(196, 900)):
        g = weighted(shape, palette)
        assert_paths(fa.shortest_path, g, pairs[:100])
        assert_close(fa.pair_distances(g, *pairs.T, length="km"), by_scipy(g)[tuple(pairs.T)])


def test_searches_by_other_lengths_leave_nothing_behind():
    g = fa.Graph([("a", "b"), ("b", "c"), ("a", "c")], edge_data={"x": [1, 1, 4]})
    for _ in range(2):
        assert fa.shortest_path(g, "a", "c", length="x") == ["a", "b", "c"]
        assert fa.shortest_path(g, "a", "c", strength="x") == fa.shortest_path(g, "a", "c")
        narrow = fa.pair_distances(g, ["a"], ["c"], strength="x", dtype="float32")
        assert narrow.dtype == np.float32 and narrow.tolist() == [0.25]
