"""What lies near: each node's nearest source, and the pairs within a radius."""

from typing import Any

import numpy as np

from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.sorting import order_of
from fastasp._base.types import GraphLike
from fastasp._native import core
from fastasp._paths.arguments import cutoff_length, distinct_nodes, query_for
from fastasp._paths.weights import Weights, has_lengths, in_its_unit, measured, refuses_weight
from fastasp._table import Table

_PAIR_BYTES = 64  # a row of the table, and what it takes to sort it


@refuses_weight
def nearest(
    g: GraphLike,
    sources: Any,
    *,
    cutoff: float | None = None,
    reverse: bool = False,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """For each node, the nearest of some sources, such as hospitals, and its distance.

    It takes one search, however many the sources are.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : label or list of labels
        Of those that are equally near, the earlier one wins.
    cutoff : float, optional
        A source further away than this counts as having no path. By default there is no limit.
    reverse : bool, default False
        Measure from the node to the source, and not from the source to the node.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    Table
        A row per `node`, with its `source` and `distance`. With no path the source is None, and
        the distance is -1 in hops or inf by lengths.

    Examples
    --------
    >>> from fastasp import Graph
    >>> nearest(Graph([("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]), ["e", "a"], cutoff=1)
    node  source  distance
       a       a         0
       b       a         1
       c    None        -1
       d       e         1
       e       e         0
    """
    graph = measured(g, length, strength)
    starts = graph._labels.select(sources)
    query, (searched, unit) = query_for(graph, starts, None, cutoff, "auto"), in_its_unit(graph)
    if searched is not graph:
        query = query._replace(cutoff=int(min(cutoff_length(cutoff) / unit, query.cutoff)))
    adjacency = searched._adjacency.reversed() if reverse else searched._adjacency
    with Meter(progress) as meter:
        found, positions = core.nearest_sources(Run(threads, meter.report), adjacency, query)
    labels = graph._labels.array[starts]
    if (positions < 0).any():
        labels = np.append(labels.astype(object), np.array([None]))  # at the position -1
    distance = (
        found * unit if has_lengths(graph) else np.where(positions < 0, -1, found).astype(np.int64)
    )
    return Table(
        {"node": graph._labels.array.copy(), "source": labels[positions], "distance": distance}
    )


@refuses_weight
def pairs_within(
    g: GraphLike,
    cutoff: float,
    sources: Any = None,
    targets: Any = None,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """List the pairs of distinct nodes that are at most `cutoff` apart.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    cutoff : float
        The greatest distance, which is included.
    sources : label or list of labels, optional
        Where the paths start. By default, all nodes.
    targets : label or list of labels, optional
        Where the paths end. By default, all nodes.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    Table
        A row per ordered pair: `source`, `target` and `distance`. Rows are sorted by source and
        then by target, in the order of `g.nodes`.

    Raises
    ------
    MemoryError
        If the rows would not fit in memory.

    Examples
    --------
    >>> from fastasp import Graph
    >>> pairs_within(Graph([("a", "b"), ("b", "c"), ("c", "d")]), 2, sources="a")
    source  target  distance
         a       b         1
         a       c         2
    """
    graph = measured(g, length, strength)
    n = graph.num_nodes
    starts, ends = (
        np.arange(n, dtype=np.int32) if nodes is None else nodes
        for nodes in (distinct_nodes(graph, sources), distinct_nodes(graph, targets))
    )
    adjacency = graph._adjacency
    if is_reversed := len(ends) < len(starts):
        adjacency, starts, ends = adjacency.reversed(), ends, starts
    query = query_for(graph, starts, ends, cutoff, "auto")
    with Meter(progress) as meter:
        run = Run(threads, meter.report)
        # The sweep or the lanes count pairs far sooner than they can be listed.
        if len(starts) * len(ends) * _PAIR_BYTES > run.memory:
            _require_room(core.path_sums(run, adjacency, query)[0])
        counts, far, found = core.pairs_within(run, adjacency, query)
    source, target = (far, starts.repeat(counts)) if is_reversed else (starts.repeat(counts), far)
    order = order_of(source.astype(np.int64) * n + target)
    return Table(
        {
            "source": graph._labels.array[source[order]],
            "target": graph._labels.array[target[order]],
            "distance": found[order].astype(np.float64 if has_lengths(graph) else np.int64),
        }
    )


def _require_room(pairs: int) -> None:
    way_out = "Lower the cutoff, or take some of the sources at a time."
    require_memory(pairs * _PAIR_BYTES, f"a table of {pairs:,} pairs", way_out)
