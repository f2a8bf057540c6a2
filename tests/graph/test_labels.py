import pickle

import numpy as np
import pandas as pd
import pytest

import fastasp as fa
from fastasp._robustness.sets import node_sets

RING = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)], edge_data={"km": [1, 2, 3, 4, 5]})


def skipping(message, call, *arguments, **options):
    with pytest.warns(fa.FastaspWarning, match=message) as caught:
        result = call(*arguments, missing="skip", **options)
    assert len(caught) == 1
    return result


def test_knockouts_skip_unknown_nodes():
    sets = [[9, 1], [2], [8, "x"], (3, 7), np.array([4, 6, 5]), 77]
    table = skipping("6 labels not in the graph, such as 9", fa.knockouts, RING, sets)
    assert table == fa.knockouts(RING, [[1], [2], [], [3], [4, 5], []])
    assert table["nodes"].tolist() == [4, 4, 5, 4, 3, 5]
    with pytest.raises(fa.NodeNotFound, match="9 in set 0"):
        fa.knockouts(RING, sets)


def test_one_warning_comes_after_all_batches():
    numbered = node_sets(RING, enumerate([[0, 1 + i % 5] for i in range(10_000)]), "skip")
    assert [next(numbered)[1].tolist() for _ in range(10_000)] == [[i % 5] for i in range(10_000)]
    with pytest.warns(fa.FastaspWarning, match="10,000 labels"):
        assert not list(numbered)


@pytest.mark.parametrize("directed", [False, True])
def test_knockouts_skip_unknown_edges(directed):
    g = fa.Graph(RING.edges, directed=directed)
    sets = [[(1, 9), (1, 2)], [(1, 3), (9, 1), (8, 9)], [(4, 5)]]
    table = skipping(r"4 edges .* such as \(1, 9\)", fa.knockouts, g, sets, edges=True)
    assert table == fa.knockouts(g, [[(1, 2)], [], [(4, 5)]], edges=True)


def test_attack_and_subgraph_skip():
    table = skipping("2 labels", fa.attack, RING, [9, 4, 9, 2, 1], steps=2)
    assert table["node"].tolist() == [None, 4, 2]
    assert skipping("1 label not in the graph: 'x'", RING.subgraph, [2, "x", 1]).edges == [(1, 2)]
    assert RING.subgraph([2, 1], missing="skip").edges == [(1, 2)]


def test_a_pair_with_an_unknown_end_has_no_path():
    ends = [1, 9, 1, 8], [5, 1, 7, 8]
    assert skipping("3 pairs.* 9", fa.pair_distances, RING, *ends).tolist() == [2, -1, -1, -1]
    found = skipping("3 pairs", fa.pair_distances, RING, *ends, length="km")
    assert found.tolist() == [9, np.inf, np.inf, np.inf]
    assert skipping("1 pair", fa.pair_distances, RING, 9, 1).tolist() == [-1]


@pytest.mark.parametrize(
    "call",
    [
        lambda **how: RING.subgraph([1], **how),
        lambda **how: fa.attack(RING, **how),
        lambda **how: fa.knockouts(RING, [], **how),
        lambda **how: fa.knockouts(RING, [], edges=True, **how),
        lambda **how: fa.pair_distances(RING, [1], [2], **how),
    ],
)
def test_a_bad_rule(call):
    with pytest.raises(ValueError, match="missing must be one of 'raise', 'skip', not 'drop'"):
        call(missing="drop")


def test_relabel():
    g = RING.relabel({1: "a", 2: 3, 3: 2, 4: None, 5: "", 99: "z"})
    assert g.nodes == ["a", 3, 2, 4, 5] and g.node_data["id"].tolist() == RING.nodes
    assert fa.shortest_path(g, "a", 2, length="km") == ["a", 3, 2]
    assert pickle.loads(pickle.dumps(g)).relabel("id").edges == RING.edges
    assert RING.relabel(pd.Series({1: "a", 2: None}, dtype="string")).nodes == ["a", 2, 3, 4, 5]
    gaps = fa.Graph([("a", "b")], node_data={"entrez": [7157, None]})
    assert repr(gaps.relabel("entrez").nodes) == "[7157, 'b']"


def test_merging():
    with pytest.raises(ValueError, match=r"1 and 3 would both be 'x'.*merge=True"):
        RING.relabel({1: "x", 3: "x"})
    with pytest.raises(ValueError, match="1 and 5 would both be 5"):
        RING.relabel({1: 5})
    g = RING.relabel({2: "x", 5: "x"}, merge=True)
    assert g.edges == [(1, "x"), ("x", 3), (3, 4), (4, 1), (4, "x")]
    assert g.node_data["id"].tolist() == [1, 2, 3, 4] and g.degrees().tolist() == [2, 3, 2, 3]


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ("symbol", "the nodes have no column 'symbol'"),
        (["a"], "must be a mapping.*not a list"),
        (pd.Series(["a", "b"], [1, 1]), "1 has two names, 'a' and 'b'"),
    ],
)
def test_bad_names(names, message):
    with pytest.raises(fa.FastaspError, match=message):
        RING.relabel(names)


def test_degrees_and_repr_count_distinct_edges():
    edges = [(1, 2), (2, 1), (1, 2), (3, 2), (3, 3)]
    for directed, distinct in ((False, 2), (True, 3)):
        g = fa.Graph(edges, nodes=[1, 2, 3, 4], directed=directed)
        assert g.degrees().tolist() == [1, 2, 1, 0]
        assert repr(g).endswith(f"4 nodes, 5 edges ({distinct} distinct)>")
    assert repr(RING) == "<undirected Graph: 5 nodes, 5 edges>"


@pytest.mark.parametrize("nodes", [(51142, 7), ("51142", "LOC1142")])
@pytest.mark.parametrize("label", [1142, "1142", "1142?"])
def test_no_near_number_is_suggested(nodes, label):
    with pytest.raises(fa.NodeNotFound) as error:
        fa.Graph([nodes]).index(label)
    assert "51142" not in str(error.value)


def test_from_frame_takes_nodes():
    frame = pd.DataFrame({"s": ["a"], "t": ["b"]})
    assert fa.Graph.from_frame(frame, "s", "t", nodes=["c", "b", "a"]).nodes == ["c", "b", "a"]
    nodes = pd.DataFrame({"gene": ["b", "c", "a"], "size": [1, 2, 3]})
    g = fa.Graph.from_frame(frame, "s", "t", nodes=nodes)
    assert (g.nodes, g.edges) == (["b", "c", "a"], [("a", "b")])
    assert g.node_data["size"].tolist() == [1, 2, 3]
    with pytest.raises(fa.NodeNotFound, match="'b', an end of an edge"):
        fa.Graph.from_frame(frame, "s", "t", nodes=["a"])
