/* The number of pairs at each distance. A count is below n^2, so it fits 64 bits. Sums of the
 * distances may not, and are left to the caller.
 *
 * The sweep counts each new bit as one pair. In a folded graph that bit stands for the product of
 * two profiles, its lane's and its row's, and the pairs that the sweep missed are added here. Nodes
 * that stand for folded nodes come first in their component. So when halving, only its first few
 * blocks have such sources, and those blocks count only its first few rows.
 */
#include "measures/measures.h"
#include "plan/plan.h"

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

static const uint64_t *flag_targets(fa_pool *pool, const fa_prepared *prepared) {
    const fa_nodes targets = prepared->query.targets;
    if (targets.count == prepared->graph.n)
        return NULL;
    uint64_t *flags = FA_ZEROS(pool, uint64_t, prepared->graph.n / 64 + 1);
    for (int32_t i = 0; i < targets.count && fa_going(pool->run, i); i++) {
        const int32_t v = fa_node_at(targets, i);
        fa_set_bit(flags, prepared->row_of ? prepared->row_of[v] : v);
    }
    return flags;
}

fa_status fa_histogram(fa_run *run, const fa_graph *graph, fa_query query, int64_t *histogram,
                       int32_t *longest) {
    const fa_plan plan = fa_plan_search(run, graph, query, FA_NEEDS_COUNTS);
    if (plan.engine == FA_WORD) {
        const int64_t started = fa_start_phase(query.trace);
        *longest = fa_tiny_histogram(graph, histogram);
        run->total = graph->n;
        fa_end_phase(query.trace, FA_SEARCHING, started);
        return fa_status_of(run);
    }
    fa_pool pool = {run, NULL};
    const fa_prepared prepared = fa_prepare(&pool, graph, query, plan);
    request r = {&prepared,
                 fa_measure_loops_for(run->has.tier, plan.lanes),
                 flag_targets(&pool, &prepared),
                 graph->n,
                 histogram,
                 0};
    const fa_consumer consumer = {.shared = &r,
                                  .state_size = sizeof(tally),
                                  .prepare = prepare,
                                  .begin_block = plan.fold ? slice_profiles : NULL,
                                  .sweep_level = count_sweep_level,
                                  .queue_level = count_queue_level,
                                  .merge = merge};
    if (fa_search(run, &prepared, &consumer) == FA_OK && plan.fold && query.share.part == 0)
        add_counts(&r, prepared.folded_pairs, graph->n);
    *longest = r.longest;
    return fa_finish(&pool);
}

fa_length_sums fa_hop_sums(fa_run *run, const fa_graph *graph) {
    fa_pool pool = {run, NULL};
    int64_t *histogram = FA_ZEROS(&pool, int64_t, graph->n + 1);
    int32_t longest = 0;
    fa_length_sums sums = {0, 0, 0, 0};
    if (histogram && fa_histogram(run, graph, fa_all_pairs(graph->n), histogram, &longest) == FA_OK)
        for (int32_t d = 1; d <= longest; d++) {
            const double pairs = (double)histogram[d];
            sums = (fa_length_sums){sums.pairs + pairs, sums.total + pairs * d, d,
                                    sums.inverses + pairs / d};
        }
    fa_release(&pool);
    return sums;
}
