/* How far groups of nodes lie from the nearest member of each of many sets.
 *
 * In a small world each set has a lane, and a level is one pull over all rows. A node's distance
 * from a set is the number of levels at which its bit in that lane is still clear. Where paths are
 * long, each set has a queue BFS of its own.
 */
#include "search/probe.h"
#include "single/queue.h"
#include "sweep/sweep.h"

#include <string.h>

enum { LANES = FA_FEWEST_LANES };

typedef struct {
    fa_run *run;
    fa_prepared prepared; /* its rows are the graph as it was given */
    fa_lists sets;
    int32_t count;
    fa_groups groups;
    int64_t *sums;
    int32_t *unreached;
} request;

static inline int32_t member_for(const request *r, size_t member, int32_t set) {
    return r->groups.nodes[r->groups.per_set ? member * (size_t)r->count + (size_t)set : member];
}

static void prepare_queue(void *shared, void *state, fa_pool *pool) {
    fa_queue_init(state, pool, &((request *)shared)->prepared.rows);
}

static void by_queue(void *shared, void *state, int64_t task) {
    const request *r = shared;
    const int32_t set = (int32_t)task;
    fa_queue *queue = state;
    fa_queue_clear(queue);
    FA_EACH (p, r->sets, set)
        fa_queue_add(queue, *p);
    while (fa_queue_advance(queue))
        continue;
    for (int32_t group = 0; group < r->groups.count && !fa_stopped_at(r->run, group); group++)
        FA_EACH_ARC (member, r->groups, group) {
            const int32_t depth = queue->depths[member_for(r, member, set)];
            r->sums[(int64_t)group * r->count + set] += FA_MAX(depth, 0);
            r->unreached[(int64_t)group * r->count + set] += depth < 0;
        }
    fa_advance(r->run, 1);
}

static void prepare_sweep(void *shared, void *state, fa_pool *pool) {
    fa_sweep_init(state, pool, &((request *)shared)->prepared);
}

static inline bool has_reached(const request *r, const fa_sweep *sweep, size_t member,
                               int32_t first, int32_t lane) {
    return fa_has_bit(sweep->now + (size_t)member_for(r, member, first + lane) * (LANES / 64),
                      lane);
}

/* Adds a hop for each member that its lane has yet to reach. False if there is none. */
static bool add_level(const request *r, const fa_sweep *sweep, int32_t first, int32_t lanes) {
    int64_t any = 0, steps = 0;
    for (int32_t group = 0; group < r->groups.count; group++) {
        int64_t *sums = r->sums + (int64_t)group * r->count + first;
        FA_EACH_ARC (member, r->groups, group) {
            if (fa_stopped_after(r->run, &steps, lanes))
                return false;
            for (int32_t lane = 0; lane < lanes; lane++) {
                const int64_t lacks = !has_reached(r, sweep, member, first, lane);
                sums[lane] += lacks;
                any |= lacks;
            }
        }
    }
    return any;
}

/* Counts the members that a finished sweep never reached, and takes back their `levels` hops. */
static void count_unreached(const request *r, const fa_sweep *sweep, int32_t first, int32_t lanes,
                            int32_t levels) {
    int64_t steps = 0;
    for (int32_t group = 0; group < r->groups.count; group++) {
        const int64_t place = (int64_t)group * r->count + first;
        FA_EACH_ARC (member, r->groups, group) {
            if (fa_stopped_after(r->run, &steps, lanes))
                return;
            for (int32_t lane = 0; lane < lanes; lane++) {
                const int32_t lacks = !has_reached(r, sweep, member, first, lane);
                r->unreached[place + lane] += lacks;
                r->sums[place + lane] -= lacks * levels;
            }
        }
    }
}

static void by_lanes(void *shared, void *state, int64_t block) {
    const request *r = shared;
    fa_sweep *sweep = state;
    const int32_t first = (int32_t)block * LANES, lanes = FA_MIN(r->count - first, LANES);
    memset(sweep->now, 0, (size_t)r->prepared.rows.n * LANES / 8);
    for (int32_t lane = 0; lane < lanes; lane++)
        FA_EACH (p, r->sets, first + lane)
            fa_set_bit(fa_bitset_at(sweep, sweep->now, *p), lane);
    for (int32_t levels = 1; fa_ok(r->run) && add_level(r, sweep, first, lanes); levels++)
        if (!fa_sweep_pull_all(sweep) && fa_ok(r->run)) {
            count_unreached(r, sweep, first, lanes, levels);
            break;
        }
    fa_advance(r->run, lanes);
}

/* A level of the lanes costs about as much as a few searches by the queue. */
static bool lanes_pay(const request *r) {
    fa_query query = fa_all_pairs(r->prepared.rows.n);
    query.sources = (fa_nodes){fa_begin(r->sets, 0), fa_degree(r->sets, 0)};
    const int32_t levels = fa_try_searches(r->run, &r->prepared.rows, query, true).depth + 1;
    return levels * FA_SEARCHES_PER_LEVEL < FA_MIN(r->count, LANES);
}

fa_status fa_nearest_sums(fa_run *run, const fa_graph *graph, fa_lists sets, int32_t count,
                          fa_groups groups, int64_t *sums, int32_t *unreached) {
    request r = {run, {.plan.lanes = LANES, .rows = *graph}, sets, count, groups, sums, unreached};
    const bool in_lanes = count && lanes_pay(&r);
    run->total = count;
    return fa_run_job(run,
                      &(fa_job){
                          .tasks = in_lanes ? fa_batches(count, LANES) : count,
                          .work_ns = (double)count * graph->n * FA_QUEUE_NODE_NS,
                          .scratch_bytes = in_lanes ? fa_sweep_bytes(&r.prepared)
                                                    : (size_t)graph->n * FA_QUEUE_BYTES_PER_NODE,
                          .state_size = in_lanes ? sizeof(fa_sweep) : sizeof(fa_queue),
                          .shared = &r,
                          .prepare = in_lanes ? prepare_sweep : prepare_queue,
                          .task = in_lanes ? by_lanes : by_queue,
                      });
}
