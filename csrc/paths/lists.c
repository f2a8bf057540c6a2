#include "paths/lists.h"

#include <string.h>

bool fa_add_list(fa_list_builder *b, fa_nodes nodes, double length) {
    const size_t used = (size_t)b->size * sizeof(int32_t),
                 more = (size_t)nodes.count * sizeof(int32_t),
                 per_list = (size_t)b->count * sizeof(int64_t);
    if (used + more + 2 * per_list > b->pool->run->has.memory / FA_LISTS_MEMORY_SHARE)
        fa_fail(b->pool->run, FA_NO_MEMORY);
    if (!fa_ok(b->pool->run) || !fa_reserve(b->pool, &b->items, used + more, used) ||
        !fa_reserve(b->pool, &b->offsets, per_list + 2 * sizeof(int64_t),
                    per_list + sizeof(int64_t)) ||
        !fa_reserve(b->pool, &b->lengths, per_list + sizeof(double), per_list))
        return false;
    if (more)
        memcpy((char *)b->items.at + used, nodes.nodes, more);
    int64_t *offsets = b->offsets.at;
    ((double *)b->lengths.at)[b->count] = length;
    offsets[b->count++] = b->size;
    offsets[b->count] = b->size += nodes.count;
    return true;
}

fa_path_lists fa_built_lists(fa_list_builder *b) {
    return (fa_path_lists){b->count, b->offsets.at, b->items.at, b->lengths.at, b->pool->last};
}

void fa_free_path_lists(fa_path_lists *lists) {
    fa_release(&(fa_pool){NULL, lists->memory});
    *lists = (fa_path_lists){0};
}
