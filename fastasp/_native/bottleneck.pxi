cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint32_t, uint64_t

from fastasp._native cimport c

import numpy as np

POINT = np.dtype([("length", np.int64), ("width", np.int32), ("edge", np.int32)])


cdef class Rows:
    """The arrays of points that a kernel asks for, one per source, within a budget."""

    cdef list arrays
    cdef size_t budget
    cdef Run run


cdef c.fa_point *room_for(void *context, int64_t row, size_t count) noexcept with gil:
    cdef Rows rows = <Rows>context
    cdef uint8_t[::1] room
    with cython.critical_section(rows):  # every worker calls this, and there may be no GIL
        if count * sizeof(c.fa_point) > rows.budget:
            return NULL
        rows.budget -= count * sizeof(c.fa_point)
    try:
        rows.arrays[row] = np.empty(count, POINT)
        room = rows.arrays[row].view(np.uint8)
    except MemoryError:
        return NULL
    except BaseException as error:  # NumPy may run Python code, which can raise KeyboardInterrupt
        rows.run.fail(error)
        return NULL
    return <c.fa_point *>&room[0]


def bottleneck(Run run not None, Adjacency g not None, const int32_t[::1] width not None,
               const uint64_t[::1] length not None, bint floating, const int32_t[::1] sources,
               const int32_t[::1] order, bint by_closure):
    cdef Py_ssize_t e, m = g.graph.edges.count
    require(g.ends is not None and width.shape[0] == length.shape[0] == m < INT32_MAX // 2, "size")
    require(not by_closure or sources is None, "sources")
    cdef int32_t widest = -1
    cdef uint64_t longest = 0
    for e in range(m):
        widest, longest = max(widest, width[e]), max(longest, length[e])
    require(widest < m and longest >> 63 == 0, "a width or a length")

    cdef c.fa_edge_values values = c.fa_edge_values(widest + 1, floating, &width[0], &length[0])
    cdef c.fa_nodes starts = nodes_at(g, sources), topological = nodes_at(g, order)
    cdef Rows rows = Rows()
    rows.arrays, rows.budget, rows.run = [None] * starts.count, run.memory, run
    result = np.empty((starts.count, g.graph.n + 1), np.uint32)
    cdef uint32_t[:, ::1] offsets = result
    cdef c.fa_frontiers out = c.fa_frontiers(&offsets[0, 0], room_for, <void *>rows)
    with nogil:
        if by_closure:
            status = c.fa_bottleneck_closure(run.begin(), &g.graph, values, out)
        else:
            status = c.fa_bottleneck_from(run.begin(), &g.graph, values, starts, topological, out)
    run.check(status)
    return result, rows.arrays
