"""Graphs to and from NetworkX, igraph, matrices and data frames."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from scipy import sparse

import fastasp as fa
from tests.support import described, graphs

RICH = fa.Graph(
    [("a", "b"), ("a", "b"), ("b", "c"), ("c", "c")],
    nodes=["a", "b", "c", "lone"],
    directed=True,
    node_data={"kind": ["x", None, "y", "z"]},
    edge_data={"w": [1.5, None, 2.0, 3.0], "n": [1, 2, 3, 2**60]},
)
FRAMES = [pd.DataFrame, pl.DataFrame, pa.table]


def test_round_trips():
    assert described(fa.Graph.from_networkx(RICH.to_networkx())) == described(RICH)
    assert described(fa.Graph.from_igraph(RICH.to_igraph())) == described(RICH)
    assert described(pickle.loads(pickle.dumps(RICH))) == described(RICH)
    assert type(RICH.simple().to_networkx()) is nx.DiGraph


@given(graphs(min_nodes=1))
def test_peers_are_accepted_as_the_first_argument(g):
    for peer in (g.to_networkx(), g.to_igraph(), g.to_scipy()):
        assert fa.path_stats(peer) == fa.path_stats(g)


def test_networkx_views_and_tuple_labels():
    view = nx.grid_2d_graph(3, 3).subgraph([(0, 0), (0, 1), (0, 2)])
    assert fa.path_stats(view, sources=(0, 0)).histogram == [0, 1, 1]
    assert fa.bfs(fa.Graph(view.edges), view.nodes).tolist() == [0, 0, 0]


def test_repeated_igraph_names_are_not_merged():
    peer = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]})
    with pytest.warns(fa.FastaspWarning, match="share a name"):
        assert fa.Graph.from_igraph(peer).edges == [(0, 1)]


@pytest.mark.parametrize("index_type", [np.int32, np.int64])
@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("kind", [sparse.coo_array, sparse.coo_matrix])
def test_every_sparse_format(kind, form, index_type):
    at = np.array([[0, 1, 2], [1, 2, 0]], index_type)
    # The stored zero is no edge, and must stay in the caller's matrix.
    matrix = kind(([2.0, 3.0, 0.0], tuple(at)), shape=(3, 3)).asformat(form)
    stored = matrix.nnz
    g = fa.Graph.from_adjacency(matrix)
    assert (g.edges, g.directed) == ([(0, 1), (1, 2)], True)
    assert g.edge_data["weight"].tolist() == [2, 3] and matrix.nnz == stored


def test_dense_matrices():
    assert fa.Graph.from_adjacency(np.array([[1, 1], [1, 0]], bool)).edges == [(0, 0), (0, 1)]
    assert fa.Graph.from_adjacency([[0, 1], [2, 0]]).directed
    assert fa.Graph.from_adjacency([[0, 0], [2, 0]], directed=False).edges == [(1, 0)]
    shuffled = pd.DataFrame([[1, 0], [0, 0]], index=["a", "b"], columns=["b", "a"])
    assert fa.Graph.from_adjacency(shuffled).edges == [("a", "b")]


def test_ambiguous_and_bad_matrices():
    assert fa.Graph.from_adjacency([[0, 0.3 + 1e-8], [0.3, 0]]).edges == [(0, 1)]
    assert not fa.Graph.from_adjacency([[0, 0.3 + 1e-8], [0.3, 0]]).directed
    for lopsided in [[0, 5], [1, 0]], [[0, 1], [5, 0]]:  # both entries are edges
        g = fa.Graph.from_adjacency(lopsided, directed=False)
        assert fa.distances(g, length="weight")[0, 1] == 1
        assert fa.distances(g, strength="weight")[0, 1] == 0.2
    rounded = fa.Graph.from_adjacency([[np.nan, 2, np.inf], [2 + 1e-13, np.inf, 1], [np.inf, 1, 0]])
    assert (rounded.directed, rounded.edges) == (False, [(0, 1), (1, 2)])
    with pytest.raises(ValueError, match="NaN in row 'a', column 'b'"):
        fa.Graph.from_adjacency([[0, np.nan], [0, 0]], nodes=["a", "b"])
    with pytest.raises(ValueError, match="square"):
        fa.Graph.from_adjacency(np.zeros((2, 3)))


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize("labels", [("a", "b", "c"), (5, 2**60, -1)])
def test_frames(frame, labels):
    a, b, c = labels
    g = fa.Graph.from_frame(frame({"w": [0.5, 2.0], "s": [a, b], "t": [b, c]}), "s", "t")
    assert (g.edges, g.edge_data["w"].tolist()) == ([(a, b), (b, c)], [0.5, 2])
    with pytest.raises(ValueError, match="'t' is null in row 1"):
        fa.Graph.from_frame(frame({"s": [a, b], "t": [b, None]}), "s", "t")
    with pytest.raises(ValueError, match="no column 'u'"):
        fa.Graph.from_frame(frame({"s": [a], "t": [b]}), "s", "u")


def test_ends_of_different_types_keep_their_values():
    frame = pd.DataFrame({"s": np.array([2**60 + 1], np.uint64), "t": [-1], "u": ["x"]})
    assert fa.Graph.from_frame(frame, "s", "t").nodes == [2**60 + 1, -1]
    assert fa.Graph.from_frame(frame, "t", "u").nodes == [-1, "x"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fa.Graph(nx.grid_2d_graph(2, 2)), "from_networkx"),
        (lambda: fa.Graph(pd.DataFrame({"s": ["a"], "t": [None]})), "null in row 0"),
        (
            lambda: fa.Graph.from_adjacency(pd.crosstab(pd.Series([*"abc"]), pd.Series([*"bcd"]))),
            "same labels",
        ),
        (lambda: fa.Graph.from_frame(pl.LazyFrame({"s": [1], "t": [2]}), "s", "t"), "collect"),
        (lambda: fa.Graph.from_igraph(nx.Graph()), "igraph"),
    ],
)
def test_objects_that_would_be_misread_are_refused(call, message):
    with pytest.raises(fa.FastaspError, match=message):
        call()


def test_to_igraph_keeps_both_of_the_columns_name_and_name_():
    data = {"name": ["x", "y"], "name_": [1, 2]}
    nodes = fa.Graph([("a", "b")], node_data=data).to_igraph().vs
    assert (nodes["name"], nodes["name_"], nodes["name__"]) == (["a", "b"], [1, 2], ["x", "y"])


@pytest.mark.parametrize("labels", [[1, 2, 3], ["a", "b", "c"]])
def test_an_arrow_table_in_chunks(labels):
    a, b, c = labels
    chunks = {"s": [[a], [b]], "t": [[b], [c]], "w": [[1], [None]]}
    table = pa.table({name: pa.chunked_array(parts) for name, parts in chunks.items()})
    g = fa.Graph.from_frame(table, "s", "t")
    assert g.edges == [(a, b), (b, c)]
    np.testing.assert_array_equal(g.edge_data["w"], [1, np.nan])


def test_a_dict_of_lists_keeps_its_labels():
    for sources, targets in ([(0, 1), (1, 2)], [(1, 2), (2, 3)]), ([1, "a"], [2, 1]):
        g = fa.Graph.from_frame({"s": sources, "t": targets}, "s", "t")
        assert g.edges == list(zip(sources, targets, strict=True))
    for targets, message in ([3], "2 sources for 1 targets"), (np.eye(2), "one label in each row"):
        with pytest.raises(ValueError, match=message):
            fa.Graph.from_frame({"s": [1, 2], "t": targets}, "s", "t")


def test_from_frame_takes_nodes():
    frame = pd.DataFrame({"s": ["a"], "t": ["b"]})
    assert fa.Graph.from_frame(frame, "s", "t", nodes=["c", "b", "a"]).nodes == ["c", "b", "a"]
    nodes = pd.DataFrame({"gene": ["b", "c", "a"], "size": [1, 2, 3]})
    g = fa.Graph.from_frame(frame, "s", "t", nodes=nodes)
    assert (g.nodes, g.edges) == (["b", "c", "a"], [("a", "b")])
    assert g.node_data["size"].tolist() == [1, 2, 3]
    with pytest.raises(fa.NodeNotFound, match="'b', an end of an edge"):
        fa.Graph.from_frame(frame, "s", "t", nodes=["a"])


def test_times_in_nanoseconds_stay_times():
    times = np.array(["2020-01-02", "NaT"], "datetime64[ns]")
    g = fa.Graph([(0, 1), (1, 2)], edge_data={"when": times})
    for first in g.to_networkx()[0][1]["when"], g.to_igraph().es["when"][0]:
        assert isinstance(first, np.datetime64) and first == times[0]
    assert g.to_networkx()[1][2] == {}


def test_a_renamed_column_replaces_no_other(tmp_path):
    fa.Graph([(0, 1)], edge_data={"source_3": [7], "source": [8]}).save(tmp_path / "g.csv")
    assert (tmp_path / "g.csv").read_text().split()[1] == "0,1,7,8"
