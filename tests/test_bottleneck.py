"""Bottleneck paths: the frontier of capacity against length, from one source and for all pairs."""

import csv
import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base import run as _run
from tests.capacities import every_frontier, networks_with_capacities
from tests.support import random_graph

METHODS = ["auto", "frw"]


def network(edges, directed=True):
    """A graph from rows of (source, target, capacity, length)."""
    data = {"capacity": [edge[2] for edge in edges], "length": [edge[3] for edge in edges]}
    return fa.Graph([edge[:2] for edge in edges], directed=directed, edge_data=data)


def assert_path(g, s, t, point, nodes, steps):
    """`nodes` and the edge ids `steps` are one simple path, with this (capacity, length)."""
    assert (nodes[0], nodes[-1]) == (s, t) and len(set(nodes)) == len(nodes)
    for u, v, step in zip(nodes[:-1], nodes[1:], steps, strict=True):
        assert g.edges[step] == (u, v) or (not g.directed and g.edges[step] == (v, u))
    capacities, lengths = (g.edge_data[name][steps].tolist() for name in ("capacity", "length"))
    assert (min(capacities, default=math.inf), sum(lengths)) == point


def test_a_best_path_may_start_with_one_that_is_not_the_best():
    g = network([(1, 2, 1, 1), (2, 3, 1, 1), (3, 4, 1, 1), (2, 4, 2, 3)])
    assert fa.bottleneck_paths(g, 1).best(4) == (1, 3)
    h = network([("s", "a", 10, 0), ("a", "m", 10, 0), ("s", "m", 5, 0), ("m", "t", 5, 0)], False)
    assert fa.bottleneck_paths(h, "s", length=None).best("t") == (5, 2)
    for method in METHODS:
        assert fa.bottleneck_closure(g, method=method).best(1, 4) == (1, 3)
        assert fa.bottleneck_closure(h, length=None, method=method).best("s", "t") == (5, 2)


@pytest.mark.parametrize("method", METHODS)
@given(g=networks_with_capacities())
def test_the_closure_agrees_with_listing_every_path(method, g):
    closure = fa.bottleneck_closure(g, method=method)
    for s in g.nodes:
        for t, expected in every_frontier(g, s).items():
            assert closure.frontier(s, t) == expected
            assert (closure.capacity[s, t], closure.length[s, t]) == [*expected, (0, math.inf)][0]
            assert (closure.path(s, t) is None) == (closure.best(s, t) is None) == (not expected)
            for point in expected:
                both = (closure.path(s, t, point[0], edges=edges) for edges in (False, True))
                assert_path(g, s, t, point, *both)


@given(networks_with_capacities(dag=True), st.sampled_from(["dag", "general"]))
def test_one_source_on_a_dag(g, method):
    result = fa.bottleneck_paths(g, 0, method=method)
    for t, expected in every_frontier(g, 0).items():
        assert result.frontier(t) == expected
        for point in expected:
            assert_path(
                g, 0, t, point, result.path(t, point[0]), result.path(t, point[0], edges=True)
            )
        if expected and t:
            assert result.path(t) == result.path(t, expected[0][0])
            assert result.path(t, 99) is None or expected[0][0] == math.inf


def test_methods_and_threads_agree_on_a_larger_graph():
    rng = np.random.default_rng(0)
    g = random_graph(150, 3000, directed=True).with_edge_data(
        capacity=rng.random(3000), length=rng.integers(0, 100, 3000)
    )
    closures = [fa.bottleneck_closure(g, method=m, threads=t) for m in METHODS for t in (1, 3)]
    frontiers = [[c.frontier(s, t) for s in g.nodes[::7] for t in g.nodes] for c in closures]
    assert all(each == frontiers[0] for each in frontiers) and max(map(len, frontiers[0])) > 8


@pytest.mark.parametrize("method", [*METHODS, "one source", "semiring"])
def test_the_published_frontiers(networks, method):
    g = fa.read(networks / "rocketfuel-1755.csv", directed=True)
    published = {}
    with open(networks / "rocketfuel-1755-frontiers.csv") as file:
        for s, t, *point in (list(map(int, row)) for row in list(csv.reader(file))[1:]):
            published.setdefault((s, t), []).append(tuple(point))
    if method == "semiring":
        ring, matrix = fa.semiring.BOTTLENECK, [[[] for _ in g.nodes] for _ in g.nodes]
        for (s, t), *point in zip(g.edges, *map(list, g.edge_data.values()), strict=True):
            matrix[s][t] = ring.choose(matrix[s][t], [tuple(point)])
        fa.semiring.closure(matrix, ring, in_place=True)
        found = {(s, t): matrix[s][t] for s, t in published}
    elif method == "one source":
        rows = {s: fa.bottleneck_paths(g, s) for s in g.nodes}
        found = {(s, t): rows[s].frontier(t) for s, t in published}
    else:
        closure = fa.bottleneck_closure(g, method=method)
        found = {pair: closure.frontier(*pair) for pair in published}
    assert found == published and len(published) == g.num_nodes * (g.num_nodes - 1)


