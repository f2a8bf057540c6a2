/* The number of pairs at each distance. A count is below n^2, so it fits; sums of counts may
 * not, and are left to the caller. */
#include "search/traverse.h"

typedef struct {
    int64_t *counts;
    int32_t longest;
} tally;

typedef struct {
    int32_t n;
    const uint8_t *is_target;
    tally result;
} request;

static void prepare(void *shared, void *state, fa_pool *pool) {
    ((tally *)state)->counts = FA_ZEROS(pool, int64_t, ((request *)shared)->n + 1);
}

static void count_level(void *shared, void *state, const fa_level *level) {
    const uint8_t *is_target = ((request *)shared)->is_target;
    tally *mine = state;
    int64_t pairs = is_target ? 0 : level->pairs;
    for (int32_t i = 0; is_target && i < level->count; i++)
        if (is_target[fa_level_node(level, i)])
            pairs += level->gained ? level->gained[i] : 1;
    mine->counts[level->depth] += pairs;
    if (pairs && level->depth > mine->longest)
        mine->longest = level->depth;
}

static void merge(void *shared, void *state) {
    tally *result = &((request *)shared)->result, *mine = state;
    for (int32_t d = 1; d <= mine->longest; d++)
        result->counts[d] += mine->counts[d];
    result->longest = FA_MAX(result->longest, mine->longest);
}

fa_status fa_histogram(fa_run *run, const fa_graph *graph, fa_query query, const uint8_t *is_target,
                       int64_t *histogram, int32_t *longest) {
    request request = {graph->n, is_target, {histogram, 0}};
    fa_consumer consumer = {&request, sizeof(tally), prepare, count_level, merge};
    fa_traverse(run, graph, query, fa_plan_query(run, graph, query), &consumer);
    *longest = request.result.longest;
    return fa_status_of(run);
}
