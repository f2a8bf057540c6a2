#include "hierarchy/kept.h"

typedef struct fa_kept_object {
    const void *made;
    struct fa_allocation *memory;
} object;

void fa_kept_init(fa_kept *kept, const fa_graph *graph) {
    *kept = (fa_kept){.lists = {graph->out, graph->in},
                      .lengths = {graph->lengths.out, graph->lengths.in}};
}

void fa_kept_free(fa_kept *kept) {
    for (int slot = 0; slot < FA_KEPT_SLOTS; slot++) {
        const object *found = atomic_exchange(&kept->objects[slot], NULL);
        if (found)
            fa_release(&(fa_pool){NULL, found->memory});
    }
}

/* A graph that is derived from another may still point to its store. It has other lists or lengths,
 * and so has no slot. Equal lengths have the slots of hops, since they are searched as hops. */
static _Atomic(object *) *slot_of(const fa_graph *graph, fa_kept_kind kind) {
    fa_kept *kept = graph->kept;
    for (int way = 0; kept && way < 2; way++)
        if (graph->out.offsets == kept->lists[way].offsets &&
            graph->out.items == kept->lists[way].items &&
            (!graph->lengths.out || graph->lengths.out == kept->lengths[way]))
            return &kept->objects[4 * (int)kind + 2 * !graph->lengths.out + way];
    return NULL;
}

const void *fa_find_kept(const fa_graph *graph, fa_kept_kind kind) {
    _Atomic(object *) *slot = slot_of(graph, kind);
    const object *found = slot ? atomic_load(slot) : NULL;
    return found ? found->made : NULL;
}

const void *fa_keep(fa_pool *pool, const fa_graph *graph, fa_kept_kind kind, fa_pool *own,
                    const void *made) {
    _Atomic(object *) *slot = slot_of(graph, kind);
    object *entry = made ? FA_TAKE(own, object, 1) : NULL, *empty = NULL;
    if (!entry || !fa_ok(pool->run)) {
        fa_release(own);
        return NULL;
    }
    *entry = (object){made, own->last};
    /* Another thread may have built the same meanwhile. */
    if (!slot || !atomic_compare_exchange_strong(slot, &empty, entry))
        fa_adopt(pool, own);
    return made;
}
