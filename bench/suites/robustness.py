"""Knockouts against the same job in igraph and in rustnx."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import fastasp as fa
from bench.graphs import fresh, named, numbered, sets_of_20
from bench.peers import igraph_of, igraph_without, rustnx_mean, rustnx_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, measure_limited


def _knock_out(sets: Any, threads: int, graph: fa.Graph) -> float:
    """Knocks out every set, and returns the mean without the first, which igraph checks."""
    return fa.knockouts(graph, sets, threads=threads)["mean"][0]


def _rustnx(graph: fa.Graph, members: list[int]) -> Timing:
    """rustnx refuses a disconnected graph, so it is given the largest component that is left."""
    gone = set(members)
    piece = graph.subgraph([v for v in range(graph.num_nodes) if v not in gone]).largest_component()
    left = numbered(piece)
    timing = measure_limited(rustnx_mean, partial(rustnx_of, left))
    agree(Timing(0, fa.average_shortest_path(left)), timing)
    return timing


def _batch(report: Report, name: str, graph: fa.Graph, count: int, hubs: bool) -> None:
    sets = sets_of_20(graph, count, hubs)
    one, two = (measure(partial(_knock_out, sets, threads), fresh(graph)) for threads in (1, 2))
    peer = measure(
        lambda g: igraph_without(g, sets[0]).average_path_length(), partial(igraph_of, graph)
    )
    agree(peer, one, two)
    peer = peer.scaled(count)
    rustnx = _rustnx(graph, sets[0]).scaled(count)
    peers = peer, ratio(peer, one), rustnx, ratio(rustnx, one)
    rates = (f"{count / timing.seconds:,.0f}" for timing in (one, two))
    report.add(name, f"{count:,} of 20{' hubs' * hubs}", one, *peers, *rates)


def run() -> Iterator[Report]:
    report = Report(
        "A first `knockouts` of many sets of nodes, on one thread but for the last column. Each "
        "peer does only the first set, and its time is multiplied by the number of sets. igraph "
        "copies the graph, deletes the set and takes the mean. rustnx is timed only for the mean "
        "of the largest component that is left. Hubs are drawn in proportion to degree.",
        [
            "graph",
            "sets",
            "fastasp",
            "igraph",
            "ratio",
            "rustnx",
            "ratio",
            "sets a second",
            "on two threads",
        ],
    )
    for name, graph in named("n5"):
        for count, hubs in (1000, False), (1000, True), (10_000, False):
            _batch(report, name, graph, count, hubs)
    for name, graph in named("protein-like 5,000", "human-interactome"):
        _batch(report, name, graph, 1000, hubs=True)
    yield report
