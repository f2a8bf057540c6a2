"""How soon each long call stops after Ctrl-C."""

import gc
import signal
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path

import fastasp as fa
from bench.awkward_files import ONE_PER_READER
from bench.graphs import power_law
from bench.report import Report
from bench.timing import Timing
from tests.long_calls import long_calls

DELAYS = 0.03, 0.1, 0.25, 0.5, 0.8, 1.5
SHOWN = 5
READ_SIZE = 10_000_000
TICK = 0.005  # seconds between the signals that are sent during a read


def _latency(call: Callable[..., object], delay: float) -> float:
    """The seconds from a Ctrl-C, sent `delay` seconds into the call, until the call stops."""
    timer = threading.Timer(delay, signal.raise_signal, [signal.SIGINT])
    due = time.perf_counter() + delay
    try:
        timer.start()
        call(threads=2)
        timer.cancel()
    except KeyboardInterrupt:
        return time.perf_counter() - due
    return 0.0  # the call ended before the signal


def _longest_gap(path: Path) -> float:
    """The longest that a signal waits at any moment of reading the file."""
    gc.collect()  # the objects that wrote the file, which are no part of the read
    heard = [time.perf_counter()]
    previous = signal.signal(signal.SIGALRM, lambda *_: heard.append(time.perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, TICK, TICK)
    try:
        graph = fa.read(path)
        heard.append(time.perf_counter())
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    del graph  # only now, since freeing it is no part of the read
    return max(later - earlier for earlier, later in pairwise(heard))


def _worst(caption: str, what: str, waits: dict[str, float]) -> Report:
    report = Report(caption, [what, "wait"])
    for name in sorted(waits, key=waits.__getitem__, reverse=True)[:SHOWN]:
        report.add(name, Timing(waits[name]))
    return report


def run() -> Iterator[Report]:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a script may have left it ignored
    large = power_law(1_000_000, 5_000_000)
    with warnings.catch_warnings(action="ignore"):
        waits = {
            name: max(_latency(call, delay) for delay in DELAYS)
            for name, call in long_calls(large, large).items()
        }
        yield _worst(
            f"The longest wait after Ctrl-C, sent at {len(DELAYS)} moments of each of {len(waits)} "
            f"calls, of which these are the {SHOWN} worst. Two threads; most calls are on a "
            "power-law graph of a million nodes.",
            "call",
            waits,
        )
        gaps = {}
        for name, write in ONE_PER_READER.items():
            with tempfile.TemporaryDirectory() as folder:
                gaps[name] = _longest_gap(write(Path(folder), READ_SIZE))
        yield _worst(
            f"The longest that a signal waits at any moment of `read`, in the {SHOWN} worst of "
            f"{len(gaps)} formats. A file has {READ_SIZE:,} nodes and edges, a matrix as many "
            "entries, and a workbook a tenth as many rows.",
            "format",
            gaps,
        )
