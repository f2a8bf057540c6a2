/* The number of pairs at each distance. A count is below n^2, so it fits 64 bits. Sums of the
 * distances may not, and are left to the caller.
 *
 * The sweep counts each new bit as one pair. In a folded graph that bit stands for the product of
 * two profiles, its lane's and its row's, and the pairs that the sweep missed are added here. Nodes
 * that stand for folded nodes come first in their component. So when halving, only its first few
 * blocks have such sources, and those blocks count only its first few rows.
 */
#include "measures/measures.h"
#include "search/distances.h"

/* One binary digit of the sources' profiles, as a bitset: the lanes whose count at `depth` has
 * `bit` set. The count at depth 0 leaves out the source itself. Weighting the lanes by their
 * profiles then takes one popcount for each plane. */
typedef struct {
    fa_lanes lanes;
    int depth, bit;
} plane;

typedef struct {
    plane planes[FA_PROFILE_DEPTHS * 31];
    int plane_count;
    int64_t *counts;
    int32_t deepest;
} tally;

typedef struct {
    const fa_prepared *prepared;
    const fa_measure_loops *loops;
    const uint64_t *is_target; /* a bit per row, or per node for the queue; NULL for all */
    int32_t n;
    int64_t *histogram;
    int32_t longest;
} request;

/* Two folded nodes can be this much further apart than the nodes that stand for them. */
enum { OVERHANG = 2 * FA_FOLD_DEPTH };

static void prepare(void *shared, void *state, fa_pool *pool) {
    const request *r = shared;
    ((tally *)state)->counts = FA_ZEROS(pool, int64_t, (size_t)r->prepared->graph.n + 1 + OVERHANG);
}

static void slice_profiles(void *shared, void *state, fa_block block) {
    const fa_profile *profiles = ((const request *)shared)->prepared->profiles + block.first;
    tally *t = state;
    t->plane_count = 0;
    for (int depth = 0; depth < FA_PROFILE_DEPTHS; depth++) {
        int32_t any = 0;
        for (int32_t lane = 0; lane < block.count; lane++)
            any |= profiles[lane].at[depth] - (depth == 0);
        for (int bit = 0; any >> bit; bit++) {
            if (!(any >> bit & 1))
                continue;
            plane *p = &t->planes[t->plane_count++];
            *p = (plane){.depth = depth, .bit = bit};
            for (int32_t lane = 0; lane < block.count; lane++)
                p->lanes.words[lane / 64] |=
                    (uint64_t)((profiles[lane].at[depth] - (depth == 0)) >> bit & 1) << lane % 64;
        }
    }
}

static void add_folded(const request *r, tally *t, const fa_sweep *sweep, fa_range rows,
                       int64_t times) {
    const fa_profile *profiles = r->prepared->profiles;
    int64_t *counts = t->counts + sweep->depth;
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        for (int i = -1; i < t->plane_count; i++) {
            /* Turn -1 pairs the sources themselves with the rows' folded nodes. Their pairs with
             * the rows themselves are subtracted, since the sweep has counted those. */
            const plane *p = i < 0 ? &(const plane){.depth = 0} : &t->planes[i];
            fa_weighing what = {i < 0 ? r->prepared->has_folded : NULL, i < 0 ? NULL : &p->lanes,
                                profiles};
            int64_t sums[FA_PROFILE_DEPTHS] = {0},
                    plain = r->loops->weigh(sweep, slice, what, sums);
            sums[0] -= i < 0 ? plain : 0;
            for (int depth = 0; depth < FA_PROFILE_DEPTHS; depth++)
                counts[p->depth + depth] += times * sums[depth] << p->bit;
        }
}

static void count_sweep_level(void *shared, void *state, const fa_sweep *sweep) {
    const request *r = shared;
    tally *t = state;
    t->deepest = FA_MAX(t->deepest, sweep->depth);
    if (r->is_target)
        FA_EACH_SLICE (slice, sweep->run, sweep->changed, sweep->once)
            t->counts[sweep->depth] +=
                r->loops->weigh(sweep, slice, (fa_weighing){.rows = r->is_target}, NULL);
    else
        t->counts[sweep->depth] += sweep->pairs;
    if (r->prepared->profiles) {
        add_folded(r, t, sweep, sweep->twice, 2);
        add_folded(r, t, sweep, sweep->once, 1);
    }
}

static void count_queue_level(void *shared, void *state, const fa_queue *queue, int32_t position) {
    (void)position;
    const uint64_t *is_target = ((const request *)shared)->is_target;
    tally *t = state;
    int64_t pairs = is_target ? 0 : queue->tail - queue->head;
    for (int32_t i = queue->head; is_target && i < queue->tail; i++)
        pairs += (int64_t)(is_target[queue->order[i] / 64] >> queue->order[i] % 64 & 1);
    t->counts[queue->depth] += pairs;
    t->deepest = FA_MAX(t->deepest, queue->depth);
}

static void add_counts(request *r, const int64_t *counts, int64_t deepest) {
    for (int32_t d = 1; d <= FA_MIN(deepest, FA_MIN(r->n, r->prepared->query.cutoff)); d++)
        if (counts[d]) {
            r->histogram[d] += counts[d];
            r->longest = FA_MAX(r->longest, d);
        }
}

