"""Measures with a value per node."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._base.cluster import Workers
from fastasp._base.errors import ArgumentError, one_of
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import Query, query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike
from fastasp._native import core
from fastasp._paths.weights import (
    Weights,
    edge_lengths,
    measured,
    refuses_weight,
    with_lengths,
)
from fastasp._table import Table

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
    """For each node, how many others it reaches and how far away they are.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    reverse : bool, default False
        Look inward, along the paths that end at each node, and not outward.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    method : {"auto", "bitset", "bfs"}
        "bitset" is the SIMD sweep of many sources at once, and "bfs" a queue from each source.
        "auto" takes the one expected to be faster.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per `node`. `reach` other nodes can be reached. `total`, `eccentricity` and `harmonic`
        are the sum, the greatest and the sum of the inverses of their distances. `closeness` is
        (reach / total) × (reach / (n − 1)), as in NetworkX, so that no tiny fragment ranks first.
        It is 0 if `total` is.

    Examples
    --------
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


def _totals(workers: Workers, adjacency: core.Adjacency, query: Query) -> Sequence[Array]:
    workers.stay_here_for_cells(adjacency, query, per_source=True)
    if not workers.on_cluster:
        return core.source_totals(workers.run, adjacency, query)
    distance = np.int64 if adjacency.lengths is None else np.float64
    columns = [np.zeros(adjacency.n, kind) for kind in (np.int64, distance, distance, np.float64)]
    for nodes, values in workers.in_shards(_nonzero_totals, adjacency, query):
        for column, part in zip(columns, values, strict=True):
            column[nodes] = part
    return columns


def _nonzero_totals(run: Run, adjacency: core.Adjacency, query: Query) -> tuple[Array, list[Array]]:
    """This shard's sources that reach a node, and their totals. Workers need send no more."""
    columns = core.source_totals(run, adjacency, query)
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
    """For each node, the efficiency of the subgraph on its neighbours.

    Efficiency is the mean of 1/distance over pairs. In a directed graph the neighbours are those of
    either direction, and paths follow the direction of the edges.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    variant : {"latora", "wang"}
        The default, "latora", is as above. "wang" needs `strength`, and also weighs each pair by
        its ties to the node (Wang et al. 2017), as bctpy does.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    ndarray of float64
        A value per node, in the order of `g.nodes`. It is 0 for a node with under two neighbours.

    Raises
    ------
    ValueError
        If `variant` is "wang" and `strength` is missing or has an infinite value.

    Examples
    --------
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
        return core.local_efficiency(Run(threads, meter.report), graph._adjacency, wang)
