"""The path algebra in plain Python: its laws, its closures, and what users can build on it."""

import copy
import math
import operator
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp import semiring as sr
from tests.capacities import every_frontier, networks_with_capacities, undominated

frontiers = st.lists(st.tuples(st.integers(1, 6), st.integers(0, 6))).map(undominated)
VALUES = {
    "BOTTLENECK": frontiers,
    "SHORTEST": st.integers(0, 9) | st.just(math.inf),
    "WIDEST": st.integers(0, 9) | st.just(math.inf),
    "REACHABLE": st.booleans(),
}


@pytest.mark.parametrize("name", VALUES)
@given(data=st.data())
def test_the_semiring_laws(name, data):
    ring = getattr(sr, name)
    choose, join = ring.choose, ring.join
    a, b, c = (data.draw(VALUES[name]) for _ in range(3))
    assert choose(a, b) == choose(b, a)
    assert choose(a, choose(b, c)) == choose(choose(a, b), c)
    assert join(a, join(b, c)) == join(join(a, b), c)
    assert join(a, choose(b, c)) == choose(join(a, b), join(a, c))
    assert join(choose(a, b), c) == choose(join(a, c), join(b, c))
    assert choose(a, ring.zero) == join(a, ring.one) == join(ring.one, a) == a
    assert join(a, ring.zero) == join(ring.zero, a) == ring.zero


@given(frontiers, frontiers)
def test_the_merges_equal_their_definitions(a, b):
    assert sr.BOTTLENECK.choose(a, b) == undominated(a + b)
    assert sr.BOTTLENECK.join(a, b) == undominated([(min(c, k), d + e) for c, d in a for k, e in b])


def edge_values(g):
    points = zip(g.edge_data["capacity"].tolist(), g.edge_data["length"].tolist(), strict=True)
    return [[point] if point[0] else [] for point in points]


@given(networks_with_capacities())
def test_both_forms_of_the_closure(g):
    matrix = [[[] for _ in g.nodes] for _ in g.nodes]
    for (s, t), value in zip(g.edges, edge_values(g), strict=True):
        for u, v in {(s, t), (s, t) if g.directed else (t, s)}:
            matrix[u][v] = sr.BOTTLENECK.choose(matrix[u][v], value)
    original = copy.deepcopy(matrix)
    expected = [list(every_frontier(g, s).values()) for s in g.nodes]
    assert sr.closure(matrix, sr.BOTTLENECK) == expected and matrix == original
    assert sr.closure(matrix, sr.BOTTLENECK, in_place=True) is matrix and matrix == expected


@given(networks_with_capacities(dag=True), st.booleans())
def test_dag_paths_with_and_without_tracking(g, eager):
    values, expected = edge_values(g), list(every_frontier(g, 0).values())
    assert sr.dag_paths(g, 0, values, sr.BOTTLENECK) == expected
    steps = [sr.route(value, position) for position, value in enumerate(values)]
    tracked = sr.dag_paths(g, 0, steps, sr.with_paths(sr.BOTTLENECK, eager=eager))
    for routes, frontier in zip(tracked, expected, strict=True):
        assert sorted((r.value[0] for r in routes), reverse=True) == frontier
        for r in routes:
            points = [(math.inf, 0), *(values[step][0] for step in r.path)]
            assert r.value == [(min(c for c, _ in points), sum(d for _, d in points))]


def test_a_semiring_of_ones_own():
    counting = sr.Semiring(0, 1, operator.add, operator.mul)
    # Node 0 has 1 direct path to node 2, and 2 * 3 by way of node 1.
    assert sr.closure([[0, 2, 1], [0, 0, 3], [0, 0, 0]], counting)[0] == [1, 2, 7]
    g = fa.Graph([(0, 1), (1, 2), (0, 2)], directed=True, edge_data={"p": [0.5, 0.5, 0.2]})
    assert sr.dag_paths(g, 0, "p", sr.Semiring(0, 1, max, operator.mul)) == [1, 0.5, 0.25]


@given(st.lists(st.tuples(st.integers(-2, 9), st.integers(0, 9)), max_size=8), st.integers(0, 25))
def test_knapsack(items, limit):
    loads = (load for size in range(len(items) + 1) for load in combinations(items, size))
    best = max(sum(v for v, _ in load) for load in loads if sum(w for _, w in load) <= limit)
    value, chosen = sr.knapsack(items, limit)
    assert value == best == sum(items[i][0] for i in set(chosen))
    assert sum(items[i][1] for i in chosen) <= limit
