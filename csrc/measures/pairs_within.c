/* The pairs within a cutoff. Listing a pair costs about as much as finding it, so each source gets
 * a search of its own. */
#include "search/distances.h"
#include "search/levels.h"

typedef struct {
    const uint8_t *is_target;
    fa_pair_lists lists;
    double unit;
} request;

static void add_pair(const request *r, int32_t position, int32_t target, double distance) {
    if (!r->is_target[target])
        return;
    const int64_t at = r->lists.next[position]++;
    if (r->lists.targets) {
        r->lists.targets[at] = target;
        r->lists.distances[at] = distance * r->unit;
    }
}

static void add_level(void *shared, void *state, const fa_queue *queue, int32_t position) {
    (void)state;
    for (int32_t i = queue->head; i < queue->tail; i++)
        add_pair(shared, position, queue->order[i], queue->depth);
}

static void add_source(void *shared, const fa_dijkstra *search, int32_t position) {
    for (int32_t i = 1; i < search->settled; i++)
        add_pair(shared, position, search->order[i], search->distances[search->order[i]]);
}

fa_status fa_pairs_within(fa_run *run, const fa_graph *graph, fa_query query, fa_pair_lists lists) {
    fa_pool pool = {run, NULL};
    query.asked = FA_ANY_PLAN;
    query.asked.engine = FA_QUEUE;
    const fa_planned planned = fa_plan_search(&pool, graph, query, FA_NEEDS_PER_SOURCE);
    uint8_t *is_target = FA_ZEROS(&pool, uint8_t, graph->n);
    for (int32_t i = 0; i < query.targets.count && fa_going(run, i); i++)
        is_target[fa_node_at(query.targets, i)] = 1;
    request r = {is_target, lists, planned.unit};
    if (fa_gives_distances(planned.plan)) {
        const fa_length_search search = fa_prepare_length_search(&pool, &planned, true);
        fa_search_lengths(run, &search, &(fa_length_consumer){.shared = &r, .source = add_source});
    } else {
        const fa_prepared prepared = fa_prepare(&pool, &planned.graph, planned.query, planned.plan);
        fa_search(run, &prepared, &(fa_consumer){.shared = &r, .queue_level = add_level});
    }
    return fa_finish(&pool);
}
