"""Knockouts by lengths, against igraph on what is left."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastasp as fa
from tests import shapes
from tests.support import path_graph
from tests.weights.support import (
    assert_close,
    both_ways,
    by_igraph,
    expected_stats,
    weighted,
    weighted_graphs,
    without_gaps,
)

COLUMNS = "nodes", "pairs", "total", "mean", "diameter", "efficiency", "largest"
rules = st.sampled_from(["reachable", "largest", "zero", "inf"])
fewer = settings(max_examples=25)


def without_nodes(g, nodes):
    return without_gaps(g).subgraph([v for v in g.nodes if v not in nodes])


def expected_row(left, rule):
    pairs, unreachable, total, mean, diameter, efficiency = expected_stats(by_igraph(left))
    largest = left.largest_component()
    if rule == "largest":
        mean = expected_stats(by_igraph(largest)).mean
    elif unreachable and rule != "reachable":
        mean = math.inf if rule == "inf" else total / (pairs + unreachable)
    return left.num_nodes, pairs, total, mean, diameter, efficiency, largest.num_nodes


def assert_rows(table, g, remains, rule="reachable"):
    expected = np.array([expected_row(left, rule) for left in remains]).reshape(-1, len(COLUMNS))
    assert_close(np.column_stack([table[name] for name in COLUMNS]), expected)
    assert table["total"].dtype == table["diameter"].dtype == np.float64
    efficiency = expected[:, COLUMNS.index("efficiency")]
    with np.errstate(all="ignore"):
        kept = efficiency / (expected_stats(by_igraph(g)).efficiency or np.nan)
    np.testing.assert_allclose(1 - table["impact"], kept, rtol=1e-9, atol=1e-12)


@fewer
@given(weighted_graphs(min_nodes=1, max_nodes=12), rules, st.data())
def test_sets_of_nodes(tier, g, rule, data):
    sets = data.draw(st.lists(st.lists(st.sampled_from(g.nodes)), max_size=3))
    table = fa.knockouts(g, sets, disconnected=rule, length="km")
    assert_rows(table, g, [without_nodes(g, nodes) for nodes in sets], rule)


@given(weighted_graphs(min_nodes=1, max_nodes=12).filter(lambda g: g.edges), rules, st.data())
def test_sets_of_edges(g, rule, data):
    gone = data.draw(st.lists(st.sampled_from(g.edges)))
    dropped = [(s, t) in gone or ((t, s) in gone and not g.directed) for s, t in g.edges]
    table = fa.knockouts(g, [gone, np.array(dropped)], edges=True, disconnected=rule, length="km")
    assert_rows(table, g, [without_gaps(g, dropped)] * 2, rule)


@fewer
@given(weighted_graphs(max_nodes=9))
def test_single_knockouts(g):
    table = fa.single_knockouts(g, length="km")
    assert table["node"].tolist() == g.nodes
    assert_rows(table, g, [without_nodes(g, [v]) for v in g.nodes])


@fewer
@given(weighted_graphs(max_nodes=9), st.sampled_from(["degree", "initial_degree", "random"]))
def test_an_attack_takes_the_nodes_that_it_would_by_hops(g, order):
    table = fa.attack(g, order, length="km", seed=1)
    victims = table["node"].tolist()[1:]
    assert victims == fa.attack(without_gaps(g), order, seed=1)["node"].tolist()[1:]
    assert_rows(table, g, [without_nodes(g, victims[:i]) for i in range(g.num_nodes + 1)])


@fewer
@given(weighted_graphs(min_nodes=5, max_nodes=8))
def test_a_greedy_attack_takes_the_earliest_of_the_worst(g):
    victims = []
    for _ in range(3):
        left = [v for v in g.nodes if v not in victims]
        after = [
            expected_stats(by_igraph(without_nodes(g, [*victims, v]))).efficiency for v in left
        ]
        victims.append(left[np.argmax(after <= min(after) * (1 + 1e-10))])
    assert fa.attack(g, "greedy", steps=3, length="km")["node"].tolist() == [None, *victims]


def test_rounding_breaks_no_tie_in_a_greedy_attack():
    ring = shapes.ring(40)
    assert fa.attack(ring, "greedy", steps=1, length=[0.1, 0.7] * 20)["node"][1] == 0


def test_graphs_large_enough_for_elimination(tier):
    sets = [[], range(7, 225, 15), [3, 100]]
    for g in map(weighted, (shapes.grid(15, 15), both_ways(shapes.grid(15, 15)))):
        table = fa.knockouts(g, sets, disconnected="largest", length="km")
        assert_rows(table, g, [without_nodes(g, nodes) for nodes in sets], "largest")
        assert table["impact"][0] == 0


def test_the_rule_raise_names_the_set():
    with pytest.raises(fa.DisconnectedError, match="without set 'middle'"):
        fa.knockouts(
            path_graph(3), {"end": [0], "middle": [1]}, disconnected="raise", length=[1, 2]
        )


def test_losing_the_only_length_of_zero_loses_all_of_an_infinite_efficiency():
    impact = fa.single_knockouts(path_graph(4), length=[0, 1, 1])["impact"]
    np.testing.assert_array_equal(impact, [1, 1, np.nan, np.nan])
