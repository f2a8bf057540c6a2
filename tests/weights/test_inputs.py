"""What `length=` and `strength=` take, and what they refuse."""

import pickle
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csgraph, csr_array

import fastasp as fa
from fastasp import reference
from fastasp._base.errors import MissingColumnError
from tests.support import path_graph, random_graph
from tests.weights.support import assert_close, by_igraph, fields, weighted

pytestmark = pytest.mark.filterwarnings("error")

G = fa.Graph([("a", "b"), ("b", "c"), ("c", "a")], edge_data={"km": [1, 2, 4]})
# Each call, and the arguments that it needs after the graph.
CALLS = {
    fa.path_stats: (),
    fa.average_shortest_path: (),
    fa.estimate_path_stats: (),
    fa.distances: (),
    fa.node_stats: (),
    fa.local_efficiency: (),
    fa.diameter: (),
    fa.radius: (),
    fa.center: (),
    fa.periphery: (),
    fa.shortest_path: ("a", "c"),
    fa.pair_distances: (["a"], ["c"]),
    fa.knockouts: ([["a"]],),
    fa.single_knockouts: (),
    fa.attack: (),
    reference.path_stats: (),
    reference.shortest_path: ("a", "c"),
}
every_call = pytest.mark.parametrize("call", CALLS, ids=lambda call: call.__name__)


@every_call
def test_a_column_an_array_and_a_strength_are_alike(call):
    expected = repr(call(G, *CALLS[call], length="km"))
    assert expected != repr(call(G, *CALLS[call]))
    assert repr(call(G, *CALLS[call], length=[1, 2, 4])) == expected
    assert repr(call(G, *CALLS[call], strength=[1, 0.5, 0.25])) == expected
    for peer in (G.to_networkx(), G.to_igraph()):
        assert repr(call(peer, *CALLS[call], length="km")) == expected


@every_call
def test_every_call_refuses_the_same(call):
    for options, error, message in [
        ({"weight": "km"}, TypeError, "takes no weight.*length=.*strength="),
        ({"weights": "km"}, TypeError, "takes no weight"),
        ({"length": "km", "strength": "km"}, ValueError, "not both"),
        ({"length": [1, -2, 4]}, ValueError, r"edge \('b', 'c'\) has the negative length -2\. To"),
        ({"strength": "miles"}, MissingColumnError, "'miles'.*'km'"),
    ]:
        with pytest.raises(error, match=message) as caught:
            call(G, *CALLS[call], **options)
        assert isinstance(caught.value, fa.FastaspError)


@pytest.mark.parametrize(
    "values",
    [
        (1, 2, 4),
        [1.0, Fraction(2), Decimal(4)],
        np.array([1, 2, 4], "u1"),
        np.array([1, 2, 4], ">f4"),
        np.array([1, 2, 4], object),
        np.array([4.0, 0, 2, 0, 1])[::-2],
        np.ma.array([1, 2, 4]),
        pd.Series([1, 2, 4], index=[2, 1, 0]),
        pd.Series([1, 2, 4], dtype="Int64"),
    ],
)
def test_any_sequence_of_numbers(values):
    assert fa.path_stats(G, length=values) == fa.path_stats(G, length="km")


def test_the_values_are_neither_changed_nor_kept():
    values = np.array([1, -0.0, 4])
    assert fa.diameter(G, length=values) == 1 and np.signbit(values[1]) and values.flags.writeable
    values[1] = 2
    assert fa.diameter(G, length=values) == 3


def test_a_derived_graph_has_its_own_lengths():
    assert fa.diameter(G, length="km") == 3 and fa.diameter(G, strength="km") == 0.75
    assert fa.diameter(G.with_edge_data(km=[5, 5, 5]), length="km") == 5
    assert fa.diameter(G.subgraph(["a", "c"]), length="km") == 4
    assert fa.diameter(pickle.loads(pickle.dumps(G)), length="km") == 3
    assert fa.diameter(G) == 1
    g = weighted(random_graph(30, 90, directed=True))
    assert_close(fa.distances(g, length="km"), fa.distances(g.reverse(), length="km").T)


