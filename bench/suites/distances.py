"""Matrices, per-node measures, single searches and the diameter, each against its best peer."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import rustworkx
from scipy.sparse import csgraph

import fastasp as fa
from bench import peers
from bench.graphs import fresh, named, power_law
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, measure_limited

SOURCES = range(0, 30_000, 1_000)


def _networkit_bfs(graph: Any) -> list[int]:
    from networkit.distance import BFS

    found = (BFS(graph, s, storePaths=False).run().getDistances(asarray=True) for s in SOURCES)
    return [np.count_nonzero(np.asarray(row) < graph.numberOfNodes()) for row in found]


def _networkit_diameter(graph: Any) -> int:
    from networkit.distance import Diameter, DiameterAlgo

    return Diameter(graph, algo=DiameterAlgo.EXACT).run().getDiameter()[0]


def _scipy_bfs(matrix: Any) -> list[int]:
    search = partial(csgraph.breadth_first_order, matrix, return_predecessors=False)
    return [len(search(source)) for source in SOURCES]


# Each gives the number of nodes reached, which for some peers is less work than distances.
BFS_PEERS = {
    "SciPy": (_scipy_bfs, peers.scipy_of),
    "NetworKit": (_networkit_bfs, peers.networkit_of),
    "igraph": (lambda g: [len(g.subcomponent(s)) for s in SOURCES], peers.igraph_of),
    "rustworkx": (
        lambda g: [len(rustworkx.node_connected_component(g, s)) for s in SOURCES],
        peers.rustworkx_of,
    ),
}


def _closeness(graph: fa.Graph) -> Any:
    table = fa.node_stats(graph, threads=2)
    with np.errstate(invalid="ignore"):
        return table["reach"] / table["total"]


def run() -> Iterator[Report]:
    report = Report(
        "fastasp and NetworKit's diameter on two threads (`bfs` uses one), other peers on one.",
        ["job", "peer", "peer's time", "fastasp", "ratio"],
    )

    def add(job: str, peer_name: str, peer: Timing, ours: Timing) -> None:
        agree(ours, peer)
        report.add(job, peer_name, peer, ours, ratio(peer, ours))

    for name, graph in named("n5"):
        shortest = partial(csgraph.shortest_path, method="D", unweighted=True)
        peer = measure(shortest, partial(peers.scipy_of, graph))
        ours = measure(partial(fa.distances, dtype="int8", threads=2), fresh(graph))
        add(f"int8 `distances`, {name}", "SciPy `shortest_path`", peer, ours)
    for name, graph in named("human-interactome"):
        peer = measure(lambda g: g.closeness(), partial(peers.igraph_of, graph))
        add(f"`node_stats`, {name}", "igraph `closeness`", peer, measure(_closeness, fresh(graph)))
    for name, graph in named("n4"):
        peer = measure(nx.local_efficiency, partial(peers.networkx_of, graph))
        ours = measure(lambda g: fa.local_efficiency(g, threads=2).mean(), fresh(graph))
        add(f"`local_efficiency`, {name}", "NetworkX", peer, ours)
    for name, graph in named("email-Enron"):
        ours = measure(
            lambda g: [np.count_nonzero(fa.bfs(g, s) >= 0) for s in SOURCES], fresh(graph)
        )
        for peer_name, (job, load) in BFS_PEERS.items():
            both = measure_limited(job, partial(load, graph)), ours
            add(f"one `bfs`, {name}", peer_name, *(t.scaled(1 / len(SOURCES)) for t in both))
    for name, graph in named("tech-RL-caida"):
        peer = measure_limited(_networkit_diameter, partial(peers.networkit_of, graph, 2))
        ours = measure(partial(fa.diameter, threads=2), fresh(graph))
        add(f"`diameter`, {name}", "NetworKit, exact", peer, ours)
    yield report

    report = Report(
        "`estimate_path_stats` with 1,024 sources on two threads.",
        ["graph", "time", "mean", "95% interval"],
    )
    graph = power_law(10_000_000, 50_000_000)
    timing = measure(partial(fa.estimate_path_stats, seed=1, threads=2), lambda: graph)
    interval = "{:.3f} to {:.3f}".format(*timing.answer.interval)
    report.add("power law, 10M nodes, 50M edges", timing, f"{timing.answer.mean:.3f}", interval)
    yield report
