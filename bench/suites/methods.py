"""The two methods, and the choice between them."""

from collections.abc import Iterator

from bench.graphs import named
from bench.report import Report
from bench.timing import agree, measure_path_stats

GRAPHS = "n5", "human-interactome", "powergrid", "ring 10,000", "grid 100×100", "complete 1,000"
METHODS = "bfs", "bitset", "auto"


def run() -> Iterator[Report]:
    report = Report(
        "`path_stats` by each method, on two threads. The last column divides the time of `auto` "
        "by that of the faster method.",
        ["graph", *METHODS, "auto / better"],
    )
    for name, graph in named(*GRAPHS):
        queue, sweep, auto = (measure_path_stats(graph, method=m, threads=2) for m in METHODS)
        agree(queue, sweep, auto)
        share = auto.seconds / min(queue.seconds, sweep.seconds)
        report.add(name, queue, sweep, auto, f"{share:.2f}")
    yield report
