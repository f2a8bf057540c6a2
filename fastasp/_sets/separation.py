"""Whether two node sets overlap in the network (Menche et al. 2015)."""

from collections.abc import Mapping
from contextlib import nullcontext
from typing import Any

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.errors import whole_number
from fastasp._base.journal import finished_before, keep
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.types import GraphLike
from fastasp._graph.coerce import as_graph
from fastasp._sets.members import Members, pairs_table
from fastasp._sets.null import BinSize
from fastasp._sets.separation_null import SeparationNull, separations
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
        rows = separations(Run(threads), members.graph._adjacency, [first], [second])
        meter.advance(2)
    return float(rows[0, 0])


def separation_screen(
    g: GraphLike,
    a_sets: Mapping[Any, Any],
    b_sets: Mapping[Any, Any] | None = None,
    *,
    draws: int = 0,
    bin_size: BinSize = "auto",
    seed: int | None = None,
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
    draws : int, default 0
        Test each separation against this many random pairs of sets with like degrees.
    bin_size : int, "auto" or None
        What counts as a like degree, as in `proximity`. None draws uniformly, as Menche et al. did.
    seed : int, optional
        Makes the draws repeatable.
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
        `separation`. `n_a_given` and `n_b_given` count the sets' labels, usable or not. With
        `draws` it also has `null_mean`, `null_sd`, `z`, `p` (the lower tail) and `q`.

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
    blocks = [np.empty((0, len(seconds))), *(each["rows"] for each in finished_before("blocks"))]
    null = SeparationNull(members, whole_number("draws", draws), bin_size, seed)

    def table(tests: bool = False) -> Table:
        values = np.vstack(blocks)
        wanted = np.ones(values.shape, bool)
        rows, columns = np.nonzero(np.triu(wanted, 1) if b_sets is None else wanted)
        plain = pairs_table(a, b, rows, columns, {"separation": values[rows, columns]})
        return (
            Table({**plain, **null.columns(workers, a, b, values, (rows, columns))})
            if tests
            else plain
        )

    unit, total = ("draws", draws) if draws else ("sets", len(firsts))
    with Meter(progress, unit, total) as meter:
        workers = Workers(threads, meter, client)
        with keeping_rows(table) if not draws else nullcontext():
            starts = range(sum(map(len, blocks)), len(firsts), _SETS_PER_TASK)
            parts = [firsts[i : i + _SETS_PER_TASK] for i in starts]
            for block in workers.map(separations, adjacency, ((part, seconds) for part in parts)):
                keep("blocks", {"rows": block})
                blocks.append(block)
                meter.advance(0 if draws else len(block))
        return table(tests=bool(draws))
