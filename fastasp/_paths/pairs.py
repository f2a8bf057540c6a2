"""Exact answers for given pairs, by bidirectional search."""

from typing import Any

import numpy as np

from fastasp._errors import ArgumentError
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.arguments import cutoff_depth, distance_type, too_long_for
from fastasp._progress import Meter, Progress
from fastasp._run import Run
from fastasp._types import Array, GraphLike, Label


def shortest_path(g: GraphLike, s: Label, t: Label) -> list[Label] | None:
    """The nodes of a shortest path from `s` to `t`, or None. It costs only what it visits.

    >>> from fastasp import Graph
    >>> shortest_path(Graph([("a", "b"), ("b", "c")]), "c", "a")
    ['c', 'b', 'a']
    """
    return one_path(as_graph(g), None, s, t)


def pair_distances(
    g: GraphLike,
    sources: Any,
    targets: Any,
    *,
    cutoff: int | None = None,
    skip_edge: bool = False,
    dtype: Any = "int32",
    threads: int | None = None,
    progress: Progress = False,
) -> Array:
    """The exact distance of each pair (sources[i], targets[i]). No path is -1, or inf as a float.

    `skip_edge` ignores a pair's own edge, so that a feature for link prediction does not give away
    its label.

    >>> from fastasp import Graph
    >>> g = Graph([(1, 2), (2, 3), (3, 1), (3, 4)])
    >>> pair_distances(g, [1, 3], [2, 4], skip_edge=True).tolist()
    [2, -1]
    """
    with Meter(progress, "pairs") as meter:
        run = Run(threads, meter.report)
        return many_distances(run, as_graph(g), None, sources, targets, dtype, cutoff, skip_edge)


def one_path(graph: Graph, index: core.Wormhole | None, s: Label, t: Label) -> list[Label] | None:
    nodes = core.pair_path(Run(), graph._adjacency, index, graph.index(s), graph.index(t))
    return graph._labels.at(nodes) or None


def many_distances(
    run: Run,
    graph: Graph,
    index: core.Wormhole | None,
    sources: Any,
    targets: Any,
    dtype: Any,
    cutoff: int | None = None,
    skip_edge: bool = False,
) -> Array:
    wanted = distance_type(dtype)
    starts, ends = graph._labels.select(sources), graph._labels.select(targets)
    if len(starts) != len(ends):
        raise ArgumentError(f"there are {len(starts):,} sources for {len(ends):,} targets")
    depth = cutoff_depth(cutoff)
    found = core.pair_distances(run, graph._adjacency, index, starts, ends, depth, bool(skip_edge))
    converted = found.astype(wanted, copy=False)
    if converted is not found and not np.array_equal(converted, found):
        raise too_long_for(wanted)
    if wanted.kind == "f":
        converted[found < 0] = np.inf
    return converted
