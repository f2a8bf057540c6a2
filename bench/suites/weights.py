"""Distances by length or strength, against Dijkstra's search in each peer."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import rustworkx
from scipy.sparse import csgraph

import fastasp as fa
from bench import peers
from bench.report import Report, ratio
from bench.timing import Timing, measure, once
from bench.weighted import Weighted, total_of, undirected_graphs

PEER_SECONDS = 1.5  # a peer that would take longer gets a sample of the sources
TRIAL_SOURCES = 16  # timed first, to find the peer's pace


def _by_rustworkx(graph: Any, sources: list[int]) -> Any:
    if len(sources) == graph.num_nodes():
        found = rustworkx.all_pairs_dijkstra_path_lengths(graph, float)
        return [found[s] for s in sources]
    return [rustworkx.dijkstra_shortest_path_lengths(graph, s, float) for s in sources]


# Each gives the distances from some sources, in its own form. Adding them up is not timed.
PEERS: dict[str, tuple[Callable[[Any, list[int]], Any], Callable[[Weighted], Any]]] = {
    "igraph": (lambda g, sources: g.distances(sources, weights="weight"), peers.weighted_igraph_of),
    "SciPy": (lambda g, sources: csgraph.dijkstra(g, indices=sources), peers.weighted_scipy_of),
    "rustworkx": (_by_rustworkx, peers.weighted_rustworkx_of),
}


def _peer_time(name: str, graph: Weighted, exact: fa.PathStats) -> tuple[Timing, bool]:
    """The time for every source, and whether that is scaled from a sample."""
    job, load = PEERS[name]
    peer, shuffled = load(graph), np.random.default_rng(1).permutation(graph.n).tolist()
    trial_seconds = once(job, peer, shuffled[:TRIAL_SOURCES]).seconds
    count = int(PEER_SECONDS * TRIAL_SOURCES / trial_seconds)
    sources = sorted(shuffled[: max(count, TRIAL_SOURCES)])
    timing, sampled = measure(lambda _: job(peer, sources)), len(sources) < graph.n
    ours = fa.path_stats(graph.fresh(), sources=sources, **graph.how) if sampled else exact
    np.testing.assert_allclose(total_of(timing.answer), ours.total, rtol=1e-9)
    return Timing(timing.seconds * graph.n / len(sources)), sampled


def run() -> Iterator[Report]:
    graphs = dict(undirected_graphs())
    graphs |= {f"{name}, directed": graph.as_arcs() for name, graph in graphs.items()}
    totals = Report(
        "A first `path_stats`, and each peer's Dijkstra from every node, all on one thread. The "
        "peers return every distance, and `path_stats` only their summary. Where a file lists an "
        "edge twice, the peers get it once. The ratio is to the fastest peer. A time marked * is "
        "scaled from a random sample of sources.",
        ["graph", "nodes", "edges", "fastasp", *PEERS, "ratio"],
    )
    for name, graph in graphs.items():
        ours = measure(partial(fa.path_stats, threads=1, **graph.how), graph.fresh)
        theirs = [_peer_time(peer, graph, ours.answer) for peer in PEERS]
        fastest = min((timing for timing, _ in theirs), key=lambda timing: timing.seconds)
        cells = [f"{timing}{'*' * sampled}" for timing, sampled in theirs]
        totals.add(name, graph.n, len(graph.ends), ours, *cells, ratio(fastest, ours))
    yield totals
