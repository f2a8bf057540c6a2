"""The subnetwork of the shortest paths between two sets of nodes."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.sorting import sorted_distinct
from fastasp._base.types import Array, GraphLike, Indices
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import Columns, rows_of
from fastasp._graph.incidence import find_arcs
from fastasp._graph.labels import Labels
from fastasp._graph.lengths import kind_of, lengths_of
from fastasp._graph.missing import Missing
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.betweenness import for_counting
from fastasp._paths.weights import (
    Weights,
    carriers_of,
    edge_lengths,
    has_lengths,
    in_its_unit,
    measured,
    refuses_weight,
    with_lengths,
)

# A flow this small means that others may have been too small for a float, as across a huge grid.
_TINY_FLOW = 1e-200


@refuses_weight
def connect(
    g: GraphLike,
    a: Any,
    b: Any = None,
    *,
    nearest: bool = False,
    missing: str = "raise",
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Graph:
    """The union of all shortest paths from one set of nodes to another, or among one set.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    a : label or list of labels
        Where the paths start.
    b : label or list of labels, optional
        Where they end. By default, the other nodes of `a`.
    nearest : bool, default False
        Keep only the paths from each node of `a` to its nearest in `b`: those that `proximity`
        measures.
    missing : {"raise", "skip"}
        "skip" leaves out labels that the graph lacks, with one warning.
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
    Graph
        The nodes and edges of those paths, with their data. A node's `role` is "a", "b", "both" or
        "link". `flow`, on nodes and edges, gets 1 from each pair, split among its paths and left
        out at its ends. With `nearest`, each node of `a` splits 1 among all its paths.

    Examples
    --------
    >>> from fastasp import Graph
    >>> h = connect(Graph([(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)]), [1], [3])
    >>> h.nodes, h.node_data["role"].tolist(), h.node_data["flow"].tolist()
    ([1, 2, 3, 4], ['a', 'link', 'b', 'link'], [0.0, 0.5, 0.0, 0.5])
    """
    given, unknown = as_graph(g, data=True), Missing(missing)
    graph, widest_tie = for_counting(in_its_unit(measured(given, length, strength))[0])
    firsts = sorted_distinct(unknown.select(given._labels, a, " in a"))
    seconds = firsts if b is None else sorted_distinct(unknown.select(given._labels, b, " in b"))
    unknown.warn()
    if nearest and b is None:
        raise ArgumentError("nearest=True needs b: the nodes among which to find the nearest")
    searched = _with_sink(graph, seconds) if nearest else graph
    batches = (
        [(np.setdiff1d(firsts, seconds), np.array([graph.num_nodes], np.int32), 1.0)]
        if nearest
        else _each_pair_once(firsts, seconds, graph.directed)
    )
    nodes, arcs = np.zeros(searched.num_nodes), np.zeros(len(searched._adjacency.out[1]))
    with Meter(progress) as meter:
        run = Run(threads, meter.report)
        for starts, ends, share in batches:
            through, along = core.betweenness(
                run, searched._adjacency, query_of(starts, ends), True, widest_tie
            )
            nodes, arcs = nodes + share * through, arcs + share * along
    if nearest:
        nodes[seconds] = 0  # they are the paths' ends
    is_used = arcs > 0
    if arcs[is_used].min(initial=1) < _TINY_FLOW:
        for tails, heads in _arcs_of_each_pair(searched, batches, widest_tie):
            is_used[find_arcs(searched._adjacency.out, tails, heads)] = True
    carriers = carriers_of(given, length, strength)
    places = carriers  # among the edges of `graph`, which lacks those of infinite length
    if graph.num_edges < given.num_edges:
        is_finite = lengths_of(given._parts, *kind_of(length, strength)) < np.inf
        carriers = carriers[is_finite[carriers]]
        places = np.cumsum(is_finite)[carriers] - 1
    of_edges = searched._with_edges.edge_arcs(Run())
    own = [of_edges[places, 0]]
    if not given.directed:
        own.append(of_edges[places + graph.num_edges, 0] if nearest else of_edges[places, 1])
    kept = is_used[np.array(own)].any(axis=0)
    edges, flows = carriers[kept], arcs[np.array(own)].sum(axis=0)[kept]
    return _subgraph(given, edges, flows, nodes, firsts, None if b is None else seconds)


def _each_pair_once(a: Indices, b: Indices, directed: bool) -> list[tuple[Indices, Indices, float]]:
    """Sources, targets, and what each of their pairs counts. Two nodes that are in both sets of an
    undirected graph are one pair."""
    both = np.intersect1d(a, b)
    if directed or len(both) < 2:
        return [(a, b, 1)]
    batches = [(np.setdiff1d(a, b), b, 1), (both, np.setdiff1d(b, a), 1), (both, both, 0.5)]
    return [batch for batch in batches if len(batch[0]) and len(batch[1])]


def _with_sink(graph: Graph, targets: Indices) -> Graph:
    """A directed copy with one more node, to which each target has an arc of one length."""
    n, ways = graph.num_nodes, 1 if graph.directed else 2
    to_sink = np.column_stack([targets, np.full(len(targets), n, np.int32)])
    ends = np.vstack([*(graph._ends, graph._ends[:, ::-1])[:ways], to_sink])
    extended = Graph._from_parts(Labels.of(range(n + 1)), ends, directed=True)
    if not has_lengths(graph):
        return extended
    lengths = edge_lengths(graph)
    last = np.full(len(targets), lengths[lengths > 0].min() if lengths.any() else 1)
    return with_lengths(extended, np.concatenate([*[lengths] * ways, last]))


def _arcs_of_each_pair(
    graph: Graph, batches: list[tuple[Indices, Indices, float]], widest_tie: float
) -> Iterator[tuple[Array, Array]]:
    for starts, ends, _ in batches:
        for s, t in product(starts.tolist(), ends.tolist()):
            offsets, items, _ = core.path_dag(Run(), graph._adjacency, s, t, widest_tie)
            nodes = items[offsets[:-1]]
            yield nodes.repeat(np.diff(offsets) - 1), nodes[np.delete(items, offsets[:-1])]


def _subgraph(
    graph: Graph, edges: Array, flows: Array, through: Array, a: Indices, b: Indices | None
) -> Graph:
    roles = np.zeros(graph.num_nodes, int)
    roles[a] = 1
    if b is not None:
        roles[b] += 2
    # A node that both starts and ends a path is one by itself.
    is_kept = roles == (1 if b is None else 3)
    is_kept[graph._ends[edges]] = True
    nodes = np.flatnonzero(is_kept)
    added = {
        "role": np.array(["link", "a", "b", "both"], object)[roles[nodes]],
        "flow": through[nodes],
    }
    return Graph._from_parts(
        graph._labels.subset(nodes),
        (np.cumsum(is_kept, dtype=np.int32) - 1)[graph._ends[edges]],
        graph.directed,
        _with_added(rows_of(graph._node_data, nodes), added),
        _with_added(rows_of(graph._edge_data, edges), {"flow": flows}),
        graph._parts.attributes,
    )


def _with_added(own: Columns, added: Columns) -> dict[str, Array]:
    """A column of the graph that has one of the new names gets a `_` after it."""
    columns = {}
    for name, column in own.items():
        heading = name
        while heading in added or (heading != name and heading in own):
            heading += "_"
        columns[heading] = column
    return {**columns, **added}
