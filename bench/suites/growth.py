"""Time and memory as graphs grow."""

import time
from collections.abc import Iterator

import fastasp as fa
from bench.graphs import file_of, power_law
from bench.report import Report
from bench.timing import Timing, in_new_process


def measured(graph: fa.Graph) -> tuple[int, float, float]:
    started = time.perf_counter()
    mean = fa.path_stats(graph, threads=2).mean
    seconds = time.perf_counter() - started
    # No peer can run the largest, so a sample searched by the queue must bear the mean out.
    low, high = fa.estimate_path_stats(graph, seed=1, method="bfs").interval
    assert 2 * low - high < mean < 2 * high - low
    return graph.num_nodes, seconds, mean


def generated(n: int) -> fa.Graph:
    return power_law(n, 5 * n)


def run() -> Iterator[Report]:
    report = Report(
        "An exact `path_stats` on two threads, and the peak memory of its whole process. The "
        "power-law graphs have five edges a node.",
        ["graph", "nodes", "time", "mean", "peak memory"],
    )
    jobs = [("power law", f"generated({10**power})") for power in (4, 5, 6)]
    if path := file_of("tech-RL-caida"):
        jobs.insert(2, ("tech-RL-caida", f"fa.read({str(path)!r})"))
    for name, graph in jobs:
        program = f"from bench.suites.growth import *\nprint(*measured({graph}))"
        (nodes, seconds, mean), peak = in_new_process(program)
        report.add(name, int(nodes), Timing(float(seconds)), f"{float(mean):.6f}", peak)
    yield report
