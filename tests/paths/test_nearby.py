"""Cutoffs, masses, nearest sources and the pairs within a radius."""

import json
from itertools import permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csgraph, csr_array

import fastasp as fa
from fastasp._base.query import Plan, forcing, plan_of, tracing
from tests import shapes
from tests.support import graphs, path_graph, peer_of, random_graph
from tests.weights.support import (
    arc_lengths,
    assert_close,
    both_ways,
    by_scipy,
    cutoffs,
    off_diagonal,
    weighted,
    weighted_graphs,
    within,
)

PLANS = [Plan(engine) for engine in (None, "queue", "sweep", "distance lanes", "cells")]
MEASURES = "reach", "total", "eccentricity", "harmonic", "closeness"


def masses(n):
    each = st.sampled_from([0, 0, 1, 2.5, 0.1, 1e-9, 7e12])
    return st.lists(each, min_size=n, max_size=n).map(np.array)


def by_either(g, in_hops):
    """The true distances, and the arguments that ask for them."""
    if in_hops:
        return by_scipy(g.with_edge_data(km=np.ones(g.num_edges))), {}
    return by_scipy(g), {"length": "km"}


def expected_rows(truth, mass):
    truth = off_diagonal(truth)
    has_path = truth < np.inf
    found = np.where(has_path, truth, 0)
    reach, total = has_path @ mass, found @ mass
    harmonic = (1 / np.where(found > 0, found, np.inf)) @ mass
    others = ~np.eye(len(mass), dtype=bool) @ mass
    with np.errstate(invalid="ignore", divide="ignore"):
        closeness = np.where(total > 0, reach / total * reach / others, 0)
    return np.array([reach, total, found.max(1, initial=0), harmonic, closeness])


@given(weighted_graphs(min_nodes=1), st.booleans(), st.sampled_from(PLANS), st.data())
def test_node_stats(tier, g, in_hops, plan, data):
    truth, how = by_either(g, in_hops)
    cutoff = data.draw(st.sampled_from([None, 0, 1, 2]) if in_hops else cutoffs(truth))
    mass = data.draw(st.none() | masses(g.num_nodes))
    sources = data.draw(st.none() | st.lists(st.sampled_from(g.nodes)))
    with forcing(plan):
        table = fa.node_stats(g, sources=sources, cutoff=cutoff, mass=mass, **how)
    rows = list(g.nodes) if sources is None else sources
    expected = expected_rows(within(truth, cutoff), np.ones(g.num_nodes) if mass is None else mass)
    assert table["node"].tolist() == rows
    assert_close([table[name] for name in MEASURES], expected[:, rows])


