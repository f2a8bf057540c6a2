"""`Graph.threshold`, which keeps the edges with the largest or smallest values."""

import math
from collections import Counter
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fastasp as fa
from tests.support import graphs

VALUES = st.sampled_from([-math.inf, -2.0, 0.0, 0.5, 0.5, 3.0, math.inf, math.nan])


@st.composite
def weighted(draw):
    g = draw(graphs(max_nodes=7))
    return g.with_edge_data(weight=[draw(VALUES) for _ in g.edges], place=range(g.num_edges))


@given(weighted(), st.integers(0, 20), st.sampled_from(["largest", "smallest"]))
def test_density_keeps_the_best_of_distinct_pairs(g, twentieths, keep):
    n, weights = g.num_nodes, g.edge_data["weight"].tolist()
    possible = n * (n - 1) // (1 if g.directed else 2)
    count = math.floor(Fraction(twentieths, 20) * possible + Fraction(1, 2))
    usable = [e for e, (s, t) in enumerate(g.edges) if s != t and not math.isnan(weights[e])]
    best = {}
    for e in sorted(usable, key=weights.__getitem__, reverse=keep == "largest"):
        best.setdefault(g.edges[e] if g.directed else frozenset(g.edges[e]), e)
    kept = g.threshold(density=twentieths / 20, keep=keep)
    places = kept.edge_data["place"].tolist()
    assert places == sorted(set(places) & set(best.values()))
    assert sorted(weights[e] for e in places) == sorted(
        weights[e] for e in [*best.values()][:count]
    )
    assert kept.edges == [g.edges[e] for e in places]
    assert (kept.nodes, kept.directed) == (g.nodes, g.directed)


@given(weighted(), st.sampled_from([-math.inf, 0, 0.5, math.inf]))
def test_above_is_strict_and_drops_nan(g, bound):
    kept = g.threshold(above=bound)
    weights = g.edge_data["weight"]
    assert kept.edges == [edge for edge, w in zip(g.edges, weights, strict=True) if w > bound]
    assert kept.nodes == g.nodes


def test_ties_at_the_cut_favour_no_node_and_no_row():
    g = fa.Graph.from_adjacency(np.ones((40, 40)))
    kept = g.threshold(density=0.05)
    assert kept.num_edges == 39 and kept.degrees().max() < 8
    turned = fa.Graph(g.edges[::-1], nodes=g.nodes, edge_data=g.edge_data)
    assert set(turned.threshold(density=0.05).edges) == set(kept.edges)
    assert fa.cohort_stats([np.ones((40, 40))], densities=0.05)["mean"] == fa.path_stats(kept).mean
    # Over the seeds, each of the 780 edges stays about 20 times in 400.
    counts = Counter(e for seed in range(400) for e in g.threshold(density=0.05, seed=seed).edges)
    assert len(counts) == 780 and stats.chisquare(list(counts.values())).pvalue > 0.01


def test_half_an_edge_is_rounded_up():
    g = fa.Graph(permutations(range(10), 2), directed=True, edge_data={"weight": range(90)})
    # Of 90 edges, these are 4.5 and 31.5. In floats, the second comes out just under 31.5.
    assert [g.threshold(density=p).num_edges for p in (0.05, 0.35)] == [5, 32]


def test_both_bounds_and_other_columns():
    g = fa.Graph([(0, 1), (1, 2), (2, 0)], node_data={"x": [4, 5, 6]}, edge_data={"r": [-1, 2, 1]})
    assert g.threshold(density=1, above=0, by="r").edges == [(1, 2), (2, 0)]
    assert g.threshold(density=0.3, above=0, by="r").edges == [(1, 2)]
    assert g.threshold(above=9, by="r").node_data["x"].tolist() == [4, 5, 6]
    assert fa.Graph([], nodes=[1]).threshold(above=0).nodes == [1]


@pytest.mark.parametrize(
    "values",
    [np.array([0, 200, 1], np.uint8), [False, True, False], [None, 10**30, Fraction(1, 2)]],
)
def test_any_kind_of_number(values):
    g = fa.Graph([(0, 1), (1, 2), (2, 0)], edge_data={"weight": values})
    assert g.threshold(density=0.3).edges == [(1, 2)] == g.threshold(density=0.4, above=0).edges


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "density= or above="),
        ({"density": 1, "keep": "most"}, "keep must be one of"),
        ({"density": 15}, "from 0 to 1"),
        ({"density": "0.1"}, "must be a number"),
        ({"above": math.nan}, "not NaN"),
        ({"above": 10**400}, "too large"),
        ({"above": 0}, "no column 'weight'.*'text'"),
        ({"above": 0, "by": "text"}, r"\(1, 2\) has 'high'"),
    ],
)
def test_errors(options, message):
    g = fa.Graph([(0, 1), (1, 2)], edge_data={"text": ["0.5", "high"]})
    with pytest.raises(fa.FastaspError, match=message):
        g.threshold(**options)
