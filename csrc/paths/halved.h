/* The histogram of all pairs of an undirected graph, with each pair found from one end only. */
#ifndef FA_HALVED_H
#define FA_HALVED_H

#include "graph/fold.h"
#include "search/traverse.h"

/* Adds to `histogram`, which has `size` entries. `profiles` may be NULL if nothing is folded. */
void fa_halved_histogram(fa_run *run, fa_folded folded, const uint8_t *is_sink, fa_plan plan,
                         int64_t *histogram, int32_t size);

#endif
