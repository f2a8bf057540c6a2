from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint64_t

from fastasp._native cimport c

import numpy as np

MOST_SWAPS = INT32_MAX
KEEP_NOTHING = <int>c.FA_KEEP_NOTHING
KEEP_WEAK = <int>c.FA_KEEP_WEAK
KEEP_STRONG = <int>c.FA_KEEP_STRONG


cdef c.fa_rewiring rewiring_of(uint64_t seed, int64_t draw, int64_t swaps, int keeps) except *:
    require(0 <= swaps <= INT32_MAX and 0 <= draw <= INT32_MAX, "swaps or draw")
    require(c.FA_KEEP_NOTHING <= keeps <= c.FA_KEEP_STRONG, "keeps")
    return c.fa_rewiring(seed, draw, swaps, <c.fa_keeping>keeps)


def clustering(Run run not None, Adjacency g not None):
    require(g.lengths is None or g.lengths[0].all(), "a length is zero")
    result = np.empty(g.graph.n)
    cdef double[::1] values = result
    with nogil:
        status = c.fa_clustering(run.begin(), &g.graph, &values[0])
    run.check(status)
    return result


def rewire(Run run not None, Adjacency g not None, uint64_t seed, int64_t swaps, int keeps):
    """The edges of one rewired graph, as (m, 2) node numbers. It is draw 0 of the seed."""
    cdef c.fa_rewiring how = rewiring_of(seed, 0, swaps, keeps)
    require(g.graph.directed or keeps != c.FA_KEEP_STRONG, "direction")
    result = np.empty((len(g.out[1]) // (1 if g.graph.directed else 2), 2), np.int32)
    cdef int32_t[:, ::1] ends = result
    with nogil:
        status = c.fa_rewire(run.begin(), &g.graph, how, &ends[0, 0])
    run.check(status)
    return result


cdef class Graphs:
    """A C array of graphs. It holds their Adjacency objects, to keep their arrays alive."""

    cdef c.fa_graph *graphs
    cdef int32_t count
    cdef tuple owners

    def __cinit__(self, adjacencies):
        self.owners = tuple(adjacencies)
        self.count = len(self.owners)
        self.graphs = <c.fa_graph *>PyMem_Malloc((self.count + 1) * sizeof(c.fa_graph))
        if not self.graphs:
            raise MemoryError
        for i, g in enumerate(self.owners):
            require(isinstance(g, Adjacency), "graphs")
            require(g.lengths is None or g.lengths[0].all(), "a length is zero")
            self.graphs[i] = (<Adjacency>g).graph

    def __dealloc__(self):
        PyMem_Free(self.graphs)


def summarise(Run run not None, adjacencies, int local):
    """A row for each graph, with the fields of fa_summary."""
    cdef Graphs given = Graphs(adjacencies)
    require(c.FA_NO_LOCAL_EFFICIENCY <= local <= c.FA_WANG, "local")
    require(local != c.FA_WANG or all([g.lengths is not None for g in given.owners]), "lengths")
    result = np.zeros((given.count, sizeof(c.fa_summary) // 8))
    cdef double[:, ::1] rows = result
    with nogil:
        status = c.fa_summarise(
            run.begin(), given.graphs, given.count, <c.fa_local_measure>local,
            <c.fa_summary *>&rows[0, 0]
        )
    run.check(status)
    return result


def summarise_draws(Run run not None, adjacencies, uint64_t seed, int64_t swaps, int32_t first,
                    int32_t draws):
    """For each graph, the fields of fa_summary for `draws` rewirings, from draw `first` on."""
    cdef Graphs given = Graphs(adjacencies)
    cdef c.fa_rewiring how = rewiring_of(seed, first, swaps, c.FA_KEEP_NOTHING)
    require(draws > 0 and not any([g.directed for g in given.owners]), "draws or direction")
    result = np.zeros((given.count, draws, sizeof(c.fa_summary) // 8))
    cdef double[:, :, ::1] rows = result
    with nogil:
        status = c.fa_summarise_draws(
            run.begin(), given.graphs, given.count, how, draws, <c.fa_summary *>&rows[0, 0, 0]
        )
    run.check(status)
    return result
