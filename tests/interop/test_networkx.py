"""The NetworkX backend in hops, against NetworkX itself, and its cache of converted graphs."""

import copy
import pickle
import subprocess
import sys
from functools import partial

import networkx as nx
import pytest
from hypothesis import given

import fastasp_networkx_info
from fastasp._networkx import functions as nx_functions
from tests.interop.support import (
    WHOLE_GRAPH_FUNCTIONS,
    assert_same,
    ignore_cache_note,
    outcome,
)
from tests.support import graphs

pytestmark = ignore_cache_note

CALLS = [
    *((name, {}) for name in WHOLE_GRAPH_FUNCTIONS),
    ("closeness_centrality", {"u": 1, "wf_improved": False}),
    ("closeness_vitality", {"node": 1}),
    ("harmonic_centrality", {"nbunch": [0, 1, 99], "sources": [1, 2]}),
    ("eccentricity", {"v": 1}),
    ("eccentricity", {"v": [0, 2]}),
    ("single_source_shortest_path_length", {"source": 2, "cutoff": 1.5}),
    ("single_target_shortest_path_length", {"target": 2}),
    ("all_pairs_shortest_path_length", {"cutoff": -1}),
    ("multi_source_dijkstra_path_length", {"sources": [2, 0]}),
    ("voronoi_cells", {"center_nodes": [2, 0]}),
]


@pytest.mark.parametrize(("name", "options"), CALLS)
@given(g=graphs(max_nodes=7))
def test_same_values_types_and_exceptions(name, options, g):
    G = g.to_networkx()
    assert_same(outcome(name, G, backend="fastasp", **options), outcome(name, G, **options))


def test_lengths_come_level_by_level():
    lengths = nx.single_source_shortest_path_length(nx.path_graph(4), 3, backend="fastasp")
    assert list(lengths) == [3, 2, 1, 0]


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_lengths_to_a_target_are_lazy_only_if_networkx_makes_them_so(monkeypatch):
    call = partial(nx.single_target_shortest_path_length, nx.path_graph(2), 1)
    assert type(call(backend="fastasp")) is type(call())
    monkeypatch.setattr(nx_functions, "_NETWORKX", (3, 4))
    assert next(call(backend="fastasp")) == (1, 0)


@pytest.mark.parametrize("copied", [lambda G: G, copy.deepcopy], ids=["itself", "a deep copy"])
def test_a_pickled_graph_loads_without_fastasp(copied):
    G = nx.Graph([("a", "b", {"w": 2}), ("b", "c", {"w": 3})])
    assert nx.diameter(G, backend="fastasp") == 2
    stored = pickle.dumps(copied(G))
    program = (
        "import pickle, sys; sys.modules['fastasp'] = None; import networkx as nx;"
        "G = pickle.load(sys.stdin.buffer); print(*G, nx.diameter(G, weight='w'))"
    )
    printed = subprocess.check_output([sys.executable, "-c", program], input=stored)
    assert printed.split() == b"a b c 5".split()
    loaded = pickle.loads(stored)
    assert nx.diameter(loaded, backend="fastasp") == 2
    assert nx.diameter(loaded, weight="w", backend="fastasp") == 5


def test_a_conversion_in_an_older_pickle_is_made_anew():
    # The opcodes that make an empty Converted. BUILD then hands it the state.
    start = b"cfastasp._interop.nx_functions\nConverted\n)\x81"
    state = pickle.dumps({"original": nx.path_graph(4), "_graph": "another layout"}, 2)
    converted = pickle.loads(start + state[:-1] + pickle.BUILD + pickle.STOP)
    assert nx_functions.diameter(converted) == 3


def test_a_view_follows_its_graph():
    G = nx.path_graph(5)
    view = G.subgraph(range(4))
    assert nx.diameter(view, backend="fastasp") == 3
    G.add_edge(0, 3)
    assert nx.diameter(view, backend="fastasp") == 2


def test_the_info_lists_each_function_and_loads_nothing():
    assert set(fastasp_networkx_info.get_info()["functions"]) == set(nx_functions.__all__)
    program = "import sys, networkx; print(*(name for name in sys.modules if 'fastasp' in name))"
    loaded = subprocess.check_output([sys.executable, "-c", program]).split()
    assert b"fastasp_networkx_info" in loaded and b"fastasp" not in loaded
