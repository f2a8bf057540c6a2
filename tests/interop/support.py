"""Compares the fastasp backend's answers with NetworkX's own."""

import types

import networkx as nx
import numpy as np
import pytest
from hypothesis import strategies as st

from fastasp._networkx import functions as nx_functions
from tests.support import graphs

ignore_cache_note = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")

# These give paths, and may choose another of those that tie. tests/paths checks them.
PATH_FUNCTIONS = {
    *("all_pairs_dijkstra", "all_pairs_dijkstra_path", "all_shortest_paths", "dijkstra_path"),
    "shortest_simple_paths",
}
# The other functions that the installed NetworkX has, and that need no argument but the graph.
WHOLE_GRAPH_FUNCTIONS = [
    name
    for name in nx_functions.__all__
    if hasattr(nx, name)
    and name not in PATH_FUNCTIONS
    and not any(word in name for word in ("single", "subset", "multi", "voronoi"))
]


def outcome(name, G, **options):
    """What the NetworkX function returns, or the type and message of what it raises."""
    try:
        result = getattr(nx, name)(G, **options)
    except (nx.NetworkXException, ValueError, ZeroDivisionError) as error:
        return type(error), str(error)
    return dict(result) if isinstance(result, types.GeneratorType) else result


def assert_same(ours, theirs):
    assert type(ours) is type(theirs)
    if isinstance(theirs, dict):
        assert ours.keys() == theirs.keys()
        for key, value in theirs.items():
            assert_same(ours[key], value)
    elif isinstance(theirs, np.ndarray):
        np.testing.assert_allclose(ours, theirs, strict=True)
    else:
        assert ours == (pytest.approx(theirs, nan_ok=True) if type(theirs) is float else theirs)


def weigh(G, pick):
    """Sets the attribute "w" of each edge to `pick()`, unless that is None."""
    for *_, data in G.edges(data=True):
        if (value := pick()) is not None:
            data["w"] = value
    return G


@st.composite
def weighted(draw, palettes, max_nodes):
    """Small NetworkX graphs whose weights all come from one of the lists in `palettes`."""
    G, values = draw(graphs(max_nodes=max_nodes)).to_networkx(), draw(st.sampled_from(palettes))
    return weigh(G, lambda: draw(st.sampled_from(values)))
