"""A test's null distribution, beside the observed value."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, counted, one_of
from fastasp._base.types import Array
from fastasp._drawing.style import ACCENT, COLUMN_LABELS, MAIN, axes, shortened, whole_ticks
from fastasp._sets.proximity import Proximity
from fastasp._sets.scores import scores_of
from fastasp._smallworld.small_world import SmallWorld
from fastasp._table import Table

_MOST_BARS, _CONTINUOUS_BARS = 60, 30
_FINEST_GRID = 10**6


def of_proximity(result: Proximity, ax: Any) -> Any:
    ax = axes(ax, "mean distance to the nearest node (hops)", "random draws")
    _bars(ax, result.null, _denominator(np.append(result.null, result.distance)))
    _mark(ax, result.distance, f"{result.distance:.2f}", result.z, result.p)
    return ax


def of_set(result: Table, name: object, ax: Any) -> Any:
    row = _row(result["name"].tolist(), name)
    name, draws = result["name"][row], np.asarray(result.null[row], float)
    draws, observed = draws[np.isfinite(draws)], float(result[result.statistic][row])
    if not len(draws):
        raise ArgumentError(
            f"the set {name!r} has no null: it has no node of the graph, or no impact"
        )
    is_whole = result.statistic == "largest"
    label = "nodes in the set's largest connected piece" if is_whole else COLUMN_LABELS["impact"]
    ax = axes(ax, label, "random draws")
    ax.set_title(shortened(name, 44), parse_math=False)
    _bars(ax, draws, 1 if is_whole else None)
    text = f"{observed:,.0f}" if is_whole else f"{observed:.3g}"
    count = int(result["draws"][row]) if "draws" in result else len(draws)
    _mark(ax, observed, text, result["z"][row], result["p"][row], count * (count > len(draws)))
    if is_whole:
        whole_ticks(ax.xaxis)
    else:
        ax.ticklabel_format(axis="x", scilimits=(-2, 4), useMathText=True)
    return ax


def of_small_world(result: SmallWorld, name: object, ax: Any) -> Any:
    name = one_of("name", "clustering" if name is None else name, list(result.null))
    observed, draws = getattr(result, name), result.null[name]
    if math.isnan(observed):
        raise ArgumentError(f"the graph has no {name}, so there is no null to draw")
    if name == "mean" and math.isnan(result.lambda_):
        raise ArgumentError(
            "the graph and its draws differ in their share of pairs with a path, so their mean "
            'distances cannot be compared. Use name="efficiency"'
        )
    ax = axes(ax, COLUMN_LABELS[name], "random draws")
    _bars(ax, draws, None, "rewired graphs")
    _, _, _, z, p = scores_of(np.append(observed, draws)[None], observed >= draws.mean())[:, 0]
    _mark(ax, observed, f"{observed:.3g}", z, p)
    return ax


def _row(names: list[Any], name: object) -> int:
    if not names:
        raise ArgumentError("the table has no rows, so there is no null to draw")
    some = ", ".join(map(repr, names[:5])) + ", ..." * (len(names) > 5)
    if name is None and len(names) > 1:
        raise ArgumentError(f"the table has {counted(len(names), 'set')}. Pick with name=: {some}")
    if name is not None and name not in names:
        raise ArgumentError(f"no set is named {name!r}. The names are {some}")
    return 0 if name is None else names.index(name)


def _denominator(values: Array) -> int | None:
    """The least n that makes every value some k / n, if there is one."""
    n = 1
    for value in np.unique(values[np.isfinite(values)]).tolist():
        n = math.lcm(n, Fraction(value).limit_denominator(_FINEST_GRID).denominator)
        if n > _FINEST_GRID:
            return None
    return n


def _bars(ax: Any, draws: Array, denominator: int | None, label: str = "random sets") -> None:
    if denominator is None:
        low, high = draws.min(), draws.max()
        if high - low > 1e-9 * abs(high):
            counts, edges = np.histogram(draws, _CONTINUOUS_BARS)
            centres, width = (edges[:-1] + edges[1:]) / 2, edges[1] - edges[0]
        else:
            counts, centres, width = np.array([len(draws)]), draws[:1], abs(low) / 30 or 1e-3
            ax.update_datalim([(low - 10 * width, 0), (low + 10 * width, 0)])
    else:
        steps = np.rint(draws * denominator).astype(np.int64)
        # The draws are multiples of 1 / denominator. Bins that held unequal numbers of these would
        # look jagged, so each holds the same number. It is odd, to centre the bar on one.
        each = math.ceil((np.ptp(steps) + 1) / _MOST_BARS) | 1
        bins, counts = np.unique((steps - steps.min()) // each, return_counts=True)
        centres = (steps.min() + bins * each + each // 2) / denominator
        width = each / denominator
        ax.update_datalim([(centres[0] - width, 0), (centres[-1] + width, 0)])
    # The outline keeps a bar in sight when the observed value is far away.
    style = {"color": MAIN, "edgecolor": MAIN, "linewidth": 0.4}
    used = counts > 0
    ax.bar(centres[used], counts[used], 0.85 * width, label=label, **style)
    whole_ticks(ax.yaxis)


def _mark(ax: Any, observed: float, text: str, z: float, p: float, draws: int = 0) -> None:
    """`draws` is the number behind p, if that is more than the bars show."""
    scores = f"z = {z:.2f}, " * math.isfinite(z) + f"p = {p:.3g}"
    scores += f" from {draws:,} draws" * bool(draws)
    # The line stops below the room that is kept for the legend.
    ax.axvline(observed, ymax=0.76, color=ACCENT, ls="--", label=f"observed {text}\n{scores}")
    ax.margins(y=0.38)
    ax.autoscale_view()
    ax.legend(frameon=False, loc="upper right", borderaxespad=0)
