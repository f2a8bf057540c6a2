#include "graph/graph.h"

static fa_length_lists induced(fa_pool *pool, fa_nodes members, const int32_t *places,
                               fa_length_lists lists) {
    const int32_t count = members.count;
    size_t room = 1;
    for (int32_t i = 0; i < count; i++)
        room += FA_MIN(lists.offsets[members.nodes[i] + 1] - lists.offsets[members.nodes[i]],
                       (uint32_t)count);
    uint32_t *offsets = FA_ZEROS(pool, uint32_t, count + 1), size = 0;
    int32_t *items = FA_TAKE(pool, int32_t, room);
    double *lengths = lists.lengths ? FA_TAKE(pool, double, room) : NULL;
    int64_t steps = 0;
    for (int32_t i = 0; i < count && fa_ok(pool->run); i++) {
        const int32_t member = members.nodes[i];
        const uint32_t degree = lists.offsets[member + 1] - lists.offsets[member];
        /* A hub's list is binary-searched for each member. Reading all of it for each of the hub's
         * many neighbours would take quadratic time. */
        const bool is_hub = degree / FA_HUB_LIST_SHARE > (uint32_t)count;
        fa_stopped_after(pool->run, &steps, is_hub ? count : (int64_t)degree);
        if (is_hub)
            for (int32_t place = 0; place < count; place++) {
                const uint32_t arc = fa_find_arc((fa_lists){lists.offsets, lists.items}, member,
                                                 members.nodes[place]);
                if (arc != FA_NO_ARC && lengths)
                    lengths[size] = lists.lengths[arc];
                items[size] = place;
                size += arc != FA_NO_ARC;
            }
        else
            FA_EACH_ARC (arc, lists, member) {
                const int32_t place = places[lists.items[arc]] - 1;
                items[size] = place;
                if (lengths)
                    lengths[size] = lists.lengths[arc];
                size += place >= 0;
            }
        offsets[i + 1] = size;
    }
    return (fa_length_lists){offsets, items, lengths};
}

fa_graph fa_induced(fa_pool *pool, const fa_graph *graph, fa_nodes members, int32_t *places) {
    for (int32_t i = 0; i < members.count; i++)
        places[members.nodes[i]] = i + 1;
    const fa_length_lists out = induced(pool, members, places, fa_out_arcs(graph));
    const fa_length_lists in =
        graph->directed ? induced(pool, members, places, fa_in_arcs(graph)) : out;
    return fa_graph_with_lengths(members.count, graph->directed, out, in);
}
