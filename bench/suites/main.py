"""The main job against igraph."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import fastasp as fa
from bench.graphs import GENERATED, fresh, named
from bench.peers import igraph_of
from bench.report import Report, machine, ratio
from bench.timing import Timing, agree, measure

PUBLIC = "n5", "nodes10000", "human-interactome", "facebook", "email-Enron", "powergrid"
CAIDA_MEAN = 254_569_265_300 / 36_447_964_482  # from the ODP library
SAMPLED_SOURCES = 200


def _sampled_igraph(graph: fa.Graph) -> Timing:
    """igraph would take hours. Its closeness runs the same search, from chosen sources."""
    sources = np.random.default_rng(1).choice(graph.num_nodes, SAMPLED_SOURCES, replace=False)
    timing = measure(lambda g: g.closeness(sources.tolist()), partial(igraph_of, graph))
    agree(
        Timing(0, np.mean(1 / np.array(timing.answer))),
        Timing(0, fa.path_stats(graph, sources=sources).mean),
    )
    return Timing(timing.seconds * graph.num_nodes / SAMPLED_SOURCES, CAIDA_MEAN)


def run() -> Iterator[Report]:
    report = Report(
        "The exact mean, against igraph's `average_path_length` (one thread). On tech-RL-caida, "
        f"igraph's time is scaled from {SAMPLED_SOURCES} sources.",
        [
            "graph",
            "nodes",
            "edges",
            "igraph",
            "1 thread",
            "ratio",
            "2 threads",
            "ratio",
            "2 over 1",
        ],
    )
    for name, graph in named(*PUBLIC, "tech-RL-caida", *GENERATED):
        if name == "tech-RL-caida":
            peer = _sampled_igraph(graph)
        else:
            peer = measure(lambda g: g.average_path_length(), partial(igraph_of, graph))
        one, two = (
            measure(partial(fa.average_shortest_path, threads=t), fresh(graph)) for t in (1, 2)
        )
        agree(peer, one, two)
        size = graph.num_nodes, graph.num_edges
        report.add(name, *size, peer, one, ratio(peer, one), two, ratio(peer, two), ratio(one, two))
    yield report


def draw(report: Report, path: Path) -> None:
    """The README's chart: the two-thread ratio of each graph."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    rows = sorted(
        (float(row[7].strip("×").replace(",", "")), row[0], row[7]) for row in report.rows
    )
    ratios, names, texts = zip(*rows, strict=True)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "fastasp"}):
        figure = Figure(figsize=(7.5, 4.2), layout="constrained")
        ax = figure.subplots()
        ax.bar_label(ax.barh(names, ratios, color="#3b6ea5", log=True), texts, padding=3)
        ax.set(
            xlim=(1, 3 * ratios[-1]), xlabel="times faster than igraph (two threads against one)"
        )
        ax.set_title(f"Exact average shortest path\n{machine()}", fontsize=9)
        ax.spines[["top", "right"]].set_visible(False)
        figure.savefig(path, metadata={"Date": None, "Creator": None})
