"""Building a Graph, querying it, and deriving other graphs from it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from tests.graph.support import RING
from tests.support import graphs, peer_of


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


@given(graphs(max_nodes=8))
def test_neighbours_degrees_and_edges(g):
    peer = peer_of(g)
    for v in g.nodes:
        for prefix, mode in (("", "all"), ("out_", "out"), ("in_", "in")):
            assert sorted(getattr(g, f"{prefix}neighbors")(v)) == sorted(
                set(peer.neighbors(v, mode))
            )
            assert getattr(g, f"{prefix}degree")(v) == peer.degree(v, mode)
            edges = getattr(g, f"{prefix or 'incident_'}edges")(v)
            assert edges == sorted(set(peer.incident(v, mode)))


def test_derived_graphs_keep_order_and_data():
    edges = [("a", "b"), ("c", "c"), ("b", "a"), ("b", "c"), ("a", "b")]
    data = {"node_data": {"size": [1, 2, 3]}, "edge_data": {"at": range(5)}}
    g = fa.Graph(edges, directed=True, **data)
    assert g.reverse().edges == [(t, s) for s, t in edges]
    assert fa.path_stats(g.reverse(), sources="c").total == 3
    assert g.simple(length="at").edge_data["at"].tolist() == [0, 2, 3]
    assert fa.Graph(edges, **data).simple(strength="at").edge_data["at"].tolist() == [4, 3]
    part = g.subgraph(["c", "b"])
    assert (part.node_data["size"].tolist(), part.edge_data["at"].tolist()) == ([2, 3], [1, 3])
    assert list(g.with_edge_data(w=[0.5] * 5).edge_data) == ["at", "w"]
    assert list(g.edge_data) == ["at"]
    with pytest.raises(ValueError, match="'w' has 2 values for 5 edges"):
        g.with_edge_data(w=[1, 2])


def test_degrees_and_repr_count_distinct_edges():
    edges = [(1, 2), (2, 1), (1, 2), (3, 2), (3, 3)]
    for directed, distinct in ((False, 2), (True, 3)):
        g = fa.Graph(edges, nodes=[1, 2, 3, 4], directed=directed)
        assert g.degrees().tolist() == [1, 2, 1, 0]
        assert repr(g).endswith(f"4 nodes, 5 edges ({distinct} distinct)>")
    assert repr(RING) == "<undirected Graph: 5 nodes, 5 edges>"
