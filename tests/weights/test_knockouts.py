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


def kept_inverses(g, left):
    """The sum of 1 / distance in what is left, over the pairs that were apart before."""
    at = [g.index(v) for v in left.nodes]
    return (1 / by_igraph(left)[by_igraph(g)[np.ix_(at, at)] > 0]).sum()


def assert_rows(table, g, remains, rule="reachable"):
    expected = np.array([expected_row(left, rule) for left in remains]).reshape(-1, len(COLUMNS))
    assert_close(np.column_stack([table[name] for name in COLUMNS]), expected)
    assert table["total"].dtype == table["diameter"].dtype == np.float64
    kept = np.divide([kept_inverses(g, left) for left in remains], kept_inverses(g, g) or np.nan)
    assert not ((table["impact"] < 0) | (table["impact"] > 1)).any()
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
        after = [kept_inverses(g, without_nodes(g, [*victims, v])) for v in left]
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


def test_a_pair_at_distance_0_counts_in_neither_sum():
    assert fa.knockouts(path_graph(4), [[3]], length=[0, 1, 1])["impact"][0] == 0.5
    # Without node 1, nodes 0 and 2 are 1e-12 apart. That must not count as a gain of 1e12.
    g = fa.Graph([(0, 1), (1, 2), (0, 2), (2, 3)], edge_data={"km": [0, 0, 1e-12, 1]})
    assert fa.knockouts(g, [[1]], length="km")["impact"][0] == pytest.approx(1 / 3, rel=1e-9)
    assert fa.knockouts(g, [[(0, 1)]], edges=True, length="km")["impact"][0] == pytest.approx(0)
