"""The peak memory of a whole process, on a graph whose n² bits would take 4.2 GiB."""

from collections.abc import Iterator

from bench.graphs import file_of
from bench.report import Report
from bench.timing import Timing, in_new_process

CAIDA_TOTAL = 254_569_265_300  # from the ODP library

PROGRAM = """
import time, fastasp as fa
g = fa.read({path!r})
started = time.perf_counter()
print(fa.path_stats(g, threads=2).total, time.perf_counter() - started)
"""


def run() -> Iterator[Report]:
    report = Report(
        "Reading a file and running `path_stats` on two threads, in a new process.",
        ["graph", "nodes", "path_stats", "peak memory"],
    )
    if path := file_of("tech-RL-caida"):
        (total, seconds), peak = in_new_process(PROGRAM.format(path=str(path)))
        assert int(total) == CAIDA_TOTAL
        report.add("tech-RL-caida", 190_914, Timing(float(seconds)), peak)
    yield report
