from libc.stdint cimport int32_t, int64_t, uint64_t

from fastasp._native cimport c

import numpy as np

MOST_DOUBLED = c.FA_MOST_DOUBLED


cdef c.fa_nodes candidates_at(Adjacency g, candidates) except *:
    cdef c.fa_nodes nodes = nodes_at(g, candidates)
    require(not g.graph.directed and g.lengths is None, "direction or lengths")
    require(np.bincount(candidates, minlength=1).max() <= 1, "a node repeats")
    return nodes


def critical_nodes(Run run not None, Adjacency g not None, candidates not None, int32_t hops,
                   int64_t steps, uint64_t seed, int32_t[::1] best not None):
    """Leaves its set in `best`, at Ctrl-C too. Gives the unordered pairs that it takes away."""
    cdef c.fa_nodes nodes = candidates_at(g, candidates)
    require(1 <= best.shape[0] <= nodes.count and 1 <= hops <= g.graph.n, "k or hops")
    require(0 <= steps < 2**58, "steps")
    cdef c.fa_critical_query query = c.fa_critical_query(nodes, best.shape[0], hops, steps, seed)
    cdef int64_t lost = 0
    with nogil:
        status = c.fa_critical_nodes(run.begin(), &g.graph, query, &best[0], &lost)
    run.check(status)
    return lost


def double_knockouts(Run run not None, Adjacency g not None, candidates not None, double most_ns):
    """The low and the high half of each loss, or None if that would be too costly."""
    cdef c.fa_nodes nodes = candidates_at(g, candidates)
    require(nodes.count <= c.FA_MOST_DOUBLED, "too many candidates")
    result = np.zeros((len(candidates) * (len(candidates) + 1) // 2, 2), np.int64)
    cdef int64_t[:, ::1] losses = result
    with nogil:
        status = c.fa_double_knockouts(
            run.begin(), &g.graph, nodes, most_ns, <c.fa_inverses *>&losses[0, 0]
        )
    if status == c.FA_TOO_COSTLY:
        return None
    run.check(status)
    return result
