from libc.float cimport DBL_MAX
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from fastasp._native cimport c

import numpy as np


cdef object PERMIT = object()  # Adjacency() needs this, so Python cannot make an unchecked one


cdef int require_nodes(const int32_t *nodes, int64_t count, int32_t n) except -1:
    cdef int64_t i
    cdef bint outside = False
    for i in range(count):
        outside |= <uint32_t>nodes[i] >= <uint32_t>n
    return require(not outside, "a node is out of range")


cdef int require_lengths(const double[::1] lengths) except -1:
    cdef Py_ssize_t i
    cdef bint inside = True
    for i in range(lengths.shape[0]):
        inside &= (lengths[i] >= 0) & (lengths[i] <= DBL_MAX)
    return require(inside, "a length is out of range")


cdef c.fa_lists lists_at(const uint32_t[::1] offsets, const int32_t[::1] items) noexcept:
    return c.fa_lists(&offsets[0], &items[0])


cdef class Kept:
    """The hierarchies that kernels leave with a graph. It holds the arrays that they belong to."""

    cdef c.fa_kept kept
    cdef tuple arrays

    def __dealloc__(self):
        c.fa_kept_free(&self.kept)


cdef class Adjacency:
    """A graph as the kernels take it. Each part is built or checked here, so they trust it."""

    cdef c.fa_graph graph
    cdef readonly tuple out, into
    cdef readonly object ends, lengths  # each None until it is added
    cdef readonly double common_length  # that of every arc, or 0
    cdef Kept kept
    cdef list spare_scratch, spare_length_scratch

    def __cinit__(self, object permit):
        require(permit is PERMIT, "use build_adjacency")

    @property
    def n(self):
        return self.graph.n

    @property
    def directed(self):
        return self.graph.directed

    def __reduce__(self):
        """A pickle keeps the lengths, but not the `ends` from `with_edges`."""
        if self.graph.directed:
            return received_adjacency, (self.out, self.into, self.lengths)
        return received_adjacency, (self.out, None, self.lengths and self.lengths[:1])

    def reversed(self):
        """The graph with every arc turned round. It keeps the lengths, but not `ends`."""
        cdef Adjacency other = self.copy()
        other.out, other.into, other.ends = self.into, self.out, None
        other.graph.out, other.graph.into = self.graph.into, self.graph.out
        other.graph.edges = c.fa_edges(0, NULL)
        if self.lengths is not None:
            other.lengths = self.lengths[::-1]
            other.graph.lengths = c.fa_lengths(self.graph.lengths.into, self.graph.lengths.out)
        return other

    def in_hops(self):
        """The graph without its lengths."""
        cdef Adjacency other = self.copy()
        other.lengths, other.graph.lengths, other.common_length = None, c.fa_lengths(NULL, NULL), 0
        return other

    cdef Adjacency keeping(self):
        self.kept = Kept.__new__(Kept)
        self.kept.arrays = self.out, self.into, self.lengths
        c.fa_kept_init(&self.kept.kept, &self.graph)
        self.graph.kept = &self.kept.kept
        return self

    cdef Adjacency copy(self):
        cdef Adjacency other = Adjacency.__new__(Adjacency, PERMIT)
        other.graph, other.spare_scratch = self.graph, self.spare_scratch
        other.spare_length_scratch = self.spare_length_scratch
        other.out, other.into = self.out, self.into
        other.ends, other.lengths = self.ends, self.lengths
        other.kept, other.common_length = self.kept, self.common_length
        return other

    cdef Adjacency measured(self, tuple lengths):
        cdef Adjacency other = self.copy()
        cdef const double[::1] out = lengths[0], into = lengths[1]
        for array in lengths:
            array.setflags(write=False)
        other.lengths, other.graph.lengths = lengths, c.fa_lengths(&out[0], &into[0])
        other.common_length = c.fa_common_length(&other.graph)
        return other.keeping()

    def with_edges(self, const int32_t[:, ::1] ends not None):
        """The same lists, with the edges that they were built from."""
        require(ends.shape[0] <= c.FA_MAX_EDGES and ends.shape[1] == 2, "size")
        require_nodes(&ends[0, 0], 2 * ends.shape[0], self.graph.n)
        cdef Adjacency other = self.copy()
        other.ends = ends
        other.graph.edges = c.fa_edges(<int32_t>ends.shape[0], &ends[0, 0])
        return other

    def edge_arcs(self, Run run not None):
        """Each edge's position in the out-lists and in the in-lists. See fa_find_arcs."""
        require(self.ends is not None, "the graph has no edges")
        result = np.empty((self.graph.edges.count, 2), np.uint32)
        cdef uint32_t[:, ::1] arcs = result
        with nogil:
            status = c.fa_find_arcs(run.begin(), &self.graph, &arcs[0, 0])
        run.check(status)
        return result

    def with_lengths(self, Run run not None, const double[::1] of_edges not None):
        """A copy with lengths, in which each arc is as long as the shortest of its edges."""
        require(self.ends is not None and of_edges.shape[0] == self.graph.edges.count, "lengths")
        require_lengths(of_edges)
        forward = np.empty(len(self.out[1]))
        lengths = forward, np.empty_like(forward) if self.graph.directed else forward
        cdef double[::1] out = lengths[0], into = lengths[1]
        with nogil:
            status = c.fa_arc_lengths(run.begin(), &self.graph, &of_edges[0], &out[0], &into[0])
        run.check(status)
        return self.measured(lengths)


