"""Knockouts done the slow way in igraph, and a graph with named sets to test for significance."""

import math
from fractions import Fraction

import pytest

import fastasp as fa
from tests import shapes
from tests.support import peer_of

SCALE_FREE = shapes.generated("Barabasi", 200, 2)
SETS = {"hubs": [0, 1, 2], "one": [7], "far": [150, 199], "other": [120], "more": range(20, 40)}
SCORES = ["null_mean", "null_sd", "z", "p", "p_normal", "q", "q_normal", "draws"]


def after_deleting(g, members, edges=False):
    """The number of nodes left, the size of the largest component, and {distance: pairs}."""
    peer = peer_of(g)
    if edges:
        gone = set(members) | {(t, s) for s, t in members if not g.directed}
        peer.delete_edges([i for i, edge in enumerate(g.edges) if edge in gone])
    else:
        peer.delete_vertices(set(members))
    bins = peer.path_length_hist().bins() if peer.vcount() else []
    scale = 1 if g.directed else 2  # igraph counts an undirected pair once
    counts = {int(d): count * scale for d, _, count in bins if count}
    return peer.vcount(), max(peer.components("weak").sizes(), default=0), counts


def expected_row(g, members, edges=False):
    """The columns of one knockout. `inverses` is the sum of 1 / distance, as a fraction."""
    n, largest, counts = after_deleting(g, members, edges)
    pairs, total = sum(counts.values()), sum(d * count for d, count in counts.items())
    inverses = sum(Fraction(count, d) for d, count in counts.items())
    return {
        "nodes": n,
        "pairs": pairs,
        "total": total,
        "mean": total / pairs if pairs else math.nan,
        "diameter": max(counts, default=0),
        "efficiency": Fraction(inverses, n * (n - 1)) if n > 1 else math.nan,
        "largest": largest,
        "reachable": pairs / (n * (n - 1)) if n > 1 else math.nan,
        "inverses": inverses,
    }


def assert_rows(g, table, sets, edges=False):
    whole = expected_row(g, [])["inverses"]
    assert table.num_rows == len(sets)
    for row, members in enumerate(sets):
        expected = expected_row(g, members, edges)
        lost = whole - expected.pop("inverses")
        expected["impact"] = lost / whole if whole else math.nan
        found = {name: table[name][row] for name in expected}
        expected = {name: float(value) for name, value in expected.items()}
        assert found == pytest.approx(expected, rel=1e-12, abs=1e-14, nan_ok=True), members


def assert_knockouts(g, sets, edges=False):
    assert_rows(g, fa.knockouts(g, sets, edges=edges, threads=2), sets, edges)