@pytest.mark.parametrize("in_hops", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_mass_on_every_engine(tier, directed, in_hops):
    g = shapes.side_by_side(shapes.grid(25, 24), random_graph(700, 2000), shapes.ring(300))
    g = weighted(both_ways(g, 0.1) if directed else g, "zeros" if directed else "plain")
    rng = np.random.default_rng(1)
    mass = rng.lognormal(0, 6, g.num_nodes) * (rng.random(g.num_nodes) < 0.8)
    truth, how = by_either(g, in_hops)
    expected = expected_rows(truth, mass)
    for engine in (
        ("sweep", "queue", "cells") if in_hops else ("distance lanes", "dijkstra", "cells")
    ):
        with forcing(Plan(engine)), tracing() as traces:
            one, many = (fa.node_stats(g, mass=mass, threads=count, **how) for count in (1, 5))
        assert plan_of(traces[0]).engine == engine and one == many
        assert_close([one[name] for name in MEASURES], expected)


def test_harmonic_within_a_radius_is_igraphs():
    g = weighted(shapes.grid(30, 30), "ties")
    found = fa.node_stats(g, length="km", cutoff=6)["harmonic"]
    km = g.edge_data["km"].tolist()
    assert_close(found, peer_of(g).harmonic_centrality(weights=km, cutoff=6, normalized=False))


def by_listing_paths(g, mass, weight):
    peer = g.simple(length="km").to_networkx()
    nodes, edges = np.zeros(g.num_nodes), {}
    for s, t in permutations(g.nodes, 2):
        paths = list(nx.all_shortest_paths(peer, s, t, weight)) if nx.has_path(peer, s, t) else []
        for path in paths:
            share = mass[s] * mass[t] / len(paths) / (2 - g.directed)
            nodes[path[1:-1]] += share
            for edge in nx.utils.pairwise(path):
                key = edge if g.directed else frozenset(edge)
                edges[key] = edges.get(key, 0) + share
    return nodes, edges


@given(shapes.rich_graphs(), st.sampled_from([None, "km"]), st.booleans(), st.data())
def test_betweenness_with_mass(tier, g, length, fold, data):
    g, mass = weighted(g, "ties"), data.draw(masses(g.num_nodes))
    nodes, edges = by_listing_paths(g, mass, length)
    with forcing(Plan(fold=fold)):
        assert_close(fa.betweenness(g, mass=mass, length=length), nodes)
        table = fa.edge_betweenness(g, mass=mass, length=length)
    keys = map(
        tuple if g.directed else frozenset, zip(table["source"], table["target"], strict=True)
    )
    assert_close(table["betweenness"], [edges.get(key, 0) for key in keys])


def test_normalized_with_mass_is_a_share_of_the_pairs():
    g = fa.Graph([(0, 1), (1, 2)], node_data={"people": [2, 1e30, 3]})
    assert fa.betweenness(g, mass="people").tolist() == [0, 6, 0]
    assert_close(fa.betweenness(g, mass="people", normalized=True), [0, 1, 0])
    assert_close(fa.edge_betweenness(g, mass="people", normalized=True)["betweenness"], [0.4, 0.6])


def test_the_forms_of_mass():
    peer = nx.path_graph("abc")
    people = {"c": 4, "a": 1, "b": 2}
    nx.set_node_attributes(peer, {v: str(count) for v, count in people.items()}, "people")
    for mass in "people", [1, 2, 4], people, pd.Series(people), pd.Series([1, 2, 4]):
        assert fa.node_stats(peer, mass=mass)["reach"].tolist() == [6, 5, 3]


@pytest.mark.parametrize(
    ("mass", "message"),
    [
        ([1, 2], "2 values, for 3 nodes"),
        ([1, -2, 3], "node 1 has the mass -2"),
        ([1, None, 3], "node 1 has no mass"),
        ({0: 1, 1: 1}, "node 2 has no mass"),
        ([1, np.inf, 3], "node 1 has the mass inf"),
        ([1, "many", 3], "'many', which is not a number"),
        ("jobs", "no column 'jobs'"),
        (2.5, "not a float"),
    ],
)
@pytest.mark.parametrize("call", [fa.node_stats, fa.betweenness, fa.edge_betweenness])
def test_bad_mass(call, mass, message):
    with pytest.raises(fa.FastaspError, match=message):
        call(path_graph(3), mass=mass)


@given(
    graphs(min_nodes=1), st.sampled_from(["ties", "zeros", "gaps", None]), st.booleans(), st.data()
)
def test_nearest(tier, g, palette, reverse, data):
    g = weighted(g, palette or "ties")
    truth, how = by_either(g, palette is None)
    cutoff = data.draw(st.sampled_from([None, 0, 1, 2]))
    sources = data.draw(st.lists(st.sampled_from(g.nodes), min_size=1))
    rows = within(truth.T if reverse else truth, cutoff)[sources]
    table = fa.nearest(g, sources, cutoff=cutoff, reverse=reverse, **how)
    least = rows.min(0)
    assert table["source"].tolist() == [
        sources[i] if d < np.inf else None for i, d in zip(rows.argmin(0), least, strict=True)
    ]
    assert (
        table["distance"].tolist()
        == np.where(least < np.inf, least, np.inf if how else -1).tolist()
    )


def test_nearest_is_scipys_and_rounding_breaks_no_tie():
    g = weighted(shapes.grid(20, 20))
    lengths = arc_lengths(g)
    matrix = csr_array(np.where(lengths < np.inf, lengths, 0))
    distance, _, source = csgraph.dijkstra(
        matrix, indices=[5, 77, 300], min_only=True, return_predecessors=True
    )
    table = fa.nearest(g, [5, 77, 300], length="km")
    assert (table["distance"].tolist(), table["source"].tolist()) == (
        distance.tolist(),
        source.tolist(),
    )
    assert fa.nearest(path_graph(4), [0, 3], length=[0.1, 0.2, 0.3])["source"].tolist() == [
        0,
        0,
        0,
        3,
    ]
    assert fa.nearest(path_graph(5), 0, length=[0.1] * 4, cutoff=0.3)["source"].tolist() == [
        0,
        0,
        0,
        0,
        None,
    ]
    assert fa.nearest(path_graph(2), [])["distance"].tolist() == [-1, -1]


@given(weighted_graphs(min_nodes=1), st.booleans(), st.data())
def test_pairs_within(tier, g, in_hops, data):
    truth, how = by_either(g, in_hops)
    cutoff = data.draw(st.integers(0, 3) if in_hops else cutoffs(truth))
    chosen = [data.draw(st.none() | st.lists(st.sampled_from(g.nodes))) for _ in range(2)]
    is_source, is_target = (np.isin(g.nodes, g.nodes if v is None else v) for v in chosen)
    rows, columns = np.nonzero(
        (off_diagonal(within(truth, cutoff)) < np.inf) & np.outer(is_source, is_target)
    )
    table = fa.pairs_within(g, cutoff, *chosen, **how)
    assert (table["source"].tolist(), table["target"].tolist()) == (rows.tolist(), columns.tolist())
    assert_close(table["distance"], truth[rows, columns])


def test_too_many_pairs_are_refused_before_they_are_listed():
    with pytest.raises(MemoryError, match="Lower the cutoff"):
        fa.pairs_within(fa.Graph([(0, v) for v in range(1, 400_000)]), 2)


@given(weighted_graphs(max_nodes=9), st.sampled_from([None, "km"]))
def test_single_knockouts_of_edges(g, length):
    table = fa.single_knockouts(g, edges=True, length=length)
    edges = list(zip(table["source"].tolist(), table["target"].tolist(), strict=True))
    assert edges == list(g.simple().edges)
    expected = fa.knockouts(g, [[edge] for edge in edges], edges=True, length=length)
    assert fa.Table({name: table[name] for name in expected}) == expected


@given(graphs(min_nodes=2), st.sampled_from([None, "km"]), st.data())
def test_the_networkx_backend(g, weight, data):
    peer = weighted(g, "ties").simple(length="km").to_networkx()
    peer.add_edge(0, 0, km=9)
    sources = data.draw(st.sets(st.sampled_from(g.nodes), min_size=1))
    for call, arguments in (
        (
            nx.multi_source_dijkstra_path_length,
            (sources, data.draw(st.sampled_from([None, -1, 2]))),
        ),
        (nx.voronoi_cells, (sources,)),
    ):
        assert call(peer, *arguments, weight=weight, backend="fastasp") == call(
            peer, *arguments, weight=weight
        )
    for nodes in None, 1, [1, 0]:
        assert nx.clustering(peer, nodes, weight, backend="fastasp") == pytest.approx(
            nx.clustering(peer, nodes, weight)
        )


def test_commands(cli, file, tmp_path):
    path = tmp_path / "town.graphml"
    fa.Graph(
        [("a", "b"), ("b", "c"), ("c", "d")],
        node_data={"people": [1, 2, 4, 8]},
        edge_data={"length": [1, 2, 4]},
    ).save(path)

    def column(name, command, *options):
        rows = json.loads(cli(command, path, "--length", "length", *options, "--json").stdout)
        return [row[name] for row in rows]

    near = "--cutoff", 3, "--mass", "people"
    assert column("reach", "nodes", *near) == [6, 5, 3, 0]
    assert column("betweenness", "nodes", *near, "--betweenness", "--source", "b") == [4]
    assert column("betweenness", "betweenness", *near) == [4, 0, 0, 0]
    assert column("source", "nearest", file("c\na\n", "clinics.txt"), "--cutoff", 3) == [
        "a",
        "a",
        "c",
        None,
    ]
    assert column("target", "distances", "--cutoff", 2, "--within") == ["b", "a", "c", "b"]
    assert column("source", "knockout", "--each", "--edges") == ["a", "b", "c"]
    assert "name the sources" in cli("nearest", path, "--hops", status=2).stderr
