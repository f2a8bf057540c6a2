from itertools import pairwise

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


class Ranked:
    """Sorts, but cannot be hashed."""

    def __init__(self, rank):
        self.rank = rank

    def __eq__(self, other):
        return self.rank == other.rank

    def __lt__(self, other):
        return self.rank < other.rank


@pytest.mark.parametrize(
    "make",
    [
        str,
        float,
        Ranked,
        lambda v: (v, "x"),
        lambda v: [v, [v]],
        lambda v: {v},
        lambda v: {"a": v},
        lambda v: [{v, 99}],
        lambda v: [v] if v % 2 else {"k": [v]} if v % 3 else v,
    ],
)
@given(plain=graphs(max_nodes=8))
def test_any_value_can_be_a_node(make, plain):
    expected = fa.Graph(plain.edges)
    g = fa.Graph([(make(s), make(t)) for s, t in plain.edges])
    assert g.nodes == list(map(make, expected.nodes))
    assert [g.index(make(v)) for v in expected.nodes] == list(range(g.num_nodes))
    assert fa.path_stats(g) == fa.path_stats(expected)


def test_a_key_gives_identity_and_the_first_spelling_stays():
    g = fa.Graph([("Tp53", "MDM2"), ("TP53", "atm")], key=str.lower)
    assert g.nodes == ["Tp53", "MDM2", "atm"] and g.index("ATM") == 2
    assert g.subgraph(["tp53", "mdm2"]).neighbors("TP53") == ["MDM2"]


def test_a_value_that_is_a_label_means_that_node():
    g = fa.Graph([((1, 2), 1), (1, 2), ("ab", "a")])
    assert g.subgraph((1, 2)).nodes == [(1, 2)]
    assert g.subgraph([1, 2]).nodes == [1, 2]
    assert g.subgraph("ab").nodes == ["ab"]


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
    assert g.simple().edge_data["at"].tolist() == [0, 2, 3]
    assert fa.Graph(edges, **data).simple().edge_data["at"].tolist() == [0, 3]
    part = g.subgraph(["c", "b"])
    assert (part.node_data["size"].tolist(), part.edge_data["at"].tolist()) == ([2, 3], [1, 3])
    assert list(g.with_edge_data(w=[0.5] * 5).edge_data) == ["at", "w"]
    assert list(g.edge_data) == ["at"]
    with pytest.raises(ValueError, match="'w' has 2 values for 5 edges"):
        g.with_edge_data(w=[1, 2])


@given(graphs())
def test_strong_components(g):
    numbers = {}
    membership = peer_of(g).components("strong").membership
    expected = [numbers.setdefault(c, len(numbers)) for c in membership]
    assert fa.strongly_connected_components(g).tolist() == expected


@given(graphs(max_nodes=8, directed=True))
def test_topological_order_or_a_real_cycle(g):
    if peer_of(g).is_dag():
        order = fa.topological_order(g)
        assert sorted(order) == g.nodes and all(order.index(s) < order.index(t) for s, t in g.edges)
    else:
        with pytest.raises(ValueError, match="has a cycle") as error:
            fa.topological_order(g)
        cycle = list(map(int, str(error.value).split(": ")[1].split(" -> ")))
        assert cycle[0] == cycle[-1] and set(pairwise(cycle)) <= set(g.edges)


def test_a_chain_of_a_million_nodes():
    ids = np.arange(1_000_000)
    chain = fa.Graph(np.column_stack([ids[:-1], ids[1:]]), directed=True)
    assert fa.topological_order(chain) == chain.nodes
    assert np.array_equal(fa.strongly_connected_components(chain), ids)
    ring = fa.Graph(np.column_stack([ids, np.roll(ids, -1)]), directed=True)
    assert not fa.strongly_connected_components(ring).any()


def test_an_unknown_tuple_is_named_whole():
    with pytest.raises(fa.NodeNotFound, match=r"\(0, 2\) is not a node.*\(0, [01]\)"):
        fa.bfs(fa.Graph([((0, 0), (0, 1))]), (0, 2))