def test_lengths_and_strengths_of_zero_and_infinity():
    g = path_graph(3)
    expected = [[0, 0, np.inf], [0, 0, np.inf], [np.inf, np.inf, 0]]
    for how in ({"length": [0, np.inf]}, {"strength": [np.inf, 0]}, {"strength": [np.inf, -0.0]}):
        assert fa.distances(g, **how).tolist() == expected
        assert fields(fa.path_stats(g, **how)) == (2, 4, 0, 0, 0, 0)
        assert fa.node_stats(g, **how)["harmonic"].tolist() == [0, 0, 0]


@pytest.mark.parametrize("tiny", [5e-324, 1e-308])
def test_lengths_whose_inverses_overflow(tiny):
    g, km = path_graph(3), [tiny, tiny]
    assert fields(fa.path_stats(g, length=km))[-2:] == (2 * tiny, np.inf)
    assert fa.estimate_path_stats(g, length=km).efficiency == np.inf
    assert fa.node_stats(g, length=km)["closeness"].min() > 1e307
    assert fa.center(g, length=km) == [1]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx_graphs(kind):
    g, peer = weighted(random_graph(20, 70)), nx.empty_graph(20, kind)
    peer.add_weighted_edges_from(np.c_[g._ends.astype(object), g.edge_data["km"]], "km")
    truth = nx.floyd_warshall_numpy(peer, weight="km")
    assert_close(fa.distances(peer, length="km"), truth)
    assert_close(fa.distances(peer, length=[km for *_, km in peer.edges(data="km")]), truth)
    peer.add_edge(0, 20)
    with pytest.raises(ValueError, match=r"edge \(0, 20\) has no length"):
        fa.distances(peer, length="km")


@pytest.mark.parametrize("directed", [False, True])
def test_igraph_graphs_and_sparse_matrices(directed):
    g = weighted(random_graph(20, 70, directed=directed))
    peer = igraph.Graph(20, g.edges, directed, edge_attrs={"km": g.edge_data["km"].tolist()})
    assert_close(fa.distances(peer, length="km"), by_igraph(g))
    assert_close(fa.distances(peer, length=peer.es["km"]), by_igraph(g))
    matrix = csr_array((g.edge_data["km"], tuple(g._ends.T)), (20, 20))
    matrix = matrix if directed else matrix + matrix.T
    assert_close(fa.distances(matrix, length="weight"), csgraph.dijkstra(matrix))
    assert_close(fa.distances(matrix, strength="weight"), csgraph.dijkstra(matrix.power(-1)))


@pytest.mark.parametrize("kind", ["length", "strength"])
@pytest.mark.parametrize(
    ("values", "error", "message"),
    [
        ([1, -np.inf, -1], ValueError, r"\('b', 'c'\) has the negative .* 2 edges in all"),
        ([1, 2, np.nan], ValueError, r"\('c', 'a'\) has no \w+ \(NaN\)\. To drop such edges"),
        ([1, None, 2], ValueError, r"\('b', 'c'\) has no "),
        (np.ma.array([1, 2, 3], mask=[0, 1, 0]), ValueError, r"\('b', 'c'\) has no "),
        (["1", "far", "3"], TypeError, r"\('b', 'c'\) has the \w+ 'far', which is not a number"),
        (np.array(["1", "2,5", "3"]), ValueError, "'2,5', a comma or a point"),
        ([1, 2j, 3], TypeError, r"\('b', 'c'\).*not a number"),
        ([1, 10**400, 3], TypeError, r"\('b', 'c'\).*a float can hold"),
        (np.array([1, 2, 3], "m8[ns]"), TypeError, "not a number"),
        (np.ones((3, 2)), ValueError, r"the shape \(3, 2\), for 3 edges"),
    ],
)
def test_bad_values_are_named(kind, values, error, message):
    for g, given in ((G, values), (G.with_edge_data(x=values), "x")):
        with pytest.raises(error, match=message) as caught:
            fa.path_stats(g, **{kind: given})
        assert isinstance(caught.value, fa.FastaspError)


