"""No argument reaches C unchecked, even one that the Python layer would never pass."""

import numpy as np
import pytest

import fastasp as fa
from fastasp._base.query import NO_CUTOFF, Plan, forcing, query_of
from fastasp._base.run import Run
from fastasp._native import core
from tests.support import path_graph

G = path_graph(4)
# G's neighbour lists without lengths (A) and with them (W), and a query for all pairs.
A, ALL = G._adjacency, query_of()
W = G._with_edges.with_lengths(Run(), np.ones(3))


def ints(*values):
    return np.array(values, np.int32)


def lists(items):
    """One list of these items, as the kernels take lists: (offsets, items)."""
    return np.array([0, len(items)], np.uint32), items


def histogram(**fields):
    return core.histogram(Run(), A, ALL._replace(**fields))


def histogram_by(plan):
    with forcing(plan):
        return core.histogram(Run(), A, query_of())


NOTHING = lists(ints())
# Each argument of a kernel that is an array of nodes, as a call that passes two nodes there.
TAKES_NODES = {
    "build_adjacency": lambda v: core.build_adjacency(Run(), 4, v.reshape(1, 2), False),
    "group": lambda v: core.group(Run(), 4, v),
    "with_edges": lambda v: A.with_edges(v.reshape(1, 2)),
    "histogram's sources": lambda v: histogram(sources=v),
    "histogram's targets": lambda v: histogram(targets=v),
    "source_totals": lambda v: core.source_totals(Run(), A, query_of(v)),
    "sources": lambda v: core.distances(Run(), A, query_of(v), np.empty((2, 4), np.int8)),
    "targets": lambda v: core.distances(Run(), A, query_of(None, v), np.empty((4, 2), np.int8)),
    "bfs": lambda v: core.bfs(Run(), A, v, ints(0, 0), 9),
    "nearest sets": lambda v: core.nearest_sums(Run(), A, lists(v), NOTHING),
    "nearest groups": lambda v: core.nearest_sums(Run(), A, lists(ints(0)), lists(v)),
    "pieces": lambda v: core.largest_pieces(Run(), A, lists(v)),
    "knocked-out nodes": lambda v: core.knockouts(Run(), A, lists(v), NOTHING, 0, False),
    "knocked-out edges": lambda v: core.knockouts(Run(), A, NOTHING, lists(v), 0, False),
    "pair_distances": lambda v: core.pair_distances(Run(), A, None, ints(0, 1), v, 9, False),
    "length_stats' sources": lambda v: core.path_sums(Run(), W, query_of(v)),
    "length_stats' targets": lambda v: core.path_sums(Run(), W, query_of(None, v)),
    "length_totals": lambda v: core.source_totals(Run(), W, query_of(v)),
    "length rows": lambda v: core.distances(Run(), W, query_of(v), np.empty((2, 4))),
    "length columns": lambda v: core.distances(Run(), W, query_of(None, v), np.empty((4, 2))),
    "length pairs' sources": lambda v: core.length_pair_distances(
        Run(), W, v, ints(0, 1), 9, False
    ),
    "length pairs' targets": lambda v: core.length_pair_distances(
        Run(), W, ints(0, 1), v, 9, False
    ),
    "find_portals": lambda v: core.find_portals(Run(), A, v),
    "bottleneck": lambda v: core.bottleneck(
        Run(), A.with_edges(G._ends), ints(0, 0, 0), np.ones(3, np.uint64), False, v, None, False
    ),
}
BAD_NODES = {
    "negative": ints(0, -1),
    "just too large": ints(0, 4),
    "huge": ints(0, 2**31 - 1),
    "int64": np.array([0, 1], np.int64),
    "NaN": np.array([0, np.nan], np.float32),
    "big-endian": np.array([0, 1], ">i4"),
    "strided": ints(0, 9, 1, 9)[::2],
}


@pytest.mark.parametrize("kernel", TAKES_NODES)
def test_arrays_of_nodes(kernel):
    good = ints(0, 1)
    good.setflags(write=False)
    TAKES_NODES[kernel](good)
    for bad in BAD_NODES.values():
        with pytest.raises((ValueError, BufferError)):
            TAKES_NODES[kernel](bad)


