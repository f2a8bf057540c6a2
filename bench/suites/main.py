"""The main job against igraph."""

from collections.abc import Iterator
from functools import partial

import fastasp as fa
from bench.graphs import GENERATED, fresh, named
from bench.peers import igraph_of
from bench.report import Report, ratio
from bench.timing import agree, measure


def run() -> Iterator[Report]:
    report = Report(
        "The exact mean, against igraph's `average_path_length` (one thread).",
        ["graph", "nodes", "edges", "igraph", "1 thread", "ratio", "2 threads", "ratio"],
    )
    public = "n5", "nodes10000", "human-interactome", "facebook", "powergrid"
    for name, graph in named(*public, *GENERATED):
        peer = measure(lambda g: g.average_path_length(), partial(igraph_of, graph))
        one, two = (
            measure(partial(fa.average_shortest_path, threads=t), fresh(graph)) for t in (1, 2)
        )
        agree(peer, one, two)
        size = graph.num_nodes, graph.num_edges
        report.add(name, *size, peer, one, ratio(peer, one), two, ratio(peer, two))
    yield report
