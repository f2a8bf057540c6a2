"""Is it more than chance? A set's knockout, or its largest piece, against sets of like degree."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.errors import whole_number
from fastasp._base.journal import finished_before, keep
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.sorting import sorted_distinct
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._graph.coerce import as_graph
from fastasp._graph.model import Graph
from fastasp._knockouts.knockouts import knockout_tables
from fastasp._knockouts.sets import rows_as_lists
from fastasp._native import core
from fastasp._paths.weights import Weights, has_lengths, measured, refuses_weight
from fastasp._sets.members import Members
from fastasp._sets.null import BinSize, Draws, NullModel, warn_of_no_choice
from fastasp._sets.scores import no_scores, score_columns
from fastasp._table import Table, keeping_rows

# Yields a set's position, its observed value followed by its first batch of draws, and its scores.
_Measure = Callable[
    [Workers, Graph, NullModel, dict[int, Indices]], Iterator[tuple[int, Array, Array]]
]

_IMPACT_ROUNDING = 1e-13  # by lengths, impacts this close are equal


def random_sets(
    g: GraphLike,
    nodes: Any,
    draws: int = 1000,
    *,
    bin_size: BinSize = "auto",
    seed: int | None = None,
    missing: str = "warn",
) -> list[list[Label]]:
    """Random sets of nodes whose degrees are like those of a given set.

    Each member is redrawn from its bin, without replacement. With the same seed, these are the sets
    that `knockout_test` and `module_test` draw first.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    nodes : collection of labels
        The set to imitate.
    draws : int, default 1000
        The number of random sets.
    bin_size : "auto", int or None, default "auto"
        Each node is redrawn from its bin. "auto" keeps a bin's degrees within 1.25 times its
        lowest. An integer is the fewest nodes in a bin, as published. None draws uniformly.
    seed : int, optional
        Makes the draws repeatable.
    missing : {"warn", "skip", "raise"}
        "warn" drops unknown labels with a warning, but raises if they are most of an argument's
        labels, or if one differs from a node only in letter case. "skip" drops those too.

    Returns
    -------
    list of list
        The labels of each draw.

    Raises
    ------
    ArgumentError
        If the graph is directed, or the set has none of its nodes.

    Examples
    --------
    >>> from fastasp import Graph
    >>> random_sets(Graph([("a", 1), ("a", 2), ("b", 3), ("b", 4)]), ["a"], 3, seed=1)
    [['b'], ['a'], ['a']]
    """
    members = Members(as_graph(g), missing)
    own = members.of_one(nodes, "nodes")
    members.warn_of_dropped()
    null = NullModel(members, whole_number("draws", draws, 1), bin_size, seed)
    null.require_room(48 * len(own) + 64)
    if null.has_no_choice([own])[0]:
        warn_of_no_choice("this set", outcome="")
    drawn: list[list[Label]] = members.graph._labels.array[null.drawn(own)].tolist()
    return drawn


@refuses_weight
def knockout_test(
    g: GraphLike,
    sets: Mapping[Any, Any],
    *,
    draws: Draws = "auto",
    bin_size: BinSize = "auto",
    seed: int | None = None,
    missing: str = "warn",
    normal: bool = False,
    length: Weights = None,
    strength: Weights = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """Whether knocking out each named set does more damage than random sets of like degree.

    The draws are those of `random_sets`. If each must be the set itself, as for a lone hub, `p` is
    nan.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sets : mapping
        From a name to a collection of labels.
    draws : "auto" or int, default "auto"
        The random sets for each row. "auto" draws 1,000, and then more until ten are as extreme as
        the row, up to 100 for each row of the table, but at most 100,000.
    bin_size : "auto", int or None, default "auto"
        Each node is redrawn from its bin. "auto" keeps a bin's degrees within 1.25 times its
        lowest. An integer is the fewest nodes in a bin, as published. None draws uniformly.
    seed : int, optional
        Makes the draws repeatable.
    missing : {"warn", "skip", "raise"}
        "warn" drops unknown labels with a warning, but raises if they are most of an argument's
        labels, or if one differs from a node only in letter case. "skip" drops those too.
    normal : bool, default False
        Add `p_normal` and `q_normal`, from the normal tail of `z`, to compare with a paper.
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
        A row per set: its `name`, usable size `n`, `impact` as in `knockouts`, the draws'
        `null_mean` and `null_sd`, and `z`. `p` is (draws at least as large + 1) / (`draws` + 1),
        and `q` its Benjamini-Hochberg value. `n_given` counts the set's labels, usable or not. The
        table's attribute `null` has each row's draws; with "auto", the first 1,000.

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
    members, drawing = Members(measured(g, length, strength), missing), (draws, bin_size, seed)
    return _tested("impact", _impacts, members, sets, drawing, normal, threads, progress, client)


