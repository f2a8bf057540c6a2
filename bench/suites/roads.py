"""The main job on graphs of long paths, against igraph."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import fastasp as fa
from bench.graphs import file_of, grid, ring
from bench.peers import weighted_igraph_of
from bench.report import Report, ratio
from bench.timing import Timing, measure, once
from bench.weighted import Weighted, roads, with_lengths

SAMPLED_VISITS = 4e6  # igraph gets as many sources as visit this many nodes


def _graphs() -> Iterator[tuple[str, Weighted]]:
    if file_of("new-york"):
        yield "new-york", roads("new-york")
        yield "coquimbo", roads("coquimbo")
        yield "coquimbo, directed", roads("coquimbo", directed=True)
    for side in 100, 320:
        yield f"grid {side}×{side}", with_lengths(grid(side))
    yield "ring 10,000", with_lengths(ring(10_000))


def _igraph(graph: Weighted, weights: str | None, ours: fa.Table) -> Timing:
    """igraph's time for every source, scaled from a sample that also checks our answer."""
    sources = np.random.default_rng(1).choice(graph.n, int(SAMPLED_VISITS / graph.n), replace=False)
    job = weighted_igraph_of(graph).harmonic_centrality
    timing = once(job, sources.tolist(), mode="out", weights=weights, normalized=False)
    np.testing.assert_allclose(ours["harmonic"][sources], timing.answer, rtol=1e-9)
    return timing.scaled(graph.n / len(sources))


def run() -> Iterator[Report]:
    report = Report(
        "First calls on graphs of long paths, on one thread unless it says two. The generated "
        "graphs have lengths from 1 to 10. igraph's time is scaled from its `harmonic_centrality` "
        "of a random sample of nodes. The ratio is that time over the time of `path_stats`.",
        ["graph", "nodes", "by", "`path_stats`", "two threads", "`node_stats`", "igraph", "ratio"],
    )
    for name, graph in _graphs():
        for length in None, graph.column:
            whole, on_two, per_node = (
                measure(partial(call, length=length, threads=threads), graph.fresh)
                for call, threads in ((fa.path_stats, 1), (fa.path_stats, 2), (fa.node_stats, 1))
            )
            totals = whole.answer.total, on_two.answer.total
            np.testing.assert_allclose(totals, per_node.answer["total"].sum(), rtol=1e-9)
            peer = _igraph(graph, length, per_node.answer)
            by = "lengths" if length else "hops"
            report.add(name, graph.n, by, whole, on_two, per_node, peer, ratio(peer, whole))
    yield report
