"""Repeats Table 1 of Naylor, Moore and Mokhov, "The unweighted average shortest path".

Python takes the place of their Haskell.
"""

from collections.abc import Iterator

import numpy as np

import fastasp as fa
from bench.graphs import fresh, named
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, measure_path_stats
from fastasp.reference._on_graphs import _neighbour_lists
from fastasp.reference._queues import search

GRAPHS = "n4", "n5", "nodes4000", "nodes7000", "nodes10000"
SAMPLE_STEP = 50


def _python_bfs(graph: fa.Graph) -> Timing:
    lists, sources = _neighbour_lists(graph), range(0, graph.num_nodes, SAMPLE_STEP)
    timing = measure(lambda _: [search(lists, {source: 0}) for source in sources])
    np.testing.assert_array_equal(timing.answer, fa.distances(graph, sources))
    return timing.scaled(graph.num_nodes / len(sources))


def run() -> Iterator[Report]:
    report = Report(
        "Repeated BFS against bitsets, on the graphs of Table 1 of Naylor, Moore and Mokhov. All "
        "four are fastasp's own code, on one thread. Python's BFS is scaled from every "
        f"{SAMPLE_STEP}th source.",
        ["graph", "Python BFS", "Python bitsets", "gain", "C BFS", "C bitsets", "gain"],
    )
    for number, (name, graph) in enumerate(named(*GRAPHS)):
        bitsets = measure(lambda g: fa.reference.path_stats(g, "bitset").total, fresh(graph))
        python = _python_bfs(graph), bitsets
        c = [measure_path_stats(graph, method=method, threads=1) for method in ("bfs", "bitset")]
        agree(*c, bitsets)
        report.add(f"g{number} ({name})", *python, ratio(*python), *c, ratio(*c))
    yield report
