"""Measures with a value per node."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._cluster import Workers
from fastasp._graph.coerce import as_graph
from fastasp._native import core
from fastasp._progress import Meter, Progress
from fastasp._query import Query, query_of
from fastasp._run import Run
from fastasp._table import Table
from fastasp._types import Array, GraphLike


def node_stats(
    g: GraphLike,
    *,
    reverse: bool = False,
    method: str = "auto",
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """Looking outward from each node (inward with `reverse`): what it reaches, and how far.

    `reach` other nodes can be reached. `total`, `eccentricity` and `harmonic` are the sum, the
    greatest and the sum of the inverses of their distances. `closeness` is
    (reach / total) × (reach / (n − 1)), as in NetworkX, so that no tiny fragment ranks first.

    >>> from fastasp import Graph
    >>> node_stats(Graph([("a", "b"), ("b", "c")]))
    node  reach  total  eccentricity  closeness  harmonic
       a      2      3             2   0.666667       1.5
       b      2      2             1          1         2
       c      2      3             2   0.666667       1.5
    """
    graph = as_graph(g)
    adjacency = graph._adjacency.reversed() if reverse else graph._adjacency
    query = query_of(method=method)
    with Meter(progress) as meter:
        workers = Workers(threads, meter, client)
        reach, total, eccentricity, harmonic = _totals(workers, adjacency, query)
    return Table(
        {
            "node": graph._labels.array.copy(),
            "reach": reach,
            "total": total,
            "eccentricity": eccentricity,
            "closeness": reach / np.maximum(total, 1) * (reach / max(graph.num_nodes - 1, 1)),
            "harmonic": harmonic,
        }
    )


def _totals(workers: Workers, adjacency: core.Adjacency, query: Query) -> Sequence[Array]:
    if not workers.on_cluster:
        return core.source_totals(workers.run, adjacency, query)
    columns = [np.zeros(adjacency.n, kind) for kind in (np.int64, np.int64, np.int64, np.float64)]
    for nodes, values in workers.in_shares(_nonzero_totals, adjacency, query):
        for column, part in zip(columns, values, strict=True):
            column[nodes] = part
    return columns


def _nonzero_totals(run: Run, adjacency: core.Adjacency, query: Query) -> tuple[Array, list[Array]]:
    """The sources of this part that reach a node, and their totals. Only these travel back."""
    columns = core.source_totals(run, adjacency, query)
    nodes = np.flatnonzero(columns[0])
    return nodes, [column[nodes] for column in columns]


def local_efficiency(
    g: GraphLike, *, threads: int | None = None, progress: Progress = False
) -> NDArray[np.float64]:
    """For each node, the efficiency of the subgraph on its neighbours; 0 if it has under two.

    In a directed graph the neighbours are those of either direction, and paths follow the arcs.

    >>> from fastasp import Graph
    >>> local_efficiency(Graph([(0, 1), (1, 2), (2, 0), (2, 3)])).round(2).tolist()
    [1.0, 1.0, 0.33, 0.0]
    """
    adjacency = as_graph(g)._adjacency
    with Meter(progress, "nodes") as meter:
        return core.local_efficiency(Run(threads, meter.report), adjacency)
