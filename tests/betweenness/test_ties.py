"""Which paths tie by lengths: with edges of length 0, tiny ones and very long ones."""

from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastasp as fa
from tests import shapes
from tests.betweenness.test_betweenness import BY_LENGTHS, assert_close, followed
from tests.support import graphs, random_graph
from tests.weights.support import both_ways, weighted

ORDINARY = {
    "whole": lambda rng, m: rng.integers(1, 4, m).astype(float),
    "tenths": lambda rng, m: rng.choice([0.1, 0.2, 0.3, 0.7], m),
    "real": lambda rng, m: rng.uniform(1, 2, m).round(6),
}
ODD = {
    "zero": [0],
    "tiny": [0, 1e-12, 1e-9],
    "long": [1e12],
    "all": [0, 1e-12, 1e9, 1e12, 1e40, 1e200],
}


def with_odd_lengths(g, ordinary, odd, share, seed=0):
    """Under half of the edges are odd, so that the median is ordinary."""
    g, rng = g.simple(), np.random.default_rng(seed)
    km = ORDINARY[ordinary](rng, g.num_edges)
    chosen = rng.permutation(g.num_edges)[: int(share * g.num_edges)]
    km[chosen] = rng.choice(ODD[odd], len(chosen))
    return g.with_edge_data(km=km)


def exactly(g):
    """NetworkX's values on integers, in which a vanishing edge is 1 and any other is huge."""
    peer = nx.DiGraph() if g.directed else nx.Graph()
    peer.add_nodes_from(g.nodes)
    for (u, v), km in zip(g.edges, g.edge_data["km"].tolist(), strict=True):
        exact = Fraction(km) if km > 1e6 else Fraction(str(km))
        peer.add_edge(u, v, km=1 if km < 1e-8 else int(exact * 10**15))
    flows = nx.edge_betweenness_centrality(peer, normalized=False, weight="km")
    through = nx.betweenness_centrality(peer, normalized=False, weight="km")
    return list(through.values()), [flows.get(e, flows.get(e[::-1])) for e in g.edges]


@settings(max_examples=150)
@given(
    g=graphs(max_nodes=14),
    ordinary=st.sampled_from(list(ORDINARY)),
    odd=st.sampled_from(list(ODD)),
    share=st.sampled_from([0.1, 0.3]),
    seed=st.integers(0, 99),
)
def test_small_graphs(tier, g, ordinary, odd, share, seed):
    g = with_odd_lengths(g, ordinary, odd, share, seed)
    expected = exactly(g)
    for plan in BY_LENGTHS:
        assert_close(followed(plan, g), expected)
    assert_close(followed(BY_LENGTHS[1], g, cutoff=1e290), expected)
    assert_close([fa.reference.betweenness(g, length="km")], expected[:1])


SHAPES = {
    "grid": lambda: shapes.grid(12, 12),
    "trees": lambda: shapes.overgrown(random_graph(90, 200), 30),
    "directed": lambda: both_ways(shapes.grid(12, 11)),
}


@cache
def larger(shape, ordinary, odd):
    g = with_odd_lengths(SHAPES[shape](), ordinary, odd, 0.25)
    return g, exactly(g)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("ordinary", ORDINARY)
@pytest.mark.parametrize("odd", ["tiny", "all"])
def test_many_blocks(tier, shape, ordinary, odd):
    g, expected = larger(shape, ordinary, odd)
    for plan in BY_LENGTHS:
        found = followed(plan, g, threads=1)
        assert_close(found, expected)
    assert_close(followed(plan, g, threads=3), found, rtol=0)


@pytest.mark.parametrize("strength", [1e-4, 1e-6, 1e-9, 1e-12, 1e-30, 1e-250])
def test_a_leafs_strength_changes_nothing(tier, strength):
    g = random_graph(150, 500)
    strengths = np.random.default_rng(0).uniform(0.5, 1, 500)
    g = fa.Graph([*g.edges, (0, "leaf")])
    found, usual = (fa.betweenness(g, strength=[*strengths, own]) for own in (strength, 1))
    assert_close([found], [usual])


@given(g=graphs(min_nodes=2), palette=st.sampled_from(["absorbed", "any size", "zeros"]))
def test_lengths_of_any_size_lose_no_path(tier, g, palette):
    """The flow into a node equals the paths that end there, plus those that pass through."""
    g = weighted(fa.Graph(g.edges, nodes=g.nodes, directed=True), palette)
    through, flows = followed(BY_LENGTHS[1], g)
    arriving = np.bincount(g.simple()._ends[:, 1], flows, g.num_nodes)
    assert_close([arriving], [through + fa.node_stats(g, reverse=True)["reach"]])


def test_examples():
    triangle = fa.Graph([(0, 1), (0, 2), (1, 2)])
    assert fa.betweenness(triangle, length=[1, 1, 1e-12]).tolist() == [0, 0, 0]
    assert fa.betweenness(triangle, length=[0, 0, 0]).tolist() == [0, 0, 0]
    # Two edges of length 0 are still shorter than any edge that counts.
    assert fa.betweenness(triangle, length=[0, 0, 1e-300]).tolist() == [1, 0, 0]
    chain = fa.Graph([(0, 1), (1, 2)], directed=True)
    assert fa.betweenness(chain, length=[0, 1]).tolist() == [0, 1, 0]
    assert fa.betweenness(chain, length=[0, 1], cutoff=1).tolist() == [0, 1, 0]
    assert fa.attack(chain, "betweenness", steps=1, length=[0, 1])["node"][1] == 1
