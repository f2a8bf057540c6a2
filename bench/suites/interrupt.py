"""How soon each long call stops after Ctrl-C."""

import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterator

from bench.graphs import power_law
from bench.report import Report
from bench.timing import Timing
from tests.long_calls import long_calls

DELAYS = 0.03, 0.1, 0.25, 0.5, 0.8


def _latency(call: Callable[..., object], delay: float) -> float:
    timer = threading.Timer(delay, signal.raise_signal, [signal.SIGINT])
    due = time.perf_counter() + delay
    try:
        timer.start()
        call(threads=2)
        timer.cancel()
    except KeyboardInterrupt:
        return time.perf_counter() - due
    return 0.0  # it ended first


def run() -> Iterator[Report]:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a script may have left it ignored
    report = Report(
        f"The longest wait after Ctrl-C, sent at {len(DELAYS)} moments of each call. Two threads; "
        "most calls are on a power-law graph of a million nodes.",
        ["call", "wait"],
    )
    with warnings.catch_warnings(action="ignore"):
        for name, call in long_calls(power_law(1_000_000, 5_000_000)).items():
            report.add(name, Timing(max(_latency(call, delay) for delay in DELAYS)))
    yield report
