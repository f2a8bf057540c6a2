"""The NetworkX backend's betweenness, against NetworkX itself."""

import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fastasp._networkx import betweenness as nx_betweenness
from tests.interop.support import (
    assert_same,
    ignore_cache_note,
    outcome,
    weigh,
    weighted,
)

pytestmark = ignore_cache_note

NODES, EDGES = "betweenness_centrality", "edge_betweenness_centrality"
ENDS = {"sources": [0, 2, 0, 1], "targets": [1, 2, 2, 5, 99]}
CALLS = [
    (NODES, {}),
    (NODES, {"endpoints": True}),
    (EDGES, {}),
    (f"{NODES}_subset", ENDS),
    (f"{EDGES}_subset", ENDS),
    (f"{NODES}_subset", {"sources": [0], "targets": []}),
    (f"{EDGES}_subset", {"sources": [0, 0], "targets": range(99)}),
]
SAMPLED = [(NODES, {}), (NODES, {"endpoints": True}), (EDGES, {})]
# None leaves the attribute out. The tenths have sums that tie only in some orders.
VALUES = [1, 2, 3, None], [0.5, 1.0, 1.5], [0.1, 0.2, 0.3], [1, 2**40, 2**40 + 1], [1e-20, 1.0]


def scales_samples():
    """Whether the backend knows how this NetworkX scales the betweenness of k samples."""
    try:
        return bool(nx_betweenness._rescale())
    except NotImplementedError:
        return False


needs_samples = pytest.mark.skipif(not scales_samples(), reason="k is declined for this NetworkX")


def check(name, G, **options):
    ours, theirs = outcome(name, G, backend="fastasp", **options), outcome(name, G, **options)
    assert_same(ours, theirs)
    assert list(ours) == list(theirs)


@pytest.mark.parametrize(("name", "options"), CALLS)
@given(
    G=weighted(VALUES, max_nodes=8), normalized=st.booleans(), weight=st.sampled_from([None, "w"])
)
def test_same_values_and_keys(name, options, G, normalized, weight):
    if all(source in G for source in options.get("sources", [])):
        check(name, G, normalized=normalized, weight=weight, **options)
    else:
        with pytest.raises(KeyError):
            getattr(nx, name)(G, backend="fastasp", **options)


@needs_samples
@pytest.mark.parametrize(("name", "options"), SAMPLED)
@given(G=weighted(VALUES, max_nodes=8), normalized=st.booleans(), k=st.integers(0, 5))
def test_same_samples(name, options, G, normalized, k):
    check(name, G, k=k, seed=3, normalized=normalized, weight="w", **options)


@pytest.mark.parametrize(("name", "options"), CALLS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("weights", ["none", "whole", "real"])
def test_ordinary_graphs_do_not_fall_back_on_networkx(name, options, kind, weights, monkeypatch):
    rng, G = random.Random(1), nx.empty_graph(50, kind)
    G.add_edges_from((rng.randrange(50), rng.randrange(50)) for _ in range(150))
    weigh(G, rng.random if weights == "real" else lambda: rng.randint(1, 2))
    # This probe needs the fallback, so its answer is cached before the fallback is removed.
    nx_betweenness._splits_evenly()
    monkeypatch.delattr(nx_betweenness, "by_networkx")
    check(name, G, weight=None if weights == "none" else "w", **options)


def test_tuples_as_nodes():
    G = nx.grid_2d_graph(4, 5)
    check(f"{EDGES}_subset", G, sources=[(0, 0)], targets=[(3, 4), (2, 2)])
    check(NODES, G, endpoints=True)


def near_tie():
    """From 0 to 2, 0.1 + 0.2 is longer than 0.3, though only by rounding."""
    G = nx.Graph()
    G.add_weighted_edges_from([(0, 1, 0.1), (1, 2, 0.2), (0, 2, 0.3), (2, 3, 1.0)], "w")
    return G


def test_only_equal_sums_tie():
    G = near_tie().subgraph([0, 1, 2])
    assert nx.betweenness_centrality(G, weight="w", backend="fastasp")[1] == 0


@needs_samples
@pytest.mark.parametrize("generator", [random.Random, np.random.default_rng, np.random.RandomState])
@pytest.mark.parametrize("weight", [None, "w"])
def test_a_generator_is_drawn_from_once(generator, weight):
    ours, theirs, G = generator(1), generator(1), near_tie()
    assert_same(
        nx.betweenness_centrality(G, 3, weight=weight, seed=ours, backend="fastasp"),
        nx.betweenness_centrality(G, 3, weight=weight, seed=theirs),
    )
    assert ours.random() == theirs.random()


def test_iterators_are_used_up_as_networkx_does():
    G, call = nx.path_graph(5), nx.betweenness_centrality_subset
    for kind in (list, iter):
        expected = call(G, iter([0, 1]), kind([4]))
        assert call(G, iter([0, 1]), kind([4]), backend="fastasp") == expected


@pytest.mark.parametrize(("name", "options"), CALLS)
def test_a_weight_of_0_is_declined(name, options):
    G = weigh(nx.cycle_graph(4), lambda: 0)
    with pytest.raises(NotImplementedError):
        getattr(nx, name)(G, weight="w", backend="fastasp", **options)


def test_an_unknown_scaling_of_samples_is_declined(monkeypatch):
    monkeypatch.setattr(nx_betweenness, "_RESCALE_PARAMETERS", [])
    seed = random.Random(1)
    with pytest.raises(NotImplementedError):
        nx.betweenness_centrality(nx.path_graph(5), 2, seed=seed, backend="fastasp")
    assert seed.random() == random.Random(1).random()
