"""Whether two node sets overlap in the network (Menche et al. 2015)."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.machine import require_memory
from fastasp._base.progress import Meter, Progress
from fastasp._base.query import NO_CUTOFF, query_of
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices
from fastasp._graph.coerce import as_graph
from fastasp._knockouts.sets import as_lists, sizes_of
from fastasp._native import core
from fastasp._sets.members import Members, pairs_table
from fastasp._table import Table, keeping_rows

_SETS_PER_TASK = 256


def separation(
    g: GraphLike,
    a: Any,
    b: Any,
    *,
    missing: str = "warn",
    threads: int | None = None,
    progress: Progress = False,
) -> float:
    """How far apart two sets of nodes lie in a network, beyond their own spread.

    This is the measure of Menche et al. (2015). d(a, b) pools each node's distance to the nearest
    node of the other set. d(a, a) takes the nearest other node of its own set. Each mean leaves
    out the nodes that have no such path, and a set's own mean is 0 if none is left.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    a : collection of labels
        The first set of nodes.
    b : collection of labels
        The second set of nodes.
    missing : {"warn", "skip", "raise"}
        "warn" drops unknown labels with a warning, but raises if they are most of an argument's
        labels, or if one differs from a node only in letter case. "skip" drops those too.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    float
        d(a, b) − (d(a, a) + d(b, b)) / 2. It is negative where the two sets overlap in the network.
        It is nan if over half of their members have no path to the other set.

    Raises
    ------
    ArgumentError
        If the graph is directed, or a set has none of its nodes.

    Examples
    --------
    >>> from fastasp import Graph
    >>> separation(Graph([(1, 2), (2, 3), (3, 4), (4, 5)]), [1, 2], [4, 5])
    1.5
    """
    members = Members(as_graph(g), missing)
    first, second = members.of_one(a, "a"), members.of_one(b, "b")
    members.warn_of_dropped()
    with Meter(progress, "sets", 2) as meter:
        (rows,) = _separations(Workers(threads, meter), members.graph._adjacency, [first], [second])
    return float(rows[0, 0])


def separation_screen(
    g: GraphLike,
    a_sets: Mapping[Any, Any],
    b_sets: Mapping[Any, Any] | None = None,
    *,
    missing: str = "warn",
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """The `separation` of every named set in `a_sets` from every one in `b_sets`.

    A set with no usable node gives nan.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    a_sets : mapping
        From a name to a collection of labels.
    b_sets : mapping, optional
        Like `a_sets`. Without it, each unordered pair of `a_sets` comes once.
    missing : {"warn", "skip", "raise"}
        "warn" drops unknown labels with a warning, but raises if they are most of an argument's
        labels, or if one differs from a node only in letter case. "skip" drops those too.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).
    client : distributed.Client, optional
        Run on this Dask cluster.

    Returns
    -------
    Table
        A row per pair of sets: their names `a` and `b`, usable sizes `n_a` and `n_b`, and
        `separation`. `n_a_given` and `n_b_given` count the sets' labels, usable or not.

    Raises
    ------
    ArgumentError
        If the graph is directed.

    Examples
    --------
    >>> from fastasp import Graph
    >>> separation_screen(Graph([(1, 2), (2, 3), (3, 4), (4, 5)]), {"x": [1, 2], "y": [4, 5]})
    a  b  n_a  n_b  separation  n_a_given  n_b_given
    x  y    2    2         1.5          2          2
    """
    members = Members(as_graph(g), missing)
    a = members.of_each(a_sets, "a_sets")
    b = a if b_sets is None else members.of_each(b_sets, "b_sets")
    members.warn_of_dropped()
    adjacency, firsts, seconds = members.graph._adjacency, a.members, b.members
    blocks = [np.empty((0, len(seconds)))]

    def table() -> Table:
        values = np.vstack(blocks)
        wanted = np.ones(values.shape, bool)
        rows, columns = np.nonzero(np.triu(wanted, 1) if b_sets is None else wanted)
        return pairs_table(a, b, rows, columns, {"separation": values[rows, columns]})

    with Meter(progress, "sets", len(firsts) + len(seconds)) as meter, keeping_rows(table):
        for block in _separations(Workers(threads, meter, client), adjacency, firsts, seconds):
            blocks.append(block)
    return table()


def _separations(
    workers: Workers, adjacency: core.Adjacency, firsts: list[Indices], seconds: list[Indices]
) -> Iterator[Array]:
    """The matrix with a row for each of `firsts`, some rows at a time."""
    spreads = {}

    def spreads_of(sets: list[Indices]) -> Array:
        new = {own.tobytes(): own for own in sets if own.tobytes() not in spreads}
        found = workers.map(_spread, adjacency, ((own,) for own in new.values()))
        for key, spread in zip(new, found, strict=True):
            spreads[key] = spread
            workers.meter.advance(1)
        workers.meter.advance(len(sets) - len(new))
        return np.array([spreads[own.tobytes()] for own in sets], float)

    of_seconds = spreads_of(seconds)
    parts = [firsts[i : i + _SETS_PER_TASK] for i in range(0, len(firsts), _SETS_PER_TASK)]
    found = workers.map(_between, adjacency, ((part, seconds) for part in parts))
    for part, between in zip(parts, found, strict=True):
        yield between - (spreads_of(part)[:, None] + of_seconds) / 2


def _spread(run: Run, adjacency: core.Adjacency, members: Indices) -> float:
    """d(a, a): the mean distance from a member to the nearest other member, if it has one."""
    if len(members) < 2:
        return 0.0
    require_memory(4 * len(members) ** 2, "the matrix of a set's distances", "Use smaller sets.")
    matrix = np.empty((len(members), len(members)), np.int32)
    core.distances(Run(run.threads), adjacency, query_of(members, members), matrix)
    np.fill_diagonal(matrix, -1)
    nearest = matrix.view(np.uint32).min(axis=1)  # without a sign, no path is the furthest
    found = nearest[nearest <= NO_CUTOFF]
    return float(found.mean()) if len(found) else 0.0


def _between(
    run: Run, adjacency: core.Adjacency, firsts: list[Indices], seconds: list[Indices]
) -> Array:
    """d(a, b) for each pair."""

    def sums(groups: list[Indices], sets: list[Indices]) -> Array:
        usable, result = sizes_of(sets) > 0, np.full((2, len(groups), len(sets)), np.nan)
        lists = as_lists([own for own in sets if len(own)]), as_lists(groups)
        result[:, :, usable] = core.nearest_sums(Run(run.threads), adjacency, *lists)
        return result

    total, unreached = sums(firsts, seconds) + sums(seconds, firsts).transpose(0, 2, 1)
    reached = sizes_of(firsts)[:, None] + sizes_of(seconds) - unreached
    return np.where(reached >= unreached, total / np.maximum(reached, 1), np.nan)
