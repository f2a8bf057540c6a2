"""Measures with a value per node."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._cluster import Workers
from fastasp._errors import ArgumentError, one_of
from fastasp._native import core
from fastasp._paths.weights import (
    Weights,
    edge_lengths,
    has_lengths,
    measured,
    refuses_weight,
    with_lengths,
)
from fastasp._progress import Meter, Progress
from fastasp._query import Query, query_of
from fastasp._run import Run
from fastasp._table import Table
from fastasp._types import Array, GraphLike

VARIANTS = ("latora", "wang")


@refuses_weight
def node_stats(
    g: GraphLike,
    *,
    reverse: bool = False,
    length: Weights = None,
    strength: Weights = None,
    method: str = "auto",
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """Looking outward from each node (inward with `reverse`): what it reaches, and how far.

    `reach` other nodes can be reached. `total`, `eccentricity` and `harmonic` are the sum, the
    greatest and the sum of the inverses of their distances. `closeness` is
    (reach / total) × (reach / (n − 1)), as in NetworkX, so that no tiny fragment ranks first.
    It is 0 if `total` is. `length` and `strength` are as in `path_stats`.

    >>> from fastasp import Graph
    >>> node_stats(Graph([("a", "b"), ("b", "c")]))
    node  reach  total  eccentricity  closeness  harmonic
       a      2      3             2   0.666667       1.5
       b      2      2             1          1         2
       c      2      3             2   0.666667       1.5
    """
    graph = measured(g, length, strength)
    adjacency = graph._adjacency.reversed() if reverse else graph._adjacency
    query = query_of(method=method)
    with Meter(progress) as meter:
        workers = Workers(threads, meter, client)
        reach, total, eccentricity, harmonic = _totals(workers, adjacency, query)
    with np.errstate(over="ignore"):  # the inverse of a tiny total is inf, as in `harmonic`
        nearness = reach / np.where(total > 0, total, np.inf)
    return Table(
        {
            "node": graph._labels.array.copy(),
            "reach": reach,
            "total": total,
            "eccentricity": eccentricity,
            "closeness": nearness * (reach / max(graph.num_nodes - 1, 1)),
            "harmonic": harmonic,
        }
    )


def source_totals(run: Run, adjacency: core.Adjacency, query: Query) -> Sequence[Array]:
    """Each source's reach, total, eccentricity and harmonic sum, by lengths if there are any."""
    kernel = core.source_totals if adjacency.lengths is None else core.length_totals
    return kernel(run, adjacency, query)


def _totals(workers: Workers, adjacency: core.Adjacency, query: Query) -> Sequence[Array]:
    if not workers.on_cluster:
        return source_totals(workers.run, adjacency, query)
    distance = np.int64 if adjacency.lengths is None else np.float64
    columns = [np.zeros(adjacency.n, kind) for kind in (np.int64, distance, distance, np.float64)]
    for nodes, values in workers.in_shares(_nonzero_totals, adjacency, query):
        for column, part in zip(columns, values, strict=True):
            column[nodes] = part
    return columns


def _nonzero_totals(run: Run, adjacency: core.Adjacency, query: Query) -> tuple[Array, list[Array]]:
    """The sources of this part that reach a node, and their totals. Only these travel back."""
    columns = source_totals(run, adjacency, query)
    nodes = np.flatnonzero(columns[0])
    return nodes, [column[nodes] for column in columns]


@refuses_weight
def local_efficiency(
    g: GraphLike,
    *,
    length: Weights = None,
    strength: Weights = None,
    variant: str = "latora",
    threads: int | None = None,
    progress: Progress = False,
) -> NDArray[np.float64]:
    """For each node, the efficiency of the subgraph on its neighbours; 0 if it has under two.

    In a directed graph the neighbours are those of either direction, and paths follow the arcs.
    `length` and `strength` are as in `path_stats`. `variant="wang"` needs `strength`, and also
    weighs each pair by its ties to the node (Wang et al. 2016), as bctpy does.

    >>> from fastasp import Graph
    >>> local_efficiency(Graph([(0, 1), (1, 2), (2, 0), (2, 3)])).round(2).tolist()
    [1.0, 1.0, 0.33, 0.0]
    """
    graph = measured(g, length, strength)
    if wang := one_of("variant", variant, VARIANTS) == "wang":
        if strength is None or not edge_lengths(graph).all():
            raise ArgumentError('variant="wang" needs strength, with no infinite value')
        graph = with_lengths(graph, np.cbrt(edge_lengths(graph)))
    with Meter(progress, "nodes") as meter:
        run = Run(threads, meter.report)
        if has_lengths(graph):
            return core.length_local_efficiency(run, graph._adjacency, wang)
        return core.local_efficiency(run, graph._adjacency)
