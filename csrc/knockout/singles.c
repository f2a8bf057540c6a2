/* Shares the blocks of sources among threads. Each block goes through all the sets. */
#include "knockout/singles.h"
#include "measures/grouping.h"

#include <string.h>

typedef struct {
    fa_run *run;
    fa_batch *batch;
    fa_prepared prepared;
    const int32_t *sources, *leaves;
    /* Per node of the given graph: its row, or its parent's if it is a leaf. */
    const int32_t *row_of;
    const uint8_t *is_leaf;
    fa_cuts cuts;
    int32_t blocks;
    /* `whole` has the whole graph's ordered pairs by distance. counts[d * batch->count + i] is how
     * set i changes the number at distance d. */
    int64_t whole[FA_MOST_HOPS], *counts;
} job;

typedef struct {
    fa_singles_block block;
    int64_t whole[FA_MOST_HOPS], *counts;
} worker;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const job *j = shared;
    worker *self = state;
    const fa_graph *rows = &j->prepared.rows;
    const size_t n = (size_t)rows->n;
    self->counts = FA_ZEROS(pool, int64_t, (size_t)j->batch->count * FA_MOST_HOPS);
    self->block = (fa_singles_block){
        .run = j->run,
        .graph = *rows,
        .cuts = j->cuts,
        .leaves = j->leaves,
        .earlier = FA_TAKE(pool, uint16_t, n),
        .level_of = FA_TAKE(pool, fa_low_levels, n),
        .single_parent = FA_TAKE(pool, fa_source_bits, n),
        .undominated = FA_TAKE(pool, fa_source_bits, n),
        .has_detour = FA_TAKE(pool, fa_source_bits, n),
        .below = FA_TAKE(pool, fa_source_bits, n),
        .first_children = FA_TAKE(pool, int32_t, fa_arcs(rows)),
        .first_child_lanes = FA_TAKE(pool, fa_source_bits, fa_arcs(rows)),
        .first_children_end = FA_TAKE(pool, uint32_t, n),
        .slot_of = FA_ZEROS(pool, int32_t, n),
        .members = FA_TAKE(pool, int32_t, n + 2),
        .rings = FA_TAKE(pool, int32_t, n + 2),
        .lost = FA_ZEROS(pool, fa_source_bits, n + 2),
        .late = FA_ZEROS(pool, fa_source_bits, n + 2),
        .limit_ns = j->batch->rival_ns * j->batch->count * FA_TRIAL_CREDIT + FA_SPENDING_NS,
        .counted = FA_TAKE(pool, fa_source_bits, n + 2),
        .tried = FA_ZEROS(pool, int64_t, n),
    };
    fa_balls_init(&self->block.balls, pool, &j->prepared, j->batch->diameter);
    for (int32_t lane = 0; lane < FA_BALL_LANES; lane++) {
        self->block.first_lanes[lane + 1] = self->block.first_lanes[lane];
        fa_set_bit(self->block.first_lanes[lane + 1].words, lane);
    }
}

static void begin_block(const job *j, fa_singles_block *block, int32_t first) {
    const fa_nodes sources = {j->sources + first, FA_MIN(block->graph.n - first, FA_BALL_LANES)};
    fa_find_balls(&block->balls, sources);
    for (int32_t v = 0, passed = 0; v < block->graph.n; v++) {
        block->earlier[v] = (uint16_t)passed;
        passed += passed < sources.count && sources.nodes[passed] == v;
    }
    block->sources = sources.nodes;
    memset(block->planes, 0, sizeof block->planes);
    block->planes[0] = block->first_lanes[FA_BALL_LANES];
    block->plane_count = 1;
    for (int32_t lane = 0; lane < sources.count; lane++)
        for (int32_t left = j->leaves[sources.nodes[lane]], plane = 1; left; left /= 2, plane++) {
            if (left % 2)
                fa_set_bit(block->planes[plane].words, lane);
            block->plane_count = FA_MAX(block->plane_count, plane + 1);
        }
}

static int32_t node_of_set(const fa_batch *batch, int32_t i) {
    return *fa_begin(batch->sets->nodes, batch->chosen[i]);
}

static void measure_block(void *shared, void *state, int64_t task) {
    const job *j = shared;
    worker *self = state;
    fa_batch *batch = j->batch;
    const fa_single_loops *loops = fa_single_loops_for(j->run->has.tier);
    fa_singles_block *block = &self->block;
    /* The blocks are taken from the middle on. The early ones forecast the cost of the rest, and
     * the first and the last blocks are the least typical. */
    begin_block(j, block, (int32_t)((task + j->blocks / 2) % j->blocks) * FA_BALL_LANES);
    if (fa_ok(j->run))
        loops->survey(block, self->whole);
    for (int32_t i = 0, paid = 0; i < batch->count && fa_ok(j->run); i++) {
        const int32_t node = node_of_set(batch, i);
        loops->remove(block, j->row_of[node], j->is_leaf[node], self->counts + i,
                      (size_t)batch->count);
        if (block->work_ns > FA_SPENDING_NS || i + 1 == batch->count) {
            fa_spend(j->run, batch, i + 1 - paid, block->work_ns);
            fa_stopped(j->run);
            block->work_ns = 0;
            paid = i + 1;
        }
    }
}