def module_test(
    g: GraphLike,
    sets: Mapping[Any, Any],
    *,
    draws: Draws = "auto",
    bin_size: BinSize = "auto",
    seed: int | None = None,
    missing: str = "warn",
    normal: bool = False,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """Whether each named set hangs together more than random sets of like degree.

    The draws are those of `random_sets`. If each must be the set itself, as for a lone hub, `p` is
    nan.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    sets : mapping
        From a name to a collection of labels.
    draws : "auto" or int, default "auto"
        The random sets for each row. "auto" draws 1,000, and then more until ten are as extreme as
        the row, up to 100 for each row of the table, but at most 100,000.
    bin_size : "auto", int or None, default "auto"
        Each node is redrawn from its bin. "auto" keeps a bin's degrees within 1.25 times its
        lowest. An integer is the fewest nodes in a bin, as published. None draws uniformly.
    seed : int, optional
        Makes the draws repeatable.
    missing : {"warn", "skip", "raise"}
        "warn" drops unknown labels with a warning, but raises if they are most of an argument's
        labels, or if one differs from a node only in letter case. "skip" drops those too.
    normal : bool, default False
        Add `p_normal` and `q_normal`, from the normal tail of `z`, to compare with a paper.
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
    members, drawing = Members(as_graph(g), missing), (draws, bin_size, seed)
    return _tested("largest", _pieces, members, sets, drawing, normal, threads, progress, client)


def _tested(
    statistic: str,
    measure: _Measure,
    members: Members,
    sets: Mapping[Any, Any],
    drawing: tuple[Draws, BinSize, int | None],
    normal: bool,
    threads: int | None,
    progress: Progress,
    client: Any,
) -> Table:
    named = members.of_each(sets, "sets")
    members.warn_of_dropped()
    null, sizes = NullModel(members, *drawing, rows=len(sets)), named.sizes
    null.require_room(24 * len(sets) + 12 * int(sizes.max(initial=0)))
    if (is_fixed := null.has_no_choice(named.members)).any():
        warn_of_no_choice(f"set {list(sets)[is_fixed.argmax()]!r}", int(is_fixed.sum()))
    usable = {i: own for i, own in enumerate(named.members) if len(own)}
    drawn, scores = np.full((len(sets), null.draws), np.nan), no_scores(len(sets))
    done = sizes == 0

    def table() -> Table:
        columns = score_columns(statistic, scores[:, done], is_fixed[done], True, normal)
        if statistic == "largest":
            columns[statistic] = np.nan_to_num(columns[statistic]).astype(np.int64)
        first = {"name": named.names[done], "n": sizes[done]}
        return Table._tested(
            {**first, **columns, "n_given": named.given[done]}, statistic, drawn[done]
        )

    def note(i: int, values: Array, own: Array) -> None:
        drawn[i], scores[:, i], done[i] = values[1:], own[:, 0], True

    for row in finished_before("sets"):
        note(int(row["i"]), row["values"], row["scores"])
        del usable[int(row["i"])]
    with Meter(progress, "draws", len(usable) * (null.draws + 1)) as meter, keeping_rows(table):
        for i, values, own in measure(Workers(threads, meter, client), members.graph, null, usable):
            keep("sets", {"i": np.array(i), "values": values, "scores": own})
            note(i, values, own)
    return table()


def _pieces(
    workers: Workers, graph: Graph, null: NullModel, sets: dict[int, Indices]
) -> Iterator[tuple[int, Array, Array]]:
    found = workers.map(_test_pieces, (graph._adjacency, null), zip(sets.values()))
    for i, (sizes, scores) in zip(sets, found, strict=True):
        yield i, sizes, scores
        workers.meter.advance(len(sizes))


def _test_pieces(
    run: Run, shared: tuple[core.Adjacency, NullModel], members: Indices
) -> tuple[Array, Array]:
    adjacency, null = shared

    def more(rows: Array, batch: int) -> Array:
        lists = rows_as_lists(null.drawn(members, batch=batch))
        return core.largest_pieces(Run(run.threads), adjacency, lists)[None]

    sizes = core.largest_pieces(run, adjacency, rows_as_lists(null.with_draws(members)))
    return sizes, null.scores(sizes[None], True, more)


def _impacts(
    workers: Workers, graph: Graph, null: NullModel, sets: dict[int, Indices]
) -> Iterator[tuple[int, Array, Array]]:
    """All sets' first draws share batches. Single nodes come first, and each goes only once."""
    of_node, is_known = np.empty(graph.num_nodes), np.zeros(graph.num_nodes, bool)
    rounding = _IMPACT_ROUNDING * has_lengths(graph)

    def knocked_out(rows: Indices) -> Array:
        workers.meter.total = (workers.meter.total or 0) + len(rows)
        tables = knockout_tables(workers, graph, enumerate(rows))
        return np.concatenate([table["impact"] for table in tables])

    def each_alone(nodes: Indices) -> Array:
        if len(new := sorted_distinct(nodes[~is_known[nodes]])):
            of_node[new], is_known[new] = knocked_out(new[:, None]), True
        return of_node[nodes]

    def more(members: Indices, rows: Array, batch: int) -> Array:
        drawn = null.drawn(members, batch=batch)
        return (each_alone(drawn[:, 0]) if len(members) == 1 else knocked_out(drawn))[None]

    def scored(i: int, values: Array) -> tuple[int, Array, Array]:
        return i, values, null.scores(values[None], True, partial(more, sets[i]), rounding)

    alone = {i: null.with_draws(own)[:, 0] for i, own in sets.items() if len(own) == 1}
    others, width = [i for i in sets if i not in alone], null.draws + 1
    workers.meter.total = len(others) * width
    if alone:
        each_alone(np.concatenate(list(alone.values())))
        yield from (scored(i, of_node[drawn]) for i, drawn in alone.items())
    if others:
        rows = ((i, row) for i in others for row in null.with_draws(sets[i]))
        waiting, turns = np.empty(0), iter(others)
        # By lengths the draws share no work, so a batch is short, and a stopped run loses little.
        fewest = (lambda *_: width) if has_lengths(graph) else None
        for table in knockout_tables(workers, graph, rows, fewest=fewest):
            waiting = np.append(waiting, table["impact"])
            while len(waiting) >= width:
                yield scored(next(turns), waiting[:width])
                waiting = waiting[width:]
