"""Draws the main suite's table as a bar chart."""

from pathlib import Path

import numpy as np

from bench.report import Report, machine

_IGRAPH_RATIO, _RUSTNX_RATIO = 5, 7  # columns of that table


def draw(report: Report, path: Path) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    def value(text: str) -> float:
        return float(text.removeprefix("over ").strip("×").replace(",", ""))

    rows = sorted(
        report.rows, key=lambda row: min(value(row[_IGRAPH_RATIO]), value(row[_RUSTNX_RATIO]))
    )
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "fastasp"}):
        figure = Figure(figsize=(7.5, 5.5), layout="constrained")
        ax, places = figure.subplots(), np.arange(len(rows))
        for peer, column, shift, color in (
            ("igraph", _IGRAPH_RATIO, 0.2, "#3b6ea5"),
            ("rustnx", _RUSTNX_RATIO, -0.2, "#e08a3c"),
        ):
            texts = [row[column] for row in rows]
            bars = ax.barh(
                places + shift, list(map(value, texts)), 0.4, color=color, label=peer, log=True
            )
            ax.bar_label(bars, texts, padding=3, fontsize=7)
        ax.set_yticks(places, [row[0] for row in rows])
        ax.set(xlim=(1, 2 * ax.get_xlim()[1]), xlabel="times faster, with one thread each")
        ax.margins(y=0.01)
        ax.legend(frameon=False, loc="lower right")
        ax.set_title(f"Exact average shortest path\n{machine()}", fontsize=9)
        ax.spines[["top", "right"]].set_visible(False)
        figure.savefig(path, metadata={"Date": None, "Creator": None})
