"""All shortest paths, the k shortest, routes and `connect`, against NetworkX, with many ties."""

import json
import math
from itertools import islice, pairwise, product

import networkx as nx
import numpy as np
import pyarrow.parquet
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._base.query import Plan, forcing
from tests import shapes
from tests.support import graphs, path_graph
from tests.weights.support import assert_close, both_ways, by_scipy, weighted, weighted_graphs

tied = st.builds(
    weighted,
    graphs(min_nodes=1, max_nodes=9),
    st.sampled_from(["ties", "rounded ties", "zeros", "gaps"]),
    st.integers(0, 99),
)
lengths = st.sampled_from([None, "km"])


def peer_of(g, length):
    """Its whole weights tie exactly where ours do. A length of 0 is a little more than nothing."""
    peer = nx.empty_graph(g.num_nodes, nx.DiGraph if g.directed else nx.Graph)
    for (u, v), km in sorted(zip(g.edges, g.edge_data["km"], strict=True), key=lambda e: -e[1]):
        if u != v and (km < np.inf or not length):
            peer.add_edge(
                u, v, weight=max(round(km * 1e5), 1) if length else 1, km=km if length else 1
            )
    return peer


def true_paths(peer, s, t):
    return sorted(nx.all_shortest_paths(peer, s, t, "weight")) if nx.has_path(peer, s, t) else []


def some_nodes(g):
    return st.lists(st.sampled_from(g.nodes), min_size=1, max_size=4)


@given(tied, lengths)
def test_all_paths(tier, g, length):
    peer = peer_of(g, length)
    for s, t in product(g.nodes, repeat=2):
        expected = true_paths(peer, s, t)
        assert list(fa.shortest_paths(g, s, t, length=length)) == expected
        assert fa.count_shortest_paths(g, s, t, length=length) == len(expected)


def test_a_very_long_edge_makes_no_ties():
    g = fa.Graph([(0, 1), (1, 2), (2, 4), (1, 3), (3, 4)])
    assert list(fa.shortest_paths(g, 0, 4, length=[1e17, 1, 1, 1, 1.5])) == [[0, 1, 2, 4]]


def test_more_paths_than_memory_holds():
    g, last = shapes.grid(600, 600), 600 * 600 - 1
    assert fa.count_shortest_paths(g, 0, last) == math.comb(1198, 599)
    assert [len(path) for path in islice(fa.shortest_paths(g, 0, last), 3)] == [1199] * 3
    assert fa.connect(g, 0, last).num_edges == g.num_edges  # though some flows are below 1e-324


@given(tied, lengths, st.integers(0, 30), st.data())
def test_k_shortest(tier, g, length, k, data):
    peer, sources, targets = peer_of(g, length), data.draw(some_nodes(g)), data.draw(some_nodes(g))
    every = {
        tuple(path): nx.path_weight(peer, path, "km")
        for s, t in product(sources, targets)
        for path in ([[s]] if s == t else nx.all_simple_paths(peer, s, t))
        if not set(path[1:-1]) & {*sources, *targets}
    }
    table = fa.k_shortest_paths(g, sources, targets, k, length=length)
    assert len(set(map(tuple, table["path"]))) == table.num_rows
    assert_close(table["length"], sorted(every.values())[:k])
    assert_close(table["length"], [every[tuple(path)] for path in table["path"]])


def test_k_shortest_of_a_grid():
    g = weighted(shapes.grid(12, 12))
    expected = list(islice(nx.shortest_simple_paths(peer_of(g, "km"), 3, 130, "km"), 200))
    assert fa.k_shortest_paths(g, 3, 130, 200, length="km")["path"].tolist() == expected


def assert_routes(g, sources, targets, **how):
    truth = by_scipy(g)[sources, targets]
    table = fa.routes(g, sources, targets, length="km", along="km", **how)
    assert_close(table["distance"], truth)
    assert_close(table["km"], np.where(truth < np.inf, truth, np.nan))
    for s, t, path, distance in zip(sources, targets, table["path"], truth, strict=True):
        assert (
            path is None
            if distance == np.inf
            else (path[0], path[-1], len(set(path))) == (s, t, len(path))
        )
    return table


