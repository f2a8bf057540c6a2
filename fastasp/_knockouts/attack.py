"""Attacks: the curve of path statistics as nodes go one by one."""

import heapq
from collections.abc import Iterator
from itertools import chain, islice, pairwise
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
from fastasp._graph.missing import Missing
from fastasp._graph.model import Graph
from fastasp._knockouts.damage import Damage, candidates_of, falling, flags_without, subgraph
from fastasp._knockouts.knockouts import fewest_sets, knockout_tables, without_names
from fastasp._native import core
from fastasp._paths.betweenness import betweenness, for_counting
from fastasp._paths.weights import TIE, Weights, has_lengths, in_its_unit, measured, refuses_weight
from fastasp._table import Table, keeping_rows

ORDERS = (
    "degree",
    "initial_degree",
    "random",
    "greedy",
    "betweenness",
    "initial_betweenness",
    "strength",
)

_AFTER_ALL_ENTRIES = 1 << 32


@refuses_weight
def attack(
    g: GraphLike,
    order: Any = "degree",
    *,
    steps: int | None = None,
    every: int = 1,
    candidates: Any = None,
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
        "initial_betweenness", "strength" (the highest sum of `strength` in what is left), or the
        next of the list.
    steps : int, optional
        How many nodes to remove. By default, all.
    every : int, default 1
        Give a row after every so many removals, and after the last.
    candidates : collection of labels, optional
        The only nodes that may go. By default, all.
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
        If `order` is an unknown name, lists a node twice, or is "strength" without weights.

    Examples
    --------
    >>> from fastasp import Graph
    >>> table = attack(Graph([(1, 2), (2, 3), (3, 4), (4, 5)]), steps=2)
    >>> table["node"].tolist(), table["largest"].tolist()
    ([None, 2, 4], [5, 3, 1])
    """
    tables: list[Table] = []
    how = steps, every, candidates, missing, seed, threads, progress
    with keeping_rows(lambda: Table._stacked(tables)):
        for table in attack_tables(measured(g, length, strength), order, *how):
            tables.append(table)
    return Table._stacked(tables)


def attack_tables(
    graph: Graph,
    order: Any,
    steps: int | None,
    every: int,
    candidates: Any,
    missing: str,
    seed: int | None,
    threads: int | None,
    progress: Progress,
    stream: bool = False,
) -> Iterator[Table]:
    """The rows of `attack`, a batch at a time. Those of a slow order always stream."""
    every = whole_number("every", every, 1)
    allowed = ~flags_without(graph, candidates_of(graph, candidates, missing))
    most = int(allowed.sum())
    count = most if steps is None else min(whole_number("steps", steps), most)
    is_slow = isinstance(order, str) and one_of("order", order, ORDERS) in _SLOW_ORDERS
    if is_slow:
        victims = np.empty(count, np.int32)
        choices = _SLOW_ORDERS[order](in_its_unit(graph)[0], allowed, Run(threads))
    else:
        victims = _ordered(graph, order, allowed, count, Missing(missing), seed, threads, progress)
        victims = victims[allowed[victims]][:count]
    stops = [*range(0, len(victims), every), len(victims)]

    def prefixes() -> Iterator[tuple[Any, Indices]]:
        yield None, victims[:0]
        for start, stop in pairwise(stops):
            if is_slow:
                victims[start:stop] = list(islice(choices, stop - start))
            yield graph._labels.at(victims[stop - 1 : stop])[0], victims[:stop]

    fewest = (lambda *_: 1) if is_slow else fewest_sets if stream else None
    with Meter(progress, "steps", len(stops)) as meter:
        for table in knockout_tables(Workers(threads, meter), graph, prefixes(), fewest=fewest):
            yield Table({"node": table["name"], **without_names(table)})


def _listed(graph: Graph, order: Any, unknown: Missing) -> Indices:
    given = unknown.select(graph._labels, order, " in the order")
    unknown.warn()
    if (repeated := np.bincount(given, minlength=1) > 1).any():
        raise ArgumentError(
            f"the order lists {graph._labels.at([int(repeated.argmax())])[0]!r} twice"
        )
    return given


def _ordered(
    graph: Graph,
    order: Any,
    allowed: Array,
    count: int,
    unknown: Missing,
    seed: int | None,
    threads: int | None,
    progress: Progress,
) -> Indices:
    """An order that is fixed at the start has every node. The others have `count` allowed ones."""
    if not isinstance(order, str):
        return _listed(graph, order, unknown)
    if order == "random":
        return _shuffled(graph.num_nodes, generator(seed))
    if order == "initial_degree":
        return order_of(graph.degrees(), descending=True)
    if order == "initial_betweenness":
        return falling(betweenness(in_its_unit(graph)[0], threads=threads, progress=progress))
    choose = _by_degree_left if order == "degree" else _by_strength_left
    return np.fromiter(islice(choose(graph, allowed), count), np.int32)


def _shuffled(n: int, rng: "np.random.Generator") -> Indices:
    nodes = np.arange(n, dtype=np.int32)
    rng.shuffle(nodes)
    return nodes


def _by_degree_left(graph: Graph, allowed: Array) -> Iterator[int]:
    offsets, neighbours = graph._either_way.out
    degrees = graph.degrees()
    # Each entry packs (-degree, node) into one integer, so the highest degree comes first.
    order = order_of(degrees, descending=True)
    order = order[allowed[order]]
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


def _by_strength_left(graph: Graph, allowed: Array) -> Iterator[int]:
    """Arcs in and out both count. Of parallel edges, the strongest does."""
    adjacency = graph._adjacency
    if adjacency.lengths is None:
        raise ArgumentError('the order "strength" needs strength= (--strength)')
    sides = [adjacency.out, adjacency.into][: 1 + graph.directed]
    with np.errstate(divide="ignore"):
        strengths = [1 / lengths for lengths in adjacency.lengths[: len(sides)]]
    kept = np.ones(graph.num_nodes, bool)

    def entry(v: int) -> tuple[float, int]:
        total = 0.0
        for (offsets, neighbours), own in zip(sides, strengths, strict=True):
            arcs = slice(offsets[v], offsets[v + 1])
            total += own[arcs][kept[neighbours[arcs]]].sum()
        return -float(f"{total:.11e}"), v  # sums that differ only by rounding tie

    heap = sorted(map(entry, np.flatnonzero(allowed).tolist()))
    while heap:
        listed = heapq.heappop(heap)
        if (now := entry(listed[1])) == listed:
            kept[now[1]] = False
            yield now[1]
        else:
            heapq.heappush(heap, now)


def _by_betweenness_left(graph: Graph, allowed: Array, run: Run) -> Iterator[int]:
    graph, widest_tie = for_counting(graph)
    values, kept = np.zeros(graph.num_nodes), np.ones(graph.num_nodes, bool)
    # Only the component that lost a node has to be worked out again.
    stale = kept.copy()
    component = np.zeros(graph.num_nodes, np.int32)
    while kept.any():
        piece = subgraph(graph, stale)
        values[stale] = core.betweenness(run, piece, query_of(), False, widest_tie)[0]
        # A component is named by one of its nodes, so that no other has its name.
        pieces = core.components(run, piece)
        component[stale] = np.flatnonzero(stale)[first_places(pieces)][pieces]
        values[~allowed] = -1
        victim = int((values * (1 + TIE) >= values.max()).argmax())
        kept[victim], values[victim] = False, -1
        stale = kept & (component == component[victim])
        yield victim


def _greedily(graph: Graph, allowed: Array, run: Run) -> Iterator[int]:
    damage, tie = Damage(graph, run), 1 + TIE if has_lengths(graph) else 1
    gone: list[int] = []
    left = np.flatnonzero(allowed).tolist()
    while left:
        sums = damage.left_with_each(gone, left)
        least = min(sums) * tie
        gone.append(left.pop(next(i for i, value in enumerate(sums) if value <= least)))
        yield gone[-1]


# Each of their choices searches the graph.
_SLOW_ORDERS = {"betweenness": _by_betweenness_left, "greedy": _greedily}
