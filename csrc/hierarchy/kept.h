/* What a graph keeps from one call to the next. A kept object only saves building it again: no
 * choice and no answer depends on whether it is there. */
#ifndef FA_KEPT_H
#define FA_KEPT_H

#include "graph/graph.h"

/* NULL if the graph has none of this kind. */
const void *fa_find_kept(const fa_graph *graph, fa_kept_kind kind);

/* `own` holds `made`, and all that it points to. That memory goes to the graph if it can keep it,
 * and otherwise to `pool`. Gives `made`, or NULL if that is NULL or the run has stopped. */
const void *fa_keep(fa_pool *pool, const fa_graph *graph, fa_kept_kind kind, fa_pool *own,
                    const void *made);

#endif
