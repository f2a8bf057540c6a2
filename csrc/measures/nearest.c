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
    fa_advance(r->run, fa_ok(r->run));
}

static void prepare_sweep(void *shared, void *state, fa_pool *pool) {
    fa_sweep_init(state, pool, &((request *)shared)->prepared);
}

/* For each lane, how many of a group's members it has yet to reach. If all lanes have the same
 * members, a byte counts for each lane, and eight are added at once. */
static void count_lacking(const request *r, const fa_sweep *sweep, int32_t group, fa_range sets,
                          int32_t *counts) {
    memset(counts, 0, LANES * sizeof *counts);
    const size_t end = r->groups.offsets[group + 1];
    for (size_t from = r->groups.offsets[group];
         from < end && !fa_stopped_at(r->run, (int64_t)from); from += UINT8_MAX) {
        uint64_t bytes[8][LANES / 64] = {{0}};
        for (size_t member = from; member < FA_MIN(from + UINT8_MAX, end); member++) {
            const uint64_t *row = fa_bitset_at(sweep, sweep->now, member_for(r, member, sets.from));
            for (int bit = 0; bit < 8 && !r->groups.per_set; bit++)
                for (int word = 0; word < LANES / 64; word++)
                    bytes[bit][word] += ~row[word] >> bit & 0x0101010101010101u;
            for (int32_t set = sets.from; set < sets.to && r->groups.per_set; set++)
                counts[set - sets.from] += !fa_has_bit(
                    fa_bitset_at(sweep, sweep->now, member_for(r, member, set)), set - sets.from);
        }
        for (int lane = 0; lane < LANES; lane++)
            counts[lane] += ((const uint8_t *)bytes[lane % 8])[lane / 8];
    }
}

/* Adds `hops` for each member that its lane has yet to reach, and counts those as unreached if the
 * sweep `is_over`. False if there is none. */
static bool add_lacking(const request *r, const fa_sweep *sweep, fa_range sets, int64_t hops,
                        bool is_over) {
    int32_t any = 0, counts[LANES];
    int64_t steps = 0;
    for (int32_t group = 0; group < r->groups.count; group++) {
        if (fa_stopped_after(r->run, &steps,
                             r->groups.offsets[group + 1] - r->groups.offsets[group] + LANES))
            return false;
        count_lacking(r, sweep, group, sets, counts);
        const int64_t place = (int64_t)group * r->count + sets.from;
        for (int32_t lane = 0; lane < sets.to - sets.from; lane++) {
            r->sums[place + lane] += hops * counts[lane];
            r->unreached[place + lane] += is_over * counts[lane];
            any |= counts[lane];
        }
    }
    return any;
}

static void by_lanes(void *shared, void *state, int64_t block) {
    const request *r = shared;
    fa_sweep *sweep = state;
    const int32_t first = (int32_t)block * LANES, lanes = FA_MIN(r->count - first, LANES);
    memset(sweep->now, 0, (size_t)r->prepared.rows.n * LANES / 8);
    for (int32_t lane = 0; lane < lanes; lane++)
        FA_EACH (p, r->sets, first + lane)
            fa_set_bit(fa_bitset_at(sweep, sweep->now, *p), lane);
    const fa_range sets = {first, first + lanes};
    for (int32_t levels = 1; fa_ok(r->run) && add_lacking(r, sweep, sets, 1, false); levels++)
        if (!fa_sweep_pull_all(sweep) && fa_ok(r->run)) {
            add_lacking(r, sweep, sets, -levels, true); /* those hops are taken back */
            break;
        }
    fa_advance(r->run, fa_ok(r->run) * lanes);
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