static void merge(void *shared, void *state) {
    job *j = shared;
    const worker *self = state;
    for (int d = 0; d < FA_MOST_HOPS; d++)
        j->whole[d] += self->whole[d];
    for (size_t i = 0; i < (size_t)j->batch->count * FA_MOST_HOPS; i++)
        if (self->counts[i]) /* most are zero, on pages that need never be written */
            j->counts[i] += self->counts[i];
}

/* Orders the sources so that those with like distances share a block. Within a block they are in
 * rising order, as begin_block needs. Sources with leaves cost more to count, so they are kept
 * together. */
static const int32_t *in_blocks(fa_pool *pool, const fa_graph *rows, const int32_t *leaves) {
    int32_t *sources = FA_TAKE(pool, int32_t, rows->n), *block_of = FA_TAKE(pool, int32_t, rows->n);
    if (!fa_ok(pool->run))
        return NULL;
    for (int32_t v = 0; v < rows->n; v++)
        sources[v] = v;
    int32_t with_leaves = 0;
    for (int32_t v = 0; v < rows->n; v++)
        with_leaves += !(block_of[v] = !leaves[v]);
    fa_sort_by_key(pool->run, sources, rows->n, block_of, 2);
    fa_group_sources(pool->run, rows, sources, with_leaves);
    fa_group_sources(pool->run, rows, sources + with_leaves, rows->n - with_leaves);
    for (int32_t i = 0; i < rows->n; i++)
        block_of[sources[i]] = i / FA_BALL_LANES;
    for (int32_t v = 0; v < rows->n; v++)
        sources[v] = v;
    fa_sort_by_key(pool->run, sources, rows->n, block_of, rows->n / FA_BALL_LANES + 1);
    return sources;
}

static void lay_out(fa_pool *pool, job *j) {
    const fa_graph *graph = j->batch->graph;
    const fa_lists out = graph->out;
    uint8_t *is_leaf = FA_TAKE(pool, uint8_t, graph->n);
    int32_t *row_of = FA_TAKE(pool, int32_t, graph->n), *leaves = FA_ZEROS(pool, int32_t, graph->n);
    for (int32_t v = 0; v < graph->n && fa_going(pool->run, v); v++)
        is_leaf[v] = fa_degree(out, v) == 1 && fa_degree(out, *fa_begin(out, v)) > 1;
    const fa_graph core = fa_what_is_left(pool, graph, is_leaf, row_of);
    if (!fa_ok(pool->run))
        return;
    const int32_t *row_in_core;
    j->prepared = fa_hubs_first(pool, &core, &row_in_core);
    if (!fa_ok(pool->run))
        return;
    for (int32_t v = 0; v < graph->n; v++)
        if (!is_leaf[v])
            row_of[v] = row_in_core[row_of[v]];
    for (int32_t v = 0; v < graph->n; v++)
        if (is_leaf[v])
            leaves[row_of[v] = row_of[*fa_begin(out, v)]]++;
    j->row_of = row_of;
    j->is_leaf = is_leaf;
    j->leaves = leaves;
    j->blocks = (int32_t)fa_batches(core.n, FA_BALL_LANES);
    j->sources = in_blocks(pool, &j->prepared.rows, leaves);
    j->cuts = fa_find_cuts(pool, &j->prepared.rows);
}

/* Adds to a histogram, `times` over, the ordered pairs among a node and its leaves. */
static void add_star(int64_t *counts, int64_t leaves, int times) {
    counts[1] += times * 2 * leaves;
    counts[2] += times * leaves * (leaves - 1);
}

static void set_outcomes(job *j) {
    const fa_batch *batch = j->batch;
    for (int32_t v = 0; v < j->prepared.rows.n; v++)
        add_star(j->whole, j->leaves[v], 1);
    for (int32_t i = 0; i < batch->count && fa_going(j->run, i); i++) {
        const int32_t node = node_of_set(batch, i), leaves = j->leaves[j->row_of[node]];
        int64_t counts[FA_MOST_HOPS];
        for (size_t d = 0; d < FA_MOST_HOPS; d++)
            counts[d] = j->whole[d] + j->counts[d * (size_t)batch->count + (size_t)i];
        add_star(counts, leaves, -1);
        add_star(counts, leaves - 1, j->is_leaf[node]);
        fa_set_outcome(j->run, &batch->outcomes[batch->chosen[i]], counts, 1, FA_MOST_HOPS - 1);
        batch->is_done[batch->chosen[i]] = true;
    }
}

void fa_singles(fa_run *run, fa_batch *batch) {
    fa_pool pool = {run, NULL};
    job j = {.run = run,
             .batch = batch,
             .counts = FA_ZEROS(&pool, int64_t, (size_t)batch->count * FA_MOST_HOPS)};
    lay_out(&pool, &j);
    batch->steps = (int64_t)j.blocks * batch->count;
    fa_run_job(run, &(fa_job){
                        .tasks = j.blocks,
                        .work_ns = j.blocks * (double)fa_arcs(batch->graph) * FA_KEEP_ARC_NS,
                        .scratch_bytes = fa_singles_bytes(batch->graph, batch->diameter),
                        .state_size = sizeof(worker),
                        .shared = &j,
                        .prepare = prepare,
                        .task = measure_block,
                        .merge = merge,
                    });
    if (fa_ok(run))
        set_outcomes(&j);
    fa_release(&pool);
}
