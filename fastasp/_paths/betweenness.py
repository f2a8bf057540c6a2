"""Betweenness of nodes and edges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fastasp._base.cluster import Workers
from fastasp._base.errors import whole_number
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.seeds import generator
from fastasp._base.sorting import sorted_distinct
from fastasp._base.types import Array, GraphLike
from fastasp._graph.coerce import as_graph
from fastasp._graph.incidence import find_arcs, simple_edges
from fastasp._graph.lengths import is_name
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._paths.arguments import distinct_nodes, query_for
from fastasp._paths.mass import Mass, mass_of
from fastasp._paths.weights import (
    Weights,
    carriers_of,
    edge_lengths,
    has_lengths,
    measured,
    refuses_weight,
    with_lengths,
)
from fastasp._table import Table

# Both are shares of the median positive length.
_VANISHING = 1e-7  # an edge no longer than this counts as having the length 0
_WIDEST_TIE = 5e-8  # paths that differ by more never tie, however long they are


@refuses_weight
def betweenness(
    g: GraphLike,
    *,
    normalized: bool = False,
    sources: Any = None,
    targets: Any = None,
    cutoff: float | None = None,
    samples: int | None = None,
    seed: int | None = None,
    mass: Any = None,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> NDArray[np.float64]:
    """For each node, the sum over other pairs of the share of their shortest paths through it.

    Only pairs from `sources` to `targets` that are at most `cutoff` apart count. In an undirected
    graph the sum over ordered pairs is halved. An edge of length 0, or of at most 1e-7 of the
    median, is vanishingly small: of paths that are otherwise equal, those with fewer of them win.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    normalized : bool, default False
        Divide by the number of pairs of other nodes, as NetworkX does.
    sources : label or list of labels, optional
        Where the paths start. By default, all nodes.
    targets : label or list of labels, optional
        Where the paths end. By default, all nodes.
    cutoff : float, optional
        Pairs further apart than this count as having no path. By default there is no limit.
    samples : int, optional
        Estimate the sums from this many random sources. By default they are exact.
    seed : int, optional
        Makes the draws repeatable.
    mass : str, array_like or mapping, optional
        A column of node data, or a value per node, such as its people or jobs. A pair then counts
        the product of its masses, in `normalized` too.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    ndarray of float64
        A value per node, in the order of `g.nodes`.

    Examples
    --------
    >>> from fastasp import Graph
    >>> g = Graph([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("d", "e")])
    >>> betweenness(g).tolist()
    [1.0, 0.5, 1.0, 3.5, 0.0]
    """
    graph = measured(as_graph(g, data=True) if is_name(mass) else g, length, strength)
    masses = mass_of(graph, mass)
    chosen = sources, targets, cutoff, samples, seed, masses
    with Meter(progress) as meter:
        nodes, _ = _ordered_sums(Workers(threads, meter, client), graph, False, *chosen)
    return _scaled(nodes, graph, masses, normalized, of_nodes=True)


@refuses_weight
def edge_betweenness(
    g: GraphLike,
    *,
    normalized: bool = False,
    sources: Any = None,
    targets: Any = None,
    cutoff: float | None = None,
    samples: int | None = None,
    seed: int | None = None,
    mass: Any = None,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """For each edge, the sum over pairs of nodes of the share of their shortest paths along it.

    Only pairs from `sources` to `targets` that are at most `cutoff` apart count. In an undirected
    graph the sum over ordered pairs is halved. An edge of length 0, or of at most 1e-7 of the
    median, is vanishingly small: of paths that are otherwise equal, those with fewer of them win.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    normalized : bool, default False
        Divide by the number of all pairs.
    sources : label or list of labels, optional
        Where the paths start. By default, all nodes.
    targets : label or list of labels, optional
        Where the paths end. By default, all nodes.
    cutoff : float, optional
        Pairs further apart than this count as having no path. By default there is no limit.
    samples : int, optional
        Estimate the sums from this many random sources. By default they are exact.
    seed : int, optional
        Makes the draws repeatable.
    mass : str, array_like or mapping, optional
        A column of node data, or a value per node, such as its people or jobs. A pair then counts
        the product of its masses, in `normalized` too.
    length : str or array_like, optional
        A column of edge data, or a value per edge, where large is far. By default, count hops.
    strength : str or array_like, optional
        In place of `length`, where large is near: an edge's length is 1 / strength.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per edge of `g.simple()`, with the columns `source`, `target`, `betweenness` and
        `edge`. That is the position in `g.edges` of the copy that carries the flow: the first of
        the nearest.

    Examples
    --------
    >>> from fastasp import Graph
    >>> edge_betweenness(Graph([("a", "b"), ("b", "c"), ("c", "d")]))
    source  target  betweenness  edge
         a       b            3     0
         b       c            4     1
         c       d            3     2
    """
    given = as_graph(g, data=length is not None or strength is not None or is_name(mass))
    graph = measured(given, length, strength)
    masses = mass_of(graph, mass)
    chosen = sources, targets, cutoff, samples, seed, masses
    with Meter(progress) as meter:
        _, arcs = _ordered_sums(Workers(threads, meter, client), graph, True, *chosen)
    kept = carriers = np.arange(given.num_edges)
    if given.num_edges > given._num_distinct_edges:
        kept = simple_edges(given._ends, given.directed)
        carriers = carriers_of(given, length, strength)
    source, target = given._ends[kept].T
    if graph.num_edges < given.num_edges:
        flows = flows_along(graph, arcs, source, target)
    else:
        # Every edge has its arcs, which are quicker to look up than to search for.
        own = given._with_edges.edge_arcs(Run())[:, : 1 if given.directed else 2]
        flows = arcs[own[kept].T].sum(axis=0)
    return Table(
        {
            "source": given._labels.array[source],
            "target": given._labels.array[target],
            "betweenness": _scaled(flows, graph, masses, normalized, of_nodes=False),
            "edge": carriers.astype(np.int64),
        }
    )


def flows_along(graph: Graph, arcs: Array, source: Array, target: Array) -> Array:
    """Each edge's flow, from the sums per arc. An infinitely long edge has no arc, and gets 0."""
    sums = np.append(arcs, 0)  # the 0 is at the place -1
    flows = sums[find_arcs(graph._adjacency.out, source, target)]
    if not graph.directed:
        flows += sums[find_arcs(graph._adjacency.out, target, source)]
    return flows


