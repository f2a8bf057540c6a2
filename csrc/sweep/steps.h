/* The steps by which fa_prepare lays a graph out for the sweep. */
#ifndef FA_STEPS_H
#define FA_STEPS_H

#include "sweep/prepare.h"

/* Within a component, rows come in these groups. */
enum { FA_WITH_FOLDED, FA_PLAIN, FA_DOMINATED, FA_GROUPS };

/* What decides a node's row. The arrays are per node, except `sizes`. */
typedef struct {
    const int32_t *component;
    int32_t components;
    const int32_t *sizes; /* of the components */
    const int32_t *group;
    const int32_t *reads; /* the length of its in-list on rows */
} fa_node_keys;

/* Whether the consecutive sources a and b must go in different blocks. Sources in small components
 * share blocks. A large component has blocks of its own, so that no other block has to clear its
 * rows. */
static inline bool fa_must_part(fa_node_keys keys, int32_t a, int32_t b) {
    const int32_t first = keys.component[a], second = keys.component[b];
    return first != second && FA_MAX(keys.sizes[first], keys.sizes[second]) >= FA_LARGE_COMPONENT;
}

/* order.c: the node of each row. */
int32_t *fa_order_rows(fa_pool *pool, const fa_prepared *prepared, fa_node_keys keys);

/* rows.c: fa_count_reads gives the length that each in-list will have without the dominated nodes.
 * fa_list_rows then builds the graph on rows, and overwrites those counts. */
int32_t *fa_count_reads(fa_pool *pool, int32_t n, fa_lists lists, const uint8_t *is_dominated);
fa_graph fa_list_rows(fa_pool *pool, const fa_prepared *prepared, int32_t *reads);

/* blocks.c: fills in the order of the sources and the blocks. For a graph that is not renumbered,
 * `keys.component` is NULL. */
void fa_form_blocks(fa_pool *pool, fa_prepared *prepared, fa_node_keys keys);
void fa_form_queue_blocks(fa_pool *pool, fa_prepared *prepared);

#endif
