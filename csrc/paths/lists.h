/* Builds an fa_path_lists. */
#ifndef FA_PATH_LISTS_H
#define FA_PATH_LISTS_H

#include "graph/graph.h"

typedef struct {
    fa_pool *pool;
    fa_buffer offsets, items, lengths;
    int64_t count, size;
} fa_list_builder;

/* False if memory runs out, or if the lists pass the run's limit. The nodes must lie elsewhere. */
bool fa_add_list(fa_list_builder *builder, fa_nodes nodes, double length);

static inline fa_nodes fa_list_at(const fa_list_builder *builder, int64_t i) {
    const int64_t *offsets = builder->offsets.at;
    return (fa_nodes){(const int32_t *)builder->items.at + offsets[i],
                      (int32_t)(offsets[i + 1] - offsets[i])};
}

static inline double fa_length_at(const fa_list_builder *builder, int64_t i) {
    return ((const double *)builder->lengths.at)[i];
}

/* The result takes over the builder's whole pool. */
fa_path_lists fa_built_lists(fa_list_builder *builder);

#endif
