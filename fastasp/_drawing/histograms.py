"""The number of pairs at each distance."""

from typing import Any

import numpy as np

from fastasp._base.types import Array
from fastasp._drawing.style import ACCENT, MAIN, axes, literal, whole_ticks
from fastasp._paths.result import PathStats


def of_hops(stats: PathStats, ax: Any) -> Any:
    ax = axes(ax, "distance (hops)", "ordered pairs")
    counts = stats.histogram[1:]
    ax.bar(range(1, len(counts) + 1), counts, width=0.8 if len(counts) < 60 else 1, color=MAIN)
    if stats.pairs:
        ax.axvline(stats.mean, color=ACCENT, linestyle="--", label=f"mean {stats.mean:.3f}")
        missing = f"{stats.unreachable:,} pairs have no path" if stats.unreachable else None
        ax.legend(title=missing, frameon=False, alignment="left")
    whole_ticks(ax.xaxis)
    whole_ticks(ax.yaxis)
    return ax


def of_lengths(counts: Array, span: float, mean: float, label: str, ax: Any) -> None:
    """`counts` holds the pairs in equal bins between 0 and `span`."""
    axes(ax, literal(label), "ordered pairs")
    ax.stairs(counts, np.linspace(0, span, len(counts) + 1), fill=True, color=MAIN)
    if counts.any():
        ax.axvline(mean, color=ACCENT, linestyle="--", label=f"mean {mean:.4g}")
        ax.legend(frameon=False)
    whole_ticks(ax.yaxis)
