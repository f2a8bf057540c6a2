"""Attacks, which remove nodes one after another: their orders and their options."""

import pytest
from hypothesis import given

import fastasp as fa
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
