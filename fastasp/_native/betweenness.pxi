from fastasp._native cimport c

import numpy as np


def betweenness(Run run not None, Adjacency g not None, asked, bint with_arcs,
                double widest_tie=np.inf):
    """The sums per node, and per arc of the out-lists if `with_arcs`."""
    cdef c.fa_query query = query_of(g, asked)
    require(widest_tie >= 0, "the widest tie")
    for chosen in (asked.sources, asked.targets):
        require(chosen is None or np.bincount(chosen, minlength=1).max() <= 1, "a node repeats")
    result = np.zeros(g.graph.n), np.zeros(len(g.out[1]) if with_arcs else 0)
    cdef double[::1] nodes = result[0], arcs = result[1]
    cdef c.fa_betweenness_sums sums = c.fa_betweenness_sums(&nodes[0], NULL)
    if arcs.shape[0]:
        sums.arcs = &arcs[0]
    with nogil:
        status = c.fa_betweenness(run.begin(), &g.graph, query, widest_tie, sums)
    run.check(status)
    return result
