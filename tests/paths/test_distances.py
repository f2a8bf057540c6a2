"""`bfs` and the distance matrix in hops, against igraph."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fastasp as fa
from tests.support import graphs, path_graph, random_graph, true_distances, within

METHODS = st.sampled_from(["bitset", "bfs"])
CUTOFFS = st.none() | st.integers(0, 5)


@given(graphs(min_nodes=1), st.data(), CUTOFFS, st.booleans())
def test_bfs_with_starting_levels(g, data, cutoff, reverse):
    starts = data.draw(st.dictionaries(st.sampled_from(g.nodes), st.integers(0, 6)))
    matrix = true_distances(g).T if reverse else true_distances(g)
    options = [np.where(matrix[v] < 0, 999, matrix[v] + level) for v, level in starts.items()]
    least = np.min([*options, np.full(g.num_nodes, 999)], axis=0)
    expected = within(np.where(least == 999, -1, least), cutoff)
    for bfs in (fa.bfs, fa.reference.bfs):
        found = bfs(g, starts, cutoff=cutoff, reverse=reverse)
        assert found.dtype == np.int32 and np.array_equal(found, expected)


@pytest.mark.parametrize("directed", [False, True])
def test_bfs_where_bottom_up_steps_pay(directed):
    g = random_graph(1500, 15_000, directed=directed)
    matrix = true_distances(g)
    assert np.array_equal(fa.bfs(g, 7), matrix[7])
    assert np.array_equal(fa.bfs(g, [7, 9, 7], reverse=True), matrix[:, [7, 9]].min(axis=1))
    assert np.array_equal(fa.bfs(g, {7: 0, 9: 2}), np.minimum(matrix[7], matrix[9] + 2))


def test_a_distant_starting_level_is_not_counted_up_to():
    assert fa.bfs(fa.Graph([(0, 1), (2, 3)]), {0: 0, 2: 10**9}).tolist() == [0, 1, 10**9, 10**9 + 1]


@given(g=graphs(min_nodes=1), data=st.data(), cutoff=CUTOFFS, method=METHODS)
def test_any_sources_and_targets(tier, g, data, cutoff, method):
    sources, targets = (data.draw(st.none() | st.lists(st.sampled_from(g.nodes))) for _ in "st")
    rows, columns = (g.nodes if nodes is None else nodes for nodes in (sources, targets))
    expected = within(true_distances(g)[rows][:, columns], cutoff)
    assert np.array_equal(fa.distances(g, sources, targets, cutoff=cutoff, method=method), expected)


@pytest.mark.parametrize("dtype", ["int8", "int16", "int32", "int64", "float32", "float64"])
@pytest.mark.parametrize("m", [1300, 12_000])
def test_every_dtype_over_several_blocks(tier, dtype, m):
    g = random_graph(1100, m, directed=True)
    expected = true_distances(g)
    expected = np.where(expected < 0, np.inf, expected) if "float" in dtype else expected
    for method in ("bitset", "bfs"):
        found = fa.distances(g, dtype=dtype, method=method, threads=2)
        assert found.dtype == dtype and np.array_equal(found, expected)


def test_out_may_be_mapped_or_strided(tmp_path):
    g = random_graph(40, 60)
    mapped = np.memmap(tmp_path / "d", np.int8, "w+", shape=(40, 40))
    for out in (mapped, np.empty((80, 80), np.int16).T[::-2, ::2]):
        assert fa.distances(g, out=out) is out and np.array_equal(out, true_distances(g))


def test_overflow_is_an_error_only_for_a_pair_that_was_asked_for():
    g = path_graph(200)
    assert fa.distances(g, [0], [127], dtype="int8")[0, 0] == 127
    with pytest.raises(OverflowError, match="int8"):
        fa.distances(g, [0], [128], dtype="int8")


def test_a_matrix_too_large_is_refused_with_its_size():
    with pytest.raises(MemoryError, match="14.6 TiB.*memmap"):
        fa.distances(fa.Graph([], nodes=range(2_000_000)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda g: fa.bfs(g, 0, cutoff=-1), "cutoff must be at least 0"),
        (lambda g: fa.bfs(g, {0: -1}), "level of 0 must be at least 0"),
        (lambda g: fa.bfs(g, {0: 2**31}), "too large"),
        (lambda g: fa.bfs(g, [0, 9]), "9 is not a node"),
        (lambda g: fa.distances(g, out=np.empty((2, 3))), r"shape \(2, 3\)"),
        (lambda g: fa.distances(g, out=np.empty((3, 3), ">i4")), "byte order"),
        (lambda g: fa.distances(g, dtype="uint8"), "uint8"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(fa.FastaspError, match=message):
        call(path_graph(3))
