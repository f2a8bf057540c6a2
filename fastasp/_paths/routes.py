"""Tables of paths: the k shortest, and one for each of many pairs."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, whole_number
from fastasp._base.path_cells import path_cell
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.sorting import order_of, sorted_distinct
from fastasp._base.types import Array, GraphLike, Indices
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import as_numbers, named_column
from fastasp._graph.frozen import object_array
from fastasp._graph.incidence import edge_keys
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.weights import (
    Weights,
    carriers_of,
    has_lengths,
    in_its_unit,
    measured,
    refuses_weight,
)
from fastasp._table import Table

_MOST_PATHS = 1 << 62


@refuses_weight
def k_shortest_paths(
    g: GraphLike,
    sources: Any,
    targets: Any,
    k: int,
    *,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """The k shortest paths without a repeated node, from any source to any target.

    No path passes through another source or target. A node in both lists is a path of length 0.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : label or list of labels
        Where the paths start.
    targets : label or list of labels
        Where they end.
    k : int
        How many paths to give, if there are that many.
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
        A row per path, shortest first: its `length`, and in `path` the list of its nodes.

    Examples
    --------
    >>> from fastasp import Graph
    >>> k_shortest_paths(Graph([(1, 2), (2, 3), (3, 4), (4, 1)]), 1, 2, k=5)
    length              path
         1            1 -- 2
         3  1 -- 4 -- 3 -- 2
    """
    graph = measured(g, length, strength)
    starts, ends = (sorted_distinct(graph._labels.select(nodes)) for nodes in (sources, targets))
    count = min(whole_number("k", k), _MOST_PATHS)
    with Meter(progress, "paths") as meter:
        offsets, items, lengths = core.k_shortest_paths(
            Run(threads, meter.report), graph._adjacency, starts, ends, count
        )
    order = order_of(lengths)  # rounding can turn two that tie
    return Table(
        {
            "length": _distances(graph, lengths[order]),
            "path": paths_of(graph, offsets, items)[order],
        }
    )


@refuses_weight
def routes(
    g: GraphLike,
    sources: Any,
    targets: Any,
    *,
    along: str | Iterable[str] = (),
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """A shortest path for each pair (sources[i], targets[i]).

    For many pairs on a road map it builds a hierarchy, which the graph keeps for later calls.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : list of labels
        The first node of each pair.
    targets : list of labels
        The second node of each pair.
    along : str or list of str, optional
        Columns of edge data to sum along each route. Of parallel edges, a route takes the first of
        the nearest.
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
        A row per pair: `source`, `target`, `distance`, `path`, and a column for each of `along`.
        With no path, `path` is None, the sums are NaN, and the distance is -1 or inf.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c")], directed=True, edge_data={"toll": [2, 3]})
    >>> routes(g, ["a", "c"], ["c", "a"], along="toll")
    source  target  distance         path  toll
         a       c         2  a -> b -> c     5
         c       a        -1         None   nan
    """
    names = [along] if isinstance(along, str) else list(along)
    given = as_graph(g, data=bool(names) or length is not None or strength is not None)
    graph = measured(given, length, strength)
    columns = {name: _numbers(given, name) for name in names}
    starts, ends = graph._labels.select(sources), graph._labels.select(targets)
    if len(starts) != len(ends):
        raise ArgumentError(f"there are {len(starts):,} sources for {len(ends):,} targets")
    searched, unit = in_its_unit(graph)
    with Meter(progress, "pairs") as meter:
        offsets, items, lengths = core.routes(
            Run(threads, meter.report), searched._adjacency, query_of(starts, ends)
        )
    table = {
        "source": graph._labels.array[starts],
        "target": graph._labels.array[ends],
        "distance": _distances(graph, lengths * unit),
        "path": paths_of(graph, offsets, items),
    }
    if columns:
        route, edges = _edges_taken(given, carriers_of(given, length, strength), offsets, items)
        for name, values in columns.items():
            sums = np.where(
                lengths < np.inf, np.bincount(route, values[edges], len(lengths)), np.nan
            )
            table[f"{name}_" if name in table else name] = sums
    return Table(table)


def paths_of(graph: Graph, offsets: Array, items: Indices) -> Array:
    """A column of paths, with None for an empty list."""
    # Paths share the objects of the graph's labels, so a path takes only a pointer for each node.
    is_large = len(items) > graph.num_nodes
    labels = (
        graph._labels.array.astype(object)[items].tolist() if is_large else graph._labels.at(items)
    )
    cell = path_cell(graph.directed)
    return object_array(
        cell(labels[start:end]) or None for start, end in pairwise(offsets.tolist())
    )


def _distances(graph: Graph, lengths: Array) -> Array:
    return (
        lengths if has_lengths(graph) else np.where(lengths < np.inf, lengths, -1).astype(np.int64)
    )


def _numbers(graph: Graph, name: str) -> Array:
    values = as_numbers(named_column(graph.edge_data, name))
    if values.dtype.kind not in "biuf" or values.ndim != 1:
        raise ArgumentTypeError(f"along needs numbers, which the column {name!r} does not hold")
    return values.astype(float)


def _edges_taken(
    graph: Graph, carriers: Array, offsets: Array, items: Indices
) -> tuple[Array, Array]:
    """For each step of the routes, its route and its edge."""
    route = np.arange(len(offsets) - 1).repeat(np.diff(offsets))
    is_step = route[1:] == route[:-1]
    steps = np.column_stack([items[:-1], items[1:]])[is_step]
    keys = edge_keys(graph._ends[carriers], graph.directed)
    order = order_of(keys)
    return route[1:][is_step], carriers[
        order[keys[order].searchsorted(edge_keys(steps, graph.directed))]
    ]
