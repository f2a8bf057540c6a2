"""The map from edges to arcs, and the arcs' lengths."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base.run import Run
from tests.support import graphs, path_graph, random_graph

NO_ARC = 2**32 - 1


def ends_of_arcs(lists):
    """For each arc, the node whose list holds it and the node that it names."""
    offsets, items = lists
    owners = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
    return list(zip(owners.tolist(), items.tolist(), strict=True))


def assert_arcs(g, lengths):
    measured = g._with_edges.with_lengths(Run(), np.array(lengths, float))
    out, into = ends_of_arcs(measured.out), ends_of_arcs(measured.into)
    least, arcs = {}, measured.edge_arcs(Run())
    for (s, t), (forward, back), length in zip(g.edges, arcs, lengths, strict=True):
        if s == t:
            assert forward == back == NO_ARC
            continue
        assert (out[forward], into[back]) == ((s, t), (t, s))
        for arc in [(s, t)] if g.directed else [(s, t), (t, s)]:
            least[arc] = min(length, least.get(arc, length))
    expected = [[least[s, t] for s, t in out], [least[s, t] for t, s in into]]
    assert [array.tolist() for array in measured.lengths] == expected
    assert [array.tolist() for array in measured.reversed().lengths] == expected[::-1]


@pytest.mark.parametrize(
    ("directed", "arcs", "lengths"),
    [
        (False, [[0, 1], [1, 0], [NO_ARC] * 2, [3, 2], [0, 1]], [[2, 2, 4, 4], [2, 2, 4, 4]]),
        (True, [[0, 1], [1, 0], [NO_ARC] * 2, [2, 2], [0, 1]], [[3, 2, 4], [2, 3, 4]]),
    ],
)
def test_parallel_edges_and_a_loop(directed, arcs, lengths):
    g = fa.Graph([(0, 1), (1, 0), (1, 1), (2, 1), (0, 1)], directed=directed)
    measured = g._with_edges.with_lengths(Run(), np.array([5.0, 2, 0, 4, 3]))
    assert measured.edge_arcs(Run()).tolist() == arcs
    assert [array.tolist() for array in measured.lengths] == lengths


@given(graphs(), st.data())
def test_small_graphs(g, data):
    length = st.floats(0, allow_infinity=False)
    assert_arcs(g, data.draw(st.lists(length, min_size=g.num_edges, max_size=g.num_edges)))


@pytest.mark.parametrize("directed", [False, True])
def test_many_repeats(directed):
    assert_arcs(
        random_graph(120, 10_000, directed=directed), np.random.default_rng(1).random(10_000)
    )


def test_adding_lengths_leaves_the_original_as_it_was():
    g = path_graph(3)
    mapped = g._with_edges
    first, second = (mapped.with_lengths(Run(), np.full(2, length)) for length in (1.0, 2.0))
    assert mapped.lengths is None
    assert (first.lengths[0] == 1).all() and (second.lengths[0] == 2).all()
    assert not any(array.flags.writeable for array in first.lengths)


@pytest.mark.parametrize(("directed", "edge"), [(False, (0, 2)), (True, (1, 0)), (True, (2, 0))])
def test_an_edge_that_the_lists_lack_is_refused(directed, edge):
    adjacency = path_graph(3, directed)._adjacency.with_edges(np.array([edge], np.int32))
    with pytest.raises(ValueError, match="inconsistent"):
        adjacency.edge_arcs(Run())


@pytest.mark.parametrize("lengths", [[1], [1, 1, 1], [1, -1], [1, np.inf], [np.nan, 1]])
def test_bad_lengths_are_refused(lengths):
    with pytest.raises(ValueError, match="length"):
        path_graph(3)._with_edges.with_lengths(Run(), np.array(lengths, float))
