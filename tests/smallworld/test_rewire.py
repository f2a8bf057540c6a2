"""Rewiring, which keeps each node's degree: its exact draws, and that they are uniform."""

from collections import Counter, defaultdict
from itertools import combinations, compress, permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare

import fastasp as fa
from fastasp._base.run import Run
from fastasp._base.seeds import kernel_seed
from fastasp._native import core
from fastasp._smallworld.rewiring import is_rigid
from tests.support import graphs, path_graph, peer_of, random_graph

WORD = 2**64 - 1


def mix(word):
    """The output function of SplitMix64, the kernel's random number generator."""
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 & WORD
    word = (word ^ word >> 27) * 0x94D049BB133111EB & WORD
    return word ^ word >> 31


def plain_rewiring(g, swaps, seed, is_allowed=lambda edges: True):
    """The kernel's swaps in plain Python, with the same random numbers and so the same result."""
    key = tuple if g.directed else frozenset
    edges = sorted(list(e) if g.directed else sorted(e) for e in g.simple().edges)
    present, state = set(map(key, edges)), mix(kernel_seed(seed))
    for _ in range(swaps * len(edges)):
        state = state + 0x9E3779B97F4A7C15 & WORD
        # Each half of the word picks an edge (x // 2) and its end to swap: the head, if directed.
        x, y = (half * 2 * len(edges) >> 32 | g.directed for half in divmod(mix(state), 2**32))
        first, second = edges[x // 2], edges[y // 2]
        a, b, c, d = first[1 - x % 2], first[x % 2], second[1 - y % 2], second[y % 2]
        if g.directed and b == c and (d, a) in present and not {(b, a), (d, b), (a, d)} & present:
            # The arcs lie on a directed triangle, which is reversed.
            edges[edges.index([d, a])][1], first[1], second[1] = b, d, a
            present ^= {(a, b), (b, d), (d, a), (b, a), (d, b), (a, d)}
        elif a != d and c != b and not {key((a, d)), key((c, b))} & present:
            first[x % 2], second[y % 2] = d, b
            if is_allowed(edges):
                present ^= set(map(key, [(a, b), (c, d), (a, d), (c, b)]))
            else:
                first[x % 2], second[y % 2] = b, d
    return list(map(tuple, edges))


def edge_set(edges, directed):
    return frozenset(map(tuple if directed else frozenset, edges))


@given(graphs(), st.integers(0, 99))
def test_the_draws_are_those_of_the_plain_chain(g, seed):
    drawn = fa.rewire(g, swaps=3, seed=seed)
    assert edge_set(drawn.edges, g.directed) == edge_set(plain_rewiring(g, 3, seed), g.directed)
    before, after = peer_of(g.simple()), peer_of(drawn)
    assert after.is_simple() and (drawn.nodes, drawn.directed) == (g.nodes, g.directed)
    assert (after.indegree(), after.outdegree()) == (before.indegree(), before.outdegree())


@pytest.mark.parametrize("directed", [False, True])
def test_a_graph_whose_edges_are_kept_in_a_hash_table(directed):
    """Its edges lie among few nodes, so that many tries meet a repeat or a triangle."""
    g = fa.Graph(random_graph(80, 1500, 1, directed).edges, nodes=range(3000), directed=directed)
    assert fa.rewire(g, swaps=5, seed=2).edges == plain_rewiring(g, 5, 2)


@pytest.mark.parametrize("mode", ["undirected", "weak", "strong"])
@pytest.mark.parametrize(("n", "swaps"), [(12, 30), (1500, 1)])
def test_connected_refuses_just_the_swaps_that_cut(mode, n, swaps):
    chords = random_graph(n, n // 4, 3).edges + [(n - 1, 0)] * (mode == "strong")
    tree = path_graph(n).edges if mode == "strong" else [(v, v // 2) for v in range(1, n)]
    g = fa.Graph(tree + chords, nodes=range(n), directed=mode != "undirected")
    kind, peer = "strong" if mode == "strong" else "weak", type(peer_of(g))
    expected = plain_rewiring(
        g, swaps, 4, lambda edges: peer(n, edges, directed=g.directed).is_connected(kind)
    )
    assert fa.rewire(g, swaps=swaps, connected=True, seed=4).edges == expected
    assert expected != fa.rewire(g, swaps=swaps, seed=4).edges


def by_degrees(n, directed):
    """Every simple graph on n nodes, in groups that have the same degrees."""
    pairs = list((permutations if directed else combinations)(range(n), 2))
    classes = defaultdict(list)
    for chosen in product([0, 1], repeat=len(pairs)):
        edges = list(compress(pairs, chosen))
        sources, targets = (sorted(edge[i] for edge in edges) for i in (0, 1))
        classes[tuple(sources + targets if directed else sorted(sources + targets))].append(edges)
    return list(classes.values())


@pytest.mark.parametrize(
    ("edges", "directed", "connected", "count"),
    [
        ([(0, 1), (0, 2), (0, 3), (1, 2), (1, 4), (3, 5)], False, False, 17),
        ([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)], False, True, 24),
        ([(0, 1), (1, 2), (2, 0)], True, False, 2),  # no double-edge swap leads to the other
        ([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)], True, False, 7),
        ([(0, 1), (1, 2), (2, 3), (3, 0)], True, False, 9),
    ],
)
def test_every_graph_with_the_degrees_is_equally_likely(edges, directed, connected, count):
    g = fa.Graph(edges, nodes=range(np.max(edges) + 1), directed=directed)
    alike = next(each for each in by_degrees(g.num_nodes, directed) if sorted(edges) in each)
    alike = [
        each for each in alike if not connected or not fa.connected_components(fa.Graph(each)).any()
    ]
    seen = Counter(
        edge_set(core.rewire(Run(), g._adjacency, seed, 30, connected).tolist(), directed)
        for seed in range(300 * count)
    )
    assert set(seen) == {edge_set(each, directed) for each in alike} and len(seen) == count
    assert chisquare(list(seen.values())).pvalue > 0.001


@pytest.mark.parametrize(("n", "directed"), [(5, False), (4, True)])
def test_a_graph_is_rigid_if_no_other_has_its_degrees(n, directed):
    for alike in by_degrees(n, directed):
        g = fa.Graph(alike[-1], nodes=range(n), directed=directed)
        assert is_rigid(g._adjacency) == (len(alike) == 1), alike


@pytest.mark.parametrize("edges", [[(0, v) for v in range(1, 50)], list(combinations(range(9), 2))])
def test_a_rigid_graph_is_returned_without_a_try(edges):
    reports = []
    drawn = fa.rewire(fa.Graph(edges), swaps=1000, progress=lambda *report: reports.append(report))
    assert drawn.edges == edges and not reports


def test_a_seed_keeps_its_draws_however_the_edges_are_given():
    edges = [(v, (v + 1) % 6) for v in range(6)]
    for given_edges in (edges, [edge[::-1] for edge in edges[::-1]] + [(0, 1), (2, 2)]):
        drawn = fa.rewire(fa.Graph(given_edges, nodes=range(6)), seed=1)
        assert drawn.edges == [(4, 5), (1, 2), (1, 0), (0, 5), (2, 3), (3, 4)]


def test_labels_and_node_data_stay():
    g = fa.Graph([("a", "b"), ("c", "d")], node_data={"x": [1, 2, 3, 4]}, edge_data={"w": [1, 2]})
    drawn = fa.rewire(g)
    assert drawn.nodes == g.nodes and list(drawn.node_data) == ["x"] and not drawn.edge_data


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"swaps": -1}, "at least 0"),
        ({"swaps": 2**40}, "for each edge"),
        ({"seed": "x"}, "seed"),
        ({"connected": True}, "largest_component"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(fa.FastaspError, match=message):
        fa.rewire(fa.Graph([(0, 1), (2, 3)]), **options)
