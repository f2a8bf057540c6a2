"""`Graph.relabel`, which renames and merges nodes."""

import pickle
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest

import fastasp as fa
from tests.graph.support import RING


def test_relabel():
    g = RING.relabel({1: "a", 2: 3, 3: 2, 4: None, 5: "", 99: "z"})
    assert g.nodes == ["a", 3, 2, 4, 5] and g.node_data["id"].tolist() == RING.nodes
    assert fa.shortest_path(g, "a", 2, length="km") == ["a", 3, 2]
    assert pickle.loads(pickle.dumps(g)).relabel("id").edges == RING.edges
    assert RING.relabel(pd.Series({1: "a", 2: None}, dtype="string")).nodes == ["a", 2, 3, 4, 5]
    gaps = fa.Graph([("a", "b")], node_data={"entrez": [7157, None]})
    assert repr(gaps.relabel("entrez").nodes) == "[7157, 'b']"


@pytest.mark.parametrize("nodes", [[1, 5, 10**12], ["a", 1, "c"], [(1, 2), [3], 1]])
def test_a_dict_renames_as_any_other_mapping_does(nodes):
    """A dict is asked for each label if they are all plain. Other mappings are gone through."""
    g = fa.Graph([nodes[:2], nodes[1:]])
    names = {1.0: np.str_("x"), np.int64(5): np.int64(6), "a": " ", "c": 7, (1, 2): "y", "z": 0}
    wanted = {1: "x", 5: 6, "c": 7, (1, 2): "y"}
    expected = [v if isinstance(v, list) else wanted.get(v, v) for v in nodes]
    for mapping in names, MappingProxyType(names):
        assert repr(list(g.relabel(mapping).nodes)) == repr(expected)


def test_merging():
    with pytest.raises(ValueError, match=r"1 and 3 would both be 'x'.*merge=True"):
        RING.relabel({1: "x", 3: "x"})
    with pytest.raises(ValueError, match="1 and 5 would both be 5"):
        RING.relabel({1: 5})
    g = RING.relabel({2: "x", 5: "x"}, merge=True)
    assert g.edges == [(1, "x"), ("x", 3), (3, 4), (4, 1), (4, "x")]
    assert g.node_data["id"].tolist() == [1, 2, 3, 4] and g.degrees().tolist() == [2, 3, 2, 3]


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ("symbol", "the nodes have no column 'symbol'"),
        (["a"], "must be a mapping.*not a list"),
        (pd.Series(["a", "b"], [1, 1]), "1 has two names, 'a' and 'b'"),
    ],
)
def test_bad_names(names, message):
    with pytest.raises(fa.FastaspError, match=message):
        RING.relabel(names)
