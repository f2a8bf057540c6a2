/* Chooses which sources of a small world share a block. The more alike their distances are, the
 * fewer visits the block makes. */
#ifndef FA_GROUPING_H
#define FA_GROUPING_H

#include "graph/graph.h"

/* Reorders the sources of a graph whose rows go by falling degree. Outlying sources come first:
 * when halving, they then cease to be targets, and few paths pass them. The order is the same on
 * every machine. O(n + m + sources log sources), and one block of the sweep. */
void fa_group_sources(fa_run *run, const fa_graph *rows, int32_t *sources, int32_t count);

#endif
