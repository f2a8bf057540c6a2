import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from tests.support import graphs, peer_of, random_graph


def test_nodes_come_in_order_of_first_appearance_and_edges_as_given():
    edges = [("b", "a"), ("a", "a"), ("b", "a"), ("c", "b")]
    g = fa.Graph(iter(edges))
    assert (g.nodes, g.edges, g.num_nodes, g.num_edges) == (["b", "a", "c"], edges, 3, 4)


@given(st.lists(st.tuples(*[st.integers(-(2**63), 2**63 - 1) | st.integers(0, 9)] * 2)))
def test_integer_arrays_of_any_range(edges):
    g = fa.Graph(np.array(edges, np.int64))
    assert g.nodes == list(dict.fromkeys(v for edge in edges for v in edge))
    assert g.edges == edges
    assert [g.index(v) for v in g.nodes] == list(range(g.num_nodes))


def test_many_sparse_ids():
    ids = np.random.default_rng(0).integers(0, 2**60, 5000)
    ends = np.random.default_rng(1).choice(ids, (20_000, 2))
    assert fa.Graph(ends).nodes == list(dict.fromkeys(ends.ravel().tolist()))


def test_nodes_fix_the_order_and_must_hold_every_end():
    assert fa.Graph([(1, 2)], nodes=[3, 2, 1]).nodes == [3, 2, 1]
    with pytest.raises(fa.NodeNotFound, match="2, an end of an edge"):
        fa.Graph([(1, 2)], nodes=[1])
    with pytest.raises(ValueError, match="'a' twice"):
        fa.Graph([], nodes=["a", "b", "a"])


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([(1, 2, 3)], "edge 0"),
        ([(1, 2), "ab"], "edge 1"),
        (np.zeros((3, 3)), "from_adjacency"),
        ("file.txt", "fastasp.read"),
        (np.array([[1.0, np.nan]]), "NaN"),
    ],
)
def test_bad_edges(edges, message):
    with pytest.raises(fa.FastaspError, match=message):
        fa.Graph(edges)


@pytest.mark.parametrize(
    ("nodes", "label", "hint"),
    [([7, 8], "7", "7"), (["7", "8"], 7, "'7'"), (["TP53", "MDM2"], "tp35", "'TP53'")],
)
def test_an_unknown_label_gets_the_nearest_match(nodes, label, hint):
    with pytest.raises(KeyError, match=f"{label!r} is not a node.*did you mean {hint}"):
        fa.Graph([nodes]).index(label)


def test_a_graph_is_immutable():
    ends, weights = np.array([[0, 1]], np.int32), np.array([1.5])
    nodes = np.array([0, 1])
    g = fa.Graph(ends, nodes=nodes, edge_data={"w": weights})
    ends[:], weights[:], nodes[:] = 0, 0, 5
    assert (g.edges, g.edge_data["w"][0]) == ([(0, 1)], 1.5)
    with pytest.raises(TypeError):
        g.nodes.append(2)
    with pytest.raises(ValueError, match="read-only"):
        g.edge_data["w"][0] = 2


@given(graphs(max_nodes=40))
def test_components(g):
    assert fa.connected_components(g).tolist() == peer_of(g).components("weak").membership


@pytest.mark.parametrize("directed", [False, True])
def test_components_near_the_threshold(directed):
    g = random_graph(5000, 3500, directed=directed)
    assert fa.connected_components(g).tolist() == peer_of(g).components("weak").membership


def test_the_largest_component_is_the_earliest_on_a_tie():
    g = fa.Graph([("x", "x"), ("b", "a"), ("c", "d")], edge_data={"w": [1, 2, 3]}, directed=True)
    largest = g.largest_component()
    assert (largest.edges, largest.edge_data["w"].tolist()) == ([("b", "a")], [2])
