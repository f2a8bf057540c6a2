"""The NetworkX backend with weights, against NetworkX itself."""

import inspect
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from fastasp._networkx import functions as nx_functions
from tests.interop.support import (
    WHOLE_GRAPH_FUNCTIONS,
    assert_same,
    ignore_cache_note,
    outcome,
    weighted,
)

pytestmark = ignore_cache_note

# For each function that takes weights, the name of that argument.
KEYWORDS = {
    name: keyword
    for name in nx_functions.__all__
    for keyword in ("weight", "distance")
    if hasattr(nx, name) and keyword in inspect.signature(getattr(nx, name)).parameters
}
CALLS = [
    # Betweenness has tests of its own, as has clustering, which declines a weight of 0.
    *(
        (name, {})
        for name in WHOLE_GRAPH_FUNCTIONS
        if name in KEYWORDS and "betweenness" not in name and name != "clustering"
    ),
    ("multi_source_dijkstra_path_length", {"sources": [2, 0], "cutoff": 2}),
    ("voronoi_cells", {"center_nodes": [2, 0]}),
    ("average_shortest_path_length", {"method": "unweighted"}),
    ("average_shortest_path_length", {"method": "floyd-warshall"}),
    ("closeness_centrality", {"u": 1, "wf_improved": False}),
    ("closeness_vitality", {"node": 1}),
    ("harmonic_centrality", {"nbunch": [0, 1, 99], "sources": [1, 2]}),
    ("eccentricity", {"v": 1}),
    ("single_source_dijkstra_path_length", {"source": 2}),
    ("single_source_dijkstra_path_length", {"source": 2, "cutoff": 1.5, "weight": None}),
    ("all_pairs_dijkstra_path_length", {"cutoff": 0.3}),
    ("all_pairs_dijkstra_path_length", {"cutoff": 3}),
    ("all_pairs_dijkstra_path_length", {"cutoff": -1}),
    ("floyd_warshall_numpy", {"nodelist": [2, 0, 1]}),
]
# None leaves the attribute out. The floats have sums that tie only in some orders.
VALUES = [0, 1, 2, 5, None], [0.0, 0.1, 0.2, 0.3, 0.7]


@pytest.mark.parametrize(("name", "options"), CALLS)
@given(G=weighted(VALUES, max_nodes=7))
def test_same_values_types_and_exceptions(name, options, G):
    options = {KEYWORDS[name]: "w", **options}
    assert_same(outcome(name, G, backend="fastasp", **options), outcome(name, G, **options))


@pytest.mark.parametrize(
    "name",
    [
        "center",
        "periphery",
        "barycenter",
        "radius",
        "diameter",
        "eccentricity",
        "all_pairs_dijkstra_path_length",
    ],
)
def test_sums_that_decide_ties_equal_networkxs_to_the_bit(name):
    # Every node of this ring is alike, but for the order in which its sums are added.
    G = nx.cycle_graph(150)
    nx.set_edge_attributes(G, {(v, (v + 1) % 150): (0.1, 0.7, 0.3)[v % 3] for v in G}, "w")
    assert outcome(name, G, weight="w", backend="fastasp") == outcome(name, G, weight="w")


def test_lengths_come_nearest_first():
    G = nx.Graph([(0, 1, {"weight": 0}), (1, 2, {"weight": 2.5}), (1, 3)])
    lengths = nx.single_source_dijkstra_path_length(G, 1, backend="fastasp")
    assert list(lengths.items()) == [(1, 0), (0, 0), (3, 1), (2, 2.5)]


def test_a_changed_attribute_is_seen():
    G = nx.path_graph(3)
    assert nx.diameter(G, weight="w", backend="fastasp") == 2
    G[0][1]["w"] = np.int64(7)
    assert nx.diameter(G, weight="w", backend="fastasp") == 8
    assert nx.diameter(G, backend="fastasp") == 2


@pytest.mark.parametrize(
    "value", [-1, math.nan, math.inf, None, "2", Fraction(1, 3), 2**53 + 1, 10**400, 1e308]
)
def test_unfit_weights_are_left_to_networkx(value):
    G = nx.complete_graph(40, nx.DiGraph)  # large enough to be taken by priority
    G.add_edge(40, 41, weight=value)
    with pytest.raises(NotImplementedError):
        nx.all_pairs_dijkstra_path_length(G, backend="fastasp")
    if value != "2":
        expected = repr(dict(nx.all_pairs_dijkstra_path_length(G)))
        with nx.config(backend_priority=["fastasp"]):
            assert repr(dict(nx.all_pairs_dijkstra_path_length(G))) == expected


def test_a_total_that_a_float_cannot_hold_is_left_to_networkx():
    G = nx.cycle_graph(20, nx.DiGraph)
    nx.set_edge_attributes(G, 2**47 + 1, "w")
    with nx.config(backend_priority=["fastasp"]):
        # Each of the 20 nodes is 1 + 2 + ... + 19 = 190 arcs from the others.
        assert nx.wiener_index(G, "w") == 20 * 190 * (2**47 + 1)


def test_functions_are_declined_however_they_are_passed():
    G = nx.complete_graph(40)
    with pytest.raises(NotImplementedError):
        nx.average_shortest_path_length(G, lambda *_: 5, backend="fastasp")
    with pytest.raises(NotImplementedError):
        nx.closeness_centrality(G, distance=lambda *_: 5, backend="fastasp")
    with nx.config(backend_priority=["fastasp"]):
        assert nx.diameter(G, weight=lambda *_: 5) == 5 and not G.__networkx_cache__
        assert nx.diameter(G, weight="w") == 1 and "fastasp" in G.__networkx_cache__["backends"]
