"""Measures with a value per node."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._base.cluster import Workers
from fastasp._base.errors import ArgumentError, one_of
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import Query
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike
from fastasp._graph.coerce import as_graph
from fastasp._graph.lengths import is_name
from fastasp._native import core
from fastasp._paths.arguments import query_for
from fastasp._paths.mass import mass_of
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
    sources: Any = None,
    cutoff: float | None = None,
    mass: Any = None,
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
    sources : label or list of labels, optional
        The nodes that get a row. By default, all.
    cutoff : float, optional
        A node further away than this counts as having no path. By default there is no limit.
    mass : str, array_like or mapping, optional
        A column of node data, or a value per node, such as its people or jobs. Each other node
        then counts as its mass in `reach`, `total` and `harmonic`, and their sum stands for n − 1.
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
    graph = measured(as_graph(g, data=True) if is_name(mass) else g, length, strength)
    adjacency = graph._adjacency.reversed() if reverse else graph._adjacency
    rows = None if sources is None else graph._labels.select(sources)
    query, masses = query_for(graph, rows, None, cutoff, method), mass_of(graph, mass)
    with Meter(progress) as meter:
        workers = Workers(threads, meter, client)
        reach, total, eccentricity, harmonic = _totals(
            workers, adjacency, query._replace(mass=masses and masses.shares)
        )
    chosen = np.arange(graph.num_nodes) if rows is None else rows
    others = masses.of_others()[chosen] if masses else graph.num_nodes - 1
    unit = masses.unit if masses else 1
    return Table(
        {
            "node": graph._labels.array[chosen],
            "reach": reach * unit,
            "total": total * unit,
            "eccentricity": eccentricity,
            "closeness": closeness_of(reach, total, others),
            "harmonic": harmonic * unit,
        }
    )


def closeness_of(reach: Array, total: Array, others: Array | int) -> Array:
    with np.errstate(over="ignore"):  # the inverse of a tiny total is inf, as in `harmonic`
        nearness = reach / np.where(total > 0, total, np.inf)
    return np.asarray(nearness * (reach / np.where(others > 0, others, 1)))


def _totals(workers: Workers, adjacency: core.Adjacency, query: Query) -> Sequence[Array]:
    workers.stay_here_for_cells(adjacency, query, per_source=True)
    if not workers.on_cluster:
        return core.source_totals(workers.run, adjacency, query)
    count = adjacency.n if query.sources is None else len(query.sources)
    columns: list[Array] = []
    for rows, values in workers.in_shards(_nonzero_totals, adjacency, query):
        columns = columns or [np.zeros(count, part.dtype) for part in values]
        for column, part in zip(columns, values, strict=True):
            column[rows] = part
    return columns


def _nonzero_totals(run: Run, adjacency: core.Adjacency, query: Query) -> tuple[Array, list[Array]]:
    """This shard's sources that reach a node, and their totals. Workers need send no more."""
    columns = core.source_totals(run, adjacency, query)
    nodes = np.flatnonzero(np.any(columns, axis=0))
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
