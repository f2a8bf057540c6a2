"""Figures of results. Each function draws on `ax`, or on a new figure, and returns the axes."""

from collections.abc import Mapping as _Mapping
from collections.abc import Sequence as _Sequence
from numbers import Real as _Real
from typing import Any as _Any

import numpy as _np

from fastasp._base.errors import ArgumentError as _ArgumentError
from fastasp._base.errors import ArgumentTypeError as _ArgumentTypeError
from fastasp._base.errors import whole_number as _whole_number
from fastasp._drawing import attacks as _attacks
from fastasp._drawing import cohorts as _cohorts
from fastasp._drawing import histograms as _histograms
from fastasp._drawing import networks as _networks
from fastasp._drawing import nulls as _nulls
from fastasp._drawing import rankings as _rankings
from fastasp._drawing import screens as _screens
from fastasp._drawing.style import MAIN as _MAIN
from fastasp._drawing.style import axes as _axes
from fastasp._graph.coerce import as_graph as _as_graph
from fastasp._knockouts.critical import CriticalNodes as _CriticalNodes
from fastasp._paths.result import PathStats as _PathStats
from fastasp._sets.proximity import Proximity as _Proximity
from fastasp._smallworld.small_world import SmallWorld as _SmallWorld
from fastasp._table import Table as _Table

__all__ = [
    "attack",
    "cohort",
    "critical",
    "frontier",
    "histogram",
    "knockouts",
    "network",
    "null",
    "proximity",
    "ranking",
    "screen",
    "synergy",
]


def histogram(stats: _PathStats, ax: _Any = None) -> _Any:
    """Draw the number of pairs at each distance, with the mean marked.

    Parameters
    ----------
    stats : PathStats
        The result of `path_stats`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    ArgumentError
        If the distances are by length or strength, not in hops.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)])
    >>> stats = fa.path_stats(g)
    >>> ax = fa.plot.histogram(stats, Figure().subplots())
    >>> [int(bar.get_height()) for bar in ax.patches]
    [8, 6, 4, 2]
    """
    if isinstance(stats, _PathStats) and stats.histogram is None:
        raise _ArgumentError(
            "distances by length or strength have no histogram. Bin the matrix from `distances`, "
            "or run `fastasp stats --plot`, which does"
        )
    return _histograms.of_hops(stats, ax)


def attack(
    curves: _Table | _Sequence[_Table] | _Mapping[str, _Table | _Sequence[_Table]],
    ax: _Any = None,
    *,
    column: str = "largest",
    fraction: bool = False,
) -> _Any:
    """Draw the curve of an `attack`, or those of several side by side.

    Parameters
    ----------
    curves : Table, list or mapping
        An attack, a list of attacks, or a mapping from a name to either. A list, such as of random
        runs, is drawn as its mean in a band from the 5th to the 95th percentile.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.
    column : str, default "largest"
        The column to draw.
    fraction : bool, default False
        Divide the removals by the number of nodes, and the column by its first value.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)])
    >>> table = fa.attack(g, steps=2)
    >>> ax = fa.plot.attack(table, Figure().subplots())
    >>> ax.lines[0].get_ydata().tolist()
    [5.0, 3.0, 1.0]
    """
    return _attacks.draw(curves, ax, column, fraction)


def critical(
    best: _CriticalNodes,
    curves: _Table | _Mapping[str, _Table | _Sequence[_Table]],
    ax: _Any = None,
) -> _Any:
    """Draw the impact of the set that `critical_nodes` found, against the curves of attacks.

    Parameters
    ----------
    best : CriticalNodes
        The result of `critical_nodes`.
    curves : Table, list or mapping
        Attacks on the same graph, as in `plot.attack`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)])
    >>> curves = {"degree": fa.attack(g, steps=2)}
    >>> ax = fa.plot.critical(fa.critical_nodes(g, 2), curves, Figure().subplots())
    >>> ax.lines[-1].get_xydata().tolist()
    [[2.0, 1.0]]
    """
    if not isinstance(best, _CriticalNodes):
        raise _ArgumentTypeError(
            f"critical takes the result of critical_nodes, not a {type(best).__name__}"
        )
    return _attacks.draw(curves, ax, "impact", False, (len(best.nodes), best.impact))


