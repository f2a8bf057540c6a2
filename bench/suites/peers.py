"""The exact mean distance in every library."""

from collections.abc import Iterator
from functools import partial
from importlib.metadata import version
from typing import Any

import networkx as nx
import rustworkx
from scipy.sparse.csgraph import shortest_path

import fastasp as fa
from bench import peers
from bench.graphs import fresh, named, numbered
from bench.report import Report, ratio
from bench.timing import agree, measure, measure_limited


def _scipy_mean(matrix: Any) -> float:
    n = matrix.shape[0]
    return shortest_path(matrix, method="D", unweighted=True).sum() / (n * (n - 1))


def _networkit_mean(graph: Any) -> float:
    from networkit.centrality import Closeness, ClosenessVariant

    n = graph.numberOfNodes()
    scores = Closeness(graph, True, ClosenessVariant.STANDARD).run().scores()
    return sum(1 / score for score in scores) / n


PEERS = {
    "rustnx": (peers.rustnx_mean, peers.rustnx_of),
    "igraph": (lambda g: g.average_path_length(), peers.igraph_of),
    "networkit": (_networkit_mean, peers.networkit_of),
    "rustworkx": (rustworkx.unweighted_average_shortest_path_length, peers.rustworkx_of),
    "scipy": (_scipy_mean, peers.scipy_of),
    "networkx": (nx.average_shortest_path_length, peers.networkx_of),
}


def run() -> Iterator[Report]:
    graphs = dict(named("n4", "n5", "powergrid"))
    if not graphs:
        return
    graphs = {name: numbered(graph.largest_component()) for name, graph in graphs.items()}
    report = Report(
        "The exact mean distance of each graph's largest component, with every library on one "
        "thread. In brackets is the time as a multiple of fastasp's.",
        ["library", *graphs],
    )
    ours = [
        measure(partial(fa.average_shortest_path, threads=1), fresh(g)) for g in graphs.values()
    ]
    report.add("fastasp", *ours)
    for name, (job, load) in PEERS.items():
        cells = []
        for graph, our in zip(graphs.values(), ours, strict=True):
            theirs = measure_limited(job, partial(load, graph))
            agree(our, theirs)
            cells.append(f"{theirs} ({ratio(theirs, our)})")
        report.add(f"{name} {version(name)}", *cells)
    yield report