cdef Adjacency adjacency_of(tuple out, tuple into, bint directed):
    cdef Adjacency self = Adjacency.__new__(Adjacency, PERMIT)
    for array in out + into:
        array.setflags(write=False)
    self.out, self.into, self.spare_scratch, self.spare_length_scratch = out, into, [], []
    self.graph.n, self.graph.directed = len(out[0]) - 1, directed
    self.graph.out, self.graph.into = lists_at(out[0], out[1]), lists_at(into[0], into[1])
    return self.keeping()


cdef tuple transposed(Run run, tuple lists):
    cdef c.fa_lists given = lists_at(lists[0], lists[1])
    result = np.empty_like(lists[0]), np.empty_like(lists[1])
    cdef uint32_t[::1] offsets = result[0]
    cdef int32_t[::1] items = result[1]
    with nogil:
        status = c.fa_transpose(
            run.begin(), <int32_t>offsets.shape[0] - 1, given, &offsets[0], &items[0]
        )
    run.check(status)
    return result


def build_adjacency(Run run not None, int32_t n, const int32_t[:, ::1] ends not None,
                    bint directed):
    cdef int64_t m = ends.shape[0]
    require(0 <= n <= c.FA_MAX_NODES and m <= c.FA_MAX_EDGES and ends.shape[1] == 2, "size")
    require_nodes(&ends[0, 0], 2 * m, n)
    result = np.empty(n + 1, np.uint32), np.empty(m if directed else 2 * m, np.int32)
    cdef uint32_t[::1] offsets = result[0]
    cdef int32_t[::1] items = result[1]
    with nogil:
        status = c.fa_build_lists(
            run.begin(), n, &ends[0, 0], m, directed, &offsets[0], &items[0]
        )
    run.check(status)
    out = result[0], result[1][:offsets[n]]
    return adjacency_of(out, transposed(run, out) if directed else out, directed)


def checked_adjacency(Run run not None, tuple out not None, tuple into not None, bint directed):
    cdef int64_t arcs = len(out[1])
    require(1 <= len(out[0]) == len(into[0]) <= c.FA_MAX_NODES + 1, "offsets")
    require(len(into[1]) == arcs and (directed or into is out), "items")
    cdef Adjacency g = adjacency_of(out, into, directed)
    with nogil:
        status = c.fa_check_graph(run.begin(), &g.graph, arcs)
    run.check(status)
    return g


def received_adjacency(out, into, lengths=None):
    """Unpickles. The arrays may come as unaligned views of a network buffer."""
    out = tuple([np.require(array, requirements=["C", "A"]) for array in out])
    into = into and tuple([np.require(array, requirements=["C", "A"]) for array in into])
    cdef Adjacency g = checked_adjacency(
        Run(1, c.FA_SCALAR, 0, None), out, into or out, into is not None
    )
    if lengths is None:
        return g
    require(len(lengths) == 1 + g.graph.directed, "lengths")
    lengths = [received_lengths(np.asarray(array), out[1].shape) for array in lengths]
    return g.measured((lengths[0], lengths[len(lengths) - 1]))


cdef object received_lengths(given, shape):
    require(given.shape == shape, "lengths")
    # Adding 0 turns -0 into 0.
    lengths = np.ascontiguousarray(given + 0.0)
    require_lengths(lengths)
    return lengths


def group(Run run not None, int32_t n, const int32_t[::1] keys not None):
    require(0 <= n <= c.FA_MAX_NODES and keys.shape[0] <= c.FA_MAX_EDGES, "size")
    require_nodes(&keys[0], keys.shape[0], n)
    result = np.empty(n + 1, np.uint32), np.empty(keys.shape[0], np.int32)
    cdef uint32_t[::1] offsets = result[0]
    cdef int32_t[::1] positions = result[1]
    with nogil:
        status = c.fa_group(run.begin(), n, &keys[0], keys.shape[0], &offsets[0], &positions[0])
    run.check(status)
    return result


def number_integers(Run run not None, const int64_t[::1] values not None):
    cdef int32_t distinct = 0
    result = np.empty(values.shape[0], np.int32), np.empty(values.shape[0], np.int64)
    cdef int32_t[::1] codes = result[0]
    cdef int64_t[::1] firsts = result[1]
    with nogil:
        status = c.fa_number_integers(
            run.begin(), &values[0], values.shape[0], &codes[0], &firsts[0], &distinct
        )
    run.check(status)
    return result[0], result[1][:distinct]


def rank(Run run not None, const uint64_t[::1] values not None):
    require(values.shape[0] <= c.FA_MAX_EDGES, "size")
    cdef int32_t count = <int32_t>values.shape[0], found = 0
    result = np.empty(count, np.int32), np.empty(count, np.uint64)
    cdef int32_t[::1] ranks = result[0]
    cdef uint64_t[::1] distinct = result[1]
    with nogil:
        status = c.fa_rank(run.begin(), &values[0], count, &ranks[0], &distinct[0], &found)
    run.check(status)
    return result[0], result[1][:found].copy()


def components(Run run not None, Adjacency g not None, bint strong=False):
    result = np.empty(g.graph.n, np.int32)
    cdef int32_t[::1] component = result
    with nogil:
        if strong:
            status = c.fa_strong_components(run.begin(), &g.graph, &component[0])
        else:
            status = c.fa_components(run.begin(), &g.graph, &component[0])
    run.check(status)
    return result


def topological_order(Run run not None, Adjacency g not None):
    cdef int32_t count = 0
    result = np.empty(g.graph.n, np.int32)
    cdef int32_t[::1] order = result
    with nogil:
        status = c.fa_topological_order(run.begin(), &g.graph, &order[0], &count)
    run.check(status)
    return result[:count]
