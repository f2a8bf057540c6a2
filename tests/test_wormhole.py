"""The wormhole index: its estimates, its files and its commands."""

import io
import json
import pickle
import warnings
from itertools import pairwise, product
from pathlib import Path

import igraph
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._graph import binary
from fastasp._io.store import container
from tests import shapes
from tests.support import assert_is_path, graphs, path_graph, random_graph, true_distances

FIXTURE = Path(__file__).parent / "fixtures" / "index-v1.fastasp"
# The graph that FIXTURE indexes, with a core of 2 nodes.
STORED = fa.Graph([*pairwise("abcdefgha"), ("a", "x"), ("a", "y"), ("y", "z"), ("p", "q")])


def build(g, size):
    """An index with a core of `size` nodes, without the warning for a graph that has no core."""
    with warnings.catch_warnings(action="ignore"):
        return fa.WormholeIndex.build(g, core_size=size)


def assert_index(index, pairs):
    """An estimate is the length of a real path, and is exact up to a true distance of 2."""
    g = index.graph
    matrix = true_distances(g)
    estimates = index.pair_distances(*zip(*pairs, strict=True), threads=2).tolist()
    for (s, t), estimate in zip(pairs, estimates, strict=True):
        true = matrix[g.index(s), g.index(t)]
        assert estimate == true if true <= 2 else estimate >= true
        assert index.distance(s, t) == (None if true < 0 else estimate)
        assert_is_path(g, index.path(s, t), s, t, estimate)
        assert index.distance(s, t, exact=True) == (None if true < 0 else true)


@given(graphs(min_nodes=1, max_nodes=16, directed=False), st.integers(1, 6))
def test_every_answer_is_a_simple_path(g, size):
    assert_index(build(g, size), list(product(g.nodes, g.nodes)))


@pytest.mark.parametrize("size", [1, 30, 400])
@pytest.mark.parametrize(
    "make",
    [
        lambda: path_graph(700),
        lambda: random_graph(700, 800),
        lambda: shapes.grid(3, 200),
    ],
)
def test_far_from_the_core(make, size):
    g, rng = make(), np.random.default_rng(0)
    pairs = rng.integers(g.num_nodes, size=(150, 2)).tolist()
    near = [(v, v + step) for v in range(0, 590, 20) for step in (1, 2, 4, 9)]
    assert_index(build(g, size), [*pairs, *near, (0, g.num_nodes - 1)])


def test_the_inner_ring_takes_the_node_with_most_edges_into_it():
    star = [(0, v) for v in range(1, 7)]
    g = fa.Graph([*star, (1, 2), (1, 10), (1, 11), (1, 12), (3, 13), (3, 14)])
    index = build(g, 3)
    assert (index.inner_ring, index.outer_ring) == ([0, 1, 2], [3, 4, 5, 6, 10, 11, 12])


def test_accuracy_is_measured():
    index = build(shapes.ring(40), 1)
    ring = index.accuracy(4000, seed=1)
    s, t = np.array([pair for pair in product(range(40), repeat=2) if pair[0] != pair[1]]).T
    true = np.minimum(abs(s - t), 40 - abs(s - t))
    errors = index.pair_distances(s, t) - true
    assert ring.exact == pytest.approx(np.mean(errors == 0), abs=0.03) and ring.exact < 1
    assert ring.within_2 == pytest.approx(np.mean(errors <= 2), abs=0.03)
    assert ring.worst_error == errors.max()
    assert fa.WormholeIndex.build(fa.Graph([])).accuracy().samples == 0


def test_graphs_that_it_does_not_suit():
    grid = igraph.Graph.Lattice([40, 40], circular=False)
    with pytest.raises(ValueError, match="no core.*exact search.*core_size="):
        fa.WormholeIndex.build(grid)
    assert fa.WormholeIndex.build(grid, core_size=100).distance(0, 39) >= 39
    with pytest.raises(ValueError, match="directed"):
        fa.WormholeIndex.build(path_graph(3, directed=True))


def test_saved_indexes_open(tmp_path):
    build(STORED, 2).save(tmp_path / "i")
    copies = [fa.WormholeIndex.load(p, mmap=m) for p in (FIXTURE, tmp_path / "i") for m in (0, 1)]
    for index in [*copies, pickle.loads(pickle.dumps(copies[1]))]:
        assert index.graph.edges == STORED.edges and index.core_size == 2
        assert_index(index, list(product(STORED.nodes, repeat=2)))
    assert fa.read(FIXTURE).edges == STORED.edges


def test_damaged_files_are_refused(tmp_path):
    data = FIXTURE.read_bytes()
    for damaged in (
        data[:-1],  # cut short
        data[:-99] + b"\x7f" + data[-98:],  # a changed byte
        data[:8] + b"\2" + data[9:],  # another version
        b"a b",  # an edge list
    ):
        with pytest.raises(fa.ReadError):
            fa.WormholeIndex.load(io.BytesIO(damaged))
    STORED.save(tmp_path / "g")
    with pytest.raises(fa.ReadError, match="not an index"):
        fa.WormholeIndex.load(tmp_path / "g")


@given(st.data())
def test_a_forged_index_is_never_followed_out_of_bounds(tmp_path, data):
    index = build(STORED, 3)
    contents = binary.packed("wormhole", STORED._parts, STORED._adjacency)
    contents.arrays.update({name: array.copy() for name, array in index._arrays().items()})
    array = contents.arrays[data.draw(st.sampled_from(list(index._arrays())))]
    value = data.draw(st.integers(-2, 14) | st.sampled_from([127, 2**31 - 1]))
    array.flat[data.draw(st.integers(0, array.size - 1))] = np.array(value).astype(array.dtype)
    container.write(tmp_path / "i", contents)
    try:
        forged = fa.WormholeIndex.load(tmp_path / "i")
        paths = [forged.path(s, t) for s, t in product(STORED.nodes, repeat=2)]
    except ValueError as error:
        assert "damaged" in str(error) or "inconsistent" in str(error)
    else:
        assert all(set(path or ()) <= set(STORED.nodes) for path in paths)


def test_the_commands(cli, file, tmp_path):
    ring = file("".join(f"{v} {(v + 1) % 12}\n" for v in range(12)) + "0 20\n30 31\n")
    assert "within +2" in cli("index", ring, tmp_path / "i", "--core-size", 1).stdout
    assert cli("path", ring, 5, 8).stdout.endswith("5,8,3,False,5 -- 6 -- 7 -- 8,1\n")
    (row,) = json.loads(cli("path", tmp_path / "i", 5, 8, "--json").stdout)
    # The estimate goes the long way round, through the core at node 0.
    assert (row["distance"], row["estimate"], len(row["path"])) == (9, True, 10)
    pairs = file("from,to\n5,8\n1,30\n", "pairs.csv")
    exact = cli("path", tmp_path / "i", "--pairs", pairs, "--exact").stdout
    assert exact == "source,target,distance,estimate\n5,8,3,False\n1,30,,False\n"


def test_a_first_pair_of_names_is_not_a_header(cli, file):
    graph, pairs = file("1 2\n2 x\nx y\n"), file("x y\n1 2\n", "pairs")
    assert cli("path", graph, "--pairs", pairs).stdout.split()[1:] == ["x,y,1,False", "1,2,1,False"]
