"""What every figure shares."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, optional
from fastasp._base.types import Array

MAIN, ACCENT, MUTED = "#3b6ea5", "#c8442f", "#a3adb8"
COLUMN_LABELS = {
    "largest": "nodes in the largest component",
    "impact": "impact (share lost of the sum of 1 / distance)",
    "mean": "mean distance",
    "clustering": "mean clustering",
    "efficiency": "global efficiency",
    "reachable": "share of pairs with a path",
}


def axes(ax: Any, x_label: str, y_label: str, size: tuple[float, float] | None = None) -> Any:
    if ax is None:
        ax = optional("matplotlib.pyplot", "plot").subplots(figsize=size, layout="constrained")[1]
    ax.set(xlabel=x_label, ylabel=y_label)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def whole_ticks(axis: Any) -> None:
    ticker = optional("matplotlib.ticker", "plot")
    axis.set_major_locator(ticker.MaxNLocator("auto", integer=True, min_n_ticks=1))
    axis.set_major_formatter("{x:,.0f}")


def legend_beside(ax: Any, entries: list[Any], title: str | None = None) -> None:
    """A legend that covers no data. Matplotlib would leave out a label that starts with `_`."""
    if entries:
        place = {"loc": "upper left", "bbox_to_anchor": (1, 1), "handlelength": 1.2}
        legend = ax.legend(
            entries, [" "] * len(entries), title=title, frameon=False, alignment="left", **place
        )
        for text, entry in zip(legend.get_texts(), entries, strict=True):
            text.set_text(entry.get_label())


def tint(color: Any) -> tuple[float, ...]:
    """A pale form of a colour, for a band: EPS has no transparency."""
    return tuple(0.75 + 0.25 * part for part in optional("matplotlib.colors", "plot").to_rgb(color))


def literal(text: object) -> str:
    """Text that Matplotlib will not read as mathematics."""
    return str(text).replace("$", r"\$")


def shortened(name: object, most: int = 28) -> str:
    """One line, without its middle if it is long: names often differ only at the end."""
    text = " ".join(str(name).split())
    if len(text) <= most:
        return text
    return f"{text[: most * 2 // 3]}\N{HORIZONTAL ELLIPSIS}{text[1 - most // 3 :]}"


def numbers(table: Mapping[str, Any], column: str) -> Array:
    if column not in table:
        raise ArgumentError(f"no column {column!r}. The columns are {', '.join(map(str, table))}")
    values = np.asarray(table[column])
    if values.dtype.kind not in "biuf" or values.ndim != 1:
        raise ArgumentError(f"the column {column!r} does not hold a number per row")
    return values.astype(float)
