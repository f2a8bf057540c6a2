from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint32_t

from fastasp._native cimport c

import numpy as np

INVERSE_UNIT = c.FA_INVERSE_UNIT
SET_LANES = c.FA_SET_LANES
MOST_LANE_NODES = c.FA_MOST_LANE_NODES
SMALL_DIAMETER = c.FA_SMALL_DIAMETER


cdef c.fa_lists sets_at(Adjacency g, const uint32_t[::1] offsets, const int32_t[::1] items,
                        Py_ssize_t count, uint32_t multiple) except *:
    """`count` lists of nodes, whose lengths are multiples of `multiple`."""
    require(offsets is not None and items is not None and offsets.shape[0] == count + 1, "sets")
    require(offsets[0] == 0 and offsets[count] == items.shape[0] <= INT32_MAX, "sets")
    cdef Py_ssize_t i
    for i in range(count):
        require(offsets[i] <= offsets[i + 1] and offsets[i + 1] % multiple == 0, "sets")
    require_nodes(&items[0], items.shape[0], g.graph.n)
    return lists_at(offsets, items)


def knockouts(Run run not None, Adjacency g not None, tuple nodes not None, tuple edges not None,
              int method, bint flag_outside):
    """The fields of fa_knockout_results."""
    cdef int32_t count = len(nodes[0]) - 1
    require(count >= 0 and 0 <= method < c.FA_KNOCKOUT_METHODS, "sets or method")
    cdef c.fa_sets sets = c.fa_sets(
        count, sets_at(g, nodes[0], nodes[1], count, 1), sets_at(g, edges[0], edges[1], count, 2)
    )
    result = (
        np.zeros((count, sizeof(c.fa_outcome) // 8), np.int64),
        np.empty((count, g.graph.n if flag_outside else 0), np.uint8),
        np.zeros(c.FA_KNOCKOUT_METHODS, np.int32),
    )
    cdef int64_t[:, ::1] outcomes = result[0]
    cdef uint8_t[:, ::1] outside = result[1]
    cdef int32_t[::1] tally = result[2]
    cdef c.fa_knockout_results results
    results.outcomes, results.tally = <c.fa_outcome *>&outcomes[0, 0], &tally[0]
    results.outside = &outside[0, 0] if flag_outside else NULL
    with nogil:
        status = c.fa_knockouts(run.begin(), &g.graph, &sets, <c.fa_knockout_method>method, results)
    run.check(status)
    return result


def nearest(Run run not None, Adjacency g not None, tuple sets not None, bint narrow):
    cdef int32_t count = len(sets[0]) - 1
    require(count >= 0, "sets")
    cdef c.fa_lists lists = sets_at(g, sets[0], sets[1], count, 1)
    result = np.empty((count, g.graph.n), np.int8 if narrow else np.int32)
    cdef c.fa_matrix matrix = matrix_at(result)
    with nogil:
        status = c.fa_nearest(run.begin(), &g.graph, lists, count, matrix)
    run.check(status)
    return result
