from libc.float cimport DBL_MAX
from libc.stdint cimport int32_t, int64_t, uint8_t

from fastasp._native cimport c


def distances_ns(Run run not None, Adjacency g not None, asked):
    cdef c.fa_query query = query_of(g, asked)
    cdef double work_ns
    with nogil:
        work_ns = c.fa_distances_ns(run.begin(), &g.graph, query)
    run.check(<c.fa_status>run.state.status)
    return work_ns


def counts_on_cells(Run run not None, Adjacency g not None, asked, bint per_source):
    cdef c.fa_query query = query_of(g, asked)
    cdef bint does
    with nogil:
        does = c.fa_counts_on_cells(run.begin(), &g.graph, query, per_source)
    run.check(<c.fa_status>run.state.status)
    return does


def pair_ns(Run run not None, Adjacency g not None, const int32_t[::1] sources not None,
            const int32_t[::1] targets not None, asked):
    """The forecast ns to search for one such pair: in hops, or by lengths if the graph has any."""
    cdef int64_t count = sources.shape[0]
    require(targets.shape[0] == count > 0, "targets")
    require_nodes(&sources[0], count, g.graph.n)
    require_nodes(&targets[0], count, g.graph.n)
    cdef double work_ns
    cdef PairSearch search
    if g.lengths is None:
        search = PairSearch(g, None, asked.cutoff, False)
        with nogil:
            work_ns = c.fa_pair_ns(
                run.begin(), &g.graph, search.query, &sources[0], &targets[0], count
            )
        run.check(<c.fa_status>run.state.status)
        search.give_back()
        return work_ns
    scratch = borrow_length_scratch(g)
    cdef uint8_t[::1] room = scratch
    cdef c.fa_length_pair_query query = c.fa_length_pair_query(
        min(<double>asked.max_length, DBL_MAX), False, &room[0]
    )
    with nogil:
        work_ns = c.fa_length_pair_ns(run.begin(), &g.graph, query, &sources[0], &targets[0], count)
    run.check(<c.fa_status>run.state.status)
    g.spare_length_scratch.append(scratch)
    return work_ns