def _scaled(
    sums: Array, graph: Graph, mass: Mass | None, normalized: bool, of_nodes: bool
) -> Array:
    """The result, from the kernel's sums over ordered pairs. A node's own pairs do not count."""
    if not normalized:
        return sums * ((mass.unit**2 if mass else 1) / (1 if graph.directed else 2))
    ends = graph.num_nodes - of_nodes
    pairs = ends * (ends - 1) if not mass else mass.pairs_of_others() if of_nodes else mass.pairs()
    return np.asarray(sums / np.where(np.greater(pairs, 0), pairs, 1))


def _ordered_sums(
    workers: Workers,
    graph: Graph,
    with_arcs: bool,
    sources: Any,
    targets: Any,
    cutoff: Any,
    samples: int | None,
    seed: int | None,
    mass: Mass | None,
) -> tuple[Array, Array]:
    graph, widest_tie = for_counting(graph, cutoff is not None)
    starts, ends = distinct_nodes(graph, sources), distinct_nodes(graph, targets)
    count, scale, rng = graph.num_nodes if starts is None else len(starts), 1.0, generator(seed)
    if samples is not None and whole_number("samples", samples, 1) < count:
        drawn = sorted_distinct(rng.choice(count, samples, replace=False)).astype(np.int32)
        starts, scale = drawn if starts is None else starts[drawn], count / samples
    query = query_for(graph, starts, ends, cutoff, "auto")._replace(mass=mass and mass.shares)
    parts = workers.in_shards(core.betweenness, graph._adjacency, query, with_arcs, widest_tie)
    nodes, arcs = next(parts)
    for more_nodes, more_arcs in parts:
        nodes, arcs = nodes + more_nodes, arcs + more_arcs
    return nodes * scale, arcs * scale


def for_counting(graph: Graph, has_cutoff: bool = False) -> tuple[Graph, float]:
    """The graph as the kernel should count its paths, and the widest tie between them."""
    if not has_lengths(graph):
        return graph, np.inf
    known = graph._for_counting
    if has_cutoff not in known:
        changed, widest_tie = _with_ties_settled(graph, has_cutoff)
        known[has_cutoff] = None if changed is graph else changed, widest_tie
    other, widest_tie = known[has_cutoff]
    return graph if other is None else other, widest_tie


def _with_ties_settled(graph: Graph, has_cutoff: bool) -> tuple[Graph, float]:
    of_arcs = graph._adjacency.lengths
    if of_arcs is None or not of_arcs[0].any():
        return graph, np.inf
    median = float(np.median(of_arcs[0][of_arcs[0] > 0], overwrite_input=True))
    vanishing = _VANISHING * median
    if count := np.count_nonzero(of_arcs[0] <= vanishing):
        lengths = np.where(edge_lengths(graph) <= vanishing, 0, edge_lengths(graph))
        if not has_cutoff and vanishing < 1 and not (lengths % 1).any():
            # Whole lengths tie often, which makes zeros slow. A fraction so small that no path's
            # add up to 1 gives the same paths.
            lengths[lengths == 0] = 0.5 ** min(int(count), graph.num_nodes).bit_length()
        graph = with_lengths(graph, lengths)
    return graph, _WIDEST_TIE * median
