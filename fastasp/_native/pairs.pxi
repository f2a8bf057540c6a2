from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t

from fastasp._native cimport c

import numpy as np

MAX_CORE = c.FA_NO_PORTAL


def grow_core(Run run not None, Adjacency g not None, int32_t size):
    require(0 <= size <= g.graph.n, "size")
    result = np.empty(size, np.int32)
    cdef int32_t[::1] members = result
    with nogil:
        status = c.fa_grow_core(run.begin(), &g.graph, size, &members[0])
    run.check(status)
    return result


def find_portals(Run run not None, Adjacency g not None, const int32_t[::1] members not None):
    cdef c.fa_nodes nodes = nodes_at(g, members)
    require(nodes.count <= c.FA_NO_PORTAL, "too many members")
    result = np.empty((g.graph.n, sizeof(c.fa_portals) // 4), np.int32)
    cdef int32_t[:, ::1] portals = result
    with nogil:
        status = c.fa_find_portals(run.begin(), &g.graph, nodes, <c.fa_portals *>&portals[0, 0])
    run.check(status)
    return result


cdef class Wormhole:
    """An index's arrays, checked against its graph."""

    cdef c.fa_wormhole index
    cdef Adjacency graph
    cdef tuple arrays

    def __cinit__(self, Run run not None, Adjacency g not None, Adjacency core not None,
                  const int32_t[::1] members not None, const int8_t[:, ::1] distances not None,
                  const int32_t[:, ::1] portals not None):
        cdef int32_t size = nodes_at(g, members).count
        require(size == core.graph.n == distances.shape[0] == distances.shape[1], "the core's size")
        require(portals.shape[0] == g.graph.n and not g.graph.directed, "the graph")
        require(portals.shape[1] * 4 == sizeof(c.fa_portals), "portals")
        self.graph, self.arrays = g, (core, members, distances, portals)
        self.index = c.fa_wormhole(
            core.graph, &members[0], &distances[0, 0], <const c.fa_portals *>&portals[0, 0]
        )
        with nogil:
            status = c.fa_check_wormhole(run.begin(), &self.index, g.graph.n)
        run.check(status)


cdef class PairSearch:
    """Borrows one of a graph's scratch areas, so that no query pays O(n) to clear one."""

    cdef Adjacency g
    cdef c.fa_pair_query query
    cdef object scratch
    cdef Wormhole wormhole

    def __cinit__(self, Adjacency g not None, Wormhole wormhole, int32_t cutoff, bint skip_edge):
        require(cutoff >= 0 and (wormhole is None or wormhole.graph is g), "cutoff or index")
        try:
            self.scratch = g.spare_scratch.pop()
        except IndexError:
            self.scratch = np.zeros(c.FA_PAIR_SCRATCH(g.graph.n), np.uint8)
        cdef uint8_t[::1] room = self.scratch
        self.g, self.wormhole = g, wormhole
        self.query = c.fa_pair_query(NULL, cutoff, skip_edge, &room[0])
        if wormhole is not None:
            self.query.index = &wormhole.index

    cdef give_back(self):
        self.g.spare_scratch.append(self.scratch)


def pair_path(Run run not None, Adjacency g not None, Wormhole wormhole, int32_t source,
              int32_t target):
    require(0 <= source < g.graph.n and 0 <= target < g.graph.n, "a node is out of range")
    cdef PairSearch search = PairSearch(g, wormhole, c.FA_MAX_EDGES, False)
    cdef int32_t distance = -1
    with nogil:
        status = c.fa_pair_path(run.begin(), &g.graph, search.query, source, target, &distance)
    run.check(status)
    path = search.scratch[:4 * (<int64_t>distance + 1)].view(np.int32).copy()
    search.give_back()
    return path


def pair_distances(Run run not None, Adjacency g not None, Wormhole wormhole,
                   const int32_t[::1] sources not None, const int32_t[::1] targets not None,
                   int32_t cutoff, bint skip_edge):
    cdef int64_t count = sources.shape[0]
    require(targets.shape[0] == count, "targets")
    require_nodes(&sources[0], count, g.graph.n)
    require_nodes(&targets[0], count, g.graph.n)
    cdef PairSearch search = PairSearch(g, wormhole, cutoff, skip_edge)
    result = np.empty(count, np.int32)
    cdef int32_t[::1] found = result
    with nogil:
        status = c.fa_pair_distances(
            run.begin(), &g.graph, search.query, &sources[0], &targets[0], count, &found[0]
        )
    run.check(status)
    search.give_back()
    return result
