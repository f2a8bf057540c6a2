from libc.float cimport DBL_MAX
from libc.stdint cimport int32_t, int64_t, uint8_t

from fastasp._native cimport c

import numpy as np


cdef const c.fa_graph *with_lengths(Adjacency g) except NULL:
    require(g.lengths is not None, "the graph has no lengths")
    return &g.graph


cdef borrow_length_scratch(Adjacency g):
    """Reuses a spare scratch area if there is one. The caller puts it back only on success."""
    try:
        return g.spare_length_scratch.pop()
    except IndexError:
        return np.zeros(c.FA_LENGTH_PAIR_SCRATCH(g.graph.n), np.uint8)


def length_pair_path(Run run not None, Adjacency g not None, int32_t source, int32_t target):
    cdef const c.fa_graph *graph = with_lengths(g)
    require(0 <= source < graph.n and 0 <= target < graph.n, "a node is out of range")
    scratch = borrow_length_scratch(g)
    cdef uint8_t[::1] room = scratch
    cdef c.fa_length_pair_query query = c.fa_length_pair_query(DBL_MAX, False, &room[0])
    cdef c.fa_nodes path
    with nogil:
        status = c.fa_length_pair_path(run.begin(), graph, query, source, target, &path)
    run.check(status)
    result = np.empty(path.count, np.int32)
    cdef int32_t[::1] nodes = result
    cdef int32_t i
    for i in range(path.count):
        nodes[i] = path.nodes[i]
    g.spare_length_scratch.append(scratch)
    return result


def length_pair_distances(Run run not None, Adjacency g not None,
                          const int32_t[::1] sources not None, const int32_t[::1] targets not None,
                          double max_length, bint skip_edge):
    cdef const c.fa_graph *graph = with_lengths(g)
    cdef int64_t count = sources.shape[0]
    require(targets.shape[0] == count and max_length >= 0, "targets or cutoff")
    require_nodes(&sources[0], count, graph.n)
    require_nodes(&targets[0], count, graph.n)
    scratch = borrow_length_scratch(g)
    cdef uint8_t[::1] room = scratch
    cdef c.fa_length_pair_query query = c.fa_length_pair_query(
        min(max_length, DBL_MAX), skip_edge, &room[0]
    )
    result = np.empty(count)
    cdef double[::1] found = result
    with nogil:
        status = c.fa_length_pair_distances(
            run.begin(), graph, query, &sources[0], &targets[0], count, &found[0]
        )
    run.check(status)
    g.spare_length_scratch.append(scratch)
    return result
