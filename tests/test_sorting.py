"""The sorts and the steps in pieces, against NumPy's, and calls whose arrays are cut small."""

from contextlib import contextmanager
from fractions import Fraction
from unittest import mock

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import fastasp as fa
from fastasp._base import slices as _slices
from fastasp._base import sorting as _sorting
from fastasp._base.sorting import order_of, sorted_distinct
from tests.support import random_graph

KINDS = st.sampled_from(["?", "i1", "u1", "i4", ">i4", "i8", "u8", "f2", "f4", "f8"])


@contextmanager
def cut_small():
    """Treats even a few values as a long array."""
    with mock.patch.object(_slices, "_VALUES", 3), mock.patch.object(_sorting, "_SHORT", 0):
        yield


def by_python(values, descending):
    """`sorted` keeps ties in order, with `reverse` too."""
    numbers = [i for i, v in enumerate(values) if v == v]
    gaps = [i for i, v in enumerate(values) if v != v]
    return sorted(numbers, key=values.tolist().__getitem__, reverse=descending) + gaps


@given(arrays(KINDS, st.integers(0, 30)))
@example(np.array([0.0, -np.nan, -0.0, np.inf, np.nan, -np.inf, 0.0, -5e-324]))
@example(np.array([2**63 - 1, -(2**63), 0, -(2**63), 2**63 - 2]))
@example(np.array([2**64 - 1, 0, 2**63, 2**64 - 2, 0], np.uint64))
@example(np.array([2, np.nan, 1, 2], np.longdouble))
@example(np.array([Fraction(1, 3), 2**70, 0.25, Fraction(1, 3)], object))
@example(np.array(["b", "a", "c", "a"]))
def test_the_order_is_stable_with_nan_last(values):
    for descending in (False, True):
        expected = by_python(values, descending)
        assert order_of(values, descending).tolist() == expected
        with cut_small():
            assert order_of(values, descending).tolist() == expected


@given(st.lists(st.integers(0, 5) | st.integers(0, 2**63 - 1)))
def test_sorted_distinct(values):
    with cut_small():
        assert sorted_distinct(np.array(values, np.int64)).tolist() == sorted(set(values))


@given(st.lists(st.integers(0, 6)))
def test_first_places(values):
    distinct = list(dict.fromkeys(values))
    firsts = _sorting.first_places(np.array([distinct.index(v) for v in values], np.int32))
    assert firsts.tolist() == [values.index(v) for v in distinct]


CALLS = {
    "threshold": lambda g: g.threshold(density=0.05, above=1).edges,
    "subgraph": lambda g: g.subgraph(g.nodes[::2]).edges,
    "merge": lambda g: g.relabel({v: v % 7 for v in g.nodes}, merge=True).edges,
    "to_scipy": lambda g: g.to_scipy().toarray().tolist(),
    "edge_betweenness": fa.edge_betweenness,
    "edge_betweenness with gaps": lambda g: fa.edge_betweenness(g, strength="weight"),
    "knockouts": lambda g: fa.knockouts(g, [g.edges[:5]], edges=True, strength="weight"),
    "attack": lambda g: fa.attack(g, "betweenness", steps=4),
    "attack by degree": fa.attack,
    "attack by initial betweenness": lambda g: fa.attack(g, "initial_betweenness"),
    "pair_distances": lambda g: fa.pair_distances(
        g, g.nodes[:9] * 500, g.nodes[:15] * 300
    ).tolist(),
}


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("directed", [False, True])
def test_the_kernels_sort_as_numpy_does_in_each_call(name, directed):
    def answer():
        ends = 100 * random_graph(30, 70)._ends  # labels too far apart for a direct table
        g = fa.Graph(ends, directed=directed, edge_data={"weight": np.arange(len(ends)) % 4})
        return CALLS[name](g)

    whole = answer()
    with cut_small():
        assert answer() == whole


@pytest.mark.parametrize("length", [None, "weight"])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_bounds_on_eccentricities_give_the_extremes(length, directed, seed):
    rng = np.random.default_rng(seed)
    ring = [(v, (v + 1) % 40) for v in range(40)]
    ends = np.vstack([ring, rng.integers(40, size=(12, 2))])
    g = fa.Graph(ends, directed=directed, edge_data={"weight": rng.integers(1, 4, len(ends))})
    farthest, nodes = fa.distances(g, length=length).max(axis=1), np.array(g.nodes)
    assert fa.diameter(g, length=length) == farthest.max()
    assert fa.radius(g, length=length) == farthest.min()
    assert fa.center(g, length=length) == nodes[farthest == farthest.min()].tolist()
    assert fa.periphery(g, length=length) == nodes[farthest == farthest.max()].tolist()


def test_a_random_attack_follows_numpys_permutation():
    table = fa.attack(random_graph(30, 70), "random", seed=5)
    assert table["node"][1:].tolist() == np.random.default_rng(5).permutation(30).tolist()


def test_sorting_or_filtering_a_table_keeps_a_columns_mask():
    table = fa.Table({"q": np.array([3, 1, 2]), "p": np.ma.array([7, 8, 9], mask=[1, 0, 0])})
    assert table.sorted_by("q")["p"].tolist() == [8, 9, None]
    assert table.where(table["q"] > 1)["p"].tolist() == [None, 9]
