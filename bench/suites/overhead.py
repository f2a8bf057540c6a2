"""Fixed costs: a call on a tiny graph, and a whole process."""

import os
import subprocess
import sys
from collections.abc import Iterator
from unittest import mock

import numpy as np

import fastasp as fa
from bench.graphs import file_of, numbered
from bench.peers import igraph_of
from bench.report import Report
from bench.timing import Timing, agree, measure

CALLS = 5000


def _process(*arguments: str) -> Timing:
    # An installed package has its bytecode, so a checkout must be allowed to write it.
    settings = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}

    def start(_: None = None) -> bytes:
        return subprocess.check_output([sys.executable, *arguments], env=settings)

    start()
    return measure(start)


def run() -> Iterator[Report]:
    report = Report(
        f"Fixed costs, with the default number of threads. The first row is the mean of {CALLS:,} "
        "calls on one graph. Neither library keeps the answer between calls. So small a graph "
        "needs no SIMD tier, and is timed without `FASTASP_ISA`, whose check would add to it.",
        ["job", "baseline", "its time", "fastasp", "fastasp / baseline"],
    )

    def add(job: str, baseline: str, theirs: Timing, ours: Timing) -> None:
        report.add(job, baseline, theirs, ours, f"{ours.seconds / theirs.seconds:.2f}")

    graph = numbered(fa.Graph(np.random.default_rng(1).integers(20, size=(45, 2)), nodes=range(20)))
    peer = igraph_of(graph)
    theirs = measure(lambda _: [peer.average_path_length() for _ in range(CALLS)])
    with mock.patch.dict(os.environ):
        os.environ.pop("FASTASP_ISA", None)
        ours = measure(lambda _: [fa.average_shortest_path(graph) for _ in range(CALLS)])
    agree(theirs, ours)
    add(
        "the mean of a graph of 20 nodes",
        "igraph",
        theirs.scaled(1 / CALLS),
        ours.scaled(1 / CALLS),
    )
    if path := file_of("human-interactome"):
        theirs, ours = _process("-c", "import numpy"), _process("-m", "fastasp", "stats", str(path))
        assert b"3.582324" in ours.answer
        add("the process `fastasp stats` on human-interactome", "importing NumPy", theirs, ours)
    yield report
