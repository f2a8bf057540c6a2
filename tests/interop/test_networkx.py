import subprocess
import sys
import types

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import fastasp_networkx_info
from fastasp._interop import nx_functions
from tests.support import graphs

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")

CALLS = [
    *(
        (name, {})
        for name in nx_functions.__all__
        if hasattr(nx, name) and "single" not in name and "subset" not in name
    ),
    ("closeness_centrality", {"u": 1, "wf_improved": False}),
    ("closeness_vitality", {"node": 1}),
    ("harmonic_centrality", {"nbunch": [0, 1, 99], "sources": [1, 2]}),
    ("eccentricity", {"v": 1}),
    ("eccentricity", {"v": [0, 2]}),
    ("single_source_shortest_path_length", {"source": 2, "cutoff": 1.5}),
    ("single_target_shortest_path_length", {"target": 2}),
    ("all_pairs_shortest_path_length", {"cutoff": -1}),
]


def outcome(name, G, **options):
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


@pytest.mark.parametrize(("name", "options"), CALLS)
@given(g=graphs(max_nodes=7))
def test_same_values_types_and_exceptions(name, options, g):
    G = g.to_networkx()
    assert_same(outcome(name, G, backend="fastasp", **options), outcome(name, G, **options))


def test_lengths_come_level_by_level():
    lengths = nx.single_source_shortest_path_length(nx.path_graph(4), 3, backend="fastasp")
    assert list(lengths) == [3, 2, 1, 0]


def test_a_view_follows_its_graph():
    G = nx.path_graph(5)
    view = G.subgraph(range(4))
    assert nx.diameter(view, backend="fastasp") == 3
    G.add_edge(0, 3)
    assert nx.diameter(view, backend="fastasp") == 2


def test_the_info_lists_each_function_and_loads_nothing():
    assert list(fastasp_networkx_info.get_info()["functions"]) == nx_functions.__all__
    program = "import sys, networkx; print(*(name for name in sys.modules if 'fastasp' in name))"
    loaded = subprocess.check_output([sys.executable, "-c", program]).split()
    assert b"fastasp_networkx_info" in loaded and b"fastasp" not in loaded
