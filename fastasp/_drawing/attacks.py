"""The curves of attacks."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError
from fastasp._base.types import Array
from fastasp._drawing.style import (
    COLUMN_LABELS,
    axes,
    legend_beside,
    literal,
    numbers,
    shortened,
    tint,
    whole_ticks,
)
from fastasp._table import Table

_BAND = (5, 95)  # percentiles


def draw(
    curves: Any, ax: Any, column: str, fraction: bool, best: tuple[int, float] | None = None
) -> Any:
    """`best` is the size and the value of a set to mark."""
    is_named = isinstance(curves, Mapping) and not isinstance(curves, Table)
    named = curves if is_named else {"": curves}
    points = {name: _points(runs, column, fraction) for name, runs in named.items()}
    if fraction:
        what = "largest component" if column == "largest" else COLUMN_LABELS.get(column, column)
        ax = axes(ax, "fraction of nodes removed", f"{what} (fraction of start)")
    else:
        ax = axes(ax, "nodes removed", COLUMN_LABELS.get(column, column))
        whole_ticks(ax.xaxis)
    entries = []
    for name, (removed, runs) in points.items():
        label = literal(shortened(name))
        (line,) = ax.plot(removed, runs.mean(axis=0))
        if len(runs) > 1:
            label = f"{label}\nmean of {len(runs):,}, 5\N{EN DASH}95%".lstrip()
            with np.errstate(invalid="ignore"):
                band = np.percentile(runs, _BAND, axis=0)
            ax.fill_between(removed, *band, color=tint(line.get_color()), linewidth=0)
        if label:
            line.set_label(label)
            entries.append(line)
    if best:
        entries += ax.plot(*best, "*", color="black", markersize=12, label="best set found")
    legend_beside(ax, entries)
    return ax


def _points(runs: Any, column: str, fraction: bool) -> tuple[Array, Array]:
    """The nodes removed, and a row of values for each run."""
    runs = runs if isinstance(runs, Sequence) else [runs]
    if not runs or not all(hasattr(run, "keys") for run in runs):
        raise ArgumentTypeError(
            "expected a table from `attack`, a list of one or more, or a mapping of names to either"
        )
    nodes = numbers(runs[0], "nodes")
    if not len(nodes):
        raise ArgumentError("the attack's table has no rows")
    if not all(np.array_equal(numbers(run, "nodes"), nodes) for run in runs):
        raise ArgumentError("the runs of a band need the same graph, `steps` and `every`")
    values = np.array([numbers(run, column) for run in runs])
    if not fraction:
        return nodes[0] - nodes, values
    start = values[:, :1]
    if not (np.isfinite(start).all() and start.all()):
        raise ArgumentError(f"{column!r} starts at {start[0, 0]:g}, so it has no fractions")
    return (nodes[0] - nodes) / nodes[0], values / start
