"""Two threads on one job, beside what two cores give to two separate jobs."""

import os
import statistics
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import fastasp as fa
from bench.graphs import GENERATED, PUBLIC, fresh, named
from bench.report import Report
from bench.timing import Timing, once

LEAST_SECONDS = 0.01
_ENOUGH_SECONDS = 3.0
_FEWEST_ROUNDS, _MOST_ROUNDS = 3, 25


def _one_call(graph: fa.Graph, threads: int) -> Timing:
    """The answer comes in a list, as those of `_two_calls` do."""
    timing = once(fa.path_stats, graph, threads=threads)
    return Timing(timing.seconds, [timing.answer])


def _two_calls(graphs: list[fa.Graph]) -> Timing:
    """The time per answer of two one-thread calls at once, from the sum of their rates."""
    ready = threading.Barrier(2)

    def call(place: int) -> Timing:
        # Linux may leave two new threads on one core, which would flatter the two-thread call.
        if hasattr(os, "sched_setaffinity"):
            cores = sorted(os.sched_getaffinity(0))
            os.sched_setaffinity(0, cores[place::2] or cores)
        ready.wait()
        return _one_call(graphs[place], 1)

    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(call, range(2))
    return Timing(1 / (1 / first.seconds + 1 / second.seconds), first.answer + second.answer)


def _medians(graph: fa.Graph, expected: fa.PathStats) -> list[Timing]:
    """The three take turns, so that a change in the machine's load falls on each alike."""
    load, rounds = fresh(graph), []
    until = time.perf_counter() + _ENOUGH_SECONDS
    while len(rounds) < (_MOST_ROUNDS if time.perf_counter() < until else _FEWEST_ROUNDS):
        timings = _one_call(load(), 1), _one_call(load(), 2), _two_calls([load(), load()])
        assert all(answer == expected for timing in timings for answer in timing.answer)
        rounds.append([timing.seconds for timing in timings])
    return [Timing(statistics.median(column)) for column in zip(*rounds, strict=True)]


def run() -> Iterator[Report]:
    report = Report(
        "`path_stats` on two threads, for jobs of over 10 ms on one. Beside it is the time per "
        "answer of two one-thread calls that run at once on separate copies of the graph. The last "
        "column is the two-thread call's speed as a share of theirs.",
        ["graph", "1 thread", "2 threads", "gain", "2 calls at once", "gain", "share"],
    )
    for name, graph in named(*PUBLIC, *GENERATED):
        first = _one_call(graph, 1)
        if first.seconds < LEAST_SECONDS:
            continue
        one, two, apart = _medians(graph, first.answer[0])
        if one.seconds >= LEAST_SECONDS:
            gains = [f"{one.seconds / timing.seconds:.2f}×" for timing in (two, apart)]
            share = f"{apart.seconds / two.seconds:.0%}"
            report.add(name, one, two, gains[0], apart, gains[1], share)
    yield report