static void merge(void *shared, void *state) {
    const tally *t = state;
    add_counts(shared, t->counts, (int64_t)t->deepest + OVERHANG);
}

static const uint64_t *flag_targets(fa_pool *pool, fa_nodes targets, const int32_t *row_of,
                                    int32_t n) {
    if (targets.count == n)
        return NULL;
    uint64_t *flags = FA_ZEROS(pool, uint64_t, n / 64 + 1);
    for (int32_t i = 0; i < targets.count && fa_going(pool->run, i); i++) {
        const int32_t v = fa_node_at(targets, i);
        fa_set_bit(flags, row_of ? row_of[v] : v);
    }
    return flags;
}

static int32_t by_levels(fa_pool *pool, const fa_planned *planned, int64_t *histogram) {
    const fa_plan plan = planned->plan;
    const fa_prepared prepared = fa_prepare(pool, &planned->graph, planned->query, plan);
    request r = {&prepared,
                 fa_measure_loops_for(pool->run->has.tier, plan.lanes),
                 flag_targets(pool, planned->query.targets, prepared.row_of, planned->graph.n),
                 planned->graph.n,
                 histogram,
                 0};
    const fa_consumer consumer = {.shared = &r,
                                  .state_size = sizeof(tally),
                                  .prepare = prepare,
                                  .begin_block = plan.fold ? slice_profiles : NULL,
                                  .sweep_level = count_sweep_level,
                                  .queue_level = count_queue_level,
                                  .merge = merge};
    if (fa_search(pool->run, &prepared, &consumer) == FA_OK && plan.fold &&
        planned->query.shard.part == 0)
        add_counts(&r, prepared.folded_pairs, r.n);
    return r.longest;
}

/* ---- From the distance lanes ---- */

typedef struct {
    fa_run *run;
    const fa_length_search *search;
    const uint64_t *is_target;
    int64_t *histogram;
} lane_request;

/* The lanes of a row are much alike. So that one does not wait for the last, each of a few in turn
 * has a count of its own. */
enum { COPIES = 4 };
typedef int64_t (*lane_counts)[COPIES];

static void prepare_counts(void *shared, void *state, fa_pool *pool) {
    const int32_t n = ((const lane_request *)shared)->search->graph.n;
    *(lane_counts *)state = fa_take(pool, (size_t)n + 1, COPIES * sizeof(int64_t), true);
}

static void count_block(void *shared, void *state, fa_doubles *rows, fa_sources sources) {
    const lane_request *r = shared;
    const int32_t n = r->search->graph.n;
    const lane_counts counts = *(lane_counts *)state;
    const double no_path = n;
    /* When halving, a pair belongs to the block of its later row. */
    const fa_range once = r->search->plan.halve
                              ? (fa_range){sources.first, sources.first + sources.count}
                              : (fa_range){0, n};
    FA_EACH_STRETCH (stretch, r->run, ((fa_range){0, once.to}))
        for (int32_t row = stretch.from; row < stretch.to; row++) {
            if (r->is_target && !fa_has_bit(r->is_target, row))
                continue;
            int32_t hops[FA_DOUBLE_LANES];
            for (int lane = 0; lane < FA_DOUBLE_LANES; lane++)
                hops[lane] = (int32_t)FA_MIN(rows[row].lane[lane], no_path);
            for (int lane = 0; lane < FA_DOUBLE_LANES; lane++)
                counts[hops[lane]][lane % COPIES] += 1 + (row < once.from);
        }
}

static void merge_counts(void *shared, void *state) {
    const lane_request *r = shared;
    for (int32_t d = 1; d < r->search->graph.n && !fa_stopped_at(r->run, d); d++)
        for (int copy = 0; copy < COPIES; copy++)
            r->histogram[d] += (*(lane_counts *)state)[d][copy];
}

static void by_lanes(fa_pool *pool, const fa_planned *planned, int64_t *histogram) {
    const fa_length_search s = fa_prepare_length_search(pool, planned, false);
    lane_request r = {pool->run, &s,
                      flag_targets(pool, s.query.targets, s.hierarchy.row_of, s.graph.n),
                      histogram};
    fa_search_lengths(pool->run, &s,
                      &(fa_length_consumer){.shared = &r,
                                            .block = count_block,
                                            .state_size = sizeof(lane_counts),
                                            .prepare = prepare_counts,
                                            .merge = merge_counts});
}

int32_t fa_count_pairs(fa_pool *pool, const fa_planned *planned, int64_t *histogram) {
    const int32_t n = planned->graph.n;
    if (planned->plan.engine == FA_WORD) {
        const int64_t started = fa_start_phase(planned->query.trace);
        const int32_t longest = fa_tiny_histogram(&planned->graph, histogram);
        pool->run->total = n;
        fa_end_phase(planned->query.trace, FA_SEARCHING, started);
        return longest;
    }
    if (planned->cells)
        fa_search_cells(pool->run, planned, (fa_class_results){.histogram = histogram});
    else if (fa_gives_distances(planned->plan))
        by_lanes(pool, planned, histogram);
    else
        return by_levels(pool, planned, histogram);
    /* Those two know no cutoff. */
    int32_t longest = 0;
    for (int32_t d = 1; d <= n && fa_going(pool->run, d); d++) {
        histogram[d] *= d <= planned->query.cutoff;
        longest = histogram[d] ? d : longest;
    }
    return longest;
}