@given(weighted_graphs(min_nodes=1), st.booleans())
def test_routes(tier, g, complete):
    sources, targets = np.indices((g.num_nodes,) * 2).reshape(2, -1)
    with forcing(Plan(complete=complete)):
        assert_routes(g, sources, targets)
        hops = fa.routes(g, sources, targets)
    assert hops["distance"].tolist() == fa.distances(g).ravel().tolist()
    assert [len(path or ()) - 1 for path in hops["path"]] == hops["distance"].tolist()


@pytest.mark.parametrize("palette", ["plain", "zeros"])
def test_many_routes_on_any_number_of_threads(palette):
    g = weighted(both_ways(shapes.grid(40, 40), 0.1), palette)
    pairs = np.random.default_rng(1).integers(1600, size=(2, 2000))
    with forcing(Plan(complete=True)):
        one, many = (assert_routes(g, *pairs, threads=count) for count in (1, 4))
    assert one["path"].tolist() == many["path"].tolist()


def test_along_takes_the_nearest_of_parallel_edges():
    g = fa.Graph([(0, 1), (1, 0), (1, 2)], edge_data={"distance": [5, 2, 1], "toll": [0, 7, 1]})
    table = fa.routes(g, [0], [2], length="distance", along=["toll", "distance"])
    assert (table["toll"][0], table["distance_"][0]) == (8, 3)
    assert fa.routes(g, [0], [2], along="toll")["toll"][0] == 1


@given(tied, lengths, st.sampled_from(["among", "between", "nearest"]), st.data())
def test_connect(tier, g, length, kind, data):
    peer, a = peer_of(g, length), set(data.draw(some_nodes(g)))
    b = a if kind == "among" else set(data.draw(some_nodes(g)))
    key = tuple if g.directed else frozenset
    groups = {key(pair): true_paths(peer, *pair) for pair in product(a, b)}
    if kind == "nearest":
        groups = {s: [path for t in b for path in true_paths(peer, s, t)] for s in a}
        for s, paths in groups.items():
            weights = [nx.path_weight(peer, path, "weight") for path in paths]
            groups[s] = [path for path, w in zip(paths, weights, strict=True) if w == min(weights)]
    nodes, edges = {}, {}
    for paths in groups.values():
        for path in paths:
            for v in path:
                nodes[v] = nodes.get(v, 0) + (v in path[1:-1]) / len(paths)
            for edge in map(key, pairwise(path)):
                edges[edge] = edges.get(edge, 0) + 1 / len(paths)
    h = fa.connect(g, a, None if kind == "among" else b, nearest=kind == "nearest", length=length)
    assert dict(zip(h.nodes, h.node_data["flow"], strict=True)) == pytest.approx(nodes)
    assert dict(zip(map(key, h.edges), h.edge_data["flow"], strict=True)) == pytest.approx(edges)
    assert h.num_edges == len(edges) and "km" in h.edge_data
    roles = [
        ["link", "a", "b", "both"][(v in a) + 2 * (v in b and kind != "among")] for v in h.nodes
    ]
    assert h.node_data["role"].tolist() == roles


def test_connect_keeps_columns_of_the_same_name():
    g = fa.Graph([(0, 1)], node_data={"role": ["kinase", "channel"]}, edge_data={"flow": [7]})
    h = fa.connect(g, [0, 1])
    assert (h.node_data["role_"][0], h.edge_data["flow_"][0], h.edge_data["flow"][0]) == (
        "kinase",
        7,
        1,
    )


def test_paths_in_files(tmp_path):
    table = fa.routes(fa.Graph([("a", "b")], nodes=list("abc")), ["a", "a"], ["b", "c"])
    for suffix in "csv", "json", "parquet":
        table.save(tmp_path / f"t.{suffix}")
    assert (tmp_path / "t.csv").read_text().splitlines()[1:] == ["a,b,1,a -- b", "a,c,-1,"]
    assert [row["path"] for row in json.loads((tmp_path / "t.json").read_text())] == [
        ["a", "b"],
        None,
    ]
    assert pyarrow.parquet.read_table(tmp_path / "t.parquet")["path"].to_pylist() == [
        ["a", "b"],
        None,
    ]
    assert table.to_polars()["path"].to_list() == [["a", "b"], None]


