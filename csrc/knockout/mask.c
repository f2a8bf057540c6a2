#include "knockout/mask.h"

#include <string.h>

static int32_t *copy_items(fa_pool *pool, fa_lists lists, int32_t n) {
    int32_t *items = FA_TAKE(pool, int32_t, lists.offsets[n]);
    return items ? memcpy(items, lists.items, lists.offsets[n] * sizeof *items) : NULL;
}

void fa_mask_init(fa_mask *mask, fa_pool *pool, const fa_sets *sets, const fa_graph *intact,
                  const int32_t *row_of) {
    *mask = (fa_mask){.sets = sets,
                      .intact = intact,
                      .row_of = row_of,
                      .graph = *intact,
                      .is_removed = FA_ZEROS(pool, uint8_t, intact->n),
                      .rows = FA_TAKE(pool, int32_t, intact->n)};
    if (!sets->edges.offsets[sets->count])
        return;
    mask->out_items = copy_items(pool, intact->out, intact->n);
    mask->in_items = intact->directed ? copy_items(pool, intact->in, intact->n) : mask->out_items;
    mask->graph.out.items = mask->out_items;
    mask->graph.in.items = mask->in_items;
}

/* In the copy of `owner`'s list, writes `value` where the sorted original holds `item`. */
static void replace(fa_lists original, int32_t *copy, int32_t owner, int32_t item, int32_t value) {
    uint32_t arc = fa_find_arc(original, owner, item);
    if (arc != FA_NO_ARC)
        copy[arc] = value;
}

static void set_edges(fa_mask *mask, bool cut) {
    for (int32_t i = 0; i < mask->edge_ends.count; i += 2) {
        int32_t u = fa_masked_row(mask, mask->edge_ends.nodes[i]);
        int32_t v = fa_masked_row(mask, mask->edge_ends.nodes[i + 1]);
        replace(mask->intact->out, mask->out_items, u, v, cut ? u : v);
        replace(mask->intact->in, mask->in_items, v, u, cut ? v : u);
    }
}

void fa_mask_apply(fa_mask *mask, int32_t set) {
    const fa_sets *sets = mask->sets;
    FA_EACH (p, sets->nodes, set) {
        int32_t row = fa_masked_row(mask, *p);
        if (!mask->is_removed[row])
            mask->rows[mask->row_count++] = row;
        mask->is_removed[row] = 1;
    }
    mask->edge_ends = (fa_nodes){fa_begin(sets->edges, set), fa_degree(sets->edges, set)};
    set_edges(mask, true);
}

void fa_mask_undo(fa_mask *mask) {
    while (mask->row_count)
        mask->is_removed[mask->rows[--mask->row_count]] = 0;
    set_edges(mask, false);
    mask->edge_ends.count = 0;
}
