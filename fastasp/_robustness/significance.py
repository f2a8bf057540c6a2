"""Is it more than chance? A set's knockout, or its largest piece, against sets of like degree."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from fastasp._cluster import Workers
from fastasp._graph.data import column_of
from fastasp._graph.model import Graph
from fastasp._native import core
from fastasp._progress import Meter, Progress
from fastasp._robustness.component import Component
from fastasp._robustness.knockouts import knockout_tables
from fastasp._robustness.null import NullModel
from fastasp._robustness.scores import score_columns, scores_of
from fastasp._robustness.sets import rows_as_lists, sizes_of
from fastasp._robustness.tested import TestedSets
from fastasp._run import Run
from fastasp._sorting import sorted_distinct
from fastasp._table import Table, keeping_rows
from fastasp._types import Array, GraphLike, Indices, Label

# Yields a set's position, with its observed value and those of its draws.
_Measure = Callable[[Workers, Graph, NullModel, dict[int, Indices]], Iterator[tuple[int, Array]]]


def random_sets(
    g: GraphLike,
    nodes: Any,
    draws: int = 1000,
    *,
    bin_size: int | None = 100,
    seed: int | None = None,
) -> list[list[Label]]:
    """Random sets of nodes whose degrees are like those of a given set.

    These are the sets that the tests draw with the same seed. Each member is redrawn from its bin,
    without replacement, within the largest component. Labels that are unknown or outside the
    largest component are dropped, with a warning.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    nodes : collection of labels
        The set to imitate.
    draws : int, default 1000
        The number of random sets.
    bin_size : int or None, default 100
        Each node is redrawn from a bin of at least this many nodes of like degree. None draws
        uniformly.
    seed : int, optional
        Makes the draws repeatable.

    Returns
    -------
    list of list
        The labels of each draw.

    Raises
    ------
    ArgumentError
        If the graph is directed, or a set has no node in its largest component.

    Examples
    --------
    >>> from fastasp import Graph
    >>> random_sets(Graph([("hub", 1), ("hub", 2)]), ["hub"], 2, bin_size=1)
    [['hub'], ['hub']]
    """
    component = Component(g)
    members = component.members(nodes, "nodes")
    component.warn_of_dropped()
    null = NullModel(component, draws, bin_size, seed)
    null.require_room(48 * len(members) + 64)
    drawn: list[list[Label]] = component.graph._labels.array[null.with_draws(members)[1:]].tolist()
    return drawn


def knockout_test(
    g: GraphLike,
    sets: Mapping[Any, Any],
    *,
    draws: int = 1000,
    bin_size: int | None = 100,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """Whether knocking out each named set does more damage than random sets of like degree.

    The draws are those of `random_sets`. Labels that are unknown or outside the largest component
    are dropped, with a warning.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sets : mapping
        From a name to a collection of labels.
    draws : int, default 1000
        The number of random sets to draw for each set.
    bin_size : int or None, default 100
        Each node is redrawn from a bin of at least this many nodes of like degree. None draws
        uniformly.
    seed : int, optional
        Makes the draws repeatable.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per set: its `name`, usable size `n`, `impact` as in `knockouts`, the draws'
        `null_mean` and `null_sd`, and `z`. `p` is (draws at least as large + 1) / (draws + 1), and
        `p_normal` the upper normal tail of `z`. `q` and `q_normal` are their Benjamini-Hochberg
        values. The table's attribute `null` has each row's draws.

    Raises
    ------
    ArgumentError
        If the graph is directed.

    Examples
    --------
    >>> from fastasp import Graph
    >>> star = Graph([("hub", leaf) for leaf in range(50)])
    >>> knockout_test(star, {"x": ["hub"]}, draws=9, bin_size=None, seed=1)["p"].tolist()
    [0.1]
    """
    return _tested("impact", _impacts, g, sets, (draws, bin_size, seed), threads, progress, client)


def module_test(
    g: GraphLike,
    sets: Mapping[Any, Any],
    *,
    draws: int = 1000,
    bin_size: int | None = 100,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """Whether each named set hangs together more than random sets of like degree.

    The draws are those of `random_sets`. Labels that are unknown or outside the largest component
    are dropped, with a warning.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sets : mapping
        From a name to a collection of labels.
    draws : int, default 1000
        The number of random sets to draw for each set.
    bin_size : int or None, default 100
        Each node is redrawn from a bin of at least this many nodes of like degree. None draws
        uniformly.
    seed : int, optional
        Makes the draws repeatable.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per set. `largest` is the size of the largest connected piece that the set forms by
        itself (Menche et al. 2015). The other columns are as in `knockout_test`.

    Raises
    ------
    ArgumentError
        If the graph is directed.

    Examples
    --------
    >>> from fastasp import Graph
    >>> ring = Graph([(v, (v + 1) % 100) for v in range(100)])
    >>> table = module_test(ring, {"x": [1, 2, 3, 4, 50]}, draws=99, seed=1)
    >>> table["largest"].tolist(), table["p"].tolist()
    ([4], [0.01])
    """
    return _tested("largest", _pieces, g, sets, (draws, bin_size, seed), threads, progress, client)


def _tested(
    statistic: str,
    measure: _Measure,
    g: GraphLike,
    sets: Mapping[Any, Any],
    drawing: tuple[int, int | None, int | None],
    threads: int | None,
    progress: Progress,
    client: Any,
) -> Table:
    component = Component(g)
    members = component.members_of_each(sets, "sets")
    component.warn_of_dropped()
    null, sizes = NullModel(component, *drawing), sizes_of(members)
    null.require_room(24 * len(members) + 12 * int(sizes.max(initial=0)))
    usable = {i: own for i, own in enumerate(members) if len(own)}
    values, is_done = np.full((len(members), null.draws + 1), np.nan), sizes == 0

    def table() -> Table:
        done = values[is_done]
        columns = score_columns(statistic, scores_of(done, upper=True), upper=True)
        if statistic == "largest":
            columns[statistic] = np.nan_to_num(columns[statistic]).astype(np.int64)
        names = {"name": column_of(list(sets))[is_done], "n": sizes[is_done]}
        return TestedSets(names | columns, statistic, done[:, 1:])

    with Meter(progress, "draws", len(usable) * (null.draws + 1)) as meter, keeping_rows(table):
        for i, found in measure(Workers(threads, meter, client), component.graph, null, usable):
            values[i], is_done[i] = found, True
    return table()


def _pieces(
    workers: Workers, graph: Graph, null: NullModel, sets: dict[int, Indices]
) -> Iterator[tuple[int, Array]]:
    tasks = ((rows_as_lists(null.with_draws(members)),) for members in sets.values())
    for i, sizes in zip(sets, workers.map(_largest_pieces, graph._adjacency, tasks), strict=True):
        yield i, sizes
        workers.meter.advance(len(sizes))


def _largest_pieces(run: Run, adjacency: core.Adjacency, lists: tuple[Array, Indices]) -> Array:
    return core.largest_pieces(run, adjacency, lists)


def _impacts(
    workers: Workers, graph: Graph, null: NullModel, sets: dict[int, Indices]
) -> Iterator[tuple[int, Array]]:
    """All sets share batches. Single nodes come first, and each is knocked out only once."""
    alone = {i: null.with_draws(own)[:, 0] for i, own in sets.items() if len(own) == 1}
    nodes = sorted_distinct(np.concatenate([np.empty(0, np.int32), *alone.values()]))
    others = [i for i in sets if i not in alone]
    width = null.draws + 1
    workers.meter.total = len(nodes) + len(others) * width

    if alone:
        tables = knockout_tables(workers, graph, enumerate(nodes[:, None]))
        impacts = np.concatenate([table["impact"] for table in tables])
        for i, drawn in alone.items():
            yield i, impacts[nodes.searchsorted(drawn)]
    if others:
        rows = ((i, row) for i in others for row in null.with_draws(sets[i]))
        waiting, turns = np.empty(0), iter(others)
        for table in knockout_tables(workers, graph, rows):
            waiting = np.append(waiting, table["impact"])
            while len(waiting) >= width:
                yield next(turns), waiting[:width]
                waiting = waiting[width:]
