"""Random graphs with the degrees of a given one."""

from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, DisconnectedError, whole_number
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.seeds import kernel_seed
from fastasp._base.sorting import order_of
from fastasp._base.types import GraphLike
from fastasp._graph.coerce import as_graph
from fastasp._graph.incidence import edge_keys, nearest_copies, simple_edges
from fastasp._graph.lengths import is_name, lengths_of, values_of
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.weights import Weights, refuses_weight


@refuses_weight
def rewire(
    g: GraphLike,
    *,
    swaps: int = 10,
    connected: bool = False,
    strength: Weights = None,
    seed: int | None = None,
    progress: Progress = False,
) -> Graph:
    """A random simple graph with the same nodes and degrees.

    It makes double-edge swaps (Maslov and Sneppen 2002), and counts those that it must refuse, so
    every graph with these degrees is equally likely in the long run. A directed graph keeps its in-
    and out-degrees. Node data is kept. Of the edge data, only `strength` is.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    swaps : int, default 10
        The double-edge swaps to try for each edge.
    connected : bool, default False
        Keep a connected graph connected, and a strongly connected one strongly so.
    strength : str or array_like, optional
        A column of edge data, or a value per edge. Each rewired edge keeps its value, in a column
        of the same name, or "weight" for an array. Of parallel edges the strongest counts.
    seed : int, optional
        Makes the draws repeatable.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    Graph
        The rewired graph. `g` is unchanged.

    Raises
    ------
    DisconnectedError
        If `connected` is set, and the graph is not connected.

    Examples
    --------
    >>> from fastasp import Graph
    >>> ring = Graph([(v, (v + 1) % 6) for v in range(6)])
    >>> rewire(ring, seed=1).degrees().tolist()
    [2, 2, 2, 2, 2, 2]
    """
    graph, data = as_graph(g, data=True), {}
    if strength is not None:
        graph = _with_strengths(graph, strength)
        data = graph._edge_data
    swaps, start = checked_swaps(swaps, least=0), kernel_seed(seed)
    keeps = _connection(graph) if connected else core.KEEP_NOTHING
    if not swaps or is_rigid(graph._adjacency):
        ends = graph._ends[simple_edges(graph._ends, graph.directed)]
    else:
        with Meter(progress, "swaps") as meter:
            ends = core.rewire(Run(1, meter.report), graph._adjacency, start, swaps, keeps)
    return Graph._from_parts(*graph._parts._replace(ends=ends, edge_data=data))


def _with_strengths(graph: Graph, strength: Weights) -> Graph:
    """The simple graph with that one column, and its edges in the order of the kernel's."""
    parts = graph._parts
    lengths = lengths_of(parts, "strength", strength)
    kept = nearest_copies(parts.ends, parts.directed, lengths)
    kept = kept[lengths[kept] < np.inf]
    kept = kept[order_of(edge_keys(parts.ends[kept], parts.directed))]
    data = {
        strength if is_name(strength) else "weight": values_of(parts, "strength", strength)[kept]
    }
    return Graph._from_parts(*parts._replace(ends=parts.ends[kept], edge_data=data))


def checked_swaps(swaps: Any, least: int = 1) -> int:
    if whole_number("swaps", swaps, least) > core.MOST_SWAPS:
        raise ArgumentError(f"swaps is for each edge, and cannot be as large as {swaps:,}")
    return int(swaps)


def is_rigid(adjacency: core.Adjacency) -> bool:
    """Whether no other graph has these degrees, as for a star or a complete graph.

    That is so exactly for threshold graphs and digraphs: with the nodes in order of falling
    out-degree, and then in-degree, each node's arcs come from the first nodes other than itself.
    """
    offsets, sources = adjacency.into
    into, out = np.diff(offsets).astype(np.int64), np.diff(adjacency.out[0]).astype(np.int64)
    # A quick test: in such a graph, the first node points to every other node that has in-arcs.
    if out.max(initial=0) < np.count_nonzero(into) - 1:
        return False
    rank = order_of(order_of(out << 32 | into, descending=True))
    has_arcs = into > 0
    last = np.maximum.reduceat(rank[sources], offsets[:-1][has_arcs].astype(np.intp))
    return bool((last - (rank[has_arcs] < last) < into[has_arcs]).all())


def _connection(graph: Graph) -> int:
    if core.components(Run(), graph._adjacency).any():
        raise DisconnectedError(
            "connected=True keeps a graph connected, but this one is not. "
            "Rewire g.largest_component() instead"
        )
    is_strong = graph.directed and not core.components(Run(), graph._adjacency, True).any()
    return core.KEEP_STRONG if is_strong else core.KEEP_WEAK
