from libc.float cimport DBL_MAX
from libc.stdint cimport int32_t

from fastasp._native cimport c

FEWEST_LANES = c.FA_FEWEST_LANES
MOST_LANES = c.FA_MOST_LANES
TIE = c.FA_TIE


cdef c.fa_nodes nodes_at(Adjacency g, const int32_t[::1] nodes) except *:
    """The given nodes, or all of them for None."""
    if nodes is None:
        return c.fa_nodes(NULL, g.graph.n)
    require(nodes.shape[0] <= c.FA_MAX_NODES, "too many nodes")
    require_nodes(&nodes[0], nodes.shape[0], g.graph.n)
    return c.fa_nodes(&nodes[0], <int32_t>nodes.shape[0])


cdef class Trace:
    """Filled in by the search whose query holds it."""

    cdef c.fa_trace trace

    @property
    def plan(self):
        return self.trace.plan

    @property
    def counts(self):
        return self.trace.folded, self.trace.dominated, self.trace.blocks

    @property
    def core_counts(self):
        return self.trace.eliminated, self.trace.tabulated

    @property
    def seconds(self):
        return [self.trace.phase_ns[phase] / 1e9 for phase in range(c.FA_PHASES)]


cdef c.fa_plan plan_of(tuple asked) except *:
    cdef c.fa_plan plan
    (plan.engine, plan.reverse, plan.fold, plan.skip_dominated, plan.halve, plan.renumber,
     plan.order, plan.band, plan.lanes, plan.eliminate, plan.table, plan.complete) = asked
    plan.work_ns = 0
    require(c.FA_CHOOSE <= plan.engine <= c.FA_CELLS, "engine")
    require(c.FA_CHOOSE <= plan.order <= c.FA_IN_BALLS, "order")
    require(
        plan.lanes == c.FA_CHOOSE
        or c.FA_FEWEST_LANES <= plan.lanes <= c.FA_MOST_LANES and not plan.lanes & plan.lanes - 1,
        "lanes",
    )
    return plan


cdef c.fa_query query_of(Adjacency g, query) except *:
    """From a fastasp._base.query.Query, which must outlive the result."""
    cdef c.fa_shard shard
    shard.part, shard.parts = query.shard
    require(query.cutoff >= 0 and query.max_length >= 0, "cutoff")
    require(0 <= shard.part < shard.parts, "shard")
    cdef Trace trace = query.trace
    require(trace is not None or not query.most_ns, "most_ns needs a trace")
    cdef c.fa_trace *filled = NULL
    if trace is not None:
        filled = &trace.trace
    cdef const double[::1] mass = query.mass
    cdef const double *given = NULL
    if mass is not None:
        require(mass.shape[0] == g.graph.n, "mass")
        given = &mass[0]
    return c.fa_query(
        nodes_at(g, query.sources), nodes_at(g, query.targets), query.cutoff,
        min(<double>query.max_length, DBL_MAX), shard, plan_of(query.asked), filled,
        query.most_ns, given
    )
