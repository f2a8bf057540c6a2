"""How everything is timed, and how answers are compared."""

import multiprocessing
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

import fastasp as fa
from bench.graphs import fresh
from fastasp._cli.output import duration_text

LIMIT = 10.0  # seconds, after which `measure_limited` stops a peer
_ENOUGH_SECONDS = 1.0
_MOST_RUNS = 25


@dataclass(frozen=True)
class Timing:
    seconds: float
    answer: Any = None
    gave_up: bool = False  # if so, `seconds` is only a lower bound, and there is no answer

    def __str__(self) -> str:
        if self.gave_up:
            return f"over {self.seconds:,g} s"
        short = self.seconds < 0.000999
        return f"{self.seconds * 1e6:.3g} µs" if short else duration_text(self.seconds)

    def scaled(self, factor: float) -> "Timing":
        return Timing(self.seconds * factor, self.answer, self.gave_up)


def once(job: Callable[..., Any], *arguments: Any, **options: Any) -> Timing:
    """The time and answer of a single call."""
    started = time.perf_counter()
    answer = job(*arguments, **options)
    return Timing(time.perf_counter() - started, answer)


def measure(job: Callable[[Any], Any], load: Callable[[], Any] = lambda: None) -> Timing:
    """The median time of `job(load())`, run until a second is spent or 25 times.

    Loading is not timed.
    """
    times: list[float] = []
    while sum(times) < _ENOUGH_SECONDS and len(times) < _MOST_RUNS:
        subject = load()
        started = time.perf_counter()
        answer = job(subject)
        times.append(time.perf_counter() - started)
    return Timing(statistics.median(times), answer)


def measure_path_stats(graph: fa.Graph, **options: Any) -> Timing:
    """`measure` for a first `path_stats`. The answer is the sum of all distances."""
    return measure(lambda g: fa.path_stats(g, **options).total, fresh(graph))


def measure_limited(job: Callable[[Any], Any], load: Callable[[], Any] = lambda: None) -> Timing:
    """`measure` in a child process, which is ended when the time limit passes."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def child() -> None:
        subject = load()
        sender.send("loaded")
        sender.send(measure(job, lambda: subject))

    process = context.Process(target=child)
    process.start()
    sender.close()
    try:
        receiver.recv()
        return receiver.recv() if receiver.poll(LIMIT) else Timing(LIMIT, gave_up=True)
    finally:
        process.kill()
        process.join()


def agree(first: Timing, *others: Timing) -> None:
    """Asserts that the answers are the same, leaving out any peer that ran out of time."""
    for other in others:
        if not other.gave_up:
            np.testing.assert_allclose(other.answer, first.answer, rtol=1e-9)
