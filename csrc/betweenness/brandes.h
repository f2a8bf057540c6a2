/* Betweenness from one source at a time, in hops or by lengths. It takes any graph: counts of paths
 * carry an exponent of their own, and cannot overflow. */
#ifndef FA_BRANDES_H
#define FA_BRANDES_H

#include "betweenness/tight_arcs.h"
#include "single/queue.h"

typedef struct {
    const fa_counting *counting; /* NULL until it is set up */
    fa_queue queue;
    fa_tight_arcs tight;
    struct fa_path_count *counts;
    double *dependencies;
} fa_brandes;

void fa_brandes_init(fa_brandes *brandes, fa_pool *pool, const fa_counting *counting);

void fa_brandes_from(fa_brandes *brandes, int32_t source, fa_credit *credit);

#endif
