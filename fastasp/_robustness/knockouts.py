"""Path statistics with sets of nodes or edges removed."""

import time
from collections.abc import Iterable, Iterator, Mapping, Sized
from typing import Any

import numpy as np

from fastasp._errors import FastaspError, one_of
from fastasp._graph.coerce import as_graph
from fastasp._graph.data import column_of
from fastasp._graph.frozen import object_array
from fastasp._graph.model import Graph
from fastasp._paths.arguments import RULES
from fastasp._robustness.outcomes import NOTHING, columns_of, outcomes_of
from fastasp._robustness.sets import edge_sets, named_sets, node_sets
from fastasp._run import Progress, Run
from fastasp._table import Table
from fastasp._types import GraphLike, Indices

# A batch shares one layout and one sweep of the whole graph, so larger is faster. These bound the
# memory that it takes, and the wait for its rows.
_MOST_SETS = 1 << 14
_MOST_ITEMS = 1 << 23
_STREAM_SECONDS = 0.5


def knockouts(
    g: GraphLike,
    sets: Any,
    *,
    edges: bool = False,
    disconnected: str = "reachable",
    threads: int | None = None,
    progress: Progress = False,
) -> Table:
    """A row per set: the path statistics of the graph without it.

    `sets` is an iterable of collections of labels (of pairs, with `edges=True`), a mapping from a
    name to such a collection, or a boolean array with a row per set and a column per node.
    `disconnected` is the rule for the column `mean`, as in `average_shortest_path`. `impact` is
    1 − efficiency / the whole graph's.

    >>> from fastasp import Graph
    >>> knockouts(Graph([(1, 2), (2, 3), (3, 4), (4, 1)]), {"one": [1], "two": [1, 3]})
    name  nodes  pairs  total     mean  diameter  efficiency  largest  impact
     one      3      6      8  1.33333         2    0.833333        3       0
     two      2      0      0      nan         0           0        1       1
    """
    graph = as_graph(g)
    numbered = (edge_sets if edges else node_sets)(graph, named_sets(sets))
    total = len(sets) if isinstance(sets, Sized) else None
    with Run(threads, progress, "sets", total) as run:
        tables = knockout_tables(run, graph, numbered, edges, disconnected)
        table = Table._stacked(list(tables))
    names = {"name": column_of(table["name"]).copy()} if isinstance(sets, Mapping) else {}
    return Table({**names, **without_names(table)})


def single_knockouts(
    g: GraphLike, *, threads: int | None = None, progress: Progress = False
) -> Table:
    """A row per node: the exact effect of removing it alone. The columns are those of `knockouts`.

    >>> from fastasp import Graph
    >>> table = single_knockouts(Graph([("a", "b"), ("b", "c")]))
    >>> table.sorted_by("impact", descending=True)["node"].tolist()
    ['b', 'a', 'c']
    """
    graph = as_graph(g)
    each_alone = enumerate(np.arange(graph.num_nodes, dtype=np.int32)[:, None])
    with Run(threads, progress, "nodes", graph.num_nodes) as run:
        table = Table._stacked(list(knockout_tables(run, graph, each_alone)))
    return Table({"node": graph._labels.array.copy(), **without_names(table)})


def without_names(table: Table) -> Table:
    return Table({name: column for name, column in table.items() if name != "name"})


def knockout_tables(
    run: Run,
    graph: Graph,
    sets: Iterable[tuple[Any, Indices]],
    edges: bool = False,
    rule: str = "reachable",
    stream: bool = False,
) -> Iterator[Table]:
    """A table per batch of named sets, and at least one.

    With `stream`, batches are kept short, and the sets before a bad one still give their rows.
    """
    within_largest = one_of("disconnected", rule, RULES) == "largest"
    remaining, size, whole, ended = iter(sets), 1 if stream else _MOST_SETS, None, False
    while not ended:
        # The first batch also measures the whole graph.
        names, batch, items, fault = [], [NOTHING] * (whole is None), 0, None
        try:
            for name, members in remaining:
                names.append(name)
                batch.append(members)
                items += len(members) + within_largest * graph.num_nodes
                if len(names) >= size or items > _MOST_ITEMS:
                    break
            else:
                ended = True
        except FastaspError as error:
            if not stream:
                raise
            fault = error

        started = time.perf_counter()
        outcomes = outcomes_of(run, graph._adjacency, batch, edges, within_largest)
        if stream and time.perf_counter() - started < _STREAM_SECONDS:
            size = min(2 * size, _MOST_SETS)
        whole = whole or outcomes.pop(0)
        run.advance(len(names))
        yield Table({"name": object_array(names), **columns_of(outcomes, whole, rule, names)})
        if fault:
            raise fault
