"""`Graph.simple`: which of parallel edges stays, and which columns."""

import numpy as np
import pytest
from hypothesis import given

import fastasp as fa
from tests.weights.support import weighted_graphs


@given(weighted_graphs())
def test_the_first_of_the_nearest_copies_stays(g):
    g, copies = g.with_edge_data(place=range(g.num_edges)), {}
    for place, (u, v) in enumerate(g.edges):
        if u != v:
            copies.setdefault((u, v) if g.directed else frozenset((u, v)), []).append(place)
    km = g.edge_data["km"]
    expected = [min(own, key=km.__getitem__) for own in copies.values()]
    assert g.simple(length="km").edge_data["place"].tolist() == expected
    assert fa.edge_betweenness(g, length="km")["edge"].tolist() == expected
    strongest = [max(own, key=km.__getitem__) for own in copies.values()]
    assert g.simple(strength=km).edge_data["place"].tolist() == strongest
    assert ("km" in g.simple().edge_data) == all(len(set(km[own])) == 1 for own in copies.values())


def test_a_column_stays_only_if_the_copies_agree():
    data = {
        "km": [9, 1, 5, 6],
        "kind": ["road", "road", "x", "y"],  # the loops differ, but they go
        "toll": [np.nan, np.nan, 1, 2],
        "name": ["High St", None, "", ""],
        "shape": [[1, 2], [1, 2], [], [3]],
    }
    g = fa.Graph([(0, 1), (1, 0), (2, 2), (2, 2)], edge_data=data)
    assert list(g.simple().edge_data) == ["kind", "toll", "shape"]
    assert fa.path_stats(g.simple(length="km"), length="km").mean == 1
    with pytest.raises(ValueError, match="not both"):
        g.simple(length="km", strength="km")
