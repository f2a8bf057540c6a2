"""Knockouts in hops through the public calls: their columns, and the forms that a set may take."""

from contextlib import nullcontext
from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import fastasp as fa
from tests import shapes
from tests.robustness.support import assert_knockouts, assert_rows
from tests.support import graphs, path_graph, random_graph


@given(g=graphs(min_nodes=1), data=st.data())
def test_node_sets(tier, g, data):
    sets = data.draw(st.lists(st.lists(st.sampled_from(g.nodes), max_size=5), max_size=5))
    assert_knockouts(g, [*sets, [], g.nodes])


@given(g=graphs(min_nodes=1).filter(lambda g: g.num_edges), data=st.data())
def test_edge_sets(tier, g, data):
    sets = data.draw(st.lists(st.lists(st.sampled_from(g.edges), max_size=5), max_size=5))
    assert_knockouts(g, [*sets, [], g.edges], edges=True)


LARGER = {
    "sparse": lambda: random_graph(1100, 1200),
    "directed": lambda: random_graph(1100, 3000, directed=True),
    "dense": lambda: random_graph(600, 9000),
    "ring": lambda: shapes.ring(530),
}


@pytest.mark.parametrize("shape", LARGER)
def test_several_blocks(tier, shape):
    g, rng = LARGER[shape](), np.random.default_rng(0)
    sizes = 1, 1, 3, 20, 400
    assert_knockouts(g, [rng.choice(g.num_nodes, size).tolist() for size in sizes])
    picks = [rng.choice(g.num_edges, size) for size in sizes]
    assert_knockouts(g, [[g.edges[i] for i in pick] for pick in picks], edges=True)


@given(g=graphs(max_nodes=14))
def test_single_knockouts(tier, g):
    table = fa.single_knockouts(g)
    assert table["node"].tolist() == g.nodes
    assert_rows(g, table, [[v] for v in g.nodes])


@pytest.mark.parametrize("rule", ["largest", "zero", "inf"])
@given(g=graphs(min_nodes=1), data=st.data())
def test_the_rule_changes_only_the_mean(rule, g, data):
    gone = data.draw(st.lists(st.sampled_from(g.nodes), max_size=3))
    table, usual = fa.knockouts(g, [gone], disconnected=rule), fa.knockouts(g, [gone])
    left = g.subgraph([v for v in g.nodes if v not in gone])
    expected = fa.average_shortest_path(left, disconnected=rule)
    assert table == fa.Table({**usual, "mean": np.array([expected])})


def test_the_rules_largest_and_raise():
    g = path_graph(6)
    assert fa.knockouts(g, [[(2, 1)]], edges=True, disconnected="largest")["mean"][0] == 5 / 3
    with pytest.raises(fa.DisconnectedError, match="without set 'cut'"):
        fa.knockouts(g, {"end": [0], "cut": [2]}, disconnected="raise")


def test_forms_of_sets(monkeypatch):
    g = fa.Graph([("ab", "c"), ("c", "d"), ("d", "a")])
    plain = fa.knockouts(g, [["ab"], ["c", "d"], []])
    assert fa.knockouts(g, ["ab", {"c", "d"}, ()]) == plain
    assert fa.knockouts(g, np.array([[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]], bool)) == plain
    assert list(fa.knockouts(g, {"x": ["c"]})) == ["name", *plain]
    assert list(fa.knockouts(g, [])) == list(plain)
    monkeypatch.setattr("fastasp._knockouts.knockouts._MOST_SETS", 2)
    assert fa.knockouts(g, map(iter, (["ab"], "cd", []))) == plain


def test_many_sets_are_looked_up_as_each_is_alone():
    g = fa.Graph([(1, 2), (2, 3), (3, 0), (0, "a")])
    forms = [
        [1, 2],
        {3},
        np.array([0, 1]),
        ["a", 2],
        [],
        (2, 3),
        1,
        [False, True, False, True, False],
    ]
    alone = [fa.knockouts(g, [form])["total"][0] for form in forms]
    assert alone == [8, 4, 2, 2, 40, 2, 20, 0]
    assert fa.knockouts(g, forms * 2000)["total"].tolist() == alone * 2000

    def reusing_one_list():
        members = [0]
        for members[0] in (1, 3):
            yield members

    assert fa.knockouts(g, reusing_one_list())["total"].tolist() == [20, 4]


def test_errors_name_the_label_and_the_set():
    g = path_graph(3)
    with pytest.raises(fa.NodeNotFound, match="9 in set 1 "):
        fa.knockouts(g, [[0], [1, 9]])
    with pytest.raises(ValueError, match=r"\(0, 2\) in set 'x' is not an edge"):
        fa.knockouts(g, {"x": [(0, 2)]}, edges=True)
    with pytest.raises(ValueError, match="2 flags for 3 nodes"):
        fa.knockouts(g, np.zeros((1, 2), bool))


def test_flags_mean_the_same_in_every_container():
    g = fa.Graph([("a", "b"), ("b", "c")])
    expected, flags = fa.knockouts(g, [["b"]]), [[False, True, False]]
    shuffled = pd.DataFrame([[True, False, False]], columns=["b", "a", "c"])
    for sets in (flags, pd.DataFrame(flags).convert_dtypes(), shuffled, sparse.csr_array(flags)):
        assert fa.knockouts(g, sets) == expected
    assert fa.bfs(path_graph(3), np.array([False, False, True])).tolist() == [2, 1, 0]


@given(g=graphs(max_nodes=8, min_nodes=1))
def test_just_the_pairs_that_are_edges_can_be_knocked_out(g):
    edges = {*g.edges, *(edge[::-1] for edge in g.edges if not g.directed)}
    for pair in product(g.nodes, repeat=2):
        with nullcontext() if pair in edges else pytest.raises(ValueError, match="not an edge"):
            fa.knockouts(g, [[pair]], edges=True)


def test_damage_never_looks_like_gain():
    assert fa.knockouts(path_graph(5), [[0, 1, 2]])["impact"][0] == pytest.approx(1 - 2 / (77 / 6))


@given(g=graphs(min_nodes=2).filter(lambda g: g.simple().edges), data=st.data())
def test_impact_rises_from_0_to_1_as_a_set_grows(g, data):
    impact = fa.attack(g, data.draw(st.permutations(g.nodes)))["impact"]
    assert (impact[0], impact[-1]) == (0, 1) and (np.diff(impact) >= 0).all()
