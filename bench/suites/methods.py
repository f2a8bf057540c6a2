"""The two methods, the choice between them, and the SIMD tiers."""

from collections.abc import Iterator

import fastasp as fa
from bench.graphs import named
from bench.report import Report
from bench.timing import Timing, agree, measure_path_stats
from fastasp._cli.compare import on_tier
from fastasp._machine import AVAILABLE_TIERS

GRAPHS = "n5", "human-interactome", "powergrid", "ring 10,000", "grid 100×100", "complete 1,000"


def _timed(graph: fa.Graph, method: str, tier: str | None = None) -> Timing:
    with on_tier(tier):
        return measure_path_stats(graph, method=method, threads=2)


def run() -> Iterator[Report]:
    report = Report(
        "`path_stats` by each method and SIMD tier, on two threads. The last column divides the "
        "time of `auto` by that of the faster method on the best tier.",
        ["graph", "bfs", *(f"bitset, {tier}" for tier in AVAILABLE_TIERS), "auto", "auto / better"],
    )
    for name, graph in named(*GRAPHS):
        queue = _timed(graph, "bfs")
        sweeps = [_timed(graph, "bitset", tier) for tier in AVAILABLE_TIERS]
        auto = _timed(graph, "auto")
        agree(queue, auto, *sweeps)
        share = auto.seconds / min(queue.seconds, sweeps[-1].seconds)
        report.add(name, queue, *sweeps, auto, f"{share:.2f}")
    yield report
