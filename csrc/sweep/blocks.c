/* Cuts the sources into blocks, and keeps those of the query's shard.
 *
 * The number of lanes is the one part of a plan that depends on the machine. So a shard is dealt
 * stripes of FA_MOST_LANES sources, and only then is each stripe cut into blocks.
 */
#include "sweep/steps.h"

static int32_t *in_given_order(fa_pool *pool, int32_t count) {
    int32_t *positions = FA_TAKE(pool, int32_t, count);
    for (int32_t i = 0; i < count && positions; i++)
        positions[i] = i;
    return positions;
}

void fa_form_queue_blocks(fa_pool *pool, fa_prepared *prepared) {
    const fa_shard shard = prepared->query.shard;
    const int32_t count = prepared->query.sources.count;
    prepared->positions = in_given_order(pool, count);
    prepared->blocks = FA_TAKE(pool, fa_block, fa_batches(count, FA_QUEUE_BATCH));
    for (int64_t first = (int64_t)shard.part * FA_QUEUE_BATCH; first < count && fa_ok(pool->run);
         first += (int64_t)shard.parts * FA_QUEUE_BATCH)
        prepared->blocks[prepared->block_count++] = (fa_block){
            .first = (int32_t)first, .count = (int32_t)FA_MIN(count - first, FA_QUEUE_BATCH)};
}

void fa_order_sources(fa_pool *pool, fa_nodes sources, int32_t n, const int32_t *row_of,
                      bool by_row, const int32_t **positions, const int32_t **source_rows) {
    fa_run *run = pool->run;
    int32_t *order = in_given_order(pool, sources.count),
            *rows = FA_TAKE(pool, int32_t, sources.count);
    for (int32_t i = 0; i < sources.count && fa_going(run, i); i++)
        rows[i] = row_of[fa_node_at(sources, i)];
    if (by_row)
        fa_sort_by_key(run, order, sources.count, rows, n);
    for (int32_t i = 0; i < sources.count && fa_going(run, i); i++)
        rows[i] = row_of[fa_node_at(sources, order[i])];
    *positions = order;
    *source_rows = rows;
}

typedef struct {
    const fa_prepared *prepared;
    fa_node_keys keys;
    int32_t *starts;         /* per component: its first row */
    int32_t *dominated_from; /* per component: its first dominated row, or else its end */
} cutting;

static int32_t source_node(const fa_prepared *prepared, int32_t i) {
    return prepared->node_of[prepared->source_rows[i]];
}

static void find_component_rows(fa_pool *pool, cutting *c) {
    const fa_node_keys keys = c->keys;
    c->starts = FA_ZEROS(pool, int32_t, keys.components + 1);
    c->dominated_from = FA_TAKE(pool, int32_t, keys.components);
    for (int32_t k = 0; k < keys.components && fa_ok(pool->run); k++)
        c->dominated_from[k] = c->starts[k + 1] = c->starts[k] + keys.sizes[k];
    for (int32_t v = 0; c->prepared->is_dominated && v < c->prepared->graph.n && fa_ok(pool->run);
         v++)
        c->dominated_from[keys.component[v]] -= keys.group[v] == FA_DOMINATED;
}

static fa_block block_of(const cutting *c, int32_t first, int32_t end) {
    const fa_prepared *prepared = c->prepared;
    const int32_t n = prepared->graph.n, *component = c->keys.component;
    if (!component)
        return (fa_block){first, end - first, 0, n, n};
    const int32_t last = component[source_node(prepared, end - 1)], end_row = c->starts[last + 1];
    /* When halving, rows after the block's own are not counted. The dominated ones among them are
     * not read either, so the sweep can leave them out. */
    return (fa_block){first, end - first, c->starts[component[source_node(prepared, first)]],
                      end_row,
                      prepared->plan.halve ? FA_MAX(c->dominated_from[last], end) : end_row};
}

static int32_t stripe_end(const cutting *c, int32_t first) {
    const int32_t end = first + FA_MIN(c->prepared->query.sources.count - first, FA_MOST_LANES);
    for (int32_t i = first + 1; i < end && c->keys.components > 1; i++)
        if (fa_must_part(c->keys, source_node(c->prepared, i - 1), source_node(c->prepared, i)))
            return i;
    return end;
}

void fa_form_blocks(fa_pool *pool, fa_prepared *prepared, fa_node_keys keys) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const fa_shard shard = prepared->query.shard;
    const int32_t count = prepared->query.sources.count, lanes = prepared->plan.lanes;
    cutting c = {prepared, keys, NULL, NULL};
    if (fa_is_every_node(prepared->query.sources, &prepared->graph)) {
        prepared->positions = prepared->node_of;
        prepared->source_rows = in_given_order(pool, count);
    } else {
        fa_order_sources(pool, prepared->query.sources, prepared->graph.n, prepared->row_of, true,
                         &prepared->positions, &prepared->source_rows);
    }
    if (keys.component)
        find_component_rows(&scratch, &c);
    /* A large component may cut a block short at each of its ends. */
    prepared->blocks =
        FA_TAKE(pool, fa_block, count / lanes + 2 * (prepared->graph.n / FA_LARGE_COMPONENT) + 1);
    for (int32_t first = 0, stripe = 0, end; first < count && fa_ok(run); first = end, stripe++) {
        end = stripe_end(&c, first);
        for (; first < end && stripe % shard.parts == shard.part; first += lanes)
            prepared->blocks[prepared->block_count++] =
                block_of(&c, first, FA_MIN(first + lanes, end));
    }
    fa_release(&scratch);
}
