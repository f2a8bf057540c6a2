"""Screens: many tests ranked by z, or a heat map of pairs."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, optional
from fastasp._base.types import Array
from fastasp._drawing.style import ACCENT, MUTED, axes, numbers, shortened
from fastasp._graph.frozen import object_array

_LINE = 1.35  # the height of a line of names, in font sizes
_INCHES_PER_NAME, _MOST_INCHES = 0.12, 36
_FADE = 0.75
# For each column: its label, its colours, and which value means that two belong together.
_HEAT_MAPS: dict[str, tuple[str, str, Any]] = {
    "separation": ("separation (hops)", "RdBu", np.nanmin),
    "synergy": ("synergy (share of the sum of 1 / distance)", "RdBu_r", np.nanmax),
}


def _font_size() -> float:
    return 0.85 * float(optional("matplotlib", "plot").rcParams["font.size"])


def _room(ax: Any) -> tuple[float, float]:
    """The axes' width and height in font sizes, less a tenth of the height for the layout."""
    width, height = ax.bbox.size * 72 / ax.figure.dpi / _font_size()
    return width, 0.9 * height


def _name_length(ax: Any) -> int:
    return int(np.clip(_room(ax)[0] * 0.7, 12, 44))


def _joined(sides: list[object], most: int) -> str:
    """The sides of a pair as one label of about `most` characters. A long side gets spare room."""
    lengths = [len(str(side)) for side in sides]
    each = max(most // len(sides), most - (sum(lengths) - max(lengths)))
    return " \N{EN DASH} ".join(shortened(side, each) for side in sides)


def ranked(table: Mapping[str, Any], ax: Any, top: int, alpha: float, by: str) -> Any:
    if by.endswith("_normal") and by not in table:
        raise ArgumentError(f"the table has no column {by!r}. Make it with normal=True")
    z, q = numbers(table, "z"), numbers(table, by)
    keys = ["name"] if "name" in table else ["a", "b"]
    parts = [list(table[key]) for key in keys]
    if {len(q), *map(len, parts)} != {len(z)}:
        raise ArgumentError(f"the columns {', '.join([*keys, 'z', by])} differ in length")
    # A side that is the same in every row tells no rows apart.
    parts = [part for part in parts if len(set(part)) > 1] or parts
    is_lower = "distance" in table or "name" not in table  # in proximity, a low z is the finding
    usable = np.flatnonzero(np.isfinite(z))
    rows = usable[np.argsort(z[usable] if is_lower else -z[usable], kind="stable")]
    left_out = len(z) - len(rows)
    ax = axes(ax, "z" + f" (not shown: {left_out:,} with no z)" * bool(left_out), "")
    lines = max(1, int(_room(ax)[1] / _LINE))
    is_short = len(rows) <= min(lines, 2 * top)
    named = rows if is_short else rows[: min(top, lines)]
    names = [_joined([part[row] for part in parts], _name_length(ax)) for row in named]
    z, hits, ranks = z[rows], q[rows] <= alpha, np.arange(1, len(rows) + 1)
    ax.axvline(0, color=MUTED, linewidth=0.6, zorder=0)
    groups = [(hits, ACCENT, f"{by} ≤ {alpha:g}", 4), (~hits, MUTED, "others", 2)]
    for chosen, colour, label, layer in groups:
        style = {"s": 28 if is_short else 12, "color": colour, "linewidths": 0, "zorder": layer}
        label = f"{label} ({chosen.sum():,})"
        # Thousands of dots make a vector file slow to open.
        ax.scatter(z[chosen], ranks[chosen], label=label, rasterized=len(z) > 5000, **style)
    if is_short:
        ax.hlines(ranks, 0, z, color=MUTED, linewidth=0.8, zorder=1)
        ax.set_yticks(ranks, names, parse_math=False, fontsize=_font_size())
        ax.set_ylim(len(rows) + 0.6, 0.4)
    else:
        _name_the_top(ax, names, z, is_lower)
    place = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "borderaxespad": 0}
    ax.legend(
        frameon=False,
        ncols=2,
        handletextpad=0,
        columnspacing=0.6,
        **place,
    )
    return ax


def _name_the_top(ax: Any, names: list[str], z: Array, is_lower: bool) -> None:
    """Names go in a column beside the axes, a line apart, so that they cannot overlap."""
    ax.set(yscale="log", ylabel="rank", ylim=(len(z) * 1.25, 0.8))
    ax.yaxis.set_major_formatter("{x:,.0f}")
    ax.yaxis.set_minor_formatter("")
    if is_lower:
        ax.yaxis.tick_right()
        ax.yaxis.set_label_position("right")
        ax.spines["left"].set_visible(False)
        ax.spines["right"].set_visible(True)
    step = _LINE / _room(ax)[1]
    span, height = math.log(len(z) * 1.25 / 0.8), 1 + step / 2
    for rank, name in enumerate(names, 1):
        level = 1 - math.log(rank / 0.8) / span
        height = min(max(level, (len(names) - rank + 0.5) * step), height - step)
        leader = {"arrowstyle": "-", "color": MUTED, "linewidth": 0.5, "relpos": (is_lower, 0.5)}
        ax.annotate(
            name,
            (z[rank - 1], rank),
            (-0.03 if is_lower else 1.03, height),
            textcoords="axes fraction",
            ha="right" if is_lower else "left",
            va="center",
            fontsize=_font_size(),
            parse_math=False,
            arrowprops={**leader, "patchA": None},
        )


