"""The main job, thread for thread, against igraph and the fastest peer."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import fastasp as fa
from bench.graphs import GENERATED, PUBLIC, fresh, named, numbered
from bench.peers import igraph_of, rustnx_mean, rustnx_of
from bench.report import Report, machine, ratio
from bench.timing import Timing, agree, measure, measure_limited

SAMPLED_SOURCES = 500
MOST_WORK = 5e8  # nodes times edges; igraph takes about four seconds for that


def _igraph(graph: fa.Graph, ours: Timing) -> tuple[Timing, bool]:
    """igraph's time, and whether it is scaled. Closeness is the same search from chosen nodes."""
    if graph.num_nodes * graph.num_edges <= MOST_WORK:
        timing = measure(lambda g: g.average_path_length(), partial(igraph_of, graph))
        agree(ours, timing)
        return timing, False
    sources = np.random.default_rng(1).choice(graph.num_nodes, SAMPLED_SOURCES, replace=False)
    timing = measure(lambda g: g.closeness(sources.tolist()), partial(igraph_of, graph))
    sampled = fa.path_stats(graph, sources=sources).mean
    np.testing.assert_allclose(np.mean(1 / np.array(timing.answer)), sampled, rtol=1e-9)
    return timing.scaled(graph.num_nodes / SAMPLED_SOURCES), True


def run() -> Iterator[Report]:
    report = Report(
        "The exact mean distance of each graph's largest component, with every library on one "
        "thread. rustnx is the fastest other library that we know, and has its conversion cached. "
        f"A time marked * is scaled from {SAMPLED_SOURCES} sources.",
        ["graph", "nodes", "edges", "fastasp", "igraph", "ratio", "rustnx", "ratio"],
    )
    for name, whole in named(*PUBLIC, *GENERATED):
        graph = numbered(whole.largest_component())
        ours = measure(partial(fa.average_shortest_path, threads=1), fresh(graph))
        igraph, is_scaled = _igraph(graph, ours)
        rustnx = measure_limited(rustnx_mean, partial(rustnx_of, graph))
        agree(ours, rustnx)
        peers = f"{igraph}{'*' * is_scaled}", ratio(igraph, ours), rustnx, ratio(rustnx, ours)
        report.add(name, graph.num_nodes, graph.num_edges, ours, *peers)
    yield report


def draw(report: Report, path: Path) -> None:
    """The chart of both ratios."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    def value(text: str) -> float:
        return float(text.removeprefix("over ").strip("×").replace(",", ""))

    rows = sorted(report.rows, key=lambda row: min(value(row[5]), value(row[7])))
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "fastasp"}):
        figure = Figure(figsize=(7.5, 5.5), layout="constrained")
        ax, places = figure.subplots(), np.arange(len(rows))
        for peer, column, shift, color in (
            ("igraph", 5, 0.2, "#3b6ea5"),
            ("rustnx", 7, -0.2, "#e08a3c"),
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
