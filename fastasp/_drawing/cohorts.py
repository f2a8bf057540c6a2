"""A cohort's measure against density."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError, counted
from fastasp._base.types import Array
from fastasp._drawing.style import (
    COLUMN_LABELS,
    MAIN,
    MUTED,
    axes,
    legend_beside,
    literal,
    numbers,
    shortened,
    tint,
)

_RATIOS = {
    "gamma": "\N{GREEK SMALL LETTER GAMMA} (clustering / null)",
    "lambda": "\N{GREEK SMALL LETTER LAMDA} (mean distance / null)",
    "sigma": "\N{GREEK SMALL LETTER SIGMA} (small-worldness)",
    "lambda_harmonic": "harmonic \N{GREEK SMALL LETTER LAMDA} (null efficiency / efficiency)",
    "sigma_harmonic": "harmonic \N{GREEK SMALL LETTER SIGMA} (small-worldness)",
}
_LABELS = {
    **COLUMN_LABELS,
    **_RATIOS,
    "local_efficiency": "mean local efficiency",
}


def draw(table: Mapping[str, Any], column: str, ax: Any, groups: Mapping[Any, Any] | None) -> Any:
    density, values = numbers(table, "density"), numbers(table, column)
    if "subject" not in table:
        raise ArgumentError("expected a table from `cohort_stats`, with the column 'subject'")
    subjects = np.asarray(table["subject"], object).tolist()
    if not len(subjects) == len(density) == len(values):
        raise ArgumentError(f"the columns subject, density and {column} differ in length")
    members = _rows_by_group(subjects, groups)
    # If each subject has one row and the densities differ, there is no common density to average
    # at, so each subject is drawn as a point.
    as_points = len(set(subjects)) == len(subjects) and len(set(density)) > 1
    ax = axes(ax, "density (share of possible edges)", literal(_LABELS.get(column, column)))
    handles = []
    for name, rows in members.items():
        style = {"color": MAIN} if groups is None else {}
        count = len({subjects[row] for row in rows})
        if as_points:
            handles += ax.plot(density[rows], values[rows], "o", markersize=4, **style)
        else:
            handles.append(_curve(ax, density[rows], values[rows], style))
        size = counted(count, "subject")
        handles[-1].set_label(size if groups is None else f"{literal(shortened(name))}, {size}")
    if gaps := int((~np.isfinite(values)).sum()):
        what = "" if as_points else "each density of "
        ax.set_xlabel(
            f"{ax.get_xlabel()}\nnot drawn: {what}{counted(gaps, 'row')} with no finite value"
        )
        ax.update_datalim(np.column_stack([density, density]), updatey=False)
        ax.autoscale_view()
    if column in _RATIOS:
        ax.axhline(1, color=MUTED, linestyle="--", linewidth=1, zorder=1.5)
    if len(set(density)) == 1:
        ax.set_xticks(density[:1], [f"{density[0]:.3g}"])
    if handles:
        has_spread = not as_points and len(set(subjects)) > len(members)
        title = "mean \N{PLUS-MINUS SIGN} 1 SD" if has_spread else None
        legend_beside(ax, handles, title)
    return ax


def _rows_by_group(subjects: list[Any], groups: Mapping[Any, Any] | None) -> dict[Any, list[int]]:
    if groups is not None and not hasattr(groups, "keys"):
        raise ArgumentTypeError(
            f"groups must map each subject to its group, not be a {type(groups).__name__}"
        )
    members: dict[Any, list[int]] = {}
    for row, subject in enumerate(subjects):
        name = "" if groups is None else groups.get(subject)
        if name is None or name != name:
            raise ArgumentError(f"groups has no group for the subject {subject!r}")
        members.setdefault(name, []).append(row)
    return members


def _curve(ax: Any, density: Array, values: Array, style: dict[str, str]) -> Any:
    steps = np.unique(density)
    # Subjects without a value differ from the rest, so a mean that skipped them would be biased.
    values = np.where(np.isfinite(values), values, np.nan)
    samples = [values[density == step] for step in steps]
    mean = np.array([each.mean() for each in samples])
    spread = np.array([each.std(ddof=1) if len(each) > 1 else np.nan for each in samples])
    (line,) = ax.plot(steps, mean, "o-", markersize=4, **style)
    low, high, color = mean - spread, mean + spread, line.get_color()
    known = np.pad(np.isfinite(spread), 1)
    if (known[1:] & known[:-1]).any():
        ax.fill_between(steps, low, high, color=tint(color), linewidth=0)
        if not style:  # the bands are opaque, so edges show where one lies under another
            ax.plot(steps, np.column_stack([low, high]), color=color, linewidth=0.4)
    # A density with no band on either side gets an error bar, since its band would have no width.
    if (alone := known[1:-1] & ~known[:-2] & ~known[2:]).any():
        ax.errorbar(steps[alone], mean[alone], spread[alone], fmt="none", color=color, capsize=4)
    return line
