"""How close one node set lies to another, against chance (Guney et al. 2016)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fastasp._base.cluster import Workers
from fastasp._base.journal import finished_before, keep
from fastasp._base.progress import Meter, Progress
from fastasp._base.run import Run
from fastasp._base.types import Array, GraphLike, Indices, Label
from fastasp._graph.coerce import as_graph
from fastasp._knockouts.sets import rows_as_lists, sizes_of
from fastasp._native import core
from fastasp._sets.members import Members, pairs_table
from fastasp._sets.null import BinSize, Draws, NullModel, warn_of_no_choice
from fastasp._sets.scores import lower_tail, no_scores, score_columns
from fastasp._table import Table, keeping_rows


@dataclass(frozen=True, eq=False)
class Proximity:
    """How close one set of nodes lies to another, as `proximity` finds it.

    Attributes
    ----------
    distance : float
        The mean distance from a node of `a` to the nearest of `b`.
    z : float
        Standard deviations from the draws' mean: negative is closer than chance. It is nan if all
        draws are equal.
    p : float
        (draws at least as close + 1) / (draws + 1). It is nan if every draw must be the two sets
        themselves.
    null : ndarray
        The distance of each random draw.
    dropped : list
        The labels not used: unknown, or outside the largest component.

    Examples
    --------
    >>> import fastasp as fa
    >>> result = fa.proximity(fa.Graph([(1, 2), (2, 3), (3, 4)]), [1, 2], [2, 4], seed=1)
    >>> result.distance, len(result.null), result.dropped
    (0.5, 1000, [])
    """

    distance: float
    z: float
    p: float
    null: Array = field(repr=False)
    dropped: list[Label]

    @property
    def p_normal(self) -> float:
        """The lower normal tail of `z`, which is what Guney et al. publish."""
        return lower_tail(self.z)


def _as_groups(drawn: list[Indices], width: int) -> tuple[Array, Indices]:
    """Sets' draws as groups for `nearest_sums`: a row per member, and a column per draw."""
    offsets = np.cumsum([0, *(rows.shape[1] for rows in drawn)], dtype=np.uint32)
    nodes = np.empty((offsets[-1], width), np.int32)
    for start, rows in zip(offsets.tolist(), drawn, strict=False):
        nodes[start : start + rows.shape[1]] = rows.T
    return offsets, nodes


class _Screen:
    """The sets `a` with their first draws, which every `b` is measured against."""

    def __init__(self, adjacency: core.Adjacency, null: NullModel, sets: list[Indices]) -> None:
        null.require_room(8 * sum(map(len, sets)) + 32 * len(sets))
        self.adjacency, self.null, self.sets = adjacency, null, sets
        self.groups = _as_groups([null.with_draws(own) for own in sets], null.draws + 1)


def _against(run: Run, screen: _Screen, b: Indices) -> tuple[Array, Array]:
    """For each `a`: its scores, and its sums of distances. As integers, those tie exactly."""
    null = screen.null

    def more(rows: Array, batch: int) -> Array:
        groups = _as_groups([null.drawn(screen.sets[i], 0, batch) for i in rows], null.draws)
        lists = rows_as_lists(null.drawn(b, 1, batch))
        return core.nearest_sums(Run(run.threads), screen.adjacency, lists, groups)[0]

    lists = rows_as_lists(null.with_draws(b, role=1))
    totals = core.nearest_sums(run, screen.adjacency, lists, screen.groups)[0]
    scores = null.scores(totals, False, more)
    scores[:3] /= sizes_of(screen.sets)
    return scores, totals


def _scores_against(run: Run, screen: _Screen, b: Indices) -> Array:
    """A worker need send no more."""
    return _against(run, screen, b)[0]


