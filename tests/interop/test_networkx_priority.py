"""Under `backend_priority`, the backend takes only the calls that repay converting the graph."""

from collections.abc import Iterator
from unittest.mock import patch

import networkx as nx
import pytest

from fastasp._networkx.backend import backend
from fastasp._networkx.graphs import Converted, is_converted
from tests.interop.support import WHOLE_GRAPH_FUNCTIONS

GRID = nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 20))
nx.set_edge_attributes(GRID, 10, "weight")
PAIRS = nx.Graph((v, v + 1) for v in range(0, 2000, 2))
TREE = nx.balanced_tree(2, 9, nx.DiGraph)
SPLIT = nx.disjoint_union(GRID, nx.path_graph(2))


def is_taken(name, G, **options):
    """Whether the kernels were given the graph."""
    G = G.copy()
    with (
        nx.config(backend_priority=["fastasp"]),
        patch.object(Converted, "by", autospec=True, side_effect=Converted.by) as by,
    ):
        if isinstance(result := getattr(nx, name)(G, **options), Iterator):
            next(result)
    return by.called or is_converted(G)


@pytest.mark.parametrize("name", WHOLE_GRAPH_FUNCTIONS)
def test_a_tiny_graph_is_declined_and_a_larger_one_taken(name):
    assert not is_taken(name, nx.cycle_graph(4))
    assert is_taken(name, GRID)


@pytest.mark.parametrize(
    ("name", "G", "options", "taken"),
    [
        ("all_pairs_shortest_path_length", GRID, {"cutoff": 2}, False),
        ("all_pairs_shortest_path_length", GRID, {"cutoff": 30}, True),
        ("all_pairs_shortest_path_length", PAIRS, {}, False),
        ("all_pairs_shortest_path_length", TREE, {}, False),
        ("all_pairs_dijkstra_path_length", GRID, {"cutoff": 30}, False),
        ("all_pairs_dijkstra_path_length", nx.MultiGraph(GRID), {"cutoff": 30}, False),
        ("all_pairs_dijkstra_path_length", GRID, {"cutoff": 300}, True),
        ("single_source_shortest_path_length", GRID, {"source": 0}, False),
        ("closeness_centrality", GRID, {"u": 0}, False),
        ("eccentricity", GRID, {"v": 0}, False),
        ("eccentricity", GRID, {"v": [0, 1]}, False),
        ("diameter", GRID, {"usebounds": True}, False),
        ("betweenness_centrality", GRID, {"k": 1}, False),
        ("betweenness_centrality", GRID, {"k": 50}, True),
        ("betweenness_centrality", PAIRS, {"weight": "weight"}, True),
        ("betweenness_centrality_subset", GRID, {"sources": [0], "targets": [1]}, False),
        ("betweenness_centrality_subset", GRID, {"sources": range(50), "targets": [1]}, True),
        ("closeness_centrality", TREE, {}, True),
        ("wiener_index", SPLIT, {}, False),
    ],
)
def test_which_calls_are_taken(name, G, options, taken):
    assert is_taken(name, G, **options) == taken


@pytest.mark.parametrize("kind", ["shortest", "dijkstra"])
def test_short_searches_are_networkxs_own_and_are_not_dispatched(kind):
    call = getattr(nx, f"all_pairs_{kind}_path_length")
    cutoff = 2 if kind == "shortest" else 20
    with (
        nx.config(backend_priority=["fastasp"]),
        patch.object(backend, "should_run", wraps=backend.should_run) as asked,
    ):
        found = list(call(GRID.copy(), cutoff))
    assert asked.call_count == 1 and repr(found) == repr(list(call(GRID, cutoff)))


def test_deciding_does_not_use_up_an_iterator():
    with nx.config(backend_priority=["fastasp"]):
        assert list(nx.eccentricity(GRID.copy(), iter([0, 1]))) == [0, 1]


def test_the_center_of_a_tree_is_declined():
    assert "tree" in backend.should_run("center", (nx.path_graph(400),), {})
