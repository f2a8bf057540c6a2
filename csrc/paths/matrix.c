/* Writes distances into a matrix. Searches start from either side, whichever is cheaper: the
 * lanes then run along one axis of the matrix, and the nodes that they reach along the other. */
#include "runtime/bits.h"
#include "search/traverse.h"

#include <string.h>

typedef struct {
    fa_run *run;
    fa_matrix out;
    int64_t lane_stride, node_stride;
    /* Where a node stands on the other axis: a chain, since it may be asked for twice. */
    int32_t *first_place, *next_place;
} request;

/* A distance as the bytes of an entry. False if the entry's type cannot hold it. */
static bool encode(fa_matrix out, int32_t distance, uint64_t *entry) {
    float narrow = (float)distance;
    double wide = distance;
    *entry = (uint64_t)distance;
    if (!out.floating)
        return out.entry_size >= 4 || distance < 1 << (8 * out.entry_size - 1);
    if (out.entry_size == 8)
        memcpy(entry, &wide, 8);
    else
        memcpy(entry, &narrow, 4);
    return out.entry_size == 8 || distance <= 1 << 24;
}

/* `size` is a constant at each call, so that the stores compile to single moves. */
static inline void write_level(const request *r, const fa_level *level, uint64_t entry, bool fits,
                               size_t size) {
    const int32_t *positions = level->positions;
    const int64_t lane_stride = r->lane_stride;
    for (int32_t i = 0; i < level->count && !fa_stopped_at(r->run, i); i++)
        for (int32_t place = r->first_place[fa_level_node(level, i)]; place >= 0;
             place = r->next_place[place]) {
            if (!fits && (!level->gained || level->gained[i])) {
                fa_fail(r->run, FA_OVERFLOW);
                return;
            }
            char *line = r->out.entries + place * r->node_stride;
            if (!level->now) {
                memcpy(line + positions[0] * lane_stride, &entry, size);
                continue;
            }
            const fa_row *now = level->now + level->rows[i], *old = level->before + level->rows[i];
            for (int w = 0; w < FA_WORDS; w++)
                for (uint64_t fresh = now->words[w] & ~old->words[w]; fresh; fresh &= fresh - 1)
                    memcpy(line + positions[64 * w + fa_lowest_bit(fresh)] * lane_stride, &entry,
                           size);
        }
}

static void fill_level(void *shared, void *state, const fa_level *level) {
    (void)state;
    const request *r = shared;
    uint64_t entry;
    bool fits = encode(r->out, level->depth, &entry);
    switch (r->out.entry_size) {
    case 1:
        write_level(r, level, entry, fits, 1);
        break;
    case 2:
        write_level(r, level, entry, fits, 2);
        break;
    case 4:
        write_level(r, level, entry, fits, 4);
        break;
    default:
        write_level(r, level, entry, fits, 8);
    }
}

static void fill(fa_run *run, const fa_graph *graph, fa_query query, fa_plan plan, fa_nodes others,
                 request r) {
    fa_pool pool = {run, NULL};
    r.first_place = FA_TAKE(&pool, int32_t, graph->n);
    r.next_place = FA_TAKE(&pool, int32_t, others.count);
    if (fa_ok(run)) {
        memset(r.first_place, -1, (size_t)graph->n * sizeof(int32_t));
        for (int32_t place = 0; place < others.count; place++) {
            r.next_place[place] = r.first_place[fa_node_at(others, place)];
            r.first_place[fa_node_at(others, place)] = place;
        }
        for (int32_t lane = 0; lane < query.sources.count; lane++) {
            int32_t node = fa_node_at(query.sources, lane);
            fill_level(&r, NULL, &(fa_level){.positions = &lane, .count = 1, .rows = &node});
        }
        fa_traverse(run, graph, query, plan, &(fa_consumer){.shared = &r, .level = fill_level});
    }
    fa_release(&pool);
}

fa_status fa_distances(fa_run *run, const fa_graph *graph, fa_query query, fa_nodes targets,
                       fa_matrix out) {
    fa_nodes sources = query.sources;
    fa_graph reversed = fa_reversed(graph);
    fa_query backward = {targets, query.cutoff, query.method};
    bool flip = targets.count < sources.count;
    fa_plan plan = fa_plan_query(run, flip ? &reversed : graph, flip ? backward : query);
    if (plan.method == FA_BITSET && plan.order == FA_BY_ROW && targets.count <= sources.count) {
        /* With the targets as lanes, in their own order, a row's writes fall side by side. */
        flip = true;
        plan.order = FA_AS_GIVEN;
    }
    if (flip)
        fill(run, &reversed, backward, plan, sources,
             (request){run, out, out.column_stride, out.row_stride, NULL, NULL});
    else
        fill(run, graph, query, plan, targets,
             (request){run, out, out.row_stride, out.column_stride, NULL, NULL});
    return fa_status_of(run);
}