@pytest.mark.filterwarnings("ignore:Note. conversions")
@given(graphs(min_nodes=2, max_nodes=7), lengths)
def test_the_networkx_backend(g, length):
    peer = peer_of(weighted(g, "ties"), length)
    ours = {"weight": "weight", "backend": "fastasp"}
    theirs = dict(nx.all_pairs_dijkstra_path_length(peer, 3e5))
    for s, (found, paths) in nx.all_pairs_dijkstra(peer, 3e5, **ours):
        assert found == theirs[s] == {t: nx.path_weight(peer, paths[t], "weight") for t in paths}
    if not nx.has_path(peer, 0, 1):
        for call in nx.all_shortest_paths, nx.shortest_simple_paths, nx.dijkstra_path:
            with pytest.raises(nx.NetworkXNoPath):
                list(call(peer, 0, 1, **ours))
        return
    assert list(nx.all_shortest_paths(peer, 0, 1, **ours)) == true_paths(peer, 0, 1)
    assert nx.dijkstra_path(peer, 0, 1, **ours) in true_paths(peer, 0, 1)
    assert sorted(nx.shortest_simple_paths(peer, 0, 1, **ours)) == sorted(
        nx.all_simple_paths(peer, 0, 1)
    )


def test_the_commands(cli, file, tmp_path):
    square = file("source,target,toll\na,b,1\nb,c,2\nc,d,4\nd,a,8\nd,e,1\n", "net.csv")

    def lines(*arguments):
        return cli(*arguments).stdout.splitlines()[1:]

    assert lines("path", square, "a", "c", "--all") == [
        "a,c,2,False,a -- b -- c,2",
        "a,c,2,False,a -- d -- c,2",
    ]
    cut = cli("path", square, "a", "c", "--all", "--limit", 1)
    assert "listing 1 of the 2" in cut.stderr and len(cut.stdout.splitlines()) == 2
    assert lines("path", square, "a", "b", "-k", 3) == ["1,a -- b", "3,a -- d -- c -- b"]
    assert lines("path", square, "--pairs", file("a e\n"), "--along", "toll") == [
        "a,e,2,False,a -- d -- e,9.0"
    ]
    first, second = file("a\n", "a.txt"), file("x\t\tc\te\ny\t\tb\n", "b.gmt")
    assert "Name one with --b-set" in cli("connect", square, first, second, status=2).stderr
    out, picture = tmp_path / "out.graphml", tmp_path / "out.svg"
    cli("connect", square, first, second, "--b-set", "x", "-o", out, "--plot", picture)
    assert dict(nx.read_graphml(out).nodes(data="role")) == {
        "a": "a",
        "b": "link",
        "c": "b",
        "d": "link",
        "e": "b",
    }
    assert picture.exists()
    assert lines("connect", square, first, second, "--b-set", "y") == ["a,b,1,1.0,a,b"]
    members = tmp_path / "members.csv"
    cli("module", square, file("m\t\ta\tb\te\n", "m.gmt"), "--members", members, "--bin-size", 0)
    assert members.read_text().splitlines() == ["set,member", "m,a", "m,b"]


def test_bad_arguments():
    g = path_graph(3)
    for call, message in (
        (lambda: fa.shortest_paths(g, 0, 9), "9 is not a node"),
        (lambda: fa.k_shortest_paths(g, 0, 2, -1), "k must be"),
        (lambda: fa.routes(g, [0, 1], [2]), "2 sources for 1"),
        (lambda: fa.routes(g, [0], [2], along="toll"), "no column 'toll'"),
        (lambda: fa.connect(g, [0, 9]), "9 in a is not"),
        (lambda: fa.connect(g, [0], nearest=True), "needs b"),
    ):
        with pytest.raises(fa.FastaspError, match=message):
            call()