def synergy(table: _Mapping[str, _Any], ax: _Any = None, *, top: int = 40) -> _Any:
    """Draw the synergy of `double_knockouts` as a heat map, with like nodes side by side.

    Parameters
    ----------
    table : Table or dict
        The result of `double_knockouts`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.
    top : int, default 40
        How many nodes to show: those of the pairs whose synergy is furthest from 0.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> table = fa.double_knockouts(fa.Graph([(1, 2), (2, 3), (3, 4), (4, 1)]), [1, 2, 3])
    >>> fa.plot.synergy(table, Figure().subplots()).images[0].get_array().shape
    (3, 3)
    """
    if not isinstance(table, _Mapping):
        raise _ArgumentTypeError(f"synergy takes a table, not a {type(table).__name__}")
    return _screens.heat_map(
        _screens.strongest_pairs(table, _whole_number("top", top, 2)), "synergy", ax
    )


def ranking(table: _Mapping[str, _Any], column: str, ax: _Any = None, *, top: int = 20) -> _Any:
    """Draw the rows of a table that are highest in one column, as bars.

    A row is named by its `node`, its `source` and `target`, its `name`, or else its number.

    Parameters
    ----------
    table : Table or dict
        The columns, by name.
    column : str
        The column to rank by, from the highest.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.
    top : int, default 20
        How many rows to draw.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> table = {"node": ["a", "b", "c"], "score": [1, 3, 2]}
    >>> ax = fa.plot.ranking(table, "score", Figure().subplots(), top=2)
    >>> [label.get_text() for label in ax.get_yticklabels()]
    ['b', 'c']
    """
    return _rankings.of_table(table, column, ax, top)


def knockouts(table: _Table, ax: _Any = None, *, top: int = 20, column: str = "impact") -> _Any:
    """Draw the knockouts of the greatest impact, as bars.

    Parameters
    ----------
    table : Table
        The result of `knockouts` or `single_knockouts`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.
    top : int, default 20
        How many rows to draw.
    column : str, default "impact"
        The column to rank by, from the highest.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)])
    >>> table = fa.single_knockouts(g)
    >>> ax = fa.plot.knockouts(table, Figure().subplots(), top=1)
    >>> [label.get_text() for label in ax.get_yticklabels()]
    ['3']
    """
    return _rankings.of_knockouts(table, column, ax, top)


def proximity(result: _Proximity, ax: _Any = None) -> _Any:
    """Draw the null distribution of a `proximity`, with the observed distance marked.

    Parameters
    ----------
    result : Proximity
        The result of `proximity`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)])
    >>> result = fa.proximity(g, [1], [4], draws=50, seed=1)
    >>> ax = fa.plot.proximity(result, Figure().subplots())
    >>> ax.get_xlabel()
    'mean distance to the nearest node (hops)'
    """
    return _nulls.of_proximity(result, ax)


def null(result: _Proximity | _Table | _SmallWorld, ax: _Any = None, *, name: _Any = None) -> _Any:
    """Draw the values of a test's random draws, with the observed value marked.

    Parameters
    ----------
    result : Proximity, Table or SmallWorld
        The result of `proximity`, `knockout_test`, `module_test` or `small_world`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.
    name : object, optional
        Picks one of several sets, or a small world's measure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    ArgumentTypeError
        If the result keeps no draws, as a screen's table does not.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)])
    >>> result = fa.module_test(g, {"x": [1, 2]}, draws=50, seed=1)
    >>> ax = fa.plot.null(result, Figure().subplots())
    >>> ax.get_xlabel()
    "nodes in the set's largest connected piece"
    """
    if isinstance(result, _SmallWorld):
        return _nulls.of_small_world(result, name, ax)
    if isinstance(result, _Table) and hasattr(result, "null"):
        return _nulls.of_set(result, name, ax)
    if not isinstance(result, _Proximity):
        raise _ArgumentTypeError(
            "null takes the result of proximity, knockout_test, module_test or small_world, which "
            f"keep their draws, not a {type(result).__name__}. "
            "For a screen's table, use plot.screen"
        )
    if name is not None:
        raise _ArgumentError("name picks a row of a table, but a proximity is a single test")
    return _nulls.of_proximity(result, ax)