@pytest.mark.parametrize("method", METHODS)
def test_integers_stay_exact_and_overflow_is_an_error(method):
    big = 2**62
    g = network([(0, 1, big + 1, big), (1, 2, big + 2, 1), (2, 0, 1, 0), (0, 1, 1, big + 9)])
    assert fa.bottleneck_closure(g, method=method).best(0, 2) == (big + 1, big + 1)
    for length in (big, 1e308):
        g = network([(0, 1, 1, length), (1, 2, 1, length)])
        with pytest.raises(OverflowError):
            fa.bottleneck_closure(g, method=method)
        with pytest.raises(OverflowError):
            fa.bottleneck_paths(g, 0)


@pytest.mark.parametrize(
    ("capacity", "length", "message"),
    [
        (math.nan, 1, "capacity nan"),
        (-1, 1, "capacity -1"),
        (1, -0.5, "length -0.5"),
        (1, None, "length nan"),
        (1, math.inf, "length inf"),
        ("wide", 1, "capacity 'wide'"),
        (1, 2**70, "too large"),
    ],
)
def test_a_bad_value_names_its_edge(capacity, length, message):
    with pytest.raises(fa.FastaspError, match=rf"edge 1, \('b', 'c'\).*{message}"):
        fa.bottleneck_paths(network([("a", "b", 1, 1), ("b", "c", capacity, length)]), "a")


def test_a_missing_column_is_named():
    with pytest.raises(ValueError, match="no column 'delay'.*'capacity', 'length'"):
        fa.bottleneck_closure(network([(0, 1, 1, 1)]), length="delay")


@pytest.mark.parametrize("method", METHODS)
def test_a_closure_that_outgrows_memory(monkeypatch, method):
    g = random_graph(60, 900).with_edge_data(capacity=range(900), length=range(900))
    monkeypatch.setattr(_run, "total_memory", lambda: 250_000)
    with pytest.raises(MemoryError, match="one source at a time"):
        fa.bottleneck_closure(g, method=method)


def test_the_command(cli, file, tmp_path):
    path = file("from,to,Capacity,length\ns,a,10,1\na,t,10,1\ns,t,5,1\n")
    pair = cli("bottleneck", path, "s", "t", "--plot", tmp_path / "f.png").stdout
    assert pair == "source,target,capacity,length,path\ns,t,10,2,s -> a -> t\ns,t,5,1,s -> t\n"
    rows = json.loads(
        cli("bottleneck", path, "--source", "s", "--min-capacity", 5, "--json").stdout
    )
    assert [(row["capacity"], row["length"]) for row in rows] == [(10, 1), (5, 1)]
    assert cli("bottleneck", path, "--directed").stdout.count("\n") == 4
    assert cli("bottleneck", path, "--directed", "--frontier").stdout.count("\n") == 5
    assert "no such path" in cli("bottleneck", path, "t", "s", "--directed").stderr


def test_ctrl_c_while_a_row_is_allocated(monkeypatch):
    g, empty = network([(0, 1, 1, 1)]), np.empty

    def interrupted(shape, dtype=float):
        if np.dtype(dtype).names:  # a row of points is an array of records
            raise KeyboardInterrupt
        return empty(shape, dtype)

    monkeypatch.setattr(np, "empty", interrupted)
    with pytest.raises(KeyboardInterrupt):
        fa.bottleneck_closure(g)


@pytest.mark.parametrize("method", ["dag", "general"])
@pytest.mark.parametrize("scale", [1, 0.25])
def test_long_frontiers_of_parallel_arcs(method, scale):
    rng, m = np.random.default_rng(0), 1500
    capacity = rng.integers(0, 4000, m)
    data = {"capacity": capacity * scale, "length": capacity + rng.integers(9, size=m)}
    g = fa.Graph([(0, 1), (1, 2), (0, 2)] * (m // 3), directed=True, edge_data=data)
    found = fa.bottleneck_paths(g, 0, method=method)
    arcs = np.column_stack(list(data.values()))
    a, b = arcs[0::3, None], arcs[1::3]
    joined = np.stack([np.minimum(a[..., 0], b[:, 0]), a[..., 1] + b[:, 1]], -1).reshape(-1, 2)
    for node, points in ((1, arcs[0::3]), (2, np.vstack([joined, arcs[2::3]]))):
        # Widest first, a point is on the frontier if it is shorter than all before it.
        points = points[np.lexsort((points[:, 1], -points[:, 0]))]
        is_shorter = np.diff(np.minimum.accumulate(points[:, 1]), prepend=np.inf) < 0
        is_best = is_shorter & (points[:, 0] > 0)
        assert found.frontier(node) == list(map(tuple, points[is_best].tolist()))
    for least, length in found.frontier(2)[::40]:
        assert data["length"][found.path(2, least, edges=True)].sum() == length
