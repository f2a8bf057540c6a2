"""Exact answers for given pairs, by bidirectional search if they are few."""

from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import NO_CUTOFF
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._graph.missing import Missing
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.arguments import (
    DEFAULT_DTYPE,
    distance_type_for,
    no_path,
    query_for,
    too_long_for,
)
from fastasp._paths.many_pairs import between
from fastasp._paths.weights import Weights, has_lengths, measured, refuses_weight


@refuses_weight
def shortest_path(
    g: GraphLike, s: Label, t: Label, *, length: Weights = None, strength: Weights = None
) -> list[Label] | None:
    """Find one shortest path between two nodes.

    The search costs only what it visits. A column named by `length` or `strength` is read once for
    each graph, but an array on each call.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    s : label
        The node where the path starts.
    t : label
        The node where it ends.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.

    Returns
    -------
    list or None
        The nodes of the path from `s` to `t`, both included, or None if there is no path.

    Raises
    ------
    NodeNotFound
        If a label is not a node of the graph.

    Examples
    --------
    >>> from fastasp import Graph
    >>> shortest_path(Graph([("a", "b"), ("b", "c")]), "c", "a")
    ['c', 'b', 'a']
    """
    return one_path(measured(g, length, strength), None, s, t)


@refuses_weight
def pair_distances(
    g: GraphLike,
    sources: Any,
    targets: Any,
    *,
    cutoff: float | None = None,
    skip_edge: bool = False,
    missing: str = "raise",
    length: Weights = None,
    strength: Weights = None,
    dtype: Any = DEFAULT_DTYPE,
    threads: int | None = None,
    progress: Progress = False,
) -> Array:
    """The exact distance of each pair (sources[i], targets[i]).

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sources : list of labels
        The first node of each pair.
    targets : list of labels
        The second node of each pair.
    cutoff : float, optional
        Pairs further apart than this count as having no path. By default there is no limit.
    skip_edge : bool, default False
        Ignore a pair's own edge, so that a feature for link prediction does not give away its
        label.
    missing : {"raise", "skip"}
        With "skip", a pair with an unknown end has no path, and a warning counts them. By default
        it is an error.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    dtype : dtype, optional
        int8 to int64, float32 or float64. The default is int32, or float64 with `length` or
        `strength`, which need a float type.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    ndarray
        A distance per pair. No path is -1, or inf as a float.

    Raises
    ------
    NodeNotFound
        If a label is not a node, unless `missing` is "skip".
    ValueError
        If `sources` and `targets` differ in length.
    OverflowError
        If a distance does not fit `dtype`.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([(1, 2), (2, 3), (3, 1), (3, 4)])
    >>> pair_distances(g, [1, 3], [2, 4], skip_edge=True).tolist()
    [2, -1]
    """
    graph = measured(g, length, strength)
    with Meter(progress, "pairs") as meter:
        run = Run(threads, meter.report)
        return many_distances(run, graph, None, sources, targets, dtype, cutoff, skip_edge, missing)


def one_path(graph: Graph, index: core.Wormhole | None, s: Label, t: Label) -> list[Label] | None:
    ends = graph.index(s), graph.index(t)
    if has_lengths(graph) and not graph._adjacency.common_length:
        return graph._labels.at(core.length_pair_path(Run(), graph._adjacency, *ends)) or None
    return graph._labels.at(core.pair_path(Run(), graph._adjacency, index, *ends)) or None


def many_distances(
    run: Run,
    graph: Graph,
    index: core.Wormhole | None,
    sources: Any,
    targets: Any,
    dtype: Any,
    cutoff: float | None = None,
    skip_edge: bool = False,
    missing: str = "raise",
) -> Array:
    wanted, unknown, labels = distance_type_for(graph, dtype), Missing(missing), graph._labels
    if unknown.skips:
        sources, targets = labels.listed(sources), labels.listed(targets)
    number = labels.find_all if unknown.skips else labels.select
    starts, ends = number(sources), number(targets)
    if len(starts) != len(ends):
        raise ArgumentError(f"there are {len(starts):,} sources for {len(ends):,} targets")
    if not unknown.skips or (known := (starts >= 0) & (ends >= 0)).all():
        return _between(run, graph, index, starts, ends, wanted, cutoff, skip_edge)
    first = int(known.argmin())
    unknown.add(int((~known).sum()), (sources if starts[first] < 0 else targets)[first])
    unknown.warn("pair", "with an end that is not in the graph")
    found = np.full(len(known), no_path(wanted), wanted)
    found[known] = _between(
        run, graph, index, starts[known], ends[known], wanted, cutoff, skip_edge
    )
    return found


def _between(
    run: Run,
    graph: Graph,
    index: core.Wormhole | None,
    starts: Indices,
    ends: Indices,
    wanted: np.dtype[Any],
    cutoff: float | None,
    skip_edge: bool,
) -> Array:
    if index is None:
        query = query_for(graph, None, None, cutoff, "auto")
        found = between(run, graph._adjacency, starts, ends, query, bool(skip_edge))
    else:
        found = core.pair_distances(run, graph._adjacency, index, starts, ends, NO_CUTOFF, False)
    if has_lengths(graph):
        if found.max(initial=0, where=found < np.inf) > np.finfo(wanted).max:
            raise too_long_for(wanted)
        return found.astype(wanted, copy=False)
    converted = found.astype(wanted, copy=False)
    if converted is not found and not np.array_equal(converted, found):
        raise too_long_for(wanted)
    if wanted.kind == "f":
        converted[found < 0] = np.inf
    return converted
