/* The invariants of a hierarchy, which the sanitized builds assert for each one that is built. */
#include "hierarchy/hierarchy.h"

/* The length of the arc between `row` and `other` in the lists of `row`, or -1. */
static double length_between(fa_length_lists lists, int32_t row, int32_t other) {
    FA_EACH_ARC (arc, lists, row)
        if (lists.items[arc] == other)
            return lists.lengths[arc];
    return -1;
}

static bool has_sound_lists(const fa_hierarchy *h, const fa_graph *graph, int32_t row, bool in) {
    const fa_length_lists lists = in ? h->in : h->out, back = in ? h->out : h->in,
                          given = in ? fa_in_arcs(graph) : fa_out_arcs(graph);
    FA_EACH_ARC (arc, lists, row) {
        const int32_t other = lists.items[arc];
        if (other == row || other >= FA_MAX(row, h->core))
            return false;
        if (!h->middles[in])
            continue;
        const int32_t middle = h->middles[in][arc];
        if (middle >= 0) {
            const double sum =
                length_between(back, middle, row) + length_between(lists, middle, other);
            if (middle <= row || sum != lists.lengths[arc])
                return false;
            continue;
        }
        const uint32_t own =
            fa_find_arc((fa_lists){given.offsets, given.items}, h->node_of[row], h->node_of[other]);
        if (own == FA_NO_ARC || lists.lengths[arc] != (given.lengths ? given.lengths[own] : 1))
            return false;
    }
    return true;
}

bool fa_is_hierarchy_of(const fa_hierarchy *hierarchy, const fa_graph *graph) {
    for (int32_t row = 0; row < hierarchy->n; row++)
        if (hierarchy->row_of[hierarchy->node_of[row]] != row ||
            !has_sound_lists(hierarchy, graph, row, false) ||
            !has_sound_lists(hierarchy, graph, row, true))
            return false;
    return hierarchy->n == graph->n;
}