def heat_map_size(table: Mapping[str, Any]) -> tuple[float, float]:
    """Inches that leave room to name every set."""
    a, b = set(table["a"]), set(table["b"])
    rows, columns = (len(a | b),) * 2 if a & b else (len(a), len(b))
    width, height = (min(count * _INCHES_PER_NAME + 2, _MOST_INCHES) for count in (columns, rows))
    return max(width + 1, 6.4), max(height, 4.8)


def _by_clusters(grid: Array) -> Array:
    """An order of the rows in which like ones lie together."""
    if len(grid) < 3:
        return np.arange(len(grid))
    hierarchy = optional("scipy.cluster.hierarchy", "plot")
    filled = np.nan_to_num(grid, nan=np.nanmax(grid, initial=0))
    apart = optional("scipy.spatial.distance", "plot").pdist(filled)
    return np.asarray(
        hierarchy.leaves_list(
            hierarchy.linkage(apart, "average", optimal_ordering=len(grid) <= 500)
        )
    )


def strongest_pairs(table: Mapping[str, Any], top: int) -> dict[str, Array]:
    """The rows among the `top` nodes whose synergy with some other is furthest from 0."""
    values = numbers(table, "synergy")
    if "a" not in table or "b" not in table:
        raise ArgumentError("the table needs the columns a and b")
    a, b = object_array(table["a"]), object_array(table["b"])
    rows = np.argsort(-np.abs(values), kind="stable")
    chosen = set(list(dict.fromkeys(v for row in rows for v in (a[row], b[row])))[:top])
    kept = np.array([x in chosen and y in chosen for x, y in zip(a, b, strict=True)], bool)
    return {"a": a[kept], "b": b[kept], "synergy": values[kept]}


def heat_map(
    table: Mapping[str, Any], column: str, ax: Any, alpha: float = 1, by: str = "q"
) -> Any:
    label, colour_map, nearest = _HEAT_MAPS[column]
    values, a, b = numbers(table, column), list(table["a"]), list(table["b"])
    if not len(a) == len(b) == len(values):
        raise ArgumentError(f"the columns a, b, {column} differ in length")
    if not len(values):
        raise ArgumentError("the table has no rows to draw")
    pairs = set(zip(a, b, strict=True))
    # Sets screened against each other list a pair once, and it fills two cells.
    is_shared = column == "synergy" or bool(set(a) & set(b))
    is_mirrored = is_shared and not any((y, x) in pairs for x, y in pairs)
    rows, columns = (
        {name: i for i, name in enumerate(dict.fromkeys(a + b if is_mirrored else side))}
        for side in (a, b)
    )
    grid, is_faded = (
        np.full((len(rows), len(columns)), np.nan),
        np.zeros((len(rows), len(columns)), bool),
    )
    i, j = [rows[name] for name in a], [columns[name] for name in b]
    is_tested = by in table or by != "q"
    for cells in [(i, j), (j, i)][: 1 + is_mirrored]:
        grid[cells] = values
        is_faded[cells] = ~(numbers(table, by) <= alpha) if is_tested else False
    # A set overlaps itself more than any other, which puts it beside those that it overlaps.
    alike = (
        np.where(np.eye(len(grid), dtype=bool), nearest(grid, initial=0), grid)
        if is_mirrored
        else grid
    )
    down = _by_clusters(alike)
    across = down if is_mirrored else _by_clusters(alike.T)
    grid, is_faded = grid[np.ix_(down, across)], is_faded[np.ix_(down, across)]
    ax = axes(ax, "", "", heat_map_size(table))
    sizes = np.abs(np.append(values[np.isfinite(values)], 0))
    limit = np.quantile(sizes, 0.995, method="higher") or 1  # a few extremes would pale the rest
    colours = optional("matplotlib", "plot").colormaps[colour_map].with_extremes(bad="#bdbdbd")
    style = {"aspect": "auto", "interpolation": "none"}
    image = ax.imshow(grid, colours, vmin=-limit, vmax=limit, **style)
    if is_tested:
        veil = np.ones((*grid.shape, 4))
        veil[..., 3] = _FADE * (is_faded & ~np.isnan(grid))
        ax.imshow(veil, **style)
        hits = f"{(numbers(table, by) <= alpha).sum():,} of {len(values):,} pairs"
        ax.set_title(f"{hits} have {by} ≤ {alpha:g}; the rest are faded", fontsize=_font_size())
    width, height = _room(ax)
    for axis, names, order, room, turn in (
        (ax.yaxis, rows, down, height, 0),
        (ax.xaxis, columns, across, width, 90),
    ):
        listed = list(names)
        labels = [shortened(listed[place], _name_length(ax) * 3 // 4) for place in order]
        size = _font_size() * min(0.85 * room / len(names), 1)
        axis.set_ticks(range(len(names)), labels, parse_math=False, fontsize=size, rotation=turn)
    ax.spines[:].set_visible(False)
    ax.figure.colorbar(
        image,
        ax=ax,
        label=label,
        shrink=min(25 / height, 1),
        extend="both" if sizes.max() > limit else "neither",
    )
    return ax
