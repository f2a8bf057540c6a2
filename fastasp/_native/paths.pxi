from libc.stdint cimport int32_t, int64_t, uint8_t

from fastasp._native cimport c

import numpy as np


cdef c.fa_nodes nodes_at(Adjacency g, const int32_t[::1] nodes) except *:
    """The given nodes, or all of them for None."""
    if nodes is None:
        return c.fa_nodes(NULL, g.graph.n)
    require(nodes.shape[0] <= c.FA_MAX_NODES, "too many nodes")
    require_nodes(&nodes[0], nodes.shape[0], g.graph.n)
    return c.fa_nodes(&nodes[0], <int32_t>nodes.shape[0])


cdef c.fa_query query_of(Adjacency g, const int32_t[::1] sources, int32_t cutoff,
                         int method) except *:
    require(cutoff >= 0 and c.FA_AUTO <= method <= c.FA_BFS, "cutoff or method")
    return c.fa_query(nodes_at(g, sources), cutoff, <c.fa_method>method)


def histogram(Run run not None, Adjacency g not None, const int32_t[::1] sources,
              const uint8_t[::1] is_target, int32_t cutoff, int method):
    cdef c.fa_query query = query_of(g, sources, cutoff, method)
    cdef const uint8_t *flags = NULL
    if is_target is not None:
        require(is_target.shape[0] == g.graph.n, "is_target")
        flags = &is_target[0]
    cdef int32_t longest = 0
    result = np.zeros(g.graph.n + 1, np.int64)
    cdef int64_t[::1] counts = result
    with nogil:
        status = c.fa_histogram(run.begin(), &g.graph, query, flags, &counts[0], &longest)
    run.check(status)
    return result[:longest + 1].tolist()


def next_level(Run run not None, Adjacency g not None, const uint8_t[:, ::1] level not None):
    require(level.shape[0] == g.graph.n and level.shape[1] == (g.graph.n + 7) // 8, "level")
    cdef c.flag changed = False
    result = np.empty_like(level)
    cdef uint8_t[:, ::1] rows = result
    with nogil:
        status = c.fa_next_level(run.begin(), &g.graph, &level[0, 0], &rows[0, 0], &changed)
    run.check(status)
    return result if changed else None
