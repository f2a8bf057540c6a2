# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: freethreading_compatible=True
# Without bounds checks, &view[0] is just the view's address, also when it is empty.

include "run.pxi"
include "graph.pxi"
include "query.pxi"
include "paths.pxi"
include "lengths.pxi"
include "path_lists.pxi"
include "betweenness.pxi"
include "knockout.pxi"
include "critical.pxi"
include "smallworld.pxi"
include "pairs.pxi"
include "forecasts.pxi"
include "bottleneck.pxi"
include "text.pxi"
