from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t
from libc.stdlib cimport getenv

from fastasp._native cimport c

import numpy as np


cdef c.fa_matrix matrix_at(out) except *:
    require(out.dtype.str in ("|i1", "<i2", "<i4", "<i8", "<f4", "<f8"), "the type of out")
    cdef size_t address = out.__array_interface__["data"][0]
    return c.fa_matrix(
        <char *>address, out.itemsize, out.dtype.kind == "f", out.strides[0], out.strides[1]
    )


cdef c.fa_matrix matrix_for(c.fa_query query, out) except *:
    require(isinstance(out, np.ndarray) and out.flags.writeable, "out")
    out = out.view(np.ndarray)
    require(out.shape == (query.sources.count, query.targets.count), "the shape of out")
    return matrix_at(out)


def histogram(Run run not None, Adjacency g not None, asked):
    """The pairs at each number of hops. Empty if that would take over the query's `most_ns`."""
    require(g.lengths is None and asked.mass is None, "lengths or mass")
    cdef c.fa_query query = query_of(g, asked)
    cdef c.fa_path_sums sums
    result = np.zeros(g.graph.n + 1, np.int64)
    cdef int64_t[::1] counts = result
    with nogil:
        status = c.fa_path_stats(run.begin(), &g.graph, query, &counts[0], &sums)
    if status == c.FA_TOO_COSTLY:
        return []
    run.check(status)
    return result[:int(sums.longest) + 1].tolist()


def path_sums(Run run not None, Adjacency g not None, asked):
    cdef c.fa_query query = query_of(g, asked)
    cdef c.fa_path_sums sums
    with nogil:
        status = c.fa_path_stats(run.begin(), &g.graph, query, NULL, &sums)
    run.check(status)
    return int(sums.pairs), sums.total, sums.longest, sums.inverses


def tiny_histogram(Adjacency g not None):
    """The histogram of a tiny graph, without the cost of making a Run.

    It is None for a larger graph, and if FASTASP_ISA or FASTASP_THREADS is set, since making a Run
    is what checks their values.
    """
    if g.graph.n > c.FA_TINY_NODES or getenv("FASTASP_ISA") or getenv("FASTASP_THREADS"):
        return None
    cdef int64_t[c.FA_TINY_NODES + 1] counts
    counts[0] = 0
    cdef int32_t longest = c.fa_tiny_histogram(&g.graph, counts)
    return [counts[d] for d in range(longest + 1)]


def next_level(Run run not None, Adjacency g not None, const uint8_t[:, ::1] level not None):
    require(level.shape[0] == g.graph.n and level.shape[1] == (g.graph.n + 7) // 8, "level")
    cdef c.flag changed = False
    result = np.empty_like(level)
    cdef uint8_t[:, ::1] rows = result
    with nogil:
        status = c.fa_next_level(run.begin(), &g.graph, &level[0, 0], &rows[0, 0], &changed)
    run.check(status)
    return result if changed else None


def source_totals(Run run not None, Adjacency g not None, asked):
    """Each source's reach, total, eccentricity and harmonic sum."""
    cdef c.fa_query query = query_of(g, asked)
    result = np.zeros((query.sources.count, sizeof(c.fa_path_sums) // sizeof(double)))
    cdef double[:, ::1] sums = result
    with nogil:
        status = c.fa_source_totals(run.begin(), &g.graph, query, <c.fa_path_sums *>&sums[0, 0])
    run.check(status)
    distance = np.int64 if g.lengths is None else np.float64
    kinds = np.int64, distance, distance, np.float64
    if query.mass:
        kinds = np.float64, np.float64, distance, np.float64
    return [column.astype(kind) for column, kind in zip(result.T, kinds)]


def target_totals(Run run not None, Adjacency g not None, asked):
    """Two rows, with each node's reach and total."""
    cdef c.fa_query query = query_of(g, asked)
    result = np.zeros((2, g.graph.n))
    cdef double[:, ::1] sums = result
    with nogil:
        status = c.fa_target_totals(run.begin(), &g.graph, query, &sums[0, 0], &sums[1, 0])
    run.check(status)
    return result


def distances(Run run not None, Adjacency g not None, asked, out):
    cdef c.fa_query query = query_of(g, asked)
    cdef c.fa_matrix matrix = matrix_for(query, out)
    require(matrix.floating or g.lengths is None, "the type of out")
    require(query.shard.parts == 1, "the shard")
    with nogil:
        status = c.fa_distances(run.begin(), &g.graph, query, matrix)
    run.check(status)


def bfs(Run run not None, Adjacency g not None, const int32_t[::1] sources not None,
        const int32_t[::1] levels not None, int32_t cutoff):
    cdef c.fa_nodes starts = nodes_at(g, sources)
    cdef int32_t i, previous = 0
    require(levels.shape[0] == starts.count and cutoff >= 0, "levels or cutoff")
    for i in range(starts.count):
        require(previous <= levels[i] < INT32_MAX - g.graph.n, "levels")
        previous = levels[i]
    result = np.empty(g.graph.n, np.int32)
    cdef int32_t[::1] depths = result
    with nogil:
        status = c.fa_bfs(run.begin(), &g.graph, starts, &levels[0], cutoff, &depths[0])
    run.check(status)
    return result


def nearest_sources(Run run not None, Adjacency g not None, asked):
    """Each node's distance, and the position of its nearest source."""
    cdef c.fa_query query = query_of(g, asked)
    result = np.empty(g.graph.n), np.empty(g.graph.n, np.int32)
    cdef double[::1] found = result[0]
    cdef int32_t[::1] nearest = result[1]
    with nogil:
        status = c.fa_nearest_sources(run.begin(), &g.graph, query, &found[0], &nearest[0])
    run.check(status)
    return result


def pairs_within(Run run not None, Adjacency g not None, asked):
    """How many pairs each source has, and then their targets and distances, source by source."""
    cdef c.fa_query query = query_of(g, asked)
    counts = np.zeros(query.sources.count, np.int64)
    cdef int64_t[::1] places = counts
    cdef c.fa_pair_lists lists = c.fa_pair_lists(&places[0], NULL, NULL)
    with nogil:
        status = c.fa_pairs_within(run.begin(), &g.graph, query, lists)
    run.check(status)
    places = counts.cumsum() - counts
    result = counts, np.empty(counts.sum(), np.int32), np.empty(counts.sum())
    cdef int32_t[::1] targets = result[1]
    cdef double[::1] found = result[2]
    lists = c.fa_pair_lists(&places[0], &targets[0], &found[0])
    with nogil:
        status = c.fa_pairs_within(run.begin(), &g.graph, query, lists)
    run.check(status)
    return result


def local_efficiency(Run run not None, Adjacency g not None, bint wang):
    require(g.lengths is not None or not wang, "the graph has no lengths")
    result = np.empty(g.graph.n)
    cdef double[::1] efficiency = result
    with nogil:
        status = c.fa_local_efficiency(run.begin(), &g.graph, wang, &efficiency[0])
    run.check(status)
    return result
