"""Betweenness of nodes and edges against igraph, NetworKit and rustworkx."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import networkit
import numpy as np
import rustworkx

import fastasp as fa
from bench import peers
from bench.graphs import grid, named
from bench.processes import time_in_new_process
from bench.report import Report, ratio
from bench.timing import Timing, measure, once
from bench.weighted import Weighted, undirected_graphs, with_lengths

IN_HOPS = "email-Enron", "human-interactome", "facebook", "n5", "powergrid"
BY_LENGTHS = "STRING E. coli", "grid 100×100", "400 nodes at 30%"
WHOLE_SECONDS = 3  # igraph gets a sample of the sources if all would take longer
SAMPLE_SECONDS = 2  # the sample is sized to take this long
TRIAL_SOURCES = 32  # timed first, to find igraph's pace
MOST_NODES = 5000  # above this, NetworKit gets a sample and rustworkx is left out
NETWORKIT_SOURCES = 256


def _igraph(graph: Weighted, how: dict[str, str], exact: Any) -> tuple[Timing, int]:
    """The time for every source, and the number of sources that it is scaled from."""
    peer, weights = peers.weighted_igraph_of(graph), "weight" if how else None
    if how:  # igraph ties tiny sums that differ by 1e-10, however large a share of them that is
        peer.es["weight"] = np.divide(peer.es["weight"], min(peer.es["weight"])).tolist()
    sources = np.random.default_rng(1).permutation(graph.n).tolist()
    trial = once(peer.betweenness, weights=weights, sources=sources[:TRIAL_SOURCES])
    each = trial.seconds / TRIAL_SOURCES
    if each * graph.n <= WHOLE_SECONDS:
        timing = measure(lambda _: peer.betweenness(weights=weights))
    else:
        sources = sources[: int(SAMPLE_SECONDS / each)]
        timing = measure(lambda _: peer.betweenness(weights=weights, sources=sources))
        exact = fa.betweenness(graph.fresh(), sources=sources, **how)
    np.testing.assert_allclose(exact, timing.answer, rtol=1e-9)
    return timing.scaled(graph.n / len(sources)), len(sources)


def _networkit(graph: Weighted, exact: Any) -> Timing:
    """Its exact routine takes no sources, so a large graph is timed by its sampling one."""
    networkit.setNumberOfThreads(1)
    peer = networkit.Graph(graph.n, directed=graph.directed)
    peer.addEdges(tuple(np.ascontiguousarray(graph.ends.T, np.uint64)))
    if graph.n > MOST_NODES:
        sampled = partial(
            networkit.centrality.EstimateBetweenness, peer, NETWORKIT_SOURCES, False, False
        )
        return measure(lambda _: sampled().run()).scaled(graph.n / NETWORKIT_SOURCES)
    timing = measure(lambda _: networkit.centrality.Betweenness(peer).run().scores())
    np.testing.assert_allclose(timing.answer, exact * (1 if graph.directed else 2), rtol=1e-9)
    return timing


def _rustworkx(graph: Weighted, exact: Any) -> Timing:
    peer = peers.weighted_rustworkx_of(graph)
    timing = measure(lambda _: rustworkx.betweenness_centrality(peer, normalized=False))
    np.testing.assert_allclose([timing.answer[v] for v in range(graph.n)], exact, rtol=1e-9)
    return timing


def _check_edges(graph: Weighted, of_edges: Any, of_nodes: Any) -> None:
    """A path has one more edge than inner nodes, so the two sums differ by the number of pairs."""
    pairs = fa.path_stats(graph.fresh()).pairs / (1 if graph.directed else 2)
    np.testing.assert_allclose(of_edges["betweenness"].sum(), of_nodes.sum() + pairs, rtol=1e-9)


def _graphs() -> Iterator[tuple[str, Weighted, dict[str, str]]]:
    """Each name and graph, and the option that names its weights. Without one, hops count."""
    for name, graph in named(*IN_HOPS):
        yield name, with_lengths(graph), {}
    for name, weighted in undirected_graphs():
        if name in BY_LENGTHS:
            yield f"{name}, weighted", weighted, weighted.how


def _odd_lengths() -> Report:
    report = Report(
        "`betweenness` by lengths from 1 to 10 on one thread, and its time as a multiple of that "
        "when some lengths are 1e-12, or when a leaf hangs by a length of 1e12. Fewer sources, "
        "searched one at a time, check the lanes.",
        ["graph", "lengths", "time", "1% tiny", "10% tiny", "30% tiny", "a remote leaf"],
    )
    for name, given in [*named("n5", "facebook", "powergrid"), ("grid 70×70", grid(70))]:
        for kind, digits in ("real", 15), ("whole", 0):
            graph = with_lengths(given)
            graph = replace(graph, values=graph.values.round(digits))
            turns = np.random.default_rng(1).random(len(graph.ends))
            cases = [
                replace(graph, values=np.where(turns < share, 1e-12, graph.values))
                for share in (0, 0.01, 0.1, 0.3)
            ]
            ends = np.vstack([graph.ends, [0, graph.n]])
            cases.append(Weighted(graph.n + 1, ends, np.append(graph.values, 1e12)))
            plain, *others = (
                measure(partial(fa.betweenness, threads=1, **graph.how), case.fresh)
                for case in cases
            )
            for case in cases:
                some = partial(fa.betweenness, case.fresh(), **graph.how)
                expected = sum(some(sources=[v]) for v in range(32))
                np.testing.assert_allclose(some(sources=range(32)), expected, rtol=1e-9)
            report.add(name, kind, plain, *(ratio(other, plain) for other in others))
    return report


def run() -> Iterator[Report]:
    report = Report(
        "Exact `betweenness`, a first call, with every library on one thread. The ratio is to "
        "igraph. A time marked * is scaled from a sample of sources: for NetworKit, that is its "
        "`EstimateBetweenness`, whose answer is not checked. NetworKit and rustworkx are run "
        "only on undirected graphs without weights: rustworkx takes no weights or sample, and "
        "NetworKit has another rule for equal lengths. In a directed version each edge is two "
        "arcs, and a quarter of the arcs are dropped.",
        [
            "graph",
            "fastasp",
            "igraph",
            "ratio",
            "`edge_betweenness` / `betweenness`",
            "NetworKit",
            "rustworkx",
        ],
    )
    for name, undirected, how in _graphs():
        for graph in (undirected, undirected.as_arcs()):
            ours = measure(partial(fa.betweenness, threads=1, **how), graph.fresh)
            theirs, sources = _igraph(graph, how, ours.answer)
            edges = measure(partial(fa.edge_betweenness, threads=1, **how), graph.fresh)
            _check_edges(graph, edges.answer, ours.answer)
            others = ["", ""]
            if not how and not graph.directed:
                is_small = graph.n <= MOST_NODES
                others[0] = f"{_networkit(graph, ours.answer)}{'*' * (not is_small)}"
                others[1] = str(_rustworkx(graph, ours.answer)) if is_small else "not run"
            report.add(
                name + ", directed" * graph.directed,
                ours,
                f"{theirs}{'*' * (sources < graph.n)}",
                ratio(theirs, ours),
                f"{edges.seconds / ours.seconds:.2f}",
                *others,
            )
    yield report
    yield _odd_lengths()

    large = Report(
        "`betweenness(samples=1024)` on one thread, and the peak memory of its whole process.",
        ["graph", "time", "peak memory"],
    )
    timing, peak = time_in_new_process(
        "from bench.graphs import power_law\ng = power_law(1_000_000, 5_000_000)",
        "fa.betweenness(g, samples=1024, seed=1, threads=1)",
    )
    large.add("power law, 1M nodes, 5M edges", timing, peak)
    yield large
