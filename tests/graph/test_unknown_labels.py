"""Labels that are not in the graph: the error and its hint, and `missing="skip"`."""

import numpy as np
import pytest

import fastasp as fa
from fastasp._knockouts.sets import node_sets
from tests.graph.support import RING


@pytest.mark.parametrize(
    ("nodes", "label", "hint"),
    [([7, 8], "7", "7"), (["7", "8"], 7, "'7'"), (["TP53", "MDM2"], "tp35", "'TP53'")],
)
def test_an_unknown_label_gets_the_nearest_match(nodes, label, hint):
    with pytest.raises(KeyError, match=f"{label!r} is not a node.*did you mean {hint}"):
        fa.Graph([nodes]).index(label)


def test_an_unknown_tuple_is_named_whole():
    with pytest.raises(fa.NodeNotFound, match=r"\(0, 2\) is not a node.*\(0, [01]\)"):
        fa.bfs(fa.Graph([((0, 0), (0, 1))]), (0, 2))


@pytest.mark.parametrize("nodes", [(51142, 7), ("51142", "LOC1142")])
@pytest.mark.parametrize("label", [1142, "1142", "1142?"])
def test_a_number_with_similar_digits_is_not_suggested(nodes, label):
    with pytest.raises(fa.NodeNotFound) as error:
        fa.Graph([nodes]).index(label)
    assert "51142" not in str(error.value)


def skipping(message, call, *arguments, **options):
    """The result of `call` with missing="skip", which must warn just once, with `message`."""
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
    # 0 is no node. Labels 1 to 5 are the nodes numbered 0 to 4.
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
def test_a_bad_value_of_missing_is_refused(call):
    with pytest.raises(ValueError, match="missing must be one of 'raise', 'skip', not 'drop'"):
        call(missing="drop")
