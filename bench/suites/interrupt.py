"""How soon each long call stops after Ctrl-C."""

import gc
import math
import signal
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np

import fastasp as fa
from bench.awkward_calls import BY_PAIRS, LINEAR, Call
from bench.awkward_files import ONE_PER_READER
from bench.graphs import power_law, random_tree
from bench.report import Report
from bench.timing import Timing
from tests.long_calls import long_calls

DELAYS = 0.03, 0.1, 0.25, 0.5, 0.8, 1.5
SHOWN = 5
HUGE = 10_000_000
TICK = 0.005  # seconds between the signals that are sent during a call
WATCHED_SECONDS = 10  # the steps in NumPy come before the long kernels

# The first refuses an undirected graph. The others make a Python object for each node or edge.
LEFT_OUT = {
    "topological_order",
    *("Graph", "Graph.relabel", "Graph.neighbors", "Graph.to_networkx", "Graph.to_igraph"),
}
# These are read by a loop in Python, or by a library's parser.
RECORD_BY_RECORD = {"networkx", "graphml", "gexf", "gml", "json", "adjlist", "xlsx"}
# Options that sort or shuffle a whole column.
SORTING: dict[str, Call] = {
    "attack, random": partial(fa.attack, order="random", steps=1, seed=1),
    "attack, initial degree": partial(fa.attack, order="initial_degree", steps=1),
    "betweenness, every other source": lambda g: fa.betweenness(g, sources=np.arange(0, HUGE, 2)),
    "knockouts, edges": lambda g: fa.knockouts(g, [g._ends[:1]], edges=True),
    "knockouts, weighted": lambda g: fa.knockouts(g, [[0]], strength="weight"),
    "Table.sorted_by": lambda g: fa.Table(g.edge_data).sorted_by("weight"),
}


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


class _TimeIsUp(BaseException):
    pass


def _longest_gap(call: Callable[[], object], most_seconds: float = math.inf) -> float:
    """The longest that a signal waits at any moment of the call, up to `most_seconds` into it."""
    gc.collect()  # the objects that made the input, which are no part of the call
    heard = [time.perf_counter()]

    def hear(*_: object) -> None:
        heard.append(time.perf_counter())
        if heard[-1] - heard[0] > most_seconds:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise _TimeIsUp

    previous = signal.signal(signal.SIGALRM, hear)
    signal.setitimer(signal.ITIMER_REAL, TICK, TICK)
    kept = []  # until the end, since freeing the result is no part of the call
    try:
        with suppress(_TimeIsUp):
            kept.append(call())
        heard.append(time.perf_counter())
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    return max(later - earlier for earlier, later in pairwise(heard))


def _gaps_in_calls() -> Report:
    n, rng = HUGE, np.random.default_rng(1)
    ends = np.vstack([random_tree(n)._ends, rng.integers(n, size=(n // 10, 2))])
    ends = rng.permutation(n)[rng.permutation(ends)]  # so that no call reads memory in order
    weights = rng.uniform(1, 2, len(ends))
    graph = fa.Graph(ends, nodes=range(n), edge_data={"weight": weights})
    calls = {name: call for name, call in {**LINEAR, **BY_PAIRS}.items() if name not in LEFT_OUT}
    gaps = {
        name: _longest_gap(partial(call, fa.Graph._from_parts(*graph._parts)), WATCHED_SECONDS)
        for name, call in {**calls, **SORTING}.items()
    }
    return _worst(
        f"The longest that a signal waits at any moment of the first {WATCHED_SECONDS} s of a "
        f"call, in the {SHOWN} worst of {len(gaps)} calls. The graph has {n:,} nodes and "
        f"{len(ends):,} edges, in random order.",
        "call",
        gaps,
    )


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
        yield _gaps_in_calls()
        gaps = {}
        for name, write in ONE_PER_READER.items():
            if name not in RECORD_BY_RECORD:
                with tempfile.TemporaryDirectory() as folder:
                    gaps[name] = _longest_gap(partial(fa.read, write(Path(folder), HUGE)))
        yield _worst(
            f"The longest that a signal waits at any moment of `read`, in the {SHOWN} worst of "
            f"the {len(gaps)} formats that are read a column at a time. A file has {HUGE:,} nodes "
            "and edges, and a matrix as many entries.",
            "format",
            gaps,
        )