def screen(
    table: _Mapping[str, _Any],
    ax: _Any = None,
    *,
    top: int = 10,
    alpha: float = 0.05,
    by: str | None = None,
) -> _Any:
    """Draw a table of tests ranked by z, or a heat map of a `separation_screen`.

    Parameters
    ----------
    table : Table or dict
        From `proximity_screen`, `knockout_test`, `module_test` or `separation_screen`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.
    top : int, default 10
        How many rows to name, as far as there is room. Every row is named if there are at most
        twice that many.
    alpha : float, default 0.05
        Rows whose column `by` is at most this are marked. In a heat map, the others are faded.
    by : str, optional
        The column that marks the hits. By default, `q`.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    ArgumentError
        If the table lacks the columns that it needs.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)])
    >>> table = fa.proximity_screen(g, {"x": [1], "y": [3]}, {"d": [4]}, draws=50, seed=1)
    >>> ax = fa.plot.screen(table, Figure().subplots())
    >>> ax.get_xlabel()
    'z'
    """
    if not isinstance(table, _Mapping):
        raise _ArgumentTypeError(f"screen takes a table, not a {type(table).__name__}")
    top = _whole_number("top", top)
    if not isinstance(alpha, _Real) or not 0 < alpha <= 1:
        raise _ArgumentError(f"alpha must be above 0 and at most 1, not {alpha!r}")
    has_pairs = "a" in table and "b" in table
    if has_pairs and "separation" in table:
        return _screens.heat_map(table, "separation", ax, alpha, by or "q")
    if "z" in table and (has_pairs or "name" in table):
        return _screens.ranked(table, ax, top, alpha, by or "q")
    raise _ArgumentError(
        "screen needs the column z with name, or z or separation with a and b. "
        f"The columns are {', '.join(map(str, table))}"
    )


def cohort(
    table: _Mapping[str, _Any],
    column: str,
    ax: _Any = None,
    *,
    groups: _Mapping[_Any, _Any] | None = None,
) -> _Any:
    """Draw a column of `cohort_stats` against density.

    The curve is the mean, in a band of one standard deviation. A density at which some subject's
    value is not finite is left as a gap, since a mean of the others would be biased. Subjects that
    each have their own density are drawn as points.

    Parameters
    ----------
    table : Table or dict
        The result of `cohort_stats`.
    column : str
        The column to draw.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.
    groups : mapping, optional
        From each subject to its group, for a curve each. By default, there is one curve.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> matrix = [[1, 0.9, 0.2], [0.9, 1, 0.5], [0.2, 0.5, 1]]
    >>> table = fa.cohort_stats([matrix, matrix], densities=[0.6, 1])
    >>> ax = fa.plot.cohort(table, "clustering", Figure().subplots())
    >>> ax.lines[0].get_ydata().tolist()
    [0.0, 1.0]
    """
    if not isinstance(table, _Mapping):
        raise _ArgumentTypeError(f"cohort takes a table, not a {type(table).__name__}")
    return _cohorts.draw(table, column, ax, groups)


def network(
    g: _Any, ax: _Any = None, *, color: _Any = None, size: _Any = None, labels: _Any = None
) -> _Any:
    """Draw a graph, such as one from `connect`.

    Nodes lie at their coordinates, if they have the data `x` and `y`, `lon` and `lat`, or `pos`.
    Otherwise NetworkX lays them out. An edge's width shows its `flow`, if it has one.

    Parameters
    ----------
    g : Graph
        Or a NetworkX or igraph graph, or a SciPy sparse matrix.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure that is large enough for the names.
    color : str or array_like, optional
        A column of node data, or a value per node: numbers or categories. By default, `role`.
    size : str or array_like, optional
        The same, for the nodes' areas. By default, `flow`.
    labels : bool, str or list of labels, optional
        Whether to name the nodes, a column of names, or the nodes to name. By default all are
        named if there are at most 300.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    ArgumentError
        If the graph has over 2,000 nodes and no coordinates.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> g = fa.connect(fa.Graph([(1, 2), (2, 3), (3, 4), (4, 5)]), [1], [3])
    >>> ax = fa.plot.network(g, Figure().subplots())
    >>> [text.get_text() for text in ax.texts]
    ['1', '2', '3']
    """
    return _networks.draw(_as_graph(g, data=True), ax, color, size, labels)


def frontier(points: list[tuple[float, float]], ax: _Any = None) -> _Any:
    """Draw a pair's frontier: the least length that each capacity costs.

    Parameters
    ----------
    points : list of tuple
        The (capacity, length) pairs from `BottleneckPaths.frontier`, widest first.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Examples
    --------
    >>> import fastasp as fa
    >>> from matplotlib.figure import Figure
    >>> points = [(10, 2), (5, 1)]
    >>> ax = fa.plot.frontier(points, Figure().subplots())
    >>> ax.lines[0].get_ydata().tolist()
    [1.0, 2.0]
    """
    ax = _axes(ax, "capacity", "length of the shortest path that wide")
    capacities, lengths = _np.array(points, float).reshape(-1, 2)[::-1].T
    ax.step(capacities, lengths, "o-", where="pre", color=_MAIN)
    return ax
