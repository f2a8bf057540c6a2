"""Path statistics with sets of nodes or edges removed."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice, repeat
from typing import Any

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.errors import FastaspError, one_of
from fastasp._base.journal import finished_before, keep
from fastasp._base.progress import Meter, Progress
from fastasp._base.types import GraphLike, Indices
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import column_of
from fastasp._graph.frozen import object_array
from fastasp._graph.incidence import simple_edges
from fastasp._graph.model import Graph
from fastasp._knockouts.outcomes import NOTHING, Outcome, columns_of, outcomes_of
from fastasp._knockouts.sets import edge_sets, named_sets, node_sets
from fastasp._native import core
from fastasp._paths.arguments import RULES
from fastasp._paths.weights import Weights, has_lengths, measured, refuses_weight
from fastasp._table import Table, keeping_rows

# A batch shares one layout and one sweep of the whole graph, so larger is faster. These bound the
# memory that it takes, and the wait for its rows.
_MOST_SETS = 1 << 14
_MOST_ITEMS = 1 << 23
_STREAM_SECONDS = 0.5
# When streaming, the node pairs that a batch's groups of SET_LANES sets may cover between them.
# That is a second or two of work.
_STREAM_PAIRS = 200_000_000
_SMALL_WORLD_SINGLES, _OTHER_SINGLES = 4096, 256  # the fewest in a streamed batch


@refuses_weight
def knockouts(
    g: GraphLike,
    sets: Any,
    *,
    edges: bool = False,
    disconnected: str = "reachable",
    missing: str = "raise",
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """The path statistics of a graph without each of several sets of nodes or edges.

    Each set is removed from the whole graph, by itself.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sets : iterable, mapping or array
        Collections of labels, a mapping from a name to such a collection, or a boolean array with a
        row per set and a column per node.
    edges : bool, default False
        Remove edges. Each set is then a collection of pairs of labels.
    disconnected : str, default "reachable"
        The rule for the column `mean` when pairs have no path, as in `average_shortest_path`.
    missing : {"raise", "skip"}
        "skip" leaves out labels (or edges) that the graph lacks, with one warning.
    length : str or array, optional
        Edge lengths, as in `path_stats`. By default, each edge is one hop.
    strength : str or array, optional
        Edge strengths, in place of lengths, as in `path_stats`.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per set, with its `name` if `sets` is a mapping. `nodes` counts those left, `pairs`
        the ordered pairs with a path, and `total` sums their distances. Then come the `mean`
        distance, `diameter`, `efficiency`, and the size of the `largest` component. `impact` is the
        share that is lost of the whole graph's sum of 1 / distance, from 0 to 1. `reachable` is the
        share of the pairs left that have a path.

    Raises
    ------
    DisconnectedError
        If `disconnected="raise"`, and a set leaves a pair with no path.

    Examples
    --------
    >>> from fastasp import Graph
    >>> knockouts(Graph([(1, 2), (2, 3), (3, 4), (4, 1)]), {"one": [1], "two": [1, 3]})
    name  nodes  pairs  total     mean  diameter  efficiency  largest  impact  reachable
     one      3      6      8  1.33333         2    0.833333        3     0.5          1
     two      2      0      0      nan         0           0        1       1          0
    """
    graph = as_graph(g, data=length is not None or strength is not None)
    searched = measured(graph, length, strength)
    named, total = named_sets(graph, sets)
    numbered = (edge_sets if edges else node_sets)(graph, named, missing)
    with Meter(progress, "sets", total) as meter:
        workers = Workers(threads, meter, client)
        tables = knockout_tables(workers, searched, numbered, edges, disconnected)
        table = Table._stacked(list(tables))
    names = {"name": column_of(table["name"]).copy()} if isinstance(sets, Mapping) else {}
    return Table({**names, **without_names(table)})


@refuses_weight
def single_knockouts(
    g: GraphLike,
    *,
    edges: bool = False,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """The exact effect of removing each node alone, or each edge.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    edges : bool, default False
        Remove each edge of `g.simple()`. Parallel edges go together.
    length : str or array, optional
        Edge lengths, as in `path_stats`. By default, each edge is one hop.
    strength : str or array, optional
        Edge strengths, in place of lengths, as in `path_stats`.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per node: its label in `node`, and then the columns of `knockouts`. With `edges`, a
        row per edge, which starts with `source` and `target`.

    Examples
    --------
    >>> from fastasp import Graph
    >>> table = single_knockouts(Graph([("a", "b"), ("b", "c")]))
    >>> table.sorted_by("impact", descending=True)["node"].tolist()
    ['b', 'a', 'c']
    """
    given = as_graph(g, data=length is not None or strength is not None)
    return each_alone(given, measured(given, length, strength), edges, threads, progress, client)


def each_alone(
    given: Graph,
    graph: Graph,
    edges: bool,
    threads: int | None,
    progress: Progress,
    client: Any,
    stream: bool = False,
) -> Table:
    """`single_knockouts` of the nodes or edges of `given`. Ctrl-C keeps the finished batches."""
    if edges:
        members = given._ends[simple_edges(given._ends, given.directed)]
    else:
        members = np.arange(graph.num_nodes, dtype=np.int32)[:, None]
    tables: list[Table] = []

    def table() -> Table:
        rows = Table._stacked(tables)
        labels = given._labels.array[members[: rows.num_rows].T]
        names = zip(("source", "target") if edges else ("node",), labels, strict=True)
        return Table({**dict(names), **without_names(rows)})

    with Meter(progress, "edges" if edges else "nodes", len(members)) as meter, keeping_rows(table):
        fewest = _fewest_singles if stream else None
        for batch in resumed_tables(
            Workers(threads, meter, client), graph, enumerate(members), edges, fewest=fewest
        ):
            tables.append(batch)
    return table()


def without_names(table: Table) -> Table:
    return Table({name: column for name, column in table.items() if name != "name"})


def _counts_hops(graph: Graph) -> bool:
    return not has_lengths(graph) or bool(graph._adjacency.common_length)


def fewest_sets(graph: Graph, edges: bool, intact: Outcome) -> int:
    """1, unless the "sets in lanes" method may apply.

    That method needs enough sets to fill its lanes. A small graph gets several times as many, to
    spread the work that is done once per batch.
    """
    suits = _counts_hops(graph) and not edges and not graph.directed
    if not suits or graph.num_nodes > core.MOST_LANE_NODES or intact.diameter > core.SMALL_DIAMETER:
        return 1
    return core.SET_LANES * max(_STREAM_PAIRS // (graph.num_nodes + 1) ** 2, 1)


def _fewest_singles(graph: Graph, edges: bool, intact: Outcome) -> int:
    """In hops, one node or edge costs far less than the work that is done once per batch."""
    if not _counts_hops(graph):
        return 1
    return _SMALL_WORLD_SINGLES if intact.diameter <= core.SMALL_DIAMETER else _OTHER_SINGLES


def resumed_tables(
    workers: Workers,
    graph: Graph,
    sets: Iterable[tuple[Any, Indices]],
    *arguments: Any,
    **options: Any,
) -> Iterator[Table]:
    """`knockout_tables`, which takes the first rows from the journal and adds the rest to it."""
    sets = iter(sets)
    for rows in finished_before("rows"):
        names = [name for name, _ in islice(sets, len(rows["nodes"]))]
        workers.meter.advance(len(names))
        yield Table({"name": object_array(names), **rows})
    for table in knockout_tables(workers, graph, sets, *arguments, **options):
        keep("rows", without_names(table))
        yield table


def knockout_tables(
    workers: Workers,
    graph: Graph,
    sets: Iterable[tuple[Any, Indices]],
    edges: bool = False,
    rule: str = "reachable",
    fewest: Callable[[Graph, bool, Outcome], int] | None = None,
) -> Iterator[Table]:
    """A table per batch of named sets, and at least one.

    With `fewest`, the rows stream: batches are short, but after the first they have at least that
    many sets. The sets before a bad one then still give their rows.
    """
    within_largest = one_of("disconnected", rule, RULES) == "largest"
    names: deque[list[Any]] = deque()

    intact: Outcome | None = None

    stream = fewest is not None

    def least_size() -> int:
        return fewest(graph, edges, intact) if fewest and intact else 1

    def tasks() -> Iterator[tuple[Any, ...]]:
        weight = graph.num_nodes if within_largest else 0
        sizes = _sizes(workers, stream, least_size)
        for number, batch in enumerate(_batches(sets, sizes, weight, stream)):
            names.append([name for name, _ in batch])
            # The first batch also measures the whole graph.
            yield (
                [NOTHING] * (number == 0) + [members for _, members in batch],
                edges,
                within_largest,
            )

    for outcomes in workers.map(outcomes_of, graph._adjacency, tasks()):
        intact, own = intact or outcomes.pop(0), names.popleft()
        workers.meter.advance(len(own))
        yield Table({"name": object_array(own), **columns_of(outcomes, intact, rule, own)})


def _sizes(workers: Workers, stream: bool, least: Callable[[], int]) -> Iterator[int]:
    """The number of sets in each batch. When streaming, it doubles while batches end quickly."""
    if workers.on_cluster:
        total = workers.meter.total
        size = math.ceil(total / workers.least_tasks) if total else core.SET_LANES
        if size > core.SET_LANES // 2:
            size += -size % core.SET_LANES
        yield from repeat(min(size, _MOST_SETS))
    size = 1 if stream else _MOST_SETS
    while True:
        started = time.perf_counter()
        yield size
        if time.perf_counter() - started < _STREAM_SECONDS:
            size *= 2
        size = min(max(size, least()), _MOST_SETS)


def _batches(
    sets: Iterable[tuple[Any, Indices]], sizes: Iterator[int], weight: int, stream: bool
) -> Iterator[list[tuple[Any, Indices]]]:
    batch: list[tuple[Any, Indices]] = []
    size, items = next(sizes), 0
    try:
        for named in sets:
            if len(batch) >= size or items > _MOST_ITEMS:
                yield batch
                batch, size, items = [], next(sizes), 0
            batch.append(named)
            items += len(named[1]) + weight
    except FastaspError:
        if stream:
            yield batch
        raise
    yield batch
