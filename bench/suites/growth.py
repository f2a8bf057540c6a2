"""Time and memory as graphs grow."""

from collections.abc import Iterator

import fastasp as fa
from bench.graphs import file_of, power_law
from bench.processes import value_in_new_process
from bench.report import Report
from bench.timing import Timing, once

CAIDA_MEAN = 254_569_265_300 / 36_447_964_482  # total distance / pairs, by the ODP library


def exact(graph: fa.Graph) -> tuple[int, float, float]:
    """The number of nodes, the seconds and the mean."""
    timing = once(fa.path_stats, graph, threads=2)
    # The largest graph is too slow for any peer, so the check is an estimate by plain BFS.
    # The mean must lie in that estimate's 95% interval, made three times as wide.
    low, high = fa.estimate_path_stats(graph, seed=1, method="bfs").interval
    assert 2 * low - high < timing.answer.mean < 2 * high - low
    return graph.num_nodes, timing.seconds, timing.answer.mean


def estimated(graph: fa.Graph) -> tuple[float, float, float]:
    """The seconds, and the two ends of the 95% interval."""
    timing = once(fa.estimate_path_stats, graph, seed=1, threads=2)
    return timing.seconds, *timing.answer.interval


def generated(n: int) -> fa.Graph:
    return power_law(n, 5 * n)


def run() -> Iterator[Report]:
    report = Report(
        "One run of `path_stats` on two threads, exact but for the last row. The peak memory is "
        "that of the whole process, which also makes the graph. The power-law graphs have five "
        "edges a node.",
        ["graph", "nodes", "time", "mean", "peak memory"],
    )
    jobs = [("power law", f"generated({10**power})") for power in (4, 5, 6)]
    if path := file_of("tech-RL-caida"):
        jobs.insert(2, ("tech-RL-caida", f"fa.read({str(path)!r})"))
    setup = "from bench.suites.growth import estimated, exact, generated"
    for name, graph in jobs:
        (nodes, seconds, mean), peak = value_in_new_process(setup, f"exact({graph})")
        assert name != "tech-RL-caida" or abs(mean - CAIDA_MEAN) < 1e-9
        report.add(name, nodes, Timing(seconds), f"{mean:.6f}", peak)
    (seconds, low, high), peak = value_in_new_process(setup, "estimated(generated(10**7))")
    name = "power law, estimated from 1,024 sources"
    report.add(name, 10**7, Timing(seconds), f"{low:.3f} to {high:.3f}", peak)
    yield report
