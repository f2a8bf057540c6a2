"""Table 1 of Naylor, Moore and Mokhov, with Python in Haskell's place."""

from collections.abc import Iterator
from functools import partial

import fastasp as fa
from bench.graphs import fresh, named
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure, measure_limited

GRAPHS = "n4", "n5", "nodes4000", "nodes7000", "nodes10000"


def _in_python(graph: fa.Graph, method: str) -> Timing:
    return measure_limited(lambda g: fa.reference.path_stats(g, method).total, fresh(graph))


def _in_c(graph: fa.Graph, method: str) -> Timing:
    return measure(lambda g: fa.path_stats(g, method=method, threads=1).total, fresh(graph))


def run() -> Iterator[Report]:
    report = Report(
        "Repeated BFS against bitsets, on the graphs of the paper's Table 1. One thread.",
        ["graph", "Python BFS", "Python bitsets", "gain", "C BFS", "C bitsets", "gain"],
    )
    for number, (name, graph) in enumerate(named(*GRAPHS)):
        python = list(map(partial(_in_python, graph), ("bfs", "bitset")))
        c = list(map(partial(_in_c, graph), ("bfs", "bitset")))
        agree(*c, *python)
        report.add(f"g{number} ({name})", *python, ratio(*python), *c, ratio(*c))
    yield report