@pytest.mark.parametrize(
    "call",
    [
        lambda: core.Run(1, 9, 0, None),
        lambda: core.build_adjacency(Run(), core.MAX_NODES + 1, np.empty((0, 2), np.int32), False),
        lambda: A.with_edges(np.zeros((2, 3), np.int32)),
        lambda: A.edge_arcs(Run()),
        lambda: A.with_lengths(Run(), np.ones(3)),
        lambda: core.bottleneck(Run(), A, ints(), np.ones(0, np.uint64), False, None, None, False),
        lambda: histogram(cutoff=-1),
        lambda: histogram(shard=(0, 0)),
        lambda: histogram(shard=(-1, 2)),
        lambda: histogram(shard=(2, 2)),
        lambda: histogram(asked=ALL.asked[1:]),
        lambda: histogram(asked=(99, *ALL.asked[1:])),
        lambda: histogram(asked=(*ALL.asked[:6], 7, *ALL.asked[7:])),
        lambda: histogram_by(Plan(lanes=core.FEWEST_LANES // 2)),
        lambda: histogram_by(Plan(lanes=core.FEWEST_LANES + 64)),
        lambda: histogram_by(Plan(lanes=core.MOST_LANES * 2)),
        lambda: core.next_level(Run(), A, np.zeros((4, 2), np.uint8)),
        lambda: core.bfs(Run(), A, ints(0, 1), ints(1, 0), 9),
        lambda: core.bfs(Run(), A, ints(0), ints(NO_CUTOFF - 1), NO_CUTOFF),
        lambda: core.distances(Run(), A, ALL, np.empty((4, 3))),
        lambda: core.distances(Run(), A, ALL, np.empty((4, 4), object)),
        lambda: core.distances(Run(), A, ALL, np.broadcast_to(0, (4, 4))),
        lambda: core.knockouts(Run(), A, NOTHING, lists(ints(0)), 0, False),
        lambda: core.nearest_sums(Run(), A, (np.array([0, 5], np.uint32), ints(0)), NOTHING),
        lambda: core.nearest_sums(Run(), A, NOTHING, (np.array([0, 5], np.uint32), ints(0))),
        lambda: core.nearest_sums(
            Run(), A, lists(ints(0)), (np.array([0, 1], np.uint32), np.zeros((1, 2), np.int32))
        ),
        lambda: core.target_totals(Run(), A, query_of(ints(9))),
        lambda: core.betweenness(Run(), W, ALL, False, np.nan),
        lambda: core.pair_path(Run(), A, None, 0, 4),
        lambda: core.histogram(Run(), W, ALL),
        lambda: core.local_efficiency(Run(), A, True),
        lambda: core.length_pair_path(Run(), A, 0, 1),
        lambda: core.length_pair_distances(Run(), A, ints(0), ints(1), 9, False),
        lambda: core.path_sums(Run(), W, ALL._replace(max_length=-1.0)),
        lambda: core.path_sums(Run(), W, ALL._replace(max_length=np.nan)),
        lambda: core.path_sums(Run(), W, ALL._replace(shard=(2, 2))),
        lambda: core.distances(Run(), W, ALL, np.empty((4, 3))),
        lambda: core.distances(Run(), W, ALL, np.empty((4, 4), np.int64)),
        lambda: core.distances(Run(), W, ALL, np.empty((4, 4), np.float16)),
        lambda: core.distances(Run(), W, ALL, np.broadcast_to(0.0, (4, 4))),
        lambda: core.distances(Run(), W, ALL._replace(shard=(0, 2)), np.empty((4, 4))),
        lambda: core.length_pair_path(Run(), W, 0, 4),
        lambda: core.length_pair_path(Run(), W, -1, 0),
        lambda: core.length_pair_distances(Run(), W, ints(0, 1), ints(1), 9, False),
        lambda: core.length_pair_distances(Run(), W, ints(0), ints(1), np.nan, False),
        lambda: core.received_adjacency(A.out, None, (np.ones(5),)),
        lambda: core.received_adjacency(A.out, None, (np.full(6, -1.0),)),
        lambda: core.received_adjacency(A.out, None, (np.full(6, np.inf),)),
        lambda: core.received_adjacency(A.out, None, (np.ones(6, np.float32),)),
        lambda: core.received_adjacency(A.out, A.out, (np.ones(6),)),
        lambda: core.betweenness(Run(), A, query_of(ints(1, 1)), False),
        lambda: core.betweenness(Run(), A, query_of(ints(9)), True),
        lambda: core.pair_ns(Run(), A, ints(), ints(), ALL),
        lambda: core.pair_ns(Run(), W, ints(0), ints(9), ALL),
        lambda: core.histogram(Run(), A, ALL._replace(most_ns=1)),
        lambda: core.rewire(Run(), A, 1, -1, 0),
        lambda: core.rewire(Run(), A, 1, 1, 2),
        lambda: core.summarise(Run(), [A, None], 1),
        lambda: core.summarise(Run(), [A], 2),
        lambda: core.summarise_draws(Run(), [A], 1, 1, 0, 0),
        lambda: core.clustering(Run(), core.received_adjacency(A.out, None, (np.zeros(6),))),
        lambda: core.grow_core(Run(), A, 5),
        lambda: core.split(Run(), b"ab", 0, 3, 44, True, 9),
        lambda: core.number_fields(Run(), b"ab", np.array([1 << 40], np.uint64)),
    ],
)
def test_bad_values(call):
    with pytest.raises(ValueError):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: core.Adjacency(),
        lambda: core.components(Run(), None),
        lambda: core.components(Run(), core.Adjacency.__new__(core.Adjacency)),
        lambda: histogram(trace="trace"),
    ],
)
def test_bad_types(call):
    with pytest.raises(TypeError):
        call()


@pytest.mark.parametrize("dtype", [">i8", "<u2", "i1", ">f8", "uint64"])
def test_users_may_pass_any_layout(dtype):
    ends = np.array([[0, 9, 1], [1, 9, 2], [2, 9, 3]], dtype)[:, ::2]
    ends.setflags(write=False)
    g = fa.Graph(ends, edge_data={"capacity": ends[:, 1], "length": ends[::-1, 0]})
    assert fa.pair_distances(g, ends[::-1, 0], ends[:, 1]).tolist() == [1, 1, 3]
    assert fa.knockouts(g, ends)["pairs"].tolist() == [2, 0, 2]
    assert fa.bottleneck_paths(g, 0).best(3) == (1, 3)


def test_sizes_past_the_indices_are_refused():
    ends = np.broadcast_to(np.int32(0), (2**31, 2))
    with pytest.raises(OverflowError, match="at most"):
        fa.Graph._from_parts(G._labels, ends, False)
