"""Attacks, which remove nodes one after another: their orders and their options."""

import pytest
from hypothesis import given

import fastasp as fa
from fastasp._knockouts.attack import ORDERS
from tests.robustness.support import assert_rows, expected_row
from tests.support import graphs, path_graph


@pytest.mark.parametrize("order", ["degree", "initial_degree", "greedy"])
@given(g=graphs(max_nodes=9))
def test_attack_orders(order, g):
    table, gone = fa.attack(g, order), []

    def score(v):
        if order == "greedy":
            return expected_row(g, [*gone, v])["inverses"]
        return -len(set(g.neighbors(v)) - {v} - set(gone if order == "degree" else []))

    while len(gone) < g.num_nodes:
        gone.append(min((v for v in g.nodes if v not in gone), key=score))
    assert table["node"].tolist() == [None, *gone]
    assert_rows(g, table, [gone[:count] for count in range(len(gone) + 1)])


def test_attack_options():
    g = path_graph(10)
    assert fa.attack(g, [9, 0, 4, 5, 1], every=2)["node"].tolist() == [None, 0, 5, 1]
    assert fa.attack(g, "random", seed=1, steps=3) == fa.attack(g, "random", seed=1).head(4)
    assert fa.attack(g, "random", seed=1) != fa.attack(g, "random", seed=2)
    with pytest.raises(ValueError, match="lists 4 twice"):
        fa.attack(g, [4, 4])


@pytest.mark.parametrize("order", [*ORDERS, [9, 4, 0, 7]])
def test_only_candidates_go(order):
    g = path_graph(10).with_edge_data(w=range(1, 10))
    table = fa.attack(g, order, candidates=[7, 0, 4], strength="w")
    assert sorted(table["node"][1:]) == [0, 4, 7]


@given(g=graphs(max_nodes=9))
def test_the_order_by_strength(g):
    g = g.simple()
    weights = [1 + (3 * s + t) % 4 for s, t in g.edges]
    table, gone = fa.attack(g, "strength", strength=weights), []

    def strength(v):
        ties = zip(g.edges, weights, strict=True)
        return sum(w for edge, w in ties if v in edge and not set(edge) & set(gone))

    while len(gone) < g.num_nodes:
        gone.append(max((v for v in g.nodes if v not in gone), key=strength))
    assert table["node"].tolist() == [None, *gone]


def test_the_order_by_strength_needs_strengths():
    with pytest.raises(fa.ArgumentError, match="needs strength="):
        fa.attack(path_graph(3), "strength")
