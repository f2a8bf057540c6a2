"""Knockouts against the same job in igraph and in rustnx."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import fastasp as fa
from bench.graphs import fresh, named, numbered
from bench.peers import igraph_of, rustnx_of
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, measure_limited

PEER_SETS = 1
PEER_COLUMNS = "igraph", "ratio", "rustnx", "ratio"


def mean_without(peer: Any, members: Any) -> float:
    left = peer.copy()
    left.delete_vertices(members)
    return left.average_path_length()


def _sets_of_20(graph: fa.Graph, count: int, hubs: bool) -> list[list[int]]:
    rng, degrees = np.random.default_rng(1), np.diff(graph._adjacency.out[0])
    odds = degrees / degrees.sum() if hubs else None
    return [rng.choice(graph.num_nodes, 20, replace=False, p=odds).tolist() for _ in range(count)]


def _knock_out(sets: Any, threads: int, graph: fa.Graph) -> Any:
    return fa.knockouts(graph, sets, threads=threads)["mean"][:PEER_SETS]


def _rustnx(graph: fa.Graph, members: list[int]) -> Timing:
    """It refuses a graph in pieces, so it gets the largest, already cut out and converted."""
    gone = set(members)
    piece = graph.subgraph([v for v in range(graph.num_nodes) if v not in gone]).largest_component()
    left = numbered(piece)
    mean = partial(nx.average_shortest_path_length, backend="rustnx")
    timing = measure_limited(mean, partial(rustnx_of, left))
    np.testing.assert_allclose(timing.answer, fa.average_shortest_path(left), rtol=1e-9)
    return timing


def _batch(report: Report, name: str, graph: fa.Graph, count: int, hubs: bool) -> None:
    sets = _sets_of_20(graph, count, hubs)
    one, two = (measure(partial(_knock_out, sets, threads), fresh(graph)) for threads in (1, 2))
    peer = measure(
        lambda g: [mean_without(g, s) for s in sets[:PEER_SETS]], partial(igraph_of, graph)
    )
    agree(peer, one, two)
    peer = peer.scaled(count / PEER_SETS)
    rustnx = _rustnx(graph, sets[0]).scaled(count)
    peers = peer, ratio(peer, one), rustnx, ratio(rustnx, one)
    rates = (f"{count / timing.seconds:,.0f}" for timing in (one, two))
    report.add(name, f"{count:,} of 20{' hubs' * hubs}", one, *peers, *rates)


def run() -> Iterator[Report]:
    report = Report(
        "A first `knockouts`, and igraph's copy, delete and mean, scaled from "
        "the first set. Times are on one thread. Hubs are drawn in proportion to degree. "
        "rustnx is scaled too, and is charged only for the mean of the largest component that is "
        "left, not for removing the nodes.",
        ["graph", "sets", "fastasp", *PEER_COLUMNS, "sets a second", "on two threads"],
    )
    for name, graph in named("n5"):
        for count, hubs in (1000, False), (1000, True), (10_000, False):
            _batch(report, name, graph, count, hubs)
    for name, graph in named("protein-like 5,000", "human-interactome"):
        _batch(report, name, graph, 1000, hubs=True)
    yield report
