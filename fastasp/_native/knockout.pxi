from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint32_t

from fastasp._native cimport c

import numpy as np

INVERSE_UNIT = c.FA_INVERSE_UNIT
SET_LANES = c.FA_SET_LANES
MOST_LANE_NODES = c.FA_MOST_LANE_NODES
SMALL_DIAMETER = c.FA_SMALL_DIAMETER


cdef int require_offsets(const uint32_t[::1] offsets, Py_ssize_t count, Py_ssize_t items,
                         uint32_t multiple) except -1:
    """Checks the offsets of `count` lists, whose lengths must be multiples of `multiple`."""
    require(offsets is not None and offsets.shape[0] == count + 1, "sets")
    require(offsets[0] == 0 and offsets[count] == items <= INT32_MAX, "sets")
    cdef Py_ssize_t i
    for i in range(count):
        require(offsets[i] <= offsets[i + 1] and offsets[i + 1] % multiple == 0, "sets")
    return 0


cdef c.fa_lists sets_at(Adjacency g, const uint32_t[::1] offsets, const int32_t[::1] items,
                        Py_ssize_t count, uint32_t multiple) except *:
    require(items is not None, "sets")
    require_offsets(offsets, count, items.shape[0], multiple)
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
        np.zeros((count, sizeof(c.fa_path_sums) // sizeof(double))),
    )
    cdef int64_t[:, ::1] outcomes = result[0]
    cdef uint8_t[:, ::1] outside = result[1]
    cdef int32_t[::1] tally = result[2]
    cdef double[:, ::1] sums = result[3]
    cdef c.fa_knockout_results results
    results.sums = <c.fa_path_sums *>&sums[0, 0]
    results.outcomes, results.tally = <c.fa_outcome *>&outcomes[0, 0], &tally[0]
    results.outside = &outside[0, 0] if flag_outside else NULL
    with nogil:
        status = c.fa_knockouts(run.begin(), &g.graph, &sets, <c.fa_knockout_method>method, results)
    run.check(status)
    return result


def nearest_sums(Run run not None, Adjacency g not None, tuple sets not None,
                 tuple groups not None):
    """For each group and set, the summed distances from the set to each of the group's nodes.

    A second array counts the nodes that have no path. If the groups' items are 2-D, column i
    holds the nodes that are measured against set i.
    """
    cdef int32_t count = len(sets[0]) - 1
    cdef c.fa_groups wanted
    wanted.count, wanted.per_set = len(groups[0]) - 1, groups[1].ndim == 2
    require(count >= 0 and wanted.count >= 0, "sets")
    require(groups[1].shape[1:] in ((), (count,)), "groups")
    cdef c.fa_lists lists = sets_at(g, sets[0], sets[1], count, 1)
    cdef const uint32_t[::1] offsets = groups[0]
    cdef const int32_t[::1] nodes = groups[1].reshape(-1)
    require_offsets(offsets, wanted.count, len(groups[1]), 1)
    require_nodes(&nodes[0], nodes.shape[0], g.graph.n)
    wanted.offsets, wanted.nodes = &offsets[0], &nodes[0]
    result = np.zeros((wanted.count, count), np.int64), np.zeros((wanted.count, count), np.int32)
    cdef int64_t[:, ::1] sums = result[0]
    cdef int32_t[:, ::1] unreached = result[1]
    with nogil:
        status = c.fa_nearest_sums(
            run.begin(), &g.graph, lists, count, wanted, &sums[0, 0], &unreached[0, 0]
        )
    run.check(status)
    return result


def spreads(Run run not None, Adjacency g not None, tuple sets not None):
    cdef int32_t count = len(sets[0]) - 1
    require(count >= 0 and not g.graph.directed, "sets or direction")
    cdef c.fa_lists lists = sets_at(g, sets[0], sets[1], count, 1)
    result = np.empty(count)
    cdef double[::1] means = result
    with nogil:
        status = c.fa_spreads(run.begin(), &g.graph, lists, count, &means[0])
    run.check(status)
    return result


def largest_pieces(Run run not None, Adjacency g not None, tuple sets not None):
    cdef int32_t count = len(sets[0]) - 1
    require(count >= 0 and not g.graph.directed, "sets or direction")
    cdef c.fa_lists lists = sets_at(g, sets[0], sets[1], count, 1)
    result = np.empty(count, np.int32)
    cdef int32_t[::1] largest = result
    with nogil:
        status = c.fa_largest_pieces(run.begin(), &g.graph, lists, count, &largest[0])
    run.check(status)
    return result