@pytest.mark.parametrize("kind", ["length", "strength"])
def test_the_remedy_for_an_array_works(kind):
    values = np.array([2, -1, np.nan])
    with pytest.raises(ValueError, match="To drop such edges") as caught:
        fa.path_stats(G, **{kind: values})
    remedy = str(caught.value).split(" use ")[1]
    options = eval(f"dict({remedy})", {"numpy": np, "values": values})
    assert fa.path_stats(G, **options).pairs == 2


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"length": [1, 2]}, ValueError, "length has 2 values, for 3 edges"),
        ({"strength": np.ones(4)}, ValueError, "strength has 4 values, for 3 edges"),
        ({"length": 2.5}, TypeError, "must name a column"),
        ({"length": {("a", "b"): 1}}, TypeError, "must name a column"),
        ({"length": lambda s, t, data: 1}, TypeError, "must name a column"),
        ({"length": [1, 1e308, 1]}, OverflowError, r"\('b', 'c'\).*overflow"),
        ({"strength": [1, 5e-324, 1]}, OverflowError, r"\('b', 'c'\).*overflow"),
        ({"length": [1e39] * 3, "dtype": "float32"}, OverflowError, "does not fit float32"),
        ({"length": "km", "dtype": "int32"}, ValueError, "need float32 or float64, not int32"),
        ({"length": "km", "cutoff": -0.5}, ValueError, "at least 0"),
        ({"length": "km", "cutoff": -(10**400)}, ValueError, "at least 0"),
        ({"length": "km", "cutoff": np.nan}, ValueError, "at least 0"),
        ({"length": "km", "cutoff": "2"}, TypeError, "must be a number"),
    ],
)
def test_bad_options(options, error, message):
    for call in (fa.distances, fa.pair_distances):
        with pytest.raises(error, match=message) as caught:
            call(G, *CALLS[call], **options)
        assert isinstance(caught.value, fa.FastaspError)


def test_out_must_hold_floats_that_fit():
    with pytest.raises(ValueError, match="need float32 or float64"):
        fa.distances(G, length="km", out=np.empty((3, 3), int))
    out = np.empty((3, 3), "f4")
    with pytest.raises(OverflowError, match="float32"):
        fa.distances(G, length=[1, 1e39, 1e39], out=out, method="bitset")
    assert fa.distances(G, length=[1, 1e39, 1e39], out=out, cutoff=9)[0].tolist() == [0, 1, np.inf]


@pytest.mark.parametrize(
    "cutoff", [2, 2.5, np.float32(2), np.float16(2), np.int8(2), Fraction(5, 2)]
)
def test_a_cutoff_is_any_number(cutoff):
    assert fa.path_stats(G, length="km", cutoff=cutoff).pairs == 4


@pytest.mark.parametrize("cutoff", [np.inf, 10**400, np.finfo(float).max])
def test_a_huge_cutoff_joins_no_components(cutoff):
    assert fa.path_stats(G, length=[1, np.inf, np.inf], cutoff=cutoff).pairs == 2


def test_the_longest_lengths_allowed_overflow_nowhere():
    g, km = path_graph(200), np.full(199, np.finfo(float).max / 201**3)
    assert_close(fa.path_stats(g, length=km).total / km[0], fa.path_stats(g).total)
    assert_close(fa.radius(g, length=km) / km[0], 100)
    assert np.isfinite(fa.estimate_path_stats(g, 9, length=km, seed=1).interval).all()


@pytest.mark.parametrize("options", [{}, {"length": "km"}, {"strength": [1, np.inf, 1]}])
def test_wang_needs_finite_strengths(options):
    with pytest.raises(ValueError, match='variant="wang" needs strength'):
        fa.local_efficiency(G, variant="wang", **options)


def test_a_full_matrix_is_measured_in_hops_unless_told():
    full = csr_array([[0, 0.5, 0.1], [0.5, 0, 0.5], [0.1, 0.5, 0]])
    assert fa.diameter(full, strength="weight") == 4
    assert fa.diameter(full) == 1
