"""Measures the costs in csrc/tuning.h again, by forcing each engine on graphs that suit it."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import fastasp as fa
from bench.graphs import grid, power_law, random_regular, ring
from bench.report import Report, ratio
from bench.timing import Timing, measure
from bench.weighted import Weighted, with_lengths
from fastasp._base.query import Plan, forcing, tracing

SOME = {"sources": range(0, 10_000, 10)}
LENGTHS = {"length": "weight"}
LANES = Plan("distance lanes", complete=False, halve=False)

# The constants behind a forecast, the plan that it is for, and a call that it forecasts.
ENGINES: list[tuple[str, Plan, Any, dict[str, Any]]] = [
    ("QUEUE_*_NS", Plan("queue"), fa.path_stats, SOME),
    ("SWEEP_*_NS", Plan("sweep", fold=False, halve=False), fa.path_stats, {}),
    ("DIJKSTRA_*_NS", Plan("dijkstra"), fa.path_stats, SOME | LENGTHS),
    ("RELAX_NS", LANES, fa.path_stats, SOME | LENGTHS),
]
LONG_PATHS: list[tuple[str, Plan, Any, dict[str, Any]]] = [
    ("CONTRACT_NODE_NS, DESCENT_NS", LANES._replace(complete=True), fa.path_stats, SOME | LENGTHS),
    ("CELL_COUNT_NS", Plan("cells"), fa.path_stats, {}),
    ("CELL_SUM_NS", Plan("cells"), fa.node_stats, {}),
    ("CELL_LENGTH_NS", Plan("cells"), fa.path_stats, LENGTHS),
]


def _traced(call: Any, plan: Plan, options: dict[str, Any], g: fa.Graph) -> float:
    """The planner's forecast in seconds."""
    with forcing(plan), tracing() as traces:
        call(g, threads=1, **options)
    return traces[0].plan["work_ns"] / 1e9


def run() -> Iterator[Report]:
    report = Report(
        "Each engine's time on one thread, against the planner's forecast. The last column is what "
        "the row's constants would have to be multiplied by, on this machine and this graph. Only "
        "the ratios between rows affect a choice.",
        ["constants, after `FA_`", "graph", "forecast", "time", "time / forecast"],
    )
    graphs: dict[str, Weighted] = {
        "regular 10,000": with_lengths(random_regular(10_000, 6)),
        "power law 10,000": with_lengths(power_law(10_000, 50_000)),
        "grid 100×100": with_lengths(grid(100)),
        "ring 10,000": with_lengths(ring(10_000)),
    }
    for engines, names in (ENGINES, list(graphs)), (LONG_PATHS, list(graphs)[2:]):
        for constants, plan, call, options in engines:
            for name in names:
                timing = measure(partial(_traced, call, plan, options), graphs[name].fresh)
                forecast = Timing(timing.answer)
                report.add(f"`{constants}`", name, forecast, timing, ratio(timing, forecast))
    yield report
