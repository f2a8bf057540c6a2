"""Figures of results. Each function draws on `ax`, or on a new figure, and returns the axes."""

from collections.abc import Mapping as _Mapping
from typing import Any as _Any

import numpy as _np

from fastasp._errors import ArgumentError as _ArgumentError
from fastasp._errors import optional as _optional
from fastasp._errors import whole_number as _whole_number
from fastasp._paths.result import LengthStats as _LengthStats
from fastasp._paths.result import PathStats as _PathStats
from fastasp._robustness.proximity import Proximity as _Proximity
from fastasp._table import Table as _Table

__all__ = ["attack", "frontier", "histogram", "knockouts", "proximity", "ranking"]

_MAIN, _ACCENT = "#3b6ea5", "#c8442f"
_COLUMN_LABELS = {
    "largest": "nodes in the largest component",
    "impact": "impact (share of efficiency lost)",
    "mean": "mean distance",
}
_ROW_NAMES = {"node": ["node"], "edge": ["source", "target"], "set": ["name"], "row": []}


def _axes(ax: _Any, x_label: str, y_label: str) -> _Any:
    if ax is None:
        ax = _optional("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]
    ax.set(xlabel=x_label, ylabel=y_label)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _whole_ticks(axis: _Any) -> None:
    ticker = _optional("matplotlib.ticker", "plot")
    axis.set_major_locator(ticker.MaxNLocator(integer=True, min_n_ticks=1))
    axis.set_major_formatter("{x:,.0f}")


def histogram(stats: _PathStats, ax: _Any = None) -> _Any:
    """The number of pairs at each distance, from `path_stats`, with the mean marked."""
    if isinstance(stats, _LengthStats):
        raise _ArgumentError(
            "distances by length or strength have no histogram. Bin the matrix from `distances`, "
            "or run `fastasp stats --plot`, which does"
        )
    ax = _axes(ax, "distance (hops)", "ordered pairs")
    counts = stats.histogram[1:]
    ax.bar(range(1, len(counts) + 1), counts, width=0.8 if len(counts) < 60 else 1, color=_MAIN)
    if stats.pairs:
        ax.axvline(stats.mean, color=_ACCENT, linestyle="--", label=f"mean {stats.mean:.3f}")
        missing = f"{stats.unreachable:,} pairs have no path" if stats.unreachable else None
        ax.legend(title=missing, frameon=False, alignment="left")
    _whole_ticks(ax.xaxis)
    _whole_ticks(ax.yaxis)
    return ax


def _binned(counts: _Any, span: float, mean: float, label: str, ax: _Any) -> None:
    """`histogram` for lengths, from the pairs in equal bins between 0 and `span`."""
    _axes(ax, label.replace("$", r"\$"), "ordered pairs")
    ax.stairs(counts, _np.linspace(0, span, len(counts) + 1), fill=True, color=_MAIN)
    if counts.any():
        ax.axvline(mean, color=_ACCENT, linestyle="--", label=f"mean {mean:.4g}")
        ax.legend(frameon=False)
    _whole_ticks(ax.yaxis)


def attack(
    curves: _Table | _Mapping[str, _Table], ax: _Any = None, *, column: str = "largest"
) -> _Any:
    """The curve of an `attack`, or those of a mapping from a name to an attack, side by side."""
    ax = _axes(ax, "nodes removed", _COLUMN_LABELS.get(column, column))
    named = {"": curves} if isinstance(curves, _Table) else curves
    for name, table in named.items():
        ax.plot(table["nodes"][0] - table["nodes"], table[column], label=name or None)
    if any(named):
        ax.legend(frameon=False)
    _whole_ticks(ax.xaxis)
    return ax


def ranking(table: _Mapping[str, _Any], column: str, ax: _Any = None, *, top: int = 20) -> _Any:
    """The `top` rows of a table, or of a dict of columns, from the highest in `column`.

    A row is named by its `node`, its `source` and `target`, its `name`, or else its number.
    """
    if not isinstance(table, _Mapping):
        raise _ArgumentError(
            f"ranking takes a table, not a {type(table).__name__}. For a value per node, "
            f"pass {{'node': g.nodes, {column!r}: values}}"
        )
    if column not in table:
        raise _ArgumentError(f"no column {column!r}. The columns are {', '.join(map(str, table))}")
    values = _np.asarray(table[column])
    if values.dtype.kind not in "biuf" or values.ndim != 1:
        raise _ArgumentError(f"the column {column!r} does not hold a number per row to rank by")
    top = _whole_number("top", top)
    kind, keys = next(item for item in _ROW_NAMES.items() if table.keys() >= set(item[1]))
    parts = [list(table[key]) for key in keys] or [list(range(len(values)))]
    if any(len(part) != len(values) for part in parts):
        raise _ArgumentError(f"the columns {', '.join([*keys, column])} differ in length")
    rows = _np.argsort(-values.astype(float), kind="stable")[:top]
    ax = _axes(ax, _COLUMN_LABELS.get(column, column).replace("$", r"\$"), kind)
    _bars(
        ax, [" \N{EN DASH} ".join(str(part[row]) for part in parts) for row in rows], values[rows]
    )
    return ax


def _bars(ax: _Any, names: list[str], values: _Any) -> None:
    ax.barh(range(len(names)), values, color=_MAIN)
    ax.set_yticks(range(len(names)), names, parse_math=False)
    ax.yaxis.set_inverted(True)


def knockouts(table: _Table, ax: _Any = None, *, top: int = 20, column: str = "impact") -> _Any:
    """The `top` rows of `knockouts` or `single_knockouts`, ranked by impact."""
    ax = _axes(ax, _COLUMN_LABELS.get(column, column), "knocked out")
    names = table.get("node", table.get("name", _np.arange(table.num_rows)))
    ranked = (
        _Table({"name": names, column: table[column]}).sorted_by(column, descending=True).head(top)
    )
    _bars(ax, list(map(str, ranked["name"])), ranked[column])
    return ax


def proximity(result: _Proximity, ax: _Any = None) -> _Any:
    """The null distribution of a `proximity`, with the observed distance marked."""
    ax = _axes(ax, "mean distance to the nearest node (hops)", "random draws")
    # The values lie on a grid. Bins that cut across it would show a false comb.
    values = _np.unique(result.null)
    step = _np.diff(values).min() if len(values) > 1 else 0.1
    width = step * max(1, round((values[-1] - values[0]) / step / 30))
    edges = _np.arange(values[0] - step / 2, values[-1] + width, width)
    ax.hist(result.null, edges, color=_MAIN, rwidth=0.9, label="degree-matched sets")
    observed = f"observed {result.distance:.2f}\nz = {result.z:.2f}, p = {result.p:.3g}"
    ax.axvline(result.distance, color=_ACCENT, linestyle="--", label=observed)
    ax.margins(y=0.25)
    ax.legend(frameon=False)
    return ax


def frontier(points: list[tuple[float, float]], ax: _Any = None) -> _Any:
    """A pair's `frontier`: the least length that each capacity costs."""
    ax = _axes(ax, "capacity", "length of the shortest path that wide")
    capacities, lengths = _np.array(points, float).reshape(-1, 2)[::-1].T
    ax.step(capacities, lengths, "o-", where="pre", color=_MAIN)
    return ax
