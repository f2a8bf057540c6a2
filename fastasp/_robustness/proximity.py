"""How close one node set lies to another, against chance (Guney et al. 2016)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fastasp._cluster import Workers
from fastasp._graph.data import column_of
from fastasp._native import core
from fastasp._progress import Meter, Progress
from fastasp._robustness.component import Component
from fastasp._robustness.null import NullModel
from fastasp._robustness.scores import lower_tail, score_columns, scores_of
from fastasp._robustness.sets import rows_as_lists, sizes_of
from fastasp._run import Run
from fastasp._table import Table, keeping_rows
from fastasp._types import Array, GraphLike, Indices, Label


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
        (draws at least as close + 1) / (draws + 1).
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


def _with_draws(null: NullModel, sets: list[Indices]) -> tuple[Array, Indices]:
    """The sets as groups for `nearest_sums`: a row for each member, and a column for each draw."""
    offsets = np.cumsum([0, *map(len, sets)], dtype=np.uint32)
    null.require_room(4 * int(offsets[-1]) + 32 * len(sets))
    nodes = np.empty((offsets[-1], null.draws + 1), np.int32)
    for start, members in zip(offsets.tolist(), sets, strict=False):
        nodes[start : start + len(members)] = null.with_draws(members).T
    return offsets, nodes


def _totals(
    run: Run, adjacency: core.Adjacency, a_groups: tuple[Array, Indices], b_draws: Indices
) -> Array:
    """For each `a`: the observed sum of distances, then each draw's. Integers tie exactly."""
    return core.nearest_sums(run, adjacency, rows_as_lists(b_draws), a_groups)


def _scores(totals: Array, sizes: Array) -> Array:
    scores = scores_of(totals, upper=False)
    scores[:3] /= sizes
    return scores


def proximity(
    g: GraphLike,
    a: Any,
    b: Any,
    *,
    draws: int = 1000,
    bin_size: int | None = 100,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Proximity:
    """The mean distance from each node of one set to the nearest of another, against chance.

    This is the measure of Guney et al. (2016). Both sets are redrawn. Labels that are unknown or
    outside the largest component are dropped, with a warning.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    a : collection of labels
        The nodes to measure from, such as a drug's targets.
    b : collection of labels
        The nodes to measure to, such as a disease's genes.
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
    component = Component(g)
    first, second = component.members(a, "a"), component.members(b, "b")
    component.warn_of_dropped()
    null = NullModel(component, draws, bin_size, seed)
    null.require_room(8 * len(second))
    with Meter(progress, "draws") as meter:
        drawn = _with_draws(null, [first]), null.with_draws(second, role=1)
        totals = _totals(Run(threads, meter.report), component.graph._adjacency, *drawn)
    distance, _, _, z, p = _scores(totals, sizes_of([first]))[:, 0].tolist()
    return Proximity(distance, z, p, totals[0, 1:] / len(first), list(component.dropped.values()))


def proximity_screen(
    g: GraphLike,
    a_sets: Mapping[Any, Any],
    b_sets: Mapping[Any, Any],
    *,
    draws: int = 1000,
    bin_size: int | None = 100,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = False,
    client: Any = None,
) -> Table:
    """The `proximity` of every named set in `a_sets` to every one in `b_sets`.

    The pairs share their searches, and a row is what `proximity` gives with the same seed. Labels
    that are unknown or outside the largest component are dropped, with a warning. A set with no
    usable node gives nan.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    a_sets : mapping
        From a name to a collection of labels.
    b_sets : mapping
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
        A row per pair of sets: their names `a` and `b`, usable sizes `n_a` and `n_b`, `distance`,
        the draws' `null_mean` and `null_sd`, `z`, `p` and `p_normal`. `q` and `q_normal` are the
        Benjamini-Hochberg values of `p` and `p_normal`, over all rows.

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
    component = Component(g)
    firsts = component.members_of_each(a_sets, "a_sets")
    seconds = component.members_of_each(b_sets, "b_sets")
    component.warn_of_dropped()
    null, a_sizes, b_sizes = (
        NullModel(component, draws, bin_size, seed),
        *map(sizes_of, (firsts, seconds)),
    )
    null.require_room(8 * int(b_sizes.max(initial=0)))
    scores, is_done = np.full((5, len(firsts), len(seconds)), np.nan), b_sizes == 0

    def table() -> Table:
        rows, columns = np.nonzero(np.broadcast_to(is_done, scores.shape[1:]))
        return Table(
            {
                "a": column_of(list(a_sets))[rows],
                "b": column_of(list(b_sets))[columns],
                "n_a": a_sizes[rows],
                "n_b": b_sizes[columns],
                **score_columns("distance", scores[:, rows, columns], upper=False),
            }
        )

    usable, turns = a_sizes > 0, np.flatnonzero(b_sizes).tolist()
    a_groups = _with_draws(null, [own for own in firsts if len(own)])
    tasks = ((a_groups, null.with_draws(seconds[j], role=1)) for j in turns)
    with Meter(progress, "draws", len(turns) * (null.draws + 1)) as meter, keeping_rows(table):
        found = Workers(threads, meter, client).map(_totals, component.graph._adjacency, tasks)
        for j, totals in zip(turns, found, strict=True):
            scores[:, usable, j], is_done[j] = _scores(totals, a_sizes[usable]), True
            meter.advance(null.draws + 1)
    return table()
