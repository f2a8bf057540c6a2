"""The measures of each node of one subject's graph, for `cohort_stats(nodes=True)`."""

import numpy as np

from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.types import Array
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.betweenness import for_counting
from fastasp._paths.nodes import closeness_of
from fastasp._paths.weights import edge_lengths, measured, with_lengths

MEASURES = (
    "degree",
    "strength",
    "closeness",
    "efficiency",
    "local_efficiency",
    "clustering",
    "betweenness",
)


def measures_of(
    run: Run, graph: Graph, weights: Array, weighted: bool, variant: str
) -> dict[str, Array]:
    """`graph` has no loops or parallel edges, and `weights` has a value for each edge."""
    n, ends = graph.num_nodes, graph._ends.ravel()
    searched = measured(graph, None, weights if weighted else None)
    local = (
        with_lengths(searched, np.cbrt(edge_lengths(searched))) if variant == "wang" else searched
    )
    reach, total, _, harmonic = core.source_totals(run, searched._adjacency, query_of())
    counted, widest_tie = for_counting(searched)
    through, _ = core.betweenness(run, counted._adjacency, query_of(), False, widest_tie)
    values = (
        np.bincount(ends, minlength=n),
        np.bincount(ends, weights.repeat(2), n).astype(float),
        closeness_of(reach, total, n - 1),
        harmonic / max(n - 1, 1),
        core.local_efficiency(run, local._adjacency, variant == "wang"),
        core.clustering(run, searched._adjacency),
        through / (1 if graph.directed else 2),
    )
    return dict(zip(MEASURES, values, strict=True))
