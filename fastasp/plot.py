"""Figures of results. Each function draws on `ax`, or on a new figure, and returns the axes."""

from typing import Any as _Any

from fastasp._errors import optional as _optional
from fastasp._paths.result import PathStats as _PathStats

__all__ = ["histogram"]

_MAIN, _ACCENT = "#3b6ea5", "#c8442f"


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
