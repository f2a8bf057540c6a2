from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memcpy

from fastasp._native cimport c

import numpy as np


cdef tuple taken(Run run, c.fa_status status, c.fa_path_lists *lists):
    """The offsets, items and lengths as arrays. It frees the lists, whatever the status."""
    cdef int64_t[::1] offsets
    cdef int32_t[::1] items
    cdef double[::1] lengths
    try:
        run.check(status)
        size = lists.offsets[lists.count] if lists.count else 0
        count = lists.count
        result = np.zeros(count + 1, np.int64), np.empty(size, np.int32), np.empty(count)
        offsets, items, lengths = result
        if lists.count:
            memcpy(&offsets[0], lists.offsets, offsets.shape[0] * sizeof(int64_t))
            memcpy(&items[0], lists.items, items.shape[0] * sizeof(int32_t))
            memcpy(&lengths[0], lists.lengths, lengths.shape[0] * sizeof(double))
        return result
    finally:
        c.fa_free_path_lists(lists)


def path_dag(Run run not None, Adjacency g not None, int32_t source, int32_t target,
             double widest_tie):
    require(0 <= source < g.graph.n and 0 <= target < g.graph.n, "a node is out of range")
    require(widest_tie >= 0, "the widest tie")
    scratch = np.empty(0, np.uint8) if g.lengths is None else borrow_length_scratch(g)
    cdef uint8_t[::1] room = scratch
    cdef c.fa_path_lists lists
    with nogil:
        status = c.fa_path_dag(run.begin(), &g.graph, source, target, widest_tie, &room[0], &lists)
    result = taken(run, status, &lists)
    if g.lengths is not None:
        g.spare_length_scratch.append(scratch)
    return result


def k_shortest_paths(Run run not None, Adjacency g not None, const int32_t[::1] sources not None,
                     const int32_t[::1] targets not None, int64_t k):
    cdef c.fa_nodes starts = nodes_at(g, sources), ends = nodes_at(g, targets)
    cdef c.fa_path_lists lists
    with nogil:
        status = c.fa_k_shortest_paths(run.begin(), &g.graph, starts, ends, k, &lists)
    return taken(run, status, &lists)


def routes(Run run not None, Adjacency g not None, asked):
    """A path for each pair of the query's sources and targets, which lie side by side."""
    cdef c.fa_query query = query_of(g, asked)
    require(asked.sources is not None and asked.targets is not None, "the pairs")
    require(query.sources.count == query.targets.count, "targets")
    cdef c.fa_path_lists lists
    with nogil:
        status = c.fa_routes(run.begin(), &g.graph, query.sources.nodes, query.targets.nodes,
                             query.sources.count, query.asked.complete, &lists)
    return taken(run, status, &lists)
