"""Matrices, per-node measures, single searches and the diameter, against their peers."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import rustworkx
from scipy.sparse import csgraph

import fastasp as fa
from bench import peers
from bench.graphs import fresh, named, numbered
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, measure_limited

SOURCES = range(0, 30_000, 1_000)
SAMPLE_STEP = 40


def _networkit_bfs(graph: Any) -> list[int]:
    from networkit.distance import BFS

    found = (BFS(graph, s, storePaths=False).run().getDistances(asarray=True) for s in SOURCES)
    return [np.count_nonzero(np.asarray(row) < graph.numberOfNodes()) for row in found]


def _networkit_diameter(graph: Any) -> int:
    from networkit.distance import Diameter, DiameterAlgo

    return Diameter(graph, algo=DiameterAlgo.EXACT).run().getDiameter()[0]


def _networkit_matrix(graph: Any) -> Any:
    from networkit.distance import APSP

    return APSP(graph).run().getDistances(asarray=True)


def _rustnx_closeness(graph: Any) -> list[float]:
    return list(nx.closeness_centrality(graph, backend="rustnx").values())


def _igraph_local_efficiency(graph: Any) -> list[float]:
    hoods = map(graph.induced_subgraph, graph.get_adjlist())
    return [np.mean(h.harmonic_centrality()) if h.vcount() > 1 else 0 for h in hoods][::SAMPLE_STEP]


def _scipy_bfs(matrix: Any) -> list[int]:
    search = partial(csgraph.breadth_first_order, matrix, return_predecessors=False)
    return [len(search(source)) for source in SOURCES]


# Each returns the number of nodes reached from each source. Only NetworKit also finds the
# distances, as fastasp does.
BFS_PEERS = {
    "SciPy": (_scipy_bfs, peers.scipy_of),
    "NetworKit": (_networkit_bfs, peers.networkit_of),
    "igraph": (lambda g: [len(g.subcomponent(s)) for s in SOURCES], peers.igraph_of),
    "rustworkx": (
        lambda g: [len(rustworkx.node_connected_component(g, s)) for s in SOURCES],
        peers.rustworkx_of,
    ),
}


def _local_efficiencies(graph: Any) -> list[float]:
    """NetworkX's `local_efficiency` is the mean of these over all nodes."""
    return [nx.global_efficiency(graph.subgraph(graph[v])) for v in list(graph)[::SAMPLE_STEP]]


def run() -> Iterator[Report]:
    report = Report(
        "Each job against the nearest thing that a peer offers, with every library on one "
        "thread. NetworKit's matrix is of float64. NetworkX's time is scaled from every "
        f"{SAMPLE_STEP}th node. The `bfs` time is the mean of {len(SOURCES)} searches on one "
        "graph.",
        ["job", "peer", "peer's time", "fastasp", "ratio"],
    )

    def add(job: str, peer_name: str, peer: Timing, ours: Timing) -> None:
        agree(ours, peer)
        report.add(job, peer_name, peer, ours, ratio(peer, ours))

    for name, graph in named("n5"):
        ours = measure(partial(fa.distances, dtype="int8", threads=1), fresh(graph))
        peer = measure_limited(_networkit_matrix, partial(peers.networkit_of, graph))
        add(f"int8 `distances`, {name}", "NetworKit `APSP`", peer, ours)
    for name, whole in named("human-interactome"):
        graph = numbered(whole.largest_component())
        peer = measure_limited(_rustnx_closeness, partial(peers.rustnx_of, graph))
        ours = measure(lambda g: fa.node_stats(g, threads=1)["closeness"], fresh(graph))
        add(f"`node_stats`, {name}'s largest component", "rustnx closeness", peer, ours)
    for name, graph in named("n4"):
        peer = measure(_local_efficiencies, partial(peers.networkx_of, graph))
        ours = measure(lambda g: fa.local_efficiency(g, threads=1)[::SAMPLE_STEP], fresh(graph))
        peer = peer.scaled(graph.num_nodes / len(peer.answer))
        add(f"`local_efficiency`, {name}", "NetworkX", peer, ours)
        peer = measure(_igraph_local_efficiency, partial(peers.igraph_of, graph))
        add(f"`local_efficiency`, {name}", "igraph, a subgraph for each node", peer, ours)
    for name, graph in named("email-Enron"):
        ours = measure(
            lambda g: [np.count_nonzero(fa.bfs(g, s) >= 0) for s in SOURCES], fresh(graph)
        )
        theirs = {
            p: measure_limited(job, partial(load, graph)) for p, (job, load) in BFS_PEERS.items()
        }
        agree(ours, *theirs.values())
        best = min(theirs, key=lambda peer_name: theirs[peer_name].seconds)
        both = (timing.scaled(1 / len(SOURCES)) for timing in (theirs[best], ours))
        add(f"one `bfs`, {name}", f"{best}, the best of {len(theirs)}", *both)
    for name, graph in named("tech-RL-caida"):
        peer = measure_limited(_networkit_diameter, partial(peers.networkit_of, graph))
        ours = measure(partial(fa.diameter, threads=1), fresh(graph))
        add(f"`diameter`, {name}", "NetworKit, exact", peer, ours)
    yield report
