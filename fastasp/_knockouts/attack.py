"""Attacks: the curve of path statistics as nodes go one by one."""

import heapq
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.errors import ArgumentError, one_of, whole_number
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._base.seeds import generator
from fastasp._base.sorting import first_places, order_of
from fastasp._base.types import Array, GraphLike, Indices
from fastasp._graph.frozen import object_array
from fastasp._graph.missing import Missing
from fastasp._graph.model import Graph
from fastasp._knockouts.knockouts import knockout_tables, without_names
from fastasp._knockouts.outcomes import NOTHING, outcomes_of
from fastasp._knockouts.zero_pairs import without
from fastasp._native import core
from fastasp._paths.betweenness import betweenness, for_counting
from fastasp._paths.weights import TIE, Weights, has_lengths, in_its_unit, measured, refuses_weight
from fastasp._table import Table

ORDERS = ("degree", "initial_degree", "random", "greedy", "betweenness", "initial_betweenness")

_AFTER_ALL_ENTRIES = 1 << 32


@refuses_weight
def attack(
    g: GraphLike,
    order: Any = "degree",
    *,
    steps: int | None = None,
    every: int = 1,
    missing: str = "raise",
    length: Weights = None,
    strength: Weights = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """Remove nodes one after another, and follow the path statistics of what is left.

    Ties go to the earliest node. With `length` or `strength`, a degree still counts neighbours.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    order : str or list of labels, default "degree"
        Which node goes next: "degree" (the highest in what is left), "initial_degree", "random",
        "greedy" (the largest impact each time), "betweenness" (in what is left),
        "initial_betweenness", or the next of the list.
    steps : int, optional
        How many nodes to remove. By default, all.
    every : int, default 1
        Give a row after every so many removals, and after the last.
    missing : {"raise", "skip"}
        "skip" leaves out labels that are not nodes, with a warning.
    length : str or array, optional
        Edge lengths, as in `path_stats`. By default, each edge is one hop.
    strength : str or array, optional
        Edge strengths, in place of lengths, as in `path_stats`.
    seed : int, optional
        Makes the draws repeatable.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    Table
        Row 0 is the whole graph, and `node` is the last one removed. The other columns are those of
        `knockouts`.

    Raises
    ------
    ArgumentError
        If `order` is an unknown name, or lists a node twice.

    Examples
    --------
    >>> from fastasp import Graph
    >>> table = attack(Graph([(1, 2), (2, 3), (3, 4), (4, 5)]), steps=2)
    >>> table["node"].tolist(), table["largest"].tolist()
    ([None, 2, 4], [5, 3, 1])
    """
    graph = measured(g, length, strength)
    every = whole_number("every", every, 1)
    count = graph.num_nodes if steps is None else min(whole_number("steps", steps), graph.num_nodes)
    victims = _victims(
        in_its_unit(graph)[0], order, Missing(missing), count, seed, threads, progress
    )
    stops = [*range(0, len(victims), every), len(victims)]
    with Meter(progress, "steps", len(stops)) as meter:
        prefixes = ((stop, victims[:stop]) for stop in stops)
        table = Table._stacked(list(knockout_tables(Workers(threads, meter), graph, prefixes)))
    last = [None, *graph._labels.at(victims[np.array(stops[1:], int) - 1])]
    return Table({"node": object_array(last), **without_names(table)})


def _victims(
    graph: Graph,
    order: Any,
    unknown: Missing,
    count: int,
    seed: int | None,
    threads: int | None,
    progress: Progress,
) -> Indices:
    if not isinstance(order, str):
        given = unknown.select(graph._labels, order, " in the order")
        unknown.warn()
        if (repeated := np.bincount(given, minlength=1) > 1).any():
            raise ArgumentError(
                f"the order lists {graph._labels.at([int(repeated.argmax())])[0]!r} twice"
            )
        return given[:count]
    if one_of("order", order, ORDERS) == "random":
        return _shuffled(graph.num_nodes, generator(seed))[:count]
    if order == "initial_degree":
        return order_of(graph.degrees(), descending=True)[:count]
    if order == "degree":
        return np.fromiter(islice(_by_degree_left(graph), count), np.int32)
    if order == "initial_betweenness":
        return _falling(betweenness(graph, threads=threads, progress=progress))[:count]
    with Meter(progress, "choices", count) as meter:
        if order == "betweenness":
            return np.fromiter(islice(_by_betweenness_left(graph, threads, meter), count), np.int32)
        return np.fromiter(islice(_greedily(graph, Run(threads), meter), count), np.int32)


def _shuffled(n: int, rng: "np.random.Generator") -> Indices:
    nodes = np.arange(n, dtype=np.int32)
    rng.shuffle(nodes)
    return nodes


def _subgraph(graph: Graph, kept: Array) -> core.Adjacency:
    if has_lengths(graph):
        return without(graph._adjacency, kept, NOTHING)
    return graph._induced(kept)._adjacency


def _by_degree_left(graph: Graph) -> Iterator[int]:
    offsets, neighbours = graph._either_way.out
    degrees = graph.degrees()
    # Each entry packs (-degree, node) into one integer, so the highest degree comes first.
    order = order_of(degrees, descending=True)
    entries = (-degrees[order] << 32) + order
    # An entry joins the heap only when its turn comes, so a short attack keeps a small heap.
    heap: list[int] = []
    for upcoming in chain(entries.tolist(), [_AFTER_ALL_ENTRIES]):
        while heap and heap[0] < upcoming:
            listed, v = divmod(heapq.heappop(heap), 1 << 32)
            # Degrees only fall, so an outdated entry comes up early and can be corrected then.
            if -listed != degrees[v]:
                heapq.heappush(heap, (-int(degrees[v]) << 32) + v)
                continue
            yield v
            degrees[neighbours[offsets[v] : offsets[v + 1]]] -= 1
        heapq.heappush(heap, upcoming)


def _falling(values: Array) -> Indices:
    """The nodes by falling value. Values that differ only by rounding tie."""
    order = order_of(values, descending=True)
    ranked = values[order]
    ranks = np.cumsum(np.append(ranked[:1], ranked[:-1]) > ranked * (1 + TIE))
    place_of = order_of(order)  # each node's place in the order
    return order_of(ranks[place_of])


def _by_betweenness_left(graph: Graph, threads: int | None, meter: Meter) -> Iterator[int]:
    graph, widest_tie = for_counting(graph)
    values, kept = np.zeros(graph.num_nodes), np.ones(graph.num_nodes, bool)
    # Only the component that lost a node has to be worked out again.
    stale, run = kept.copy(), Run(threads)
    component = np.zeros(graph.num_nodes, np.int32)
    while kept.any():
        piece = _subgraph(graph, stale)
        values[stale] = core.betweenness(run, piece, query_of(), False, widest_tie)[0]
        # A component is named by one of its nodes, so that no other has its name.
        pieces = core.components(run, piece)
        component[stale] = np.flatnonzero(stale)[first_places(pieces)][pieces]
        victim = int((values * (1 + TIE) >= values.max()).argmax())
        kept[victim], values[victim] = False, -1
        stale = kept & (component == component[victim])
        meter.advance(1)
        yield victim


def _greedily(graph: Graph, run: Run, meter: Meter) -> Iterator[int]:
    kept = np.ones(graph.num_nodes, bool)
    while kept.any():
        left = np.flatnonzero(kept)
        if has_lengths(graph):
            # Only the whole graph knows which pairs began at distance 0.
            gone = np.flatnonzero(~kept)
            sets = [np.append(gone, v).astype(np.int32) for v in left]
            adjacency, tie = graph._adjacency, 1 + TIE
        else:
            each_alone = np.arange(len(left), dtype=np.int32)[:, None]
            adjacency, sets, tie = _subgraph(graph, kept), list(each_alone), 1
        sums = [outcome.kept for outcome in outcomes_of(run, adjacency, sets)]
        least = min(sums) * tie
        victim = int(left[next(i for i, value in enumerate(sums) if value <= least)])
        kept[victim] = False
        meter.advance(1)
        yield victim