def proximity(
    g: GraphLike,
    a: Any,
    b: Any,
    *,
    draws: Draws = "auto",
    bin_size: BinSize = "auto",
    seed: int | None = None,
    missing: str = "warn",
    threads: int | None = None,
    progress: Progress = False,
) -> Proximity:
    """The mean distance from each node of one set to the nearest of another, against chance.

    This is the measure of Guney et al. (2016). Both sets are redrawn, within the largest
    component. Nodes outside it are dropped, with a warning.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    a : collection of labels
        The nodes to measure from, such as a drug's targets.
    b : collection of labels
        The nodes to measure to, such as a disease's genes.
    draws : "auto" or int, default "auto"
        The number of random pairs of sets. For a single test, "auto" is 1,000.
    bin_size : "auto", int or None, default "auto"
        Each node is redrawn from its bin. "auto" keeps a bin's degrees within 1.25 times its
        lowest. An integer is the fewest nodes in a bin, as published. None draws uniformly.
    seed : int, optional
        Makes the draws repeatable.
    missing : {"warn", "skip", "raise"}
        "warn" drops unknown labels with a warning, but raises if they are most of an argument's
        labels, or if one differs from a node only in letter case. "skip" drops those too.
    threads : int, optional
        By default, the cores that this process may use.
    progress : bool or callable
        True shows a bar. A function is called with (done, total).

    Returns
    -------
    Proximity
        The distance, with its z-score and p-value against random sets of like degree.

    Raises
    ------
    ArgumentError
        If the graph is directed, or a set has no node in its largest component.

    Examples
    --------
    >>> from fastasp import Graph
    >>> proximity(Graph([(1, 2), (2, 3), (3, 4)]), [1, 2], [2, 4], seed=1).distance
    0.5
    """
    members = Members(as_graph(g), missing, only_largest=True)
    first, second = members.of_one(a, "a"), members.of_one(b, "b")
    members.warn_of_dropped()
    null = NullModel(members, draws, bin_size, seed)
    null.require_room(8 * len(second))
    if is_fixed := null.has_no_choice([first, second]).all():
        warn_of_no_choice("a and b")
    with Meter(progress, "draws") as meter:
        screen = _Screen(members.graph._adjacency, null, [first])
        scores, totals = _against(Run(threads, meter.report), screen, second)
    distance, _, _, z, p, _ = scores[:, 0].tolist()
    dropped = list(members.dropped.values())
    return Proximity(distance, z, np.nan if is_fixed else p, totals[0, 1:] / len(first), dropped)


def proximity_screen(
    g: GraphLike,
    a_sets: Mapping[Any, Any],
    b_sets: Mapping[Any, Any],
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
    """The `proximity` of every named set in `a_sets` to every one in `b_sets`.

    The pairs share their searches. A row is what `proximity` gives with the same seed, but its `p`
    may rest on more draws. Nodes outside the largest component are dropped, with a warning. A set
    with no usable node gives nan.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    a_sets : mapping
        From a name to a collection of labels.
    b_sets : mapping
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
        A row per pair of sets: their names `a` and `b`, usable sizes `n_a` and `n_b`, `distance`,
        the draws' `null_mean` and `null_sd`, `z` and `p`. `q` is the Benjamini-Hochberg value of
        `p` over all rows, and `draws` the number behind `p`. `n_a_given` and `n_b_given` count the
        sets' labels, usable or not.

    Raises
    ------
    ArgumentError
        If the graph is directed.

    Examples
    --------
    >>> from fastasp import Graph
    >>> table = proximity_screen(Graph([(1, 2), (2, 3)]), {"x": [1], "y": [2]}, {"z": [3]}, seed=1)
    >>> table["distance"].tolist()
    [2.0, 1.0]
    """
    members = Members(as_graph(g), missing, only_largest=True)
    a, b = members.of_each(a_sets, "a_sets"), members.of_each(b_sets, "b_sets")
    members.warn_of_dropped()
    null = NullModel(members, draws, bin_size, seed, rows=len(a_sets) * len(b_sets))
    null.require_room(8 * int(b.sizes.max(initial=0)))
    is_fixed = null.has_no_choice(a.members)[:, None] & null.has_no_choice(b.members)
    for i, j in np.argwhere(is_fixed)[:1].tolist():
        warn_of_no_choice(f"{list(a_sets)[i]!r} and {list(b_sets)[j]!r}", int(is_fixed.sum()))
    scores, is_done = no_scores(*is_fixed.shape), b.sizes == 0

    def table() -> Table:
        rows, columns = np.nonzero(np.broadcast_to(is_done, is_fixed.shape))
        own = scores[:, rows, columns], is_fixed[rows, columns]
        return pairs_table(a, b, rows, columns, score_columns("distance", *own, False, normal))

    usable = a.sizes > 0
    for column in finished_before("columns"):
        scores[:, usable, int(column["j"])], is_done[column["j"]] = column["scores"], True
    turns = np.flatnonzero(~is_done).tolist()
    screen = _Screen(members.graph._adjacency, null, [own for own in a.members if len(own)])
    with Meter(progress, "draws", len(turns) * (null.draws + 1)) as meter, keeping_rows(table):
        tasks = ((b.members[j],) for j in turns)
        found = Workers(threads, meter, client).map(_scores_against, screen, tasks)
        for j, own in zip(turns, found, strict=True):
            keep("columns", {"j": np.array(j), "scores": own})
            scores[:, usable, j], is_done[j] = own, True
            meter.advance(null.draws + 1)
    return table()
